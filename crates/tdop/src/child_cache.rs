//! Keeping results from one version of a tree to the next.

use std::{collections::HashMap, ops::Range};

use rowan::{GreenNode, GreenNodeData, GreenTokenData, NodeOrToken};

use crate::{Kind, SyntaxNode, TextRange, TextSize};

type Green<'g> = NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>;

/// A result for each child of a node, worked out again only for the children that an edit changed.
///
/// A reparse shares the subtrees that stay, so they are known by their address. A result must
/// depend on its child alone, and should count offsets from the start of that child.
///
/// ```
/// # use tdop::{ChildCache, Kind, SyntaxNode};
/// fn count_nodes<K: Kind>(root: &SyntaxNode<K>, cache: &mut ChildCache<usize>) -> usize {
///     cache.update(root, |child, _| Some(child.descendants().count()));
///     cache.iter().map(|(_, count)| count).sum()
/// }
/// ```
#[derive(Debug, Clone)]
pub struct ChildCache<V> {
    /// It keeps the children alive, so that no other node can take the address of one.
    parent: Option<GreenNode>,
    entries: Vec<Entry<V>>,
}

#[derive(Debug, Clone)]
struct Entry<V> {
    index: usize,
    range: TextRange,
    value: V,
}

/// What is known of the old children between those that stay at the start and at the end.
struct Replaced<V> {
    /// The place in `values` for each node, or `None` if it had no result.
    by_address: HashMap<*const GreenNodeData, Option<usize>>,
    values: Vec<Option<V>>,
}

impl<V> Default for ChildCache<V> {
    fn default() -> Self {
        ChildCache { parent: None, entries: Vec::new() }
    }
}

impl<V> ChildCache<V> {
    /// Calls `compute` for each child node of `parent` that the last update did not see.
    ///
    /// `compute` also gets the result for a child that is gone, if there is one. That is mostly the
    /// same child before the edit, so a result can hold a `ChildCache` of its own. A child whose
    /// result is `None` takes no room, and no time in [`iter`](Self::iter).
    pub fn update<K: Kind>(
        &mut self,
        parent: &SyntaxNode<K>,
        compute: impl FnMut(&SyntaxNode<K>, Option<V>) -> Option<V>,
    ) {
        let new = parent.green();
        let old = self.parent.replace(new.to_owned());
        let old = old.unwrap_or_else(|| GreenNode::new(new.kind(), []));

        let prefix = count_same(old.children(), new.children());
        let suffix =
            count_same(old.children().skip(prefix).rev(), new.children().skip(prefix).rev());
        let old_end = old.children().len() - suffix;
        let new_end = new.children().len() - suffix;

        let mut after = self.take_from(old_end);
        for entry in &mut after {
            entry.index = entry.index - old_end + new_end;
            let from_end = old.text_len() - entry.range.start();
            entry.range = TextRange::at(new.text_len() - from_end, entry.range.len());
        }

        let replaced = Replaced::new(&old, prefix..old_end, self.take_from(prefix));
        self.fill(parent, prefix..new_end, replaced, compute);
        self.entries.append(&mut after);
    }

    /// The results in the order of the text, each with the range of its child. Ranges count from
    /// the start of the parent.
    pub fn iter(&self) -> impl Iterator<Item = (TextRange, &V)> {
        self.entries.iter().map(|it| (it.range, &it.value))
    }

    fn take_from(&mut self, child: usize) -> Vec<Entry<V>> {
        self.entries.split_off(self.entries.partition_point(|it| it.index < child))
    }

    /// Adds the entries for the children of `parent` at `indices`.
    fn fill<K: Kind>(
        &mut self,
        parent: &SyntaxNode<K>,
        indices: Range<usize>,
        mut replaced: Replaced<V>,
        mut compute: impl FnMut(&SyntaxNode<K>, Option<V>) -> Option<V>,
    ) {
        let first_entry = self.entries.len();
        let mut unknown = Vec::new();
        let mut end = TextSize::new(0);

        for (index, child) in parent.green().children().enumerate().take(indices.end) {
            let range = TextRange::at(end, child.text_len());
            end = range.end();
            let Some(node) = child.into_node().filter(|_| index >= indices.start) else { continue };

            match replaced.take(node) {
                Some(known) => {
                    self.entries.extend(known.map(|value| Entry { index, range, value }))
                }
                None => unknown.push(range),
            }
        }

        let mut left_over = replaced.values.into_iter().flatten();
        for range in unknown {
            let child = parent.child_or_token_at_range(range + parent.text_range().start());
            let Some(NodeOrToken::Node(child)) = child else { continue };

            let value = compute(&child, left_over.next());
            self.entries.extend(value.map(|value| Entry { index: child.index(), range, value }));
        }
        self.entries[first_entry..].sort_by_key(|it| it.index);
    }
}

impl<V> Replaced<V> {
    fn new(parent: &GreenNodeData, indices: Range<usize>, entries: Vec<Entry<V>>) -> Self {
        let children = parent.children().enumerate().take(indices.end).skip(indices.start);
        let by_address = children.filter_map(|(index, child)| {
            let place = entries.binary_search_by_key(&index, |it| it.index).ok();
            Some((std::ptr::from_ref(child.into_node()?), place))
        });

        Replaced {
            by_address: by_address.collect(),
            values: entries.into_iter().map(|it| Some(it.value)).collect(),
        }
    }

    /// What was computed for `node`, if it is one of these children.
    fn take(&mut self, node: &GreenNodeData) -> Option<Option<V>> {
        let place = self.by_address.remove(&std::ptr::from_ref(node))?;
        Some(place.and_then(|it| self.values[it].take()))
    }
}

/// How many children at the start are the same node, or equal tokens.
fn count_same<'g>(
    old: impl Iterator<Item = Green<'g>>,
    new: impl Iterator<Item = Green<'g>>,
) -> usize {
    let is_same = |pair: &(Green<'g>, Green<'g>)| match *pair {
        (NodeOrToken::Node(old), NodeOrToken::Node(new)) => std::ptr::eq(old, new),
        (NodeOrToken::Token(old), NodeOrToken::Token(new)) => std::ptr::eq(old, new) || old == new,
        _ => false,
    };
    old.zip(new).take_while(is_same).count()
}
