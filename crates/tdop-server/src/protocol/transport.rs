//! Reading and writing messages. `lsp_server`'s own reader gives up at the first bad one.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use super::surrogates;

pub(crate) enum Incoming {
    Message(Message),
    Malformed(Malformed),
}

pub(crate) struct Malformed {
    /// The id to answer to, which may be null.
    id: Value,
    code: ErrorCode,
    reason: String,
    /// Whether it seems to have been a change of some document.
    pub(crate) may_be_change: bool,
}

/// The next message; `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let Some(len) = read_headers(input)? else { return Ok(None) };

    // The buffer grows with what arrives, not with what the header claims.
    let mut body = Vec::new();
    if (input.take(len).read_to_end(&mut body)? as u64) < len {
        return Ok(None);
    }

    surrogates::replace_lone(&mut body);
    Ok(Some(parse(&body)))
}

fn parse(body: &[u8]) -> Incoming {
    let malformed = |id, code, reason| {
        let may_be_change = String::from_utf8_lossy(body).contains("Document/didChange");
        Incoming::Malformed(Malformed { id, code, reason, may_be_change })
    };
    let value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => return malformed(Value::Null, ErrorCode::ParseError, error.to_string()),
    };

    let has_id = !value["id"].is_null();
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    let reason = match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if has_id => "an id is a string or a 32-bit integer",
        Ok(message) => return Incoming::Message(message),
        Err(_) => "this is not a JSON-RPC message",
    };
    malformed(id.unwrap_or_default(), ErrorCode::InvalidRequest, reason.to_owned())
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
pub(crate) fn reject(output: &mut impl Write, message: &Malformed) -> io::Result<()> {
    let error = json!({"code": message.code as i32, "message": message.reason});
    let body = json!({"jsonrpc": "2.0", "id": message.id, "error": error}).to_string();

    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
