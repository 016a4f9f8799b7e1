//! The walk that finds scopes and the names in them, in the order in which CPython does.

use tdop::{Diagnostic, TextRange};

use super::{
    Role, ScopeKind,
    table::{MODULE as MODULE_SCOPE, OccurrenceData, Region, ScopeData, ScopeId, SymbolId, Table},
};
use crate::{
    PythonVersion,
    SyntaxKind::*,
    SyntaxNode,
    ast::Name,
    cursor::{Cursor, expr_after},
};

pub(super) struct Collector {
    pub(super) table: Table,
    pub(super) scope: ScopeId,
    /// Whether annotations have scopes of their own, and whether those never run.
    pub(super) lazy_annotations: bool,
    pub(super) future_annotations: bool,
    /// Whether this is somewhere in a comprehension's iterable.
    in_iterable: bool,
    depth: usize,
}

pub(super) fn collect(root: &SyntaxNode, version: PythonVersion) -> Table {
    let mut collector = Collector::new(root.text_range(), version);
    collector.read_children(Cursor::new(root));
    collector.table
}

/// As if the file had nothing but `statement` and the headers of the classes around it.
pub(super) fn collect_part(
    statement: &SyntaxNode,
    version: PythonVersion,
    future_annotations: bool,
) -> Table {
    let classes: Vec<_> =
        statement.ancestors().skip(1).filter(|it| it.kind() == CLASS_DEF).collect();

    let mut collector = Collector::new(statement.text_range(), version);
    collector.future_annotations = future_annotations;
    collector.read_in_classes(statement, &classes);
    collector.table
}

impl Collector {
    fn new(range: TextRange, version: PythonVersion) -> Self {
        let mut table = Table::default();
        table.scopes.push(ScopeData {
            kind: ScopeKind::Module,
            range,
            parent: None,
            symbols: Vec::new(),
            private: None,
            is_inert: false,
        });

        // Real code has a name in about every 25 bytes, and a new one for a scope in about every 100.
        let len = usize::from(range.len());
        table.occurrences.reserve(len / 25);
        table.symbol_ids.reserve(len / 100);

        Collector {
            table,
            scope: MODULE_SCOPE,
            lazy_annotations: version.minor >= 14,
            future_annotations: false,
            in_iterable: false,
            depth: 0,
        }
    }

    #[inline]
    pub(super) fn read(&mut self, node: Cursor<'_>) {
        self.visit(node, Role::Read);
    }

    fn read_children(&mut self, node: Cursor<'_>) {
        node.children().filter(|child| child.is_node()).for_each(|child| self.read(child));
    }

    /// Visits `node`, whose names have `role` if it is a target.
    #[inline]
    fn visit(&mut self, node: Cursor<'_>, role: Role) {
        match node.kind() {
            NAME_EXPR => self.name_in(node, role),
            LITERAL_EXPR => {}
            _ => {
                self.depth += 1;
                if self.depth.is_multiple_of(16) {
                    tdop::with_stack(|| self.compound(node, role))
                } else {
                    self.compound(node, role)
                }
                self.depth -= 1;
            }
        }
    }

    fn compound(&mut self, node: Cursor<'_>, role: Role) {
        let role_after = |this: &mut Self, keyword, role| {
            node.fields().for_each(|(previous, child)| {
                this.visit(child, if previous == keyword { role } else { Role::Read })
            });
        };
        match node.kind() {
            PAREN_EXPR | TUPLE_EXPR | LIST_EXPR | STARRED_EXPR => {
                node.fields().for_each(|(_, child)| self.visit(child, role))
            }
            ASSIGN_STMT => {
                for (_, child) in node.fields() {
                    self.visit(
                        child,
                        if child.range().end() < node.range().end() {
                            Role::Assignment
                        } else {
                            Role::Read
                        },
                    );
                }
            }
            AUG_ASSIGN_STMT => role_after(self, EOF, Role::AugmentedAssignment),
            FOR_STMT => role_after(self, FOR_KW, Role::For),
            WITH_ITEM => role_after(self, AS_KW, Role::With),
            DEL_STMT => node.fields().for_each(|(_, child)| self.visit(child, Role::Delete)),
            ANN_ASSIGN_STMT => self.annotated_assignment(node),
            GLOBAL_STMT => node
                .children()
                .filter(|it| it.kind() == NAME)
                .for_each(|name| self.declare(name, Role::Global)),
            NONLOCAL_STMT => node
                .children()
                .filter(|it| it.kind() == NAME)
                .for_each(|name| self.declare(name, Role::Nonlocal)),
            EXCEPT_CLAUSE | CAPTURE_PATTERN | STAR_PATTERN | REST_PATTERN | AS_PATTERN => {
                let role = if node.kind() == EXCEPT_CLAUSE { Role::Except } else { Role::Pattern };
                for child in node.children() {
                    match child.kind() {
                        NAME => _ = self.occur(child, role),
                        _ if child.is_node() => self.read(child),
                        _ => {}
                    }
                }
            }
            NAMED_EXPR => self.walrus(node),
            LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR | GENERATOR_EXPR => {
                self.comprehension(node)
            }
            IMPORT_STMT | IMPORT_FROM_STMT => self.import(node),
            FUNCTION_DEF | LAMBDA_EXPR => self.function(node),
            CLASS_DEF => self.class(node),
            TYPE_ALIAS_STMT => self.type_alias(node),
            _ => self.read_children(node),
        }
    }

