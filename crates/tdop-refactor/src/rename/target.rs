//! The variable at the cursor, and whether it can be renamed at all.

use tdop::{AstNode, TextRange, TextSize, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Name},
    scopes::{MentionKind, Occurrence, ScopeKind, Symbol},
};

use super::{
    callees::Resolver,
    file::File,
    outside,
    uses::{self, Reach},
    values::Value,
};
use crate::{Error, Result};

pub(super) struct Target<'s> {
    /// The name at the cursor.
    pub(super) range: TextRange,
    pub(super) variable: Symbol<'s>,
}

const NOT_BOUND: &str = "is not bound in this file";

pub(super) fn find<'s>(
    file: &File<'s>,
    resolver: &Resolver<'_, 's>,
    offset: TextSize,
) -> Result<Target<'s>> {
    let target = match tree::token_at(&file.root, offset).and_then(Name::cast) {
        Some(name) => in_code(file, resolver, &name)?,
        None => in_text(file, offset)?,
    };

    match obstacle(file, target.variable) {
        Some(why) => Err(refusal(file, target.range, &why)),
        None => Ok(target),
    }
}

fn refusal(file: &File<'_>, name: TextRange, why: &str) -> Error {
    Error::refused("cannot-rename", name, format!("`{}` {why}", tree::text_in(&file.root, name)))
}

fn in_code<'s>(file: &File<'s>, resolver: &Resolver<'_, 's>, name: &Name) -> Result<Target<'s>> {
    let variable = match file.occurrence_of(name) {
        Some(occurrence) => Some(variable_meant_by(file, occurrence)),
        None => parameter_named_by(file, resolver, name),
    };
    if let Some(variable) = variable {
        return Ok(Target { range: name.range(), variable });
    }

    let why = match name.syntax().parent().map(|it| it.kind()) {
        Some(ATTRIBUTE_EXPR | KEYWORD_PATTERN) => {
            "is an attribute, and only types could tell where else it is meant"
        }
        Some(KEYWORD_ARG) => "is a keyword of a call whose function is not known",
        Some(DOTTED_NAME) => "is a name in another module",
        _ => "is not a variable",
    };
    Err(refusal(file, name.range(), why))
}

fn variable_meant_by<'s>(file: &File<'s>, occurrence: Occurrence<'s>) -> Symbol<'s> {
    let own = occurrence.variable();
    match uses::reach(file, occurrence) {
        Reach::Global => file.scopes.module().lookup(own.name()).unwrap_or(own),
        Reach::Own | Reach::Either => own,
    }
}

fn parameter_named_by<'s>(
    file: &File<'s>,
    resolver: &Resolver<'_, 's>,
    keyword: &Name,
) -> Option<Symbol<'s>> {
    let argument = ast::KeywordArg::cast(keyword.syntax().parent()?)?;
    let callees = resolver.callees(&ast::ArgList::cast(argument.syntax().parent()?)?);
    if !callees.iter().all(Value::is_certain) {
        return None;
    }

    let mut functions = callees.iter().filter_map(Value::function);
    file.variable_of(&functions.find_map(|it| it.parameter_for_keyword(&keyword.id()))?)
}

fn in_text<'s>(file: &File<'s>, offset: TextSize) -> Result<Target<'s>> {
    let mention = file.mentions.iter().find(|it| {
        it.kind != MentionKind::Doctest
            && it.range.contains_inclusive(offset)
            && file.spells(it.range, &it.name)
    });
    let Some(mention) = mention else {
        let place = TextRange::empty(offset.min(file.root.text_range().end()));
        return Err(Error::refused("cannot-rename", place, "there is no name here"));
    };

    let variable = mention.variable.ok_or_else(|| refusal(file, mention.range, NOT_BOUND))?;
    Ok(Target { range: mention.range, variable })
}

/// Why `variable` can take no other name.
fn obstacle<'s>(file: &File<'s>, variable: Symbol<'s>) -> Option<String> {
    let why = if variable.is_builtin() {
        "is a builtin"
    } else if variable.bindings().next().is_none() {
        NOT_BOUND
    } else if variable.scope().kind() == ScopeKind::Class {
        "is an attribute of a class, and only types could tell where else it is meant"
    } else if variable.bindings().any(|it| is_package_of_dotted_import(file, it)) {
        "is the package of a dotted import, which cannot take another name"
    } else {
        return outside::obstacle(file, variable);
    };
    Some(why.to_owned())
}

fn is_package_of_dotted_import(file: &File<'_>, binding: Occurrence<'_>) -> bool {
    let Some(path) = file.node_of(binding) else { return false };
    path.kind() == DOTTED_NAME && path.text_range() != binding.range()
}
