//! Structural rewriting, against the same changes made on CPython's AST.

use anyhow::Result;
use serde_json::json;
use tdop::{ColumnUnit, LineIndex, TextEdit};
use tdop_refactor::{Match, Pattern, Rewritten, Rule, Template};

use super::{File, Run};

/// A name, a pattern and a template. Each has a twin in `rewrite.py`.
const RULES: [[&str; 3]; 6] = [
    ["size", "len($X)", "$X.size"],
    ["member", "isinstance($A, $B)", "$A in $B"],
    ["add", "$A + $B", "add($B, $A)"],
    ["choice", "max($A, $B)", "$A if $A > $B else $B"],
    ["log", "print($$$A)", "log.info(0, $$$A)"],
    ["assertion", "self.assertIs($A, $B)", "found = $A\nassert found is $B"],
];

pub(super) fn check(run: &mut Run) -> Result<()> {
    let mut rules = Vec::new();
    for [name, pattern, template] in RULES {
        rules.push((name, Rule::new(Pattern::new(pattern)?, Template::new(template)?)?));
    }

    let mut rewritten = 0;
    let mut left = 0;
    run.each_file(|run, file| {
        for (name, rule) in rules.iter().filter(|_| file.parse.diagnostics().is_empty()) {
            let matches = rule.pattern().find_all(&file.parse);
            if matches.is_empty() {
                continue;
            }

            let result = rule.apply(&file.parse);
            rewritten += result.count;
            left += result.skipped.len();

            let mut edits = result.edited.edits().iter();
            if let Some(edit) = edits.find(|it| changes_other_code(file, it, &matches)) {
                run.record(file, Some(&format!("{name}: {edit:?} is outside the matches")));
            }
            compare_with_cpython(run, file, name, &result)?;
        }
        Ok(())
    })?;

    println!("Rewrite: {rewritten} matches rewritten, {left} left and reported");
    Ok(())
}

/// Outside the matches, only a continuation line may follow its bracket, a comment its code, and a
/// semicolon give way to a line break.
fn changes_other_code(file: &File, edit: &TextEdit, matches: &[Match]) -> bool {
    let has_code = |text: &str| {
        let mut lines = text.lines().map(|line| line.trim_start_matches([' ', '\t', ';']));
        lines.any(|line| !line.is_empty() && !line.starts_with('#'))
    };

    let old = &file.source.text()[edit.range()];
    let touches_match = matches.iter().any(|it| it.range().intersect(edit.range()).is_some());
    let inside = matches.iter().filter_map(|it| it.range().intersect(edit.range()));
    let outside =
        inside.fold(old.to_owned(), |rest, it| rest.replacen(&file.source.text()[it], "", 1));
    has_code(&outside) || !touches_match && has_code(edit.text())
}

fn compare_with_cpython(run: &mut Run, file: &File, rule: &str, result: &Rewritten) -> Result<()> {
    let lines = LineIndex::new(file.source.text());
    let place = |offset| {
        let place = lines.line_col(offset, ColumnUnit::Utf8);
        (place.line + 1, place.column)
    };

    let ranges = result.skipped.iter().map(|it| it.range());
    let left: Vec<_> = ranges.map(|it| [place(it.start()), place(it.end())]).collect();
    let text = result.edited.text();
    run.judge(file, json!({"check": "rewrite", "rule": rule, "text": text, "left": left}))
}
