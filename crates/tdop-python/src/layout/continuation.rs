//! Continuation lines keep their relation to their bracket when the code around them changes.
//!
//! A logical line is read into `words`. The `relation` of each continuation line is taken from the
//! old text, and `placement` evaluates it in the new one.

mod columns;
mod levels;
mod placement;
mod relation;
mod respacing;
mod words;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tdop::{TextEdit, TextRange, TextSize};

pub use self::respacing::Respacing;
use self::{placement::Placement, relation::Relation, words::LogicalLine};
use crate::SyntaxNode;

/// The edits of the `new` text, in order and of whitespace only, that give each continuation line
/// the relation to its bracket that it had in the `old` text.
///
/// A line that was aligned with its bracket, with the first element or with another token follows
/// that. Any other line hangs: it keeps its offset from the line on which the bracket opens. Lines
/// inside strings never move.
///
/// `changed` holds sorted ranges of the new text, which may be empty; only the logical lines that
/// they touch are looked at. `origin` gives the offset in the old text that a byte of the new text
/// was copied from. A line is known by the origin of the last byte of the line ending before it. If
/// that has none, the line hangs as it does in the new text.
///
/// ```
/// use tdop::{TextEdit, TextRange, TextSize};
/// use tdop_python::{layout, parse};
///
/// let old = parse("f(a,\n  b)\n");
/// let new = parse("fun(a,\n  b)\n");
/// let origin = |offset: TextSize| offset.checked_sub(2.into()).filter(|it| *it > 0.into());
///
/// let edits = layout::realign(&old.syntax(), &new.syntax(), &[TextRange::up_to(3.into())], origin);
/// assert_eq!(TextEdit::apply_all("fun(a,\n  b)\n", &edits)?, "fun(a,\n    b)\n");
/// # Ok::<(), tdop::EditError>(())
/// ```
pub fn realign(
    old: &SyntaxNode,
    new: &SyntaxNode,
    changed: &[TextRange],
    origin: impl Fn(TextSize) -> Option<TextSize>,
) -> Vec<TextEdit> {
    let mut old = OldText::new(old);
    let mut edits = Vec::new();

    for line in touched_lines(new, changed).filter(LogicalLine::is_continued) {
        let inherited = |index| old.relation_after(origin(line.line_ending_before(index))?);
        let inherited: Vec<_> = line.continuations().map(inherited).collect();

        for (index, indentation) in Placement::new(&line, &origin).place(inherited) {
            let start = line.indentation_start(index);
            edits.extend(TextEdit::between(start, line.indentation(index), &indentation));
        }
    }
    edits
}

/// The logical lines that `changed` touches, each once.
fn touched_lines(root: &SyntaxNode, changed: &[TextRange]) -> impl Iterator<Item = LogicalLine> {
    let mut changed = changed.iter().peekable();
    let mut read_to = root.text_range().start();

    std::iter::from_fn(move || {
        while read_to < root.text_range().end() {
            while changed.next_if(|range| range.end() < read_to).is_some() {}
            let range = **changed.peek()?;

            let found = LogicalLine::around(root, range.start().max(read_to))?;
            read_to = found.extent.end();
            if found.line.range().intersect(range).is_some() {
                return Some(found.line);
            }
        }
        None
    })
}

/// The relations in the old text. Each logical line is read once, when it is first asked about.
struct OldText<'a> {
    root: &'a SyntaxNode,
    /// The end of each part that has been read, by its start.
    read: BTreeMap<TextSize, TextSize>,
    /// By the last byte of the line ending before the line.
    relations: FxHashMap<TextSize, Relation>,
}

impl<'a> OldText<'a> {
    fn new(root: &'a SyntaxNode) -> Self {
        OldText { root, read: BTreeMap::new(), relations: FxHashMap::default() }
    }

    /// The relation of the line after `line_ending`, if that is a continuation line.
    fn relation_after(&mut self, line_ending: TextSize) -> Option<Relation> {
        if !self.has_read(line_ending) {
            let found = LogicalLine::around(self.root, line_ending)?;
            self.read.insert(found.extent.start(), found.extent.end());

            let endings = found.line.continuations().map(|it| found.line.line_ending_before(it));
            self.relations.extend(endings.zip(relation::describe(&found.line)));
        }
        self.relations.get(&line_ending).cloned()
    }

    fn has_read(&self, offset: TextSize) -> bool {
        self.read.range(..=offset).next_back().is_some_and(|(_, end)| offset < *end)
    }
}
