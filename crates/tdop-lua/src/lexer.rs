//! Text to tokens.

use tdop::{Diagnostic, TextRange, TextSize, Tokens};

use crate::{
    SyntaxKind::{self, *},
    literal::{self, is_space},
};

/// The tokens of a file, which may start with a byte order mark and a line such as `#!/bin/lua`.
pub(crate) fn lex_file(text: &str) -> Tokens<'_, SyntaxKind> {
    let mut tokens = Tokens::new(text);
    if tokens.text().starts_with('\u{feff}') {
        tokens.push(BOM, '\u{feff}'.len_utf8());
    }

    let rest = &tokens.text()[tokens.end()..];
    if rest.starts_with('#') {
        // Here Lua takes no lone carriage return for a line ending.
        let line = rest.split('\n').next().unwrap_or(rest);
        tokens.push(SHEBANG, tokens.end() + line.trim_end_matches('\r').len());
    }
    lex_rest(tokens)
}

/// Adds the tokens that `tokens` does not have yet.
pub(crate) fn lex_rest(mut tokens: Tokens<'_, SyntaxKind>) -> Tokens<'_, SyntaxKind> {
    let bytes = tokens.text().as_bytes();
    loop {
        let start = tokens.end();
        let rest = &bytes[start..];
        let (kind, len) = match rest {
            [] => return tokens,
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => word(rest),
            [b' ' | b'\t' | 0x0b | 0x0c, ..] => {
                (WHITESPACE, run(rest, |byte| matches!(byte, b' ' | b'\t' | 0x0b | 0x0c)))
            }
            [b'\n' | b'\r', ..] => (NEWLINE, run(rest, is_space)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (NUMBER, number(&mut tokens, rest)),
            [b'"' | b'\'', ..] => (STRING, quoted_string(&mut tokens, rest)),
            [b'-', b'-', ..] => (COMMENT, comment(&mut tokens, rest)),
            [b'[', b'[' | b'=', ..] => (STRING, long_string(&mut tokens, rest)),
            _ => punctuation(rest).unwrap_or_else(|| (ERROR, invalid_text(&mut tokens, rest))),
        };
        tokens.push(kind, start + len);
    }
}

/// How many bytes at the start of `bytes` pass `test`.
fn run(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    bytes.iter().position(|&byte| !test(byte)).unwrap_or(bytes.len())
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The name or keyword at the start of `rest`, and its length.
#[rustfmt::skip]
pub(crate) fn word(rest: &[u8]) -> (SyntaxKind, usize) {
    let len = run(rest, is_name_byte);
    let kind = match &rest[..len] {
        b"and" => AND_KW, b"break" => BREAK_KW, b"do" => DO_KW, b"else" => ELSE_KW,
        b"elseif" => ELSEIF_KW, b"end" => END_KW, b"false" => FALSE_KW, b"for" => FOR_KW,
        b"function" => FUNCTION_KW, b"goto" => GOTO_KW, b"if" => IF_KW, b"in" => IN_KW,
        b"local" => LOCAL_KW, b"nil" => NIL_KW, b"not" => NOT_KW, b"or" => OR_KW,
        b"repeat" => REPEAT_KW, b"return" => RETURN_KW, b"then" => THEN_KW, b"true" => TRUE_KW,
        b"until" => UNTIL_KW, b"while" => WHILE_KW,
        _ => NAME,
    };
    (kind, len)
}

#[rustfmt::skip]
fn punctuation(rest: &[u8]) -> Option<(SyntaxKind, usize)> {
    let pair = match rest {
        [b'.', b'.', b'.', ..] => return Some((ELLIPSIS, 3)),
        [b'.', b'.', ..] => DOT_DOT, [b':', b':', ..] => COLON_COLON,
        [b'=', b'=', ..] => EQ_EQ, [b'~', b'=', ..] => TILDE_EQ,
        [b'<', b'=', ..] => LT_EQ, [b'>', b'=', ..] => GT_EQ,
        [b'<', b'<', ..] => LT_LT, [b'>', b'>', ..] => GT_GT,
        [b'/', b'/', ..] => SLASH_SLASH,
        _ => return Some((single_mark(rest[0])?, 1)),
    };
    Some((pair, 2))
}

#[rustfmt::skip]
fn single_mark(byte: u8) -> Option<SyntaxKind> {
    Some(match byte {
        b'+' => PLUS, b'-' => MINUS, b'*' => STAR, b'/' => SLASH, b'%' => PERCENT, b'^' => CARET,
        b'#' => HASH, b'&' => AMP, b'~' => TILDE, b'|' => PIPE, b'<' => LT, b'>' => GT, b'=' => EQ,
        b'(' => L_PAREN, b')' => R_PAREN, b'{' => L_BRACE, b'}' => R_BRACE, b'[' => L_BRACKET,
        b']' => R_BRACKET, b';' => SEMICOLON, b':' => COLON, b',' => COMMA, b'.' => DOT,
        _ => return None,
    })
}

// Each function below gives the length of the token at the start of `rest`, and reports its faults.

/// Like Lua it takes all that looks like a number, so `1..2` and `3x` are malformed numbers.
fn number(tokens: &mut Tokens<'_, SyntaxKind>, rest: &[u8]) -> usize {
    let exponent = if literal::is_hexadecimal(rest) { b'p' } else { b'e' };
    let mut len = 1;
    while let Some(&byte) = rest.get(len) {
        let is_sign = matches!(byte, b'+' | b'-') && rest[len - 1].to_ascii_lowercase() == exponent;
        if !is_name_byte(byte) && byte != b'.' && !is_sign {
            break;
        }
        len += 1;
    }

    if !literal::is_number(&rest[..len]) {
        report(tokens, 0..len, "invalid-number", "this is not a valid number");
    }
    len
}

fn quoted_string(tokens: &mut Tokens<'_, SyntaxKind>, rest: &[u8]) -> usize {
    let quote = rest[0];
    let mut len = 1;
    let mut bad_escape = None;
    loop {
        len += run(&rest[len..], |byte| byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r'));
        match rest.get(len) {
            Some(b'\\') => match literal::escape(&rest[len..]) {
                Some(escape) => len += escape.len,
                None => {
                    bad_escape.get_or_insert(len);
                    len += 1;
                }
            },
            Some(&byte) if byte == quote => break,
            _ => {
                report(tokens, 0..len, "unterminated-string", "this string is not closed");
                return len;
            }
        }
    }

    if let Some(at) = bad_escape {
        let end = tokens.text().ceil_char_boundary(tokens.end() + at + 2) - tokens.end();
        report(tokens, at..end, "invalid-escape", "this is not a valid escape sequence");
    }
    len + 1
}

fn long_string(tokens: &mut Tokens<'_, SyntaxKind>, rest: &[u8]) -> usize {
    let Some(level) = literal::long_bracket_level(rest) else {
        let len = 1 + run(&rest[1..], |byte| byte == b'=');
        report(tokens, 0..len, "invalid-long-bracket", "expected `[` to open this long string");
        return len;
    };

    long_bracket(rest, level).unwrap_or_else(|| {
        report(tokens, 0..level + 2, "unterminated-string", "this long string is not closed");
        rest.len()
    })
}

fn comment(tokens: &mut Tokens<'_, SyntaxKind>, rest: &[u8]) -> usize {
    let Some(level) = literal::long_bracket_level(&rest[2..]) else {
        return memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    };

    long_bracket(rest, level).unwrap_or_else(|| {
        report(tokens, 0..level + 4, "unterminated-comment", "this comment is not closed");
        rest.len()
    })
}

/// The offset after the first closing long bracket with `level` equals signs.
fn long_bracket(rest: &[u8], level: usize) -> Option<usize> {
    let closes = |&at: &usize| {
        run(&rest[at + 1..], |byte| byte == b'=') == level
            && rest.get(at + 1 + level) == Some(&b']')
    };
    memchr::memchr_iter(b']', rest).find(closes).map(|at| at + level + 2)
}

fn invalid_text(tokens: &mut Tokens<'_, SyntaxKind>, rest: &[u8]) -> usize {
    let len = run(rest, |byte| !byte.is_ascii()).max(1);
    report(tokens, 0..len, "invalid-character", "Lua allows this only in strings and comments");
    len
}

/// Reports `part` of the token that is being read.
#[cold]
fn report(
    tokens: &mut Tokens<'_, SyntaxKind>,
    part: std::ops::Range<usize>,
    code: &'static str,
    message: &str,
) {
    let offset = |at: usize| TextSize::new((tokens.end() + at) as u32);
    let range = TextRange::new(offset(part.start), offset(part.end));
    tokens.error(Diagnostic::error(code, range, message));
}
