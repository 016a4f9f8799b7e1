//! Putting comments back beside their code.
//!
//! An edit copies a comment only where both its neighbours stay. Every other comment is placed
//! here, once the new text is known: on or above the line that its code has moved to.

mod anchors;

use std::collections::{BTreeMap, HashMap};

use tdop::{TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

use self::anchors::{Anchors, Home};
pub(crate) use self::anchors::{carried_code_on_line, comments_near_changes};
use crate::{
    comments,
    draft::{Draft, Splice},
    file::{self, File},
    revision::Revision,
    syntax::{self, CLOSERS},
};

/// The splices of the new text that put the comments in place.
pub(crate) fn rehome(file: &File, revision: &Revision) -> Vec<Splice> {
    let anchors = Anchors::new(file, revision);
    let mut placer = Placer::new(file, revision);

    for (comments, home) in revision.origins.changes().iter().filter_map(|it| anchors.overtaken(it))
    {
        for comment in comments {
            if let Some(now) = revision.origins.new_offset(comment.text_range().start()) {
                placer.remove_line(now, comment.text_range().len());
                placer.place(&comment, home);
            }
        }
    }

    let mut retyped = retyped_comments(revision);
    for comment in comments_near_changes(revision) {
        let start = comment.text_range().start();
        match revision.origins.new_offset(start) {
            Some(now) => {
                if let Some(home) = anchors.better_home(&comment, now) {
                    placer.remove(now);
                    placer.place(&comment, home);
                }
            }
            None if revision.dropped.has(comment.text_range()) || retyped.take(comment.text()) => {}
            None => placer.place(&comment, anchors.home(&comment)),
        }
    }
    placer.finish()
}

/// The comments that new code spells out itself, so that old ones with their text are not lost.
struct Retyped(HashMap<String, usize>);

impl Retyped {
    fn take(&mut self, text: &str) -> bool {
        let count = self.0.get_mut(text).filter(|count| **count > 0);
        count.map(|count| *count -= 1).is_some()
    }
}

fn retyped_comments(revision: &Revision) -> Retyped {
    let root = revision.new.syntax();
    let changes =
        revision.origins.changes().iter().filter(|it| revision.text()[it.new].contains('#'));

    let mut counts = HashMap::new();
    for token in changes.flat_map(|it| syntax::tokens_in(&root, it.new)) {
        let is_new = revision.origins.old_offset(token.text_range().start()).is_none();
        if token.kind() == COMMENT && is_new {
            *counts.entry(token.to_string()).or_default() += 1;
        }
    }
    Retyped(counts)
}

/// A comment that wants to end a line.
struct Trailing {
    comment: SyntaxToken,
    /// Where its code is on that line.
    anchor: TextSize,
}

/// Collects where comments go, and shares out the ends of lines among them.
struct Placer<'p> {
    file: &'p File,
    text: &'p str,
    root: SyntaxNode,
    splices: Vec<Splice>,
    /// The comments that go above a line, each with its old offset.
    above: Vec<(TextSize, Splice)>,
    /// The comments that want to end a line, by the offset at which its code ends.
    trailing: BTreeMap<TextSize, Vec<Trailing>>,
    /// Where the comments start that have been taken from the new text.
    removed: Vec<TextSize>,
}

impl<'p> Placer<'p> {
    fn new(file: &'p File, revision: &'p Revision) -> Self {
        Placer {
            file,
            text: revision.text(),
            root: revision.new.syntax(),
            splices: Vec::new(),
            above: Vec::new(),
            trailing: BTreeMap::new(),
            removed: Vec::new(),
        }
    }

    /// Takes out the comment that ends a line at `offset`.
    fn remove(&mut self, offset: TextSize) {
        let Some(comment) = tree::token_containing(&self.root, offset) else { return };

        let code_end = TextSize::of(self.text[..offset.into()].trim_end_matches([' ', '\t']));
        self.splices.push(Splice::new(comment.text_range().cover_offset(code_end), ""));
        self.removed.push(offset);
    }

