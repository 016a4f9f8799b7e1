//! Very deep input: no overflow on a small stack, no lost text, and one error past the limit.

use tdop::MAX_DEPTH;
use tdop_python::{CheckOptions, parse};

/// Each shape, with the depth up to which CPython takes it.
fn shapes(n: usize) -> Vec<(String, usize)> {
    let nest = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(n), close.repeat(n))
    };
    vec![
        (nest("", "a", " + a"), MAX_DEPTH - 10),
        (nest("", "a", ".b"), MAX_DEPTH - 10),
        (nest("not ", "a", ""), MAX_DEPTH - 10),
        (nest("lambda: ", "a", ""), MAX_DEPTH - 10),
        (nest("a if b else ", "c", ""), MAX_DEPTH - 10),
        (nest("(", "a", ")"), 200),
        (nest("match(", "a", ")"), 200),
        (nest("f'{", "a", "}'"), 149),
        (format!("with {}: pass", nest("(", "a", ")")), 200),
        (format!("{} = a", nest("[", "a", "]")), 200),
        (format!("match a:\n case {}: pass", nest("[", "b", "]")), 200),
        (
            (0..n.min(1500)).map(|depth| " ".repeat(depth) + "if a:\n").collect::<String>()
                + &" ".repeat(n.min(1500))
                + "b",
            99,
        ),
        (format!("if a: b\n{}", "elif a: b\n".repeat(n)), usize::MAX),
    ]
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn any_depth_round_trips_with_at_most_one_error() {
    on_a_small_stack(|| {
        for n in [99, MAX_DEPTH - 10, 4 * MAX_DEPTH] {
            for (text, limit) in shapes(n) {
                let (parse, name) = (parse(&text), &text[..30]);
                tdop::tree::check_invariants(&parse.syntax(), &text).unwrap();
                assert_eq!(parse.syntax().to_string(), text);
                let codes: Vec<_> =
                    parse.check(&CheckOptions::new()).iter().map(|it| it.code()).collect();
                assert_eq!(codes, &["too-deep"][..usize::from(n > limit)], "{name} x {n}");
                assert_eq!(parse.cpython_ast().is_ok(), n <= limit);
                assert!(parse == tdop_python::parse(&text));
            }
        }
    });
}

#[test]
fn many_unclosed_lines_each_get_their_error() {
    let text = "f(a,\n".repeat(5000);
    let parse = parse(&text);
    assert_eq!((parse.tree().statements().count(), parse.diagnostics().len()), (5000, 5000));
}

#[test]
fn a_long_text_has_the_tree_that_a_short_one_has() {
    let padding = format!("# {}\n", "x".repeat(3 << 20));
    let broken = ["f(a,\n".to_owned(), "if a b:\n  c = = 1\nelse".to_owned()];
    let deep = shapes(MAX_DEPTH + 10).into_iter().take(2);

    for text in shapes(50).into_iter().chain(deep).map(|(text, _)| text).chain(broken) {
        let long = parse(&format!("{padding}{text}"));
        let short = parse(&format!("#\n{text}"));
        assert_eq!(long.sexpr(), short.sexpr());
        assert_eq!(long.diagnostics().len(), short.diagnostics().len());
    }
}
