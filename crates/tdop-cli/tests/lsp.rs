//! The language server, through the real binary.

mod support;

use serde_json::{Value, json};
use support::client::{Client, URI, at, span};

#[test]
fn the_life_cycle() {
    let mut client = Client::start();
    assert_eq!(client.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(
        client.request("initialize", json!({"capabilities": {}}))["result"]["capabilities"]["renameProvider"],
        true
    );
    assert_eq!(client.request("initialize", json!({"capabilities": {}}))["error"]["code"], -32600);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.ask("foldingRange", json!({})), -32600);
    assert_eq!((client.exit(), Client::start().exit()), (Some(0), Some(1)));
}

#[test]
fn bad_messages_get_answers() {
    let mut client = Client::with_document(json!({"capabilities": {}}), "a = 1");
    for (body, code) in [
        ("{", -32700),
        ("[]", -32600),
        (r#"{"id": 1, "method": 2}"#, -32600),
        (r#"{"id": 1.5, "method": "a"}"#, -32600),
    ] {
        client.send(body);
        assert_eq!(client.response()["error"]["code"], code, "{body}");
    }
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": {"uri": URI}, "contentChanges": 3}),
    );
    assert_eq!(client.ask("formatting", json!({})), -32803);
    assert_eq!(client.ask("hover", json!({})), -32601);
    assert_eq!(client.ask("definition", json!({"position": "here"})), -32602);
    assert_eq!(
        client.request("textDocument/foldingRange", json!({"textDocument": {"uri": "other"}}))["error"]
            ["code"],
        -32602
    );
    assert_eq!(client.ask("definition", json!({"position": at(u64::MAX, 99)})), json!([]));
    assert_eq!(client.ask("definition", json!({"position": at(0, 0)}))[0]["range"], span(0, 0, 1));
    client.exit();
}

#[test]
fn edits_and_diagnostics_count_in_the_agreed_units() {
    for (encoding, snake) in [("utf-8", 4), ("utf-16", 2), ("utf-32", 1)] {
        let capabilities = json!({"general": {"positionEncodings": ["other", encoding]}, "textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}});
        let mut client = Client::with_document(
            json!({"capabilities": capabilities}),
            "a\r\nif '🐍':\r\n  b\r\n",
        );
        assert_eq!(client.diagnostics(), json!([]));
        let (colon, gap) = (span(1, 5 + snake, 6 + snake), span(1, 5 + snake, 5 + snake));
        client.notify("textDocument/didChange", json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"range": colon, "text": ""}]}));
        assert_eq!(client.diagnostics()[0]["range"], gap);
        let actions = client
            .ask("codeAction", json!({"range": span(1, 0, 0), "context": {"diagnostics": []}}));
        assert_eq!(actions[0]["edit"]["changes"][URI], json!([{"range": gap, "newText": ":"}]));
        client.exit();
    }
}

#[test]
fn the_target_version_is_an_option() {
    let mut client = Client::with_document(
        json!({"capabilities": {}, "initializationOptions": {"pythonVersion": "3.11"}}),
        "type A = int",
    );
    assert_eq!(client.diagnostics()[0]["code"], "newer-syntax");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"tdop": {"pythonVersion": "3.12"}}}),
    );
    assert_eq!(client.diagnostics(), json!([]));
    client.exit();
}

#[test]
fn a_setting_that_is_removed_falls_back() {
    let options = json!({"pythonVersion": "3.11"});
    let initialize = json!({"capabilities": {}, "initializationOptions": options});
    let mut client = Client::with_document(initialize, "type A = int");

    for (settings, errors) in [(json!({"pythonVersion": "3.12"}), 0), (json!({}), 1)] {
        client.notify("workspace/didChangeConfiguration", json!({"settings": {"tdop": settings}}));
        assert_eq!(client.diagnostics().as_array().unwrap().len(), errors);
    }
    client.exit();
}

#[test]
fn the_client_is_asked_for_its_settings() {
    let initialize = json!({"capabilities": {"workspace": {"configuration": true}}});
    let mut client = Client::with_document(initialize, "type A = int");
    client.diagnostics();

    for (method, settings, errors) in [
        ("initialized", json!({"pythonVersion": "3.11"}), 1),
        ("workspace/didChangeConfiguration", Value::Null, 0),
    ] {
        client.notify(method, json!({"settings": null}));
        let request = client.receive();
        assert_eq!(request["params"], json!({"items": [{"section": "tdop"}]}));

        client.send(&json!({"id": request["id"], "result": [settings]}).to_string());
        assert_eq!(client.diagnostics().as_array().unwrap().len(), errors);
    }
    client.exit();
}

