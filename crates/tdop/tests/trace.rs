//! Which steps `Trace::of` records, and which of them have a place on the explorer's page.

use std::{panic, thread};

use tdop::{Grammar, Kind, Language, Led, Nud, Operator, Parse, Parser, Tokens, Trace};

tdop::kinds! {
    enum K {
        trivia { SPACE = " " }
        tokens { DIGIT, PLUS = "+" }
        nodes { ROOT, NUMBER, SUM }
    }
}

struct Sums;

impl Grammar for Sums {
    type Kind = K;

    fn nud(&self, token: Operator<'_, K>) -> Option<Nud<Self>> {
        (token.kind() == K::DIGIT).then_some(Nud::atom(K::NUMBER))
    }

    fn led(&self, token: Operator<'_, K>) -> Option<Led<Self>> {
        (token.kind() == K::PLUS).then_some(Led::infix(K::SUM, (1, 2)))
    }
}

fn parser(text: &str) -> Parser<'_, Sums> {
    let mut tokens = Tokens::new(text);
    for end in 1..=text.len() {
        tokens.push(K::from_text(&text[end - 1..end]).unwrap_or(K::DIGIT), end);
    }
    Parser::new(Sums, tokens)
}

fn expression(p: &mut Parser<'_, Sums>) {
    p.expect_expr(0);
}

fn parse(text: &str) -> Parse<K> {
    let mut parser = parser(text);
    expression(&mut parser);
    parser.finish(K::ROOT)
}

/// The digits that the trace has met, in order.
fn digits(trace: &Trace) -> String {
    let text = trace.to_string();
    text.split("nud `").skip(1).map(|rest| &rest[..1]).collect()
}

#[test]
fn gives_the_result_and_the_same_trace_as_traced() {
    let (result, trace) = Trace::of(|| parse("1 + 2 +"));

    assert_eq!(result, parse("1 + 2 +"));
    assert_eq!(trace, parser("1+2+").traced(expression));
    assert_ne!(trace, parser("1+3+").traced(expression));
    assert_eq!(
        trace.to_string(),
        "\
expr_bp(0)
  nud `1`
  led `+` (1, 2)
    expr_bp(2)
      nud `2`
      stop: `+` has l_bp 1 < 2
  led `+` (1, 2)
    expr_bp(2)
      stop: the end of the input has no nud
  stop: the end of the input has no led
"
    );
}

#[test]
fn an_inner_trace_keeps_its_steps_to_itself() {
    let ((), outer) = Trace::of(|| {
        parse("1");
        assert_eq!(digits(&Trace::of(|| parse("2")).1), "2");

        let mut parser = parser("3 4");
        assert_eq!(digits(&parser.traced(expression)), "3");
        expression(&mut parser);
        parse("5");
    });

    assert_eq!(digits(&outer), "145");
}

#[test]
fn a_panic_gives_the_thread_back_to_the_outer_trace() {
    let (_, outer) = Trace::of(|| {
        let failed = panic::catch_unwind(|| {
            Trace::of(|| {
                parse("1");
                panic!("a bug in a grammar");
            })
        });
        assert!(failed.is_err());
        parse("2")
    });

    assert_eq!(digits(&outer), "2");
}

#[test]
fn only_parsers_made_meanwhile_on_this_thread_count() {
    let mut earlier = parser("1");
    let (mut escaped, first) = Trace::of(|| parser("2"));

    let (_, second) = Trace::of(|| {
        expression(&mut earlier);
        expression(&mut escaped);
        thread::spawn(|| parse("3")).join().unwrap();

        let mut moved = parser("4");
        thread::spawn(move || expression(&mut moved)).join().unwrap();
    });

    assert_eq!(digits(&first), "");
    assert_eq!(digits(&second), "4");
}

/// Runs parsers on a slice of its text, on an unrelated text, and on a copy.
struct Several;

impl Language for Several {
    type Kind = K;
    const NAME: &'static str = "several";

    fn parse(text: &str) -> Parse<K> {
        parse(&text[2..]);
        parse(&String::from("9"));
        parse(&text.replace('\t', " "))
    }
}

#[test]
fn steps_are_placed_in_the_text_of_the_page() {
    let page = tdop::print::html::<Several>(" \t7", "");

    let steps = page.split(r#""steps":["#).nth(1).unwrap().split(']').next().unwrap();
    let numbers: Vec<i32> = steps.split(',').map(|it| it.parse().unwrap()).collect();
    let token_starts: Vec<_> = numbers.chunks(4).map(|step| step[1]).collect();
    assert_eq!(token_starts, [[2, 2, 3, 3], [-1; 4], [2, 2, 3, 3]].concat());
}
