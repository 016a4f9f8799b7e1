//! Telling a string that holds code from one that holds text.

use tdop::{TextRange, TextSize, tree};

use crate::{
    SyntaxKind::*,
    SyntaxToken, layout,
    literal::Quoting,
    repair::{Site, line::Line},
};

/// How many tokens may stand between a misread string and its error, or the next such string.
const TOKENS_BETWEEN: usize = 100;
/// How many misread strings one logical line is searched for.
const MOST_IN_A_LINE: usize = 200;
/// How much text is read on each side of its start.
const REACH: TextSize = TextSize::new(16_000);

/// A triple-quoted string that is never closed, or that ends where another should start.
pub(super) struct Misread<'s> {
    pub(super) site: &'s Site<'s>,
    /// Without its prefix.
    pub(super) range: TextRange,
    pub(super) quotes: String,
    /// The lines around its start, blank ones too.
    pub(super) lines: Vec<Line>,
    /// The one on which it starts.
    pub(super) first: usize,
    string: Triple,
}

/// A triple-quoted string, as the lexer has read it.
struct Triple {
    /// Without its prefix.
    range: TextRange,
    quote: char,
    first: SyntaxToken,
    last: SyntaxToken,
}

impl<'s> Misread<'s> {
    /// The text beside such a string is read as code, so there is an error near it.
    pub(super) fn at_error(site: &'s Site<'s>) -> Option<Self> {
        let offset = site.error().range().start();
        let token = tree::token_containing(site.root(), offset)
            .or_else(|| tree::last_token(site.root()))?;
        let is_misread = |it: &Triple| it.is_misread(site);

        let back = std::iter::once(token.clone()).chain(tree::tokens_before(&token));
        let nearest = Triple::first_of(back)
            .filter(is_misread)
            .or_else(|| Triple::first_of(tree::tokens_after(&token)).filter(is_misread));

        // One-line docstrings join misread strings into one logical line, which has only one error.
        let before =
            |it: &Triple| Triple::first_of(tree::tokens_before(&it.first)).filter(is_misread);
        let string = std::iter::successors(nearest, before).take(MOST_IN_A_LINE).last()?;
        let Triple { range, quote, .. } = string;

        let lines = Line::around(site, range.start(), REACH);
        let first = lines.iter().position(|it| it.range.contains(range.start()))?;
        Some(Misread { site, range, quotes: quote.to_string().repeat(3), lines, first, string })
    }

    /// Whether there is little doubt that it is misread.
    pub(super) fn holds_code(&self) -> bool {
        self.string.holds_definition()
            && (self.string.ends_as_if_opening() || !self.starts_as_if_opening())
    }

    pub(super) fn opener(&self) -> TextRange {
        TextRange::at(self.range.start(), TextSize::of(&self.quotes))
    }

    /// Whether text follows its first quotes, or they stand where a value or a docstring would.
    pub(super) fn starts_as_if_opening(&self) -> bool {
        let line = &self.lines[self.first];
        let (before, rest) = line.code.split_at((self.range.start() - line.code_start()).into());
        let before = before.trim_end_matches(['r', 'f', 'b', 'u']).trim_end();

        let above = self.lines[..self.first].iter().rfind(|it| it.has_code());
        let starts_block =
            above.is_none_or(|it| it.ends_with(&[':', '(', '[']) && line.is_deeper_than(it));
        let has_text =
            rest[self.quotes.len()..].starts_with(|it: char| it.is_alphanumeric() || it == '\\');
        has_text || before.ends_with(['=', '(']) || before.is_empty() && starts_block
    }

    /// Whether indentation lets the string go on to `line`: a line that is indented less than the
    /// first ends it, unless its text has such lines from the start.
    pub(super) fn may_reach(&self, line: usize) -> bool {
        let is_outside = |it: &Line| it.has_code() && self.lines[self.first].is_deeper_than(it);
        let second = self.lines[self.first + 1..].iter().find(|it| it.has_code());
        let is_docstring =
            self.lines[self.first].code_start() + TextSize::new(1) >= self.range.start();

        !is_outside(&self.lines[line]) || !is_docstring && second.is_some_and(is_outside)
    }

