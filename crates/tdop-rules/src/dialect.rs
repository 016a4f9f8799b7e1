//! What rules need of a language.

use tdop::{
    Diagnostic, Language, SyntaxElement, SyntaxNode, TextEdit, TextRange,
    pattern::{Accept, Capture, Hole, Match, Mismatch},
};

/// A language as rules see it. Only this crate implements it.
pub trait Dialect: Sized + Engine<Self> + 'static {
    /// The language.
    type Language: Language;
    /// A parsed text.
    type Parse;
    /// What [`Rules::apply`](crate::Rules::apply) must know of a file besides its text.
    type Options: Default;
    /// A pattern, with the conditions of its rule.
    type Pattern: Clone + Send + Sync;
    /// A pattern and its template.
    type Rule: Send + Sync;
}

pub(crate) type KindOf<D> = <<D as Dialect>::Language as Language>::Kind;
pub(crate) type Element<D> = SyntaxElement<KindOf<D>>;

pub(crate) use self::private::{Engine, Imports, Manner, Step, Template};

/// These are public only since `Dialect` names them.
mod private {
    use super::*;

    /// The keys of a rule that say how its pattern is read and matched.
    #[derive(Default)]
    pub struct Manner {
        pub is_qualified: bool,
        pub is_loose: bool,
        pub has_any_order: bool,
        pub part: Option<String>,
    }

    #[derive(Default)]
    pub struct Imports {
        pub added: Vec<String>,
        pub removes_unused: bool,
    }

    type MakeTemplate<D> =
        dyn Fn(&Match<KindOf<D>>, &<D as Engine<D>>::Facts) -> String + Send + Sync;

    pub enum Template<D: Dialect> {
        Fixed(String),
        Computed(Box<MakeTemplate<D>>),
    }

    /// What one rule has made of a file.
    pub struct Step<F> {
        /// Unless nothing has changed.
        pub changed: Option<(F, String)>,
        pub edits: Vec<TextEdit>,
        pub count: usize,
        pub skipped: Vec<Diagnostic>,
        pub warnings: Vec<Diagnostic>,
    }

    pub trait Engine<D: Dialect> {
        /// A parse, with what has been worked out about it.
        type File;
        /// That part of it which conditions ask.
        type Facts;
        /// A test that only this language has.
        type Fact: Send + Sync;

        /// The keys of a rule, and of a condition, that only this language has.
        const RULE_KEYS: &[&str] = &[];
        const CONDITION_KEYS: &[&str] = &[];

        fn parse(text: &str) -> D::Parse;
        fn open(parse: &D::Parse, options: &D::Options) -> Self::File;
        /// Whether a match must spell the names of its rule.
        fn goes_by_spelling(_options: &D::Options) -> bool {
            true
        }
        fn root(file: &Self::File) -> SyntaxNode<KindOf<D>>;
        fn errors(parse: &D::Parse) -> &[Diagnostic];
        fn facts(file: &Self::File) -> &Self::Facts;

        fn pattern(text: &str, manner: &Manner) -> Result<D::Pattern, String>;
        /// Each way to read a pattern of a condition.
        fn readings(text: &str, manner: &Manner) -> Result<Vec<D::Pattern>, String>;
        fn holes(pattern: &D::Pattern) -> Vec<Hole<KindOf<D>>>;
        fn when(
            pattern: D::Pattern,
            condition: impl Fn(&Match<KindOf<D>>, &Self::Facts) -> bool + Send + Sync + 'static,
        ) -> D::Pattern;

        fn may_match(_pattern: &D::Pattern, _text: &str) -> bool {
            true
        }
        fn find_all(pattern: &D::Pattern, file: &Self::File) -> Vec<Match<KindOf<D>>>;
        fn matches_at(
            pattern: &D::Pattern,
            facts: &Self::Facts,
            code: &Element<D>,
            known: &[Capture<KindOf<D>>],
            accept: Accept<'_, KindOf<D>>,
        ) -> bool;
        fn mismatch_at(
            pattern: &D::Pattern,
            facts: &Self::Facts,
            code: &Element<D>,
        ) -> Option<Mismatch>;

        fn rule(
            pattern: D::Pattern,
            template: Template<D>,
            imports: &Imports,
        ) -> Result<D::Rule, String>;
        fn apply(rule: &D::Rule, file: &Self::File, options: &D::Options) -> Step<Self::File>;

        /// The test for one value of one of `CONDITION_KEYS`.
        fn fact(key: &str, value: &str) -> Result<Self::Fact, String>;
        /// Whether it holds for `code`, which is in the match at `whole`.
        fn is_true(
            fact: &Self::Fact,
            code: &Element<D>,
            whole: TextRange,
            facts: &Self::Facts,
        ) -> bool;
        fn may_be_true(_fact: &Self::Fact, _text: &str) -> bool {
            true
        }

        /// The nodes that may have given the variable `code` its value.
        fn binders(_code: &Element<D>, _facts: &Self::Facts) -> Vec<SyntaxNode<KindOf<D>>> {
            Vec::new()
        }

        /// Whether a node of `kind` only holds the arguments or statements of its parent.
        fn is_holder(kind: KindOf<D>) -> bool {
            D::Language::BLOCKS.contains(kind) || D::Language::LISTS.contains(kind)
        }

        /// The value of `code`, if it is a plain string.
        fn string_value(code: &Element<D>) -> Option<String>;
    }
}
