//! Small inputs, with the answers that CPython 3.8 to 3.15 gave for them.
//!
//! Each line of `test_data/python/answers.jsonl` has a `source`; under `compiles`, the minor
//! versions that accept it; and under `ast`, the tree of 3.15 if it parses.
//! Where releases differ by accident and not by a change of the language, 3.14 counts for all.

use serde_json::Value;
use tdop_python::{CheckOptions, PythonVersion, parse};

fn answers() -> impl Iterator<Item = (String, Value)> {
    let file = std::fs::read_to_string("../../test_data/python/answers.jsonl").unwrap();
    let answers: Vec<Value> =
        file.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(answers.len() > 100);
    answers.into_iter().map(|answer| (answer["source"].as_str().unwrap().to_owned(), answer))
}

#[test]
fn each_version_rejects_what_cpython_rejects() {
    for (source, answer) in answers() {
        for minor in 8..=15 {
            let options = CheckOptions::new().target(PythonVersion::new(3, minor).unwrap());
            let found = parse(&source).check(&options);
            let compiles = answer["compiles"].as_array().unwrap().contains(&minor.into());
            assert_eq!(
                found.iter().all(|it| !it.is_error()),
                compiles,
                "3.{minor}: {source:?}: {found:?}"
            );
        }
    }
}

#[test]
fn a_docstring_with_a_surrogate_does_not_compile_since_3_13() {
    let errors = |minor| {
        parse(r"'\ud800'").check(&CheckOptions::new().target(PythonVersion::new(3, minor).unwrap()))
    };
    assert_eq!([12, 13].map(|minor| errors(minor).len()), [0, 1]);
}

#[test]
fn the_ast_is_cpythons() {
    for (source, answer) in answers().filter(|(_, answer)| answer.get("ast").is_some()) {
        let ours = parse(&source)
            .cpython_ast()
            .map_or(Value::Null, |it| serde_json::from_str(&it).unwrap());
        assert_eq!(ours, answer["ast"], "{source:?}");
    }
}
