//! The rules of a file, and running them in order.

use tdop::{Diagnostic, Language, TextEdit, TextRange, TextSize, tree};

use crate::{
    dialect::Dialect,
    entry::Entry,
    examples::Example,
    reader::{self, Table, mistake},
};

/// The newest format. Every older one is still read.
const VERSION: i64 = 1;

/// The rules of a file. They are `Send` and `Sync`.
pub struct Rules<D: Dialect> {
    pub(crate) entries: Vec<Entry<D>>,
    pub(crate) examples: Vec<Example>,
}

/// What [`Rules`] have made of a text. The diagnostics are at ranges in the old text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Applied {
    /// The new text.
    pub text: String,
    /// How many matches were rewritten.
    pub count: usize,
    /// The matches that were left as they are, each with the reason.
    pub skipped: Vec<Diagnostic>,
    /// What was rewritten but may behave differently, and what only may be a match.
    pub warnings: Vec<Diagnostic>,
}

impl<D: Dialect> Rules<D> {
    /// Reads the text of a rule file.
    ///
    /// # Errors
    /// The first mistake, at its range in `text`.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let document = reader::document(text)?;
        let file = Table::new(document.get_ref(), TextRange::default());
        check_version(&file)?;
        let file = file.with_keys(&["version", "language", "rule", "example"])?;
        if let Some(language) = file.get("language")
            && language.text()? != D::Language::NAME
        {
            return Err(language.mistake(format!("these rules are not for {}", D::Language::NAME)));
        }

        let mut rules = Rules { entries: Vec::new(), examples: Example::read_all(&file, None)? };
        for value in file.required("rule")?.some_items()? {
            let table = Entry::<D>::table(value)?;
            let entries = Entry::read(&table)?;

            let id = entries[0].id();
            if rules.entries.iter().any(|it| it.id() == id) {
                return Err(table
                    .required("id")?
                    .mistake(format!("an earlier rule has the id `{id}` too")));
            }
            rules.examples.extend(Example::read_all(&table, Some(id))?);
            rules.entries.extend(entries);
        }
        Ok(rules)
    }

    /// These rules, and then those of `later`.
    #[must_use]
    pub fn then(mut self, later: Self) -> Self {
        self.entries.extend(later.entries);
        self.examples.clear();
        self
    }

    /// Each rule, in order.
    pub fn entries(&self) -> &[Entry<D>] {
        &self.entries
    }

    /// False if no rule can match in `text`, which is much quicker to tell than to parse it. It
    /// does not allow for the re-exports of a project.
    pub fn may_match(&self, text: &str) -> bool {
        self.entries.iter().any(|it| it.may_match(text))
    }

    /// The message of each rule at each of its matches, in the order of the text.
    pub fn lint(&self, parse: &D::Parse, options: &D::Options) -> Vec<Diagnostic> {
        lint(self.entries.iter(), parse, options)
    }

    /// Applies each rule that has a template to what those before it have made.
    pub fn apply(&self, parse: &D::Parse, options: &D::Options) -> Applied {
        apply(self.entries.iter(), parse, options)
    }
}

fn check_version(file: &Table<'_>) -> reader::Result<()> {
    let Some(version) = file.get("version") else {
        return Err(mistake(
            TextRange::default(),
            format!("a rule file starts with `version = {VERSION}`"),
        ));
    };

    match version.integer() {
        Some(1..=VERSION) => Ok(()),
        Some(newer) if newer > VERSION => Err(version.mistake(format!(
            "version {newer} needs a newer tdop; this one reads up to {VERSION}"
        ))),
        _ => Err(version.expected(&format!("the number {VERSION}"))),
    }
}

pub(crate) fn lint<'e, D: Dialect>(
    entries: impl Iterator<Item = &'e Entry<D>>,
    parse: &D::Parse,
    options: &D::Options,
) -> Vec<Diagnostic> {
    let file = D::open(parse, options);
    let text = tree::text(&D::root(&file));

    let mut findings = Vec::new();
    for entry in entries.filter(|it| !D::goes_by_spelling(options) || it.may_match(&text)) {
        findings
            .extend(D::find_all(entry.pattern(), &file).iter().map(|it| entry.finding(it, &file)));
    }

    findings.sort_by_key(|it| it.range().start());
    findings.dedup_by(|a, b| a.code() == b.code() && a.range() == b.range());
    findings
}

pub(crate) fn apply<'e, D: Dialect>(
    entries: impl Iterator<Item = &'e Entry<D>>,
    parse: &D::Parse,
    options: &D::Options,
) -> Applied {
    let mut file = D::open(parse, options);
    let mut applied = Applied {
        text: tree::text(&D::root(&file)),
        count: 0,
        skipped: Vec::new(),
        warnings: Vec::new(),
    };

    let mut history = History::default();
    for entry in entries {
        let Some(rule) = entry
            .rule()
            .filter(|_| !D::goes_by_spelling(options) || entry.may_match(&applied.text))
        else {
            continue;
        };
        let step = D::apply(rule, &file, options);

        applied.count += step.count;
        applied.skipped.extend(step.skipped.iter().map(|it| history.in_first_text(it, entry.id())));
        applied
            .warnings
            .extend(step.warnings.iter().map(|it| history.in_first_text(it, entry.id())));

        if let Some(changed) = step.changed {
            (file, applied.text) = changed;
            history.0.push(step.edits);
        }
    }

    applied.skipped.sort_by_key(|it| it.range().start());
    applied.warnings.sort_by_key(|it| it.range().start());
    applied
}

/// What each rule so far has changed.
#[derive(Default)]
struct History(Vec<Vec<TextEdit>>);

impl History {
    fn first_offset(&self, offset: TextSize) -> TextSize {
        self.0.iter().rfold(offset, |offset, edits| TextEdit::old_offset(edits, offset))
    }

    /// `diagnostic` of the rule `id`, at its place in the first text.
    fn in_first_text(&self, diagnostic: &Diagnostic, id: &str) -> Diagnostic {
        let [start, end] =
            [diagnostic.range().start(), diagnostic.range().end()].map(|it| self.first_offset(it));
        let message = format!("{} (rule `{id}`)", diagnostic.message());
        Diagnostic::warning(diagnostic.code(), TextRange::new(start, end.max(start)), message)
    }
}
