//! The driver for blocks of statements, and their recovery.
//!
//! Indentation never changes how valid code is parsed, because it is only read after an error:
//!
//! - A broken statement takes along the rest of its line, the deeper lines after it, and a closer
//!   that lines up with it. They are parsed, but nothing in them is reported.
//! - If a block is never closed, or a closer has no block, the mistake may be far from where it
//!   shows. The file is then parsed once more, and indentation says where.

use std::collections::HashSet;

use crate::{Diagnostic, Grammar, Kind, KindSet, Marker, Parser, parse::WHOLE_TEXT};

/// The shape of a language's blocks, which end at a token such as `end`, `else` or `}`.
///
/// Parse the whole text with [`Parser::file`], each body with [`Parser::block`], and the token
/// after the last body with [`Parser::end_block`]. A lost or surplus keyword then costs one
/// error, in the place that the indentation suggests.
///
/// ```
/// # use tdop::{Block, Grammar, Led, Nud, Operator, Parser, kind_set};
/// # tdop::kinds! { enum K { trivia {} tokens { LOOP_KW, END_KW } nodes { BLOCK, LOOP } } }
/// # use K::*;
/// # #[derive(Clone)] struct Loops;
/// # impl Grammar for Loops {
/// #     type Kind = K;
/// #     fn nud(&self, _: Operator<'_, K>) -> Option<Nud<Self>> { None }
/// #     fn led(&self, _: Operator<'_, K>) -> Option<Led<Self>> { None }
/// # }
/// const BODY: Block<Loops> = Block::new(BLOCK, &kind_set![END_KW], statement);
///
/// fn statement(p: &mut Parser<Loops>) {
///     let marker = p.start();
///     if p.eat(LOOP_KW) {
///         p.block(&BODY, marker);
///         p.end_block(marker, END_KW);
///         marker.complete(p, LOOP);
///     }
/// }
/// ```
pub struct Block<G: Grammar> {
    node: G::Kind,
    closers: &'static KindSet<G::Kind>,
    statement: fn(&mut Parser<'_, G>),
}

impl<G: Grammar> Block<G> {
    /// Blocks of the kind `node`, which end before any of `closers`. `statement` consumes nothing
    /// if no statement starts at the current token.
    pub const fn new(
        node: G::Kind,
        closers: &'static KindSet<G::Kind>,
        statement: fn(&mut Parser<'_, G>),
    ) -> Self {
        Block { node, closers, statement }
    }
}

/// What the parser knows about the blocks of its text. Tokens are given by their indices.
#[derive(Default)]
pub(super) struct BlockState {
    closed: Vec<ClosedBlock>,
    hints: Hints,
}

struct ClosedBlock {
    header: usize,
    closer: usize,
}

/// Where the second pass may follow the indentation.
#[derive(Default)]
struct Hints {
    /// How many more times; once the blocks balance, odd indentation is only a matter of style.
    left: usize,
    /// The blocks before this token are not to blame.
    from: usize,
    /// The headers that the first pass paired with a closer of the same indentation.
    trusted: HashSet<usize>,
}

/// What the indentation says about the current token.
#[derive(PartialEq)]
enum Hint {
    /// The block should have been closed before it.
    Outside,
    /// It is a closer, but not this block's.
    Stray,
}

impl<G: Grammar> Parser<'_, G> {
    /// Parses statements to the end of the text, as children of the root.
    ///
    /// If the blocks do not balance it parses them twice, each time from a clone of the grammar.
    pub fn file(&mut self, block: &Block<G>)
    where
        G: Clone,
    {
        let start = self.checkpoint();
        let grammar = self.grammar.clone();
        let trace = self.trace.clone();
        let parse_again = |p: &mut Self, hints| {
            p.rewind(start);
            p.grammar = grammar.clone();
            p.trace.clone_from(&trace);
            p.blocks = BlockState { closed: Vec::new(), hints };
            p.top_level(block);
            p.notes.indivisible.push(WHOLE_TEXT);
        };

        let Some(suspect) = self.top_level(block) else { return };
        let errors_without_hints = self.notes.diagnostics.len();
        let hints = self.hints_from(suspect);
        parse_again(self, hints);

        if self.notes.diagnostics.len() > errors_without_hints {
            parse_again(self, Hints::default());
        }
    }

