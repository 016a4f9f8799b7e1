//! A name that an edit leaves or carries over must get its value from where it did before.
//!
//! Comparing how the two files divide their names among variables finds the few names that may
//! have changed. Only for those is the flow of values compared.

use std::collections::{HashMap, HashSet};

use tdop::{Diagnostic, TextRange};
use tdop_python::scopes::{Flow, Occurrence, Role, ScopeKind, Scopes, Sources, Symbol};

use crate::{draft::Meaning, revision::Revision};

pub(super) const CODE: &str = "name-changed";

/// The names of both files.
struct Names<'n> {
    revision: &'n Revision,
    old: &'n Scopes,
    new: &'n Scopes,
    old_flow: Flow<'n>,
    new_flow: Flow<'n>,
}

/// One read, in both files.
struct Read<'n> {
    old: Occurrence<'n>,
    new: Occurrence<'n>,
    old_sources: Sources<'n>,
    new_sources: Sources<'n>,
}

pub(super) fn check(revision: &Revision, old: &Scopes, new: &Scopes) -> Vec<Diagnostic> {
    let old_flow = old.flow(&revision.old);
    let new_flow = new.flow(&revision.new);
    Names { revision, old, new, old_flow, new_flow }.check()
}

impl<'n> Names<'n> {
    fn check(&self) -> Vec<Diagnostic> {
        let suspects = self.suspects();
        if suspects.is_empty() {
            return Vec::new();
        }

        let mut found = self.check_mentions(&suspects);
        found.extend(self.dropped_stores());
        for new in self.new.occurrences().filter(|it| suspects.contains(it.symbol().name())) {
            match self.read(new) {
                Some(read) => found.extend(self.check_read(&read)),
                None => found.extend(self.check_former_word(new)),
            }
        }
        found
    }

    /// Other files may read a global that a function no longer sets.
    fn dropped_stores(&self) -> impl Iterator<Item = Diagnostic> {
        let is_shared =
            |it: &Occurrence<'n>| it.role() == Role::Assignment && it.variable() != it.symbol();
        let is_set_again = |old: &Occurrence<'n>| {
            let mut now = self
                .new
                .module()
                .lookup(old.symbol().name())
                .into_iter()
                .flat_map(Symbol::bindings);
            now.any(|it| self.before(it).is_none())
        };

