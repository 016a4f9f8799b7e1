//! Reading conditions from their tables.

use std::cmp::Ordering::{Equal, Greater, Less};

use tdop::{Kind, KindSet};

use super::{Check, Condition, Relation, Source, Target, Test, number_in};
use crate::{
    dialect::{Dialect, KindOf, Manner},
    reader::{Result, Table, Value, mistake, no_such},
};

/// The keys that any language has, in the order in which they are tested. A language's own come
/// after `where`.
pub(crate) const KEYS: [&str; 12] = [
    "kind",
    "regex",
    "compare",
    "matches",
    "directly-inside",
    "inside",
    "contains",
    "each",
    "all",
    "any",
    "where",
    "not",
];

/// Those that mean something for any number of nodes.
const KEYS_FOR_RUNS: [&str; 7] = ["each", "contains", "regex", "all", "any", "where", "not"];

#[derive(Clone)]
pub(crate) struct KnownHole {
    pub(crate) name: String,
    pub(crate) is_run: bool,
}

/// The reading of one rule's conditions.
pub(crate) struct Reading<'r> {
    pub(crate) manner: &'r Manner,
    /// The holes of the rule's pattern, and of the patterns in the tests read so far.
    pub(crate) holes: Vec<KnownHole>,
}

/// What a table of tests is about.
#[derive(Clone, Default)]
struct Subject {
    path: String,
    is_run: bool,
}

impl Reading<'_> {
    pub(crate) fn add_holes<D: Dialect>(&mut self, pattern: &D::Pattern) {
        let named = D::holes(pattern).into_iter().filter(|it| !it.is_anonymous());
        self.holes
            .extend(named.map(|it| KnownHole { name: it.name().to_owned(), is_run: it.is_run() }));
    }

    /// The hole that `name` means, be it written with its dollars or not.
    pub(crate) fn hole(&self, name: &str, range: tdop::TextRange) -> Result<KnownHole> {
        let name = name.trim_start_matches('$');
        self.holes.iter().find(|it| it.name == name).cloned().ok_or_else(|| {
            let mut names: Vec<_> = self.holes.iter().map(|it| &it.name).collect();
            names.sort();
            names.dedup();
            mistake(range, no_such("hole", name, &names))
        })
    }

    /// The tests among the keys of a rule.
    pub(crate) fn of_rule<D: Dialect>(&mut self, rule: &Table<'_>) -> Result<Condition<D>> {
        self.tests(rule, &Subject::default())
    }

    /// A table of tests; or patterns, of which one must match.
    fn condition<D: Dialect>(
        &mut self,
        value: Value<'_>,
        subject: &Subject,
        more_keys: &[&str],
    ) -> Result<Condition<D>> {
        if value.is_table() {
            let table =
                value.table()?.with_keys(&[&KEYS, D::CONDITION_KEYS, more_keys].concat())?;
            return tdop::with_stack(|| self.tests(&table, subject));
        }
        if subject.is_run {
            return Err(not_for_runs(value));
        }

        let source = Source { path: subject.path.clone(), range: value.key_range };
        Ok(Condition(vec![Test { check: self.matches(value)?, source }]))
    }

    fn tests<D: Dialect>(&mut self, table: &Table<'_>, subject: &Subject) -> Result<Condition<D>> {
        let (first, last) = KEYS.split_at(KEYS.len() - 1);
        let keys = first.iter().chain(D::CONDITION_KEYS).chain(last);

        let mut tests = Vec::new();
        for value in keys.filter_map(|key| table.get(key)) {
            if subject.is_run && !KEYS_FOR_RUNS.contains(&value.key) {
                return Err(not_for_runs(value));
            }

            let inner = subject.under(value.key);
            let source = Source { path: inner.path.clone(), range: value.key_range };
            let checks = self.checks(value, &inner)?;
            tests.extend(checks.into_iter().map(|check| Test { check, source: source.clone() }));
        }
        Ok(Condition(tests))
    }

    fn checks<D: Dialect>(&mut self, value: Value<'_>, subject: &Subject) -> Result<Vec<Check<D>>> {
        let one_node = Subject { is_run: false, ..subject.clone() };
        let facts = || {
            let fact = |it: Value<'_>| D::fact(it.key, it.text()?).map_err(|why| it.mistake(why));
            value.some_items()?.into_iter().map(fact).collect::<Result<Vec<_>>>()
        };

        Ok(vec![match value.key {
            "kind" => Check::Kind(Box::new(kinds::<D>(value)?)),
            "regex" => Check::Regex(value.regex()?),
            "compare" => comparison(value)?,
            "matches" => self.matches(value)?,
            "directly-inside" => self.related(Relation::DirectlyInside, value, &one_node)?,
            "inside" => self.related(Relation::Inside, value, &one_node)?,
            "contains" => self.related(Relation::Contains, value, &one_node)?,
            "bound-by" => self.related(Relation::BoundBy, value, &one_node)?,
            "each" => Check::Each(self.without_captures(value, &one_node)?),
            "not" => Check::Not(self.without_captures(value, subject)?),
            "all" => Check::All(self.conditions(value, subject)?),
            "any" => Check::Any(self.conditions(value, subject)?),
            "where" => {
                return value
                    .table()?
                    .values
                    .into_iter()
                    .map(|it| self.on_hole(it, subject))
                    .collect();
            }
            "lacks-keyword" => {
                return Ok(facts()?.into_iter().map(|it| Check::Facts(vec![it])).collect());
            }
            _ => Check::Facts(facts()?),
        }])
    }

    fn conditions<D: Dialect>(
        &mut self,
        list: Value<'_>,
        subject: &Subject,
    ) -> Result<Vec<Condition<D>>> {
        if list.is_table() && list.table()?.values.len() > 1 {
            return Err(list.expected("a list of conditions, in `[` and `]`"));
        }
        list.some_items()?.into_iter().map(|it| self.condition(it, subject, &[])).collect()
    }

    fn without_captures<D: Dialect>(
        &mut self,
        value: Value<'_>,
        subject: &Subject,
    ) -> Result<Condition<D>> {
        let known = self.holes.len();
        let condition = self.condition(value, subject, &[]);
        self.holes.truncate(known);
        condition
    }

    fn on_hole<D: Dialect>(&mut self, value: Value<'_>, outer: &Subject) -> Result<Check<D>> {
        let hole = self.hole(value.key, value.key_range)?;
        let subject = Subject { is_run: hole.is_run, ..outer.under(&hole.name) };
        Ok(Check::Where { condition: self.condition(value, &subject, &[])?, hole: hole.name })
    }

    fn related<D: Dialect>(
        &mut self,
        relation: Relation,
        value: Value<'_>,
        subject: &Subject,
    ) -> Result<Check<D>> {
        // As a pattern it would be a name, which has nothing inside it.
        if let Ok(name) = value.text()
            && relation != Relation::Contains
            && kinds::<D>(value).is_ok()
        {
            return Err(value.mistake(format!(
                "this is read as a pattern; for the kind, write `{}.kind = \"{name}\"`",
                value.key
            )));
        }

        let can_stop = matches!(relation, Relation::Inside | Relation::Contains);
        let condition =
            self.condition(value, subject, if can_stop { &["stop-at"] } else { &[] })?;

        let stop_at = value.table().ok().and_then(|it| it.get("stop-at"));
        let stop_at = stop_at.map(|it| self.without_captures(it, subject)).transpose()?;
        Ok(Check::Related(relation, Box::new(Target { condition, stop_at })))
    }

    fn matches<D: Dialect>(&mut self, value: Value<'_>) -> Result<Check<D>> {
        let mut patterns = Vec::new();
        for item in value.some_items()? {
            patterns
                .extend(D::readings(item.text()?, self.manner).map_err(|why| item.mistake(why))?);
        }

        patterns.iter().for_each(|it| self.add_holes::<D>(it));
        Ok(Check::Matches(patterns))
    }
}

