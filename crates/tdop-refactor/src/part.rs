//! The pieces of code that are neither expressions nor statements.

use std::{fmt, str::FromStr};

use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode,
};

/// What a pattern or a template is, if it is only a part of an expression or a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// An argument of a call or a class, such as `verify=False`.
    Argument,
    /// A decorator, such as `@cache`.
    Decorator,
    /// An entry of a dictionary, such as `"id": $V`.
    Entry,
    /// An `except` clause, with its body.
    Except,
    /// A name in an import, such as `a as b`.
    Import,
    /// A parameter, such as `$P: int = 0`.
    Parameter,
}

/// The text around a part that lets it parse.
pub(crate) struct Wrapper {
    pub(crate) before: &'static str,
    pub(crate) after: &'static str,
}

impl Part {
    /// All of them.
    pub const ALL: &[Part] = &[
        Part::Argument,
        Part::Decorator,
        Part::Entry,
        Part::Except,
        Part::Import,
        Part::Parameter,
    ];

    pub(crate) fn wrapper(self) -> Wrapper {
        let [before, after] = match self {
            Part::Argument => ["_(", "\n)"],
            Part::Decorator => ["", "\ndef _(): 0"],
            Part::Entry => ["{", "\n}"],
            Part::Except => ["try: 0\n", "\n"],
            Part::Import => ["import ", "\n"],
            Part::Parameter => ["def _(", "\n): 0"],
        };
        Wrapper { before, after }
    }

    /// Whether `node` is such a part.
    pub(crate) fn has(self, node: &SyntaxNode) -> bool {
        let is_in = |kind: SyntaxKind| node.parent().is_some_and(|it| it.kind() == kind);
        match self {
            Part::Argument => is_in(ARG_LIST),
            Part::Decorator => node.kind() == DECORATOR,
            Part::Entry => is_in(DICT_EXPR),
            Part::Except => node.kind() == EXCEPT_CLAUSE,
            Part::Import => node.kind() == IMPORT_ALIAS,
            Part::Parameter => node.kind() == PARAM,
        }
    }

    /// Whether each has its own lines, and not a place in a list with commas.
    pub(crate) fn has_own_lines(self) -> bool {
        matches!(self, Part::Decorator | Part::Except)
    }
}

/// Prints its name in lower case.
impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Part {
    type Err = crate::Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        Part::ALL.iter().copied().find(|it| it.to_string() == name).ok_or_else(|| {
            let names: Vec<_> = Part::ALL.iter().map(Part::to_string).collect();
            crate::Error::InvalidCode(format!(
                "`{name}` is no part; there are {}",
                names.join(", ")
            ))
        })
    }
}
