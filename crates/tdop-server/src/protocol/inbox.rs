//! The messages that have arrived and wait for their turn.
//!
//! All that one read of the input brings is queued before any of it is handled, so that a request
//! can be dropped for what follows it. There is no thread for reading: a locked standard input
//! cannot be sent to one.

use std::{
    collections::VecDeque,
    io::{self, BufReader, Read},
    time::{Duration, Instant},
};

use lsp_server::{Message, Notification, Request};

use super::{
    params,
    transport::{self, Buffered, Incoming},
};

/// How long messages may wait before work that is already out of date is dropped.
const PATIENCE: Duration = Duration::from_millis(100);

pub(crate) struct Inbox<R> {
    input: BufReader<R>,
    queue: VecDeque<Incoming>,
    filled_at: Instant,
}

/// What the queue says of a request that has been taken from it.
pub(crate) struct Prospects {
    pub(crate) is_cancelled: bool,
    /// Whether a change of its document waits.
    pub(crate) is_stale: bool,
    /// Whether it is asked again after such a change.
    pub(crate) is_superseded: bool,
    /// Whether the server has fallen behind the client.
    pub(crate) is_late: bool,
}

impl<R: Read> Inbox<R> {
    pub(crate) fn new(input: R) -> Self {
        let input = BufReader::with_capacity(1 << 17, input);
        Inbox { input, queue: VecDeque::new(), filled_at: Instant::now() }
    }

    /// The next message; `None` at the end of the input.
    pub(crate) fn next(&mut self) -> io::Result<Option<Incoming>> {
        if self.queue.is_empty() {
            self.queue.extend(transport::read(&mut self.input)?);
            while transport::peek(self.input.buffer()) == Buffered::Whole {
                self.queue.extend(transport::read(&mut self.input)?);
            }
            self.filled_at = Instant::now();
        }
        Ok(self.queue.pop_front())
    }

    /// Whether no message waits, and none has begun to arrive.
    pub(crate) fn is_idle(&self) -> bool {
        self.queue.is_empty() && transport::peek(self.input.buffer()) == Buffered::Nothing
    }

    pub(crate) fn prospects(&self, request: &Request) -> Prospects {
        let uri = params::uri(&request.params);
        let mut prospects = Prospects {
            is_cancelled: false,
            is_stale: false,
            is_superseded: false,
            is_late: self.filled_at.elapsed() > PATIENCE,
        };

        for incoming in &self.queue {
            match incoming {
                Incoming::Message(Message::Notification(it)) => {
                    prospects.is_cancelled |= cancels(it, request);
                    prospects.is_stale |=
                        it.method == "textDocument/didChange" && params::uri(&it.params) == uri;
                }
                Incoming::Message(Message::Request(it)) if prospects.is_stale => {
                    prospects.is_superseded |=
                        it.method == request.method && params::uri(&it.params) == uri;
                }
                _ => {}
            }
        }
        prospects
    }
}

fn cancels(notification: &Notification, request: &Request) -> bool {
    notification.method == "$/cancelRequest"
        && notification.params["id"] == serde_json::json!(request.id)
}
