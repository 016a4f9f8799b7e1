//! Finding code by its structure.

mod matcher;
mod shape;

use std::sync::Arc;

use matcher::Matcher;
use shape::Shape;
use tdop::{NodeOrToken, TextRange, tree};
use tdop_python::{
    Parse, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode,
};

use crate::{Code, Error, Result, holes::Holey};

/// An expression or some statements to search for, with holes: `$X` for one node, `$$$X` for a
/// run of statements or elements, and `$_` or `$$$_` for what need not be remembered.
///
/// Spacing, comments, redundant parentheses, quote style and trailing commas do not matter. A
/// name that is repeated must match equal code. `$X` never matches `*a` or `key=value`.
///
/// ```
/// let pattern = tdop_refactor::Pattern::new("$X == $X")?;
/// let parse = tdop_python::parse("a.b == (a .b), c == d");
/// let found = pattern.find_all(&parse);
/// assert_eq!((found.len(), found[0].get("X").unwrap().to_string()), (1, "a.b".into()));
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Pattern {
    /// One expression, or some statements.
    shapes: Arc<[Shape]>,
    is_expression: bool,
    /// The names of the holes, and whether each is a run.
    pub(crate) holes: Vec<(String, bool)>,
    has_repeats: bool,
    pub(crate) is_qualified: bool,
    /// The kind of the list that each run is in.
    lists: Vec<(String, SyntaxKind)>,
    /// Names that any match has in its text.
    pub(crate) words: Vec<String>,
}

/// A place where a [`Pattern`] matched.
#[derive(Debug, Clone)]
pub struct Match {
    nodes: Vec<SyntaxNode>,
    pub(crate) captures: Vec<Capture>,
}

#[derive(Debug, Clone)]
pub(crate) struct Capture {
    pub(crate) name: String,
    pub(crate) elements: Vec<SyntaxElement>,
}

impl Pattern {
    /// Parses a pattern.
    ///
    /// # Errors
    /// If `text` is empty, or is not valid Python once its holes are taken for names.
    pub fn new(text: &str) -> Result<Self> {
        let holey = Holey::new(text)?;
        let (all, expr) = (holey.holes(), holey.as_expr());
        let roots = expr
            .as_ref()
            .map_or_else(|| holey.nodes(), |it| vec![tdop::AstNode::syntax(it).clone()]);
        let shapes: Arc<[_]> = roots.into_iter().map(|root| Shape::of(root.into(), &all)).collect();
        if shapes.iter().all(|shape| matches!(shape, Shape::Run(_))) {
            return Err(Error::InvalidCode(
                "a pattern needs more than runs, or it matches everywhere".to_owned(),
            ));
        }
        let mut holes: Vec<_> =
            all.iter().filter(|it| it.name != "_").map(|it| (it.name.clone(), it.is_run)).collect();
        let count = holes.len();
        holes.sort();
        holes.dedup();
        let mut words = Vec::new();
        shapes.iter().for_each(|shape| shape.collect_names(&mut words));
        Ok(Pattern {
            shapes,
            is_expression: expr.is_some(),
            is_qualified: false,
            lists: all
                .iter()
                .filter_map(|it| Some((it.name.clone(), it.place.parent()?.kind())))
                .collect(),
            has_repeats: holes.len() < count,
            holes,
            words,
        })
    }

    /// Sets whether the pattern's dotted names are matched by what they mean through imports.
    ///
    /// Then `os.path.join($$$A)` also finds `join(a)` after `from os.path import join`, but not a
    /// local `join`; and `len($X)` finds only the builtin. `self`, `cls` and names that the file
    /// does not bind are still matched as they are spelled.
    #[must_use]
    pub fn qualified(mut self, qualified: bool) -> Self {
        self.is_qualified = qualified;
        self
    }

    /// False if `text` cannot have a match, which is much quicker to tell than to parse it.
    pub fn may_match(&self, text: &str) -> bool {
        // A name that is not ASCII may normalise to one that is.
        self.words.iter().all(|word| text.contains(word.as_str()) || word == "builtins")
            || !text.is_ascii()
    }

