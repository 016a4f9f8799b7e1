//! Queuing edits of a Python file, and applying them.
//!
//! Edits to one block or one list are resolved together, since a separator or a `pass` depends on
//! all of them. The result is a draft of the new text; the new tree is a parse of that.

mod blocks;
mod clauses;
mod comments;
mod imports;
mod lists;
mod queue;
mod removal;
mod unwrapping;

use std::rc::Rc;

use tdop::{AstNode, EditError, Kind, TextRange};
use tdop_python::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{Expr, Name},
    layout,
};

use self::queue::Queue;
use crate::{
    Code, Edited, Error, Result, RewriteOptions,
    draft::{self, Draft, Splice},
    file::File,
    fit::Place,
    imports::Request,
    rehome,
    revision::{Dropped, Revision},
    syntax::{self, BODIES},
    verify,
};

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
    splices: Vec<Splice>,
    queue: Queue,
    unwrapped: Vec<SyntaxNode>,
    imports: Vec<Request>,
    /// The code that is meant to go, comments and all.
    dropped: Vec<TextRange>,
    is_interactive: bool,
}

impl Editor {
    /// An editor with nothing queued.
    pub fn new(parse: &Parse) -> Self {
        Self::of(Rc::new(File::new(parse)))
    }

    /// As [`new`](Self::new), but new imports go below any [frozen](RewriteOptions::frozen) code
    /// that starts the file, and an [interactive](RewriteOptions::interactive) file is verified as one.
    pub fn with_options(parse: &Parse, options: &RewriteOptions) -> Self {
        let file = File { frozen: options.frozen.clone(), ..File::new(parse) };
        Editor { is_interactive: options.is_interactive, ..Self::of(Rc::new(file)) }
    }

    pub(crate) fn of(file: Rc<File>) -> Self {
        Editor {
            file,
            splices: Vec::new(),
            queue: Queue::default(),
            unwrapped: Vec::new(),
            imports: Vec::new(),
            dropped: Vec::new(),
            is_interactive: false,
        }
    }

    /// Another editor with the same edits queued.
    pub(crate) fn duplicate(&self) -> Self {
        Editor {
            file: self.file.clone(),
            splices: self.splices.clone(),
            queue: self.queue.clone(),
            unwrapped: self.unwrapped.clone(),
            imports: self.imports.clone(),
            dropped: self.dropped.clone(),
            is_interactive: self.is_interactive,
        }
    }

    /// Puts `new` in the place of `old`, an expression, a statement, an element, a block, a
    /// decorator, or a clause such as `else:` with its body.
    /// Comments in `old` that `new` lacks are kept.
    ///
    /// # Errors
    /// If `new` cannot stand there, or `old` is not of this tree or is already replaced.
    pub fn replace(
        &mut self,
        old: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        let old = self.own(old.syntax())?;
        match syntax::is_clause(old) {
            true => self.replace_clause(old, new.into()),
            false => self.replace_node(old, new.into()),
        }
    }

    pub(crate) fn replace_node(&mut self, old: &SyntaxNode, new: Code) -> Result<()> {
        if syntax::is_statement(old) {
            return self.replace_statements(std::slice::from_ref(old), new);
        }
        if BODIES.contains(old.kind()) {
            return self.replace_statements(&old.children().collect::<Vec<_>>(), new);
        }

        let indent = layout::indentation(old);
        let text = match Expr::cast(old.clone()) {
            Some(place) if new.as_expr().is_some() => {
                Place { old: &place, indent: &indent, file: &self.file }.fit(&new)?
            }
            _ if syntax::is_element(old) => return self.queue.replace(old, vec![new]),
            Some(_) => {
                let message = "only an expression can replace this expression";
                return Err(Error::misfit(old.text_range(), message));
            }
            None => new.render(&indent, &self.file),
        };

        let range = old.text_range();
        self.edit(range, self.kept_apart(text.replacing(range.start()), range));
        Ok(())
    }

    pub(crate) fn replace_statements(&mut self, old: &[SyntaxNode], new: Code) -> Result<()> {
        let Some((first, rest)) = old.split_first() else {
            return Err(Error::misfit(TextRange::default(), "there is no statement to replace"));
        };
        if !new.are_statements() && new.as_expr().is_none() {
            let message = "only statements or an expression can replace a statement";
            return Err(Error::misfit(first.text_range(), message));
        }

        let instead = if new.is_empty() { Vec::new() } else { vec![new] };
        self.queue.replace(first, instead)?;
        rest.iter().try_for_each(|statement| self.queue.extend_replacement(statement))
    }

