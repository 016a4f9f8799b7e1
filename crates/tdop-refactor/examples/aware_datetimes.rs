//! A codemod: replaces the deprecated `datetime.utcnow()` and `datetime.utcfromtimestamp(t)` with
//! their time-zone-aware forms, and imports what those need.
//!
//! `cargo run -p tdop-refactor --example aware_datetimes < old.py > new.py`

use std::io::{Read, Write};

use tdop_python::SourceFile;
use tdop_refactor::{Error, Pattern, Rule, Template};

const RULES: [(&str, &str); 2] = [
    ("datetime.datetime.utcnow()", "datetime.now(timezone.utc)"),
    ("datetime.datetime.utcfromtimestamp($T)", "datetime.fromtimestamp($T, timezone.utc)"),
];

fn modernize(text: &str) -> Result<String, Error> {
    let mut parse = tdop_python::parse(text);
    for (old, new) in RULES {
        let rule = Rule::new(Pattern::new(old)?.qualified(true), Template::new(new)?)?
            .add_import("from datetime import datetime, timezone")?
            .remove_unused_imports(true);
        let rewritten = rule.apply(&parse);
        rewritten.skipped.iter().for_each(|why| eprintln!("{why}"));
        parse = rewritten.edited.parse().clone();
    }
    Ok(parse.syntax().to_string())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let file = SourceFile::decode(bytes);
    Ok(std::io::stdout().write_all(&file.encode(&modernize(file.text())?)?)?)
}

#[test]
fn it_rewrites_and_imports() {
    let new = modernize("import datetime as dt\nnow = dt.datetime.utcnow()  # naive\n").unwrap();
    let imports = "from datetime import datetime, timezone";
    assert_eq!(new, format!("{imports}\nnow = datetime.now(timezone.utc)  # naive\n"));
}
