//! The names in quoted types and in type comments.

use tdop::{AstNode, Kind, TextSize, tree};

use super::{
    candidates::Candidates,
    found::{Found, MentionKind},
    fragment::Fragment,
    typing::{Head, Heads, dotted_path},
};
use crate::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Arg, Expr},
    scopes::{Scope, ScopeKind, Scopes},
};

/// How an expression is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// A string in it is a string.
    Value,
    /// A string in it is a type.
    Type,
    /// It lists names with their types: `[("x", "int")]` or `{"x": "int"}`.
    Fields,
    /// A base class, which is not a string but may be given some.
    Base,
}

/// The string or comment that a tree was parsed from.
struct Quote<'s> {
    code: Fragment,
    kind: MentionKind,
    scope: Scope<'s>,
}

pub(super) struct Types<'s, 'f> {
    scopes: &'s Scopes,
    heads: Heads<'s>,
    candidates: &'f Candidates,
    found: &'f mut Found<'s>,
}

impl<'s, 'f> Types<'s, 'f> {
    pub(super) fn new(
        scopes: &'s Scopes,
        root: &SyntaxNode,
        candidates: &'f Candidates,
        found: &'f mut Found<'s>,
    ) -> Self {
        let heads = Heads::new(root.clone(), scopes.star_imports().map(|(module, _)| module));
        Types { scopes, heads, candidates, found }
    }

    pub(super) fn in_file(&mut self, root: &SyntaxNode) {
        self.visit(root, Reading::Value, None);
    }

    pub(super) fn in_comment(&mut self, comment: &SyntaxToken) {
        let Some(types) = type_comment(comment.text()) else { return };

        // Without its arrow and stars, the signature `(A, *B) -> C` reads as a list of types.
        let mut text = Fragment::new(comment.text_range());
        let start = comment.text_range().end() - TextSize::of(types);
        text.push_from_file(&types.replace("->", ", ").replace('*', " "), start);

        self.in_text(&text, MentionKind::TypeComment, self.scope_of_comment(comment));
    }

    /// That of the code before it, which for a signature is the header of the function.
    fn scope_of_comment(&self, comment: &SyntaxToken) -> Scope<'s> {
        let code = tree::tokens_before(comment).find(|it| !it.kind().is_trivia());
        let offset = code.map_or(TextSize::new(0), |it| it.text_range().start());

        let mut around =
            std::iter::successors(Some(self.scopes.scope_at(offset)), |it| it.parent());
        around
            .find(|it| !matches!(it.kind(), ScopeKind::Lambda | ScopeKind::Comprehension))
            .unwrap_or(self.scopes.module())
    }

    fn in_text(&mut self, text: &Fragment, kind: MentionKind, scope: Scope<'s>) {
        // In brackets a type may span lines, and may be starred.
        let mut code = Fragment::new(text.source);
        code.text += "[";
        code.push_part_of(text, 0..text.text.len());
        code.text += "\n]";

        let parse = crate::parse(&code.text);
        let list = parse.tree().descendants::<ast::ListExpr>().next();
        if let Some(list) = list.filter(|_| parse.diagnostics().is_empty()) {
            self.visit(list.syntax(), Reading::Type, Some(&Quote { code, kind, scope }));
        }
    }

    fn visit(&mut self, node: &SyntaxNode, reading: Reading, quote: Option<&Quote<'s>>) {
        if quote.is_none() && !self.candidates.has_string_in(node.text_range()) {
            return;
        }

        match Expr::cast(node.clone()) {
            Some(Expr::NameExpr(name)) => self.name(&name, quote),
            Some(Expr::StringExpr(string)) if reading == Reading::Type => {
                self.string(&string, quote)
            }
            // These bind names of their own.
            _ if quote.is_some() && opens_scope(node) => {}
            _ => tdop::with_stack(|| self.parts(node, reading, quote)),
        }
    }

    fn name(&mut self, expr: &ast::NameExpr, quote: Option<&Quote<'s>>) {
        if let Some((name, quote)) = expr.name().zip(quote) {
            self.found.add(
                quote.kind,
                name.id(),
                quote.code.range_in_file(name.range()),
                quote.scope,
            );
        }
    }

    fn string(&mut self, string: &ast::StringExpr, quote: Option<&Quote<'s>>) {
        if let Some(text) = Fragment::of_string(string, quote.map(|it| &it.code)) {
            let kind = quote.map_or(MentionKind::QuotedType, |it| it.kind);
            self.in_text(&text, kind, self.scope_of(string.syntax(), quote));
        }
    }

    fn scope_of(&self, node: &SyntaxNode, quote: Option<&Quote<'s>>) -> Scope<'s> {
        quote.map_or_else(|| self.scopes.scope_at(node.text_range().start()), |it| it.scope)
    }

    fn head(&mut self, expr: Option<Expr>, quote: Option<&Quote<'s>>) -> Head {
        let Some(expr) = expr else { return Head::Unknown };
        let Some(path) = dotted_path(&expr) else { return Head::Data };

        let variable = self.found.variable(self.scope_of(expr.syntax(), quote), &path[0]);
        self.heads.classify(&path, variable)
    }

    fn parts(&mut self, node: &SyntaxNode, reading: Reading, quote: Option<&Quote<'s>>) {
        if let Some(subscript) = ast::SubscriptExpr::cast(node.clone()) {
            return self.subscript(&subscript, reading, quote);
        }
        if let Some(call) = ast::CallExpr::cast(node.clone()) {
            return self.call(&call, quote);
        }

        let is_alias = self.is_annotated_alias(node);
        for (index, child) in node.children().enumerate() {
            let reading = match node.kind() {
                ANN_ASSIGN_STMT if is_alias && index > 0 => Reading::Type,
                _ => reading_of_child(node, reading, &child, index),
            };
            self.visit(&child, reading, quote);
        }
    }

    /// Whether `node` is `X: TypeAlias = ...`.
    fn is_annotated_alias(&mut self, node: &SyntaxNode) -> bool {
        let Some(statement) = ast::AnnAssignStmt::cast(node.clone()) else { return false };
        matches!(self.head(statement.annotation(), None), Head::Typing(name) if name == "TypeAlias")
    }

    fn subscript(
        &mut self,
        node: &ast::SubscriptExpr,
        reading: Reading,
        quote: Option<&Quote<'s>>,
    ) {
        let arguments: Vec<_> = match node.index() {
            Some(Expr::TupleExpr(tuple)) => tuple.elements().collect(),
            index => index.into_iter().collect(),
        };
        let type_count = match (self.head(node.value(), quote), reading) {
            (Head::Typing(name), _) if name == "Literal" => 0,
            (Head::Typing(name), _) if name == "Annotated" => 1,
            (Head::Typing(_) | Head::Generic, _) => arguments.len(),
            (_, Reading::Type) | (Head::Unknown, Reading::Base) => arguments.len(),
            _ => 0,
        };

        if let Some(value) = node.value() {
            self.visit(value.syntax(), Reading::Value, quote);
        }
        for (index, argument) in arguments.iter().enumerate() {
            let reading = if index < type_count { Reading::Type } else { Reading::Value };
            self.visit(argument.syntax(), reading, quote);
        }
    }

    fn call(&mut self, call: &ast::CallExpr, quote: Option<&Quote<'s>>) {
        let head = self.head(call.callee(), quote);
        if let Some(callee) = call.callee() {
            self.visit(callee.syntax(), Reading::Value, quote);
        }

        for (index, argument) in call.arg_list().iter().flat_map(|it| it.args()).enumerate() {
            let reading = match (&head, &argument) {
                (Head::Typing(function), Arg::Expr(_)) => reading_of_positional(function, index),
                (Head::Typing(function), Arg::KeywordArg(keyword)) => keyword
                    .name()
                    .map_or(Reading::Value, |it| reading_of_keyword(function, &it.id())),
                _ => Reading::Value,
            };
            self.visit(argument.syntax(), reading, quote);
        }
    }
}

