//! What a loose pattern need not mention, and keywords in any order.

use tdop::{Kind, TextRange};
use tdop_python::{
    SmolStr, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::Name,
};

use crate::{holes, syntax::COMPREHENSIONS};

/// The kinds of the children that a node of a pattern has.
pub(super) struct Mentioned(Vec<SyntaxKind>);

impl Mentioned {
    /// For a node that can have optional parts.
    pub(super) fn in_node(node: &SyntaxNode) -> Option<Self> {
        let has_options = COMPREHENSIONS.contains(node.kind())
            || matches!(
                node.kind(),
                FUNCTION_DEF
                    | CLASS_DEF
                    | IF_STMT
                    | FOR_STMT
                    | WHILE_STMT
                    | TRY_STMT
                    | WITH_STMT
                    | FOR_CLAUSE
                    | EXCEPT_CLAUSE
                    | WITH_ITEM
                    | PARAM
                    | IMPORT_ALIAS
            );
        has_options.then(|| Mentioned(node.children_with_tokens().map(|it| it.kind()).collect()))
    }

    /// The ranges of those of the `parts` of a node of the code that may stay unmatched.
    pub(super) fn optional(&self, parts: &[SyntaxElement]) -> Vec<TextRange> {
        let is_optional = |part: &SyntaxElement, previous: Option<SyntaxKind>| {
            let owner = part.parent().map_or(ERROR, |it| it.kind());
            let introduces = |kind| match kind {
                ARROW | AS_KW => !self.0.contains(&kind),
                COLON | EQ => owner == PARAM && !self.0.contains(&kind),
                _ => false,
            };

            match part.kind() {
                DECORATOR | ELIF_CLAUSE | EXCEPT_CLAUSE | IF_CLAUSE => true,
                FOR_CLAUSE => previous == Some(FOR_CLAUSE),
                kind @ (ASYNC_KW | TYPE_PARAM_LIST | ELSE_CLAUSE | FINALLY_CLAUSE) => {
                    !self.0.contains(&kind)
                }
                _ if owner == ARG_LIST => !self.0.contains(&ARG_LIST),
                kind => introduces(kind) || previous.is_some_and(introduces),
            }
        };

        let previous = std::iter::once(None).chain(parts.iter().map(|it| Some(it.kind())));
        let optional =
            parts.iter().zip(previous).filter(|(part, previous)| is_optional(part, *previous));
        optional.map(|(part, _)| part.text_range()).collect()
    }
}

/// The keywords that the arguments of a pattern name.
pub(crate) struct Keywords {
    names: Vec<SmolStr>,
    /// How many of them precede the last run, which takes the other keywords.
    before_run: usize,
}

impl Keywords {
    pub(crate) fn in_list(arguments: &SyntaxNode) -> Option<Self> {
        let mut names = Vec::new();
        let mut before_run = None;
        for argument in arguments.children().filter(|_| arguments.kind() == ARG_LIST) {
            if holes::is_run(&argument) {
                before_run = Some(names.len());
            }
            names.extend(keyword_of(&argument).filter(|it| !holes::is_hole(it)));
        }
        (!names.is_empty())
            .then(|| Keywords { before_run: before_run.unwrap_or(names.len()), names })
    }

    /// The arguments of the code, with its keywords in the order of the pattern.
    pub(crate) fn arrange(&self, mut arguments: Vec<SyntaxNode>) -> Vec<SyntaxNode> {
        arguments.sort_by_cached_key(|argument| {
            let position =
                keyword_of(argument).and_then(|name| self.names.iter().position(|it| *it == name));
            match position {
                Some(position) => 2 * position + 2,
                None if is_keyword(argument) => 2 * self.before_run + 1,
                None => 0,
            }
        });
        arguments
    }
}

pub(crate) fn is_keyword(argument: &SyntaxNode) -> bool {
    matches!(argument.kind(), KEYWORD_ARG | DOUBLE_STARRED)
}

fn keyword_of(argument: &SyntaxNode) -> Option<SmolStr> {
    let first = argument.children_with_tokens().find(|it| !it.kind().is_trivia())?;
    let name = first.into_token().filter(|_| argument.kind() == KEYWORD_ARG)?;
    Some(Name::normalize(name.text()))
}
