//! Inserting, removing and replacing the statements of a block.

use tdop::{Direction, TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode};

use super::{
    queue::{Change, Changes},
    removal::Removals,
};
use crate::{
    Code, Result, comments,
    draft::{Draft, Splice},
    file::File,
    fit,
    revision::Dropped,
    syntax,
};

/// The statements that share a line, each with what happens to it.
struct Line {
    statements: Vec<SyntaxNode>,
    changes: Vec<Change>,
}

/// What a line holds after the edits.
enum Item {
    Kept(TextRange),
    New(Code),
}

struct Block<'b> {
    file: &'b File,
    node: &'b SyntaxNode,
    dropped: &'b Dropped,
    indent: String,
    is_inline: bool,
    splices: Vec<Splice>,
}

pub(super) fn resolve(
    file: &File,
    node: &SyntaxNode,
    mut changes: Changes,
    dropped: &Dropped,
) -> Result<Vec<Splice>> {
    let indent = file.block_indent(node);
    let mut block = Block {
        file,
        node,
        dropped,
        indent,
        is_inline: syntax::is_inline(node),
        splices: Vec::new(),
    };

    if !changes.filling.is_empty() {
        let text = block.on_own_lines(&changes.filling)?;
        block.splices.push(append_to_file(file, text));
    }
    add_pass_if_needed(node, &mut changes)?;

    let mut removals = Removals::new(file, node);
    for statements in logical_lines(node, &changes) {
        let changes = statements.iter().map(|it| changes.take(it)).collect();
        block.resolve_line(Line { statements, changes }, &mut removals)?;
    }

    block.splices.extend(removals.finish());
    Ok(block.splices)
}

impl Block<'_> {
    fn resolve_line(&mut self, mut line: Line, removals: &mut Removals<'_>) -> Result<()> {
        if line.changes.iter().all(Change::is_none) {
            return Ok(());
        }

        let is_gone = line.changes.iter().all(|it| it.is_removed);
        let comment = line.comment(self.file);
        let going = comment.filter(|&it| is_gone && self.goes_with_its_line(it));
        let staying = comment.filter(|_| going.is_none());

        if !self.is_inline {
            self.insert_own_lines(&mut line, staying.is_some())?;
        }
        if !line.changes.iter().all(Change::is_removal) {
            return self.rewrite_line(line, going);
        }

        match staying {
            Some(comment) => {
                self.splices.push(Splice::new(TextRange::new(line.start(), comment.start()), ""))
            }
            None => removals.add(line.first(), line.end()),
        }
        Ok(())
    }

    /// Puts what goes before or after a whole line on lines of its own, outside its comments.
    fn insert_own_lines(&mut self, line: &mut Line, has_comment: bool) -> Result<()> {
        // The comment of a removed statement must not end up on a new one.
        let line_stays = |change: &&mut Change| has_comment || change.instead.is_none();
        let line_end = self.file.style.line_end;

        let first = line.changes.first_mut().filter(line_stays);
        let before = first.map(|it| std::mem::take(&mut it.before)).unwrap_or_default();
        if !before.is_empty() {
            let are_imports = before.iter().flat_map(Code::nodes).all(syntax::is_import);
            let start = match are_imports {
                true => comments::start_for_imports(self.file, line.first()),
                false => comments::start_with_comments(self.file, line.first()),
            };
            self.splices
                .push(Splice::insert(start, self.on_own_lines(&before)?.between("", line_end)));
        }

        let last = line.changes.last_mut().filter(line_stays);
        let after = last.map(|it| std::mem::take(&mut it.after)).unwrap_or_default();
        if !after.is_empty() {
            let end = self.file.line_end(line.end()).end;
            self.splices
                .push(Splice::insert(end, self.on_own_lines(&after)?.between(line_end, "")));
        }
        Ok(())
    }

    /// Each stretch between two statements that stay is rewritten as one splice.
    fn rewrite_line(&mut self, mut line: Line, going_comment: Option<TextRange>) -> Result<()> {
        let was_shared =
            self.is_inline || line.changes.iter().filter(|it| !it.is_continuation).count() > 1;
        let items = line.take_items();
        let is_shared = was_shared && items.iter().all(Item::fits_in_line);
        let separator =
            if is_shared { "; ".to_owned() } else { self.file.line_break(&self.indent) };

        let opens_block = self.is_inline && !is_shared;
        let mut start = if opens_block { self.header_end() } else { line.start() };
        let mut text = Draft::from(if opens_block { &*separator } else { "" });

        let last_end = line.last().text_range().end();
        let end = match going_comment {
            Some(comment) => comment.end(),
            None if items.last().is_some_and(Item::can_precede_semicolon) => last_end,
            None => line.end(),
        };

        for (index, item) in items.into_iter().enumerate() {
            text.push(if index == 0 { "" } else { &separator });
            match item {
                Item::New(code) => text.push(fit::as_statements(&code, &self.indent, self.file)?),
                Item::Kept(range) => {
                    self.rewrite_gap(
                        TextRange::new(start, range.start()),
                        std::mem::take(&mut text),
                    );
                    start = range.end();
                }
            }
        }

        if start < last_end || !text.is_empty() {
            self.splices.push(Splice::new(TextRange::new(start, end), text));
        }
        Ok(())
    }

    fn goes_with_its_line(&self, comment: TextRange) -> bool {
        comments::is_pragma(&self.file.text[comment]) || self.dropped.has(comment)
    }

    /// A semicolon that stays keeps the spaces around it.
    fn rewrite_gap(&mut self, gap: TextRange, text: Draft) {
        let old = &self.file.text[gap];
        let is_same_semicolon = text.text() == "; " && old.trim() == ";";
        if !is_same_semicolon && old != text.text() {
            self.splices.push(Splice::new(gap, text));
        }
    }

    /// Where the colon before an inline block ends.
    fn header_end(&self) -> TextSize {
        let space = self.node.prev_sibling_or_token().filter(|it| it.kind() == WHITESPACE);
        space.map_or(self.node.text_range(), |it| it.text_range()).start()
    }

    /// Indented lines, without the last line ending. An empty code is a blank line.
    fn on_own_lines(&self, codes: &[Code]) -> Result<Draft> {
        let mut text = Draft::default();
        for (index, code) in codes.iter().enumerate() {
            text.push(if index == 0 { "" } else { self.file.style.line_end });
            if !code.is_empty() {
                text.push(&self.indent);
                text.push(fit::as_statements(code, &self.indent, self.file)?);
            }
        }
        Ok(text)
    }
}

