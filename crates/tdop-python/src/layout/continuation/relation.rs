//! What the indentation of each continuation line depends on.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tdop::TextSize;

use super::{
    columns::{Column, TabWidth},
    words::LogicalLine,
};
use crate::SyntaxKind::*;

/// What a line is measured from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    /// The token at this offset of the old text.
    Token(TextSize),
    /// The first element of the line's bracket.
    FirstElement,
    /// The opening bracket.
    Opener,
    /// The indentation of the line on which the bracket opens.
    OpeningLine,
    /// The indentation of the logical line.
    Statement,
}

/// A line's distance from an anchor.
#[derive(Debug, Clone)]
pub(super) struct Tie {
    pub(super) anchor: Anchor,
    pub(super) offset: Column,
    /// The indentation of the anchor's physical line.
    pub(super) anchor_indentation: SmolStr,
    /// Whether tabs make up some of the distance.
    pub(super) has_tabs: bool,
}

impl Tie {
    fn new(anchor: Anchor, offset: Column, indentation: &str, anchor_indentation: &str) -> Self {
        let tabs = |text: &str| text.matches('\t').count();
        let has_tabs = tabs(indentation) > tabs(anchor_indentation);
        Tie { anchor, offset, anchor_indentation: anchor_indentation.into(), has_tabs }
    }
}

/// How a continuation line stands to the code before it.
#[derive(Debug, Clone)]
pub(super) struct Relation {
    /// What it is aligned with, the best first. An edit may remove any of these anchors.
    pub(super) aligned: Vec<Tie>,
    /// What holds if none of those does.
    pub(super) hanging: Tie,
    /// Whether it starts with the first element, which the later lines then follow.
    pub(super) leads: bool,
    /// The indentation to keep as it is, however odd, if nothing has moved.
    pub(super) indentation: Option<SmolStr>,
    pub(super) tab_width: TabWidth,
}

impl Relation {
    /// The relation of the line that `word` starts, taken as hanging whatever it lines up with.
    pub(super) fn hanging(line: &LogicalLine, word: usize, tab_width: TabWidth) -> Self {
        let indentation = line.indentation(word);
        let base = line.indentation(line.hanger(word));
        let offset = tab_width.measure(indentation) - tab_width.measure(base);

        Relation {
            aligned: Vec::new(),
            hanging: Tie::new(Anchor::OpeningLine, offset, indentation, base),
            leads: false,
            indentation: Some(indentation.into()),
            tab_width,
        }
    }

    fn is_exactly_aligned(&self) -> bool {
        self.aligned.first().is_some_and(|tie| tie.offset == 0)
    }
}

/// The relation of each continuation line of `line`.
pub(super) fn describe(line: &LogicalLine) -> Vec<Relation> {
    let at_eight = Survey::new(line, TabWidth::EIGHT).relations();
    if !line.has_tabs() {
        return at_eight;
    }

    // The author's tab width is the one at which more lines are aligned.
    let at_four = Survey::new(line, TabWidth::FOUR).relations();
    let aligned = |all: &[Relation]| all.iter().filter(|it| it.is_exactly_aligned()).count();
    if aligned(&at_four) > aligned(&at_eight) { at_four } else { at_eight }
}

/// What the lines directly in one bracket show about it.
#[derive(Debug, Default, Clone, Copy)]
struct Evidence {
    has_line_under_first_element: bool,
    has_closer_under_opener: bool,
}

/// A logical line with its columns measured.
struct Survey<'a> {
    line: &'a LogicalLine,
    tab_width: TabWidth,
    /// For each word.
    columns: Vec<Column>,
    /// By opener.
    evidence: FxHashMap<usize, Evidence>,
}

impl<'a> Survey<'a> {
    fn new(line: &'a LogicalLine, tab_width: TabWidth) -> Self {
        let mut columns = Vec::with_capacity(line.words.len());
        let mut column = 0;
        for word in 0..line.words.len() {
            column = match line.starts_line(word) {
                true => tab_width.measure(line.indentation(word)),
                false => tab_width.advance(column, line.space_before(word)),
            };
            columns.push(column);
            column = tab_width.advance(column, line.text_of(word));
        }

        let mut evidence = FxHashMap::<usize, Evidence>::default();
        for word in line.continuations() {
            let Some(opener) = line.words[word].opener() else { continue };
            let is_under = |other: usize| other < word && columns[other] == columns[word];
            let found = evidence.entry(opener).or_default();
            found.has_line_under_first_element |=
                line.words[opener].first_element().is_some_and(is_under);
            found.has_closer_under_opener |= line.words[word].is_closer() && is_under(opener);
        }

        Survey { line, tab_width, columns, evidence }
    }

