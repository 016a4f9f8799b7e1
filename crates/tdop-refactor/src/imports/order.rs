//! The groups and orders of imports, as isort and Ruff have them.

use super::{Import, stdlib};

/// The groups, in their order. A project's own packages cannot be told from others in one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Future,
    Standard,
    Other,
    Relative,
}

impl Import {
    pub(crate) fn group(&self) -> Group {
        match self.package() {
            "__future__" => Group::Future,
            "" => Group::Relative,
            package if stdlib::is_package(package) => Group::Standard,
            _ => Group::Other,
        }
    }
}

/// isort's default order of statements.
pub(crate) fn statement_key(import: &Import) -> impl Ord + use<> {
    (import.group(), import.is_from(), module_key(import))
}

/// The order under `force_sort_within_sections`, in which `from` imports mix with the others.
fn mixed_key(import: &Import) -> impl Ord + use<> {
    (module_key(import), import.is_from())
}

/// The farther a relative import reaches, the earlier it comes.
fn module_key(import: &Import) -> impl Ord + use<> {
    let name = import.module_name().trim_start_matches('.');
    let level = import.module_name().len() - name.len();
    (std::cmp::Reverse(level), name.to_lowercase())
}

/// Where `new` goes among the statements of a group: in order if they are sorted, or else last.
pub(super) fn index_among_statements(present: &[&Import], new: &Import) -> usize {
    index_if_sorted(present, new, statement_key)
        .or_else(|| index_if_sorted(present, new, mixed_key))
        .unwrap_or(present.len())
}

/// The same among the names of one `from` import.
pub(crate) fn index_among_names(present: &[&Import], new: &Import) -> usize {
    index_if_sorted(present, new, by_type)
        .or_else(|| index_if_sorted(present, new, |it| it.name.to_lowercase()))
        .or_else(|| index_if_sorted(present, new, |it| it.name.clone()))
        .unwrap_or(present.len())
}

/// isort's default order of names: constants, classes, and then the rest.
fn by_type(import: &Import) -> impl Ord + use<> {
    let name = &import.name;
    let is_constant = name.len() > 1 && *name == name.to_uppercase();
    let is_class = name.starts_with(char::is_uppercase);
    (!is_constant, !is_class, name.to_lowercase())
}

fn index_if_sorted<K: Ord>(
    present: &[&Import],
    new: &Import,
    key: impl Fn(&Import) -> K,
) -> Option<usize> {
    let keys: Vec<_> = present.iter().map(|it| key(it)).collect();
    keys.is_sorted().then(|| keys.partition_point(|it| *it <= key(new)))
}