    /// Takes out the comment of `len` bytes that has a line of its own at `offset`.
    fn remove_line(&mut self, offset: TextSize, len: TextSize) {
        let mut lines = layout::split_lines(&self.text[(offset + len).into()..]);
        let (_, ending) = lines.next().unwrap_or_default();

        let line = TextRange::new(
            file::line_start(self.text, offset),
            offset + len + TextSize::of(ending),
        );
        self.splices.push(Splice::new(line, ""));
    }

    fn place(&mut self, comment: &SyntaxToken, home: Home) {
        match home {
            Home::Nowhere => {}
            Home::Above(anchor) => self.put_above(comment, anchor),
            Home::Below(anchor) => self.put_below(comment, anchor),
            Home::EndOfLine(anchor) => {
                let trailing = Trailing { comment: comment.clone(), anchor };
                self.trailing.entry(self.code_end(anchor)).or_default().push(trailing);
            }
        }
    }

    fn put_above(&mut self, comment: &SyntaxToken, anchor: TextSize) {
        let line = self.line_start(anchor);
        let mut indent = indentation_at(self.text, line).to_owned();

        let first = tree::token_containing(&self.root, line + TextSize::of(&indent));
        if first.is_some_and(|it| CLOSERS.contains(it.kind())) {
            indent = indentation_at(self.text, self.line_start(line - TextSize::new(1))).to_owned();
        }

        let text = self.file.copy(comment.text_range()).between(indent, self.file.style.line_end);
        self.above.push((comment.text_range().start(), Splice::insert(line, text)));
    }

    fn put_below(&mut self, comment: &SyntaxToken, anchor: TextSize) {
        let Some(token) = tree::token_containing(&self.root, anchor) else { return };
        let indent = token.parent().map(|it| layout::indentation(&it)).unwrap_or_default();

        let text = self.file.copy(comment.text_range()).between(self.file.line_break(&indent), "");
        self.splices.push(Splice::insert(layout::logical_line(&token).end(), text));
    }

    fn finish(mut self) -> Vec<Splice> {
        let mut at_ends = Vec::new();
        for (end, comments) in std::mem::take(&mut self.trailing) {
            at_ends.extend(self.share_line(end, comments));
        }

        // At one offset, the comment that ends a line precedes those below it.
        at_ends.append(&mut self.splices);

        self.above.sort_by_key(|(old, _)| *old);
        at_ends.extend(self.above.into_iter().map(|(_, splice)| splice));
        at_ends
    }

    /// A line takes every pragma, or else one comment. For each other one the line is broken after
    /// its code, or else it goes above.
    fn share_line(&mut self, end: TextSize, comments: Vec<Trailing>) -> Option<Splice> {
        let (mut staying, mut prose): (Vec<_>, Vec<_>) =
            comments.into_iter().partition(|it| comments::is_pragma(it.comment.text()));
        prose.sort_by_key(|it| it.anchor);

        let present = self.comment_at(end);
        let can_break =
            staying.is_empty() && !present.iter().any(|it| comments::is_pragma(it.text()));
        if staying.is_empty() && present.is_none() {
            staying.extend(prose.pop());
        }

        let limits = prose.iter().skip(1).chain(&staying).map(|it| it.anchor).chain([end]);
        for (Trailing { comment, anchor }, limit) in prose.iter().zip(limits) {
            match self.comma_after(*anchor).filter(|it| can_break && it.text_range().end() <= limit)
            {
                Some(comma) => self.break_after(&comma, comment),
                None => self.put_above(comment, *anchor),
            }
        }

        // Type checkers read their pragma only at the start of a comment.
        staying.sort_by_key(|it| !comments::is_type_ignore(it.comment.text()));
        staying.dedup_by(|a, b| a.comment.text() == b.comment.text());
        let after = present.filter(|it| comments::is_type_ignore(it.text()));

        let mut text = Draft::default();
        for Trailing { comment, .. } in &staying {
            text.push(self.file.copy(comment.text_range()).between(space_before(comment), ""));
        }
        (!text.is_empty())
            .then(|| Splice::insert(after.map_or(end, |it| it.text_range().end()), text))
    }

