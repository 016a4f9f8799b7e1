//! Pieces of code, ready to be put somewhere.

use std::fmt;

use tdop::{AstNode, Kind, TextRange, TextSize, tree};
use tdop_python::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{self, Expr, Stmt},
    layout::{self, Style},
};

use crate::{Error, Result};

/// An expression, some statements, or some elements of a list such as `key=value`.
///
/// Make it from text, from a [`Template`](crate::Template), or from a node of any tree. It is
/// indented and parenthesised when it is placed, so its own indentation does not matter.
#[derive(Debug, Clone)]
pub struct Code {
    /// A node that covers `range`.
    holder: SyntaxNode,
    /// The nodes, with any comments around and between them.
    range: TextRange,
    nodes: Vec<SyntaxNode>,
    /// The indentation of the line on which it starts, if the tree does not show it.
    base: Option<String>,
}

/// The text around an expression or an element that lets it parse, and the node that then holds it.
type Wrapper = (&'static str, &'static str, SyntaxKind);

const INDEX: Wrapper = ("_[", "\n]", SUBSCRIPT_EXPR);
const ARGUMENTS: Wrapper = ("_(", "\n)", ARG_LIST);
const GROUP: Wrapper = ("(", "\n)", PAREN_EXPR);
const ITEMS: Wrapper = ("{", "\n}", DICT_EXPR);
const PARAMETERS: Wrapper = ("def _(", "\n): 0", PARAM_LIST);
const ALIASES: Wrapper = ("import ", "\n", IMPORT_STMT);
const WITH_ITEMS: Wrapper = ("with (", "\n): 0", WITH_STMT);
const SEPARATOR: Wrapper = ("def _(_,", "\n,_=0): 0", PARAM_LIST);

impl Code {
    /// Parses `text` as statements, an expression or the elements of a list, whichever fits.
    ///
    /// # Errors
    /// If none does.
    pub fn new(text: &str) -> Result<Self> {
        let (base, text) = split_indentation(text);
        let wrappers = [ARGUMENTS, INDEX, ITEMS, PARAMETERS, ALIASES, WITH_ITEMS, SEPARATOR];
        Self::statements(text, base)
            .or_else(|error| Self::wrapped(text, base, &wrappers).ok_or(error))
    }

    /// `text` is statements whose first line has lost the indentation `base`.
    pub(crate) fn statements(text: &str, base: &str) -> Result<Self> {
        let has_code = layout::split_lines(text)
            .any(|(line, _)| !line.trim_start().starts_with('#') && !line.trim().is_empty());
        let header = if base.is_empty() || !has_code { "" } else { "if _:\n" };
        let parse = tdop_python::parse(&format!("{header}{base}{text}"));
        let range = TextRange::at(TextSize::of(header) + TextSize::of(base), TextSize::of(text));
        let root = valid(&parse, text)?;
        let container = if header.is_empty() {
            Some(root.clone())
        } else {
            root.last_child().and_then(|it| it.last_child())
        };
        if !header.is_empty()
            && (root.children().count() > 1
                || container.as_ref().is_none_or(|it| it.kind() != BLOCK))
        {
            return Err(Error::InvalidCode(format!(
                "{}: a line is indented less than the first",
                quoted(text)
            )));
        }
        let nodes = container.iter().flat_map(SyntaxNode::children).collect();
        Ok(Code { holder: root, range, nodes, base: Some(base.to_owned()) })
    }

    /// `text` is an expression, in which a line may break anywhere.
    pub(crate) fn expression(text: &str, base: &str) -> Result<Self> {
        let code =
            Self::wrapped(text, base, &[INDEX, GROUP, ARGUMENTS, ITEMS, PARAMETERS, WITH_ITEMS]);
        code.map_or_else(|| Self::statements(text, base), Ok)
    }

