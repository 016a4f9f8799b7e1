//! The answers to an editor's queries.

use crate::TextRange;

/// A range of several lines. Its first line stays visible when it is folded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// The range.
    pub range: TextRange,
    /// What it holds.
    pub kind: FoldKind,
}

impl Fold {
    /// A fold of `range`.
    pub fn new(range: TextRange, kind: FoldKind) -> Self {
        Fold { range, kind }
    }
}

/// What a [`Fold`] holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FoldKind {
    /// A block, from the end of its header.
    Block,
    /// The inside of brackets, without a last line that only closes them.
    Brackets,
    /// A string.
    String,
    /// Comments on successive lines, or one comment of several lines.
    Comments,
    /// Successive imports.
    Imports,
    /// From a comment that starts with `region` to one that starts with `endregion`.
    Region,
}

/// A token, and what it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// The token's range, which may span lines.
    pub range: TextRange,
    /// What it is.
    pub kind: HighlightKind,
    /// Whether it is a name that is bound here.
    pub is_binding: bool,
    /// Whether it is the name of a builtin.
    pub is_builtin: bool,
}

impl Highlight {
    /// A highlight that is neither a binding nor a builtin.
    pub fn new(range: TextRange, kind: HighlightKind) -> Self {
        Highlight { range, kind, is_binding: false, is_builtin: false }
    }
}

/// What a [`Highlight`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HighlightKind {
    /// A keyword; a soft one only where it is one.
    Keyword,
    /// A comment.
    Comment,
    /// A string, or the quotes and text of an interpolated one.
    String,
    /// The braces, conversion and format spec of a field in a string.
    Interpolation,
    /// A number.
    Number,
    /// An operator.
    Operator,
    /// The `@` of a decorator.
    Decorator,
    /// A variable of no other kind.
    Variable,
    /// A parameter, or the keyword of an argument.
    Parameter,
    /// A function.
    Function,
    /// A function in a class, or an attribute that is called.
    Method,
    /// A class or a type alias.
    Class,
    /// A type parameter.
    TypeParameter,
    /// A module.
    Module,
    /// An attribute.
    Attribute,
}
