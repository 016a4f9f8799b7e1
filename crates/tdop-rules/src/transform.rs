//! Texts that a rule computes from its captures.

use std::{collections::HashMap, sync::LazyLock};

use regex::Regex;
use tdop::pattern::Capture;

use crate::{
    condition::{Reading, text_or_value},
    dialect::{Dialect, KindOf},
    reader::{Result, Value, mistake, no_such},
};

/// One entry of `let`.
pub(crate) struct Transform {
    pub(crate) name: String,
    from: String,
    table: Option<HashMap<String, String>>,
    replacements: Vec<Replacement>,
    case: Option<Case>,
    /// Without one, a string stays a string, and code stays code.
    form: Option<Form>,
}

struct Replacement {
    regex: Regex,
    with: String,
}

#[derive(Clone, Copy)]
enum Case {
    Lower,
    Upper,
    Snake,
    Camel,
    Pascal,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    String,
    Code,
}

const CASES: [(&str, Case); 5] = [
    ("lower", Case::Lower),
    ("upper", Case::Upper),
    ("snake", Case::Snake),
    ("camel", Case::Camel),
    ("pascal", Case::Pascal),
];
const FORMS: [(&str, Form); 2] = [("string", Form::String), ("code", Form::Code)];

impl Transform {
    pub(crate) fn read(value: Value<'_>, reading: &Reading<'_>) -> Result<Self> {
        let name = value.key.trim_start_matches('$');
        if reading.holes.iter().any(|it| it.name == name) {
            return Err(mistake(value.key_range, format!("a hole is called `{name}` already")));
        }

        let table = value.table()?.with_keys(&["from", "table", "replace", "case", "as"])?;
        let from = table.required("from")?;
        let entry = |it: Value<'_>| Ok((it.key.to_owned(), it.text()?.to_owned()));

        Ok(Transform {
            name: name.to_owned(),
            from: reading.hole(from.text()?, from.range())?.name,
            table: table
                .get("table")
                .map(|it| it.table()?.values.into_iter().map(entry).collect())
                .transpose()?,
            replacements: table
                .items("replace")
                .into_iter()
                .map(Replacement::read)
                .collect::<Result<_>>()?,
            case: table.get("case").map(|it| choice(it, "case", &CASES)).transpose()?,
            form: table.get("as").map(|it| choice(it, "form", &FORMS)).transpose()?,
        })
    }

    /// For a hole that a condition has captured, which a template can only have as text.
    pub(crate) fn copy_of(hole: &str) -> Self {
        let name = hole.to_owned();
        Transform {
            from: name.clone(),
            name,
            table: None,
            replacements: Vec::new(),
            case: None,
            form: None,
        }
    }

    /// False if its table has no key that `text` could have.
    pub(crate) fn may_apply(&self, text: &str) -> bool {
        let may_have = |key: &String| {
            text.contains(key) || !key.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        self.table.as_ref().is_none_or(|table| table.keys().any(may_have))
    }

    /// The new code. `None` if its hole has captured nothing, or its table lacks that.
    pub(crate) fn apply<D: Dialect>(&self, captures: &[Capture<KindOf<D>>]) -> Option<String> {
        let capture = captures.iter().find(|it| it.name() == self.from)?;
        let old = text_or_value::<D>(capture.elements());

        let mut text = match &self.table {
            Some(table) => table.get(&old)?.clone(),
            None => old.clone(),
        };
        for Replacement { regex, with } in &self.replacements {
            text = regex.replace_all(&text, with).into_owned();
        }
        text = self.case.map(|it| it.apply(&text)).unwrap_or(text);

        let was_string = matches!(capture.elements(), [only] if D::string_value(only).is_some());
        let needs_parens = self.table.is_none() && !capture.is_run() && !is_name_or_number(&text);
        Some(match self.form.unwrap_or(if was_string { Form::String } else { Form::Code }) {
            Form::String if was_string && text == old => capture.to_string(),
            Form::String => {
                quoted(&text, capture.to_string().chars().last().filter(|_| was_string))
            }
            Form::Code if needs_parens => format!("({text})"),
            Form::Code => text,
        })
    }
}

impl Replacement {
    fn read(value: Value<'_>) -> Result<Self> {
        let table = value.table()?.with_keys(&["regex", "with"])?;
        Ok(Replacement {
            regex: table.required("regex")?.regex()?,
            with: table.required("with")?.text()?.to_owned(),
        })
    }
}

impl Case {
    fn apply(self, text: &str) -> String {
        static WORD: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\p{Lu}?[\p{Ll}\d]+|\p{Lu}+\d*").expect("it is valid"));
        static ACRONYM_END: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(\p{Lu})(\p{Lu}\p{Ll})").expect("it is valid"));

        let spaced = ACRONYM_END.replace_all(text, "$1 $2");
        let words = WORD.find_iter(&spaced).map(|it| it.as_str().to_lowercase());
        let capitalized = |word: String| {
            word.chars()
                .take(1)
                .flat_map(char::to_uppercase)
                .chain(word.chars().skip(1))
                .collect::<String>()
        };

        let rest = text.trim_start_matches('_');
        let leading = &text[..text.len() - rest.len()];
        let trailing = &rest[rest.trim_end_matches('_').len()..];

        let body: String = match self {
            Case::Lower => return text.to_lowercase(),
            Case::Upper => return text.to_uppercase(),
            Case::Snake => words.collect::<Vec<_>>().join("_"),
            Case::Pascal => words.map(capitalized).collect(),
            Case::Camel => words
                .enumerate()
                .map(|(index, it)| if index == 0 { it } else { capitalized(it) })
                .collect(),
        };
        format!("{leading}{body}{trailing}")
    }
}

pub(crate) fn choice<T: Copy>(value: Value<'_>, what: &str, choices: &[(&str, T)]) -> Result<T> {
    let text = value.text()?;
    let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();

    let found = choices.iter().find(|(name, _)| *name == text);
    found.map(|(_, it)| *it).ok_or_else(|| value.mistake(no_such(what, text, &names)))
}

fn is_name_or_number(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'))
}

/// A string with the value `text`, in `quote` if that is one.
fn quoted(text: &str, quote: Option<char>) -> String {
    let quote = quote.filter(|&it| it == '\'').unwrap_or('"');

    let mut string = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => string += "\\n",
            '\r' => string += "\\r",
            '\t' => string += "\\t",
            _ if c.is_ascii_control() => string += &format!("\\x{:02x}", c as u32),
            _ if c == quote || c == '\\' => string.extend(['\\', c]),
            _ => string.push(c),
        }
    }
    string.push(quote);
    string
}

/// `text` with each `$NAME` or `$$$NAME` replaced for which `value_of` has a text.
pub(crate) fn substitute(text: &str, mut value_of: impl FnMut(&str) -> Option<String>) -> String {
    static HOLE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\$(?:\$\$)?(\w+)").expect("it is valid"));

    let replace =
        |hole: &regex::Captures<'_>| value_of(&hole[1]).unwrap_or_else(|| hole[0].to_owned());
    HOLE.replace_all(text, replace).into_owned()
}
