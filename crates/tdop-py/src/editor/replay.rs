//! Giving the noted intents to Rust's editor.
//!
//! A node that new code takes along has the edits that are inside it, whichever were stated first.

use std::{cmp::Reverse, ops::Range};

use tdop::{AstNode, Diagnostic, TextRange};
use tdop_python::{
    SyntaxElement, SyntaxKind, SyntaxNode,
    ast::{Name, Stmt},
    layout,
};
use tdop_refactor::{Code, Editor, Error};

use super::{Action, Intent, Intents, NewCode};
use crate::{edited::Outcome, file::File, place::Place, work::Deep};

type Result<T> = std::result::Result<T, Error>;

struct Replay<'r> {
    file: &'r File,
    /// By their starts; of those that start together, the outer ones first.
    intents: &'r [Intent],
    /// Which have been made in code that takes the place of a node around them.
    is_carried: Vec<bool>,
}

/// The intent whose new code is being made.
#[derive(Clone, Copy)]
struct Owner {
    index: usize,
    /// The node that it replaces, if it does.
    replaced: Option<TextRange>,
}

pub(super) fn run(file: &File, mut intents: Intents) -> Result<Outcome> {
    if intents.len() == 0 && file.notebook().is_none() {
        return Outcome::of_edits(file, Vec::new());
    }

    let mut editor = match file.notebook() {
        Some(notebook) => notebook.editor(),
        None => Editor::new(file.parse()),
    };

    let key =
        |it: &Intent| (it.place.range.start(), Reverse(it.place.range.end()), it.place.is_token);
    intents.of_code.sort_by_key(key);
    let count = intents.of_code.len();
    Replay { file, intents: &intents.of_code, is_carried: vec![false; count] }.play(
        &mut editor,
        0..count,
        None,
    )?;

    intents.removed_imports.iter().try_for_each(|it| editor.remove_import(it).map(drop))?;
    intents.added_imports.iter().try_for_each(|it| editor.add_import(it))?;
    let edited = editor.finish()?;

    let outcome = match file.notebook() {
        Some(notebook) => Outcome::of_notebook(file, notebook.write_edited(&edited)?)?,
        None => Outcome::of_script(file, &edited),
    };
    Ok(Outcome { count, unverified: Some(Deep::new(edited)), ..outcome })
}

