//! One rule of a file, for one of its patterns.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex, PoisonError},
};

use tdop::{
    Diagnostic, Severity, TextRange,
    pattern::{Capture, Match},
};

use crate::{
    condition::{self, Condition, Judge, Reading},
    dialect::{Dialect, Element, Imports, KindOf, Manner, Template},
    reader::{Result, Table, Value},
    transform::{Transform, choice, substitute},
};

const KEYS: [&str; 7] = ["id", "message", "severity", "pattern", "template", "let", "example"];
const SEVERITIES: [(&str, Severity); 2] =
    [("warning", Severity::Warning), ("error", Severity::Error)];

/// How much of a capture a message shows.
const SHOWN_BYTES: usize = 60;

/// A rule of a file. One with several patterns is as many entries with the same id.
pub struct Entry<D: Dialect> {
    id: &'static str,
    message: String,
    severity: Severity,
    pattern: D::Pattern,
    rule: Option<D::Rule>,
    pub(crate) demands: Arc<Demands<D>>,
}

/// What a rule asks of a match of its pattern.
pub(crate) struct Demands<D: Dialect> {
    pub(crate) condition: Condition<D>,
    pub(crate) transforms: Vec<Transform>,
}

impl<D: Dialect> Entry<D> {
    /// Its id, which is the code of its diagnostics.
    pub fn id(&self) -> &str {
        self.id
    }

    /// Its pattern, which asks its conditions.
    pub fn pattern(&self) -> &D::Pattern {
        &self.pattern
    }

    /// What rewrites its matches, unless it is only a lint.
    pub fn rule(&self) -> Option<&D::Rule> {
        self.rule.as_ref()
    }

    /// False if `text` cannot have a match, which is much quicker to tell than to parse it.
    pub fn may_match(&self, text: &str) -> bool {
        D::may_match(&self.pattern, text)
            && self.demands.condition.may_hold(text)
            && self.demands.transforms.iter().all(|it| it.may_apply(text))
    }

    /// Its message for one of its matches in `file`.
    pub(crate) fn finding(&self, found: &Match<KindOf<D>>, file: &D::File) -> Diagnostic {
        let captures = self.demands.captures(found, D::facts(file)).unwrap_or_default();
        let value_of = |name: &str| {
            let computed = self.demands.computed(name, &captures);
            let text = computed
                .or_else(|| Some(captures.iter().find(|it| it.name() == name)?.to_string()))?;
            Some(shortened(&text))
        };

        let message = substitute(&self.message, value_of);
        match self.severity {
            Severity::Error => Diagnostic::error(self.id, found.range(), message),
            _ => Diagnostic::warning(self.id, found.range(), message),
        }
    }

    /// The table of a rule, with its keys checked.
    pub(crate) fn table(value: Value<'_>) -> Result<Table<'_>> {
        value
            .table()?
            .with_keys(&[&KEYS[..], D::RULE_KEYS, &condition::KEYS, D::CONDITION_KEYS].concat())
    }

    pub(crate) fn read(table: &Table<'_>) -> Result<Vec<Self>> {
        let manner = Manner {
            is_qualified: table.flag("qualified")?,
            is_loose: table.flag("loose")?,
            has_any_order: table.flag("any-order")?,
            part: table.text("part")?.map(str::to_owned),
        };
        table
            .required("pattern")?
            .some_items()?
            .into_iter()
            .map(|it| Self::for_pattern(it, table, &manner))
            .collect()
    }

    fn for_pattern(text: Value<'_>, table: &Table<'_>, manner: &Manner) -> Result<Self> {
        let id = id(table.required("id")?)?;
        let bare = D::pattern(text.text()?, manner).map_err(|why| text.mistake(why))?;

        let demands = Arc::new(Demands::read(table, &bare, manner)?);
        let own = demands.clone();
        let pattern = match demands.condition.is_empty() && demands.transforms.is_empty() {
            true => bare,
            false => D::when(bare, move |found, facts| own.captures(found, facts).is_some()),
        };

        let template = table.get("template");
        let default = || match template.and_then(|it| it.text().ok()) {
            Some("") => "this can be removed".to_owned(),
            Some(text) => format!("this can be `{}`", shortened(text.trim())),
            None => format!("this matches the rule `{id}`"),
        };

        Ok(Entry {
            id,
            message: table.text("message")?.map_or_else(default, str::to_owned),
            severity: table
                .get("severity")
                .map_or(Ok(Severity::Warning), |it| choice(it, "severity", &SEVERITIES))?,
            rule: template.map(|it| rule(it, table, &pattern, &demands)).transpose()?,
            pattern,
            demands,
        })
    }
}

impl<D: Dialect> Demands<D> {
    fn read(table: &Table<'_>, pattern: &D::Pattern, manner: &Manner) -> Result<Self> {
        let mut reading = Reading { manner, holes: Vec::new() };
        reading.add_holes::<D>(pattern);
        let own_holes = reading.holes.len();

        let condition = reading.of_rule(table)?;
        let lets = table.get("let").map(Value::table).transpose()?;
        let lets =
            lets.into_iter().flat_map(|it| it.values).map(|it| Transform::read(it, &reading));
        let mut transforms = lets.collect::<Result<Vec<_>>>()?;

        let (own, others) = reading.holes.split_at(own_holes);
        substitute(table.text("template")?.unwrap_or_default(), |name| {
            let is_from_condition =
                others.iter().any(|it| it.name == name) && own.iter().all(|it| it.name != name);
            transforms.extend(is_from_condition.then(|| Transform::copy_of(name)));
            None
        });
        Ok(Demands { condition, transforms })
    }

