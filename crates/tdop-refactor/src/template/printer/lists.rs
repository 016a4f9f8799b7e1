//! Writing the lists and comprehensions of a template in the layout of the matched code's.

use tdop::TextRange;
use tdop_python::{SyntaxKind::*, SyntaxNode};

use super::{Piece, Printer};
use crate::{
    Error, Result,
    draft::Draft,
    fit,
    list::{Brackets, List, Relayout},
    pattern, syntax,
    template::outline::{Form, PartId},
};

/// An element of the list that is being written.
#[derive(Default)]
struct Element {
    text: Draft,
    /// The element of the file that it is or replaces.
    old: Option<SyntaxNode>,
    /// Its index in the template's list, unless it is in the middle of a run.
    index: Option<usize>,
}

/// The list of the pattern that a template's list takes after, and the one that that has matched.
#[derive(Clone, Copy)]
struct Twin<'t> {
    pattern: &'t List,
    code: &'t List,
}

impl Twin<'_> {
    /// Whether `template` is the same sort of list as the code, with the pattern's brackets.
    fn agrees_on_brackets_with(&self, template: &List) -> bool {
        let opener = |list: &List| list.brackets.as_ref().map(|it| it.open.kind());
        let is_same_sort = self.code.node.kind() == template.node.kind()
            || self.pattern.node.kind() == template.node.kind();
        is_same_sort && opener(self.pattern) == opener(template)
    }
}

impl<'p> Printer<'p> {
    pub(super) fn list(&mut self, id: PartId, list: &List, indent: &str) -> Result<Draft> {
        let mut elements = self.elements(id, list, indent)?;
        if self.matched.has_any_order && is_call(list) {
            restore_keyword_order(&mut elements);
        }
        if elements.is_empty()
            && let Some(text) = self.emptied(id, list)?
        {
            return Ok(text);
        }

        let twin = self.twin_list(id, list);
        let has_trailing_comma = self.has_trailing_comma(id, list, twin, &elements);
        let gaps = match twin {
            Some(twin) => self.gaps_of_code(twin.code, &elements, has_trailing_comma),
            None => self.gaps_of_template(id, list, &elements, has_trailing_comma, indent),
        };

        let count = elements.len();
        let mut text = Draft::default();
        let mut texts = elements.into_iter().map(|it| it.text);
        for gap in gaps {
            text.push(gap);
            text.push(texts.next().unwrap_or_default());
        }
        Ok(self.in_list_brackets(id, list, twin, count, text))
    }

    fn elements(&mut self, id: PartId, list: &List, indent: &str) -> Result<Vec<Element>> {
        let mut elements = Vec::new();
        for (index, &child) in self.template[id].children.iter().enumerate() {
            match self.template.hole(child) {
                Some(hole) if hole.is_run() => {
                    let pieces = self.pieces(child, hole)?;
                    let is_alone = pieces.len() == 1 && list.elements.len() == 1 && is_call(list);
                    let start = elements.len();

                    elements
                        .extend(pieces.iter().map(|it| self.element_of_run(it, is_alone, indent)));
                    if let Some(first) = elements.get_mut(start) {
                        first.index = Some(index);
                    }
                }
                _ => elements.push(self.element(child, index, indent)?),
            }
        }
        Ok(elements)
    }

    fn element(&mut self, id: PartId, index: usize, indent: &str) -> Result<Element> {
        let source = match self.template.hole(id) {
            Some(hole) => self.source_of(id, hole),
            None => self.alignment.slot(id),
        };
        let old = source.and_then(|it| self.matched.code.node(it)).cloned();

        let mut text = self.part(id, indent)?;
        if let Some(old) = old.as_ref().filter(|it| syntax::is_element(it)) {
            text = text.replacing(old.text_range().start());
        }
        Ok(Element { text, old, index: Some(index) })
    }

    fn element_of_run(&self, piece: &Piece, is_only_argument: bool, indent: &str) -> Element {
        let is_generator = matches!(piece.code.nodes(), [only] if only.kind() == GENERATOR_EXPR);
        let text = match is_generator && is_only_argument {
            true => piece.code.render(indent, self.file),
            false => fit::as_elements(&piece.code, indent, self.file),
        };
        Element { text, old: piece.old.first().cloned(), index: None }
    }