    /// Records the name token of `node`, if it has one.
    #[inline]
    pub(super) fn name_in(&mut self, node: Cursor<'_>, role: Role) {
        let Some(name) = node.child(NAME) else { return };
        self.occur(name, role);
        if name.text() == "super"
            && role == Role::Read
            && !matches!(self.kind(), ScopeKind::Module | ScopeKind::Class)
        {
            let class = self.table.intern("__class__");
            let symbol = self.table.find_or_add(self.scope, class);
            self.table.symbol_mut(symbol).add(Role::Read);
        }
    }

    #[inline]
    pub(super) fn occur(&mut self, name: Cursor<'_>, role: Role) -> SymbolId {
        let symbol = self.symbol_for(name);
        self.table.symbol_mut(symbol).add(role);
        self.table.occurrences.push(OccurrenceData { range: name.range(), symbol, role });
        symbol
    }

    #[inline]
    fn symbol_for(&mut self, name: Cursor<'_>) -> SymbolId {
        let normal = (!name.text().is_ascii()).then(|| Name::normalize(name.text()));
        let text = normal.as_deref().unwrap_or(name.text());
        let name =
            self.table.intern(self.table.mangle(self.scope, text).as_deref().unwrap_or(text));
        self.table.find_or_add(self.scope, name)
    }

    pub(super) fn kind(&self) -> ScopeKind {
        self.table.scope(self.scope).kind
    }

    /// Opens a scope for `range`, in which `inside` then runs.
    pub(super) fn in_scope(
        &mut self,
        kind: ScopeKind,
        range: TextRange,
        inside: impl FnOnce(&mut Self),
    ) {
        let (outer, parent) = (self.scope, self.table.scope(self.scope));
        let (private, is_inert) = (parent.private.clone(), parent.is_inert);
        self.scope = self.table.scopes.len() as ScopeId;
        self.table.scopes.push(ScopeData {
            kind,
            range,
            parent: Some(outer),
            symbols: Vec::new(),
            private,
            is_inert,
        });
        inside(self);
        self.scope = outer;
    }

    /// Says that names in `range` are looked up in the current scope.
    pub(super) fn claim(&mut self, range: TextRange) {
        self.table.regions.push(Region { range, scope: self.scope, outer: None });
    }

    fn error(&mut self, code: &'static str, name: Cursor<'_>, problem: &str) {
        self.table.errors.push(Diagnostic::error(
            code,
            name.range(),
            format!("`{}` {problem}", name.text()),
        ));
    }

    fn declare(&mut self, name: Cursor<'_>, role: Role) {
        let (id, word) =
            (self.symbol_for(name), if role == Role::Global { "global" } else { "nonlocal" });
        let symbol = self.table.symbol_mut(id);
        let problem = match () {
            _ if symbol.has(Role::Parameter) => {
                Some(format!("is a parameter, so it cannot be {word}"))
            }
            _ if symbol.has(Role::Read) => Some(format!("is used before its `{word}` declaration")),
            _ if symbol.is_bound_besides(&[Role::Import]) => {
                Some(format!("is bound before its `{word}` declaration"))
            }
            _ => None,
        };
        if symbol.declaration.is_empty() {
            symbol.declaration = name.range();
        }
        problem.into_iter().for_each(|problem| self.error("invalid-declaration", name, &problem));
        self.occur(name, role);
    }

