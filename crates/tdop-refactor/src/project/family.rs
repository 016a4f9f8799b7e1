//! The classes that share one member, and whether that can be renamed.

use std::collections::{HashMap, HashSet};

use tdop::{AstNode, Diagnostic, TextRange, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    ast::{self, Expr},
};

use super::{
    Finding, RenameOptions,
    classes::{Definition, DefinitionKey},
    library,
    modules::OpenFile,
    parameters::path_of,
    target::{Cursor, is_private},
};
use crate::words::words;

/// The classes that define the member, and all that inherit it from them.
pub(super) struct Family<'w, 'p> {
    cursor: Cursor<'w, 'p>,
    /// The first is the one in which the member was looked up.
    pub(super) classes: Vec<Definition<'w, 'p>>,
    keys: HashSet<DefinitionKey<'p>>,
}

impl<'w, 'p> Family<'w, 'p> {
    pub(super) fn around(cursor: &Cursor<'w, 'p>, start: &Definition<'w, 'p>) -> Self {
        let workspace = cursor.workspace;
        let mut family =
            Family { cursor: cursor.clone(), classes: Vec::new(), keys: HashSet::new() };
        family.adopt(workspace.lineage(start));

        // A class that inherits from one of them may bring in another definition.
        let mut candidates: HashMap<SmolStr, Vec<_>> = HashMap::new();
        let mut next = 0;
        while let Some(class) = family.classes.get(next).cloned() {
            next += 1;

            let name = class.name();
            let naming = candidates.entry(name.clone()).or_insert_with(|| family.naming(&name));
            let is_related = |other: &mut Definition<'w, 'p>| {
                is_twin(other, &class) || workspace.known_bases(other).contains(&class)
            };
            for relative in naming.extract_if(.., is_related) {
                family.adopt(workspace.lineage(&relative));
            }
        }
        family
    }

    /// The classes whose headers have `name`, or another name under which that is imported.
    fn naming(&self, name: &str) -> Vec<Definition<'w, 'p>> {
        let workspace = self.cursor.workspace;
        let mut classes = Vec::new();

        for spelling in workspace.spellings(name) {
            let is_in_header = |file: &&OpenFile<'p>| may_be_in_header(file.text(), &spelling);
            for file in workspace.python_files().filter(is_in_header) {
                let headers = file.tokens_of(&spelling).into_iter().filter_map(|token| {
                    token.parent_ancestors().find(|it| ast::Stmt::KINDS.contains(it.kind()))
                });
                let nodes = headers.filter(|it| it.kind() == CLASS_DEF);
                classes.extend(nodes.map(|node| Definition { file, node }));
            }
        }
        classes
    }

    /// Takes in the first of `lineage`, and those of its bases that define the member.
    fn adopt(&mut self, lineage: Vec<Definition<'w, 'p>>) {
        for (index, class) in lineage.into_iter().enumerate() {
            if !self.has(&class) && (index == 0 || self.definition_in(&class).is_some()) {
                self.keys.insert(class.key());
                self.classes.push(class);
            }
        }
    }

    pub(super) fn has(&self, class: &Definition<'w, 'p>) -> bool {
        self.keys.contains(&class.key())
    }

    fn definition_in(&self, class: &Definition<'w, 'p>) -> Option<TextRange> {
        self.cursor.workspace.member_of(class, &self.cursor.name)
    }

    /// The names of the classes, if the member is a field, which a generated constructor takes.
    pub(super) fn names_with_fields(&self) -> Vec<SmolStr> {
        let name = &self.cursor.name;
        let is_field =
            self.classes.iter().any(|it| it.attribute(name).is_some() && !it.sets_in_body(name));
        self.classes.iter().filter(|_| is_field).map(Definition::name).collect()
    }

    /// The classes, and all their bases in the project.
    pub(super) fn with_bases(&self) -> Vec<Definition<'w, 'p>> {
        let mut seen = HashSet::new();
        let all = self.classes.iter().flat_map(|it| self.cursor.workspace.lineage(it));
        all.filter(|it| seen.insert(it.key())).collect()
    }

