//! The local variables in scope, and the compiler's limits on them.

use std::collections::HashSet;

use tdop::{Diagnostic, TextRange};

use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{AstNode, Binding},
};

const MAX_LOCALS: usize = 200;
const MAX_UPVALUES: usize = 255;
const MAX_REGISTERS: usize = 254;

/// The error is the limit that was exceeded. It ends the walk, which bounds the walk's depth and
/// the number of variables in scope.
pub(super) type Limited<T = ()> = Result<T, Box<Diagnostic>>;

pub(super) fn exceeded(range: TextRange, message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("compiler-limit", range, message))
}

pub(super) struct Variable {
    name: String,
    /// Where it is declared, if it cannot be assigned to.
    pub(super) constant: Option<TextRange>,
    /// The compiler may replace a `const` variable by its value, and then needs no room for it.
    may_be_folded: bool,
}

struct Function {
    first_variable: usize,
    has_vararg: bool,
    /// The indices of the outer variables that it uses. `None` is the file's `_ENV`.
    upvalues: HashSet<Option<usize>>,
}

pub(super) struct Scopes {
    variables: Vec<Variable>,
    /// The file, and the functions around the current place.
    functions: Vec<Function>,
}

impl Scopes {
    pub(super) fn new() -> Self {
        let mut scopes = Scopes { variables: Vec::new(), functions: Vec::new() };
        scopes.enter_function(true);
        scopes
    }

    pub(super) fn len(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.variables.truncate(len);
    }

    pub(super) fn enter_function(&mut self, has_vararg: bool) {
        let first_variable = self.len();
        self.functions.push(Function { first_variable, has_vararg, upvalues: HashSet::new() });
    }

    pub(super) fn leave_function(&mut self) {
        self.truncate(self.function().first_variable);
        self.functions.pop();
    }

    pub(super) fn has_vararg(&self) -> bool {
        self.function().has_vararg
    }

    pub(super) fn declare(&mut self, binding: &Binding) -> Limited {
        let Some(name) = binding.name() else { return Ok(()) };
        let attribute = binding.attribute().and_then(|it| it.name());
        let variable = Variable {
            name: name.text().to_owned(),
            constant: attribute.as_ref().map(|_| binding.range()),
            may_be_folded: attribute.is_some_and(|it| it.text() == "const"),
        };
        self.push(variable, binding.range())
    }

    /// Declares a variable that the text does not name, for the sake of the code at `range`.
    pub(super) fn declare_implicit(&mut self, name: &str, range: TextRange) -> Limited {
        self.push(Variable { name: name.to_owned(), constant: None, may_be_folded: false }, range)
    }

    /// The local variable that the name expression `name` refers to, if it is not a global.
    pub(super) fn resolve(&mut self, name: &SyntaxNode) -> Limited<Option<&Variable>> {
        let found = name.first_token().and_then(|token| self.find(token.text()));
        // A global is a field of `_ENV`.
        let used = found.or_else(|| self.find("_ENV"));

        if used.is_none_or(|index| !self.variables[index].may_be_folded) {
            let is_outer = |it: &&mut Function| used < Some(it.first_variable);
            for function in self.functions.iter_mut().rev().take_while(is_outer) {
                function.upvalues.insert(used);
                if function.upvalues.len() > MAX_UPVALUES {
                    let message =
                        format!("a function can use {MAX_UPVALUES} outer variables at most");
                    return Err(exceeded(name.text_range(), message));
                }
            }
        }
        Ok(found.map(|index| &self.variables[index]))
    }

    /// Checks that the values of `list` fit in registers, beside the variables and any callee.
    pub(super) fn check_registers(&self, list: &SyntaxNode) -> Limited {
        let callee = match list.parent().map(|parent| parent.kind()) {
            Some(CALL_EXPR) => 1,
            Some(METHOD_CALL_EXPR) => 2,
            _ => 0,
        };
        let variables = self.locals().iter().filter(|it| !it.may_be_folded).count();

        if variables + callee + list.children().count() > MAX_REGISTERS {
            let message = format!("a function can hold {MAX_REGISTERS} values at a time at most");
            return Err(exceeded(list.text_range(), message));
        }
        Ok(())
    }

    fn push(&mut self, variable: Variable, range: TextRange) -> Limited {
        if self.locals().len() == MAX_LOCALS {
            let message = format!("a function can have {MAX_LOCALS} local variables at most");
            return Err(exceeded(range, message));
        }
        self.variables.push(variable);
        Ok(())
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.variables.iter().rposition(|variable| variable.name == name)
    }

    fn locals(&self) -> &[Variable] {
        &self.variables[self.function().first_variable..]
    }

    fn function(&self) -> &Function {
        self.functions.last().expect("the file's own function is never left")
    }
}
