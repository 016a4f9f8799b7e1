//! Colouring again only the statements that an edit has changed.
//!
//! Each top-level statement is coloured as if it were the whole file. Only the module's variables
//! can then be wrong: they take their kind from the first statement that binds them.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tdop::{
    ChildCache, Language, TextRange,
    ide::{Highlight, HighlightKind},
};

use super::highlight::for_each_highlight;
use crate::{
    Parse, Python, PythonVersion, SyntaxNode,
    scopes::{ScopeKind, Scopes},
};

/// Colours one version of a file after another, and keeps the colours of the statements that
/// [`reparse`](Parse::reparse) has not changed.
#[derive(Debug, Clone, Default)]
pub struct HighlightCache {
    statements: ChildCache<Statement>,
}

#[derive(Debug, Clone, Default)]
struct Statement {
    tokens: Vec<Token>,
    /// The module's variables that it names.
    globals: Vec<Global>,
}

#[derive(Debug, Clone)]
struct Token {
    /// Its range counts from the start of the statement.
    highlight: Highlight,
    /// An index into [`Statement::globals`].
    global: Option<u32>,
}

#[derive(Debug, Clone)]
struct Global {
    name: SmolStr,
    /// What the statement binds it as, if it does.
    bound_as: Option<HighlightKind>,
}

impl HighlightCache {
    /// A cache that has seen no file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Those of the [`highlights`](super::highlights) of `parse` that touch `range`.
    pub fn highlights(&mut self, parse: &Parse, range: TextRange) -> Vec<Highlight> {
        let root = parse.syntax();
        self.statements.update(&root, |statement, _| Some(Statement::new(statement)));

        let bindings = self.first_bindings();
        let mut statements = self.statements.iter();
        let mut found = Vec::new();

        for child in root.children_with_tokens() {
            let statement = child.as_node().and_then(|_| statements.next());
            if child.text_range().intersect(range).is_none() {
                continue;
            }

            if let Some((place, statement)) = statement {
                found.extend(statement.highlights(place, &bindings));
            } else if let Some(kind) = child.as_token().and_then(Python::highlight) {
                found.push(Highlight::new(child.text_range(), kind));
            }
        }
        found.retain(|it| it.range.intersect(range).is_some());
        found
    }

    fn first_bindings(&self) -> FxHashMap<&str, HighlightKind> {
        let mut bindings = FxHashMap::default();
        for global in self.statements.iter().flat_map(|(_, it)| &it.globals) {
            if let Some(kind) = global.bound_as {
                bindings.entry(global.name.as_str()).or_insert(kind);
            }
        }
        bindings
    }
}

impl Statement {
    fn new(node: &SyntaxNode) -> Self {
        let scopes = Scopes::of_part(node, PythonVersion::NEWEST, false);
        let mut statement = Statement::default();
        let mut indices = FxHashMap::default();

        for_each_highlight(node, &scopes, |mut highlight, variable| {
            let global = variable.filter(|it| it.scope().kind() == ScopeKind::Module).map(|it| {
                *indices.entry(it).or_insert_with(|| {
                    let bound_as = it.bindings().next().map(|_| highlight.kind);
                    statement.globals.push(Global { name: it.name().into(), bound_as });
                    statement.globals.len() as u32 - 1
                })
            });

            highlight.range -= node.text_range().start();
            statement.tokens.push(Token { highlight, global });
        });
        statement
    }

    fn highlights(
        &self,
        place: TextRange,
        bindings: &FxHashMap<&str, HighlightKind>,
    ) -> impl Iterator<Item = Highlight> {
        let kinds: Vec<_> =
            self.globals.iter().map(|it| bindings.get(it.name.as_str()).copied()).collect();

        self.tokens.iter().map(move |token| {
            let mut highlight = token.highlight;
            highlight.range += place.start();
            if let Some(kind) = token.global.and_then(|it| kinds[it as usize]) {
                highlight.kind = kind;
                highlight.is_builtin = false;
            }
            highlight
        })
    }
}
