//! The messages that wait to be sent.

use std::io::{self, Write};

use gen_lsp_types as lsp;
use lsp_server::{Message, Notification, Request, RequestId, Response, ResponseError};
use serde_json::Value;

#[derive(Default)]
pub(crate) struct Outbox {
    messages: Vec<Message>,
    requests_made: u64,
}

impl Outbox {
    pub(crate) fn respond(&mut self, id: RequestId, result: Result<Value, ResponseError>) {
        self.messages.push(Response { id, response_result: result }.into());
    }

    pub(crate) fn notify<N: lsp::Notification>(&mut self, params: N::Params) {
        self.messages.push(Notification::new(N::METHOD.into(), params).into());
    }

    pub(crate) fn request<R: lsp::Request>(&mut self, params: R::Params) -> RequestId {
        self.requests_made += 1;
        let id = RequestId::from(format!("tdop-{}", self.requests_made));

        self.messages.push(Request::new(id.clone(), R::METHOD.into(), params).into());
        id
    }

    /// Puts a warning before the user.
    pub(crate) fn show(&mut self, message: String) {
        let kind = lsp::MessageType::Warning;
        self.notify::<lsp::ShowMessageNotification>(lsp::ShowMessageParams { kind, message });
    }

    /// Puts a warning in the client's log.
    pub(crate) fn log(&mut self, message: String) {
        let kind = lsp::MessageType::Warning;
        self.notify::<lsp::LogMessageNotification>(lsp::LogMessageParams { kind, message });
    }

    pub(crate) fn send(&mut self, output: &mut impl Write) -> io::Result<()> {
        self.messages.drain(..).try_for_each(|message| message.write(output))
    }
}
