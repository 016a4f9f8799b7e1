//! Moving a module, a package, or a top-level function or class.

mod cycles;
mod definition;
mod importers;

use std::collections::BTreeMap;

use tdop::{AstNode, Diagnostic, TextEdit, TextRange};
use tdop_python::ast::{self, Name};

use super::{
    Changes, FileChange, Finding, Move, Project, RenameOptions,
    modules::{Module, OpenFile, Workspace},
    names::{Global, Origin},
};
use crate::{Edited, Editor, Error, imports::stdlib};

type Result<T> = std::result::Result<T, Box<Finding>>;

/// What moves, and where to.
struct Relocation {
    /// The module that has it, and its name there. A module at the top has its root for a parent.
    old: Global,
    new: Global,
    old_dotted: String,
    new_dotted: String,
    is_module: bool,
    /// Whether it is a module whose package binds its name to something else.
    is_hidden: bool,
}

pub(super) fn move_name(project: &Project, old: &str, new: &str) -> Result<Changes> {
    if let Some(wrong) = [old, new].into_iter().find(|it| !it.split('.').all(Name::is_valid)) {
        return Err(refusal(format!("`{wrong}` is not a dotted name")));
    }

    let workspace = Workspace::new(project);
    let root = workspace.root_with(old).ok_or_else(|| not_found(old))?;
    let new_root = workspace.root_with(new).unwrap_or(root.clone());

    Relocation::new(
        &workspace,
        &Place { root, dotted: old },
        &Place { root: new_root, dotted: new },
    )?
    .run(&workspace)
}

pub(super) fn move_path(workspace: &Workspace<'_>, from: &str, to: &str) -> Result<Changes> {
    let file = workspace.file(from);
    if let Some(file) = file.filter(|it| it.is_python() && it.module() == Module::of_file(to)) {
        return Ok(change_depth(file, to));
    }

    let is_module = file.is_none_or(|it| it.is_python() && !it.is_package());
    let ending = file.and_then(|_| from.rfind('.')).map_or("", |dot| &from[dot..]);

    let [old, new] = [from, to].map(|it| it.strip_suffix(ending).map(Module::at));
    match old.zip(new) {
        Some((old, new)) if is_module && workspace.exists(&old) => {
            move_module(workspace, &old, &new)
        }
        _ => Err(refusal(format!("{from} or {to} is no module or package"))),
    }
}

/// Between `a.py` and `a/__init__.py` a module keeps its name, but its dots start from elsewhere.
fn change_depth(file: &OpenFile<'_>, to: &str) -> Changes {
    let depth = |path: &str| path.matches('/').count();
    let new_source = |import: ast::ImportFromStmt| {
        let module = import.module().map(|it| it.id()).unwrap_or_default();
        let source = match import.level() + depth(to) - depth(file.path) {
            0 => format!(".{}.{module}", file.module().name()).trim_end_matches('.').to_owned(),
            level => ".".repeat(level) + &module,
        };
        TextEdit::replace(importers::source_range(&import), source)
    };

    let imports = file.analysis().parse().tree().descendants::<ast::ImportFromStmt>();
    let edits: Vec<_> = imports.filter(|it| it.level() > 0).map(new_source).collect();
    let text = TextEdit::apply_all(file.text(), &edits).ok().filter(|it| it != file.text());

    Changes {
        files: Vec::from_iter(text.map(|text| FileChange { path: file.path.into(), text })),
        moves: vec![Move { from: file.path.into(), to: to.into() }],
        warnings: Vec::new(),
    }
}

pub(super) fn rename_module(
    workspace: &Workspace<'_>,
    module: &Module,
    name: &str,
) -> Result<Changes> {
    let parent = module.parent().ok_or_else(|| refusal("the project itself has no name".into()))?;
    move_module(workspace, module, &parent.child(name))
}

fn move_module(workspace: &Workspace<'_>, old: &Module, new: &Module) -> Result<Changes> {
    let dotted = |module: &Module, root: &Module| {
        let is_name = module.path()[root.path().len()..]
            .split('/')
            .skip_while(|it| it.is_empty())
            .all(Name::is_valid);
        let dotted = module.below(root).filter(|it| is_name && !it.is_empty());
        dotted.ok_or_else(|| refusal(format!("{} cannot be imported", module.path())))
    };

    let old_root = workspace.root_above(old);
    let new_root = workspace.root_above(new);
    let old = Place { dotted: &dotted(old, &old_root)?, root: old_root };
    let new = Place { dotted: &dotted(new, &new_root)?, root: new_root };
    Relocation::new(workspace, &old, &new)?.run(workspace)
}

