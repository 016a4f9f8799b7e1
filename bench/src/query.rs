//! Parsing, finding every call and reading its callee, on one thread.

use std::hint::black_box;

use ruff_python_ast::{
    Expr, Mod,
    visitor::{self, Visitor},
};
use tdop::AstNode;
use tdop_python::ast::CallExpr;

use crate::{
    parse::{self, pass},
    timing::paired,
};

struct Callees(usize);

impl Visitor<'_> for Callees {
    fn visit_expr(&mut self, expr: &Expr) {
        if let Expr::Call(call) = expr {
            black_box(&*call.func);
            self.0 += 1;
        }
        visitor::walk_expr(self, expr);
    }
}

fn ours(text: &str) -> usize {
    let module = tdop_python::parse(text).tree();
    module.descendants::<CallExpr>().filter_map(|call| black_box(call.callee())).count()
}

fn theirs(text: &str) -> usize {
    let mut callees = Callees(0);
    if let Mod::Module(module) = parse::ruff(text).syntax() {
        callees.visit_body(&module.body);
    }
    callees.0
}

pub fn beside_ruff(texts: &[String]) {
    let mut our_calls = 0;
    let mut their_calls = 0;

    let rounds = 21;
    let result = paired(
        rounds,
        || pass(texts, |text| our_calls += ours(text)),
        || pass(texts, |text| their_calls += theirs(text)),
    );
    println!(
        "tdop {} calls, Ruff {}: {:.2} x its speed (median of {rounds} pairs)",
        our_calls / rounds,
        their_calls / rounds,
        result.ratio
    );
}
