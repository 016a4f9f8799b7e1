//! Making code from text.

use std::rc::Rc;

use tdop::{TextRange, TextSize};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode, layout,
};

use super::Code;
use crate::{Error, Part, Result, draft::Draft, part, syntax};

/// The text around an expression or an element that lets it parse.
#[derive(Clone, Copy)]
struct Wrapper {
    before: &'static str,
    after: &'static str,
    /// The node that then holds it.
    holder: SyntaxKind,
}

const INDEX: Wrapper = Wrapper { before: "_[", after: "\n]", holder: SUBSCRIPT_EXPR };
const ARGUMENTS: Wrapper = Wrapper { before: "_(", after: "\n)", holder: ARG_LIST };
const GROUP: Wrapper = Wrapper { before: "(", after: "\n)", holder: PAREN_EXPR };
const ITEMS: Wrapper = Wrapper { before: "{", after: "\n}", holder: DICT_EXPR };
const PARAMETERS: Wrapper = Wrapper { before: "def _(", after: "\n): 0", holder: PARAM_LIST };
const ALIASES: Wrapper = Wrapper { before: "import ", after: "\n", holder: IMPORT_STMT };
const WITH_ITEMS: Wrapper = Wrapper { before: "with (", after: "\n): 0", holder: WITH_STMT };
const SEPARATOR: Wrapper = Wrapper { before: "def _(_,", after: "\n,_=0): 0", holder: PARAM_LIST };

/// A text, split into the indentation of its first line that is not blank, and the rest.
pub(crate) struct Indented<'t> {
    pub(crate) base: &'t str,
    pub(crate) text: &'t str,
}

impl<'t> Indented<'t> {
    pub(crate) fn new(whole: &'t str) -> Self {
        let text = whole.trim_start();
        let whitespace = &whole[..whole.len() - text.len()];

        let base = whitespace.rsplit(['\n', '\r']).next().unwrap_or("");
        Indented { base, text: text.trim_end() }
    }
}

impl Code {
    /// Parses `text` as statements, an expression, the elements of a list, decorators or clauses,
    /// whichever fits.
    ///
    /// # Errors
    /// If none does.
    pub fn new(text: &str) -> Result<Self> {
        let Indented { base, text } = Indented::new(text);
        let wrappers = [ARGUMENTS, INDEX, ITEMS, PARAMETERS, ALIASES, WITH_ITEMS, SEPARATOR];
        let other =
            || Self::in_first_wrapper(text, base, &wrappers).or_else(|| Self::clauses(text, base));

        Self::statements(text, base).or_else(|error| other().ok_or(error))
    }

    /// `text` is decorators, or clauses that continue a statement.
    fn clauses(text: &str, base: &str) -> Option<Self> {
        let branch = part::Wrapper { before: "if _: 0\n", after: "\n" };
        let wrappers = [Part::Decorator.wrapper(), Part::Except.wrapper(), branch];
        let parse = |it| Self::in_lines(text, base, it, syntax::is_clause).ok();

        let code = wrappers.into_iter().find_map(parse)?;
        let statement = code.nodes.first()?.parent()?;
        let is_alone = statement.prev_sibling().is_none() && statement.next_sibling().is_none();
        (is_alone && code.nodes.iter().all(syntax::is_clause)).then_some(code)
    }

    /// `text` is statements whose first line has lost the indentation `base`.
    pub(crate) fn statements(text: &str, base: &str) -> Result<Self> {
        let header = if base.is_empty() || !has_code(text) { "" } else { "if _:\n" };
        let root = parse_valid(&format!("{header}{base}{text}"), text)?;

        let body = if header.is_empty() { Some(root.clone()) } else { only_block(&root) };
        let body = body.ok_or_else(|| {
            Error::InvalidCode(format!("{}: a line is indented less than the first", quoted(text)))
        })?;

        Ok(Code {
            holder: root,
            range: TextRange::at(TextSize::of(header) + TextSize::of(base), TextSize::of(text)),
            nodes: body.children().collect(),
            base: Some(base.to_owned()),
            draft: None,
        })
    }

    /// `text` is an expression or an element of a list, in which a line may break anywhere.
    pub(crate) fn expression(text: &str, base: &str) -> Result<Self> {
        let wrappers = [INDEX, GROUP, ARGUMENTS, ITEMS, PARAMETERS, WITH_ITEMS, SEPARATOR];
        Self::in_first_wrapper(text, base, &wrappers)
            .map_or_else(|| Self::statements(text, base), Ok)
    }

