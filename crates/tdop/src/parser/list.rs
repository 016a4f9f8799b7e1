//! The driver for separated lists.

use crate::{Diagnostic, Grammar, Kind, KindSet, Parser, TextEdit, TextRange};

/// The shape of a separated list, for [`Parser::list`].
#[derive(Debug, Clone, Copy)]
pub struct List<K: Kind> {
    element: &'static str,
    separator: K,
    close: K,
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
            close,
            recovery: &KindSet::EMPTY,
            trailing_separator: true,
            may_be_empty: true,
        }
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
        if !list.may_be_empty && self.at(list.close) {
            self.error_expected(list.element);
        }
        self.list_elements(list, element);
    }

    #[inline]
    fn list_elements(&mut self, list: &List<G::Kind>, mut element: impl FnMut(&mut Self)) {
        while !self.at(list.close) {
            let start = self.pos;
            element(self);
            if self.pos == start && !self.recover_element(list) {
                return;
            }
            if !self.list_separator(list, &mut element) {
                return;
            }
        }
    }

    /// Parses the rest of a list whose first element the caller has parsed.
    #[inline]
    pub fn list_tail(&mut self, list: &List<G::Kind>, mut element: impl FnMut(&mut Self)) {
        if self.list_separator(list, &mut element) {
            self.list_elements(list, element);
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
        self.delimited((open, list.close), list.recovery, |p| p.list(list, element));
    }

    /// Moves past the next separator. False if the list ends instead.
    #[inline]
    fn list_separator(
        &mut self,
        list: &List<G::Kind>,
        element: &mut impl FnMut(&mut Self),
    ) -> bool {
        if self.at(list.close) || !self.at(list.separator) && !self.recover_separator(list, element)
        {
            return false;
        }
        self.bump();
        if !list.trailing_separator && self.at(list.close) {
            self.error_expected(list.element);
        }
        true
    }

    #[cold]
    fn recover_element(&mut self, list: &List<G::Kind>) -> bool {
        if self.list_gives_way(list) {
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
        element: &mut dyn FnMut(&mut Self),
    ) -> bool {
        while !self.at(list.separator) {
            if self.list_gives_way(list) {
                return false;
            }
            let (start, reported) = (self.pos, self.notes.diagnostics.len());
            let gap = TextRange::empty(self.previous_range().end());
            let separator = list.separator.describe();
            self.error_expected(&format!("{separator} or {}", list.close.describe()));
            let (was_reported, checkpoint) =
                (self.notes.diagnostics.len() > reported, self.checkpoint());
            element(self);
            if self.pos == start {
                self.bump_into(G::Kind::ERROR);
            } else if was_reported && !self.failed_since(checkpoint) {
                // A whole element follows, so it is the separator that was forgotten.
                let message = format!("expected {separator} before {}", list.element);
                let mut error = Diagnostic::error("missing-separator", gap, message);
                if let Some(text) = list.separator.text() {
                    error = error.with_fix(
                        format!("Insert `{text}`"),
                        [TextEdit::insert(gap.start(), text)],
                    );
                }
                self.notes.diagnostics[reported] = error;
            }
        }
        true
    }

    fn list_gives_way(&self, list: &List<G::Kind>) -> bool {
        self.at(list.close) || self.at_any(list.recovery) || self.at_awaited()
    }
}
