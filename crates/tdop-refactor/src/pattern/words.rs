//! The words that every match must have, which rule out most code at the speed of a text search.

use tdop::{AstNode, Kind, TextSize, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Name},
};

use super::hooks::dotted_name;
use crate::{Analysis, holes};

#[derive(Debug, Clone)]
pub(super) struct Words {
    /// The names of the pattern, each with its dots.
    names: Vec<String>,
    /// The longest keyword or last part of a name, which is likely to be the rarest.
    anchor: Option<String>,
}

impl Words {
    pub(super) fn new(roots: &[SyntaxNode]) -> Self {
        let tokens: Vec<_> = roots.iter().flat_map(tree::tokens).collect();
        let name = |token: &SyntaxToken| {
            let chain = token.parent_ancestors().map_while(|it| dotted_name(&it)).last();
            chain.unwrap_or_else(|| Name::normalize(token.text()).to_string())
        };
        let names: Vec<_> = tokens
            .iter()
            .filter(|it| it.kind() == NAME && !holes::is_hole(it.text()))
            .map(name)
            .collect();

        let keywords = tokens
            .iter()
            .filter_map(|it| it.kind().text())
            .filter(|it| it.starts_with(char::is_lowercase));
        let last_parts =
            names.iter().filter_map(|it| it.rsplit('.').next()).filter(|it| it.is_ascii());
        let anchor =
            last_parts.max_by_key(|it| it.len()).or_else(|| keywords.max_by_key(|it| it.len()));

        Words { anchor: anchor.map(str::to_owned), names }
    }

    pub(super) fn may_be_in(&self, text: &str, is_qualified: bool) -> bool {
        // After a star import, the last part of a name may be all that the file has of it.
        let may_star_import =
            || is_qualified && (text.contains("import *") || text.contains("import*"));
        let has = |word: &str| word == "builtins" || text.contains(word);
        let has_name = |name: &String| {
            name.rsplit('.').take(1).all(has) && (name.split('.').all(has) || may_star_import())
        };

        let has_all = self.names.iter().all(has_name);
        has_all
            || may_disguise_a_name(text)
            || !text.is_ascii() && self.names.iter().any(|it| !it.is_ascii())
    }

    /// Tokens of which every match has one, if the pattern has such a word.
    pub(super) fn anchors(&self, file: &Analysis) -> Option<Vec<SyntaxToken>> {
        let anchor = self.anchor.as_ref().filter(|_| !may_disguise_a_name(file.text()))?;
        let spelled = |word: &str| tokens_spelled(word, &file.parse().syntax(), file.text());
        let mut tokens = spelled(anchor);

        let alias_of =
            |token: &SyntaxToken| ast::ImportAlias::cast(token.parent()?.parent()?)?.alias();
        let mut aliases: Vec<_> =
            tokens.iter().filter_map(alias_of).map(|it| it.text().to_owned()).collect();
        aliases.sort();
        aliases.dedup();

        tokens.extend(aliases.iter().flat_map(|it| spelled(it)));
        Some(tokens)
    }
}

pub(crate) fn tokens_spelled(word: &str, root: &SyntaxNode, text: &str) -> Vec<SyntaxToken> {
    let is_in_word = |c: char| c.is_alphabetic() || c == '_';
    let is_whole = |start: &usize| !text[start + word.len()..].starts_with(is_in_word);
    let token_at = |start: usize| tree::token_containing(root, TextSize::try_from(start).ok()?);

    let starts = crate::words::starts(text, word);
    starts.filter(is_whole).filter_map(token_at).filter(|it| it.text() == word).collect()
}

/// Whether `text` has a letter that is not ASCII, but in a name is the same as one that is.
fn may_disguise_a_name(text: &str) -> bool {
    let is_disguise = |c: char| {
        !c.is_ascii()
            && Name::normalize(c.encode_utf8(&mut [0; 4]))
                .contains(|it: char| it.is_ascii_alphanumeric() || it == '_')
    };
    !text.is_ascii()
        && text.lines().filter(|it| !it.is_ascii()).flat_map(str::chars).any(is_disguise)
}
