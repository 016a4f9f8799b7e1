//! Where Lua can be parsed again from: at any statement of any block.

use tdop::{KindSet, Reparse, TextSize, Tokens, kind_set, tree};

use crate::{
    Lua, Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    grammar::{BODY, CLOSERS, Parser},
    lexer,
};

impl Reparse for Lua {
    const CONTAINERS: &'static KindSet<SyntaxKind> = &kind_set![CHUNK, BLOCK];
    const CLOSERS: &'static KindSet<SyntaxKind> = &CLOSERS;

    fn parse(text: &str) -> Parse {
        crate::parse(text)
    }

    fn resume<'t>(first: Option<&SyntaxNode>, text: &'t str) -> Option<Parser<'t>> {
        let tokens = match first {
            Some(_) => lexer::lex_rest(Tokens::new(text)),
            None => lexer::lex_file(text),
        };
        Some(Parser::new(Lua, tokens))
    }

    fn item(_: SyntaxKind, p: &mut Parser<'_>) {
        p.block_item(&BODY);
    }

    /// The statement before ends because of this one's first token, so that must stay what it is.
    fn boundary(item: &SyntaxNode) -> Option<TextSize> {
        let first = tree::first_token(item).filter(|_| item.kind() != ERROR)?;
        Some(first.text_range().len() + TextSize::new(1))
    }

    fn is_same_token(token: &SyntaxToken, new: &str) -> bool {
        // With a new first character, a name could join a number or a `.` before it.
        token.kind() == NAME
            && new.as_bytes()[0] == token.text().as_bytes()[0]
            && lexer::word(new.as_bytes()) == (NAME, new.len())
    }
}
