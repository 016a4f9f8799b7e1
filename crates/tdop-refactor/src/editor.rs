//! Queuing edits of a Python file, and applying them.
//!
//! Edits to one block or one list are resolved together, since a separator or a `pass` depends on
//! all of them. The result is text edits; the new tree is a parse of the new text.

mod expressions;
mod imports;
mod lines;
mod lists;
mod pieces;
mod statements;
mod unwrapping;
mod verify;

use std::{collections::HashMap, rc::Rc};

use tdop::{AstNode, Diagnostic, EditError, TextEdit, TextRange, tree};
use tdop_python::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{Expr, Name, Stmt},
    layout::{self, Style},
};

pub(crate) use self::{imports::Import, lists::is_element, verify::OldOffsets};
use crate::{Code, Error, Result};

/// Queues edits against a parse, which stays as it is, and applies them in one pass.
///
/// ```
/// use tdop_python::ast::*;
/// use tdop_refactor::{Code, Editor};
///
/// let parse = tdop_python::parse("if due: pay(gross - fee)\n");
/// let fee = parse.tree().descendants::<NameExpr>().last().unwrap();
/// let mut editor = Editor::new(&parse);
/// editor.replace(&fee, Code::new("tax + tip")?)?;
/// editor.insert_after(&fee.ancestor::<Stmt>().unwrap(), Code::new("while busy: wait()")?)?;
/// editor.add_import("from time import wait")?;
/// assert_eq!(
///     editor.finish()?.text(),
///     "from time import wait\n\nif due:\n    pay(gross - (tax + tip))\n    while busy: wait()\n",
/// );
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
#[derive(Debug)]
pub struct Editor {
    file: Rc<File>,
    edits: Vec<TextEdit>,
    /// What happens to each statement or element, by its block or list.
    changes: HashMap<SyntaxNode, Changes>,
    unwrapped: Vec<SyntaxNode>,
    imports: Vec<Import>,
}

#[derive(Debug)]
struct File {
    parse: Parse,
    text: String,
    style: Style,
}

#[derive(Debug, Default)]
struct Changes {
    /// By the index of the child.
    children: HashMap<usize, Change>,
    /// What goes into a container that has no child to put it beside.
    filling: Vec<Code>,
}

#[derive(Debug, Default)]
struct Change {
    before: Vec<Code>,
    /// `Some` if the child goes.
    instead: Option<Vec<Code>>,
    after: Vec<Code>,
}

/// The result of editing a file.
#[derive(Debug, Clone)]
pub struct Edited {
    text: String,
    parse: Parse,
    edits: Vec<TextEdit>,
}

impl Edited {
    pub(crate) fn unchanged(parse: &Parse) -> Self {
        Edited { text: tree::text(&parse.syntax()), parse: parse.clone(), edits: Vec::new() }
    }

    /// The new text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The new tree. It equals a fresh parse of the new text, and shares with the old tree the
    /// subtrees that did not change.
    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    /// The edits that turn the old text into the new, in order, each trimmed to what differs.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }
}

impl Editor {
    /// An editor with nothing queued.
    pub fn new(parse: &Parse) -> Self {
        let root = parse.syntax();
        Self::of(Rc::new(File {
            parse: parse.clone(),
            text: tree::text(&root),
            style: Style::of(&root),
        }))
    }

    fn of(file: Rc<File>) -> Self {
        Editor {
            file,
            edits: Vec::new(),
            changes: HashMap::new(),
            unwrapped: Vec::new(),
            imports: Vec::new(),
        }
    }

    /// Another editor of the same file, with nothing queued.
    pub(crate) fn fresh(&self) -> Self {
        Self::of(self.file.clone())
    }

    pub(crate) fn text(&self) -> &str {
        &self.file.text
    }

    pub(crate) fn style(&self) -> &Style {
        &self.file.style
    }

    /// Puts `new` in the place of `old`, an expression, a statement, an element or a block.
    /// Comments in `old` that `new` lacks are kept.
    ///
    /// # Errors
    /// If `new` cannot stand there, or `old` is not of this tree or is already replaced.
    pub fn replace(
        &mut self,
        old: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        self.replace_node(self.own(old.syntax())?, new.into())
    }

    pub(crate) fn replace_node(&mut self, old: &SyntaxNode, new: Code) -> Result<()> {
        let edit = match Expr::cast(old.clone()) {
            _ if Stmt::KINDS.contains(old.kind()) => {
                return self.replace_statements(std::slice::from_ref(old), new);
            }
            _ if matches!(old.kind(), BLOCK | MODULE) => {
                return self.replace_statements(&old.children().collect::<Vec<_>>(), new);
            }
            Some(place) if new.as_expr().is_some() => self.fitted(&new, &place)?,
            _ if is_element(old) => return self.take(old, vec![new]),
            Some(_) => {
                return Err(Error::misfit(
                    old.text_range(),
                    "only an expression can replace this expression",
                ));
            }
            None => new.render(&layout::indentation(old), self.style()),
        };
        self.edit(old.text_range(), edit);
        Ok(())
    }

    /// Gives a name token another text: an attribute's, a parameter's or a definition's, say.
    /// Nothing else changes.
    ///
    /// # Errors
    /// If `new` is not an identifier, or `old` is not of this tree.
    pub fn replace_name(&mut self, old: &Name, new: &str) -> Result<()> {
        old.syntax().parent().iter().try_for_each(|parent| self.own(parent).map(drop))?;
        if !Name::is_valid(new) {
            return Err(Error::refused(
                "invalid-name",
                old.range(),
                format!("`{new}` is not an identifier"),
            ));
        }
        self.edit(old.range(), new);
        Ok(())
    }

