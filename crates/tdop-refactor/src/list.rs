//! Comma-separated lists, and how one is laid out again with other elements.

use tdop::{TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken};

use crate::{
    draft::Draft,
    file::{self, File},
    syntax::{self, CLOSERS, LISTS, OPENERS},
};

/// The elements of a node, and the brackets around them.
#[derive(Debug, Clone)]
pub(crate) struct List {
    /// The node whose children they are. For a class or a lambda without a list, that node.
    pub(crate) node: SyntaxNode,
    pub(crate) brackets: Option<Brackets>,
    pub(crate) elements: Vec<SyntaxNode>,
    /// All from the opening bracket to the closing one; or else the elements and their commas.
    pub(crate) inside: TextRange,
}

#[derive(Debug, Clone)]
pub(crate) struct Brackets {
    pub(crate) open: SyntaxToken,
    pub(crate) close: SyntaxToken,
}

impl Brackets {
    pub(crate) fn of(node: &SyntaxNode) -> Option<Self> {
        let tokens = || node.children_with_tokens().filter_map(|it| it.into_token());
        let open = tokens().find(|it| OPENERS.contains(it.kind()))?;
        let close = tokens().filter(|it| CLOSERS.contains(it.kind())).last()?;

        let is_in_order = open.text_range().end() <= close.text_range().start();
        is_in_order.then_some(Brackets { open, close })
    }

    pub(crate) fn inside(&self) -> TextRange {
        TextRange::new(self.open.text_range().end(), self.close.text_range().start())
    }
}

impl List {
    /// The list of `node`, if it is of a kind that has one.
    pub(crate) fn of(node: &SyntaxNode) -> Option<Self> {
        let child = |kind| node.children().find(|it| it.kind() == kind);
        match node.kind() {
            CLASS_DEF => child(ARG_LIST).map_or_else(|| Self::absent(node), |it| Self::of(&it)),
            LAMBDA_EXPR => child(PARAM_LIST).map_or_else(|| Self::absent(node), |it| Self::of(&it)),
            kind if LISTS.contains(kind) => {
                Self::with_elements(node, node.children().filter(syntax::is_element).collect())
            }
            _ => None,
        }
    }

    /// Some children of `node` as a list, in the brackets of `node` if it has any.
    pub(crate) fn with_elements(node: &SyntaxNode, elements: Vec<SyntaxNode>) -> Option<Self> {
        let brackets = Brackets::of(node);
        let inside = match &brackets {
            Some(brackets) => brackets.inside(),
            None => {
                let last = elements.last()?;
                let end = comma_after(last).map_or(last.text_range(), |it| it.text_range());
                elements[0].text_range().cover(end)
            }
        };
        Some(List { node: node.clone(), brackets, elements, inside })
    }

    /// The empty list of a class or a lambda, just before its colon.
    fn absent(node: &SyntaxNode) -> Option<Self> {
        let colon = node.children_with_tokens().find(|it| it.kind() == COLON)?;
        let inside = TextRange::empty(colon.text_range().start());
        Some(List { node: node.clone(), brackets: None, elements: Vec::new(), inside })
    }

    /// Its range with its brackets.
    pub(crate) fn range(&self) -> TextRange {
        match &self.brackets {
            Some(it) => it.open.text_range().cover(it.close.text_range()),
            None => self.inside,
        }
    }

    /// What lies before the element `index`; or, for the index past the last, after that.
    pub(crate) fn gap(&self, index: usize) -> TextRange {
        let previous = index.checked_sub(1).map(|it| &self.elements[it]);
        let start = previous.map_or(self.inside.start(), |it| it.text_range().end());
        let end = self.elements.get(index).map_or(self.inside.end(), |it| it.text_range().start());
        TextRange::new(start, end.max(start))
    }

    pub(crate) fn trailing_comma(&self) -> Option<SyntaxToken> {
        comma_after(self.elements.last()?)
    }

    /// Whether one element needs a comma after it.
    pub(crate) fn is_tuple(&self) -> bool {
        match self.node.kind() {
            TUPLE_EXPR | PAREN_EXPR => true,
            SEQUENCE_PATTERN => self.brackets.as_ref().is_none_or(|it| it.open.kind() == L_PAREN),
            _ => false,
        }
    }

    /// Whether it ends in a comma by choice: one that does not just make a tuple of one element.
    pub(crate) fn chooses_trailing_comma(&self) -> bool {
        let [only] = &self.elements[..] else { return self.trailing_comma().is_some() };

        let makes_tuple = self.is_tuple() || self.node.kind() == SUBSCRIPT_EXPR;
        let has_own_line = self.brackets.is_some() && syntax::starts_line(only);
        self.trailing_comma().is_some() && (!makes_tuple || has_own_line)
    }

