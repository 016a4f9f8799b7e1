//! Applying the fixes of diagnostics.

use tdop::TextEdit;

use crate::{
    Changed, Notebook,
    cell::{Cell, CellEdits},
    text::overlaps,
};

impl Notebook {
    /// Makes the `edits` of the fixes that [`check`](Self::check) has found, which are in order. A
    /// cell is left as it is if they would touch a magic, or give it more errors.
    pub fn fix(&self, edits: &[TextEdit]) -> Changed {
        let changes: Vec<_> = self.cells.iter().filter_map(|it| fix_cell(it, edits)).collect();
        self.changed_by(&changes)
    }
}

fn fix_cell<'c>(cell: &'c Cell, all: &[TextEdit]) -> Option<CellEdits<'c>> {
    let first = all.partition_point(|it| it.range().start() < cell.range.start());
    let own = all[first..].iter().take_while(|it| cell.range.contains_range(it.range()));
    let edits: Vec<_> =
        own.map(|it| TextEdit::replace(it.range() - cell.range.start(), it.text())).collect();

    let touches_magic = edits.iter().any(|it| overlaps(&cell.code.masked.magics, it.range()));
    let is_sound = !edits.is_empty() && !touches_magic && cell.read_back(&edits).is_some();
    is_sound.then_some(CellEdits { cell, edits })
}
