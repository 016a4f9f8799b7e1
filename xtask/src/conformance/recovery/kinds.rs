//! The kinds of slip, each as a random edit of a valid file.

use fastrand::Rng;
use tdop::{Kind as _, LineIndex, TextEdit, TextRange, TextSize, tree};
use tdop_python::{Parse, SyntaxKind::*, SyntaxToken};

/// A valid file.
pub(super) struct Sample<'t> {
    pub(super) text: &'t str,
    pub(super) parse: Parse,
    pub(super) lines: LineIndex,
}

pub(super) struct Kind {
    pub(super) name: &'static str,
    /// It may find no place, and its edit may leave the file valid.
    pub(super) make: fn(&Sample<'_>, &mut Rng) -> Option<TextEdit>,
}

/// The kinds that the figures to reach are about.
pub(super) const OF_LINES: [Kind; 7] = [
    Kind { name: "a quote lost", make: lose_quote },
    Kind { name: "a line pasted in", make: paste_line },
    Kind { name: "a line split", make: split_line },
    Kind { name: "a line deleted", make: delete_line },
    Kind { name: "a tab for four spaces", make: type_tab },
    Kind { name: "a line shifted", make: shift_line },
    Kind { name: "two lines joined", make: join_lines },
];

pub(super) const OTHERS: [Kind; 9] = [
    Kind { name: "a token dropped", make: drop_token },
    Kind { name: "a token added", make: add_token },
    Kind { name: "a line cut short", make: cut_line },
    Kind { name: "a docstring begun", make: begin_docstring },
    Kind { name: "a block at a wrong depth", make: shift_block },
    Kind { name: "a file cut short", make: cut_file },
    Kind { name: "two lines swapped", make: swap_lines },
    Kind { name: "a wrong bracket", make: mistype_bracket },
    Kind { name: "a keyword misspelt", make: misspell_keyword },
];

impl<'t> Sample<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Sample { text, parse: tdop_python::parse(text), lines: LineIndex::new(text) }
    }

    fn token(&self, random: &mut Rng, fits: impl Fn(&SyntaxToken) -> bool) -> Option<SyntaxToken> {
        random.choice(tree::tokens(&self.parse.syntax()).filter(fits).collect::<Vec<_>>())
    }

    fn word_or_operator(&self, random: &mut Rng) -> Option<TextRange> {
        let fits = |it: &SyntaxToken| !it.kind().is_trivia() && !it.text().contains(['"', '\'']);
        Some(self.token(random, fits)?.text_range())
    }

    /// A line that is not blank, without its line ending.
    fn line(&self, random: &mut Rng) -> Option<TextRange> {
        let line = self.lines.line_range(random.u32(..self.lines.line_count() - 1))?;
        (!self.text[line].trim().is_empty()).then_some(line)
    }

    fn line_after(&self, line: TextRange) -> Option<TextRange> {
        let next = self.lines.line_range(self.lines.line(line.start()) + 1)?;
        (!self.text[next].trim().is_empty()).then_some(next)
    }

    fn indentation(&self, line: TextRange) -> TextRange {
        let code = self.text[line].trim_start_matches(' ');
        TextRange::new(line.start(), line.end() - TextSize::of(code))
    }
}

fn one_byte(offset: TextSize) -> TextRange {
    TextRange::at(offset, 1.into())
}

fn lose_quote(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let is_string = |it: &SyntaxToken| matches!(it.kind(), STRING | BYTES | F_STRING_START);
    let token = sample.token(random, is_string)?;
    let string = match token.kind() {
        F_STRING_START => token.parent()?.text_range(),
        _ => token.text_range(),
    };

    let opener = string.start() + TextSize::new(token.text().find(['"', '\''])? as u32);
    let place = if random.bool() { opener } else { string.end() - TextSize::new(1) };
    Some(TextEdit::delete(one_byte(place)))
}

fn paste_line(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let pasted = &sample.text[sample.line(random)?];
    Some(TextEdit::insert(sample.line(random)?.start(), format!("{pasted}\n")))
}

/// An editor may indent the second half, or not.
fn split_line(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let line = sample.line(random)?;
    let indentation = sample.indentation(line);
    let code = &sample.text[TextRange::new(indentation.end(), line.end())];
    let (space, _) = random.choice(code.match_indices(' ').collect::<Vec<_>>())?;

    let indent = if random.bool() { &sample.text[indentation] } else { "" };
    let place = one_byte(indentation.end() + TextSize::new(space as u32));
    Some(TextEdit::replace(place, format!("\n{indent}")))
}

