//! The variables that a template and its pattern spell out, and what their author meant by each.

use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    scopes::{Flow, Occurrence, Role, Symbol},
};

use crate::{
    draft::Meaning,
    holes,
    imports::Import,
    template::{Alignment, Outline, PartId},
};

pub(super) struct TemplateNames {
    pub(super) in_template: Vec<TemplateName>,
    /// The dotted names that the pattern reads.
    pub(super) in_pattern: Vec<Dotted>,
}

/// One place where a template spells a variable.
pub(super) struct TemplateName {
    /// Its token.
    pub(super) part: PartId,
    pub(super) source: Source,
    /// The name with its attributes, if the template reads it from outside.
    pub(super) dotted: Option<Dotted>,
}

pub(super) enum Source {
    /// The pattern has it in the same place, so it is copied like any part that the two share.
    InPlace,
    /// It is the variable that the pattern has at this token.
    Pattern(PartId),
    New(Meaning),
    /// The template binds it for the file, on purpose.
    Deliberate,
}

/// A name and the attributes after it.
pub(super) struct Dotted {
    pub(super) names: Vec<SmolStr>,
    /// For each name, the part that ends with it.
    pub(super) prefixes: Vec<PartId>,
}

impl TemplateNames {
    pub(super) fn new(
        pattern: &Outline,
        template: &Outline,
        alignment: &Alignment,
        imports: &[Import],
    ) -> Self {
        let pattern_scopes = pattern.file.parse.scopes();
        let spelled: Vec<_> = pattern_scopes
            .occurrences()
            .filter_map(|it| Some((it, part_of(pattern, it)?)))
            .collect();

        let free = spelled.iter().filter(|(it, _)| it.variable().bindings().next().is_none());
        let in_pattern = free.filter_map(|&(_, part)| Dotted::at(pattern, part)).collect();

        let scopes = template.file.parse.scopes();
        let flow = scopes.flow(&template.file.parse);
        let in_template = scopes.occurrences().filter_map(|name| {
            let part = part_of(template, name)?;
            let is_free = name.variable().bindings().next().is_none();
            let added =
                imports.iter().find(|it| is_free && it.bound_name() == Some(name.symbol().name()));

            let is_namesake = |it: &PartId| pattern.text(*it) == template.text(part);
            let namesake = spelled.iter().map(|&(_, it)| it).find(is_namesake);
            let source = match (added, namesake) {
                (Some(import), _) => Source::New(Meaning::Import(import.meaning().into())),
                (None, Some(_)) if alignment.slot(part).as_ref().is_some_and(is_namesake) => {
                    Source::InPlace
                }
                (None, Some(namesake)) => Source::Pattern(namesake),
                (None, None) => source_of_new(name, &flow),
            };

            // With `from datetime import datetime` added, only `datetime.datetime` is a full name.
            let is_full =
                |it: &Dotted| added.is_none_or(|import| it.full().starts_with(&import.meaning()));
            let dotted = Dotted::at(template, part).filter(|it| is_free && is_full(it));
            Some(TemplateName { part, source, dotted })
        });

        TemplateNames { in_template: in_template.collect(), in_pattern }
    }
}

/// The token of `name`, unless it is a hole.
fn part_of(outline: &Outline, name: Occurrence<'_>) -> Option<PartId> {
    outline.token_at(name.range()).filter(|_| !holes::is_hole(name.symbol().name()))
}

fn source_of_new(name: Occurrence<'_>, flow: &Flow<'_>) -> Source {
    let variable = name.variable();
    if let Some(imported) = variable.imported_name().filter(|it| !holes::is_hole(it)) {
        return Source::New(Meaning::Import(imported.into()));
    }

    match (is_from_outside(variable, flow), name.role().is_binding()) {
        (true, true) => Source::Deliberate,
        (true, false) if variable.is_builtin() => Source::New(Meaning::LikelyBuiltin),
        (true, false) => Source::New(Meaning::Variable),
        (false, _) if variable.occurrences().all(|it| it.role() == Role::Assignment) => {
            Source::New(Meaning::Assigned)
        }
        (false, _) => Source::New(Meaning::Temporary),
    }
}

/// Whether the template counts on a value that the variable has before it runs.
fn is_from_outside<'s>(variable: Symbol<'s>, flow: &Flow<'s>) -> bool {
    variable.occurrences().any(|it| match it.role() {
        Role::Global | Role::Nonlocal => true,
        Role::Read | Role::AugmentedAssignment | Role::Delete => {
            flow.sources(it).bindings.iter().all(|binding| *binding == it)
        }
        _ => false,
    })
}

impl Dotted {
    /// The dotted name that starts with the token `head`, if that is a variable that is read.
    fn at(outline: &Outline, head: PartId) -> Option<Self> {
        let has_kind =
            |part: &PartId, kind| outline.node(*part).map(SyntaxNode::kind) == Some(kind);
        let mut prefix = outline[head].parent.filter(|it| has_kind(it, NAME_EXPR))?;

        let mut dotted = Dotted { names: vec![outline.text(head).into()], prefixes: vec![prefix] };
        while let Some(attribute) = outline[prefix].parent.filter(|it| has_kind(it, ATTRIBUTE_EXPR))
            && let Some(name) = outline.token(*outline[attribute].children.last()?)
        {
            dotted.names.push(name.text().into());
            dotted.prefixes.push(attribute);
            prefix = attribute;
        }
        Some(dotted)
    }

    /// Its first `len` names, joined by dots.
    pub(super) fn prefix(&self, len: usize) -> String {
        self.names[..len].join(".")
    }

    pub(super) fn full(&self) -> String {
        self.names.join(".")
    }
}
