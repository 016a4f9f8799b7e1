//! Reads the renamed file back: every name must still mean the variable that it did.
//!
//! A rename adds no scope and no occurrence, so the two files can be compared one for one.

use std::collections::{HashMap, HashSet};

use tdop::TextRange;
use tdop_python::{
    Parse,
    scopes::{Mention, MentionKind, Occurrence, Scope},
};

use super::{
    file::File,
    plan::Plan,
    uses::{self, Reach},
};
use crate::{Error, Result};

/// The number of a scope, which is the same in both files.
type ScopeIndex = usize;
const MODULE: ScopeIndex = 0;

/// The scopes in which a name may be found.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Owners {
    first: ScopeIndex,
    or_module: bool,
}

struct Side<'f, 's> {
    file: &'f File<'s>,
    indices: HashMap<Scope<'s>, ScopeIndex>,
}

impl<'f, 's> Side<'f, 's> {
    fn new(file: &'f File<'s>) -> Self {
        Side { file, indices: file.scopes.iter().zip(0..).collect() }
    }

    fn owners(&self, occurrence: Occurrence<'s>) -> Owners {
        let own = self.indices[&occurrence.variable().scope()];
        match uses::reach(self.file, occurrence) {
            Reach::Own => Owners { first: own, or_module: false },
            Reach::Global => Owners { first: MODULE, or_module: false },
            Reach::Either => Owners { first: own, or_module: true },
        }
    }

    fn owner_of_mention(&self, mention: &Mention<'s>) -> ScopeIndex {
        mention.variable.map_or(MODULE, |it| self.indices[&it.scope()])
    }

    /// The mentions that both files should have.
    fn lasting_mentions(&self, plan: &Plan<'_>) -> Vec<&Mention<'s>> {
        let lasts = |mention: &&Mention<'s>| match mention.kind {
            MentionKind::Doctest => false,
            MentionKind::Export => plan.old != "__all__",
            _ => true,
        };
        self.file.mentions.iter().filter(lasts).collect()
    }
}

pub(super) fn check<'s>(old: &File<'s>, new: &Parse, plan: &mut Plan<'s>) -> Result<()> {
    let new_scopes = new.scopes();
    let new = File::new(new, &new_scopes);
    let old = Side::new(old);

    let homes = plan.variables.iter().map(|it| old.indices[&it.scope()]).collect();
    let comparison = Comparison { old, new: Side::new(&new), homes };
    comparison.code(plan)?;
    comparison.text(plan)?;
    comparison.doctests(plan);
    Ok(())
}

struct Comparison<'f, 'old, 'new> {
    old: Side<'f, 'old>,
    new: Side<'f, 'new>,
    /// The scopes that own the renamed variables.
    homes: HashSet<ScopeIndex>,
}

fn conflict(range: TextRange, message: String) -> Result<()> {
    Err(Error::refused("name-conflict", range, message))
}

impl Comparison<'_, '_, '_> {
    fn code(&self, plan: &Plan<'_>) -> Result<()> {
        let pairs = self.old.file.scopes.occurrences().zip(self.new.file.scopes.occurrences());
        let (renamed, others): (Vec<_>, Vec<_>) =
            pairs.partition(|(before, _)| plan.places.contains(&before.range()));

        // A class may mangle the new name, and then must do so everywhere.
        let Some(name) = renamed.first().map(|(_, after)| after.symbol().name()) else {
            return Ok(());
        };
        let namesakes = || others.iter().filter(|(_, after)| after.symbol().name() == name);

        for &(before, after) in namesakes() {
            if self.is_home(self.new.owners(after)) {
                return conflict(before.range(), merger(before, plan));
            }
        }

        for &(before, after) in &renamed {
            if after.symbol().name() == name && self.old.owners(before) == self.new.owners(after) {
                continue;
            }
            let captor = namesakes()
                .find(|(_, it)| it.variable() == after.variable() && it.role().is_binding());
            return match captor {
                Some(&(binding, _)) => conflict(binding.range(), merger(binding, plan)),
                None => conflict(
                    before.range(),
                    format!("here `{}` would mean another variable", plan.new),
                ),
            };
        }
        Ok(())
    }

    fn is_home(&self, owners: Owners) -> bool {
        self.homes.contains(&owners.first) || owners.or_module && self.homes.contains(&MODULE)
    }

    fn text(&self, plan: &mut Plan<'_>) -> Result<()> {
        let old = self.old.lasting_mentions(plan);
        let new = self.new.lasting_mentions(plan);
        if old.len() != new.len() {
            let message = "other strings would be read as types or as exports".to_owned();
            return conflict(
                plan.places.iter().copied().min_by_key(|it| it.start()).unwrap_or_default(),
                message,
            );
        }

        for (before, after) in old.into_iter().zip(new) {
            if after.name != plan.new || plan.foreign.contains(&before.range) {
                continue;
            }

            let owner = self.new.owner_of_mention(after);
            let message = if plan.places.contains(&before.range) {
                let is_captured =
                    after.variable.is_none() || owner != self.old.owner_of_mention(before);
                is_captured.then(|| format!("here `{}` would mean another variable", plan.new))
            } else {
                self.homes.contains(&owner).then(|| capture(plan))
            };

            match message {
                Some(message) if before.kind == MentionKind::TypeComment => {
                    plan.warn("new-name-in-text", before.range, message);
                }
                Some(message) => return conflict(before.range, message),
                None => {}
            }
        }
        Ok(())
    }

    fn doctests(&self, plan: &mut Plan<'_>) {
        let in_doctests =
            self.old.file.mentions.iter().filter(|it| it.kind == MentionKind::Doctest);
        for mention in in_doctests {
            if mention.name == plan.new && self.homes.contains(&MODULE) {
                plan.warn("new-name-in-text", mention.range, capture(plan));
            }
        }
    }
}

fn merger(other: Occurrence<'_>, plan: &Plan<'_>) -> String {
    if other.role().is_binding() {
        format!("`{}` is bound here, and the two would become one variable", plan.new)
    } else {
        capture(plan)
    }
}

fn capture(plan: &Plan<'_>) -> String {
    format!("this `{}` would come to mean the renamed variable", plan.new)
}
