//! Names and keywords.

use super::Lexer;
use crate::SyntaxKind::{self, *};

#[rustfmt::skip]
const KEYWORDS: [(&str, SyntaxKind); 35] = [
    ("False", FALSE_KW), ("None", NONE_KW), ("True", TRUE_KW), ("and", AND_KW), ("as", AS_KW),
    ("assert", ASSERT_KW), ("async", ASYNC_KW), ("await", AWAIT_KW), ("break", BREAK_KW),
    ("class", CLASS_KW), ("continue", CONTINUE_KW), ("def", DEF_KW), ("del", DEL_KW),
    ("elif", ELIF_KW), ("else", ELSE_KW), ("except", EXCEPT_KW), ("finally", FINALLY_KW),
    ("for", FOR_KW), ("from", FROM_KW), ("global", GLOBAL_KW), ("if", IF_KW),
    ("import", IMPORT_KW), ("in", IN_KW), ("is", IS_KW), ("lambda", LAMBDA_KW),
    ("nonlocal", NONLOCAL_KW), ("not", NOT_KW), ("or", OR_KW), ("pass", PASS_KW),
    ("raise", RAISE_KW), ("return", RETURN_KW), ("try", TRY_KW), ("while", WHILE_KW),
    ("with", WITH_KW), ("yield", YIELD_KW),
];

/// A perfect hash table of the keywords. Each fits in one word, which is its own key.
struct KeywordTable {
    multiplier: u64,
    slots: [(u64, SyntaxKind); 128],
}

static KEYWORD_TABLE: KeywordTable = KeywordTable::search();

impl KeywordTable {
    /// Tries multipliers, at compile time, until no two keywords share a slot.
    const fn search() -> Self {
        let mut table = KeywordTable { multiplier: 1, slots: [(0, NAME); 128] };
        let mut index = 0;
        while index < KEYWORDS.len() {
            let (text, kind) = KEYWORDS[index];
            let mut bytes = [0; 8];
            bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            let word = u64::from_le_bytes(bytes);
            if table.slots[table.slot(word)].0 == 0 {
                table.slots[table.slot(word)] = (word, kind);
                index += 1;
            } else {
                let multiplier = table.multiplier.wrapping_mul(0x9e37_79b9_7f4a_7c15);
                table = KeywordTable { multiplier, slots: [(0, NAME); 128] };
                index = 0;
            }
        }
        table
    }

    const fn slot(&self, word: u64) -> usize {
        (word.wrapping_mul(self.multiplier) >> 57) as usize
    }

    #[inline(always)]
    fn kind(&self, word: u64) -> SyntaxKind {
        let (keyword, kind) = self.slots[self.slot(word)];
        if keyword == word { kind } else { NAME }
    }
}

/// How many of the word's bytes, from the first, are ASCII letters, digits or underscores.
#[inline(always)]
fn name_bytes(word: u64) -> usize {
    const ONES: u64 = u64::MAX / 255;
    const HIGH: u64 = ONES * 0x80;
    // Adding carries into a byte's high bit just when the byte has reached the bound.
    let within = |bytes: u64, low: u8, high: u8| {
        (bytes + ONES * u64::from(0x80 - low)) & !(bytes + ONES * u64::from(0x7f - high))
    };
    let ascii = word & !HIGH;
    let letters = within(ascii | (ONES * 0x20), b'a', b'z');
    let accepted = (letters | within(ascii, b'0', b'9') | within(ascii, b'_', b'_')) & !word;
    (!accepted & HIGH).trailing_zeros() as usize / 8
}

/// Whether `text` can name a variable: an identifier that is not a hard keyword.
pub(crate) fn is_identifier(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c))
        && chars.all(unicode_ident::is_xid_continue)
        && KEYWORDS.iter().all(|(keyword, _)| *keyword != text)
}

impl Lexer<'_> {
    #[inline(always)]
    pub(super) fn name(&mut self, start: usize) {
        let (kind, end) = self.ascii_word(start);
        match self.byte(end) {
            b'"' | b'\'' if self.is_string_prefix(start, end) => self.string(start, end),
            0x80.. => self.unicode_name(kind, end),
            _ => self.push(kind, end),
        }
    }

    /// The kind and end of the run of ASCII name characters at `start`.
    #[inline(always)]
    pub(super) fn ascii_word(&self, start: usize) -> (SyntaxKind, usize) {
        let word = self.word(start);
        let len = name_bytes(word);
        if len < 8 {
            return (KEYWORD_TABLE.kind(word & ((1 << (8 * len)) - 1)), start + len);
        }
        let mut end = start + 8;
        loop {
            let more = name_bytes(self.word(end));
            end += more;
            if more < 8 {
                return (if end == start + 8 { KEYWORD_TABLE.kind(word) } else { NAME }, end);
            }
        }
    }

    /// Finishes a token that is a `kind` if it ends at `from`, and a name if it goes on.
    #[cold]
    pub(super) fn unicode_name(&mut self, kind: SyntaxKind, from: usize) {
        let rest = &self.text[from..];
        let len = rest.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(rest.len());
        let (start, end) = (self.pos(), from + len);
        if len > 0 || kind == NAME && !self.text[start..end].is_ascii() {
            let id = crate::ast::Name::normalize(&self.text[start..end]);
            if matches!(id.as_str(), "None" | "True" | "False") {
                let message = format!("this name normalises to the keyword `{id}`");
                self.error(tdop::Diagnostic::error(
                    "keyword-as-name",
                    super::span(start, end),
                    message,
                ));
            }
        }
        self.push(if len == 0 { kind } else { NAME }, end);
    }
}

#[cfg(test)]
mod tests {
    use tdop::Kind;

    use super::*;

    #[test]
    fn the_table_has_every_hard_keyword_as_its_kind_spells_it() {
        let hard = SyntaxKind::ALL.iter().filter(|kind| (FALSE_KW..=YIELD_KW).contains(kind));
        let spelled: Vec<_> = hard.map(|&kind| (kind.text().unwrap(), kind)).collect();
        assert_eq!(spelled, KEYWORDS);
    }

    #[test]
    fn the_word_scan_agrees_with_a_byte_scan() {
        for byte in 0..=255_u8 {
            let word = u64::from_le_bytes([b'a', byte, b'z', b' ', 0xff, 0, 0, 0]);
            let expected = if byte.is_ascii_alphanumeric() || byte == b'_' { 3 } else { 1 };
            assert_eq!(name_bytes(word), expected, "{byte:#x}");
        }
    }
}
