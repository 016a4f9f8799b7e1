//! Generated programs print the same after edits that keep their meaning.

mod edit;
mod fault;
mod rules;

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use serde_json::json;

use self::{
    edit::{Edit, Verdict},
    fault::{Fault, Program},
};
use super::Run;

const PROGRAMS: usize = 1500;
const RENAMES_PER_PROGRAM: usize = 3;
/// For each rule, and for renaming.
const FAULTS_SHOWN: usize = 2;

/// Refusing or warning is no way to pass: so many edits must go through without a word, in all
/// and of each kind.
const LEAST_QUIET: f64 = 0.5;
const LEAST_QUIET_OF_A_KIND: f64 = 0.2;

/// What became of the edits of one kind.
#[derive(Default)]
struct Tally {
    quiet: usize,
    warned: usize,
    left: usize,
    faults: usize,
}

impl Tally {
    fn count(&mut self, verdict: Verdict) {
        match verdict {
            Verdict::Quiet => self.quiet += 1,
            Verdict::Warned => self.warned += 1,
            Verdict::Left => self.left += 1,
        }
    }

    fn add(self, other: &Tally) -> Tally {
        Tally {
            quiet: self.quiet + other.quiet,
            warned: self.warned + other.warned,
            left: self.left + other.left,
            faults: self.faults + other.faults,
        }
    }

    fn quiet_share(&self) -> f64 {
        self.quiet as f64 / (self.quiet + self.warned + self.left).max(1) as f64
    }

    fn print(&self, name: &str) {
        let Tally { quiet, warned, left, faults } = self;
        println!("  {name:<24}{quiet:>7}{warned:>7}{left:>7}{faults:>7}");
    }
}

type Tallies = BTreeMap<&'static str, Tally>;

/// `seed` alone decides the programs, whichever checks ran before.
pub(super) fn check(run: &mut Run, seed: u64) -> Result<()> {
    let rules = rules::all()?;
    let mut tallies: Tallies = rules.iter().map(|rule| (rule.name, Tally::default())).collect();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut ran = 0;

    for number in 0..PROGRAMS {
        let Some(program) = generate(run, random.u32(..))? else { continue };
        ran += 1;

        let renames = (0..RENAMES_PER_PROGRAM)
            .filter_map(|_| Edit::random_rename(&mut random, &program.parse));
        for edit in rules.iter().map(Edit::Rewrite).chain(renames) {
            let tally = tallies.entry(edit.name()).or_default();
            if let Some(fault) = try_edit(run, &program, edit, tally)?
                && tally.faults <= FAULTS_SHOWN
            {
                println!("seed {seed}, program {number}: {}", fault.shrink(&mut run.oracle)?);
            }
        }
    }

    println!("Programs: {ran} of {PROGRAMS} ran to their end, and were edited");
    ensure!(2 * ran > PROGRAMS, "too many of the generated programs raise an exception");
    report(&tallies)
}

fn generate(run: &mut Run, seed: u32) -> Result<Option<Program>> {
    let answer = run.oracle.ask(&json!({"check": "generate", "seed": seed}))?;
    let text = answer["text"].as_str().context("the oracle gave no program")?;
    Program::new(&mut run.oracle, text.to_owned())
}

fn try_edit<'a>(
    run: &mut Run,
    program: &Program,
    edit: Edit<'a>,
    tally: &mut Tally,
) -> Result<Option<Fault<'a>>> {
    let Some(outcome) = edit.apply(&program.parse) else { return Ok(None) };
    tally.count(outcome.verdict);
    run.cases += 1;

    let fault = Fault::find(&mut run.oracle, program, edit, outcome)?;
    tally.faults += usize::from(fault.is_some());
    run.faults += usize::from(fault.is_some());
    Ok(fault)
}

fn report(tallies: &Tallies) -> Result<()> {
    let total = tallies.values().fold(Tally::default(), Tally::add);

    println!("  {:<24}{:>7}{:>7}{:>7}{:>7}", "edit", "quiet", "warned", "left", "faults");
    for (name, tally) in tallies {
        tally.print(name);
    }
    total.print("all");

    ensure!(total.quiet_share() >= LEAST_QUIET, "too few edits went through quietly");
    for (name, tally) in tallies {
        ensure!(
            tally.quiet_share() >= LEAST_QUIET_OF_A_KIND,
            "too few of {name} went through quietly"
        );
    }
    Ok(())
}
