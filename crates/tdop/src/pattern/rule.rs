//! Replacing what a pattern finds.
//!
//! A pass replaces the outermost matches. The next looks only at what they had captured, so code
//! that a template has made is never matched.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{
    Pattern,
    faults::{Fault, errors, faults},
    filling::fill,
    holes::ANONYMOUS,
    matched::Match,
    placing::{Placed, Replacement, statements_of},
    sketch::{Mark, PatternError, Sketch, is_statement},
    source::Source,
};
use crate::{Diagnostic, Language, Parse, TextEdit, TextRange, tree};

/// Matches are replaced to this depth inside one another.
const MAX_PASSES: usize = 100;
/// For so many tries a statement has one replacement repaired, which may be all that it needs.
const CAREFUL_TRIES: usize = 8;
const MAX_TRIES: usize = 32;
/// A template that repeats a hole doubles the text with each match inside another.
const MAX_GROWTH: usize = 1 << 15;

/// A pattern, and a template to put in its place.
///
/// The new text is parsed again. Each capture must still be one node, and the code around the match
/// must keep its shape; where it would not, it gets a space or parentheses. If that does not help,
/// or if [`Language::check`] finds a new error, or a comment would be lost, the match is left.
pub struct Rule<L: Language> {
    pattern: Pattern<L>,
    template: Template<L>,
}

/// The template for a match, or the reason to leave it.
type Template<L> =
    Box<dyn Fn(&Match<<L as Language>::Kind>) -> Result<Arc<Sketch<L>>, String> + Send + Sync>;

/// What a [`Rule`] has made of a text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new text.
    pub text: String,
    /// The edits that turn the old text into it, in order.
    pub edits: Vec<TextEdit>,
    /// How many matches were replaced.
    pub count: usize,
    /// The matches that were left and why, by their place in the old text.
    pub skipped: Vec<Diagnostic>,
}

/// A part of the first text, and what it has become.
struct Span {
    old: TextRange,
    new: TextRange,
}

/// A part of the text in which matches are still to be replaced.
struct Region {
    range: TextRange,
    /// The match in the first text that it is inside of.
    origin: Option<TextRange>,
}

impl<L: Language> Rule<L> {
    /// A rule with `template`, which is code with holes of `pattern`, or empty to remove statements.
    ///
    /// # Errors
    /// If `template` is not valid, or has a hole that `pattern` lacks.
    pub fn new(pattern: Pattern<L>, template: &str) -> Result<Self, PatternError> {
        let template = template_for(&pattern, template)?;
        Ok(Rule { pattern, template: Box::new(move |_| Ok(template.clone())) })
    }

    /// A rule whose `template` is made for each match. Where that fails, the match is left, with
    /// the error as the reason.
    pub fn with(
        pattern: Pattern<L>,
        template: impl Fn(&Match<L::Kind>) -> Result<String, String> + Send + Sync + 'static,
    ) -> Self {
        let own = pattern.clone();
        let parsed = move |found: &Match<L::Kind>| {
            template_for(&own, &template(found)?).map_err(|error| error.to_string())
        };
        Rule { pattern, template: Box::new(parsed) }
    }

    /// Replaces every match in the text of `parse`.
    pub fn apply(&self, parse: &Parse<L::Kind>) -> Rewritten {
        let text = tree::text(&parse.syntax());
        let mut job = Job {
            rule: self,
            parse: parse.clone(),
            regions: vec![Region { range: parse.syntax().text_range(), origin: None }],
            outermost: Vec::new(),
            max_len: 16 * text.len() + MAX_GROWTH,
            result: Rewritten { text, edits: Vec::new(), count: 0, skipped: Vec::new() },
        };

        for pass in 0..=MAX_PASSES {
            if !job.regions.is_empty() {
                job.pass(pass == MAX_PASSES);
            }
        }

        let mut result = job.result;
        result.edits = job
            .outermost
            .iter()
            .map(|it| TextEdit::replace(it.old, &result.text[it.new]))
            .collect();
        result.edits.retain(|it| tree::text_in(&parse.syntax(), it.range()) != it.text());
        result.skipped.sort_by_key(|it| it.range().start());
        result.skipped.dedup();
        result
    }
}

fn template_for<L: Language>(
    pattern: &Pattern<L>,
    text: &str,
) -> Result<Arc<Sketch<L>>, PatternError> {
    let template = Sketch::<L>::new(text)?;

    let is_captured = |hole: &Mark| {
        let is_same = |it: &Mark| it.name == hole.name && it.is_run == hole.is_run;
        hole.name != ANONYMOUS && pattern.sketch.marks.iter().any(is_same)
    };
    match template.marks.iter().position(|it| !is_captured(it)) {
        Some(index) => Err(PatternError::new(format!(
            "the pattern does not capture `{}`",
            template.holes()[index]
        ))),
        None => Ok(Arc::new(template)),
    }
}

struct Job<'j, L: Language> {
    rule: &'j Rule<L>,
    parse: Parse<L::Kind>,
    /// In the order of the text.
    regions: Vec<Region>,
    /// The matches of the first pass, outside which nothing changes.
    outermost: Vec<Span>,
    max_len: usize,
    result: Rewritten,
}

