//! Seeded property tests: an edit gives the shape that was meant.

use std::{
    fs,
    path::{Path, PathBuf},
};

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use tdop::AstNode;
use tdop_python::{CheckOptions, SyntaxKind, ast::*, parse};
use tdop_refactor::{Code, Editor, Pattern, Rule, Template};

/// Every kind of position of an expression, marked `@`.
const EXPRESSIONS: &str = "@ + a; a - @; @ * a; @ ** a; a ** @; -@; not @; await @; @ < a; a is @; a < @ < b; \
    @ and a; a or @; @ if a else b; a if @ else b; a if b else @; lambda: @; lambda a=@: b; (a := @); @.b; @(a); \
    f(@); f(@, a); f(*@); f(k=@); f(**@); @[a]; a[@]; a[@:]; a[@, b]; a[*@]; [@]; [*@]; {@}; {@: a}; {a: @}; {**@}; \
    (@, a); @, a; [@ for a in b]; [a for a in @]; [a for a in b if @]; f(@ for a in b); (yield @); (yield from @); \
    f\"{@}\"; f\"{@!r:>{a}}\"; f\"{a:{@}}\"; (a\n+ @); (a or\n@)";
const STATEMENTS: &str = "@; a = @; a += @; a: b = @; return @; raise @ from a; assert @, a; assert a, @; if @: a; \
    while @: a; for a in @: b; with @: a; with @ as a: b; with a, @: b; match @:\n  case _: a; class A(@): a; \
    def g(a=@): b; try: a\n except @: b";

fn pick(list: &'static str) -> impl Strategy<Value = &'static str> + Clone {
    select(list.split("; ").collect::<Vec<_>>())
}

/// An expression, with `@` in one place.
fn context() -> impl Strategy<Value = String> {
    vec(pick(EXPRESSIONS), 0..3).prop_map(|all| {
        all.iter().fold("@".to_owned(), |outer, inner| outer.replace('@', &format!("({inner})")))
    })
}

fn in_function(statement: &str) -> String {
    format!("async def f():\n {statement}\n")
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_global_rejects: 1 << 20,
        ..ProptestConfig::default()
    }
}

/// A statement as it is written: on a line of its own, after a semicolon, or with a body.
#[derive(Debug, Clone)]
struct Line {
    shares: bool,
    comment: bool,
    body: Option<(bool, Vec<Line>)>,
    /// Bits: remove it, insert before it, insert after it, and whether what is inserted is compound.
    action: u8,
}

fn lines() -> impl Strategy<Value = Vec<Line>> {
    let line = |body| {
        (any::<bool>(), any::<bool>(), body, 0..16_u8)
            .prop_map(|(shares, comment, body, action)| Line { shares, comment, body, action })
    };
    vec(line(Just(None).boxed()), 1..4).prop_recursive(3, 12, 3, move |inner| {
        vec(line(prop::option::of((any::<bool>(), inner)).boxed()), 1..4)
    })
}

/// Writes the source, and gives the statements that should be there after the actions.
fn write(lines: &[Line], indent: &str, inline: bool, out: &mut String) -> String {
    let mut expected = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let follows_simple = index > 0 && lines[index - 1].body.is_none();
        match () {
            _ if inline && index == 0 => *out += " ",
            _ if inline || follows_simple && line.shares && line.body.is_none() => *out += "; ",
            _ => *out += &format!("{}\n{indent}", if line.comment { "  # c\n" } else { "" }),
        }
        let own = match &line.body {
            None => {
                *out += &format!("s{}", line.action);
                format!("s{}", line.action)
            }
            Some((inline, body)) => {
                *out += &format!("if s{}:", line.action);
                let inline = *inline && body.iter().all(|it| it.body.is_none());
                format!(
                    "if s{} {{ {} }}",
                    line.action,
                    write(body, &format!("{indent}  "), inline, out)
                )
            }
        };
        let new = if line.action & 8 == 0 { "n" } else { "if n { n }" };
        let parts = [
            (line.action & 2 != 0, new.to_owned()),
            (line.action & 1 == 0, own),
            (line.action & 4 != 0, new.to_owned()),
        ];
        expected.extend(parts.into_iter().filter(|(wanted, _)| *wanted).map(|(_, text)| text));
    }
    if expected.is_empty() && !indent.is_empty() { "pass".to_owned() } else { expected.join(" ") }
}

fn outline(statements: impl Iterator<Item = Stmt>) -> String {
    let each = statements.map(|statement| match statement {
        Stmt::IfStmt(it) => {
            format!("if {} {{ {} }}", it.test().unwrap(), outline(it.body().unwrap().statements()))
        }
        other => other.to_string(),
    });
    each.collect::<Vec<_>>().join(" ")
}

