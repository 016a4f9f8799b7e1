//! The page of `tdop::print::html`, used with pointer and keys in headless Chromium.

#![cfg(unix)]

mod browser;

use browser::Browser;
use serde_json::json;
use tdop::{Diagnostic, Language, MAX_DEPTH, TextRange, print};
use tdop_calc::{Calc, Parse, SyntaxKind};

const SELECTED_KIND: &str = "#tree [aria-selected=true] .kind";
const CURRENT_STEP: &str = "#steps [aria-selected=true]";

fn page(text: &str) -> String {
    print::html::<Calc>(text, "test.calc")
}

#[test]
fn source_and_tree_light_each_other_up() {
    let Some(mut browser) = Browser::open(&page("größe + 𝑥 * 3")) else { return };

    browser.hover("#source .piece", "𝑥");
    assert_eq!(browser.texts("#tree .hovered span"), ["", "NAME", "𝑥", "10..14"]);
    assert_eq!(browser.text("#path"), "PROGRAM › BINARY › BINARY › VARIABLE › NAME");
    assert_eq!(browser.text("#place"), "NAME at 1:9, depth 4");

    browser.hover("#tree .row", "BINARY10..18");
    assert_eq!(browser.text("#source .hovered"), "𝑥 * 3");

    browser.click("#tree .row", "BINARY10..18");
    browser.hover("h1", "");
    assert_eq!(browser.text("#source .hovered"), "");
    assert_eq!(browser.text("#source .selected"), "𝑥 * 3");

    // A click in the source unfolds what hides its token.
    browser.click("#tree .fold", "");
    assert_eq!(browser.texts("#tree .kind"), ["PROGRAM"]);
    browser.click("#source .piece", "*");
    assert_eq!(browser.text(SELECTED_KIND), "STAR");

    assert!(!browser.text("#tree").contains("WHITESPACE"));
    browser.click("#whitespace", "");
    assert_eq!(browser.text("#tree").matches("WHITESPACE").count(), 4);
}

#[test]
fn stepping_shows_the_powers_the_token_and_the_open_calls() {
    let text = "1 + 2 * 3 - 4";
    let Some(mut browser) = Browser::open(&page(text)) else { return };

    let trace = tdop_calc::trace(text).to_string();
    for line in trace.lines() {
        assert_eq!(browser.text(CURRENT_STEP), line.trim());
        browser.press("n");
    }
    assert_eq!(browser.text("#counter"), "15 of 15");
    assert_eq!(browser.texts("#source .caret.ending").len(), 1);

    browser.click("#source .piece", "*");
    browser.click("#seek", "");
    assert_eq!(browser.texts("#powers b, .sign"), ["13", "≤", "14", "*", "15"]);
    assert_eq!(browser.text("#source .current"), "*");
    assert_eq!(browser.text("#tree .current .kind"), "STAR");
    assert_eq!(browser.texts("#stack .row"), ["expr_bp(13)2", "expr_bp(0)1 + 2"]);

    browser.click("#out", "");
    assert_eq!(browser.texts("#powers b, .sign"), ["13", ">", "12", "-"]);
    assert_eq!(browser.text("#source .operand"), "2 * 3");
    assert_eq!(browser.text("#reason"), "- binds too weakly, so the call returns 2 * 3.");

    browser.click("#back", "");
    assert_eq!(browser.texts("#stack .kind"), ["expr_bp(15)", "expr_bp(13)", "expr_bp(0)"]);
    browser.click("#stack .row", "expr_bp(0)");
    assert_eq!(browser.text("#source .selected"), "1 + 2 * 3");

    browser.click("#forward", "");
    browser.click("#forward", "");
    assert_eq!(browser.texts("#stack .kind"), ["expr_bp(0)"]);
}

