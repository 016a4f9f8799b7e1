//! Renaming a variable within one file.

mod calls;
mod warnings;

use std::collections::HashMap;

use tdop::{AstNode, Diagnostic, TextRange, TextSize, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    ast::{self, Name},
    scopes::{Occurrence, Role, ScopeKind, Scopes, Symbol},
};

pub(crate) use self::warnings::mentions_in_strings;
use crate::{Edited, Editor, Error, Result};

/// The result of [`rename`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Renamed {
    /// The new file.
    pub edited: Edited,
    /// What may still use the old name, at ranges in the old text.
    pub warnings: Vec<Diagnostic>,
}

/// Renames the variable at `offset`, wherever in the file it is meant.
///
/// `import a` becomes `import a as b`. A parameter is also renamed in the keywords of the calls
/// that surely reach its function.
///
/// ```
/// let parse = tdop_python::parse("def f(n): return f'{n}'\nf(n=1)\nn = 2\n");
/// let renamed = tdop_refactor::rename(&parse, 6.into(), "size")?;
/// assert_eq!(renamed.edited.text(), "def f(size): return f'{size}'\nf(size=1)\nn = 2\n");
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
///
/// # Errors
/// [`Error::Refused`] where [`prepare_rename`] refuses, if `new_name` is not an identifier, or if
/// it would capture another name or be captured.
pub fn rename(parse: &Parse, offset: TextSize, new_name: &str) -> Result<Renamed> {
    let scopes = parse.scopes();
    let (range, variable) = renamable(parse, &scopes, offset)?;
    let new_id = Name::normalize(new_name);
    if !Name::is_valid(new_name) || !Name::is_valid(&new_id) || new_id == "__debug__" {
        return Err(Error::refused(
            "invalid-name",
            range,
            format!("`{}` is not a valid name", new_name.escape_debug()),
        ));
    }
    if variable.name() == new_id {
        return Ok(Renamed { edited: Edited::unchanged(parse), warnings: Vec::new() });
    }
    if new_id == "_" && variable.bindings().any(|it| it.role() == Role::Pattern) {
        return Err(Error::refused("invalid-name", range, "in a pattern, `_` would bind nothing"));
    }
    check_class_fallback(&scopes, variable, &new_id)?;
    let (mut editor, root) = (Editor::new(parse), parse.syntax());
    let name_at =
        |it: Occurrence<'_>| tree::token_containing(&root, it.range().start()).and_then(Name::cast);
    let mut warnings = warnings::for_variable(parse, &scopes, variable, range);
    let mut names: Vec<_> = variable.occurrences().filter_map(name_at).collect();
    names.extend(calls::keywords_of(parse, &scopes, variable, &new_id, &mut warnings)?);
    for name in &names {
        let parent = name.syntax().parent();
        let path = parent.clone().and_then(ast::ImportAlias::cast).and_then(|alias| alias.path());
        match path.filter(|path| path.id() == new_id && path.names().count() == 1) {
            // `import a as a` would mark the name for export.
            Some(path) => editor.edit(TextRange::new(path.range().end(), name.range().end()), ""),
            None if parent.is_some_and(|it| it.kind() == DOTTED_NAME) => {
                editor.edit(TextRange::empty(name.range().end()), format!(" as {new_name}"))
            }
            None => editor.replace_name(name, new_name)?,
        }
    }
    keep_debug_labels(&mut editor, &names, &mut warnings)?;
    let edited = editor.finish().map_err(|error| match error {
        Error::WouldBreak(why) => Error::refused(
            "name-conflict",
            why.range(),
            format!("with the name `{new_name}`, {}", why.message()),
        ),
        other => other,
    })?;
    check_meanings(&scopes, &edited.parse().scopes(), variable, new_name)?;
    warnings.sort_by_key(|warning| warning.range().start());
    Ok(Renamed { edited, warnings })
}

/// The range of the name at `offset`, if it can be renamed.
///
/// # Errors
/// [`Error::Refused`] if there is no name, or it is an attribute, a builtin, a name that the file
/// does not bind, or the package of `import a.b`.
pub fn prepare_rename(parse: &Parse, offset: TextSize) -> Result<TextRange> {
    renamable(parse, &parse.scopes(), offset).map(|(range, _)| range)
}

