//! Whether a template runs captured code as often as the pattern did, and in the same order.

use tdop::{AstNode, Diagnostic, TextRange, WalkEvent};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, ast,
    scopes::{Role, Scopes},
};

use crate::{
    Match,
    code::quoted,
    syntax::{self, COMPREHENSIONS},
    template::Outline,
};

/// The ways in which a rule changes when its holes run. Each matters if a capture has a call in it.
pub(super) struct Hazards(Vec<Hazard>);

struct Hazard {
    hole: String,
    change: Change,
}

enum Change {
    Repeated,
    Dropped,
    RepeatedLess,
    Retimed(Timing),
    /// It changes places with the hole `other`. Where keywords match in any order, that is only if
    /// it is, or is not, the first of the two in the code.
    Swapped {
        other: String,
        if_first: Option<bool>,
    },
}

/// How often some code runs for one run of the whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Timing {
    Maybe,
    Once,
    AnyNumber,
}

/// The places of one named hole in a pattern or a template, in the order in which they run.
struct Uses(Vec<SyntaxNode>);

impl Hazards {
    pub(super) fn new(pattern: &Outline, template: &Outline, has_any_order: bool) -> Self {
        let mut names: Vec<_> =
            pattern.holes().filter(|(_, it)| !it.is_anonymous()).map(|(_, it)| it.name()).collect();
        names.sort();
        names.dedup();

        let uses: Vec<_> =
            names.iter().map(|name| (Uses::of(pattern, name), Uses::of(template, name))).collect();

        let mut hazards = Vec::new();
        for (name, (old, new)) in names.iter().zip(&uses) {
            let hazard = |change| Hazard { hole: name.to_string(), change };
            hazards.extend(old.change_to(new).map(hazard));

            for (other, (other_old, other_new)) in names.iter().zip(&uses) {
                let Some((was_first, is_first)) =
                    old.precedes(other_old).zip(new.precedes(other_new))
                else {
                    continue;
                };

                let is_up_to_code = has_any_order && old.are_keywords_with(other_old);
                let change = match is_up_to_code {
                    true if new.are_keywords_with(other_new) => continue,
                    true => Change::Swapped { other: other.to_string(), if_first: Some(!is_first) },
                    false if was_first == is_first => continue,
                    false => Change::Swapped { other: other.to_string(), if_first: None },
                };
                hazards.push(hazard(change));
            }
        }
        Hazards(hazards)
    }

    /// The warning for `found`, if one of its captures has an effect that the rule disturbs.
    pub(super) fn warning<'s>(
        &self,
        found: &Match,
        scopes: impl Fn() -> &'s Scopes,
    ) -> Option<Diagnostic> {
        let nodes = |hole: &str| found.captured(hole).iter().filter_map(|it| it.as_node());

        self.0.iter().find_map(|Hazard { hole, change }| {
            let iteration = || {
                nodes(hole).find_map(first_iteration).filter(|_| matches!(change, Change::Repeated))
            };
            let effect = nodes(hole).find_map(first_effect).or_else(iteration)?;
            let (code, what) = match change {
                Change::Repeated => ("repeated-call", "would run more than once".to_owned()),
                Change::Dropped => ("dropped-call", "would be dropped".to_owned()),
                Change::RepeatedLess => ("dropped-call", "would run fewer times".to_owned()),
                Change::Retimed(Timing::Maybe) => {
                    ("dropped-call", "might no longer run".to_owned())
                }
                Change::Retimed(Timing::Once) => {
                    ("moved-call", "would always run, and just once".to_owned())
                }
                Change::Retimed(Timing::AnyNumber) => {
                    ("repeated-call", "would run any number of times".to_owned())
                }
                Change::Swapped { other, if_first } => {
                    let is_swapped = |other: &SyntaxNode| {
                        if_first.is_none_or(|it| {
                            it == (effect.text_range().start() < other.text_range().start())
                        })
                    };
                    let other = nodes(other)
                        .find(|it| is_swapped(it) && can_notice(it, &effect, &scopes))?;
                    (
                        "moved-call",
                        format!("would change places with {}", quoted(&other.to_string())),
                    )
                }
            };

            let message = format!("{} {what}", quoted(&effect.to_string()));
            Some(Diagnostic::warning(code, found.range(), message))
        })
    }
}

