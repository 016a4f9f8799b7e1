//! Python with holes: the language of patterns and templates.
//!
//! Each `$` outside a string becomes a rare letter, which makes a hole an ordinary name.

use tdop::{AstNode, TextEdit, TextRange, TextSize, tree};
use tdop_python::{Parse, SyntaxKind::*, SyntaxNode, SyntaxToken, ast};

use crate::{
    Error, Part, Result,
    code::{Indented, quoted},
    syntax::{self, BODIES, CLOSERS, OPENERS},
};

const MARK: char = 'Ꞩ';

/// A pattern or a template, parsed.
#[derive(Debug, Clone)]
pub(crate) struct Holey {
    parse: Parse,
    /// Its own text within the wrapper that let it parse.
    pub(crate) range: TextRange,
    pub(crate) part: Option<Part>,
}

pub(crate) type Hole = tdop::pattern::Hole<tdop_python::SyntaxKind>;

/// A way to read a text with holes. They are tried in this order.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Statements,
    /// A run among the items of a dictionary needs `**` to parse.
    WithDictRuns,
    /// A walrus or a generator needs brackets.
    Argument,
    Part(Part),
}

impl Holey {
    /// Reads `original` as an expression or statements, or else as the one part that it can be.
    pub(crate) fn new(original: &str) -> Result<Self> {
        let usual = [Reading::Statements, Reading::WithDictRuns, Reading::Argument];
        let as_part = |part: &Part| Self::of_part(original, *part).ok();
        Self::in_first_reading(original, &usual)
            .or_else(|error| Part::ALL.iter().find_map(as_part).ok_or(error))
    }

    pub(crate) fn of_part(original: &str, part: Part) -> Result<Self> {
        if original.trim().is_empty() {
            return Ok(Holey { part: Some(part), ..Self::new(original)? });
        }

        let holey = Self::in_first_reading(original, &[Reading::Part(part)])?;
        let nodes = holey.nodes();
        if nodes.is_empty() || !nodes.iter().all(|it| part.has(it)) {
            return Err(Error::InvalidCode(format!("{} is no {part}", quoted(original.trim()))));
        }
        Ok(holey)
    }

    fn in_first_reading(original: &str, readings: &[Reading]) -> Result<Self> {
        let source = Indented::new(original);
        let invalid = |why: &str| {
            let why = unmarked(why);
            Error::InvalidCode(format!("{} is not valid: {why}", quoted(source.text)))
        };

        let mut first_error = None;
        for &reading in readings {
            let holey = Self::read(&source, reading)?;
            match holey.syntax_error() {
                Some(error) => _ = first_error.get_or_insert(error),
                None if reading == Reading::Argument && holey.as_expr().is_none() => {}
                None => return holey.misuse().map_or(Ok(holey), |why| Err(invalid(&why))),
            }
        }
        Err(invalid(&first_error.unwrap_or_default()))
    }

    fn read(source: &Indented<'_>, reading: Reading) -> Result<Self> {
        let is_indented = !source.base.is_empty() && !source.text.is_empty();
        let (before, after) = match reading {
            Reading::Argument => ("_(".to_owned(), "\n)"),
            Reading::Part(Part::Except) if is_indented => {
                (format!("if _:\n{0}try: 0\n{0}", source.base), "\n")
            }
            Reading::Part(part) => (part.wrapper().before.to_owned(), part.wrapper().after),
            _ if is_indented => (format!("if _:\n{}", source.base), ""),
            _ => (String::new(), ""),
        };

        let marked = marked(source.text, reading)?;
        Ok(Holey {
            parse: tdop_python::parse(&format!("{before}{marked}{after}")),
            range: TextRange::at(TextSize::of(&before), TextSize::of(&marked)),
            part: if let Reading::Part(part) = reading { Some(part) } else { None },
        })
    }

    /// Where a run stands among arguments or parameters is not yet known, so it is never at fault.
    fn syntax_error(&self) -> Option<String> {
        let holes = self.holes();
        let is_on_run =
            |range| holes.iter().any(|it| it.is_run() && it.place().text_range() == range);

        let error = self.parse.diagnostics().iter().find(|it| !is_on_run(it.range()))?;
        Some(error.message().to_owned())
    }

    /// What is wrong with the way it uses holes.
    fn misuse(&self) -> Option<String> {
        let holes = self.holes();
        holes.iter().find_map(|hole| {
            let name = hole.name();
            let is_other_sort =
                |other: &Hole| other.name() == name && other.is_run() != hole.is_run();

            if !ast::Name::is_valid(&format!("_{name}")) || name.contains(MARK) {
                Some("a hole is `$NAME`, `$$$NAME` or `$_`".to_owned())
            } else if hole.is_run() && !hole.place().as_node().is_some_and(can_hold_run) {
                Some(format!(
                    "`$$${name}` can stand only among statements, or in a list with commas"
                ))
            } else if !hole.is_anonymous() && holes.iter().any(is_other_sort) {
                Some(format!("`{name}` is both one node and a run"))
            } else {
                None
            }
        })
    }

