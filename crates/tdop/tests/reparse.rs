//! Reparsing languages without statement terminators, whose `Reparse` knows nothing of errors.

use tdop::{
    Diagnostic, EditError, Grammar, Kind, KindSet, Language, Led, Nud, Operator, Parse, Parser,
    Reparse, SyntaxNode, TextRange, TextSize, Tokens, kind_set, testing::Kit, tree,
};

tdop::kinds! {
    enum K {
        trivia { SPACE = " ", NEWLINE = "\n", COMMENT = "#" }
        tokens {
            LETTER, L_PAREN = "(", R_PAREN = ")", L_BRACE = "{", R_BRACE = "}", LT = "<", GT = ">",
            COMMA = ",", SEMICOLON = ";",
        }
        nodes { ROOT, STATEMENT, NAME, CALL, BRACES, ANGLES, BODY }
    }
}
use K::*;

const ANY_TOKEN: u8 = 0;
const SEMICOLONS: u8 = 1;
const LINES: u8 = 2;

/// Statements are calls, each character is a token, and `SYNC` chooses where silence ends. A block
/// is an expression: `{ f() }` holds its brackets, and `< f() >` has a body between them.
struct Calls<const SYNC: u8>;

impl<const SYNC: u8> Grammar for Calls<SYNC> {
    type Kind = K;

    const SYNC: &'static KindSet<K> = match SYNC {
        ANY_TOKEN => &KindSet::ALL,
        SEMICOLONS => &kind_set![SEMICOLON],
        _ => &kind_set![NEWLINE],
    };

    fn nud(&self, token: Operator<'_, K>) -> Option<Nud<Self>> {
        match token.kind() {
            LETTER => Some(Nud::atom(NAME)),
            L_BRACE => Some(Nud::atom(BRACES).with(braces)),
            LT => Some(Nud::atom(ANGLES).with(angles)),
            _ => None,
        }
    }

    fn led(&self, token: Operator<'_, K>) -> Option<Led<Self>> {
        (token.kind() == L_PAREN).then_some(Led::call(CALL, 1, COMMA, R_PAREN))
    }
}

fn braces<const SYNC: u8>(p: &mut Parser<Calls<SYNC>>) {
    p.delimited((L_BRACE, R_BRACE), &KindSet::EMPTY, |p| {
        p.repeat_until(&R_BRACE.into(), statement)
    });
}

fn angles<const SYNC: u8>(p: &mut Parser<Calls<SYNC>>) {
    p.bump();
    let body = p.start();
    p.repeat_until(&GT.into(), statement);
    body.complete_with_comments(p, BODY);
    p.expect(GT);
}

fn statement<const SYNC: u8>(p: &mut Parser<Calls<SYNC>>) {
    let marker = p.start();
    if p.eat(SEMICOLON) {
        return;
    }

    match p.expr_bp(0) {
        Some(expr) if expr.kind() == NAME => p.error_expected("`(`"),
        Some(_) => {}
        None => {
            p.error(Diagnostic::error("no-statement", p.current_range(), "not a statement"));
            p.skip_until(&kind_set![LETTER, SEMICOLON]);
        }
    }
    marker.complete(p, STATEMENT);
}

fn lex(text: &str) -> Tokens<'_, K> {
    let mut tokens = Tokens::new(text);
    for (at, c) in text.char_indices() {
        match K::from_text(&c.to_string()) {
            Some(kind) => tokens.push(kind, at + 1),
            None if c.is_ascii_alphabetic() => tokens.push(LETTER, at + 1),
            None => tokens.push_error(at + c.len_utf8(), "unknown", "unknown character"),
        }
    }
    tokens
}

impl<const SYNC: u8> Reparse for Calls<SYNC> {
    const CONTAINERS: &'static KindSet<K> = &kind_set![ROOT, BRACES, BODY];
    const CLOSERS: &'static KindSet<K> = &kind_set![R_BRACE, GT];

    fn parse(text: &str) -> Parse<K> {
        let mut parser = Parser::new(Self, lex(text));
        parser.repeat_until(&KindSet::EMPTY, statement);
        parser.finish(ROOT)
    }

    fn resume<'t>(_: Option<&SyntaxNode<K>>, text: &'t str) -> Option<Parser<'t, Self>> {
        Some(Parser::new(Self, lex(text)))
    }

    fn item(_: K, p: &mut Parser<'_, Self>) {
        statement(p);
    }

    fn boundary(item: &SyntaxNode<K>) -> Option<TextSize> {
        (item.kind() == STATEMENT).then_some(1.into())
    }
}

