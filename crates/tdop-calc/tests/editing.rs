//! The toolkit's editor, on the calculator.

use tdop::{AstNode, EditError, SyntaxElement, TextEdit, TreeEditor, needs_parens};
use tdop_calc::{Calc, SyntaxKind, ast::*, parse};

fn all<N: AstNode<Kind = SyntaxKind>>(root: &tdop::SyntaxNode<SyntaxKind>) -> Vec<N> {
    root.descendants().filter_map(N::cast).collect()
}

#[test]
fn a_variable_is_inlined_with_just_the_needed_parentheses() {
    let old = parse("2 * x; x + 1;  max(4, 5)  # kept").syntax();
    let [bare, grouped] =
        ["a - b", "(a - b)"].map(|text| parse(text).syntax().first_child().unwrap());
    let mut editor = TreeEditor::new(&old);
    for x in all::<Variable>(&old).iter().filter(|it| it.to_string() == "x") {
        let new = if needs_parens(&Calc::default(), &bare, x.syntax()) { &grouped } else { &bare };
        editor.replace(x.syntax().clone(), [new.clone()]);
    }
    let (new, edits) = editor.finish().unwrap();
    let text = "2 * (a - b); a - b + 1;  max(4, 5)  # kept";
    assert_eq!(TextEdit::apply_all(&old.to_string(), &edits).unwrap(), text);
    assert_eq!(format!("{new:#?}"), format!("{:#?}", parse(text).syntax()));
    let [before, after] = [&old, &new].map(|root| root.last_child().unwrap());
    assert!(std::ptr::eq(before.green(), after.green()));
}

#[test]
fn conflicts_and_strangers_are_errors() {
    let root = parse("1 + 2").syntax();
    let (sum, one) = (root.first_child().unwrap(), root.first_token().unwrap());
    let outcome = |targets: Vec<SyntaxElement<SyntaxKind>>| {
        let mut editor = TreeEditor::new(&root);
        targets.into_iter().for_each(|target| editor.remove(target));
        editor.finish().map(|(new, _)| format!("{new:?}"))
    };
    assert_eq!(
        outcome(vec![sum.clone().into(), one.clone().into()]),
        Err(EditError::Conflict(sum.text_range(), one.text_range()))
    );
    assert!(matches!(outcome(vec![one.clone().into(), one.into()]), Err(EditError::Conflict(..))));
    assert!(matches!(
        outcome(vec![parse("1").syntax().first_token().unwrap().into()]),
        Err(EditError::ForeignElement(_))
    ));
    assert_eq!(outcome(vec![root.clone().into()]), Err(EditError::Root));
    assert_eq!(outcome(sum.children_with_tokens().collect()), Ok("PROGRAM@0..0".to_owned()));
}

#[test]
fn ten_thousand_edits_are_each_minimal() {
    let old = parse(&"100 + x;".repeat(10_000)).syntax();
    let mut editor = TreeEditor::new(&old);
    for literal in all::<Literal>(&old) {
        editor.replace(literal.number().unwrap(), TreeEditor::token(SyntaxKind::NUMBER, "120"));
    }
    let (new, edits) = editor.finish().unwrap();
    assert_eq!(new.to_string(), "120 + x;".repeat(10_000));
    assert!(edits.len() == 10_000 && edits.iter().all(|edit| edit.text() == "2"));
}

#[test]
fn a_keystroke_reparses_one_statement_with_the_operators_declared_before_it() {
    let old = parse("infixr 5 @ = max; 1; 2 + 3; 4");
    let (new, changed) =
        old.try_reparse::<Calc>(tdop::TextRange::at(23.into(), 1.into()), "@").unwrap();
    assert_eq!(new, parse("infixr 5 @ = max; 1; 2 @ 3; 4"));
    assert_eq!(tdop::tree::text_in(&new.syntax(), changed), "2 @ 3; ");
}
