//! What `check` accepts and rejects. Each verdict is that of `luac5.4 -p`.

use tdop_lua::{check, parse};

fn codes(text: &str) -> Vec<&'static str> {
    check(&parse(text)).iter().map(|error| error.code()).collect()
}

#[track_caller]
fn accepts(texts: &[&str]) {
    for text in texts {
        assert_eq!(codes(text), [""; 0], "{text}");
    }
}

#[track_caller]
fn rejects(code: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(codes(text), [code], "{text}");
    }
}

#[test]
fn the_start_of_a_file() {
    accepts(&["", "#!lua", "\u{feff}# a\rb c\r\nf()", "\x0b\x0cf()\n\rg()"]);
    rejects("invalid-character", &["f()\u{feff}", "é = 1"]);
    rejects("expected-token", &["\n#x"]);
}

#[test]
fn numbers() {
    accepts(&["x = 3. + .5e+3 + 0XA.p-1 + 0x.8 + 0x1e+1 + 1 .. 2"]);
    rejects("invalid-number", &["x = 1..2", "x = 0x", "x = 1e", "x = 0x.p1", "x = 1_0", "x = 2LL"]);
}

#[test]
fn strings_and_comments() {
    accepts(&["x = 'a\\z\n  b\\\r\n\\255\\x4f\\u{7FFFFFFF}\\u{000000041}'", "--[=[ ]] ]=] --[= a"]);
    rejects("invalid-escape", &[r"x = '\256'", r"x = '\x4'", r"x = '\u{80000000}'", r"x = '\u{}'"]);
    rejects("invalid-escape", &[r"x = '\q\q'", r"x = '\é'"]);
    rejects("unterminated-string", &["f('a)\ng()", "x = 'a\\", "x = [=[a]]", "x = 'a\rg()"]);
    rejects("unterminated-comment", &["--[[ a ]"]);
    rejects("invalid-long-bracket", &["x = [= a"]);
}

#[test]
fn jumps() {
    accepts(&[
        "repeat do break end f() until a",
        "do goto a end ::a::",
        "goto a; local x; ::a:: ; ::b::",
        "local x ::a:: local y goto a",
        "do ::a:: end ::a::",
    ]);
    rejects("break-outside-loop", &["break", "while a do f(function() break end) end"]);
    rejects("undefined-label", &["goto a do ::a:: end", "::a:: f(function() goto a end)"]);
    rejects("duplicate-label", &["::a:: do ::a:: end", "::a:: ::a::"]);
    rejects(
        "jump-into-scope",
        &["goto a local x ::a:: f()", "repeat goto a local x ::a:: until x"],
    );
}

#[test]
fn attributes() {
    accepts(&["local x <const> = 1 local x x = 2", "local x <close> function x.f() end x.y = 1"]);
    accepts(&["local self <const> = 1 function a:b() self = 2 end", "for i = 1, 2 do i = 3 end"]);
    rejects("unknown-attribute", &["local x <fixed>"]);
    rejects("multiple-close", &["local x <close>, y <close>"]);
    rejects(
        "assignment-to-constant",
        &[
            "local x <const> = 1 function f() y, x = 1, 2 end",
            "local x <close> function x() end",
            "repeat local x <const> = 1 until function() x = 2 end",
        ],
    );
}

#[test]
fn varargs() {
    accepts(&["return ...", "function f(...) return ... end"]);
    rejects("vararg-outside-function", &["function f(...) return function() return ... end end"]);
}

#[test]
fn the_compilers_rules_are_not_the_parsers() {
    assert_eq!(parse("function f() break goto a local x <b> = ... end").diagnostics(), []);
}

#[test]
fn limits() {
    let holds_up_to = |limit: usize, text: &dyn Fn(usize) -> String| {
        accepts(&[&text(limit)]);
        rejects("compiler-limit", &[&text(limit + 1)]);
    };
    holds_up_to(200, &|n| "local x ".repeat(n));
    holds_up_to(195, &|n| "local x ".repeat(n) + "for k in t do end");
    holds_up_to(198, &|n| "do ".repeat(n) + &"end ".repeat(n));
    holds_up_to(196, &|n| format!("return {}a", "a .. ".repeat(n)));
    holds_up_to(197, &|n| format!("return {}{}", "{".repeat(n), "}".repeat(n)));
    holds_up_to(253, &|n| format!("f({}1)", "1, ".repeat(n - 1)));
    holds_up_to(255, &|n| {
        let declare = |from, to| (from..to).map(|i| format!("local v{i} ")).collect::<String>();
        let uses: String = (0..n).map(|i| format!("v{i}() ")).collect();
        let (outer, inner) = (declare(0, 150), declare(150, n));
        format!("{outer} return function() {inner} return function() {uses} end end")
    });
    accepts(&[&format!("return a{}", " + a.b:c()".repeat(2000))]);
}

#[test]
fn no_nesting_overflows_the_stack() {
    for opener in ["do ", "(", "f{", "x = function() ", "if a then\n", "a .. ", "- "] {
        assert!(codes(&format!("x = {}", opener.repeat(6000))).contains(&"too-deep"), "{opener}");
    }
}
