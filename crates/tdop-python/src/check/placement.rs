//! Statements and expressions that are valid only in some places.

use tdop::{AstNode, TextRange, tree};

use super::{
    Checker,
    frames::{Frame, frames},
};
use crate::{SyntaxKind::*, SyntaxNode, ast};

const STATEMENT: &str = "misplaced-statement";
const EXPRESSION: &str = "misplaced-expression";

impl Checker {
    pub(super) fn check_placement(&mut self, node: &SyntaxNode) -> Option<()> {
        let is_async = || node.first_child_or_token().is_some_and(|it| it.kind() == ASYNC_KW);
        match node.kind() {
            RETURN_STMT => self.return_stmt(node),
            BREAK_STMT | CONTINUE_STMT => self.jump(node),
            YIELD_EXPR => self.yield_expr(&ast::YieldExpr::cast(node.clone())?),
            AWAIT_EXPR => self.needs_async(node, "`await`"),
            FOR_STMT if is_async() => self.needs_async(node, "`async for`"),
            WITH_STMT if is_async() => self.needs_async(node, "`async with`"),
            FOR_CLAUSE if is_async() => self.needs_async(node, "`async for`"),
            NAMED_EXPR => {
                // A comprehension passes the name on to the frame around it.
                let mut around = self.frames(node).peekable();
                let in_comprehension = matches!(around.peek(), Some(Frame::Comprehension(_)));
                let is_passed =
                    |it: &Frame| matches!(it, Frame::Comprehension(_) | Frame::Annotation);
                match around.find(|it| !(in_comprehension && is_passed(it)))? {
                    Frame::Class if in_comprehension => {
                        self.forbidden(node, "`:=`", "a comprehension in a class body")
                    }
                    frame => _ = self.reject_in_annotation(node, "`:=`", &frame),
                }
            }
            EXCEPT_CLAUSE if node.next_sibling()?.kind() == EXCEPT_CLAUSE => {
                let is_bare = ast::ExceptClause::cast(node.clone())?.exception().is_none();
                is_bare.then(|| {
                    self.error(STATEMENT, keyword(node), "a bare `except` must be the last")
                })?;
            }
            LAMBDA_EXPR | LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR | GENERATOR_EXPR
                if self.minor == 12 =>
            {
                let mut around = frames(node).peekable();
                around.next_if(|it| matches!(it, Frame::Generic(_)))?;
                let in_class = around.find(|it| !matches!(it, Frame::Generic(_)))? == Frame::Class;
                in_class.then(|| {
                    self.needs(
                        13,
                        node.text_range(),
                        "a lambda or a comprehension where a class's type parameters are visible",
                    )
                })?;
            }
            BLOCK => self.block_nesting(node),
            _ => {}
        }
        None
    }

    /// The frames around `node` in the target version.
    pub(super) fn frames(&self, node: &SyntaxNode) -> impl Iterator<Item = Frame> + use<> {
        let annotations_are_frames =
            self.minor >= 14 || self.minor >= 10 && self.future_annotations;
        frames(node).filter(move |frame| annotations_are_frames || *frame != Frame::Annotation)
    }

    /// An annotation that is never evaluated is not compiled, so the compiler's own rules miss it.
    pub(super) fn forgive_dead_annotations(&mut self, root: &SyntaxNode) {
        let is_dead = |range: TextRange| {
            let Some(node) = tree::token_containing(root, range.start()).and_then(|it| it.parent())
            else {
                return false;
            };
            let mut around = frames(&node).skip_while(|it| *it != Frame::Annotation);
            let is_local = || node.ancestor::<ast::AnnAssignStmt>().is_some();
            around.next().is_some()
                && (self.future_annotations
                    || matches!(around.next(), Some(Frame::Function(_))) && is_local())
        };
        let is_compilers = |it: &tdop::Diagnostic| {
            self.minor > 8 && matches!(it.code(), "duplicate-keyword" | "invalid-star")
        };
        self.found.retain(|it| !(is_compilers(it) && is_dead(it.range())));
    }

    fn return_stmt(&mut self, node: &SyntaxNode) {
        let Some(Frame::Function(function)) = frames(node).next() else {
            return self.error(STATEMENT, node.text_range(), "`return` outside a function");
        };
        if node.first_child().is_some() && function.async_token().is_some() {
            self.async_returns.push((function, node.text_range()));
        }
        self.jump(node);
    }

    pub(super) fn returns_in_async_generators(&mut self) {
        for (function, range) in std::mem::take(&mut self.async_returns) {
            if self.generators.contains(&function) {
                self.error(STATEMENT, range, "an async generator cannot return a value");
            }
        }
    }

