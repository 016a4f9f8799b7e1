//! Random Python, mostly broken.

pub(crate) mod properties;

use std::sync::LazyLock;

use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

/// The same cases on every run; `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for others.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let from_environment = |name| std::env::var(name).ok().and_then(|text| text.parse().ok());
    ProptestConfig {
        cases: from_environment("PROPTEST_CASES").unwrap_or(cases),
        rng_seed: RngSeed::Fixed(from_environment("PROPTEST_RNG_SEED").unwrap_or(1).into()),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A piece of text that tends to change how its neighbours are read.
pub(crate) fn fragment() -> impl Strategy<Value = &'static str> {
    static FRAGMENTS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let words = "( ) [ ] { } , : ; . = := * ** / - @ -> ! \\ ' \" ''' \"\"\" f\" f''' t' rb' {{ }} # a \
            _ é 1 0x 1e if else elif for in not is def class lambda return try except finally with as \
            async await yield import from global nonlocal del match case type lazy print “ ” $ \\N{ =======";
        let blanks = [
            "\n", "\n", "\n    ", "\n  ", "\n\t", " ", "    ", "\r", "\r\n", "\\\n", "\x0c", "\0",
            "\u{feff}", ":\n    ",
        ];
        words.split(' ').chain(blanks).collect()
    });
    select(&FRAGMENTS[..])
}

/// The inputs of the snapshot corpus.
fn samples() -> &'static [String] {
    static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let folders = ["ok", "ok/inline", "err", "err/inline"]
            .map(|it| format!("../../test_data/python/{it}"));
        let entries = folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.retain(|path| path.extension().is_some_and(|it| it == "py"));
        paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
    });
    &SAMPLES
}

/// Samples one after another, some of them indented under a header.
pub(crate) fn program() -> impl Strategy<Value = String> {
    let sample = select(samples());
    sample.prop_recursive(3, 12, 3, |inner| {
        let header = select(&["", "def f():\n", "class A:\n", "if a:\n", "try:\n"][..]);
        (header, prop::collection::vec(inner, 1..4)).prop_map(|(header, parts)| {
            let indent = if header.is_empty() { "" } else { "    " };
            let body: String =
                parts.concat().lines().map(|line| format!("{indent}{line}\n")).collect();
            format!("{header}{body}{}", if header == "try:\n" { "finally: pass\n" } else { "" })
        })
    })
}

/// A place, how many bytes to remove there, and what to put in.
pub(crate) type Slip = (Index, usize, String);

pub(crate) fn slip() -> impl Strategy<Value = Slip> {
    let inserted = prop::collection::vec(fragment(), 0..3).prop_map(|it| it.concat());
    (any::<Index>(), prop_oneof![3 => 0..2_usize, 1 => 0..30_usize], inserted)
}

pub(crate) fn range_of((place, len, _): &Slip, text: &str) -> std::ops::Range<usize> {
    let start = text.floor_char_boundary(place.index(text.len() + 1));
    start..text.ceil_char_boundary(start + len)
}
