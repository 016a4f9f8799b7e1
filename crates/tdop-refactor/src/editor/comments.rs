//! Adding, changing and removing comments.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxToken, ast,
};

use super::Editor;
use crate::{Error, Result, syntax};

impl Editor {
    /// Gives a comment another text. An empty one removes it, with its line if it has one of its own.
    ///
    /// # Errors
    /// If `old` or `new` is not a comment, or `old` is not of this tree.
    pub fn replace_comment(&mut self, old: &SyntaxToken, new: &str) -> Result<()> {
        let range = old.text_range();
        old.parent().map(|it| self.own(&it).map(drop)).transpose()?;
        if old.kind() != COMMENT {
            return Err(Error::misfit(range, "this is not a comment"));
        }

        self.drop_comments_in(range);
        if !new.is_empty() {
            self.edit(range, checked(new)?);
        } else if self.file.text[self.file.line_start(range.start()).into()..range.start().into()]
            .trim()
            .is_empty()
        {
            let next_line = self.file.line_end(range.end()).next_line;
            self.edit(TextRange::new(self.file.line_start(range.start()), next_line), "");
        } else {
            self.edit(self.file.with_its_space(range), "");
        }
        Ok(())
    }

    /// Puts `comment` at the end of the line on which `node` ends, after any that is there. A
    /// compound statement gets it after its header.
    ///
    /// # Errors
    /// If `comment` is not one, or `node` is not of this tree.
    pub fn add_comment(
        &mut self,
        node: &impl AstNode<Kind = SyntaxKind>,
        comment: &str,
    ) -> Result<()> {
        let node = self.own(node.syntax())?;
        let colon = node.children_with_tokens().find(|it| it.kind() == COLON);
        let end = match colon
            .filter(|_| syntax::is_compound(node) || node.children().any(|it| it.kind() == BLOCK))
        {
            Some(colon) => colon.text_range().end(),
            None => tree::code_range(node).end(),
        };

        // A string or a backslash may carry the line on.
        let ends_line = |it: &SyntaxToken| {
            it.kind() == NEWLINE
                && !it.parent_ancestors().any(|it| ast::FString::KINDS.contains(it.kind()))
        };
        let whole = self.file.root.text_range();
        let mut later = syntax::tokens_in(&self.file.root, TextRange::new(end, whole.end()));
        let line_end = later.find(ends_line).map_or(whole.end(), |it| it.text_range().start());

        let before = self.file.text[..line_end.into()].trim_end_matches([' ', '\t']);
        let place = TextRange::empty(tdop::TextSize::of(before));
        self.edit(place, format!("  {}", checked(comment)?));
        Ok(())
    }
}

fn checked(comment: &str) -> Result<&str> {
    match comment.starts_with('#') && !comment.contains(['\n', '\r', '\0']) {
        true => Ok(comment),
        false => {
            Err(Error::InvalidCode(format!("{comment:?} is not one line that starts with `#`")))
        }
    }
}
