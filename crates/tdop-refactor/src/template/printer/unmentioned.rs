//! Keeping the parts of the code that a loose pattern does not mention.

use std::collections::VecDeque;

use tdop::{Direction, Kind, TextRange, TextSize};
use tdop_python::{
    SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode, layout,
};

use super::Printer;
use crate::{
    Error, Result,
    code::quoted,
    draft::Draft,
    file,
    syntax::{self, COMPREHENSIONS},
    template::outline::PartId,
};

/// Where a child stands in its node. The order is the same in all that have optional parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Station {
    Decorators,
    Async,
    Head,
    TypeParameters,
    Arguments,
    /// From `->` or `as` on.
    Result,
    /// From the colon on.
    Body,
    Default,
    Clauses,
    Else,
    Finally,
}

/// An unmentioned child of a node of the code.
pub(super) struct Extra {
    element: SyntaxElement,
    station: Station,
    /// How many of the match's unmentioned parts it is: the bases of a class are several.
    count: usize,
}

impl Station {
    fn opened_by(kind: SyntaxKind) -> Self {
        match kind {
            DECORATOR => Station::Decorators,
            ASYNC_KW => Station::Async,
            TYPE_PARAM_LIST => Station::TypeParameters,
            PARAM_LIST | ARG_LIST => Station::Arguments,
            ARROW | AS_KW => Station::Result,
            COLON => Station::Body,
            EQ => Station::Default,
            ELIF_CLAUSE | EXCEPT_CLAUSE | FOR_CLAUSE | IF_CLAUSE => Station::Clauses,
            ELSE_CLAUSE => Station::Else,
            FINALLY_CLAUSE => Station::Finally,
            _ => Station::Head,
        }
    }

    /// That of the child of `node` that starts at `offset`.
    fn at(node: &SyntaxNode, offset: TextSize) -> Self {
        let so_far = node.children_with_tokens().take_while(|it| it.text_range().start() <= offset);
        let stations =
            so_far.filter(|it| !it.kind().is_trivia()).map(|it| Station::opened_by(it.kind()));
        stations.max().unwrap_or(Station::Head)
    }
}

