//! Evaluation, over the typed tree.

use std::collections::HashMap;

use smol_str::SmolStr;
use tdop::{AstNode, Diagnostic, MAX_DEPTH, TextRange};

use crate::{
    Number, Parse, SyntaxKind,
    ast::{Expr, Program, Statement},
    number::Fault,
};

/// Declared operators can recurse and multiply their work without end. This bounds all work: each
/// step costs 1, and more where its numbers are long.
const BUDGET: u64 = 20_000_000;

/// The value of a program's last expression, or `None` if it has no expression.
///
/// # Errors
/// The first syntax error, or else the first expression that has no value.
pub fn eval(parse: &Parse) -> Result<Option<Number>> {
    if let Some(error) = parse.diagnostics().first() {
        return Err(error.clone());
    }
    let (mut machine, mut last) = (Machine::default(), None);
    for statement in Program::cast(parse.syntax()).iter().flat_map(Program::statements) {
        match statement {
            Statement::Expr(expr) => last = Some(machine.value(Some(expr))?),
            Statement::Declaration(it) => {
                machine.operators.extend(it.symbol().map(|it| it.text().into()).zip(it.body()))
            }
        }
    }
    Ok(last)
}

type Result<T> = std::result::Result<T, Diagnostic>;

#[derive(Default)]
struct Machine {
    variables: HashMap<SmolStr, Number>,
    operators: HashMap<SmolStr, Expr>,
    /// The operands of the declared operators that are being applied.
    operands: Vec<[Number; 2]>,
    depth: usize,
    spent: u64,
}

impl Machine {
    fn value(&mut self, expr: Option<Expr>) -> Result<Number> {
        let expr = present(expr)?;
        if self.depth > 2 * MAX_DEPTH || self.spent > BUDGET {
            return Err(at(expr.range())(("too-large", "this takes too many steps to compute")));
        }
        self.depth += 1;
        let value = tdop::with_stack(|| self.compute(&expr))?;
        self.depth -= 1;
        self.spent += 10 + (value.bits() / 64).pow(2);
        Ok(value)
    }

    fn compute(&mut self, expr: &Expr) -> Result<Number> {
        let here = at(expr.range());
        match expr {
            Expr::Literal(it) => Number::parse(&it.to_string()).map_err(here),
            Expr::Variable(it) => {
                self.variable(&it.to_string()).ok_or_else(|| unknown("variable", expr))
            }
            Expr::Group(it) => self.value(it.inner()),
            Expr::Prefix(it) if present(it.op())?.kind() == SyntaxKind::MINUS => {
                Ok(self.value(it.operand())?.negated())
            }
            Expr::Prefix(it) => self.value(it.operand()),
            Expr::Postfix(it) => self.value(it.operand())?.factorial().map_err(here),
            Expr::Binary(it) => {
                let (left, op, right) =
                    (self.value(it.left())?, present(it.op())?, self.value(it.right())?);
                match self.operators.get(op.text()).cloned() {
                    Some(body) => self.apply(body, [left, right], expr),
                    None => left.binary(op.kind(), right).map_err(here),
                }
            }
            Expr::Conditional(it) => {
                let branch =
                    if self.value(it.test())?.is_true() { it.then() } else { it.otherwise() };
                self.value(branch)
            }
            Expr::Assign(it) => {
                let value = self.value(it.value())?;
                self.variables.insert(present(it.target())?.to_string().into(), value.clone());
                Ok(value)
            }
            Expr::Call(it) => {
                let callee = present(it.callee())?;
                let arguments: Vec<_> =
                    it.arguments().map(|it| self.value(Some(it))).collect::<Result<_>>()?;
                Number::call(&callee.to_string(), &arguments)
                    .ok_or_else(|| unknown("function", &callee))?
                    .map_err(here)
            }
        }
    }

    fn variable(&self, name: &str) -> Option<Number> {
        match (name, self.operands.last()) {
            ("lhs", Some([left, _])) => Some(left.clone()),
            ("rhs", Some([_, right])) => Some(right.clone()),
            _ => self.variables.get(name).cloned(),
        }
    }

    /// Applies a declared operator, whose `body` is a function's name or an expression.
    fn apply(&mut self, body: Expr, operands: [Number; 2], usage: &Expr) -> Result<Number> {
        if matches!(body, Expr::Variable(_))
            && let Some(result) = Number::call(&body.to_string(), &operands)
        {
            return result.map_err(at(usage.range()));
        }
        self.operands.push(operands);
        let value = self.value(Some(body));
        self.operands.pop();
        value
    }
}

fn at(range: TextRange) -> impl Fn(Fault) -> Diagnostic {
    move |(code, message)| Diagnostic::error(code, range, message)
}

fn unknown(what: &str, name: &Expr) -> Diagnostic {
    Diagnostic::error("unknown-name", name.range(), format!("there is no {what} `{name}`"))
}

/// A tree without syntax errors has all its parts, but the types cannot know that.
fn present<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(|| {
        Diagnostic::error("incomplete", TextRange::default(), "the program is incomplete")
    })
}
