//! The code that each part of a pattern has matched.

use tdop::{NodeOrToken, TextRange};
use tdop_python::{SyntaxElement, SyntaxKind::*, SyntaxNode};

use super::outline::{self, Form, Outline, PartId, Section, Tuple};
use crate::{
    Match,
    list::List,
    pattern::{Keywords, Manner},
    syntax,
};

#[derive(Debug, Clone)]
enum Counterpart {
    /// With any parentheses that the pattern does not have.
    Element(SyntaxElement),
    Run(Vec<SyntaxNode>),
    List(List),
}

/// By the pattern's part. A name that is matched by its meaning may have none for its own parts.
#[derive(Debug, Default)]
pub(crate) struct Counterparts(Vec<Option<Counterpart>>);

impl Counterparts {
    pub(crate) fn new(pattern: &Outline, found: &Match, manner: Manner) -> Self {
        let mut walk = Walk { pattern, found, manner, all: vec![None; pattern.ids().len()] };
        if pattern.is_block(PartId::ROOT) {
            walk.sequence(PartId::ROOT, found.nodes());
        } else {
            walk.element(PartId::ROOT, found.nodes()[0].clone().into());
        }
        Counterparts(walk.all)
    }

    fn get(&self, part: PartId) -> Option<&Counterpart> {
        self.0.get(part.0)?.as_ref()
    }

    pub(crate) fn element(&self, part: PartId) -> Option<&SyntaxElement> {
        match self.get(part)? {
            Counterpart::Element(element) => Some(element),
            _ => None,
        }
    }

    pub(crate) fn node(&self, part: PartId) -> Option<&SyntaxNode> {
        self.element(part)?.as_node()
    }

    pub(crate) fn list(&self, part: PartId) -> Option<&List> {
        match self.get(part)? {
            Counterpart::List(list) => Some(list),
            _ => None,
        }
    }

    pub(crate) fn run(&self, part: PartId) -> Option<&[SyntaxNode]> {
        match self.get(part)? {
            Counterpart::Run(nodes) => Some(nodes),
            _ => None,
        }
    }

    /// The nodes of a run, or the one node of another part.
    pub(crate) fn nodes(&self, part: PartId) -> &[SyntaxNode] {
        self.run(part).or(self.node(part).map(std::slice::from_ref)).unwrap_or_default()
    }

    pub(crate) fn range(&self, part: PartId) -> Option<TextRange> {
        match self.get(part)? {
            Counterpart::Element(element) => Some(element.text_range()),
            Counterpart::Run(nodes) => {
                Some(nodes.first()?.text_range().cover(nodes.last()?.text_range()))
            }
            Counterpart::List(list) => Some(list.range()),
        }
    }
}

struct Walk<'w> {
    pattern: &'w Outline,
    found: &'w Match,
    manner: Manner,
    all: Vec<Option<Counterpart>>,
}

impl Walk<'_> {
    fn element(&mut self, part: PartId, code: SyntaxElement) {
        self.all[part.0] = Some(Counterpart::Element(code.clone()));
        let NodeOrToken::Node(code) = code else { return };

        match &self.pattern[part].form {
            Form::Block(_) => self.sequence(part, &code.children().collect::<Vec<_>>()),
            Form::Node(node) => tdop::with_stack(|| self.node(part, node, code)),
            _ => {}
        }
    }

    fn node(&mut self, part: PartId, node: &SyntaxNode, code: SyntaxNode) {
        let children = &self.pattern[part].children;
        let is_list = matches!(children[..], [only] if self.pattern.is_list(only));
        let is_group = matches!(node.kind(), PAREN_EXPR | PAREN_PATTERN) && !is_list;

        if is_group && code.kind() != node.kind() {
            if let [_, inner, _] = children[..] {
                self.element(inner, code.into());
            }
            return;
        }

        let code = if is_group { code } else { syntax::ungrouped(&code) };
        let mut sections = outline::sections(&code, tuple_in(node));
        sections.retain(|it| !self.is_unmentioned(it, node));
        if sections.len() != children.len() || code.kind() != node.kind() && !is_list {
            return;
        }

        for (&child, section) in children.iter().zip(sections) {
            match section {
                Section::Child(element) => self.element(child, element),
                Section::List(_) if hides_its_tuple(node, &code) => {}
                Section::List(list) => {
                    match Keywords::in_list(node).filter(|_| {
                        self.manner.has_any_order
                            && code.parent().is_some_and(|it| it.kind() == CALL_EXPR)
                    }) {
                        Some(keywords) => {
                            self.sequence(child, &keywords.arrange(list.elements.clone()))
                        }
                        None => self.sequence(child, &list.elements),
                    }
                    self.all[child.0] = Some(Counterpart::List(list));
                }
            }
        }
    }

    /// Whether a loose match has passed over `section`, which is of the counterpart of `node`.
    fn is_unmentioned(&self, section: &Section, node: &SyntaxNode) -> bool {
        let Section::Child(child) = section else { return false };

        let is_bases =
            || node.kind() == CLASS_DEF && node.children().all(|it| it.kind() != ARG_LIST);
        self.manner.is_loose
            && (self.found.untyped().unmentioned().contains(child)
                || child.kind() == ARG_LIST && is_bases())
    }

    fn sequence(&mut self, part: PartId, mut code: &[SyntaxNode]) {
        for &child in &self.pattern[part].children {
            let run_len = self.found.run_len(self.pattern[child].range.start());
            let run_len = run_len.filter(|_| self.pattern.is_run(child));

            let Some((own, rest)) = code.split_at_checked(run_len.unwrap_or(1)) else { return };
            code = rest;

            match run_len {
                Some(_) => self.all[child.0] = Some(Counterpart::Run(own.to_vec())),
                None => self.element(child, own[0].clone().into()),
            }
        }
    }
}

/// How a subscript of the code must be read for its elements to be those of the pattern's `node`.
fn tuple_in(node: &SyntaxNode) -> Tuple {
    let is_list = |index: &SyntaxNode| syntax::is_bare(index) || crate::holes::is_run(index);
    match index_of(node) {
        Some(index) if !is_list(&index) => Tuple::Whole,
        _ => Tuple::Split,
    }
}

/// `a[$B, $C]` matches `a[(b, c)]`, though the brackets of that hold one element.
fn hides_its_tuple(pattern: &SyntaxNode, code: &SyntaxNode) -> bool {
    let has_bare_tuple = |it| index_of(it).is_some_and(|it| syntax::is_bare(&it));
    has_bare_tuple(pattern) && !has_bare_tuple(code)
}

fn index_of(node: &SyntaxNode) -> Option<SyntaxNode> {
    (node.kind() == SUBSCRIPT_EXPR).then(|| node.children().nth(1))?
}
