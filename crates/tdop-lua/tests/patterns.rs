//! The toolkit's patterns and rules, on Lua.

use tdop::pattern::{Pattern, Rewritten, Rule};
use tdop_lua::{Lua, parse};

fn found(pattern: &str, text: &str) -> Vec<String> {
    let matches = Pattern::<Lua>::new(pattern).unwrap().find_all(&parse(text));
    matches.iter().map(|it| text[it.range()].to_owned()).collect()
}

fn apply(pattern: &str, template: &str, text: &str) -> Rewritten {
    Rule::new(Pattern::<Lua>::new(pattern).unwrap(), template).unwrap().apply(&parse(text))
}

#[track_caller]
fn gives(pattern: &str, template: &str, text: &str, expected: &str) {
    let result = apply(pattern, template, text);
    assert_eq!((result.text.as_str(), &result.skipped[..]), (expected, &[][..]));
}

#[track_caller]
fn leaves(pattern: &str, template: &str, text: &str, reason: &str) {
    let result = apply(pattern, template, text);
    assert_eq!((result.text.as_str(), result.count), (text, 0));
    assert!(result.skipped[0].message().contains(reason), "{:?}", result.skipped);
}

#[test]
fn layout_quotes_and_redundant_parentheses_do_not_matter() {
    assert_eq!(found("f('a', $X + 1)", "f(\"a\", --[[c]] (b+1))").len(), 1);
    assert_eq!(found("{$A, $B}", "t = {1; 2,} u = {1}"), ["{1; 2,}"]);
    assert_eq!(found("$X == $X", "a = b.c == (b . c) a = b == c"), ["b.c == (b . c)"]);
    assert_eq!(found("g(f())", "g((f()))"), [""; 0]);
    assert_eq!(found("f('$X')", "f('$X') f('a')"), ["f('$X')"]);
}

#[test]
fn holes_stand_for_names_statements_and_lists() {
    assert_eq!(
        found("function $F($$$P) $$$B end", "function a() end function b(x, ...) g() end").len(),
        2
    );
    assert_eq!(found("return $X", "do return a end do return a, b end"), ["return a"]);
    assert_eq!(found("return $$$X", "do return end do return a, b end").len(), 2);
    assert_eq!(found("if $C then $S end", "if a then b = 1 end if a then b() c() end").len(), 1);
    assert_eq!(found("if $C then $$$B end", "if a then b() else c() end"), [""; 0]);
    assert_eq!(found("$O:$M($$$A)", "a:b() a.b()"), ["a:b()"]);
    assert_eq!(
        found("local $X = $V\nreturn $X", "local a = 1 local b = 2 return b"),
        ["local b = 2 return b"]
    );
}

#[test]
fn bad_patterns_and_templates_say_why() {
    let error = |text| Pattern::<Lua>::new(text).err().unwrap().to_string();
    assert!(error("$X").contains("more than holes"));
    assert!(error("").contains("more than holes"));
    assert!(error("f($X, $$$X)").contains("both one node and a run"));
    assert!(error("if $C then $$$B").contains("end"), "{}", error("if $C then $$$B"));

    let unknown = Rule::new(Pattern::<Lua>::new("f($X)").unwrap(), "g($Y)").err().unwrap();
    assert_eq!(unknown.to_string(), "the pattern does not capture `$Y`");
}

#[test]
fn parentheses_go_only_where_they_are_needed() {
    gives("string.len($X)", "#$X", "n = string.len(a .. b) * 2", "n = #(a .. b) * 2");
    gives("string.len($X)", "#$X", "n = string.len(a) ^ 2", "n = (#a) ^ 2");
    gives("string.upper($X)", "$X:upper()", "s = string.upper('s')", "s = ('s'):upper()");
    gives(
        "add($A, $B)",
        "$A + $B",
        "n = add(a, b) * add(c, d) + add(e, f * g)",
        "n = (a + b) * (c + d) + (e + f * g)",
    );
    gives("id($X)", "$X", "n = id(a or b) and id(c)", "n = (a or b) and c");
}

#[test]
fn tokens_never_run_together() {
    gives("neg($X)", "-$X", "n = neg(-a)", "n = - -a");
    gives("neg($X)", "-$X", "n = 1 -neg(a)", "n = 1 - -a");
    gives("cat($A, $B)", "$A..$B", "s = cat(1, s)", "s = 1 ..s");
    gives("get($T, $K)", "$T[$K]", "v = get(t, [[k]])", "v = t[ [[k]]]");
    gives("id($X)", "$X", "v = id(a)or b", "v = a or b");
}

