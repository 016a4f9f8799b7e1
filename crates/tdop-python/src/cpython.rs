//! CPython's AST as a view of the tree.
//!
//! This module uses nothing but the public typed API, which shows that the API is complete.

mod expressions;
mod json;
mod patterns;
mod statements;
mod strings;

use json::Json;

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
        if let Some(error) = self.diagnostics().first() {
            return Err(error.clone());
        }
        let mut json = Json::new(&tdop::tree::text(&self.syntax()));
        json.open("Module").field("body", json::list(self.tree().statements()));
        json.field("type_ignores", json::Raw("[]")).close();
        Ok(json.finish())
    }
}
