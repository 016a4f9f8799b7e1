//! What must be left byte for byte.

use tdop::{LineIndex, TextRange, TextSize};
use tdop_python::{Parse, SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

/// Ranges in order, none of which overlaps another.
pub(crate) struct Ranges(Vec<TextRange>);

impl Ranges {
    fn new(mut ranges: Vec<TextRange>) -> Self {
        ranges.sort_by_key(|range| range.start());
        let touching = |next: &mut TextRange, kept: &mut TextRange| {
            let touches = next.start() <= kept.end();
            if touches {
                *kept = kept.cover(*next);
            }
            touches
        };
        ranges.dedup_by(touching);
        Ranges(ranges)
    }

    pub(crate) fn overlap(&self, range: TextRange) -> bool {
        !self.0.is_empty() && self.0.binary_search_by(|it| it.ordering(range)).is_ok()
    }

    pub(crate) fn hold(&self, offset: TextSize) -> bool {
        self.overlap(TextRange::at(offset, 1.into()))
    }
}

pub(crate) struct Frozen {
    /// The code in which nothing changes.
    pub(crate) code: Ranges,
    /// That, and the code that keeps its indentation for its sake.
    pub(crate) indentation: Ranges,
}

impl Frozen {
    pub(crate) fn new(parse: &Parse, text: &str, wanted: Option<&[TextRange]>) -> Self {
        let root = parse.syntax();
        let mut code = broken(parse, text);
        let mut indentation = statements_around(&root, &Ranges::new(code.clone()));

        // Each of these walks the whole tree, so the text is asked first.
        if may_have_directive(text) {
            code.extend(switched_off(&root));
        }
        if !parse.diagnostics().is_empty() || may_have_stray_backslash(text) {
            code.extend(around_stray_backslashes(&root, text));
        }
        code.extend(wanted.into_iter().flat_map(|wanted| outside(text, wanted)));

        indentation.extend(&code);
        Frozen { code: Ranges::new(code), indentation: Ranges::new(indentation) }
    }
}

/// Where a broken line ends is judged by the indentation around it, so all that stays.
fn statements_around(root: &SyntaxNode, broken: &Ranges) -> Vec<TextRange> {
    if broken.0.is_empty() {
        return Vec::new();
    }

    let is_affected = |statement: &SyntaxNode| {
        broken.overlap(statement.text_range())
            || statement.next_sibling().is_some_and(|next| is_misplaced(&next))
    };
    root.children().filter(is_affected).map(|it| it.text_range()).collect()
}

/// Whether, in valid code, a backslash may be in one gap with a line ending: it is alone on its
/// line, or has a blank line after it.
fn may_have_stray_backslash(text: &str) -> bool {
    const SPACES: [char; 4] = [' ', '\t', '\x0c', '\u{feff}'];
    const LINE_ENDINGS: [char; 2] = ['\n', '\r'];

    text.match_indices('\\').any(|(at, _)| {
        let after = &text[at + 1..];
        let Some(next_line) = after.strip_prefix("\r\n").or(after.strip_prefix(LINE_ENDINGS))
        else {
            return after.is_empty();
        };

        let before = text[..at].trim_end_matches(SPACES);
        before.is_empty()
            || before.ends_with(LINE_ENDINGS)
            || next_line.trim_start_matches(SPACES).starts_with(LINE_ENDINGS)
    })
}

/// A backslash before a statement is part of its indentation.
fn around_stray_backslashes(root: &SyntaxNode, text: &str) -> impl Iterator<Item = TextRange> {
    let line_breaks = layout::gaps(root).filter(|gap| gap.has_line_end || gap.left.is_none());
    let stray = line_breaks.filter(|gap| text[gap.range].contains('\\'));
    stray.flat_map(|gap| [gap.left, gap.right]).flatten().map(|token| layout::logical_line(&token))
}

fn broken(parse: &Parse, text: &str) -> Vec<TextRange> {
    let mut ranges = parse.broken_lines();
    let Some(&first) = ranges.first() else { return ranges };
    let root = parse.syntax();
    ranges.extend(root.children().filter(is_misplaced).map(|it| it.text_range()));
    ranges
        .extend(root.descendants().filter(|it| it.kind() == ERROR_STMT).map(|it| it.text_range()));
    // With one pair of triple quotes missing, strings and code may have swapped since the first error.
    let is_triple =
        |range: &TextRange| ["'''", "\"\"\""].iter().any(|quotes| text[*range].contains(quotes));
    let unterminated = parse
        .diagnostics()
        .iter()
        .filter(|it| it.code() == "unterminated-string")
        .map(|it| it.range());
    ranges.extend(unterminated.filter(is_triple).map(|range| first.cover(range)));
    ranges
}

/// Whether a statement of the module is indented. It may have been meant for the block before it.
fn is_misplaced(statement: &SyntaxNode) -> bool {
    !layout::indentation(statement).is_empty()
}

fn may_have_directive(text: &str) -> bool {
    text.match_indices('#').chain(text.match_indices(';')).any(|(at, _)| {
        let letters = text[at + 1..].chars().filter(|c| !c.is_whitespace());
        ["fmt:", "yapf:"].iter().any(|tool| letters.clone().take(tool.len()).eq(tool.chars()))
    })
}

/// What `# fmt: off` and `# fmt: skip` protect.
fn switched_off(root: &SyntaxNode) -> Vec<TextRange> {
    let mut ranges = Vec::new();
    let mut off: Option<TextRange> = None;

    for gap in layout::gaps(root) {
        let Some(comment) = gap.right.as_ref().filter(|it| it.kind() == COMMENT) else { continue };
        let range = comment.text_range();
        let has_own_line = gap.has_line_end || gap.left.is_none();

        ranges.extend(off.take_if(|off| off.end() <= range.start()));
        if !has_own_line && says(comment, "fmt:skip") {
            ranges.push(layout::logical_line(comment));
        } else if says(comment, "fmt:on") || says(comment, "yapf:enable") {
            ranges.extend(off.take().map(|off| TextRange::new(off.start(), range.end())));
        } else if has_own_line
            && off.is_none()
            && (says(comment, "fmt:off") || says(comment, "yapf:disable"))
        {
            // Without an `on` it lasts to the end of its block or brackets.
            off = comment
                .parent()
                .map(|parent| TextRange::new(range.start(), parent.text_range().end()));
        }
    }
    ranges.extend(off);
    ranges
}

fn says(comment: &SyntaxToken, directive: &str) -> bool {
    comment
        .text()
        .split(['#', ';'])
        .any(|part| part.chars().filter(|c| !c.is_whitespace()).eq(directive.chars()))
}

/// The text around the lines that `wanted` touches.
fn outside(text: &str, wanted: &[TextRange]) -> Vec<TextRange> {
    let lines = LineIndex::new(text);
    let end = TextSize::of(text);
    let start_of = |line| lines.line_range(line).map_or(end, |range| range.start());

    let whole_lines = |range: &TextRange| {
        let last = if range.is_empty() { range.end() } else { range.end() - TextSize::new(1) };
        TextRange::new(start_of(lines.line(range.start())), start_of(lines.line(last) + 1))
    };
    let Ranges(inside) = Ranges::new(wanted.iter().map(whole_lines).collect());

    let starts = std::iter::once(0.into()).chain(inside.iter().map(|it| it.end()));
    let ends = inside.iter().map(|it| it.start()).chain([end]);
    starts
        .zip(ends)
        .map(|(start, end)| TextRange::new(start, end))
        .filter(|it| !it.is_empty())
        .collect()
}