fn renamable<'s>(
    parse: &Parse,
    scopes: &'s Scopes,
    offset: TextSize,
) -> Result<(TextRange, Symbol<'s>)> {
    let root = parse.syntax();
    let name = tree::token_at(&root, offset).and_then(Name::cast);
    let name = name.ok_or_else(|| {
        Error::refused(
            "cannot-rename",
            TextRange::empty(offset.min(root.text_range().end())),
            "there is no name here",
        )
    })?;
    let refuse =
        |why: &str| Error::refused("cannot-rename", name.range(), format!("`{name}` {why}"));
    let own = scopes.occurrence_at(name.range().start()).filter(|it| it.range() == name.range());
    let Some(variable) =
        own.map(Occurrence::variable).or_else(|| calls::parameter_for(parse, scopes, &name))
    else {
        return Err(refuse(match name.syntax().parent().map(|it| it.kind()) {
            Some(ATTRIBUTE_EXPR | KEYWORD_PATTERN) => {
                "is an attribute, and only types could tell where else it is meant"
            }
            Some(KEYWORD_ARG) => "is a keyword of a call whose function is not known",
            Some(DOTTED_NAME) => "is a name in another module",
            _ => "is not a variable",
        }));
    };
    let is_package = |it: Occurrence<'_>| {
        let path =
            tree::token_containing(&root, it.range().start()).and_then(|token| token.parent());
        path.is_some_and(|path| path.kind() == DOTTED_NAME && path.text_range() != it.range())
    };
    let first_read = variable
        .occurrences()
        .next()
        .filter(|it| it.role() == Role::Read && it.symbol() == variable);
    match () {
        _ if variable.is_builtin() => Err(refuse("is a builtin")),
        _ if variable.bindings().next().is_none() => Err(refuse("is not bound in this file")),
        _ if variable.scope().kind() == ScopeKind::Class => Err(refuse(
            "is an attribute of a class, and only types could tell where else it is meant",
        )),
        _ if variable.bindings().any(is_package) => {
            Err(refuse("is the package of a dotted import, which cannot take another name"))
        }
        _ if variable.scope().kind() == ScopeKind::Module
            && variable.has_builtin_name()
            && first_read.or(read_by_first_binding(variable, &root)).is_some() =>
        {
            Err(refuse("means the builtin until the module binds it"))
        }
        _ => Ok((name.range(), variable)),
    }
}

/// A read of `variable` in the statement that first binds it, as in `open = wrap(open)`.
fn read_by_first_binding<'s>(
    variable: Symbol<'s>,
    root: &tdop_python::SyntaxNode,
) -> Option<Occurrence<'s>> {
    let statement = tree::node_at::<ast::Stmt>(root, variable.bindings().next()?.range().start())?;
    let is_direct = |it: &Occurrence<'_>| {
        it.symbol() == variable && statement.range().contains_range(it.range())
    };
    variable.references().find(is_direct).filter(|_| !crate::code::is_compound(statement.syntax()))
}

/// Until a class body binds a name, it reads the global one; scopes alone do not show that link.
fn check_class_fallback(scopes: &Scopes, variable: Symbol<'_>, new_name: &str) -> Result<()> {
    let classes = scopes
        .iter()
        .filter(|it| it.kind() == ScopeKind::Class && variable.scope().kind() == ScopeKind::Module);
    let twins = classes
        .flat_map(|class| class.symbols())
        .filter(|it| it.variable() == *it && [variable.name(), new_name].contains(&it.name()));
    match twins.flat_map(Symbol::references).next() {
        Some(read) => {
            let message = format!(
                "this `{}` may mean the class's attribute or the global",
                read.symbol().name()
            );
            Err(Error::refused("name-conflict", read.range(), message))
        }
        None => Ok(()),
    }
}

/// The new file must divide its names among variables just as the old one does.
fn check_meanings(old: &Scopes, new: &Scopes, variable: Symbol<'_>, new_name: &str) -> Result<()> {
    let (mut forward, mut backward) = (HashMap::new(), HashMap::new());
    for (before, after) in old.occurrences().zip(new.occurrences()) {
        let splits =
            *forward.entry(before.variable()).or_insert(after.variable()) != after.variable();
        let first = *backward.entry(after.variable()).or_insert(before);
        if splits || first.variable() != before.variable() {
            let other = if before.variable() == variable { first } else { before };
            let message = match () {
                _ if other.variable() == variable => {
                    format!("here `{new_name}` would mean another variable")
                }
                _ if other.role().is_binding() => {
                    format!("`{new_name}` is bound here, and the two would become one variable")
                }
                _ => format!("this `{new_name}` would come to mean the renamed variable"),
            };
            return Err(Error::refused("name-conflict", other.range(), message));
        }
    }
    Ok(())
}

/// `f"{old=}"` prints its own source. It becomes `f"old={new!r}"`, which prints the same.
fn keep_debug_labels(
    editor: &mut Editor,
    names: &[Name],
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let around = |name: &Name| {
        let range = name.range();
        let fields = name.syntax().parent_ancestors().filter_map(ast::Interpolation::cast);
        fields.filter(move |field| {
            field.value().is_some_and(|value| value.range().contains_range(range))
        })
    };
    let mut fields: Vec<_> = names.iter().flat_map(around).collect();
    fields.sort_by_key(|field| field.range().start());
    fields.dedup();
    for (field, (label, range), value) in
        fields.iter().filter_map(|it| Some((it, it.debug_text()?, it.value()?)))
    {
        if label.contains(['\'', '"', '\\', '\n', '{', '}']) {
            return Err(Error::refused(
                "cannot-rename",
                range,
                "this f-string field prints its own source, which would change",
            ));
        }
        let conversion =
            if field.conversion().is_none() && field.format_spec().is_none() { "!r" } else { "" };
        editor.edit(TextRange::empty(field.range().start()), &label);
        editor.edit(TextRange::new(value.range().end(), range.end()), conversion);
        warnings.push(Diagnostic::warning(
            "old-name-in-text",
            range,
            format!("this f-string still prints `{label}`"),
        ));
    }
    Ok(())
}
