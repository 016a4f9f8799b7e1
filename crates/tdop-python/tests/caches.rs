//! What is kept from one version of a file to the next equals what is worked out afresh.

#[allow(dead_code)]
mod support;

use proptest::{collection::vec, prelude::*, sample::select};
use support::{program, range_of, seeded, slip};
use tdop::ChildCache;
use tdop_python::{
    CheckCache, CheckOptions, Parse, PythonVersion, TextRange, TextSize,
    ide::{self, HighlightCache},
    parse,
};

/// Lines whose diagnostics or colours depend on other lines.
const LINES: [&str; 20] = [
    "from __future__ import annotations",
    "'\\ud800'",
    "'\\d'",
    "x = len",
    "import len",
    "def x(): pass",
    "global x",
    "nonlocal x",
    "x: int",
    "return",
    "def f(a: g(k=1, k=2), b: (yield)): x = 1",
    "def f():\n global len\n class len: pass",
    "def f():\n x = 1\n global x",
    "def f():\n nonlocal T",
    "def f(_A__x):\n def g(): nonlocal __x",
    "async def f():\n yield\n return 1",
    "[x := 1 for x in y]",
    "def f(): [y := 1 for x in z]",
    "broken = = 1",
    "pass  # note",
];
const HEADERS: [&str; 4] = ["class A:", "class B:", "class A[T]:", "class A(k=1, k=2):"];

#[derive(Default)]
struct Caches {
    checks: CheckCache,
    highlights: HighlightCache,
}

impl Caches {
    fn assert_fresh(&mut self, parse: &Parse) {
        let root = parse.syntax();
        for version in [PythonVersion::new(3, 10).unwrap(), PythonVersion::NEWEST] {
            let options = CheckOptions::new().target(version);
            assert_eq!(self.checks.check(parse, &options), parse.check(&options), "{root}");
        }

        let mut fresh = ide::highlights(parse, &parse.scopes());
        assert_eq!(self.highlights.highlights(parse, root.text_range()), fresh, "{root}");

        let start = TextRange::up_to(root.text_range().len().min(40.into()));
        fresh.retain(|it| it.range.intersect(start).is_some());
        assert_eq!(self.highlights.highlights(parse, start), fresh, "{root}");
    }
}

/// Some lines, a class that is large enough to have its members kept, and more lines.
fn file(header: &str, lines: &[&str]) -> String {
    let (before, rest) = lines.split_at(3);
    let (members, after) = rest.split_at(3);

    let padding = format!("'{}'", "-".repeat(2100));
    let body = [members, &[&padding]].concat().join("\n").replace('\n', "\n ");
    format!("{}\n{header}\n {body}\n{}\n", before.join("\n"), after.join("\n"))
}

#[test]
fn only_changed_children_are_worked_out_again() {
    let mut cache = ChildCache::default();
    let mut update = |parse: &Parse| {
        let mut computed = Vec::new();
        cache.update(&parse.syntax(), |child, old: Option<String>| {
            computed.push(format!("{} -> {child}", old.unwrap_or_default()));
            Some(child.to_string())
        });

        let text = parse.syntax().to_string();
        assert!(cache.iter().all(|(range, value)| text[range] == *value));
        assert_eq!(cache.iter().count(), parse.syntax().children().count());
        computed
    };

    let old = parse("a = 1\nb = 2\nc = 3\nd = 4\n");
    assert_eq!(update(&old).len(), 4);

    let new =
        old.reparse(TextRange::empty(13.into()), "c").reparse(TextRange::empty(1.into()), "a");
    assert_eq!(update(&new), ["a = 1 -> aa = 1", "c = 3 -> cc = 3"]);
    assert!(update(&new).is_empty());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn chains_of_slips(mut text in program(), slips in vec(slip(), 1..6)) {
        let mut caches = Caches::default();
        let mut current = parse(&text);
        caches.assert_fresh(&current);

        for slip in &slips {
            let range = range_of(slip, &text);
            let start = TextSize::new(range.start as u32);
            current = current.reparse(TextRange::at(start, (range.len() as u32).into()), &slip.2);
            text.replace_range(range, &slip.2);
            caches.assert_fresh(&current);
        }
    }

    #[test]
    fn lines_that_depend_on_others(
        mut lines in vec(select(&LINES[..]), 8),
        changes in vec((0..10_usize, select(&LINES[..]), select(&HEADERS[..])), 1..12),
    ) {
        let mut caches = Caches::default();
        let mut header = HEADERS[0];
        let mut current = parse(&file(header, &lines));

        for (index, line, other_header) in changes {
            match lines.get_mut(index) {
                Some(old) => *old = line,
                None => header = other_header,
            }
            current = current.reparse(current.syntax().text_range(), &file(header, &lines));
            caches.assert_fresh(&current);
        }
    }
}
