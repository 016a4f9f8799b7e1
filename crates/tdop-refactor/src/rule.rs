//! Rewriting what a pattern finds.

mod imports;
mod layout;

use std::collections::HashMap;

use tdop::{Diagnostic, TextEdit, TextRange, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode,
    layout::{indentation, leading_comments, trailing_comments},
};

use crate::{
    Code, Edited, Editor, Error, Match, Pattern, Result, Template,
    editor::{Import, is_element},
    pattern::Capture,
    template::{Filling, inside_brackets},
};

/// Each round leaves out the matches that broke the last. One is usually enough.
const MAX_ROUNDS: usize = 8;

/// Rewrites each match of a [`Pattern`] with a [`Template`].
#[derive(Debug, Clone)]
pub struct Rule {
    pattern: Pattern,
    template: Template,
    imports: Vec<Import>,
    removes_unused_imports: bool,
}

/// What a [`Rule`] made of a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new file.
    pub edited: Edited,
    /// How many matches were rewritten.
    pub count: usize,
    /// The matches that were left as they are, each with the reason, at its range in the old text.
    pub skipped: Vec<Diagnostic>,
}

impl Rule {
    /// A rule. If the pattern is an expression and the template is statements, or is empty, only
    /// matches that are whole statements are rewritten.
    ///
    /// # Errors
    /// If the template has a hole that the pattern lacks.
    pub fn new(pattern: Pattern, template: Template) -> Result<Self> {
        for hole in template.holey.holes() {
            if !pattern.holes.contains(&(hole.name.clone(), hole.is_run)) {
                let dollars = if hole.is_run { "$$$" } else { "$" };
                return Err(Error::InvalidCode(format!(
                    "the template has `{dollars}{}`, but the pattern does not capture it",
                    hole.name
                )));
            }
        }
        Ok(Rule { pattern, template, imports: Vec::new(), removes_unused_imports: false })
    }

    /// Also adds an import to each file that it changes, as [`Editor::add_import`] does. A match is
    /// left where the imported name would mean something else.
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn add_import(mut self, statement: &str) -> Result<Self> {
        self.imports.extend(Import::parse(statement)?);
        Ok(self)
    }

    /// Sets whether it also removes the imports whose last use it has rewritten. Those that were
    /// unused before stay, and so do those named in `__all__` or in a string annotation.
    #[must_use]
    pub fn remove_unused_imports(mut self, remove: bool) -> Self {
        self.removes_unused_imports = remove;
        self
    }

    /// The pattern.
    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// Rewrites every match, those inside what others capture too. Comments in a match are
    /// carried over. A match is left if it is on a line with a syntax error, or if the new code
    /// would be invalid there or mean something else.
    pub fn apply(&self, parse: &Parse) -> Rewritten {
        let matches = self.pattern.find_all(parse);
        let mut run =
            Run { rule: self, matches: &matches, skipped: HashMap::new(), done: Vec::new() };
        let (broken, scopes) = (parse.broken_lines(), std::cell::LazyCell::new(|| parse.scopes()));
        for (index, found) in matches.iter().enumerate() {
            if broken.binary_search_by(|line| line.ordering(found.range())).is_ok() {
                run.skipped.insert(index, "its statement has a syntax error".to_owned());
            } else if (!self.imports.is_empty() || self.pattern.is_qualified)
                && let Some(why) = imports::missing_name(self, &scopes, found)
            {
                run.skipped.insert(index, why);
            }
        }
        let mut edited = if matches.is_empty() { None } else { run.until_valid(parse, &[]) };
        // In a broken file a use may have been overlooked.
        if let Some(first) =
            edited.as_ref().filter(|_| self.removes_unused_imports && broken.is_empty())
        {
            let unused = imports::left_unused(parse, &scopes, first);
            if !unused.is_empty() {
                edited = run.until_valid(parse, &unused);
            }
        }
        let mut skipped: Vec<_> = run.skipped.into_iter().collect();
        skipped.sort();
        let warning = |(index, why): (usize, String)| {
            Diagnostic::warning(
                "not-rewritten",
                matches[index].range(),
                format!("this match was left: {why}"),
            )
        };
        Rewritten {
            count: edited.as_ref().map_or(0, |_| run.done.len()),
            edited: edited.unwrap_or_else(|| Edited::unchanged(parse)),
            skipped: skipped.into_iter().map(warning).collect(),
        }
    }
}

struct Run<'r> {
    rule: &'r Rule,
    matches: &'r [Match],
    /// The reason for each match that is left, by its index.
    skipped: HashMap<usize, String>,
    done: Vec<usize>,
}