        let dropped =
            self.old.occurrences().filter(move |it| is_shared(it) && !self.is_carried(*it));
        dropped
            .filter(move |it| {
                it.variable().scope().kind() == ScopeKind::Module && !is_set_again(it)
            })
            .map(|it| {
                Diagnostic::warning(
                    CODE,
                    it.range(),
                    format!("the global `{}` is no longer set here", it.symbol().name()),
                )
            })
    }

    /// What `new` was in the old file.
    fn before(&self, new: Occurrence<'_>) -> Option<Occurrence<'n>> {
        let offset = self.revision.origins.old_offset(new.range().start())?;
        self.old.occurrence_at(offset).filter(|it| it.range().start() == offset)
    }

    fn cause(&self, new: Occurrence<'_>) -> TextRange {
        self.revision.origins.cause(new.range().start())
    }

    fn is_carried(&self, old: Occurrence<'_>) -> bool {
        self.revision.origins.new_offset(old.range().start()).is_some()
    }

    /// The names of the variables that are split or merged, that gain or lose a binding, or that have
    /// a binding or a read which an edit may have moved in time.
    fn suspects(&self) -> HashSet<&'n str> {
        let mut suspects = HashSet::new();
        let mut successors = HashMap::new();
        let mut predecessors = HashMap::new();

        for new in self.new.occurrences() {
            let old = self.before(new);
            let is_binding = new.role().is_binding();
            let is_touched = !self.revision.origins.is_untouched(new.range().start());
            let is_same = old.map_or(!is_binding && !self.is_former_word(new), |old| {
                let (before, after) = (old.variable(), new.variable());
                *successors.entry(before).or_insert(after) == after
                    && *predecessors.entry(after).or_insert(before) == before
                    && before.scope().kind() == after.scope().kind()
                    && old.symbol().scope().kind() == new.symbol().scope().kind()
            });
            if !is_same || is_binding && is_touched {
                suspects.insert(new.symbol().name());
            }
        }

        let bindings = self.old.occurrences().filter(|it| it.role().is_binding());
        suspects.extend(bindings.filter(|it| !self.is_carried(*it)).map(|it| it.symbol().name()));
        suspects
    }

    fn read(&self, new: Occurrence<'n>) -> Option<Read<'n>> {
        let old = self.before(new).filter(|old| is_read(*old) && is_read(new))?;
        let old_sources = self.old_flow.sources(old);
        let new_sources = self.new_flow.sources(new);
        Some(Read { old, new, old_sources, new_sources })
    }

    fn check_read(&self, read: &Read<'n>) -> Vec<Diagnostic> {
        let bindings = read.new_sources.bindings.iter();
        let intruders: Vec<_> = bindings.filter_map(|&it| self.check_binding(read, it)).collect();
        if !intruders.is_empty() {
            return intruders;
        }

        let checks =
            [Self::check_split, Self::check_loss, Self::check_other_value, Self::check_timing];
        checks.iter().find_map(|check| check(self, read)).into_iter().collect()
    }

    /// Whether `new` was an attribute or a keyword, and no variable.
    fn is_former_word(&self, new: Occurrence<'n>) -> bool {
        self.revision.origins.old_offset(new.range().start()).is_some()
            && self.before(new).is_none()
    }

    fn check_former_word(&self, new: Occurrence<'n>) -> Option<Diagnostic> {
        let is_unbound = new.variable().bindings().next().is_none() && !new.variable().is_builtin();
        let message = format!("nothing in the file binds `{}`", new.symbol().name());
        (is_unbound && self.is_former_word(new))
            .then(|| Diagnostic::warning("unbound-name", self.cause(new), message))
    }

    /// A binding that reached a read must not leave it to an older one, unless it is meant to go.
    fn check_other_value(&self, read: &Read<'n>) -> Option<Diagnostic> {
        let before: HashSet<_> = read.old_sources.bindings.iter().copied().collect();
        let now: Vec<_> =
            read.new_sources.bindings.iter().map(|&it| (it, self.before(it))).collect();
        let still_reaching: HashSet<_> = now.iter().filter_map(|(_, old)| *old).collect();

        let arrivals = || now.iter().filter(|(_, old)| old.is_none_or(|it| !before.contains(&it)));
        let has_successor =
            arrivals().any(|(new, _)| !self.revision.origins.is_untouched(new.range().start()));

        // One that is still there counts only if an older one shows through in its place.
        let is_missed = |it: &&Occurrence<'n>| match self.is_carried(**it) {
            true => !still_reaching.contains(it) && arrivals().next().is_some(),
            false => !self.revision.dropped.has(it.range()),
        };
        let missed = read
            .old_sources
            .bindings
            .iter()
            .find(is_missed)
            .filter(|_| !has_successor && !now.is_empty())?;

        let message =
            format!("code that reads this `{}` would get another value", read.new.symbol().name());
        Some(Diagnostic::error(CODE, missed.range(), message))
    }

    /// A read that an edit has put into a lambda, or before its binding, may come at a bad time.
    fn check_timing(&self, read: &Read<'n>) -> Option<Diagnostic> {
        let name = read.new.symbol().name();
        let is_in_lambda = |it: Occurrence<'n>| it.symbol().scope().kind() == ScopeKind::Lambda;
        let is_loop_variable = read.old_sources.bindings.iter().any(|it| it.role() == Role::For);
        let is_touched = !self.revision.origins.is_untouched(read.new.range().start());

        let message = if is_in_lambda(read.new)
            && !is_in_lambda(read.old)
            && read.new.variable() != read.new.symbol()
        {
            let can_change = is_loop_variable
                || read.new_sources.bindings.len() > read.old_sources.bindings.len();
            can_change
                .then(|| format!("`{name}` would be read later, when it may have another value"))?
        } else {
            let may_fail = read.new_sources.may_be_unbound
                && !read.old_sources.may_be_unbound
                && !read.new_sources.bindings.is_empty();
            (is_touched && may_fail && !read.new.symbol().has_builtin_name())
                .then(|| format!("`{name}` may have no value yet"))?
        };
        Some(Diagnostic::warning(CODE, self.cause(read.new), message))
    }

    /// A binding that reaches a read must be one that could before.
    fn check_binding(&self, read: &Read<'n>, binding: Occurrence<'n>) -> Option<Diagnostic> {
        let name = read.new.symbol().name();
        let error = |message: String| Some(Diagnostic::error(CODE, self.cause(binding), message));

        if let Some(old) = self.before(binding) {
            let is_foreign = !variables(read.old, &read.old_sources).contains(&old.variable());
            let message = format!("two variables named `{name}` would become one");
            return is_foreign
                .then(|| Diagnostic::error(CODE, self.culprit(read, binding), message));
        }

        let meaning = &self.revision.origins.name_at(binding.range().start())?.meaning;
        match meaning {
            Meaning::Import(imported) => self.check_added_import(read, imported),
            _ if self.was_undefined(read) => None,
            Meaning::Assigned
                if read.old_sources.bindings.iter().any(|it| is_beside(*it, binding)) =>
            {
                let message = format!("the template assigns to `{name}`, which other code reads");
                Some(Diagnostic::warning(CODE, self.cause(binding), message))
            }
            _ => error(format!("the template's `{name}` would take the place of another `{name}`")),
        }
    }

    /// The place of the problem is the read, since the import is not the fault of one match.
    fn check_added_import(&self, read: &Read<'n>, imported: &str) -> Option<Diagnostic> {
        let name = read.new.symbol().name();
        let bindings = &read.old_sources.bindings;
        let is_same =
            !bindings.is_empty() && bindings.iter().all(|it| it.imported_name() == Some(imported));
        if is_same || self.was_undefined(read) {
            return None;
        }

        let range = read.old.range();
        if bindings.is_empty() && !read.old.symbol().has_builtin_name() {
            let message =
                format!("this `{name}` may come from a star import, and now means `{imported}`");
            return Some(Diagnostic::warning(CODE, range, message));
        }

        let message = format!("`{name}` already means something other than `{imported}`");
        Some(Diagnostic::error(super::IMPORT_CONFLICT, range, message))
    }

    /// A binding that reached a read, and is still there, must not be in another variable.
    fn check_split(&self, read: &Read<'n>) -> Option<Diagnostic> {
        let now = variables(read.new, &read.new_sources);
        let is_together = |old: Occurrence<'n>| {
            // Where code is repeated, each copy of the read has its own copy of the binding.
            let first_copy = self.after(old).is_some_and(|it| now.contains(&it.variable()));
            first_copy || read.new_sources.bindings.iter().any(|it| self.before(*it) == Some(old))
        };

        let mut carried = read.old_sources.bindings.iter().filter(|it| self.after(**it).is_some());
        let parted = *carried.find(|it| !is_together(**it))?;

        let name = read.new.symbol().name();
        let message = format!("`{name}` would be set in one scope and read from another");
        Some(Diagnostic::error(CODE, self.culprit(read, self.after(parted)?), message))
    }

    /// Of a read and a binding that an edit has parted, the place of the one that it moved.
    fn culprit(&self, read: &Read<'n>, binding: Occurrence<'n>) -> TextRange {
        let own_binding = read.new.variable().bindings().find(|it| self.before(*it).is_none());
        let has_moved = |it: &Occurrence<'n>| {
            let old_kind = self.before(*it).map(|old| old.symbol().scope().kind());
            old_kind != Some(it.symbol().scope().kind())
        };
        let is_touched =
            |it: &Occurrence<'n>| !self.revision.origins.is_untouched(it.range().start());

        let candidates = [Some(binding), Some(read.new), own_binding].into_iter().flatten();
        let culprit = candidates.filter(is_touched).max_by_key(has_moved);
        self.cause(culprit.unwrap_or(binding))
    }

    /// A read that had a value must still have one.
    fn check_loss(&self, read: &Read<'n>) -> Option<Diagnostic> {
        if !read.new_sources.bindings.is_empty() {
            return None;
        }

        let name = read.new.symbol().name();
        let is_global = read.new.variable().scope().kind() == ScopeKind::Module;
        let falls_to_builtin = is_global && read.new.symbol().has_builtin_name();

        let Some(&lost) = read.old_sources.bindings.last() else {
            let was_global = read.old.variable().scope().kind() == ScopeKind::Module;
            let hider =
                read.new.variable().bindings().next().filter(|_| was_global && !is_global)?;
            let is_function = hider.variable().scope().kind() != ScopeKind::Class;
            let message = format!("`{name}` would become a local variable");
            return is_function.then(|| Diagnostic::error(CODE, self.cause(hider), message));
        };

        match falls_to_builtin {
            true if read.old_sources.may_be_unbound => None,
            true => {
                let message = format!("`{name}` now means the builtin");
                Some(Diagnostic::warning(CODE, lost.range(), message))
            }
            false => {
                let is_touched = !self.revision.origins.is_untouched(read.new.range().start());
                let place = if is_touched && self.is_carried(lost) {
                    read.old.range()
                } else {
                    lost.range()
                };
                Some(Diagnostic::error(
                    CODE,
                    place,
                    format!("`{name}` would have no value where it is read"),
                ))
            }
        }
    }

    /// A name in a quoted type, in `__all__` or in a doctest must keep its variable too.
    fn check_mentions(&self, suspects: &HashSet<&str>) -> Vec<Diagnostic> {
        let is_lost = |name: &str| {
            let module = self.old.module();
            module.lookup(name).is_some() && self.new.module().lookup(name).is_none()
        };
        if !suspects.iter().any(|name| is_lost(name)) {
            return Vec::new();
        }

        let mentions = self.old.mentions(&self.revision.old).into_iter();
        let lost = mentions.filter(|it| is_lost(&it.name)).filter_map(|mention| {
            let now = self.revision.origins.new_offset(mention.range.start())?;
            let variable = mention.variable.filter(|it| !it.has_builtin_name())?;
            let binding = variable.bindings().next()?;

            let message = format!("`{}` would be gone, though a string names it", mention.name);
            let is_unbound = self.new.lookup(now, &mention.name).is_none();
            is_unbound.then(|| Diagnostic::error(CODE, binding.range(), message))
        });
        lost.collect()
    }

    /// What `old` is in the new file.
    fn after(&self, old: Occurrence<'_>) -> Option<Occurrence<'n>> {
        let offset = self.revision.origins.new_offset(old.range().start())?;
        let new = self.new.occurrence_at(offset).filter(|it| it.range().start() == offset)?;
        (new.role().is_binding() == old.role().is_binding()).then_some(new)
    }

    /// Whether the read could only fail, so that giving it a value breaks nothing.
    fn was_undefined(&self, read: &Read<'n>) -> bool {
        read.old_sources.bindings.is_empty()
            && !read.old.symbol().has_builtin_name()
            && self.old.star_imports().next().is_none()
    }
}

pub(super) fn is_read(occurrence: Occurrence<'_>) -> bool {
    matches!(occurrence.role(), Role::Read | Role::AugmentedAssignment | Role::Delete)
}

/// The variables whose value `read` may get: its own, and the global if it is in a class body.
fn variables<'s>(read: Occurrence<'s>, sources: &Sources<'s>) -> Vec<Symbol<'s>> {
    let mut variables = vec![read.variable()];
    variables
        .extend(sources.bindings.iter().map(|it| it.variable()).find(|it| *it != read.variable()));
    variables
}

/// Whether an old binding and a new one are in the same kind of scope.
fn is_beside(old: Occurrence<'_>, new: Occurrence<'_>) -> bool {
    old.variable().scope().kind() == new.variable().scope().kind()
}
