//! The plain data that passes between the server and an [`Analysis`](crate::Analysis).

use tdop::{Diagnostic, TextEdit, TextRange};

/// A definition in a document's outline.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its name.
    pub name: String,
    /// What it defines.
    pub kind: SymbolKind,
    /// The whole definition.
    pub range: TextRange,
    /// The name in it.
    pub name_range: TextRange,
    /// The definitions inside it.
    pub children: Vec<Symbol>,
}

impl Symbol {
    /// A symbol without children.
    pub fn new(
        name: impl Into<String>,
        kind: SymbolKind,
        range: TextRange,
        name_range: TextRange,
    ) -> Self {
        Symbol { name: name.into(), kind, range, name_range, children: Vec::new() }
    }
}

/// What a [`Symbol`] defines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A class or another type.
    Class,
    /// A function.
    Function,
    /// A function of a class.
    Method,
    /// A variable.
    Variable,
    /// A variable of a class.
    Field,
}

/// A place that names a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Usage {
    /// The range of the name.
    pub range: TextRange,
    /// Whether the variable is defined or assigned here.
    pub is_binding: bool,
    /// Whether it gets its value from another file here.
    pub is_import: bool,
}

impl Usage {
    /// A place that defines or assigns the variable.
    pub fn binding(range: TextRange) -> Self {
        Usage { range, is_binding: true, is_import: false }
    }

    /// A place that binds it to something of another file.
    pub fn import(range: TextRange) -> Self {
        Usage { range, is_binding: true, is_import: true }
    }

    /// Any other place.
    pub fn read(range: TextRange) -> Self {
        Usage { range, is_binding: false, is_import: false }
    }
}

/// The result of a rename.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Renamed {
    /// The edits of the document.
    pub edits: Vec<TextEdit>,
    /// What the user is shown beside them.
    pub warnings: Vec<Diagnostic>,
}

impl Renamed {
    /// A rename without warnings.
    pub fn new(edits: Vec<TextEdit>) -> Self {
        Renamed { edits, warnings: Vec::new() }
    }
}

/// How the editor wants a document formatted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formatting {
    /// The part to format, unless it is the whole document.
    pub range: Option<TextRange>,
    /// Whether to indent with tabs.
    pub uses_tabs: bool,
    /// The width of one level of indentation, if the editor gave a usable one.
    pub indent_width: Option<u8>,
}
