//! What can be folded away.

use std::cmp::Reverse;

use super::{
    brackets::{self, Pair},
    guess,
    types::{Fold, FoldKind},
};
use crate::{
    Kind, Language, LineIndex, NodeOrToken, SyntaxNode, SyntaxToken, TextRange, TextSize,
    WalkEvent, tree, trivia,
};

/// Every fold under `root`, in the order of their starts: brackets, strings, comments, regions,
/// and what [`Language::fold`] adds.
pub fn folds<L: Language>(root: &SyntaxNode<L::Kind>) -> Vec<Fold> {
    let lines =
        Lines { index: LineIndex::new(&tree::text(root)), start: root.text_range().start() };
    let mut folds = Vec::new();
    let mut line_comments = Vec::new();

    let mut walk = root.preorder_with_tokens();
    while let Some(event) = walk.next() {
        let WalkEvent::Enter(element) = event else { continue };
        match element {
            NodeOrToken::Node(node) => {
                folds.extend(L::fold(&node));
                if lines.is_multiline(node.text_range()) {
                    folds.extend(brackets::pairs(&node).iter().map(bracket_fold));
                } else {
                    walk.skip_subtree();
                }
            }
            NodeOrToken::Token(token) if L::is_comment(&token) => {
                let range = trimmed_range(&token);
                if lines.is_multiline(range) {
                    folds.push(Fold::new(range, FoldKind::Comments));
                } else if trivia::starts_line(&token) {
                    line_comments.push(LineComment { range, marker: Marker::of(token.text()) });
                }
            }
            NodeOrToken::Token(token) => {
                let is_string = L::string_contents(&token).is_some();
                folds.extend(is_string.then(|| Fold::new(token.text_range(), FoldKind::String)));
            }
        }
    }

    folds.extend(take_regions(&mut line_comments));
    folds.extend(comment_runs(&line_comments, &lines));

    folds.retain(|fold| lines.is_multiline(fold.range));
    folds.sort_by_key(|fold| (fold.range.start(), Reverse(fold.range.end())));
    folds
}

/// The lines of a text that begins at `start`.
struct Lines {
    index: LineIndex,
    start: TextSize,
}

impl Lines {
    fn line(&self, offset: TextSize) -> u32 {
        self.index.line(offset.checked_sub(self.start).unwrap_or_default())
    }

    fn is_multiline(&self, range: TextRange) -> bool {
        self.line(range.start()) < self.line(range.end())
    }
}

fn bracket_fold<K: Kind>(pair: &Pair<K>) -> Fold {
    let start = pair.inside().start();
    Fold::new(TextRange::new(start, guess::end_before(&pair.close).max(start)), FoldKind::Brackets)
}

/// Without the line ending that some lexers put in a comment.
fn trimmed_range<K: Kind>(comment: &SyntaxToken<K>) -> TextRange {
    let text = comment.text().trim_end_matches(trivia::LINE_ENDINGS);
    TextRange::at(comment.text_range().start(), TextSize::of(text))
}

/// A comment that starts its line and ends on it.
struct LineComment {
    range: TextRange,
    marker: Option<Marker>,
}

enum Marker {
    Start,
    End,
}

impl Marker {
    fn of(comment: &str) -> Option<Self> {
        let words = comment.trim_start_matches(|c: char| !c.is_alphanumeric());
        match words.split(|c: char| !c.is_alphanumeric() && c != '_').next()? {
            "region" => Some(Marker::Start),
            "endregion" => Some(Marker::End),
            _ => None,
        }
    }
}

/// The regions. Their markers are removed from `comments`, since an editor shows only one of the
/// folds that start on a line.
fn take_regions(comments: &mut Vec<LineComment>) -> Vec<Fold> {
    let mut regions = Vec::new();
    let mut unclosed = Vec::new();
    let mut is_paired = vec![false; comments.len()];

    for (index, comment) in comments.iter().enumerate() {
        match comment.marker {
            Some(Marker::Start) => unclosed.push(index),
            Some(Marker::End) => {
                let Some(start) = unclosed.pop() else { continue };
                regions
                    .push(Fold::new(comments[start].range.cover(comment.range), FoldKind::Region));
                is_paired[start] = true;
                is_paired[index] = true;
            }
            None => {}
        }
    }

    let mut is_paired = is_paired.into_iter();
    comments.retain(|_| is_paired.next() == Some(false));
    regions
}

fn comment_runs(comments: &[LineComment], lines: &Lines) -> Vec<Fold> {
    let line = |comment: &LineComment| lines.line(comment.range.start());
    let runs = comments.chunk_by(|above, below| line(above) + 1 == line(below));

    let ranges = runs.filter_map(|run| run.iter().map(|it| it.range).reduce(TextRange::cover));
    ranges.map(|range| Fold::new(range, FoldKind::Comments)).collect()
}