    /// The text of a list without elements, where that is not just its brackets.
    fn emptied(&self, id: PartId, list: &List) -> Result<Option<Draft>> {
        let run = self.template[id].children.first().and_then(|&it| self.template.hole(it));
        let was_dictionary =
            self.twin_list(id, list).is_some_and(|it| it.code.node.kind() == DICT_EXPR);

        Ok(match (list.node.kind(), run) {
            (SET_EXPR, _) if was_dictionary => None,
            (SET_EXPR, Some(run)) => Some(self.fillings.empty_braces(run).ok_or_else(|| {
                let why = "it is empty, and `{}` may mean a set or a dictionary";
                Error::InvalidCode(format!("`{}` cannot be filled: {why}", run))
            })?),
            (TUPLE_EXPR | SEQUENCE_PATTERN, _) if list.brackets.is_none() => Some("()".into()),
            (SUBSCRIPT_EXPR, _) => Some("[()]".into()),
            (TYPE_PARAM_LIST | IMPORT_STMT | IMPORT_FROM_STMT | DEL_STMT, _) => {
                Some(Draft::default())
            }
            _ => None,
        })
    }

    /// A template that breaks its lines where the pattern does not keeps its own layout.
    fn twin_list(&self, id: PartId, list: &List) -> Option<Twin<'p>> {
        let twin = self.alignment.twin(id)?;
        let Form::List(pattern) = &self.matched.pattern[twin].form else { return None };
        let code = self.matched.code.list(twin)?;

        let breaks_lines = |list: &List, text: &str| {
            (0..=list.elements.len()).any(|it| syntax::has_line_break(&text[list.gap(it)]))
        };
        let has_own_layout = breaks_lines(list, &self.template.file.text)
            && !breaks_lines(pattern, &self.matched.pattern.file.text);

        let can_break_alike = list.brackets.is_some() || list.node.kind() == code.node.kind();
        (can_break_alike && !has_own_layout).then_some(Twin { pattern, code })
    }

    fn has_trailing_comma(
        &self,
        id: PartId,
        list: &List,
        twin: Option<Twin<'_>>,
        elements: &[Element],
    ) -> bool {
        let is_chosen = match twin {
            Some(twin)
                if twin.pattern.chooses_trailing_comma() == list.chooses_trailing_comma() =>
            {
                twin.code.chooses_trailing_comma()
            }
            _ => list.chooses_trailing_comma(),
        };

        match elements {
            [] => false,
            [only] if is_chosen && is_bare_generator(&only.text) => false,
            [_] if list.is_tuple() => true,
            // Here a comma makes a tuple, so only one that did so already is kept.
            [_] if list.node.kind() == SUBSCRIPT_EXPR => {
                let has_run = self.template[id].children.iter().any(|&it| self.template.is_run(it));
                let source = if has_run { twin.map(|it| it.code) } else { Some(list) };
                source.is_some_and(|it| {
                    it.node.kind() == SUBSCRIPT_EXPR
                        && it.elements.len() == 1
                        && it.trailing_comma().is_some()
                })
            }
            _ => is_chosen,
        }
    }

    fn gaps_of_code(
        &self,
        code: &List,
        elements: &[Element],
        has_trailing_comma: bool,
    ) -> Vec<Draft> {
        let index_of = |old: &SyntaxNode| {
            let start = old.text_range().start();
            let index = code.elements.partition_point(|it| it.text_range().end() <= start);
            code.elements.get(index).filter(|it| it.text_range().contains(start)).map(|_| index)
        };
        let sources: Vec<_> = elements.iter().map(|it| index_of(it.old.as_ref()?)).collect();

        let layout = Relayout::new(self.file, code, &sources, has_trailing_comma);
        (0..=elements.len()).map(|index| layout.gap(index)).collect()
    }

    fn gaps_of_template(
        &self,
        id: PartId,
        list: &List,
        elements: &[Element],
        has_trailing_comma: bool,
        indent: &str,
    ) -> Vec<Draft> {
        let sources: Vec<_> = elements.iter().map(|it| it.index).collect();

        let layout = Relayout::new(&self.template.file, list, &sources, has_trailing_comma);
        (0..=elements.len())
            .map(|index| self.template_gap(layout.gap(index).text(), id, indent))
            .collect()
    }

    fn in_list_brackets(
        &self,
        id: PartId,
        list: &List,
        twin: Option<Twin<'_>>,
        count: usize,
        text: Draft,
    ) -> Draft {
        let old = twin.and_then(|it| it.code.brackets.as_ref());
        let owner = self.template[id].parent.and_then(|it| self.template.node(it));

        let is_emptied_class = count == 0
            && owner.is_some_and(|it| it.kind() == CLASS_DEF)
            && twin.map_or(!list.elements.is_empty(), |it| {
                !it.code.elements.is_empty() || old.is_none()
            });
        if is_emptied_class {
            return text;
        }

        // Where pattern and template agree on brackets that are optional, the code decides.
        let agree = twin.is_some_and(|it| it.agrees_on_brackets_with(list));
        match (old, &list.brackets) {
            (Some(old), new) if agree || new.is_none() && syntax::has_line_break(text.text()) => {
                text.between(
                    self.file.copy(old.open.text_range()),
                    self.file.copy(old.close.text_range()),
                )
            }
            (None, Some(_)) if agree && self.keeps_its_place(id) => text,
            (_, Some(new)) => text.between(new.open.text(), new.close.text()),
            (_, None) => text,
        }
    }

    /// Whether the node with the list `id` stands in the same kind of place as its twin.
    fn keeps_its_place(&self, list: PartId) -> bool {
        let Some(owner) = self.template[list].parent else { return false };
        let Some(outer) = self.template[owner].parent else { return true };

        let kind_of = |node: Option<SyntaxNode>| node.map(|it| it.kind());
        let outer_twin =
            self.alignment.twin(outer).map(|it| kind_of(self.matched.pattern.syntax(it)));
        let is_statement = self.template.node(owner).is_some_and(syntax::is_statement);

        is_statement
            || self.alignment.slot(owner) == self.alignment.twin(owner)
                && outer_twin == Some(kind_of(self.template.syntax(outer)))
    }

    /// The clauses of a comprehension in its brackets, with the line breaks that its twin has there.
    pub(super) fn in_comprehension_brackets(
        &self,
        id: PartId,
        node: &SyntaxNode,
        text: Draft,
        indent: &str,
    ) -> Draft {
        let brackets = Brackets::of(node);
        let own_padding = brackets.as_ref().map(|it| padding(it, node));

        let [before, after] = match (self.old_padding(id, brackets.is_some()), own_padding) {
            (Some(old), _) => old.map(|it| self.file.copy(it)),
            (None, Some(own)) => {
                own.map(|it| self.template_gap(&self.template.file.text[it], id, indent))
            }
            (None, None) => return text,
        };

        let text = text.between(before, after);
        match brackets {
            Some(it) => text.between(it.open.text(), it.close.text()),
            None => text,
        }
    }

    /// What the matched comprehension has inside its brackets, or inside those of a call that goes.
    fn old_padding(&self, id: PartId, has_brackets: bool) -> Option<[TextRange; 2]> {
        let twin = self.alignment.twin(id)?;
        let old = syntax::ungrouped(self.matched.code.node(twin)?);
        let breaks_line = |gaps: &[TextRange; 2]| {
            gaps.iter().any(|&it| syntax::has_line_break(&self.file.text[it]))
        };

        // Without brackets of its own it is an argument, for which the call may break the line.
        let is_argument = self.template[id].parent.is_some_and(|it| self.template.is_list(it));
        let has_room = has_brackets || is_argument && !syntax::starts_line(&old);
        let own = Brackets::of(&old).map(|it| padding(&it, &old)).filter(|_| has_room);

        let of_call = self.matched.pattern[twin]
            .parent
            .filter(|&it| has_brackets && !self.alignment.is_used(it));
        let of_call = of_call.and_then(|it| self.matched.code.list(it));
        let of_call = of_call.filter(|it| it.elements.len() == 1 && it.trailing_comma().is_none());

        own.filter(breaks_line)
            .or(of_call.map(|it| [it.gap(0), it.gap(1)]).filter(breaks_line))
            .or(own)
    }
}

