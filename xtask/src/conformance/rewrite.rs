//! Structural rewriting, against the same changes made on CPython's AST.

use anyhow::Result;
use serde_json::json;
use tdop::{ColumnUnit, LineIndex};
use tdop_refactor::{Pattern, Rule, Template};

use super::Run;

/// Each has a twin in `rewrite.py`.
const RULES: [(&str, &str, &str); 6] = [
    ("size", "len($X)", "$X.size"),
    ("member", "isinstance($A, $B)", "$A in $B"),
    ("add", "$A + $B", "add($B, $A)"),
    ("choice", "max($A, $B)", "$A if $A > $B else $B"),
    ("log", "print($$$A)", "log.info(0, $$$A)"),
    ("assertion", "self.assertIs($A, $B)", "found = $A\nassert found is $B"),
];

pub(super) fn check(run: &mut Run) -> Result<()> {
    let rule = |(name, pattern, template)| {
        anyhow::Ok((name, Rule::new(Pattern::new(pattern)?, Template::new(template)?)?))
    };
    let rules = RULES.into_iter().map(rule).collect::<Result<Vec<_>>>()?;
    let (mut rewritten, mut left) = (0, 0);
    run.each_file(|run, file| {
        let lines = LineIndex::new(file.source.text());
        for (name, rule) in rules.iter().filter(|_| file.parse.diagnostics().is_empty()) {
            let (matches, result) = (rule.pattern().find_all(&file.parse), rule.apply(&file.parse));
            if matches.is_empty() {
                continue;
            }
            (rewritten, left) = (rewritten + result.count, left + result.skipped.len());
            // New statements on a header's line take the whole line with them.
            let is_outside = |edit: &&tdop::TextEdit| !matches.iter().any(|it| it.range().contains_range(edit.range()));
            let is_layout = |edit: &tdop::TextEdit| *name == "assertion" && [edit.text(), &file.source.text()[edit.range()]].iter().all(|it| it.trim().len() <= 1);
            if let Some(edit) = result.edited.edits().iter().filter(is_outside).find(|it| !is_layout(it)) {
                run.record(file, Some(&format!("{name}: {edit:?} is outside the matches")));
            }
            let place = |offset| lines.line_col(offset, ColumnUnit::Utf8);
            let skipped = result.skipped.iter().map(|it| [place(it.range().start()), place(it.range().end())].map(|it| (it.line + 1, it.column)));
            run.judge(file, json!({"check": "rewrite", "rule": name, "text": result.edited.text(), "left": skipped.collect::<Vec<_>>()}))?;
        }
        Ok(())
    })?;
    println!("Rewrite: {rewritten} matches rewritten, {left} left and reported");
    Ok(())
}
