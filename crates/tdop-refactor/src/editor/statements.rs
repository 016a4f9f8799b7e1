//! Inserting, removing and replacing statements.

use tdop::{EditError, TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode};

use super::{
    Change, Changes, Editor,
    expressions::lost_comments,
    lines::{end_with_semicolon, is_inline, logical_lines, without_line_end},
};
use crate::{Code, Error, Result, code::is_compound};

/// What a line holds after the edits.
enum Item {
    Kept(TextRange),
    New(Code),
}

impl Editor {
    pub(crate) fn replace_statements(&mut self, old: &[SyntaxNode], new: Code) -> Result<()> {
        let Some((first, rest)) = old.split_first() else {
            return Err(Error::misfit(TextRange::default(), "there is no statement to replace"));
        };
        if !new.are_statements() && new.as_expr().is_none() {
            return Err(Error::misfit(
                first.text_range(),
                "only statements or an expression can replace a statement",
            ));
        }
        let mut lost = lost_comments(old, &new);
        let new = self.with_header_comment(first, new, &mut lost)?;
        let comments = Code::statements(&lost.join("\n"), "")?;
        self.take(
            first,
            [comments, new].into_iter().filter(|code| !code.range().is_empty()).collect(),
        )?;
        rest.iter().try_for_each(|statement| self.take(statement, Vec::new()))
    }

    /// A comment on a header is often a pragma, so it moves from `lost` to the new header.
    fn with_header_comment(
        &self,
        old: &SyntaxNode,
        new: Code,
        lost: &mut Vec<String>,
    ) -> Result<Code> {
        let header_end = |statement: &SyntaxNode| {
            let colon =
                statement.children_with_tokens().find(|it| it.kind() == COLON)?.into_token()?;
            Some((tree::tokens_after(&colon).find(|it| it.kind() != WHITESPACE)?, colon))
        };
        let comment =
            header_end(old).and_then(|(after, _)| lost.iter().position(|it| it == after.text()));
        let colon =
            new.nodes().first().and_then(header_end).filter(|(after, _)| after.kind() == NEWLINE);
        let Some((comment, (_, colon))) = comment.zip(colon) else { return Ok(new) };
        let header = format!(":  {}", lost.remove(comment));
        Code::statements(
            &new.render_with("", self.style(), |token| (*token == colon).then(|| header.clone())),
            "",
        )
    }

    pub(super) fn remove_decorator(&mut self, decorator: &SyntaxNode) {
        let end = decorator.text_range().end();
        let mut after = decorator.siblings_with_tokens(tdop::Direction::Next).skip(1);
        let next = after
            .find(|it| !matches!(it.kind(), WHITESPACE | NEWLINE))
            .map_or(end, |it| it.text_range().start());
        self.edit(TextRange::new(decorator.text_range().start(), next), "");
    }