#[test]
fn new_settings_make_the_client_pull_again() {
    let capabilities = json!({
        "textDocument": {"diagnostic": {}},
        "workspace": {"diagnostics": {"refreshSupport": true}},
    });
    let mut client = Client::with_document(json!({"capabilities": capabilities}), "type A = int");
    assert_eq!(client.ask("diagnostic", json!({}))["items"], json!([]));

    client
        .notify("workspace/didChangeConfiguration", json!({"settings": {"pythonVersion": "3.9"}}));
    assert_eq!(client.receive()["method"], "workspace/diagnostic/refresh");
    assert_eq!(client.ask("diagnostic", json!({}))["items"][0]["code"], "newer-syntax");
    client.exit();
}

#[test]
fn a_bad_coding_line_is_an_error() {
    for (text, code) in [
        ("# é\n# coding: nonsense\n", json!("unknown-encoding")),
        ("\u{feff}# coding: latin-1\n", json!("invalid-encoding")),
        ("# coding: cp1252\na = 'Á'\n", Value::Null),
    ] {
        let mut client = Client::with_document(json!({"capabilities": {}}), text);
        assert_eq!(client.diagnostics()[0]["code"], code, "{text}");
        client.exit();
    }
}

#[test]
fn a_final_line_ending_can_be_declined() {
    let mut client = Client::with_document(json!({"capabilities": {}}), "a = 1");
    for (is_wanted, edits) in [(true, 1), (false, 0)] {
        let options = json!({"tabSize": 4, "insertSpaces": true, "insertFinalNewline": is_wanted});
        let found = client.ask("formatting", json!({"options": options}));
        assert_eq!(found.as_array().unwrap().len(), edits);
    }
    client.exit();
}

#[test]
fn a_stub_is_known_under_any_uri() {
    let mut client = Client::with_document(json!({"capabilities": {}}), "");
    for (uri, is_stub) in [("git:/a.pyi?x", true), ("git:/a.py?b.pyi", false)] {
        let document = json!({"uri": uri, "text": "def f(): pass\nclass A: pass\n"});
        client.notify("textDocument/didOpen", json!({"textDocument": document}));

        let response =
            client.request("textDocument/formatting", json!({"textDocument": {"uri": uri}}));
        assert_eq!(response["result"] == json!([]), is_stub, "{uri}");
    }
    client.exit();
}

#[test]
fn a_cell_may_have_magics_and_edits_keep_them() {
    let uri = "vscode-notebook-cell:/a.ipynb#W0";
    let mut client = Client::with_document(json!({"capabilities": {}}), "");
    let document = json!({"uri": uri, "text": "%cd  é\na=await b"});
    client.notify("textDocument/didOpen", json!({"textDocument": document}));

    let params = json!({"textDocument": {"uri": uri}, "position": at(1, 0), "newName": "c"});
    let formatted = client.request("textDocument/formatting", params.clone());
    assert_eq!(formatted["result"], json!([{"range": span(1, 1, 2), "newText": " = "}]));
    assert_eq!(client.notifications.pop(), Some(json!({"uri": uri, "diagnostics": []})));

    let renamed = client.request("textDocument/rename", params);
    assert_eq!(
        renamed["result"]["changes"][uri],
        json!([{"range": span(1, 0, 1), "newText": "c"}])
    );
    assert!(client.notifications.pop().unwrap()["message"].to_string().contains("other cells"));
    client.exit();
}

