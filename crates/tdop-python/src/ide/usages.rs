//! Every place that means a variable, in code or in text.

use tdop::{TextRange, TextSize};

use crate::{
    Parse,
    scopes::{Flow, Mention, MentionKind, Occurrence, Role, ScopeKind, Scopes, Symbol},
};

/// A place that means a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Usage {
    /// The range of the name.
    pub range: TextRange,
    /// What is done with it. A name in a string or a comment is [read](Role::Read).
    pub role: Role,
}

/// The usages of the variable at `offset`, in the order of the text.
///
/// Beyond its [`references`](super::references), they are its [mentions](Scopes::mentions) and, for
/// a global, the reads in a class body that has not yet bound the name. `offset` may be in any of them.
pub fn usages(parse: &Parse, scopes: &Scopes, offset: TextSize) -> Vec<Usage> {
    let flow = scopes.flow(parse);
    let mut mentions = scopes.mentions(parse);
    mentions.retain(is_spelled_plainly);

    let variable = match scopes.occurrence_at(offset) {
        Some(occurrence) => Some(likeliest_variable(scopes, &flow, occurrence)),
        None => mentions
            .iter()
            .find(|it| it.range.contains_inclusive(offset))
            .and_then(|it| it.variable),
    };
    let Some(variable) = variable else { return Vec::new() };

    let namesakes = scopes.occurrences().filter(|it| it.symbol().name() == variable.name());
    let in_code = namesakes.filter(|&it| may_mean(scopes, &flow, it, variable));
    let in_text = mentions.iter().filter(|it| it.variable == Some(variable));

    let mut usages: Vec<_> =
        in_code.map(|it| Usage { range: it.range(), role: it.role() }).collect();
    usages.extend(in_text.map(|it| Usage { range: it.range, role: Role::Read }));
    usages.sort_by_key(|it| it.range.start());
    usages
}

/// A whole docstring would make a poor highlight.
fn is_spelled_plainly(mention: &Mention<'_>) -> bool {
    mention.kind != MentionKind::Doctest
        || mention.range.len() == TextSize::of(mention.name.as_str())
}

/// Its own variable, unless it is a read in a class body that can only get the global.
fn likeliest_variable<'s>(
    scopes: &'s Scopes,
    flow: &Flow<'s>,
    occurrence: Occurrence<'s>,
) -> Symbol<'s> {
    let own = occurrence.variable();
    let is_global = occurrence.role() == Role::Read
        && flow.may_fall_back_to_global(occurrence)
        && flow.sources(occurrence).bindings.iter().all(|it| it.variable() != own);

    if is_global { scopes.module().lookup(own.name()).unwrap_or(own) } else { own }
}

fn may_mean<'s>(
    scopes: &'s Scopes,
    flow: &Flow<'s>,
    occurrence: Occurrence<'s>,
    variable: Symbol<'s>,
) -> bool {
    if variable.scope().kind() == ScopeKind::Module && flow.may_fall_back_to_global(occurrence) {
        return true;
    }
    occurrence.variable() == variable && likeliest_variable(scopes, flow, occurrence) == variable
}
