//! The explorer: one page that shows a text, its tree, its diagnostics and its trace.
//!
//! The markup, style and script in `html/page` are the same for every text. All that depends on
//! the text is JSON, which the script puts into text nodes, so none of it is ever read as markup.

mod data;
mod hash;

use crate::{Language, Trace};

const BODY: &str = include_str!("html/page/body.html");

const STYLE: &str = concat!(
    include_str!("html/page/frame.css"),
    include_str!("html/page/lists.css"),
    include_str!("html/page/trace.css"),
    include_str!("html/page/media.css"),
);

/// One module, in which each file may use the ones before it.
const SCRIPT: &str = concat!(
    include_str!("html/page/model.js"),
    include_str!("html/page/widgets.js"),
    include_str!("html/page/source.js"),
    include_str!("html/page/tree.js"),
    include_str!("html/page/problems.js"),
    include_str!("html/page/trace.js"),
    include_str!("html/page/main.js"),
);

/// A web page on which to explore how `text` is parsed: source and tree light each other up, the
/// diagnostics of [`Language::check`] are marked, and the Pratt loop can be stepped through.
///
/// The page is all ASCII and loads nothing. Its Content-Security-Policy lets only its own script
/// and style apply. It works in a sandboxed `iframe` that allows scripts.
pub fn html<L: Language>(text: &str, title: &str) -> String {
    let (parse, trace) = Trace::of(|| L::parse(text));
    let data = data::Data {
        title,
        language: L::NAME,
        text,
        root: parse.syntax(),
        diagnostics: &L::check(&parse),
        trace: &trace,
    };

    let title = escaped(title);
    let policy = content_security_policy();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}</style>
</head>
<body>
{BODY}<script type="application/json" id="data">{data}</script>
<script type="module">{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn content_security_policy() -> String {
    format!(
        "default-src 'none'; script-src '{}'; style-src '{}'; base-uri 'none'; \
         form-action 'none'; require-trusted-types-for 'script'",
        hash::source_expression(SCRIPT),
        hash::source_expression(STYLE),
    )
}

/// `text` as the content of an element.
fn escaped(text: &str) -> String {
    let mut html = String::new();
    for c in text.chars() {
        match c {
            _ if c.is_control() => html += "&#xfffd;",
            '<' | '>' | '&' | '\u{80}'.. => html += &format!("&#x{:x};", u32::from(c)),
            _ => html.push(c),
        }
    }
    html
}
