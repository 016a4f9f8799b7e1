//! Queuing the rewrites of the matches in a file, those inside others too.

use std::{
    cell::OnceCell,
    collections::{BTreeMap, HashMap, HashSet},
    rc::Rc,
};

use tdop::{Diagnostic, NodeOrToken, TextRange};
use tdop_python::{SyntaxElement, SyntaxKind::*, SyntaxNode, layout, scopes::Scopes};

use super::{
    Rule,
    names::Source,
    placing::{not_an_expression, place},
    plan::Plan,
    spelling::{FileImports, Spelled, Speller, Spelling},
};
use crate::{
    Analysis, Code, Editor, Error, Match, Result,
    draft::{Draft, Meaning, NewName, Splice},
    file::File,
    holes::Hole,
    imports::Request,
    syntax,
    template::{Counterparts, Fillings, Matched, PartId, Piece, Printer},
};

/// A template that repeats a hole doubles it at each level of nested matches.
const MOST_GROWTH: usize = 1 << 20;

/// What every round of a rule works with.
pub(super) struct Job<'j> {
    pub(super) rule: &'j Rule,
    /// For each match, the plan or the reason why it has none.
    pub(super) plans: Vec<Result<Rc<Plan>>>,
    pub(super) file: Rc<File>,
    pub(super) matches: &'j [Match],
    pub(super) analysis: &'j Analysis,
    pub(super) imports: OnceCell<FileImports<'j>>,
}

/// A match that is rewritten.
pub(super) struct Done {
    pub(super) index: usize,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) imports: Vec<Request>,
    /// The code whose comments go with it.
    pub(super) dropped: Vec<TextRange>,
}

pub(super) struct Rewriter<'r, 'j> {
    pub(super) job: &'j Job<'j>,
    /// The reason for each match that is left, by its index.
    pub(super) left: &'r mut BTreeMap<usize, String>,
    pub(super) replaces_imports: bool,
    pub(super) done: Vec<Done>,
}

impl<'j> Job<'j> {
    pub(super) fn scopes(&self) -> &'j Scopes {
        self.analysis.scopes()
    }

    /// Each plan, once.
    pub(super) fn plans(&self) -> impl Iterator<Item = &Plan> {
        let mut seen = HashSet::new();
        self.plans.iter().flatten().filter(move |it| seen.insert(Rc::as_ptr(it))).map(|it| &**it)
    }

    /// The indices of the matches that start in `range`, from `first` on.
    fn starting_in(&self, range: TextRange, first: usize) -> std::ops::Range<usize> {
        let index_at =
            |offset| self.matches.partition_point(|it| it.nodes()[0].text_range().start() < offset);
        index_at(range.start()).max(first)..index_at(range.end()).max(first)
    }
}

impl Rewriter<'_, '_> {
    /// Queues the outermost matches in `range`, from the index `first` on.
    pub(super) fn rewrite_within(&mut self, editor: &mut Editor, range: TextRange, first: usize) {
        let is_part = self.job.rule.pattern.part().is_some();

        let mut free = range;
        for index in self.job.starting_in(range, first) {
            let found = &self.job.matches[index];
            let is_free = free.contains_range(found.full_range());
            if is_free
                && self
                    .attempt(index, |code| place(editor, &self.job.file, found, code, is_part))
                    .is_some()
            {
                free = TextRange::new(found.full_range().end(), range.end());
            }
        }
    }

    /// Gives the new code of a match to `put`. If either fails, the match is left.
    fn attempt<T>(&mut self, index: usize, put: impl FnOnce(Code) -> Result<T>) -> Option<T> {
        if self.left.contains_key(&index) {
            return None;
        }

        let done_before = self.done.len();
        let result = tdop::with_stack(|| self.rewrite(index)).and_then(put);
        if let Err(error) = &result {
            self.done.truncate(done_before);
            self.left.insert(index, error.to_string());
        }
        result.ok()
    }