/// Puts the keywords that come from the code in the order that they have there.
fn restore_keyword_order(elements: &mut [Element]) {
    let start_of = |it: &Element| {
        it.old.as_ref().filter(|it| pattern::is_keyword(it)).map(|it| it.text_range().start())
    };
    let places: Vec<_> =
        (0..elements.len()).filter(|&it| start_of(&elements[it]).is_some()).collect();

    let mut keywords: Vec<_> = places.iter().map(|&it| std::mem::take(&mut elements[it])).collect();
    keywords.sort_by_key(start_of);
    for (place, keyword) in places.into_iter().zip(keywords) {
        elements[place] = keyword;
    }
}

/// What lies between the brackets of `node` and its first and last child.
fn padding(brackets: &Brackets, node: &SyntaxNode) -> [TextRange; 2] {
    let inside = brackets.inside();
    let children =
        node.children().map(|it| it.text_range()).reduce(TextRange::cover).unwrap_or(inside);
    [TextRange::new(inside.start(), children.start()), TextRange::new(children.end(), inside.end())]
}

fn is_call(list: &List) -> bool {
    list.node.kind() == ARG_LIST && list.node.parent().is_some_and(|it| it.kind() == CALL_EXPR)
}

fn is_bare_generator(text: &Draft) -> bool {
    let code = crate::Code::expression(text.text(), "");
    code.is_ok_and(
        |it| matches!(it.nodes(), [only] if only.kind() == GENERATOR_EXPR && syntax::is_bare(only)),
    )
}
