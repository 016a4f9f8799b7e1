//! Checking again only what an edit can have changed.
//!
//! No diagnostic is kept, only which statements may have one. Those are checked as in any file, so
//! the rules need not know about edits.

use tdop::{ChildCache, Diagnostic, TextRange, TextSize, tree};

use super::{CheckOptions, Checker};
use crate::{Parse, SyntaxKind::*, SyntaxNode};

/// In a class with more text than this, each member is remembered by itself.
const LARGE_CLASS: TextSize = TextSize::new(2048);
/// A caller may check each version of a file with a few sets of options.
const MAX_SETTINGS: usize = 4;

/// Checks one version of a file after another, and passes over the statements that had no
/// diagnostic and that [`reparse`](Parse::reparse) has not changed.
///
/// ```
/// use tdop_python::{CheckCache, CheckOptions, TextRange, parse};
///
/// let (mut cache, options) = (CheckCache::new(), CheckOptions::new());
/// let old = parse("def f(): pass\ndef g(a): pass\n");
/// assert!(cache.check(&old, &options).is_empty());
///
/// let new = old.reparse(TextRange::empty(21.into()), ", a");
/// assert_eq!(cache.check(&new, &options)[0].code(), "duplicate-name");
/// ```
#[derive(Debug, Clone, Default)]
pub struct CheckCache {
    /// The one used last is at the end.
    by_setting: Vec<Statements>,
}

/// What the diagnostics of a statement depend on, beside its place.
#[derive(Debug, Clone, PartialEq)]
struct Setting {
    options: CheckOptions,
    future_annotations: bool,
}

#[derive(Debug, Clone)]
struct Statements {
    setting: Setting,
    doubts: ChildCache<Doubt>,
}

/// What must be checked of a top-level statement. Most have no doubt at all.
#[derive(Debug, Clone)]
enum Doubt {
    Whole,
    /// Some members of a large class, or none.
    Members {
        /// The text before the body, on which the members depend.
        header: String,
        members: ChildCache<()>,
    },
}

impl CheckCache {
    /// A cache that has seen no file.
    pub fn new() -> Self {
        Self::default()
    }

    /// What [`Parse::check`] gives, whatever was checked before.
    pub fn check(&mut self, parse: &Parse, options: &CheckOptions) -> Vec<Diagnostic> {
        let root = parse.syntax();
        let mut checker = Checker::new(parse, options);

        let setting =
            Setting { options: options.clone(), future_annotations: checker.future_annotations };
        let mut doubts = self.take(&setting);
        doubts.update(&root, |statement, old| setting.doubt(statement, old));

        for range in doubts.iter().flat_map(|(range, doubt)| doubt.ranges(range)) {
            statement_at(&root, range).iter().for_each(|it| checker.search(it));
        }
        self.by_setting.push(Statements { setting, doubts });
        checker.finish(parse)
    }

    fn take(&mut self, setting: &Setting) -> ChildCache<Doubt> {
        if let Some(index) = self.by_setting.iter().position(|it| it.setting == *setting) {
            return self.by_setting.remove(index).doubts;
        }

        if self.by_setting.len() == MAX_SETTINGS {
            self.by_setting.remove(0);
        }
        ChildCache::default()
    }
}

impl Setting {
    fn doubt(&self, statement: &SyntaxNode, old: Option<Doubt>) -> Option<Doubt> {
        let Some(body) = body_of_large_class(statement) else {
            return self.may_object(|it| it.search(statement)).then_some(Doubt::Whole);
        };

        let check_header = |checker: &mut Checker| {
            checker.visit(statement);
            statement.children().filter(|it| *it != body).for_each(|it| checker.search(&it));
        };
        if self.may_object(check_header) {
            return Some(Doubt::Whole);
        }

        let header = tree::text_in(statement, TextRange::up_to(body.text_range().start()));
        let mut members = match old {
            Some(Doubt::Members { header: same, members }) if same == header => members,
            _ => ChildCache::default(),
        };
        members.update(&body, |member, _| self.may_object(|it| it.search(member)).then_some(()));
        Some(Doubt::Members { header, members })
    }

    /// Whether what `check` looks at has a diagnostic, or could have one among other statements.
    fn may_object(&self, check: impl FnOnce(&mut Checker)) -> bool {
        let mut checker = Checker::blank(&self.options);
        checker.future_annotations = self.future_annotations;

        check(&mut checker);
        checker.returns_in_async_generators();
        checker.check_scopes_of_functions();
        !checker.found.is_empty()
            || checker.has_asked_for_docstring
            || checker.needed_scopes.needs_all
    }
}

impl Doubt {
    /// The statements to check, if this doubt is about the one at `whole`.
    fn ranges(&self, whole: TextRange) -> Vec<TextRange> {
        match self {
            Doubt::Whole => vec![whole],
            Doubt::Members { header, members } => {
                let body_start = whole.start() + TextSize::of(header);
                members.iter().map(|(range, ())| range + body_start).collect()
            }
        }
    }
}

fn body_of_large_class(statement: &SyntaxNode) -> Option<SyntaxNode> {
    let is_large_class =
        statement.kind() == CLASS_DEF && statement.text_range().len() > LARGE_CLASS;
    is_large_class.then(|| statement.last_child())?.filter(|it| it.kind() == BLOCK)
}

/// The outermost statement that has just this range.
fn statement_at(root: &SyntaxNode, range: TextRange) -> Option<SyntaxNode> {
    let inner = |node: &SyntaxNode| node.child_or_token_at_range(range)?.into_node();
    std::iter::successors(inner(root), inner)
        .find(|it| it.text_range() == range && it.kind() != BLOCK)
}
