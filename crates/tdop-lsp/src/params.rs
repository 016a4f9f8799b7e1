//! Taking a request's parameters apart.

use lsp_server::{ErrorCode, ResponseError};
use serde_json::Value;
use tdop::LineCol;

pub(crate) type Result<T> = std::result::Result<T, ResponseError>;

pub(crate) fn failure(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

/// What `read` makes of the parameter at `path`, such as `/textDocument/uri`.
pub(crate) fn get<'v, T>(
    params: &'v Value,
    path: &str,
    read: impl FnOnce(&'v Value) -> Option<T>,
) -> Result<T> {
    let invalid = || {
        failure(
            ErrorCode::InvalidParams,
            format!("the parameter `{}` is missing or malformed", path.trim_start_matches('/')),
        )
    };
    params.pointer(path).and_then(read).ok_or_else(invalid)
}

pub(crate) fn uri(params: &Value) -> Result<&str> {
    get(params, "/textDocument/uri", Value::as_str)
}

pub(crate) fn position(value: &Value) -> Option<LineCol> {
    let number = |name| value.get(name)?.as_u64().map(|it| u32::try_from(it).unwrap_or(u32::MAX));
    Some(LineCol { line: number("line")?, column: number("character")? })
}
