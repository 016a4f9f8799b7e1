//! What a filled template is made of: its own tokens, and ranges of the old text.

use super::{
    matched::{Capture, Match},
    sketch::{Mark, Sketch},
    source::Source,
    writer::{is_comment, is_whitespace},
};
use crate::{Kind, Language, SyntaxToken, TextRange, tree};

pub(super) enum Part<'p, K: Kind> {
    Token(SyntaxToken<K>),
    Hole(&'p Mark, &'p Capture<K>),
}

/// The text that a capture takes along to one hole.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) range: TextRange,
    /// That of the captured nodes alone.
    own: TextRange,
    /// Whether it has all that stood before it, or after it, in the place of the template's spaces.
    pub(super) has_gap_before: bool,
    pub(super) has_gap_after: bool,
}

pub(super) fn parts<'p, L: Language>(
    template: &'p Sketch<L>,
    found: &'p Match<L::Kind>,
) -> Vec<Part<'p, L::Kind>> {
    without_empty_runs(parts_of(template, found))
}

fn parts_of<'p, L: Language>(
    template: &'p Sketch<L>,
    found: &'p Match<L::Kind>,
) -> Vec<Part<'p, L::Kind>> {
    let part = |token: SyntaxToken<L::Kind>| {
        let start = token.text_range().start();
        match template.marks.iter().find(|it| it.range.contains(start)) {
            Some(mark) if mark.range.start() == start => {
                Some(Part::Hole(mark, found.get(&mark.name)?))
            }
            Some(_) => None,
            None => Some(Part::Token(token)),
        }
    };
    template.tokens().filter_map(part).collect()
}

/// An empty run takes a comma with it, or else some whitespace.
fn without_empty_runs<K: Kind>(mut parts: Vec<Part<'_, K>>) -> Vec<Part<'_, K>> {
    let is_space = |part: &Part<'_, K>| matches!(part, Part::Token(it) if is_whitespace(it));
    let is_comma =
        |part: Option<&Part<'_, K>>| matches!(part, Some(Part::Token(it)) if it.text() == ",");
    let is_empty =
        |part: &Part<'_, K>| matches!(part, Part::Hole(_, it) if it.elements().is_empty());

    while let Some(index) = parts.iter().position(is_empty) {
        let spaces_from =
            |index: usize| parts[index..].iter().take_while(|it| is_space(it)).count();
        let before = index - parts[..index].iter().rev().take_while(|it| is_space(it)).count();
        let after = index + 1 + spaces_from(index + 1);

        let gone = if is_comma(parts.get(after)) {
            index..after + 1 + spaces_from(after + 1)
        } else if is_comma(parts[..before].last()) {
            before - 1..index + 1
        } else if index == 0 {
            index..after
        } else {
            before..index + 1
        };
        parts.drain(gone);
    }
    parts
}

impl Extent {
    /// A run takes the comments around it.
    pub(super) fn of<K: Kind>(
        capture: &Capture<K>,
        found: &Match<K>,
        source: &Source<'_, K>,
    ) -> Self {
        let own = capture.range().unwrap_or_default();
        let earlier = found
            .captures()
            .iter()
            .filter(|it| it.is_run)
            .filter_map(Capture::range)
            .rfind(|it| it.end() <= own.start());

        let whole = found.range().cover(own);
        let start = earlier.map_or(whole.start(), |it| with_comments(it, whole, source).end());
        let free = TextRange::new(start.min(own.start()), whole.end());

        let range = if capture.is_run { with_comments(own, free, source) } else { own };
        Extent { range, own, has_gap_before: false, has_gap_after: false }
    }

    /// Beside a token that the template has there too, the line breaks and comments stay.
    pub(super) fn with_gaps<K: Kind>(
        mut self,
        parts: &[Part<'_, K>],
        index: usize,
        whole: TextRange,
        source: &Source<'_, K>,
    ) -> Self {
        let token_at = |offset| tree::token_containing(&source.root, offset);
        let first = token_at(self.range.start());
        let last = self.range.end().checked_sub(1.into()).and_then(token_at);

        let is_code = |it: &SyntaxToken<K>| !it.kind().is_trivia();
        let before = first.iter().flat_map(tree::tokens_before).find(is_code);
        let mut after = last.iter().flat_map(tree::tokens_after).filter(is_code);

        // A trailing comma goes with the line break after it.
        let closer = neighbour(parts[index + 1..].iter());
        let after = after.next().and_then(|it| {
            if it.text() == "," && closer != Some(",") { after.next() } else { Some(it) }
        });

        let is_same = |old: &SyntaxToken<K>, new: Option<&str>| {
            whole.contains_range(old.text_range()) && Some(old.text()) == new
        };
        let matters = |gap: TextRange| {
            source.tokens_in(gap).any(|it| is_comment(&it) || it.text().contains('\n'))
        };

        let before = before.filter(|it| is_same(it, neighbour(parts[..index].iter().rev())));
        if let Some(gap) = before
            .map(|it| TextRange::new(it.text_range().end(), self.own.start()))
            .filter(|&it| matters(it))
        {
            self.range = self.range.cover(gap);
            self.has_gap_before = true;
        }

        let after = after.filter(|it| is_same(it, closer));
        if let Some(gap) = after
            .map(|it| TextRange::new(self.own.end(), it.text_range().start()))
            .filter(|&it| matters(it))
        {
            self.range = self.range.cover(gap);
            self.has_gap_after = true;
        }
        self
    }
}

/// The first token of `parts`, if only spaces come before it.
fn neighbour<'a, 'p: 'a, K: Kind>(
    mut parts: impl Iterator<Item = &'a Part<'p, K>>,
) -> Option<&'a str> {
    let is_space = |part: &&Part<'p, K>| matches!(part, Part::Token(it) if is_whitespace(it) && !it.text().contains('\n'));
    match parts.find(|it| !is_space(it))? {
        Part::Token(token) if !token.kind().is_trivia() => Some(token.text()),
        _ => None,
    }
}

/// `range` with the comments beside it that are in `limit`.
fn with_comments<K: Kind>(range: TextRange, limit: TextRange, source: &Source<'_, K>) -> TextRange {
    let is_free_trivia =
        |it: &SyntaxToken<K>| it.kind().is_trivia() && limit.contains_range(it.text_range());

    let first = tree::token_containing(&source.root, range.start());
    let before = first.iter().flat_map(tree::tokens_before).take_while(is_free_trivia);
    let after =
        source.tokens_in(TextRange::new(range.end(), limit.end())).take_while(is_free_trivia);
    before.chain(after).filter(is_comment).fold(range, |range, it| range.cover(it.text_range()))
}