    fn rewrite(&mut self, index: usize) -> Result<Code> {
        let job = self.job;
        let plan = job.plans[index].as_deref().map_err(Error::clone)?;
        let found = &job.matches[index];
        if let Some(objection) = plan.moves.objection(found) {
            return Err(Error::misfit(found.range(), objection));
        }

        let counterparts = Counterparts::new(&plan.pattern, found, job.rule.pattern.manner);
        let mut done = Done {
            index,
            warnings: Vec::new(),
            imports: Vec::new(),
            dropped: plan.dropped_code(&counterparts),
        };
        done.warnings.extend(plan.hazards.warning(found, || job.scopes()));
        done.warnings.extend(plan.quoted_hole_warnings(found.range()));
        let names = self.names(plan, &counterparts, &mut done)?;

        let printer = Printer {
            file: &job.file,
            template: &plan.template,
            alignment: &plan.alignment,
            matched: Matched {
                pattern: &plan.pattern,
                code: &counterparts,
                range: found.range(),
                unmentioned: found.untyped().unmentioned(),
                has_any_order: job.rule.pattern.manner.has_any_order,
            },
            kept: 0,
            fillings: &mut Captures { rewriter: self, index, names, filled: HashMap::new() },
        };
        let code = printer.print(&layout::indentation(&found.nodes()[0]))?;

        if usize::from(code.range().len()) > MOST_GROWTH + 16 * usize::from(found.range().len()) {
            return Err(Error::misfit(
                found.range(),
                "the matches inside it would make it far too long",
            ));
        }
        if code.is_empty() {
            done.dropped.push(found.full_range());
        }
        self.done.push(done);
        Ok(code)
    }

    /// The texts for the template's names, by their parts. The imports that they need go to `done`.
    fn names(
        &self,
        plan: &Plan,
        code: &Counterparts,
        done: &mut Done,
    ) -> Result<HashMap<PartId, Draft>> {
        let Job { rule, file, .. } = self.job;
        let cause = self.job.matches[done.index].range();
        let mut speller = (rule.pattern.manner.is_qualified || !rule.imports.is_empty())
            .then(|| self.speller(plan, code, cause));
        let mut imports = rule.imports.clone();

        let mut texts = HashMap::new();
        for name in &plan.names.in_template {
            let qualified = name
                .dotted
                .as_ref()
                .zip(speller.as_mut())
                .filter(|_| rule.pattern.manner.is_qualified);
            if let Some((dotted, speller)) = qualified
                && let Some(Spelled { len, how }) =
                    speller.spell(dotted).map_err(|why| Error::misfit(cause, why))?
            {
                texts.insert(dotted.prefixes[len - 1], text_of(&how, file, cause));
                if let Spelling::Missing(import) = how {
                    imports.push(import);
                }
                continue;
            }

            let written = plan.template.text(name.part);
            let text = match &name.source {
                Source::InPlace | Source::Deliberate => None,
                Source::Pattern(token) => code
                    .range(*token)
                    .filter(|&it| file.text[it] == *written)
                    .map(|it| file.copy(it)),
                Source::New(Meaning::LikelyBuiltin) if rule.pattern.manner.is_qualified => {
                    Some(Draft::name(written, NewName { meaning: Meaning::Builtin, cause }))
                }
                Source::New(meaning) => {
                    Some(Draft::name(written, NewName { meaning: meaning.clone(), cause }))
                }
            };
            texts.extend(text.map(|text| (name.part, text)));
        }

        if let Some(speller) = speller.as_mut().filter(|_| rule.pattern.manner.is_qualified) {
            speller.warn_of_later_star_import();
        }

        let beside = speller.as_ref().and_then(Speller::import_of_match);
        done.imports = imports
            .into_iter()
            .map(|import| Request { import, beside: beside.clone(), cause })
            .collect();
        done.warnings.extend(speller.into_iter().flat_map(|it| it.warnings));
        Ok(texts)
    }

