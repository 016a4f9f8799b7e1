//! The children of a list while it is edited, and the commas and blanks between them.

use tdop::TextRange;
use tdop_python::SyntaxKind::{self, *};

/// A child of a list, old or new.
pub(super) struct Piece {
    pub(super) kind: SyntaxKind,
    /// How many elements it is.
    pub(super) elements: usize,
    /// Empty for a new piece.
    pub(super) range: TextRange,
    pub(super) text: String,
    pub(super) dead: bool,
}

impl Piece {
    pub(super) fn new(kind: SyntaxKind, at: tdop::TextSize, text: impl Into<String>) -> Self {
        Piece { kind, elements: 0, range: TextRange::empty(at), text: text.into(), dead: false }
    }

    fn is_blank(&self) -> bool {
        matches!(self.kind, WHITESPACE | NEWLINE)
    }
}

pub(super) fn is_changed(piece: &Piece) -> bool {
    piece.dead || piece.range.is_empty()
}

/// Gives each live element but the last one comma, and the last one if `trailing`.
pub(super) fn with_commas(mut pieces: Vec<Piece>, trailing: bool) -> Vec<Piece> {
    let is_live = |piece: &Piece| piece.elements > 0 && !piece.dead;
    let last = pieces.iter().rposition(is_live);
    let (mut waiting, mut missing) = (None, Vec::new());
    for (index, piece) in pieces.iter_mut().enumerate() {
        if piece.kind == COMMA {
            piece.dead = waiting.take().is_none();
        } else if piece.elements > 0 {
            missing.extend(waiting.take());
            waiting = Some(index).filter(|_| is_live(piece) && (trailing || Some(index) != last));
        }
    }
    let mut missing = missing.into_iter().chain(waiting).peekable();
    let mut result = Vec::with_capacity(pieces.len());
    for (index, piece) in pieces.into_iter().enumerate() {
        let comma = missing.next_if_eq(&index).map(|_| Piece::new(COMMA, piece.range.end(), ","));
        result.extend([piece].into_iter().chain(comma));
    }
    result
}

/// Where pieces have gone, keeps at most one of the blanks that were around them.
pub(super) fn tidy_blanks(pieces: &mut [Piece]) {
    let mut start = 0;
    while start < pieces.len() {
        let end = start + pieces[start..].iter().take_while(|it| it.dead || it.is_blank()).count();
        if pieces[start..end].iter().any(|it| it.dead) {
            let keep = blank_to_keep(
                start.checked_sub(1).map(|it| pieces[it].kind),
                &pieces[start..end],
                pieces.get(end).map(|it| it.kind),
            );
            pieces[start..end]
                .iter_mut()
                .enumerate()
                .for_each(|(index, piece)| piece.dead |= Some(index) != keep);
        }
        start = end + 1;
    }
}

fn blank_to_keep(
    left: Option<SyntaxKind>,
    gap: &[Piece],
    right: Option<SyntaxKind>,
) -> Option<usize> {
    let opens = matches!(left, None | Some(L_PAREN | L_BRACKET | L_BRACE));
    let closes = matches!(right, None | Some(R_PAREN | R_BRACKET | R_BRACE | COMMA | COLON));
    let line_breaks = || gap.iter().enumerate().filter(|(_, it)| it.kind == NEWLINE);
    let starts_line = gap.last().is_some_and(|it| it.kind == NEWLINE);
    let last_break = line_breaks().next_back().map(|(index, _)| index);
    match right {
        _ if left == Some(COMMENT) => last_break,
        _ if closes => last_break.filter(|_| starts_line && !opens),
        Some(COMMENT) => last_break.or(gap.iter().rposition(Piece::is_blank)),
        _ if opens => last_break.filter(|_| gap[0].kind == NEWLINE),
        _ => last_break.or(gap.iter().position(Piece::is_blank)),
    }
}