impl Uses {
    fn of(outline: &Outline, name: &str) -> Self {
        let holes = outline.holes().filter(|(_, it)| it.name() == name);
        let mut places: Vec<_> =
            holes.filter_map(|(_, it)| it.place().as_node().cloned()).collect();
        places.sort_by_cached_key(run_order);
        Uses(places)
    }

    fn change_to(&self, new: &Uses) -> Option<Change> {
        let first = self.0.first()?;
        match new.count().cmp(&self.count()) {
            std::cmp::Ordering::Greater => Some(Change::Repeated),
            std::cmp::Ordering::Less if new.0.is_empty() => Some(Change::Dropped),
            std::cmp::Ordering::Less => Some(Change::RepeatedLess),
            // To put statements under a condition or into a loop is the very point of a rule.
            _ if syntax::is_statement(first) || new.timing() == self.timing() => None,
            _ => new.timing().map(Change::Retimed),
        }
    }

    /// How many of them can run in one go.
    fn count(&self) -> usize {
        let mut together: Vec<&SyntaxNode> = Vec::new();
        for place in &self.0 {
            if together.iter().all(|it| !exclude_each_other(it, place)) {
                together.push(place);
            }
        }
        together.len()
    }

    fn timing(&self) -> Option<Timing> {
        let most = self.0.iter().map(timing).max()?;

        // Once in each branch is once.
        let is_in_every_branch = most == Timing::Maybe && self.0.len() > self.count();
        Some(if is_in_every_branch { Timing::Once } else { most })
    }

    /// Whether both are among the keywords of one call, or are runs that may hold some.
    fn are_keywords_with(&self, other: &Uses) -> bool {
        let list_of = |uses: &Uses| {
            let is_keyword = |it: &SyntaxNode| it.kind() == KEYWORD_ARG || crate::holes::is_run(it);
            uses.0
                .first()?
                .ancestors()
                .find(is_keyword)?
                .parent()
                .filter(|it| it.kind() == ARG_LIST)
        };
        list_of(self).is_some_and(|it| Some(it) == list_of(other))
    }

    /// Whether it first runs before `other` does; `None` if they never both run.
    fn precedes(&self, other: &Uses) -> Option<bool> {
        let own = self.0.first()?;
        let other = other.0.first().filter(|it| *it != own && !exclude_each_other(it, own))?;
        Some(run_order(own) < run_order(other))
    }
}

/// Each node from `node` up, with its parent.
fn steps(node: &SyntaxNode) -> impl Iterator<Item = (SyntaxNode, SyntaxNode)> + use<> {
    node.ancestors().filter_map(|child| Some((child.clone(), child.parent()?)))
}

/// A key that sorts nodes of one tree by when they run.
fn run_order(node: &SyntaxNode) -> Vec<(bool, usize)> {
    let mut key: Vec<_> =
        steps(node).map(|(child, parent)| (!runs_first(&child, &parent), child.index())).collect();
    key.reverse();
    key
}

/// Whether `child` runs before the children of `parent` that are written before it.
fn runs_first(child: &SyntaxNode, parent: &SyntaxNode) -> bool {
    match parent.kind() {
        IF_EXPR | FOR_STMT | FOR_CLAUSE => parent.children().nth(1).as_ref() == Some(child),
        ASSIGN_STMT | ANN_ASSIGN_STMT | NAMED_EXPR => child.next_sibling().is_none(),
        kind => COMPREHENSIONS.contains(kind) && child.kind() == FOR_CLAUSE,
    }
}

fn timing(node: &SyntaxNode) -> Timing {
    let mut timing = Timing::Once;
    for (child, parent) in steps(node) {
        let is_first = child.prev_sibling().is_none();
        let repeats = match parent.kind() {
            LAMBDA_EXPR | FUNCTION_DEF => child.next_sibling().is_none(),
            FOR_STMT => is_first || child.kind() == BLOCK,
            WHILE_STMT => child.kind() != ELSE_CLAUSE,
            kind => COMPREHENSIONS.contains(kind) && !is_first_iterable(node, &parent),
        };
        if repeats {
            return Timing::AnyNumber;
        }

        let is_conditional = match parent.kind() {
            IF_EXPR => !runs_first(&child, &parent),
            BOOL_EXPR | ASSERT_STMT | IF_STMT | MATCH_STMT => !is_first && !is_wrapper(&parent),
            _ => matches!(child.kind(), EXCEPT_CLAUSE | ELSE_CLAUSE),
        };
        if is_conditional {
            timing = Timing::Maybe;
        }
    }
    timing
}

