//! The naming conventions of the generator.

pub(super) fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for c in name.chars() {
        if c.is_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.extend(c.to_lowercase());
    }
    snake
}

/// `name`, escaped if Rust reserves it.
pub(super) fn identifier(name: String) -> String {
    const RESERVED: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    if RESERVED.split(' ').any(|word| word == name) { format!("r#{name}") } else { name }
}

pub(super) fn token_kind(token: &str) -> Option<String> {
    let is_word = |text: &str| {
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    match token.strip_prefix('#') {
        Some(class) if is_word(class) => Some(class.to_uppercase()),
        _ if is_word(token) => Some(token.to_uppercase() + "_KW"),
        _ => Some(token.chars().map(punctuation).collect::<Option<Vec<_>>>()?.join("_")),
    }
}

fn punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        '(' => "L_PAREN",
        ')' => "R_PAREN",
        '[' => "L_BRACKET",
        ']' => "R_BRACKET",
        '{' => "L_BRACE",
        '}' => "R_BRACE",
        '<' => "LT",
        '>' => "GT",
        '=' => "EQ",
        '+' => "PLUS",
        '-' => "MINUS",
        '*' => "STAR",
        '/' => "SLASH",
        '%' => "PERCENT",
        '^' => "CARET",
        '&' => "AMP",
        '|' => "PIPE",
        '~' => "TILDE",
        '!' => "BANG",
        '?' => "QUESTION",
        '@' => "AT",
        '#' => "HASH",
        '$' => "DOLLAR",
        '.' => "DOT",
        ',' => "COMMA",
        ':' => "COLON",
        ';' => "SEMICOLON",
        _ => return None,
    })
}

pub(super) fn plural(name: String) -> String {
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|ending| name.ends_with(ending)) => name + "es",
        _ => name + "s",
    }
}
