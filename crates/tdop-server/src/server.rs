//! Putting a server together, and running it.

use std::{
    io::{self, Read, Write},
    marker::PhantomData,
};

use lsp_server::Message;
use tdop::Language;

use crate::{
    protocol::{
        inbox::Inbox,
        transport::{self, Incoming},
    },
    service::Service,
    session::{Phase, Session},
    syntax_only::SyntaxOnly,
};

/// A language server for one client.
///
/// A document belongs to the language that its `languageId` names, or else to the one that has its
/// extension, or else to the first.
#[derive(Default)]
pub struct Server {
    services: Vec<Box<dyn Service>>,
}

/// How a server's run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exit {
    /// After a `shutdown` request; the process should exit with 0.
    Orderly,
    /// Without one; it should exit with 1.
    Abrupt,
}

impl Server {
    /// A server without a language.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a language, with the answers that its syntax gives.
    #[must_use]
    pub fn language<L: Language>(self) -> Self {
        self.service(SyntaxOnly::<L>(PhantomData))
    }

    /// Adds a language that has answers of its own.
    #[must_use]
    pub fn service(mut self, service: impl Service) -> Self {
        self.services.push(Box::new(service));
        self
    }

    /// Serves until the client says `exit` or the input ends.
    ///
    /// # Errors
    /// Only if reading or writing fails; a bad message gets an answer.
    pub fn run(self, input: impl Read, mut output: impl Write) -> io::Result<Exit> {
        let mut inbox = Inbox::new(input);
        let mut session = Session::new(self.services);

        while let Some(incoming) = inbox.next()? {
            match incoming {
                Incoming::Malformed(message) => {
                    if message.may_be_change {
                        session.workspace.lose_change(None);
                    }
                    transport::reject(&mut output, &message)?;
                }
                Incoming::Message(Message::Request(request)) => {
                    let prospects = inbox.prospects(&request);
                    session.request(request, &prospects);
                }
                Incoming::Message(Message::Notification(it)) if it.method == "exit" => break,
                Incoming::Message(Message::Notification(it)) => {
                    session.notification(&it.method, it.params)
                }
                Incoming::Message(Message::Response(it)) => session.response(it),
            }

            // While more keystrokes wait, diagnostics would be stale at once.
            if inbox.is_idle() {
                session.publish_diagnostics();
            }
            session.outbox.send(&mut output)?;
        }
        Ok(if session.phase == Phase::ShutDown { Exit::Orderly } else { Exit::Abrupt })
    }
}
