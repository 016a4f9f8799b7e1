//! The tree of an edited file, got in the way that costs the least time and memory.

use tdop::{AstNode, TextEdit, TextRange, tree};
use tdop_python::{Parse, SyntaxNode, ast::Stmt};

use crate::draft::Change;

/// About as much text can be parsed in the time of one reparse.
const BYTES_FOR_A_REPARSE: usize = 2048;

/// A longer text is parsed in parts, so that there are never two whole trees that share nothing.
const MIN_PART_LEN: usize = 1 << 20;
const MAX_PARTS: usize = 8;

/// The tree of `text`, which shares with `old` what has not changed.
pub(super) fn parse_again(old: &Parse, text: &str, changes: &[Change]) -> Parse {
    let root = old.syntax();

    if is_cheap_one_by_one(&root, changes, text.len()) {
        let apply = |parse: Parse, change: &Change| parse.reparse(change.old, &text[change.new]);
        changes.iter().rev().fold(old.clone(), apply)
    } else if text.len() <= MIN_PART_LEN {
        tdop_python::parse(text).sharing_with(old, &edits(text, changes))
    } else {
        let parts = parts(&root, changes, MIN_PART_LEN.max(text.len() / MAX_PARTS));
        parts.iter().rev().fold(old.clone(), |parse, part| reparse_part(&parse, text, part))
    }
}

fn is_cheap_one_by_one(root: &SyntaxNode, changes: &[Change], text_len: usize) -> bool {
    // Each reparse also copies the list of the top-level statements.
    let overhead = changes.len() * (BYTES_FOR_A_REPARSE + 4 * root.green().children().len());
    if overhead > text_len {
        return false;
    }

    // Each may parse its whole statement, which for a table of data is most of the file. Any
    // other way would parse the longest once too.
    let mut lens: Vec<_> = changes.iter().map(|it| statement_len(root, it.old)).collect();
    lens.sort_unstable();
    lens.pop();
    overhead + lens.iter().sum::<usize>() <= text_len
}

/// The length of the innermost statement in which `range` starts.
fn statement_len(root: &SyntaxNode, range: TextRange) -> usize {
    let token = tree::token_containing(root, range.start());
    let statement = token.and_then(|it| it.parent_ancestors().find_map(Stmt::cast));
    statement.map_or(0, |it| it.range().len().into())
}

/// Splits `changes` into runs that span about `part_len` bytes, but never inside a top-level
/// statement.
fn parts<'c>(root: &SyntaxNode, mut changes: &'c [Change], part_len: usize) -> Vec<&'c [Change]> {
    let mut parts = Vec::new();

    while let Some(first) = changes.first() {
        let is_near = |it: &Change| usize::from(it.old.start() - first.old.start()) < part_len;
        let last = changes[changes.partition_point(is_near) - 1];

        let token = tree::token_containing(root, last.old.end());
        let statement = token.and_then(|it| it.parent_ancestors().filter_map(Stmt::cast).last());
        let end = statement.map_or(last.old.end(), |it| it.range().end());

        let (part, rest) = changes.split_at(changes.partition_point(|it| it.old.start() <= end));
        parts.push(part);
        changes = rest;
    }
    parts
}

/// Makes the `changes`, before which `parse` still has the old text.
fn reparse_part(parse: &Parse, text: &str, changes: &[Change]) -> Parse {
    let first = changes[0];
    let last = changes[changes.len() - 1];

    let new = parse.reparse(first.old.cover(last.old), &text[first.new.cover(last.new)]);
    new.sharing_with(parse, &edits(text, changes))
}

fn edits(text: &str, changes: &[Change]) -> Vec<TextEdit> {
    changes.iter().map(|it| TextEdit::replace(it.old, &text[it.new])).collect()
}
