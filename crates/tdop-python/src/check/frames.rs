//! The code objects around a node, as far as the tree alone shows them.

use tdop::AstNode;

use crate::{SyntaxKind::*, SyntaxNode, ast};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Frame {
    Module,
    Class,
    Function(ast::FunctionDef),
    Lambda,
    Comprehension(SyntaxNode),
    /// An annotation, which is code of its own only in some versions.
    Annotation,
    /// What is evaluated where type parameters are visible. The text names the place.
    Generic(&'static str),
}

/// The frames around `node`, innermost first. The last is the module.
pub(super) fn frames(node: &SyntaxNode) -> impl Iterator<Item = Frame> + use<> {
    let mut in_first_iterable = false;
    node.ancestors().filter_map(move |child| {
        let Some(parent) = child.parent() else { return Some(Frame::Module) };
        let is = |expr: Option<ast::Expr>| expr.is_some_and(|it| *it.syntax() == child);
        let is_generic = |node: &SyntaxNode| node.children().any(|it| it.kind() == TYPE_PARAM_LIST);
        let annotation = |function: &SyntaxNode| match is_generic(function) {
            true => Frame::Generic("the annotations of a generic function"),
            false => Frame::Annotation,
        };
        match (parent.kind(), child.kind()) {
            (FUNCTION_DEF, BLOCK) => ast::FunctionDef::cast(parent).map(Frame::Function),
            (CLASS_DEF, BLOCK) => Some(Frame::Class),
            (LAMBDA_EXPR, kind) if kind != PARAM_LIST => Some(Frame::Lambda),
            (FOR_CLAUSE, _) => {
                let is_first = parent.prev_sibling().is_none_or(|it| it.kind() != FOR_CLAUSE);
                in_first_iterable = is_first && is(ast::ForClause::cast(parent)?.iterable());
                None
            }
            (LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR | GENERATOR_EXPR, _) => {
                (!std::mem::take(&mut in_first_iterable)).then_some(Frame::Comprehension(parent))
            }
            (TYPE_PARAM, _) => Some(Frame::Generic("a type parameter")),
            (TYPE_ALIAS_STMT, _) => Some(Frame::Generic("a type alias")),
            (CLASS_DEF, ARG_LIST) if is_generic(&parent) => {
                Some(Frame::Generic("the bases of a generic class"))
            }
            (FUNCTION_DEF, kind) if ast::Expr::KINDS.contains(kind) => Some(annotation(&parent)),
            (PARAM, _) => {
                let function = parent.parent()?.parent()?;
                is(ast::Param::cast(parent)?.annotation()).then(|| annotation(&function))
            }
            (ANN_ASSIGN_STMT, _) => {
                is(ast::AnnAssignStmt::cast(parent)?.annotation()).then_some(Frame::Annotation)
            }
            _ => None,
        }
    })
}