    /// All that is captured, if `found` meets the demands.
    fn captures(
        &self,
        found: &Match<KindOf<D>>,
        facts: &D::Facts,
    ) -> Option<Vec<Capture<KindOf<D>>>> {
        let code: Vec<Element<D>> = found.nodes().iter().cloned().map(Into::into).collect();
        let whole = TextRange::cover(code[0].text_range(), code[code.len() - 1].text_range());

        let mut captures = found.captures().to_vec();
        let holds = Judge::<D>::new(facts, whole).holds(&self.condition, &code, &mut captures);
        (holds && self.failing_transform(&captures).is_none()).then_some(captures)
    }

    pub(crate) fn failing_transform(&self, captures: &[Capture<KindOf<D>>]) -> Option<&Transform> {
        self.transforms.iter().find(|it| it.apply::<D>(captures).is_none())
    }

    fn computed(&self, name: &str, captures: &[Capture<KindOf<D>>]) -> Option<String> {
        self.transforms.iter().find(|it| it.name == name)?.apply::<D>(captures)
    }
}

fn rule<D: Dialect>(
    template: Value<'_>,
    table: &Table<'_>,
    pattern: &D::Pattern,
    demands: &Arc<Demands<D>>,
) -> Result<D::Rule> {
    let text = template.text()?.to_owned();
    let fixed =
        |text: String, imports: &Imports| D::rule(pattern.clone(), Template::Fixed(text), imports);

    // What is computed stands as a name, to find a mistake before any file is read.
    let is_computed = |name: &str| demands.transforms.iter().any(|it| it.name == name);
    let trial = substitute(&text, |name| is_computed(name).then(|| name.to_owned()));
    fixed(trial.clone(), &Imports::default()).map_err(|why| template.mistake(why))?;

    let mut imports =
        Imports { added: Vec::new(), removes_unused: table.flag("remove-unused-imports")? };
    for import in table.items("add-import") {
        imports.added.push(import.text()?.to_owned());
        fixed(trial.clone(), &imports).map_err(|why| import.mistake(why))?;
    }

    let demands = demands.clone();
    let source = match trial == text {
        true => Template::Fixed(text),
        false => Template::Computed(Box::new(move |found, facts| {
            let captures = demands.captures(found, facts).unwrap_or_default();
            substitute(&text, |name| demands.computed(name, &captures))
        })),
    };
    D::rule(pattern.clone(), source, &imports).map_err(|why| template.mistake(why))
}

/// A diagnostic's code lives for ever, so each id is kept once for the whole process.
fn id(value: Value<'_>) -> Result<&'static str> {
    static KNOWN: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());

    let text = value.text()?;
    if text.is_empty() || !text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c)) {
        return Err(value.expected("made of letters, digits, `-`, `_`, `.` and `/`"));
    }

    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let id = known.get(text).copied().unwrap_or_else(|| text.to_owned().leak());
    known.insert(id);
    Ok(id)
}

/// The start of the first line of `text`.
pub(crate) fn shortened(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    let shown = &line[..line.floor_char_boundary(SHOWN_BYTES)];
    format!("{shown}{}", if shown.len() < text.len() { "…" } else { "" })
}
