//! CPython's nodes, as a stream of events.

use smol_str::SmolStr;
use tdop::{AstNode, ColumnUnit, LineIndex, TextRange};

use crate::{
    SyntaxElement, SyntaxKind, SyntaxNode,
    ast::{LiteralValue, Name},
};

/// A step in the walk of CPython's AST. A value is one event, or a whole node or list.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Event<'e> {
    /// A node starts. Each of its fields follows, with its value.
    Open {
        /// Its class, such as `BinOp`.
        class: &'static str,
        /// The node or the token that it stands for.
        source: &'e SyntaxElement,
    },
    /// The name of the field whose value comes next.
    Field(&'static str),
    /// The node ends, with its position if its class has one.
    Close(Option<Span>),
    /// A list starts.
    OpenList,
    /// The list ends.
    CloseList,
    /// A node without fields, such as `Add` or `Load`, by its class.
    Singleton(&'e str),
    /// The value of a field that is not given.
    Absent,
    /// A flag, a level or a conversion.
    Number(i64),
    /// An identifier, or other text that is not a constant.
    Text(&'e str),
    /// The value of a constant that is not a string.
    Literal(&'e LiteralValue),
    /// The value of a string, in code points, which may be lone surrogates.
    Str(&'e [u32]),
    /// The value of a bytes literal.
    Bytes(&'e [u8]),
}

/// The position of a node, as CPython has it: lines from 1, and columns from 0 in UTF-8.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are CPython's")]
pub struct Span {
    pub lineno: u32,
    pub col_offset: u32,
    pub end_lineno: u32,
    pub end_col_offset: u32,
}

pub(super) struct Out<'w> {
    take: &'w mut dyn FnMut(Event<'_>),
    /// What the next node stands for.
    source: SyntaxElement,
    lines: LineIndex,
    /// CPython does not count a byte-order mark.
    bom_len: u32,
}

/// Anything that a field can hold.
pub(super) trait Value {
    fn write(self, out: &mut Out);
}

impl<'w> Out<'w> {
    pub(super) fn new(root: SyntaxNode, take: &'w mut dyn FnMut(Event<'_>)) -> Self {
        let text = tdop::tree::text(&root);
        let bom_len = if text.starts_with('\u{feff}') { 3 } else { 0 };
        Out { take, source: root.into(), lines: LineIndex::new(&text), bom_len }
    }

    pub(super) fn emit(&mut self, event: Event<'_>) -> &mut Self {
        (self.take)(event);
        self
    }

    /// Says what the nodes that are opened next stand for.
    pub(super) fn of(&mut self, node: &impl AstNode<Kind = SyntaxKind>) -> &mut Self {
        self.of_element(node.syntax().clone())
    }

    pub(super) fn of_element(&mut self, element: impl Into<SyntaxElement>) -> &mut Self {
        self.source = element.into();
        self
    }

    pub(super) fn open(&mut self, class: &'static str) -> &mut Self {
        (self.take)(Event::Open { class, source: &self.source });
        self
    }

    pub(super) fn field(&mut self, name: &'static str, value: impl Value) -> &mut Self {
        value.write(self.emit(Event::Field(name)));
        self
    }

    /// Ends a node that has no position.
    pub(super) fn close(&mut self) {
        self.emit(Event::Close(None));
    }

    /// Ends a node with its position.
    pub(super) fn close_at(&mut self, range: TextRange) {
        let [start, end] =
            [range.start(), range.end()].map(|it| self.lines.line_col(it, ColumnUnit::Utf8));
        let column = |it: tdop::LineCol| it.column - if it.line == 0 { self.bom_len } else { 0 };

        let span = Span {
            lineno: start.line + 1,
            col_offset: column(start),
            end_lineno: end.line + 1,
            end_col_offset: column(end),
        };
        self.emit(Event::Close(Some(span)));
    }
}

/// A node without fields, such as an operator, whose class is the value's `Debug` form.
pub(super) struct Tag<T>(pub(super) T);

/// A value that a closure writes.
pub(super) struct With<F>(F);

pub(super) fn with<F: FnOnce(&mut Out)>(write: F) -> With<F> {
    With(write)
}

pub(super) fn list<T: Value>(items: impl IntoIterator<Item = T>) -> impl Value {
    with(|out| {
        out.emit(Event::OpenList);
        items.into_iter().for_each(|item| item.write(out));
        out.emit(Event::CloseList);
    })
}

/// The items of a list that may be absent, such as the parameters of a definition without any.
pub(super) fn list_in<N, I: Iterator<Item: Value>>(
    owner: Option<N>,
    items: impl Fn(&N) -> I,
) -> impl Value {
    list(owner.as_ref().map(items).into_iter().flatten())
}

impl Value for Event<'_> {
    fn write(self, out: &mut Out) {
        out.emit(self);
    }
}

impl<T: std::fmt::Debug> Value for Tag<T> {
    fn write(self, out: &mut Out) {
        out.emit(Event::Singleton(&smol_str::format_smolstr!("{:?}", self.0)));
    }
}

impl<F: FnOnce(&mut Out)> Value for With<F> {
    fn write(self, out: &mut Out) {
        self.0(out);
    }
}

impl<T: Value> Value for Option<T> {
    fn write(self, out: &mut Out) {
        match self {
            Some(value) => value.write(out),
            None => Event::Absent.write(out),
        }
    }
}

impl Value for i64 {
    fn write(self, out: &mut Out) {
        out.emit(Event::Number(self));
    }
}

/// CPython's flags are the numbers 0 and 1.
impl Value for bool {
    fn write(self, out: &mut Out) {
        i64::from(self).write(out);
    }
}

impl Value for &str {
    fn write(self, out: &mut Out) {
        out.emit(Event::Text(self));
    }
}

impl Value for SmolStr {
    fn write(self, out: &mut Out) {
        self.as_str().write(out);
    }
}

impl Value for Name {
    fn write(self, out: &mut Out) {
        self.id().write(out);
    }
}

impl Value for LiteralValue {
    fn write(self, out: &mut Out) {
        out.emit(Event::Literal(&self));
    }
}
