//! A file, and what has been worked out about it.

use std::sync::OnceLock;

use tdop_python::{Parse, ast::Expr, scopes::Scopes};

use crate::{RewriteOptions, project::Home};

/// A parse with its scopes, which are worked out when they are first needed. Patterns and rules
/// that are given the same one share that work. It is `Send` and `Sync`.
#[derive(Debug)]
pub struct Analysis {
    parse: Parse,
    scopes: OnceLock<Scopes>,
    text: OnceLock<String>,
    pub(crate) home: Option<Home>,
}

impl Analysis {
    /// For `parse`. This costs nothing yet.
    pub fn new(parse: &Parse) -> Self {
        Analysis {
            parse: parse.clone(),
            scopes: OnceLock::new(),
            text: OnceLock::new(),
            home: None,
        }
    }

    /// For `parse`, in the [project](RewriteOptions::project) that `options` may have.
    pub fn with_options(parse: &Parse, options: &RewriteOptions) -> Self {
        Analysis { home: options.home.clone(), ..Self::new(parse) }
    }

    /// Whether `expr` certainly means the full name `name`, such as `os.path.join` or `len`.
    pub fn means(&self, expr: &Expr, name: &str) -> bool {
        let meaning = self.qualified_name(expr);
        meaning.is_some_and(|it| it == name || it.strip_prefix("builtins.") == Some(name))
            || self.home.as_ref().is_some_and(|it| it.means(self.scopes(), expr, name))
    }

    /// As [`Scopes::qualified_name`]. Most code is no name, and then the scopes are not worked out.
    pub fn qualified_name(&self, expr: &Expr) -> Option<String> {
        let is_name = matches!(expr.unparenthesized(), Expr::NameExpr(_) | Expr::AttributeExpr(_));
        is_name.then(|| self.scopes().qualified_name(expr))?
    }

    /// Whether `expr` is a class of the project that inherits from the full name `base`. Without a
    /// project it is not.
    pub fn is_subclass(&self, expr: &Expr, base: &str) -> bool {
        self.home.as_ref().is_some_and(|it| it.inherits(self.scopes(), expr, base))
    }

    /// The file.
    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    pub(crate) fn text(&self) -> &str {
        self.text.get_or_init(|| tdop::tree::text(&self.parse.syntax()))
    }

    /// Its scopes.
    pub fn scopes(&self) -> &Scopes {
        self.scopes.get_or_init(|| self.parse.scopes())
    }
}
