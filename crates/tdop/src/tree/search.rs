//! Finding nodes by their kind.
//!
//! The search runs in the green tree, which allocates nothing, and makes red nodes only on the way
//! to what it finds.

use rowan::{GreenNodeData, NodeOrToken};

use crate::{Kind, KindSet, SyntaxNode, TextRange, TextSize};

/// A node with no more text than this is searched in one go, so a search that stops early has
/// done little too much. It also bounds the recursion.
const BATCH_LEN: TextSize = TextSize::new(2048);

/// The nodes in `root` that have one of `kinds`, itself included, in the order of the text.
pub fn descendants_of_kind<K: Kind>(
    root: &SyntaxNode<K>,
    kinds: KindSet<K>,
) -> impl Iterator<Item = SyntaxNode<K>> + use<K> {
    let itself = kinds.contains(root.kind()).then(|| root.clone());
    let open = vec![Open::new(root.clone())];
    Search { kinds, open, path: Vec::new(), found: itself.into_iter().collect() }
}

struct Search<K: Kind> {
    kinds: KindSet<K>,
    /// The nodes whose children are taken one by one, innermost last.
    open: Vec<Open<K>>,
    /// The way from the last of those to where a batch has got.
    path: Vec<Step<K>>,
    /// What the last batch has found and has not been asked for, the next one last.
    found: Vec<SyntaxNode<K>>,
}

struct Open<K: Kind> {
    node: SyntaxNode<K>,
    /// The index and the start of its next child.
    index: usize,
    offset: TextSize,
}

/// A node, which is made red only when something is found in it.
struct Step<K: Kind> {
    range: TextRange,
    red: Option<SyntaxNode<K>>,
}

impl<K: Kind> Open<K> {
    fn new(node: SyntaxNode<K>) -> Self {
        Open { offset: node.text_range().start(), index: 0, node }
    }
}

impl<K: Kind> Iterator for Search<K> {
    type Item = SyntaxNode<K>;

    fn next(&mut self) -> Option<SyntaxNode<K>> {
        while self.found.is_empty() {
            let mut parent = self.open.pop()?;
            let large_child = self.search_batch(&mut parent);

            if parent.index < parent.node.green().children().len() {
                self.open.push(parent);
            }
            if let Some(child) = large_child {
                self.found.extend(self.kinds.contains(child.kind()).then(|| child.clone()));
                self.open.push(Open::new(child));
            }
            self.found.reverse();
        }
        self.found.pop()
    }
}

impl<K: Kind> Search<K> {
    /// Searches the next children of `parent`. It stops at a large one, and gives that.
    fn search_batch(&mut self, parent: &mut Open<K>) -> Option<SyntaxNode<K>> {
        let start = parent.offset;
        self.path.clear();
        self.path.push(Step { range: parent.node.text_range(), red: Some(parent.node.clone()) });

        for child in parent.node.green().children().skip(parent.index) {
            let range = TextRange::at(parent.offset, child.text_len());
            parent.index += 1;
            parent.offset = range.end();

            match child {
                NodeOrToken::Node(_) if range.len() > BATCH_LEN => {
                    return parent.node.child_or_token_at_range(range)?.into_node();
                }
                NodeOrToken::Node(green) => self.search_small(green, range),
                NodeOrToken::Token(_) => {}
            }
            if range.end() - start > BATCH_LEN {
                break;
            }
        }
        None
    }

    fn search_small(&mut self, green: &GreenNodeData, range: TextRange) {
        self.path.push(Step { range, red: None });
        if self.wants(green) {
            let red = self.make_path_red();
            self.found.extend(red);
        }

        let mut offset = range.start();
        for child in green.children() {
            let len = child.text_len();
            if let NodeOrToken::Node(child) = child
                && (self.wants(child) || has_nodes(child))
            {
                self.search_small(child, TextRange::at(offset, len));
            }
            offset += len;
        }
        self.path.pop();
    }

    #[inline(always)]
    fn wants(&self, green: &GreenNodeData) -> bool {
        self.kinds.contains(K::kind_from_raw(green.kind()))
    }

    /// Gives the last node of the path.
    fn make_path_red(&mut self) -> Option<SyntaxNode<K>> {
        let last_red = self.path.iter().rposition(|step| step.red.is_some())?;
        let mut node = self.path[last_red].red.clone()?;

        for step in &mut self.path[last_red + 1..] {
            node = node.child_or_token_at_range(step.range)?.into_node()?;
            step.red = Some(node.clone());
        }
        Some(node)
    }
}

/// Whether it may have. Half of all nodes are just one token.
#[inline(always)]
fn has_nodes(green: &GreenNodeData) -> bool {
    let mut children = green.children();
    children.len() > 1 || matches!(children.next(), Some(NodeOrToken::Node(_)))
}
