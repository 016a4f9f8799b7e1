//! The scopes and bindings of definitions and imports.

use smol_str::SmolStr;
use tdop::TextRange;

use super::{Role, ScopeKind, collect::Collector};
use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::Name,
    cursor::{Cursor, expr_after},
};

impl Collector {
    /// A `def` or a lambda.
    pub(super) fn function(&mut self, node: Cursor<'_>) {
        let list = node.child(PARAM_LIST);
        let params = || list.into_iter().flat_map(Cursor::children).filter(|it| it.kind() == PARAM);
        self.name_in(node, Role::Function);
        params().filter_map(|param| expr_after(param, EQ)).for_each(|default| self.read(default));
        self.read_outside(node);
        self.with_type_params(node, |this| {
            let annotations = params()
                .filter_map(|param| expr_after(param, COLON))
                .chain(expr_after(node, ARROW));
            this.annotations(annotations, false);
            let is_lambda = node.kind() == LAMBDA_EXPR;
            this.in_scope(
                if is_lambda { ScopeKind::Lambda } else { ScopeKind::Function },
                node.range(),
                |this| {
                    params().for_each(|param| this.name_in(param, Role::Parameter));
                    this.body(node);
                },
            );
        });
    }

    pub(super) fn class(&mut self, node: Cursor<'_>) {
        self.name_in(node, Role::Class);
        self.read_outside(node);
        self.with_type_params(node, |this| {
            node.child(ARG_LIST).into_iter().for_each(|bases| this.read(bases));
            this.in_scope(ScopeKind::Class, node.range(), |this| {
                this.make_private_to(node);
                this.body(node);
            });
        });
    }

    /// Reads `statement` in the bodies of `classes`, of which the last is the outermost.
    pub(super) fn read_in_classes(&mut self, statement: &SyntaxNode, classes: &[SyntaxNode]) {
        let Some((class, inner)) = classes.split_last() else {
            return self.read(Cursor::new(statement));
        };

        let class = Cursor::new(class);
        self.with_type_params(class, |this| {
            this.in_scope(ScopeKind::Class, class.range(), |this| {
                this.make_private_to(class);
                tdop::with_stack(|| this.read_in_classes(statement, inner));
            });
        });
    }

    pub(super) fn type_alias(&mut self, node: Cursor<'_>) {
        self.name_in(node, Role::TypeAlias);
        self.with_type_params(node, |this| {
            expr_after(node, EQ).into_iter().for_each(|value| this.lazy([value].into_iter(), false))
        });
    }

    /// Decorators, and whatever was skipped in a broken header.
    fn read_outside(&mut self, node: Cursor<'_>) {
        node.children()
            .filter(|it| it.is_node() && matches!(it.kind(), DECORATOR | ERROR))
            .for_each(|it| self.read(it));
    }

    fn body(&mut self, node: Cursor<'_>) {
        let start = node
            .child(COLON)
            .map(|it| it.range().end())
            .or(node.child(BLOCK).map(|it| it.range().start()));
        start.into_iter().for_each(|start| self.claim(TextRange::new(start, node.range().end())));
        let is_body = |previous, child: Cursor<'_>| {
            previous == COLON && child.kind() != ERROR || matches!(child.kind(), BLOCK | ERROR_STMT)
        };
        node.fields()
            .filter(|&(previous, child)| is_body(previous, child))
            .for_each(|(_, child)| self.read(child));
    }

    fn make_private_to(&mut self, class: Cursor<'_>) {
        let name = class
            .child(NAME)
            .map(|name| Name::normalize(name.text()).trim_start_matches('_').into());
        self.table.scopes[self.scope as usize].private = name;
    }

    fn with_type_params(&mut self, node: Cursor<'_>, inside: impl FnOnce(&mut Self)) {
        let Some(list) = node.child(TYPE_PARAM_LIST) else { return inside(self) };
        self.in_scope(ScopeKind::TypeParams, node.range(), |this| {
            this.claim(TextRange::new(list.range().start(), node.range().end()));
            let is_private =
                |param: Cursor<'_>| param.child(NAME).is_some_and(|it| it.text().starts_with("__"));
            if node.kind() == CLASS_DEF && list.children().any(is_private) {
                this.make_private_to(node);
            }
            for param in list.children().filter(|it| it.kind() == TYPE_PARAM) {
                this.name_in(param, Role::TypeParameter);
                param.fields().for_each(|(_, value)| this.lazy([value].into_iter(), false));
            }
            inside(this);
        });
    }

    pub(super) fn annotation(&mut self, annotation: Cursor<'_>, never_runs: bool) {
        self.annotations([annotation].into_iter(), never_runs);
    }

    fn annotations<'g>(
        &mut self,
        annotations: impl Iterator<Item = Cursor<'g>> + Clone,
        never_runs: bool,
    ) {
        if self.lazy_annotations || self.future_annotations {
            self.lazy(annotations, never_runs || self.future_annotations);
        } else {
            annotations.for_each(|annotation| self.read(annotation));
        }
    }

    /// One annotation scope for all of `values`, if there are any.
    fn lazy<'g>(&mut self, values: impl Iterator<Item = Cursor<'g>> + Clone, never_runs: bool) {
        let Some(range) = values.clone().map(|it| it.range()).reduce(TextRange::cover) else {
            return;
        };
        self.in_scope(ScopeKind::Annotation, range, |this| {
            this.table.scopes[this.scope as usize].is_inert |= never_runs;
            for value in values {
                this.claim(value.range());
                this.read(value);
            }
        });
    }

    pub(super) fn import(&mut self, node: Cursor<'_>) {
        let dotted = |path: Cursor<'_>| {
            let names: Vec<_> = path
                .children()
                .filter(|it| it.kind() == NAME)
                .map(|it| Name::normalize(it.text()))
                .collect();
            names.join(".")
        };
        let mut prefix: String = node
            .children()
            .filter(|it| matches!(it.kind(), DOT | ELLIPSIS))
            .map(Cursor::text)
            .collect();
        let module = node.child(DOTTED_NAME).map(dotted);
        prefix.extend(module.as_deref());
        if node.child(STAR).is_some() {
            self.table.star_imports.push((SmolStr::new(&prefix), node.range()));
        }
        prefix.extend(module.map(|_| '.'));

        for alias in node.children().filter(|it| it.kind() == IMPORT_ALIAS) {
            let Some(path) = alias.child(DOTTED_NAME) else { continue };
            let (name, imported) = match (alias.child(NAME), path.child(NAME)) {
                (Some(name), _) => (name, dotted(path)),
                (None, Some(first)) => (first, Name::normalize(first.text()).into()),
                (None, None) => continue,
            };
            self.future_annotations |= prefix == "__future__." && imported == "annotations";
            self.occur(name, Role::Import);
            self.table.imports.insert(name.range(), SmolStr::new(format!("{prefix}{imported}")));
        }
    }
}
