//! The keywords that an argument list passes.

use tdop::{AstNode, TextRange, TextSize};
use tdop_python::{
    SmolStr,
    ast::{self, Arg, DictItem, Expr},
};

use super::file::{File, string_value};

#[derive(Default)]
pub(super) struct Arguments {
    /// How many positional arguments there are at least.
    pub(super) positional: usize,
    /// With those in `**{"a": 1}` and `**dict(a=1)`.
    pub(super) keywords: Vec<Keyword>,
    /// The expressions that may give any other keyword, such as the `options` of `**options`.
    pub(super) unknown: Vec<Expr>,
}

pub(super) struct Keyword {
    pub(super) name: SmolStr,
    /// The range of the name, inside any quotes.
    pub(super) range: TextRange,
}

impl Arguments {
    pub(super) fn of(file: &File<'_>, list: &ast::ArgList) -> Self {
        let mut arguments = Arguments::default();
        for argument in list.args() {
            match argument {
                Arg::Expr(Expr::StarredExpr(_)) => {}
                Arg::Expr(_) => arguments.positional += 1,
                named => arguments.add(file, named),
            }
        }
        arguments
    }

    pub(super) fn keyword(&self, name: &str) -> Option<&Keyword> {
        self.keywords.iter().find(|it| it.name == name)
    }

    /// A positional argument here is one of `dict`: a mapping.
    fn add(&mut self, file: &File<'_>, argument: Arg) {
        match argument {
            Arg::KeywordArg(keyword) => {
                self.keywords
                    .extend(keyword.name().map(|it| Keyword { name: it.id(), range: it.range() }));
            }
            Arg::DoubleStarred(spread) => self.add_mapping(file, spread.value()),
            other => self.add_mapping(file, Expr::cast(other.syntax().clone())),
        }
    }

    fn add_mapping(&mut self, file: &File<'_>, mapping: Option<Expr>) {
        let Some(mapping) = mapping else { return };

        tdop::with_stack(|| match mapping.unparenthesized() {
            Expr::DictExpr(display) => display.items().for_each(|item| self.add_item(file, item)),
            Expr::CallExpr(call) if is_dict_call(file, &call) => {
                call.arg_list().iter().flat_map(|it| it.args()).for_each(|it| self.add(file, it));
            }
            other => self.unknown.push(other),
        });
    }

    fn add_item(&mut self, file: &File<'_>, item: DictItem) {
        if let DictItem::DoubleStarred(spread) = item {
            return self.add_mapping(file, spread.value());
        }

        let key = ast::KeyValue::cast(item.syntax().clone()).and_then(|it| it.key());
        match key.as_ref().and_then(keyword_in_key) {
            Some(keyword) => self.keywords.push(keyword),
            None => self.unknown.extend(key),
        }
    }
}

pub(super) fn is_dict_call(file: &File<'_>, call: &ast::CallExpr) -> bool {
    call.callee().and_then(|it| file.scopes.qualified_name(&it)).as_deref() == Some("builtins.dict")
}

/// The key of a dictionary, if it is a string that is spelled plainly.
pub(super) fn keyword_in_key(key: &Expr) -> Option<Keyword> {
    let name = string_value(key.syntax())?;
    let source = key.syntax().to_string();

    let before_quotes = source.trim_end_matches(['\'', '"']);
    let prefix = before_quotes.strip_suffix(&name)?;
    let start = key.range().start() + TextSize::of(prefix);
    Some(Keyword { range: TextRange::at(start, TextSize::of(&name)), name: name.into() })
}