/// A dotted name, and the folder from which it is imported.
struct Place<'d> {
    root: Module,
    dotted: &'d str,
}

impl Place<'_> {
    fn global(&self) -> Global {
        let (parent, name) = self.dotted.rsplit_once('.').unwrap_or(("", self.dotted));
        Global { module: self.root.child(parent), name: name.into() }
    }
}

fn rename_and_move(workspace: &Workspace<'_>, relocation: &Relocation) -> Result<Changes> {
    let project = workspace.project;
    let Relocation { old, new, old_dotted, new_dotted, .. } = relocation;
    let binding =
        workspace.variable_of(old).and_then(|(file, it)| Some((file, it.bindings().next()?)));
    let (file, binding) = binding.ok_or_else(|| not_found(old_dotted))?;

    let mut changes =
        project.rename(file.path, binding.range().start(), &new.name, &RenameOptions::default())?;
    let renamed = format!("{}{}", old_dotted.trim_end_matches(|c| c != '.'), new.name);
    let between = applied(project, &changes);

    // The rename keeps every line where it is.
    let in_old_text = |mut finding: Finding| {
        let [then, before] = [&between, project].map(|it| {
            it.files.get(&super::key_of(&finding.path)).map(|it| tdop::LineIndex::new(&it.text))
        });
        let line = then.zip(before).and_then(|(then, before)| {
            before.line_range(then.line(finding.diagnostic.range().start()))
        });

        let it = &finding.diagnostic;
        let new = if it.is_error() { Diagnostic::error } else { Diagnostic::warning };
        finding.diagnostic = new(it.code(), line.unwrap_or_default(), it.message().to_owned());
        finding
    };

    let moved =
        move_name(&between, &renamed, new_dotted).map_err(|it| Box::new(in_old_text(*it)))?;
    let texts: BTreeMap<_, _> =
        changes.files.into_iter().chain(moved.files).map(|it| (it.path, it.text)).collect();

    changes.files = texts.into_iter().map(|(path, text)| FileChange { path, text }).collect();
    changes.warnings.extend(moved.warnings.into_iter().map(in_old_text));
    Ok(changes)
}

fn applied(project: &Project, changes: &Changes) -> Project {
    let mut project = project.clone();
    project.apply(changes);
    project
}

impl Relocation {
    fn new(workspace: &Workspace<'_>, from: &Place<'_>, to: &Place<'_>) -> Result<Self> {
        let old = from.global();
        let new = to.global();
        let old_dotted = from.dotted.to_owned();
        let new_dotted = to.dotted.to_owned();

        let is_module = workspace.submodule(&old.module, &old.name).is_some();
        if !is_module && !new_dotted.contains('.') {
            return Err(refusal(format!(
                "`{new_dotted}` names no module to move `{old_dotted}` to"
            )));
        }

        if !is_module && old != new && workspace.submodule(&new.module, &new.name).is_some() {
            let message =
                format!("`{new_dotted}` is a module; did you mean `{new_dotted}.{}`?", old.name);
            return Err(refusal(message));
        }

        let top = new_dotted.split('.').next().unwrap_or_default();
        if stdlib::is_package(top) && workspace.root_with(top).is_none() {
            return Err(refusal(format!("`{top}` is a module of the standard library")));
        }

        let is_hidden = is_module
            && workspace.member(&old.module, &old.name)
                != Some(Origin::Module(old.module.child(&old.name)));
        Ok(Relocation { is_hidden, old, new, old_dotted, new_dotted, is_module })
    }

    fn run(&self, workspace: &Workspace<'_>) -> Result<Changes> {
        let changes = if self.old == self.new {
            return Ok(Changes::default());
        } else if self.is_module {
            self.move_module(workspace)?
        } else if self.old.name == self.new.name {
            self.move_definition(workspace)?
        } else {
            return rename_and_move(workspace, self);
        };

        self.check_cycles(workspace, &changes)?;
        Ok(changes)
    }

