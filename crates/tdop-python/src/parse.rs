//! Parsing a text.

use std::fmt;

use tdop::{
    AstNode, Diagnostic, TextEdit, Trace,
    print::{self, Sexpr},
};

use crate::{
    SyntaxKind, SyntaxNode, ast,
    grammar::{self, Parser, PythonGrammar},
    lexer,
};

/// Parses Python source of any version from 3.8 to 3.15. It never fails: broken code gives a tree
/// too, and [`diagnostics`](Parse::diagnostics).
///
/// To read a file as Python does, with its coding line, decode it with
/// [`SourceFile`](crate::SourceFile) first.
pub fn parse(text: &str) -> Parse {
    Parse(parse_in_stages(text, || ()).0.repaired::<PythonGrammar>())
}

/// Calls `between` after lexing and after parsing, before the tree is built. Nothing is repaired.
#[inline]
#[cfg_attr(not(feature = "__stages"), allow(unreachable_pub))]
pub fn parse_in_stages(text: &str, mut between: impl FnMut()) -> Parse {
    let tokens = lexer::lex(text);
    between();
    let mut parser = Parser::new(PythonGrammar, tokens);
    grammar::module(&mut parser);
    between();
    Parse(parser.finish(SyntaxKind::MODULE))
}

/// What the Pratt loop does while it parses `text`.
pub fn trace(text: &str) -> Trace {
    Parser::new(PythonGrammar, lexer::lex(text)).traced(grammar::module)
}

/// A tree and its syntax errors. It is `Send`, `Sync` and cheap to clone.
///
/// Two parses are equal if their trees and their diagnostics are.
#[derive(Clone, PartialEq, Eq)]
pub struct Parse(pub(crate) tdop::Parse<SyntaxKind>);

impl Parse {
    /// The root of the untyped tree. Its text is the text that was parsed.
    pub fn syntax(&self) -> SyntaxNode {
        self.0.syntax()
    }

    /// The root of the typed tree.
    pub fn tree(&self) -> ast::Module {
        ast::Module::cast(self.syntax()).expect("the root is a module")
    }

    /// An equal parse, whose subtrees are those of `old` wherever they are the same. This is a
    /// parse of the text of `old` with `edits` applied.
    #[must_use]
    pub fn sharing_with(self, old: &Parse, edits: &[TextEdit]) -> Self {
        Parse(self.0.sharing_with(&old.0, edits))
    }

    /// The tree as an S-expression for each statement. An expression statement is shown as its
    /// expression, and grouping parentheses are left out.
    ///
    /// ```
    /// assert_eq!(tdop_python::parse("(1) not in a").sexpr(), "(not in (literal 1) (name a))\n");
    /// ```
    pub fn sexpr(&self) -> String {
        use SyntaxKind::*;
        print::sexpr(&self.syntax(), |node| {
            let name = format!("{:?}", node.kind()).to_lowercase().replace('_', "-");
            let name = name.trim_end_matches("-expr").trim_end_matches("-stmt").to_owned();
            match node.kind() {
                EXPR_STMT | PAREN_EXPR | PAREN_PATTERN | ARG_LIST => Sexpr::Transparent,
                UNARY_EXPR | BINARY_EXPR | BOOL_EXPR | COMPARE_EXPR | NAMED_EXPR | STARRED_EXPR
                | DOUBLE_STARRED | YIELD_EXPR | ASSIGN_STMT | AUG_ASSIGN_STMT => Sexpr::Operator,
                ATTRIBUTE_EXPR => Sexpr::Member(".".to_owned()),
                LITERAL_EXPR | STRING_EXPR if node.first_child().is_none() => {
                    Sexpr::Verbatim("literal".to_owned())
                }
                PARAM | TYPE_PARAM | SLICE_EXPR | ERROR => Sexpr::Verbatim(name),
                _ => Sexpr::Named(name),
            }
        })
    }

    /// The errors for which the newest Python's `ast.parse` would reject the text, in its order,
    /// at most one for a logical line, and as a rule one for a slip.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.0.diagnostics()
    }
}

/// The same parse, for what in the toolkit serves any language.
impl From<Parse> for tdop::Parse<SyntaxKind> {
    fn from(parse: Parse) -> Self {
        parse.0
    }
}

/// Prints the tree, then the diagnostics.
impl fmt::Debug for Parse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
