//! Rules for Python.

mod facts;

use tdop::{
    AstNode, Diagnostic, TextRange,
    pattern::{Accept, Capture, Hole, Match, Mismatch},
};
use tdop_python::{
    Parse, Python, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{StringExpr, StringValue},
};
use tdop_refactor::{Analysis, Part, Pattern, RewriteOptions, Rule};

use self::facts::Fact;
use crate::dialect::{Dialect, Engine, Imports, Manner, Step, Template};

/// The [`Dialect`] of Python.
#[derive(Debug)]
#[non_exhaustive]
pub struct PythonDialect;

impl Dialect for PythonDialect {
    type Language = Python;
    type Parse = Parse;
    type Options = RewriteOptions;
    type Pattern = Pattern;
    type Rule = Rule;
}

impl Engine<Self> for PythonDialect {
    type File = Analysis;
    type Facts = Analysis;
    type Fact = Fact;

    const RULE_KEYS: &[&str] =
        &["qualified", "loose", "any-order", "part", "add-import", "remove-unused-imports"];
    const CONDITION_KEYS: &[&str] = &["lacks-keyword", "is", "means", "inherits", "bound-by"];

    fn parse(text: &str) -> Parse {
        tdop_python::parse(text)
    }

    fn open(parse: &Parse, options: &RewriteOptions) -> Analysis {
        Analysis::with_options(parse, options)
    }

    fn goes_by_spelling(options: &RewriteOptions) -> bool {
        !options.has_project()
    }

    fn root(file: &Analysis) -> SyntaxNode {
        file.parse().syntax()
    }

    fn errors(parse: &Parse) -> &[Diagnostic] {
        parse.diagnostics()
    }

    fn facts(file: &Analysis) -> &Analysis {
        file
    }

    fn pattern(text: &str, manner: &Manner) -> Result<Pattern, String> {
        let pattern = match &manner.part {
            Some(part) => part.parse().and_then(|part| Pattern::of_part(text, part)),
            None => Pattern::new(text),
        };
        Ok(in_manner(pattern.map_err(|error| error.to_string())?, manner).loose(manner.is_loose))
    }

    fn readings(text: &str, manner: &Manner) -> Result<Vec<Pattern>, String> {
        let usual = Pattern::new(text).map_err(|error| error.to_string())?;

        // An expression matches where it is an argument too.
        let is_expression = Pattern::of_part(&format!("({text}\n)"), Part::Argument).is_ok();
        let is_other = |part: &&Part| Some(**part) != usual.part() && !is_expression;
        let parts: Vec<_> = Part::ALL
            .iter()
            .filter(is_other)
            .filter_map(|&it| Pattern::of_part(text, it).ok())
            .collect();

        Ok([usual].into_iter().chain(parts).map(|it| in_manner(it, manner).loose(true)).collect())
    }

    fn holes(pattern: &Pattern) -> Vec<Hole<SyntaxKind>> {
        pattern.holes()
    }

    fn when(
        pattern: Pattern,
        condition: impl Fn(&Match<SyntaxKind>, &Analysis) -> bool + Send + Sync + 'static,
    ) -> Pattern {
        pattern.when(move |found, file| condition(found.untyped(), file))
    }

    fn may_match(pattern: &Pattern, text: &str) -> bool {
        pattern.may_match(text)
    }

    fn find_all(pattern: &Pattern, file: &Analysis) -> Vec<Match<SyntaxKind>> {
        pattern.search_in(file).matches.iter().map(|it| it.untyped().clone()).collect()
    }

    fn matches_at(
        pattern: &Pattern,
        file: &Analysis,
        code: &SyntaxElement,
        known: &[Capture<SyntaxKind>],
        accept: Accept<'_, SyntaxKind>,
    ) -> bool {
        pattern.matches_at(file, code, known, accept)
    }

    fn mismatch_at(pattern: &Pattern, file: &Analysis, code: &SyntaxElement) -> Option<Mismatch> {
        pattern.mismatch_at(file, code)
    }

    fn rule(pattern: Pattern, template: Template<Self>, imports: &Imports) -> Result<Rule, String> {
        let part = pattern.part();
        let read = move |text: &str| match part {
            Some(part) => tdop_refactor::Template::of_part(text, part),
            None => tdop_refactor::Template::new(text),
        };

        let rule = match template {
            Template::Fixed(text) => read(&text).and_then(|it| Rule::new(pattern, it)),
            Template::Computed(make) => {
                Ok(Rule::with(pattern, move |found, file| read(&make(found.untyped(), file))))
            }
        };
        let rule = rule
            .and_then(|rule| imports.added.iter().try_fold(rule, |rule, it| rule.add_import(it)));
        Ok(rule.map_err(|error| error.to_string())?.remove_unused_imports(imports.removes_unused))
    }

    fn apply(rule: &Rule, file: &Analysis, options: &RewriteOptions) -> Step<Analysis> {
        let result = rule.apply_in(file, options);
        let edited = &result.edited;

        let has_changed = !edited.edits().is_empty();
        Step {
            changed: has_changed
                .then(|| (Self::open(edited.parse(), options), edited.text().to_owned())),
            edits: edited.edits().to_vec(),
            count: result.count,
            skipped: result.skipped,
            warnings: result.warnings,
        }
    }

    fn fact(key: &str, value: &str) -> Result<Fact, String> {
        Fact::read(key, value)
    }

    fn is_true(fact: &Fact, code: &SyntaxElement, whole: TextRange, file: &Analysis) -> bool {
        fact.is_true(code, whole, file)
    }

    fn may_be_true(fact: &Fact, text: &str) -> bool {
        fact.may_be_true(text)
    }

    fn binders(code: &SyntaxElement, file: &Analysis) -> Vec<SyntaxNode> {
        facts::binders(code, file)
    }

    fn is_holder(kind: SyntaxKind) -> bool {
        matches!(kind, BLOCK | CASE_BLOCK | ARG_LIST | PARAM_LIST | TYPE_PARAM_LIST)
    }

    fn string_value(code: &SyntaxElement) -> Option<String> {
        match StringExpr::cast(code.as_node()?.clone())?.value()? {
            StringValue::Str(text) => Some(text.as_str().to_owned()),
            _ => None,
        }
    }
}

fn in_manner(pattern: Pattern, manner: &Manner) -> Pattern {
    pattern.qualified(manner.is_qualified).any_order(manner.has_any_order)
}
