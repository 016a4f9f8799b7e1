//! Putting filled templates in the place of their matches, and verifying how they are read there.

use super::{
    filling::Filled,
    matched::Match,
    sketch::{innermost_around, is_container, is_statement},
    source::Source,
    writer::{is_whitespace, run_together},
};
use crate::{Kind, Language, SyntaxNode, TextRange, TextSize, tree};

/// A match, and what is to replace it.
pub(super) struct Replacement<K: Kind> {
    pub(super) found: Match<K>,
    pub(super) filled: Filled<K>,
    /// What was wrong without parentheses, if it has got them.
    pub(super) fault: Option<String>,
}

/// A text with replacements made.
pub(super) struct Placed {
    pub(super) text: String,
    /// One for each replacement, in order.
    pub(super) spots: Vec<Spot>,
}

/// Where a replacement has come to stand.
pub(super) struct Spot {
    /// What it has replaced in the old text, and all that it is in the new one.
    old: TextRange,
    new: TextRange,
    /// That without the whitespace that keeps it apart from its neighbours.
    pub(super) code: TextRange,
    /// The start of the filled template.
    pub(super) filled_start: TextSize,
}

impl Placed {
    pub(super) fn new<L: Language>(
        source: &Source<'_, L::Kind>,
        replacements: &[Replacement<L::Kind>],
    ) -> Self {
        let mut placed =
            Placed { text: String::with_capacity(source.text.len()), spots: Vec::new() };

        let mut copied = TextSize::new(0);
        for replacement in replacements {
            let mut old = replacement.found.range();
            if replacement.filled.text.is_empty() {
                old = with_its_whitespace(old, source);
            }
            old = TextRange::new(old.start().max(copied), old.end());

            placed.text += &source.text[TextRange::new(copied, old.start())];
            placed.put::<L>(replacement, old, source);
            copied = old.end();
        }

        placed.text += &source.text[copied.into()..];
        placed
    }

    fn put<L: Language>(
        &mut self,
        replacement: &Replacement<L::Kind>,
        old: TextRange,
        source: &Source<'_, L::Kind>,
    ) {
        let filled = &replacement.filled;
        let [open, close] = if replacement.fault.is_some() { ["(", ")"] } else { ["", ""] };
        let code = format!("{open}{}{close}", filled.text);

        let token_at = |offset| tree::token_containing(&source.root, offset);
        let before = old.start().checked_sub(1.into()).and_then(token_at);
        let after = token_at(old.end());

        let start = self.len();
        if before
            .is_some_and(|it| run_together::<L>(it.text(), code.lines().next().unwrap_or_default()))
        {
            self.text.push(' ');
        }

        let code_range = TextRange::at(self.len(), TextSize::of(&code));
        self.text += &code;

        let ends_line = || {
            source.text[TextRange::new(old.end(), source.line_at(old.end()).end().max(old.end()))]
                .trim_start()
                .is_empty()
        };
        if filled.ends_in_comment && !ends_line() {
            self.text.extend([source.line_ending, source.indent_at(old.start())]);
        } else if after.is_some_and(|it| {
            !is_whitespace(&it) && run_together::<L>(&last_token::<L>(&code), it.text())
        }) {
            self.text.push(' ');
        }

        let filled_start = code_range.start() + TextSize::of(open);
        self.spots.push(Spot {
            old,
            new: TextRange::new(start, self.len()),
            code: code_range,
            filled_start,
        });
    }

    fn len(&self) -> TextSize {
        TextSize::of(&self.text)
    }

    /// Where the code that started at `offset` in the old text starts now.
    pub(super) fn new_start(&self, offset: TextSize) -> TextSize {
        match self.spots[..self.spots.partition_point(|it| it.old.start() <= offset)].last() {
            Some(spot) if offset < spot.old.end() => spot.code.start(),
            Some(spot) => spot.new.end() + (offset - spot.old.end()),
            None => offset,
        }
    }

    fn new_end(&self, offset: TextSize) -> TextSize {
        match self.spots[..self.spots.partition_point(|it| it.old.start() < offset)].last() {
            Some(spot) if offset <= spot.old.end() => spot.code.end(),
            Some(spot) => spot.new.end() + (offset - spot.old.end()),
            None => offset,
        }
    }

    pub(super) fn new_range(&self, old: TextRange) -> TextRange {
        let start = self.new_start(old.start());
        TextRange::new(start, self.new_end(old.end()).max(start))
    }

    /// All that the replacement of the match at `range`, if there is one, has taken the place of.
    pub(super) fn extent_of(&self, range: TextRange) -> TextRange {
        self.spot_around(range).map_or(range, |it| it.old)
    }

    /// As `new_range`, with the whitespace that was added at the edges.
    pub(super) fn new_extent(&self, old: TextRange) -> TextRange {
        let first = self.spots.partition_point(|it| it.old.end() <= old.start());
        let last = self.spots.partition_point(|it| it.old.start() < old.end());
        let shifted = |offset: TextSize, spots: usize| {
            self.spots[..spots]
                .last()
                .map_or(offset, |it| it.new.end() + (offset.max(it.old.end()) - it.old.end()))
        };
        TextRange::new(shifted(old.start(), first), shifted(old.end(), last.max(first)))
    }

    fn spot_around(&self, old: TextRange) -> Option<&Spot> {
        let before = &self.spots[..self.spots.partition_point(|it| it.old.start() <= old.start())];
        before.last().filter(|it| it.old.contains_range(old))
    }

