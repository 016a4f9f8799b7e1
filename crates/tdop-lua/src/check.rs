//! The rules that Lua's compiler adds to the grammar.

mod labels;
mod scopes;

use tdop::{Diagnostic, TextRange};

use self::scopes::{Limited, Scopes, exceeded};
use crate::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{self, AstNode, Expr},
};

/// How deeply statements and operands may nest.
const MAX_NESTING: usize = 198;

/// All that `luac -p` rejects, in the order of the text.
///
/// That is the errors of `parse`. If it has none, it is any misuse of `break`, `goto`, labels,
/// attributes or `...`, and the first of the compiler's limits that the code exceeds.
pub fn check(parse: &Parse) -> Vec<Diagnostic> {
    if !parse.diagnostics().is_empty() {
        return parse.diagnostics().to_vec();
    }

    let root = parse.syntax();
    let mut checker = Checker { scopes: Scopes::new(), nesting: 0, errors: Vec::new() };
    if let Err(limit) = checker.block(&root) {
        checker.errors.push(*limit);
    }

    labels::check(&root, &mut checker.errors);
    checker.errors.sort_by_key(|error| error.range().start());
    checker.errors
}

struct Checker {
    scopes: Scopes,
    nesting: usize,
    errors: Vec<Diagnostic>,
}

impl Checker {
    /// Checks statements, and leaves their variables in scope.
    fn block(&mut self, block: &SyntaxNode) -> Limited {
        block.children().try_for_each(|statement| self.nested(&statement))
    }

    /// Checks a statement or an operand, for which the compiler recurses.
    fn nested(&mut self, node: &SyntaxNode) -> Limited {
        if self.nesting == MAX_NESTING {
            let message = format!("Lua allows code to be nested at most {MAX_NESTING} levels deep");
            return Err(exceeded(node.text_range(), message));
        }

        self.nesting += 1;
        tdop::with_stack(|| self.node(node))?;
        self.nesting -= 1;
        Ok(())
    }

    fn node(&mut self, node: &SyntaxNode) -> Limited {
        match node.kind() {
            LOCAL_STMT => self.local(node),
            FUNCTION_STMT | LOCAL_FUNCTION_STMT | FUNCTION_EXPR => self.function(node),
            NUMERIC_FOR_STMT | GENERIC_FOR_STMT => self.for_loop(node),
            REPEAT_STMT => self.scoped(|checker| checker.repeat_loop(node)),
            BLOCK => self.scoped(|checker| checker.block(node)),
            ASSIGN_STMT => self.assignment(node),
            EXPR_STMT => node.children().try_for_each(|call| self.node(&call)),
            NAME_EXPR => self.scopes.resolve(node).map(drop),
            VARARG_EXPR => {
                if !self.scopes.has_vararg() {
                    let message = "this function has no `...` among its parameters";
                    self.error("vararg-outside-function", node.text_range(), message);
                }
                Ok(())
            }
            ARG_LIST | EXPR_LIST => {
                self.scopes.check_registers(node)?;
                node.children().try_for_each(|value| self.nested(&value))
            }
            _ => node.children().try_for_each(|child| self.child(&child)),
        }
    }

