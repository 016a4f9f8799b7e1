//! What a template does to every match, worked out once for a file.

use tdop::{Diagnostic, TextRange, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout, scopes::Role};

use super::{Rule, effects::Hazards, frames::Moves, names::TemplateNames};
use crate::{
    Template, syntax,
    template::{Alignment, Counterparts, Outline, PartId},
};

pub(super) struct Plan {
    pub(super) pattern: Outline,
    pub(super) template: Outline,
    pub(super) alignment: Alignment,
    pub(super) names: TemplateNames,
    pub(super) hazards: Hazards,
    pub(super) moves: Moves,
    /// The holes of the pattern that the template has no use for.
    dropped: Vec<PartId>,
    /// The holes that the template spells inside a string, where they are only text.
    quoted_holes: Vec<String>,
}

impl Plan {
    pub(super) fn new(rule: &Rule, template: &Template) -> Self {
        let pattern = Outline::new(&rule.pattern.holey);
        let template = Outline::new(&template.holey);
        let alignment = Alignment::new(&pattern, &template);

        let is_kept = |name: &str| template.holes().any(|(_, it)| it.name() == name);
        let dropped =
            pattern.holes().filter(|(_, it)| !is_kept(it.name())).map(|(id, _)| id).collect();

        Plan {
            names: TemplateNames::new(&pattern, &template, &alignment, &rule.imports),
            hazards: Hazards::new(&pattern, &template, rule.pattern.manner.has_any_order),
            moves: Moves::new(&pattern, &template),
            quoted_holes: quoted_holes(&pattern, &template),
            dropped,
            pattern,
            template,
            alignment,
        }
    }

    /// Whether neither pattern nor template binds a name, opens a scope, or has a hole for
    /// statements or for a name that is no variable.
    pub(super) fn is_free_of_scopes(&self) -> bool {
        [&self.pattern, &self.template].iter().all(|outline| {
            let scopes = outline.file.parse.scopes();
            let has_other_hole =
                outline.holes().any(|(_, it)| matches!(it.place().kind(), EXPR_STMT | NAME));
            outline.part.is_none()
                && scopes.iter().count() == 1
                && scopes.occurrences().all(|it| it.role() == Role::Read)
                && !has_other_hole
        })
    }

    /// Whether the whole pattern is a name or a dotted name.
    pub(super) fn pattern_is_name(&self) -> bool {
        self.names.in_pattern.iter().any(|it| it.prefixes.last() == Some(&PartId::ROOT))
    }

    /// The statements of a match that go without a successor, with the comments that go with them.
    pub(super) fn dropped_code(&self, code: &Counterparts) -> Vec<TextRange> {
        let statements = self.dropped.iter().map(|&hole| code.nodes(hole));
        statements
            .filter(|it| it.iter().all(syntax::is_statement))
            .filter_map(with_comments)
            .collect()
    }

    pub(super) fn quoted_hole_warnings(
        &self,
        range: TextRange,
    ) -> impl Iterator<Item = Diagnostic> {
        self.quoted_holes.iter().map(move |hole| {
            let message =
                format!("`{hole}` is inside a string of the template, where it is only text");
            Diagnostic::warning("hole-in-string", range, message)
        })
    }
}

/// The range of `statements` and their comments; for all of a block, from its header's colon on.
fn with_comments(statements: &[SyntaxNode]) -> Option<TextRange> {
    let first = statements.first()?;
    let last = statements.last()?;
    let block = first.parent()?;

    let start = match first.prev_sibling() {
        Some(_) => layout::leading_comments(first)
            .first()
            .map_or(first.text_range(), |it| it.text_range())
            .start(),
        None if last.next_sibling().is_some() || block.kind() == MODULE => {
            block.text_range().start()
        }
        None => tree::tokens_before(&tree::first_token(&block)?)
            .find(|it| it.kind() == COLON)?
            .text_range()
            .end(),
    };

    let comment = layout::trailing_comments(last).pop().map(|it| it.text_range());
    let end = if last.next_sibling().is_some() {
        comment.unwrap_or(last.text_range())
    } else {
        block.text_range()
    };
    Some(TextRange::new(start, end.end()))
}

fn quoted_holes(pattern: &Outline, template: &Outline) -> Vec<String> {
    let strings = tree::tokens(&template.file.root)
        .filter(|it| matches!(it.kind(), STRING | BYTES | F_STRING_TEXT));
    let strings: Vec<_> = strings.filter(|it| !pattern.file.text.contains(it.text())).collect();

    let is_quoted = |spelling: &String| {
        let mut rests = strings.iter().flat_map(|it| it.text().split(spelling.as_str()).skip(1));
        rests.any(|rest| !rest.starts_with(|c: char| c.is_alphanumeric()))
    };

    let named = pattern.holes().filter(|(_, it)| !it.is_anonymous());
    let mut quoted: Vec<_> = named.map(|(_, it)| it.to_string()).filter(is_quoted).collect();
    quoted.sort();
    quoted.dedup();
    quoted
}
