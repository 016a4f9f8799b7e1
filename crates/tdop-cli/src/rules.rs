//! Rule files, and the flags that stand for one.

use std::path::PathBuf;

use serde_json::Value;
use tdop_rules::{Dialect, Rules};

use crate::{
    files::{self, File, Origin},
    report::{self, Located},
    status::Result,
};

/// The text of a rule file.
pub(crate) struct RuleFile {
    name: String,
    text: String,
    /// Whether it is made from flags, so that its lines mean nothing to the user.
    is_from_flags: bool,
}

/// The commonest conditions of a rule file.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Conditions")]
#[group(id = "conditions", multiple = true, conflicts_with = "rules")]
pub(crate) struct Conditions {
    /// A test of a hole, as in a rule file: X.kind=NameExpr, X.regex=^_, X.not.matches=None
    #[arg(long = "where", value_name = "HOLE.KEY=VALUE", value_parser = hole_test)]
    tests: Vec<String>,
    /// Match only inside code that matches this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    inside: Vec<String>,
    /// Match only outside all code that matches this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not_inside: Vec<String>,
    /// Match only code that has a match of this pattern in it
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    contains: Vec<String>,
}

impl RuleFile {
    pub(crate) fn read_all(paths: &[PathBuf]) -> Result<Vec<Self>> {
        paths
            .iter()
            .map(|path| Self::read(&File { path: path.clone(), origin: Origin::Named }))
            .collect()
    }

    fn read(file: &File) -> Result<Self> {
        let text = String::from_utf8(files::read(file)?).ok().filter(|it| !it.contains('\0'));
        let text = text.ok_or_else(|| {
            format!("cannot read {}: it is not in UTF-8, as TOML must be", file.name())
        })?;
        Ok(RuleFile { name: file.name(), text, is_from_flags: false })
    }

    /// One rule, with `pattern`, the lines of TOML in `keys`, and `conditions`.
    pub(crate) fn of_flags(pattern: &str, keys: &str, conditions: &Conditions) -> Self {
        let keyed = |key: &str, patterns: &[String]| -> Vec<_> {
            patterns.iter().map(|it| format!("{key} = {}", quoted(it))).collect()
        };
        let tests = [
            keyed("inside", &conditions.inside),
            keyed("contains", &conditions.contains),
            conditions.tests.clone(),
            keyed("not.inside", &conditions.not_inside),
        ];

        let tests: String =
            tests.concat().iter().map(|it| format!("[[rule.all]]\n{it}\n")).collect();
        let text = format!(
            "version = 1\n[[rule]]\nid = \"pattern\"\npattern = {}\n{keys}\n{tests}",
            quoted(pattern)
        );
        RuleFile { name: "the flags".to_owned(), text, is_from_flags: true }
    }

    /// Where `range` is, unless it is made from flags.
    pub(crate) fn place_of(&self, range: tdop::TextRange) -> Option<String> {
        (!self.is_from_flags).then(|| report::Places::new(self).label(range.start()))
    }

    pub(crate) fn load<D: Dialect>(&self) -> Result<Rules<D>> {
        Rules::parse(&self.text).map_err(|mistake| {
            if self.is_from_flags {
                let is_in_pattern =
                    self.text[..mistake.range().start().into()].ends_with("\npattern = ");
                return format!(
                    "bad {}: {}",
                    if is_in_pattern { "pattern" } else { "condition" },
                    mistake.message()
                );
            }

            report::to_stderr(self, &[mistake]);
            format!("cannot use the rules in {}", self.name)
        })
    }
}

/// The rules of all `files`, in order. There is at least one.
pub(crate) fn load_all<D: Dialect>(files: &[RuleFile]) -> Result<Rules<D>> {
    let all = files.iter().map(RuleFile::load).collect::<Result<Vec<_>>>()?;
    all.into_iter().reduce(Rules::then).ok_or_else(|| "no rule file is given".to_owned())
}

impl Located for RuleFile {
    fn name(&self) -> &str {
        &self.name
    }

    fn text(&self) -> &str {
        &self.text
    }
}

/// The line of TOML for `HOLE.KEY=VALUE`.
fn hole_test(text: &str) -> std::result::Result<String, &'static str> {
    let (path, value) = text.split_once('=').ok_or("expected a test such as X.kind=NameExpr")?;
    let keys: Vec<_> = path.trim().split('.').map(quoted).collect();
    Ok(format!("where.{} = {}", keys.join("."), quoted(value)))
}

/// TOML reads JSON's strings, but wants one more character escaped.
fn quoted(text: &str) -> String {
    Value::from(text).to_string().replace('\x7f', "\\u007f")
}
