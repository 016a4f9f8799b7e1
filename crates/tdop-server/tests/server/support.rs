//! Two tiny languages, and a client that follows a script.

use std::io::Read;

use serde_json::{Value, json};
use tdop::{
    Diagnostic, Grammar, Language, Led, Nud, Operator, Parse, Parser, TextEdit, Tokens, tree,
};
use tdop_server::Server;

tdop::kinds! {
    pub(crate) enum Kind {
        trivia { SPACE, COMMENT }
        tokens { CHARACTER, L_PAREN = "(", R_PAREN = ")" }
        nodes { ROOT }
    }
}

struct Flat;

impl Grammar for Flat {
    type Kind = Kind;

    fn nud(&self, _: Operator<'_, Kind>) -> Option<Nud<Self>> {
        None
    }

    fn led(&self, _: Operator<'_, Kind>) -> Option<Led<Self>> {
        None
    }
}

/// A language in which the character `BAD` is an error, whose fix is to delete it.
pub(crate) struct Without<const BAD: char>;

impl<const BAD: char> Language for Without<BAD> {
    type Kind = Kind;
    const NAME: &'static str = if BAD == '!' { "calm" } else { "sure" };

    fn parse(text: &str) -> Parse<Kind> {
        let mut tokens = Tokens::new(text);
        while let Some(first) = text[tokens.end()..].chars().next() {
            let rest = &text[tokens.end()..];
            let (kind, len) = match first {
                '#' => (Kind::COMMENT, rest.find('\n').unwrap_or(rest.len())),
                ' ' | '\n' => (Kind::SPACE, 1),
                '(' => (Kind::L_PAREN, 1),
                ')' => (Kind::R_PAREN, 1),
                _ => (Kind::CHARACTER, first.len_utf8()),
            };
            tokens.push(kind, tokens.end() + len);
        }

        let mut parser = Parser::new(Flat, tokens);
        while !parser.at(Kind::EOF) {
            parser.bump();
        }
        parser.finish(Kind::ROOT)
    }

    fn check(parse: &Parse<Kind>) -> Vec<Diagnostic> {
        let bad = tree::tokens(&parse.syntax()).filter(|it| it.text().starts_with(BAD));
        let error = |range| {
            Diagnostic::error("bad", range, BAD).with_fix("delete", [TextEdit::delete(range)])
        };
        bad.map(|it| error(it.text_range())).collect()
    }
}

pub(crate) const URI: &str = "file:///a.calm";

pub(crate) fn server() -> Server {
    Server::new().language::<Without<'!'>>().language::<Without<'?'>>()
}

/// What a client sends. The server gets all of it at once, up to the next `pause`.
pub(crate) struct Script {
    bursts: Vec<Vec<u8>>,
}

impl Script {
    pub(crate) fn new(capabilities: Value) -> Self {
        let script = Script { bursts: vec![Vec::new()] };
        let params = json!({"capabilities": capabilities});
        script.send(json!({"id": 0, "method": "initialize", "params": params}))
    }

    pub(crate) fn send(mut self, body: impl ToString) -> Self {
        let body = body.to_string();
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.bursts.last_mut().unwrap().extend(message.bytes());
        self
    }

    pub(crate) fn pause(mut self) -> Self {
        self.bursts.push(Vec::new());
        self
    }

    pub(crate) fn notify(self, method: &str, params: Value) -> Self {
        self.send(json!({"method": method, "params": params}))
    }

    pub(crate) fn open(self, text: &str) -> Self {
        let document = json!({"uri": URI, "languageId": "calm", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}))
    }

    pub(crate) fn change(self, change: Value) -> Self {
        let params =
            json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": [change]});
        self.notify("textDocument/didChange", params)
    }

    pub(crate) fn ask(self, id: u32, method: &str, mut params: Value) -> Self {
        params["textDocument"] = json!({"uri": URI});
        self.send(json!({"id": id, "method": format!("textDocument/{method}"), "params": params}))
    }

    pub(crate) fn run(self, server: Server) -> Transcript {
        let mut input: Box<dyn Read> = Box::new(std::io::empty());
        for burst in &self.bursts {
            input = Box::new(input.chain(burst.as_slice()));
        }

        let mut output = Vec::new();
        server.run(input, &mut output).unwrap();

        let output = String::from_utf8(output).unwrap();
        let bodies = output.split("Content-Length: ").filter_map(|it| it.split_once("\r\n\r\n"));
        Transcript(bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect())
    }
}

/// What the server sent.
pub(crate) struct Transcript(Vec<Value>);

impl Transcript {
    /// The result of a request, or else the code of its error.
    pub(crate) fn answer(&self, id: u32) -> &Value {
        let response = self.0.iter().find(|it| it["id"] == id && it["method"].is_null()).unwrap();
        response.get("result").unwrap_or(&response["error"]["code"])
    }

    /// The parameters of each message of `method`.
    pub(crate) fn sent(&self, method: &str) -> Vec<&Value> {
        self.0.iter().filter(|it| it["method"] == method).map(|it| &it["params"]).collect()
    }

    /// The messages of each publication of diagnostics, run together.
    pub(crate) fn published(&self) -> Vec<String> {
        let messages = |params: &Value| {
            let diagnostics = params["diagnostics"].as_array().unwrap();
            diagnostics.iter().map(|it| it["message"].as_str().unwrap()).collect()
        };
        self.sent("textDocument/publishDiagnostics").into_iter().map(messages).collect()
    }
}

pub(crate) fn takes_code_actions() -> Value {
    json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}})
}

/// A range on the first line.
pub(crate) fn span(start: u32, end: u32) -> Value {
    json!({"start": {"line": 0, "character": start}, "end": {"line": 0, "character": end}})
}
