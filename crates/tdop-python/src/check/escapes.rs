//! Warnings about backslashes that start no escape.

use tdop::{AstNode, Diagnostic, TextEdit, TextRange, TextSize};

use super::Checker;
use crate::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken, ast,
    literal::{Escape, Quoting},
};

impl Checker {
    pub(super) fn check_escapes(&mut self, node: &SyntaxNode) {
        if !matches!(node.kind(), STRING_EXPR | F_STRING | FORMAT_SPEC) {
            return;
        }
        for token in node.children_with_tokens().filter_map(|child| child.into_token()) {
            let quoting = match token.kind() {
                _ if memchr::memchr(b'\\', token.text().as_bytes()).is_none() => continue,
                STRING | BYTES => Quoting::read(token.text().as_bytes()),
                F_STRING_TEXT
                    if let Some(string) = node.ancestors().find_map(ast::FString::cast) =>
                {
                    string.quoting()
                }
                _ => continue,
            };
            if !quoting.raw {
                self.escapes_in(&token, quoting.bytes);
            }
        }
    }

    fn escapes_in(&mut self, token: &SyntaxToken, in_bytes: bool) {
        let (text, mut at) = (token.text(), 0);
        while let Some(found) = text[at..].find('\\') {
            let start = at + found;
            let (escape, len) = Escape::read(&text[start..], in_bytes);
            at = start + len;
            let written = &text[start..text.ceil_char_boundary(at.max(start + 2))];
            let range = TextRange::at(
                token.text_range().start() + TextSize::new(start as u32),
                TextSize::of(written),
            );
            match escape {
                Escape::Unknown => {
                    let warning = Diagnostic::warning(
                        "unknown-escape",
                        range,
                        format!("`{written}` is not an escape; the backslash is kept"),
                    );
                    self.found.push(
                        warning.with_fix(
                            "Double the backslash",
                            [TextEdit::insert(range.start(), "\\")],
                        ),
                    );
                }
                Escape::Value(0o400..) if written.as_bytes()[1].is_ascii_digit() => {
                    let message = format!("the octal escape `{written}` is above `\\377`");
                    self.found.push(Diagnostic::warning("unknown-escape", range, message));
                }
                // Since 3.13 the compiler strips a docstring's indentation, in UTF-8.
                Escape::Value(0xd800..0xe000) if self.minor >= 13 => {
                    self.has_asked_for_docstring = true;
                    if is_in_docstring(token) {
                        let message = "a docstring cannot hold a lone surrogate";
                        self.error("invalid-escape", range, message);
                    }
                }
                _ => {}
            }
        }
    }
}

fn is_in_docstring(token: &SyntaxToken) -> bool {
    let docstring = |owner: SyntaxNode| match owner.kind() {
        FUNCTION_DEF => Some(ast::FunctionDef::cast(owner)?.docstring()),
        CLASS_DEF => Some(ast::ClassDef::cast(owner)?.docstring()),
        _ => Some(ast::Module::cast(owner)?.docstring()),
    };
    token
        .parent_ancestors()
        .find_map(docstring)
        .flatten()
        .is_some_and(|it| it.range().contains_range(token.text_range()))
}
