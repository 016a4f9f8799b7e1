//! Rules for a language that gives nothing but [`Language`].

use std::{convert::Infallible, marker::PhantomData};

use tdop::{
    Diagnostic, Language, Parse, SyntaxElement, SyntaxNode, TextRange,
    pattern::{Accept, Capture, Hole, Match, Mismatch, Pattern, Rule},
};

use crate::dialect::{Dialect, Engine, Imports, Manner, Step, Template};

/// The [`Dialect`] of any language.
#[derive(Debug)]
pub struct Plain<L>(PhantomData<fn() -> L>);

impl<L: Language> Dialect for Plain<L> {
    type Language = L;
    type Parse = Parse<L::Kind>;
    type Options = ();
    type Pattern = Pattern<L>;
    type Rule = Rule<L>;
}

impl<L: Language> Engine<Self> for Plain<L> {
    type File = Parse<L::Kind>;
    type Facts = ();
    type Fact = Infallible;

    fn parse(text: &str) -> Parse<L::Kind> {
        L::parse(text)
    }

    fn open(parse: &Parse<L::Kind>, _: &()) -> Self::File {
        parse.clone()
    }

    fn root(file: &Self::File) -> SyntaxNode<L::Kind> {
        file.syntax()
    }

    fn errors(parse: &Parse<L::Kind>) -> &[Diagnostic] {
        parse.diagnostics()
    }

    fn facts(_: &Self::File) -> &() {
        &()
    }

    fn pattern(text: &str, _: &Manner) -> Result<Pattern<L>, String> {
        Pattern::new(text).map_err(|error| error.to_string())
    }

    fn readings(text: &str, manner: &Manner) -> Result<Vec<Pattern<L>>, String> {
        Ok(vec![Self::pattern(text, manner)?])
    }

    fn holes(pattern: &Pattern<L>) -> Vec<Hole<L::Kind>> {
        pattern.holes()
    }

    fn when(
        pattern: Pattern<L>,
        condition: impl Fn(&Match<L::Kind>, &()) -> bool + Send + Sync + 'static,
    ) -> Pattern<L> {
        pattern.when(move |found| condition(found, &()))
    }

    fn find_all(pattern: &Pattern<L>, file: &Self::File) -> Vec<Match<L::Kind>> {
        pattern.find_all(file)
    }

    fn matches_at(
        pattern: &Pattern<L>,
        _: &(),
        code: &SyntaxElement<L::Kind>,
        known: &[Capture<L::Kind>],
        accept: Accept<'_, L::Kind>,
    ) -> bool {
        pattern.matches_at(code, known, accept)
    }

    fn mismatch_at(
        pattern: &Pattern<L>,
        _: &(),
        code: &SyntaxElement<L::Kind>,
    ) -> Option<Mismatch> {
        pattern.mismatch_at(code)
    }

    fn rule(pattern: Pattern<L>, template: Template<Self>, _: &Imports) -> Result<Rule<L>, String> {
        match template {
            Template::Fixed(text) => Rule::new(pattern, &text).map_err(|error| error.to_string()),
            Template::Computed(make) => Ok(Rule::with(pattern, move |found| Ok(make(found, &())))),
        }
    }

    fn apply(rule: &Rule<L>, file: &Self::File, _: &()) -> Step<Self::File> {
        let result = rule.apply(file);
        Step {
            changed: (!result.edits.is_empty()).then(|| (L::parse(&result.text), result.text)),
            edits: result.edits,
            count: result.count,
            skipped: result.skipped,
            warnings: Vec::new(),
        }
    }

    fn fact(key: &str, _: &str) -> Result<Infallible, String> {
        Err(format!("`{key}` does not work for {}", L::NAME))
    }

    fn is_true(fact: &Infallible, _: &SyntaxElement<L::Kind>, _: TextRange, _: &()) -> bool {
        match *fact {}
    }

    /// Escapes are the language's own, so a string with one has no known value.
    fn string_value(code: &SyntaxElement<L::Kind>) -> Option<String> {
        let text = code.to_string();
        let quote = text.chars().next().filter(|it| matches!(it, '"' | '\''))?;

        let value = text[1..].strip_suffix(quote)?;
        (!value.contains([quote, '\\'])).then(|| value.to_owned())
    }
}
