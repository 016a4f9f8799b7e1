//! Another language beside Python.

use serde_json::json;
use tdop::{Diagnostic, Language, Parse, TextRange};
use tdop_python::{Python, SyntaxKind};

struct Other;

impl Language for Other {
    type Kind = SyntaxKind;
    const NAME: &'static str = "other";

    fn parse(text: &str) -> Parse<SyntaxKind> {
        Python::parse(text)
    }

    fn check(_: &Parse<SyntaxKind>) -> Vec<Diagnostic> {
        vec![Diagnostic::error("from-other", TextRange::default(), "")]
    }
}

#[test]
fn python_stays_the_default() {
    for (uri, code) in
        [("a.other", "from-other"), ("a.py", "missing-colon"), ("a", "missing-colon")]
    {
        let document = json!({"uri": uri, "text": "if a\n  b\n"});
        let messages = [
            json!({"id": 1, "method": "initialize", "params": {"capabilities": {}}}),
            json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
        ];
        let input =
            messages.map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len()));

        let mut output = Vec::new();
        tdop_lsp::Server::new()
            .language::<Other>()
            .run(input.concat().as_bytes(), &mut output)
            .unwrap();
        assert!(String::from_utf8(output).unwrap().contains(code), "{uri}");
    }
}
