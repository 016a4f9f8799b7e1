//! When the project is read.

use std::{
    path::{Path, PathBuf},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use serde_json::{Value, json};

static LISTINGS: AtomicUsize = AtomicUsize::new(0);

fn list(_: &Path) -> Vec<PathBuf> {
    LISTINGS.fetch_add(1, Relaxed);
    Vec::new()
}

fn serve(messages: &[Value]) -> String {
    let frame = |it: &Value| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len());
    let input: String = messages.iter().map(frame).collect();

    let mut output = Vec::new();
    tdop_lsp::Server::new().project_files(list).run(input.as_bytes(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

#[test]
fn diagnostics_do_not_wait_for_the_project() {
    let document = json!({"uri": "file:///p/a.py", "text": "if a\n  b\n"});
    let messages = [
        json!({"id": 1, "method": "initialize", "params": {"capabilities": {}, "rootUri": "file:///p"}}),
        json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
        json!({"id": 2, "method": "workspace/symbol", "params": {"query": ""}}),
    ];

    assert!(serve(&messages[..2]).contains("missing-colon"));
    assert_eq!(LISTINGS.load(Relaxed), 0);

    serve(&messages);
    assert_eq!(LISTINGS.load(Relaxed), 1);
}