    fn speller<'s>(
        &'s self,
        plan: &'s Plan,
        code: &'s Counterparts,
        range: TextRange,
    ) -> Speller<'s> {
        let job = self.job;
        Speller {
            text: &job.file.text,
            scopes: job.scopes(),
            added: &job.rule.imports,
            imports: job.imports.get_or_init(|| FileImports::new(&job.file.root, job.scopes())),
            names: &plan.names,
            code,
            range,
            replaces_imports: self.replaces_imports,
            warnings: Vec::new(),
        }
    }

    /// Captured nodes, with the matches among and inside them rewritten.
    fn pieces(&mut self, mut nodes: &[SyntaxNode], first: usize) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        while let Some(node) = nodes.first() {
            let piece = match self.rewrite_start_of(nodes, first) {
                Some(piece) => piece,
                None => {
                    Piece { code: self.with_inner_matches(node, first)?, old: vec![node.clone()] }
                }
            };
            nodes = &nodes[piece.old.len()..];
            pieces.push(piece);
        }
        Ok(pieces)
    }

    /// What a match has become that is the first of `nodes`, or the first few.
    fn rewrite_start_of(&mut self, nodes: &[SyntaxNode], first: usize) -> Option<Piece> {
        let start = TextRange::at(nodes[0].text_range().start(), 1.into());
        self.job.starting_in(start, first).find_map(|index| {
            let matched = self.job.matches[index].nodes();
            let is_statement =
                matched[0].parent().is_some_and(|it| it.kind() == EXPR_STMT && it == nodes[0]);
            let old = nodes.get(..matched.len()).filter(|old| is_statement || *old == matched)?;

            let is_part = self.job.rule.pattern.part().is_some();
            let code = self.attempt(index, |code| match syntax::is_statement(&old[0]) {
                false if code.as_expr().is_none() && !is_part => {
                    Err(not_an_expression(old[0].text_range()))
                }
                _ => Ok(code),
            })?;
            Some(Piece { code, old: old.to_vec() })
        })
    }

    fn with_inner_matches(&mut self, node: &SyntaxNode, first: usize) -> Result<Code> {
        let range = node.text_range();
        if self.job.starting_in(range, first).is_empty() {
            return Ok(Code::exactly(node));
        }

        let Some(text) = self.rewritten_text(range, first)? else { return Ok(Code::exactly(node)) };

        let indent = layout::indentation(node);
        match syntax::is_statement(node) {
            true => Code::drafted_statements(text, &indent),
            false => Code::drafted_expression(text, &indent),
        }
    }

    /// The text of `range` with the matches in it rewritten, if any is.
    fn rewritten_text(&mut self, range: TextRange, first: usize) -> Result<Option<Draft>> {
        let mut editor = Editor::of(self.job.file.clone());
        self.rewrite_within(&mut editor, range, first);
        let splices = editor.resolve()?;
        if splices.is_empty() {
            return Ok(None);
        }

        // A line that goes from the end of a block takes its comment along.
        let range = splices.iter().fold(range, |range, it| range.cover(it.range));
        let relative =
            splices.into_iter().map(|it| Splice { range: it.range - range.start(), ..it });
        Ok(Some(self.job.file.copy(range).spliced(relative)))
    }
}

/// The fillings for one match.
struct Captures<'c, 'r, 'j> {
    rewriter: &'c mut Rewriter<'r, 'j>,
    index: usize,
    names: HashMap<PartId, Draft>,
    /// By the range of the capture, so that the matches in one that is repeated count once.
    filled: HashMap<TextRange, Vec<Piece>>,
}

impl Fillings for Captures<'_, '_, '_> {
    fn fill(&mut self, hole: &Hole, matched: Option<&[SyntaxElement]>) -> Result<Vec<Piece>> {
        let job = self.rewriter.job;
        let elements = matched.unwrap_or_else(|| job.matches[self.index].captured(hole.name()));
        let Some(range) = elements.iter().map(|it| it.text_range()).reduce(TextRange::cover) else {
            return Ok(Vec::new());
        };

        if let [NodeOrToken::Token(_)] = elements {
            let code = Code::drafted_expression(job.file.copy(range), "")?;
            return Ok(vec![Piece { code, old: Vec::new() }]);
        }
        if let Some(pieces) = self.filled.get(&range) {
            return Ok(pieces.clone());
        }

        let nodes: Vec<_> = elements.iter().filter_map(|it| it.as_node().cloned()).collect();
        let mut pieces = self.rewriter.pieces(&nodes, self.index + 1)?;
        pieces.retain(|it| !it.code.is_empty() || it.old.iter().any(syntax::is_statement));
        self.filled.insert(range, pieces.clone());
        Ok(pieces)
    }

    fn unmentioned(&mut self, range: TextRange) -> Result<Draft> {
        let text = self.rewriter.rewritten_text(range, self.index + 1)?;
        Ok(text.unwrap_or_else(|| self.rewriter.job.file.copy(range)))
    }

    fn name(&self, part: PartId) -> Option<Draft> {
        self.names.get(&part).cloned()
    }

    fn empty_braces(&self, hole: &Hole) -> Option<Draft> {
        let job = self.rewriter.job;
        if job.rule.pattern.holds_items(hole.name())? {
            return Some("{}".into());
        }

        let name = NewName { meaning: Meaning::Builtin, cause: job.matches[self.index].range() };
        Some(Draft::name("set", name).between("", "()"))
    }
}

fn text_of(spelling: &Spelling, file: &File, cause: TextRange) -> Draft {
    match spelling {
        Spelling::Matched(node) => file.copy(node.text_range()),
        Spelling::Present(import) | Spelling::Missing(import) => {
            let name = NewName { meaning: Meaning::Import(import.meaning().into()), cause };
            Draft::name(import.bound_name().unwrap_or_default(), name)
        }
    }
}
