//! How many blank lines go between logical lines.

use tdop::AstNode;
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, ast};

/// What a line is, as far as blank lines care.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Role {
    Comment,
    Import,
    Decorator,
    Class,
    Function,
    /// `def f(): ...`, of which several may stand together.
    StubFunction,
    Docstring,
    /// `else`, `except` and the like.
    Clause,
    Other,
}

/// A logical line, or a comment between two.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Line {
    role: Role,
    depth: usize,
    /// The blank lines above it: at first those it has, then those it should have.
    blanks: usize,
}

impl Line {
    pub(crate) fn new(first: &SyntaxToken, depth: usize, blanks: usize) -> Self {
        Line { role: role(first), depth, blanks }
    }

    fn defines(&self) -> bool {
        matches!(self.role, Role::Class | Role::Function | Role::StubFunction)
    }
}

fn role(first: &SyntaxToken) -> Role {
    let is_line =
        |node: &SyntaxNode| ast::Stmt::KINDS.contains(node.kind()) || node.kind() == DECORATOR;
    match first.kind() {
        COMMENT => return Role::Comment,
        ELIF_KW | ELSE_KW | EXCEPT_KW | FINALLY_KW | CASE_KW => return Role::Clause,
        _ => {}
    }
    let Some(line) = first.parent_ancestors().find(is_line) else { return Role::Other };
    match line.kind() {
        IMPORT_STMT | IMPORT_FROM_STMT => Role::Import,
        DECORATOR => Role::Decorator,
        CLASS_DEF => Role::Class,
        FUNCTION_DEF if is_stub(&line) => Role::StubFunction,
        FUNCTION_DEF => Role::Function,
        EXPR_STMT
            if first.kind() == STRING
                && line.prev_sibling().is_none()
                && line.first_child().is_some_and(|it| it.kind() == STRING_EXPR) =>
        {
            Role::Docstring
        }
        _ => Role::Other,
    }
}

fn is_stub(function: &SyntaxNode) -> bool {
    let first = function
        .last_child()
        .filter(|it| it.kind() == BLOCK)
        .and_then(|body| tdop::tree::first_token(&body));
    first.is_some_and(|it| it.kind() == ELLIPSIS && !tdop_python::layout::is_first_on_line(&it))
}

/// Works out the blank lines above each line, from the top down.
pub(crate) struct BlankLines {
    /// In a stub they are only limited.
    is_stub: bool,
    lines: Vec<Line>,
    /// The depths of the definitions that have not ended yet.
    open: Vec<usize>,
}

impl BlankLines {
    pub(crate) fn new(is_stub: bool) -> Self {
        BlankLines { is_stub, lines: Vec::new(), open: Vec::new() }
    }

    /// Adds the next line, which may change the blank lines of the comments just above it.
    pub(crate) fn push(&mut self, line: Line) {
        let mut ended = None;
        while let Some(depth) = self.open.pop_if(|depth| *depth >= line.depth) {
            ended = Some(depth);
        }
        self.open.extend(line.defines().then_some(line.depth));

        let blanks = match &mut self.lines[..] {
            [] => 0,
            _ if self.is_stub => line.blanks.min(around_definitions(line)),
            before => blanks_above(before, line, ended),
        };
        self.lines.push(Line { blanks, ..line });
    }

    /// The number of blank lines above each of the last `count` lines.
    pub(crate) fn of_last(&self, count: usize) -> impl Iterator<Item = usize> {
        self.lines[self.lines.len() - count..].iter().map(|line| line.blanks)
    }
}

fn around_definitions(line: Line) -> usize {
    if line.depth == 0 { 2 } else { 1 }
}

/// `ended` is the depth of the outermost definition that ends above `line`.
fn blanks_above(before: &mut [Line], line: Line, ended: Option<usize>) -> usize {
    let (previous, most) = (before[before.len() - 1], around_definitions(line));
    let is_first_in_definition = previous.defines() && previous.depth < line.depth;
    let mut blanks = match ended {
        Some(depth) if line.role == Role::Clause && depth > line.depth => 1,
        Some(_) => most,
        None => line.blanks.min(most),
    };
    if previous.role == Role::Docstring {
        match before {
            [_] if !line.defines() => return 1,
            [.., class, _] if class.role == Role::Class && class.depth < previous.depth => {
                blanks = blanks.max(1)
            }
            _ => {}
        }
    }
    match line.role {
        Role::Docstring if is_first_in_definition => 0,
        _ if !line.defines() && line.role != Role::Decorator => {
            let ends_imports = previous.role == Role::Import
                && line.role != Role::Import
                && line.depth == previous.depth;
            blanks.max(ends_imports.into())
        }
        _ if previous.role == Role::Decorator => 0,
        _ if is_first_in_definition => line.blanks.min(1),
        _ if previous.role == Role::Comment && previous.depth == line.depth && blanks == 0 => {
            set_off_leading_comments(before, most);
            0
        }
        _ if previous.role == Role::StubFunction && line.blanks == 0 => 0,
        _ => most,
    }
}

/// The blank lines of a definition go above the comments that touch it.
fn set_off_leading_comments(before: &mut [Line], blanks: usize) {
    let attached =
        before.iter().rev().take_while(|it| it.role == Role::Comment && it.blanks == 0).count();
    let above = before.len() - attached;
    let first =
        if above > 0 && before[above - 1].role == Role::Comment { above - 1 } else { above };
    if let [.., previous, comment] = &mut before[..=first]
        && previous.depth >= comment.depth
        && !matches!(previous.role, Role::Decorator | Role::Class)
    {
        comment.blanks = comment.blanks.max(blanks);
    }
}
