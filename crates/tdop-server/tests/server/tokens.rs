//! Deltas of semantic tokens.

use serde_json::json;

use crate::support::{Script, server};

#[test]
fn a_delta_turns_the_old_tokens_into_the_new() {
    let opened = || Script::new(json!({})).open("1+1+a").ask(1, "semanticTokens/full", json!({}));
    let old = opened().run(server()).answer(1).clone();

    for text in ["1+1+a", "1+1+1+a", "1+a", "a+1+a", "1+1\n+a", ""] {
        let transcript = opened()
            .pause()
            .change(json!({"text": text}))
            .ask(2, "semanticTokens/full/delta", json!({"previousResultId": old["resultId"]}))
            .ask(3, "semanticTokens/full/delta", json!({"previousResultId": "unknown"}))
            .run(server());

        let mut data = old["data"].as_array().unwrap().clone();
        for edit in transcript.answer(2)["edits"].as_array().unwrap() {
            let start = edit["start"].as_u64().unwrap() as usize;
            let end = start + edit["deleteCount"].as_u64().unwrap() as usize;
            let inserted = edit["data"].as_array().unwrap();
            assert!(inserted.len() <= 10, "{text}");
            data.splice(start..end, inserted.iter().cloned());
        }
        assert_eq!(transcript.answer(3)["data"], json!(data), "{text}");
    }
}