    fn annotated_assignment(&mut self, node: Cursor<'_>) {
        let has_value = node.child(EQ).is_some();
        for (previous, child) in node.fields() {
            match previous {
                COLON => self.annotation(child, self.kind() == ScopeKind::Function),
                EQ => self.read(child),
                _ if let Some(name) = child.child(NAME).filter(|_| child.kind() == NAME_EXPR) => {
                    let symbol = self
                        .occur(name, if has_value { Role::Assignment } else { Role::Annotation });
                    let symbol = self.table.symbol(symbol);
                    if self.scope != MODULE_SCOPE
                        && (symbol.has(Role::Global) || symbol.has(Role::Nonlocal))
                    {
                        self.error(
                            "invalid-declaration",
                            name,
                            "is global or nonlocal, so it cannot be annotated",
                        );
                    }
                }
                // `(name): int` neither binds nor reads the name.
                _ if !has_value && is_grouped_name(child) => {}
                _ => self.visit(child, Role::Assignment),
            }
        }
    }

    fn comprehension(&mut self, node: Cursor<'_>) {
        let clauses = || node.children().filter(|child| child.kind() == FOR_CLAUSE);
        let first_iterable = clauses().next().and_then(|clause| expr_after(clause, IN_KW));
        if let Some(iterable) = first_iterable {
            self.iterable(iterable);
            self.claim(iterable.range());
        }
        self.in_scope(ScopeKind::Comprehension, node.range(), |this| {
            this.claim(node.range());
            for (previous, child) in clauses().flat_map(Cursor::fields) {
                match previous {
                    FOR_KW => this.comprehension_target(child),
                    IN_KW if first_iterable.is_some_and(|it| it.range() == child.range()) => {}
                    IN_KW => this.iterable(child),
                    _ => this.read(child),
                }
            }
            node.fields()
                .filter(|(_, child)| child.kind() != FOR_CLAUSE)
                .for_each(|(_, child)| this.read(child));
        });
    }

    fn iterable(&mut self, node: Cursor<'_>) {
        let outer = std::mem::replace(&mut self.in_iterable, true);
        self.read(node);
        self.in_iterable = outer;
    }

    fn comprehension_target(&mut self, target: Cursor<'_>) {
        let first = self.table.occurrences.len();
        self.visit(target, Role::For);
        for occurrence in &self.table.occurrences[first..] {
            let symbol = self.table.symbol(occurrence.symbol);
            if symbol.scope == self.scope && symbol.has(Role::Walrus) {
                let message = "a comprehension's loop cannot rebind the target of a `:=`";
                self.table.errors.push(Diagnostic::error(
                    "invalid-walrus",
                    occurrence.range,
                    message,
                ));
            }
        }
    }

    /// In a comprehension, `:=` binds in the scope around it.
    fn walrus(&mut self, node: Cursor<'_>) {
        for (previous, child) in node.fields() {
            let Some(name) =
                child.child(NAME).filter(|_| previous == EOF && child.kind() == NAME_EXPR)
            else {
                self.read(child);
                continue;
            };
            let symbol = self.occur(name, Role::Walrus);
            if self.in_iterable {
                self.error(
                    "invalid-walrus",
                    name,
                    "cannot be bound with `:=` in a comprehension's iterable",
                );
            } else if self.kind() == ScopeKind::Comprehension {
                self.bind_outside_comprehensions(symbol, name);
            }
        }
    }

    fn bind_outside_comprehensions(&mut self, symbol: SymbolId, name: Cursor<'_>) {
        let (table, id) = (&self.table, self.table.symbol(symbol).name);
        let is_passed = |&scope: &ScopeId| {
            matches!(table.scope(scope).kind, ScopeKind::Comprehension | ScopeKind::Annotation)
        };
        let is_loop_variable =
            |scope| table.find(scope, id).is_some_and(|it| table.symbol(it).has(Role::For));
        if table.outward(self.scope).take_while(is_passed).any(is_loop_variable) {
            return self.error(
                "invalid-walrus",
                name,
                "is a comprehension's own variable, so `:=` cannot rebind it",
            );
        }
        let owner =
            table.outward(self.scope).find(|scope| !is_passed(scope)).unwrap_or(MODULE_SCOPE);
        let outer = self.table.find_or_add(owner, id);
        let is_global = owner == MODULE_SCOPE || self.table.symbol(outer).has(Role::Global);
        if owner != MODULE_SCOPE {
            self.table.symbol_mut(outer).add(Role::Walrus);
        }
        self.table.symbol_mut(symbol).add(if is_global { Role::Global } else { Role::Nonlocal });
    }
}

fn is_grouped_name(node: Cursor<'_>) -> bool {
    let inward = std::iter::successors(Some(node), |&it| {
        expr_after(it, L_PAREN).filter(|_| it.kind() == PAREN_EXPR)
    });
    inward.last().is_some_and(|it| it.kind() == NAME_EXPR)
}
