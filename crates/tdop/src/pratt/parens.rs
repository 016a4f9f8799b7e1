//! "Does this operand need parentheses here?", answered from the operator table.

use super::{Bp, Led, Operator, table::LedForm};
use crate::{Grammar, Kind, NodeOrToken, SyntaxNode, SyntaxToken, tokens::Token, tree};

/// Whether the expression `operand` would need parentheses if it stood where `place` stands.
///
/// The two may be in different trees. To ask whether a pair of parentheses is redundant, pass
/// their contents and the group itself. The answer is exact for what the table describes: without
/// parentheses the loop would build another tree or report an error.
pub fn needs_parens<G: Grammar>(
    grammar: &G,
    operand: &SyntaxNode<G::Kind>,
    place: &SyntaxNode<G::Kind>,
) -> bool {
    let min_bp = min_bp(grammar, place);
    let loose_on_the_left = spine(grammar, operand, Side::First).any(|shape| shape.l_bp < min_bp);
    loose_on_the_left
        || is_declined(grammar, operand, place)
        || following(grammar, place).is_some_and(|next| is_split_by(grammar, operand, &next))
}

/// Whether `place` is the left operand of an operator that would not take `operand`.
fn is_declined<G: Grammar>(
    grammar: &G,
    operand: &SyntaxNode<G::Kind>,
    place: &SyntaxNode<G::Kind>,
) -> bool {
    let Some(parent) = place.parent() else { return false };
    let Some(shape) = Shape::of(grammar, &parent) else { return false };
    shape.operand(Side::First).as_ref() == Some(place)
        && !ask(&shape.token, |it| grammar.takes_left(it, operand.kind()))
}

/// Whether the operator `next` would take only a part of `operand`, or join its chain.
fn is_split_by<G: Grammar>(grammar: &G, operand: &SyntaxNode<G::Kind>, next: &Next<G>) -> bool {
    spine(grammar, operand, Side::Last).any(|shape| {
        let last = shape.operand(Side::Last);
        let takes_last =
            last.is_none_or(|last| ask(&next.token, |it| grammar.takes_left(it, last.kind())));
        takes_last && shape.r_bp.is_some_and(|r_bp| next.led.l_bp >= r_bp)
            || shape.led.is_some_and(|led| led.chains_with(&next.led))
    })
}

/// The operator after an operand.
struct Next<G: Grammar> {
    led: Led<G>,
    token: SyntaxToken<G::Kind>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    First,
    Last,
}

/// How an operator's node binds.
struct Shape<G: Grammar> {
    node: SyntaxNode<G::Kind>,
    /// The operator's first token.
    token: SyntaxToken<G::Kind>,
    l_bp: Bp,
    r_bp: Option<Bp>,
    led: Option<Led<G>>,
}

impl<G: Grammar> Shape<G> {
    /// The table entry that made `node`, if one did.
    fn of(grammar: &G, node: &SyntaxNode<G::Kind>) -> Option<Self> {
        let mut children = node.children_with_tokens().filter(|it| !it.kind().is_trivia());
        match children.next()? {
            NodeOrToken::Token(token) => {
                let nud = ask(&token, |it| grammar.nud(it)).filter(|it| it.node == node.kind())?;
                Some(Shape { node: node.clone(), token, l_bp: nud.l_bp, r_bp: nud.r_bp, led: None })
            }
            NodeOrToken::Node(_) => {
                let token = match children.next()? {
                    NodeOrToken::Token(token) => token,
                    NodeOrToken::Node(suffix) => tree::first_token(&suffix)?,
                };
                let led = ask(&token, |it| grammar.led(it)).filter(|it| it.node == node.kind())?;
                Some(Shape {
                    node: node.clone(),
                    token,
                    l_bp: led.l_bp,
                    r_bp: led.r_bp,
                    led: Some(led),
                })
            }
        }
    }

    /// The operand that the node exposes on one side.
    fn operand(&self, side: Side) -> Option<SyntaxNode<G::Kind>> {
        match side {
            Side::First => self.led.and_then(|_| self.node.first_child()),
            Side::Last => self.r_bp.and_then(|_| self.node.last_child_or_token()?.into_node()),
        }
    }
}

/// Puts a token of a tree to the table as the parser would.
fn ask<K: Kind, T>(token: &SyntaxToken<K>, table: impl FnOnce(Operator<'_, K>) -> T) -> T {
    let next = tree::tokens_after(token).find(|next| !next.kind().is_trivia());
    let tokens = [
        Token { kind: token.kind(), start: 0 },
        Token { kind: next.map_or(K::EOF, |it| it.kind()), start: token.text().len() as u32 },
    ];
    table(Operator { kind: token.kind(), text: token.text(), tokens: &tokens, index: 0 })
}

/// The operators of `node` that are exposed on one side, from the outermost in.
fn spine<G: Grammar>(
    grammar: &G,
    node: &SyntaxNode<G::Kind>,
    side: Side,
) -> impl Iterator<Item = Shape<G>> {
    let mut next = Some(node.clone());
    std::iter::from_fn(move || {
        let node = next.take()?;
        let shape = Shape::of(grammar, &node)?;
        next = shape.operand(side);
        Some(shape)
    })
}

/// The minimum power of the call of the loop that reaches the start of `place`.
fn min_bp<G: Grammar>(grammar: &G, place: &SyntaxNode<G::Kind>) -> Bp {
    let mut node = place.clone();
    loop {
        let found = node.parent().and_then(|parent| Some((Shape::of(grammar, &parent)?, parent)));
        let Some((shape, parent)) = found else { return grammar.min_bp_at(&node) };
        let is_on = |side| shape.operand(side).as_ref() == Some(&node);
        if !is_on(Side::First) {
            let inner_bp = shape.led.map_or(0, |led| led.inner_bp);
            let power = shape.r_bp.filter(|_| is_on(Side::Last)).unwrap_or(inner_bp);
            return power.max(grammar.min_bp_at(&node));
        }
        node = parent;
    }
}

/// The operator that comes right after `place`, if one does.
fn following<G: Grammar>(grammar: &G, place: &SyntaxNode<G::Kind>) -> Option<Next<G>> {
    let mut node = place.clone();
    loop {
        let parent = node.parent()?;
        let shape = Shape::of(grammar, &parent)?;
        if shape.operand(Side::Last).as_ref() != Some(&node) {
            let is_first = shape.operand(Side::First).as_ref() == Some(&node);
            if is_first || matches!(shape.led, Some(Led { form: LedForm::Chain, .. })) {
                return Some(Next { led: shape.led?, token: shape.token });
            }
            // The token after an inner operand may be an operator too, as in `BETWEEN a AND b`.
            let last = tree::last_token(&node)?;
            let token = tree::tokens_after(&last).find(|it| !it.kind().is_trivia())?;
            return Some(Next { led: ask(&token, |it| grammar.led(it))?, token });
        }
        node = parent;
    }
}
