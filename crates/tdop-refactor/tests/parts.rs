//! Loose patterns, keywords in any order, and patterns for parts.

use tdop_python::parse;
use tdop_refactor::{Part, Pattern, Rewritten, Rule, Template};

fn apply(pattern: Pattern, template: &str, text: &str) -> Rewritten {
    let template = pattern
        .part()
        .map_or_else(|| Template::new(template), |it| Template::of_part(template, it));
    Rule::new(pattern, template.unwrap()).unwrap().apply(&parse(text))
}

fn loosely(pattern: &str, template: &str, text: &str) -> String {
    apply(Pattern::new(pattern).unwrap().loose(true), template, text).edited.text().to_owned()
}

fn as_part(part: Part, pattern: &str, template: &str, text: &str) -> String {
    apply(Pattern::of_part(pattern, part).unwrap(), template, text).edited.text().to_owned()
}

#[test]
fn only_a_loose_pattern_allows_what_it_does_not_mention() {
    let text = parse("@d\ndef f(): 0\nasync def g(): 0\ndef h() -> T: 0\ndef i(): 0");
    let pattern = Pattern::new("def $F($$$P): $$$B").unwrap();
    assert_eq!([false, true].map(|it| pattern.clone().loose(it).find_all(&text).len()), [1, 4]);
}

#[test]
fn the_header_of_a_definition_is_kept() {
    let text = "@a\n# why\n@b(1)\nasync def f[T](x: int = 1) -> int:  # so\n    pass\n";
    let has = |old: &str, new: &str| text.replace(old, new);

    assert_eq!(loosely("def f($$$P): $$$B", "def f(z, $$$P): $$$B", text), has("(x", "(z, x"));
    assert_eq!(
        loosely("def f($$$P): $$$B", "@new\nasync def f($$$P): $$$B", text),
        has("@a", "@new\n@a")
    );
    assert_eq!(
        loosely("@b($X)\ndef f($$$P): $$$B", "@c($X)\ndef f($$$P): $$$B", text),
        has("@b", "@c")
    );
    assert_eq!(loosely("def f(x): $$$B", "def f(y): $$$B", text), has("(x", "(y"));
    assert_eq!(
        loosely("class A: $$$B", "class B: $$$B", "class A(C, m=1): pass"),
        "class B(C, m=1): pass"
    );
}

#[test]
fn clauses_are_kept_moved_and_rewritten() {
    let text = "if a:\n    b\nelif c:\n    '''x\n y'''\nelse:\n    if a: d\n";
    let expected = "with l:\n    if a:\n        b\n    elif c:\n        '''x\n y'''\n    else:\n        with l:\n            if a: d\n";
    assert_eq!(loosely("if a: $$$B", "with l:\n    if a: $$$B", text), expected);

    let comprehension = "set([x for r in g if r for x in r])";
    assert_eq!(
        loosely("set([$E for $V in $I])", "{$E for $V in $I}", comprehension),
        "{x for r in g if r for x in r}"
    );
}

#[test]
fn a_match_is_left_if_the_template_has_no_place_for_a_part() {
    for (pattern, template, text) in [
        ("if a: $$$B", "$$$B", "if a: b\nelse: c\n"),
        ("def f(): $$$B", "def f() -> None: $$$B", "def f() -> int: pass\n"),
    ] {
        let result = apply(Pattern::new(pattern).unwrap().loose(true), template, text);
        assert_eq!(result.edited.text(), text);
        assert!(result.skipped[0].message().contains("no place for"), "{:?}", result.skipped);
    }
}

#[test]
fn keywords_match_in_any_order_and_keep_their_own() {
    let pattern = Pattern::new("f($X, a=$A, b=$B, $$$REST)").unwrap();
    let text = "f(1, b=2, c=3, a=4)";
    assert!(pattern.find_all(&parse(text)).is_empty());

    let result = apply(pattern.any_order(true), "f($X, z=$A, b=$B, $$$REST)", text);
    assert_eq!(result.edited.text(), "f(1, b=2, c=3, z=4)");
}

#[test]
fn each_part_can_be_replaced_or_removed() {
    assert_eq!(
        as_part(Part::Argument, "v=False", "", "v=False\nf(1, v=False, a=g(v=False))"),
        "v=False\nf(1, a=g())"
    );
    assert_eq!(as_part(Part::Argument, "a=f($$$A)", "b=f($$$A)", "g(a=f(a=f()))"), "g(b=f(b=f()))");
    assert_eq!(
        as_part(Part::Argument, "object", "", "class A(object): x = object"),
        "class A: x = object"
    );
    assert_eq!(
        as_part(Part::Entry, "'k': $V", "'key': $V", "{'k': {'k': 1}, 'j': 2}"),
        "{'key': {'key': 1}, 'j': 2}"
    );
    assert_eq!(
        as_part(Part::Parameter, "$P: int = $D", "$P: float = $D", "def f(a: int = 1): 0"),
        "def f(a: float = 1): 0"
    );
    assert_eq!(
        as_part(Part::Import, "a as $N", "b as $N", "from m import x, a as y"),
        "from m import x, b as y"
    );
    assert_eq!(
        as_part(Part::Decorator, "@a", "@b\n@c", "if x:\n  @a\n  def f(): 0"),
        "if x:\n  @b\n  @c\n  def f(): 0"
    );
    assert_eq!(
        as_part(Part::Except, "except A: $$$B", "", "try: a\nexcept A:\n  b\nexcept B: c"),
        "try: a\nexcept B: c"
    );
}

#[test]
fn a_pattern_that_can_only_be_a_part_is_one() {
    let part = |text| Pattern::new(text).unwrap().part();
    assert_eq!(
        [part("@a"), part("except $E: $$$B"), part("a=1")],
        [Some(Part::Decorator), Some(Part::Except), None]
    );
    assert!(Pattern::of_part("a=1, b=2", Part::Argument).is_err());
}

#[test]
fn in_any_order_a_warning_follows_the_order_of_the_code() {
    let pattern = Pattern::new("f(a=$A, b=$B)").unwrap().any_order(true);
    let warnings = |template| {
        apply(pattern.clone(), template, "f(b=len(x), a=id(y))")
            .warnings
            .iter()
            .any(|it| it.code() == "moved-call")
    };
    assert_eq!(["f($A, $B)", "f($B, $A)", "f(c=$A, b=$B)"].map(warnings), [true, false, false]);
}
