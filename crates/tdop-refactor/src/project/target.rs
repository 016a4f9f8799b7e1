//! What the name at a cursor is, and where that is defined.

use std::path::Path;

use tdop::{AstNode, Diagnostic, TextRange, TextSize, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Name},
    scopes::{MentionKind, ScopeKind, Symbol},
};

use super::{
    Finding, Reference,
    classes::Definition,
    modules::{Module, OpenFile, Workspace},
    names::{Global, Origin},
};

const NOT_DEFINED: &str = "is not defined in the project";

/// A name at which a question is asked.
#[derive(Clone)]
pub(super) struct Cursor<'w, 'p> {
    pub(super) workspace: &'w Workspace<'p>,
    pub(super) file: &'w OpenFile<'p>,
    pub(super) range: TextRange,
    pub(super) name: SmolStr,
}

pub(super) enum Target<'w, 'p> {
    Module(Module),
    Global(Global),
    /// The class in which it is looked up.
    Member(Definition<'w, 'p>),
    /// A local variable, a parameter, or another name for a module.
    Local {
        file: &'w OpenFile<'p>,
        variable: Symbol<'w>,
    },
}

/// What a name is, or the end of a sentence that says why that is not known.
type Resolved<'w, 'p> = Result<Target<'w, 'p>, &'static str>;

impl<'w, 'p> Cursor<'w, 'p> {
    pub(super) fn new(
        workspace: &'w Workspace<'p>,
        path: &Path,
        offset: TextSize,
    ) -> Result<Self, Box<Finding>> {
        let Some(file) = workspace.file_at(path) else {
            let message = "this is no Python file of the project";
            let diagnostic = Diagnostic::error("cannot-rename", TextRange::default(), message);
            return Err(Box::new(Finding { path: path.to_owned(), diagnostic }));
        };

        if let Some(name) = tree::token_at(&file.root(), offset).and_then(Name::cast) {
            return Ok(Cursor { workspace, file, range: name.range(), name: name.id() });
        }

        let mut mentions = file.mentions().into_iter().filter(|it| it.kind != MentionKind::Doctest);
        match mentions.find(|it| it.range.contains_inclusive(offset)) {
            Some(mention) => {
                Ok(Cursor { workspace, file, range: mention.range, name: mention.name })
            }
            None => {
                let place = TextRange::empty(offset.min(TextSize::of(file.text())));
                Err(file.refusal("cannot-rename", place, "there is no name here"))
            }
        }
    }

    /// `why` ends a sentence about the name.
    pub(super) fn refusal(&self, why: &str) -> Box<Finding> {
        self.file.refusal("cannot-rename", self.range, format!("`{}` {why}", self.name))
    }

    pub(super) fn target(&self) -> Result<Target<'w, 'p>, Box<Finding>> {
        let token = tree::token_containing(&self.file.root(), self.range.start());
        let resolved = match token.and_then(Name::cast) {
            Some(name) => self.in_code(&name),
            None => self.in_text(),
        };
        resolved.map_err(|why| self.refusal(why))
    }

    fn in_code(&self, name: &Name) -> Resolved<'w, 'p> {
        let Cursor { workspace, file, .. } = *self;
        let owner = name.syntax().parent().ok_or(NOT_DEFINED)?;

        let occurrence = file.scopes().occurrence_at(self.range.start());
        if let Some(occurrence) = occurrence.filter(|it| it.range() == self.range) {
            return self.of_variable(occurrence.variable());
        }
        if let Some(origin) = workspace.origin_of_part(file, name.syntax()) {
            return Ok(origin.into());
        }

        match owner.kind() {
            KEYWORD_ARG => workspace.named_by_keyword(file, &owner, &self.name),
            ATTRIBUTE_EXPR | KEYWORD_PATTERN => self.of_attribute(&owner),
            _ => Err(NOT_DEFINED),
        }
    }

    fn in_text(&self) -> Resolved<'w, 'p> {
        let mention = self.file.mentions().into_iter().find(|it| it.range == self.range);
        match mention.and_then(|it| it.variable) {
            Some(variable) => self.of_variable(variable),
            None => {
                let origin = self.workspace.member(&self.file.module(), &self.name);
                origin.map(Target::from).ok_or(NOT_DEFINED)
            }
        }
    }

    fn of_variable(&self, variable: Symbol<'w>) -> Resolved<'w, 'p> {
        let file = self.file;
        match self.workspace.origin_of(file, variable) {
            Some(Origin::Module(module)) if module.name() != self.name => {}
            Some(origin) => return Ok(origin.into()),
            None => {}
        }

        let binding = variable.bindings().next().ok_or(NOT_DEFINED)?;
        if variable.scope().kind() != ScopeKind::Class {
            return Ok(Target::Local { file, variable });
        }

        let class =
            file.node_at(binding.range()).and_then(|it| Definition::class_around(file, &it));
        class.map(Target::Member).ok_or(NOT_DEFINED)
    }

    fn of_attribute(&self, owner: &SyntaxNode) -> Resolved<'w, 'p> {
        let class = match is_private(&self.name) {
            true => Definition::class_around(self.file, owner),
            false => object_of(owner).and_then(|it| self.workspace.class_of(self.file, &it)),
        };
        class.map(Target::Member).ok_or(
            "is an attribute of an object whose class is not known; start from its definition",
        )
    }

    /// Where the name gets its value, through any imports.
    pub(super) fn definitions(&self) -> Result<Vec<Reference>, Box<Finding>> {
        let workspace = self.workspace;
        let origin = match self.target()? {
            Target::Module(module) => Origin::Module(module),
            Target::Global(global) => Origin::Global(global),
            Target::Member(class) => {
                let defines = |class: &Definition<'w, 'p>| {
                    Some(class.file.reference(workspace.member_of(class, &self.name)?))
                };
                return Ok(workspace
                    .lineage(&class)
                    .iter()
                    .find_map(defines)
                    .into_iter()
                    .collect());
            }
            Target::Local { file, variable } => match workspace.only_imported(file, variable) {
                Some(origin) => origin,
                None => return Ok(bindings(file, variable)),
            },
        };

        Ok(match workspace.without_aliases(origin) {
            Origin::Module(module) => {
                let file = workspace.files_of(&module).next();
                file.map(|it| it.reference(TextRange::default())).into_iter().collect()
            }
            Origin::Global(global) => {
                let found = workspace.variable_of(&global);
                found.map_or_else(Vec::new, |(file, variable)| bindings(file, variable))
            }
        })
    }
}

impl From<Origin> for Target<'_, '_> {
    fn from(origin: Origin) -> Self {
        match origin {
            Origin::Module(module) => Target::Module(module),
            Origin::Global(global) => Target::Global(global),
        }
    }
}

fn bindings(file: &OpenFile<'_>, variable: Symbol<'_>) -> Vec<Reference> {
    variable.bindings().map(|it| file.reference(it.range())).collect()
}

/// The `a` of `a.b`, or the `C` of the pattern `C(b=...)`.
pub(super) fn object_of(attribute: &SyntaxNode) -> Option<ast::Expr> {
    match attribute.kind() {
        ATTRIBUTE_EXPR => ast::Expr::cast(attribute.first_child()?),
        KEYWORD_PATTERN => ast::Expr::cast(attribute.parent()?.first_child()?),
        _ => None,
    }
}

/// Whether a class mangles `name`, which so means only the member of the class around it.
pub(super) fn is_private(name: &str) -> bool {
    name.starts_with("__") && !name.ends_with("__")
}