fn delete_line(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let line = sample.line(random)?;
    Some(TextEdit::delete(line.cover(one_byte(line.end()))))
}

fn type_tab(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let indentation = sample.indentation(sample.line(random)?);
    let step = random.choice(0..u32::from(indentation.len()) / 4)?;

    let spaces = TextRange::at(indentation.start() + TextSize::new(4 * step), 4.into());
    Some(TextEdit::replace(spaces, "\t"))
}

fn shifted(line: &str, columns: isize) -> Option<String> {
    let code = line.trim_start_matches(' ');
    let indent = (line.len() - code.len()).checked_add_signed(columns)?;
    Some(" ".repeat(indent) + code)
}

fn shift_line(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let line = sample.line(random)?;
    let columns = random.choice([-4, -2, -1, 1, 2, 4])?;
    Some(TextEdit::replace(line, shifted(&sample.text[line], columns)?))
}

/// With a space between them, or with the indentation of the second.
fn join_lines(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let line = sample.line(random)?;
    let indentation = sample.indentation(sample.line_after(line)?);

    Some(match random.bool() {
        true => TextEdit::replace(indentation.cover_offset(line.end()), " "),
        false => TextEdit::delete(one_byte(line.end())),
    })
}

fn drop_token(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    Some(TextEdit::delete(sample.word_or_operator(random)?))
}

fn add_token(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let strays: Vec<_> = "( ) [ ] { } , : . = * if else for in not def x 1".split(' ').collect();
    let stray = random.choice(strays)?;
    Some(TextEdit::insert(sample.word_or_operator(random)?.start(), format!("{stray} ")))
}

fn cut_line(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let start = sample.word_or_operator(random)?.start();
    let line = sample.lines.line_range(sample.lines.line(start))?;
    Some(TextEdit::delete(TextRange::new(start, line.end())))
}

fn begin_docstring(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let keyword = sample.token(random, |it| matches!(it.kind(), DEF_KW | CLASS_KW))?;
    let first = tree::first_token(&keyword.parent()?.last_child()?)?;
    let line = sample.lines.line_range(sample.lines.line(first.text_range().start()))?;

    let indentation = sample.indentation(line);
    let words = random.choice(["", "Sum", "Return the sum of"])?;
    let typed = format!("{}\"\"\"{words}\n", &sample.text[indentation]);
    (indentation.end() == first.text_range().start()).then(|| TextEdit::insert(line.start(), typed))
}

fn shift_block(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let is_header = |it: &SyntaxToken| matches!(it.kind(), IF_KW | FOR_KW | DEF_KW | TRY_KW);
    let statement = sample.token(random, is_header)?.parent()?.text_range();
    let block = statement.cover(sample.lines.line_range(sample.lines.line(statement.start()))?);

    let columns = random.choice([-8, -4, -2, 2, 4, 8])?;
    let shift =
        |line: &str| if line.is_empty() { Some(String::new()) } else { shifted(line, columns) };
    let lines: Option<Vec<_>> = sample.text[block].split('\n').map(shift).collect();
    Some(TextEdit::replace(block, lines?.join("\n")))
}

fn cut_file(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let end = sample.text.floor_char_boundary(random.usize(..sample.text.len()));
    Some(TextEdit::delete(TextRange::new((end as u32).into(), TextSize::of(sample.text))))
}

fn swap_lines(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let first = sample.line(random)?;
    let second = sample.line_after(first)?;

    let swapped = format!("{}\n{}", &sample.text[second], &sample.text[first]);
    Some(TextEdit::replace(first.cover(second), swapped))
}

fn mistype_bracket(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let bracket = sample.token(random, |it| (L_PAREN..=R_BRACE).contains(&it.kind()))?;
    let others = if "([{".contains(bracket.text()) { ["(", "[", "{"] } else { [")", "]", "}"] };
    Some(TextEdit::replace(bracket.text_range(), random.choice(others)?))
}

fn misspell_keyword(sample: &Sample<'_>, random: &mut Rng) -> Option<TextEdit> {
    let keyword = sample.token(random, |it| it.kind().is_keyword())?.text_range();
    let letter = keyword.start() + TextSize::new(random.u32(..u32::from(keyword.len())));
    Some(TextEdit::delete(one_byte(letter)))
}