impl Subject {
    fn under(&self, key: &str) -> Subject {
        let dot = if self.path.is_empty() { "" } else { "." };
        Subject { path: format!("{}{dot}{key}", self.path), is_run: self.is_run }
    }
}

fn not_for_runs(value: Value<'_>) -> tdop::Diagnostic {
    mistake(
        value.key_range,
        "this tests one node, but the hole is a run; put it under `each` or `contains`",
    )
}

/// `CallExpr` names the kind `CALL_EXPR`, as its typed node is called.
fn kinds<D: Dialect>(value: Value<'_>) -> Result<KindSet<KindOf<D>>> {
    let capitalized = |word: &str| {
        word.chars().take(1).chain(word.to_lowercase().chars().skip(1)).collect::<String>()
    };
    let name_of =
        |kind: &KindOf<D>| format!("{kind:?}").split('_').map(capitalized).collect::<String>();
    let all = <KindOf<D>>::ALL;

    let kind = |item: Value<'_>| {
        let name = item.text()?;
        let found = all.iter().find(|it| name_of(it) == name || format!("{it:?}") == name);
        found.copied().ok_or_else(|| {
            let nodes: Vec<_> = all.iter().filter(|it| it.is_node()).map(name_of).collect();
            item.mistake(no_such("kind", name, &nodes))
        })
    };
    value.some_items()?.into_iter().map(kind).collect()
}

fn comparison<D: Dialect>(value: Value<'_>) -> Result<Check<D>> {
    let wrong = || value.expected("a comparison with a number, such as \"<= 8\"");
    let text = value.text().map_err(|_| wrong())?.trim();
    let (operator, number) = text.split_at(text.find(|c| !"<>=!".contains(c)).ok_or_else(wrong)?);

    let allowed = match operator {
        "<" => vec![Less],
        "<=" => vec![Less, Equal],
        "==" => vec![Equal],
        "!=" => vec![Less, Greater],
        ">=" => vec![Equal, Greater],
        ">" => vec![Greater],
        _ => return Err(wrong()),
    };
    Ok(Check::Compare { allowed, number: number_in(number).ok_or_else(wrong)? })
}
