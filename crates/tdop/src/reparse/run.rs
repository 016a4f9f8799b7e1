//! Reparsing a run of items.

use super::{Reparse, edited_text, with_children};
use crate::{
    Direction, Parse, SyntaxElement, SyntaxNode, TextEdit, TextRange, TextSize,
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
    let reader = old.notes.first_reader(edit.range());
    let first_token = tree::token_containing(
        root,
        edit.range().start().checked_sub(1.into()).unwrap_or_default(),
    )?;
    let mut containers =
        first_token.parent_ancestors().filter(|node| G::CONTAINERS.contains(node.kind()));
    containers.find_map(|container| {
        let run = Run::<G> { old, root, edit, container };
        run.container.text_range().contains_range(edit.range()).then(|| run.reparse(reader))?
    })
}

struct Run<'a, G: Reparse> {
    old: &'a Parse<G::Kind>,
    root: &'a SyntaxNode<G::Kind>,
    edit: &'a TextEdit,
    container: SyntaxNode<G::Kind>,
}

/// How parsing a window of the text went.
enum Attempt<G: Reparse> {
    /// The new items, and the old item at which they end, or `None` at the container's end.
    Stopped(Parse<G::Kind>, Option<SyntaxNode<G::Kind>>),
    NeedsMoreText,
    /// The container no longer ends where it did.
    Failed,
}

impl<G: Reparse> Run<'_, G> {
    fn reparse(&self, reader: Option<TextSize>) -> Option<Reparsed<G>> {
        let first = self.first_item(reader);
        if first.is_none() && self.container != *self.root {
            return None;
        }
        let start = first.as_ref().map_or(0.into(), |it| it.text_range().start());
        let next = self
            .stops()
            .next()
            .map_or(self.container.text_range().end(), |it| it.text_range().start());
        let mut margin = FIRST_MARGIN;
        loop {
            let wanted =
                TextRange::new(start, next.checked_add(margin.into()).unwrap_or(u32::MAX.into()));
            match self.attempt(first.as_ref(), tree::clamp(self.root, wanted)) {
                Attempt::Stopped(items, stop) => return self.splice(first, stop, items),
                Attempt::NeedsMoreText => margin = margin.saturating_mul(8),
                Attempt::Failed => return None,
            }
        }
    }

    /// The last item at which parsing can start, given the edit and what has read it.
    fn first_item(&self, reader: Option<TextSize>) -> Option<SyntaxNode<G::Kind>> {
        let edited = self.edit.range().start();
        self.items_from(edited.checked_sub(1.into())?, Direction::Prev).find(|item| {
            let start = item.text_range().start();
            G::boundary(item).is_some_and(|settled| start + settled <= edited)
                && reader.is_none_or(|reader| start <= reader)
                && !self.old.notes.straddle(start)
        })
    }

    /// The items after the edit.
    fn stops(&self) -> impl Iterator<Item = SyntaxNode<G::Kind>> {
        let end = self.edit.range().end();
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

    /// Parses items from the start of `window`, a range of the old text, until one of the stops.
    fn attempt(&self, first: Option<&SyntaxNode<G::Kind>>, window: TextRange) -> Attempt<G> {
        let text = edited_text(self.root, window, self.edit);
        let Some(mut p) = G::resume(first, &text) else { return Attempt::Failed };
        p.depth = self.container.ancestors().count();
        let (len, is_whole) = (TextSize::of(&text), window.end() == self.root.text_range().end());
        // Where an offset after the edit is in `text`.
        let moved = |old: TextSize| {
            old - self.edit.range().end()
                + (self.edit.range().start() - window.start())
                + TextSize::of(self.edit.text())
        };
        let (mut stops, is_root) = (self.stops().peekable(), self.container == *self.root);
        let (here, stop) = loop {
            let here = p.current_range();
            if !is_whole && p.upcoming_range().end() + TextSize::new(UNSURE_END) >= len {
                return Attempt::NeedsMoreText;
            }
            if p.at_end() || p.at(G::END) && !is_root {
                break (here.start(), None);
            }
            while stops.next_if(|it| moved(it.text_range().start()) < here.start()).is_some() {}
            let is_here = |it: &SyntaxNode<G::Kind>| {
                moved(it.text_range().start()) == here.start() && !here.is_empty()
            };
            let stop = stops
                .next_if(is_here)
                .filter(|it| !self.old.notes.straddle(it.text_range().start()));
            if stop.is_some() && !p.notes().straddle(here.start()) {
                break (here.start(), stop);
            }
            p.step(|p| G::item(self.container.kind(), p));
        };
        if !is_whole && p.notes().read_to(here, len) {
            return Attempt::NeedsMoreText;
        }
        let end = self.container.text_range().end();
        if stop.is_none()
            && (here != moved(end) || self.old.notes.straddle(end) || p.notes().straddle(here))
        {
            return Attempt::Failed;
        }
        Attempt::Stopped(p.finish_here(self.container.kind()), stop)
    }

    fn splice(
        &self,
        first: Option<SyntaxNode<G::Kind>>,
        stop: Option<SyntaxNode<G::Kind>>,
        items: Parse<G::Kind>,
    ) -> Option<Reparsed<G>> {
        let (children, whole) = (self.container.green().children(), self.container.text_range());
        let (from, start) =
            first.map_or((0, whole.start()), |it| (it.index(), it.text_range().start()));
        let (to, end) =
            stop.map_or((children.len(), whole.end()), |it| (it.index(), it.text_range().start()));
        let replaced = self.items_from(start, Direction::Next).take_while(|it| it.index() < to);
        let is_too_deep = items.notes.indivisible.iter().any(|it| it.end() == u32::MAX.into());
        if is_too_deep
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
            TextRange::new(start, end),
            changed,
            std::sync::Arc::unwrap_or_clone(items.notes),
        );
        Some((Parse::new(with_children(self.container.clone(), from..to, new), notes), changed))
    }
}
