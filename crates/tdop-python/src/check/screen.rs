//! Ruling out what no rule can object to.
//!
//! That can be told from the green tree, far quicker than by making a red node for each part. Only
//! kinds listed as harmless are passed over, so a new kind needs no change here.

use std::cell::OnceCell;

use tdop::{
    KindSet, NodeOrToken, TextRange, TextSize, kind_set,
    rowan::{self, GreenNodeData, GreenTokenData},
};

use super::bindings::is_debug_name;
use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
};

type Kinds = KindSet<SyntaxKind>;

/// Kinds that no rule is about, unless one of their own tokens is suspect or a name is repeated.
#[rustfmt::skip]
const HARMLESS: Kinds = kind_set![
    MODULE, BLOCK, FUNCTION_DEF, CLASS_DEF, IF_STMT, ELIF_CLAUSE, ELSE_CLAUSE, WHILE_STMT, FOR_STMT,
    TRY_STMT, FINALLY_CLAUSE, WITH_ITEM, PARAM_LIST, PARAM, DOTTED_NAME, IMPORT_ALIAS,

    EXPR_STMT, ASSIGN_STMT, AUG_ASSIGN_STMT, ANN_ASSIGN_STMT, DEL_STMT, PASS_STMT, RAISE_STMT,
    ASSERT_STMT, IMPORT_STMT,

    NAME_EXPR, LITERAL_EXPR, STRING_EXPR, F_STRING, FORMAT_SPEC, PAREN_EXPR, TUPLE_EXPR, LIST_EXPR,
    SET_EXPR, DICT_EXPR, KEY_VALUE, ATTRIBUTE_EXPR, CALL_EXPR, ARG_LIST, KEYWORD_ARG,
    SUBSCRIPT_EXPR, SLICE_EXPR, UNARY_EXPR, BINARY_EXPR, BOOL_EXPR, COMPARE_EXPR, IF_EXPR,
    FOR_CLAUSE, IF_CLAUSE,
];

/// Kinds that are as harmless from a version on.
const HARMLESS_SINCE: [(u8, Kinds); 4] = [
    (9, kind_set![DECORATOR, WITH_STMT]),
    (12, kind_set![INTERPOLATION]),
    (13, kind_set![LAMBDA_EXPR, LIST_COMP_EXPR, SET_COMP_EXPR, DICT_COMP_EXPR, GENERATOR_EXPR]),
    (15, kind_set![DOUBLE_STARRED]),
];

/// What gives a name in a list of arguments or parameters.
const NAMED: Kinds = kind_set![KEYWORD_ARG, PARAM];
/// The nodes in which other things are allowed than around them.
const NEW_PLACES: Kinds = kind_set![BLOCK, VALUE_PATTERN, KEY_PATTERN];

/// The fewest nested loops, `try`s and `with`s that any version allows.
const SAFE_NESTING: usize = 20;
/// The most of those that a block counts for, beside the items of a `with`.
const NESTING_OF_BLOCK: usize = 3;

/// Calls `visit` on each node in `root` that a rule may object to, children before their parents.
/// `minor` is that of the target version.
pub(super) fn visit_suspects(root: &SyntaxNode, minor: u8, visit: &mut dyn FnMut(&SyntaxNode)) {
    let allowed = HARMLESS_SINCE.iter().filter(|(since, _)| minor >= *since);
    let harmless = allowed.fold(HARMLESS, |all, (_, more)| all.union(*more));

    let range = root.text_range();
    let red = Some(root.clone()).into();
    let path = Path { start: range.start(), end: range.end(), depth: 0, outer: None, red };
    Screen { harmless, visit }.node(root.green(), &path, &Place { harmless, nesting: 0 });
}

struct Screen<'v> {
    /// What is harmless in any place but a pattern.
    harmless: Kinds,
    visit: &'v mut dyn FnMut(&SyntaxNode),
}

/// What the code around a node allows.
struct Place {
    harmless: Kinds,
    /// No less than what the compiler counts for the blocks around it.
    nesting: usize,
}

/// The way to a node. It is made red only when a suspect is found in it.
struct Path<'p> {
    start: TextSize,
    end: TextSize,
    depth: u32,
    outer: Option<&'p Path<'p>>,
    red: OnceCell<Option<SyntaxNode>>,
}

