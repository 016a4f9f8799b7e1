//! Writes the new name.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Name},
};

use super::{file::File, plan::Plan};
use crate::{Edited, Editor, Error, Result};

pub(super) fn write(file: &File<'_>, plan: &mut Plan<'_>) -> Result<Edited> {
    let mut places: Vec<_> = plan.places.union(&plan.foreign).copied().collect();
    places.sort_by_key(|it| it.start());

    let mut editor = Editor::new(file.parse);
    for &place in &places {
        match tree::token_containing(&file.root, place.start()).and_then(Name::cast) {
            Some(name) => write_in_code(&mut editor, &name, plan)?,
            None => editor.edit(place, &plan.new_text),
        }
    }
    for field in fields_around(file, &places) {
        keep_debug_label(&mut editor, &field, plan)?;
    }

    editor.finish().map_err(|error| match error {
        Error::WouldBreak(why) => {
            let message = format!("with the name `{}`, {}", plan.new_text, why.message());
            Error::refused("name-conflict", why.range(), message)
        }
        other => other,
    })
}

fn write_in_code(editor: &mut Editor, name: &Name, plan: &Plan<'_>) -> Result<()> {
    let parent = name.syntax().parent();
    let is_imported_as_is = parent.as_ref().is_some_and(|it| it.kind() == DOTTED_NAME);
    let aliased = parent.and_then(ast::ImportAlias::cast).and_then(|alias| alias.path());

    let has_alias = || {
        name.syntax()
            .parent()
            .and_then(|it| ast::ImportAlias::cast(it.parent()?)?.alias())
            .is_some()
    };

    if plan.foreign.contains(&name.range()) {
        let keeps_variable =
            is_imported_as_is && !plan.places.contains(&name.range()) && !has_alias();
        editor.replace_name(name, &plan.new_text)?;
        if keeps_variable {
            editor.edit(TextRange::empty(name.range().end()), format!(" as {name}"));
        }
    } else if let Some(path) = aliased.filter(|path| path.id() == plan.new) {
        // `import a as a` would mark the name for export.
        editor.edit(TextRange::new(path.range().end(), name.range().end()), "");
    } else if is_imported_as_is {
        editor.edit(TextRange::empty(name.range().end()), format!(" as {}", plan.new_text));
    } else {
        editor.replace_name(name, &plan.new_text)?;
    }
    Ok(())
}

/// The f-string fields whose values have one of `places` in them.
fn fields_around(file: &File<'_>, places: &[TextRange]) -> Vec<ast::Interpolation> {
    let mut fields = Vec::new();
    for &place in places {
        let token = tree::token_containing(&file.root, place.start());
        let around =
            token.iter().flat_map(|it| it.parent_ancestors()).filter_map(ast::Interpolation::cast);
        fields.extend(
            around.filter(|it| it.value().is_some_and(|value| value.range().contains_range(place))),
        );
    }

    fields.sort_by_key(|field| field.range().start());
    fields.dedup();
    fields
}

/// `f"{old=}"` prints its own source. It becomes `f"old={new!r}"`, which prints the same.
fn keep_debug_label(
    editor: &mut Editor,
    field: &ast::Interpolation,
    plan: &mut Plan<'_>,
) -> Result<()> {
    let Some(((label, range), value)) = field.debug_text().zip(field.value()) else {
        return Ok(());
    };
    if label.contains(['\'', '"', '\\', '\n', '{', '}']) {
        let message = "this f-string field prints its own source, which would change";
        return Err(Error::refused("cannot-rename", range, message));
    }

    let is_repr_implied = field.conversion().is_none() && field.format_spec().is_none();
    editor.edit(TextRange::empty(field.range().start()), &label);
    editor.edit(
        TextRange::new(value.range().end(), range.end()),
        if is_repr_implied { "!r" } else { "" },
    );

    plan.warn("old-name-in-text", range, format!("this f-string still prints `{label}`"));
    Ok(())
}
