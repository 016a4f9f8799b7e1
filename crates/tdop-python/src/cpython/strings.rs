//! Strings, f-strings and t-strings.

use tdop::TextRange;

use super::events::{
    Event::{self, Absent},
    Out, Value, list, with,
};
use crate::{SyntaxNode, ast::*};

/// An item of a `JoinedStr` or a `TemplateStr`.
enum Piece {
    Constant(Vec<u32>, TextRange),
    Field { field: Interpolation, in_template: bool },
}

pub(super) fn string(out: &mut Out, string: &StringExpr) {
    match string.value() {
        Some(StringValue::Str(text)) => {
            let is_u = string.literals().next().is_some_and(|first| first.text().starts_with('u'));
            text_constant(out, &text.code_points().collect::<Vec<_>>())
                .field("kind", is_u.then_some("u"))
        }
        Some(StringValue::Bytes(bytes)) => {
            out.open("Constant").field("value", Event::Bytes(&bytes)).field("kind", Absent)
        }
        None => joined(out, string.syntax(), string.parts(), string.kind() == StringKind::Template),
    }
    .close_at(string.range());
}

fn text_constant<'o, 'w>(out: &'o mut Out<'w>, code_points: &[u32]) -> &'o mut Out<'w> {
    out.open("Constant").field("value", Event::Str(code_points))
}

/// Adjacent text is one constant, and empty text is none.
fn joined<'o, 'w>(
    out: &'o mut Out<'w>,
    source: &SyntaxNode,
    parts: impl Iterator<Item = StringPart>,
    in_template: bool,
) -> &'o mut Out<'w> {
    let mut pieces = Vec::new();
    for part in parts {
        match part {
            StringPart::Text(text, range) => add_text(&mut pieces, text.code_points(), range),
            StringPart::Interpolation(field) => {
                if let Some((text, range)) = field.debug_text() {
                    add_text(&mut pieces, text.chars().map(u32::from), range);
                }
                pieces.push(Piece::Field { field, in_template });
            }
        }
    }
    pieces.retain(|piece| !matches!(piece, Piece::Constant(text, _) if text.is_empty()));

    let values = pieces.into_iter().map(|piece| with(|out| piece.write(out.of(source))));
    out.of(source)
        .open(if in_template { "TemplateStr" } else { "JoinedStr" })
        .field("values", list(values))
}

fn add_text(pieces: &mut Vec<Piece>, code_points: impl Iterator<Item = u32>, range: TextRange) {
    if let Some(Piece::Constant(text, whole)) = pieces.last_mut() {
        text.extend(code_points);
        *whole = whole.cover(range);
    } else {
        pieces.push(Piece::Constant(code_points.collect(), range));
    }
}

impl Value for Piece {
    fn write(self, out: &mut Out) {
        let (field, in_template) = match self {
            Piece::Constant(text, range) => {
                return text_constant(out, &text).field("kind", Absent).close_at(range);
            }
            Piece::Field { field, in_template } => (field, in_template),
        };
        let conversion = match field.conversion() {
            Some(letter) => letter.text().bytes().next().map_or(-1, i64::from),
            None if field.eq_token().is_some() && field.format_spec().is_none() => b'r'.into(),
            None => -1,
        };
        out.of(&field)
            .open(if in_template { "Interpolation" } else { "FormattedValue" })
            .field("value", field.value());
        if in_template {
            out.field("str", field.expression_text().as_str());
        }
        let spec = field.format_spec().map(|spec| {
            with(move |out| joined(out, spec.syntax(), spec.parts(), false).close_at(spec.range()))
        });
        out.field("conversion", conversion).field("format_spec", spec).close_at(field.range());
    }
}