    /// Removes a statement or a decorator with its line, or an element with its comma. Comments
    /// around it stay. An emptied block gets `pass`, and an emptied import or `del` goes.
    ///
    /// # Errors
    /// If `old` is none of those, is not of this tree, or is already replaced.
    pub fn remove(&mut self, old: &impl AstNode<Kind = SyntaxKind>) -> Result<()> {
        let old = self.own(old.syntax())?;
        if old.kind() == DECORATOR {
            self.remove_decorator(old);
            return Ok(());
        }
        self.take(old, Vec::new())
    }

    /// Puts statements before a statement and the comments on it, or elements before an element.
    ///
    /// # Errors
    /// If `anchor` is neither, or is not of this tree.
    pub fn insert_before(
        &mut self,
        anchor: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        self.change(self.own(anchor.syntax())?).map(|change| change.before.push(new.into()))
    }

    /// Puts statements after a statement, or elements after an element.
    ///
    /// # Errors
    /// If `anchor` is neither, or is not of this tree.
    pub fn insert_after(
        &mut self,
        anchor: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        self.change(self.own(anchor.syntax())?).map(|change| change.after.push(new.into()))
    }

    /// Adds statements to a module or a block; elements to a display, an import or a list of
    /// arguments or parameters; arguments to a call or a class; or parameters to a function.
    ///
    /// They go last, but a positional argument goes before the keywords, and a parameter before
    /// `**kwargs`.
    ///
    /// # Errors
    /// If `container` is none of those, or is not of this tree.
    pub fn append(
        &mut self,
        container: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        let (container, new) = (self.own(container.syntax())?, new.into());
        if !matches!(container.kind(), MODULE | BLOCK) {
            return self.append_element(container, new);
        }
        match container.last_child() {
            Some(last) => self.change(&last)?.after.push(new),
            None => self.changes.entry(container.clone()).or_default().filling.push(new),
        }
        Ok(())
    }

    /// Applies the edits.
    ///
    /// # Errors
    /// If two of them conflict, or the result has an error that `compile()` would not have found
    /// in the old text.
    pub fn finish(self) -> Result<Edited> {
        self.try_finish()?.map_err(|mut errors| Error::WouldBreak(errors.swap_remove(0)))
    }

    /// The inner error lists all that is wrong with the result, at places in the old text.
    pub(crate) fn try_finish(self) -> Result<std::result::Result<Edited, Vec<Diagnostic>>> {
        let file = self.file.clone();
        let edits = self.into_edits()?;
        let text = TextEdit::apply_all(&file.text, &edits)?;
        let parse = tdop_python::parse(&text);
        let new_errors = verify::new_errors(&file.parse, &parse, &edits);
        Ok(if new_errors.is_empty() {
            Ok(Edited { text, parse: parse.sharing_with(&file.parse, &edits), edits })
        } else {
            Err(new_errors)
        })
    }

    pub(crate) fn into_edits(mut self) -> Result<Vec<TextEdit>> {
        self.resolve_imports()?;
        // Lists come first, since an emptied one takes its statement with it. Among blocks the
        // inner come first, so that what ends up at one offset is in the order of nesting.
        for want_blocks in [false, true] {
            let is_wanted = |node: &SyntaxNode, _: &mut Changes| {
                matches!(node.kind(), MODULE | BLOCK) == want_blocks
            };
            let mut containers: Vec<_> = self.changes.extract_if(is_wanted).collect();
            containers.sort_by_key(|(node, _)| {
                (std::cmp::Reverse(node.text_range().start()), node.text_range().end())
            });
            for (node, changes) in containers {
                if want_blocks {
                    self.resolve_block(&node, changes)?
                } else {
                    self.resolve_list(&node, changes)?
                }
            }
        }
        self.resolve_unwrapped()?;
        self.edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
        if let Some(pair) =
            self.edits.windows(2).find(|pair| pair[0].range().end() > pair[1].range().start())
        {
            return Err(EditError::Conflict(pair[0].range(), pair[1].range()).into());
        }
        let trimmed = |edit: &TextEdit| {
            TextEdit::between(edit.range().start(), &self.file.text[edit.range()], edit.text())
        };
        Ok(self.edits.iter().filter_map(trimmed).collect())
    }

    pub(crate) fn edit(&mut self, range: TextRange, text: impl Into<String>) {
        self.edits.push(TextEdit::replace(range, text));
    }

    fn own<'n>(&self, node: &'n SyntaxNode) -> Result<&'n SyntaxNode> {
        let is_own = node.tree_top() == self.file.parse.syntax();
        if is_own { Ok(node) } else { Err(EditError::ForeignElement(node.text_range()).into()) }
    }

    fn change(&mut self, node: &SyntaxNode) -> Result<&mut Change> {
        let is_statement = |parent: &SyntaxNode| matches!(parent.kind(), MODULE | BLOCK);
        let parent = node.parent().filter(|parent| is_statement(parent) || is_element(node));
        let parent = parent.ok_or_else(|| {
            Error::misfit(node.text_range(), "this is neither a statement nor an element of a list")
        })?;
        Ok(self.changes.entry(parent).or_default().children.entry(node.index()).or_default())
    }

    /// Takes a statement or an element out, and puts `instead` in its place.
    pub(crate) fn take(&mut self, node: &SyntaxNode, instead: Vec<Code>) -> Result<()> {
        match self.change(node)?.instead.replace(instead) {
            Some(_) => Err(EditError::Conflict(node.text_range(), node.text_range()).into()),
            None => Ok(()),
        }
    }
}
