//! The commands for a language that gives nothing but [`Language`].

mod text;

use tdop::{
    Language, Parse,
    pattern::{Pattern, Rule},
    print::{self, Sexpr},
};
use tdop_rules::{Applied, Explanation, LanguageRules};

use self::text::PlainText;
use crate::{
    cursor::Cursor,
    delivery::{Delivery, Edit},
    files::File,
    fixing::Fixing,
    frontend::{Frontend, Job, Tested},
    outcome::Outcome,
    report::{self, Hit, Located, MatchFormat, TreeView},
    rules::{self, Conditions, RuleFile},
    status::{Result, Status},
};

pub(crate) struct Plain<L: Language> {
    pub(crate) sexpr: fn(&Parse<L::Kind>) -> String,
    /// A flag of the call that this language cannot obey.
    pub(crate) foreign_flag: Option<&'static str>,
}

impl<L: Language> Plain<L> {
    pub(crate) fn new() -> Self {
        Plain { sexpr: sexpr::<L>, foreign_flag: None }
    }

    fn pattern(&self, text: &str, conditions: &Conditions) -> Result<Pattern<L>> {
        let rules: LanguageRules<L> = self.rule_of(text, conditions)?.load()?;
        Ok(rules.entries()[0].pattern().clone())
    }

    /// The job that delivers what `edit` makes of a file.
    fn editing<'j>(
        delivery: &'j Delivery,
        edit: impl Fn(&Parse<L::Kind>, &PlainText) -> Edit + Sync + 'j,
    ) -> Job<'j> {
        Box::new(move |file, bytes| {
            let input = PlainText::decode(file, bytes);
            let parse = L::parse(input.text());

            let mut outcome = Outcome::new();
            outcome.complain(&input, parse.diagnostics());
            delivery.deliver(
                file,
                &input,
                &input.encode(input.text())?,
                edit(&parse, &input),
                &mut outcome,
            );
            Ok(outcome)
        })
    }
}

impl<L: Language> Frontend for Plain<L> {
    fn name(&self) -> &str {
        L::NAME
    }

    fn extensions(&self) -> &[&str] {
        L::EXTENSIONS
    }

    fn parse(&self, file: &File, bytes: Vec<u8>, view: &TreeView) -> Result<Status> {
        let input = PlainText::decode(file, bytes);
        let parse = view.print::<L>(&input, self.sexpr, |text| input.encode(text))?;

        report::to_stderr(&input, parse.diagnostics());
        Ok(Status::negative_if(!parse.diagnostics().is_empty()))
    }

    fn check(&self, format: report::Format) -> Job<'_> {
        Box::new(move |file, bytes| {
            let input = PlainText::decode(file, bytes);
            Ok(Outcome::of_check(&input, &L::check(&L::parse(input.text())), format))
        })
    }

    fn fix<'j>(&'j self, fixing: Fixing<'j>) -> Job<'j> {
        Box::new(move |file, bytes| {
            fixing.run(file, &PlainText::decode(file, bytes), |it| L::check(&L::parse(it.text())))
        })
    }

    fn rule_of(&self, pattern: &str, conditions: &Conditions) -> Result<RuleFile> {
        match self.foreign_flag {
            Some(flag) => Err(format!("{flag} does not work for {}", L::NAME)),
            None => Ok(RuleFile::of_flags(pattern, "", conditions)),
        }
    }

    fn search(
        &self,
        pattern: &str,
        conditions: &Conditions,
        format: MatchFormat,
    ) -> Result<Job<'_>> {
        let pattern = self.pattern(pattern, conditions)?;

        Ok(Box::new(move |file, bytes| {
            let input = PlainText::decode(file, bytes);
            let parse = L::parse(input.text());
            let hit = |found: tdop::pattern::Match<L::Kind>| {
                Hit::new(found.range(), format, found.captures().iter().map(|it| (it.name(), it)))
            };

            let mut outcome = Outcome::new();
            outcome.complain(&input, parse.diagnostics());
            outcome.list(&input, pattern.find_all(&parse).into_iter().map(hit), format);
            Ok(outcome)
        }))
    }

    fn rewrite<'j>(
        &'j self,
        pattern: &str,
        conditions: &Conditions,
        template: &str,
        delivery: &'j Delivery,
    ) -> Result<Job<'j>> {
        let rule = Rule::new(self.pattern(pattern, conditions)?, template);
        let rule = rule.map_err(|error| format!("bad template: {error}"))?;

        Ok(Self::editing(delivery, move |parse, input| {
            let result = rule.apply(parse);
            Edit {
                count: result.count,
                skipped: result.skipped,
                ..Edit::new(input.encode(&result.text))
            }
        }))
    }

    fn lint(&self, rules: &[RuleFile], format: report::Format) -> Result<Job<'_>> {
        let rules: LanguageRules<L> = rules::load_all(rules)?;

        Ok(Box::new(move |file, bytes| {
            let input = PlainText::decode(file, bytes);
            let parse = L::parse(input.text());

            let mut outcome = Outcome::of_check(&input, &rules.lint(&parse, &()), format);
            outcome.complain(&input, parse.diagnostics());
            Ok(outcome)
        }))
    }

    fn apply<'j>(&'j self, rules: &[RuleFile], delivery: &'j Delivery) -> Result<Job<'j>> {
        let rules: LanguageRules<L> = rules::load_all(rules)?;

        Ok(Self::editing(delivery, move |parse, input| {
            let Applied { text, count, skipped, warnings, .. } = rules.apply(parse, &());
            Edit { bytes: input.encode(&text), count, skipped, warnings }
        }))
    }

    fn explain(
        &self,
        rules: &RuleFile,
        file: &File,
        bytes: Vec<u8>,
        place: &Cursor,
    ) -> Result<Vec<Explanation>> {
        let rules: LanguageRules<L> = rules.load()?;
        let input = PlainText::decode(file, bytes);
        Ok(rules.explain(&L::parse(input.text()), place.offset_in(&input)?, &()))
    }

    fn test(&self, rules: &RuleFile) -> Result<Tested> {
        let rules: LanguageRules<L> = rules.load()?;
        Ok(Tested::of(&rules))
    }
}

fn sexpr<L: Language>(parse: &Parse<L::Kind>) -> String {
    print::sexpr(&parse.syntax(), |node| match L::ungroup(node) {
        Some(_) => Sexpr::Transparent,
        None => Sexpr::Verbatim(format!("{:?}", node.kind()).to_lowercase().replace('_', "-")),
    })
}
