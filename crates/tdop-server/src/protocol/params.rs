//! Reading a message's parameters as the protocol's types.
//!
//! Simple clients leave out members that the specification requires but the answer does not
//! depend on, and write "the end" as a huge number. Both are repaired first.

use gen_lsp_types::Range;
use lsp_server::{ErrorCode, ResponseError};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};

/// Stands for a document's version that the client left out.
const NO_VERSION: i32 = i32::MIN;

pub(crate) fn version(number: i32) -> Option<i32> {
    (number != NO_VERSION).then_some(number)
}

/// The document that a message is about.
pub(crate) fn uri(params: &Value) -> Option<&str> {
    params["textDocument"]["uri"].as_str()
}

pub(crate) fn read<P: DeserializeOwned>(
    method: &str,
    mut params: Value,
) -> Result<P, ResponseError> {
    fill_in(&mut params, defaults(method));
    let typed = repair_positions(&mut params).and_then(|()| serde_json::from_value(params));

    typed.map_err(|error| ResponseError {
        code: ErrorCode::InvalidParams as i32,
        message: format!("the parameters are malformed: {error}"),
        data: None,
    })
}

fn defaults(method: &str) -> Value {
    match method {
        "textDocument/didOpen" => {
            json!({"textDocument": {"languageId": "", "version": NO_VERSION}})
        }
        "textDocument/didChange" => json!({"textDocument": {"version": NO_VERSION}}),
        "textDocument/references" => json!({"context": {"includeDeclaration": true}}),
        "textDocument/codeAction" => json!({"context": {"diagnostics": []}}),
        "textDocument/formatting" | "textDocument/rangeFormatting" => {
            json!({"options": {"tabSize": u32::MAX, "insertSpaces": true}})
        }
        _ => Value::Null,
    }
}

fn fill_in(value: &mut Value, default: Value) {
    match (value, default) {
        (value @ Value::Null, default) => *value = default,
        (Value::Object(members), Value::Object(defaults)) => {
            for (name, default) in defaults {
                fill_in(members.entry(name).or_insert(Value::Null), default);
            }
        }
        _ => {}
    }
}

/// The recursion is bounded by the depth of JSON that `serde_json` reads.
fn repair_positions(value: &mut Value) -> serde_json::Result<()> {
    match value {
        Value::Array(items) => items.iter_mut().try_for_each(repair_positions),
        Value::Object(members) => {
            for (name, member) in &mut *members {
                match (name.as_str(), member.as_u64()) {
                    ("line" | "character", Some(number)) => {
                        *member = number.min(u32::MAX.into()).into()
                    }
                    _ => repair_positions(member)?,
                }
            }
            check_change(members)
        }
        _ => Ok(()),
    }
}

/// A change that does not read as one with a range would be taken for the whole new text.
fn check_change(members: &mut Map<String, Value>) -> serde_json::Result<()> {
    members.remove("rangeLength");
    match members.get("range") {
        Some(range) if members.contains_key("text") => {
            Option::<Range>::deserialize(range).map(drop)
        }
        _ => Ok(()),
    }
}
