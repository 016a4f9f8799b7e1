//! Guesses at the slip behind an error, which the toolkit tries.
//!
//! Most are edits of whole lines, since the parser already gets past a wrong token.

mod brackets;
mod indentation;
mod line;
mod lines;
mod nearby;
mod quotes;

use tdop::{Diagnostic, Guess, Repair, TextSize};

use self::nearby::Nearby;
use crate::{SyntaxKind, grammar::PythonGrammar};

type Site<'s> = tdop::Site<'s, SyntaxKind>;

/// The errors about more than one line, which may be far from their slip. Any other is left as it
/// is if it comes alone, as most do while someone types.
const OF_STRUCTURE: [&str; 11] = [
    "unexpected-indent",
    "inconsistent-dedent",
    "mixed-tabs",
    "missing-block",
    "missing-colon",
    "missing-handler",
    "missing-definition",
    "orphan-clause",
    "unclosed-bracket",
    "unmatched-bracket",
    "mismatched-bracket",
];

/// Two errors of other kinds can only come from one slip if they are this close.
const A_FEW_LINES: TextSize = TextSize::new(300);

impl Repair for PythonGrammar {
    fn missing_delimiters(site: &Site<'_>) -> Vec<Guess> {
        quotes::guesses(site)
    }

    fn guesses(site: &Site<'_>) -> Vec<Guess> {
        let code = site.error().code();
        let is_alone = !site.errors().get(1).is_some_and(|it| may_follow(site.error(), it));
        if is_alone && !OF_STRUCTURE.contains(&code) && code != "assignment-in-expression" {
            return Vec::new();
        }

        // There is nothing to guess, but the fix may mend the next errors too.
        if let Some(fix) = site.error().fix().filter(|it| it.is_certain) {
            let [edit] = &fix.edits[..] else { return Vec::new() };
            return vec![Guess::new(edit.clone(), site.error().clone())];
        }

        let nearby = Nearby::new(site);
        if is_alone && code.ends_with("-bracket") {
            return nearby.missing_brackets();
        }

        let mut guesses = nearby.misaligned_lines();
        guesses.extend(nearby.mended_header());
        guesses.extend(nearby.split_lines());
        guesses.extend(nearby.missing_headers());
        guesses.extend(nearby.shifted_lines());
        if !is_alone {
            guesses.extend(nearby.missing_brackets());
            guesses.extend(nearby.shifted_blocks());
            guesses.extend(nearby.joined_lines());
            guesses.extend(nearby.wrong_lines());
            guesses.extend(nearby.swapped_lines());
        }
        guesses
    }
}

fn may_follow(first: &Diagnostic, second: &Diagnostic) -> bool {
    [first, second].iter().any(|it| OF_STRUCTURE.contains(&it.code()))
        || second.range().start() - first.range().start() <= A_FEW_LINES
}