#[test]
fn statements_never_run_together() {
    leaves("string.upper($X)", "$X:upper()", "a = b\nstring.upper('s')", "read otherwise");
    leaves("do end", "", "a = b\ndo end\n(f)()", "read otherwise");
    leaves("do $$$B end", "$$$B", "do a = b end (f)()", "read otherwise");
}

#[test]
fn a_match_is_left_if_the_result_would_not_compile() {
    leaves("string.len($X)", "#$X", "string.len(a)", "");
    leaves("stop()", "break", "stop()", "would not be valid");
    leaves("f($X)", "function() return $X end", "g = f(...)", "would not be valid");
    leaves("f($X)", "g($X)", "f(1 +)", "syntax error");

    let result = apply("stop()", "break", "while a do stop() end stop()");
    assert_eq!((result.text.as_str(), result.skipped.len()), ("while a do break end stop()", 1));
}

#[test]
fn comments_stay_or_the_match_does() {
    leaves("f($X)", "#$X", "a = f(--[[why]] 1)", "comment");
    gives("f($$$A)", "g($$$A)", "f(1, -- one\n  2 -- two\n)", "g(1, -- one\n  2 -- two\n)");
    gives(
        "if true then $$$B end",
        "do\n  $$$B\nend",
        "if true then\n  -- why\n  a() -- so\nend",
        "do\n  -- why\n  a() -- so\nend",
    );
}

#[test]
fn lines_take_the_indentation_and_line_ending_of_their_place() {
    gives(
        "assert($C)",
        "if not $C then\n  error()\nend",
        "do\r\n  assert(a == b)\r\nend",
        "do\r\n  if not (a == b) then\r\n    error()\r\n  end\r\nend",
    );
    gives(
        "if true then $$$B end",
        "$$$B",
        "if true then\n  a = [[\n  x]]\n  b()\nend\n",
        "a = [[\n  x]]\nb()\n",
    );
    gives("debug($$$A)", "", "a()\n  debug(1)\nb() debug(2)\n", "a()\nb()\n");
}

#[test]
fn an_empty_run_takes_its_comma() {
    gives("f($$$A)", "g(1, $$$A)", "f() f(2)", "g(1) g(1, 2)");
    gives("f($$$A)", "g($$$A, 1)", "f() f(2)", "g(1) g(2, 1)");
}

#[test]
fn matches_inside_captures_are_rewritten_once() {
    gives("f($X)", "f(f($X))", "a = f(f(1))", "a = f(f(f(f(1))))");
    gives("string.len($X)", "#$X", "a = string.len(t[string.len(b .. c)])", "a = #t[#(b .. c)]");

    let deep = format!("a = {}1{}", "f(".repeat(150), ")".repeat(150));
    assert!(apply("f($X)", "g($X)", &deep).skipped[0].message().contains("inside one another"));
}

#[test]
fn one_value_does_not_become_several() {
    gives(
        "$T[#$T + 1] = $V",
        "table.insert($T, $V)",
        "t[#t + 1] = s:gsub(a, b)",
        "table.insert(t, (s:gsub(a, b)))",
    );
    gives("f($A, $B)", "f($B, $A)", "f(..., 1) f(1, g())", "f(1, (...)) f(g(), 1)");
    gives("$X + 0", "$X", "local a = g() + 0 return g() + 0", "local a = g() return (g())");
    gives("f($X)", "h($X)", "f(g())", "h(g())");
}

#[test]
fn a_match_that_is_left_does_not_disturb_its_neighbours() {
    let result = apply("push($T, $V)", "$T[1] = $V", "push(t, 1)\nx = push(t, 2)");
    assert_eq!(result.text, "t[1] = 1\nx = push(t, 2)");
    assert_eq!(apply("x", "f()", "print((x)) x = 1").text, "print((f())) x = 1");
}

#[test]
fn line_breaks_and_comments_stay_beside_the_same_token() {
    gives(
        "old($$$A)",
        "new($$$A)",
        "do\n  old(\n    a,\n    b\n  )\nend",
        "do\n  new(\n    a,\n    b\n  )\nend",
    );
    gives("f($A, $B)", "g($A, $B)", "f( -- a\n  1, -- b\n  2)", "g( -- a\n  1, -- b\n  2)");
    gives("f({$$$A})", "g({$$$A})", "f({\n  1,\n})", "g({\n  1,\n})");

    let text = "function h(a) -- why\n  y()\n  z()\nend";
    gives(
        "function h($$$P) $$$B end",
        "local function h($$$P) $$$B end",
        text,
        &format!("local {text}"),
    );
}

#[test]
fn a_repeated_hole_cannot_double_the_text_for_ever() {
    let text = format!("a = {}1{}", "f(".repeat(30), ")".repeat(30));
    assert!(!apply("f($X)", "{$X, $X}", &text).skipped.is_empty());
}
