//! Rescaling hanging indents when a block's level of indentation changes.

use super::{
    columns::{Column, TabWidth},
    relation::{Anchor, Relation},
    words::LogicalLine,
};
use crate::SyntaxKind::{COLON, COMMENT};

/// What a block adds to the indentation, before and after.
#[derive(Debug)]
pub(super) struct Levels<'a> {
    pub(super) old: &'a str,
    pub(super) new: &'a str,
}

impl Levels<'_> {
    /// Rescales the `relations` of `line`.
    pub(super) fn rescale(&self, line: &LogicalLine, relations: &mut [Relation]) {
        let adjoins_body = adjoins_body(line);

        for relation in relations {
            let tab_width = relation.tab_width;
            for tie in relation.aligned.iter_mut().chain([&mut relation.hanging]) {
                let levels = match tie.anchor {
                    Anchor::Opener => None,
                    _ => self.count(tie.offset, tab_width, adjoins_body),
                };

                tie.offset = levels.map_or(tie.offset, |it| it * tab_width.measure(self.new));
                tie.has_tabs = levels.is_some() && self.new.contains('\t');
            }
            relation.indentation = None;
        }
    }

    /// How many levels `offset` stands for; `None` if it is no hanging indent but just a distance.
    fn count(&self, offset: Column, tab_width: TabWidth, adjoins_body: bool) -> Option<Column> {
        let level = tab_width.measure(self.old);
        if level == 0 || offset <= 0 || offset % level != 0 {
            return None;
        }

        match offset / level {
            // Where blocks have two spaces, four is the usual single hanging indent.
            2 if level == 2 && self.new != self.old && !adjoins_body => Some(1),
            levels @ (1 | 2) => Some(levels),
            levels => self.old.contains('\t').then_some(levels),
        }
    }
}

/// Whether `line` is a header that only deeper indentation sets apart from its body.
fn adjoins_body(line: &LogicalLine) -> bool {
    line.words.iter().rfind(|it| it.kind != COMMENT).is_some_and(|last| {
        last.kind == COLON && line.indentation(last.line_start()) != line.indentation(0)
    })
}
