//! The full names of what is imported.

use rustc_hash::FxHashSet;
use tdop::AstNode;

use super::{
    Flow, Occurrence, Role, ScopeKind, Scopes,
    flow::Origin,
    table::{NameId, Table},
};
use crate::{SyntaxNode, ast::Expr};

impl Scopes {
    /// The full name, through imports, of a name or a chain of attributes: `numpy.array` for
    /// `np.array`, `.util.load` for a relative import, and `builtins.len` for `len`.
    ///
    /// It is `None` unless every binding that [may reach](Flow::sources) the first name is an import
    /// of the same thing, and no builtin may be meant instead.
    pub fn qualified_name(&self, expr: &Expr) -> Option<String> {
        let mut expr = expr.unparenthesized();
        let mut attributes = Vec::new();
        while let Expr::AttributeExpr(attribute) = &expr {
            attributes.push(attribute.name()?.id());
            expr = attribute.value()?.unparenthesized();
        }

        let Expr::NameExpr(first) = expr else { return None };
        let read = self.occurrence_at(first.range().start())?;
        let mut name = self.full_name_of(read, first.syntax())?;

        name.extend(attributes.iter().rev().flat_map(|attribute| [".", attribute]));
        Some(name)
    }

    fn full_name_of(&self, read: Occurrence<'_>, node: &SyntaxNode) -> Option<String> {
        let variable = read.variable();
        let may_be_builtin =
            matches!(variable.scope().kind(), ScopeKind::Module | ScopeKind::Class)
                && variable.has_builtin_name();
        if !matches!(read.role(), Role::Read | Role::Delete) {
            return None;
        }
        if !may_be_builtin && !self.is_ever_imported(self.table.symbol(variable.id()).name) {
            return None;
        }

        let summary = Flow::new(&self.table, &self.cache, node.ancestors().last()?).summary(read);
        match summary.origin {
            Origin::NoBinding if may_be_builtin => Some(format!("builtins.{}", variable.name())),
            Origin::Import(_) if may_be_builtin && summary.may_be_unbound => None,
            Origin::Import(binding) => self.table.imported(binding).map(str::to_owned),
            Origin::NoBinding | Origin::Other => None,
        }
    }

    fn is_ever_imported(&self, name: NameId) -> bool {
        self.imported_names.get_or_init(|| imported_names(&self.table)).contains(&name)
    }
}

fn imported_names(table: &Table) -> FxHashSet<NameId> {
    let imports = table.occurrences.iter().filter(|it| it.role == Role::Import);
    imports.map(|it| table.symbol(it.symbol).name).collect()
}
