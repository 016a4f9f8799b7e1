//! The names that the examples in a docstring take from the module.

use tdop::{AstNode, KindSet, kind_set};

use super::{
    found::{Found, MentionKind},
    fragment::Fragment,
};
use crate::{
    SyntaxKind::{self, *},
    SyntaxNode, ast,
    scopes::{Role, Scope, ScopeKind},
};

pub(super) const DOCUMENTED: KindSet<SyntaxKind> = kind_set![MODULE, CLASS_DEF, FUNCTION_DEF];

/// Looks at the docstring of `node`, if it has one.
pub(super) fn find<'s>(module: Scope<'s>, node: &SyntaxNode, found: &mut Found<'s>) {
    let string = docstring(node).filter(|it| it.syntax().text().contains_char('>'));
    let Some(text) = string.and_then(|it| Fragment::of_string(&it, None)) else { return };
    let code = examples(&text);
    if code.text.is_empty() {
        return;
    }

    // The examples of one docstring run as one program, in a copy of the module's globals.
    let parse = crate::parse(&code.text);
    let scopes = parse.scopes();
    let flow = scopes.flow(&parse);

    for read in scopes.occurrences() {
        let variable = read.variable();
        let is_read = matches!(read.role(), Role::Read | Role::AugmentedAssignment | Role::Delete);
        let may_be_global = matches!(variable.scope().kind(), ScopeKind::Module | ScopeKind::Class);

        if is_read && may_be_global && flow.may_be_unbound(read) {
            let range = code.range_in_file(read.range());
            found.add(MentionKind::Doctest, variable.name().into(), range, module);
        }
    }
}

fn docstring(node: &SyntaxNode) -> Option<ast::StringExpr> {
    match node.kind() {
        MODULE => ast::Module::cast(node.clone())?.docstring(),
        CLASS_DEF => ast::ClassDef::cast(node.clone())?.docstring(),
        FUNCTION_DEF => ast::FunctionDef::cast(node.clone())?.docstring(),
        _ => None,
    }
}

/// The code after the prompts. A `...` is a prompt only right under another.
fn examples(docstring: &Fragment) -> Fragment {
    let mut code = Fragment::new(docstring.source);
    let mut is_in_example = false;
    let mut end = 0;

    for line in docstring.text.split_inclusive('\n') {
        end += line.len();
        let line = line.trim_start();
        let continued = line.strip_prefix("...").filter(|_| is_in_example);
        let source = line.strip_prefix(">>>").or(continued);

        is_in_example = source.is_some();
        if let Some(source) = source {
            let source = source.strip_prefix(' ').unwrap_or(source);
            code.push_part_of(docstring, end - source.len()..end);
        }
    }
    code
}
