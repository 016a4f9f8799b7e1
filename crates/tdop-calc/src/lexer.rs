//! The kinds, and a lexer written with `logos`.

use logos::Logos;
use tdop::Tokens;

tdop::kinds! {
    /// The kind of a token or node of the calculator.
    #[derive(Logos)]
    #[non_exhaustive]
    pub enum SyntaxKind {
        trivia {
            #[regex(r"[\s\u{feff}]+")] WHITESPACE,
            #[regex(r"#[^\r\n]*", allow_greedy = true)] COMMENT,
        }
        tokens {
            #[regex(r"[0-9]+(\.[0-9]+)?")] NUMBER,
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] NAME,
            /// An operator that a program can declare.
            #[regex(r"[$&@|~]+|<[-+*/%^$&@|~=!?:.]*>")] SYMBOL,
            #[token("infix")] #[token("infixl")] #[token("infixr")] FIXITY,
            #[token("+")] PLUS = "+",
            #[token("-")] MINUS = "-",
            #[token("*")] STAR = "*",
            #[token("/")] SLASH = "/",
            #[token("//")] SLASH_SLASH = "//",
            #[token("%")] PERCENT = "%",
            #[token("^")] #[token("**")] CARET = "^",
            #[token("!")] BANG = "!",
            #[token("==")] EQ_EQ = "==",
            #[token("!=")] BANG_EQ = "!=",
            #[token("<")] LT = "<",
            #[token("<=")] LT_EQ = "<=",
            #[token(">")] GT = ">",
            #[token(">=")] GT_EQ = ">=",
            #[token("=")] EQ = "=",
            #[token("?")] QUESTION = "?",
            #[token(":")] COLON = ":",
            #[token("(")] L_PAREN = "(",
            #[token(")")] R_PAREN = ")",
            #[token(",")] COMMA = ",",
            #[token(";")] SEMICOLON = ";",
        }
        nodes {
            PROGRAM, DECLARATION,
            LITERAL, VARIABLE, GROUP, PREFIX, POSTFIX, BINARY, CONDITIONAL, ASSIGN, CALL,
        }
    }
}

pub(crate) fn lex(text: &str) -> Tokens<'_, SyntaxKind> {
    let mut tokens = Tokens::new(text);
    for (kind, span) in SyntaxKind::lexer(tokens.text()).spanned() {
        match kind {
            Ok(kind) => tokens.push(kind, span.end),
            Err(()) => {
                tokens.push_error(span.end, "invalid-character", "this is not part of the language")
            }
        }
    }
    tokens
}