    /// Whether the replacement `index`, what it has captured and the code around it are all read
    /// as they were meant in `root`, the tree of the new text.
    pub(super) fn is_read_right<L: Language>(
        &self,
        index: usize,
        replacement: &Replacement<L::Kind>,
        root: &SyntaxNode<L::Kind>,
    ) -> bool {
        let spot = &self.spots[index];
        if !replacement.filled.pieces.iter().all(|it| it.is_intact::<L>(root, spot.filled_start)) {
            return false;
        }

        match statements_of::<L>(&replacement.found) {
            Some([first, last]) => {
                let mut neighbours = first.prev_sibling().into_iter().chain(last.next_sibling());
                neighbours.all(|it| {
                    self.spot_around(it.text_range()).is_some() || self.has_twin(&it, root)
                }) && code_in(root, spot.code)
                    .map_or(!replacement.filled.is_expression, |it| starts_statement::<L>(root, it))
            }
            None => self.is_one_node_in_place::<L>(spot, &replacement.found, root),
        }
    }

    /// Whether the replacement `index` is a node of `root`. If so, another may be what is amiss.
    pub(super) fn is_a_node<K: Kind>(&self, index: usize, root: &SyntaxNode<K>) -> bool {
        let range = self.spots[index].code;
        innermost_around(root, range).is_some_and(|it| it.text_range() == range)
    }

    /// Whether `root` has a node such as `old` where that has come to stand.
    fn has_twin<K: Kind>(&self, old: &SyntaxNode<K>, root: &SyntaxNode<K>) -> bool {
        let range = self.new_range(old.text_range());
        let around = innermost_around(root, range).into_iter().flat_map(|it| it.ancestors());
        around.take_while(|it| it.text_range() == range).any(|it| it.kind() == old.kind())
    }

    fn is_one_node_in_place<L: Language>(
        &self,
        spot: &Spot,
        found: &Match<L::Kind>,
        root: &SyntaxNode<L::Kind>,
    ) -> bool {
        let Some(range) = code_in(root, spot.code) else { return false };
        let node = innermost_around(root, range);
        let Some(node) = node.filter(|it| it.text_range() == range && !is_container::<L>(it))
        else {
            return false;
        };

        let old = operators_around::<L>(&found.nodes()[0]);
        let new = operators_around::<L>(&node);
        let has_moved = |old: &SyntaxNode<L::Kind>, new: &SyntaxNode<L::Kind>| {
            old.kind() != new.kind()
                || code_in(root, self.new_range(old.text_range())) != Some(tree::code_range(new))
        };
        old.len() == new.len() && !old.iter().zip(&new).any(|(old, new)| has_moved(old, new))
    }
}

/// The first and the last statement of `found`, if it is all of some statements.
pub(super) fn statements_of<L: Language>(
    found: &Match<L::Kind>,
) -> Option<[SyntaxNode<L::Kind>; 2]> {
    let statement = |node: &SyntaxNode<L::Kind>| {
        node.ancestors()
            .take_while(|it| it.text_range() == node.text_range())
            .find(is_statement::<L>)
    };
    Some([statement(found.nodes().first()?)?, statement(found.nodes().last()?)?])
}

/// The nodes that are larger than `node` and around it, up to its statement.
fn operators_around<L: Language>(node: &SyntaxNode<L::Kind>) -> Vec<SyntaxNode<L::Kind>> {
    let in_statement =
        |it: &SyntaxNode<L::Kind>| it.parent().is_some() && !L::BLOCKS.contains(it.kind());
    node.ancestors()
        .take_while(in_statement)
        .filter(|it| it.text_range() != node.text_range())
        .collect()
}

fn starts_statement<L: Language>(root: &SyntaxNode<L::Kind>, code: TextRange) -> bool {
    let first = tree::token_containing(root, code.start());
    let statement = first.and_then(|it| it.parent_ancestors().find(is_statement::<L>));
    statement.is_some_and(|it| it.text_range().start() == code.start())
}

/// `range` without the trivia at its edges, if it has more than that.
fn code_in<K: Kind>(root: &SyntaxNode<K>, range: TextRange) -> Option<TextRange> {
    let first = tree::token_containing(root, range.start())?;
    let last = tree::token_containing(root, range.end().checked_sub(1.into())?)?;
    let is_code = |it: &crate::SyntaxToken<K>| !it.kind().is_trivia();

    let first = std::iter::once(first.clone()).chain(tree::tokens_after(&first)).find(is_code)?;
    let last = std::iter::once(last.clone()).chain(tree::tokens_before(&last)).find(is_code)?;
    (first.text_range().start() < range.end() && !range.is_empty())
        .then(|| first.text_range().cover(last.text_range()))
}

fn last_token<L: Language>(code: &str) -> String {
    tree::last_token(&L::parse(code).syntax()).map(|it| it.text().to_owned()).unwrap_or_default()
}

/// What goes when the code in `range` does: its lines, if nothing else is on them.
fn with_its_whitespace<K: Kind>(range: TextRange, source: &Source<'_, K>) -> TextRange {
    let before = &source.text[TextRange::new(source.line_at(range.start()).start(), range.start())];
    let after = &source.text[range.end().into()..];
    let indent = TextSize::of(&before[before.trim_end_matches([' ', '\t']).len()..]);
    let next = after.trim_start_matches([' ', '\t']);

    let next_line =
        next.strip_prefix('\n').or(next.strip_prefix("\r\n")).or(next.is_empty().then_some(next));
    let up_to = |rest: &str| TextSize::of(source.text) - TextSize::of(rest);
    match next_line {
        Some(rest) if indent == TextSize::of(before) => {
            TextRange::new(range.start() - indent, up_to(rest))
        }
        Some(_) => TextRange::new(range.start() - indent, range.end()),
        None => TextRange::new(range.start(), up_to(next)),
    }
}
