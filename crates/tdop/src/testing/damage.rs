//! Random mistakes, made of a corpus's own tokens.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::{Kind, Parse, TextEdit, TextRange, TextSize, tree};

/// How many spellings of one kind of token are kept.
const SPELLINGS: usize = 64;
const LINES_APART: usize = 3;

/// A text of the corpus.
pub(super) struct Sample<'t> {
    pub(super) text: &'t str,
    pub(super) is_valid: bool,
    /// The tokens that are not trivia.
    code: Vec<TextRange>,
    keywords: Vec<TextRange>,
    nodes: Vec<TextRange>,
    spellings: BTreeMap<TokenKind, Vec<&'t str>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TokenKind {
    is_trivia: bool,
    raw: u16,
}

impl<'t> Sample<'t> {
    pub(super) fn new<K: Kind>(text: &'t str, parse: &Parse<K>, is_valid: bool) -> Self {
        let root = parse.syntax();
        let mut sample = Sample {
            text,
            is_valid,
            code: Vec::new(),
            keywords: Vec::new(),
            nodes: Vec::new(),
            spellings: BTreeMap::new(),
        };
        // A tree that lost text has been reported, and its ranges mean nothing.
        if tree::text(&root) == text {
            sample.nodes.extend(root.descendants().map(|node| node.text_range()));
            tree::tokens(&root).for_each(|token| sample.add(token.kind(), token.text_range()));
        }
        sample
    }

    fn add<K: Kind>(&mut self, kind: K, range: TextRange) {
        let key = TokenKind { is_trivia: kind.is_trivia(), raw: K::kind_to_raw(kind).0 };
        add_spelling(self.spellings.entry(key).or_default(), &self.text[range]);

        if !kind.is_trivia() {
            self.code.push(range);
        }
        if kind.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) {
            self.keywords.push(range);
        }
    }

    /// The text after `edits`, which do not overlap.
    pub(super) fn with(&self, edits: &[TextEdit]) -> String {
        TextEdit::apply_all(self.text, edits).expect("the edits were made for this text")
    }

    /// Deletes a token, puts another before it, or replaces it.
    pub(super) fn slip(&self, vocabulary: &Vocabulary<'_>, random: &mut Rng) -> Option<TextEdit> {
        let token = *random.choice(&self.code)?;
        let other = vocabulary.code(random);
        Some(match random.u8(..3) {
            0 => TextEdit::replace(token, ""),
            1 => TextEdit::insert(token.start(), format!("{other} ")),
            _ => TextEdit::replace(token, other),
        })
    }

    pub(super) fn lose_keyword(&self, random: &mut Rng) -> Option<TextEdit> {
        random.choice(&self.keywords).map(|&keyword| TextEdit::replace(keyword, ""))
    }

    pub(super) fn are_apart(&self, [a, b]: &[TextEdit; 2]) -> bool {
        let start = a.range().end().min(b.range().end());
        let end = a.range().start().max(b.range().start());
        start < end && self.text[TextRange::new(start, end)].matches('\n').count() >= LINES_APART
    }

    /// The text of a node; of several chosen at random, the longest.
    pub(super) fn piece(&self, random: &mut Rng, tries: usize) -> &'t str {
        let nodes = (0..tries).filter_map(|_| random.choice(&self.nodes));
        nodes.max_by_key(|range| range.len()).map_or("", |&range| &self.text[range])
    }
}

fn add_spelling<'t>(spellings: &mut Vec<&'t str>, text: &'t str) {
    if spellings.len() < SPELLINGS && !spellings.contains(&text) {
        spellings.push(text);
    }
}

/// The tokens of a corpus. Each kind is chosen equally often, however rare it is there.
pub(super) struct Vocabulary<'t> {
    code: Vec<Vec<&'t str>>,
    trivia: Vec<Vec<&'t str>>,
}

impl<'t> Vocabulary<'t> {
    /// `None` if there is nothing but trivia.
    pub(super) fn of(samples: &[Sample<'t>]) -> Option<Self> {
        let mut kinds = BTreeMap::<_, Vec<_>>::new();
        for (kind, spellings) in samples.iter().flat_map(|sample| &sample.spellings) {
            let known = kinds.entry(*kind).or_default();
            spellings.iter().for_each(|text| add_spelling(known, text));
        }

        let mut vocabulary = Vocabulary { code: Vec::new(), trivia: vec![vec![" ", "\n", "\r\n"]] };
        for (kind, spellings) in kinds {
            let group = if kind.is_trivia { &mut vocabulary.trivia } else { &mut vocabulary.code };
            group.push(spellings);
        }
        (!vocabulary.code.is_empty()).then_some(vocabulary)
    }

    fn code(&self, random: &mut Rng) -> &'t str {
        choose(&self.code, random)
    }

    /// Any edit of `text`, as typing, deleting and pasting make them.
    pub(super) fn edit(&self, text: &str, sample: &Sample<'_>, random: &mut Rng) -> TextEdit {
        let anywhere = text.floor_char_boundary(random.usize(..=text.len()));
        let after_word = text[anywhere..].find(char::is_whitespace).map(|len| anywhere + len);
        let at = after_word.filter(|_| random.bool()).unwrap_or(anywhere);

        let word = self.code(random);
        let new = match random.u8(..8) {
            0 | 1 => String::new(),
            2 => word.to_owned(),
            3 => format!(" {word} "),
            4 => word.chars().take(random.usize(1..4)).collect(),
            5 | 6 => choose(&self.trivia, random).to_owned(),
            _ => format!(" {} ", sample.piece(random, 3)),
        };

        let deletes = new.is_empty() || random.u8(..4) == 0;
        let end = if deletes { text.ceil_char_boundary(at + random.usize(1..8)) } else { at };
        TextEdit::replace(TextRange::new(TextSize::new(at as u32), TextSize::new(end as u32)), new)
    }
}

fn choose<'t>(kinds: &[Vec<&'t str>], random: &mut Rng) -> &'t str {
    let spellings = &kinds[random.usize(..kinds.len())];
    spellings[random.usize(..spellings.len())]
}
