//! Writing the statements of a template in the layout of the matched code's.

use tdop::{TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use super::{Printer, Spacing, shifted};
use crate::{Error, Result, draft::Draft, fit, holes::Hole, syntax, template::outline::PartId};

/// A statement of the block that is being written, or all that a match inside a run has become.
struct Statement {
    text: Draft,
    /// The statements of the file that it is or replaces.
    old: Vec<SyntaxNode>,
    /// Its part of the template, unless it is in the middle of a run.
    part: Option<PartId>,
    fits_in_line: bool,
    is_captured_docstring: bool,
}

impl Printer<'_> {
    pub(super) fn outermost_statements(&mut self, indent: &str) -> Result<Draft> {
        let statements = self.statements(PartId::ROOT, indent)?;
        let separators = self.separators(&statements, indent);

        // The template's own comments before its first statement and after its last.
        let whole = self.template[PartId::ROOT].range;
        let code = self.template[PartId::ROOT].children.iter().map(|&it| self.template[it].range);
        let code = code.reduce(TextRange::cover).unwrap_or(TextRange::empty(whole.end()));
        let [before, after] = self.template_comments(PartId::ROOT, whole, code, indent);

        Ok(join(statements, separators).between(before, after))
    }

    /// All that follows the colon which ends `header`.
    pub(super) fn body(&mut self, id: PartId, header: &Draft, outer: &str) -> Result<Draft> {
        let old = self.alignment.twin(id).and_then(|it| self.matched.code.node(it)).cloned();
        let indent = format!("{outer}{}", self.indent_unit(old.as_ref()));

        let mut statements = self.statements(id, &indent)?;
        let [comments, _] = self.block_comments(id, &indent);
        if let Some(first) = statements.first_mut().filter(|_| !comments.is_empty()) {
            first.text = std::mem::take(&mut first.text).between(comments, "");
            first.fits_in_line = false;
        }
        if self.template.syntax(id).is_some_and(|it| syntax::takes_docstring(&it)) {
            keep_docstring_first(&mut statements);
        }
        if statements.is_empty() {
            statements.push(Statement::new("pass".into(), true));
        }
        let separators = self.separators(&statements, &indent);

        let was_inline =
            old.clone().or(self.template.syntax(id)).is_some_and(|it| syntax::is_inline(&it));
        let is_inline = was_inline
            && statements.iter().all(|it| it.fits_in_line)
            && separators.iter().all(|it| !syntax::has_line_break(it.text()));

        let head = match self.comment_on_header(id) {
            Some(comment) => format!("{comment}{}", self.file.line_break(&indent)).into(),
            None => self.head(old.as_ref(), header, &statements[0], is_inline, &indent),
        };
        let tail = self.tail(id, old.as_ref(), &statements[statements.len() - 1], &indent);
        Ok(join(statements, separators).between(head, tail))
    }

    /// What a block adds to the indentation: as much as its twin does, or else the file's unit.
    fn indent_unit(&self, old: Option<&SyntaxNode>) -> String {
        let own = old.filter(|it| !syntax::is_inline(it)).and_then(|block| {
            let outer = layout::indentation(&block.parent()?);
            Some(layout::indentation(block).strip_prefix(&outer)?.to_owned())
        });
        own.filter(|it| !it.is_empty()).unwrap_or_else(|| self.file.style.indent.clone())
    }

    fn statements(&mut self, block: PartId, indent: &str) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        for &child in &self.template[block].children {
            let start = statements.len();
            match self.template.hole(child) {
                Some(hole) => statements.extend(self.captured_statements(child, hole, indent)?),
                None => statements.extend(self.own_statement(child, indent)?),
            }

            if let Some(first) = statements.get_mut(start) {
                first.part = Some(child);
            }
        }
        Ok(statements)
    }

    fn captured_statements(
        &mut self,
        id: PartId,
        hole: &Hole,
        indent: &str,
    ) -> Result<Vec<Statement>> {
        let pieces = self.pieces(id, hole)?;
        if pieces.len() > 1 && pieces.iter().any(|it| it.old.iter().any(syntax::is_element)) {
            let why = "only statements or an expression can replace a statement";
            return Err(Error::InvalidCode(format!("`{}` cannot be filled: {why}", hole)));
        }

        let mut statements = Vec::new();
        for piece in pieces.into_iter().filter(|it| !it.code.is_empty()) {
            let text = fit::as_statements(&piece.code, indent, self.file)?;
            let old: Vec<_> = piece.old.into_iter().filter(syntax::is_statement).collect();

            let is_captured_docstring = old.first().is_some_and(syntax::is_docstring);
            statements.push(Statement {
                old,
                is_captured_docstring,
                ..Statement::new(text, piece.code.fits_in_line())
            });
        }
        Ok(statements)
    }

    /// `None` for an import or a `del` whose runs are all empty.
    fn own_statement(&mut self, id: PartId, indent: &str) -> Result<Option<Statement>> {
        let mut text = self.part(id, indent)?;
        let kind = self.template.node(id).map(SyntaxNode::kind);

        let last_word = text.text().split_whitespace().next_back();
        if matches!(
            (kind, last_word),
            (Some(IMPORT_STMT | IMPORT_FROM_STMT), Some("import")) | (Some(DEL_STMT), Some("del"))
        ) {
            return Ok(None);
        }

        let old = self.alignment.slot(id).and_then(|it| self.matched.code.node(it)).cloned();
        if let Some(old) = &old {
            text = text.replacing(old.text_range().start());
        }

        let fits_in_line =
            kind != Some(CASE_CLAUSE) && !self.template.node(id).is_some_and(syntax::is_compound);
        Ok(Some(Statement { old: old.into_iter().collect(), ..Statement::new(text, fits_in_line) }))
    }

    fn separators(&self, statements: &[Statement], indent: &str) -> Vec<Draft> {
        statements.windows(2).map(|pair| self.separator(&pair[0], &pair[1], indent)).collect()
    }

    fn separator(&self, left: &Statement, right: &Statement, indent: &str) -> Draft {
        if let Some(part) = right.part.filter(|&it| self.has_own_spacing(it)) {
            return self.template_gap(self.template.gap_before(part), part, indent);
        }

        let can_share_line = left.fits_in_line && right.fits_in_line;
        let old = right.old.first().and_then(|old| {
            let gap = self.old_separator(left.old.last(), old)?;
            let is_usable = can_share_line || syntax::has_line_break(gap.text());
            is_usable.then(|| shifted(gap, &layout::indentation(old), indent))
        });

        let own = right
            .part
            .map(|it| self.template.gap_before(it))
            .filter(|it| it.trim() == ";" && can_share_line);
        old.or(own.map(Draft::from)).unwrap_or_else(|| self.file.line_break(indent).into())
    }

    /// Whether the template has comments or blank lines before a statement that the pattern lacks.
    fn has_own_spacing(&self, statement: PartId) -> bool {
        let own = Spacing::of(self.template.gap_before(statement));
        let in_pattern = self
            .alignment
            .slot(statement)
            .map(|it| Spacing::of(self.matched.pattern.gap_before(it)));

        own > Spacing::of("\n") && in_pattern.is_none_or(|it| own > it)
    }

    /// All between the two if they were neighbours, or else the blank lines and comments above `right`.
    fn old_separator(&self, left: Option<&SyntaxNode>, right: &SyntaxNode) -> Option<Draft> {
        let start = right.text_range().start();
        if start <= self.matched.range.start() {
            return None;
        }

        let Some(previous) = right.prev_sibling() else {
            let comments = TextRange::new(right.parent()?.text_range().start(), start);
            let line_break = self.file.line_break(&layout::indentation(right));
            return Some(self.file.copy(comments).between(line_break, ""));
        };

        let end = previous.text_range().end();
        let from = if left == Some(&previous) { end } else { self.file.line_end(end).end };
        (from < start).then(|| self.file.copy(TextRange::new(from, start)))
    }

    /// What goes between a colon and its block: what the matched code has between the same two.
    fn head(
        &self,
        old: Option<&SyntaxNode>,
        header: &Draft,
        first: &Statement,
        is_inline: bool,
        indent: &str,
    ) -> Draft {
        let block = old.filter(|it| syntax::is_inline(it) == is_inline);
        let colon_end = block.and_then(colon_end).filter(|&it| header.old_end() == Some(it));
        let Some((block, colon_end)) = block.zip(colon_end) else {
            return if is_inline { " ".into() } else { self.file.line_break(indent).into() };
        };

        let same_first = block.first_child().filter(|it| first.old.first() == Some(it));
        let end = same_first.map_or(block.text_range(), |it| it.text_range()).start();
        shifted(self.file.copy(TextRange::new(colon_end, end)), &layout::indentation(block), indent)
    }

    /// The template's comment after the colon before `block`, with the spaces before it.
    fn comment_on_header(&self, block: PartId) -> Option<&str> {
        self.template.gap_before(block).lines().next().filter(|it| it.contains('#'))
    }

    /// The comments that end a block: the template's, or the matched code's after the same statement.
    fn tail(&self, id: PartId, old: Option<&SyntaxNode>, last: &Statement, indent: &str) -> Draft {
        let [_, own] = self.block_comments(id, indent);
        let same_last =
            old.and_then(SyntaxNode::last_child).filter(|it| last.old.last() == Some(it));

        match old.zip(same_last).filter(|_| own.is_empty()) {
            Some((block, statement)) => {
                let rest = TextRange::new(statement.text_range().end(), block.text_range().end());
                let has_semicolon = self.file.text[rest].trim_start().starts_with(';');
                if has_semicolon && !last.fits_in_line {
                    return own;
                }
                shifted(self.file.copy(rest), &layout::indentation(block), indent)
            }
            None => own,
        }
    }

    fn block_comments(&self, id: PartId, indent: &str) -> [Draft; 2] {
        let block = &self.template[id];
        let code =
            block.children.iter().map(|&it| self.template[it].range).reduce(TextRange::cover);
        self.template_comments(id, block.range, code.unwrap_or(block.range), indent)
    }

    /// What the template has in `whole` before and after `code`, if that has a comment.
    fn template_comments(
        &self,
        block: PartId,
        whole: TextRange,
        code: TextRange,
        indent: &str,
    ) -> [Draft; 2] {
        let part = self.template[block].children.first().copied().unwrap_or(block);
        let before = TextRange::new(whole.start(), code.start());
        let after = TextRange::new(code.end(), whole.end().max(code.end()));

        [before, after].map(|range| match &self.template.file.text[range] {
            text if text.contains('#') => self.template_gap(text, part, indent),
            _ => Draft::default(),
        })
    }
}

impl Statement {
    fn new(text: Draft, fits_in_line: bool) -> Self {
        Statement { text, old: Vec::new(), part: None, fits_in_line, is_captured_docstring: false }
    }
}

/// What a template puts at the start of a body goes below its docstring.
fn keep_docstring_first(statements: &mut [Statement]) {
    let Some(index) = statements.iter().position(|it| it.is_captured_docstring) else { return };
    if index > 0 && !is_string(&statements[0]) {
        statements[..=index].rotate_right(1);
    }
}

fn is_string(statement: &Statement) -> bool {
    let code = crate::Code::new(statement.text.text());
    code.is_ok_and(|it| it.nodes().first().is_some_and(syntax::is_plain_string))
}

fn colon_end(block: &SyntaxNode) -> Option<TextSize> {
    let mut before = block.siblings_with_tokens(tdop::Direction::Prev);
    Some(before.find(|it| it.kind() == COLON)?.text_range().end())
}

fn join(statements: Vec<Statement>, separators: Vec<Draft>) -> Draft {
    let mut separators = separators.into_iter();

    let mut text = Draft::default();
    for statement in statements {
        text.push(statement.text);
        text.push(separators.next().unwrap_or_default());
    }
    text
}
