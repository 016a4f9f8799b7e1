//! Making a new tree share what is unchanged with an old one.

use rowan::{GreenNode, GreenNodeData, GreenTokenData, NodeOrToken};

use crate::{
    Kind, Parse, TextEdit, TextSize,
    tree::{self, GreenElement},
};

type Child<'g> = NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>;

impl<K: Kind> Parse<K> {
    /// An equal parse, whose subtrees are those of `old` wherever they are the same.
    ///
    /// This is a parse of the text of `old` with `edits` applied. Tools that compare subtrees by
    /// identity can then skip what did not change, and both trees together take little more memory
    /// than one.
    #[must_use]
    pub fn sharing_with(mut self, old: &Parse<K>, edits: &[TextEdit]) -> Self {
        self.green = share_node((&old.green, 0), (&self.green, 0), &Shifts::new(edits));
        self
    }
}

/// Where the text that edits leave alone ends up.
pub(crate) struct Shifts {
    /// For each edit: where it starts and ends in the old text, and where it ends in the new.
    edits: Vec<[i64; 3]>,
}

impl Shifts {
    pub(crate) fn new(edits: &[TextEdit]) -> Self {
        let mut sorted: Vec<_> = edits.iter().collect();
        sorted.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
        let mut growth = 0;
        let entry = |edit: &TextEdit| {
            let [start, end] = [edit.range().start(), edit.range().end()].map(number);
            growth += edit.text().len() as i64 - (end - start);
            [start, end, end + growth]
        };
        Shifts { edits: sorted.into_iter().map(entry).collect() }
    }

    /// The new offset of the byte at `offset`, or of the edit that replaced it.
    fn apply(&self, offset: i64) -> i64 {
        let passed = self.edits.partition_point(|&[_, end, _]| end <= offset);
        let offset = self.edits.get(passed).map_or(offset, |&[start, ..]| start.min(offset));
        self.edits[..passed]
            .last()
            .map_or(offset, |&[_, old_end, new_end]| offset - old_end + new_end)
    }
}

fn number(size: TextSize) -> i64 {
    u32::from(size).into()
}

/// `new`, made of the parts of `old` where it can be. Each comes with its offset.
fn share_node(
    old: (&GreenNodeData, i64),
    new: (&GreenNodeData, i64),
    shifts: &Shifts,
) -> GreenNode {
    if old.0.text_len() == new.0.text_len() && tree::equal(old.0, new.0) {
        return old.0.to_owned();
    }
    let children = crate::with_stack(|| {
        share_children((old.0.children(), old.1), (new.0.children(), new.1), shifts)
    });
    GreenNode::new(new.0.kind(), children)
}

/// Pairs each new child with the old one that overlaps it first and has its kind.
pub(crate) fn share_children<'g>(
    old: (impl Iterator<Item = Child<'g>>, i64),
    new: (impl Iterator<Item = Child<'g>>, i64),
    shifts: &Shifts,
) -> Vec<GreenElement> {
    let mut old = placed(old)
        .filter_map(|(child, start, end)| Some((child.into_node()?, start, end)))
        .peekable();
    let pair = |(child, start, end): (Child<'g>, i64, i64)| {
        let NodeOrToken::Node(node) = child else { return child.to_owned() };
        while old.next_if(|&(_, _, old_end)| shifts.apply(old_end - 1) < start).is_some() {}
        match old.peek() {
            Some(&(twin, old_start, _))
                if twin.kind() == node.kind() && shifts.apply(old_start) < end =>
            {
                share_node((twin, old_start), (node, start), shifts).into()
            }
            _ => child.to_owned(),
        }
    };
    placed(new).map(pair).collect()
}

fn placed<'g>(
    (children, start): (impl Iterator<Item = Child<'g>>, i64),
) -> impl Iterator<Item = (Child<'g>, i64, i64)> {
    children.scan(start, |offset, child| {
        let start = std::mem::replace(offset, *offset + number(child.text_len()));
        Some((child, start, *offset))
    })
}