impl Line {
    fn first(&self) -> &SyntaxNode {
        &self.statements[0]
    }

    fn last(&self) -> &SyntaxNode {
        &self.statements[self.statements.len() - 1]
    }

    fn start(&self) -> TextSize {
        self.first().text_range().start()
    }

    /// The end of the last statement, or of the semicolon after it.
    fn end(&self) -> TextSize {
        let mut after = self.last().siblings_with_tokens(Direction::Next).skip(1);
        let semicolon =
            after.find(|it| it.kind() != WHITESPACE).filter(|it| it.kind() == SEMICOLON);
        semicolon.map_or(self.last().text_range(), |it| it.text_range()).end()
    }

    fn comment(&self, file: &File) -> Option<TextRange> {
        let line_end = file.line_end(self.end()).end;
        let rest = file.text[TextRange::new(self.end(), line_end)].trim_start();
        rest.starts_with('#').then(|| TextRange::new(line_end - TextSize::of(rest), line_end))
    }

    fn take_items(&mut self) -> Vec<Item> {
        let new = |codes: Vec<Code>| codes.into_iter().filter(|it| !it.is_empty()).map(Item::New);

        let mut items = Vec::new();
        for (statement, change) in self.statements.iter().zip(self.changes.drain(..)) {
            items.extend(new(change.before));
            match change.instead {
                Some(codes) => items.extend(new(codes)),
                None => items.push(Item::Kept(statement.text_range())),
            }
            items.extend(new(change.after));
        }
        items
    }
}

impl Item {
    fn fits_in_line(&self) -> bool {
        match self {
            Item::Kept(_) => true,
            Item::New(code) => code.fits_in_line(),
        }
    }

    /// Whether it is new code after which a semicolon that ends the line can stay.
    fn can_precede_semicolon(&self) -> bool {
        let Item::New(code) = self else { return false };
        code.nodes().last().is_some_and(|it| !syntax::is_compound(it)) && !code.ends_in_comment()
    }
}

/// The statements of `block`, grouped by the line that they share. Lines that are replaced as one
/// count as one.
fn logical_lines(block: &SyntaxNode, changes: &Changes) -> Vec<Vec<SyntaxNode>> {
    let mut lines: Vec<Vec<SyntaxNode>> = Vec::new();
    let mut has_line_ended = true;

    for child in block.children_with_tokens() {
        has_line_ended |= child.kind() == NEWLINE;
        let Some(statement) = child.into_node() else { continue };

        let is_continuation = changes.get(&statement).is_some_and(|it| it.is_continuation);
        match lines.last_mut() {
            Some(line) if !has_line_ended || is_continuation => line.push(statement),
            _ => lines.push(vec![statement]),
        }
        has_line_ended = false;
    }
    lines
}

/// Puts `pass` in the place of the first statement, if the block would be left empty or if a
/// string would move up to become a docstring.
fn add_pass_if_needed(block: &SyntaxNode, changes: &mut Changes) -> Result<()> {
    let Some(first) = block.first_child() else { return Ok(()) };
    let stays = |it: &SyntaxNode| !changes.get(it).is_some_and(Change::leaves_no_code);

    let is_needed = match block.children().find(stays) {
        None => block.kind() == BLOCK,
        Some(next) => {
            next != first
                && syntax::takes_docstring(block)
                && syntax::is_plain_string(&next)
                && changes.get(&next).is_none_or(|it| it.before.is_empty())
        }
    };

    if is_needed {
        changes.entry(&first).instead.get_or_insert_default().push(Code::new("pass")?);
    }
    Ok(())
}

/// Adds lines to a file that has no statement.
pub(super) fn append_to_file(file: &File, lines: Draft) -> Splice {
    let end = TextSize::of(&file.text);
    let line_end = file.style.line_end;

    let last_line = TextRange::new(file.line_start(end), end);
    if file.text[last_line].trim().is_empty() {
        return Splice::new(last_line, lines.between("", line_end));
    }
    Splice::insert(end, lines.between(line_end, line_end))
}
