//! The language server's answers that cross files, through the real binary.

#![cfg(unix)]

mod support;

use serde_json::{Value, json};
use support::client::{Client, at};
use tempfile::TempDir;

const FILES: [(&str, &[u8]); 6] = [
    ("p/__init__.py", b"from .text import slug\n"),
    ("p/text.py", b"def slug(s): ...\nclass Page:\n    def title(self): ...\n"),
    ("main.py", b"import p\nfrom p.text import Page\np.slug(Page().title())\n"),
    ("bom.py", b"\xef\xbb\xbffrom p import slug\n"),
    ("build/copy.py", b"from p import slug\n"),
    (".gitignore", b"build\n"),
];

struct Editor {
    client: Client,
    folder: TempDir,
}

impl Editor {
    /// With `main.py` open.
    fn new(capabilities: Value) -> Self {
        let mut editor = Editor { client: Client::start(), folder: support::folder(&FILES) };
        let params = json!({"capabilities": capabilities, "rootUri": editor.uri("")});
        editor.client.request("initialize", params);

        editor.open("main.py", &support::text_of(&editor.folder, "main.py"));
        editor
    }

    fn uri(&self, path: &str) -> String {
        format!("file://{}/{path}", self.folder.path().display())
    }

    fn open(&mut self, path: &str, text: &str) {
        let document = json!({"uri": self.uri(path), "version": 1, "text": text});
        self.client.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    /// The response to a request about a position in `main.py`.
    fn ask(&mut self, method: &str, position: Value, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri("main.py")});
        params["position"] = position;
        self.client.request(&format!("textDocument/{method}"), params)
    }

    fn places(&mut self, method: &str, position: Value) -> Vec<String> {
        let found = self.ask(method, position, json!({}));
        found["result"].as_array().unwrap().iter().map(|it| self.place(&it["uri"], it)).collect()
    }

    /// `path:line:character`
    fn place(&self, uri: &Value, with_range: &Value) -> String {
        let path = uri.as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
        let start = &with_range["range"]["start"];
        format!("{path}:{}:{}", start["line"], start["character"])
    }

    fn edits(&self, response: &Value) -> Vec<String> {
        let mut all = Vec::new();
        for (uri, edits) in response["result"]["changes"].as_object().unwrap() {
            let describe = |it: &Value| {
                format!("{} {}", self.place(&json!(uri), it), it["newText"].as_str().unwrap())
            };
            all.extend(edits.as_array().unwrap().iter().map(describe));
        }
        all.sort();
        all
    }

    fn will_rename(&mut self, moves: &[(&str, &str)]) -> Value {
        let file =
            |(old, new): &(&str, &str)| json!({"oldUri": self.uri(old), "newUri": self.uri(new)});
        let files: Vec<_> = moves.iter().map(file).collect();
        self.client.request("workspace/willRenameFiles", json!({"files": files}))
    }
}

#[test]
fn a_definition_is_found_through_imports() {
    let mut editor = Editor::new(json!({}));
    assert_eq!(editor.places("definition", at(2, 3)), ["p/text.py:0:4"]);
    assert_eq!(editor.places("definition", at(2, 8)), ["p/text.py:1:6"]);
    assert_eq!(editor.places("definition", at(2, 15)), ["p/text.py:2:8"]);
    assert_eq!(editor.places("definition", at(1, 8)), ["p/text.py:0:0"]);
}

#[test]
fn references_skip_ignored_files_and_byte_order_marks() {
    let expected = ["bom.py:0:14", "main.py:2:2", "p/__init__.py:0:18", "p/text.py:0:4"];
    assert_eq!(Editor::new(json!({})).places("references", at(2, 3)), expected);
}

#[test]
fn unsaved_text_wins_and_outside_changes_are_noticed() {
    let mut editor = Editor::new(json!({}));
    assert_eq!(editor.places("definition", at(2, 3)), ["p/text.py:0:4"]);

    std::fs::write(editor.folder.path().join("p/text.py"), "\ndef slug(s): ...\n").unwrap();
    assert_eq!(editor.places("definition", at(2, 3)), ["p/text.py:1:4"]);

    editor.open("p/text.py", "\n\ndef slug(s): ...\n");
    editor.open("unsaved.py", "from p import slug\n");
    std::fs::remove_file(editor.folder.path().join("bom.py")).unwrap();
    let expected = ["main.py:2:2", "p/__init__.py:0:18", "p/text.py:2:4", "unsaved.py:0:14"];
    assert_eq!(editor.places("references", at(2, 3)), expected);

    let closed = json!({"textDocument": {"uri": editor.uri("p/text.py")}});
    editor.client.notify("textDocument/didClose", closed);
    assert_eq!(editor.places("definition", at(2, 3)), ["p/text.py:1:4"]);
}

#[test]
fn a_member_is_renamed_in_every_file() {
    let mut editor = Editor::new(json!({}));
    assert_eq!(editor.ask("prepareRename", at(2, 15), json!({}))["result"]["start"], at(2, 14));

    let response = editor.ask("rename", at(2, 15), json!({"newName": "heading"}));
    assert_eq!(editor.edits(&response), ["main.py:2:14 heading", "p/text.py:2:8 heading"]);
}

#[test]
fn a_refusal_names_its_place() {
    let response = Editor::new(json!({})).ask("rename", at(2, 3), json!({"newName": "Page"}));
    assert!(response["error"]["message"].as_str().unwrap().starts_with("p/text.py:2: "));
}

#[test]
fn renaming_a_module_renames_its_file_if_the_editor_can() {
    let rename = |capabilities| {
        Editor::new(capabilities).ask("rename", at(1, 8), json!({"newName": "words"}))
    };
    assert!(rename(json!({}))["error"].is_object());

    let edits = json!({"documentChanges": true, "resourceOperations": ["rename"]});
    let response = rename(json!({"workspace": {"workspaceEdit": edits}}));
    let last = response["result"]["documentChanges"].as_array().unwrap().last().unwrap();
    assert!(last["newUri"].as_str().unwrap().ends_with("p/words.py"));
}

#[test]
fn imports_follow_the_files_that_the_editor_moves() {
    let mut editor = Editor::new(json!({}));

    let response = editor.will_rename(&[("p/text.py", "p/words.py")]);
    assert_eq!(editor.edits(&response), ["main.py:1:7 words", "p/__init__.py:0:6 words"]);

    let response = editor.will_rename(&[("main.py", "app.py"), ("p", "q")]);
    let expected = ["bom.py:0:5 q", "main.py:0:7 q", "main.py:1:5 q", "main.py:2:0 q"];
    assert_eq!(editor.edits(&response), expected);

    assert_eq!(editor.will_rename(&[(".gitignore", "ignored")])["result"], Value::Null);
}

#[test]
fn symbols_are_found_by_a_part_of_their_name() {
    let mut editor = Editor::new(json!({}));
    let response = editor.client.request("workspace/symbol", json!({"query": "TTL"}));

    let [symbol] = &response["result"].as_array().unwrap()[..] else { panic!("{response}") };
    assert_eq!([&symbol["name"], &symbol["containerName"]], ["title", "Page"]);
    assert_eq!(editor.place(&symbol["location"]["uri"], &symbol["location"]), "p/text.py:2:8");
}
