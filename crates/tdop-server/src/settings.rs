//! The client's settings, which can arrive in three ways.

use serde_json::{Map, Value};

/// The part of the client's settings that is for this server.
pub(crate) const SECTION: &str = "tdop";

#[derive(Default)]
pub(crate) struct Settings {
    /// The initialization options.
    pub(crate) initial: Value,
    /// What came with the last `workspace/didChangeConfiguration`.
    pub(crate) pushed: Value,
    /// The last answer to `workspace/configuration`.
    pub(crate) pulled: Value,
}

impl Settings {
    /// One object, in which a later source wins. A null counts as absent.
    pub(crate) fn merged(&self) -> Value {
        let sources = [&self.initial, &self.pushed, &self.pulled];
        let members = sources.into_iter().filter_map(Value::as_object).flatten();

        let present = members.filter(|(_, value)| !value.is_null());
        present.map(|(name, value)| (name.clone(), value.clone())).collect::<Map<_, _>>().into()
    }
}
