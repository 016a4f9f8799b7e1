//! Indents the continuation lines of a changed logical line, from the top down.

use rustc_hash::FxHashMap;
use tdop::TextSize;

use super::{
    columns::{Column, TabWidth},
    relation::{Anchor, Relation, Tie},
    words::LogicalLine,
};

pub(super) struct Placement<'a> {
    line: &'a LogicalLine,
    origin: &'a dyn Fn(TextSize) -> Option<TextSize>,
    /// The first words of the lines that stay as they are, in order.
    pinned: &'a [usize],
    /// The new column of each word so far.
    columns: Vec<Column>,
    /// The new indentation of each line so far, by its first word.
    indentations: FxHashMap<usize, String>,
    /// The words so far, by their offset in the old text.
    by_origin: FxHashMap<TextSize, usize>,
    /// How many words have been entered in `by_origin`. Few lines need it, so it is filled late.
    traced: usize,
    /// By opener, the word that was the first element of a hanging bracket in the old text.
    leaders: FxHashMap<usize, usize>,
}

impl<'a> Placement<'a> {
    pub(super) fn new(
        line: &'a LogicalLine,
        origin: &'a dyn Fn(TextSize) -> Option<TextSize>,
    ) -> Self {
        Placement {
            line,
            origin,
            pinned: &[],
            columns: Vec::with_capacity(line.words.len()),
            indentations: FxHashMap::default(),
            by_origin: FxHashMap::default(),
            traced: 0,
            leaders: FxHashMap::default(),
        }
    }

    pub(super) fn pinning(self, pinned: &'a [usize]) -> Self {
        Placement { pinned, ..self }
    }

    /// The first word and the new indentation of each continuation line, given the relation that
    /// each has inherited, if any.
    pub(super) fn place(mut self, inherited: Vec<Option<Relation>>) -> Vec<(usize, String)> {
        let line = self.line;
        let tab_width =
            inherited.iter().flatten().next().map_or(TabWidth::EIGHT, |it| it.tab_width);
        let mut inherited = inherited.into_iter();

        let mut column = 0;
        for word in 0..line.words.len() {
            if line.starts_line(word) {
                let relation = if word == 0 { None } else { inherited.next().flatten() };
                let indentation = self.indent(word, relation, tab_width);
                column = tab_width.measure(&indentation);
                self.indentations.insert(word, indentation);
            } else {
                column = tab_width.advance(column, line.space_before(word));
            }

            self.columns.push(column);
            column = tab_width.advance(column, line.text_of(word));
        }

        let placed = |word| Some((word, self.indentations.remove(&word)?));
        line.continuations().filter_map(placed).collect()
    }

    fn indent(&mut self, word: usize, inherited: Option<Relation>, tab_width: TabWidth) -> String {
        if word == 0 || self.pinned.binary_search(&word).is_ok() {
            return self.line.indentation(word).to_owned();
        }

        let relation = inherited.unwrap_or_else(|| Relation::hanging(self.line, word, tab_width));
        let (tie, anchor) = self.best_tie(word, &relation);
        if let Some(opener) = self.line.words[word].opener().filter(|_| relation.leads) {
            self.leaders.insert(opener, word);
        }

        let column = (self.columns[anchor] + tie.offset).max(0);
        let base = &self.indentations[&self.line.words[anchor].line_start()];
        match &relation.indentation {
            Some(old) if *base == tie.anchor_indentation && column == tab_width.measure(old) => {
                old.to_string()
            }
            _ => tab_width.indent_to(column, base, tie.has_tabs),
        }
    }

    /// The first tie whose anchor is still there, and the word that this anchor is now.
    fn best_tie<'r>(&mut self, word: usize, relation: &'r Relation) -> (&'r Tie, usize) {
        let mut ties = relation.aligned.iter().chain([&relation.hanging]);
        let found = ties.find_map(|tie| Some((tie, self.find(tie.anchor, word)?)));
        found.unwrap_or((&relation.hanging, 0))
    }

    /// The word above `word` that `anchor` stands for.
    fn find(&mut self, anchor: Anchor, word: usize) -> Option<usize> {
        let opener = self.line.words[word].opener();
        match anchor {
            Anchor::Token(old_offset) => {
                self.trace_up_to(word);
                self.by_origin.get(&old_offset).copied()
            }
            Anchor::FirstElement => {
                let leader = self.leaders.get(&opener?).copied();
                leader.or(self.line.words[opener?].first_element()).filter(|&first| first < word)
            }
            Anchor::Opener => opener,
            Anchor::OpeningLine => Some(self.line.hanger(word)),
            Anchor::Statement => Some(0),
        }
    }

    fn trace_up_to(&mut self, end: usize) {
        let one = TextSize::new(1);
        for word in self.traced..end {
            // A word that replaced another is known by the byte before it.
            let offset = self.line.offset(word);
            let replaced = || Some((self.origin)(offset.checked_sub(one)?)? + one);

            if let Some(old_offset) = (self.origin)(offset).or_else(replaced) {
                self.by_origin.insert(old_offset, word);
            }
        }
        self.traced = end;
    }
}
