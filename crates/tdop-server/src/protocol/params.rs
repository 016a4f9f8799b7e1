//! Reading a message's parameters as the protocol's types.
//!
//! Simple clients leave out members that the specification requires but the answer does not
//! depend on, and write "the end" as a huge number. Both are repaired first.

use lsp_server::{ErrorCode, ResponseError};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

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
    clamp_positions(&mut params);

    serde_json::from_value(params).map_err(|error| ResponseError {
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
fn clamp_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(members) => {
            for (name, member) in members {
                match (name.as_str(), member.as_u64()) {
                    ("line" | "character", Some(number)) => {
                        *member = number.min(u32::MAX.into()).into()
                    }
                    _ => clamp_positions(member),
                }
            }
        }
        _ => {}
    }
}
