//! Rules for `__future__`, star and lazy imports.

use tdop::AstNode;

use super::{Checker, frames::Frame};
use crate::{SyntaxKind::*, SyntaxNode, ast};

const FEATURES: [&str; 10] = [
    "nested_scopes",
    "generators",
    "division",
    "absolute_import",
    "with_statement",
    "print_function",
    "unicode_literals",
    "barry_as_FLUFL",
    "generator_stop",
    "annotations",
];

impl Checker {
    /// Reads the `__future__` imports at the top of the file.
    pub(super) fn leading_futures(&mut self, module: &ast::Module) {
        for statement in module.statements().skip(usize::from(module.docstring().is_some())) {
            let Some(import) = self.as_future(statement.syntax()) else { return };
            self.futures_end = import.range().end();
            if let Some(star) = import.star_token() {
                self.error(
                    "invalid-future",
                    star.text_range(),
                    "`__future__` features must be imported by name",
                );
            }
            for feature in import.aliases().filter_map(|alias| alias.path()) {
                self.future_annotations |= feature.id() == "annotations";
                if !FEATURES.contains(&feature.id().as_str()) {
                    self.error(
                        "invalid-future",
                        feature.range(),
                        format!("`__future__` has no feature `{feature}`"),
                    );
                }
            }
        }
    }

    fn as_future(&self, node: &SyntaxNode) -> Option<ast::ImportFromStmt> {
        let import = ast::ImportFromStmt::cast(node.clone())?;
        // Before 3.13 the dots of `from .__future__` were overlooked.
        (import.module()?.id() == "__future__" && (import.level() == 0 || self.minor < 13))
            .then_some(import)
    }

    pub(super) fn check_import(&mut self, node: &SyntaxNode) {
        if !matches!(node.kind(), IMPORT_STMT | IMPORT_FROM_STMT) {
            return;
        }
        let range = node.text_range();
        let has = |kind| node.children_with_tokens().any(|child| child.kind() == kind);
        let at_top_level = || self.frames(node).next() == Some(Frame::Module);
        if range.start() >= self.futures_end && self.as_future(node).is_some() {
            self.error(
                "invalid-future",
                range,
                "a `__future__` import must come first in the file",
            );
        } else if has(STAR) && !at_top_level() {
            self.error("misplaced-statement", range, "`import *` is allowed only at module level");
        } else if has(LAZY_KW) && self.minor >= 15 {
            let message = match () {
                _ if has(STAR) => "`import *` cannot be lazy",
                _ if !at_top_level() => "a lazy import is allowed only at module level",
                _ if node.ancestors().any(|it| it.kind() == TRY_STMT) => {
                    "a lazy import cannot be inside `try`"
                }
                _ => return,
            };
            self.error("invalid-lazy-import", range, message);
        }
    }
}
