//! Syntax that is newer than the target version.

use tdop::{AstNode, Diagnostic, TextEdit, TextRange, tree};

use super::{Checker, placement::keyword};
use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{self, Expr},
};

impl Checker {
    /// Reports `what` if the target is older than Python 3.`minor`.
    pub(super) fn needs(&mut self, minor: u8, range: TextRange, what: &str) {
        self.found.extend(self.too_new(minor, range, what));
    }

    /// As `needs`, for syntax that older versions take once `group` is in parentheses.
    fn needs_or_parens(&mut self, minor: u8, range: TextRange, what: &str, group: &SyntaxNode) {
        let Some(error) = self.too_new(minor, range, what) else { return };

        let has_slice = group.children().any(|it| it.kind() == SLICE_EXPR);
        if has_slice {
            return self.found.push(error);
        }

        let closer = if group.kind() == STARRED_EXPR { ",)" } else { ")" };
        let edits = [
            TextEdit::insert(group.text_range().start(), "("),
            TextEdit::insert(group.text_range().end(), closer),
        ];
        self.found.push(error.with_fix("Add parentheses", edits));
    }

    fn too_new(&self, minor: u8, range: TextRange, what: &str) -> Option<Diagnostic> {
        (self.minor < minor).then(|| {
            let message =
                format!("{what} needs Python 3.{minor}, but the target is 3.{}", self.minor);
            Diagnostic::error("newer-syntax", range, message)
        })
    }

    pub(super) fn check_version(&mut self, node: &SyntaxNode) -> Option<()> {
        let token = |kind| {
            node.children_with_tokens().find(|it| it.kind() == kind).map(|it| it.text_range())
        };
        let (range, parent) = (node.text_range(), || node.parent().map(|it| it.kind()));
        match node.kind() {
            DECORATOR if !is_plain_decorator(ast::Decorator::cast(node.clone())?.value()?) => {
                self.needs(9, range, "a decorator that is not a dotted name or a call of one");
            }
            WITH_STMT
                if ast::WithStmt::cast(node.clone())?.items().any(|it| it.as_token().is_some()) =>
            {
                self.needs(9, token(L_PAREN)?, "`as` inside the parentheses of a `with`");
            }
            NAMED_EXPR => match (parent()?, place_of(node)?) {
                (SET_EXPR | SET_COMP_EXPR, _) => {
                    self.needs_or_parens(9, range, "`:=` without parentheses in a set", node)
                }
                (GENERATOR_EXPR, _) if is_bare(&node.parent()?) => self.needs_or_parens(
                    9,
                    range,
                    "`:=` without parentheses in this generator",
                    node,
                ),
                (_, SUBSCRIPT_EXPR) => {
                    self.needs_or_parens(10, range, "`:=` without parentheses in an index", node)
                }
                _ => {}
            },
            STARRED_EXPR => match place_of(node)? {
                FOR_STMT | AUG_ASSIGN_STMT
                    if Expr::cast(node.clone())?.context() == ast::Context::Load =>
                {
                    let what = "`*` in this tuple without parentheses";
                    self.needs_or_parens(9, range, what, &bare_tuple_around(node));
                }
                SUBSCRIPT_EXPR => {
                    self.needs_or_parens(11, range, "`*` in an index", &bare_tuple_around(node))
                }
                PARAM => self.needs(11, range, "`*` in an annotation"),
                LIST_COMP_EXPR | SET_COMP_EXPR | GENERATOR_EXPR => {
                    self.needs(15, range, "unpacking in a comprehension")
                }
                _ => {}
            },
            DOUBLE_STARRED if parent()? == DICT_COMP_EXPR => {
                self.needs(15, range, "unpacking in a comprehension")
            }
            MATCH_STMT => self.needs(10, keyword(node), "the `match` statement"),
            EXCEPT_CLAUSE => {
                if let Some(star) = token(STAR) {
                    self.needs(11, star, "`except*`");
                }
                let types =
                    node.first_child().filter(|it| it.kind() == TUPLE_EXPR && is_bare(it))?;
                let what = "a list of exception types without parentheses";
                match python_2_target(&types) {
                    Some(gap) => {
                        self.found.extend(self.too_new(14, types.text_range(), what).map(|it| {
                            it.with_suggestion(
                                "Write `as` for Python 2's comma",
                                [TextEdit::replace(gap, " as ")],
                            )
                        }))
                    }
                    None => self.needs_or_parens(14, types.text_range(), what, &types),
                }
            }
            TYPE_ALIAS_STMT => self.needs(12, keyword(node), "the `type` statement"),
            TYPE_PARAM_LIST if parent()? != TYPE_ALIAS_STMT => {
                self.needs(12, range, "a list of type parameters")
            }
            TYPE_PARAM if self.minor >= 12 => {
                self.needs(13, token(EQ)?.cover_offset(range.end()), "a type parameter's default")
            }
            F_STRING => self.needs(14, token(T_STRING_START)?, "a t-string"),
            INTERPOLATION if self.minor < 12 => {
                let (range, what) = old_f_string_limit(&ast::Interpolation::cast(node.clone())?)?;
                self.needs(12, range, what);
            }
            IMPORT_STMT | IMPORT_FROM_STMT => self.needs(15, token(LAZY_KW)?, "a lazy import"),
            UNARY_EXPR
                if node
                    .ancestors()
                    .take(3)
                    .any(|it| matches!(it.kind(), VALUE_PATTERN | KEY_PATTERN)) =>
            {
                self.needs(15, token(PLUS)?, "a `+` sign in a pattern");
            }
            _ => {}
        }
        None
    }
}

