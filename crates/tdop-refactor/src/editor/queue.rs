//! What is to happen to the statements of each block and the elements of each list.

use std::{cmp::Reverse, collections::HashMap};

use tdop::{EditError, TextSize};
use tdop_python::SyntaxNode;

use crate::{
    Code, Error, Result,
    syntax::{self, BODIES},
};

/// The changes, by their block or list.
#[derive(Debug, Clone, Default)]
pub(super) struct Queue(HashMap<SyntaxNode, Changes>);

#[derive(Debug, Clone, Default)]
pub(super) struct Changes {
    /// By the index of the child.
    children: HashMap<usize, Change>,
    /// What goes into a container that has no child to put it beside.
    pub(super) filling: Vec<Code>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Change {
    pub(super) before: Vec<Code>,
    /// `Some` if the child goes.
    pub(super) instead: Option<Vec<Code>>,
    pub(super) after: Vec<Code>,
    /// Whether no code was given for its place, so that its pragmas go with it.
    pub(super) is_removed: bool,
    /// Whether it goes as one with the statement before it, and with all between the two.
    pub(super) is_continuation: bool,
}

impl Queue {
    pub(super) fn change(&mut self, node: &SyntaxNode) -> Result<&mut Change> {
        let container =
            node.parent().filter(|it| BODIES.contains(it.kind()) || syntax::is_element(node));
        let container = container.ok_or_else(|| {
            Error::misfit(node.text_range(), "this is neither a statement nor an element of a list")
        })?;

        Ok(self.0.entry(container).or_default().entry(node))
    }

    /// Takes a statement or an element out, and puts `instead` in its place.
    pub(super) fn replace(&mut self, node: &SyntaxNode, instead: Vec<Code>) -> Result<()> {
        let change = self.change(node)?;
        change.is_removed = instead.iter().all(|code| code.nodes().is_empty());

        match change.instead.replace(instead) {
            Some(_) => Err(EditError::Conflict(node.text_range(), node.text_range()).into()),
            None => Ok(()),
        }
    }

    /// Lets what replaces the statement before `statement` replace that too.
    pub(super) fn extend_replacement(&mut self, statement: &SyntaxNode) -> Result<()> {
        self.replace(statement, Vec::new())?;
        self.change(statement)?.is_continuation = true;
        Ok(())
    }

    /// Adds `code` to a container that is empty.
    pub(super) fn fill(&mut self, container: &SyntaxNode, code: Code) {
        self.0.entry(container.clone()).or_default().filling.push(code);
    }

    /// Whether `node` goes, by itself or with something around it.
    pub(super) fn is_taken(&self, node: &SyntaxNode) -> bool {
        let goes = |it: SyntaxNode| Some(self.0.get(&it.parent()?)?.get(&it)?.instead.is_some());
        node.ancestors().any(|it| goes(it) == Some(true))
    }

    /// Where the first change is to something other than an import.
    pub(super) fn first_change(&self) -> Option<TextSize> {
        let first_in = |(container, changes): (&SyntaxNode, &Changes)| {
            let mut changed = container.children().filter(|it| changes.get(it).is_some());
            let first =
                changed.find(|it| !syntax::is_import(it) && !syntax::is_import(container))?;
            Some(first.text_range().start())
        };
        self.0.iter().filter_map(first_in).min()
    }

    pub(super) fn take_lists(&mut self) -> Vec<(SyntaxNode, Changes)> {
        self.take(|container| !BODIES.contains(container.kind()))
    }

    pub(super) fn take_blocks(&mut self) -> Vec<(SyntaxNode, Changes)> {
        self.take(|container| BODIES.contains(container.kind()))
    }

    /// The inner come first, so that what ends up at one offset is in the order of nesting.
    fn take(&mut self, is_wanted: impl Fn(&SyntaxNode) -> bool) -> Vec<(SyntaxNode, Changes)> {
        let mut taken: Vec<_> = self.0.extract_if(|container, _| is_wanted(container)).collect();
        taken
            .sort_by_key(|(node, _)| (Reverse(node.text_range().start()), node.text_range().end()));
        taken
    }
}

impl Changes {
    pub(super) fn get(&self, child: &SyntaxNode) -> Option<&Change> {
        self.children.get(&child.index())
    }

    pub(super) fn entry(&mut self, child: &SyntaxNode) -> &mut Change {
        self.children.entry(child.index()).or_default()
    }

    pub(super) fn take(&mut self, child: &SyntaxNode) -> Change {
        self.children.remove(&child.index()).unwrap_or_default()
    }
}

impl Change {
    /// Whether the child stays, and nothing joins it.
    pub(super) fn is_none(&self) -> bool {
        self.instead.is_none() && self.before.is_empty() && self.after.is_empty()
    }

    /// Whether the child goes, and no text takes its place.
    pub(super) fn is_removal(&self) -> bool {
        self.instead.is_some() && self.codes().all(Code::is_empty)
    }

    /// Whether the child goes, and at most comments take its place.
    pub(super) fn leaves_no_code(&self) -> bool {
        self.instead.is_some() && self.codes().all(|code| code.nodes().is_empty())
    }

    fn codes(&self) -> impl Iterator<Item = &Code> {
        self.before.iter().chain(self.instead.iter().flatten()).chain(&self.after)
    }
}
