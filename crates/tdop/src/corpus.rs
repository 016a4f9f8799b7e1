//! Snapshot tests for a parser: a folder of inputs, each beside its expected tree.
//!
//! ```text
//! test_data/ok/sum.calc     an input that must parse without errors
//! test_data/ok/sum.tree     its tree
//! test_data/err/open.calc   an input that must give an error
//! test_data/err/open.tree   its tree and diagnostics
//! ```
//!
//! Inputs may also stand in comments beside the grammar branch that they exercise. They are
//! copied, each line with a line end, to `ok/inline` and `err/inline`:
//!
//! ```text
//! // test sum
//! // 1 + 2
//!
//! // test_err open_group
//! // (1 + 2
//! ```
//!
//! Run the tests with `UPDATE_EXPECT=1` to write the files, then read what changed.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use expect_test::expect_file;

use crate::{Kind, Parse, files, tree};

/// A folder of snapshot tests.
#[derive(Debug, Clone)]
pub struct Corpus {
    folder: PathBuf,
    extension: String,
    sources: Option<PathBuf>,
    every_node_kind: bool,
}

impl Corpus {
    /// The inputs under `folder` whose names end in `.extension`.
    pub fn new(folder: impl AsRef<Path>, extension: &str) -> Self {
        let folder = std::path::absolute(&folder).unwrap_or_else(|_| folder.as_ref().to_owned());
        Corpus { folder, extension: extension.to_owned(), sources: None, every_node_kind: false }
    }

    /// Also takes inputs from the comments of the Rust files under `sources`.
    #[must_use]
    pub fn inline_tests(mut self, sources: impl Into<PathBuf>) -> Self {
        self.sources = Some(sources.into());
        self
    }

    /// Also demands that every declared kind of node occurs in some tree.
    #[must_use]
    pub fn cover_every_node_kind(mut self) -> Self {
        self.every_node_kind = true;
        self
    }

    /// Parses each input, checks [the tree's invariants](tree::check_invariants), and compares
    /// the result with its snapshot. Gives the number of inputs.
    ///
    /// # Panics
    /// On the first failure, as a test does.
    pub fn run<K: Kind>(&self, parse: impl Fn(&str) -> Parse<K>) -> usize {
        self.extract_inline_tests();
        let (mut count, mut seen) = (0, BTreeSet::new());
        for (group, valid) in [("ok", true), ("err", false)] {
            for path in files::under(&self.folder.join(group), &self.extension) {
                let (text, name) = (read(&path), path.display());
                let parse = parse(&text);
                if let Err(breach) = tree::check_invariants(&parse.syntax(), &text) {
                    panic!("{name}: {breach}");
                }
                assert_eq!(
                    parse.diagnostics().is_empty(),
                    valid,
                    "{name} is in the wrong folder:\n{parse:?}"
                );
                expect_file![path.with_extension("tree")].assert_eq(&format!("{parse:?}"));
                seen.extend(parse.syntax().descendants().map(|node| node.kind()));
                count += 1;
            }
        }
        assert!(count > 0, "no .{} file under {}", self.extension, self.folder.display());
        let unseen: Vec<_> = K::ALL
            .iter()
            .filter(|kind| kind.is_node() && **kind != K::ERROR && !seen.contains(kind))
            .collect();
        assert!(!self.every_node_kind || unseen.is_empty(), "no input has {unseen:?}");
        count
    }

    fn extract_inline_tests(&self) {
        let Some(sources) = &self.sources else { return };
        let updating = std::env::var_os("UPDATE_EXPECT").is_some();
        let mut wanted = BTreeMap::new();
        for source in files::under(sources, "rs") {
            for (group, name, text) in inline_tests(&read(&source)) {
                let path = self.folder.join(format!("{group}/inline/{name}.{}", self.extension));
                assert!(wanted.insert(path, text).is_none(), "two inline tests are named {name}");
            }
        }
        for folder in ["ok/inline", "err/inline"].map(|it| self.folder.join(it)) {
            if updating {
                fs::create_dir_all(&folder).expect("the corpus is writable");
            }
            for stale in
                files::under(&folder, &self.extension).iter().filter(|it| !wanted.contains_key(*it))
            {
                assert!(
                    updating,
                    "{} has no inline test; run with UPDATE_EXPECT=1",
                    stale.display()
                );
                fs::remove_file(stale).expect("the corpus is writable");
                let _ = fs::remove_file(stale.with_extension("tree"));
            }
        }
        for (path, text) in wanted {
            expect_file![path].assert_eq(&text);
        }
    }
}

/// The group, name and text of each test in the comments of `source`.
fn inline_tests(source: &str) -> Vec<(&'static str, &str, String)> {
    let (mut tests, mut inside) = (Vec::new(), false);
    for line in source.lines().map(str::trim_start) {
        if let Some(name) = line.strip_prefix("// test ") {
            tests.push(("ok", name, String::new()));
            inside = true;
        } else if let Some(name) = line.strip_prefix("// test_err ") {
            tests.push(("err", name, String::new()));
            inside = true;
        } else if inside
            && let Some(text) = line.strip_prefix("// ").or((line == "//").then_some(""))
            && let Some((_, _, input)) = tests.last_mut()
        {
            input.extend([text, "\n"]);
        } else {
            inside = false;
        }
    }
    tests
}

fn read(path: &Path) -> String {
    String::from_utf8(files::read(path))
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