    /// Refuses a member that is not the project's alone, and a new name that is taken. It gives
    /// the warnings about what is less certain.
    pub(super) fn check(
        &self,
        new: &str,
        options: &RenameOptions,
    ) -> Result<Vec<Finding>, Box<Finding>> {
        let cursor = &self.cursor;
        let is_special = |name: &str| name.starts_with("__") && name.ends_with("__");
        if is_special(&cursor.name) || is_special(new) {
            return Err(cursor.refusal("cannot be renamed, since Python looks up `__x__` names"));
        }
        if is_private(new) && !is_private(&cursor.name) {
            return Err(cursor.refusal(&format!("cannot become `{new}`, which each class mangles")));
        }
        if self.classes.iter().all(|it| self.definition_in(it).is_none()) {
            return Err(cursor.refusal("is not defined by a class of the project"));
        }

        let mut warnings = Vec::new();
        for class in self.with_bases() {
            if class.has_base("TypedDict") {
                let why =
                    "is a key of a dictionary, and only types could tell where else it is meant";
                return Err(cursor.refusal(why));
            }

            let is_apart = is_private(new) && class != self.classes[0];
            if let Some(range) = cursor.workspace.member_of(&class, new).filter(|_| !is_apart) {
                let message = format!("`{new}` is a member here, and the two would become one");
                return Err(class.file.refusal("name-conflict", range, message));
            }

            for base in cursor.workspace.outside_bases(&class) {
                warnings.extend(self.check_base(class.file, &base, new, options)?);
            }
        }
        Ok(warnings)
    }

    /// `base` is outside the project.
    fn check_base(
        &self,
        file: &OpenFile<'p>,
        base: &Expr,
        new: &str,
        options: &RenameOptions,
    ) -> Result<Option<Finding>, Box<Finding>> {
        let name = &self.cursor.name;
        let known = full_name(file, base).filter(|it| library::knows(it));
        if known.as_ref().is_some_and(|it| library::may_have(it, new)) {
            let message = format!("`{new}` may override a member of this class");
            return Err(file.refusal("name-conflict", base.range(), message));
        }

        if known.as_deref() == Some("enum.StrEnum") && file.text().contains("auto(") {
            let message = format!("with `auto()`, the value of `{name}` is made from its name");
            return Ok(Some(file.finding(Diagnostic::warning(
                "name-as-value",
                base.range(),
                message,
            ))));
        }

        let is_own = is_private(name) || known.is_some_and(|it| !library::may_have(&it, name));
        if is_own || options.includes_unsure {
            return Ok(None);
        }

        if self.classes.iter().any(|it| it.sets_in_body(name)) {
            let message = format!(
                "`{name}` may override a member of this class, which is outside the project"
            );
            return Err(file.refusal("cannot-rename", base.range(), message));
        }

        let message = format!("this class is outside the project, and may use `{name}`");
        Ok(Some(file.finding(Diagnostic::warning("used-elsewhere", base.range(), message))))
    }
}

/// That of the class itself, or of the function that makes it, such as `collections.namedtuple`.
fn full_name(file: &OpenFile<'_>, base: &Expr) -> Option<String> {
    let named = match base {
        Expr::CallExpr(call) => call.callee()?,
        _ => base.clone(),
    };

    // After a star import, these have no full name.
    let last = tree::last_token(named.syntax())?;
    let is_plain = matches!(last.text(), "object" | "ABC" | "Generic" | "Protocol");
    match is_plain {
        true => Some("builtins.object".to_owned()),
        false => file.scopes().qualified_name(&named),
    }
}

/// Whether one is in a stub, for the other.
fn is_twin(a: &Definition<'_, '_>, b: &Definition<'_, '_>) -> bool {
    a.file.path != b.file.path
        && a.file.module() == b.file.module()
        && path_of(&a.node) == path_of(&b.node)
}

/// Whether `word` may be in the header of a class. This spares most files from being parsed.
fn may_be_in_header(text: &str, word: &str) -> bool {
    let mut searched = 0;
    let mut is_in_header = false;

    words(text, word).any(|range| {
        let start = usize::from(range.start());
        for line in text[searched..start].split_inclusive(['\n', '\r']) {
            let code = line.trim_start_matches([' ', '\t', '\x0c', '\u{feff}']);
            let ends_header = code.trim_end().ends_with("):") && !code.contains(['#', '"', '\'']);
            is_in_header = (is_in_header || code.starts_with("class")) && !ends_header;
        }
        searched = start;
        is_in_header
    })
}
