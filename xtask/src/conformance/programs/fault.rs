//! An edit that changed what a program does, without a warning.

use std::{collections::HashSet, fmt};

use anyhow::{Context, Result};
use serde_json::json;
use tdop::{AstNode, TextRange, tree};
use tdop_python::{Parse, ast, layout, parse};

use super::edit::{Edit, Outcome, Verdict};
use crate::python::Oracle;

/// What running a program shows.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Behaviour {
    output: String,
    /// The exception that ended it.
    error: Option<String>,
}

impl Behaviour {
    fn of(oracle: &mut Oracle, text: &str) -> Result<Self> {
        let answer = oracle.ask(&json!({"check": "run", "text": text}))?;
        let output = answer["output"].as_str().context("the oracle gave no output")?;
        Ok(Behaviour { output: output.to_owned(), error: answer["error"].as_str().map(Into::into) })
    }
}

/// A program that runs to its end.
pub(super) struct Program {
    pub(super) parse: Parse,
    text: String,
    behaviour: Behaviour,
}

impl Program {
    /// `None` if `text` raises an exception.
    pub(super) fn new(oracle: &mut Oracle, text: String) -> Result<Option<Self>> {
        let behaviour = Behaviour::of(oracle, &text)?;
        Ok(behaviour.error.is_none().then(|| Program { parse: parse(&text), text, behaviour }))
    }
}

pub(super) struct Fault<'a> {
    edit: Edit<'a>,
    old_text: String,
    new_text: String,
    old: Behaviour,
    new: Behaviour,
}

impl<'a> Fault<'a> {
    /// The fault, if any, in the `outcome` of making `edit` in `program`.
    pub(super) fn find(
        oracle: &mut Oracle,
        program: &Program,
        edit: Edit<'a>,
        outcome: Outcome,
    ) -> Result<Option<Self>> {
        let Some(new_text) = outcome.text.filter(|_| outcome.verdict != Verdict::Warned) else {
            return Ok(None);
        };

        let new = Behaviour::of(oracle, &new_text)?;
        if new == program.behaviour {
            return Ok(None);
        }
        let old = program.behaviour.clone();
        Ok(Some(Fault { edit, old_text: program.text.clone(), new_text, old, new }))
    }

    /// Removes statements from the program for as long as it still has a fault.
    pub(super) fn shrink(mut self, oracle: &mut Oracle) -> Result<Self> {
        loop {
            let size = self.old_text.len();

            // From the last to the first, so that uses go before what they use.
            let mut remaining = usize::MAX;
            loop {
                let statements = statement_lines(&self.old_text);
                let Some(index) = remaining.min(statements.len()).checked_sub(1) else { break };
                remaining = index;

                let mut text = self.old_text.clone();
                text.replace_range(std::ops::Range::<usize>::from(statements[index]), "");
                self = self.recur_in(oracle, text)?.unwrap_or(self);
            }

            if self.old_text.len() == size {
                return Ok(self);
            }
        }
    }

    fn recur_in(&self, oracle: &mut Oracle, text: String) -> Result<Option<Self>> {
        // Without a binding it would be another program, even if that code never runs.
        if !unbound_names(&text).is_subset(&unbound_names(&self.old_text)) {
            return Ok(None);
        }
        let Some(program) = Program::new(oracle, text)? else { return Ok(None) };

        for edit in self.edit.counterparts(&program.parse) {
            if let Some(outcome) = edit.apply(&program.parse)
                && let Some(fault) = Fault::find(oracle, &program, edit, outcome)?
            {
                return Ok(Some(fault));
            }
        }
        Ok(None)
    }

    fn difference(&self) -> String {
        if let Some(error) = &self.new.error {
            return format!("it raises {error}");
        }

        let mut pairs = self.old.output.lines().zip(self.new.output.lines());
        match pairs.find(|(old, new)| old != new) {
            Some((old, new)) => format!("it prints {new:?} instead of {old:?}"),
            None => format!("it prints {:?} instead of {:?}", self.new.output, self.old.output),
        }
    }
}

impl fmt::Display for Fault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "after {}, {}", self.edit, self.difference())?;

        for (sign, text) in [('-', &self.old_text), ('+', &self.new_text)] {
            for (line, _) in layout::split_lines(text).filter(|(line, _)| !line.is_empty()) {
                writeln!(f, "  {sign} {line}")?;
            }
        }
        Ok(())
    }
}

fn unbound_names(text: &str) -> HashSet<String> {
    let scopes = parse(text).scopes();
    let unbound = scopes.module().symbols().filter(|it| it.bindings().next().is_none());
    unbound.map(|it| it.name().to_owned()).collect()
}

/// The whole lines that each statement is on.
fn statement_lines(text: &str) -> Vec<TextRange> {
    let lines = tdop::LineIndex::new(text);
    let line_at = |offset| lines.line_range(lines.line(offset));
    let whole_lines = |statement: ast::Stmt| {
        let code = tree::code_range(statement.syntax());
        let next = lines.line_range(lines.line(code.end()) + 1);
        let end = next.map_or(tdop::TextSize::of(text), |it| it.start());
        Some(TextRange::new(line_at(code.start())?.start(), end))
    };

    parse(text).tree().descendants().filter_map(whole_lines).collect()
}
