//! Reparsing a run of items.

use super::{
    Reparse,
    closer::{self, Closer},
    edited_text,
    notes::Wholes,
    with_children,
};
use crate::{
    Direction, Parse, Parser, SyntaxElement, SyntaxNode, TextEdit, TextRange, TextSize,
    share::{Shifts, share_children},
    tree,
};

/// How far past the first possible stop the text is lexed at first. It grows as needed.
const FIRST_MARGIN: u32 = 160;
/// A token this near the end of a partial text may have been cut, or be the start of another.
const UNSURE_END: u32 = 16;

type Reparsed<G> = (Parse<<G as crate::Grammar>::Kind>, TextRange);

pub(super) fn reparse<G: Reparse>(
    old: &Parse<G::Kind>,
    root: &SyntaxNode<G::Kind>,
    edit: &TextEdit,
) -> Option<Reparsed<G>> {
    if old.notes.is_one_whole() {
        return None;
    }

    let wholes = &Wholes::of(&old.notes);
    let reader = old.notes.first_reader(edit.range());
    let first_token = tree::token_containing(
        root,
        edit.range().start().checked_sub(1.into()).unwrap_or_default(),
    )?;
    let mut containers =
        first_token.parent_ancestors().filter(|node| G::CONTAINERS.contains(node.kind()));
    containers.find_map(|container| {
        let run = Run::<G> { old, wholes, root, edit, container };
        run.container.text_range().contains_range(edit.range()).then(|| run.reparse(reader))?
    })
}

struct Run<'a, G: Reparse> {
    old: &'a Parse<G::Kind>,
    wholes: &'a Wholes,
    root: &'a SyntaxNode<G::Kind>,
    edit: &'a TextEdit,
    container: SyntaxNode<G::Kind>,
}

/// Why parsing a window of the text gave no new items.
enum Setback {
    NeedsMoreText,
    /// Recovery read the indentation of the line that the window starts in.
    NeedsEarlierText,
    /// The container no longer ends where it did, or cannot be parsed alone.
    Failed,
}

/// Where a run of items ends.
struct Stop {
    /// The index of the first child of the old container that stays.
    child: usize,
    /// Its offset in the old text.
    offset: TextSize,
    /// The number of the parser's tokens that are in the run.
    tokens: usize,
}

