//! The answers about one Python document.

use std::cell::{OnceCell, RefCell};

use serde_json::Value;
use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_format::FormatOptions;
use tdop_python::{
    CheckCache, CheckOptions, Parse, SourceFile,
    ide::{self, Fold, Highlight, HighlightCache, Item, ItemKind},
    scopes::{Role, ScopeKind, Scopes},
};
use tdop_server::{Analysis, Document, Formatting, Renamed, Symbol, SymbolKind, Usage};
use tdop_settings::Settings;

use crate::{
    cell::Cell,
    settings::{self, Options},
};

pub(crate) struct PythonAnalysis {
    parse: Parse,
    scopes: OnceCell<Scopes>,
    checks: RefCell<CheckCache>,
    highlights: RefCell<HighlightCache>,
    options: Options,
    settings: Settings,
}

impl PythonAnalysis {
    pub(crate) fn new(document: &Document, options: Options) -> Self {
        PythonAnalysis {
            parse: parse(document),
            scopes: OnceCell::new(),
            checks: RefCell::default(),
            highlights: RefCell::default(),
            options,
            settings: Settings::default(),
        }
    }

    fn scopes(&self) -> &Scopes {
        self.scopes.get_or_init(|| self.parse.scopes())
    }

    fn check(&self, options: &CheckOptions) -> Vec<Diagnostic> {
        self.checks.borrow_mut().check(&self.parse, options)
    }

    fn rename_in_cell(
        &self,
        document: &Document,
        offset: TextSize,
        new_name: &str,
    ) -> Result<Renamed, String> {
        let cell = Cell::new(document.text()).ok_or("this cell cannot be read")?;
        let mut renamed = cell.rename(offset, new_name)?;

        if let Some(name) = self.scopes().occurrence_at(offset)
            && name.variable().scope().kind() == ScopeKind::Module
        {
            let message = "other cells may use this name, and are not changed";
            renamed.warnings.push(Diagnostic::warning("other-cells", name.range(), message));
        }
        Ok(renamed)
    }

    fn format_options(&self, document: &Document, how: &Formatting) -> FormatOptions {
        let options = FormatOptions::new().stub(document.extension() == Some("pyi"));
        match (self.settings.indent_width(), how.indent_width) {
            (Some(width), _) => options.indent_width(width),
            (None, _) if how.uses_tabs => options.indent_with_tabs(),
            (None, Some(width)) => options.indent_width(width),
            (None, None) => options,
        }
    }
}

impl Analysis for PythonAnalysis {
    fn edit(&mut self, document: &Document, range: TextRange, new_text: &str) {
        // A keystroke can make a magic of the whole cell.
        self.parse = match document.is_cell() {
            true => parse(document),
            false => self.parse.reparse(range, new_text),
        };
        self.scopes = OnceCell::new();
    }

    fn configure(&mut self, document: &Document, settings: &Value) -> Result<bool, String> {
        let target = settings::client_target(settings)?.or(self.options.target);
        let project = self.options.project_settings(document);

        let new = project.clone().unwrap_or_default().with_python_version(target);
        let has_changed = new != self.settings;
        self.settings = new;
        project.map(|_| has_changed)
    }

    fn diagnostics(&self, document: &Document) -> Vec<Diagnostic> {
        if document.is_cell() {
            return self
                .settings
                .check(|options| self.check(&options.clone().top_level_await(true)));
        }

        let mut found = Vec::from_iter(coding_line_error(document.text()));
        found.extend(self.settings.check(|options| self.check(options)));
        found
    }

    fn folds(&self) -> Vec<Fold> {
        ide::folds(&self.parse)
    }

    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange> {
        ide::selection_ranges(&self.parse, offset)
    }

    fn highlights(&self, range: TextRange) -> Vec<Highlight> {
        self.highlights.borrow_mut().highlights(&self.parse, range)
    }

    fn outline(&self) -> Vec<Symbol> {
        ide::outline(&self.parse).iter().map(symbol).collect()
    }

    fn usages(&self, offset: TextSize) -> Vec<Usage> {
        let convert = |usage: ide::Usage| match usage.role {
            Role::Import => Usage::import(usage.range),
            role if role.is_binding() => Usage::binding(usage.range),
            _ => Usage::read(usage.range),
        };
        ide::usages(&self.parse, self.scopes(), offset).into_iter().map(convert).collect()
    }

    fn prepare_rename(&self, offset: TextSize) -> Result<Option<TextRange>, String> {
        match tdop_refactor::prepare_rename(&self.parse, offset) {
            Ok(range) => Ok(Some(range)),
            // With no name at the cursor there is nothing to explain.
            Err(tdop_refactor::Error::Refused(why)) if why.range().is_empty() => Ok(None),
            Err(error) => Err(error.to_string()),
        }
    }

    fn rename(
        &self,
        document: &Document,
        offset: TextSize,
        new_name: &str,
    ) -> Result<Renamed, String> {
        if document.is_cell() {
            return self.rename_in_cell(document, offset, new_name);
        }

        let found =
            tdop_refactor::rename(&self.parse, offset, new_name).map_err(|it| it.to_string())?;

        let mut renamed = Renamed::new(found.edited.edits().to_vec());
        renamed.warnings = found.warnings;
        Ok(renamed)
    }

    fn format(&self, document: &Document, how: &Formatting) -> Vec<TextEdit> {
        let options = self.format_options(document, how);
        if document.is_cell() {
            return Cell::new(document.text())
                .map_or_else(Vec::new, |it| it.format(options, how.range));
        }

        tdop_format::format(&self.parse, &how.range.into_iter().fold(options, FormatOptions::range))
    }
}

fn parse(document: &Document) -> Parse {
    match document.is_cell() {
        true => tdop_python::parse(&tdop_notebook::mask_cell(document.text())),
        false => tdop_python::parse(document.text()),
    }
}

/// The editor has decoded the text already, so only the name of the codec can be wrong: it is
/// unknown, or contradicts a byte-order mark.
fn coding_line_error(text: &str) -> Option<Diagnostic> {
    let file = SourceFile::declared_by(text);
    file.error().filter(|it| it.code() != "unsupported-encoding").cloned()
}

pub(crate) fn symbol(item: &Item) -> Symbol {
    let kind = match item.kind {
        ItemKind::Class | ItemKind::TypeAlias => SymbolKind::Class,
        ItemKind::Method => SymbolKind::Method,
        ItemKind::Field => SymbolKind::Field,
        ItemKind::Function => SymbolKind::Function,
        _ => SymbolKind::Variable,
    };

    let mut converted = Symbol::new(item.name.as_str(), kind, item.range, item.name_range);
    converted.children = item.children.iter().map(symbol).collect();
    converted
}
