//! Which code a comment is about, and where that code is now.

use tdop::{Direction, Kind, TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

use crate::{
    comments,
    draft::{Change, Origins},
    file::{self, File},
    revision::Revision,
    syntax::{self, BODIES},
};

/// Where a comment goes, by an offset on a line of the new text.
#[derive(Debug, Clone, Copy)]
pub(super) enum Home {
    EndOfLine(TextSize),
    Above(TextSize),
    Below(TextSize),
    /// It is a pragma whose code is gone.
    Nowhere,
}

pub(super) struct Anchors<'a> {
    file: &'a File,
    revision: &'a Revision,
    origins: &'a Origins,
}

impl<'a> Anchors<'a> {
    pub(super) fn new(file: &'a File, revision: &'a Revision) -> Self {
        Anchors { file, revision, origins: &revision.origins }
    }

    /// The place for an old comment that the new text lacks.
    pub(super) fn home(&self, comment: &SyntaxToken) -> Home {
        let home = if layout::is_first_on_line(comment) {
            self.home_of_own_line(comment)
        } else {
            self.home_of_trailing(comment)
        };

        let is_pragma = comments::is_pragma(comment.text());
        home.unwrap_or_else(|| if is_pragma { Home::Nowhere } else { self.near_change(comment) })
    }

    /// The place for a comment that is at `now`, if an edit has taken its code off that line.
    pub(super) fn better_home(&self, comment: &SyntaxToken, now: TextSize) -> Option<Home> {
        if layout::is_first_on_line(comment) || comments::is_about_branch(comment.text()) {
            return None;
        }

        // A pragma goes with the first of its code, and prose only once all its code has left.
        let line = file::line_start(self.revision.text(), now);
        let code = carried_code_on_line(comment, self.origins);
        let has_company = !comments::is_pragma(comment.text()) && code.iter().any(|&it| it >= line);

        let anchor = self.anchor_on_line(comment).filter(|_| !code.is_empty() && !has_company);
        anchor.filter(|&it| it < line).map(Home::EndOfLine)
    }

    /// If `change` puts a later statement first, the comments above it and where they now belong.
    pub(super) fn overtaken(&self, change: &Change) -> Option<(Vec<SyntaxToken>, Home)> {
        let comes_first =
            self.origins.old_offset(change.new.start()).filter(|&it| it > change.old.start())?;
        let first = tree::token_containing(&self.file.root, change.old.start())?;

        let starting =
            first.parent_ancestors().take_while(|it| it.text_range().start() == change.old.start());
        let statement = starting
            .filter(syntax::is_statement)
            .find(|it| it.text_range().end() <= comes_first)?;

        let now = self.start_of(&statement)?;
        let has_moved_down = file::line_start(self.revision.text(), now) > change.new.start();
        has_moved_down.then(|| (comments::about(&statement), Home::Above(now)))
    }

    fn home_of_own_line(&self, comment: &SyntaxToken) -> Option<Home> {
        let parent = comment.parent()?;
        let next = siblings(comment, Direction::Next).next();
        if next.is_none() && BODIES.contains(parent.kind()) {
            let last = self.survivors_in(&parent.last_child()?).last()?;
            return Some(Home::Below(last));
        }

        self.start_of(&next?).map(Home::Above)
    }

    fn home_of_trailing(&self, comment: &SyntaxToken) -> Option<Home> {
        let block = siblings(comment, Direction::Next).next().filter(|it| it.kind() == BLOCK);
        let on_line = self.anchor_on_line(comment);

        match block {
            Some(block) if comments::is_about_branch(comment.text()) => {
                self.home_of_header(comment, &block)
            }
            Some(block) if on_line.is_none() => self.home_of_header(comment, &block),
            _ => on_line.map(Home::EndOfLine),
        }
    }

    /// The code of the comment's own line: of the node before it if any of that is left.
    fn anchor_on_line(&self, comment: &SyntaxToken) -> Option<TextSize> {
        let line = self.file.line_start(comment.text_range().start());
        let owner = siblings(comment, Direction::Prev).next();
        let of_owner = owner.and_then(|it| self.anchor_in(&it, line));

        let of_line = || carried_code_on_line(comment, self.origins).into_iter().max();
        let replacement = || {
            let mut before = code_before_on_line(comment);
            before.find_map(|it| self.origins.successor(it.text_range().start()))
        };
        of_owner.or_else(of_line).or_else(replacement)
    }

    /// Where the code is that `node` has on the line that starts at `line`.
    fn anchor_in(&self, node: &SyntaxNode, line: TextSize) -> Option<TextSize> {
        let range = node.text_range();
        let on_line = range.intersect(TextRange::new(line, line.max(range.end())))?;

        let code = syntax::tokens_in(&self.file.root, on_line).filter(is_code);
        let first = code
            .filter_map(|it| self.origins.new_offset(it.text_range().end() - TextSize::new(1)))
            .min();

        // The comment after a link of a chain is not about all that precedes it.
        let is_whole =
            range.start() >= line || syntax::is_element(node) || syntax::is_statement(node);
        let closer = || self.origins.new_offset(range.end() - TextSize::new(1));
        first.or_else(|| {
            closer().or_else(|| self.origins.successor(range.start())).filter(|_| is_whole)
        })
    }