impl<L: Language> Job<'_, L> {
    fn pass(&mut self, is_too_deep: bool) {
        let mut matches =
            self.rule.pattern.find_where(&self.parse, &|it| self.region_of(it).is_some());
        let count = matches.len();
        matches.dedup_by(|next, kept| next.range().start() < kept.range().end());
        let has_inner_matches = matches.len() < count;

        let text = std::mem::take(&mut self.result.text);
        let source = Source::new(&text, self.parse.syntax());

        let mut replacements = self.fill_all(&matches, &source, is_too_deep);
        let (placed, parse) = self.settle(&mut replacements, &source);

        self.regions = if has_inner_matches {
            self.inner_regions(&matches, &replacements, &placed)
        } else {
            Vec::new()
        };
        if self.outermost.is_empty() {
            let ranges = matches.iter().map(|it| placed.extent_of(it.range()));
            self.outermost = ranges.map(|old| Span { old, new: old }).collect();
        }
        self.outermost.iter_mut().for_each(|it| it.new = placed.new_extent(it.new));

        self.result.count += replacements.len();
        self.result.text = placed.text;
        self.parse = parse;
    }

    fn fill_all(
        &mut self,
        matches: &[Match<L::Kind>],
        source: &Source<'_, L::Kind>,
        is_too_deep: bool,
    ) -> Vec<Replacement<L::Kind>> {
        let errors: Vec<_> = self.parse.diagnostics().iter().map(Diagnostic::range).collect();
        let has_error = |range: TextRange| {
            errors
                .get(errors.partition_point(|it| it.start() < range.start()))
                .is_some_and(|it| it.start() <= range.end())
        };

        let mut replacements = Vec::new();
        let is_nested = !self.outermost.is_empty();
        let mut len = source.text.len();
        for found in matches {
            if has_error(found.range()) {
                self.leave(found, "it has a syntax error");
            } else if is_too_deep || is_nested && len > self.max_len {
                self.leave(found, "there are too many matches inside one another");
            } else {
                let lost = || "a comment in it would be lost".to_owned();
                match (self.rule.template)(found)
                    .and_then(|it| fill(&it, found, source).ok_or_else(lost))
                {
                    Ok(filled) => {
                        len += filled.text.len().saturating_sub(found.range().len().into());
                        replacements.push(Replacement {
                            found: found.clone(),
                            filled,
                            fault: None,
                        });
                    }
                    Err(reason) => self.leave(found, &reason),
                }
            }
        }
        replacements
    }

    /// Repairs or drops replacements until all are read right.
    fn settle(
        &mut self,
        replacements: &mut Vec<Replacement<L::Kind>>,
        source: &Source<'_, L::Kind>,
    ) -> (Placed, Parse<L::Kind>) {
        let old_errors =
            if replacements.is_empty() { Vec::new() } else { errors::<L>(&self.parse) };

        let mut tries = 0;
        loop {
            let placed = Placed::new::<L>(source, replacements);
            if replacements.is_empty() {
                return (placed, self.parse.clone());
            }

            let parse = L::parse(&placed.text);
            let mut faults = faults::<L>(replacements, &placed, &parse, &old_errors);
            if faults.is_empty() {
                return (placed, parse);
            }

            tries += 1;
            if tries <= CAREFUL_TRIES {
                let mut seen = HashSet::new();
                faults.retain(|it| {
                    seen.insert(
                        replacements[it.index].found.nodes()[0].ancestors().find(is_statement::<L>),
                    )
                });
            } else if tries > MAX_TRIES {
                let reason = &faults[0].reason;
                replacements.drain(..).for_each(|it| self.leave(&it.found, reason));
                continue;
            }
            self.repair(replacements, faults);
        }
    }

    fn repair(&mut self, replacements: &mut Vec<Replacement<L::Kind>>, faults: Vec<Fault>) {
        let reasons: HashMap<_, _> = faults.into_iter().map(|it| (it.index, it.reason)).collect();

        let mut indices = 0..;
        replacements.retain_mut(|it| {
            let Some(reason) = indices.next().and_then(|index| reasons.get(&index)) else {
                return true;
            };

            let is_expression = statements_of::<L>(&it.found).is_none() && it.filled.is_expression;
            if is_expression && it.fault.is_none() {
                it.fault = Some(reason.clone());
                return true;
            }
            self.leave(&it.found, it.fault.as_ref().unwrap_or(reason));
            false
        });
    }

    /// Where the captures of `matches` are now, be those replaced or not.
    fn inner_regions(
        &self,
        matches: &[Match<L::Kind>],
        replacements: &[Replacement<L::Kind>],
        placed: &Placed,
    ) -> Vec<Region> {
        let mut replaced = replacements.iter().zip(&placed.spots).peekable();

        let mut regions = Vec::new();
        for found in matches {
            let ranges: Vec<_> = match replaced.next_if(|(it, _)| it.found.range() == found.range())
            {
                Some((it, spot)) => {
                    it.filled.captures.iter().map(|it| *it + spot.filled_start).collect()
                }
                None => found
                    .captures()
                    .iter()
                    .filter_map(|it| Some(placed.new_range(it.range()?)))
                    .collect(),
            };

            let origin = Some(self.origin_of(found));
            regions.extend(ranges.into_iter().map(|range| Region { range, origin }));
        }
        regions
    }

    fn region_of(&self, range: TextRange) -> Option<&Region> {
        let before =
            &self.regions[..self.regions.partition_point(|it| it.range.start() <= range.start())];
        before.last().filter(|it| it.range.contains_range(range))
    }

    fn origin_of(&self, found: &Match<L::Kind>) -> TextRange {
        self.region_of(found.range()).and_then(|it| it.origin).unwrap_or(found.range())
    }

    fn leave(&mut self, found: &Match<L::Kind>, reason: &str) {
        let message = format!("this match was left: {reason}");
        self.result.skipped.push(Diagnostic::warning(
            "not-rewritten",
            self.origin_of(found),
            message,
        ));
    }
}
