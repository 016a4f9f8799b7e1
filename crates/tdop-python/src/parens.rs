//! Where an expression needs parentheses: the operator table, and what precedence does not tell.

use tdop::{AstNode, Bp, NodeOrToken, WalkEvent};

use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{self, Context, Expr},
    grammar::{PythonGrammar, power},
    layout,
};

impl Expr {
    /// Whether this expression would need parentheses if it stood where `place` stands, which may
    /// be in another tree.
    ///
    /// Besides precedence it minds chained comparisons, `(1).real`, bare tuples and generators,
    /// `:=`, `yield`, colons and braces in f-strings, and line breaks that need brackets.
    ///
    /// ```
    /// use tdop_python::{ast::*, parse};
    ///
    /// let last = |text| parse(text).tree().descendants::<Expr>().last().unwrap();
    /// let sum = parse("tax + tip").tree().descendants::<Expr>().next().unwrap();
    /// assert!(sum.needs_parens_at(&last("gross - fee")));
    /// assert!(!sum.needs_parens_at(&last("gross < fee")));
    /// ```
    pub fn needs_parens_at(&self, place: &Expr) -> bool {
        self.needs_grouping_at(place)
            || self.has_bare_line_break() && !layout::is_in_brackets(place.syntax())
    }

    /// Whether a line ends in this expression outside its own brackets, so that it can stand only
    /// inside others.
    pub fn has_bare_line_break(&self) -> bool {
        exposes(self.syntax(), &[NEWLINE])
    }

    /// As [`needs_parens_at`](Self::needs_parens_at), but without regard to line breaks, for which
    /// any brackets further out would do.
    pub fn needs_grouping_at(&self, place: &Expr) -> bool {
        let node = self.syntax();
        let place = place.syntax();
        let Some(parent) = place.parent().filter(|it| it.kind() != PAREN_EXPR) else {
            return false;
        };
        let is_bare = node.first_child_or_token().is_some_and(|first| first.kind() != L_PAREN);
        let by_kind = match node.kind() {
            // A `with` would take the tuple's own parentheses for its.
            TUPLE_EXPR if is_only_with_item(&parent) => is_bare || could_be_with_items(node),
            TUPLE_EXPR => is_bare && !takes_bare_tuple(place, &parent, node),
            GENERATOR_EXPR => is_bare && !is_only_argument(place),
            YIELD_EXPR => !takes_yield(place, &parent),
            LITERAL_EXPR => {
                parent.kind() == ATTRIBUTE_EXPR
                    && self.to_string().bytes().all(|it| it.is_ascii_digit() || it == b'_')
            }
            _ => tdop::needs_parens(&PythonGrammar, node, place),
        };
        by_kind || upsets_f_string(node, place)
    }
}

/// The `min_bp` with which the grammar parses `node`, where no operator decides it.
pub(crate) fn min_bp_at(node: &SyntaxNode) -> Bp {
    let Some(parent) = node.parent() else { return power::YIELD };
    let outer = || parent.parent().map_or(MODULE, |it| it.kind());
    let is_bare =
        |it: &SyntaxNode| it.first_child_or_token().is_some_and(|first| first.kind() != L_PAREN);
    let is_target = || Expr::cast(node.clone()).is_some_and(|it| it.context() == Context::Store);
    match parent.kind() {
        PAREN_EXPR => power::YIELD,
        FOR_STMT | FOR_CLAUSE | WITH_ITEM | TUPLE_EXPR if is_target() => power::BIT_OR,
        FOR_CLAUSE | IF_CLAUSE => power::OR,
        TUPLE_EXPR if is_bare(&parent) && !matches!(outer(), SUBSCRIPT_EXPR | MATCH_STMT) => {
            power::TEST
        }
        TUPLE_EXPR | LIST_EXPR | SET_EXPR | LIST_COMP_EXPR | SET_COMP_EXPR | GENERATOR_EXPR
        | ARG_LIST | SUBSCRIPT_EXPR | IF_STMT | ELIF_CLAUSE | WHILE_STMT | DECORATOR
        | MATCH_STMT | CASE_CLAUSE => power::NAMED,
        STARRED_EXPR | DOUBLE_STARRED => match outer() {
            ARG_LIST | SUBSCRIPT_EXPR | GENERATOR_EXPR | DICT_COMP_EXPR => power::TEST,
            TUPLE_EXPR
                if parent.parent().is_some_and(|it| {
                    is_bare(&it) && it.parent().is_some_and(|it| it.kind() == SUBSCRIPT_EXPR)
                }) =>
            {
                power::TEST
            }
            _ => power::BIT_OR,
        },
        _ => power::TEST,
    }
}

