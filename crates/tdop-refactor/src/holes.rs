//! Python with holes: the language of patterns and templates.
//!
//! Each `$` outside a string becomes a rare letter, which makes a hole an ordinary name.

use tdop::{AstNode, TextEdit, TextRange, TextSize, tree};
use tdop_python::{Parse, SyntaxElement, SyntaxKind::*, SyntaxNode, SyntaxToken, ast};

use crate::{
    Error, Result,
    code::{quoted, split_indentation},
    editor::is_element,
};

const MARK: char = 'Ꞩ';

/// A pattern or a template, parsed.
#[derive(Debug, Clone)]
pub(crate) struct Holey {
    parse: Parse,
    /// Its own text within the wrapper that let it parse.
    pub(crate) range: TextRange,
    /// The indentation of its first line.
    pub(crate) base: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Hole {
    /// Without the dollars; `_` if it binds nothing.
    pub(crate) name: String,
    /// Whether it stands for any number of nodes.
    pub(crate) is_run: bool,
    /// What it stands in for: a name token, or a node that is nothing but the hole.
    pub(crate) place: SyntaxElement,
}

impl Holey {
    pub(crate) fn new(original: &str) -> Result<Self> {
        let (base, text) = split_indentation(original);
        let invalid = |why: &str| {
            Error::InvalidCode(format!("{} is not valid: {}", quoted(text), why.replace(MARK, "$")))
        };
        let header = if base.is_empty() || text.is_empty() {
            String::new()
        } else {
            format!("if _:\n{base}")
        };
        let mut first_error = None;
        // A run among a dictionary's items needs `**` to parse; a walrus needs brackets.
        for (before, after, in_dicts) in
            [(&*header, "", false), (&header, "", true), ("_(", "\n)", false)]
        {
            let marked = marked(text, in_dicts)?;
            let parse = tdop_python::parse(&format!("{before}{marked}{after}"));
            let holey = Holey {
                parse,
                range: TextRange::at(TextSize::of(before), TextSize::of(&marked)),
                base: base.to_owned(),
            };
            // Where a run stands among arguments or parameters is not yet known.
            let holes = holey.holes();
            let is_on_run =
                |range| holes.iter().any(|it| it.is_run && it.place.text_range() == range);
            match holey.parse.diagnostics().iter().find(|it| !is_on_run(it.range())) {
                Some(error) => _ = first_error.get_or_insert(error.message().to_owned()),
                None if after.is_empty() || holey.as_expr().is_some() => {
                    return holey.checked(&holes).map_err(|why| invalid(&why));
                }
                None => {}
            }
        }
        Err(invalid(&first_error.unwrap_or_default()))
    }

    fn checked(self, holes: &[Hole]) -> std::result::Result<Self, String> {
        for hole in holes {
            if !ast::Name::is_valid(&format!("_{}", hole.name)) || hole.name.contains(MARK) {
                return Err("a hole is `$NAME`, `$$$NAME` or `$_`".to_owned());
            }
            let is_in_list = |node: &SyntaxNode| {
                is_element(node)
                    || node.kind() == EXPR_STMT
                    || node.parent().is_some_and(|it| it.kind() == PAREN_EXPR)
            };
            if hole.is_run && !hole.place.as_node().is_some_and(is_in_list) {
                return Err(format!(
                    "`$$${}` can stand only among statements, or in a list with commas",
                    hole.name
                ));
            }
            if holes.iter().any(|other| {
                other.name == hole.name && hole.name != "_" && other.is_run != hole.is_run
            }) {
                return Err(format!("`{}` is both one node and a run", hole.name));
            }
        }
        Ok(self)
    }

    pub(crate) fn parse(&self) -> &Parse {
        &self.parse
    }

    /// Its statements, or its one expression.
    pub(crate) fn nodes(&self) -> Vec<SyntaxNode> {
        let is_own = |node: &SyntaxNode| {
            self.range.contains_range(node.text_range()) && !matches!(node.kind(), MODULE | BLOCK)
        };
        let first = self.parse.syntax().descendants().find(is_own);
        first.into_iter().flat_map(|first| first.siblings(tdop::Direction::Next)).collect()
    }

    /// The expression that it is, unless that is a run.
    pub(crate) fn as_expr(&self) -> Option<ast::Expr> {
        let [only] = &self.nodes()[..] else { return None };
        let expr = ast::ExprStmt::cast(only.clone())
            .map_or_else(|| ast::Expr::cast(only.clone()), |it| it.value())?;
        (!matches!(&expr, ast::Expr::NameExpr(it) if it.to_string().matches(MARK).count() == 3))
            .then_some(expr)
    }

    pub(crate) fn holes(&self) -> Vec<Hole> {
        tree::tokens(&self.parse.syntax()).filter_map(|token| self.hole(token)).collect()
    }

    fn hole(&self, token: SyntaxToken) -> Option<Hole> {
        // A dollar inside a name makes a hole that `checked` refuses.
        let text = Some(token.text()).filter(|text| token.kind() == NAME && text.contains(MARK))?;
        let rest = text.strip_prefix(MARK).unwrap_or(text);
        let run = rest.strip_prefix(MARK).and_then(|it| it.strip_prefix(MARK));
        let name = Some(run.unwrap_or(rest)).filter(|it| !it.is_empty()).unwrap_or("_").to_owned();
        let is_whole_expression = self.range == token.text_range() && run.is_none();
        let is_only_the_hole = |node: &SyntaxNode| match node.kind() {
            NAME_EXPR | PARAM | TYPE_PARAM | DOTTED_NAME | IMPORT_ALIAS | CAPTURE_PATTERN => {
                node.text_range() == token.text_range()
            }
            EXPR_STMT => node.text_range() == token.text_range() && !is_whole_expression,
            WITH_ITEM => node.text_range() == token.text_range() && run.is_some(),
            DOUBLE_STARRED => run.is_some(),
            _ => false,
        };
        let place = token
            .parent_ancestors()
            .take_while(is_only_the_hole)
            .last()
            .map_or(token.clone().into(), Into::into);
        Some(Hole { name, is_run: run.is_some(), place })
    }
}

/// `text` with its dollars replaced, and with `**` before the runs in braces if `in_dicts`.
fn marked(text: &str, in_dicts: bool) -> Result<String> {
    let (mut edits, mut brackets) = (Vec::new(), Vec::new());
    for token in tree::tokens(&tdop_python::parse(text).syntax()) {
        let start = usize::from(token.text_range().start());
        match token.kind() {
            L_PAREN | L_BRACKET | L_BRACE => brackets.push(token.kind()),
            R_PAREN | R_BRACKET | R_BRACE => _ = brackets.pop(),
            ERROR if token.text() == "$" => {
                let is_item = in_dicts
                    && brackets.last() == Some(&L_BRACE)
                    && text[start..].starts_with("$$$");
                edits.push(TextEdit::replace(
                    token.text_range(),
                    format!("{}{MARK}", if is_item { "**" } else { "" }),
                ));
            }
            _ => {}
        }
    }
    Ok(TextEdit::apply_all(text, &edits)?)
}