impl Printer<'_> {
    /// The unmentioned children of the code's node that the template's `node` takes after.
    pub(super) fn extras_of(&mut self, id: PartId, node: &SyntaxNode) -> Result<VecDeque<Extra>> {
        let old = self.alignment.twin(id).filter(|_| !self.matched.unmentioned.is_empty());
        let old = old.and_then(|it| self.matched.code.node(it)).map(syntax::ungrouped);
        let is_alike = |old: &SyntaxNode| {
            old.kind() == node.kind()
                || COMPREHENSIONS.contains(old.kind()) && COMPREHENSIONS.contains(node.kind())
        };
        let Some(old) = old.filter(is_alike) else { return Ok(VecDeque::new()) };

        let mut extras = VecDeque::new();
        let mut station = Station::Decorators;
        for element in old.children_with_tokens().filter(|it| !it.kind().is_trivia()) {
            station = station.max(Station::opened_by(element.kind()));
            let count = self.unmentioned_in(&element);
            if count == 0 {
                continue;
            }

            let is_single = matches!(
                element.kind(),
                ASYNC_KW
                    | TYPE_PARAM_LIST
                    | ARG_LIST
                    | ARROW
                    | AS_KW
                    | COLON
                    | EQ
                    | ELSE_CLAUSE
                    | FINALLY_CLAUSE
            );
            match is_single && node.children_with_tokens().any(|it| it.kind() == element.kind()) {
                true if element.kind() == ASYNC_KW => self.kept += 1,
                true => return Err(self.lost(&element)),
                false => extras.push_back(Extra { element, station, count }),
            }
        }
        Ok(extras)
    }

    fn unmentioned_in(&self, child: &SyntaxElement) -> usize {
        let is_bases = child.kind() == ARG_LIST;
        let is_in_it = |it: &&SyntaxElement| {
            *it == child || is_bases && it.parent().as_ref() == child.as_node()
        };
        self.matched.unmentioned.iter().filter(is_in_it).count()
    }

    /// Writes the extras that go before the template's part `next`, or all that are left. It says
    /// whether it has written the gap before `next` too.
    pub(super) fn put_extras(
        &mut self,
        extras: &mut VecDeque<Extra>,
        next: Option<PartId>,
        text: &mut Draft,
        indent: &str,
    ) -> Result<bool> {
        let mut has_written_gap = false;
        while let Some(extra) =
            extras.pop_front_if(|it| next.is_none_or(|next| self.goes_before(it, next)))
        {
            let leads = extra.station < Station::Head;
            if let Some(next) = next.filter(|_| leads && !text.is_empty() && !has_written_gap) {
                text.push(self.gap_before(next, text, indent));
            }

            let range =
                with_gap(&extra.element, if leads { Direction::Next } else { Direction::Prev });
            let old_indent =
                extra.element.parent().map(|it| layout::indentation(&it)).unwrap_or_default();
            text.push(reindented(self.fillings.unmentioned(range)?, &old_indent, indent));

            self.kept += extra.count;
            has_written_gap = leads;
        }
        Ok(has_written_gap)
    }

    fn goes_before(&self, extra: &Extra, next: PartId) -> bool {
        let Some(owner) = self.template[next].parent.and_then(|it| self.template.node(it)) else {
            return false;
        };
        let station = Station::at(owner, self.template[next].range.start());

        // Among decorators or clauses, the code's order stays, and a new one comes first.
        let old = self.alignment.slot(next).and_then(|it| self.matched.code.range(it));
        let was_before = || old.is_some_and(|it| extra.element.text_range().start() < it.start());
        extra.station < station || extra.station == station && was_before()
    }

    /// What is left of `gap`, which lies between two matched parts, once the unmentioned ones in it
    /// have taken their whitespace.
    pub(super) fn without_unmentioned(&self, gap: TextRange) -> TextRange {
        let with_brackets = |it: &SyntaxElement| {
            it.parent().filter(|it| it.kind() == ARG_LIST).map_or(it.clone(), Into::into)
        };
        let inside =
            self.matched.unmentioned.iter().filter(|it| gap.contains_range(it.text_range()));

        inside.map(with_brackets).fold(gap, |gap, it| {
            match Station::opened_by(it.kind()) < Station::Head {
                true => TextRange::new(
                    gap.start(),
                    it.text_range().start().clamp(gap.start(), gap.end()),
                ),
                false => {
                    TextRange::new(it.text_range().end().clamp(gap.start(), gap.end()), gap.end())
                }
            }
        })
    }

    pub(super) fn check_all_kept(&self) -> Result<()> {
        match self.matched.unmentioned.last() {
            Some(last) if self.kept < self.matched.unmentioned.len() => Err(self.lost(last)),
            _ => Ok(()),
        }
    }

    fn lost(&self, element: &SyntaxElement) -> Error {
        let text = quoted(&self.file.text[element.text_range()]);
        Error::misfit(
            element.text_range(),
            format!("the template has no place for {text}, which the pattern does not mention"),
        )
    }
}

/// The range of `element` with the whitespace and comments on one side of it.
fn with_gap(element: &SyntaxElement, side: Direction) -> TextRange {
    let step = |it: &SyntaxElement| match side {
        Direction::Next => it.next_sibling_or_token(),
        Direction::Prev => it.prev_sibling_or_token(),
    };
    let gap = std::iter::successors(step(element), step).take_while(|it| it.kind().is_trivia());
    gap.fold(element.text_range(), |range, it| range.cover(it.text_range()))
}

/// `text` with its lines moved from the indentation `from` to `to`, but for those in strings.
fn reindented(text: Draft, from: &str, to: &str) -> Draft {
    if from == to {
        return text;
    }

    let tokens = tdop::tree::tokens(&tdop_python::parse(text.text()).syntax());
    let gaps = tokens.filter(|it| it.kind().is_trivia() && syntax::has_line_break(it.text()));
    text.spliced(gaps.flat_map(|it| file::reindent(it.text(), it.text_range().start(), from, to)))
}
