//! The text of some code for a place in a file.

use tdop::{Kind, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    layout::{self, Style},
};

use super::Code;
use crate::{
    draft::{Draft, Splice},
    file::{self, File},
    syntax,
};

/// Where a line of some code stands.
struct Margin {
    /// The indentation of the statement that it belongs to.
    indent: String,
    /// How many of the code's own blocks it is in.
    depth: usize,
}

impl Code {
    /// The text for a line of `file` with the indentation `indent`.
    ///
    /// Code of that file only moves sideways. Other code also takes its indentation and its line
    /// endings.
    pub(crate) fn render(&self, indent: &str, file: &File) -> Draft {
        self.render_with(indent, file, Vec::new())
    }

    /// As `render`, with other texts for some of its tokens, by their ranges in its tree.
    pub(crate) fn render_with(&self, indent: &str, file: &File, tokens: Vec<Splice>) -> Draft {
        let own = match &self.draft {
            Some(draft) => Some(Draft::clone(draft)),
            None if self.holder.tree_top() == file.root => Some(file.copy(self.range)),
            None => None,
        };

        let mut splices = match &own {
            Some(text) if !syntax::has_line_break(text.text()) => Vec::new(),
            Some(_) => self.shifted(indent).unwrap_or_else(|| self.restyled(indent, &file.style)),
            None => self.restyled(indent, &file.style),
        };
        splices.extend(tokens);

        self.apply(own.unwrap_or_else(|| self.plain_text()), splices)
    }

    /// The text at the left margin of a file with `style`.
    pub(super) fn text_in_style(&self, style: &Style) -> String {
        self.apply(self.plain_text(), self.restyled("", style)).text().to_owned()
    }

    fn plain_text(&self) -> Draft {
        tree::text_in(&self.holder, self.range).into()
    }

    fn apply(&self, text: Draft, mut splices: Vec<Splice>) -> Draft {
        if splices.is_empty() {
            return text;
        }

        Splice::sort(&mut splices);
        let relative = |it: Splice| Splice { range: it.range - self.range.start(), ..it };
        text.spliced(splices.into_iter().map(relative))
    }

    /// The tokens in which a line ends, each with its part of the code's range.
    fn multi_line_tokens(&self) -> impl Iterator<Item = (SyntaxToken, TextRange)> {
        let multi_line = self.tokens().filter(|it| syntax::has_line_break(it.text()));
        multi_line.filter_map(|token| {
            let range = token.text_range().intersect(self.range)?;
            Some((token, range))
        })
    }

    /// Moves every line by the same amount. `None` if a backslash or a form feed is part of an
    /// indentation, which then is not what it seems.
    fn shifted(&self, indent: &str) -> Option<Vec<Splice>> {
        let base = self.base();
        if base == indent {
            return Some(Vec::new());
        }

        let mut splices = Vec::new();
        for (token, range) in self.multi_line_tokens().filter(|(it, _)| it.kind().is_trivia()) {
            let text = part_of(&token, range);
            if token.kind() == NEWLINE && text.contains(['\\', '\x0c']) {
                return None;
            }
            splices.extend(file::reindent(text, range.start(), &base, indent));
        }
        Some(splices)
    }

    /// Indents blocks and ends lines in `style`. Other lines keep their distance from their
    /// statement.
    fn restyled(&self, indent: &str, style: &Style) -> Vec<Splice> {
        let restyle = |(token, range)| {
            Splice::new(range, self.restyled_token(&token, part_of(&token, range), indent, style))
        };
        self.multi_line_tokens().map(restyle).collect()
    }

    fn restyled_token(
        &self,
        token: &SyntaxToken,
        text: &str,
        indent: &str,
        style: &Style,
    ) -> String {
        let is_newline = token.kind() == NEWLINE;

        let mut new = String::new();
        for (index, (line, ending)) in layout::split_lines(text).enumerate() {
            let is_indentation = index > 0 && ending.is_empty() && token.kind().is_trivia();
            if is_indentation {
                let margin = self.margin(token);
                new += indent;
                new += &style.indent.repeat(margin.depth);
                new += line.strip_prefix(&margin.indent).unwrap_or("");
            } else if !is_newline {
                new += line;
            }

            // A backslash in the indentation is dropped with it.
            let is_dropped = is_newline && line.ends_with('\\');
            if !ending.is_empty() && !is_dropped {
                new += style.line_end;
            }
        }
        new
    }

    /// The margin of the line that starts after `whitespace`.
    fn margin(&self, whitespace: &SyntaxToken) -> Margin {
        let next = tree::tokens_after(whitespace).next().unwrap_or(whitespace.clone());
        let blocks: Vec<_> = next.parent_ancestors().filter(|it| self.indents(it)).collect();

        let indent = if layout::starts_logical_line(&next) {
            layout::split_lines(whitespace.text()).last().unwrap_or_default().0.to_owned()
        } else {
            blocks.first().map_or_else(|| self.base(), layout::indentation)
        };
        Margin { indent, depth: blocks.len() }
    }

    /// Whether `node` is an indented block that starts inside this code.
    fn indents(&self, node: &SyntaxNode) -> bool {
        matches!(node.kind(), BLOCK | CASE_BLOCK)
            && self.range.start() < node.text_range().start()
            && syntax::starts_line(node)
    }

    fn base(&self) -> String {
        let first = self.nodes.first().unwrap_or(&self.holder);
        self.base.clone().unwrap_or_else(|| layout::indentation(first))
    }
}

fn part_of(token: &SyntaxToken, range: TextRange) -> &str {
    &token.text()[range - token.text_range().start()]
}
