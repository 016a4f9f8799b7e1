//! Which files an import means.

use std::{cell::OnceCell, path::Path};

use tdop::{Diagnostic, TextRange, tree};
use tdop_python::{
    SyntaxNode, SyntaxToken, ast,
    scopes::{Mention, Scopes},
};

use super::{Finding, Project, Reference, Source, key_of};
use crate::{Analysis, words::has_word};

/// A project, with what one question has worked out about its files.
pub(super) struct Workspace<'p> {
    pub(super) project: &'p Project,
    /// In the order of their paths.
    files: Vec<OpenFile<'p>>,
    /// The folders from which any file can import.
    roots: Vec<&'p str>,
}

pub(super) struct OpenFile<'p> {
    pub(super) path: &'p str,
    source: &'p Source,
    analysis: OnceCell<Analysis>,
    pub(super) may_have_star_import: OnceCell<bool>,
}

/// A module or a package, by its path without `.py` or `/__init__.py`. A stub has the same one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Module(String);

impl Module {
    pub(super) fn at(path: &str) -> Self {
        Module(path.to_owned())
    }

    pub(super) fn of_file(path: &str) -> Self {
        // No import can name a notebook, so it must not pass for the module beside it.
        if is_notebook(path) {
            return Module::at(path);
        }

        let stem = path.rsplit_once('.').map_or(path, |(stem, _)| stem);
        let is_package = stem.rsplit('/').next() == Some("__init__");
        Module::at(if is_package { parent(path) } else { stem })
    }

    pub(super) fn path(&self) -> &str {
        &self.0
    }

    /// The last part of its dotted name.
    pub(super) fn name(&self) -> &str {
        self.0.rsplit('/').next().unwrap_or_default()
    }

    /// The module with the name `dotted` in this one; itself, if that is empty.
    pub(super) fn child(&self, dotted: &str) -> Module {
        if dotted.is_empty() {
            self.clone()
        } else {
            Module(joined(&self.0, &dotted.replace('.', "/")))
        }
    }

    pub(super) fn parent(&self) -> Option<Module> {
        (!self.0.is_empty()).then(|| Module(parent(&self.0).to_owned()))
    }

    /// Its dotted name within `package`, if it is that or is in it.
    pub(super) fn below(&self, package: &Module) -> Option<String> {
        let rest = self.0.strip_prefix(&package.0)?;
        let rest =
            if package.0.is_empty() || rest.is_empty() { rest } else { rest.strip_prefix('/')? };
        Some(rest.replace('/', "."))
    }
}

impl<'p> Workspace<'p> {
    pub(super) fn new(project: &'p Project) -> Self {
        let open = |(path, source): (&'p String, &'p std::sync::Arc<Source>)| OpenFile {
            path,
            source,
            analysis: OnceCell::new(),
            may_have_star_import: OnceCell::new(),
        };
        let mut workspace = Workspace {
            project,
            files: project.files.iter().map(open).collect(),
            roots: Vec::new(),
        };

        let packages = workspace.python_files().filter(|it| it.is_package());
        let mut roots: Vec<_> =
            ["", "src"].into_iter().chain(packages.map(|it| workspace.root_of(it))).collect();
        roots.sort_by_key(|it| (it.len(), *it));
        roots.dedup();

        workspace.roots = project.roots.iter().map(String::as_str).chain(roots).collect();
        workspace
    }

