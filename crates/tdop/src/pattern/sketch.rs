//! Code with holes, parsed by a language that knows nothing of them.
//!
//! Each hole becomes a name. Where a name is no statement, what follows it makes it one.

use std::{fmt, ops::Range};

use super::holes::{ANONYMOUS, Hole};
use crate::{Kind, Language, Parse, SyntaxElement, SyntaxNode, TextRange, TextSize, tree};

/// What may make a statement of a name, in some language.
const STATEMENT_ENDINGS: [&str; 3] = [";", "()", "();"];

/// Why a pattern or a template cannot be used.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PatternError(String);

impl PatternError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        PatternError(message.into())
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PatternError {}

/// A pattern or a template, in the context that let it parse.
pub(super) struct Sketch<L: Language> {
    pub(super) text: String,
    pub(super) parse: Parse<L::Kind>,
    /// Its own text within the context.
    pub(super) range: TextRange,
    pub(super) marks: Vec<Mark>,
}

/// A hole in the text.
#[derive(Clone)]
pub(super) struct Mark {
    pub(super) name: String,
    pub(super) is_run: bool,
    /// Where it is as the user wrote it.
    written: Range<usize>,
    /// What follows its name to make a statement of it, if anything does.
    pub(super) ending: &'static str,
    /// Where its name and that ending are in the sketch.
    pub(super) range: TextRange,
}

impl<L: Language> Sketch<L> {
    pub(super) fn new(source: &str) -> Result<Self, PatternError> {
        let source = source.trim();
        let invalid = |why: &str| PatternError(format!("`{source}` is not valid: {why}"));

        let mut best: Option<Self> = None;
        for context in L::CONTEXTS {
            let marks = Self::real_marks(source, context);
            if let Some(name) = name_of_both_sorts(&marks) {
                return Err(invalid(&format!("`{name}` is both one node and a run")));
            }

            let sketch = Self::read(source, context, marks);
            if sketch.progress().is_none() && sketch.is_whole() {
                return Ok(sketch);
            }
            best = best.filter(|it| it.progress() > sketch.progress()).or(Some(sketch));
        }
        Err(invalid(&best.map(|it| it.complaint(source)).unwrap_or_default()))
    }

    /// Makes statements of holes for as long as that takes the parser further.
    fn read(source: &str, context: &str, marks: Vec<Mark>) -> Self {
        let mut sketch = Self::spell(source, context, marks);
        while let Some(reached) = sketch.progress() {
            let is_suspect = |mark: &Mark| mark.ending.is_empty() && mark.written.start <= reached;
            let suspects =
                (0..sketch.marks.len()).rev().filter(|&it| is_suspect(&sketch.marks[it]));

            let mut trials = suspects
                .flat_map(|index| STATEMENT_ENDINGS.map(|it| (index, it)))
                .map(|(index, ending)| {
                    let mut marks = sketch.marks.clone();
                    marks[index].ending = ending;
                    (index, Self::spell(source, context, marks))
                });
            let is_better = |(index, trial): &(usize, Self)| {
                trial.progress().is_none_or(|it| it > reached)
                    && trial.statement_at(&trial.marks[*index]).is_some()
            };

            let Some((_, better)) = trials.find(is_better) else { break };
            sketch = better;
        }
        sketch
    }

    fn spell(source: &str, context: &str, mut marks: Vec<Mark>) -> Self {
        let (before, after) = context.split_once('$').unwrap_or((context, ""));
        let mut text = before.to_owned();

        let mut copied = 0;
        for (index, mark) in marks.iter_mut().enumerate() {
            text += &source[copied..mark.written.start];
            let spelled = placeholder(index) + mark.ending;
            mark.range = TextRange::at(TextSize::of(&text), TextSize::of(&spelled));
            text += &spelled;
            copied = mark.written.end;
        }
        text += &source[copied..];

        let range = TextRange::new(TextSize::of(before), TextSize::of(&text));
        text += after;
        Sketch { parse: L::parse(&text), text, range, marks }
    }

    /// A `$` in a string or a comment is no hole.
    fn real_marks(source: &str, context: &str) -> Vec<Mark> {
        let trial = Self::spell(source, context, marks_in(source));
        let is_token = |mark: &Mark| {
            let token = tree::token_containing(&trial.parse.syntax(), mark.range.start());
            token.is_some_and(|it| it.text_range() == mark.range)
        };
        trial.marks.iter().filter(|it| is_token(it)).cloned().collect()
    }

    /// Where the first error is in the text that the user wrote.
    fn progress(&self) -> Option<usize> {
        let offset = self.parse.diagnostics().first()?.range().start();
        Some(match self.marks.iter().rfind(|it| it.range.start() <= offset) {
            Some(mark) if offset < mark.range.end() => mark.written.start,
            Some(mark) => mark.written.end + usize::from(offset - mark.range.end()),
            None => usize::from(offset).saturating_sub(self.range.start().into()),
        })
    }

