//! Adding and removing the elements of comma-separated lists.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{self, Expr},
    layout,
};

use super::{
    Change, Changes, Editor,
    pieces::{Piece, is_changed, tidy_blanks, with_commas},
};
use crate::{Code, Error, Result};

/// Whether `node` is an element of a comma-separated list.
pub(crate) fn is_element(node: &SyntaxNode) -> bool {
    node.parent().is_some_and(|list| match list.kind() {
        IMPORT_FROM_STMT => node.kind() == IMPORT_ALIAS,
        WITH_STMT => node.kind() == WITH_ITEM,
        CLASS_PATTERN => node.index() > 0,
        kind => is_list(kind),
    })
}

fn is_list(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        ARG_LIST
            | PARAM_LIST
            | TYPE_PARAM_LIST
            | TUPLE_EXPR
            | LIST_EXPR
            | SET_EXPR
            | DICT_EXPR
            | IMPORT_STMT
            | IMPORT_FROM_STMT
            | WITH_STMT
            | DEL_STMT
            | SEQUENCE_PATTERN
            | MAPPING_PATTERN
            | CLASS_PATTERN
    )
}

impl Editor {
    pub(super) fn append_element(&mut self, container: &SyntaxNode, new: Code) -> Result<()> {
        let list = match container.kind() {
            CALL_EXPR | CLASS_DEF | FUNCTION_DEF | LAMBDA_EXPR => container
                .children()
                .find(|it| matches!(it.kind(), ARG_LIST | PARAM_LIST))
                .unwrap_or(container.clone()),
            kind if is_list(kind) => container.clone(),
            _ => {
                return Err(Error::misfit(
                    container.text_range(),
                    "this is neither a block nor a list",
                ));
            }
        };
        let is_positional = new.as_expr().is_some();
        let must_follow = |it: &SyntaxNode| match it.kind() {
            KEYWORD_ARG | DOUBLE_STARRED => is_positional,
            _ => {
                it.kind() == PARAM && tree::first_token(it).is_some_and(|it| it.kind() == STAR_STAR)
            }
        };
        let elements = || list.children().filter(is_element);
        match (elements().find(must_follow), elements().last()) {
            (Some(next), _) => self.change(&next)?.before.push(new),
            (None, Some(last)) => self.change(&last)?.after.push(new),
            (None, None) => self.changes.entry(list).or_default().filling.push(new),
        }
        Ok(())
    }

    pub(super) fn resolve_list(&mut self, list: &SyntaxNode, mut changes: Changes) -> Result<()> {
        if !changes.filling.is_empty() {
            return self.fill_list(list, &changes.filling);
        }
        let old: Vec<_> = list.children().filter(is_element).collect();
        let mut pieces = self.pieces(list, &mut changes);
        let count: usize = pieces.iter().filter(|it| !it.dead).map(|it| it.elements).sum();
        if count == 0 && self.remove_emptied(list)? {
            return Ok(());
        }
        let mut after_last =
            old.last().into_iter().flat_map(|it| it.siblings_with_tokens(tdop::Direction::Next));
        let had_trailing_comma = after_last.any(|it| it.kind() == COMMA);
        let is_tuple = list.kind() == TUPLE_EXPR
            || list.kind() == SEQUENCE_PATTERN && pieces[0].kind != L_BRACKET;
        let comma_was_needed =
            is_tuple && old.len() == 1 && pieces.iter().all(|it| it.kind != NEWLINE);
        pieces =
            with_commas(pieces, had_trailing_comma && !comma_was_needed || is_tuple && count == 1);
        tidy_blanks(&mut pieces);
        if let [only] = &old[..]
            && let Some(generator) = ast::GeneratorExpr::cast(only.clone())
            && generator.l_paren_token().is_none()
            && count > 1
            && let Some(at) = pieces.iter().position(|it| it.range == generator.range() && !it.dead)
        {
            pieces.insert(at + 1, Piece::new(R_PAREN, generator.range().end(), ")"));
            pieces.insert(at, Piece::new(L_PAREN, generator.range().start(), "("));
        }
        for run in
            pieces.chunk_by(|a, b| is_changed(a) == is_changed(b)).filter(|run| is_changed(&run[0]))
        {
            let text: String =
                run.iter().filter(|it| !it.dead).map(|it| it.text.as_str()).collect();
            self.edit(run[0].range.cover(run[run.len() - 1].range), text);
        }
        Ok(())
    }