    /// Whether it has one element to a line.
    fn is_spread(&self) -> bool {
        match &self.elements[..] {
            [only] => self.brackets.is_some() && syntax::starts_line(only),
            [_, others @ ..] => others.iter().all(syntax::starts_line),
            [] => false,
        }
    }
}

fn comma_after(element: &SyntaxNode) -> Option<SyntaxToken> {
    let mut after = element.siblings_with_tokens(tdop::Direction::Next).skip(1);
    after.find(|it| !tdop::Kind::is_trivia(it.kind()))?.into_token().filter(|it| it.kind() == COMMA)
}

/// The gaps between new elements, in the layout of an old list.
///
/// A gap between the same neighbours as before keeps its bytes. Any other takes only its spaces
/// and line breaks from the old list; its comments are put back later, beside their code.
pub(crate) struct Relayout<'l> {
    file: &'l File,
    old: &'l List,
    /// For each new element, the index of the old one that it is or replaces.
    sources: &'l [Option<usize>],
    has_trailing_comma: bool,
    /// Whether the elements are as many as before, so that each can take the place by its index.
    keeps_count: bool,
    is_spread: bool,
}

impl<'l> Relayout<'l> {
    pub(crate) fn new(
        file: &'l File,
        old: &'l List,
        sources: &'l [Option<usize>],
        has_trailing_comma: bool,
    ) -> Self {
        let keeps_count = sources.len() == old.elements.len();
        Relayout { file, old, sources, has_trailing_comma, keeps_count, is_spread: old.is_spread() }
    }

    /// What goes before the new element `index`; or, for the index past the last, after that.
    pub(crate) fn gap(&self, index: usize) -> Draft {
        match (self.old.elements.len(), self.sources.len()) {
            (0, 0) => self.file.copy(self.old.inside),
            (_, 0) => Draft::default(),
            (0, count) if index == count && self.has_trailing_comma => ",".into(),
            (0, count) if index == 0 || index == count => Draft::default(),
            (0, _) => ", ".into(),
            _ if index == 0 => self.old_gap(0, self.sources[0] == Some(0)),
            (_, count) if index == count => self.last_gap(),
            _ => self.separator(index),
        }
    }

    fn separator(&self, index: usize) -> Draft {
        match (self.sources[index - 1], self.sources[index]) {
            (Some(left), Some(right)) if left + 1 == right => self.old_gap(right, true),
            (Some(left), Some(right)) if left < right && !self.keeps_count => {
                let last_break = (left + 1..=right).rfind(|&it| self.breaks_line(it));
                self.old_gap(last_break.unwrap_or(right), false)
            }
            _ if self.keeps_count => self.old_gap(index, false),
            (_, Some(right)) if right > 0 => self.old_gap(right, false),
            _ => self.usual_separator(),
        }
    }

    /// What goes before an element that has no place of its own in the old list.
    fn usual_separator(&self) -> Draft {
        if !self.is_spread {
            return ", ".into();
        }

        // The line ending is copied, so that the new line stays aligned as that one is.
        let last = self.old.gap(self.old.elements.len() - 1);
        let above = &self.file.text[..self.file.line_start(last.end()).into()];
        let line_ending = TextSize::of(file::without_line_ending(above).unwrap_or(above));
        self.file.copy(TextRange::new(line_ending, last.end())).between(",", "")
    }

    fn last_gap(&self) -> Draft {
        let count = self.old.elements.len();
        let comma = self.old.trailing_comma();
        let is_same_element = self.sources.last() == Some(&Some(count - 1));
        if comma.is_some() == self.has_trailing_comma {
            return self.old_gap(count, is_same_element);
        }

        let gap = self.old.gap(count);
        let start = comma.map_or(gap.start(), |it| it.text_range().end());
        let rest = self.file.copy_without_comments(TextRange::new(start, gap.end()));
        rest.between(if self.has_trailing_comma { "," } else { "" }, "")
    }

    fn old_gap(&self, index: usize, keeps_comments: bool) -> Draft {
        let gap = self.old.gap(index);
        if keeps_comments { self.file.copy(gap) } else { self.file.copy_without_comments(gap) }
    }

    fn breaks_line(&self, index: usize) -> bool {
        syntax::has_line_break(&self.file.text[self.old.gap(index)])
    }
}
