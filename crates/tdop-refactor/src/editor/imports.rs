//! Adding and removing imports.

use tdop::{TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use super::{Editor, blocks};
use crate::{
    Code, Result, comments,
    draft::{Draft, Splice},
    imports::{self, Import, Request, Section, Side, Spot, Surroundings, Written},
    syntax,
};

/// A new import statement.
struct Statement {
    /// Imports that can share a statement.
    requests: Vec<Request>,
    /// `None` for the top of a file that has no imports there.
    section: Option<Section>,
}

impl Editor {
    /// Adds imports such as `import os` or `from a import b as c`, but none that the module
    /// already has at its top level.
    ///
    /// A name joins a `from` import of its module. A new statement goes into its group, as isort
    /// has them, and what is sorted stays so. In a file without imports it goes after the header
    /// comments and the docstring.
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn add_import(&mut self, statement: &str) -> Result<()> {
        for import in Import::parse(statement)? {
            self.request_import(Request { import, beside: None, cause: TextRange::default() });
        }
        Ok(())
    }

    pub(crate) fn request_import(&mut self, request: Request) {
        let is_repeat = |it: &Request| it.import == request.import && it.beside == request.beside;
        if !self.imports.iter().any(is_repeat) {
            self.imports.push(request);
        }
    }

    /// Removes what `statement` imports from the module's top-level imports, and says whether it
    /// was there. To remove an import elsewhere, [`remove`](Self::remove) its alias.
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn remove_import(&mut self, statement: &str) -> Result<bool> {
        let unwanted = Import::parse(statement)?;
        let mut found = self.top_level_imports();
        found.retain(|it| unwanted.contains(&it.import));

        for Written { node, .. } in &found {
            if !self.queue.is_taken(node) {
                self.queue.replace(node, Vec::new())?;
            }
        }
        Ok(!found.is_empty())
    }

    fn top_level_imports(&self) -> Vec<Written> {
        self.file.root.children().flat_map(|statement| Import::all_in(&statement)).collect()
    }

    pub(super) fn resolve_imports(&mut self) -> Result<()> {
        if self.imports.is_empty() {
            return Ok(());
        }

        let mut statements: Vec<Statement> = Vec::new();
        for (request, section) in self.take_missing_imports() {
            if self.join_statement(&request, section.as_ref())? {
                continue;
            }

            let can_take = |it: &&mut Statement| {
                it.section == section && it.import().can_join(&request.import)
            };
            match statements.iter_mut().find(can_take) {
                Some(statement) => statement.requests.push(request),
                None => statements.push(Statement { requests: vec![request], section }),
            }
        }

        statements.sort_by_key(|it| imports::statement_key(it.import()));
        let (placed, first): (Vec<_>, Vec<_>) =
            statements.into_iter().partition(|it| it.section.is_some());
        self.add_to_sections(&placed)?;
        self.start_imports(&first)
    }

    /// The imports that the file lacks, each with its section.
    fn take_missing_imports(&mut self) -> Vec<(Request, Option<Section>)> {
        let present = self.top_level_imports();
        let around = Surroundings { file: &self.file, first_edit: self.first_edit() };

        let mut missing: Vec<(Request, Option<Section>)> = Vec::new();
        for request in std::mem::take(&mut self.imports) {
            let section = Section::for_request(&request, &around);
            let nearby = section.iter().flat_map(|it| &it.statements).flat_map(Import::all_in);

            let is_it = |it: Written| it.import == request.import && !self.queue.is_taken(&it.node);
            if !present.iter().cloned().chain(nearby).any(is_it) {
                missing.push((request, section));
            }
        }

        // At the top level, one import serves all the code that asked for it.
        let is_top_level =
            |section: &Option<Section>| section.as_ref().is_none_or(Section::is_top_level);
        let mut unique: Vec<(Request, Option<Section>)> = Vec::new();
        missing.sort_by_key(|(_, section)| !is_top_level(section));
        for (request, section) in missing {
            let serves = |(other, place): &(Request, Option<Section>)| {
                other.import == request.import && (is_top_level(place) || *place == section)
            };
            if !unique.iter().any(serves) {
                unique.push((request, section));
            }
        }
        unique
    }

    /// Where the first edit is that does not concern an import.
    fn first_edit(&self) -> Option<TextSize> {
        self.splices.iter().map(|it| it.range.start()).chain(self.queue.first_change()).min()
    }

    /// Adds a name to a `from` import of its module. False if the section has none.
    fn join_statement(&mut self, request: &Request, section: Option<&Section>) -> Result<bool> {
        let statements =
            section.iter().flat_map(|it| &it.statements).filter(|it| !self.queue.is_taken(it));
        let takes_it = |names: &Vec<Written>| {
            names.first().is_some_and(|it| it.import.can_join(&request.import))
        };
        let Some(names) = statements.map(Import::all_in).rfind(takes_it) else { return Ok(false) };

        let staying: Vec<_> = names.iter().filter(|it| !self.queue.is_taken(&it.node)).collect();
        let present: Vec<_> = staying.iter().map(|it| &it.import).collect();
        let index = imports::index_among_names(&present, &request.import);

        let code = Code::drafted_expression(request.element(), "")?;
        match staying.get(index) {
            Some(next) => self.queue.change(&next.node)?.before.push(code),
            None => self.queue.change(&names[names.len() - 1].node)?.after.push(code),
        }
        Ok(true)
    }

    fn add_to_sections(&mut self, statements: &[Statement]) -> Result<()> {
        let spot_of = |statement: &Statement| {
            Some(statement.section.as_ref()?.spot(statement.import(), |it| self.is_emptied(it)))
        };
        let spots: Vec<_> = statements.iter().filter_map(spot_of).collect();

        let placed: Vec<_> = statements.iter().zip(&spots).collect();
        for group in
            placed.chunk_by(|a, b| a.1 == b.1 && a.0.import().group() == b.0.import().group())
        {
            let codes = group.iter().map(|(statement, spot)| statement.code_at(spot));
            self.add_at(group[0].1, codes.collect::<Result<_>>()?)?;
        }
        Ok(())
    }

    fn add_at(&mut self, spot: &Spot, codes: Vec<Code>) -> Result<()> {
        let blank_line = spot.starts_group.then(|| Code::statements("", "")).transpose()?;
        let change = self.queue.change(&spot.neighbour)?;

        match spot.side {
            Side::Before => change.before.extend(codes.into_iter().chain(blank_line)),
            Side::After => change.after.extend(blank_line.into_iter().chain(codes)),
        }
        Ok(())
    }

    /// Whether every name of an import statement goes.
    fn is_emptied(&self, statement: &SyntaxNode) -> bool {
        Import::all_in(statement).iter().all(|it| self.queue.is_taken(&it.node))
    }

    /// Puts the first imports into a module, set off by blank lines.
    fn start_imports(&mut self, statements: &[Statement]) -> Result<()> {
        if statements.is_empty() {
            return Ok(());
        }

        let file = self.file.clone();
        let line_end = file.style.line_end;
        let text = self.paragraphs(statements);

        let docstring = file.root.first_child().filter(syntax::is_docstring);
        let next =
            file.root.children().skip(docstring.iter().len()).find(|it| !file.starts_frozen(it));
        let splice = match (docstring, next) {
            (Some(docstring), Some(next)) if !syntax::starts_line(&next) => {
                self.queue.change(&docstring)?.after.push(Code::drafted_statements(text, "")?);
                return Ok(());
            }
            (Some(docstring), _) => {
                let end = file.line_end(docstring.text_range().end()).end;
                Splice::insert(end, text.between(line_end.repeat(2), ""))
            }
            (None, Some(next)) => {
                let blank_lines =
                    if matches!(next.kind(), FUNCTION_DEF | CLASS_DEF) { 2 } else { 1 };
                let start = comments::start_for_imports(&file, &next);
                Splice::insert(start, text.between("", line_end.repeat(1 + blank_lines)))
            }
            (None, None) => blocks::append_to_file(&file, text),
        };

        self.splices.insert(0, splice);
        Ok(())
    }

    /// The statements on lines, with a blank one between their groups.
    fn paragraphs(&self, statements: &[Statement]) -> Draft {
        let mut text = statements[0].text();
        for pair in statements.windows(2) {
            let starts_group = pair[0].import().group() != pair[1].import().group();
            text.push(self.file.style.line_end.repeat(1 + usize::from(starts_group)));
            text.push(pair[1].text());
        }
        text
    }
}

impl Statement {
    fn import(&self) -> &Import {
        &self.requests[0].import
    }

    fn text(&self) -> Draft {
        let mut text = Draft::from(self.import().head());
        for (index, request) in self.requests.iter().enumerate() {
            text.push(if index == 0 { "" } else { ", " });
            text.push(request.element());
        }
        text
    }

    /// Beside an import that is excused for coming late, it is excused too.
    fn code_at(&self, spot: &Spot) -> Result<Code> {
        let comment = layout::trailing_comments(&spot.neighbour).pop();
        let excuse = comment.filter(|it| it.text().contains("E402")).map(|_| "  # noqa: E402");
        Code::drafted_statements(self.text().between("", excuse.unwrap_or("")), "")
    }
}
