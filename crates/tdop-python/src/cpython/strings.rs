//! Strings, f-strings and t-strings.

use tdop::TextRange;

use super::json::{Json, Raw, Value, list, with};
use crate::ast::*;

/// An item of a `JoinedStr` or a `TemplateStr`.
enum Piece {
    Constant(Vec<u32>, TextRange),
    Field { field: Interpolation, in_template: bool },
}

pub(super) fn string(json: &mut Json, string: &StringExpr) {
    match string.value() {
        Some(StringValue::Str(text)) => {
            let is_u = string.literals().next().is_some_and(|first| first.text().starts_with('u'));
            text_constant(json, text.code_points()).field("kind", is_u.then_some("u"))
        }
        Some(StringValue::Bytes(bytes)) => {
            let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            let value = with(|json| _ = json.raw(r#"{"bytes":""#).raw(&hex).raw("\"}"));
            json.open("Constant").field("value", value).field("kind", Raw("null"))
        }
        None => joined(json, string.parts(), string.kind() == StringKind::Template),
    }
    .close_at(string.range());
}

fn text_constant<'j, 'w>(
    json: &'j mut Json<'w>,
    code_points: impl Iterator<Item = u32>,
) -> &'j mut Json<'w> {
    json.open("Constant")
        .field("value", with(|json| _ = json.raw(r#"{"str":"#).string(code_points).raw("}")))
}

/// Adjacent text is one constant, and empty text is none.
fn joined<'j, 'w>(
    json: &'j mut Json<'w>,
    parts: impl Iterator<Item = StringPart>,
    in_template: bool,
) -> &'j mut Json<'w> {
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
    json.open(if in_template { "TemplateStr" } else { "JoinedStr" }).field("values", list(pieces))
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
    fn write(self, json: &mut Json) {
        let (field, in_template) = match self {
            Piece::Constant(text, range) => {
                return text_constant(json, text.into_iter())
                    .field("kind", Raw("null"))
                    .close_at(range);
            }
            Piece::Field { field, in_template } => (field, in_template),
        };
        let conversion = match field.conversion() {
            Some(letter) => letter.text().bytes().next().map_or(-1, i64::from),
            None if field.eq_token().is_some() && field.format_spec().is_none() => b'r'.into(),
            None => -1,
        };
        json.open(if in_template { "Interpolation" } else { "FormattedValue" })
            .field("value", field.value());
        if in_template {
            json.field("str", field.expression_text().as_str());
        }
        let spec = field
            .format_spec()
            .map(|spec| with(move |json| joined(json, spec.parts(), false).close_at(spec.range())));
        json.field("conversion", conversion).field("format_spec", spec).close_at(field.range());
    }
}
