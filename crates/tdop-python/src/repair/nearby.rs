//! The lines around an error, and which of them may be to blame.

use std::collections::BTreeMap;

use tdop::{AstNode, Diagnostic, Guess, Kind, TextEdit, TextSize, tree};

use super::{
    Site,
    line::{Line, distinct},
};
use crate::{SyntaxKind::*, SyntaxNode, SyntaxToken, ast, layout};

/// How much text is read on each side of an error.
const REACH: TextSize = TextSize::new(6000);
/// An error this many lines from a slip shows it well enough.
const NEAR: usize = 2;

pub(super) struct Nearby<'s> {
    pub(super) site: &'s Site<'s>,
    /// Those that have code, in order. Lines are named by their index here.
    pub(super) lines: Vec<Line>,
    /// The line of the error.
    pub(super) here: usize,
    /// The lines that may have the slip itself, likeliest first.
    pub(super) suspects: Vec<usize>,
    /// The first lines of the statements and blocks that were open before the error's line,
    /// innermost first. One of them may have set a wrong indentation, which only shows now.
    pub(super) openers: Vec<usize>,
    /// What the file indents a block by.
    pub(super) step: String,
}

impl<'s> Nearby<'s> {
    pub(super) fn new(site: &'s Site<'s>) -> Self {
        let offset = site.error().range().start();
        let cut = end_of_unclosed(site);
        let mut lines = Line::around(site, offset, REACH + cut.map_or(0.into(), |it| it - offset));
        lines.retain(Line::has_code);

        let here = lines.partition_point(|it| it.range.start() <= offset).saturating_sub(1);
        let step = usual_step(&lines);
        let mut nearby =
            Nearby { site, lines, here, suspects: Vec::new(), openers: Vec::new(), step };

        nearby.suspects = nearby.find_suspects(cut);
        nearby.openers = nearby.find_openers();
        nearby
    }

    fn find_suspects(&self, cut: Option<TextSize>) -> Vec<usize> {
        let labels = self.site.error().labels().iter().map(|it| it.range);
        let later = self.site.errors().iter().skip(1).take(2).map(Diagnostic::range);
        let named = labels.chain(later).filter_map(|it| self.line_at(it.start()));
        let named = cut.and_then(|it| Some(self.line_at(it)? + 1)).into_iter().chain(named);

        let with_previous = |it: usize| [Some(it), it.checked_sub(1)].into_iter().flatten();
        let likely = with_previous(self.here).chain(named.flat_map(with_previous));
        let all = likely.chain([self.here + 1]).chain(self.here.checked_sub(2));
        distinct(all.filter(|&it| it < self.lines.len()))
    }

    fn find_openers(&self) -> Vec<usize> {
        let first = self.lines.get(self.here).and_then(|it| self.token_at(it.code_start()));
        let last = first.and_then(|it| tree::tokens_before(&it).find(|it| !it.kind().is_trivia()));

        let starts =
            last.iter().flat_map(SyntaxToken::parent_ancestors).flat_map(|it| line_starts(&it));
        distinct(starts.map_while(|it| self.line_at(it)))
    }

    /// The first `suspects` and `openers`, each once.
    pub(super) fn likeliest(&self, suspects: usize, openers: usize) -> Vec<usize> {
        distinct(
            self.suspects.iter().take(suspects).chain(self.openers.iter().take(openers)).copied(),
        )
    }

    /// The line that `offset` is on, if that was read.
    pub(super) fn line_at(&self, offset: TextSize) -> Option<usize> {
        let index = self.lines.partition_point(|it| it.range.end() < offset);
        self.lines.get(index).filter(|it| it.range.start() <= offset).map(|_| index)
    }

    pub(super) fn above(&self, line: usize) -> Option<&Line> {
        self.lines.get(line.checked_sub(1)?)
    }

    pub(super) fn token_at(&self, offset: TextSize) -> Option<SyntaxToken> {
        tree::token_containing(self.site.root(), offset)
    }

