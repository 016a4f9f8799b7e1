//! Writing tokens one after another, so that each stays the token that it was.

use std::marker::PhantomData;

use crate::{Kind, Language, SyntaxToken, TextSize, tree};

/// The new text for a place in a file.
pub(super) struct Writer<'w, L> {
    pub(super) text: String,
    /// The indentation of the line on which the text starts.
    base: &'w str,
    line_ending: &'w str,
    /// The last token, unless whitespace has followed it.
    last: String,
    /// Whether the last token is a comment that takes the rest of its line.
    is_in_comment: bool,
    /// Whitespace that is not yet written, since the next token may continue it.
    gap: Gap,
    language: PhantomData<L>,
}

/// Whitespace, whose last line is to move from the indentation `old` to `new`.
#[derive(Default)]
struct Gap {
    text: String,
    old: String,
    new: String,
}

impl<'w, L: Language> Writer<'w, L> {
    pub(super) fn new(base: &'w str, line_ending: &'w str) -> Self {
        Writer {
            text: String::new(),
            base,
            line_ending,
            last: String::new(),
            is_in_comment: false,
            gap: Gap::default(),
            language: PhantomData,
        }
    }

    pub(super) fn len(&mut self) -> TextSize {
        self.flush();
        TextSize::of(&self.text)
    }

    /// The indentation of the line that is being written.
    pub(super) fn indent(&mut self) -> String {
        self.flush();
        let line = self.text.rfind('\n').map(|index| &self.text[index + 1..]);
        line.map_or(self.base, indent_of).to_owned()
    }

    /// Adds what must come between the text so far and a token from elsewhere.
    pub(super) fn separate_from(&mut self, next: &str) {
        self.flush();
        if self.is_in_comment {
            self.whitespace("\n", "", self.base);
        } else if run_together::<L>(&self.last, next) {
            self.text.push(' ');
        }
    }

    /// Adds `token`, whose line had the indentation `old` and is to have `new`.
    pub(super) fn token(&mut self, token: &SyntaxToken<L::Kind>, old: &str, new: &str) {
        if is_whitespace(token) {
            self.gap.text += token.text();
            old.clone_into(&mut self.gap.old);
            return new.clone_into(&mut self.gap.new);
        }

        self.punctuation(token.text());
        self.is_in_comment = is_line_comment::<L>(token);
    }

    pub(super) fn punctuation(&mut self, text: &str) {
        self.flush();
        self.text += text;
        text.clone_into(&mut self.last);
        self.is_in_comment = false;
    }

    pub(super) fn drop_gap(&mut self) {
        self.gap = Gap::default();
    }

    fn flush(&mut self) {
        if !self.gap.text.is_empty() {
            let Gap { text, old, new } = std::mem::take(&mut self.gap);
            self.whitespace(&text, &old, &new);
        }
    }

    fn whitespace(&mut self, text: &str, old: &str, new: &str) {
        let Some((_, indent)) = text.rsplit_once('\n') else {
            if !self.is_in_comment {
                self.text += text;
                self.last.clear();
            }
            return;
        };

        self.text += &self.line_ending.repeat(text.matches('\n').count());
        match indent.strip_prefix(old) {
            Some(deeper) => self.text.extend([new, deeper]),
            None => self.text += indent,
        }
        self.last.clear();
        self.is_in_comment = false;
    }

    pub(super) fn ends_in_comment(&self) -> bool {
        self.is_in_comment
    }
}

/// Whether two tokens would be read as others if nothing stood between them.
pub(super) fn run_together<L: Language>(left: &str, right: &str) -> bool {
    if left.trim().is_empty() || right.trim().is_empty() {
        return false;
    }

    // After a space, since a file's first line may be special. Some tokens, such as the pieces of an
    // interpolated string, are none by themselves.
    let starts_with_left = |text: &str| {
        let first = tree::token_containing(&L::parse(&format!(" {text}")).syntax(), 1.into());
        first.is_some_and(|it| it.text() == left)
    };
    !starts_with_left(&format!("{left}{right}")) && starts_with_left(left)
}

pub(super) fn is_whitespace<K: Kind>(token: &SyntaxToken<K>) -> bool {
    token.kind().is_trivia() && token.text().trim().is_empty()
}

pub(super) fn is_comment<K: Kind>(token: &SyntaxToken<K>) -> bool {
    token.kind().is_trivia() && !is_whitespace(token)
}

fn is_line_comment<L: Language>(token: &SyntaxToken<L::Kind>) -> bool {
    is_comment(token) && run_together::<L>(token.text(), " x")
}

pub(super) fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
