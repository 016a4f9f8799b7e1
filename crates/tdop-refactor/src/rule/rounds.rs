//! Rewriting a file again and again, each time without the matches that broke it the last.

use std::{
    cell::OnceCell,
    collections::{BTreeMap, HashMap, HashSet},
    rc::Rc,
};

use tdop::{AstNode, Diagnostic, TextRange, tree};
use tdop_python::{
    SyntaxNode,
    ast::{Context, Expr},
};

use super::{
    RewriteOptions, Rewritten, Rule,
    plan::Plan,
    rewriter::{Done, Job, Rewriter},
    unused_imports::{self, UnusedImports},
};
use crate::{
    Analysis, Edited, Editor, Error, Match, Result,
    draft::Draft,
    file::File,
    revision::Revision,
    verify::{self, VersionLimit},
};

/// One round is usually enough. After these, whatever is still rewritten is left too.
const MOST_ROUNDS: usize = 8;

const ABOUT_THE_RULE: [&str; 5] =
    ["ambiguous-name", "hole-in-string", "import-added", "newer-template", "unbound-name"];

pub(super) fn apply(rule: &Rule, analysis: &Analysis, options: &RewriteOptions) -> Rewritten {
    let parse = analysis.parse();
    let found = rule.pattern.search_unfrozen(analysis, &options.frozen);

    if found.matches.is_empty() {
        let edited = Edited::unchanged(parse);
        return Rewritten { edited, count: 0, skipped: Vec::new(), warnings: found.warnings };
    }

    let job = Job {
        rule,
        plans: plans(rule, &found.matches, analysis),
        file: Rc::new(File { frozen: options.frozen.clone(), ..File::new(parse) }),
        matches: &found.matches,
        analysis,
        imports: OnceCell::new(),
    };
    let mut result = Rounds::new(&job, options).run();

    result.warnings.extend(found.warnings);
    result.warnings = without_repeats(verify::as_warnings(&result.warnings));
    result
}

/// The plan for each match. Those with the same template share one.
fn plans(rule: &Rule, matches: &[Match], analysis: &Analysis) -> Vec<Result<Rc<Plan>>> {
    let mut known = HashMap::new();
    let plan = |found| {
        let template = (rule.template)(found, analysis)?;
        let text = template.text.clone();
        let new = || Ok(Rc::new(Plan::new(rule, &template.for_pattern(&rule.pattern)?)));
        known.entry(text).or_insert_with(new).clone()
    };
    matches.iter().map(plan).collect()
}

/// What is a fault of the rule, and not of one match, is said once for a file.
fn without_repeats(mut warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    warnings
        .retain(|it| !ABOUT_THE_RULE.contains(&it.code()) || seen.insert(it.message().to_owned()));
    warnings
}

struct Rounds<'r> {
    job: &'r Job<'r>,
    options: &'r RewriteOptions,
    /// The reason for each match that is left, by its index.
    left: BTreeMap<usize, String>,
    /// Whether a new import may take the name of one that is expected to go.
    replaces_imports: bool,
    /// The aliases of the unused imports that could not be removed.
    kept_imports: HashSet<SyntaxNode>,
}

/// What one round has made of the file.
struct Attempt {
    revision: Revision,
    removed_imports: Vec<SyntaxNode>,
    findings: Vec<Diagnostic>,
}

impl<'r> Rounds<'r> {
    fn new(job: &'r Job<'r>, options: &'r RewriteOptions) -> Self {
        let broken = job.file.parse.broken_lines();
        let is_broken = |range| broken.binary_search_by(|line| line.ordering(range)).is_ok();

        let on_broken_lines =
            job.matches.iter().enumerate().filter(|(_, it)| is_broken(it.range()));
        let left = on_broken_lines
            .map(|(index, _)| (index, "its statement has a syntax error".to_owned()));

        // In a broken file a use of an import may have been overlooked.
        let replaces_imports = job.rule.removes_unused_imports && broken.is_empty();
        Rounds {
            job,
            options,
            left: left.collect(),
            replaces_imports,
            kept_imports: HashSet::new(),
        }
    }

