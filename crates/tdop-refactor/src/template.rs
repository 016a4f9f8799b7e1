//! Making code from a text with holes.

mod alignment;
mod counterparts;
mod likeness;
mod outline;
mod printer;

use std::sync::Arc;

use tdop::{AstNode, TextRange};
use tdop_python::{SyntaxElement, ast::Expr};

pub(crate) use self::{
    alignment::Alignment,
    counterparts::Counterparts,
    outline::{Outline, PartId},
    printer::{Fillings, Matched, Piece, Printer},
};
use crate::{
    Code, Error, Part, Pattern, Result,
    draft::Draft,
    holes::{Hole, Holey},
    syntax,
};

/// Python with holes: `$X` for one node, and `$$$X` for any number of statements or elements.
///
/// ```
/// use tdop_refactor::{Code, Template};
///
/// let template = Template::new("$RATE * sum($$$PARTS)")?;
/// let code = template.fill([("RATE", Code::new("1 + tax")?), ("PARTS", Code::new("a, start=1")?)])?;
/// assert_eq!(code.to_string(), "(1 + tax) * sum(a, start=1)");
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Template {
    pub(crate) holey: Holey,
    pub(crate) text: Arc<str>,
}

impl Template {
    /// Parses an expression or some statements, with holes.
    ///
    /// # Errors
    /// If `text` is not valid Python once its holes are taken for names.
    pub fn new(text: &str) -> Result<Self> {
        Ok(Template { holey: Holey::new(text)?, text: text.into() })
    }

    /// Parses none, one or several of a `part`, with holes.
    ///
    /// # Errors
    /// If `text` is anything else.
    pub fn of_part(text: &str, part: Part) -> Result<Self> {
        Ok(Template { holey: Holey::of_part(text, part)?, text: text.into() })
    }

    /// The same text, read as what `pattern` is.
    pub(crate) fn for_pattern(self, pattern: &Pattern) -> Result<Self> {
        let template = match (pattern.part(), self.holey.part) {
            (Some(part), own) if own != Some(part) => Self::of_part(&self.text, part)?,
            (None, Some(own)) => {
                return Err(Error::InvalidCode(format!(
                    "the template is only a part ({own}), but the pattern is not"
                )));
            }
            _ => self,
        };

        let captured: Vec<_> =
            pattern.holes().into_iter().filter(|it| !it.is_anonymous()).collect();
        for hole in template.holey.holes() {
            let why = match captured.iter().find(|it| it.name() == hole.name()) {
                Some(other) if other.is_run() == hole.is_run() => continue,
                Some(other) => format!("`{other}`"),
                None => "does not capture it".to_owned(),
            };
            return Err(Error::InvalidCode(format!(
                "the template has `{hole}`, but the pattern {why}"
            )));
        }
        Ok(template)
    }

    /// The code with each hole filled, by its name without the dollars. What fills a hole gets the
    /// parentheses and the indentation that it needs there.
    ///
    /// # Errors
    /// If a hole has no filling, or one that cannot stand there.
    pub fn fill<'n>(&self, fillings: impl IntoIterator<Item = (&'n str, Code)>) -> Result<Code> {
        self.fill_runs(fillings.into_iter().map(|(name, code)| (name, vec![code])))
    }

    /// As [`fill`](Self::fill), where a `$$$X` may be given any number of pieces.
    ///
    /// # Errors
    /// As `fill`, and if a `$X` is not given just one.
    pub fn fill_runs<'n>(
        &self,
        fillings: impl IntoIterator<Item = (&'n str, Vec<Code>)>,
    ) -> Result<Code> {
        let template = Outline::new(&self.holey);
        let no_match = Counterparts::default();

        let printer = Printer {
            file: &template.file,
            template: &template,
            alignment: &Alignment::none(&template),
            matched: Matched {
                pattern: &template,
                code: &no_match,
                range: TextRange::default(),
                unmentioned: &[],
                has_any_order: false,
            },
            fillings: &mut Given(fillings.into_iter().collect()),
            kept: 0,
        };
        Ok(printer.print("")?.detached())
    }
}

/// The fillings that a caller has given, by name.
struct Given<'n>(Vec<(&'n str, Vec<Code>)>);

impl Fillings for Given<'_> {
    fn fill(&mut self, hole: &Hole, _: Option<&[SyntaxElement]>) -> Result<Vec<Piece>> {
        let (_, codes) = self.0.iter().find(|(name, _)| *name == hole.name()).ok_or_else(|| {
            Error::InvalidCode(format!("nothing is given for `${}`", hole.name()))
        })?;

        if !hole.is_run() && codes.len() != 1 {
            let name = hole.name();
            return Err(Error::InvalidCode(format!(
                "`${name}` takes one piece of code; `$$${name}` takes any number"
            )));
        }

        let is_in_list = hole.is_run() && !hole.place().as_node().is_some_and(syntax::is_statement);
        let codes = match &codes[..] {
            [only] if is_in_list => elements_of(only),
            _ => codes.clone(),
        };
        Ok(codes.into_iter().map(|code| Piece { code, old: Vec::new() }).collect())
    }

    fn unmentioned(&mut self, _: TextRange) -> Result<Draft> {
        Ok(Draft::default())
    }

    fn name(&self, _: PartId) -> Option<Draft> {
        None
    }

    fn empty_braces(&self, _: &Hole) -> Option<Draft> {
        None
    }
}

/// `code` as the elements of a run, for which `a, b` is two. Elements with comments between them
/// stay one piece, so that those are kept.
fn elements_of(code: &Code) -> Vec<Code> {
    let code = match code.as_expr() {
        Some(Expr::TupleExpr(it)) if it.l_paren_token().is_none() => {
            let elements: Vec<_> = it.syntax().children().collect();
            let range = elements.iter().map(|it| it.text_range()).reduce(TextRange::cover);
            Code::slice(it.syntax().clone(), range.unwrap_or_default(), elements)
        }
        _ => code.clone(),
    };

    let has_comments = code.tokens().any(|it| it.kind() == tdop_python::SyntaxKind::COMMENT);
    if has_comments { vec![code] } else { code.nodes().iter().map(Code::exactly).collect() }
}
