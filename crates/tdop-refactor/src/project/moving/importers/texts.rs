//! The old name in strings and in files of settings.

use tdop::{AstNode, Diagnostic, TextEdit, TextRange};
use tdop_python::{SyntaxKind::*, ast, scopes::MentionKind};

use super::Redirect;
use crate::{
    Editor,
    project::{moving::Relocation, strings::string_at},
    words::words,
};

impl Redirect<'_, '_> {
    /// A package's `__all__` may list a module that it does not import itself.
    pub(super) fn redirect_exports(&self, editor: &mut Editor) -> crate::Result<()> {
        let Relocation { old, new, .. } = self.relocation;

        for range in self.unbound_exports() {
            match self.file.node_at(range).filter(|it| it.kind() == STRING_EXPR) {
                Some(entry) if old.module != new.module => editor.remove_node(&entry)?,
                _ => editor.edit(range, &*new.name),
            }
        }
        Ok(())
    }

    fn unbound_exports(&self) -> Vec<TextRange> {
        let Relocation { old, is_module, .. } = self.relocation;
        if !is_module || self.file.module() != old.module || !self.file.is_python() {
            return Vec::new();
        }

        let exports = self.file.mentions().into_iter().filter(|it| it.kind == MentionKind::Export);
        exports
            .filter(|it| it.name == old.name && it.variable.is_none())
            .map(|it| it.range)
            .collect()
    }

    /// The whole old name in strings. A name without a dot must be followed by a member.
    pub(super) fn strings(&self) -> impl Iterator<Item = TextEdit> {
        let Relocation { old, old_dotted, new_dotted, is_module, .. } = self.relocation;
        let text = self.file.text();
        let with_colon =
            |dotted: &str| dotted.rsplit_once('.').map(|(module, name)| format!("{module}:{name}"));

        let has_member = |range: TextRange| {
            let rest = text[range.end().into()..].strip_prefix(['.', ':']).unwrap_or_default();
            let name =
                rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            !name.is_empty() && self.workspace.member(&old.module.child(&old.name), name).is_some()
        };
        let counts = |range: &TextRange| {
            !text[..range.start().into()].ends_with('.')
                && (old_dotted.contains('.') || has_member(*range))
                && (!self.file.is_python() || string_at(self.file, *range).is_some())
        };

        let entry_point = with_colon(old_dotted).zip(with_colon(new_dotted)).filter(|_| !is_module);
        let mut edits = Vec::new();
        for (old, new) in
            entry_point.into_iter().chain([(old_dotted.to_string(), new_dotted.to_string())])
        {
            edits.extend(words(text, &old).filter(counts).map(|it| TextEdit::replace(it, &new)));
        }

        edits.sort_by_key(|it| it.range().start());
        edits.into_iter()
    }

    pub(super) fn settings(&self) -> String {
        let text = self.file.text();
        TextEdit::apply_all(text, &self.strings().collect::<Vec<_>>())
            .unwrap_or_else(|_| text.to_owned())
    }

    /// What may name the old place in a way that is not followed.
    pub(in crate::project::moving) fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = self.relative_strings();
        if !self.file.is_python() {
            return warnings;
        }

        warnings.extend(self.computed_imports());

        let own = self.file.module();
        let has_new_folder = self.relocation.moved(&own) != own
            && self.relocation.old.module != self.relocation.new.module;
        if has_new_folder {
            let places =
                ["__file__", "__package__"].into_iter().flat_map(|it| self.file.tokens_of(it));
            warnings.extend(places.map(|it| {
                let message = format!("`{it}` now tells of another folder");
                Diagnostic::warning("moved-file", it.text_range(), message)
            }));
        }

        if let Some(error) = self.file.analysis().parse().diagnostics().first() {
            let message = "an import may have been missed, since the file has a syntax error here";
            warnings.push(Diagnostic::warning("broken-file", error.range(), message));
        }
        warnings
    }

    /// `import_module(f"package.{name}")`, where the module moves or is in one that does.
    fn computed_imports(&self) -> Vec<Diagnostic> {
        let Relocation { old_dotted, is_module, .. } = self.relocation;
        let may_reach_it = |call: &ast::CallExpr| {
            let Some(name) = call.args().next().map(|it| it.to_string()) else { return false };
            let start = name.split(['"', '\'']).nth(1).unwrap_or_default();
            let package = start.split(['{', '%']).next().and_then(|it| it.strip_suffix('.'));

            // A dotted name that is there whole has been replaced.
            package.is_some_and(|it| match old_dotted.strip_prefix(it) {
                Some(rest) => rest.starts_with('.') || rest.is_empty() && !it.contains('.'),
                None => false,
            })
        };

        let callees = self.file.tokens_of("import_module").into_iter().filter(|_| *is_module);
        let calls = callees.filter_map(|it| ast::CallExpr::cast(it.parent()?.parent()?));
        let message = format!("this may import `{old_dotted}` by its old name");
        calls
            .filter(may_reach_it)
            .map(|it| Diagnostic::warning("old-name-in-text", it.range(), &message))
            .collect()
    }

    /// Strings such as `"old"` and `".old"`, which may be given to `import_module`.
    fn relative_strings(&self) -> Vec<Diagnostic> {
        let Relocation { old, is_module, .. } = self.relocation;
        let text = self.file.text();
        let is_whole_string = |range: &TextRange| {
            let before = text[..range.start().into()].trim_end_matches('.');
            before.ends_with(['"', '\'']) && text[range.end().into()..].starts_with(['"', '\''])
        };

        let mut strings: Vec<_> =
            words(text, &old.name).filter(|it| *is_module && is_whole_string(it)).collect();
        if !strings.is_empty() && self.file.is_python() {
            let followed: Vec<_> = self.file.mentions().into_iter().map(|it| it.range).collect();
            strings
                .retain(|it| followed.binary_search_by_key(&it.start(), |it| it.start()).is_err());
        }

        let message = format!("this string still says `{}`", old.name);
        strings
            .into_iter()
            .map(|it| Diagnostic::warning("old-name-in-text", it, &message))
            .collect()
    }
}
