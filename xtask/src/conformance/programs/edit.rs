//! A rewrite or a rename, and what tdop makes of it.

use std::fmt;

use tdop::{TextSize, tree};
use tdop_python::{Parse, SyntaxKind::NAME};

use super::rules::NamedRule;

/// New names that a program may not spell, but that could still clash or be mangled.
const RISKY_NAMES: [&str; 5] = ["len", "scale", "times", "tmp", "__hidden"];

pub(super) enum Edit<'a> {
    Rewrite(&'a NamedRule),
    Rename { old: String, new: String, offset: TextSize },
}

/// What the user is told of an edit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Quiet,
    Warned,
    /// A match was left, or the rename was refused.
    Left,
}

pub(super) struct Outcome {
    pub(super) verdict: Verdict,
    /// The new program, if any of it has changed.
    pub(super) text: Option<String>,
}

impl Edit<'_> {
    /// Renames a random variable, half of the time to a name that may be taken.
    pub(super) fn random_rename(random: &mut fastrand::Rng, parse: &Parse) -> Option<Self> {
        let scopes = parse.scopes();
        let symbols = scopes.iter().flat_map(|scope| scope.symbols());
        // Python itself looks for names such as `__all__`.
        let variables: Vec<_> = symbols.filter(|it| !it.name().starts_with("__")).collect();
        let bindings: Vec<_> = variables.iter().flat_map(|it| it.bindings()).collect();
        let place = random.choice(bindings)?.range();

        let new = match random.u8(..4) {
            0 => random.choice(RISKY_NAMES)?,
            1 => random.choice(&variables)?.name(),
            _ => "renamed",
        };
        let old = tree::text_in(&parse.syntax(), place);
        Some(Edit::Rename { old, new: new.to_owned(), offset: place.start() })
    }

    /// What the figures for this edit are filed under.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Edit::Rewrite(rule) => rule.name,
            Edit::Rename { .. } => "rename",
        }
    }

    /// The edits that this one may have become in a shrunk program.
    pub(super) fn counterparts(&self, parse: &Parse) -> Vec<Self> {
        match self {
            Edit::Rewrite(rule) => vec![Edit::Rewrite(rule)],
            Edit::Rename { old, new, .. } => tree::tokens(&parse.syntax())
                .filter(|token| token.kind() == NAME && token.text() == old)
                .map(|token| token.text_range().start())
                .map(|offset| Edit::Rename { old: old.clone(), new: new.clone(), offset })
                .collect(),
        }
    }

    /// `None` if there is nothing for the edit to do.
    pub(super) fn apply(&self, parse: &Parse) -> Option<Outcome> {
        match self {
            Edit::Rewrite(rule) => rewrite(rule, parse),
            Edit::Rename { new, offset, .. } => Some(rename(parse, *offset, new)),
        }
    }
}

impl fmt::Display for Edit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Edit::Rewrite(rule) => write!(f, "the rule {}", rule.name),
            Edit::Rename { old, new, offset } => {
                write!(f, "renaming `{old}` at byte {offset:?} to `{new}`")
            }
        }
    }
}

fn rewrite(rule: &NamedRule, parse: &Parse) -> Option<Outcome> {
    let rewritten = rule.rule.apply(parse);

    let verdict = if !rewritten.warnings.is_empty() {
        Verdict::Warned
    } else if !rewritten.skipped.is_empty() {
        Verdict::Left
    } else if rewritten.count > 0 {
        Verdict::Quiet
    } else {
        return None;
    };

    let text = (rewritten.count > 0).then(|| rewritten.edited.text().to_owned());
    Some(Outcome { verdict, text })
}

fn rename(parse: &Parse, offset: TextSize, new_name: &str) -> Outcome {
    let Ok(renamed) = tdop_refactor::rename(parse, offset, new_name) else {
        return Outcome { verdict: Verdict::Left, text: None };
    };

    // A program is one file, so that warning excuses nothing.
    let has_warned = renamed.warnings.iter().any(|it| it.code() != "other-files");
    let verdict = if has_warned { Verdict::Warned } else { Verdict::Quiet };
    Outcome { verdict, text: Some(renamed.edited.text().to_owned()) }
}
