//! The examples that a rule file carries.

use tdop::{Diagnostic, TextRange};

use crate::{
    dialect::Dialect,
    reader::{Result, Table, Value},
    rules::{self, Rules},
};

pub(crate) struct Example {
    /// The id of its rule, unless it is for all of the file's together.
    rule: Option<String>,
    before: String,
    after: Option<String>,
    /// The code of each match, for a lint.
    finds: Option<Vec<String>>,
    range: TextRange,
}

impl Example {
    pub(crate) fn read_all(owner: &Table<'_>, rule: Option<&str>) -> Result<Vec<Self>> {
        owner.items("example").into_iter().map(|it| Self::read(it, rule)).collect()
    }

    fn read(value: Value<'_>, rule: Option<&str>) -> Result<Self> {
        let table = value.table()?.with_keys(&["before", "after", "finds"])?;
        let before = table.required("before")?;
        let texts = |list: Value<'_>| {
            list.items().into_iter().map(|it| Ok(it.text()?.to_owned())).collect()
        };

        let finds = table.get("finds").map(texts).transpose()?;
        let after = table.text("after")?.map(str::to_owned);
        if after.is_none() && finds.is_none() {
            return Err(before.mistake("an example needs `after`, or `finds`, which may be `[]`"));
        }
        Ok(Example {
            rule: rule.map(str::to_owned),
            before: before.text()?.to_owned(),
            after,
            finds,
            range: before.key_range,
        })
    }

    /// What is wrong, if it fails.
    fn fault<D: Dialect>(&self, rules: &Rules<D>) -> Option<String> {
        let entries =
            || rules.entries.iter().filter(|it| self.rule.as_ref().is_none_or(|id| id == it.id()));
        let parse = D::parse(&self.before);
        if let Some(error) = D::errors(&parse).first() {
            return Some(format!("`before` is not valid: {}", error.message()));
        }

        if let Some(expected) = &self.finds {
            let found: Vec<_> = rules::lint(entries(), &parse, &D::Options::default())
                .iter()
                .map(|it| &self.before[it.range()])
                .collect();
            if found != *expected {
                return Some(format!("it finds {found:?}"));
            }
        }

        let applied = rules::apply(entries(), &parse, &D::Options::default());
        let difference = first_difference(self.after.as_ref()?, &applied.text)?;
        let reason = applied.skipped.first().map(|it| format!("; {}", it.message()));
        Some(difference + &reason.unwrap_or_default())
    }
}

impl<D: Dialect> Rules<D> {
    /// How many examples the file has.
    pub fn example_count(&self) -> usize {
        self.examples.len()
    }

    /// Runs the examples, and gives an error for each that fails, at its place in the rule file.
    pub fn test(&self) -> Vec<Diagnostic> {
        let failure =
            |it: &Example| Some(Diagnostic::error("failed-example", it.range, it.fault(self)?));

        let mut failures: Vec<_> = self.examples.iter().filter_map(failure).collect();
        failures.sort_by_key(|it| it.range().start());
        failures
    }
}

fn first_difference(expected: &str, result: &str) -> Option<String> {
    let [expected, result] = [expected, result].map(|it| it.lines().map(Some).chain([None]));
    let shown = |line: Option<&str>| line.map_or("the end".to_owned(), |it| format!("`{it}`"));

    let (index, (expected, result)) =
        expected.zip(result).enumerate().find(|(_, (a, b))| a != b)?;
    Some(format!(
        "line {} of the result is {}, but `after` has {}",
        index + 1,
        shown(result),
        shown(expected)
    ))
}
