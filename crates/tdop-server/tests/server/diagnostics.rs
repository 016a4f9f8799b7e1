//! Diagnostics and their fixes.

use serde_json::json;

use crate::support::{Script, server};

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