    /// Every match, those inside others too, in the order of their starts. Runs of statements
    /// that would overlap in one block are found from left to right.
    pub fn find_all(&self, parse: &Parse) -> Vec<Match> {
        let (root, mut found) = (parse.syntax(), Vec::new());
        let scopes = self.is_qualified.then(|| parse.scopes());
        let matcher = || Matcher::new(self.has_repeats, scopes.as_ref());
        for node in root.descendants() {
            if self.is_expression && self.shapes[0].may_be(node.kind()) {
                found.extend(
                    matcher()
                        .prefix(&self.shapes, &[node.clone().into()])
                        .map(|(_, captures)| Match { nodes: vec![node], captures }),
                );
            } else if !self.is_expression && matches!(node.kind(), MODULE | BLOCK) {
                let statements: Vec<SyntaxElement> = node.children().map(Into::into).collect();
                let (mut rest, mut matcher) = (&statements[..], matcher());
                while !rest.is_empty() {
                    let Some((len, captures)) = matcher.prefix(&self.shapes, rest) else {
                        rest = &rest[1..];
                        continue;
                    };
                    found.push(Match {
                        nodes: rest[..len].iter().filter_map(|it| it.as_node().cloned()).collect(),
                        captures,
                    });
                    rest = &rest[len..];
                }
            }
        }
        found.sort_by_key(|it| (it.range().start(), std::cmp::Reverse(it.range().end())));
        found
    }

    /// Whether the run `name` is a dictionary's items, if its list tells.
    pub(crate) fn holds_items(&self, name: &str) -> Option<bool> {
        match self.lists.iter().find(|(it, _)| it == name)?.1 {
            DICT_EXPR => Some(true),
            ARG_LIST | SET_EXPR => None,
            _ => Some(false),
        }
    }

    pub(crate) fn is_expression(&self) -> bool {
        self.is_expression
    }
}

impl Match {
    /// The expression, or the statements, that matched.
    pub fn nodes(&self) -> &[SyntaxNode] {
        &self.nodes
    }

    /// Their range, without the comments that may end a block.
    pub fn range(&self) -> TextRange {
        tree::code_range(&self.nodes[self.nodes.len() - 1])
            .cover_offset(self.nodes[0].text_range().start())
    }

    /// What a hole matched, by its name without the dollars.
    pub fn get(&self, name: &str) -> Option<Code> {
        self.captures().find(|(it, _)| *it == name).map(|(_, code)| code)
    }

    /// Each named hole, and what it matched.
    pub fn captures(&self) -> impl Iterator<Item = (&str, Code)> {
        self.captures.iter().map(|capture| (capture.name.as_str(), capture.code(self)))
    }

    /// Their range, with those comments.
    pub(crate) fn full_range(&self) -> TextRange {
        self.nodes[0].text_range().cover(self.nodes[self.nodes.len() - 1].text_range())
    }
}

impl Capture {
    pub(crate) fn code(&self, within: &Match) -> Code {
        let nodes: Vec<_> = self.elements.iter().filter_map(|it| it.as_node().cloned()).collect();
        let (Some(first), Some(last)) = (self.elements.first(), self.elements.last()) else {
            return Code::slice(
                within.nodes[0].clone(),
                TextRange::empty(within.full_range().start()),
                nodes,
            );
        };
        let (mut range, Some(holder)) =
            (first.text_range().cover(last.text_range()), first.parent())
        else {
            return Code::of(within.nodes[0].clone());
        };
        match first {
            NodeOrToken::Token(name) => {
                return Code::new(name.text())
                    .unwrap_or_else(|_| Code::slice(holder, range, nodes));
            }
            NodeOrToken::Node(only)
                if nodes.len() == 1 && !matches!(holder.kind(), BLOCK | MODULE) =>
            {
                return Code::of(only.clone());
            }
            // Statements bring their comments: all from the statement before to the end of their line.
            _ if holder.kind() == BLOCK
                && within.full_range().contains_range(holder.text_range()) =>
            {
                let (first, last) = (&nodes[0], &nodes[nodes.len() - 1]);
                let comments = tdop_python::layout::leading_comments(first)
                    .into_iter()
                    .chain(tdop_python::layout::trailing_comments(last));
                range = comments.fold(range, |range, comment| range.cover(comment.text_range()));
                if last.next_sibling().is_none()
                    && holder.last_child_or_token().is_some_and(|it| it.kind() == COMMENT)
                {
                    range = range.cover_offset(holder.text_range().end());
                }
            }
            _ => {}
        }
        Code::slice(holder, range, nodes)
    }
}
