//! A codemod: replaces the deprecated `datetime.utcnow()` and `datetime.utcfromtimestamp(t)` with
//! their time-zone-aware forms, and imports what those need.
//!
//! `cargo run -p tdop-refactor --example aware_datetimes < old.py > new.py`

use std::io::{Read, Write};

use tdop_python::SourceFile;
use tdop_refactor::{Editor, Error, Pattern, Rule, Template};

const RULES: [(&str, &str); 2] = [
    ("datetime.utcnow()", "datetime.now(timezone.utc)"),
    ("datetime.utcfromtimestamp($T)", "datetime.fromtimestamp($T, timezone.utc)"),
];

fn modernize(text: &str) -> Result<String, Error> {
    let (mut parse, mut count) = (tdop_python::parse(text), 0);
    for (old, new) in RULES {
        let rewritten = Rule::new(Pattern::new(old)?, Template::new(new)?)?.apply(&parse);
        rewritten.skipped.iter().for_each(|why| eprintln!("{why}"));
        (parse, count) = (rewritten.edited.parse().clone(), count + rewritten.count);
    }
    let mut editor = Editor::new(&parse);
    if count > 0 {
        editor.add_import("from datetime import timezone")?;
    }
    Ok(editor.finish()?.text().to_owned())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    let file = SourceFile::decode(bytes);
    Ok(std::io::stdout().write_all(&file.encode(&modernize(file.text())?)?)?)
}

#[test]
fn it_rewrites_and_imports() {
    let new =
        modernize("from datetime import datetime\n\nnow = datetime.utcnow()  # naive\n").unwrap();
    assert_eq!(
        new,
        "from datetime import datetime, timezone\n\nnow = datetime.now(timezone.utc)  # naive\n"
    );
}
