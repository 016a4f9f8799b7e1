//! Tests a [`Language`] on its own corpus, in one call.
//!
//! ```no_run
//! # fn test<MyLanguage: tdop::Language>() {
//! let report = tdop::testing::Kit::<MyLanguage>::folder("test_data").run();
//! assert!(report.slips.percent() > 90.0);
//! # }
//! ```
//!
//! Each text, and many damaged copies, must come back from the tree byte for byte and keep
//! [the invariants](crate::tree::check_invariants). After each random edit, [`Language::reparse`] must
//! give what a fresh parse gives. The [`Report`] also measures how well the parser recovers.

mod damage;
mod edits;
mod invariants;
mod report;

use std::{marker::PhantomData, path::Path};

use fastrand::Rng;

pub use self::report::{Report, Share};
use self::{
    damage::{Sample, Vocabulary},
    edits::Edits,
    invariants::check_parse,
};
use crate::{Diagnostic, Language, TextEdit, files};

type Reference<'a> = Box<dyn FnMut(&str) -> bool + 'a>;

/// A corpus of the language `L`, and how hard to test it. Equal settings give equal results.
pub struct Kit<'a, L> {
    texts: Vec<String>,
    edits: usize,
    slips: usize,
    random: Rng,
    reference: Option<Reference<'a>>,
    report: Report,
    language: PhantomData<L>,
}

impl<'a, L: Language> Kit<'a, L> {
    /// A kit for `texts`. They need not be valid, but recovery is measured on those that are.
    pub fn new(texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Kit {
            texts: texts.into_iter().map(Into::into).collect(),
            edits: 5000,
            slips: 500,
            random: Rng::with_seed(1),
            reference: None,
            report: Report::default(),
            language: PhantomData,
        }
    }

    /// A kit for the files under `folder` that have one of the language's extensions. Bytes that
    /// are not UTF-8 become U+FFFD.
    ///
    /// # Panics
    /// If a file cannot be read.
    pub fn folder(folder: impl AsRef<Path>) -> Self {
        let paths = L::EXTENSIONS.iter().flat_map(|it| files::under(folder.as_ref(), it));
        Self::new(paths.map(|path| String::from_utf8_lossy(&files::read(&path)).into_owned()))
    }

    /// Sets the number of random edits, which is 5,000 otherwise.
    #[must_use]
    pub fn edits(mut self, count: usize) -> Self {
        self.edits = count;
        self
    }

    /// Sets the number of damaged copies for each recovery figure, which is 500 otherwise.
    #[must_use]
    pub fn slips(mut self, count: usize) -> Self {
        self.slips = count;
        self
    }

    /// Sets the seed of the random choices.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.random = Rng::with_seed(seed);
        self
    }

    /// Also demands that [`Language::check`] finds an error in just those texts and damaged copies
    /// that `is_valid` rejects. It can ask the language's compiler.
    #[must_use]
    pub fn reference(mut self, is_valid: impl FnMut(&str) -> bool + 'a) -> Self {
        self.reference = Some(Box::new(is_valid));
        self
    }

    /// Runs the tests and prints the report.
    ///
    /// # Panics
    /// If there is a fault, as a test does.
    pub fn run(self) -> Report {
        let report = self.measure();
        assert!(report.faults.is_empty(), "{report}");
        println!("{report}");
        report
    }

    /// Runs the tests, and leaves any [faults](Report::faults) to the caller.
    pub fn measure(mut self) -> Report {
        let texts = std::mem::take(&mut self.texts);
        let mut samples = Vec::new();
        for text in &texts {
            let is_valid = self.count_errors(text, None) == 0;
            samples.push(Sample::new(text, &L::parse(text), is_valid));
        }
        self.report.texts = texts.len();

        match Vocabulary::of(&samples) {
            Some(vocabulary) => {
                self.measure_recovery(&samples, &vocabulary);
                let mut edits = Edits {
                    samples: &samples,
                    vocabulary: &vocabulary,
                    random: &mut self.random,
                    report: &mut self.report,
                };
                edits.check::<L>(self.edits);
            }
            None => self.report.faults.push("the corpus has no code".to_owned()),
        }
        self.report
    }

    fn measure_recovery(&mut self, samples: &[Sample<'_>], vocabulary: &Vocabulary<'_>) {
        let valid: Vec<_> = samples.iter().filter(|sample| sample.is_valid).collect();
        for _ in 0..self.slips {
            let Some(sample) = self.random.choice(&valid) else { return };

            if let Some(loss) = sample.lose_keyword(&mut self.random) {
                let errors = self.count_errors_after(sample, &loss);
                self.report.lost_keywords.add_errors(errors);
            }

            let Some(slip) = sample.slip(vocabulary, &mut self.random) else { continue };
            let errors = self.count_errors_after(sample, &slip);
            self.report.slips.add_errors(errors);

            if let Some(other) = sample.slip(vocabulary, &mut self.random) {
                self.measure_pair(sample, [slip, other]);
            }
        }
    }

    /// A parser could reach one error for each slip by never reporting a second.
    fn measure_pair(&mut self, sample: &Sample<'_>, slips: [TextEdit; 2]) {
        let breaks_syntax = |slip: &TextEdit| {
            !L::parse(&sample.with(std::slice::from_ref(slip))).diagnostics().is_empty()
        };
        if sample.are_apart(&slips) && slips.iter().all(breaks_syntax) {
            let errors = L::parse(&sample.with(&slips)).diagnostics().len();
            self.report.pairs.add(errors >= 2);
        }
    }

    fn count_errors_after(&mut self, sample: &Sample<'_>, edit: &TextEdit) -> usize {
        self.count_errors(&sample.with(std::slice::from_ref(edit)), Some(edit))
    }

    /// Checks `text`, which `edit` has damaged, and counts its errors.
    fn count_errors(&mut self, text: &str, edit: Option<&TextEdit>) -> usize {
        let parse = L::parse(text);
        let errors: Vec<_> = L::check(&parse).into_iter().filter(Diagnostic::is_error).collect();
        let mut fault = check_parse(&parse, text).err();

        if let Some(is_valid) = &mut self.reference {
            self.report.verdicts += 1;
            if is_valid(text) != errors.is_empty() {
                fault = Some(match errors.first() {
                    Some(error) => format!("the reference accepts what has {error}"),
                    None => "only the reference finds an error".to_owned(),
                });
            }
        }

        if let Some(fault) = fault {
            let place = edit.map_or(0, |edit| edit.range().start().into());
            self.report.faults.push(format!("{fault}, in {}", report::excerpt(text, place)));
        }
        errors.len()
    }
}