impl Screen<'_> {
    fn node(&mut self, node: &GreenNodeData, path: &Path<'_>, place: &Place) {
        let mut is_suspect = !place.harmless.contains(kind_of(node.kind()));
        let mut named = 0;
        let mut end = path.start;

        for child in node.children() {
            let start = end;
            end += child.text_len();

            match child {
                NodeOrToken::Token(token) => is_suspect |= is_suspect_token(token),
                NodeOrToken::Node(child) if is_plain_leaf(child) => {}
                NodeOrToken::Node(child) => {
                    named += usize::from(NAMED.contains(kind_of(child.kind())));

                    let depth = path.depth + 1;
                    let path = Path { start, end, depth, outer: Some(path), red: OnceCell::new() };
                    if NEW_PLACES.contains(kind_of(child.kind())) || depth.is_multiple_of(16) {
                        self.with_care(child, node, &path, place);
                    } else {
                        self.node(child, &path, place);
                    }
                }
            }
        }

        if is_suspect || named > 1 && !has_distinct_names(node) {
            self.suspect(path);
        }
    }

    /// As `node`, where the place may change or the stack may be short.
    #[inline(never)]
    fn with_care(
        &mut self,
        node: &GreenNodeData,
        parent: &GreenNodeData,
        path: &Path<'_>,
        place: &Place,
    ) {
        let kind = kind_of(node.kind());
        let place = match kind {
            BLOCK => &self.body_of(parent, place),
            // In a pattern even a sign or a string may be wrong.
            VALUE_PATTERN | KEY_PATTERN => &Place::SUSPECT,
            _ => place,
        };

        tdop::with_stack(|| self.node(node, path, place));
        if kind == BLOCK && place.nesting > SAFE_NESTING {
            self.suspect(path);
        }
    }

    #[inline(never)]
    fn suspect(&mut self, path: &Path<'_>) {
        path.red().into_iter().for_each(&mut self.visit);
    }

    /// The place in the block of `owner`, which stands at `place`.
    fn body_of(&self, owner: &GreenNodeData, place: &Place) -> Place {
        let count = |kind| owner.children().filter(|it| kind_of(it.kind()) == kind).count();

        let harmless = match kind_of(owner.kind()) {
            FUNCTION_DEF if count(ASYNC_KW) == 0 => self.harmless.union(kind_set![RETURN_STMT]),
            FUNCTION_DEF | CLASS_DEF => self.harmless,
            EXCEPT_CLAUSE if count(STAR) > 0 => self.harmless,
            FOR_STMT | WHILE_STMT => place.harmless.union(kind_set![BREAK_STMT, CONTINUE_STMT]),
            _ => place.harmless,
        };
        let nesting = match kind_of(owner.kind()) {
            FUNCTION_DEF | CLASS_DEF => 0,
            IF_STMT | ELIF_CLAUSE => place.nesting,
            WITH_STMT => place.nesting + count(WITH_ITEM),
            _ => place.nesting + NESTING_OF_BLOCK,
        };
        Place { harmless, nesting }
    }
}

impl Place {
    const SUSPECT: Place = Place { harmless: Kinds::EMPTY, nesting: 0 };
}

impl Path<'_> {
    fn red(&self) -> Option<&SyntaxNode> {
        let range = TextRange::new(self.start, self.end);
        let make = || self.outer?.red()?.child_or_token_at_range(range)?.into_node();
        self.red.get_or_init(|| tdop::with_stack(make)).as_ref()
    }
}

#[inline(always)]
fn kind_of(raw: rowan::SyntaxKind) -> SyntaxKind {
    <SyntaxKind as rowan::Language>::kind_from_raw(raw)
}

/// A number, or a name that is too short to be `__debug__`. They are half of all nodes.
#[inline(always)]
fn is_plain_leaf(node: &GreenNodeData) -> bool {
    const LEAVES: Kinds = kind_set![NAME_EXPR, LITERAL_EXPR];
    LEAVES.contains(kind_of(node.kind())) & (usize::from(node.text_len()) < "__debug__".len())
}

#[inline(always)]
fn is_suspect_token(token: &GreenTokenData) -> bool {
    const TO_READ: Kinds =
        kind_set![NAME, STRING, BYTES, F_STRING_TEXT, ASYNC_KW, LAZY_KW, T_STRING_START];

    let kind = kind_of(token.kind());
    TO_READ.contains(kind)
        && match kind {
            NAME => is_debug_name(token.text()),
            STRING | BYTES | F_STRING_TEXT => {
                memchr::memchr(b'\\', token.text().as_bytes()).is_some()
            }
            _ => true,
        }
}

/// False also where it cannot be told at a glance.
#[inline(never)]
fn has_distinct_names(list: &GreenNodeData) -> bool {
    let named = list.children().filter(|it| NAMED.contains(kind_of(it.kind())));
    let names = named.filter_map(|it| {
        it.into_node()?.children().find(|it| kind_of(it.kind()) == NAME)?.into_token()
    });

    let mut seen = [""; 16];
    names.map(GreenTokenData::text).enumerate().all(|(index, name)| {
        let is_new = index < seen.len() && name.is_ascii() && !seen[..index].contains(&name);
        seen[index % seen.len()] = name;
        is_new
    })
}

#[cfg(test)]
mod tests {
    use crate::{CheckOptions, PythonVersion, check::Checker, parse};

    const PLACES: [&str; 6] = [
        "if a:",
        "def f():",
        "async def f():",
        "class A[T]:",
        "for a in b:",
        "try: pass\nexcept* E:",
    ];
    const STATEMENTS: [&str; 14] = [
        "return 1",
        "break",
        "yield; return 1",
        "await a",
        "[a async for a in b]",
        "with (a as b): pass",
        "lazy import a",
        "def __debug__(a, a): pass",
        "f(a=1, a=2, *b, **c).__debug__ = '\\d'",
        "{**a for a in b}",
        "t'{'a'}\\d'",
        "@a[0]\ndef g[U](a: (lambda: 1)): pass",
        "match a:\n case +1 | f'': pass",
        "with a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a: pass",
    ];

    fn inside(place: &str, code: &str) -> String {
        format!("{place}\n {}", code.replace('\n', "\n "))
    }

    #[test]
    fn the_screen_hides_no_diagnostic() {
        let once = PLACES.iter().flat_map(|place| STATEMENTS.map(|it| inside(place, it)));
        let twice = once.flat_map(|code| PLACES.map(|place| inside(place, &code)));

        for text in twice {
            let parse = parse(&text);
            assert_eq!(parse.diagnostics(), [], "{text}");

            for minor in PythonVersion::OLDEST.minor..=PythonVersion::NEWEST.minor {
                let options = CheckOptions::new().target(PythonVersion { minor });
                let mut unscreened = Checker::new(&parse, &options);
                for event in parse.syntax().preorder() {
                    if let tdop::WalkEvent::Leave(node) = event {
                        unscreened.visit(&node);
                    }
                }
                assert_eq!(parse.check(&options), unscreened.finish(&parse), "{text}");
            }
        }
    }
}