impl Replay<'_> {
    /// Queues the intents at `indices`. Within a node that is taken along, those on the node itself
    /// are left out, unless they only add to its contents.
    fn play(
        &mut self,
        editor: &mut Editor,
        indices: Range<usize>,
        taken: Option<&SyntaxNode>,
    ) -> Result<()> {
        let mut is_done = vec![false; indices.len()];

        for index in indices.clone() {
            let Intent { place, action } = &self.intents[index];
            let is_outside = taken.is_some_and(|node| match self.element(*place) {
                Ok(SyntaxElement::Node(it)) if it == *node => !matches!(action, Action::Append(_)),
                Ok(it) => !it.ancestors().any(|it| it == *node),
                Err(_) => true,
            });

            if !is_outside && !self.is_carried[index] {
                tdop::with_stack(|| self.queue(editor, index))?;
                is_done[index - indices.start] = true;
            }
        }

        if taken.is_some() {
            indices.zip(is_done).for_each(|(index, is_done)| self.is_carried[index] |= is_done);
        }
        Ok(())
    }

    fn queue(&mut self, editor: &mut Editor, index: usize) -> Result<()> {
        let intents = self.intents;
        let Intent { place, action } = &intents[index];
        let node = match self.element(*place)? {
            SyntaxElement::Node(node) => node,
            SyntaxElement::Token(token) => {
                let text = if let Action::SetText(text) = action { text } else { "" };
                return match Name::cast(token.clone()) {
                    Some(name) => editor.replace_name(&name, text),
                    None => editor.replace_comment(&token, text),
                };
            }
        };

        let owner =
            Owner { index, replaced: matches!(action, Action::Replace(_)).then_some(place.range) };
        let codes = match action {
            Action::Replace(new)
            | Action::InsertBefore(new)
            | Action::InsertAfter(new)
            | Action::Append(new) => self.codes(editor, new, owner)?,
            _ => Vec::new(),
        };

        let mut codes = codes.into_iter();
        match action {
            Action::InsertBefore(_) => codes.try_for_each(|it| editor.insert_before(&node, it)),
            Action::InsertAfter(_) => codes.try_for_each(|it| editor.insert_after(&node, it)),
            Action::Append(_) => codes.try_for_each(|it| editor.append(&node, it)),
            Action::AddComment(text) => editor.add_comment(&node, text),
            Action::Replace(_) | Action::Remove | Action::SetText(_) => {
                let Some(last) = codes.next_back() else { return editor.remove(&node) };
                codes.try_for_each(|it| editor.insert_before(&node, it))?;
                editor.replace(&node, last)
            }
        }
    }

    fn element(&self, place: Place) -> Result<SyntaxElement> {
        find(self.file, place)
    }

    fn codes(&mut self, editor: &Editor, new: &NewCode, owner: Owner) -> Result<Vec<Code>> {
        match new {
            NewCode::Text(text) => Ok(vec![Code::new(text)?]),
            NewCode::Node { file, place } => {
                let is_inside = owner.replaced.is_some_and(|it| it.contains_range(place.range));
                match node_of(new) {
                    Some(node) if is_inside && std::ptr::eq(&**file, self.file) => {
                        self.taken_along(editor, &node, owner)
                    }
                    Some(node) => Ok(vec![Code::from(&node)]),
                    None => Ok(vec![Code::new(&file.text()[place.range])?]),
                }
            }
            NewCode::Several(all) => match whole_block(all) {
                Some(block) => self.codes(editor, &block, owner),
                None => Ok(all
                    .iter()
                    .map(|it| self.codes(editor, it, owner))
                    .collect::<Result<Vec<_>>>()?
                    .concat()),
            },
            NewCode::Filled { template, holes } => {
                let codes = holes
                    .iter()
                    .map(|(name, it)| Ok((name.as_str(), self.codes(editor, it, owner)?)));
                Ok(vec![template.fill_runs(codes.collect::<Result<Vec<_>>>()?)?])
            }
        }
    }

    /// The code that `node` becomes by the other intents.
    fn taken_along(
        &mut self,
        editor: &Editor,
        node: &SyntaxNode,
        owner: Owner,
    ) -> Result<Vec<Code>> {
        let range = node.text_range();
        let start = self.intents.partition_point(|it| it.place.range.start() < range.start());
        let end = self.intents.partition_point(|it| it.place.range.start() < range.end());
        let inside = start.max(owner.index + 1)..end.max(owner.index + 1);

        // It may be taken along a second time.
        for index in inside.clone().filter(|&it| range.contains_range(self.intents[it].place.range))
        {
            self.is_carried[index] = false;
        }

        let intents = self.intents;
        let place = Place::of_node(node);
        let own: Vec<_> = inside.clone().filter(|&it| intents[it].place == place).collect();

        let mut before = Vec::new();
        let mut itself = None;
        let mut after = Vec::new();
        for index in own {
            let inserted = Owner { index, replaced: None };
            match &intents[index].action {
                Action::InsertBefore(new) => before.extend(self.codes(editor, new, inserted)?),
                Action::InsertAfter(new) => after.extend(self.codes(editor, new, inserted)?),
                Action::Remove if itself.is_none() => itself = Some(Vec::new()),
                Action::Replace(new) if itself.is_none() => {
                    let owner = Owner { index, replaced: Some(range) };
                    itself = Some(tdop::with_stack(|| self.codes(editor, new, owner))?);
                }
                _ => continue,
            }
            self.is_carried[index] = true;
        }

        let mut itself = match itself {
            Some(codes) => codes,
            None => {
                vec![editor.with_changes(node, |editor| self.play(editor, inside, Some(node)))?]
            }
        };
        if let [only] = &mut itself[..]
            && owner.replaced != Some(range)
        {
            add_comments(only, node)?;
        }
        Ok([before, itself, after].concat())
    }
}

fn node_of(code: &NewCode) -> Option<SyntaxNode> {
    let NewCode::Node { file, place } = code else { return None };
    place.find(file.root())?.into_node()
}

/// The block that has just the statements `all`. It also has what is between them.
fn whole_block(all: &[NewCode]) -> Option<NewCode> {
    let first @ NewCode::Node { file, .. } = all.first()? else { return None };
    let block = node_of(first)?.parent().filter(|it| it.kind() == SyntaxKind::BLOCK)?;

    let is_whole = block.children().map(Some).eq(all.iter().map(node_of));
    is_whole.then(|| NewCode::Node { file: file.clone(), place: Place::of_node(&block) })
}

/// A statement takes its comments along.
fn add_comments(code: &mut Code, source: &SyntaxNode) -> Result<()> {
    let before: String =
        layout::leading_comments(source).iter().map(|it| format!("{it}\n")).collect();
    let after: String =
        layout::trailing_comments(source).iter().map(|it| format!("  {it}")).collect();

    if Stmt::KINDS.contains(source.kind()) && !(before.is_empty() && after.is_empty()) {
        *code = Code::new(&format!("{before}{code}{after}"))?;
    }
    Ok(())
}

fn find(file: &File, place: Place) -> Result<SyntaxElement> {
    let missing = || Diagnostic::error("unsafe-edit", place.range, "the tree has no such node");
    place.find(file.root()).ok_or_else(|| Error::Refused(missing()))
}