    pub(super) fn resolve_block(&mut self, block: &SyntaxNode, mut changes: Changes) -> Result<()> {
        if let Some(outer) =
            self.unwrapped.iter().find(|it| block.ancestors().any(|around| around == **it))
        {
            return Err(EditError::Conflict(outer.text_range(), block.text_range()).into());
        }
        if !changes.filling.is_empty() {
            let text = self.lines_of(&changes.filling, "")?;
            self.append_to_file(&text);
        }
        keep_a_body(block, &mut changes)?;
        let (lines, indent) = (logical_lines(block), self.block_indent(block));
        // Lines that go, from the start of the first to the start of the line after the last.
        let mut run: Option<(TextRange, bool)> = None;
        for (number, line) in lines.iter().enumerate() {
            let mut each: Vec<_> =
                line.iter().map(|it| changes.children.remove(&it.index())).collect();
            let is_gone = |it: &Option<Change>| {
                it.as_ref().is_some_and(|it| {
                    it.before.is_empty()
                        && it.after.is_empty()
                        && it.instead.as_ref().is_some_and(Vec::is_empty)
                })
            };
            let (start, end) =
                (line[0].text_range().start(), end_with_semicolon(&line[line.len() - 1]));
            if each.iter().all(Option::is_none) {
                continue;
            }
            let (line_end, next_line) = self.line_end(end);
            let rest = self.text()[TextRange::new(end, line_end)].trim_start();
            let (rest_is_comment, rest_start) =
                (rest.starts_with('#'), line_end - TextSize::of(rest));
            if !is_inline(block) {
                self.insert_own_lines(line, &mut each, &indent, rest_is_comment)?;
            }
            if !each.iter().all(is_gone) {
                self.rewrite_line(block, line, &mut each, &indent)?;
            } else if rest_is_comment {
                self.edit(TextRange::new(start, rest_start), "");
            } else {
                let whole = TextRange::new(self.logical_start(start), next_line);
                match run.take() {
                    Some((range, first))
                        if self.blank_lines_after(range.end()).contains(&whole.start()) =>
                    {
                        run = Some((range.cover(whole), first))
                    }
                    earlier => {
                        earlier
                            .into_iter()
                            .for_each(|(range, first)| self.remove_lines(range, first, false));
                        run = Some((
                            whole,
                            number == 0
                                && line[0]
                                    .prev_sibling_or_token()
                                    .is_none_or(|it| it.kind() == BOM),
                        ));
                    }
                }
            }
        }
        if let Some((range, first)) = run {
            self.remove_lines(range, first, range.end() >= block.text_range().end());
        }
        Ok(())
    }

    /// Removes whole lines, and of the blank lines around them all but the longer run.
    fn remove_lines(&mut self, lines: TextRange, starts_block: bool, ends_block: bool) {
        let (before, after) =
            (self.blank_lines_before(lines.start()), self.blank_lines_after(lines.end()));
        let range = match () {
            _ if ends_block => lines.cover_offset(before[before.len() - 1]),
            _ if starts_block => lines.cover_offset(after[after.len() - 1]),
            _ => lines.cover_offset(after[before.len().min(after.len()) - 1]),
        };
        // What an outer block adds after this one is placed before the last line end.
        let earlier = without_line_end(&self.text()[..range.start().into()]);
        let last = self.text()[range].trim_end_matches(['\n', '\r']);
        match earlier.filter(|_| ends_block) {
            Some(earlier) => self.edit(
                TextRange::new(TextSize::of(earlier), range.start() + TextSize::of(last)),
                "",
            ),
            None => self.edit(range, ""),
        }
    }

    fn rewrite_line(
        &mut self,
        block: &SyntaxNode,
        line: &[SyntaxNode],
        changes: &mut [Option<Change>],
        indent: &str,
    ) -> Result<()> {
        let (start, last) = (line[0].text_range().start(), &line[line.len() - 1]);
        let (inline, line_end) = (is_inline(block), self.style().line_end);
        let mut items = Vec::new();
        for (statement, change) in line.iter().zip(changes) {
            let Change { before, instead, after } = change.take().unwrap_or_default();
            let own = instead.map_or(vec![Item::Kept(statement.text_range())], |it| {
                it.into_iter().map(Item::New).collect()
            });
            items.extend(
                before
                    .into_iter()
                    .map(Item::New)
                    .chain(own)
                    .chain(after.into_iter().map(Item::New)),
            );
        }
        items.retain(|item| !matches!(item, Item::New(code) if code.range().is_empty()));
        let fits = |item: &Item| !matches!(item, Item::New(code) if !code.fits_in_line());
        let shares = (inline || line.len() > 1) && items.iter().all(fits);
        let separator = if shares { "; ".to_owned() } else { format!("{line_end}{indent}") };
        let keeps_semicolon = matches!(items.last(), Some(Item::New(code)) if code.nodes().last().is_some_and(|it| !is_compound(it)) && code.comments().next().is_none());
        // Each stretch between two statements that stay is rewritten as one edit.
        let opens = inline && !shares;
        let header_end = block
            .prev_sibling_or_token()
            .filter(|it| it.kind() == WHITESPACE)
            .map_or(start, |it| it.text_range().start());
        let (mut from, mut text, mut is_first) = if opens {
            (header_end, separator.clone(), true)
        } else {
            (start, String::new(), true)
        };
        for item in items {
            text += if std::mem::take(&mut is_first) { "" } else { &separator };
            match item {
                Item::New(code) => text += &self.statement_text(&code, indent)?,
                Item::Kept(range) => {
                    let gap =
                        TextRange::new(std::mem::replace(&mut from, range.end()), range.start());
                    let is_as_it_was =
                        shares && text == separator && self.text()[gap].trim() == ";";
                    if !is_as_it_was && self.text()[gap] != text {
                        self.edit(gap, text.clone());
                    }
                    text.clear();
                }
            }
        }
        if from < last.text_range().end() || !text.is_empty() {
            let end =
                if keeps_semicolon { last.text_range().end() } else { end_with_semicolon(last) };
            self.edit(TextRange::new(from, end), text);
        }
        Ok(())
    }