    /// `text` is the elements of a list of the kind `list`.
    pub(crate) fn elements(text: &str, base: &str, list: SyntaxKind) -> Result<Self> {
        let wrapper = [ITEMS, PARAMETERS, WITH_ITEMS]
            .into_iter()
            .find(|it| it.2 == list)
            .unwrap_or(ARGUMENTS);
        Self::wrapped(text, base, &[wrapper]).map_or_else(|| Self::expression(text, base), Ok)
    }

    fn wrapped(text: &str, base: &str, wrappers: &[Wrapper]) -> Option<Self> {
        wrappers.iter().find_map(|&(before, after, kind)| {
            let root = valid(&tdop_python::parse(&format!("{before}{text}{after}")), text).ok()?;
            let range = TextRange::at(TextSize::of(before), TextSize::of(text));
            let holder = root
                .descendants()
                .find(|it| it.kind() == kind && it.text_range().contains_range(range))?;
            let nodes: Vec<_> =
                holder.children().filter(|it| range.contains_range(it.text_range())).collect();
            // `a][b` would parse too, by closing the wrapper.
            let is_inside = holder.text_range().start() < range.start()
                && holder.children().all(|it| {
                    it.text_range().end() <= range.start()
                        || it.text_range().start() >= range.start()
                });
            (is_inside && !nodes.is_empty()).then(|| Code {
                holder,
                range,
                nodes,
                base: Some(base.to_owned()),
            })
        })
    }

    /// The text in `range`, which holds `nodes`, all of them under `holder`.
    pub(crate) fn slice(holder: SyntaxNode, range: TextRange, nodes: Vec<SyntaxNode>) -> Self {
        Code { holder, range, nodes, base: None }
    }

    /// The expression, if that is what this is.
    pub fn as_expr(&self) -> Option<Expr> {
        let [node] = &self.nodes[..] else { return None };
        ast::ExprStmt::cast(node.clone()).map_or_else(|| Expr::cast(node.clone()), |it| it.value())
    }

    /// Its statements, its elements, or its one expression.
    pub fn nodes(&self) -> &[SyntaxNode] {
        &self.nodes
    }

    pub(crate) fn range(&self) -> TextRange {
        self.range
    }

    pub(crate) fn are_statements(&self) -> bool {
        self.nodes.iter().all(|node| Stmt::KINDS.contains(node.kind()))
    }

    /// Whether it can stand among other statements on one line.
    pub(crate) fn fits_in_line(&self) -> bool {
        let between_lines = |token: SyntaxToken| {
            matches!(token.kind(), NEWLINE | COMMENT)
                && !self.nodes.iter().any(|it| it.text_range().contains_range(token.text_range()))
        };
        self.nodes.len() < 8
            && !self.nodes.iter().any(is_compound)
            && !self.tokens().any(between_lines)
    }

    pub(crate) fn tokens(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        let (first, end) =
            (tree::token_containing(&self.holder, self.range.start()), self.range.end());
        let all = first
            .into_iter()
            .flat_map(|first| std::iter::once(first.clone()).chain(tree::tokens_after(&first)));
        all.take_while(move |token| token.text_range().start() < end)
    }

    pub(crate) fn comments(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        self.tokens().filter(|token| token.kind() == COMMENT)
    }

    /// The text, for a place whose line has the indentation `indent`. Blocks are indented and
    /// lines ended in `style`; other lines keep their distance from their statement.
    pub(crate) fn render(&self, indent: &str, style: &Style) -> String {
        self.render_with(indent, style, |_| None)
    }

    /// As `render`, but `respell` may give a token another text.
    pub(crate) fn render_with(
        &self,
        indent: &str,
        style: &Style,
        respell: impl Fn(&SyntaxToken) -> Option<String>,
    ) -> String {
        let mut out = String::new();
        for token in self.tokens() {
            let text = &token.text()[token.text_range().intersect(self.range).unwrap_or_default()
                - token.text_range().start()];
            if let Some(new) = respell(&token) {
                out += &new;
                continue;
            }
            for (index, (line, end)) in layout::split_lines(text).enumerate() {
                let is_indentation = index > 0 && end.is_empty() && token.kind().is_trivia();
                if is_indentation {
                    let (old, depth) = self.margin(&token);
                    out += &format!(
                        "{indent}{}{}",
                        style.indent.repeat(depth),
                        line.strip_prefix(&old).unwrap_or("")
                    );
                } else if token.kind() != NEWLINE {
                    out += line;
                }
                // A backslash in the indentation is dropped with it.
                if !end.is_empty() && (token.kind() != NEWLINE || !line.ends_with('\\')) {
                    out += style.line_end;
                }
            }
        }
        out
    }

