//! Where Python can be parsed again from.

use tdop::{AstNode, EditError, KindSet, Reparse, TextRange, TextSize, kind_set, tree};

use crate::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken, ast,
    grammar::{self, Parser, PythonGrammar},
    lexer::{self, Indent},
    literal::Quoting,
};

/// Names that the grammar looks at.
const MEANINGFUL_NAMES: [&str; 8] =
    ["match", "case", "type", "lazy", "_", "print", "exec", "__future__"];

/// One more than the length of `finally`, the longest word that joins a line to the one before.
const LONGEST_JOINER: u32 = 8;

impl Parse {
    /// What [`parse`](crate::parse) would give for the text with `new_text` in the place of
    /// `range`. It parses only around the edit, and shares the rest with this tree.
    ///
    /// A range that ends past the text is cut off there, and one that splits a character is
    /// widened to take it whole. [`try_reparse`](Self::try_reparse) refuses those instead. An edit
    /// that would make the text 4 GiB long is ignored.
    ///
    /// ```
    /// use tdop_python::{TextRange, parse};
    ///
    /// let typed = parse("f(a)\ng()\n").reparse(TextRange::empty(3.into()), ", b");
    /// assert!(typed == parse("f(a, b)\ng()\n"));
    /// ```
    #[must_use]
    pub fn reparse(&self, range: TextRange, new_text: &str) -> Parse {
        let reparsed = self
            .try_reparse(range, new_text)
            .or_else(|_| self.try_reparse(tree::clamp(&self.syntax(), range), new_text));
        reparsed.map_or_else(|_| self.clone(), |(parse, _)| parse)
    }

    /// As [`reparse`](Self::reparse), with the range of the new text outside which the tree has
    /// not changed.
    ///
    /// # Errors
    /// If `range` ends past the text or splits a character, or the text would be 4 GiB long.
    pub fn try_reparse(
        &self,
        range: TextRange,
        new_text: &str,
    ) -> Result<(Parse, TextRange), EditError> {
        self.0
            .try_reparse_repaired::<PythonGrammar>(range, new_text)
            .map(|(parse, changed)| (Parse(parse), changed))
    }
}

impl Reparse for PythonGrammar {
    const CONTAINERS: &'static KindSet<SyntaxKind> = &kind_set![MODULE, BLOCK, CASE_BLOCK];
    const END: SyntaxKind = DEDENT;

    fn parse(text: &str) -> tdop::Parse<SyntaxKind> {
        crate::parse::parse_in_stages(text, || ()).0
    }

    fn resume<'t>(first: Option<&SyntaxNode>, text: &'t str) -> Option<Parser<'t>> {
        let Some(first) = first else { return Some(Parser::new(PythonGrammar, lexer::lex(text))) };
        let blocks = first.ancestors().filter(|it| matches!(it.kind(), BLOCK | CASE_BLOCK));
        let mut indents = blocks.map(|block| indent_of(&block)).collect::<Option<Vec<_>>>()?;
        indents.reverse();
        Some(Parser::new(PythonGrammar, lexer::resume(text, &indents)))
    }

    fn item(container: SyntaxKind, p: &mut Parser<'_>) {
        if container == CASE_BLOCK { grammar::case_line(p) } else { grammar::statement_line(p) }
    }

    fn boundary(item: &SyntaxNode) -> Option<TextSize> {
        let is_line = item.kind() == CASE_CLAUSE
            || item.kind() != ERROR_STMT && ast::Stmt::KINDS.contains(item.kind());
        let first = tree::first_token(item).filter(|_| is_line)?;
        let starts_line = tree::tokens_before(&first).next().is_none_or(|it| it.kind() == NEWLINE);
        let is_first = item.prev_sibling().is_none();
        // The first line of a stray block decides whether that holds cases.
        if !starts_line
            || is_first && item.parent()?.parent().is_some_and(|it| it.kind() == ERROR_STMT)
        {
            return None;
        }
        // With no statement before it, whatever it becomes stays a line of this block. Seven equal
        // marks would make a conflict marker of it, but no statement starts with one of those.
        Some(if is_first {
            1.into()
        } else {
            (first.text_range().len() + TextSize::new(1)).min(LONGEST_JOINER.into())
        })
    }

    fn is_same_token(token: &SyntaxToken, new: &str) -> bool {
        let old = token.text();
        let (previous, next) =
            (|| tree::tokens_before(token).next(), || tree::tokens_after(token).next());
        let follows_code = || previous().is_some_and(|it| it.kind() != BOM);
        let only = |text: &str, allowed: &[u8]| text.bytes().all(|byte| allowed.contains(&byte));
        match token.kind() {
            NAME => {
                [old, new].iter().all(|name| {
                    name.is_ascii() && ast::Name::is_valid(name) && !MEANINGFUL_NAMES.contains(name)
                }) && token.parent().is_some_and(|it| it.kind() != INTERPOLATION)
                    && next().is_none_or(|it| !it.text().starts_with(['"', '\'']))
            }
            COMMENT => new.starts_with('#') && !new.contains(['\n', '\r', '\0']),
            WHITESPACE => only(old, b" ") && only(new, b" ") && follows_code(),
            NEWLINE => {
                let indentation = |text: &str| text.rsplit(['\n', '\r']).next().map(str::to_owned);
                [old, new].iter().all(|text| only(text, b" \t\r\n"))
                    && old.as_bytes()[0] == new.as_bytes()[0]
                    && indentation(old) == indentation(new)
                    && follows_code()
            }
            STRING => {
                let is_plain = token.parent_ancestors().all(|it| it.kind() != F_STRING);
                is_plain
                    && Quoting::read(old.as_bytes()) == Quoting::read(new.as_bytes())
                    && old.as_bytes()[0] == new.as_bytes()[0]
                    && lexer::is_one_string(new)
            }
            _ => false,
        }
    }
}

/// The indentation of a block's first line; `None` for a block on the line of its header.
fn indent_of(block: &SyntaxNode) -> Option<Indent> {
    let first = tree::token_containing(block, tree::code_range(block).start())?;
    tree::tokens_before(&first)
        .next()
        .filter(|it| it.kind() == NEWLINE)
        .map(|it| Indent::after(it.text().as_bytes()))
}