fn act(editor: &mut Editor, statements: impl Iterator<Item = Stmt>) {
    for statement in statements {
        let action: u8 =
            statement.descendants::<NameExpr>().next().unwrap().to_string()[1..].parse().unwrap();
        let new = || Code::new(if action & 8 == 0 { "n" } else { "if n:\n    n" }).unwrap();
        if action & 2 != 0 {
            editor.insert_before(&statement, new()).unwrap();
        }
        if action & 4 != 0 {
            editor.insert_after(&statement, new()).unwrap();
        }
        match &statement {
            _ if action & 1 != 0 => editor.remove(&statement).unwrap(),
            Stmt::IfStmt(it) => act(editor, it.body().unwrap().statements()),
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn an_expression_keeps_its_shape_anywhere(
        statement in pick(STATEMENTS),
        outer in context(),
        innermost in pick(EXPRESSIONS),
        new in (pick(EXPRESSIONS), select(&["z", "1", "{z}", "lambda: z", "not z"][..])),
        bare in any::<bool>(),
    ) {
        let place = if bare { "@".to_owned() } else { outer.replace('@', innermost) };
        let (place, new) = (in_function(&statement.replace('@', &place)), new.0.replace('@', new.1));
        let is_valid = |text: &str| parse(text).check(&CheckOptions::new()).is_empty();
        let meant = place.replace('@', &format!("(({new}))"));
        prop_assume!(!place.contains("{{") && is_valid(&place.replace('@', "x")) && is_valid(&meant));
        let old = parse(&place.replace('@', "x"));
        let x = old.tree().descendants::<NameExpr>().find(|it| it.to_string() == "x").unwrap();
        let code = parse(&format!("({new})")).tree().descendants::<Expr>().next().unwrap();
        let mut editor = Editor::new(&old);
        editor.replace(&x, &code).unwrap();
        let edited = editor.finish().unwrap();
        prop_assert_eq!(edited.parse().sexpr(), parse(&meant).sexpr(), "{}", edited.text());

        // If parentheses were added, the same text without them means something else. A line
        // break or a brace in an f-string and a tuple after `except` get them for older versions.
        let plain = place.replace('@', &Code::from(&code).to_string());
        let is_needless = is_valid(&plain) && parse(&plain).sexpr() == parse(&meant).sexpr();
        let groups = |text: &str| text.matches('(').count();
        prop_assert!(!is_needless || groups(edited.text()) <= groups(&plain) || place.contains("f\"") && new.contains(['\n', '{']) || statement.contains("except"), "{}", edited.text());
    }

    #[test]
    fn statements_are_inserted_and_removed_anywhere(lines in lines(), line_end in select(&["\n", "\r\n", "\r"][..]), last in any::<bool>()) {
        let mut text = String::new();
        let expected = write(&lines, "", false, &mut text);
        let text = (text + if last { "\n" } else { "" }).replace('\n', line_end);
        let old = parse(&text);
        let mut editor = Editor::new(&old);
        act(&mut editor, old.tree().statements());
        let edited = editor.finish().map_err(|error| TestCaseError::fail(format!("{error} in {text:?}")))?;
        prop_assert_eq!(outline(edited.parse().tree().statements()), expected, "{:?} became {:?}", text, edited.text());
        let mut line_ends = tdop::tree::tokens(&edited.parse().syntax()).filter(|it| it.kind() == SyntaxKind::NEWLINE);
        prop_assert!(line_ends.all(|it| !it.text().replace(line_end, "").contains(['\n', '\r'])));
    }
}

/// Patterns that between them match most of any file.
const PATTERNS: [&str; 14] = [
    "$F($$$A)",
    "$A.$B",
    "$A[$$$B]",
    "[$$$A]",
    "{$$$A}",
    "($$$A)",
    "$A + $B",
    "[$E for $V in $I]",
    "lambda $$$P: $E",
    "$A = $B\n$S",
    "from $M import $$$N",
    "if $C:\n    $$$A\nelse:\n    $$$B",
    "def $F($$$P): $$$B",
    "class $C($$$A): $$$B",
];

/// The Python files under `folder`.
fn corpus(folder: &Path) -> Vec<String> {
    let texts = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => corpus(&path),
        Some(extension) if extension == "py" => fs::read_to_string(&path).into_iter().collect(),
        _ => Vec::new(),
    };
    fs::read_dir(folder).unwrap().flat_map(|it| texts(it.unwrap().path())).collect()
}

fn rule(pattern: &str, template: &str) -> Rule {
    Rule::new(Pattern::new(pattern).unwrap(), Template::new(template).unwrap()).unwrap()
}

#[test]
fn a_template_that_is_its_pattern_changes_nothing() {
    let mut count = 0;
    for text in corpus(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data/python")) {
        for pattern in PATTERNS {
            let result = rule(pattern, pattern).apply(&parse(&text));
            assert_eq!(result.edited.text(), text, "{pattern}");
            count += result.count;
        }
    }
    assert!(count > 50, "only {count} matches");
}