/// The comma and its whitespace in `except Error, e`, if `e` looks like a variable.
fn python_2_target(types: &SyntaxNode) -> Option<TextRange> {
    let first = types.first_child()?;
    let second = first.next_sibling().filter(|it| it.next_sibling().is_none())?;

    let is_variable =
        second.kind() == NAME_EXPR && !tree::text(&second).starts_with(char::is_uppercase);
    is_variable.then(|| TextRange::new(first.text_range().end(), second.text_range().start()))
}

fn is_bare(tuple_or_generator: &SyntaxNode) -> bool {
    tuple_or_generator.first_child_or_token().is_some_and(|first| first.kind() != L_PAREN)
}

/// The tuple without parentheses that `element` is in, or else `element` itself.
fn bare_tuple_around(element: &SyntaxNode) -> SyntaxNode {
    let tuple = element.parent().filter(|it| it.kind() == TUPLE_EXPR && is_bare(it));
    tuple.unwrap_or_else(|| element.clone())
}

/// The kind of the node that holds `element`, or the bare tuple that it is in.
fn place_of(element: &SyntaxNode) -> Option<SyntaxKind> {
    Some(bare_tuple_around(element).parent()?.kind())
}

fn is_plain_decorator(value: Expr) -> bool {
    let callee = if let Expr::CallExpr(call) = &value { call.callee() } else { Some(value) };
    let owner = |expr: &Expr| if let Expr::AttributeExpr(it) = expr { it.value() } else { None };
    matches!(std::iter::successors(callee, owner).last(), Some(Expr::NameExpr(_)))
}

/// Before 3.12 an f-string was read as a plain string first, which limited its fields.
fn old_f_string_limit(field: &ast::Interpolation) -> Option<(TextRange, &'static str)> {
    let string = field.ancestor::<ast::FString>()?;
    let specs = field
        .syntax()
        .ancestors()
        .take_while(|it| it != string.syntax())
        .filter(|it| it.kind() == FORMAT_SPEC);
    if specs.count() > 1 {
        return Some((field.range(), "a field two format specs deep"));
    }
    let quoting = string.quoting();
    let quotes = char::from(quoting.quote).to_string().repeat(quoting.quote_len());
    let end = field.format_spec().map_or(field.range().end(), |spec| spec.range().start());
    let conversion_end = field.conversion().map(|it| it.range().end());
    tree::tokens(field.syntax()).take_while(|it| it.text_range().start() < end).find_map(|token| {
        let what = match token.text() {
            _ if token.kind() == COMMENT => "a comment in an f-string",
            text if text.contains(&quotes) => "reusing an f-string's own quotes in a field",
            text if text.contains('\\') => "a backslash in an f-string's field",
            text if !quoting.triple && text.contains(['\n', '\r']) => {
                "a line break in a single-quoted f-string"
            }
            _ if token.kind() != R_BRACE && Some(token.text_range().start()) == conversion_end => {
                "a space after a conversion"
            }
            _ => return None,
        };
        Some((token.text_range(), what))
    })
}