    /// Parses statements up to a closer, as a node that holds its first and last comments.
    /// `header` is the start of the statement or expression that the block is a part of.
    pub fn block(&mut self, block: &Block<G>, header: Marker) {
        let marker = self.start();
        let header_failed = self.statement_failed;

        self.nested(|p| {
            while !p.at_end() {
                let hint = p.take_hint(block, header.first_token());
                if hint == Some(Hint::Outside) || hint.is_none() && p.at_any(block.closers) {
                    break;
                }
                p.block_item(block);
            }
        });

        self.statement_failed = header_failed;
        marker.complete_with_comments(self, block.node);
    }

    /// Expects `closer`, which ends the last [`block`](Self::block) of `header`.
    pub fn end_block(&mut self, header: Marker, closer: G::Kind) -> bool {
        let header = header.first_token();
        let is_outside = self.blocks.hints.left > 0 && self.is_outside(header, true);
        if self.at(closer) && !is_outside {
            self.blocks.closed.push(ClosedBlock { header, closer: self.pos });
            self.bump();
            return true;
        }

        self.blocks.hints.left -= usize::from(is_outside);
        self.error_unclosed_block(header, closer);
        false
    }

    /// Parses one statement of a block, and recovers if it is broken. This is what
    /// [`Reparse::item`](crate::Reparse::item) calls.
    #[inline]
    pub fn block_item(&mut self, block: &Block<G>) {
        let first = self.pos;
        self.statement_failed = false;

        if self.at_any(block.closers) {
            self.skip_stray_closer();
        } else {
            self.step(block.statement);
        }

        if self.statement_failed {
            self.skip_remains(block, first);
        }
    }

    /// Parses all statements. If the blocks do not balance, gives the last unindented statement
    /// that starts before that shows.
    fn top_level(&mut self, block: &Block<G>) -> Option<usize> {
        let mut suspect = 0;
        let mut is_balanced = true;
        while !self.at_end() {
            let is_unindented = self.leading_indentation(self.pos) == Some(0);
            if is_balanced && is_unindented && !self.at_any(block.closers) {
                suspect = self.pos;
            }

            let noted = self.notes.indivisible.len();
            self.block_item(block);
            is_balanced &= !self.notes.indivisible[noted..].contains(&WHOLE_TEXT);
        }
        (!is_balanced).then_some(suspect)
    }

    fn hints_from(&self, from: usize) -> Hints {
        let indentation = |index| self.line_of(index).map(|line| line.indentation);
        let closed = self.blocks.closed.iter();
        let aligned = closed.filter(|it| indentation(it.header) == indentation(it.closer));
        Hints {
            left: self.notes.indivisible.iter().filter(|it| **it == WHOLE_TEXT).count(),
            from,
            trusted: aligned.map(|it| it.header).collect(),
        }
    }

    #[inline]
    fn take_hint(&mut self, block: &Block<G>, header: usize) -> Option<Hint> {
        if self.blocks.hints.left == 0 {
            return None;
        }

        let at_closer = self.at_any(block.closers);
        if self.is_outside(header, at_closer) {
            return Some(Hint::Outside);
        }
        let is_stray = at_closer && self.is_stray(header);
        self.blocks.hints.left -= usize::from(is_stray);
        is_stray.then_some(Hint::Stray)
    }

    /// The indentation of `header`, if its block may be the one that is out of balance.
    fn suspect_indentation(&self, header: usize) -> Option<usize> {
        let hints = &self.blocks.hints;
        if header < hints.from || hints.trusted.contains(&header) {
            return None;
        }
        Some(self.line_of(header)?.indentation)
    }

