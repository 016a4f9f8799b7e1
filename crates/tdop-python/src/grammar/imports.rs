//! `import` and `from ... import`.

use super::{Parser, bracketed, error, name};
use crate::SyntaxKind::{self, *};

// test imports
// import a, b.c as d
// from . import *
// from ...a.b import (c as d, e,)
// lazy import f
// lazy from g import h
pub(super) fn import(p: &mut Parser) -> SyntaxKind {
    let lazy = p.at(NAME).then(|| p.current_range());
    if lazy.is_some() {
        p.bump_as(LAZY_KW);
    }
    if p.eat(IMPORT_KW) {
        aliases(p, true);
        return IMPORT_STMT;
    }
    p.bump();
    let mut relative = false;
    while p.eat(DOT) || p.eat(ELLIPSIS) {
        relative = true;
    }
    if let Some(range) = lazy
        && !relative
        && p.at_text("__future__")
        && p.nth(1) != DOT
    {
        error(p, "invalid-lazy-import", range, "a `__future__` import cannot be lazy");
    }
    if p.at(NAME) {
        dotted_name(p, true);
    } else if !relative {
        p.error_expected("a module's name");
    }
    // test_err half_typed_imports
    // from a import
    // from a import b,
    // from a import ()
    // import a.
    // from a
    if p.expect(IMPORT_KW) && !p.eat(STAR) {
        imported_names(p);
    }
    IMPORT_FROM_STMT
}

fn imported_names(p: &mut Parser) {
    if !p.at(L_PAREN) {
        return aliases(p, false);
    }
    p.delimited_list(L_PAREN, &bracketed("a name", R_PAREN).non_empty(), |p| {
        if p.at(NAME) {
            alias(p, false);
        }
    });
}

fn aliases(p: &mut Parser, dotted: bool) {
    alias(p, dotted);
    while p.eat(COMMA) {
        alias(p, dotted);
    }
}

fn alias(p: &mut Parser, dotted: bool) {
    if !p.at(NAME) {
        name(p);
        return;
    }
    let marker = p.start();
    dotted_name(p, dotted);
    if p.eat(AS_KW) {
        name(p);
    }
    marker.complete(p, IMPORT_ALIAS);
}

fn dotted_name(p: &mut Parser, dotted: bool) {
    let marker = p.start();
    while name(p) && dotted && p.eat(DOT) {}
    marker.complete(p, DOTTED_NAME);
}