    /// The nearest comma in brackets after an element that holds `anchor`, with more on its line.
    fn comma_after(&self, anchor: TextSize) -> Option<SyntaxToken> {
        let around = tree::token_containing(&self.root, anchor)?.parent_ancestors();
        let elements = around.filter(|it| syntax::is_element(it) && layout::is_in_brackets(it));

        let mut commas = elements.filter_map(|it| it.next_sibling_or_token()?.into_token());
        let comma = commas.find(|it| it.kind() == COMMA)?;
        let space = comma.next_sibling_or_token().filter(|it| it.kind() == WHITESPACE)?;
        space.next_sibling_or_token()?.as_node().map(|_| comma)
    }

    fn break_after(&mut self, comma: &SyntaxToken, comment: &SyntaxToken) {
        let Some(space) = comma.next_sibling_or_token() else { return };
        let line = file::line_start(self.text, comma.text_range().start());
        let indent = format!("{}{}", indentation_at(self.text, line), self.file.style.indent);

        let text =
            self.file.copy(comment.text_range()).between("  ", self.file.line_break(&indent));
        self.splices.push(Splice::new(space.text_range(), text));
    }

    /// The comment that follows the code that ends at `end`.
    fn comment_at(&self, end: TextSize) -> Option<SyntaxToken> {
        let first = tree::token_containing(&self.root, end)?;
        let next = syntax::tokens_from(&first).find(|it| it.kind() != WHITESPACE)?;
        let is_there = !self.removed.contains(&next.text_range().start());
        (next.kind() == COMMENT && is_there).then_some(next)
    }

    /// Where the code ends on the first line from `anchor` on that can take a comment.
    fn code_end(&self, anchor: TextSize) -> TextSize {
        let tokens = tree::token_containing(&self.root, anchor).into_iter();
        let on_line =
            tokens.flat_map(|it| syntax::tokens_from(&it)).take_while(|it| !ends_line(it));

        let last = on_line.filter(|it| it.kind() != WHITESPACE).last();
        last.map_or(anchor, |it| it.text_range().end())
    }

    /// The start of the last line up to `anchor` above which a comment can go.
    fn line_start(&self, anchor: TextSize) -> TextSize {
        let Some(token) = tree::token_containing(&self.root, anchor) else {
            return file::line_start(self.text, anchor);
        };

        let mut back = std::iter::once(token.clone()).chain(tree::tokens_before(&token));
        let newline = back
            .find(|it| it.kind() == NEWLINE && ends_line(it) && it.text_range().start() < anchor);
        let start = newline.map_or(0.into(), |it| it.text_range().end());
        file::line_start(self.text, start.max(first_line(self.text)))
    }
}

fn first_line(text: &str) -> TextSize {
    if text.starts_with('\u{feff}') { TextSize::of('\u{feff}') } else { 0.into() }
}

/// Whether the code of a line ends at `token`, in a place where a comment may stand.
fn ends_line(token: &SyntaxToken) -> bool {
    matches!(token.kind(), NEWLINE | COMMENT)
        && token.parent_ancestors().all(|it| it.kind() != F_STRING)
}

fn indentation_at(text: &str, line: TextSize) -> &str {
    let rest = &text[line.into()..];
    &rest[..rest.len() - rest.trim_start_matches([' ', '\t']).len()]
}

fn space_before(comment: &SyntaxToken) -> String {
    let space = tree::tokens_before(comment).next().filter(|it| it.kind() == WHITESPACE);
    space.filter(|it| !it.text().contains('\\')).map_or("  ".to_owned(), |it| it.to_string())
}
