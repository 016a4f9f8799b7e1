//! Where a new import statement goes.

use tdop::{TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use super::{
    Import, Request,
    order::{self, Group},
};
use crate::{file::File, syntax};

/// Import statements with no other statement between them.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Section {
    pub(crate) statements: Vec<SyntaxNode>,
}

/// What the placing of an import must know of the other edits.
pub(crate) struct Surroundings<'s> {
    pub(crate) file: &'s File,
    /// Where the first of them is, which may need the import.
    pub(crate) first_edit: Option<TextSize>,
}

/// The place of a new statement.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Spot {
    pub(crate) neighbour: SyntaxNode,
    pub(crate) side: Side,
    /// Whether a blank line parts it from its neighbour.
    pub(crate) starts_group: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Before,
    After,
}

/// A statement of a section, by its first import.
struct Line<'l> {
    statement: &'l SyntaxNode,
    import: Import,
    /// Counts the blank lines that part the section.
    paragraph: usize,
}

impl Section {
    /// The section that `request` belongs in; `None` if it must start one at the top of the file.
    pub(crate) fn for_request(request: &Request, around: &Surroundings<'_>) -> Option<Section> {
        let import = &request.import;
        let is_open = |it: &Section| !around.file.starts_frozen(&it.statements[0]);
        let sections: Vec<_> =
            Self::all_in(&around.file.root).into_iter().filter(is_open).collect();
        if import.group() == Group::Future {
            return sections.into_iter().next().filter(Section::leads_file);
        }

        let beside = request.beside.as_ref().and_then(Self::around).filter(is_open);
        let serves =
            |it: &&Section| it.has_package_of(import) || it.is_in_block_around(request.cause);
        if let Some(inner) = beside.as_ref().filter(|it| !it.is_top_level()).filter(serves) {
            return Some(inner.clone());
        }

        let limit = first_need(import, around);
        let early: Vec<_> =
            sections.into_iter().take_while(|it| it.leads_file() || it.start() < limit).collect();

        // Code between two sections may be set-up for any module outside the standard library.
        let usual = match import.group() {
            Group::Standard => {
                let of_group = || {
                    early.iter().rfind(|it| {
                        it.lines().iter().any(|it| it.import.group() == Group::Standard)
                    })
                };
                early
                    .iter()
                    .find(|it| it.has_package_of(import))
                    .or_else(of_group)
                    .or(early.first())
            }
            _ => early.iter().rfind(|it| it.has_package_of(import)).or(early.last()),
        };
        beside
            .filter(Section::is_top_level)
            .into_iter()
            .chain(usual.cloned())
            .max_by_key(Section::start)
    }

    /// Where `import` goes in this section. `is_going` tells the statements that are removed.
    pub(crate) fn spot(&self, import: &Import, is_going: impl Fn(&SyntaxNode) -> bool) -> Spot {
        let spot = self.spot_in_order(import, is_going);

        // A star import below it could bind its name again. A module's name is seldom another thing's.
        let star =
            self.lines().into_iter().rfind(|it| it.import.is_star()).map(|it| it.statement.clone());
        let is_below = |star: &SyntaxNode| {
            star.index() > spot.neighbour.index()
                || *star == spot.neighbour && spot.side == Side::Before
        };
        match star.filter(|it| import.is_from() && import.group() != Group::Future && is_below(it))
        {
            Some(neighbour) => Spot { neighbour, side: Side::After, starts_group: false },
            None => spot,
        }
    }

    fn spot_in_order(&self, import: &Import, is_going: impl Fn(&SyntaxNode) -> bool) -> Spot {
        let lines = self.lines();
        let peers = peers(&lines, import);
        if !peers.is_empty() {
            return among(&peers, import);
        }

        let staying: Vec<_> = lines.iter().filter(|it| !is_going(it.statement)).collect();
        let earlier = staying.iter().rfind(|it| it.import.group() < import.group());
        let (neighbour, side) = match (earlier, staying.first()) {
            (Some(earlier), _) => (earlier.statement, Side::After),
            (None, Some(first)) => (first.statement, Side::Before),
            (None, None) => (&self.statements[0], Side::After),
        };

        let starts_group = !staying.is_empty() && self.sets_groups_apart(&lines);
        Spot { neighbour: neighbour.clone(), side, starts_group }
    }