/// What follows `# type:`, unless that is `ignore`.
fn type_comment(comment: &str) -> Option<&str> {
    let types = comment.strip_prefix('#')?.trim_start().strip_prefix("type:")?.trim_start();
    let first_word = types.split(|c: char| !c.is_alphanumeric() && c != '_').next();
    (first_word != Some("ignore")).then_some(types)
}

fn opens_scope(node: &SyntaxNode) -> bool {
    matches!(
        node.kind(),
        LAMBDA_EXPR | LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR | GENERATOR_EXPR
    )
}

/// How the node `child`, at `index` among the nodes of `parent`, is read.
fn reading_of_child(
    parent: &SyntaxNode,
    outer: Reading,
    child: &SyntaxNode,
    index: usize,
) -> Reading {
    let is_expression = Expr::KINDS.contains(child.kind());

    match (parent.kind(), outer) {
        (PARAM | ANN_ASSIGN_STMT, _) if follows_colon(child) => Reading::Type,
        (FUNCTION_DEF | TYPE_ALIAS_STMT | TYPE_PARAM, _) if is_expression => Reading::Type,
        (ARG_LIST, _) if is_expression => Reading::Base,
        (PAREN_EXPR | KEYWORD_ARG, _) => outer,
        (TUPLE_EXPR | LIST_EXPR | STARRED_EXPR | BINARY_EXPR, Reading::Type) => Reading::Type,
        (TUPLE_EXPR | LIST_EXPR | DICT_EXPR, Reading::Fields)
            if matches!(child.kind(), TUPLE_EXPR | LIST_EXPR | KEY_VALUE) =>
        {
            Reading::Fields
        }
        (TUPLE_EXPR | LIST_EXPR | KEY_VALUE, Reading::Fields) if index == 1 => Reading::Type,
        _ => Reading::Value,
    }
}

fn follows_colon(node: &SyntaxNode) -> bool {
    let mut before = node.siblings_with_tokens(tdop::Direction::Prev).skip(1);
    before.find(|it| !it.kind().is_trivia()).is_some_and(|it| it.kind() == COLON)
}

fn reading_of_positional(function: &str, index: usize) -> Reading {
    match (function, index) {
        ("cast" | "ForwardRef", 0) => Reading::Type,
        ("assert_type" | "NewType" | "TypeAliasType", 1) | ("TypeVar", 1..) => Reading::Type,
        ("NamedTuple" | "TypedDict", 1) => Reading::Fields,
        _ => Reading::Value,
    }
}

fn reading_of_keyword(function: &str, keyword: &str) -> Reading {
    match (function, keyword) {
        ("TypeVar" | "ParamSpec" | "TypeVarTuple", "bound" | "default") => Reading::Type,
        ("cast", "typ") | ("NewType", "tp") | ("TypeAliasType", "value") => Reading::Type,
        ("NamedTuple" | "TypedDict", "fields") => Reading::Fields,
        ("NamedTuple" | "TypedDict", _) => Reading::Type,
        _ => Reading::Value,
    }
}
