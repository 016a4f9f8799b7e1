//! What the test kit found.

use std::fmt;

const FAULTS_SHOWN: usize = 10;
/// How many bytes of a text are shown on each side of a fault.
const EXCERPT_REACH: usize = 150;

/// The results of a [`Kit`](super::Kit). It prints as a few lines.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Each broken invariant, wrong verdict and wrong reparse, with the text that shows it.
    pub faults: Vec<String>,
    /// The number of texts in the corpus.
    pub texts: usize,
    /// The number of verdicts compared with the [reference](super::Kit::reference).
    pub verdicts: usize,
    /// The number of reparses compared with a fresh parse.
    pub reparses: usize,
    /// Of the texts broken by deleting, inserting or replacing one token, those with one error.
    pub slips: Share,
    /// Of the texts broken by deleting a keyword, those with one error.
    pub lost_keywords: Share,
    /// Of the texts broken by two slips at least three lines apart, those with two errors or more.
    pub pairs: Share,
}

/// How many of some cases went well.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// The cases that went well.
    pub good: usize,
    /// All cases.
    pub total: usize,
}

impl Share {
    /// The share in percent, or 0 without a case.
    pub fn percent(self) -> f64 {
        100.0 * self.good as f64 / self.total.max(1) as f64
    }

    pub(super) fn add(&mut self, is_good: bool) {
        self.total += 1;
        self.good += usize::from(is_good);
    }

    /// Counts a damaged text, unless it is still valid.
    pub(super) fn add_errors(&mut self, errors: usize) {
        if errors > 0 {
            self.add(errors == 1);
        }
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.total {
            0 => f.write_str("no case"),
            total => write!(f, "{:.1}% of {total}", self.percent()),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for fault in self.faults.iter().take(FAULTS_SHOWN) {
            writeln!(f, "fault: {fault}")?;
        }

        let Report { texts, verdicts, reparses, .. } = self;
        let faults = self.faults.len();
        writeln!(
            f,
            "{faults} faults in {texts} texts, {verdicts} verdicts and {reparses} reparses"
        )?;
        writeln!(f, "one error for a slip of one token: {}", self.slips)?;
        writeln!(f, "one error for a lost keyword: {}", self.lost_keywords)?;
        write!(f, "two errors or more for two slips: {}", self.pairs)
    }
}

/// The text around `offset`, quoted.
pub(super) fn excerpt(text: &str, offset: usize) -> String {
    let start = text.floor_char_boundary(offset.saturating_sub(EXCERPT_REACH));
    let end = text.ceil_char_boundary(offset + EXCERPT_REACH);
    let before = if start > 0 { "..." } else { "" };
    let after = if end < text.len() { "..." } else { "" };
    format!("{before}{:?}{after}", &text[start..end])
}