    /// False if two groups touch, or if the code below touches the imports.
    fn sets_groups_apart(&self, lines: &[Line<'_>]) -> bool {
        let touch = |pair: &[Line<'_>]| {
            pair[0].paragraph == pair[1].paragraph
                && pair[0].import.group() != pair[1].import.group()
        };
        let below = self.statements.last().and_then(SyntaxNode::next_sibling);

        !lines.windows(2).any(touch) && below.is_none_or(|it| blank_lines_above(&it) > 0)
    }

    pub(crate) fn is_top_level(&self) -> bool {
        self.statements[0].parent().is_some_and(|it| it.kind() == MODULE)
    }

    fn all_in(body: &SyntaxNode) -> Vec<Section> {
        let statements: Vec<_> = body.children().collect();
        let runs = statements.chunk_by(|a, b| syntax::is_import(a) == syntax::is_import(b));

        let imports = runs.filter(|run| syntax::is_import(&run[0]));
        imports.map(|run| Section { statements: run.to_vec() }).collect()
    }

    fn around(statement: &SyntaxNode) -> Option<Section> {
        Self::all_in(&statement.parent()?).into_iter().find(|it| it.statements.contains(statement))
    }

    fn is_in_block_around(&self, range: TextRange) -> bool {
        let block = self.statements[0]
            .parent()
            .filter(|it| it.parent().is_none_or(|it| it.kind() != CLASS_DEF));
        block.is_some_and(|it| it.text_range().contains_range(range))
    }

    fn start(&self) -> TextSize {
        self.statements[0].text_range().start()
    }

    fn leads_file(&self) -> bool {
        self.statements[0].prev_sibling().is_none_or(|it| syntax::is_docstring(&it))
    }

    fn has_package_of(&self, import: &Import) -> bool {
        self.lines().iter().any(|it| it.import.package() == import.package())
    }

    fn lines(&self) -> Vec<Line<'_>> {
        let mut lines = Vec::new();
        let mut paragraph = 0;
        for statement in &self.statements {
            paragraph += blank_lines_above(statement);

            let first = Import::all_in(statement).into_iter().next();
            lines.extend(first.map(|it| Line { statement, import: it.import, paragraph }));
        }
        lines
    }
}

/// The statements that `import` is sorted among: those of its group, in the paragraph that has its
/// package, or else in the first that has any.
fn peers<'l>(lines: &'l [Line<'l>], import: &Import) -> Vec<&'l Line<'l>> {
    let group = || lines.iter().filter(|it| it.import.group() == import.group());
    let relative = group().find(|it| it.import.package() == import.package());

    let paragraph = relative.or(group().next()).map(|it| it.paragraph);
    group().filter(|it| Some(it.paragraph) == paragraph).collect()
}

fn among(peers: &[&Line<'_>], import: &Import) -> Spot {
    let present: Vec<_> = peers.iter().map(|it| &it.import).collect();
    let (line, side) = match order::index_among_statements(&present, import) {
        0 => (peers[0], Side::Before),
        index => (peers[index - 1], Side::After),
    };
    Spot { neighbour: line.statement.clone(), side, starts_group: false }
}

/// Where the top level stops setting up and may start to use `import`: at its first definition, the
/// first edit, or the first statement that has the name.
fn first_need(import: &Import, around: &Surroundings<'_>) -> TextSize {
    let has_name = |statement: &SyntaxNode| {
        tree::tokens(statement)
            .any(|it| it.kind() == NAME && Some(it.text()) == import.bound_name())
    };
    let needs_it = |it: &SyntaxNode| {
        matches!(it.kind(), FUNCTION_DEF | CLASS_DEF) || !syntax::is_import(it) && has_name(it)
    };

    let root = &around.file.root;
    let statement = root.children().find(needs_it).map(|it| it.text_range().start());
    statement.into_iter().chain(around.first_edit).min().unwrap_or(root.text_range().end())
}

/// How many blank lines are between `statement` and the one before it.
fn blank_lines_above(statement: &SyntaxNode) -> usize {
    let starts =
        layout::leading_comments(statement).into_iter().chain(tree::first_token(statement));
    starts.map(|it| layout::blank_lines_before(&it)).sum()
}