#[test]
fn the_keyboard_reaches_everything() {
    let Some(mut browser) = Browser::open(&page("a * b;\nc + ;")) else { return };

    browser.press("Tab ArrowRight ArrowRight");
    assert_eq!(browser.text("#source .selected"), "*");
    browser.press("Enter");
    assert_eq!(browser.text("#source .selected"), "a * b");
    browser.press("ArrowDown");
    assert_eq!(browser.text("#source .selected"), "c");

    browser.press("Tab ArrowDown");
    assert_eq!(browser.text(SELECTED_KIND), "SEMICOLON");

    browser.press("Tab Tab Home ArrowRight ArrowLeft ArrowDown");
    assert_eq!(browser.text("#tree [aria-expanded=false] .excerpt"), "a * b");
    assert_eq!(browser.text("#place"), "SEMICOLON at 1:6, depth 1");
    browser.press("Escape");
    assert_eq!(browser.text(".selected"), "");

    browser.press("Tab Tab Enter ArrowRight");
    assert_eq!(browser.text(CURRENT_STEP), "led `*` (14, 15)");
    browser.press("p");
    assert_eq!(browser.text(CURRENT_STEP), "nud `a`");
}

/// The calculator, with a check of its own.
struct Fussy;

impl Language for Fussy {
    type Kind = SyntaxKind;
    const NAME: &'static str = "fussy";

    fn parse(text: &str) -> Parse {
        tdop_calc::parse(text)
    }

    fn check(parse: &Parse) -> Vec<Diagnostic> {
        let range = |start: u32, end: u32| TextRange::new(start.into(), end.into());
        let warning = Diagnostic::warning("zeros", range(1, 3), "<b>too round</b>")
            .with_label(range(6, 7), "unlike this");
        [&[warning], parse.diagnostics()].concat()
    }
}

#[test]
fn diagnostics_are_marked_with_their_messages() {
    let Some(mut browser) = Browser::open(&print::html::<Fussy>("100 + 7;\n2 *", "")) else {
        return;
    };

    assert_eq!(browser.text("#source .marked.warning"), "00");
    assert_eq!(browser.text("#source .marked.note"), "7");
    assert_eq!(browser.texts("#source .marked.error.ending").len(), 1);
    assert_eq!(browser.texts(".message"), ["<b>too round</b>", "expected an expression after *"]);
    assert_eq!(browser.texts("#problems .position"), ["1:2", "1:7", "2:4"]);
    assert!(browser.text("#summary").ends_with("1 error · 1 warning"));

    browser.click("#problems .row", "unlike this");
    assert_eq!(browser.text("#source .selected"), "7");
}

const AWKWARD: &str = "\u{feff}# </script><script>document.title = 1</script> <!-- <script>\r\n\
    # <img src=x> &amp; \" \\u0041 \0 \u{1b} \u{85} \u{2028} \u{ffff} 😀 e\u{301}\r\
    # \u{202e}cba\n\tא + ב <> 9";

#[test]
fn the_page_is_ascii_and_its_markup_does_not_depend_on_the_text() {
    let awkward = print::html::<Calc>(AWKWARD, AWKWARD);

    assert!(awkward.chars().all(|c| matches!(c, ' '..='~' | '\n' | '\r')));
    assert_eq!(awkward.matches('<').count(), page("").matches('<').count());
}

#[test]
fn source_text_stays_text() {
    let title = "</title><i>é&amp;";
    let Some(mut browser) = Browser::open(&print::html::<Calc>(AWKWARD, title)) else { return };

    assert_eq!(browser.text("#source .code"), AWKWARD);
    assert_eq!(browser.eval("document.title"), title);
    assert_eq!(browser.text("h1"), title);
    assert_eq!(browser.texts("script, img, i").len(), 2);

    let badges =
        browser.eval("[...document.querySelectorAll('.badge')].map((it) => it.dataset.code)");
    assert_eq!(badges, json!(["FEFF", "00", "1B", "85", "2028", "0D", "202E"]));
    assert!(browser.text("#tree").contains(r"# \u{202e}cba"));

    let first = browser.hover("#source .piece", "א");
    let second = browser.hover("#source .piece", "ב");
    assert!(first["x"].as_f64() < second["x"].as_f64());
    assert_eq!(browser.text("#place"), "NAME at 4:6, depth 3");

    for text in ["", "\n", "# no expression"] {
        browser.load(&page(text));
        browser.press("Tab ArrowDown ArrowLeft Enter End n o s Tab Tab ArrowDown ArrowLeft");
        assert_eq!(browser.text("#source .code"), text);
        assert_eq!(browser.text("#reason"), "The Pratt loop did not run on this text.");
    }
}

