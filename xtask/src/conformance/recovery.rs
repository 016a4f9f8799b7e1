//! How many errors a slip costs, how near they are, and how often a certain fix is right.

mod kinds;

use std::{fmt, ops::AddAssign};

use anyhow::{Context, Result};
use fastrand::Rng;
use tdop::{Diagnostic, Kind as _, LineIndex, TextEdit, WalkEvent};
use tdop_python::{CheckOptions, Parse};

use self::kinds::{Kind, Sample};

const SLIPS_OF_EACH_KIND: usize = 500;
const FILES_WITH_FIVE_SLIPS: usize = 200;
/// An error this many lines from its slip is near it.
const NEAR: u32 = 2;
/// Slips this many lines apart are far apart.
const FAR: u32 = 40;
/// So many attempts at one slip mean that the files have no place for it.
const PATIENCE: usize = 100_000;

/// How often something held.
#[derive(Default, Clone, Copy)]
struct Share {
    held: usize,
    cases: usize,
}

#[derive(Default, Clone, Copy)]
struct Tally {
    one_error: Share,
    near: Share,
    /// Of the slips that get a certain fix.
    restored: Share,
}

/// An edit that has made a file invalid.
struct Slip {
    edit: TextEdit,
    text: String,
    errors: Vec<Diagnostic>,
}

/// Prints the figures, and says whether they are reached.
pub(super) fn check(texts: &[String], random: &mut Rng) -> Result<bool> {
    let is_fit = |text: &&String| {
        (1000..60_000).contains(&text.len())
            && text.ends_with('\n')
            && !text.contains(['\r', '\x0c', '\t'])
            && errors_of(text).is_empty()
    };
    let texts: Vec<_> = texts.iter().filter(is_fit).map(String::as_str).collect();

    println!("{:26}{:>10}{:>10}   certain fixes right", "", "one error", "near");
    let of_lines = tally_kinds(&kinds::OF_LINES, &texts, random)?;
    println!("{:26}{of_lines}\n", "these seven");

    let mut all = tally_kinds(&kinds::OTHERS, &texts, random)?;
    all += of_lines;
    println!("{:26}{all}\n", "all");

    let mut once = Share::default();
    for _ in 0..FILES_WITH_FIVE_SLIPS {
        once += persist(|| five_slips(&Sample::new(random.choice(&texts)?), random))?;
    }
    println!("Of five slips in a file, {:.1}% are each reported once", once.percent());

    Ok(of_lines.one_error.percent() >= 93.0
        && of_lines.near.percent() >= 95.0
        && once.percent() >= 95.0
        && all.restored.percent() >= 99.0)
}

fn tally_kinds(kinds: &[Kind], texts: &[&str], random: &mut Rng) -> Result<Tally> {
    let mut total = Tally::default();

    for kind in kinds {
        let mut tally = Tally::default();
        for _ in 0..SLIPS_OF_EACH_KIND {
            tally += persist(|| {
                let sample = Sample::new(random.choice(texts)?);
                let slip = (0..5).find_map(|_| Slip::new(&sample, kind, random))?;
                Some(slip.judge(&sample))
            })?;
        }
        println!("{:26}{tally}", kind.name);
        total += tally;
    }
    Ok(total)
}

fn persist<T>(mut attempt: impl FnMut() -> Option<T>) -> Result<T> {
    (0..PATIENCE).find_map(|_| attempt()).context("the files are too few or too short for a slip")
}

/// Each error counts for the slip that is nearest to it.
fn five_slips(sample: &Sample<'_>, random: &mut Rng) -> Option<Share> {
    if sample.lines.line_count() < 10 * FAR {
        return None;
    }

    let line = |edit: &TextEdit| sample.lines.line(edit.range().start());
    let mut edits: Vec<TextEdit> = Vec::new();
    for _ in 0..5 {
        let kind = random.choice(&kinds::OF_LINES)?;
        let fits = |slip: &Slip| {
            edits.iter().all(|it| line(it).abs_diff(line(&slip.edit)) >= FAR)
                && !tdop_python::parse(&slip.text).diagnostics().is_empty()
        };
        let slip = (0..50).find_map(|_| Slip::new(sample, kind, random).filter(fits))?;
        edits.push(slip.edit);
    }
    edits.sort_by_key(|it| it.range().start());

    let mut counts = [0; 5];
    for error in errors_of(&TextEdit::apply_all(sample.text, &edits).ok()?) {
        let place = sample.lines.line(TextEdit::old_offset(&edits, error.range().start()));
        counts[(0..5).min_by_key(|&it| line(&edits[it]).abs_diff(place))?] += 1;
    }
    Some(Share { held: counts.iter().filter(|&&it| it == 1).count(), cases: 5 })
}

impl Slip {
    fn new(sample: &Sample<'_>, kind: &Kind, random: &mut Rng) -> Option<Slip> {
        let edit = (kind.make)(sample, random)?;
        let text = TextEdit::apply_all(sample.text, std::slice::from_ref(&edit)).ok()?;

        let errors = errors_of(&text);
        (!errors.is_empty()).then_some(Slip { edit, text, errors })
    }

    fn judge(&self, sample: &Sample<'_>) -> Tally {
        let lines = LineIndex::new(&self.text);
        let place = lines.line(self.edit.range().start());
        let is_near = |it: &Diagnostic| lines.line(it.range().start()).abs_diff(place) <= NEAR;

        let restores = |text: String| shape(&tdop_python::parse(&text)) == shape(&sample.parse);
        Tally {
            one_error: Share::of(self.errors.len() == 1),
            near: Share::of(self.errors.iter().any(is_near)),
            restored: self.fixed().map(restores).map(Share::of).unwrap_or_default(),
        }
    }

    /// The text after its certain fixes, if it has any.
    fn fixed(&self) -> Option<String> {
        let edits = Diagnostic::certain_edits(&self.errors);
        TextEdit::apply_all(&self.text, &edits).ok().filter(|_| !edits.is_empty())
    }
}

fn errors_of(text: &str) -> Vec<Diagnostic> {
    let mut found = tdop_python::parse(text).check(&CheckOptions::new());
    found.retain(Diagnostic::is_error);
    found
}

/// The tree without its trivia.
fn shape(parse: &Parse) -> Vec<String> {
    let describe = |event| match event {
        WalkEvent::Enter(tdop::NodeOrToken::Token(token)) => {
            let token: tdop_python::SyntaxToken = token;
            (!token.kind().is_trivia()).then(|| token.text().to_owned())
        }
        WalkEvent::Enter(node) => Some(format!("{:?}", node.kind())),
        WalkEvent::Leave(element) => element.as_node().map(|_| String::new()),
    };
    parse.syntax().preorder_with_tokens().filter_map(describe).collect()
}

impl Share {
    fn of(held: bool) -> Self {
        Share { held: held.into(), cases: 1 }
    }

    fn percent(self) -> f64 {
        100.0 * self.held as f64 / self.cases as f64
    }
}

impl AddAssign for Share {
    fn add_assign(&mut self, other: Share) {
        self.held += other.held;
        self.cases += other.cases;
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.one_error += other.one_error;
        self.near += other.near;
        self.restored += other.restored;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Share { held, cases } = self.restored;
        write!(
            f,
            "{:9.1}%{:9.1}%   {held} of {cases}",
            self.one_error.percent(),
            self.near.percent()
        )
    }
}
