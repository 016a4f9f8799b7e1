//! Running a rule on a text, for tests by example.

#![allow(dead_code, reason = "each test file uses its own part")]

pub(crate) mod projects;

use tdop::TextEdit;
use tdop_python::parse;
use tdop_refactor::{Pattern, RewriteOptions, Rule, Template};

pub(crate) struct Case {
    rule: Rule,
    options: RewriteOptions,
}

pub(crate) fn rule(pattern: &str, template: &str) -> Case {
    Case::new(Pattern::new(pattern).unwrap(), template)
}

pub(crate) fn qualified(pattern: &str, template: &str) -> Case {
    Case::new(Pattern::new(pattern).unwrap().qualified(true), template)
}

impl Case {
    fn new(pattern: Pattern, template: &str) -> Self {
        let rule = Rule::new(pattern, Template::new(template).unwrap()).unwrap();
        Case { rule, options: RewriteOptions::new() }
    }

    pub(crate) fn importing(self, statement: &str) -> Self {
        Case { rule: self.rule.add_import(statement).unwrap(), ..self }
    }

    pub(crate) fn tidy(self) -> Self {
        Case { rule: self.rule.remove_unused_imports(true), ..self }
    }

    pub(crate) fn with(self, options: RewriteOptions) -> Self {
        Case { options, ..self }
    }

    /// Every match is rewritten. The names in these examples need not be bound.
    #[track_caller]
    pub(crate) fn gives(&self, before: &str, after: &str) -> &Self {
        let result = self.rule.apply_with(&parse(before), &self.options);
        assert_eq!(result.edited.text(), after, "{:?}", result.skipped);
        assert_eq!(TextEdit::apply_all(before, result.edited.edits()).unwrap(), after);
        assert!(*result.edited.parse() == parse(after));

        let warnings = result.warnings.iter().filter(|it| it.code() != "unbound-name");
        let said: Vec<_> = result.skipped.iter().chain(warnings).collect();
        assert!(said.is_empty(), "{said:?}");
        self
    }

    /// Every match is rewritten, without a word.
    #[track_caller]
    pub(crate) fn is_quiet(&self, text: &str) -> &Self {
        let result = self.rule.apply_with(&parse(text), &self.options);
        assert!(result.count > 0 && result.skipped.is_empty(), "{:?}", result.skipped);
        assert_eq!(result.warnings, []);
        self
    }

    /// No match is left, and the one warning has `code`.
    #[track_caller]
    pub(crate) fn warns(&self, text: &str, code: &str) -> &Self {
        let result = self.rule.apply_with(&parse(text), &self.options);
        assert_eq!(result.skipped, []);
        assert_eq!(result.warnings.iter().map(|it| it.code()).collect::<Vec<_>>(), [code]);
        self
    }

    /// Nothing changes, and the reason has `words`.
    #[track_caller]
    pub(crate) fn leaves(&self, text: &str, words: &str) -> &Self {
        let result = self.rule.apply_with(&parse(text), &self.options);
        assert_eq!(result.edited.text(), text);
        assert!(result.skipped[0].message().contains(words), "{:?}", result.skipped);
        self
    }
}