#[test]
fn the_policy_refuses_what_is_not_the_pages_own() {
    let extra = "<script>document.title = 'ran'</script><style>h1 { display: none }</style>\
        <img src='data:image/svg+xml,'></body>";
    let Some(mut browser) = Browser::open(&page("1").replace("</body>", extra)) else { return };

    assert_eq!(browser.eval("document.title"), "test.calc");
    assert_eq!(browser.eval("document.querySelector('h1').checkVisibility()"), true);

    let errors = browser.take_errors();
    assert_eq!(errors.len(), 3, "{errors:#?}");
    assert!(errors.iter().all(|error| error.contains("Content Security Policy")));
}

#[test]
fn a_long_text_has_html_only_for_what_is_in_view() {
    // Its tree is higher than the most that a list may be.
    let line = |number| format!("v{number} = (a + b) * max(c, 2) - d ^ -e / f!;\n");
    let text: String = (1..=10_000).map(line).collect();
    let Some(mut browser) = Browser::open(&page(&text)) else { return };

    browser.eval("document.getElementById('source').scrollTop = 1e9");
    browser.hover("#source .piece", "v9999");
    browser.click("#tree .hovered", "v9999");
    assert_eq!(browser.text("#place"), "NAME at 9999:1, depth 3");
    browser.press("s n");
    assert_eq!(browser.text(CURRENT_STEP), "nud `v9999`");

    browser.press("End");
    assert_eq!(browser.text("#place"), "SEMICOLON at 10000:43, depth 1");
    browser.press("Home");
    assert!(browser.text("#source .selected").starts_with("v1 = "));
    assert!(browser.texts("body *").len() < 2000);

    browser.press("Enter");
    assert_eq!(browser.texts("#tree .kind"), ["PROGRAM"]);
}

#[test]
fn long_lines_wrap_to_the_pane() {
    let text = format!("{}1 # {}", "名前 +\t".repeat(20), "😀".repeat(40));
    let Some(mut browser) = Browser::open(&page(&text)) else { return };

    for width in [1200, 800] {
        browser.resize(width, 800);
        assert_eq!(browser.text("#source .code"), text);
        assert_eq!(browser.eval("source.scrollWidth - source.clientWidth"), 0);
    }
}

#[test]
fn the_deepest_tree_can_be_followed_to_its_end() {
    let signs = MAX_DEPTH - 2;
    let Some(mut browser) = Browser::open(&page(&("-".repeat(signs) + "7"))) else { return };

    browser.click("#tree .row", "PROGRAM");
    browser.press("End s n");
    assert_eq!(browser.text("#place"), format!("NUMBER at 1:{}, depth {MAX_DEPTH}", signs + 1));
    assert_eq!(browser.text(CURRENT_STEP), "nud `7`");
    assert_eq!(browser.text("#stack-heading"), "2,499 open calls");

    // The label has not been indented out of the pane.
    browser.press("Escape");
    browser.hover("#tree .current .excerpt", "7");
    assert_eq!(browser.text("#source .hovered"), "7");

    browser.load(&page(&"(".repeat(2 * MAX_DEPTH)));
    assert!(browser.text("#problems").contains("nested more than 2500 levels deep"));
}

#[test]
fn the_colours_follow_the_system() {
    let Some(mut browser) = Browser::open(&page("1")) else { return };

    for (scheme, is_dark) in [("light", false), ("dark", true)] {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.call("Emulation.setEmulatedMedia", features);

        let red =
            |property| format!("parseInt(getComputedStyle(document.body).{property}.slice(4))");
        let text_is_brighter = format!("{} > {}", red("color"), red("backgroundColor"));
        assert_eq!(browser.eval(&text_is_brighter), is_dark);
    }
}

#[test]
fn it_works_in_a_sandboxed_frame() {
    let escaped = page("1 + 2").replace('&', "&amp;").replace('"', "&quot;");
    let host = format!(
        r#"<body style="margin: 0"><iframe sandbox="allow-scripts" srcdoc="{escaped}"
        style="border: 0; width: 900px; height: 500px"></iframe>"#
    );
    let Some(mut browser) = Browser::open(&host) else { return };
    browser.enter_frame();

    browser.click("#source .piece", "+");
    browser.press("s");
    assert_eq!(browser.text(SELECTED_KIND), "PLUS");
    assert_eq!(browser.text(CURRENT_STEP), "led `+` (12, 13)");
}