    /// A comment that is about `block` goes to the header that the block has now.
    fn home_of_header(&self, comment: &SyntaxToken, block: &SyntaxNode) -> Option<Home> {
        let start = self.start_of(block)?;
        let token = tree::token_containing(&self.revision.new.syntax(), start)?;

        let new_block = token.parent_ancestors().find(|it| it.kind() == BLOCK);
        let colon = new_block.and_then(|it| {
            let mut before = it.siblings_with_tokens(Direction::Prev);
            Some(before.find(|it| it.kind() == COLON)?.text_range().start())
        });

        match colon.filter(|&it| !self.origins.is_untouched(it)) {
            Some(colon) => Some(Home::EndOfLine(colon)),
            None if comments::is_pragma(comment.text()) => Some(Home::Nowhere),
            None => Some(Home::Above(start)),
        }
    }

    /// For a comment whose code is gone: in brackets before what follows it, or else before the edit.
    fn near_change(&self, comment: &SyntaxToken) -> Home {
        let start = comment.text_range().start();
        let changes = self.origins.changes();
        let index = changes.partition_point(|it| it.old.end() <= start);
        let Some(change) = changes.get(index).or(changes.last()) else { return Home::Nowhere };

        let is_in_list = comment.parent().is_some_and(|it| syntax::LISTS.contains(it.kind()));
        let next = syntax::next_code(comment).filter(|_| is_in_list);
        let after = next.and_then(|next| {
            let list = comment.parent()?.text_range();
            let rest =
                syntax::tokens_from(&next).take_while(|it| list.contains_range(it.text_range()));
            rest.filter(|it| !it.kind().is_trivia() && it.kind() != COMMA)
                .find_map(|it| self.origins.new_offset(it.text_range().start()))
        });

        Home::Above(after.unwrap_or(change.new.start()))
    }

    /// Where the code starts that is left of `node`, or that replaces it.
    fn start_of(&self, node: &SyntaxNode) -> Option<TextSize> {
        let start = tree::code_range(node).start();
        self.origins.successor(start).or_else(|| self.survivors_in(node).next())
    }

    /// The new offsets of the code of `node`, in its old order.
    fn survivors_in(&self, node: &SyntaxNode) -> impl Iterator<Item = TextSize> {
        let code = tree::tokens(node).filter(|it| !it.kind().is_trivia());
        code.filter_map(|it| self.origins.new_offset(it.text_range().start()))
    }
}

/// The old comments that an edit has replaced, or whose line it has changed.
pub(crate) fn comments_near_changes(revision: &Revision) -> Vec<SyntaxToken> {
    let root = revision.old.syntax();
    let mut comments = Vec::new();
    let mut done = TextSize::new(0);

    for change in revision.origins.changes() {
        let start = change.old.start().max(done);
        let Some(first) = tree::token_containing(&root, start) else { continue };

        for token in syntax::tokens_from(&first) {
            let range = token.text_range();
            if range.end() > change.old.end() && syntax::has_line_break(token.text()) {
                break;
            }
            if token.kind() == COMMENT && range.start() >= done {
                comments.push(token);
            }
            done = done.max(range.end());
        }
    }
    comments
}

/// The new offsets of the names and literals that stood before `comment` on its line.
pub(crate) fn carried_code_on_line(comment: &SyntaxToken, origins: &Origins) -> Vec<TextSize> {
    let code = code_before_on_line(comment).filter(is_code);
    code.filter_map(|it| origins.new_offset(it.text_range().end() - TextSize::new(1))).collect()
}

/// The tokens before `comment` that end on its line, nearest first.
fn code_before_on_line(comment: &SyntaxToken) -> impl Iterator<Item = SyntaxToken> + use<> {
    let mut has_left_line = false;
    let on_line = tree::tokens_before(comment).take_while(move |token| {
        !std::mem::replace(&mut has_left_line, syntax::has_line_break(token.text()))
    });
    on_line.filter(|it| !it.kind().is_trivia())
}

/// Whether a comment can be about `token`. Keywords and punctuation come and go with the layout.
fn is_code(token: &SyntaxToken) -> bool {
    matches!(
        token.kind(),
        NAME | INT
            | FLOAT
            | IMAGINARY
            | STRING
            | BYTES
            | F_STRING_START
            | TRUE_KW
            | FALSE_KW
            | NONE_KW
    )
}

/// The nodes beside `token`, nearest first.
fn siblings(token: &SyntaxToken, direction: Direction) -> impl Iterator<Item = SyntaxNode> + use<> {
    token.siblings_with_tokens(direction).filter_map(|it| it.into_node())
}