    /// Whether the current token starts a line too far left to be in the block of `header`.
    fn is_outside(&self, header: usize, is_closer: bool) -> bool {
        let Some(outer) = self.suspect_indentation(header) else { return false };
        match self.leading_indentation(self.pos) {
            Some(own) if is_closer => own < outer,
            Some(own) => own <= outer,
            None => false,
        }
    }

    /// Whether the current closer is too far right to belong to `header`.
    fn is_stray(&self, header: usize) -> bool {
        let Some(outer) = self.suspect_indentation(header) else { return false };
        let is_deeper = self.line_of(self.pos).is_some_and(|line| line.indentation > outer);
        // After valid code on the same line, a closer says nothing about its own indentation.
        is_deeper && (self.leading_indentation(self.pos).is_some() || self.is_recovering())
    }

    #[cold]
    fn error_unclosed_block(&mut self, header: usize, closer: G::Kind) {
        self.notes.indivisible.push(WHOLE_TEXT);
        if self.statement_failed {
            // A broken header may never have been meant to open a block.
            return;
        }

        let message = match self.at(closer) {
            true => format!("expected {} before this less indented one", closer.describe()),
            false => format!("expected {}, found {}", closer.describe(), self.describe_current()),
        };
        let error = Diagnostic::error("unclosed-block", self.error_range(), message);
        self.error(error.with_label(self.span(header..header + 1), "opened here"));
    }

    #[cold]
    fn skip_stray_closer(&mut self) {
        self.notes.indivisible.push(WHOLE_TEXT);
        if !self.is_recovering() && self.closes_broken_header() {
            self.quiet_until = self.quiet_until.max(self.pos + 1);
        }

        let message = format!("this {} has no block to close", self.describe_current());
        self.error(Diagnostic::error("unexpected-token", self.error_range(), message));
        self.bump_into(G::Kind::ERROR);
    }

    /// Whether all lines since the last error are deeper than the current one, as if the error
    /// were in the header of a block.
    fn closes_broken_header(&self) -> bool {
        let Some(error) = self.notes.diagnostics.last() else { return false };
        let Some(line) = self.line_of(self.pos) else { return false };
        let error_end = u32::from(error.range().end());

        let since = (0..self.pos).rev().take_while(|&index| self.tokens[index].start >= error_end);
        let mut indentations = since.filter_map(|index| self.leading_indentation(index)).peekable();
        indentations.peek().is_some() && indentations.all(|own| own > line.indentation)
    }

    /// Quietly parses what is left of the broken statement that starts at the token `first`.
    #[cold]
    fn skip_remains(&mut self, block: &Block<G>, first: usize) {
        let Some(line) = self.line_of(first) else { return self.note_lines_read(first, first) };
        let end = self.end_of_remains(block, line.indentation);
        self.note_lines_read(first, end);
        if self.pos < end {
            self.quiet_until = self.quiet_until.max(end + 1);
        }

        while self.pos < end {
            if !self.at_any(block.closers) {
                self.step(block.statement);
            } else if self.line_of(self.pos) == Some(line) {
                // A block may have been opened earlier on this line.
                break;
            } else {
                self.skip_stray_closer();
            }
        }
    }

    /// The first token from here on that starts a line no deeper than `indentation`, but for
    /// closers that line up with it after deeper lines.
    fn end_of_remains(&self, block: &Block<G>, indentation: usize) -> usize {
        let eof = self.tokens.len() - 2;
        let mut has_body = false;
        for index in self.pos..eof {
            let Some(own) = self.leading_indentation(index) else { continue };
            let closes_body = has_body && block.closers.contains(self.tokens[index].kind);
            if own < indentation || own == indentation && !closes_body {
                return index;
            }
            has_body = true;
        }
        eof
    }
}