    fn move_module(&self, workspace: &Workspace<'_>) -> Result<Changes> {
        let [old, new] = [&self.old, &self.new].map(|it| it.module.child(&it.name));
        if workspace.submodule(&self.new.module, &self.new.name).is_some()
            || workspace.variable_of(&self.new).is_some()
        {
            return Err(refusal(format!("`{}` exists already", self.new_dotted)));
        }
        let is_plain = workspace.files_of(&old).next().is_some_and(|it| !it.is_package());
        if new.below(&old).is_some() && !is_plain {
            return Err(refusal("a package cannot be moved into itself".to_owned()));
        }

        let mut changes = self.redirect_importers(workspace, &[])?;
        changes.files.extend(self.missing_packages(workspace, &self.new.module)?);
        changes.files.sort_by(|a, b| a.path.cmp(&b.path));

        let plain = workspace
            .files_of(&old)
            .filter_map(|it| it.path.strip_prefix(old.path()).filter(|it| it.starts_with('.')));
        let endings: Vec<_> =
            Some(plain.collect::<Vec<_>>()).filter(|it| !it.is_empty()).unwrap_or(vec![""]);
        let paths = |ending| Move {
            from: format!("{}{ending}", old.path()).into(),
            to: format!("{}{ending}", new.path()).into(),
        };

        changes.moves = endings.into_iter().map(paths).collect();
        Ok(changes)
    }

    /// An empty `__init__.py` for `package`, and for each around it, that does not exist.
    fn missing_packages(
        &self,
        workspace: &Workspace<'_>,
        package: &Module,
    ) -> Result<Vec<FileChange>> {
        let mut files = Vec::new();
        for package in std::iter::successors(Some(package.clone()), Module::parent)
            .take_while(|it| !it.path().is_empty())
        {
            let makes_way = self.old_module().as_ref() == Some(&package);
            if !makes_way && workspace.file(&format!("{}.py", package.path())).is_some() {
                return Err(refusal(format!(
                    "{}.py is a module, and cannot hold another",
                    package.path()
                )));
            }
            if makes_way || !workspace.exists(&package) {
                files.push(FileChange {
                    path: format!("{}/__init__.py", package.path()).into(),
                    text: String::new(),
                });
            }
        }
        Ok(files)
    }

    /// The module itself, if it is one that moves.
    fn old_module(&self) -> Option<Module> {
        self.is_module.then(|| self.old.module.child(&self.old.name))
    }

    /// Where `module` will be.
    fn moved(&self, module: &Module) -> Module {
        let rest = self.old_module().and_then(|it| module.below(&it));
        rest.map_or(module.clone(), |rest| self.new.module.child(&self.new.name).child(&rest))
    }

    /// The dotted name of the module that will have it; empty at the top.
    fn new_parent(&self) -> &str {
        self.new_dotted.rsplit_once('.').map_or("", |(parent, _)| parent)
    }
}

/// One that is about no file.
fn refusal(message: String) -> Box<Finding> {
    Box::new(Finding {
        path: Default::default(),
        diagnostic: Diagnostic::error("cannot-move", TextRange::default(), message),
    })
}

fn not_found(dotted: &str) -> Box<Finding> {
    refusal(format!("the project has no module, function or class `{dotted}`"))
}

fn finish(file: &OpenFile<'_>, editor: crate::Result<Editor>) -> Result<Edited> {
    editor.and_then(Editor::finish).map_err(|error| match error {
        Error::Refused(why) => file.refusal("cannot-move", why.range(), why.message().to_owned()),
        other => file.refusal("cannot-move", TextRange::default(), other.to_string()),
    })
}

/// The text of `edited`, unless a global that `file` binds and still reads has lost its binding.
fn verified(file: &OpenFile<'_>, edited: &Edited) -> Result<String> {
    let scopes = edited.parse().scopes();
    let mut unbound = scopes.module().symbols().filter(|it| it.bindings().next().is_none());

    match unbound.find_map(|it| file.scopes().module().lookup(it.name())?.bindings().next()) {
        Some(lost) => Err(file.refusal(
            "cannot-move",
            lost.range(),
            format!("`{}` would have no value where it is read", lost.symbol().name()),
        )),
        None => Ok(edited.text().to_owned()),
    }
}
