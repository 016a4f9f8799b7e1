//! Making code from a text with holes.

use tdop::{AstNode, NodeOrToken, TextEdit, TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use crate::{
    Code, Editor, Error, Result,
    code::quoted,
    editor::is_element,
    holes::{Hole, Holey},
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
}

/// What goes into a hole, and the layout that it brings along.
#[derive(Debug, Clone)]
pub(crate) struct Filling {
    pub(crate) code: Code,
    /// For a run that was all of a list: everything between that list's brackets.
    pub(crate) padded: Option<Code>,
    /// The comments that stood before and after it.
    pub(crate) leading: Vec<String>,
    pub(crate) trailing: Option<String>,
    /// For an empty run: whether it would have held the items of a dictionary, if that is known.
    pub(crate) is_mapping: Option<bool>,
}

impl From<Code> for Filling {
    fn from(code: Code) -> Self {
        Filling { code, padded: None, leading: Vec::new(), trailing: None, is_mapping: None }
    }
}

impl Template {
    /// Parses an expression or some statements, with holes.
    ///
    /// # Errors
    /// If `text` is not valid Python once its holes are taken for names.
    pub fn new(text: &str) -> Result<Self> {
        Ok(Template { holey: Holey::new(text)? })
    }

    /// The code with each hole filled, by its name without the dollars. What fills a hole gets the
    /// parentheses and the indentation that it needs there.
    ///
    /// # Errors
    /// If a hole has no filling, or one that cannot stand there.
    pub fn fill<'n>(&self, fillings: impl IntoIterator<Item = (&'n str, Code)>) -> Result<Code> {
        let fillings: Vec<_> = fillings.into_iter().collect();
        self.fill_with(|hole| {
            let code =
                fillings.iter().find(|(name, _)| *name == hole.name).map(|(_, code)| code.clone());
            let code = code.ok_or_else(|| {
                Error::InvalidCode(format!("nothing is given for `${}`", hole.name))
            })?;
            // For a run, `a, b` is two elements.
            match code.as_expr() {
                Some(tdop_python::ast::Expr::TupleExpr(it))
                    if hole.is_run && it.l_paren_token().is_none() =>
                {
                    Ok(Code::slice(
                        it.syntax().clone(),
                        it.range(),
                        it.syntax().children().collect(),
                    )
                    .into())
                }
                _ => Ok(code.into()),
            }
        })
    }

    pub(crate) fn fill_with(
        &self,
        mut filling: impl FnMut(&Hole) -> Result<Filling>,
    ) -> Result<Code> {
        let mut editor = Editor::new(self.holey.parse());
        let is_expression = self.holey.as_expr().is_some();
        for hole in self.holey.holes() {
            let filling = filling(&hole)?;
            if is_expression && hole.place.text_range() == self.holey.range {
                return Ok(filling.code);
            }
            fill_hole(&mut editor, &hole, filling).map_err(|error| match error {
                Error::Refused(why) => Error::InvalidCode(format!(
                    "`${}` cannot be filled: {}",
                    hole.name,
                    why.message()
                )),
                other => other,
            })?;
        }
        let (whole, range) = (editor.text().to_owned(), self.holey.range);
        let filled = TextEdit::apply_all(&whole, &editor.into_edits()?)?;
        let wrapper_after = whole.len() - usize::from(range.end());
        let text =
            filled.get(range.start().into()..filled.len() - wrapper_after).unwrap_or("").trim();
        if is_expression {
            Code::expression(text, &self.holey.base)
        } else {
            Code::statements(text, &self.holey.base)
        }
    }
}

