//! Changing a tree.

use std::collections::HashMap;

use rowan::{GreenNode, GreenToken, WalkEvent};

use crate::{
    EditError, Kind, MAX_DEPTH, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, TextEdit,
    TextRange, TextSize,
    tree::{self, GreenElement},
};

/// Queues changes to a tree, which stays as it is, and applies them in one pass.
///
/// It knows no grammar: it adds no parentheses and no spaces, and does not check the result.
///
/// ```
/// # tdop::kinds! { enum K { trivia {} tokens { WORD } nodes { ROOT } } }
/// # use tdop::rowan::{GreenNode, Language};
/// # let words = ["a", "b"].map(|it| TreeEditor::token(K::WORD, it).unwrap().green().to_owned().into());
/// # let root = tdop::SyntaxNode::<K>::new_root(GreenNode::new(K::kind_to_raw(K::ROOT), words));
/// use tdop::TreeEditor;
///
/// let mut editor = TreeEditor::new(&root);
/// editor.insert_after(root.first_token().unwrap(), TreeEditor::token(K::WORD, "c"));
/// editor.remove(root.last_token().unwrap());
/// let (new_root, edits) = editor.finish()?;
/// assert_eq!((root.to_string(), new_root.to_string()), ("ab".into(), "ac".into()));
/// assert_eq!(tdop::TextEdit::apply_all("ab", &edits)?, "ac");
/// # Ok::<(), tdop::EditError>(())
/// ```
#[derive(Debug)]
pub struct TreeEditor<K: Kind> {
    root: SyntaxNode<K>,
    changes: Vec<Change<K>>,
}

#[derive(Debug)]
struct Change<K: Kind> {
    target: SyntaxElement<K>,
    side: Side,
    new: Vec<SyntaxElement<K>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Before,
    Instead,
    After,
}

/// What happens among the children of one node.
struct Touched<K: Kind> {
    changes: Vec<Change<K>>,
    /// The children that have changes inside them.
    inner: Vec<SyntaxNode<K>>,
}

impl<K: Kind> TreeEditor<K> {
    /// An editor of the whole tree that `node` is in.
    pub fn new(node: &SyntaxNode<K>) -> Self {
        TreeEditor { root: node.tree_top(), changes: Vec::new() }
    }

    /// A new token to put into a tree; `None` if `text` is empty or 4 GiB long.
    pub fn token(kind: K, text: &str) -> Option<SyntaxToken<K>> {
        TextSize::try_from(text.len()).ok().filter(|_| !text.is_empty())?;
        let holder = GreenNode::new(
            K::kind_to_raw(K::ERROR),
            [GreenToken::new(K::kind_to_raw(kind), text).into()],
        );
        SyntaxNode::new_root(holder).first_token()
    }

    /// Puts `new`, which may come from any tree, in the place of `old`.
    pub fn replace(
        &mut self,
        old: impl Into<SyntaxElement<K>>,
        new: impl IntoIterator<Item: Into<SyntaxElement<K>>>,
    ) {
        self.queue(old.into(), Side::Instead, new);
    }

    /// Removes `old`. A node that is left without children goes too.
    pub fn remove(&mut self, old: impl Into<SyntaxElement<K>>) {
        self.replace(old, None::<SyntaxElement<K>>);
    }

    /// Puts `new` before `anchor`. Insertions at one place keep the order of the calls.
    pub fn insert_before(
        &mut self,
        anchor: impl Into<SyntaxElement<K>>,
        new: impl IntoIterator<Item: Into<SyntaxElement<K>>>,
    ) {
        self.queue(anchor.into(), Side::Before, new);
    }

    /// Puts `new` after `anchor`.
    pub fn insert_after(
        &mut self,
        anchor: impl Into<SyntaxElement<K>>,
        new: impl IntoIterator<Item: Into<SyntaxElement<K>>>,
    ) {
        self.queue(anchor.into(), Side::After, new);
    }

    fn queue(
        &mut self,
        target: SyntaxElement<K>,
        side: Side,
        new: impl IntoIterator<Item: Into<SyntaxElement<K>>>,
    ) {
        self.changes.push(Change { target, side, new: new.into_iter().map(Into::into).collect() });
    }

    /// The new tree, and the smallest edits, in order, that turn the old text into its text.
    ///
    /// Each node with a change inside it is rebuilt once; all others are shared with the old tree.
    ///
    /// # Errors
    /// If an element is replaced twice, or has a change inside it too; if it is not in this tree;
    /// or if the result would be too large.
    pub fn finish(self) -> Result<(SyntaxNode<K>, Vec<TextEdit>), EditError> {
        let mut pass = Pass {
            touched: HashMap::new(),
            edits: Vec::new(),
            len: u32::from(self.root.text_range().len()).into(),
        };
        if let [Change { target, side: Side::Instead, new }] = &self.changes[..]
            && target.as_node() == Some(&self.root)
            && let [NodeOrToken::Node(node)] = &new[..]
        {
            let edit = TextEdit::between(0.into(), &tree::text(&self.root), &tree::text(node));
            return Ok((node.clone_subtree(), edit.into_iter().collect()));
        }
        for change in self.changes {
            pass.add(&self.root, change)?;
        }
        let green = pass.rebuild(&self.root, 1)?;
        Ok((SyntaxNode::new_root(green), pass.edits))
    }
}