impl<G: Reparse> Run<'_, G> {
    fn reparse(&self, reader: Option<TextSize>) -> Option<Reparsed<G>> {
        let first = self.first_item(reader);
        match self.reparse_from(first.as_ref()) {
            Err(Setback::NeedsEarlierText) => {
                let before = first?.text_range().start().checked_sub(1.into());
                let earlier = before.and_then(|before| self.first_item(Some(before)));
                self.reparse_from(earlier.as_ref()).ok()
            }
            result => result.ok(),
        }
    }

    fn reparse_from(&self, first: Option<&SyntaxNode<G::Kind>>) -> Result<Reparsed<G>, Setback> {
        if first.is_none() && !self.is_root() {
            return Err(Setback::Failed);
        }

        let start = first.map_or(0.into(), |it| it.text_range().start());
        let next = self
            .stops()
            .next()
            .map_or(self.container.text_range().end(), |it| it.text_range().start());
        let mut margin = FIRST_MARGIN;
        loop {
            let wanted =
                TextRange::new(start, next.checked_add(margin.into()).unwrap_or(u32::MAX.into()));
            match self.attempt(first, tree::clamp(self.root, wanted)) {
                Err(Setback::NeedsMoreText) => margin = margin.saturating_mul(8),
                result => return result,
            }
        }
    }

    fn is_root(&self) -> bool {
        self.container == *self.root
    }

    /// The last item at which parsing can start, given the edit and what has read it.
    fn first_item(&self, reader: Option<TextSize>) -> Option<SyntaxNode<G::Kind>> {
        let edited = self.edit.range().start();
        self.items_from(edited.checked_sub(1.into())?, Direction::Prev).find(|item| {
            let start = item.text_range().start();
            G::boundary(item).is_some_and(|settled| start + settled <= edited)
                && reader.is_none_or(|reader| start <= reader)
                && !self.wholes.straddle(start)
        })
    }

    /// The items after the edit. One at the start of the text is left out, since no note can say
    /// that it depends on having nothing before it.
    fn stops(&self) -> impl Iterator<Item = SyntaxNode<G::Kind>> {
        let end = self.edit.range().end().max(1.into());
        self.items_from(end, Direction::Next)
            .filter(move |item| item.text_range().start() >= end && G::boundary(item).is_some())
    }

    fn items_from(
        &self,
        offset: TextSize,
        direction: Direction,
    ) -> impl Iterator<Item = SyntaxNode<G::Kind>> + use<G> {
        let inside = self.container.text_range().contains(offset);
        let first = inside
            .then(|| self.container.child_or_token_at_range(TextRange::at(offset, 1.into())))
            .flatten();
        let step = move |it: &SyntaxElement<G::Kind>| match direction {
            Direction::Next => it.next_sibling_or_token(),
            Direction::Prev => it.prev_sibling_or_token(),
        };
        std::iter::successors(first, step).filter_map(SyntaxElement::into_node)
    }

    /// Parses items from the start of `window`, a range of the old text, and splices them in.
    fn attempt(
        &self,
        first: Option<&SyntaxNode<G::Kind>>,
        window: TextRange,
    ) -> Result<Reparsed<G>, Setback> {
        let text = edited_text(self.root, window, self.edit);
        let mut p = G::resume(first, &text).ok_or(Setback::Failed)?;
        p.depth = self.container.ancestors().count();

        let item = self.parse_items(&mut p, window)?;
        let is_cut = window.end() < self.root.text_range().end();
        if is_cut && p.notes().read_to(p.current_range().start(), TextSize::of(&text)) {
            return Err(Setback::NeedsMoreText);
        }
        if p.unknowns.read_first_line && first.is_some() {
            return Err(Setback::NeedsEarlierText);
        }
        if closer::may_be_awaited(&self.container, &p.unknowns.not_awaited) {
            return Err(Setback::Failed);
        }

        let stop = match item {
            Some(item) => {
                Stop { child: item.index(), offset: item.text_range().start(), tokens: p.pos }
            }
            None => self.stop_at_end(&p, window).ok_or(Setback::Failed)?,
        };
        let items = p.build(self.container.kind(), stop.tokens);
        self.splice(first, &stop, items).ok_or(Setback::Failed)
    }

    /// Parses up to an old item, which it gives, or else to the end of the container.
    fn parse_items(
        &self,
        p: &mut Parser<'_, G>,
        window: TextRange,
    ) -> Result<Option<SyntaxNode<G::Kind>>, Setback> {
        let is_cut = window.end() < self.root.text_range().end();
        let moved = |item: &SyntaxNode<G::Kind>| self.moved(item.text_range().start(), window);
        let mut stops = self.stops().peekable();
        loop {
            let here = p.current_range();
            let unsure_from = TextSize::of(p.text).checked_sub(UNSURE_END.into());
            if is_cut && unsure_from.is_none_or(|from| p.upcoming_range().end() >= from) {
                return Err(Setback::NeedsMoreText);
            }
            if p.at_end() || !self.is_root() && (p.at(G::END) || p.at_any(G::CLOSERS)) {
                return Ok(None);
            }

            while stops.next_if(|it| moved(it) < here.start()).is_some() {}
            if let Some(stop) = stops.next_if(|it| moved(it) == here.start() && !here.is_empty())
                && !self.wholes.straddle(stop.text_range().start())
                && !p.notes().straddle(here.start())
            {
                return Ok(Some(stop));
            }
            p.step(|p| G::item(self.container.kind(), p));
        }
    }

    /// Where the run stops, if the parser has come to the place at which the container ended.
    fn stop_at_end(&self, p: &Parser<'_, G>, window: TextRange) -> Option<Stop> {
        let here = p.current_range();
        let is_here = |old: TextSize| {
            old >= self.edit.range().end()
                && self.moved(old, window) == here.start()
                && !self.wholes.straddle(old)
                && !p.notes().straddle(here.start())
        };

        if here.is_empty() {
            let offset = self.container.text_range().end();
            let child = self.container.green().children().len();
            // What an unclosed container lacks is reported by the rule around it.
            let is_same_end =
                self.is_root() || !p.at_end() && Closer::of::<G>(&self.container).is_none();
            return (is_same_end && is_here(offset)).then_some(Stop {
                child,
                offset,
                tokens: p.pos,
            });
        }

        let closer = Closer::of::<G>(&self.container)?;
        if !p.at(closer.token.kind()) || !is_here(closer.token.text_range().start()) {
            return None;
        }
        let tokens = closer.tokens_before(p, self.moved(closer.items_end, window))?;
        Some(Stop { child: closer.item_count, offset: closer.items_end, tokens })
    }

    /// Where an old offset after the edit is in the edited text of `window`.
    fn moved(&self, old: TextSize, window: TextRange) -> TextSize {
        let edit_end = self.edit.range().start() - window.start() + TextSize::of(self.edit.text());
        old - self.edit.range().end() + edit_end
    }

    fn splice(
        &self,
        first: Option<&SyntaxNode<G::Kind>>,
        stop: &Stop,
        items: Parse<G::Kind>,
    ) -> Option<Reparsed<G>> {
        let children = self.container.green().children();
        let from = first.map_or(0, SyntaxNode::index);
        let start = first.unwrap_or(&self.container).text_range().start();
        let to = stop.child;

        let replaced = self.items_from(start, Direction::Next).take_while(|it| it.index() < to);
        if items.notes.is_one_whole()
            || replaced.chain(items.syntax().children()).any(|item| G::changes_state(&item))
        {
            return None;
        }

        let (offset, shifts) =
            (i64::from(u32::from(start)), Shifts::new(std::slice::from_ref(self.edit)));
        let new = share_children(
            (children.skip(from).take(to - from), offset),
            (items.green.children(), offset),
            &shifts,
        );
        let changed = TextRange::at(start, items.green.text_len());
        let notes = self.old.notes.spliced(
            TextRange::new(start, stop.offset),
            changed,
            std::sync::Arc::unwrap_or_clone(items.notes),
        );
        Some((Parse::new(with_children(self.container.clone(), from..to, new), notes), changed))
    }
}