/// Whether `node` is the `if _:` that lets an indented pattern or template parse.
fn is_wrapper(node: &SyntaxNode) -> bool {
    node.kind() == IF_STMT && node.first_child().is_some_and(|it| it.text() == "_")
}

/// Whether `node` is in the one part of `comprehension` that runs outside it.
pub(super) fn is_first_iterable(node: &SyntaxNode, comprehension: &SyntaxNode) -> bool {
    let iterable =
        comprehension.children().find_map(ast::ForClause::cast).and_then(|it| it.iterable());
    iterable.is_some_and(|it| it.range().contains_range(node.text_range()))
}

/// Whether two nodes are in different branches of one choice.
fn exclude_each_other(a: &SyntaxNode, b: &SyntaxNode) -> bool {
    let holds_b = |it: &SyntaxNode| it.text_range().contains_range(b.text_range());
    let Some((of_a, choice)) = steps(a).find(|(_, parent)| holds_b(parent)) else { return false };
    let Some(of_b) = choice.children().find(holds_b) else { return false };

    let is_branch = |child: &SyntaxNode| match choice.kind() {
        IF_EXPR => !runs_first(child, &choice),
        IF_STMT => child.prev_sibling().is_some(),
        TRY_STMT => matches!(child.kind(), EXCEPT_CLAUSE | ELSE_CLAUSE),
        kind => kind == CASE_BLOCK,
    };
    is_branch(&of_a) && is_branch(&of_b)
}

/// Whether running `code` may do more than compute a value: whether it calls, awaits, yields or
/// assigns with `:=`. Operators and attributes are taken to do no more.
pub fn has_effect(code: &SyntaxNode) -> bool {
    first_effect(code).is_some()
}

/// The first thing that `code` does as it runs, other than to compute a value.
fn first_effect(code: &SyntaxNode) -> Option<SyntaxNode> {
    let mut walk = code.preorder();
    while let Some(event) = walk.next() {
        let WalkEvent::Enter(node) = event else { continue };
        let is_body = node.next_sibling().is_none()
            && node != *code
            && node.parent().is_some_and(|it| matches!(it.kind(), LAMBDA_EXPR | FUNCTION_DEF));

        if is_body {
            walk.skip_subtree();
        } else if matches!(node.kind(), CALL_EXPR | AWAIT_EXPR | YIELD_EXPR | NAMED_EXPR) {
            return Some(node);
        }
    }
    None
}

/// What in `code` may use up an iterator.
fn first_iteration(code: &SyntaxNode) -> Option<SyntaxNode> {
    code.descendants().find(|it| it.kind() == STARRED_EXPR || COMPREHENSIONS.contains(it.kind()))
}

/// Whether `code` may give another value, or do another thing, once `effect` has run.
fn can_notice<'s>(code: &SyntaxNode, effect: &SyntaxNode, scopes: impl Fn() -> &'s Scopes) -> bool {
    let code = syntax::ungrouped(code);
    if code.kind() == NAME_EXPR {
        return can_be_rebound(code.text_range(), effect, scopes());
    }

    let is_constant = code.descendants().all(|it| it.kind() != NAME_EXPR);
    !is_constant && !matches!(code.kind(), LAMBDA_EXPR | PARAM)
}

/// Whether the variable at `name` is one that a call can set, or that a `:=` near `effect` does.
fn can_be_rebound(name: TextRange, effect: &SyntaxNode, scopes: &Scopes) -> bool {
    let Some(read) = scopes.occurrence_at(name.start()).filter(|it| it.role() == Role::Read) else {
        return false;
    };
    let statement = effect.ancestors().find(syntax::is_statement).map(|it| it.text_range());

    read.variable().occurrences().any(|it| match it.role() {
        Role::Global | Role::Nonlocal => true,
        Role::Walrus => statement.is_some_and(|statement| statement.contains_range(it.range())),
        _ => false,
    })
}
