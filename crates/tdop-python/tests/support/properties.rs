//! What must hold for any input. The property tests and the fuzz targets share it.

use std::hint::black_box;

use tdop_python::{
    CheckOptions, Parse, PythonVersion, SourceFile, SyntaxNode, TextEdit, TextRange,
    ast::*,
    ide,
    tdop::{Kind, tree},
};

/// Any bytes decode, and encode to the same bytes; their text has the properties of any text.
pub(crate) fn any_bytes(bytes: &[u8]) {
    let file = SourceFile::decode(bytes.to_vec());
    assert_eq!(file.encode(file.text()).unwrap(), bytes);
    if let Ok(longer) = file.encode(&format!("{}\n", file.text())) {
        assert_eq!(longer.strip_suffix(b"\n"), Some(bytes));
    }
    any_text(file.text());
}

/// Any text round-trips, keeps the tree's invariants, and survives every accessor and check.
pub(crate) fn any_text(text: &str) {
    let parse = tdop_python::parse(text);
    tree::check_invariants(&parse.syntax(), text).unwrap();
    for node in parse.syntax().descendants() {
        if Expr::KINDS.contains(node.kind()) && parse.diagnostics().is_empty() {
            let edges = [tree::first_token(&node), tree::last_token(&node)];
            assert!(edges.iter().flatten().all(|token| !token.kind().is_trivia()), "{node:?}");
        }
        let is_error = matches!(
            node.kind(),
            tdop_python::SyntaxKind::ERROR | tdop_python::SyntaxKind::ERROR_STMT
        );
        assert!(!is_error || !parse.diagnostics().is_empty(), "{node:?} has no diagnostic");
        generated_accessors(&node);
        written_accessors(&node);
    }
    let scopes = parse.scopes();
    for occurrence in scopes.occurrences() {
        assert_eq!(scopes.occurrence_at(occurrence.range().start()), Some(occurrence));
        assert!(occurrence.variable().occurrences().any(|it| it == occurrence));
    }
    black_box((ide::outline(&parse), ide::folds(&parse), ide::highlights(&parse, &scopes)));
    black_box(ide::selection_ranges(&parse, (text.len() as u32 / 2).into()));
    black_box(scopes.visible_at(parse.syntax().text_range().end()));
    assert_eq!(parse.cpython_ast().is_ok(), parse.diagnostics().is_empty());
    for version in [PythonVersion::OLDEST, PythonVersion::NEWEST] {
        for diagnostic in parse.check(&CheckOptions::new().target(version)) {
            for range in diagnostic.labels().iter().map(|it| it.range).chain([diagnostic.range()]) {
                assert!(text.get(std::ops::Range::<usize>::from(range)).is_some(), "{diagnostic}");
            }
            if let Some(fix) = diagnostic.fix() {
                assert_ne!(TextEdit::apply_all(text, &fix.edits).unwrap(), text, "{diagnostic}");
            }
        }
    }
}

/// Edits `text`, of which `old` is a parse. Reparsing gives what a fresh parse gives.
#[allow(dead_code)]
pub(crate) fn any_edit(
    old: &Parse,
    text: &mut String,
    range: std::ops::Range<usize>,
    new: &str,
) -> Parse {
    let edited = TextRange::new((range.start as u32).into(), (range.end as u32).into());
    let (reparsed, before) = (old.reparse(edited, new), text.clone());
    text.replace_range(range, new);
    let fresh = tdop_python::parse(text);
    assert!(reparsed == fresh, "{edited:?} -> {new:?} in {before:?}\n{reparsed:?}\n{fresh:?}");
    reparsed
}

/// The fields of a node are distinct children of it, in the order of the text.
fn generated_accessors(node: &SyntaxNode) {
    trait Child {
        fn place(&self) -> TextRange;
    }
    impl Child for Name {
        fn place(&self) -> TextRange {
            self.range()
        }
    }
    impl Child for tdop_python::SyntaxToken {
        fn place(&self) -> TextRange {
            self.text_range()
        }
    }
    // A second trait, since the compiler cannot rule out that a token is a node.
    trait ChildNode: AstNode {
        fn place(&self) -> TextRange {
            self.range()
        }
    }
    impl<N: AstNode> ChildNode for N {}

    let mut places = Vec::new();
    macro_rules! fields {
        ($($node:ident: $($field:ident),*;)*) => {{$(
            if let Some(node) = $node::cast(node.clone()) {
                $(places.extend(node.$field().into_iter().map(|child| child.place()));)*
            }
        )*}};
    }
    include!("fields.in");
    assert!(places.is_sorted_by(|a, b| a.end() <= b.start()), "{node:?}: {places:?}");
    assert!(places.iter().all(|&place| node.text_range().contains_range(place)), "{node:?}");
}

fn written_accessors(node: &SyntaxNode) {
    macro_rules! call {
        ($($node:ident: $($method:ident $(.$then:ident)?),*;)*) => {$(
            if let Some(node) = $node::cast(node.clone()) {
                $(black_box(node.$method()$(.$then())?);)*
            }
        )*};
    }
    call! {
        Expr: unparenthesized, context;
        LiteralExpr: value;
        StringExpr: kind, value, literals.count, parts.count;
        FString: is_template, parts.count;
        FormatSpec: parts.count;
        Interpolation: debug_text, expression_text;
        UnaryExpr: op;
        BinaryExpr: op;
        BoolExpr: op;
        CompareExpr: left, comparisons.count;
        AugAssignStmt: op;
        AssignStmt: targets.count, value;
        ImportFromStmt: level, is_future;
        ImportAlias: bound_name;
        DottedName: id;
        MatchStmt: cases.count;
        ParamList: named_params.count;
        Module: docstring;
        FunctionDef: docstring;
        ClassDef: docstring;
    }
}