    /// Follows a `break`, `continue` or `return` to where it goes.
    fn jump(&mut self, node: &SyntaxNode) {
        let owners = node.ancestors().filter(|it| it.kind() == BLOCK).filter_map(|it| it.parent());
        let word = || tree::first_token(node).map(|it| it.text().to_owned()).unwrap_or_default();
        for owner in owners {
            match owner.kind() {
                FOR_STMT | WHILE_STMT if node.kind() != RETURN_STMT => return,
                FUNCTION_DEF | CLASS_DEF => break,
                EXCEPT_CLAUSE
                    if ast::ExceptClause::cast(owner)
                        .is_some_and(|it| it.star_token().is_some()) =>
                {
                    let message = format!("`{}` cannot leave an `except*` block", word());
                    return self.error(STATEMENT, node.text_range(), message);
                }
                _ => {}
            }
        }
        if node.kind() != RETURN_STMT {
            self.error(STATEMENT, node.text_range(), format!("`{}` outside a loop", word()));
        }
    }

    fn yield_expr(&mut self, expr: &ast::YieldExpr) {
        let node = expr.syntax();
        match self.frames(node).next().unwrap_or(Frame::Module) {
            Frame::Lambda => {}
            Frame::Function(function) => {
                if function.async_token().is_some() && expr.from_token().is_some() {
                    self.forbidden(node, "`yield from`", "an async function");
                }
                self.generators.insert(function);
            }
            Frame::Comprehension(_) => self.forbidden(node, "`yield`", "a comprehension"),
            frame if self.reject_in_annotation(node, "`yield`", &frame) => {}
            _ => self.error(EXPRESSION, expr.range(), "`yield` outside a function"),
        }
    }

    /// A comprehension that awaits needs an async function around it, unless it is a generator.
    fn needs_async(&mut self, node: &SyntaxNode, what: &str) {
        let mut inner = None;
        for frame in self.frames(node) {
            match frame {
                Frame::Comprehension(it) => {
                    if inner.is_some() && self.minor < 11 && !awaits_directly(&it) {
                        return self.needs(
                            11,
                            node.text_range(),
                            "an async comprehension inside a plain one",
                        );
                    }
                    if it.kind() == GENERATOR_EXPR {
                        return;
                    }
                    inner = Some(it);
                }
                Frame::Function(function) if function.async_token().is_some() => return,
                Frame::Module if self.allows_top_level_await => return,
                frame if self.reject_in_annotation(node, what, &frame) => return,
                _ => break,
            }
        }
        let (code, range) = if node.kind() == AWAIT_EXPR {
            (EXPRESSION, node.text_range())
        } else {
            (STATEMENT, keyword(node))
        };
        self.error(code, range, format!("{what} outside an async function"));
    }

    fn reject_in_annotation(&mut self, node: &SyntaxNode, what: &str, frame: &Frame) -> bool {
        match frame {
            Frame::Annotation => self.forbidden(node, what, "an annotation"),
            Frame::Generic(place) => self.forbidden(node, what, place),
            _ => return false,
        }
        true
    }

    fn forbidden(&mut self, node: &SyntaxNode, what: &str, place: &str) {
        self.error(EXPRESSION, node.text_range(), format!("{what} cannot be used in {place}"));
    }

    /// CPython's compiler has a fixed stack for the loops, `try`s and `with`s of a code object.
    fn block_nesting(&mut self, block: &SyntaxNode) {
        let own = entries(block);
        if own == 0 {
            return;
        }
        let limit = if self.minor >= 13 { 21 } else { 20 };
        let in_frame =
            block.ancestors().take_while(|it| !matches!(it.kind(), FUNCTION_DEF | CLASS_DEF));
        let total: usize = in_frame.filter(|it| it.kind() == BLOCK).map(|it| entries(&it)).sum();
        if total > limit && total - own <= limit {
            let message = format!("Python allows at most {limit} nested loops, `try`s and `with`s");
            self.error("too-deep", keyword(&block.parent().unwrap_or(block.clone())), message);
        }
    }
}

/// How many entries of the compiler's stack `block` adds.
fn entries(block: &SyntaxNode) -> usize {
    let Some(owner) = block.parent() else { return 0 };
    let finally = |statement: Option<SyntaxNode>| {
        usize::from(
            statement.and_then(|it| it.last_child()).is_some_and(|it| it.kind() == FINALLY_CLAUSE),
        )
    };
    match owner.kind() {
        FOR_STMT | WHILE_STMT | FINALLY_CLAUSE => 1,
        WITH_STMT => owner.children().filter(|it| it.kind() == WITH_ITEM).count(),
        TRY_STMT => {
            usize::from(block.next_sibling().is_some_and(|it| it.kind() == EXCEPT_CLAUSE))
                + finally(Some(owner))
        }
        EXCEPT_CLAUSE => 2 + finally(owner.parent()),
        ELSE_CLAUSE => finally(owner.parent()),
        _ => 0,
    }
}

fn awaits_directly(comprehension: &SyntaxNode) -> bool {
    let own = Frame::Comprehension(comprehension.clone());
    let awaits = |it: &SyntaxNode| {
        it.first_child_or_token().is_some_and(|it| matches!(it.kind(), AWAIT_KW | ASYNC_KW))
    };
    comprehension.descendants().filter(awaits).any(|it| frames(&it).next().as_ref() == Some(&own))
}

/// The range of a statement's or a clause's first token.
pub(super) fn keyword(node: &SyntaxNode) -> TextRange {
    tree::first_token(node).map_or(node.text_range(), |token| token.text_range())
}