    /// Gives a name token another text: an attribute's, a parameter's or a definition's, say.
    /// Nothing else changes.
    ///
    /// # Errors
    /// If `new` is not an identifier, or `old` is not of this tree.
    pub fn replace_name(&mut self, old: &Name, new: &str) -> Result<()> {
        if let Some(parent) = old.syntax().parent() {
            self.own(&parent)?;
        }
        if !Name::is_valid(new) {
            let message = format!("`{new}` is not an identifier");
            return Err(Error::refused("invalid-name", old.range(), message));
        }

        self.edit(old.range(), Draft::from(new).replacing(old.range().start()));
        Ok(())
    }

    /// Removes a statement, a decorator or a clause with its lines, or an element with its comma. Comments
    /// around it stay, but for its pragmas. An emptied block gets `pass`, and an emptied import or
    /// `del` goes.
    ///
    /// # Errors
    /// If `old` is none of those, is not of this tree, or is already replaced.
    pub fn remove(&mut self, old: &impl AstNode<Kind = SyntaxKind>) -> Result<()> {
        self.remove_node(self.own(old.syntax())?)
    }

    pub(crate) fn remove_node(&mut self, old: &SyntaxNode) -> Result<()> {
        if old.kind() == DECORATOR {
            self.splices.push(removal::decorator(old));
        } else if let Some(before) = old.prev_sibling().filter(|_| syntax::is_clause(old)) {
            self.edit(TextRange::new(before.text_range().end(), old.text_range().end()), "");
        } else {
            self.queue.replace(old, Vec::new())?;
        }

        self.drop_comments_in(old.text_range());
        Ok(())
    }

    /// Puts statements before a statement and the comments on it, elements before an element,
    /// clauses before a clause, or decorators before a decorator or a definition.
    ///
    /// # Errors
    /// If `anchor` is none of those, or is not of this tree.
    pub fn insert_before(
        &mut self,
        anchor: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        let anchor = self.own(anchor.syntax())?;
        let new = new.into();
        if clauses::are_involved(anchor, &new) {
            return self.insert_clause_before(anchor, &new);
        }

        self.queue.change(anchor)?.before.push(new);
        Ok(())
    }

    /// Puts statements after a statement, elements after an element, decorators after a decorator,
    /// or clauses after a clause or at the end of a statement.
    ///
    /// # Errors
    /// If `anchor` is none of those, or is not of this tree.
    pub fn insert_after(
        &mut self,
        anchor: &impl AstNode<Kind = SyntaxKind>,
        new: impl Into<Code>,
    ) -> Result<()> {
        let anchor = self.own(anchor.syntax())?;
        let new = new.into();
        if clauses::are_involved(anchor, &new) {
            return self.insert_clause_after(anchor, new);
        }

        self.queue.change(anchor)?.after.push(new);
        Ok(())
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
        let container = self.own(container.syntax())?;
        if !BODIES.contains(container.kind()) {
            return lists::append(&mut self.queue, container, new.into());
        }

        match container.last_child() {
            Some(last) => self.queue.change(&last)?.after.push(new.into()),
            None => self.queue.fill(container, new.into()),
        }
        Ok(())
    }