    fn run(mut self) -> Rewritten {
        for round in 1..=MOST_ROUNDS {
            let (editor, done) = self.queue_matches();
            if done.is_empty() {
                break;
            }

            let attempt = match self.attempt(editor, &done) {
                Ok(attempt) => attempt,
                Err(error) => {
                    self.leave_all(&done, &error.to_string());
                    break;
                }
            };

            match attempt.findings.iter().find(|it| it.is_error()) {
                None => return self.success(attempt, done),
                Some(error) if round == MOST_ROUNDS => self.leave_all(&done, error.message()),
                Some(_) => self.learn_from(&attempt, &done),
            }
        }

        let edited = Edited::unchanged(&self.job.file.parse);
        Rewritten { edited, count: 0, skipped: self.skipped(), warnings: Vec::new() }
    }

    fn queue_matches(&mut self) -> (Editor, Vec<Done>) {
        let job = self.job;
        let mut editor = Editor::of(job.file.clone());
        let mut rewriter = Rewriter {
            job,
            left: &mut self.left,
            replaces_imports: self.replaces_imports,
            done: Vec::new(),
        };
        rewriter.rewrite_within(&mut editor, job.file.root.text_range(), 0);

        let mut done = rewriter.done;
        done.sort_by_key(|it| it.index);
        (editor, done)
    }

    fn attempt(&self, mut editor: Editor, done: &[Done]) -> Result<Attempt> {
        let removed_imports = self.unused_imports(&editor, done)?;
        for alias in &removed_imports {
            editor.remove(alias)?;
            unused_imports::own_comment(alias)
                .into_iter()
                .for_each(|it| editor.drop_comments_in(it));
        }
        for it in done {
            it.imports.iter().for_each(|request| editor.request_import(request.clone()));
            it.dropped.iter().for_each(|&range| editor.drop_comments_in(range));
        }

        let (revision, findings) =
            self.verify(editor.revise()?, self.may_change_bindings(done, &removed_imports));
        Ok(Attempt { revision, removed_imports, findings })
    }

    fn unused_imports(&self, editor: &Editor, done: &[Done]) -> Result<Vec<SyntaxNode>> {
        let file = &self.job.file;
        if !self.job.rule.removes_unused_imports || !file.parse.diagnostics().is_empty() {
            return Ok(Vec::new());
        }

        let draft = Draft::untouched(&file.text).spliced(editor.duplicate().resolve()?);
        let added: HashSet<_> =
            done.iter().flat_map(|it| &it.imports).map(|it| &it.import).collect();
        let search = UnusedImports {
            file,
            scopes: self.job.scopes(),
            draft: &draft,
            is_package_init: self.options.is_package_init,
            used_elsewhere: &self.options.used_elsewhere,
            added: added.into_iter().collect(),
            moves_name: self.job.plans().any(Plan::pattern_is_name),
        };

        // An import inside a match is that match's to keep or drop.
        let is_matched = |alias: &SyntaxNode| {
            self.job.matches.iter().any(|it| it.full_range().contains_range(alias.text_range()))
        };
        Ok(search
            .find()
            .into_iter()
            .filter(|it| !self.kept_imports.contains(it) && !is_matched(it))
            .collect())
    }

    /// Each check counts on a file that has passed those before it.
    fn verify(&self, revision: Revision, may_change_bindings: bool) -> (Revision, Vec<Diagnostic>) {
        let (revision, mut findings) = self.verify_syntax(revision);
        if !findings.iter().any(Diagnostic::is_error) {
            findings.extend(verify::meaning(
                &revision,
                may_change_bindings.then(|| self.job.scopes()),
                &[],
            ));
        }
        (revision, findings)
    }

