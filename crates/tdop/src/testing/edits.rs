//! Reparsing after random edits.

use fastrand::Rng;

use super::{
    damage::{Sample, Vocabulary},
    invariants::check_parse,
    report::Report,
};
use crate::{Language, Parse, TextEdit, TextRange, TextSize};

/// After this many edits another text is taken, so that it is not all errors.
const CHAIN: usize = 8;
/// Making a fault small is slow, so testing ends after this many.
const MAX_FAULTS: usize = 10;

pub(super) struct Edits<'a> {
    pub(super) samples: &'a [Sample<'a>],
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) random: &'a mut Rng,
    pub(super) report: &'a mut Report,
}

impl Edits<'_> {
    pub(super) fn check<L: Language>(&mut self, count: usize) {
        let fault_limit = self.report.faults.len() + MAX_FAULTS;
        while self.report.reparses < count && self.report.faults.len() < fault_limit {
            if let Err(fault) = self.chain::<L>(CHAIN.min(count - self.report.reparses)) {
                self.report.faults.push(fault);
            }
        }
    }

    /// Edits one text again and again, each time from the last reparse.
    fn chain<L: Language>(&mut self, length: usize) -> Result<(), String> {
        let sample = &self.samples[self.random.usize(..self.samples.len())];
        // Short texts are quick to parse, and more of their edits are near an edge.
        let is_whole = self.random.u8(..3) == 0;
        let mut text =
            if is_whole { sample.text } else { sample.piece(self.random, 30) }.to_owned();
        let mut parse = L::parse(&text);

        let mut undo = None;
        for _ in 0..length {
            let mend = undo.take().filter(|_| self.random.u8(..3) == 0);
            let edit = mend.unwrap_or_else(|| self.vocabulary.edit(&text, sample, self.random));
            let case = Case::new(&text, &edit);
            self.report.reparses += 1;

            let Some(reparsed) = case.reparse::<L>(&parse) else {
                return Err(case.describe::<L>());
            };
            let inserted = TextRange::at(edit.range().start(), TextSize::of(edit.text()));
            undo = Some(TextEdit::replace(inserted, &case.old));
            text = case.new_text();
            parse = reparsed;
        }
        check_parse(&parse, &text).map_err(|breach| format!("{breach}, in {text:?}"))
    }
}

/// An edit that turns `old` into `new`, and the text around it.
#[derive(Clone)]
struct Case {
    before: String,
    old: String,
    new: String,
    after: String,
}

impl Case {
    fn new(text: &str, edit: &TextEdit) -> Self {
        Case {
            before: text[..edit.range().start().into()].to_owned(),
            old: text[edit.range()].to_owned(),
            new: edit.text().to_owned(),
            after: text[edit.range().end().into()..].to_owned(),
        }
    }

    fn range(&self) -> TextRange {
        TextRange::at(TextSize::of(&self.before), TextSize::of(&self.old))
    }

    fn old_text(&self) -> String {
        format!("{}{}{}", self.before, self.old, self.after)
    }

    fn new_text(&self) -> String {
        format!("{}{}{}", self.before, self.new, self.after)
    }

    /// The reparse of `old`, if it is right.
    fn reparse<L: Language>(&self, old: &Parse<L::Kind>) -> Option<Parse<L::Kind>> {
        let reparsed = L::reparse(old, self.range(), &self.new).ok()?;
        (reparsed == L::parse(&self.new_text())).then_some(reparsed)
    }

    fn fails<L: Language>(&self) -> bool {
        self.reparse::<L>(&L::parse(&self.old_text())).is_none()
    }

    fn describe<L: Language>(mut self) -> String {
        let mut history = ", after earlier reparses";
        if self.fails::<L>() {
            history = "";
            self.shrink::<L>(|case| &mut case.before);
            self.shrink::<L>(|case| &mut case.after);
            self.shrink::<L>(|case| &mut case.new);
            self.shrink::<L>(|case| &mut case.before);
        }

        let edit = format!("{:?} becomes {:?} in {:?}", self.range(), self.new, self.old_text());
        format!("the reparse differs from a fresh parse when {edit}{history}")
    }

    /// Cuts ever smaller pieces out of one part, as long as the fault stays.
    fn shrink<L: Language>(&mut self, part: fn(&mut Case) -> &mut String) {
        let mut size = part(self).len();
        while size > 0 {
            let mut start = 0;
            while start < part(self).len() {
                let end = part(self).ceil_char_boundary(start + size);
                let mut smaller = self.clone();
                part(&mut smaller).replace_range(start..end, "");
                if smaller.fails::<L>() { *self = smaller } else { start = end }
            }
            size /= 2;
        }
    }
}
