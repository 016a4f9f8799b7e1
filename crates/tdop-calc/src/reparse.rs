//! Incremental reparsing: a statement starts after a `;`, with the operators declared so far.

use tdop::{KindSet, Parser, Reparse, SyntaxNode, TextSize, kind_set};

use crate::{
    Calc, Parse,
    SyntaxKind::{self, *},
    grammar,
    lexer::lex,
};

impl Reparse for Calc {
    const CONTAINERS: &'static KindSet<SyntaxKind> = &kind_set![PROGRAM];

    fn parse(text: &str) -> Parse {
        crate::parse(text)
    }

    fn resume<'t>(
        first: Option<&SyntaxNode<SyntaxKind>>,
        text: &'t str,
    ) -> Option<Parser<'t, Self>> {
        let earlier = first.into_iter().flat_map(|first| {
            first
                .parent()
                .into_iter()
                .flat_map(|it| it.children())
                .take_while(move |it| it != first)
        });
        let declarations: String =
            earlier.filter(Self::changes_state).map(|it| format!("{it};")).collect();
        let mut replay = Parser::new(Calc::default(), lex(&declarations));
        grammar::program(&mut replay);
        Some(Parser::new(std::mem::take(replay.grammar_mut()), lex(text)))
    }

    fn item(_: SyntaxKind, p: &mut Parser<'_, Self>) {
        grammar::statement(p);
    }

    fn boundary(item: &SyntaxNode<SyntaxKind>) -> Option<TextSize> {
        let mut before = item.siblings_with_tokens(tdop::Direction::Prev).skip(1);
        before
            .find(|it| !tdop::Kind::is_trivia(it.kind()))
            .filter(|it| it.kind() == SEMICOLON)
            .map(|_| 1.into())
    }

    fn changes_state(item: &SyntaxNode<SyntaxKind>) -> bool {
        item.kind() == DECLARATION
    }
}