    fn verify_syntax(&self, revision: Revision) -> (Revision, Vec<Diagnostic>) {
        let limit = VersionLimit {
            target: self.options.target,
            templates: self.job.plans().map(|it| &it.template.file.parse).collect(),
        };
        if limit.is_surely_met(&revision) {
            return (revision, Vec::new());
        }

        let errors = verify::new_errors(&revision, self.options.is_interactive);
        if errors.is_empty() {
            return limit.enforce(revision);
        }

        let explained = |it: Diagnostic| {
            Diagnostic::error(it.code(), it.range(), Error::WouldBreak(it).to_string())
        };
        (revision, errors.into_iter().map(explained).collect())
    }

    fn may_change_bindings(&self, done: &[Done], removed_imports: &[SyntaxNode]) -> bool {
        let may_bind = |it: &Done| {
            let found = &self.job.matches[it.index];
            let is_target = Expr::cast(found.nodes()[0].clone())
                .is_some_and(|it| it.context() != Context::Load);
            is_target || !it.imports.is_empty() || self.job.file.text[found.range()].contains(":=")
        };
        !self.job.plans().all(Plan::is_free_of_scopes)
            || !removed_imports.is_empty()
            || done.iter().any(may_bind)
    }

    /// Keeps the next round from making the errors of this one.
    fn learn_from(&mut self, attempt: &Attempt, done: &[Done]) {
        let errors = || attempt.findings.iter().filter(|it| it.is_error());

        // An old import may be needed after all, and then a new one must do without its name.
        let has_own_imports = done.iter().any(|it| it.imports.len() > self.job.rule.imports.len());
        if has_own_imports && std::mem::take(&mut self.replaces_imports) {
            return;
        }
        if let Some(conflict) = errors().find(|it| it.code() == verify::IMPORT_CONFLICT) {
            return self.leave_all(done, conflict.message());
        }

        for error in errors() {
            let is_at_fault = |alias: &&SyntaxNode| {
                alias.parent().is_some_and(|it| it.text_range().intersect(error.range()).is_some())
            };
            let imports: Vec<_> =
                attempt.removed_imports.iter().filter(is_at_fault).cloned().collect();

            if imports.is_empty() {
                for index in self.culprits(done, error.range()) {
                    self.left.entry(index).or_insert_with(|| error.message().to_owned());
                }
            }
            self.kept_imports.extend(imports);
        }
    }

    /// The innermost rewritten match around `place`; or else those in the smallest node that has any.
    fn culprits(&self, done: &[Done], place: TextRange) -> Vec<usize> {
        let range_of = |it: &Done| self.job.matches[it.index].full_range();
        let starting_before = |offset| done.partition_point(|it| range_of(it).start() < offset);

        let earlier = &done[..starting_before(place.start() + tdop::TextSize::new(1))];
        if let Some(around) = earlier
            .iter()
            .rfind(|it| range_of(it).contains(place.start()) && range_of(it).contains_range(place))
        {
            return vec![around.index];
        }

        let root = &self.job.file.root;
        let token = tree::token_containing(root, place.start()).or_else(|| tree::last_token(root));
        let inside = |node: SyntaxNode| {
            let matches = &done[starting_before(node.text_range().start())
                ..starting_before(node.text_range().end())];
            (!matches.is_empty()).then(|| matches.iter().map(|it| it.index).collect())
        };
        token.into_iter().flat_map(|it| it.parent_ancestors()).find_map(inside).unwrap_or_default()
    }

    fn leave_all(&mut self, done: &[Done], reason: &str) {
        self.left.extend(done.iter().map(|it| (it.index, reason.to_owned())));
    }

    fn success(self, attempt: Attempt, done: Vec<Done>) -> Rewritten {
        Rewritten {
            edited: Edited::new(&self.job.file, attempt.revision),
            count: done.len(),
            skipped: self.skipped(),
            warnings: done.into_iter().flat_map(|it| it.warnings).chain(attempt.findings).collect(),
        }
    }

    fn skipped(&self) -> Vec<Diagnostic> {
        let warning = |(&index, reason): (&usize, &String)| {
            let range = self.job.matches[index].range();
            Diagnostic::warning("not-rewritten", range, format!("this match was left: {reason}"))
        };
        self.left.iter().map(warning).collect()
    }
}