    /// The children of `list` with the new elements among them, and without regard to commas.
    fn pieces(&self, list: &SyntaxNode, changes: &mut Changes) -> Vec<Piece> {
        let (mut pieces, mut waiting) = (Vec::<Piece>::new(), Vec::new());
        let indent = layout::indentation(list);
        for child in list.children_with_tokens() {
            let (range, element) =
                (child.text_range(), child.as_node().filter(|it| is_element(it)));
            // What follows an element goes after its comma, and after its comment if it gets a line.
            let gets_line = waiting.first().is_some_and(|it: &Piece| it.kind == NEWLINE);
            let mut ahead =
                std::iter::successors(Some(child.clone()), |it| it.next_sibling_or_token());
            if !waiting.is_empty()
                && !ahead
                    .find(|it| it.kind() != WHITESPACE)
                    .is_some_and(|it| it.kind() == COMMA || gets_line && it.kind() == COMMENT)
            {
                pieces.extend(
                    waiting
                        .drain(..)
                        .map(|it| Piece { range: TextRange::empty(range.start()), ..it }),
                );
            }
            let mut own = Piece {
                range,
                elements: element.is_some().into(),
                ..Piece::new(child.kind(), range.start(), "")
            };
            let Some((element, Change { before, instead, after })) =
                element.zip(changes.children.remove(&child.index()))
            else {
                pieces.push(own);
                continue;
            };
            let separator = |at| match tree::first_token(element)
                .filter(layout::is_first_on_line)
                .filter(|_| element.index() > 0)
            {
                Some(_) => Piece::new(
                    NEWLINE,
                    at,
                    format!(
                        "{}{}",
                        self.style().line_end,
                        &self.text()[TextRange::new(self.line_start(range.start()), range.start())]
                    ),
                ),
                None => Piece::new(WHITESPACE, at, " "),
            };
            let new = |code: &Code, at| Piece {
                elements: code.nodes().len(),
                ..Piece::new(ERROR, at, self.element_text(code, &indent))
            };
            let lead = layout::leading_comments(element)
                .first()
                .map_or(range.start(), |it| it.text_range().start());
            let index = pieces.partition_point(|it| {
                it.range.start() < lead || it.range.is_empty() && it.range.start() == lead
            });
            pieces.splice(
                index..index,
                before.iter().flat_map(|code| [new(code, lead), separator(lead)]),
            );
            own.dead = instead.is_some();
            pieces.push(own);
            pieces.extend(
                instead
                    .iter()
                    .flatten()
                    .filter(|code| !code.nodes().is_empty())
                    .map(|code| new(code, range.end())),
            );
            waiting.extend(
                after.iter().flat_map(|code| [separator(range.end()), new(code, range.end())]),
            );
        }
        pieces.extend(
            waiting
                .into_iter()
                .map(|it| Piece { range: TextRange::empty(list.text_range().end()), ..it }),
        );
        pieces
    }

    fn element_text(&self, code: &Code, indent: &str) -> String {
        let mut text = code.render(indent, self.style());
        if code.tokens().last().is_some_and(|it| it.kind() == COMMENT) {
            text = format!("{text}{}{indent}", self.style().line_end);
        }
        match code.as_expr() {
            Some(Expr::TupleExpr(it)) if it.l_paren_token().is_none() => format!("({text})"),
            Some(Expr::GeneratorExpr(it)) if it.l_paren_token().is_none() => format!("({text})"),
            Some(Expr::YieldExpr(_)) => format!("({text})"),
            _ => text,
        }
    }

    /// Deals with the lists that cannot be empty. False if this one can.
    fn remove_emptied(&mut self, list: &SyntaxNode) -> Result<bool> {
        let comments = || {
            list.children_with_tokens().filter(|it| it.kind() == COMMENT).map(|it| it.to_string())
        };
        let is_bare = || list.first_child_or_token().is_some_and(|it| it.as_node().is_some());
        match list.kind() {
            IMPORT_STMT | IMPORT_FROM_STMT | DEL_STMT => {
                let kept = Code::statements(&comments().collect::<Vec<_>>().join("\n"), "")?;
                self.take(list, [kept].into_iter().filter(|it| !it.range().is_empty()).collect())?;
            }
            SET_EXPR if comments().next().is_none() => self.edit(list.text_range(), "set()"),
            SET_EXPR | WITH_STMT => {
                return Err(Error::misfit(
                    list.text_range(),
                    "this cannot be left without elements",
                ));
            }
            TYPE_PARAM_LIST => self.edit(list.text_range(), ""),
            PARAM_LIST if is_bare() => {
                let blank = list.prev_sibling_or_token().filter(|it| it.kind() == WHITESPACE);
                self.edit(
                    blank.map_or(list.text_range(), |it| it.text_range().cover(list.text_range())),
                    "",
                );
            }
            TUPLE_EXPR | SEQUENCE_PATTERN if is_bare() => self.edit(list.text_range(), "()"),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Puts the first elements into an empty list, or into a class or a lambda that has none.
    fn fill_list(&mut self, list: &SyntaxNode, codes: &[Code]) -> Result<()> {
        let indent = layout::indentation(list);
        let text = codes
            .iter()
            .map(|code| self.element_text(code, &indent))
            .collect::<Vec<_>>()
            .join(", ");
        let child = |kinds: &[SyntaxKind]| {
            list.children_with_tokens()
                .filter(|it| kinds.contains(&it.kind()))
                .last()
                .map(|it| it.text_range())
        };
        let (anchor, text) = match list.kind() {
            CLASS_DEF => (child(&[NAME, TYPE_PARAM_LIST]), format!("({text})")),
            LAMBDA_EXPR => (child(&[LAMBDA_KW]), format!(" {text}")),
            TUPLE_EXPR if codes.iter().map(|it| it.nodes().len()).sum::<usize>() == 1 => {
                (child(&[L_PAREN]), text + ",")
            }
            _ => (child(&[L_PAREN, L_BRACKET, L_BRACE]), text),
        };
        let anchor = anchor
            .ok_or_else(|| Error::misfit(list.text_range(), "nothing can be added to this list"))?;
        self.edit(TextRange::empty(anchor.end()), text);
        Ok(())
    }
}