    fn relations(&self) -> Vec<Relation> {
        let mut relations = Vec::new();
        // By opener, the words directly in that bracket that a line could stand under, from left
        // to right. A word hides those above it and further right.
        let mut visible = FxHashMap::<usize, Vec<usize>>::default();

        for (index, word) in self.line.words.iter().enumerate().skip(1) {
            let starts_line = self.line.starts_line(index);
            let Some(opener) = word.opener() else {
                relations.extend(starts_line.then(|| self.hanging(index)));
                continue;
            };

            let above = visible.entry(opener).or_default();
            let left = above.partition_point(|&it| self.columns[it] < self.columns[index]);
            if starts_line {
                let token = above.get(left).copied().filter(|&it| self.stands_under(index, it));
                relations.push(self.in_bracket(index, opener, token));
                if word.kind != COMMENT {
                    above.truncate(left + usize::from(token.is_some()));
                }
            } else {
                above.truncate(left);
                above.push(index);
            }

            if word.is_closer() {
                visible.remove(&opener);
            }
        }
        relations
    }

    fn hanging(&self, word: usize) -> Relation {
        let mut relation = Relation::hanging(self.line, word, self.tab_width);
        // A line that is further left than the opening line does not depend on it.
        if relation.hanging.offset < 0 {
            relation.hanging = self.tie(word, Anchor::Statement, 0);
        }
        relation
    }

    /// The relation of the line that `word` starts. It stands under `token`, if there is one.
    fn in_bracket(&self, word: usize, opener: usize, token: Option<usize>) -> Relation {
        let first = self.line.words[opener].first_element();
        let mut relation = self.hanging(word);
        relation.leads = first == Some(word);

        let first = first.filter(|&first| first < word);
        let is_under_first = first.is_some_and(|it| self.columns[it] == self.columns[word]);
        if let Some(token) = token.filter(|_| !is_under_first) {
            relation.aligned.push(self.tie_to_token(word, token));
        }

        if let Some(first) = first.filter(|&it| self.follows_first_element(word, opener, it)) {
            relation.aligned.push(self.tie(word, Anchor::FirstElement, first));
        } else if self.follows_opener(word, opener) {
            relation.aligned.push(self.tie(word, Anchor::Opener, opener));
        } else if let Some(element) = self.aligned_element_around(word, opener) {
            relation.aligned.push(self.tie_to_token(word, element));
        }
        relation
    }

    /// Whether `word` is under `token` by design. An operand is a thing to line up with, but an
    /// operator or a comment is so only for another of its kind.
    fn stands_under(&self, word: usize, token: usize) -> bool {
        let before = &self.line.words[token - 1];
        let kind = self.line.words[token].kind;
        let follows_operand = before.is_closer()
            || matches!(before.kind, NAME | INT | FLOAT | IMAGINARY | TRUE_KW | FALSE_KW | NONE_KW)
            || matches!(before.kind, STRING | BYTES | F_STRING_START | T_STRING_START);

        self.columns[word] == self.columns[token]
            && before.kind != DOT
            && (kind == self.line.words[word].kind || !follows_operand && kind != COMMENT)
    }

    fn follows_first_element(&self, word: usize, opener: usize, first: usize) -> bool {
        let offset = self.columns[word] - self.columns[first];
        let is_margin = !self.is_visual(opener) || self.has_line_under_first_element(opener);
        offset >= 0 && is_margin && !self.closes_at_opening_line(word)
    }

    fn follows_opener(&self, word: usize, opener: usize) -> bool {
        let offset = self.columns[word] - self.columns[opener];
        let is_punctuation =
            self.line.words[word].is_closer() || self.line.words[word].kind == COMMA;

        match offset {
            _ if self.closes_at_opening_line(word) => false,
            0 if is_punctuation => true,
            _ if self.is_visual(opener) => offset == 1,
            // The elements stand between an opener and a closer that are under each other.
            _ => {
                offset > 0
                    && !self.line.starts_line(opener)
                    && self.evidence(opener).has_closer_under_opener
            }
        }
    }

    /// If the bracket is in the first line of an outer one that is aligned, and `word` keeps to
    /// that alignment: the outer one's first element.
    fn aligned_element_around(&self, word: usize, opener: usize) -> Option<usize> {
        let outer = self.line.words[opener].opener()?;
        let first = self.line.words[outer].first_element()?;

        let is_aligned = self.line.words[outer].line_start()
            == self.line.words[opener].line_start()
            && self.has_line_under_first_element(outer)
            && self.columns[word] >= self.columns[first];
        is_aligned.then_some(first)
    }

    /// Whether the first element is on the opener's line.
    fn is_visual(&self, opener: usize) -> bool {
        self.line.words[opener].first_element().is_some_and(|it| !self.line.starts_line(it))
    }

    fn closes_at_opening_line(&self, word: usize) -> bool {
        self.line.words[word].is_closer()
            && self.columns[word] == self.columns[self.line.hanger(word)]
    }

    fn has_line_under_first_element(&self, opener: usize) -> bool {
        self.evidence(opener).has_line_under_first_element
    }

    fn evidence(&self, opener: usize) -> Evidence {
        self.evidence.get(&opener).copied().unwrap_or_default()
    }

    fn tie_to_token(&self, word: usize, token: usize) -> Tie {
        self.tie(word, Anchor::Token(self.line.offset(token)), token)
    }

    fn tie(&self, word: usize, anchor: Anchor, anchor_word: usize) -> Tie {
        let offset = self.columns[word] - self.columns[anchor_word];
        Tie::new(anchor, offset, self.line.indentation(word), self.line.indentation(anchor_word))
    }
}
