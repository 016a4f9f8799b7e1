//! Comments, lines and indentation: what tools that keep or change the layout need to ask.
//!
//! Each comment belongs to exactly one node, as a leading, a trailing or a dangling one.
//!
//! ```
//! use tdop_python::{ast::*, layout, parse};
//!
//! let module = parse("# why\nf(  # how\n    a,  # what\n)\n").tree();
//! let texts = |comments: Vec<tdop_python::SyntaxToken>| comments.iter().map(|it| it.to_string()).collect::<Vec<_>>();
//! let arguments = module.descendants::<ArgList>().next().unwrap();
//! assert_eq!(texts(layout::leading_comments(module.statements().next().unwrap().syntax())), ["# why"]);
//! assert_eq!(texts(layout::dangling_comments(arguments.syntax())), ["# how"]);
//! assert_eq!(texts(layout::trailing_comments(arguments.args().next().unwrap().syntax())), ["# what"]);
//! ```

mod comments;
mod continuation;
mod gaps;
mod logical_lines;

use tdop::{AstNode, Direction, Kind, KindSet, kind_set, tree};

pub use self::{
    comments::{dangling_comments, leading_comments, trailing_comments},
    continuation::{Respacing, realign},
    gaps::{Gap, gaps},
    logical_lines::logical_line,
};

use crate::{
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken, ast,
};

/// The nodes whose children are lines.
const CONTAINERS: &KindSet<SyntaxKind> = &kind_set![MODULE, BLOCK, CASE_BLOCK];
const CLAUSES: &KindSet<SyntaxKind> =
    &kind_set![ELIF_CLAUSE, ELSE_CLAUSE, EXCEPT_CLAUSE, FINALLY_CLAUSE, CASE_CLAUSE, DECORATOR];

/// The blanks before `token`, unless something else precedes it on its line.
fn blanks_before(token: &SyntaxToken) -> Option<Option<SyntaxToken>> {
    let mut before = tree::tokens_before(token).filter(|it| it.kind() != BOM);
    match before.next() {
        None => Some(None),
        Some(blanks)
            if blanks.kind() == NEWLINE
                || blanks.kind() == WHITESPACE && before.next().is_none() =>
        {
            Some(Some(blanks))
        }
        Some(_) => None,
    }
}

/// Whether only indentation precedes `token` on its line.
pub fn is_first_on_line(token: &SyntaxToken) -> bool {
    blanks_before(token).is_some()
}

/// The number of blank lines directly above `token`; 0 if it is not first on its line.
pub fn blank_lines_before(token: &SyntaxToken) -> usize {
    let Some(blanks) = blanks_before(token).flatten() else { return 0 };
    let starts_file = tree::tokens_before(&blanks).all(|it| it.kind() == BOM);
    let line_ends =
        split_lines(blanks.text()).filter(|(line, end)| !end.is_empty() && !line.ends_with('\\'));
    line_ends.count().saturating_sub(usize::from(!starts_file))
}

/// Each line of `text` and its line end. The last has no line end, and may be empty.
pub fn split_lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (line, after) =
            text.split_at(memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len()));
        let (end, next) =
            after.split_at(if after.starts_with("\r\n") { 2 } else { after.len().min(1) });
        rest = (!end.is_empty()).then_some(next);
        Some((line, end))
    })
}

/// Whether `token` is the first of a logical line: of a statement, a clause or a decorator.
pub fn starts_logical_line(token: &SyntaxToken) -> bool {
    let start = token.text_range().start();
    let is_line = |node: &SyntaxNode| {
        ast::Stmt::KINDS.contains(node.kind())
            || CLAUSES.contains(node.kind())
            || node.parent().is_some_and(|it| CONTAINERS.contains(it.kind()))
    };
    let follows_decorator = || {
        token
            .siblings_with_tokens(Direction::Prev)
            .skip(1)
            .find(|it| !it.kind().is_trivia())
            .is_some_and(|it| it.kind() == DECORATOR)
    };
    !token.kind().is_trivia()
        && is_first_on_line(token)
        && (token
            .parent_ancestors()
            .take_while(|it| it.text_range().start() == start)
            .any(|it| is_line(&it))
            || follows_decorator())
}

