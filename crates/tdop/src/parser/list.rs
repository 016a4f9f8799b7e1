//! The driver for separated lists.

use crate::{Diagnostic, Grammar, Kind, KindSet, Parser, TextEdit, TextRange};

/// The shape of a separated list, for [`Parser::list`].
#[derive(Debug, Clone, Copy)]
pub struct List<K: Kind> {
    element: &'static str,
    separator: K,
    other_separators: &'static KindSet<K>,
    /// `EOF` if there is none.
    close: K,
    is_bare: bool,
    follows_indentation: bool,
    recovery: &'static KindSet<K>,
    trailing_separator: bool,
    may_be_empty: bool,
}

impl<K: Kind> List<K> {
    /// A list that ends before `close`. `element` names an element in messages: "an argument".
    pub const fn new(element: &'static str, separator: K, close: K) -> Self {
        List {
            element,
            separator,
            other_separators: &KindSet::EMPTY,
            close,
            is_bare: false,
            follows_indentation: false,
            recovery: &KindSet::EMPTY,
            trailing_separator: true,
            may_be_empty: true,
        }
    }

    /// A list without a closing token, as in `return a, b`. It ends where no separator follows
    /// an element.
    pub const fn bare(element: &'static str, separator: K) -> Self {
        List { is_bare: true, ..Self::new(element, separator, K::EOF) }
    }

    /// Lets any of `others` stand for the separator, as in `{a, b; c}`.
    #[must_use]
    pub const fn other_separators(mut self, others: &'static KindSet<K>) -> Self {
        self.other_separators = others;
        self
    }

    /// Makes a broken list give up at a line that is indented no deeper than its first. That
    /// suits a language in which no token marks the end of a statement.
    #[must_use]
    pub const fn recover_by_indentation(mut self) -> Self {
        self.follows_indentation = true;
        self
    }

    /// Sets the tokens at which a broken list gives up, such as the end of a statement.
    #[must_use]
    pub const fn recovery(mut self, recovery: &'static KindSet<K>) -> Self {
        self.recovery = recovery;
        self
    }

    /// Makes a list without elements an error.
    #[must_use]
    pub const fn non_empty(mut self) -> Self {
        self.may_be_empty = false;
        self
    }

    /// Makes a separator after the last element an error.
    #[must_use]
    pub const fn no_trailing_separator(mut self) -> Self {
        self.trailing_separator = false;
        self
    }
}

