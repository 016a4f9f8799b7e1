//! Diagnostics and their fixes.

use serde_json::json;

use crate::support::{Script, URI, server, span, takes_code_actions};

#[test]
fn a_client_that_pulls_is_told_what_is_unchanged() {
    let opened = || Script::new(json!({"textDocument": {"diagnostic": {}}})).open("!");
    let first = opened().ask(1, "diagnostic", json!({})).run(server());
    assert_eq!(first.answer(1)["kind"], "full");
    assert_eq!(first.answer(1)["items"][0]["code"], "bad");

    let previous = json!({"previousResultId": first.answer(1)["resultId"]});
    let second = opened()
        .ask(1, "diagnostic", previous.clone())
        .pause()
        .change(json!({"text": "a"}))
        .ask(2, "diagnostic", previous)
        .run(server());

    assert_eq!(second.answer(1)["kind"], "unchanged");
    assert_eq!(second.answer(2)["items"], json!([]));
    assert!(second.published().is_empty());
}

#[test]
fn all_fixes_are_one_action_for_a_client_that_asks() {
    let asking_for = |kind| json!({"range": span(0, 0), "context": {"only": [kind]}});
    let transcript = Script::new(takes_code_actions())
        .open("!a!!")
        .ask(1, "codeAction", asking_for("source.fixAll"))
        .ask(2, "codeAction", asking_for("source"))
        .ask(3, "codeAction", asking_for("source.fix"))
        .run(server());

    assert_eq!(
        transcript.answer(1)[0]["edit"]["changes"][URI],
        json!([{"range": span(0, 1), "newText": ""}, {"range": span(2, 3), "newText": ""}])
    );
    assert_eq!(transcript.answer(2), transcript.answer(1));
    assert_eq!(*transcript.answer(3), json!([]));
}