/// The indentation of the logical line that `node` starts in. For a block it is that of its
/// first statement, or of its header if it is on the header's line.
pub fn indentation(node: &SyntaxNode) -> String {
    let container =
        node.ancestors().find(|it| CONTAINERS.contains(it.kind()) && own_indentation(it).is_some());
    let line = node
        .ancestors()
        .find(|it| it.parent() == container)
        .or(container.as_ref().and_then(SyntaxNode::first_child));
    line.as_ref()
        .and_then(line_indentation)
        .or_else(|| own_indentation(&container?))
        .unwrap_or_default()
}

fn own_indentation(container: &SyntaxNode) -> Option<String> {
    line_indentation(&container.first_child()?)
}

fn line_indentation(statement: &SyntaxNode) -> Option<String> {
    let start = tree::code_range(statement).start();
    let blanks = blanks_before(&tree::token_containing(statement, start)?)?;
    Some(blanks.map(|it| indentation_in(it.text()).to_owned()).unwrap_or_default())
}

/// The indentation that the blanks before a line give it. As in CPython, a form feed starts it
/// again, and the first backslash that has any before it ends it.
fn indentation_in(blanks: &str) -> &str {
    let mut found = None;
    for (line, end) in split_lines(blanks) {
        let line = line.rsplit('\x0c').next().unwrap_or(line);
        match line.strip_suffix('\\') {
            Some(indent) => found = found.or(Some(indent).filter(|it| !it.is_empty())),
            None if end.is_empty() => return found.unwrap_or(line),
            None => found = None,
        }
    }
    ""
}

/// Whether `node` is inside brackets, where a line may break anywhere. An f-string's braces do
/// not count, since before Python 3.12 they did not.
pub fn is_in_brackets(node: &SyntaxNode) -> bool {
    let inside = node.ancestors().take_while(|it| !CONTAINERS.contains(it.kind()));
    let pairs = inside.filter_map(|child| Some((child.parent()?, child)));
    pairs
        .take_while(|(parent, _)| parent.kind() != INTERPOLATION)
        .any(|(parent, child)| brackets_hold(&parent, &child))
}

/// Whether `child` is between two brackets that are children of `parent`.
fn brackets_hold(parent: &SyntaxNode, child: &SyntaxNode) -> bool {
    // An opening bracket is among a node's first few tokens, however long the list after it.
    let before =
        parent.children_with_tokens().take(child.index()).filter(|it| !it.kind().is_trivia());
    child.kind() != BLOCK
        && before.take(8).any(|it| matches!(it.kind(), L_PAREN | L_BRACKET | L_BRACE))
}

/// How a file indents and ends its lines.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// What one block adds to the indentation: that of the first block, or else four spaces.
    pub indent: String,
    /// The first line end, or else LF.
    pub line_end: &'static str,
}

impl Style {
    /// The style of the tree under `root`.
    pub fn of(root: &SyntaxNode) -> Self {
        let compound = root.children().filter(|it| {
            it.last_child().is_some_and(|last| !ast::Expr::KINDS.contains(last.kind()))
        });
        let mut blocks =
            compound.flat_map(|it| it.children()).filter(|it| CONTAINERS.contains(it.kind()));
        let indent = blocks.find_map(|block| own_indentation(&block)).filter(|it| !it.is_empty());
        let first = tree::tokens(root).find(|token| token.kind() == NEWLINE);
        let line_end = match first.as_ref().and_then(|it| split_lines(it.text()).next()) {
            Some((_, "\r\n")) => "\r\n",
            Some((_, "\r")) => "\r",
            _ => "\n",
        };
        Style { indent: indent.unwrap_or_else(|| "    ".to_owned()), line_end }
    }
}
