//! Trees as text, for people and for other programs.

mod html;

use std::fmt::{self, Display, Write};

pub use html::html;
use rowan::WalkEvent::{Enter, Leave};

use crate::{
    Kind,
    NodeOrToken::{Node, Token},
    SyntaxNode,
};

/// An outline with one node or token to a line: `KIND@start..end "text"`.
pub fn tree<K: Kind>(root: &SyntaxNode<K>) -> impl Display + use<K> {
    let root = root.clone();
    fmt::from_fn(move |f| {
        let mut indent = String::new();
        for event in root.preorder_with_tokens() {
            match event {
                Enter(Node(node)) => {
                    writeln!(f, "{indent}{:?}@{:?}", node.kind(), node.text_range())?;
                    indent += "  ";
                }
                Enter(Token(it)) => {
                    writeln!(f, "{indent}{:?}@{:?} {:?}", it.kind(), it.text_range(), it.text())?;
                }
                Leave(Node(_)) => indent.truncate(indent.len() - 2),
                Leave(Token(_)) => {}
            }
        }
        Ok(())
    })
}

/// JSON on one line. A node is `{"kind", "range": [start, end], "children"}` and a token
/// `{"kind", "range", "text"}`; ranges count UTF-8 bytes.
pub fn json<K: Kind>(root: &SyntaxNode<K>) -> impl Display + use<K> {
    let root = root.clone();
    fmt::from_fn(move |f| {
        let mut comma = "";
        for event in root.preorder_with_tokens() {
            match event {
                Enter(element) => {
                    let (kind, range) = (element.kind(), element.text_range());
                    let (start, end) = (u32::from(range.start()), u32::from(range.end()));
                    write!(f, r#"{comma}{{"kind":"{kind:?}","range":[{start},{end}],"#)?;
                    match element {
                        Node(_) => f.write_str(r#""children":["#)?,
                        Token(token) => write!(f, r#""text":"{}""#, escaped(token.text()))?,
                    }
                    comma = "";
                }
                Leave(element) => {
                    f.write_str(if element.as_node().is_some() { "]}" } else { "}" })?;
                    comma = ",";
                }
            }
        }
        Ok(())
    })
}

/// A Graphviz graph of the nodes and the tokens that are not trivia.
pub fn dot<K: Kind>(root: &SyntaxNode<K>) -> impl Display + use<K> {
    let root = root.clone();
    fmt::from_fn(move |f| {
        f.write_str("digraph tree {\n  ordering=out;\n  node [fontname=monospace];\n")?;
        let mut parents = Vec::new();
        for (id, event) in root.preorder_with_tokens().enumerate() {
            let element = match event {
                Enter(element) if !element.kind().is_trivia() => element,
                Leave(Node(_)) => {
                    parents.pop();
                    continue;
                }
                _ => continue,
            };
            if let Some(parent) = parents.last() {
                writeln!(f, "  n{parent} -> n{id};")?;
            }
            match element {
                Node(node) => {
                    writeln!(f, r#"  n{id} [label="{:?}"];"#, node.kind())?;
                    parents.push(id);
                }
                Token(token) => {
                    writeln!(f, r#"  n{id} [shape=box, label="{}"];"#, label(token.text()))?
                }
            }
        }
        f.write_str("}\n")
    })
}

/// A token's text as a Graphviz label: controls made visible, and cut short of Graphviz's limit.
fn label(text: &str) -> String {
    const MAX_CHARS: usize = 60;
    let mut label = String::new();
    for c in text.chars().take(MAX_CHARS) {
        match c {
            '"' | '\\' => label.extend(['\\', c]),
            '&' => label += "&amp;",
            _ if c.is_control() => label.extend(std::iter::once('\\').chain(c.escape_default())),
            _ => label.push(c),
        }
    }
    label + if text.chars().nth(MAX_CHARS).is_some() { "…" } else { "" }
}

/// The inside of a JSON string.
fn escaped(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        text.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\n' => f.write_str("\\n"),
            _ if c.is_control() => write!(f, "\\u{:04x}", c as u32),
            _ => f.write_char(c),
        })
    })
}

/// How [`sexpr`] shows a node.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sexpr {
    /// Only its child nodes, as for grouping parentheses.
    Transparent,
    /// Its own tokens as the head, each spelling once, then its child nodes: `(+ a b)`.
    /// An operand without child nodes is just its tokens.
    Operator,
    /// This head, then its child nodes and the tokens that have no fixed spelling: `(name x)`.
    Named(String),
    /// As `Named`, but each token is shown with its kind, as a node would be: `(. a (name b))`.
    Member(String),
    /// This head, then its child nodes and all its tokens: `(literal None)`.
    Verbatim(String),
}

/// An S-expression for each top-level node, one to a line. `style` says how to show each node.
pub fn sexpr<K: Kind>(root: &SyntaxNode<K>, style: impl Fn(&SyntaxNode<K>) -> Sexpr) -> String {
    let (mut out, mut styles, mut depth) = (String::new(), Vec::new(), 0);
    for event in root.preorder_with_tokens() {
        let space = if depth == 0 { "" } else { " " };
        match event {
            Enter(Node(node)) => {
                let style = if node == *root { Sexpr::Transparent } else { style(&node) };
                let is_atom = style == Sexpr::Operator && node.first_child().is_none();
                if is_atom && depth > 0 {
                    let _ = write!(out, " {}", operator_head(&node));
                }
                let style = if is_atom && depth > 0 { Sexpr::Transparent } else { style };
                let head = match &style {
                    Sexpr::Transparent => None,
                    Sexpr::Operator => Some(operator_head(&node)),
                    Sexpr::Named(head) | Sexpr::Member(head) | Sexpr::Verbatim(head) => {
                        Some(head.clone())
                    }
                };
                if let Some(head) = head {
                    let _ = write!(out, "{space}({head}");
                    depth += 1;
                }
                styles.push(style);
            }
            Enter(Token(token)) if !token.kind().is_trivia() => match styles.last() {
                Some(Sexpr::Named(_) | Sexpr::Member(_)) if token.kind().text().is_some() => {}
                Some(Sexpr::Member(_)) => {
                    _ = write!(out, " ({} {})", token.kind().describe(), token.text())
                }
                Some(Sexpr::Named(_) | Sexpr::Verbatim(_)) => {
                    out += " ";
                    for c in token.text().chars() {
                        if c.is_control() { out.extend(c.escape_default()) } else { out.push(c) }
                    }
                }
                _ => {}
            },
            Leave(Node(_)) if styles.pop() != Some(Sexpr::Transparent) => {
                depth -= 1;
                out += if depth == 0 { ")\n" } else { ")" };
            }
            _ => {}
        }
    }
    out
}

fn operator_head<K: Kind>(node: &SyntaxNode<K>) -> String {
    let tokens = node.children_with_tokens().filter_map(|child| child.into_token());
    let mut words: Vec<_> =
        tokens.filter(|it| !it.kind().is_trivia()).map(|it| it.text().to_owned()).collect();
    if words.iter().all(|word| *word == words[0]) {
        words.truncate(1);
    }
    words.join(" ")
}