fn fill_hole(editor: &mut Editor, hole: &Hole, filling: Filling) -> Result<()> {
    let place = match &hole.place {
        NodeOrToken::Node(place) => place,
        NodeOrToken::Token(name) => {
            let text = filling.code.to_string();
            if !tdop_python::ast::Name::is_valid(&text) {
                return Err(Error::misfit(
                    name.text_range(),
                    format!("{} is not a name", quoted(&text)),
                ));
            }
            editor.edit(name.text_range(), text);
            return Ok(());
        }
    };
    let Filling { code, padded, leading, trailing, is_mapping } = filling;
    let indent = layout::indentation(place);
    let list = place
        .parent()
        .filter(|list| is_element(place) && list.children().filter(is_element).count() == 1);
    if let Some((list, padded)) = list.as_ref().zip(padded)
        && (code.nodes().len() != 1 || list.kind() != TUPLE_EXPR)
        && code.nodes().iter().all(|it| it.kind() != GENERATOR_EXPR)
        && (inside_brackets(list).is_some() || list.kind() == IMPORT_FROM_STMT)
    {
        let text = padded.render(&indent, editor.style());
        match inside_brackets(list) {
            Some(inside) => editor.edit(inside, text),
            None => editor.edit(place.text_range(), format!("({text})")),
        }
        return Ok(());
    }
    if code.nodes().is_empty()
        && list.is_some_and(|it| it.kind() == SET_EXPR)
        && is_mapping != Some(false)
    {
        is_mapping.ok_or_else(|| {
            Error::misfit(
                place.text_range(),
                "it is empty, and `{}` may mean a set or a dictionary",
            )
        })?;
        editor.edit(place.text_range(), "");
        return Ok(());
    }
    if layout::is_in_brackets(place) && !code.nodes().is_empty() {
        add_comments(editor, place, &leading, trailing);
    }
    match place.parent() {
        // `($$$X)` is a tuple.
        Some(group) if hole.is_run && group.kind() == PAREN_EXPR => {
            let comma = if code.nodes().len() == 1 { "," } else { "" };
            editor.edit(place.text_range(), code.render(&indent, editor.style()) + comma);
            Ok(())
        }
        _ if code.nodes().is_empty() && is_element(place) => editor.take(place, Vec::new()),
        _ if hole.is_run && is_element(place) && code.as_expr().is_none() => {
            editor.take(place, vec![code])
        }
        _ => editor.replace_node(place, code),
    }
}

/// The range between the brackets of `list`, if it has any.
pub(crate) fn inside_brackets(list: &SyntaxNode) -> Option<TextRange> {
    let open = list
        .children_with_tokens()
        .take(16)
        .find(|it| matches!(it.kind(), L_PAREN | L_BRACKET | L_BRACE))?;
    let close = list
        .last_child_or_token()
        .filter(|it| matches!(it.kind(), R_PAREN | R_BRACKET | R_BRACE))?;
    Some(TextRange::new(open.text_range().end(), close.text_range().start()))
}

/// Puts comments back beside the hole that they stood by.
fn add_comments(
    editor: &mut Editor,
    place: &SyntaxNode,
    leading: &[String],
    trailing: Option<String>,
) {
    let (line_end, indent) = (editor.style().line_end, layout::indentation(place));
    let line_break = format!("{line_end}{indent}{}", editor.style().indent);
    let element = place
        .ancestors()
        .take_while(|it| it.text_range().end() == place.text_range().end())
        .find(is_element);
    let Some(element) = element else { return };
    if !leading.is_empty() {
        let text = format!("{line_break}{}{line_break}", leading.join(&line_break));
        let blank = element.prev_sibling_or_token().filter(|it| it.kind() == WHITESPACE);
        editor.edit(
            blank.map_or(TextRange::empty(element.text_range().start()), |it| it.text_range()),
            text,
        );
    }
    if let Some(comment) = trailing {
        let end = element.text_range().end();
        let rest = &editor.text()[end.into()..];
        let (at, text) = match rest.strip_prefix(',') {
            Some(after) if after.starts_with(' ') => (
                TextRange::at(end + TextSize::of(','), 1.into()),
                format!("  {comment}{line_break}"),
            ),
            Some(_) => {
                (TextRange::empty(end + TextSize::of(',')), format!("  {comment}{line_break}"))
            }
            None => (TextRange::empty(end), format!("  {comment}{line_end}{indent}")),
        };
        editor.edit(at, text);
    }
}
