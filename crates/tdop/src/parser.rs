//! The event parser: a cursor over tokens that records which runs of them are nodes.

mod block;
mod lines;
mod list;
mod marker;
mod recovery;

use std::ops::Range;

pub use block::Block;
use block::BlockState;
pub use list::List;
pub(crate) use marker::Event;
pub use marker::{Checkpoint, Completed, Marker};

use crate::{
    Grammar, Kind, KindSet, MAX_DEPTH, Parse, TextRange, Tokens, parse::Notes, pratt::Recorder,
    sink, spare, tokens::Token,
};

/// Above this depth of recursion the stack is checked, and grown if it is short.
const UNCHECKED_DEPTH: usize = 24;

/// What recovery has asked that a parser which starts inside a file cannot know.
pub(crate) struct Unknowns<K> {
    /// Whether it took the start of its text for the start of a line.
    pub(crate) read_first_line: bool,
    /// The tokens for which it took it that no open bracket waits.
    pub(crate) not_awaited: Vec<K>,
}

/// Parses [`Tokens`] with the help of a [`Grammar`]. It sees no trivia.
///
/// Grammar functions [`start`](Self::start) a node, consume tokens and
/// [`complete`](Marker::complete) it; [`finish`](Self::finish) builds the tree.
pub struct Parser<'t, G: Grammar> {
    pub(crate) grammar: G,
    pub(crate) text: &'t str,
    pub(crate) tokens: Vec<Token<G::Kind>>,
    /// The index and kind of the current token, which is never trivia.
    pub(crate) pos: usize,
    current: G::Kind,
    /// The index after the last token consumed.
    consumed: usize,
    events: Vec<Event<G::Kind>>,
    /// The tokens that `bump_as` changed, with their former kinds.
    remapped: Vec<(usize, G::Kind)>,
    notes: Notes,
    /// Errors so far, the unreported ones too.
    error_count: usize,
    /// No error is reported while `pos` is below this, or in one of the lexer's stretches.
    quiet_until: usize,
    lexer_stretches: Vec<Range<usize>>,
    /// Whether the current statement of a [`Block`] has had an error outside its own blocks.
    statement_failed: bool,
    blocks: BlockState,
    pub(crate) unknowns: Unknowns<G::Kind>,
    /// The closing tokens that the open lists and groups wait for.
    awaited: Vec<G::Kind>,
    pub(crate) depth: usize,
    /// From this depth on, recursion takes the slow path, which guards the stack and traces.
    pub(crate) watched_depth: usize,
    pub(crate) trace: Option<Recorder>,
}

impl<'t, G: Grammar> Parser<'t, G> {
    /// A parser at the first token.
    pub fn new(grammar: G, mut tokens: Tokens<'t, G::Kind>) -> Self {
        tokens.seal();
        let mut parser = Parser {
            grammar,
            text: tokens.text,
            pos: 0,
            current: G::Kind::EOF,
            consumed: 0,
            events: spare::take_buffer(tokens.list.len() * 2 / 3),
            tokens: tokens.list,
            remapped: Vec::new(),
            error_count: tokens.notes.diagnostics.len(),
            notes: tokens.notes,
            quiet_until: 0,
            lexer_stretches: Vec::new(),
            statement_failed: false,
            blocks: BlockState::default(),
            unknowns: Unknowns { read_first_line: false, not_awaited: Vec::new() },
            awaited: Vec::new(),
            depth: 0,
            watched_depth: UNCHECKED_DEPTH,
            trace: None,
        };
        parser.join_current_trace();
        parser.find_lexer_stretches();
        parser.seek(0);
        parser
    }

    /// The grammar, with whatever state it keeps.
    pub fn grammar(&self) -> &G {
        &self.grammar
    }

    /// The grammar, to declare an operator for example. [`rewind`](Self::rewind) leaves it as is.
    pub fn grammar_mut(&mut self) -> &mut G {
        &mut self.grammar
    }

    /// The kind of the current token.
    #[inline]
    pub fn current(&self) -> G::Kind {
        self.current
    }

    /// The kind of the token `n` places after the current one.
    #[inline(always)]
    pub fn nth(&self, n: usize) -> G::Kind {
        let next = |(index, kind), _| {
            if kind == G::Kind::EOF { (index, kind) } else { self.skip_trivia(index + 1) }
        };
        (0..n).fold((self.pos, self.current), next).1
    }

    /// The kinds of the tokens from the current one to the last.
    #[inline]
    pub fn lookahead(&self) -> impl Iterator<Item = G::Kind> + use<'_, 't, G> {
        let rest = &self.tokens[self.pos..self.tokens.len() - 2];
        rest.iter().map(|token| token.kind).filter(|kind| !kind.is_trivia())
    }

    /// Whether the current token is a `kind`.
    #[inline]
    pub fn at(&self, kind: G::Kind) -> bool {
        self.current == kind
    }

    /// Whether the current token is in `kinds`.
    #[inline]
    pub fn at_any(&self, kinds: &KindSet<G::Kind>) -> bool {
        kinds.contains(self.current)
    }

