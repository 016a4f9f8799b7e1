//! A file, with all that is known about its names.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    Parse, SyntaxNode,
    ast::{self, Name, StringValue},
    scopes::{Flow, Mention, Occurrence, Scopes, Symbol},
};

pub(super) struct File<'s> {
    pub(super) parse: &'s Parse,
    pub(super) root: SyntaxNode,
    pub(super) scopes: &'s Scopes,
    pub(super) flow: Flow<'s>,
    pub(super) mentions: Vec<Mention<'s>>,
}

impl<'s> File<'s> {
    pub(super) fn new(parse: &'s Parse, scopes: &'s Scopes) -> Self {
        let flow = scopes.flow(parse);
        File { parse, root: parse.syntax(), scopes, flow, mentions: scopes.mentions(parse) }
    }

    pub(super) fn occurrence_of(&self, name: &Name) -> Option<Occurrence<'s>> {
        self.scopes.occurrence_at(name.range().start()).filter(|it| it.range() == name.range())
    }

    pub(super) fn variable_of(&self, name: &Name) -> Option<Symbol<'s>> {
        self.occurrence_of(name).map(Occurrence::variable)
    }

    /// The node whose own token the occurrence is: a name expression, a `def`, a parameter.
    pub(super) fn node_of(&self, occurrence: Occurrence<'_>) -> Option<SyntaxNode> {
        tree::token_containing(&self.root, occurrence.range().start())?.parent()
    }

    /// The innermost statement around an occurrence.
    pub(super) fn statement_of(&self, occurrence: Occurrence<'_>) -> Option<ast::Stmt> {
        self.node_of(occurrence)?.ancestors().find_map(ast::Stmt::cast)
    }

    /// Whether `range` holds just `name`, with no escape or quote in it.
    pub(super) fn spells(&self, range: TextRange, name: &str) -> bool {
        Name::normalize(&tree::text_in(&self.root, range)) == name
    }
}

/// The value of `node`, if it is a plain string.
pub(super) fn string_value(node: &SyntaxNode) -> Option<String> {
    match ast::StringExpr::cast(node.clone())?.value()? {
        StringValue::Str(text) => Some(text.to_string()),
        _ => None,
    }
}
