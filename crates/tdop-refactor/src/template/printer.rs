//! Writing a template out with its holes filled.
//!
//! Whatever the template shares with the pattern is copied from the matched code, and so is the
//! whitespace between two such parts. Only the rest is taken from the template's own text.

mod blocks;
mod lists;
mod unmentioned;

use tdop::{AstNode, NodeOrToken, TextRange};
use tdop_python::{
    SyntaxElement,
    SyntaxKind::*,
    SyntaxNode,
    ast::{Expr, Name},
    layout,
};

use super::{
    alignment::Alignment,
    counterparts::Counterparts,
    outline::{Form, Outline, PartId},
};
use crate::{
    Code, Error, Result,
    code::quoted,
    draft::{Draft, Splice},
    file::{self, File},
    fit::{self, Generator, Place},
    holes::Hole,
    syntax::{self, COMPREHENSIONS},
};

/// What goes into the holes of a template.
pub(crate) trait Fillings {
    /// The code for `hole`. `matched` is what the hole has matched at this place, if that is known.
    fn fill(&mut self, hole: &Hole, matched: Option<&[SyntaxElement]>) -> Result<Vec<Piece>>;

    /// The text of some code that the pattern does not mention.
    fn unmentioned(&mut self, range: TextRange) -> Result<Draft>;

    /// The text for a name or a dotted name, if it is not the template's or the matched code's.
    fn name(&self, part: PartId) -> Option<Draft>;

    /// Empty braces for the run `hole`: `{}` or `set()`, if it is known which.
    fn empty_braces(&self, hole: &Hole) -> Option<Draft>;
}

/// One element, one statement, or what a match inside a run of statements has become.
#[derive(Debug, Clone)]
pub(crate) struct Piece {
    pub(crate) code: Code,
    /// The nodes of the file that it is or replaces.
    pub(crate) old: Vec<SyntaxNode>,
}

/// A match of a pattern, as the template sees it.
pub(crate) struct Matched<'m> {
    pub(crate) pattern: &'m Outline,
    pub(crate) code: &'m Counterparts,
    pub(crate) range: TextRange,
    /// What a loose pattern has passed over.
    pub(crate) unmentioned: &'m [SyntaxElement],
    pub(crate) has_any_order: bool,
}

pub(crate) struct Printer<'p> {
    pub(crate) file: &'p File,
    pub(crate) template: &'p Outline,
    pub(crate) alignment: &'p Alignment,
    pub(crate) matched: Matched<'p>,
    pub(crate) fillings: &'p mut dyn Fillings,
    /// How many of the unmentioned parts have been written.
    pub(crate) kept: usize,
}

