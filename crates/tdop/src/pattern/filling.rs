//! Filling a template with what a match has captured.

use super::{
    matched::{Capture, Match},
    parts::{self, Extent, Part},
    shape::only_token,
    sketch::{Mark, Sketch, innermost_around, is_statement},
    source::Source,
    writer::{Writer, is_comment, is_whitespace},
};
use crate::{
    Kind, Language, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, TextRange, TextSize, tree,
};

/// A template with its holes filled. Its ranges count from its own start.
pub(super) struct Filled<K: Kind> {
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
pub(super) struct Piece<K: Kind> {
    range: TextRange,
    /// The innermost node that it was.
    old: Option<SyntaxNode<K>>,
}

impl<K: Kind> Piece<K> {
    fn of(element: &SyntaxElement<K>, start: TextSize, end: TextSize) -> Self {
        let old = element.as_node().and_then(|it| innermost_around(it, it.text_range()));
        Piece { range: TextRange::new(start, end), old }
    }

    /// Whether it still is and means what it did in `root`, where its text starts at `offset`.
    pub(super) fn is_intact<L: Language<Kind = K>>(
        &self,
        root: &SyntaxNode<K>,
        offset: TextSize,
    ) -> bool {
        let range = self.range + offset;
        let new = innermost_around(root, range).filter(|it| it.text_range() == range);
        if self.old.as_ref().zip(new.as_ref()).is_some_and(|(old, new)| !L::keeps_meaning(old, new))
        {
            return false;
        }

        // One token may change its role, as a name does from a variable to a field.
        match self.old.as_ref().filter(|it| only_token(it).is_none()) {
            Some(old) => new.is_some_and(|it| it.kind() == old.kind()),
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
    let base = source.indent_at(found.range().start());
    let writer = Writer::<L>::new(base, source.line_ending);
    let mut filler =
        Filler { writer, source, pieces: Vec::new(), captures: Vec::new(), copied: Vec::new() };

    let parts = parts::parts(template, found);
    let mut last_end = None;
    for (index, part) in parts.iter().enumerate() {
        match part {
            Part::Token(token) if is_whitespace(token) => {
                if !filler.has_gap() {
                    filler.writer.token(token, "", base);
                }
            }
            Part::Token(token) => {
                // Tokens that touch in the template stay together.
                if last_end != Some(token.text_range().start()) {
                    filler.writer.separate_from(token.text());
                }
                filler.writer.token(token, "", base);
                last_end = Some(token.text_range().end());
            }
            Part::Hole(mark, capture) if needs_parens(template, mark, capture) => {
                filler.parenthesized(capture, Extent::of(capture, found, source));
            }
            Part::Hole(_, capture) => {
                let extent = Extent::of(capture, found, source);
                filler.capture(capture, extent.with_gaps(&parts, index, found.range(), source));
            }
        }
    }

    let Filler { writer, pieces, captures, copied, .. } = filler;
    let is_lost = |it: &SyntaxToken<_>| {
        is_comment(it) && !copied.iter().any(|kept| kept.range.contains_range(it.text_range()))
    };
    let removes = template.range.is_empty();
    if !removes && source.tokens_in(found.range()).any(|it| is_lost(&it)) {
        return None;
    }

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
    /// For each of those, what it is of the old text.
    copied: Vec<Extent>,
}

impl<L: Language> Filler<'_, L> {
    /// Whether the text ends with a capture that has brought its own gap.
    fn has_gap(&self) -> bool {
        self.copied.last().is_some_and(|it| it.has_gap_after)
            && self.captures.last().is_some_and(|it| it.end() == TextSize::of(&self.writer.text))
    }

    fn parenthesized(&mut self, capture: &Capture<L::Kind>, extent: Extent) {
        self.writer.separate_from("(");
        self.writer.punctuation("(");
        self.capture(capture, extent);
        self.writer.separate_from(")");
        self.writer.punctuation(")");
    }

    /// Copies the text of `extent`, which is that of `capture` and its comments.
    fn capture(&mut self, capture: &Capture<L::Kind>, extent: Extent) {
        let mut tokens = self.source.tokens_in(extent.range).peekable();
        if extent.has_gap_before {
            self.writer.drop_gap();
        }
        if let Some(first) = tokens.peek() {
            self.writer.separate_from(first.text());
        }

        let first_line = capture.range().filter(|_| !extent.has_gap_before).unwrap_or(extent.range);
        let old_indent = self.source.indent_at(first_line.start());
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
        self.copied.push(extent);
    }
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
    !trial.diagnostics().is_empty() || !piece.is_intact::<L>(&trial.syntax(), start)
}