    /// The indentation of the statement that the line after `blanks` belongs to, and how many of
    /// this code's blocks it is in.
    fn margin(&self, blanks: &SyntaxToken) -> (String, usize) {
        let next = tree::tokens_after(blanks).next().unwrap_or(blanks.clone());
        let is_own = |node: &SyntaxNode| {
            self.range.start() < node.text_range().start()
                && matches!(node.kind(), BLOCK | CASE_BLOCK)
        };
        let is_indented = |block: &SyntaxNode| {
            tree::first_token(block).is_some_and(|it| layout::is_first_on_line(&it))
        };
        let blocks: Vec<_> =
            next.parent_ancestors().filter(|it| is_own(it) && is_indented(it)).collect();
        let base = || {
            self.base
                .clone()
                .unwrap_or_else(|| layout::indentation(self.nodes.first().unwrap_or(&self.holder)))
        };
        let own = layout::starts_logical_line(&next)
            .then(|| layout::split_lines(blanks.text()).last())
            .flatten();
        let old = own
            .map(|(line, _)| line.to_owned())
            .or_else(|| blocks.first().map(layout::indentation));
        (old.unwrap_or_else(base), blocks.len())
    }
}

/// A node without the parentheses that only group it, unless they hold a comment.
impl<N: AstNode<Kind = SyntaxKind>> From<&N> for Code {
    fn from(node: &N) -> Self {
        Code::of(node.syntax().clone())
    }
}

impl Code {
    pub(crate) fn of(mut node: SyntaxNode) -> Self {
        while node.kind() == PAREN_EXPR
            && node.children_with_tokens().all(|it| it.kind() != COMMENT)
            && let Some(inner) = node.first_child()
        {
            node = inner;
        }
        let nodes = if matches!(node.kind(), BLOCK | MODULE) {
            node.children().collect()
        } else {
            vec![node.clone()]
        };
        let mut visible = node
            .children_with_tokens()
            .filter(|it| !matches!(it.kind(), NEWLINE | WHITESPACE | BOM))
            .map(|it| it.text_range());
        let first = visible.next().unwrap_or_default();
        Code::slice(node, visible.last().map_or(first, |last| first.cover(last)), nodes)
    }
}

/// The text, as it would be at the left margin.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.render("", &Style::of(&self.holder.tree_top())))
    }
}

pub(crate) fn is_compound(statement: &SyntaxNode) -> bool {
    matches!(
        statement.kind(),
        IF_STMT
            | WHILE_STMT
            | FOR_STMT
            | TRY_STMT
            | WITH_STMT
            | MATCH_STMT
            | FUNCTION_DEF
            | CLASS_DEF
            | ERROR_STMT
    )
}

/// The indentation of the first line that is not blank, and the text from there on, trimmed.
pub(crate) fn split_indentation(text: &str) -> (&str, &str) {
    let code = text.trim_start();
    let blanks = &text[..text.len() - code.len()];
    (blanks.rsplit(['\n', '\r']).next().unwrap_or(""), code.trim_end())
}

fn valid(parse: &Parse, text: &str) -> Result<SyntaxNode> {
    match parse.diagnostics() {
        [] => Ok(parse.syntax()),
        [error, ..] => {
            Err(Error::InvalidCode(format!("{} is not valid: {}", quoted(text), error.message())))
        }
    }
}

/// The start of `text`, for a message.
pub(crate) fn quoted(text: &str) -> String {
    let line = text.lines().next().unwrap_or("");
    let shown = &line[..line.floor_char_boundary(60)];
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}
