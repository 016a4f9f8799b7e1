//! Reading and writing messages. `lsp_server`'s own reader gives up at the first bad one.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

pub(crate) enum Incoming {
    Message(Message),
    /// The id to answer to, which may be null, and what is wrong.
    Malformed(Value, ErrorCode, String),
}

/// The next message; `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let Some(len) = read_headers(input)? else { return Ok(None) };
    // The buffer grows with what arrives, not with what the header claims.
    let mut body = Vec::new();
    if (input.take(len).read_to_end(&mut body)? as u64) < len {
        return Ok(None);
    }
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(error) => {
            return Ok(Some(Incoming::Malformed(
                Value::Null,
                ErrorCode::ParseError,
                error.to_string(),
            )));
        }
    };
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    let has_id = value.get("id").is_some_and(|id| !id.is_null());
    Ok(Some(match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if has_id => Incoming::Malformed(
            id.unwrap_or_default(),
            ErrorCode::InvalidRequest,
            "an id is a string or a 32-bit integer".to_owned(),
        ),
        Ok(message) => Incoming::Message(message),
        Err(_) => Incoming::Malformed(
            id.unwrap_or_default(),
            ErrorCode::InvalidRequest,
            "this is not a JSON-RPC message".to_owned(),
        ),
    }))
}

/// How much of a message a buffer holds.
#[derive(PartialEq)]
pub(crate) enum Buffered {
    Nothing,
    Headers,
    Whole,
}

pub(crate) fn peek(mut buffer: &[u8]) -> Buffered {
    match read_headers(&mut buffer) {
        Ok(Some(len)) if len <= buffer.len() as u64 => Buffered::Whole,
        Ok(Some(_)) => Buffered::Headers,
        _ => Buffered::Nothing,
    }
}

/// The length of the next body. Anything before a `Content-Length` is skipped, which is how the
/// server finds its place again after a message whose length was wrong.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut len = None;
    let mut line = Vec::new();

    loop {
        line.clear();
        input.read_until(b'\n', &mut line)?;
        if !line.ends_with(b"\n") {
            return Ok(None);
        }

        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = text.rsplit_once("content-length:") {
            len = Some(value.trim().parse().unwrap_or(0));
        } else if text.trim().is_empty() && len.is_some() {
            return Ok(len);
        }
    }
}

/// `lsp_server` has no way to say that a response's id is null.
pub(crate) fn write_error(
    output: &mut impl Write,
    id: Value,
    code: ErrorCode,
    message: &str,
) -> io::Result<()> {
    let body =
        json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}})
            .to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
