//! What tools rely on: recovery, reparsing, parentheses and typed nodes.

use tdop::{Language, TextRange, TextSize, needs_parens, tree};
use tdop_lua::{Lua, ast::*, parse};

const FILE: &str = "\
function first()
  if a then
    one()
    two(2)
  else
    return 3
  end
  four(function()
    five()
  end)
end
function last() end
";

fn find<N: AstNode<Kind = tdop_lua::SyntaxKind>>(text: &str) -> N {
    parse(text).syntax().descendants().find_map(N::cast).unwrap()
}

/// The lines of the errors when `old` in the file becomes `new`, which must cost no other function.
fn error_lines(old: &str, new: &str) -> Vec<usize> {
    let text = FILE.replacen(old, new, 1);
    let parse = parse(&text);
    assert_eq!(parse.syntax().last_child().unwrap().to_string(), "function last() end");

    let line = |offset: TextSize| text[..offset.into()].matches('\n').count() + 1;
    parse.diagnostics().iter().map(|error| line(error.range().start())).collect()
}

#[test]
fn a_lost_or_surplus_keyword_is_one_error_in_its_place() {
    assert_eq!(error_lines("if", ""), [2]);
    assert_eq!(error_lines("then", ""), [3]);
    assert_eq!(error_lines("  end\n", "\n"), [8]);
    assert_eq!(error_lines("end)", ")"), [10]);
    assert_eq!(error_lines("end)\nend", "end)\n"), [12]);
    assert_eq!(error_lines("(function", "("), [8]);
    assert_eq!(error_lines("one()", "end"), [3]);
    assert_eq!(error_lines("one()", "one(do)"), [3]);
}

#[test]
fn separate_slips_are_separate_errors() {
    assert_eq!(error_lines("one()\n    two(2)", "x = = 1\n    y = = 2"), [3, 4]);
}

#[test]
fn indentation_means_nothing_in_valid_code() {
    let statement: IfStmt = find("    if a then\nb()\n  c()\n        end");
    assert_eq!(statement.body().unwrap().statements().count(), 2);
}

#[test]
fn only_the_edited_statement_of_an_inner_block_is_parsed_again() {
    let reparsed = |old: &str, new: &str| {
        let range = TextRange::at(TextSize::new(FILE.find(old).unwrap() as u32), TextSize::of(old));
        let (after, changed) = parse(FILE).try_reparse::<Lua>(range, new).unwrap();
        assert_eq!(after, parse(&FILE.replacen(old, new, 1)));
        tree::text_in(&after.syntax(), changed).trim().to_owned()
    };
    assert_eq!(reparsed("first", "fist"), "fist");
    assert_eq!(reparsed("one()", "one(1)"), "one(1)");
    assert_eq!(reparsed("(2)", "(2, 2)"), "two(2, 2)");
    assert_eq!(reparsed("3", "3, 3"), "return 3, 3");
    assert_eq!(reparsed("five()", "five(5)"), "five(5)");
}

#[test]
fn only_a_prefix_expression_takes_a_suffix_without_parentheses() {
    let needs = |operand: &str, text: &str| {
        let operand: Expr = find(&format!("return {operand}"));
        let place: NameExpr = find(text);
        needs_parens(&Lua, operand.syntax(), place.syntax())
    };
    for text in ["X:m()", "X()", "X 's'", "X.y = 1", "X[1] = 1"] {
        assert!(["'s'", "{}", "...", "function() end", "-a"].iter().all(|it| needs(it, text)));
        assert!(!["a.b", "f()", "(1)"].iter().any(|it| needs(it, text)));
    }
    assert!(needs("a .. b", "return #X") && !needs("'s'", "return X .. 1"));
}

#[test]
fn parentheses_that_drop_values_are_no_mere_group() {
    let inner = |text| Lua::ungroup(find::<ParenExpr>(text).syntax()).map(|it| it.to_string());
    assert_eq!(inner("return (a + b)").as_deref(), Some("a + b"));
    assert_eq!(["return (f())", "return (a:b())", "return (...)"].map(inner), [None, None, None]);
    assert_eq!(Lua::ungroup(find::<ArgList>("f(a)").syntax()), None);
}

#[test]
fn strings_compare_by_value() {
    let literal = |text: &str| find::<Literal>(&format!("return {text}"));
    let value = |text| Lua::token_value(&literal(text).token().unwrap()).into_owned();
    for same in ["\"é\\10\"", "'\\u{e9}\\z  \\\n'", "'\\xc3\\169\\n'", "[=[\r\né\n\r]=]"] {
        assert_eq!(value(same), value("'é\\n'"), "{same}");
    }
    assert_ne!(value("'1'"), value("1"));

    assert_eq!(literal("'\\u{20ac}\\u{1f600}'").string_value().unwrap(), "€😀".as_bytes());
    assert_eq!(
        ["'", "'a\\'", "[[a", "[=", "1"].map(|it| literal(it).string_value()),
        [const { None }; 5]
    );
}

#[test]
fn fields_tell_children_apart() {
    let count: NumericForStmt = find("for i = , 9, 2 do end");
    assert!(count.start().is_none() && count.body().is_none());
    assert_eq!([count.limit(), count.step()].map(|it| it.unwrap().to_string()), ["9", "2"]);

    let function: FunctionStmt = find("function a.b:c(d, e, ...) end");
    let name = function.name().unwrap();
    assert_eq!(name.path().unwrap().to_string(), "a.b");
    assert_eq!(name.method().unwrap().text(), "c");
    let params = function.params().unwrap();
    assert!(params.bindings().count() == 2 && params.vararg().is_some());

    assert_eq!(find::<TableExpr>("t = { 1, a = 2; [3] = 4 }").fields().count(), 3);
    assert_eq!(find::<ArgList>("f 's'").args().count(), 1);
}
