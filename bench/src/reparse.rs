//! The cost of a keystroke, beside tree-sitter's. Dropping the old tree counts for both.

use anyhow::{Context, Result};
use tdop::{AstNode, ColumnUnit, LineIndex, TextRange, TextSize};
use tdop_python::{SyntaxKind, ast};
use tree_sitter::{InputEdit, Point};

use crate::{
    parse::tree_sitter,
    timing::{percentile, seconds},
};

/// One text, kept parsed by both.
struct Session {
    text: String,
    lines: LineIndex,
    ours: tdop_python::Parse,
    parser: tree_sitter::Parser,
    theirs: Option<tree_sitter::Tree>,
    times: [Vec<f64>; 2],
}

impl Session {
    fn new(text: &str) -> Self {
        let mut parser = tree_sitter();
        let theirs = parser.parse(text, None);
        Session {
            text: text.to_owned(),
            lines: LineIndex::new(text),
            ours: tdop_python::parse(text),
            parser,
            theirs,
            times: Default::default(),
        }
    }

    fn point(&self, offset: TextSize) -> Point {
        let place = self.lines.line_col(offset, ColumnUnit::Utf8);
        Point::new(place.line as usize, place.column as usize)
    }

    fn edit(&mut self, range: TextRange, new: &str) {
        let start_position = self.point(range.start());
        let old_end_position = self.point(range.end());

        self.text.replace_range(std::ops::Range::<usize>::from(range), new);
        self.lines.update(&self.text, range);
        let new_end = range.start() + TextSize::of(new);
        let edit = InputEdit {
            start_byte: range.start().into(),
            old_end_byte: range.end().into(),
            new_end_byte: new_end.into(),
            start_position,
            old_end_position,
            new_end_position: self.point(new_end),
        };
        self.times[0].push(seconds(|| self.ours = self.ours.reparse(range, new)));
        self.times[1].push(seconds(|| {
            self.theirs.iter_mut().for_each(|tree| tree.edit(&edit));
            self.theirs = self.parser.parse(&self.text, self.theirs.as_ref());
        }));
    }

    /// Prints the times so far, and gives our median.
    fn report(&mut self, what: &str) -> f64 {
        assert!(self.ours == tdop_python::parse(&self.text), "the reparse went wrong");
        let [ours, theirs] = std::mem::take(&mut self.times);
        for percent in [50, 95] {
            let [a, b] = [&ours, &theirs].map(|times| percentile(times, percent) * 1e6);
            println!(
                "{what}, {} edits, percentile {percent}: tdop {a:.1} µs, tree-sitter {b:.0} µs: {:.1} x its speed",
                ours.len(),
                b / a
            );
        }
        percentile(&ours, 50)
    }

    /// Adds a letter to names all over the file, and takes it out again.
    fn keystrokes_in_names(&mut self) {
        let names: Vec<_> = tdop::tree::tokens(&self.ours.syntax())
            .filter(|it| it.kind() == SyntaxKind::NAME)
            .map(|it| it.text_range().end())
            .collect();
        for &end in names.iter().step_by(names.len().div_ceil(300)) {
            self.edit(TextRange::empty(end), "q");
            self.edit(TextRange::at(end, 1.into()), "");
        }
    }

    /// Types `count` of the file's functions again, each above itself, one character at a time.
    fn typing_functions(&mut self, count: usize) {
        let functions: Vec<_> = self
            .ours
            .tree()
            .descendants::<ast::FunctionDef>()
            .map(|it| (it.range(), tdop_python::layout::indentation(it.syntax())))
            .filter(|(range, _)| range.len() < 400.into())
            .collect();
        for (range, indent) in functions.iter().rev().step_by(functions.len().div_ceil(count)) {
            let (typed, mut at) =
                (format!("{indent}{}\n", &self.text[*range]), range.start() - TextSize::of(indent));
            self.edit(TextRange::empty(at), "\n");
            for c in typed.chars() {
                self.edit(TextRange::empty(at), &c.to_string());
                at += TextSize::of(c);
            }
        }
    }
}

pub fn run(texts: &[String]) -> Result<()> {
    let is_fit = |text: &&String| {
        text.lines().count() >= 5000 && tdop_python::parse(text).diagnostics().is_empty()
    };
    let text = texts.iter().find(is_fit).context("no valid file has 5,000 lines")?;
    println!("a file of {} lines", text.lines().count());
    let mut session = Session::new(text);
    session.keystrokes_in_names();
    let once = session.report("in a name");
    session.typing_functions(6);
    session.report("typing functions");
    let mut long = Session::new(&text.repeat(10));
    long.keystrokes_in_names();
    println!(
        "ten times the file costs {:.1} x as much",
        long.report("in a name, ten times the file") / once
    );
    Ok(())
}
