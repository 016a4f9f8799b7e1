//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use gen_lsp_types as lsp;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(crate) fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    decode(rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest))
}

/// The path that is written as `encoded` in a URI.
pub(crate) fn decode(encoded: &str) -> Option<PathBuf> {
    let path = percent_decode_str(encoded).decode_utf8().ok()?;
    Some(if cfg!(windows) { path.trim_start_matches('/') } else { &path }.into())
}

pub(crate) fn from_path(path: &Path) -> lsp::Uri {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    lsp::Uri(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)))
}
