//! A client of the real binary's language server.

use std::{
    io::{BufRead, BufReader, Read, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use serde_json::{Value, json};

pub(crate) const URI: &str = "file:///a.py";

pub(crate) struct Client {
    pub(crate) server: Child,
    answers: BufReader<ChildStdout>,
    pub(crate) notifications: Vec<Value>,
}

impl Client {
    pub(crate) fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tdop"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Client {
            answers: BufReader::new(server.stdout.take().unwrap()),
            server,
            notifications: Vec::new(),
        }
    }

    pub(crate) fn with_document(initialize: Value, text: &str) -> Self {
        let mut client = Self::start();
        client.request("initialize", initialize);
        client.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": URI, "version": 1, "text": text}}),
        );
        client
    }

    pub(crate) fn send(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len())
            .unwrap();
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub(crate) fn receive(&mut self) -> Value {
        let mut header = String::new();
        (0..2).for_each(|_| _ = self.answers.read_line(&mut header).unwrap());

        let mut body = vec![0; header["Content-Length: ".len()..].trim().parse().unwrap()];
        self.answers.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub(crate) fn response(&mut self) -> Value {
        loop {
            match self.receive() {
                message if message.get("method").is_some() => {
                    self.notifications.push(message["params"].clone())
                }
                response => return response,
            }
        }
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({"jsonrpc": "2.0", "id": 7, "method": method, "params": params}).to_string(),
        );
        self.response()
    }

    /// The result of a request about the document.
    pub(crate) fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or(&response["error"]["code"]).clone()
    }

    pub(crate) fn diagnostics(&mut self) -> Value {
        self.ask("foldingRange", json!({}));
        self.notifications.last().unwrap()["diagnostics"].clone()
    }

    pub(crate) fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

pub(crate) fn at(line: u64, character: u64) -> Value {
    json!({"line": line, "character": character})
}

pub(crate) fn span(line: u64, start: u64, end: u64) -> Value {
    json!({"start": at(line, start), "end": at(line, end)})
}