    /// Whether it is one node or some statements, and not pieces of its context's nodes.
    fn is_whole(&self) -> bool {
        self.code_range().is_none() || !self.roots().is_empty()
    }

    fn complaint(&self, source: &str) -> String {
        let Some(error) = self.parse.diagnostics().first() else {
            return "it is neither one expression nor statements".to_owned();
        };

        let marks = self.marks.iter().enumerate();
        marks.fold(error.message().to_owned(), |message, (index, mark)| {
            message.replace(&placeholder(index), &source[mark.written.clone()])
        })
    }

    /// Its tokens, trivia included.
    pub(super) fn tokens(&self) -> impl Iterator<Item = crate::SyntaxToken<L::Kind>> {
        let is_own = |range| self.range.intersect(range).is_some_and(|it| !it.is_empty());
        tree::tokens(&self.parse.syntax()).filter(move |it| is_own(it.text_range()))
    }

    fn code_range(&self) -> Option<TextRange> {
        let code = self.tokens().filter(|it| !it.kind().is_trivia());
        code.map(|it| it.text_range()).reduce(TextRange::cover)
    }

    /// Its statements, or its one node.
    pub(super) fn roots(&self) -> Vec<SyntaxNode<L::Kind>> {
        let Some(range) = self.code_range() else { return Vec::new() };
        let Some(holder) = innermost_around(&self.parse.syntax(), range) else { return Vec::new() };

        if L::BLOCKS.contains(holder.kind()) {
            return holder
                .children()
                .filter(|it| range.contains_range(tree::code_range(it)))
                .collect();
        }
        let is_one_node = tree::code_range(&holder) == range && !is_container::<L>(&holder);
        is_one_node.then_some(holder).into_iter().collect()
    }

    /// One for each of `marks`.
    pub(super) fn holes(&self) -> Vec<Hole<L::Kind>> {
        let hole = |mark: &Mark| {
            let new = if mark.is_run { Hole::run } else { Hole::one };
            Some(new(&mark.name, self.place_of(mark)?))
        };
        self.marks.iter().filter_map(hole).collect()
    }

    /// `$X` stands for the innermost node that it fills, and `$$$X` for the outermost.
    fn place_of(&self, mark: &Mark) -> Option<SyntaxElement<L::Kind>> {
        let token = tree::token_containing(&self.parse.syntax(), mark.range.start())?;
        let mut filled = token
            .parent_ancestors()
            .take_while(|it| it.text_range() == mark.range && !is_container::<L>(it));

        let node = if mark.is_run { filled.last() } else { filled.next() };
        Some(self.statement_at(mark).or(node).map_or(token.into(), Into::into))
    }

    fn statement_at(&self, mark: &Mark) -> Option<SyntaxNode<L::Kind>> {
        let token = tree::token_containing(&self.parse.syntax(), mark.range.start())?;
        token.parent_ancestors().find(is_statement::<L>).filter(|it| it.text_range() == mark.range)
    }
}

fn name_of_both_sorts(marks: &[Mark]) -> Option<&str> {
    let has_other_sort =
        |mark: &&Mark| marks.iter().any(|it| it.name == mark.name && it.is_run != mark.is_run);
    marks.iter().filter(|it| it.name != ANONYMOUS).find(has_other_sort).map(|it| it.name.as_str())
}

fn placeholder(index: usize) -> String {
    format!("tdophole{index}x")
}

/// All in `source` that looks like a hole.
fn marks_in(source: &str) -> Vec<Mark> {
    let mut marks: Vec<Mark> = Vec::new();
    for (start, _) in source.match_indices('$') {
        if marks.last().is_some_and(|it| start < it.written.end) {
            continue;
        }

        let is_run = source[start..].starts_with("$$$");
        let name_start = start + if is_run { 3 } else { 1 };
        let rest = &source[name_start..];
        let name =
            &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];

        // `$1` is left to the language, which may have a use for it.
        if is_run || name.starts_with(|c: char| !c.is_ascii_digit()) {
            marks.push(Mark {
                name: if name.is_empty() { ANONYMOUS } else { name }.to_owned(),
                is_run,
                written: start..name_start + name.len(),
                ending: "",
                range: TextRange::default(),
            });
        }
    }
    marks
}

pub(super) fn is_statement<L: Language>(node: &SyntaxNode<L::Kind>) -> bool {
    node.parent().is_some_and(|it| L::BLOCKS.contains(it.kind()))
}

/// Whether `node` is the root, a block or a list: no piece of code, but a place for some.
pub(super) fn is_container<L: Language>(node: &SyntaxNode<L::Kind>) -> bool {
    node.parent().is_none() || L::BLOCKS.contains(node.kind()) || L::LISTS.contains(node.kind())
}

/// The innermost node that has all of `range`, which is not empty.
pub(super) fn innermost_around<K: Kind>(
    root: &SyntaxNode<K>,
    range: TextRange,
) -> Option<SyntaxNode<K>> {
    let first = tree::token_containing(root, range.start())?;
    first.parent_ancestors().find(|it| it.text_range().contains_range(range))
}
