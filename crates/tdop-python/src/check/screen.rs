//! Ruling out what no rule can object to.
//!
//! Most statements are made of names, calls and literals alone. That can be told from the green
//! tree, far quicker than by making a red node for each part. Only kinds listed as harmless are
//! passed over, so a new kind needs no change here.

use tdop::{KindSet, WalkEvent, kind_set};

use super::bindings::is_debug_name;
use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
    cursor::Cursor,
};

/// Kinds that no rule is about, unless `is_harmless` finds a name or a string in them that is.
const HARMLESS: &KindSet<SyntaxKind> = &kind_set![
    EXPR_STMT,
    ASSIGN_STMT,
    AUG_ASSIGN_STMT,
    ANN_ASSIGN_STMT,
    DEL_STMT,
    PASS_STMT,
    RAISE_STMT,
    ASSERT_STMT,
    NAME_EXPR,
    LITERAL_EXPR,
    STRING_EXPR,
    PAREN_EXPR,
    TUPLE_EXPR,
    LIST_EXPR,
    SET_EXPR,
    DICT_EXPR,
    KEY_VALUE,
    ATTRIBUTE_EXPR,
    CALL_EXPR,
    SUBSCRIPT_EXPR,
    SLICE_EXPR,
    UNARY_EXPR,
    BINARY_EXPR,
    BOOL_EXPR,
    COMPARE_EXPR,
    IF_EXPR,
    ARG_LIST,
    KEYWORD_ARG,
    PARAM_LIST,
    PARAM,
    WITH_ITEM,
    DOTTED_NAME,
    IMPORT_ALIAS,
];
/// These are harmless too, but only in the newest version.
const HARMLESS_IF_NEWEST: &KindSet<SyntaxKind> =
    &kind_set![F_STRING, INTERPOLATION, FORMAT_SPEC, DOUBLE_STARRED, DECORATOR];

/// Deeper parts are not screened, which bounds both the recursion and the repeated work.
const MAX_DEPTH: usize = 12;

/// Calls `visit` on each node under `root` that a rule may object to, in the order of the text.
pub(super) fn visit_suspects(
    root: &SyntaxNode,
    is_old_version: bool,
    visit: &mut dyn FnMut(SyntaxNode),
) {
    let harmless = if is_old_version { *HARMLESS } else { HARMLESS.union(*HARMLESS_IF_NEWEST) };
    let mut walk = root.preorder();
    while let Some(event) = walk.next() {
        let WalkEvent::Enter(node) = event else { continue };
        // In a pattern even a sign or a string may be wrong.
        let is_in_pattern =
            || node.ancestors().take(4).any(|it| matches!(it.kind(), VALUE_PATTERN | KEY_PATTERN));
        let may_be_value = matches!(node.kind(), UNARY_EXPR | BINARY_EXPR | STRING_EXPR);
        if is_harmless(Cursor::new(&node), &harmless, MAX_DEPTH)
            && !(may_be_value && is_in_pattern())
        {
            walk.skip_subtree();
        } else {
            visit(node);
        }
    }
}

fn is_harmless(node: Cursor<'_>, harmless: &KindSet<SyntaxKind>, depth: usize) -> bool {
    let mut named = 0;
    let is_fine = |child: Cursor<'_>| match child.kind() {
        NAME => !is_debug_name(child),
        STRING | BYTES | F_STRING_TEXT => memchr::memchr(b'\\', child.text().as_bytes()).is_none(),
        _ if !child.is_node() => true,
        kind => {
            named += usize::from(matches!(kind, KEYWORD_ARG | PARAM));
            is_harmless(child, harmless, depth - 1)
        }
    };
    depth > 0
        && harmless.contains(node.kind())
        && node.children().all(is_fine)
        && (named < 2 || has_distinct_names(node))
}

/// False also where it cannot be told at a glance.
fn has_distinct_names(list: Cursor<'_>) -> bool {
    let (mut seen, named) =
        ([""; 16], list.children().filter(|it| matches!(it.kind(), KEYWORD_ARG | PARAM)));
    named.filter_map(|it| it.child(NAME)).map(Cursor::text).enumerate().all(|(index, name)| {
        let is_new = index < seen.len() && name.is_ascii() && !seen[..index].contains(&name);
        seen[index % 16] = name;
        is_new
    })
}
