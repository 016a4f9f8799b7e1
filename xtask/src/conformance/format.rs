//! The formatter on valid and on broken files, and on what Black has formatted.

use anyhow::{Result, ensure};
use serde_json::json;
use tdop::{TextEdit, tree};
use tdop_format::FormatOptions;
use tdop_python::{Parse, SyntaxKind::*, layout, parse};

use super::{
    File, Run,
    slips::{keep, slip},
};

const SLIPS_PER_FILE: usize = 4;

fn formatted(parse: &Parse, options: &FormatOptions) -> Result<String> {
    Ok(TextEdit::apply_all(&tree::text(&parse.syntax()), &tdop_format::format(parse, options))?)
}

/// The formatted text, and what is wrong with it.
fn examine(old: &Parse, options: &FormatOptions) -> Result<(String, Option<&'static str>)> {
    let text = formatted(old, options)?;
    let new = parse(&text);
    let visible = |parse: &Parse| {
        layout::gaps(&parse.syntax())
            .filter_map(|gap| gap.right)
            .map(|it| (it.kind(), it.text().trim_end().to_owned()))
    };
    let broken = |parse: &Parse| {
        parse
            .broken_lines()
            .into_iter()
            .map(|it| tree::text_in(&parse.syntax(), it))
            .collect::<Vec<_>>()
    };
    let fault = match () {
        _ if !visible(old).eq(visible(&new)) => Some("a token or a comment has changed"),
        _ if broken(old) != broken(&new) => Some("a broken line has changed"),
        _ if !tdop_format::format(&new, options).is_empty() => {
            Some("formatting twice changes more")
        }
        _ => None,
    };
    Ok((text, fault))
}

pub(super) fn safety(run: &mut Run, file: &File) -> Result<()> {
    // Most files have four spaces already, so another width exercises more.
    let options = FormatOptions::new().indent_width(run.random.u8(2..=5));
    match examine(&file.parse, &options)? {
        (text, None) if file.parse.diagnostics().is_empty() => {
            run.judge(file, json!({"check": "format", "text": text}))?
        }
        (_, fault) => run.record(file, fault),
    }
    for _ in 0..SLIPS_PER_FILE {
        let mut text = file.source.text().to_owned();
        let (range, new) = slip(&mut run.random, &text);
        text.replace_range(range, &new);
        let fault = examine(&parse(&text), &options)?
            .1
            .map(|fault| anyhow::Ok(format!("{fault} in {}", keep(&text)?)))
            .transpose()?;
        run.record(file, fault.as_deref());
    }
    Ok(())
}

/// The files must have been formatted by Black.
pub(super) fn like_black(run: &mut Run) -> Result<()> {
    let (mut kept, mut restored) = (0, 0);
    run.each_file(|run, file| {
        let (text, options) = (
            file.source.text(),
            FormatOptions::new().stub(file.path.extension().is_some_and(|it| it == "pyi")),
        );
        let results = [
            formatted(&file.parse, &options)?,
            formatted(&parse(&scrambled(run, file)?), &options)?,
        ];
        (kept, restored) =
            (kept + usize::from(results[0] == text), restored + usize::from(results[1] == text));
        if let Some((ours, black)) =
            results.iter().find_map(|it| it.lines().zip(text.lines()).find(|(a, b)| a != b))
        {
            println!("{}: {ours:?} where Black has {black:?}", file.path.display());
        }
        run.record(file, None);
        Ok(())
    })?;
    let [kept, restored] = [kept, restored].map(|count| 100.0 * count as f64 / run.cases as f64);
    println!(
        "Black: {kept:.2}% of the files are left as they are, {restored:.2}% come back after scrambling"
    );
    ensure!(kept >= 99.0 && restored >= 98.0, "too many files differ from Black's");
    Ok(())
}

/// The text with random spaces between the tokens of each line, outside f-strings.
fn scrambled(run: &mut Run, file: &File) -> Result<String> {
    let text = file.source.text();
    let edit = |gap: layout::Gap| {
        let (left, right) = (gap.left.as_ref()?, gap.right.as_ref()?);
        let in_f_string = left
            .parent_ancestors()
            .any(|it| it.kind() == F_STRING && gap.range.end() < it.text_range().end());
        let is_apart = |token: &tdop_python::SyntaxToken| {
            matches!(token.kind(), L_PAREN | R_PAREN | L_BRACKET | R_BRACKET | COMMA)
        };
        let least = usize::from(!gap.range.is_empty() && !is_apart(left) && !is_apart(right));
        let is_inline = !text[gap.range].contains(['\n', '\r']) && !in_f_string;
        is_inline.then(|| gap.edit(text, &" ".repeat(run.random.usize(least..4))))?
    };
    Ok(TextEdit::apply_all(
        text,
        &layout::gaps(&file.parse.syntax()).filter_map(edit).collect::<Vec<_>>(),
    )?)
}