impl Run<'_> {
    fn until_valid(&mut self, parse: &Parse, unused: &[SyntaxNode]) -> Option<Edited> {
        let (blank, root) = (Editor::new(parse), parse.syntax());
        let mut why = String::new();
        for _ in 0..MAX_ROUNDS {
            let mut editor = blank.fresh();
            self.done.clear();
            self.rewrite_within(&mut editor, root.text_range(), 0);
            if !self.done.is_empty() {
                editor.add_imports(&self.rule.imports);
            }
            let removed = unused.iter().try_for_each(|alias| editor.remove(alias));
            let errors = match removed.and_then(|()| editor.try_finish()) {
                Ok(Ok(edited)) => return Some(edited),
                Ok(Err(errors)) => errors,
                Err(error) => {
                    why = error.to_string();
                    break;
                }
            };
            self.done.sort();
            for error in errors {
                let culprits = self.culprits(&root, error.range());
                why = Error::WouldBreak(error).to_string();
                self.skipped.extend(culprits.into_iter().map(|index| (index, why.clone())));
            }
        }
        self.skipped.extend(self.done.drain(..).map(|index| (index, why.clone())));
        None
    }

    /// The rewritten matches nearest to an error at `place`, by the smallest node that has any.
    fn culprits(&self, root: &SyntaxNode, place: TextRange) -> Vec<usize> {
        let token = tree::token_containing(root, place.start()).or_else(|| tree::last_token(root));
        let inside = |node: SyntaxNode| {
            let start_of = |&index: &usize| self.matches[index].range().start();
            let from = self.done.partition_point(|it| start_of(it) < node.text_range().start());
            let to = self.done.partition_point(|it| start_of(it) < node.text_range().end());
            (from < to).then(|| self.done[from..to].to_vec())
        };
        token.into_iter().flat_map(|it| it.parent_ancestors()).find_map(inside).unwrap_or_default()
    }

    /// Queues the outermost matches in `range`, from the index `first` on.
    fn rewrite_within(&mut self, editor: &mut Editor, range: TextRange, first: usize) {
        let mut index =
            first.max(self.matches.partition_point(|it| it.full_range().start() < range.start()));
        while let Some(found) =
            self.matches.get(index).filter(|it| it.full_range().start() < range.end())
        {
            let (current, done) = (index, self.done.len());
            index += 1;
            if self.skipped.contains_key(&current) || !range.contains_range(found.full_range()) {
                continue;
            }
            match tdop::with_stack(|| self.rewrite(editor, current)) {
                Ok(()) => {
                    self.done.push(current);
                    index += self.matches[index..]
                        .partition_point(|it| it.full_range().start() < found.full_range().end());
                }
                Err(error) => {
                    self.done.truncate(done);
                    self.skipped.insert(current, error.to_string());
                }
            }
        }
    }

    fn rewrite(&mut self, editor: &mut Editor, index: usize) -> Result<()> {
        let (found, template) = (&self.matches[index], &self.rule.template);
        let mut fillings: HashMap<String, Filling> = HashMap::new();
        let code = template.fill_with(|hole| {
            if let Some(earlier) = fillings.get(&hole.name) {
                return Ok(earlier.code.clone().into());
            }
            let capture = found.captures.iter().find(|it| it.name == hole.name);
            let capture = capture
                .ok_or_else(|| Error::InvalidCode(format!("`${}` matched nothing", hole.name)))?;
            let filling = self.filling(editor, index, capture, hole.is_run)?;
            fillings.insert(hole.name.clone(), filling.clone());
            Ok(filling)
        })?;
        let whole_statement = found.nodes()[0].parent().filter(|it| it.kind() == EXPR_STMT);
        match whole_statement {
            _ if !self.rule.pattern.is_expression() => {
                editor.replace_statements(found.nodes(), code)
            }
            Some(statement) if code.as_expr().is_none() => {
                editor.replace_statements(&[statement], code)
            }
            _ if code.as_expr().is_none() => Err(Error::misfit(
                found.range(),
                "the template is not an expression, and this is part of a statement",
            )),
            _ => editor.replace_node(
                &found.nodes()[0],
                layout::like(&found.nodes()[0], code, editor.style())?,
            ),
        }
    }

    /// What `capture` holds, with the matches inside it rewritten.
    fn filling(
        &mut self,
        editor: &Editor,
        index: usize,
        capture: &Capture,
        is_run: bool,
    ) -> Result<Filling> {
        let found = &self.matches[index];
        let code = capture.code(found);
        let Some((first, last)) = capture
            .elements
            .first()
            .and_then(|it| it.as_node())
            .zip(capture.elements.last().and_then(|it| it.as_node()))
        else {
            return Ok(Filling {
                is_mapping: self.rule.pattern.holds_items(&capture.name),
                ..code.into()
            });
        };
        let list = first.parent().unwrap_or(first.clone());
        let mut inner = editor.fresh();
        self.rewrite_within(&mut inner, code.range(), index + 1);
        let edits = inner.into_edits()?;
        let edited = |code: Code| -> Result<Code> {
            if edits.is_empty() {
                return Ok(code);
            }
            let range = edits.iter().fold(code.range(), |range, edit| range.cover(edit.range()));
            let moved: Vec<_> = edits
                .iter()
                .map(|it| TextEdit::replace(it.range() - range.start(), it.text()))
                .collect();
            let (text, base) =
                (TextEdit::apply_all(&editor.text()[range], &moved)?, indentation(first));
            match list.kind() {
                BLOCK | MODULE if text.starts_with(['\n', '\r']) => Code::new(&text),
                BLOCK | MODULE => Code::statements(text.trim(), &base),
                _ if is_run => Code::elements(&text, &base, list.kind()),
                _ => Code::expression(&text, &base),
            }
        };
        let is_whole_list =
            is_run && list.children().filter(is_element).count() == capture.elements.len();
        let inside = inside_brackets(&list).filter(|_| is_whole_list);
        let padded = inside
            .map(|inside| edited(Code::slice(list.clone(), inside, code.nodes().to_vec())))
            .transpose()?;
        let is_inner = |comment: &tdop_python::SyntaxToken| {
            found.full_range().contains_range(comment.text_range())
                && !code.range().contains_range(comment.text_range())
        };
        let texts = |comments: Vec<_>| {
            comments.into_iter().filter(is_inner).map(|it| it.to_string()).collect::<Vec<_>>()
        };
        let (leading, trailing) =
            (texts(leading_comments(first)), texts(trailing_comments(last)).pop());
        Ok(Filling { code: edited(code.clone())?, padded, leading, trailing, is_mapping: None })
    }
}