    fn child(&mut self, child: &SyntaxNode) -> Limited {
        // A left operand is read by a loop, however long the chain.
        if Expr::KINDS.contains(child.kind()) && !is_left_operand(child) {
            self.nested(child)
        } else {
            tdop::with_stack(|| self.node(child))
        }
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self) -> Limited) -> Limited {
        let outer = self.scopes.len();
        inside(self)?;
        self.scopes.truncate(outer);
        Ok(())
    }

    fn local(&mut self, node: &SyntaxNode) -> Limited {
        children(node, EXPR_LIST).try_for_each(|values| self.node(&values))?;

        let mut has_close = false;
        for binding in bindings(node) {
            self.scopes.declare(&binding)?;
            let Some(name) = binding.attribute().and_then(|it| it.name()) else { continue };
            match name.text() {
                "const" => {}
                "close" if !has_close => has_close = true,
                "close" => {
                    let message = "a `local` statement can have only one `close` variable";
                    self.error("multiple-close", name.text_range(), message);
                }
                _ => {
                    let message = "an attribute is `const` or `close`";
                    self.error("unknown-attribute", name.text_range(), message);
                }
            }
        }
        Ok(())
    }

    fn assignment(&mut self, node: &SyntaxNode) -> Limited {
        let Some(targets) = node.first_child() else { return Ok(()) };
        targets.children().try_for_each(|target| self.target(&target))?;
        children(node, EXPR_LIST).skip(1).try_for_each(|values| self.node(&values))
    }

    fn target(&mut self, target: &SyntaxNode) -> Limited {
        if target.kind() != NAME_EXPR {
            return self.node(target);
        }

        if let Some(declared) = self.scopes.resolve(target)?.and_then(|it| it.constant) {
            let message = format!("`{target}` is a constant, and cannot be assigned to");
            let error = Diagnostic::error("assignment-to-constant", target.text_range(), message);
            self.errors.push(error.with_label(declared, "declared here"));
        }
        Ok(())
    }

    fn function(&mut self, node: &SyntaxNode) -> Limited {
        bindings(node).try_for_each(|own_name| self.scopes.declare(&own_name))?;
        let name = node.children().find_map(ast::FunctionName::cast);
        let method = name.as_ref().and_then(ast::FunctionName::method);
        match name.and_then(|it| it.path()) {
            Some(path) if method.is_none() => self.target(path.syntax())?,
            Some(path) => self.node(path.syntax())?,
            None => {}
        }

        let Some(params) = node.children().find_map(ast::ParamList::cast) else { return Ok(()) };
        self.scopes.enter_function(params.vararg().is_some());
        if method.is_some() {
            self.scopes.declare_implicit("self", params.range())?;
        }
        params.bindings().try_for_each(|param| self.scopes.declare(&param))?;
        children(node, BLOCK).try_for_each(|body| self.block(&body))?;
        self.scopes.leave_function();
        Ok(())
    }

    fn for_loop(&mut self, node: &SyntaxNode) -> Limited {
        let mut header = node.children().filter(|child| child.kind() != BLOCK);
        header.try_for_each(|child| self.child(&child))?;

        self.scoped(|checker| {
            // The loop keeps its state in variables that count towards the limit.
            let hidden = if node.kind() == NUMERIC_FOR_STMT { 3 } else { 4 };
            (0..hidden).try_for_each(|_| checker.scopes.declare_implicit("", node.text_range()))?;
            bindings(node).try_for_each(|binding| checker.scopes.declare(&binding))?;
            children(node, BLOCK).try_for_each(|body| checker.block(&body))
        })
    }

    /// The condition sees the variables of the body.
    fn repeat_loop(&mut self, node: &SyntaxNode) -> Limited {
        node.children().try_for_each(|child| match child.kind() {
            BLOCK => self.block(&child),
            _ => self.nested(&child),
        })
    }

    fn error(&mut self, code: &'static str, range: TextRange, message: &str) {
        self.errors.push(Diagnostic::error(code, range, message));
    }
}

fn children(node: &SyntaxNode, kind: SyntaxKind) -> impl Iterator<Item = SyntaxNode> + use<> {
    node.children().filter(move |child| child.kind() == kind)
}

/// The variables that a statement declares, parameters aside.
fn bindings(statement: &SyntaxNode) -> impl Iterator<Item = ast::Binding> + use<> {
    let listed = children(statement, BINDING_LIST).flat_map(|list| list.children());
    statement.children().chain(listed).filter_map(ast::Binding::cast)
}

fn is_left_operand(expr: &SyntaxNode) -> bool {
    expr.index() == 0 && expr.parent().is_some_and(|parent| Expr::KINDS.contains(parent.kind()))
}
