//! What the page shows, as the JSON that `page/model.js` reads.
//!
//! Offsets count UTF-8 bytes. The tree and the trace are flat lists of numbers, which keeps the
//! page small and lets the script read any depth without recursion.

use std::{
    collections::HashMap,
    fmt::{self, Display, Formatter, Write},
};

use crate::{
    Bp, Diagnostic, Kind, NodeOrToken, SyntaxNode, TextRange, Trace, WalkEvent,
    pratt::{Action, Step},
};

pub(super) struct Data<'a, K: Kind> {
    pub(super) title: &'a str,
    pub(super) language: &'a str,
    pub(super) text: &'a str,
    pub(super) root: SyntaxNode<K>,
    pub(super) diagnostics: &'a [Diagnostic],
    pub(super) trace: &'a Trace,
}

impl<K: Kind> Display for Data<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"{{"title":{},"#, string(self.title))?;
        writeln!(f, r#""language":{},"#, string(self.language))?;
        writeln!(f, r#""text":{},"#, string(self.text))?;
        writeln!(f, r#""diagnostics":{},"#, array(self.diagnostics.iter().map(diagnostic)))?;
        self.write_tree(f)?;
        self.write_trace(f)?;
        f.write_char('}')
    }
}

impl<K: Kind> Data<'_, K> {
    /// `elements` has the kind, depth and length of each node and token, in preorder.
    fn write_tree(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut kinds = Table::default();
        let mut elements = Vec::new();
        let mut depth = 0;
        for event in self.root.preorder_with_tokens() {
            let WalkEvent::Enter(element) = event else {
                depth -= 1;
                continue;
            };
            let is_node = matches!(element, NodeOrToken::Node(_));
            let index = kinds.index((element.kind(), is_node), || kind(element.kind(), is_node));
            elements.extend([index, depth, element.text_range().len().into()]);
            depth += 1;
        }

        writeln!(f, r#""kinds":{},"#, array(kinds.entries.iter()))?;
        writeln!(f, r#""elements":{},"#, array(elements.iter()))
    }

    /// `steps` has the action of each step, the start and end of its token, and how far the text
    /// has been consumed. The three offsets are -1 for a step in another text.
    fn write_trace(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut actions = Table::default();
        let mut steps = Vec::new();
        for step in self.trace.steps() {
            steps.push(i64::from(actions.index((step.action, &step.token), || action(step))));
            steps.extend(step.place_in(self.text).map_or([-1; 3], |place| {
                [place.token.start(), place.token.end(), place.parsed_to]
                    .map(|offset| i64::from(u32::from(offset)))
            }));
        }

        writeln!(f, r#""actions":{},"#, array(actions.entries.iter()))?;
        write!(f, r#""steps":{}"#, array(steps.iter()))
    }
}

/// JSON values that recur, each written once and referred to by its index.
struct Table<Key> {
    indices: HashMap<Key, u32>,
    entries: Vec<String>,
}

impl<Key> Default for Table<Key> {
    fn default() -> Self {
        Table { indices: HashMap::new(), entries: Vec::new() }
    }
}

impl<Key: Eq + std::hash::Hash> Table<Key> {
    fn index(&mut self, key: Key, entry: impl FnOnce() -> String) -> u32 {
        *self.indices.entry(key).or_insert_with(|| {
            self.entries.push(entry());
            self.entries.len() as u32 - 1
        })
    }
}

fn kind<K: Kind>(kind: K, is_node: bool) -> String {
    let role = match kind.text() {
        _ if is_node => "node",
        _ if kind.is_trivia() => "trivia",
        Some(text) if text.starts_with(char::is_alphabetic) => "keyword",
        Some(_) => "punctuation",
        None => "token",
    };
    let name = format!("{kind:?}");
    format!(r#"{{"name":{},"role":"{role}","isError":{}}}"#, string(&name), kind == K::ERROR)
}

fn action(step: &Step) -> String {
    let power = |bp: Option<Bp>| bp.map_or("null".to_owned(), |bp| bp.to_string());
    let fields = match step.action {
        Action::Call { min_bp } => format!(r#""type":"call","minimum":{min_bp}"#),
        Action::Nud { r_bp } => format!(r#""type":"nud","right":{}"#, power(r_bp)),
        Action::NoNud => r#""type":"no-nud""#.to_owned(),
        Action::Led { l_bp, r_bp } => {
            format!(r#""type":"led","left":{l_bp},"right":{}"#, power(r_bp))
        }
        Action::WeakLed { l_bp, .. } => format!(r#""type":"weak-led","left":{l_bp}"#),
        Action::NoLed => r#""type":"no-led""#.to_owned(),
        Action::Return => r#""type":"return""#.to_owned(),
    };
    format!(r#"{{{fields},"token":{},"line":{}}}"#, string(&step.token), string(&step.to_string()))
}

fn diagnostic(diagnostic: &Diagnostic) -> String {
    let labels = diagnostic.labels().iter();
    format!(
        r#"{{"severity":"{}","code":{},{},"labels":{}}}"#,
        diagnostic.severity(),
        string(diagnostic.code()),
        located(diagnostic.range(), diagnostic.message()),
        array(labels.map(|label| format!("{{{}}}", located(label.range, &label.message)))),
    )
}

fn located(range: TextRange, message: &str) -> String {
    format!(r#""start":{:?},"end":{:?},"message":{}"#, range.start(), range.end(), string(message))
}

fn array(items: impl Iterator<Item: Display> + Clone) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char('[')?;
        for (index, item) in items.clone().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { "," })?;
        }
        f.write_char(']')
    })
}

/// A JSON string in printable ASCII. Without a `<` it cannot end or alter its `script` element.
fn string(text: &str) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_char('"')?;
        for c in text.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                ' '..='~' if c != '<' => f.write_char(c)?,
                _ => {
                    for unit in c.encode_utf16(&mut [0; 2]) {
                        write!(f, "\\u{unit:04x}")?;
                    }
                }
            }
        }
        f.write_char('"')
    })
}
