//! What a comment is for.

use tdop::TextSize;
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

use crate::file::File;

/// How the directives of checkers, formatters and coverage tools start.
const PRAGMAS: &[&str] = &[
    "noqa",
    "type:",
    "pylint:",
    "pragma:",
    "pragma ",
    "pyright:",
    "mypy:",
    "ty:",
    "pyre-",
    "pyrefly:",
    "pytype:",
    "ruff:",
    "flake8:",
    "isort:",
    "fmt:",
    "yapf:",
    "nosec",
    "nosemgrep",
    "nosonar",
    "nopycln:",
    "noinspection",
    "lint-",
];

/// Words that make a comment at the top of a file its legal header.
const HEADER_WORDS: &[&str] = &[
    "copyright",
    "licence",
    "license",
    "spdx-",
    "(c)",
    "©",
    "author",
    "do not edit",
    "/// script",
];

/// The parts of `comment` between its `#` signs, in lower case.
fn parts(comment: &str) -> impl Iterator<Item = String> {
    comment.split('#').map(|part| part.trim().to_lowercase())
}

/// Whether a tool reads `comment` as an order about its line.
pub(crate) fn is_pragma(comment: &str) -> bool {
    let is_order = |part: String| PRAGMAS.iter().any(|start| part.starts_with(start));
    parts(comment).any(is_order) || names_encoding(comment)
}

/// Whether `comment`, on the header of a block, is about that block.
pub(crate) fn is_about_branch(comment: &str) -> bool {
    parts(comment).any(|part| part.starts_with("pragma") && part.contains("cover"))
}

/// Whether `comment` would be a coding line at the top of a file.
pub(crate) fn names_encoding(comment: &str) -> bool {
    comment.contains("coding:") || comment.contains("coding=")
}

pub(crate) fn is_type_ignore(comment: &str) -> bool {
    let order = parts(comment).nth(1).unwrap_or_default();
    order.strip_prefix("type:").is_some_and(|rest| rest.trim_start().starts_with("ignore"))
}

/// Whether `comment` says that the import on its line is wanted, though it may be unused.
pub(crate) fn allows_unused_import(comment: &str) -> bool {
    let marks = ["f401", "unused-import", "w0611", "reportunusedimport", "nopycln", "unusedimport"];
    let is_blanket_noqa = |part: &str| part.starts_with("noqa") && !part.starts_with("noqa:");

    parts(comment).any(|part| is_blanket_noqa(&part) || marks.iter().any(|it| part.contains(it)))
}

/// The start of the line on which `statement` starts, or of the comments directly above it. The
/// header of the file is not among those.
pub(crate) fn start_with_comments(file: &File, statement: &SyntaxNode) -> TextSize {
    let first = about(statement).first().map(|it| it.text_range());
    file.logical_start(first.unwrap_or(statement.text_range()).start())
}

/// The comments directly above `statement`, but for the header of the file.
pub(crate) fn about(statement: &SyntaxNode) -> Vec<SyntaxToken> {
    let mut attached = attached_comments(statement);
    let header = if starts_file(statement) { header_len(&attached) } else { 0 };
    attached.split_off(header)
}

/// Where imports go that are to precede `statement`. As `start_with_comments`, but a paragraph at
/// the top of the file is taken for its header, unless it stands on a definition.
pub(crate) fn start_for_imports(file: &File, statement: &SyntaxNode) -> TextSize {
    let attached = attached_comments(statement);
    let is_paragraph = attached.len() > header_len(&attached) + 1;
    let is_at_top =
        starts_file(statement) && layout::leading_comments(statement).len() == attached.len();

    if is_paragraph && is_at_top && !matches!(statement.kind(), FUNCTION_DEF | CLASS_DEF) {
        return file.logical_start(statement.text_range().start());
    }
    start_with_comments(file, statement)
}

fn starts_file(statement: &SyntaxNode) -> bool {
    statement.prev_sibling().is_none() && statement.parent().is_some_and(|it| it.kind() == MODULE)
}

/// The comments above `statement` that no blank line parts from it.
fn attached_comments(statement: &SyntaxNode) -> Vec<SyntaxToken> {
    let mut attached = Vec::new();
    let mut below = tdop::tree::first_token(statement);
    for comment in layout::leading_comments(statement).into_iter().rev() {
        if below.is_some_and(|it| layout::blank_lines_before(&it) > 0) {
            break;
        }
        below = Some(comment.clone());
        attached.push(comment);
    }

    attached.reverse();
    attached
}

/// How many of the first `comments` of a file are surely about all of it.
fn header_len(comments: &[SyntaxToken]) -> usize {
    let is_legal = |it: &SyntaxToken| {
        let text = it.text().to_lowercase();
        HEADER_WORDS.iter().any(|word| text.contains(word))
    };
    if comments.iter().any(is_legal) {
        return comments.len();
    }

    let is_directive = |it: &SyntaxToken| it.text().starts_with("#!") || is_pragma(it.text());
    comments.iter().rposition(is_directive).map_or(0, |last| last + 1)
}
