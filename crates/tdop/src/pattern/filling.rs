//! Filling a template with what a match has captured.

use std::collections::HashMap;

use super::{
    matched::{Capture, Match},
    shape::only_token,
    sketch::{Mark, Sketch, innermost_around, is_statement},
    writer::{Writer, indent_of, is_comment, is_whitespace},
};
use crate::{
    Kind, Language, LineIndex, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, TextRange,
    TextSize, tree,
};

/// The text that is being rewritten.
pub(super) struct Source<'s, K: Kind> {
    pub(super) text: &'s str,
    pub(super) root: SyntaxNode<K>,
    lines: LineIndex,
    pub(super) line_ending: &'static str,
}

/// A template with its holes filled. Its ranges count from its own start.
pub(super) struct Filled<K> {
    pub(super) text: String,
    /// What has been captured, and must be read as it was.
    pub(super) pieces: Vec<Piece<K>>,
    /// Where the holes were.
    pub(super) captures: Vec<TextRange>,
    pub(super) ends_in_comment: bool,
    /// Whether parentheses can go around it.
    pub(super) is_expression: bool,
}

/// A captured node or token in its new place.
#[derive(Clone, Copy)]
pub(super) struct Piece<K> {
    pub(super) range: TextRange,
    /// That of its innermost node. One token has none, since a name may change its role.
    kind: Option<K>,
}

enum Part<'p, K: Kind> {
    Token(SyntaxToken<K>),
    Hole(&'p Mark, &'p Capture<K>),
}

impl<'s, K: Kind> Source<'s, K> {
    pub(super) fn new(text: &'s str, root: SyntaxNode<K>) -> Self {
        let has_crlf = text.find('\n').is_some_and(|index| text[..index].ends_with('\r'));
        let line_ending = if has_crlf { "\r\n" } else { "\n" };
        Source { text, root, lines: LineIndex::new(text), line_ending }
    }

    /// The line that has `offset`, without its line ending.
    pub(super) fn line_at(&self, offset: TextSize) -> TextRange {
        self.lines.line_range(self.lines.line(offset)).unwrap_or(TextRange::empty(offset))
    }

    pub(super) fn indent_at(&self, offset: TextSize) -> &'s str {
        indent_of(&self.text[self.line_at(offset)])
    }

    fn tokens_in(&self, range: TextRange) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
        let first = tree::token_containing(&self.root, range.start());
        let tokens = first
            .into_iter()
            .flat_map(|it| std::iter::once(it.clone()).chain(tree::tokens_after(&it)));
        tokens.take_while(move |it| it.text_range().end() <= range.end())
    }
}

impl<K: Kind> Piece<K> {
    fn of(element: &SyntaxElement<K>, start: TextSize, end: TextSize) -> Self {
        let node = element.as_node().filter(|it| only_token(it).is_none());
        let innermost = node.and_then(|it| innermost_around(it, it.text_range()));
        Piece { range: TextRange::new(start, end), kind: innermost.map(|it| it.kind()) }
    }

    /// Whether it is still one node in `root`, where its text starts at `offset`.
    pub(super) fn is_intact(&self, root: &SyntaxNode<K>, offset: TextSize) -> bool {
        let range = self.range + offset;
        match self.kind {
            Some(kind) => innermost_around(root, range)
                .is_some_and(|it| it.kind() == kind && it.text_range() == range),
            None => tree::token_containing(root, range.start())
                .is_some_and(|it| it.text_range() == range),
        }
    }
}

