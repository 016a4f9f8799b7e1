//! Searching, rewriting and renaming across the cells.

use std::ops::Range;

use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_python::ast::Name;
use tdop_refactor::{Edited, Editor, Error, Found, Pattern, RewriteOptions, Rule};

use crate::{Changed, Notebook, cell::CellEdits, edits, text::overlaps};

/// Each round leaves the cells that the last could not write. After these, all are left.
const MOST_ROUNDS: usize = 4;

const CELL_WOULD_BREAK: &str = "IPython would not read the edited cell as it is meant";

/// The edits of the module, shared out to the cells.
#[derive(Default)]
struct Shares<'n> {
    changes: Vec<CellEdits<'n>>,
    /// The ranges of the cells that cannot take theirs.
    refused: Vec<TextRange>,
}

impl Notebook {
    /// The matches of `pattern`. Each is within one cell, and holds no magic and no syntax error.
    pub fn search(&self, pattern: &Pattern) -> Found {
        pattern.search_outside(self.parse(), self.frozen())
    }

    /// Rewrites the matches of `rule`. The notebook sets the `interactive`, `frozen` and
    /// `used_elsewhere` options itself.
    pub fn rewrite(&self, rule: &Rule, options: &RewriteOptions) -> Changed {
        let options = self.options(options);

        let mut refused = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let frozen = self.frozen().chain(refused.iter().copied());
            let rewritten = rule.apply_with(self.parse(), &options.clone().frozen(frozen));

            let shares = self.share_out(rewritten.edited.edits());
            if shares.refused.is_empty() {
                return Changed {
                    bytes: self.write(&shares.changes),
                    count: rewritten.count,
                    skipped: self.all_skipped(rule.pattern(), refused, rewritten.skipped),
                    warnings: rewritten.warnings,
                };
            }
            refused.extend(shares.refused);
        }

