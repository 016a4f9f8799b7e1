//! The service that any [`Language`] gets.

use std::marker::PhantomData;

use tdop::{
    Diagnostic, Language, Parse, TextRange, TextSize,
    ide::{self, Fold, Highlight},
};

use crate::{
    document::Document,
    service::{Analysis, Service},
};

pub(crate) struct SyntaxOnly<L>(pub(crate) PhantomData<fn() -> L>);

impl<L: Language> Service for SyntaxOnly<L> {
    fn name(&self) -> &str {
        L::NAME
    }

    fn extensions(&self) -> &[&str] {
        L::EXTENSIONS
    }

    fn open(&self, document: &Document) -> Box<dyn Analysis> {
        Box::new(Tree::<L> { parse: L::parse(document.text()) })
    }
}

struct Tree<L: Language> {
    parse: Parse<L::Kind>,
}

impl<L: Language> Analysis for Tree<L> {
    fn edit(&mut self, document: &Document, range: TextRange, new_text: &str) {
        let reparsed = L::reparse(&self.parse, range, new_text);
        self.parse = reparsed.unwrap_or_else(|_| L::parse(document.text()));
    }

    fn diagnostics(&self, _: &Document) -> Vec<Diagnostic> {
        L::check(&self.parse)
    }

    fn folds(&self) -> Vec<Fold> {
        ide::folds::<L>(&self.parse.syntax())
    }

    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange> {
        ide::selection_ranges::<L>(&self.parse.syntax(), offset)
    }

    fn highlights(&self, _: TextRange) -> Vec<Highlight> {
        ide::highlights::<L>(&self.parse.syntax())
    }
}
