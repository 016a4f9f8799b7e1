//! Messages: how they are framed, read and sent.

pub(crate) mod inbox;
pub(crate) mod outbox;
pub(crate) mod params;
mod surrogates;
pub(crate) mod transport;

use lsp_server::{ErrorCode, ResponseError};

pub(crate) type Result<T> = std::result::Result<T, ResponseError>;

pub(crate) fn failure(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}
