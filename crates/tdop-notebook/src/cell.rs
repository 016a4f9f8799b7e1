//! A code cell, and its place in the module.

use tdop::{LineIndex, TextEdit, TextRange, TextSize};

use crate::{
    code::Code,
    json::{CodeCell, Source},
    text::{overlaps, words},
};

#[derive(Debug)]
pub(crate) struct Cell {
    /// Its place among all the cells, from 1.
    pub(crate) number: u32,
    /// Its source in the module, where a line ending follows.
    pub(crate) range: TextRange,
    pub(crate) source: Source,
    pub(crate) lines: LineIndex,
    pub(crate) code: Code,
}

/// Edits of a cell's source, in order, with ranges from its start.
pub(crate) struct CellEdits<'c> {
    pub(crate) cell: &'c Cell,
    pub(crate) edits: Vec<TextEdit>,
}

impl Cell {
    pub(crate) fn new(CodeCell { number, source }: CodeCell, start: TextSize) -> Self {
        Cell {
            number,
            range: TextRange::at(start, TextSize::of(&source.text)),
            lines: LineIndex::new(&source.text),
            code: Code::new(&source.text),
            source,
        }
    }

    /// What the module's tree does not show, in the module: the magics and the broken code.
    pub(crate) fn hidden(&self) -> impl Iterator<Item = TextRange> {
        let broken = &self.code.broken;
        let magics = self.code.masked.magics.iter().filter(|&&it| !overlaps(broken, it));
        magics.chain(broken).map(|it| *it + self.range.start())
    }

    /// The words in what is hidden, any of which may be a variable. `module` is the notebook's text.
    pub(crate) fn mentions(&self, module: &str) -> impl Iterator<Item = TextRange> {
        self.hidden().flat_map(move |hidden| {
            let starts_with_magic_name = module[hidden].starts_with('%');
            words(module, hidden).skip(starts_with_magic_name.into())
        })
    }

    /// The code after `edits`, unless IPython would find other magics or more errors in it.
    pub(crate) fn read_back(&self, edits: &[TextEdit]) -> Option<Code> {
        let source = TextEdit::apply_all(&self.source.text, edits).ok()?;
        let code = Code::new(&source);

        let old_magics = self.code.masked.magics.iter().map(|&it| &self.source.text[it]);
        let new_magics = code.masked.magics.iter().map(|&it| &source[it]);
        let has_same_magics = old_magics.eq(new_magics)
            && code.masked.has_cell_magic() == self.code.masked.has_cell_magic();

        let is_sound = has_same_magics && code.error_count() <= self.code.error_count();
        is_sound.then_some(code)
    }
}