impl<const SYNC: u8> Language for Calls<SYNC> {
    type Kind = K;
    const NAME: &'static str = "calls";

    fn parse(text: &str) -> Parse<K> {
        <Self as Reparse>::parse(text)
    }

    fn reparse(old: &Parse<K>, range: TextRange, new: &str) -> Result<Parse<K>, EditError> {
        Ok(old.try_reparse::<Self>(range, new)?.0)
    }
}

/// Inserts `new` at the `|` in `text`. Gives the text that was parsed again, and the errors' count.
fn insert<const SYNC: u8>(text: &str, new: &str) -> (String, usize) {
    let parse = <Calls<SYNC> as Reparse>::parse;
    let at = TextRange::empty(TextSize::new(text.find('|').unwrap() as u32));
    let (after, changed) =
        parse(&text.replace('|', "")).try_reparse::<Calls<SYNC>>(at, new).unwrap();

    assert_eq!(after, parse(&text.replace('|', new)));
    (tree::text_in(&after.syntax(), changed), after.diagnostics().len())
}

#[test]
fn an_error_at_the_next_item_is_kept() {
    assert_eq!(insert::<ANY_TOKEN>("f() |g()", "a ").1, 1);
}

#[test]
fn silence_crosses_items() {
    assert_eq!(insert::<SEMICOLONS>("f(|) g() h(,) ; k()", ",").1, 1);
    assert_eq!(insert::<SEMICOLONS>("f(,) g() h(|) ; k()", ",").1, 1);
    assert_eq!(insert::<SEMICOLONS>("f(,) g()| h(,)", ";").1, 2);
    assert_eq!(insert::<SEMICOLONS>("f(,) g() h(|)", "?").1, 1);
}

#[test]
fn silence_may_end_with_the_line() {
    assert_eq!(insert::<LINES>("f(,) g(,)|", "\nh(,)").1, 2);
}

#[test]
fn a_container_may_end_at_a_real_token() {
    assert_eq!(insert::<ANY_TOKEN>("{ f() g(|) } h()", "x").0, "g(x) ");
    assert_eq!(insert::<ANY_TOKEN>("< f() g(|) # > h()", "x").0, "g(x) #");
    assert_eq!(insert::<ANY_TOKEN>("< f() g(|) > h()", "x").0, "g(x)");
}

#[test]
fn recovery_gives_way_to_brackets_outside_the_container() {
    insert::<ANY_TOKEN>("f({ g()| h() })", " ,) ");
}

#[test]
fn a_node_may_hold_its_first_and_last_comments() {
    let body = |text| {
        let root = <Calls<LINES> as Reparse>::parse(text).syntax();
        root.descendants().find(|it| it.kind() == BODY).map(|it| it.to_string())
    };
    assert_eq!(body("# < # f() # # > #").as_deref(), Some("# f() # #"));
    assert_eq!(body("< # >").as_deref(), Some("#"));
    assert_eq!(body("< f() # ").as_deref(), Some("f() #"));
    assert_eq!(body("< >"), None);
}

#[test]
fn random_edits() {
    let texts =
        ["f() g(a, b)\nh({ i() j(); k(< l() # m(n) >) })\n< # o() { p() } q() > r()", "s(?)"];
    Kit::<Calls<ANY_TOKEN>>::new(texts).edits(20_000).run();
    Kit::<Calls<SEMICOLONS>>::new(texts).edits(20_000).run();
    Kit::<Calls<LINES>>::new(texts).edits(20_000).run();
}

/// A language that never looks at an edit.
struct Stale;

impl Language for Stale {
    type Kind = K;
    const NAME: &'static str = "stale";

    fn parse(text: &str) -> Parse<K> {
        <Calls<LINES> as Reparse>::parse(text)
    }

    fn reparse(old: &Parse<K>, _: TextRange, _: &str) -> Result<Parse<K>, EditError> {
        Ok(old.clone())
    }
}

#[test]
fn the_kit_finds_faults_and_makes_them_small() {
    let report = Kit::<Stale>::new(["f() g() h()"]).slips(0).measure();
    assert!(report.faults[0].starts_with("the reparse differs"));
    assert!(report.faults.iter().any(|fault| fault.ends_with(" in \"\"")), "{report}");

    let report = Kit::<Stale>::new(["f()"]).edits(0).slips(0).reference(|_| false).measure();
    assert_eq!(report.faults, ["only the reference finds an error, in \"f()\""]);

    assert_eq!(Kit::<Stale>::folder("no such folder").measure().faults, ["the corpus has no code"]);
}