impl<G: Grammar> Parser<'_, G> {
    /// Parses elements and separators up to, but not including, the list's closing token.
    ///
    /// `element` consumes nothing if no element starts at the current token. The driver reports
    /// missing elements and separators, skips what fits nowhere, and gives way when an outer
    /// [`delimited`](Self::delimited) can use the token.
    #[inline]
    pub fn list(&mut self, list: &List<G::Kind>, element: impl FnMut(&mut Self)) {
        let before = self.consumed;
        if !list.may_be_empty && self.at(list.close) {
            self.error_expected(list.element);
        }
        self.list_elements(list, before, element);
    }

    /// `before` is the number of tokens before the list.
    #[inline]
    fn list_elements(
        &mut self,
        list: &List<G::Kind>,
        before: usize,
        mut element: impl FnMut(&mut Self),
    ) {
        while !self.at(list.close) {
            let start = self.pos;
            element(self);
            if self.pos == start && !self.recover_element(list, before) {
                return;
            }
            if !self.list_separator(list, before, &mut element) {
                return;
            }
        }
    }

    /// Parses the rest of a list whose first element the caller has parsed.
    #[inline]
    pub fn list_tail(&mut self, list: &List<G::Kind>, mut element: impl FnMut(&mut Self)) {
        let before = self.consumed;
        if self.list_separator(list, before, &mut element) {
            self.list_elements(list, before, element);
        }
    }

    /// Expects `open`, parses a list, and expects its closing token.
    #[inline]
    pub fn delimited_list(
        &mut self,
        open: G::Kind,
        list: &List<G::Kind>,
        element: impl FnMut(&mut Self),
    ) {
        // A list that has given up at a line must not go on to look for its closing token.
        let recovery = if list.follows_indentation { &KindSet::ALL } else { list.recovery };
        self.delimited((open, list.close), recovery, |p| p.list(list, element));
    }

    /// Moves past the next separator. False if the list ends instead.
    #[inline]
    fn list_separator(
        &mut self,
        list: &List<G::Kind>,
        before: usize,
        element: &mut impl FnMut(&mut Self),
    ) -> bool {
        if self.at(list.close)
            || !self.at(list.separator) && !self.recover_separator(list, before, element)
        {
            return false;
        }
        self.bump();
        if !list.trailing_separator && self.at(list.close) {
            self.error_expected(list.element);
        }
        true
    }

    fn at_separator(&self, list: &List<G::Kind>) -> bool {
        self.at(list.separator) || self.at_any(list.other_separators)
    }

    /// Reports a missing element. False if the list ends instead.
    #[cold]
    fn recover_element(&mut self, list: &List<G::Kind>, before: usize) -> bool {
        if list.is_bare {
            let is_first = self.consumed == before;
            let may_end = if is_first { list.may_be_empty } else { list.trailing_separator };
            if !may_end || self.at_separator(list) {
                self.error_expected(list.element);
            }
            return self.at_separator(list);
        }

        if self.list_gives_way(list, before) {
            return false;
        }
        self.error_expected(list.element);
        true
    }

    /// Reads on to the next separator, keeping any elements on the way. False if there is none.
    #[cold]
    fn recover_separator(
        &mut self,
        list: &List<G::Kind>,
        before: usize,
        element: &mut dyn FnMut(&mut Self),
    ) -> bool {
        while !self.at_separator(list) {
            if list.is_bare || self.list_gives_way(list, before) {
                return false;
            }
            self.unseparated_element(list, element);

            if list.follows_indentation && !self.at_separator(list) && !self.at(list.close) {
                // These may be statements and no elements at all, so one error is enough.
                self.quiet_until = self.quiet_until.max(self.pos + 1);
            }
        }
        true
    }

    /// Parses an element, or else skips a token, where a separator should be.
    fn unseparated_element(&mut self, list: &List<G::Kind>, element: &mut dyn FnMut(&mut Self)) {
        let start = self.pos;
        let gap = TextRange::empty(self.previous_range().end());
        let separator = list.separator.describe();
        let reported = self.notes.diagnostics.len();
        self.error_expected(&format!("{separator} or {}", list.close.describe()));
        let was_reported = self.notes.diagnostics.len() > reported;

        let checkpoint = self.checkpoint();
        element(self);
        if self.pos == start {
            self.bump_into(G::Kind::ERROR);
            return;
        }

        // The message depends on all of the element, which may hold a block.
        self.notes.indivisible.push(self.span(start..self.consumed));
        if was_reported && !self.failed_since(checkpoint) {
            // A whole element follows, so it is the separator that was forgotten.
            let message = format!("expected {separator} before {}", list.element);
            let mut error = Diagnostic::error("missing-separator", gap, message);
            if let Some(text) = list.separator.text() {
                let edit = TextEdit::insert(gap.start(), text);
                error = error.with_suggestion(format!("Insert `{text}`"), [edit]);
            }
            self.notes.diagnostics[reported] = error;
        }
    }

    fn list_gives_way(&mut self, list: &List<G::Kind>, before: usize) -> bool {
        self.at(list.close)
            || self.at_recovery(list.recovery)
            || self.at_awaited()
            || list.follows_indentation && self.is_left_of(list, before.saturating_sub(1))
    }

    /// Whether the current line is too far left for the list after the token `opener`.
    fn is_left_of(&mut self, list: &List<G::Kind>, opener: usize) -> bool {
        self.note_lines_read(opener, self.pos);
        let Some((own, outer)) = self.line_of(self.pos).zip(self.line_of(opener)) else {
            return false;
        };

        let is_in_line_with_elements =
            || self.element_indentation(list, opener) == Some(own.indentation);
        own != outer && own.indentation <= outer.indentation && !is_in_line_with_elements()
    }

    /// The indentation of the first element, if it has a line of its own that ends in a separator.
    fn element_indentation(&self, list: &List<G::Kind>, opener: usize) -> Option<usize> {
        let first = self.skip_trivia(opener + 1).0;
        let line = self.line_of(first);
        let code = (first..self.pos).filter(|&index| !self.tokens[index].kind.is_trivia());
        let last =
            code.take_while(|&index| line.is_some() && self.line_of(index) == line).last()?;

        self.leading_indentation(first).filter(|_| self.tokens[last].kind == list.separator)
    }
}
