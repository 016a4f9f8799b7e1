//! What the names of one file mean, by the project around it.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
};

use tdop::AstNode;
use tdop_python::{
    SmolStr,
    ast::{self, Expr},
    scopes::{ScopeKind, Scopes},
};

use super::{Project, classes::definition_of, modules::Workspace, names::Origin};
use crate::syntax;

/// A project, and the path of a file in it.
#[derive(Debug, Clone)]
pub(crate) struct Home {
    pub(crate) project: Project,
    pub(crate) path: String,
}

/// The answers that all files share, until one of them changes.
#[derive(Debug, Default)]
pub(super) struct Memo {
    spellings: Mutex<HashMap<SmolStr, Vec<SmolStr>>>,
    /// By the file that asks, and the name.
    origins: Mutex<HashMap<(String, Name), Option<Origin>>>,
}

/// A dotted name as a file has it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Name {
    /// With any leading dots of a relative import.
    Imported(String),
    /// Its first part is a global of the file, or comes from a star import.
    Own(String),
}

impl PartialEq for Home {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && std::sync::Arc::ptr_eq(&self.project.files, &other.project.files)
    }
}

impl Eq for Home {}

impl Home {
    /// `word`, and every name under which some file imports a thing so called.
    pub(crate) fn spellings(&self, word: &str) -> Vec<SmolStr> {
        remembered(&self.project.memo.spellings, word.into(), || {
            Workspace::new(&self.project).spellings(word).into_iter().collect()
        })
    }

    /// Whether `expr` and the full name `name` are the same thing of the project.
    pub(crate) fn means(&self, scopes: &Scopes, expr: &Expr, name: &str) -> bool {
        let Some(own) = Name::of(scopes, expr) else { return false };
        let last = |name: &'_ str| SmolStr::new(name.rsplit('.').next().unwrap_or_default());

        // Most names are ruled out by their spelling. The one asked for may be an alias itself.
        let Some(wanted) = self.origin(Name::Imported(name.to_owned())) else { return false };
        let original = match &wanted {
            Origin::Global(global) => global.name.clone(),
            Origin::Module(_) => last(name),
        };
        self.spellings(&original).contains(&last(own.text())) && self.origin(own) == Some(wanted)
    }

    /// Whether `expr` is a class of the project that has the base `name`, directly or not.
    pub(crate) fn inherits(&self, scopes: &Scopes, expr: &Expr, name: &str) -> bool {
        let Some(Origin::Global(global)) = Name::of(scopes, expr).and_then(|it| self.origin(it))
        else {
            return false;
        };

        let workspace = Workspace::new(&self.project);
        let class = workspace
            .variable_of(&global)
            .and_then(|(file, variable)| definition_of(file, variable));
        class.iter().flat_map(|it| workspace.lineage(it)).any(|class| {
            let home = Home { project: self.project.clone(), path: class.file.path.to_owned() };
            let scopes = class.file.scopes();
            class.bases().any(|it| {
                scopes.qualified_name(&it).as_deref() == Some(name) || home.means(scopes, &it, name)
            })
        })
    }

    fn origin(&self, name: Name) -> Option<Origin> {
        remembered(&self.project.memo.origins, (self.path.clone(), name.clone()), || {
            let workspace = Workspace::new(&self.project);
            let file = workspace.file(&self.path)?;

            let rest = name.text().trim_start_matches('.');
            let mut parts = rest.split('.');
            let start = match (&name, name.text().len() - rest.len()) {
                (Name::Own(_), _) => file.module(),
                (_, 0) => workspace.absolute(file, parts.next()?)?,
                (_, level) => file.package(level)?,
            };

            let origin = parts.try_fold(Origin::Module(start), |origin, part| {
                workspace.attribute(origin, part)
            })?;
            Some(workspace.without_aliases(origin))
        })
    }
}

impl Name {
    fn of(scopes: &Scopes, expr: &Expr) -> Option<Self> {
        let names = syntax::dotted_names(expr.syntax())?;
        if let Some(imported) =
            scopes.qualified_name(expr).filter(|it| !it.starts_with("builtins."))
        {
            return Some(Name::Imported(imported));
        }

        let head =
            scopes.occurrence_at(names[0].range().start()).filter(|it| !it.role().is_binding())?;
        let ids: Vec<_> = names.iter().map(ast::Name::id).collect();
        (head.variable().scope().kind() == ScopeKind::Module).then(|| Name::Own(ids.join(".")))
    }

    fn text(&self) -> &str {
        let (Name::Imported(text) | Name::Own(text)) = self;
        text
    }
}

/// The lock is not held meanwhile, so two threads may work out the same answer.
fn remembered<K: Eq + std::hash::Hash, V: Clone>(
    known: &Mutex<HashMap<K, V>>,
    key: K,
    work_out: impl FnOnce() -> V,
) -> V {
    let lock = || known.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(value) = lock().get(&key) {
        return value.clone();
    }

    let value = work_out();
    lock().insert(key, value.clone());
    value
}