    pub(crate) fn parse(&self) -> &Parse {
        &self.parse
    }

    /// Its statements, or its one expression.
    pub(crate) fn nodes(&self) -> Vec<SyntaxNode> {
        let is_own = |node: &SyntaxNode| {
            self.range.contains_range(node.text_range()) && !BODIES.contains(node.kind())
        };
        let first = self.parse.syntax().descendants().find(is_own);
        let siblings = first.into_iter().flat_map(|first| first.siblings(tdop::Direction::Next));
        siblings.take_while(|it| it.text_range().start() < self.range.end()).collect()
    }

    /// The expression that it is, unless that is a run.
    pub(crate) fn as_expr(&self) -> Option<ast::Expr> {
        let [only] = &self.nodes()[..] else { return None };
        let expr = match ast::ExprStmt::cast(only.clone()) {
            Some(statement) => statement.value()?,
            None => ast::Expr::cast(only.clone())?,
        };

        let is_run =
            matches!(&expr, ast::Expr::NameExpr(it) if it.to_string().matches(MARK).count() == 3);
        (!is_run).then_some(expr)
    }

    pub(crate) fn holes(&self) -> Vec<Hole> {
        tree::tokens(&self.parse.syntax()).filter_map(|token| self.hole(token)).collect()
    }

    fn hole(&self, token: SyntaxToken) -> Option<Hole> {
        // A dollar inside a name makes a hole that `misuse` refuses.
        let text = Some(token.text()).filter(|text| token.kind() == NAME && is_hole(text))?;
        let rest = text.strip_prefix(MARK).unwrap_or(text);
        let run = rest.strip_prefix(MARK).and_then(|it| it.strip_prefix(MARK));
        let name = Some(run.unwrap_or(rest)).filter(|it| !it.is_empty()).unwrap_or("_");

        let is_run = run.is_some();
        let is_whole_expression = self.range == token.text_range() && !is_run;
        let is_only_the_hole = |node: &SyntaxNode| {
            let has_no_more = node.text_range() == token.text_range();
            match node.kind() {
                NAME_EXPR | PARAM | TYPE_PARAM | DOTTED_NAME | IMPORT_ALIAS | CAPTURE_PATTERN => {
                    has_no_more
                }
                EXPR_STMT => has_no_more && !is_whole_expression,
                WITH_ITEM => has_no_more && is_run,
                DOUBLE_STARRED => is_run,
                _ => false,
            }
        };

        let node = token.parent_ancestors().take_while(is_only_the_hole).last();
        let place = node.map_or(token.clone().into(), Into::into);
        Some(if is_run { Hole::run(name, place) } else { Hole::one(name, place) })
    }
}

/// `text`, which is from a parsed pattern or template, with its dollars.
pub(crate) fn unmarked(text: &str) -> String {
    text.replace(MARK, "$")
}

/// Whether `name`, in a parsed pattern or template, is a hole.
pub(crate) fn is_hole(name: &str) -> bool {
    name.contains(MARK)
}

/// Whether `node` is `$$$X`, in a parsed pattern or template.
pub(crate) fn is_run(node: &SyntaxNode) -> bool {
    let name = tree::first_token(node).filter(|_| node.kind() == NAME_EXPR);
    name.is_some_and(|it| it.text().matches(MARK).count() == 3)
}

fn can_hold_run(place: &SyntaxNode) -> bool {
    match place.parent().map(|it| it.kind()) {
        Some(PAREN_EXPR) => true,
        Some(SUBSCRIPT_EXPR) => place.index() > 0,
        _ => place.kind() == EXPR_STMT || syntax::is_element(place),
    }
}

/// `text` with its dollars replaced.
fn marked(text: &str, reading: Reading) -> Result<String> {
    let mut edits = Vec::new();
    let mut brackets = Vec::new();

    for token in tree::tokens(&tdop_python::parse(text).syntax()) {
        match token.kind() {
            kind if OPENERS.contains(kind) => brackets.push(kind),
            kind if CLOSERS.contains(kind) => _ = brackets.pop(),
            ERROR if token.text() == "$" => {
                let is_item = reading == Reading::WithDictRuns
                    && brackets.last() == Some(&L_BRACE)
                    && text[token.text_range().start().into()..].starts_with("$$$");

                let stars = if is_item { "**" } else { "" };
                edits.push(TextEdit::replace(token.text_range(), format!("{stars}{MARK}")));
            }
            _ => {}
        }
    }
    Ok(TextEdit::apply_all(text, &edits)?)
}
