//! Work that later messages make pointless.

use std::time::Duration;

use serde_json::json;
use tdop::{Diagnostic, Language, Parse};
use tdop_server::Server;

use crate::support::{Kind, Script, Without, server};

#[test]
fn a_cancelled_request_is_not_computed() {
    let transcript = Script::new(json!({}))
        .open("!")
        .ask(1, "foldingRange", json!({}))
        .notify("$/cancelRequest", json!({"id": 1}))
        .change(json!({"text": "!!"}))
        .ask(2, "foldingRange", json!({}))
        .run(server());

    assert_eq!(transcript.answer(1), -32800);
    assert_eq!(*transcript.answer(2), json!([]));
    assert_eq!(transcript.published(), ["!!"]);
}

#[test]
fn a_stale_request_is_refused_if_the_client_retries_it() {
    let support = json!({"cancel": true, "retryOnContentModified": ["textDocument/foldingRange"]});
    let transcript = Script::new(json!({"general": {"staleRequestSupport": support}}))
        .open("1")
        .ask(1, "foldingRange", json!({}))
        .ask(2, "semanticTokens/full", json!({}))
        .change(json!({"text": ""}))
        .run(server());

    assert_eq!(transcript.answer(1), -32801);
    assert_eq!(transcript.answer(2)["data"], json!([0, 0, 1, 4, 0]));
}

struct Slow;

impl Language for Slow {
    type Kind = Kind;
    const NAME: &'static str = "slow";

    fn parse(text: &str) -> Parse<Kind> {
        Without::<'!'>::parse(text)
    }

    fn check(parse: &Parse<Kind>) -> Vec<Diagnostic> {
        std::thread::sleep(Duration::from_millis(120));
        Without::<'!'>::check(parse)
    }
}

#[test]
fn a_server_that_is_behind_skips_to_the_last_text() {
    let mut script = Script::new(json!({})).open("");
    for id in 1..=5 {
        let change = json!({"text": "!".repeat(id as usize)});
        script = script.change(change).ask(id, "foldingRange", json!({}));
    }
    let transcript = script.run(Server::new().language::<Slow>());

    assert_eq!(transcript.answer(4), -32801);
    assert_eq!(*transcript.answer(5), json!([]));
    assert!(transcript.published().len() <= 2);
    assert_eq!(transcript.published().last().unwrap(), "!!!!!");
}
