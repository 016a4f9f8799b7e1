//! Why a rule does not match at a place.

use tdop::{SyntaxNode, TextRange, TextSize, pattern::Mismatch, tree};

use crate::{
    condition::Judge,
    dialect::{Dialect, KindOf},
    entry::{Entry, shortened},
    rules::Rules,
};

/// What one pattern of a rule makes of a place.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The id of the rule.
    pub id: String,
    /// Whether it matches there.
    pub is_match: bool,
    /// That, or why not, in words.
    pub message: String,
    /// Where the condition that fails is in the rule file.
    pub condition: Option<TextRange>,
}

impl<D: Dialect> Rules<D> {
    /// For each rule, whether it matches code around `offset`, and why not.
    pub fn explain(
        &self,
        parse: &D::Parse,
        offset: TextSize,
        options: &D::Options,
    ) -> Vec<Explanation> {
        let file = D::open(parse, options);
        let token = tree::token_at(&D::root(&file), offset);
        let around: Vec<_> = token.iter().flat_map(|it| it.parent_ancestors()).collect();

        self.entries
            .iter()
            .map(|entry| Inquiry { entry, file: &file }.explain(offset, &around))
            .collect()
    }
}

struct Inquiry<'i, D: Dialect> {
    entry: &'i Entry<D>,
    file: &'i D::File,
}

impl<D: Dialect> Inquiry<'_, D> {
    /// `around` has the nodes around `offset`, innermost first.
    fn explain(&self, offset: TextSize, around: &[SyntaxNode<KindOf<D>>]) -> Explanation {
        let matches = D::find_all(self.entry.pattern(), self.file);
        let own = matches.iter().map(|it| it.range()).rfind(|it| it.contains_inclusive(offset));

        // A match further out does not explain a near miss inside it.
        let mut near_miss = around
            .iter()
            .take_while(|it| own.is_none_or(|own| !it.text_range().contains_range(own)));
        if let Some(explanation) = near_miss.find_map(|it| self.failing_condition(it)) {
            return explanation;
        }
        if let Some(range) = own {
            return Explanation {
                is_match: true,
                ..self.saying(format!("matches {}", self.quote(range)))
            };
        }

        let difference = around.iter().find_map(|it| self.difference(it));
        self.saying(
            difference
                .unwrap_or_else(|| "no code here is of the same kind as the pattern".to_owned()),
        )
    }

    fn failing_condition(&self, node: &SyntaxNode<KindOf<D>>) -> Option<Explanation> {
        let facts = D::facts(self.file);
        let demands = &self.entry.demands;
        let code = [node.clone().into()];

        let mut explanation = None;
        D::matches_at(self.entry.pattern(), facts, &code[0], &[], &mut |captures| {
            let judge = Judge::<D>::new(facts, node.text_range());
            let mut captures = captures.to_vec();
            let but = |why: String| {
                self.saying(format!(
                    "the pattern matches {}, but {why}",
                    self.quote(node.text_range())
                ))
            };

            explanation = match judge.holds(&demands.condition, &code, &mut captures) {
                true => demands
                    .failing_transform(&captures)
                    .map(|it| but(format!("`${}` has no value for it", it.name))),
                false => judge.failure().map(|it| Explanation {
                    condition: Some(it.range),
                    ..but(format!("`{}` does not hold", it.path))
                }),
            };
            explanation.is_none()
        });
        explanation
    }

    /// The first difference, if the pattern is at least of the same kind as `node`.
    fn difference(&self, node: &SyntaxNode<KindOf<D>>) -> Option<String> {
        let mismatch =
            D::mismatch_at(self.entry.pattern(), D::facts(self.file), &node.clone().into())?;
        let Mismatch { expected, found, .. } = mismatch;
        let expected = expected.map(|it| format!("`{}`", shortened(&it)));

        Some(match (expected, found) {
            (_, Some(found)) if found == node.text_range() => return None,
            (Some(expected), Some(found)) => {
                format!("the pattern has {expected} where the code has {}", self.quote(found))
            }
            (Some(expected), None) => format!(
                "{} has nothing for the pattern's {expected}",
                self.quote(node.text_range())
            ),
            (None, found) => format!("the pattern has nothing for {}", self.quote(found?)),
        })
    }

    fn saying(&self, message: String) -> Explanation {
        Explanation { id: self.entry.id().to_owned(), is_match: false, message, condition: None }
    }

    fn quote(&self, range: TextRange) -> String {
        format!("`{}`", shortened(&tree::text_in(&D::root(self.file), range)))
    }
}
