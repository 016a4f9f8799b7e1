//! Reading TOML, with each mistake at its place.

use std::ops::Range;

use tdop::{Diagnostic, TextRange, TextSize};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

/// A value of the file, and the key that it has.
#[derive(Clone, Copy)]
pub(crate) struct Value<'t> {
    pub(crate) key: &'t str,
    pub(crate) key_range: TextRange,
    value: &'t Spanned<DeValue<'t>>,
}

/// A table, all of whose keys are known.
pub(crate) struct Table<'t> {
    pub(crate) values: Vec<Value<'t>>,
    range: TextRange,
}

pub(crate) fn mistake(range: TextRange, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("bad-rule", range, message)
}

pub(crate) fn document(text: &str) -> Result<Spanned<DeTable<'_>>> {
    DeTable::parse(text)
        .map_err(|error| mistake(range_of(error.span().unwrap_or_default()), error.message()))
}

fn range_of(span: Range<usize>) -> TextRange {
    let [start, end] = [span.start, span.end].map(|it| TextSize::try_from(it).unwrap_or_default());
    TextRange::new(start.min(end), end)
}

/// The message for a `name` that is none of `known`.
pub(crate) fn no_such(what: &str, name: &str, known: &[impl AsRef<str>]) -> String {
    let likeness = |known: &str| strsim::jaro_winkler(&known.to_lowercase(), &name.to_lowercase());
    let known: Vec<_> = known.iter().map(AsRef::as_ref).collect();

    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) if likeness(nearest) > 0.7 => {
            format!("there is no {what} `{name}`; did you mean `{nearest}`?")
        }
        Some(_) => format!("there is no {what} `{name}`; there are `{}`", known.join("`, `")),
        None => format!("there is no {what} `{name}`"),
    }
}

impl<'t> Table<'t> {
    /// With any keys. `range` is where a missing one is reported.
    pub(crate) fn new(table: &'t DeTable<'t>, range: TextRange) -> Self {
        let value = |(key, value): (&'t Spanned<_>, _)| Value {
            key: AsRef::<str>::as_ref(key.get_ref()),
            key_range: range_of(key.span()),
            value,
        };

        let mut values: Vec<_> = table.iter().map(value).collect();
        values.sort_by_key(|it| it.key_range.start());
        Table { values, range }
    }

    pub(crate) fn with_keys(self, known: &[&str]) -> Result<Self> {
        match self.values.iter().find(|it| !known.contains(&it.key)) {
            Some(unknown) => Err(mistake(unknown.key_range, no_such("key", unknown.key, known))),
            None => Ok(self),
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<Value<'t>> {
        self.values.iter().copied().find(|it| it.key == key)
    }

    pub(crate) fn required(&self, key: &str) -> Result<Value<'t>> {
        self.get(key).ok_or_else(|| mistake(self.range, format!("`{key}` is missing")))
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<&'t str>> {
        self.get(key).map(Value::text).transpose()
    }

    pub(crate) fn flag(&self, key: &str) -> Result<bool> {
        let Some(value) = self.get(key) else { return Ok(false) };
        value.value.get_ref().as_bool().ok_or_else(|| value.expected("`true` or `false`"))
    }

    /// The items of a list, or the one value, or none.
    pub(crate) fn items(&self, key: &str) -> Vec<Value<'t>> {
        self.get(key).map(Value::items).unwrap_or_default()
    }
}

impl<'t> Value<'t> {
    pub(crate) fn range(self) -> TextRange {
        range_of(self.value.span())
    }

    pub(crate) fn mistake(self, message: impl Into<String>) -> Diagnostic {
        mistake(self.range(), message)
    }

    pub(crate) fn expected(self, what: &str) -> Diagnostic {
        self.mistake(format!("`{}` must be {what}", self.key))
    }

    pub(crate) fn text(self) -> Result<&'t str> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("a text in quotes"))
    }

    pub(crate) fn integer(self) -> Option<i64> {
        let integer = self.value.get_ref().as_integer()?;
        i64::from_str_radix(integer.as_str(), integer.radix()).ok()
    }

    pub(crate) fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    pub(crate) fn table(self) -> Result<Table<'t>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(Table::new(table, self.range()))
    }

    /// The items of a list. Any other value is a list of itself.
    pub(crate) fn items(self) -> Vec<Value<'t>> {
        match self.value.get_ref().as_array() {
            Some(items) => items.iter().map(|value| Value { value, ..self }).collect(),
            None => vec![self],
        }
    }

    /// As `items`, for a list that would mean nothing if it were empty.
    pub(crate) fn some_items(self) -> Result<Vec<Value<'t>>> {
        Some(self.items())
            .filter(|it| !it.is_empty())
            .ok_or_else(|| self.expected("more than an empty list"))
    }

    pub(crate) fn regex(self) -> Result<regex::Regex> {
        regex::Regex::new(self.text()?).map_err(|error| {
            let message = error.to_string();
            let cause = message.lines().last().unwrap_or_default().trim_start_matches("error: ");
            self.mistake(format!("this is no regular expression: {cause}"))
        })
    }
}
