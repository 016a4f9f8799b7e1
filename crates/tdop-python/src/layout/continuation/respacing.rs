//! Realignment for a formatter, which changes whitespace and so needs no new tree.

use tdop::{TextEdit, TextSize};

use super::{
    levels::Levels,
    placement::Placement,
    relation,
    words::{LogicalLine, last_line},
};
use crate::{SyntaxKind::WHITESPACE, layout::Gap};

/// New whitespace for one logical line, in which the continuation lines follow their brackets as
/// they do in [`realign`](crate::layout::realign).
///
/// ```
/// use tdop_python::{TextEdit, layout, parse};
///
/// let text = "f  (a,\n    b)";
/// let mut line = layout::Respacing::new(text);
/// for gap in layout::gaps(&parse(text).syntax()) {
///     line.push(&gap, if gap.has_line_end { "\n" } else { "" });
/// }
/// assert_eq!(TextEdit::apply_all(text, &line.finish())?, "f(a,\n  b)");
/// # Ok::<(), tdop::EditError>(())
/// ```
#[derive(Debug)]
pub struct Respacing<'a> {
    text: &'a str,
    /// These two have the same words.
    old: LogicalLine,
    new: LogicalLine,
    /// The words whose indentation is given, in order.
    pinned: Vec<usize>,
    levels: Option<Levels<'a>>,
}

impl<'a> Respacing<'a> {
    /// Starts a logical line. `text` is the text of the whole tree.
    pub fn new(text: &'a str) -> Self {
        Respacing {
            text,
            old: LogicalLine::default(),
            new: LogicalLine::default(),
            pinned: Vec::new(),
            levels: None,
        }
    }

    /// Also rescales the hanging indents, for a block whose level of indentation was `old` and is
    /// now `new`.
    #[must_use]
    pub fn rescale(mut self, old: &'a str, new: &'a str) -> Self {
        self.levels = Some(Levels { old, new });
        self
    }

    /// Adds the next gap and the token after it. The gap becomes `whitespace`, but for the
    /// indentation of a continuation line, which is worked out.
    ///
    /// The first gap is the one before the logical line, and `whitespace` is its new indentation.
    pub fn push(&mut self, gap: &Gap, whitespace: &str) {
        let Some(token) = &gap.right else { return };
        let old = self.text.get(std::ops::Range::<usize>::from(gap.range)).unwrap_or_default();

        if self.old.words.is_empty() {
            let indentation = last_line(old);
            self.old = LogicalLine::new(gap.range.end() - TextSize::of(indentation), indentation);
            self.new = LogicalLine::new(0.into(), whitespace);
        } else {
            self.old.push(WHITESPACE, old);
            self.new.push(WHITESPACE, whitespace);
        }

        self.old.push(token.kind(), token.text());
        self.new.push(token.kind(), token.text());
    }

    /// As [`push`](Self::push), but any indentation in `whitespace` is final.
    pub fn push_pinned(&mut self, gap: &Gap, whitespace: &str) {
        let word = self.new.words.len();
        self.push(gap, whitespace);
        self.pinned.extend((word < self.new.words.len()).then_some(word));
    }

    /// The smallest edits, in order, of all gaps but the first and those inside f-strings.
    pub fn finish(self) -> Vec<TextEdit> {
        let mut indentations = self.indentations().into_iter().peekable();
        let mut edits = Vec::new();

        for word in 1..self.old.words.len() {
            let old = self.old.space_before(word);
            let start = self.old.offset(word) - TextSize::of(old);
            let new = self.new.space_before(word);

            edits.extend(match indentations.next_if(|(first, _)| *first == word) {
                Some((_, indentation)) => {
                    let line_endings = &new[..new.len() - last_line(new).len()];
                    TextEdit::between(start, old, &format!("{line_endings}{indentation}"))
                }
                None => TextEdit::between(start, old, new),
            });
        }
        edits
    }

    fn indentations(&self) -> Vec<(usize, String)> {
        let mut relations = relation::describe(&self.old);
        if let Some(levels) = &self.levels {
            levels.rescale(&self.old, &mut relations);
        }

        let mut by_word = self.old.continuations().zip(relations).peekable();
        let inherit = |word| {
            while by_word.next_if(|(first, _)| *first < word).is_some() {}
            by_word.next_if(|(first, _)| *first == word).map(|(_, relation)| relation)
        };
        let inherited = self.new.continuations().map(inherit).collect();

        let origin = |offset| Some(self.old.offset(self.new.word_at(offset)?));
        Placement::new(&self.new, &origin).pinning(&self.pinned).place(inherited)
    }
}
