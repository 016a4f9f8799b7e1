//! Values, errors and the trace.

use expect_test::expect;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use tdop_calc::{eval, parse, trace};

fn shown(text: &str) -> String {
    match eval(&parse(text)) {
        Ok(value) => value.map(|it| it.to_string()).unwrap_or_default(),
        Err(error) => format!("{} at `{}`", error.code(), &text[error.range()]),
    }
}

#[test]
fn values_are_exact() {
    for (text, value) in [
        ("3 * (2 + -4) ^ 4", "48"),
        ("3 - 2 + 4 * -5", "-19"),
        ("2**3**4", "2417851639229258349412352"),
        ("1+2-3*4//5", "1"),
        ("1+2-3*4/5", "3/5"),
        ("a = 0 ? 1 : 2; a * 3", "6"),
        ("-2^2", "-4"),
        ("2^-2 + 0.1", "7/20"),
        ("-7 % 3 + 3!!", "722"),
        ("(-1)^(10^30 + 1) + 0^0", "0"),
        ("1 ? 2 : 1/0", "2"),
        ("max(1, 5/2, 2) + floor(-0.5) + (1 <= 1)", "5/2"),
        ("infixl 5 @ = lhs - rhs; 10 @ 3 @ 1 + 1", "5"),
        ("infixr 7 @ = lhs - rhs; 10 @ 3 @ 1 + 1", "9"),
        ("# nothing", ""),
    ] {
        assert_eq!(shown(text), value, "{text}");
    }
}

#[test]
fn errors_are_at_their_cause() {
    for (text, error) in [
        ("1 + 4 / (2 - 2)", "division-by-zero at `4 / (2 - 2)`"),
        ("0 ^ -1", "division-by-zero at `0 ^ -1`"),
        ("1 + rate", "unknown-name at `rate`"),
        ("sin(1)", "unknown-name at `sin`"),
        ("9^9^9^9", "too-large at `9^9^9`"),
        ("1 + 99999999!", "too-large at `99999999!`"),
        ("2 ^ 0.5", "inexact at `2 ^ 0.5`"),
        ("infix 3 @ = min; 1 @ 2 @ 3", "chained-operator at `@`"),
    ] {
        assert_eq!(shown(text), error);
    }
    assert!(shown("infixl 1 @ = 1; infixl 1 @ = lhs @ rhs; 1 @ 1").starts_with("too-large"));
}

#[test]
fn the_loop_is_entered_at_the_top_and_after_each_operator() {
    let trace = trace("3 + 1 * 2 * 4 + 5").to_string();
    assert_eq!(trace.matches("expr_bp").count(), 5);
    expect![[r#"
        expr_bp(0)
          nud `3`
          led `+` (12, 13)
            expr_bp(13)
              nud `1`
              led `*` (14, 15)
                expr_bp(15)
                  nud `2`
                  stop: `*` has l_bp 14 < 15
              led `*` (14, 15)
                expr_bp(15)
                  nud `4`
                  stop: `+` has l_bp 12 < 15
              stop: `+` has l_bp 12 < 13
          led `+` (12, 13)
            expr_bp(13)
              nud `5`
              stop: the end of the input has no led
          stop: the end of the input has no led
    "#]]
    .assert_eq(&trace);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_evaluates(
        words in prop::collection::vec(select("1 0 9 x + - * / ^ ! ( ) , ; ; ; ;infixl\t2@=1; ? : = == @ <> infixl max # é ` \n".split(' ').collect::<Vec<_>>()), 0..20),
    ) {
        let text = words.join(" ");
        let parse = parse(&text);
        prop_assert!(eval(&parse).err().is_none_or(|error| error.code() != "incomplete"));
    }
}