    /// Where the last triple quotes before it end, among the lines that were read.
    pub(super) fn previous_end(&self) -> TextSize {
        let end_in = |line: &Line| {
            let len = usize::from(self.range.start() - line.code_start()).min(line.code.len());
            let (before, _) = line.code[..len].rsplit_once(&self.quotes)?;
            Some(line.code_start() + TextSize::of(before) + TextSize::of(&self.quotes))
        };
        self.lines[..=self.first].iter().rev().find_map(end_in).unwrap_or_default()
    }

    /// The first line that does not end before `offset`.
    pub(super) fn line_at(&self, offset: TextSize) -> Option<usize> {
        let index = self.lines.partition_point(|it| it.range.end() < offset);
        (index < self.lines.len()).then_some(index)
    }
}

impl Triple {
    fn first_of(tokens: impl Iterator<Item = SyntaxToken>) -> Option<Self> {
        tokens.take(TOKENS_BETWEEN).find_map(|it| Triple::of(&it))
    }

    /// The one that `token` is, or belongs to.
    fn of(token: &SyntaxToken) -> Option<Self> {
        let (first, last) = match token.kind() {
            STRING | BYTES => (token.clone(), token.clone()),
            F_STRING_START | T_STRING_START | F_STRING_TEXT | F_STRING_END => {
                let string = token.parent().filter(|it| it.kind() == F_STRING)?;
                (tree::first_token(&string)?, tree::last_token(&string)?)
            }
            _ => return None,
        };

        let quoting = Quoting::read(first.text().as_bytes());
        let start = first.text_range().start() + TextSize::new(quoting.prefix_len.into());
        (quoting.triple && matches!(quoting.quote, b'"' | b'\'')).then(|| Triple {
            range: TextRange::new(start, last.text_range().end()),
            quote: quoting.quote.into(),
            first,
            last,
        })
    }

    fn is_misread(&self, site: &Site<'_>) -> bool {
        self.is_unclosed(site)
            || self.ends_as_if_opening()
            || site.errors().len() > 1 && self.holds_definition()
    }

    fn is_unclosed(&self, site: &Site<'_>) -> bool {
        site.error().code() == "unterminated-string"
            && site.error().range().end() == self.range.end()
    }

    /// The last of its text, without the closing quotes.
    fn tail(&self) -> String {
        let text = match self.last.kind() {
            F_STRING_END => {
                self.last.prev_token().map(|it| it.text().to_owned()).unwrap_or_default()
            }
            _ => self.last.text().to_owned(),
        };
        text.trim_end_matches(self.quote).to_owned()
    }

    /// Whether its closing quotes stand where opening ones would.
    fn ends_as_if_opening(&self) -> bool {
        let next =
            tree::tokens_after(&self.last).find(|it| it.kind() != WHITESPACE).map(|it| it.kind());
        let is_followed_by_text =
            next.is_some_and(|it| matches!(it, NAME | ERROR | INT | LT | STAR | COLON));

        let tail = self.tail();
        let before = tail.trim_end_matches(['r', 'f', 'b', 'u']).trim_end();
        is_followed_by_text || before.ends_with([':', '=', '(', ',', '['])
    }

    fn holds_definition(&self) -> bool {
        let starts = ["def ", "async def ", "class ", "import ", "from ", "return "];
        let is_code = |line: &str| starts.iter().any(|it| line.trim_start().starts_with(it));
        let indent = |line: &str| line.len() - line.trim_start().len();

        let own = self.first.parent().map_or(0, |it| layout::indentation(&it).len());
        self.tail().lines().skip(1).any(|it| is_code(it) && indent(it) <= own)
    }
}