    /// The code that `node` would be after `changes` inside it. They are not queued here, so the
    /// code can go into what replaces a node around it.
    ///
    /// ```
    /// use tdop_python::ast::*;
    /// use tdop_refactor::{Code, Editor, Template};
    ///
    /// let parse = tdop_python::parse("n = len(a + old)");
    /// let call = parse.tree().descendants::<CallExpr>().next().unwrap();
    /// let sum = call.descendants::<BinaryExpr>().next().unwrap();
    ///
    /// let mut editor = Editor::new(&parse);
    /// let sum = editor.with_changes(&sum, |it| it.replace(&sum.right().unwrap(), Code::new("new")?))?;
    /// editor.replace(&call, Template::new("$X.size")?.fill([("X", sum)])?)?;
    /// assert_eq!(editor.finish()?.text(), "n = (a + new).size");
    /// # Ok::<(), tdop_refactor::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `changes` fails or reaches outside `node`, or if the result does not parse.
    pub fn with_changes(
        &self,
        node: &impl AstNode<Kind = SyntaxKind>,
        changes: impl FnOnce(&mut Editor) -> Result<()>,
    ) -> Result<Code> {
        let node = self.own(node.syntax())?;
        let mut inner = Editor::of(self.file.clone());
        changes(&mut inner)?;

        let splices = inner.resolve()?;
        let Some(changed) = splices.iter().map(|it| it.range).reduce(TextRange::cover) else {
            return Ok(Code::from(node));
        };

        // A statement's edits may take in the whitespace and the comments around it.
        let range = node.text_range().cover(changed);
        let is_code = |it: SyntaxToken| {
            !it.kind().is_trivia() && !node.text_range().contains_range(it.text_range())
        };
        if syntax::tokens_in(&self.file.root, range).any(is_code) {
            return Err(EditError::Conflict(node.text_range(), changed).into());
        }

        let moved = splices.into_iter().map(|it| Splice::new(it.range - range.start(), it.text));
        let draft = self.file.copy(range).spliced(moved);
        let before =
            &self.file.text[TextRange::new(self.file.line_start(range.start()), range.start())];

        if BODIES.contains(node.kind()) || syntax::is_statement(node) {
            let indent = before.strip_suffix(before.trim_start()).unwrap_or_default();
            Code::new(&format!("{indent}{}", draft.text()))
        } else {
            Code::expression(draft.text(), &layout::indentation(node))
                .or_else(|_| Code::new(draft.text()))
        }
    }

    /// Applies the edits. [`Edited::warnings`] tells what they did to the meaning of other code.
    ///
    /// # Errors
    /// If two of them conflict, or the result has an error that `compile()` would not have found
    /// in the old text.
    pub fn finish(self) -> Result<Edited> {
        let file = self.file.clone();
        let is_interactive = self.is_interactive;
        let imports = self.imports.iter().map(|it| it.import.clone()).collect();
        let revision = self.revise()?;

        match verify::new_errors(&revision, is_interactive).into_iter().next() {
            Some(error) => Err(Error::WouldBreak(error)),
            None => Ok(Edited::new(&file, revision).with_imports(imports)),
        }
    }

    /// The new file, with its lines and comments in place. Nothing about it is verified.
    pub(crate) fn revise(mut self) -> Result<Revision> {
        let file = self.file.clone();
        let splices = self.resolve()?;
        let dropped = Dropped::new(self.dropped);

        let draft = Draft::untouched(&file.text).spliced(splices);
        let revision = Revision::new(&file.parse, draft, dropped).realigned();

        let comments = rehome::rehome(&file, &revision);
        Ok(revision.amended(comments))
    }

    /// Turns all that is queued into splices of the old text, in order.
    pub(crate) fn resolve(&mut self) -> Result<Vec<Splice>> {
        self.resolve_imports()?;

        // Lists come first, since an emptied one takes its statement with it.
        let dropped = Dropped::new(self.dropped.clone());
        for (list, changes) in self.queue.take_lists() {
            let splices = lists::resolve(&self.file, &mut self.queue, &list, changes, &dropped)?;
            self.splices.extend(splices);
        }
        for (block, changes) in self.queue.take_blocks() {
            self.check_not_unwrapped(&block)?;
            self.splices.extend(blocks::resolve(&self.file, &block, changes, &dropped)?);
        }
        self.resolve_unwrapped();

        let mut splices = std::mem::take(&mut self.splices);
        Splice::sort(&mut splices);
        match splices.windows(2).find(|pair| pair[0].range.end() > pair[1].range.start()) {
            Some(pair) => Err(EditError::Conflict(pair[0].range, pair[1].range).into()),
            None => Ok(splices),
        }
    }

    pub(crate) fn edit(&mut self, range: TextRange, text: impl Into<Draft>) {
        self.splices.push(Splice::new(range, text));
    }

    /// Lets the comments in `range` go, if the edits leave them out.
    pub(crate) fn drop_comments_in(&mut self, range: TextRange) {
        self.dropped.push(range);
    }

    /// `text`, with a space wherever it would run into the token beside `range`.
    fn kept_apart(&self, text: Draft, range: TextRange) -> Draft {
        let space = |left, right| if draft::run_together(left, right) { " " } else { "" };
        let before = space(&self.file.text[..range.start().into()], text.text());
        let after = space(text.text(), &self.file.text[range.end().into()..]);
        text.between(before, after)
    }

    fn own<'n>(&self, node: &'n SyntaxNode) -> Result<&'n SyntaxNode> {
        let is_own = node.tree_top() == self.file.root;
        if is_own { Ok(node) } else { Err(EditError::ForeignElement(node.text_range()).into()) }
    }
}