#[test]
fn the_cells_of_a_notebook_are_followed() {
    let notebook =
        json!({"uri": "n", "notebookType": "jupyter-notebook", "version": 1, "cells": []});
    let cells = json!([
        {"uri": "code", "languageId": "python", "version": 1, "text": "!ls"},
        {"uri": "prose", "languageId": "markdown", "version": 1, "text": "two words"},
    ]);
    let mut client = Client::with_document(json!({"capabilities": {}}), "");
    client.diagnostics();

    let opened = json!({"notebookDocument": notebook, "cellTextDocuments": cells});
    client.notify("notebookDocument/didOpen", opened);
    assert_eq!(client.diagnostics(), json!([]));

    let typed = json!({"range": span(0, 0, 1), "text": "("});
    let content = json!([{"document": {"uri": "code", "version": 2}, "changes": [typed]}]);
    let changed =
        json!({"notebookDocument": notebook, "change": {"cells": {"textContent": content}}});
    client.notify("notebookDocument/didChange", changed);
    assert_eq!(client.diagnostics().as_array().unwrap().len(), 1);

    let closed = json!({"notebookDocument": notebook, "cellTextDocuments": cells});
    client.notify("notebookDocument/didClose", closed);
    assert_eq!(client.diagnostics(), json!([]));
    assert!(client.notifications.iter().all(|it| it["uri"] != "prose"));
    client.exit();
}

#[test]
fn queries_and_edits() {
    let mut client = Client::with_document(
        json!({"capabilities": {}}),
        "class A:\n  def f(n):\n    return len(n)+1\n",
    );
    let n =
        json!({"position": at(2, 15), "newName": "m", "context": {"includeDeclaration": false}});
    assert_eq!(client.ask("documentSymbol", json!({}))[1]["containerName"], "A");
    assert_eq!(client.ask("foldingRange", json!({}))[1], json!({"startLine": 1, "endLine": 2}));
    assert_eq!(
        client.ask("selectionRange", json!({"positions": [at(2, 15)]}))[0]["parent"]["range"],
        span(2, 14, 17)
    );
    assert_eq!(
        client.ask("semanticTokens/full", json!({}))["data"].as_array().unwrap()[..10],
        [0, 0, 5, 0, 0, 0, 6, 1, 11, 1]
    );
    assert_eq!(
        client.ask("references", n.clone()),
        json!([{"uri": URI, "range": span(2, 15, 16)}])
    );
    assert_eq!(
        client.ask("documentHighlight", n.clone())[0],
        json!({"range": span(1, 8, 9), "kind": 3})
    );
    assert_eq!(client.ask("prepareRename", n.clone()), span(2, 15, 16));
    assert_eq!(
        client.ask("rename", n)["changes"][URI][0],
        json!({"range": span(1, 8, 9), "newText": "m"})
    );
    assert_eq!(client.ask("rename", json!({"position": at(2, 12), "newName": "m"})), -32803);
    let options = json!({"tabSize": 2, "insertSpaces": true});
    assert_eq!(
        client.ask("formatting", json!({"options": options}))[0],
        json!({"range": span(2, 17, 17), "newText": " "})
    );
    assert_eq!(
        client.ask("rangeFormatting", json!({"options": options, "range": span(0, 0, 1)})),
        json!([])
    );
    client.exit();
}

#[cfg(unix)]
#[test]
fn settings_come_from_the_files_pyproject() {
    let folder = tempfile::Builder::new().prefix("a project").tempdir().unwrap();
    let configure = |settings| {
        std::fs::write(folder.path().join("pyproject.toml"), format!("[tool.tdop]\n{settings}"))
    };
    let uri = format!("file://{}/a.py", folder.path().display()).replace(' ', "%20");
    let format =
        json!({"textDocument": {"uri": uri}, "options": {"tabSize": 8, "insertSpaces": true}});

    configure("python-version = '3.9'\nindent-width = 2").unwrap();
    let mut client = Client::start();
    client.request("initialize", json!({"capabilities": {}}));
    client.notify(
        "textDocument/didOpen",
        json!({"textDocument": {"uri": uri, "version": 1, "text": "if a:\n type B = c\n"}}),
    );

    assert_eq!(
        client.request("textDocument/formatting", format.clone())["result"][0]["newText"],
        " "
    );
    assert_eq!(client.notifications.pop().unwrap()["diagnostics"][0]["code"], "newer-syntax");

    configure("typo = 1").unwrap();
    client.notify("textDocument/didSave", json!({"textDocument": {"uri": uri}}));
    client.request("textDocument/formatting", format);
    assert!(client.notifications[0]["message"].as_str().unwrap().contains("pyproject.toml:2:1"));
    assert_eq!(client.notifications[1]["diagnostics"], json!([]));
}