    /// Whether no token is left.
    #[inline]
    pub fn at_end(&self) -> bool {
        self.at(G::Kind::EOF)
    }

    /// The text of the current token.
    #[inline]
    pub fn current_text(&self) -> &'t str {
        self.text_at(self.current_range())
    }

    /// Whether the current token is spelled `text`, as a soft keyword is asked for.
    #[inline(always)]
    pub fn at_text(&self, text: &str) -> bool {
        let (start, end) = (self.tokens[self.pos].start, self.tokens[self.pos + 1].start);
        self.text.as_bytes().get(start as usize..end as usize) == Some(text.as_bytes())
    }

    /// The range of the current token.
    #[inline]
    pub fn current_range(&self) -> TextRange {
        self.span(self.pos..self.pos + 1)
    }

    /// The range of the first token from here on that is not empty, or else the end of the text.
    pub fn upcoming_range(&self) -> TextRange {
        self.first_visible(self.pos..self.tokens.len() - 1)
            .unwrap_or(TextRange::empty(self.span(0..self.tokens.len() - 1).end()))
    }

    /// The range of the last token consumed that is not empty, or else the start of the text.
    pub fn previous_range(&self) -> TextRange {
        self.first_visible((0..self.consumed).rev()).unwrap_or_default()
    }

    /// The text in `range`, which must have come from this parser.
    #[inline]
    pub fn text_at(&self, range: TextRange) -> &'t str {
        &self.text[range]
    }

    /// Consumes the current token, unless the input is at its end.
    #[inline(always)]
    pub fn bump(&mut self) {
        if !self.at_end() {
            let next = self.pos + 1;
            self.seek(next);
            self.consumed = next;
        }
    }

    /// Consumes the current token and gives it another kind in the tree, as for a soft keyword.
    pub fn bump_as(&mut self, kind: G::Kind) {
        if !self.at_end() {
            self.remapped.push((self.pos, self.current));
            self.tokens[self.pos].kind = kind;
            self.bump();
        }
    }

    /// Consumes the current token if it is a `kind`.
    #[inline(always)]
    pub fn eat(&mut self, kind: G::Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Runs a grammar function that may recurse without passing through
    /// [`expr_bp`](Self::expr_bp), such as one for blocks, so that no input overflows the stack.
    ///
    /// Past [`MAX_DEPTH`] levels it reports one error, skips the rest of the input and gives `None`.
    #[inline]
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= MAX_DEPTH {
            self.give_up();
            return None;
        }
        self.depth += 1;
        let result = match self.depth < UNCHECKED_DEPTH {
            true => rule(self),
            false => crate::with_stack(|| rule(self)),
        };
        self.depth -= 1;
        Some(result)
    }

    /// Builds the tree under a node of the kind `root`. Tokens that the grammar left unread go
    /// into an error node.
    pub fn finish(mut self, root: G::Kind) -> Parse<G::Kind> {
        if !self.at_end() {
            self.error_expected("the end of the input");
            self.skip_until(&KindSet::EMPTY);
        }
        let end = self.tokens.len() - 2;
        self.build(root, end)
    }

    pub(crate) fn notes(&self) -> &Notes {
        &self.notes
    }

    /// Builds a tree of the first `end` tokens.
    pub(crate) fn build(mut self, root: G::Kind, end: usize) -> Parse<G::Kind> {
        self.tokens.truncate(end + 1);
        let input = sink::Input {
            text: self.text,
            tokens: std::mem::take(&mut self.tokens),
            events: std::mem::take(&mut self.events),
            shared: if self.error_count == 0 { G::CONTEXT_FREE } else { &KindSet::EMPTY },
            max_depth: MAX_DEPTH.saturating_sub(self.depth),
        };
        let (green, flattened) = sink::build::<G>(root, input);

        if let Some(range) = flattened {
            self.report_too_deep(range);
        }
        Parse::new(green, self.notes)
    }

    /// Moves to the first token from `index` on that is not trivia.
    #[inline(always)]
    fn seek(&mut self, index: usize) {
        (self.pos, self.current) = self.skip_trivia(index);
    }

    #[inline(always)]
    fn skip_trivia(&self, mut index: usize) -> (usize, G::Kind) {
        // One space is common and unpredictable, so step over it without a branch.
        index += usize::from(self.tokens[index].kind.is_trivia());
        loop {
            let kind = self.tokens[index].kind;
            if !kind.is_trivia() {
                return (index, kind);
            }
            index += 1;
        }
    }

    #[inline]
    fn span(&self, tokens: Range<usize>) -> TextRange {
        TextRange::new(self.tokens[tokens.start].start.into(), self.tokens[tokens.end].start.into())
    }

    fn first_visible(&self, indices: impl Iterator<Item = usize>) -> Option<TextRange> {
        indices
            .filter(|&index| !self.tokens[index].kind.is_trivia())
            .map(|index| self.span(index..index + 1))
            .find(|range| !range.is_empty())
    }
}
