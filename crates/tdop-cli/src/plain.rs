//! The commands for a language that gives nothing but [`Language`].

mod text;

use tdop::{
    Language, Parse,
    pattern::{Pattern, Rule},
    print::{self, Sexpr},
};

use self::text::PlainText;
use crate::{
    delivery::{Delivery, Edit},
    files::File,
    frontend::{Frontend, Job},
    outcome::Outcome,
    report::{self, Hit, Located, MatchFormat, TreeView},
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

    fn pattern(&self, text: &str) -> Result<Pattern<L>> {
        if let Some(flag) = self.foreign_flag {
            return Err(format!("{flag} does not work for {}", L::NAME));
        }
        Pattern::new(text).map_err(|error| format!("bad pattern: {error}"))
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

    fn search(&self, pattern: &str, format: MatchFormat) -> Result<Job<'_>> {
        let pattern = self.pattern(pattern)?;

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
        template: &str,
        delivery: &'j Delivery,
    ) -> Result<Job<'j>> {
        let rule = Rule::new(self.pattern(pattern)?, template);
        let rule = rule.map_err(|error| format!("bad template: {error}"))?;

        Ok(Box::new(move |file, bytes| {
            let input = PlainText::decode(file, bytes);
            let parse = L::parse(input.text());
            let result = rule.apply(&parse);
            let edit = Edit {
                count: result.count,
                skipped: result.skipped,
                ..Edit::new(input.encode(&result.text))
            };

            let mut outcome = Outcome::new();
            outcome.complain(&input, parse.diagnostics());
            delivery.deliver(file, &input, &input.encode(input.text())?, edit, &mut outcome);
            Ok(outcome)
        }))
    }
}

fn sexpr<L: Language>(parse: &Parse<L::Kind>) -> String {
    print::sexpr(&parse.syntax(), |node| match L::ungroup(node) {
        Some(_) => Sexpr::Transparent,
        None => Sexpr::Verbatim(format!("{:?}", node.kind()).to_lowercase().replace('_', "-")),
    })
}