    /// The token that starts `line`, unless that starts inside a string.
    pub(super) fn first_token(&self, line: &Line) -> Option<SyntaxToken> {
        let token = self.token_at(line.code_start())?;
        (token.text_range().start() == line.code_start() && token.kind() != F_STRING_TEXT)
            .then_some(token)
    }

    /// The tokens that start in `line`, trivia too.
    pub(super) fn tokens_of(&self, line: &Line) -> impl Iterator<Item = SyntaxToken> + use<> {
        let range = line.range;
        let from =
            |first: SyntaxToken| std::iter::once(first.clone()).chain(tree::tokens_after(&first));

        let tokens = self.token_at(line.code_start()).into_iter().flat_map(from);
        tokens
            .skip_while(move |it| it.text_range().start() < range.start())
            .take_while(move |it| it.text_range().start() < range.end())
    }

    /// The error to report for a slip in `line`. The parser's own words are kept if they are near
    /// it; if not, `message` is said there.
    pub(super) fn error_for(&self, line: &Line, message: &str) -> Diagnostic {
        let is_near = |error: &&Diagnostic| {
            let own = self.line_at(error.range().start());
            own.is_some_and(|it| self.lines[it].number.abs_diff(line.number) <= NEAR)
        };
        let near = self.site.errors().iter().take(4).find(is_near).cloned();

        let first = self.site.error();
        near.unwrap_or_else(|| {
            self.moved(Diagnostic::error(first.code(), line.first_character(), message))
        })
    }

    /// `error`, which stands for the parser's, with a label where that was.
    pub(super) fn moved(&self, error: Diagnostic) -> Diagnostic {
        error.with_label(self.site.error().range(), self.site.error().message())
    }
}

/// A guess whose edit is also its fix.
pub(super) fn fixing(error: Diagnostic, title: &str, edit: TextEdit, is_certain: bool) -> Guess {
    let error = match is_certain {
        true => error.with_fix(title, [edit.clone()]),
        false => error.with_suggestion(title, [edit.clone()]),
    };
    Guess::new(edit, error)
}

/// Where the lexer has given up on an unclosed bracket, if that is the error.
fn end_of_unclosed(site: &Site<'_>) -> Option<TextSize> {
    let error = Some(site.error()).filter(|it| it.code() == "unclosed-bracket")?;
    let opener = tree::token_containing(site.root(), error.range().start())?;
    Some(layout::logical_line(&opener).end().max(error.range().start()))
}

/// Where `node` starts logical lines that set an indentation, last first.
fn line_starts(node: &SyntaxNode) -> Vec<TextSize> {
    let start = node.text_range().start();
    let has_block = || node.last_child().is_some_and(|it| it.kind() == BLOCK);

    match node.kind() {
        BLOCK | CASE_BLOCK => Vec::from_iter(node.first_child().map(|it| it.text_range().start())),
        FUNCTION_DEF | CLASS_DEF => {
            let keyword = node.children_with_tokens().find(|it| it.kind().is_keyword());
            keyword.map(|it| it.text_range().start()).into_iter().chain([start]).collect()
        }
        kind if ast::Stmt::KINDS.contains(kind) || has_block() => vec![start],
        _ => Vec::new(),
    }
}

/// The commonest step from a header to its body.
fn usual_step(lines: &[Line]) -> String {
    const USUAL: &str = "    ";

    let mut counts = BTreeMap::from([(USUAL, 1)]);
    for pair in lines.windows(2).filter(|it| it[0].is_header()) {
        let step = pair[1].indent.strip_prefix(&pair[0].indent).filter(|it| !it.is_empty());
        step.into_iter().for_each(|it| *counts.entry(it).or_default() += 1);
    }

    let commonest = counts.into_iter().max_by_key(|&(step, count)| (count, step == USUAL));
    commonest.map_or(USUAL, |(step, _)| step).to_owned()
}
