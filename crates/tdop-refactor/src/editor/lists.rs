//! Adding and removing the elements of comma-separated lists.

use tdop::{TextRange, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use super::queue::{Change, Changes, Queue};
use crate::{
    Code, Error, Result, comments,
    draft::{Draft, Splice},
    file::File,
    fit,
    list::{List, Relayout},
    revision::Dropped,
    syntax,
};

/// An element of the list as it will be.
enum Entry {
    Kept(usize),
    New { code: Code, replaces: Option<usize> },
}

pub(super) fn append(queue: &mut Queue, container: &SyntaxNode, new: Code) -> Result<()> {
    if syntax::is_compound(container) && new.nodes().iter().any(syntax::is_compound) {
        let message = "this adds to the header; to add a statement, append it to the body";
        return Err(Error::misfit(container.text_range(), message));
    }

    let holder = match container.kind() {
        CALL_EXPR | FUNCTION_DEF => {
            container.children().find(|it| matches!(it.kind(), ARG_LIST | PARAM_LIST))
        }
        _ => Some(container.clone()),
    };
    let list = holder.as_ref().and_then(List::of).ok_or_else(|| {
        Error::misfit(container.text_range(), "this is neither a block nor a list")
    })?;

    let must_follow = |element: &&SyntaxNode| match element.kind() {
        KEYWORD_ARG | DOUBLE_STARRED => new.as_expr().is_some(),
        PARAM => tree::first_token(element).is_some_and(|it| it.kind() == STAR_STAR),
        _ => false,
    };
    match (list.elements.iter().find(must_follow), list.elements.last()) {
        (Some(next), _) => queue.change(next)?.before.push(new),
        (None, Some(last)) => queue.change(last)?.after.push(new),
        (None, None) => queue.fill(&list.node, new),
    }
    Ok(())
}

/// The splices for the changes to the list of `node`. If its statement must go, that is queued.
pub(super) fn resolve(
    file: &File,
    queue: &mut Queue,
    node: &SyntaxNode,
    changes: Changes,
    dropped: &Dropped,
) -> Result<Vec<Splice>> {
    let list = List::of(node)
        .ok_or_else(|| Error::misfit(node.text_range(), "this list cannot be changed"))?;

    let entries = entries(&list, changes);
    if entries.is_empty()
        && let Some(splices) = remove_emptied(queue, &list, dropped)?
    {
        return Ok(splices);
    }
    Ok(lay_out(file, &list, &entries))
}

fn entries(list: &List, mut changes: Changes) -> Vec<Entry> {
    let added = |code| Entry::New { code, replaces: None };
    let mut entries: Vec<_> = std::mem::take(&mut changes.filling).into_iter().map(added).collect();

    for (index, element) in list.elements.iter().enumerate() {
        let Change { before, instead, after, .. } = changes.take(element);
        let replacement = |code| Entry::New { code, replaces: Some(index) };

        entries.extend(before.into_iter().map(added));
        match instead {
            Some(codes) => entries.extend(codes.into_iter().map(replacement)),
            None => entries.push(Entry::Kept(index)),
        }
        entries.extend(after.into_iter().map(added));
    }

    entries.retain(|entry| entry.len() > 0);
    entries
}

/// Rewrites what lies between the elements that stay, since those may have edits of their own.
fn lay_out(file: &File, list: &List, entries: &[Entry]) -> Vec<Splice> {
    let count: usize = entries.iter().map(Entry::len).sum();
    let has_trailing_comma = list.chooses_trailing_comma() || list.is_tuple() && count == 1;
    let sources: Vec<_> = entries.iter().map(Entry::source).collect();
    let layout = Relayout::new(file, list, &sources, has_trailing_comma);

    let indent = layout::indentation(&list.node);
    let (opener, closer) = match list.node.kind() {
        CLASS_DEF => ("(", ")"),
        LAMBDA_EXPR => (" ", ""),
        _ => ("", ""),
    };

    let mut splices = Vec::new();
    let mut start = list.inside.start();
    let mut text = Draft::from(opener);
    for (index, entry) in entries.iter().enumerate() {
        text.push(layout.gap(index));
        match entry {
            Entry::New { code, replaces } => {
                let new = fit::as_elements(code, &indent, file);
                let old = replaces.map(|it| list.elements[it].text_range().start());
                text.push(old.into_iter().fold(new, Draft::replacing));
            }
            Entry::Kept(old) => {
                let element = &list.elements[*old];
                let needs_parens = count > 1 && syntax::is_bare(element);
                text.push(if needs_parens { "(" } else { "" });

                splices
                    .push(Splice::new(TextRange::new(start, element.text_range().start()), text));
                start = element.text_range().end();
                text = Draft::from(if needs_parens { ")" } else { "" });
            }
        }
    }

    text.push(layout.gap(entries.len()));
    text.push(closer);
    splices.push(Splice::new(TextRange::new(start, list.inside.end()), text));

    splices.retain(|it| file.text[it.range] != *it.text.text());
    splices
}

/// Deals with the lists that cannot be empty. `None` if this one can.
fn remove_emptied(
    queue: &mut Queue,
    list: &List,
    dropped: &Dropped,
) -> Result<Option<Vec<Splice>>> {
    let node = &list.node;
    let range = node.text_range();

    let splice = match node.kind() {
        IMPORT_STMT | IMPORT_FROM_STMT | DEL_STMT => {
            queue.replace(node, vec![prose_comments(node, dropped)?])?;
            return Ok(Some(Vec::new()));
        }
        WITH_STMT => return Err(Error::misfit(range, "this cannot be left without elements")),
        SET_EXPR => Splice::new(range, "set()"),
        TYPE_PARAM_LIST => Splice::new(range, ""),
        PARAM_LIST if list.brackets.is_none() => {
            let space = node.prev_sibling_or_token().filter(|it| it.kind() == WHITESPACE);
            Splice::new(space.map_or(range, |it| it.text_range().cover(range)), "")
        }
        TUPLE_EXPR | SEQUENCE_PATTERN if list.brackets.is_none() => Splice::new(range, "()"),
        _ => return Ok(None),
    };
    Ok(Some(vec![splice]))
}

/// The comments between the elements of `list`, other than pragmas, each on a line.
fn prose_comments(list: &SyntaxNode, dropped: &Dropped) -> Result<Code> {
    let comments = list
        .children_with_tokens()
        .filter(|it| it.kind() == COMMENT && !dropped.has(it.text_range()));
    let prose: Vec<_> =
        comments.map(|it| it.to_string()).filter(|it| !comments::is_pragma(it)).collect();
    Code::statements(&prose.join("\n"), "")
}

impl Entry {
    /// How many elements it is.
    fn len(&self) -> usize {
        match self {
            Entry::Kept(_) => 1,
            Entry::New { code, .. } => code.nodes().len(),
        }
    }

    fn source(&self) -> Option<usize> {
        match self {
            Entry::Kept(index) => Some(*index),
            Entry::New { replaces, .. } => *replaces,
        }
    }
}
