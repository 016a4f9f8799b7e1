//! The rule files that the repository has: recipes, those in the manual, and one of each version.

#![cfg(feature = "python")]

use std::{fs, path::Path};

use tdop_rules::PythonRules;

#[track_caller]
fn passes_its_examples(name: &str, text: &str) {
    let rules = PythonRules::parse(text).unwrap_or_else(|mistake| panic!("{name}: {mistake}"));
    assert!(rules.example_count() > 0, "{name} has no example");
    assert_eq!(rules.test(), [], "{name}");
}

fn each_file_passes(folder: &str) -> usize {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());

    let files: Vec<_> = paths.filter(|it| it.extension().is_some_and(|it| it == "toml")).collect();
    for path in &files {
        passes_its_examples(&path.display().to_string(), &fs::read_to_string(path).unwrap());
    }
    files.len()
}

#[test]
fn recipes() {
    assert!(each_file_passes("docs/recipes") > 20);
}

#[test]
fn every_version_of_the_format() {
    assert!(each_file_passes("test_data/rules") > 0);
}

#[test]
fn the_manual() {
    let page = include_str!("../../../docs/rules.md");
    let files: Vec<_> =
        page.split("```toml").skip(1).filter_map(|it| it.split("```").next()).collect();

    assert!(!files.is_empty());
    files.iter().for_each(|text| passes_its_examples("docs/rules.md", text));
}