    /// Puts what goes before or after a whole line on lines of its own, outside its comments.
    fn insert_own_lines(
        &mut self,
        line: &[SyntaxNode],
        changes: &mut [Option<Change>],
        indent: &str,
        has_comment: bool,
    ) -> Result<()> {
        let line_end = self.style().line_end;
        // The comment of a removed statement must not end up on a new one.
        let line_stays = |change: &Change| has_comment || change.instead.is_none();
        if let Some(Some(first)) = changes.first_mut()
            && line_stays(first)
            && !first.before.is_empty()
        {
            let text = self.lines_of(&std::mem::take(&mut first.before), indent)?;
            self.edit(TextRange::empty(self.start_with_comments(&line[0])), text + line_end);
        }
        if let Some(Some(last)) = changes.last_mut()
            && line_stays(last)
            && !last.after.is_empty()
        {
            let text = self.lines_of(&std::mem::take(&mut last.after), indent)?;
            let (end, _) = self.line_end(end_with_semicolon(&line[line.len() - 1]));
            self.edit(TextRange::empty(end), format!("{line_end}{text}"));
        }
        Ok(())
    }

    fn lines_of(&self, codes: &[Code], indent: &str) -> Result<String> {
        let lines =
            codes.iter().map(|code| Ok(format!("{indent}{}", self.statement_text(code, indent)?)));
        Ok(lines.collect::<Result<Vec<_>>>()?.join(self.style().line_end))
    }

    fn statement_text(&self, code: &Code, indent: &str) -> Result<String> {
        let text = code.render(indent, self.style());
        if code.are_statements() {
            return Ok(text);
        }
        let place = Code::new("_")?.as_expr();
        match code.as_expr().zip(place) {
            Some((expr, place)) => {
                Ok(if expr.needs_parens_at(&place) { format!("({text})") } else { text })
            }
            None => Err(Error::InvalidCode(format!(
                "{} is not a statement",
                crate::code::quoted(&text)
            ))),
        }
    }

    /// Adds lines to a file that has no statement.
    pub(super) fn append_to_file(&mut self, lines: &str) {
        let (end, line_end) = (TextSize::of(self.text()), self.style().line_end);
        let last_line = TextRange::new(self.line_start(end), end);
        match self.text()[last_line].trim().is_empty() {
            true => self.edit(last_line, format!("{lines}{line_end}")),
            false => self.edit(TextRange::empty(end), format!("{line_end}{lines}{line_end}")),
        }
    }
}

/// Puts `pass` into a block that would be left without a statement.
fn keep_a_body(block: &SyntaxNode, changes: &mut Changes) -> Result<()> {
    let leaves_nothing = |change: &Change| {
        let mut codes =
            change.before.iter().chain(&change.after).chain(change.instead.iter().flatten());
        change.instead.is_some() && codes.all(|code| code.nodes().is_empty())
    };
    let is_emptied =
        block.children().all(|it| changes.children.get(&it.index()).is_some_and(leaves_nothing));
    let first =
        block.first_child().and_then(|it| changes.children.get_mut(&it.index())?.instead.as_mut());
    if let Some(instead) = first.filter(|_| is_emptied && block.kind() == BLOCK) {
        instead.push(Code::new("pass")?);
    }
    Ok(())
}