impl Printer<'_> {
    /// The filled template, for a logical line with the indentation `indent`.
    pub(crate) fn print(mut self, indent: &str) -> Result<Code> {
        let root = PartId::ROOT;
        let code = match (&self.template[root].form, self.template.part) {
            (_, Some(part)) => Code::drafted_parts(self.parts(part, indent)?, indent, part)?,
            (Form::Block(_), _) => {
                Code::drafted_statements(self.outermost_statements(indent)?, indent)?
            }
            (Form::Hole(hole), _) => self.only_piece(root, hole)?.code,
            _ => Code::drafted_expression(self.part(root, indent)?, indent)?,
        };

        if !code.is_empty() {
            self.check_all_kept()?;
        }
        Ok(code)
    }

    /// A template that is none, one or several of `part`.
    fn parts(&mut self, part: crate::Part, indent: &str) -> Result<Draft> {
        let separator =
            if part.has_own_lines() { self.file.line_break(indent) } else { ", ".to_owned() };

        let mut text = Draft::default();
        for &child in &self.template[PartId::ROOT].children {
            if !text.is_empty() {
                text.push(&separator);
            }
            text.push(self.part(child, indent)?);
        }
        Ok(text)
    }

    fn part(&mut self, id: PartId, indent: &str) -> Result<Draft> {
        if let Some(name) = self.fillings.name(id) {
            return Ok(name);
        }

        let text = match &self.template[id].form {
            Form::Leaf(_) => self.leaf(id),
            Form::Hole(hole) => self.hole(id, hole, indent)?,
            Form::List(list) => self.list(id, list, indent)?,
            Form::Node(node) => {
                let text = tdop::with_stack(|| self.node(id, node, indent))?;
                self.in_old_parens(id, text)
            }
            Form::Block(_) => self.outermost_statements(indent)?,
        };
        Ok(self.in_brackets_if_broken(id, text, indent))
    }

    fn leaf(&self, id: PartId) -> Draft {
        match self.same_in_pattern(id).and_then(|it| self.matched.code.range(it)) {
            Some(old) => self.file.copy(old),
            None => with_line_endings(self.template.text(id), self.file.style.line_end).into(),
        }
    }

    /// The slot of `id`, if the pattern has the same text there.
    fn same_in_pattern(&self, id: PartId) -> Option<PartId> {
        self.alignment
            .slot(id)
            .filter(|&it| self.matched.pattern.text(it) == self.template.text(id))
    }

    fn node(&mut self, id: PartId, node: &SyntaxNode, indent: &str) -> Result<Draft> {
        let mut text = Draft::default();
        let mut extras = self.extras_of(id, node)?;
        for &child in &self.template[id].children {
            let has_own_gap = self.put_extras(&mut extras, Some(child), &mut text, indent)?;
            if self.template.is_block(child) {
                let body = self.body(child, &text, indent)?;
                text.push(body);
                continue;
            }

            let next = self.part(child, indent)?;
            if !next.is_empty() {
                if !has_own_gap {
                    text.push(self.gap_before(child, &text, indent));
                }
                // An attribute's name is no word that a number's dot could run into.
                if text.text().ends_with('.') && node.kind() == ATTRIBUTE_EXPR {
                    text.push(next)
                } else {
                    text.push_apart(next)
                }
            }
        }

        self.put_extras(&mut extras, None, &mut text, indent)?;

        if COMPREHENSIONS.contains(node.kind()) {
            return Ok(self.in_comprehension_brackets(id, node, text, indent));
        }
        Ok(text)
    }

    /// What goes between a child of a node and the one before it, whose text ends `before`.
    fn gap_before(&self, id: PartId, before: &Draft, indent: &str) -> Draft {
        let own = self.template.gap_before(id);
        let Some(gap) = self.old_gap_before(id).or_else(|| self.line_break_of_chain(id)) else {
            return self.template_gap(own, id, indent);
        };

        // A comment is about the code before it, so it stays only where that does.
        let is_after_same_code = before.old_end().is_none_or(|it| it == gap.start());
        let text = match is_after_same_code {
            true => self.file.copy(gap),
            false => self.file.copy_without_comments(gap),
        };

        let old = self.alignment.slot(id).and_then(|it| self.matched.code.element(it)?.parent());
        match old.filter(|_| syntax::has_line_break(own)) {
            Some(old) => shifted(text, &layout::indentation(&old), indent),
            None => text,
        }
    }

    /// The gap of the matched code that `id` keeps before it.
    fn old_gap_before(&self, id: PartId) -> Option<TextRange> {
        let pattern = self.matched.pattern;
        let previous = self.template.previous(id)?;
        let slot = self.alignment.slot(id)?;
        let previous_slot = pattern.previous(slot)?;

        let left = self.matched.code.range(previous_slot).filter(|it| !it.is_empty())?;
        let right = self.matched.code.range(slot).filter(|it| !it.is_empty())?;
        let gap = self.without_unmentioned(TextRange::new(left.end(), right.start()));

        let new_gap = self.template.gap_before(id);
        let has_same_neighbours = self.alignment.slot(previous) == Some(previous_slot);
        let breaks_line = syntax::has_line_break(&self.file.text[gap]);
        let is_continuation = breaks_line && !syntax::has_line_break(pattern.gap_before(slot));

        let is_kept = if is_continuation {
            !syntax::has_line_break(new_gap)
                && (has_same_neighbours || self.same_in_pattern(id).is_some())
        } else {
            has_same_neighbours && Spacing::of(new_gap) == Spacing::of(pattern.gap_before(slot))
        };
        is_kept.then_some(gap)
    }

    /// A new link of a chain of calls gets a line, if the link before it has one.
    fn line_break_of_chain(&self, dot: PartId) -> Option<TextRange> {
        self.template
            .token(dot)
            .filter(|it| it.kind() == DOT && self.template.gap_before(dot).is_empty())?;

        let call = self.template.previous(dot)?;
        self.template.node(call).filter(|it| it.kind() == CALL_EXPR)?;
        let callee = *self.template[call].children.first()?;
        let earlier_dot = *self.template[callee].children.get(1)?;

        let gap =
            self.old_gap_before(earlier_dot).or_else(|| self.line_break_of_chain(earlier_dot))?;
        let is_new_link = self.alignment.slot(dot).is_none();
        (is_new_link && syntax::has_line_break(&self.file.text[gap])).then_some(gap)
    }

    /// Whitespace and comments of the template, from a line with `part` on it, for this file.
    fn template_gap(&self, gap: &str, part: PartId, indent: &str) -> Draft {
        if !syntax::has_line_break(gap) {
            return gap.into();
        }

        let around = std::iter::successors(Some(part), |&it| self.template[it].parent);
        let node = around.filter_map(|it| self.template.syntax(it)).next();
        let old_indent = node.map(|it| layout::indentation(&it)).unwrap_or_default();
        shifted(with_line_endings(gap, self.file.style.line_end).into(), &old_indent, indent)
    }

    /// `text` in the redundant parentheses that its twin has in the matched code.
    fn in_old_parens(&self, id: PartId, text: Draft) -> Draft {
        let twin = self.alignment.twin(id).filter(|&it| self.alignment.slot(id) == Some(it));
        let twin = twin.filter(|&it| !self.matched.pattern.node(it).is_some_and(is_group));
        let Some(outer) = twin.and_then(|it| self.matched.code.node(it)).filter(|it| is_group(it))
        else {
            return text;
        };

        let inner = syntax::ungrouped(outer).text_range();
        let before = TextRange::new(outer.text_range().start(), inner.start());
        let after = TextRange::new(inner.end(), outer.text_range().end());
        text.between(self.file.copy(before), self.file.copy(after))
    }

    /// Parenthesises the whole of an expression in a statement, if a line now breaks in it.
    fn in_brackets_if_broken(&self, id: PartId, text: Draft, indent: &str) -> Draft {
        let is_outermost = |node: &SyntaxNode| {
            syntax::is_expression(node)
                && node.parent().is_some_and(|it| !syntax::is_expression(&it))
                && node.ancestors().skip(1).all(|it| it.kind() != LAMBDA_EXPR)
                && !layout::is_in_brackets(node)
        };
        let is_own_part = id != PartId::ROOT && !self.template.is_list(id);

        let is_broken = is_own_part
            && syntax::has_line_break(text.text())
            && self.template.syntax(id).is_some_and(|it| is_outermost(&it))
            && Code::expression(text.text(), indent)
                .ok()
                .and_then(|it| it.as_expr())
                .is_some_and(|it| it.has_bare_line_break());
        if is_broken { text.between("(", ")") } else { text }
    }

    fn hole(&mut self, id: PartId, hole: &Hole, indent: &str) -> Result<Draft> {
        let code = self.only_piece(id, hole)?.code;
        self.fitted(id, hole, &code, indent)
    }

    /// The text of `code` in the place of a hole that is not a run.
    fn fitted(&self, id: PartId, hole: &Hole, code: &Code, indent: &str) -> Result<Draft> {
        let misfit = |why: &str| Error::InvalidCode(format!("`{}` cannot be filled: {why}", hole));

        // A name is the same whether it was a variable, an attribute or a parameter.
        let text = code.render(indent, self.file);
        let place = match &hole.place() {
            _ if Name::is_valid(text.text()) => return Ok(text),
            NodeOrToken::Token(_) => {
                return Err(misfit(&format!("{} is not a name", quoted(text.text()))));
            }
            NodeOrToken::Node(place) => place,
        };

        match Expr::cast(place.clone()) {
            Some(_) if code.as_expr().is_none() && syntax::is_element(place) => {
                Ok(fit::as_elements(code, indent, self.file))
            }
            Some(old) => {
                let generator = match self.same_in_pattern(id) {
                    Some(_) => Generator::KeepsParens,
                    None => Generator::MayLoseParens,
                };
                let place = Place { old: &old, indent, file: self.file };
                place.group(code, generator).map_err(|error| misfit(&error.to_string()))
            }
            None => Ok(text),
        }
    }

    fn only_piece(&mut self, id: PartId, hole: &Hole) -> Result<Piece> {
        let piece = self.pieces(id, hole)?.pop();
        piece.ok_or_else(|| Error::InvalidCode(format!("nothing is given for `{}`", hole)))
    }

    fn pieces(&mut self, id: PartId, hole: &Hole) -> Result<Vec<Piece>> {
        let code = self.matched.code;
        let matched = self.source_of(id, hole).and_then(|source| match code.run(source) {
            Some(nodes) => Some(nodes.iter().cloned().map(Into::into).collect()),
            None => Some(vec![self.with_or_without_parens(id, hole, code.element(source)?)]),
        });
        self.fillings.fill(hole, matched.as_deref())
    }

    /// The hole of the pattern that fills `id`: the one in its place, or else the first of its name
    /// that is read or assigned to as `id` is.
    fn source_of(&self, id: PartId, hole: &Hole) -> Option<PartId> {
        let context = |hole: &Hole| Some(Expr::cast(hole.place().as_node()?.clone())?.context());

        self.same_in_pattern(id).or_else(|| {
            let namesakes = self.matched.pattern.holes().filter(|(_, it)| it.name() == hole.name());
            namesakes.min_by_key(|(_, it)| context(it) != context(hole)).map(|(id, _)| id)
        })
    }

    /// A capture keeps redundant parentheses if it stays in its place, or if they hold its lines.
    fn with_or_without_parens(
        &self,
        id: PartId,
        hole: &Hole,
        capture: &SyntaxElement,
    ) -> SyntaxElement {
        let Some(node) = capture.as_node().filter(|it| is_group(it)) else {
            return capture.clone();
        };

        let stays = id != PartId::ROOT && self.same_in_pattern(id).is_some();
        let has_parens_here = hole.place().parent().is_some_and(|it| is_group(&it));
        let holds_lines =
            syntax::has_line_break(&self.file.text[node.text_range()]) && !has_parens_here;

        let keeps_parens = hole.place().as_node().is_some() && (stays || holds_lines);
        if keeps_parens { capture.clone() } else { syntax::ungrouped(node).into() }
    }
}

/// What a gap of a pattern or a template asks for. If the two agree, the code keeps its own.
#[derive(PartialEq, PartialOrd)]
struct Spacing {
    comments: usize,
    line_breaks: usize,
    has_space: bool,
}

impl Spacing {
    fn of(gap: &str) -> Self {
        let lines = || layout::split_lines(gap).map(|(line, _)| line);
        Spacing {
            comments: lines().filter(|line| line.contains('#')).count(),
            line_breaks: lines().count() - 1,
            has_space: !gap.is_empty(),
        }
    }
}

fn is_group(node: &SyntaxNode) -> bool {
    matches!(node.kind(), PAREN_EXPR | PAREN_PATTERN)
}

/// A gap with its lines moved from the indentation `from` to `to`.
fn shifted(gap: Draft, from: &str, to: &str) -> Draft {
    let splices: Vec<Splice> = file::reindent(gap.text(), 0.into(), from, to);
    if splices.is_empty() { gap } else { gap.spliced(splices) }
}

fn with_line_endings(text: &str, line_end: &str) -> String {
    let lines: Vec<_> = layout::split_lines(text).map(|(line, _)| line).collect();
    lines.join(line_end)
}
