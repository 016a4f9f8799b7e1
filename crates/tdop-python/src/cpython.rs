//! CPython's AST as a view of the tree; see [`Parse::walk_cpython_ast`].
//!
//! This module uses nothing but the public typed API, which shows that the API is complete.

mod events;
mod expressions;
mod json;
mod patterns;
mod statements;
mod strings;

use std::fmt::{self, Display, Write};

pub use self::events::{Event, Span};
use self::{events::Out, json::Json};
use crate::{Diagnostic, Parse};

impl Parse {
    /// The tree that CPython 3.15's `ast.parse` gives, positions included, as JSON.
    ///
    /// A node is `{"_type": "BinOp", ...}`. A `Constant`'s value is `null`, `true`, `false`,
    /// `{"str": text}`, `{"bytes": hex}`, `{"int": decimal}`, `{"float": text}`,
    /// `{"complex": text}` or `{"ellipsis": true}`.
    ///
    /// ```
    /// let json = tdop_python::parse("x").cpython_ast().unwrap();
    /// assert!(json.contains(r#""_type":"Name","id":"x","ctx":{"_type":"Load"}"#));
    /// ```
    ///
    /// # Errors
    /// The first of the [`diagnostics`](Self::diagnostics), if there are any.
    pub fn cpython_ast(&self) -> Result<String, Diagnostic> {
        let display = self.display_cpython_ast()?;

        // Room that stays unused is never resident, whereas growing would copy the whole.
        let text_len = usize::from(self.syntax().text_range().len());
        let mut json = String::with_capacity(text_len.saturating_mul(16));
        let _ = write!(json, "{display}");
        Ok(json)
    }

    /// As [`cpython_ast`](Self::cpython_ast), but the JSON is made while it is written. It can be
    /// tens of times as long as the source.
    ///
    /// # Errors
    /// The first of the [`diagnostics`](Self::diagnostics), if there are any.
    pub fn display_cpython_ast(&self) -> Result<impl Display + use<>, Diagnostic> {
        if let Some(error) = self.diagnostics().first() {
            return Err(error.clone());
        }

        let parse = self.clone();
        Ok(fmt::from_fn(move |f| {
            let mut json = Json::new(f);
            let _ = parse.walk_cpython_ast(|event| json.take(event));
            json.finish()
        }))
    }

    /// Gives `take` that same tree step by step, each node with the one that it stands for here.
    ///
    /// # Errors
    /// The first of the [`diagnostics`](Self::diagnostics), if there are any.
    pub fn walk_cpython_ast(&self, mut take: impl FnMut(Event<'_>)) -> Result<(), Diagnostic> {
        if let Some(error) = self.diagnostics().first() {
            return Err(error.clone());
        }

        let mut out = Out::new(self.syntax(), &mut take);
        out.open("Module").field("body", events::list(self.tree().statements()));
        out.field("type_ignores", events::list::<i64>([])).close();
        Ok(())
    }
}
