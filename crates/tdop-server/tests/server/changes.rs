//! Changes that are hard to read.

use serde_json::{Value, json};

use crate::support::{Script, URI, server, span, takes_code_actions};

/// A `didChange` whose text is `escaped` in the JSON.
fn raw_change(range: Value, escaped: &str) -> String {
    let changes = json!([{"range": range, "text": "TEXT"}]);
    let params = json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes});
    json!({"method": "textDocument/didChange", "params": params})
        .to_string()
        .replace("TEXT", escaped)
}

fn range_of_error(script: Script) -> Value {
    let transcript = script.run(server());
    transcript.sent("textDocument/publishDiagnostics")[0]["diagnostics"][0]["range"].clone()
}

#[test]
fn a_lone_surrogate_is_one_unit() {
    for (escaped, units) in
        [(r"\ud83d", 1), (r"\uDC0D\ud83d", 2), (r"\ud83d\ud83d\udc0d", 3), (r"\\ud83d", 6)]
    {
        let script = Script::new(json!({})).open("!").send(raw_change(span(0, 0), escaped));
        assert_eq!(range_of_error(script), span(units, units + 1), "{escaped}");
    }
}

#[test]
fn a_change_may_cut_a_surrogate_pair() {
    for (range, units) in [(span(0, 1), 2), (span(1, 2), 2), (span(1, 1), 3)] {
        let script =
            Script::new(json!({})).open("🐍!").change(json!({"range": range, "text": "a"}));
        assert_eq!(range_of_error(script), span(units, units + 1), "{range}");
    }
}

#[test]
fn after_a_lost_change_there_are_no_edits_until_the_whole_text_arrives() {
    for lost in [raw_change(json!({"start": -1}), "a"), raw_change(span(0, 0), r"\x")] {
        let everywhere = json!({"range": span(0, 9)});
        let transcript = Script::new(takes_code_actions())
            .open("!")
            .send(lost)
            .change(json!({"range": span(0, 0), "rangeLength": -1, "text": "!"}))
            .ask(1, "codeAction", everywhere.clone())
            .pause()
            .change(json!({"text": "!"}))
            .ask(2, "codeAction", everywhere)
            .run(server());

        assert_eq!(transcript.published(), ["!!", "!"]);
        assert_eq!(*transcript.answer(1), json!([]));
        assert_eq!(transcript.answer(2)[0]["title"], "delete");
    }
}