    pub(super) fn file(&self, path: &str) -> Option<&OpenFile<'p>> {
        self.files.binary_search_by_key(&path, |it| it.path).ok().map(|index| &self.files[index])
    }

    pub(super) fn file_at(&self, path: &Path) -> Option<&OpenFile<'p>> {
        self.file(&key_of(path)).filter(|it| it.is_python())
    }

    pub(super) fn all_files(&self) -> impl Iterator<Item = &OpenFile<'p>> {
        self.files.iter()
    }

    pub(super) fn python_files(&self) -> impl Iterator<Item = &OpenFile<'p>> {
        self.files.iter().filter(|it| it.is_python())
    }

    /// The Python files that may have the name `word`.
    pub(super) fn files_with(&self, word: &str) -> impl Iterator<Item = &OpenFile<'p>> {
        self.python_files().filter(move |it| has_word(it.text(), word))
    }

    /// Its code, and then its stub.
    pub(super) fn files_of(&self, module: &Module) -> impl Iterator<Item = &OpenFile<'p>> {
        let [package, plain] = [joined(&module.0, "__init__"), module.0.clone()];
        let paths = [
            format!("{package}.py"),
            format!("{plain}.py"),
            format!("{package}.pyi"),
            format!("{plain}.pyi"),
        ];
        let notebook = is_notebook(&plain).then_some(plain);
        paths.into_iter().chain(notebook).filter_map(|it| self.file(&it))
    }

    /// A folder counts too, as a namespace package.
    pub(super) fn exists(&self, module: &Module) -> bool {
        let prefix = format!("{}/", module.0);
        let next = self.files.get(self.files.partition_point(|it| it.path < prefix.as_str()));
        next.is_some_and(|it| it.path.starts_with(&prefix))
            || self.files_of(module).next().is_some()
    }

    pub(super) fn submodule(&self, module: &Module, name: &str) -> Option<Module> {
        Some(Module(joined(&module.0, name))).filter(|it| self.exists(it))
    }

    /// The innermost folder around `file` that is no package.
    fn root_of(&self, file: &OpenFile<'p>) -> &'p str {
        let mut folder = parent(file.path);
        while !folder.is_empty() && self.file(&joined(folder, "__init__.py")).is_some() {
            folder = parent(folder);
        }
        folder
    }

    /// The root that has the first part of `dotted`.
    pub(super) fn root_with(&self, dotted: &str) -> Option<Module> {
        self.first_root_with(self.roots.iter().copied(), dotted)
    }

    /// A folder without code of its own gives way to a real package further on.
    fn first_root_with<'r>(
        &self,
        roots: impl Iterator<Item = &'r str> + Clone,
        dotted: &str,
    ) -> Option<Module> {
        let top = dotted.split('.').next()?;
        let mut roots = roots.map(|it| Module(it.to_owned()));

        let with_code = roots.clone().find(|it| self.files_of(&it.child(top)).next().is_some());
        with_code.or_else(|| roots.find(|it| self.exists(&it.child(top))))
    }

    /// The root from which `module` is imported, which need not exist yet.
    pub(super) fn root_above(&self, module: &Module) -> Module {
        let is_root = |it: &Module| {
            it.0.is_empty() || self.roots.contains(&it.path()) && self.files_of(it).next().is_none()
        };
        std::iter::successors(module.parent(), Module::parent)
            .find(is_root)
            .unwrap_or(Module(String::new()))
    }

    /// What `import dotted` means in `file`, which like a script also sees the folder that it is in.
    pub(super) fn absolute(&self, file: &OpenFile<'p>, dotted: &str) -> Option<Module> {
        let roots = std::iter::once(self.root_of(file)).chain(self.roots.iter().copied());
        Some(self.first_root_with(roots, dotted)?.child(dotted)).filter(|it| self.exists(it))
    }

    /// The module of a `from` import in `file`.
    pub(super) fn source_of(
        &self,
        file: &OpenFile<'p>,
        statement: &ast::ImportFromStmt,
    ) -> Option<Module> {
        let level = statement.level();
        let dotted = statement.module().map(|it| it.id().to_string());
        if level == 0 {
            return self.absolute(file, &dotted?);
        }

        let package = file.package(level)?;
        Some(dotted.map_or(package.clone(), |it| Module(joined(&package.0, &it.replace('.', "/")))))
    }
}

impl OpenFile<'_> {
    pub(super) fn text(&self) -> &str {
        &self.source.text
    }

    pub(super) fn is_python(&self) -> bool {
        self.path.ends_with(".py") || self.path.ends_with(".pyi") || is_notebook(self.path)
    }

    pub(super) fn is_package(&self) -> bool {
        self.path.rsplit('/').next().is_some_and(|it| it.starts_with("__init__."))
    }

    pub(super) fn module(&self) -> Module {
        Module::of_file(self.path)
    }

    /// What `level` dots mean in a relative import.
    pub(super) fn package(&self, level: usize) -> Option<Module> {
        let folder =
            (0..level).try_fold(self.path, |path, _| (!path.is_empty()).then(|| parent(path)))?;
        Some(Module(folder.to_owned()))
    }

    pub(super) fn analysis(&self) -> &Analysis {
        let parse = || self.source.parse.get_or_init(|| tdop_python::parse(self.text()));
        self.analysis.get_or_init(|| Analysis::new(parse()))
    }

    pub(super) fn scopes(&self) -> &Scopes {
        self.analysis().scopes()
    }

    pub(super) fn mentions(&self) -> Vec<Mention<'_>> {
        self.scopes().mentions(self.analysis().parse())
    }

    pub(super) fn reference(&self, range: TextRange) -> Reference {
        Reference { path: self.path.into(), range, is_certain: true }
    }

    pub(super) fn root(&self) -> SyntaxNode {
        self.analysis().parse().syntax()
    }

    /// The node whose own token is at `range`.
    pub(super) fn node_at(&self, range: TextRange) -> Option<SyntaxNode> {
        tree::token_containing(&self.root(), range.start())?.parent()
    }

    /// The tokens of code that spell `word`.
    pub(super) fn tokens_of(&self, word: &str) -> Vec<SyntaxToken> {
        crate::pattern::tokens_spelled(word, &self.root(), self.text())
    }

    pub(super) fn finding(&self, diagnostic: Diagnostic) -> Finding {
        Finding { path: self.path.into(), diagnostic }
    }

    pub(super) fn refusal(
        &self,
        code: &'static str,
        range: TextRange,
        message: impl Into<String>,
    ) -> Box<Finding> {
        Box::new(self.finding(Diagnostic::error(code, range, message)))
    }
}

pub(super) fn is_notebook(path: &str) -> bool {
    path.ends_with(".ipynb")
}

fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

fn joined(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}