/// `template` for the place of `found`. `None` if a comment would be lost.
pub(super) fn fill<L: Language>(
    template: &Sketch<L>,
    found: &Match<L::Kind>,
    source: &Source<'_, L::Kind>,
) -> Option<Filled<L::Kind>> {
    let parts = without_empty_runs(parts_of(template, found));
    let extents = extents(found, source);

    let is_used = |name: &str| template.marks.iter().any(|it| it.name == name);
    let kept: Vec<_> =
        extents.iter().filter(|(name, _)| is_used(name)).map(|(_, range)| *range).collect();
    let is_lost = |it: &SyntaxToken<_>| {
        is_comment(it) && !kept.iter().any(|kept| kept.contains_range(it.text_range()))
    };
    let removes = template.range.is_empty();
    if !removes && source.tokens_in(found.range()).any(|it| is_lost(&it)) {
        return None;
    }

    let base = source.indent_at(found.range().start());
    let mut filler = Filler {
        writer: Writer::<L>::new(base, source.line_ending),
        source,
        pieces: Vec::new(),
        captures: Vec::new(),
    };
    let mut last_end = None;
    for part in parts {
        match part {
            Part::Token(token) if is_whitespace(&token) => filler.writer.token(&token, "", base),
            Part::Token(token) => {
                // Tokens that touch in the template stay together.
                if last_end != Some(token.text_range().start()) {
                    filler.writer.separate_from(token.text());
                }
                filler.writer.token(&token, "", base);
                last_end = Some(token.text_range().end());
            }
            Part::Hole(mark, capture) if needs_parens(template, mark, capture) => {
                filler.parenthesized(capture, extents[capture.name()]);
            }
            Part::Hole(_, capture) => filler.capture(capture, extents[capture.name()]),
        }
    }

    let Filler { writer, pieces, captures, .. } = filler;
    let is_expression = matches!(&template.roots()[..], [only] if !is_statement::<L>(only));
    Some(Filled {
        is_expression,
        ends_in_comment: writer.ends_in_comment(),
        text: writer.text,
        pieces,
        captures,
    })
}

struct Filler<'f, L: Language> {
    writer: Writer<'f, L>,
    source: &'f Source<'f, L::Kind>,
    pieces: Vec<Piece<L::Kind>>,
    captures: Vec<TextRange>,
}

impl<L: Language> Filler<'_, L> {
    fn parenthesized(&mut self, capture: &Capture<L::Kind>, extent: TextRange) {
        self.writer.separate_from("(");
        self.writer.punctuation("(");
        self.capture(capture, extent);
        self.writer.separate_from(")");
        self.writer.punctuation(")");
    }

    /// Copies the text of `extent`, which is that of `capture` and its comments.
    fn capture(&mut self, capture: &Capture<L::Kind>, extent: TextRange) {
        let mut tokens = self.source.tokens_in(extent).peekable();
        if let Some(first) = tokens.peek() {
            self.writer.separate_from(first.text());
        }

        let old_indent = self.source.indent_at(capture.range().unwrap_or(extent).start());
        let new_indent = self.writer.indent();
        let start = self.writer.len();

        let mut elements = capture.elements().iter().peekable();
        let mut element_start = start;
        for token in tokens {
            if elements
                .peek()
                .is_some_and(|it| it.text_range().start() == token.text_range().start())
            {
                element_start = self.writer.len();
            }
            self.writer.token(&token, old_indent, &new_indent);

            if let Some(element) =
                elements.next_if(|it| it.text_range().end() == token.text_range().end())
            {
                self.pieces.push(Piece::of(element, element_start, self.writer.len()));
            }
        }
        self.captures.push(TextRange::new(start, self.writer.len()));
    }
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

/// The text that each capture takes along. A run takes the comments around it.
fn extents<'m, K: Kind>(
    found: &'m Match<K>,
    source: &Source<'_, K>,
) -> HashMap<&'m str, TextRange> {
    let mut extents = HashMap::new();
    let mut taken_up_to = found.range().start();

    for capture in found.captures() {
        let Some(range) = capture.range() else { continue };
        let free =
            TextRange::new(taken_up_to.min(range.start()), found.range().end().max(range.end()));

        let extent = if capture.is_run { with_comments(range, free, source) } else { range };
        taken_up_to = extent.end();
        extents.insert(capture.name(), extent);
    }
    extents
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

/// Tries `capture` in the template by itself, so that no other capture can be to blame.
fn needs_parens<L: Language>(
    template: &Sketch<L>,
    mark: &Mark,
    capture: &Capture<L::Kind>,
) -> bool {
    let [element @ NodeOrToken::Node(node)] = capture.elements() else { return false };
    if mark.is_run || !mark.ending.is_empty() || mark.range == template.range {
        return false;
    }

    let code = tree::text(node);
    let before = &template.text[..mark.range.start().into()];
    let after = &template.text[mark.range.end().into()..];
    let trial = L::parse(&format!("{before} {code} {after}"));

    let piece = Piece::of(element, 0.into(), TextSize::of(&code));
    let start = mark.range.start() + TextSize::of(' ');
    !trial.diagnostics().is_empty() || !piece.is_intact(&trial.syntax(), start)
}