    /// As `statements`, for text that is written for the file that is being edited.
    pub(crate) fn drafted_statements(draft: Draft, base: &str) -> Result<Self> {
        let code = Self::statements(draft.text(), base)?;
        Ok(Code { draft: Some(Rc::new(draft)), ..code })
    }

    /// As `expression`, for text that is written for the file that is being edited.
    pub(crate) fn drafted_expression(draft: Draft, base: &str) -> Result<Self> {
        let code = Self::expression(draft.text(), base)?;
        Ok(Code { draft: Some(Rc::new(draft)), ..code })
    }

    /// `draft` is none, one or several of `part`, for the file that is being edited.
    pub(crate) fn drafted_parts(draft: Draft, base: &str, part: Part) -> Result<Self> {
        if draft.is_empty() {
            return Self::drafted_statements(draft, base);
        }

        let code = Self::in_lines(draft.text(), base, part.wrapper(), |it| part.has(it))?;
        Ok(Code { draft: Some(Rc::new(draft)), ..code })
    }

    /// The first node of `text` that `is_wanted`, and its siblings. `wrapper` is indented too.
    fn in_lines(
        text: &str,
        base: &str,
        wrapper: part::Wrapper,
        is_wanted: impl Fn(&SyntaxNode) -> bool,
    ) -> Result<Self> {
        let indented = |text: &str| text.replace('\n', &format!("\n{base}"));
        let header = if base.is_empty() { "" } else { "if _:\n" };
        let before = indented(&format!("{header}{}", wrapper.before));

        let root = parse_valid(&format!("{before}{text}{}", indented(wrapper.after)), text)?;
        let range = TextRange::at(TextSize::of(&before), TextSize::of(text));
        let first =
            root.descendants().find(|it| range.contains_range(it.text_range()) && is_wanted(it));
        let nodes = first
            .iter()
            .flat_map(|it| it.siblings(tdop::Direction::Next))
            .take_while(|it| range.contains(it.text_range().start()))
            .collect();

        Ok(Code { nodes, holder: root, range, base: Some(base.to_owned()), draft: None })
    }

    /// The same code, to be placed in any file.
    pub(crate) fn detached(self) -> Self {
        Code { draft: None, ..self }
    }

    fn in_first_wrapper(text: &str, base: &str, wrappers: &[Wrapper]) -> Option<Self> {
        wrappers.iter().find_map(|&wrapper| Self::in_wrapper(text, base, wrapper))
    }

    fn in_wrapper(text: &str, base: &str, wrapper: Wrapper) -> Option<Self> {
        let Wrapper { before, after, holder } = wrapper;
        let root = parse_valid(&format!("{before}{text}{after}"), text).ok()?;
        let range = TextRange::at(TextSize::of(before), TextSize::of(text));

        let is_holder =
            |it: &SyntaxNode| it.kind() == holder && it.text_range().contains_range(range);
        let holder = root.descendants().find(is_holder)?;
        let nodes: Vec<_> =
            holder.children().filter(|it| range.contains_range(it.text_range())).collect();

        // `a][b` would parse too, by closing the wrapper.
        let straddles_start = |it: SyntaxNode| {
            it.text_range().start() < range.start() && range.start() < it.text_range().end()
        };
        let is_inside =
            holder.text_range().start() < range.start() && !holder.children().any(straddles_start);

        let is_valid = is_inside && !nodes.is_empty();
        is_valid.then(|| Code { holder, range, nodes, base: Some(base.to_owned()), draft: None })
    }
}

fn has_code(text: &str) -> bool {
    let mut lines = layout::split_lines(text).map(|(line, _)| line.trim());
    lines.any(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The block of the one statement of `module`.
fn only_block(module: &SyntaxNode) -> Option<SyntaxNode> {
    let statement = module.first_child().filter(|it| it.next_sibling().is_none())?;
    statement.last_child().filter(|it| it.kind() == BLOCK)
}

/// Parses `whole`, of which the caller knows only the part `text`.
fn parse_valid(whole: &str, text: &str) -> Result<SyntaxNode> {
    let parse = tdop_python::parse(whole);
    match parse.diagnostics().first() {
        None => Ok(parse.syntax()),
        Some(error) => {
            Err(Error::InvalidCode(format!("{} is not valid: {}", quoted(text), error.message())))
        }
    }
}

/// The start of `text`, for a message.
pub(crate) fn quoted(text: &str) -> String {
    let line = text.lines().next().unwrap_or("");
    let shown = &line[..line.floor_char_boundary(60)];

    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}