struct Pass<K: Kind> {
    touched: HashMap<SyntaxNode<K>, Touched<K>>,
    edits: Vec<TextEdit>,
    /// A bound on the length of the new text.
    len: u64,
}

impl<K: Kind> Pass<K> {
    /// Files `change` under its parent, and links that to the root.
    fn add(&mut self, root: &SyntaxNode<K>, change: Change<K>) -> Result<(), EditError> {
        let range = change.target.text_range();
        let parent = change.target.parent().ok_or(EditError::Root)?;
        self.len +=
            change.new.iter().map(|it| u64::from(u32::from(it.text_range().len()))).sum::<u64>();
        if self.len >= u32::MAX.into() {
            return Err(EditError::TooLarge);
        }
        // Nodes compare by identity and offset, and short ones are shared, so only the roots tell.
        if parent.tree_top() != *root {
            return Err(EditError::ForeignElement(range));
        }
        let (mut change, mut child) = (Some(change), None);
        for node in parent.ancestors() {
            let is_linked = self.touched.contains_key(&node);
            let entry = self
                .touched
                .entry(node.clone())
                .or_insert(Touched { changes: Vec::new(), inner: Vec::new() });
            entry.changes.extend(change.take());
            entry.inner.extend(child.replace(node));
            if is_linked {
                break;
            }
        }
        Ok(())
    }

    fn rebuild(&mut self, node: &SyntaxNode<K>, depth: usize) -> Result<GreenNode, EditError> {
        let Some(Touched { mut changes, mut inner }) = self.touched.remove(node) else {
            return Ok(node.green().to_owned());
        };
        changes.sort_by_key(|change| (change.target.index(), change.side));
        inner.sort_by_key(SyntaxNode::index);
        let (mut changes, mut inner) =
            (changes.into_iter().peekable(), inner.into_iter().peekable());
        let mut children = Vec::with_capacity(node.green().children().len());
        for (index, old) in node.green().children().enumerate() {
            let mut next =
                |side| changes.next_if(|it| (it.target.index(), it.side) == (index, side));
            while let Some(change) = next(Side::Before) {
                self.apply(change, depth, &mut children)?;
            }
            match (
                next(Side::Instead),
                next(Side::Instead),
                inner.next_if(|it| it.index() == index),
            ) {
                (Some(a), Some(b), _) => {
                    return Err(EditError::Conflict(a.target.text_range(), b.target.text_range()));
                }
                (Some(change), _, Some(child)) => {
                    return Err(EditError::Conflict(
                        change.target.text_range(),
                        self.first_change_in(child),
                    ));
                }
                (Some(change), ..) => self.apply(change, depth, &mut children)?,
                (None, _, Some(child)) => {
                    let rebuilt = crate::with_stack(|| self.rebuild(&child, depth + 1))?;
                    children.extend((rebuilt.children().len() > 0).then(|| rebuilt.into()));
                }
                (None, _, None) => children.push(old.to_owned()),
            }
            while let Some(change) = next(Side::After) {
                self.apply(change, depth, &mut children)?;
            }
        }
        Ok(GreenNode::new(node.green().kind(), children))
    }

    fn apply(
        &mut self,
        change: Change<K>,
        depth: usize,
        children: &mut Vec<GreenElement>,
    ) -> Result<(), EditError> {
        let range = change.target.text_range();
        let (offset, old) = match change.side {
            Side::Before => (range.start(), String::new()),
            Side::Instead => (range.start(), text(&change.target)),
            Side::After => (range.end(), String::new()),
        };
        self.edits.extend(TextEdit::between(
            offset,
            &old,
            &change.new.iter().map(text).collect::<String>(),
        ));
        for element in change.new.iter().filter(|it| !it.text_range().is_empty()) {
            children.push(match element {
                NodeOrToken::Node(node) if depth + height(node) > MAX_DEPTH => {
                    return Err(EditError::TooLarge);
                }
                NodeOrToken::Node(node) => node.green().to_owned().into(),
                NodeOrToken::Token(token) => token.green().to_owned().into(),
            });
        }
        Ok(())
    }

    fn first_change_in(&self, node: SyntaxNode<K>) -> TextRange {
        let inward = std::iter::successors(self.touched.get(&node), |it| {
            self.touched.get(it.inner.first()?)
        });
        inward
            .flat_map(|it| &it.changes)
            .next()
            .map_or(node.text_range(), |it| it.target.text_range())
    }
}

fn text<K: Kind>(element: &SyntaxElement<K>) -> String {
    element.as_node().map_or_else(|| element.to_string(), tree::text)
}

fn height<K: Kind>(node: &SyntaxNode<K>) -> usize {
    let depths = node.preorder().scan(0, |depth, event| {
        *depth = if matches!(event, WalkEvent::Enter(_)) { *depth + 1 } else { *depth - 1 };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}
