//! What a language gets, and which language a document has.

use serde_json::json;
use tdop_server::Server;

use crate::support::{Script, server, span};

#[test]
fn a_language_gets_the_answers_of_its_syntax() {
    let transcript = Script::new(json!({}))
        .open("(1\n2\n)\n# region\n# endregion")
        .pause()
        .change(json!({"range": span(2, 2), "text": "!"}))
        .ask(1, "foldingRange", json!({}))
        .ask(2, "selectionRange", json!({"positions": [{"line": 0, "character": 1}]}))
        .ask(3, "semanticTokens/range", json!({"range": span(0, 3)}))
        .run(server());

    assert_eq!(transcript.published(), ["", "!"]);
    assert_eq!(
        *transcript.answer(1),
        json!([{"startLine": 0, "endLine": 1}, {"startLine": 3, "endLine": 4, "kind": "region"}])
    );
    assert_eq!(transcript.answer(2)[0]["range"], span(1, 2));
    assert_eq!(transcript.answer(3)["data"], json!([0, 1, 1, 4, 0, 0, 1, 1, 5, 0]));
}

#[test]
fn what_no_language_has_is_not_offered() {
    let transcript =
        Script::new(json!({})).open("a").ask(1, "documentSymbol", json!({})).run(server());

    let capabilities = &transcript.answer(0)["capabilities"];
    assert_eq!(capabilities["foldingRangeProvider"], true);
    for name in ["documentSymbol", "definition", "rename", "documentFormatting"] {
        assert_eq!(capabilities.get(format!("{name}Provider")), None);
    }
    assert_eq!(transcript.answer(1), -32601);
}

#[test]
fn the_language_id_decides_then_the_extension_then_the_order() {
    for (uri, language_id, error) in [
        ("file:///a.calm", "sure", "?"),
        ("file:///a.sure", "plaintext", "?"),
        ("file:///c#/a.sure", "", "?"),
        ("git:/a.sure?at=b/c.calm", "", "?"),
        ("file:///a.sure/b", "", "!"),
    ] {
        let document = json!({"uri": uri, "languageId": language_id, "version": 1, "text": "!?"});
        let script = Script::new(json!({}))
            .notify("textDocument/didOpen", json!({"textDocument": document}));
        assert_eq!(script.run(server()).published(), [error], "{uri}");
    }
}

#[test]
fn a_server_without_a_language_says_so() {
    let transcript = Script::new(json!({})).open("a").run(Server::new());
    assert_eq!(transcript.sent("window/logMessage").len(), 1);
}