fn takes_yield(place: &SyntaxNode, parent: &SyntaxNode) -> bool {
    match parent.kind() {
        EXPR_STMT | INTERPOLATION => true,
        ASSIGN_STMT | AUG_ASSIGN_STMT => place.next_sibling_or_token().is_none(),
        _ => ast::AnnAssignStmt::cast(parent.clone())
            .and_then(|it| it.value())
            .is_some_and(|it| it.syntax() == place),
    }
}

fn takes_bare_tuple(place: &SyntaxNode, parent: &SyntaxNode, tuple: &SyntaxNode) -> bool {
    let is_allowed = match parent.kind() {
        SUBSCRIPT_EXPR => return place.index() > 0,
        ASSIGN_STMT | RETURN_STMT | FOR_STMT | MATCH_STMT => true,
        FOR_CLAUSE => parent.first_child().as_ref() == Some(place),
        // It needs Python 3.14, so it is only where the code has one already.
        EXCEPT_CLAUSE => {
            place.kind() == TUPLE_EXPR
                && place.first_child_or_token().is_some_and(|it| it.kind() != L_PAREN)
        }
        YIELD_EXPR => {
            ast::YieldExpr::cast(parent.clone()).is_some_and(|it| it.from_token().is_none())
        }
        _ => takes_yield(place, parent),
    };
    is_allowed && tuple.children().all(|element| element.kind() != NAMED_EXPR)
}

fn is_only_argument(place: &SyntaxNode) -> bool {
    let list = place
        .parent()
        .filter(|it| it.kind() == ARG_LIST && it.parent().is_some_and(|it| it.kind() == CALL_EXPR));
    list.is_some_and(|list| {
        place.prev_sibling().is_none() && list.children_with_tokens().all(|it| it.kind() != COMMA)
    })
}

fn is_only_with_item(item: &SyntaxNode) -> bool {
    let statement = item.parent().and_then(ast::WithStmt::cast);
    item.kind() == WITH_ITEM
        && item.children().nth(1).is_none()
        && statement.is_some_and(|it| it.l_paren_token().is_none() && it.items().nth(1).is_none())
}

fn could_be_with_items(tuple: &SyntaxNode) -> bool {
    tuple.first_child().is_some() && tuple.children().all(|it| it.kind() != STARRED_EXPR)
}

/// Directly in a field, a colon would start the format spec, and a first `{` would be an escape.
fn upsets_f_string(node: &SyntaxNode, place: &SyntaxNode) -> bool {
    let Some(field) =
        place.ancestors().take_while(|it| it.kind() != BLOCK).find(|it| it.kind() == INTERPOLATION)
    else {
        return false;
    };
    let touches_brace =
        place.text_range().start() == field.text_range().start() + tdop::TextSize::new(1);
    touches_brace && tdop::tree::first_token(node).is_some_and(|it| it.kind() == L_BRACE)
        || exposes(node, &[COLON, COLON_EQ]) && !layout::is_in_brackets(place)
}

/// Whether `node` has one of `kinds` outside all its own brackets.
fn exposes(node: &SyntaxNode, kinds: &[SyntaxKind]) -> bool {
    let mut walk = node.preorder_with_tokens();
    let mut depth = 0;
    while let Some(event) = walk.next() {
        match event {
            WalkEvent::Enter(NodeOrToken::Token(token)) => match token.kind() {
                L_PAREN | L_BRACKET | L_BRACE => depth += 1,
                R_PAREN | R_BRACKET | R_BRACE => depth -= 1,
                kind if depth == 0 && kinds.contains(&kind) => return true,
                _ => {}
            },
            WalkEvent::Enter(NodeOrToken::Node(_)) if depth > 0 => walk.skip_subtree(),
            _ => {}
        }
    }
    false
}