        let everything = vec![TextRange::up_to(TextSize::of(self.text()))];
        let skipped = self.all_skipped(rule.pattern(), everything, Vec::new());
        Changed { bytes: self.write(&[]), count: 0, skipped, warnings: Vec::new() }
    }

    fn options(&self, given: &RewriteOptions) -> RewriteOptions {
        let mentioned = self.mentions().map(|it| Name::normalize(&self.text()[it]).to_string());
        given.clone().interactive(true).used_elsewhere(mentioned)
    }

    /// An editor of the [tree](Self::parse). [`write_edited`](Self::write_edited) takes its result.
    pub fn editor(&self) -> Editor {
        Editor::with_options(
            self.parse(),
            &RewriteOptions::new().interactive(true).frozen(self.frozen()),
        )
    }

    /// The notebook with the edits of its [`editor`](Self::editor).
    ///
    /// # Errors
    /// If an edit is in a magic or in broken code, or reaches out of its cell.
    pub fn write_edited(&self, edited: &Edited) -> Result<Changed, Error> {
        let mut frozen: Vec<_> = self.frozen().collect();
        frozen.sort_by_key(|it| it.start());

        let changes_code = |it: &&TextEdit| {
            !it.text().trim().is_empty()
                || !self.text().get(Range::from(it.range())).is_some_and(|it| it.trim().is_empty())
        };
        if let Some(edit) =
            edited.edits().iter().filter(changes_code).find(|it| overlaps(&frozen, it.range()))
        {
            return Err(refusal(
                edit.range(),
                "this is IPython's syntax, broken code, or the end of a cell",
            ));
        }

        let shares = self.share_out(edited.edits());
        match shares.refused.first() {
            Some(&cell) => Err(refusal(cell, CELL_WOULD_BREAK)),
            None => Ok(Changed {
                bytes: self.write(&shares.changes),
                count: edited.edits().len(),
                skipped: Vec::new(),
                warnings: Vec::new(),
            }),
        }
    }

    /// As [`rewrite`](Self::rewrite), with each of `rules` on what those before it have made. A
    /// diagnostic keeps the cell, line and column that it had then, as far as this notebook has them.
    pub fn rewrite_all<'r>(
        &self,
        rules: impl IntoIterator<Item = &'r Rule>,
        options: &RewriteOptions,
    ) -> Changed {
        let mut all =
            Changed { bytes: self.write(&[]), count: 0, skipped: Vec::new(), warnings: Vec::new() };

        let mut latest = None;
        for rule in rules {
            let notebook = latest.as_ref().unwrap_or(self);
            let changed = notebook.rewrite(rule, options);

            let moved = |it: &Diagnostic| {
                let place = notebook.place(it.range().start());
                let offset = self
                    .offset(place.cell, place.line, place.column)
                    .or_else(|| self.offset(place.cell, 1, 1));
                Diagnostic::warning(
                    it.code(),
                    TextRange::empty(offset.unwrap_or_default()),
                    it.message(),
                )
            };
            all.skipped.extend(changed.skipped.iter().map(moved));
            all.warnings.extend(changed.warnings.iter().map(moved));
            all.count += changed.count;

            if changed.bytes != all.bytes {
                latest = Notebook::read(&changed.bytes).ok();
                all.bytes = changed.bytes;
            }
        }
        all
    }

    /// Renames the variable at `offset` in all the cells. Each magic that has the old name stays as
    /// it is, with an `old-name-in-text` warning.
    ///
    /// # Errors
    /// As [`tdop_refactor::rename`], and if `offset` is in a magic or in broken code.
    pub fn rename(&self, offset: TextSize, new_name: &str) -> Result<Changed, Error> {
        if let Some(hidden) =
            self.cell_at(offset).and_then(|cell| cell.hidden().find(|it| it.contains(offset)))
        {
            return Err(refusal(hidden, "nothing is renamed in a magic or beside a syntax error"));
        }

        let renamed = tdop_refactor::rename(self.parse(), offset, new_name)?;
        let edits = renamed.edited.edits();
        let shares = self.share_out(edits);
        if let Some(&cell) = shares.refused.first() {
            return Err(refusal(cell, CELL_WOULD_BREAK));
        }

        // No other file imports a notebook.
        let mut warnings = renamed.warnings;
        warnings.retain(|it| it.code() != "other-files");
        if !edits.is_empty() {
            warnings.extend(self.mentions_of(tdop_refactor::prepare_rename(self.parse(), offset)?));
            warnings.sort_by_key(|it| it.range().start());
        }

        let count = shares.changes.iter().map(names_in).sum();
        Ok(Changed { bytes: self.write(&shares.changes), count, skipped: Vec::new(), warnings })
    }

    fn share_out(&self, edits: &[TextEdit]) -> Shares<'_> {
        let cell_of = |edit: &TextEdit| self.cell_at(edit.range().start());
        let number_of = |edit: &TextEdit| cell_of(edit).map(|it| it.number);

        let mut shares = Shares::default();
        for share in edits.chunk_by(|a, b| number_of(a) == number_of(b)) {
            let Some(cell) = cell_of(&share[0]) else { continue };
            match edits::for_source(cell, share, self.line_ending) {
                Some(edits) => shares.changes.push(CellEdits { cell, edits }),
                None => shares.refused.push(cell.range),
            }
        }
        shares
    }

    /// `skipped`, with the matches that the rule was not shown: in broken code, and in `refused`.
    fn all_skipped(
        &self,
        pattern: &Pattern,
        mut refused: Vec<TextRange>,
        mut skipped: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let left = |range, reason: &str| {
            Diagnostic::warning("not-rewritten", range, format!("this match was left: {reason}"))
        };

        for cell in self.cells.iter() {
            let matches = cell.code.broken_matches(pattern).into_iter();
            skipped.extend(
                matches.map(|it| left(it + cell.range.start(), "its statement has a syntax error")),
            );
        }
        if !refused.is_empty() {
            refused.sort_by_key(|it| it.start());
            let matches = self.search(pattern).matches.into_iter().map(|it| it.range());
            skipped.extend(
                matches.filter(|&it| overlaps(&refused, it)).map(|it| left(it, CELL_WOULD_BREAK)),
            );
        }

        skipped.sort_by_key(|it| it.range().start());
        skipped
    }

    fn mentions(&self) -> impl Iterator<Item = TextRange> {
        self.cells.iter().flat_map(|it| it.mentions(self.text()))
    }

    /// A warning for each word in hidden code that may mean the same variable as `name`.
    fn mentions_of(&self, name: TextRange) -> Vec<Diagnostic> {
        let id = Name::normalize(&self.text()[name]);
        let scopes = self.parse().scopes();
        let variable = scopes.occurrence_at(name.start()).map(|it| it.variable());

        // Most magics see the globals, even from a function that has a local of the same name.
        let may_mean_it = |word: &TextRange| {
            let visible = [scopes.lookup(word.start(), &id), scopes.module().lookup(&id)];
            variable.is_none() || visible.iter().any(|it| it.map(|it| it.variable()) == variable)
        };

        let message = format!("this is left as it is, and may still use `{id}`");
        let words = self.mentions().filter(|&it| Name::normalize(&self.text()[it]) == id);
        words
            .filter(may_mean_it)
            .map(|it| Diagnostic::warning("old-name-in-text", it, &message))
            .collect()
    }
}

fn refusal(range: TextRange, message: &str) -> Error {
    Error::Refused(Diagnostic::error("unsafe-edit", range, message))
}

/// How many of the edits do more than align lines.
fn names_in(CellEdits { cell, edits }: &CellEdits<'_>) -> usize {
    let is_blank = |text: &str| text.trim().is_empty();
    edits
        .iter()
        .filter(|it| !is_blank(&cell.source.text[it.range()]) || !is_blank(it.text()))
        .count()
}
