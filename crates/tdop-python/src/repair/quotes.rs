//! Guesses at the triple quotes whose loss turns code into strings, and strings into code.
//!
//! The string that is misread first starts either at a real opener, whose closer is missing, or at
//! a closer, whose opener is.

mod misread;

use tdop::{Diagnostic, Guess, TextEdit, TextRange, TextSize};

use self::misread::Misread;
use super::{Site, line::Line, nearby::fixing};

const CODE: &str = "unterminated-string";
const THIRD_QUOTE: &str = "Add the third quote";
/// Prose that is read as code has an error at least every so many lines.
const LINES_BETWEEN_ERRORS: usize = 6;
/// How often the end of a string is moved on, each time by a reparse.
const ROUNDS: usize = 3;

/// Just two of the quotes.
struct Pair<'l> {
    range: TextRange,
    /// The rest of their line.
    before: &'l str,
    after: &'l str,
}

pub(super) fn guesses(site: &Site<'_>) -> Vec<Guess> {
    let Some(string) = Misread::at_error(site) else { return Vec::new() };

    let mut guesses = Vec::from_iter(string.short_closer());
    if !string.starts_as_if_opening() {
        guesses.extend(string.short_opener());
    }
    guesses.extend(string.missing_closer());
    if !string.starts_as_if_opening() {
        guesses.extend(string.missing_opener());
    }

    match string.holds_code() {
        true => guesses.into_iter().map(Guess::uncovering).collect(),
        false => guesses,
    }
}

impl Misread<'_> {
    fn short_closer(&self) -> Option<Guess> {
        let own = (self.first..self.lines.len()).take_while(|&it| self.may_reach(it));
        let mut pairs = own.flat_map(|it| self.pairs_in(&self.lines[it]));

        let ends_string = |pair: &Pair<'_>| {
            let is_in_first_line = self.lines[self.first].range.contains_range(pair.range);
            let may_be_empty_string = pair.before.ends_with([' ', '(', '[', '{', '=', ',']);

            pair.range.start() >= self.opener().end()
                && (is_in_first_line || !may_be_empty_string)
                && pair.after.trim_start().chars().next().is_none_or(|it| ").,%#]}".contains(it))
        };
        let pair = pairs.find(ends_string)?;

        let message =
            format!("this string starts with `{}`, so it must end with that", self.quotes);
        let error =
            Diagnostic::error(CODE, pair.range, message).with_label(self.opener(), "opened here");
        Some(fixing(error, THIRD_QUOTE, self.third_quote(&pair), true))
    }

    fn short_opener(&self) -> Option<Guess> {
        let since = self.previous_end();
        let pairs = self.lines[..=self.first].iter().rev().flat_map(|it| self.pairs_in(it));
        let earlier: Vec<_> = pairs
            .filter(|it| it.range.end() <= self.range.start())
            .take_while(|it| it.range.start() >= since)
            .collect();

        // Prose may have empty strings too, so the likelier looks are searched for first.
        let starts_text =
            |it: &&Pair<'_>| it.before.len() <= 1 && !it.after.starts_with([',', ')']);
        let touches_text = |it: &&Pair<'_>| {
            !it.after.is_empty() && !it.after.starts_with([' ', ',', ')', ']', '}', '.', ':'])
        };
        let likely = earlier.iter().find(starts_text).or_else(|| earlier.iter().find(touches_text));
        let pair = likely.or_else(|| {
            earlier.iter().find(|it| it.after.is_empty() || it.after.starts_with(' '))
        })?;

        let message =
            format!("this string ends with `{}`, so it must start with that", self.quotes);
        let error =
            Diagnostic::error(CODE, pair.range, message).with_label(self.opener(), "closed here");
        Some(fixing(error, THIRD_QUOTE, self.third_quote(pair), likely.is_some()))
    }

    fn third_quote(&self, pair: &Pair<'_>) -> TextEdit {
        TextEdit::insert(pair.range.end(), &self.quotes[..1])
    }

    fn pairs_in<'l>(&self, line: &'l Line) -> Vec<Pair<'l>> {
        let quote = &self.quotes[..1];
        let pair = |(at, two): (usize, &str)| {
            let before = &line.code[..at];
            let range = TextRange::at(line.code_start() + TextSize::of(before), TextSize::of(two));
            Pair { range, before, after: &line.code[at + two.len()..] }
        };

        let pairs = line.code.match_indices(&self.quotes[1..]).map(pair);
        pairs.filter(|it| !it.before.ends_with(quote) && !it.after.starts_with(quote)).collect()
    }

    /// It ends with its prose, or else with its first line.
    fn missing_closer(&self) -> Vec<Guess> {
        let mut ends = vec![self.last_line_of_prose(), self.first];
        ends.dedup();

        let guess = |last: usize| {
            let edit = self.closer_after(last);
            let range = TextRange::new(self.range.start(), edit.range().start());
            let error = Diagnostic::error(
                CODE,
                range,
                format!("this string has no closing `{}`", self.quotes),
            );
            fixing(error, &format!("Insert `{}`", self.quotes), edit, false)
        };
        ends.into_iter().map(guess).collect()
    }

    fn closer_after(&self, line: usize) -> TextEdit {
        TextEdit::insert(self.lines[line].range.end(), &self.quotes)
    }

    /// Closing the string too early shows which of the lines after it are no code.
    fn last_line_of_prose(&self) -> usize {
        let mut last = self.first;

        for _ in 0..ROUNDS {
            let edit = [self.closer_after(last)];
            let Some(parse) = self.site.attempt(&edit[0]) else { break };
            let starts = parse
                .diagnostics()
                .iter()
                .map(|it| TextEdit::old_offset(&edit, it.range().start()));

            let mut end = last;
            for line in starts.map_while(|it| self.line_at(it)).filter(|&it| it > last) {
                let between = self.lines[end..line].iter().filter(|it| it.has_code()).count();
                if between > LINES_BETWEEN_ERRORS || !(end..=line).all(|it| self.may_reach(it)) {
                    break;
                }
                end = line;
            }

            if end == last {
                break;
            }
            last = self.end_of_paragraph(end);
        }
        last
    }

    /// The last of the lines after `line` that are indented further than the string's first.
    fn end_of_paragraph(&self, line: usize) -> usize {
        let is_deeper =
            |it: &&Line| it.code.is_empty() || it.is_deeper_than(&self.lines[self.first]);
        let deeper = self.lines[line + 1..].iter().take_while(is_deeper).count();
        (line..=line + deeper).rfind(|&it| !self.lines[it].code.is_empty()).unwrap_or(line)
    }

    /// It starts as the first of its block, or where a string before it was closed too early.
    fn missing_opener(&self) -> Vec<Guess> {
        let since = self.previous_end();
        let own = &self.lines[self.first];

        let above = self.lines[..=self.first].iter().rev().filter(|it| it.has_code());
        let after_previous = above.take_while(|it| it.range.start() >= since);
        let block = after_previous.clone().take_while(|it| !own.is_deeper_than(it));

        let is_same_block = since > 0.into() && block.clone().count() == after_previous.count();
        let starts =
            block.last().map(Line::code_start).into_iter().chain(is_same_block.then_some(since));

        let guess = |start: TextSize| {
            let message = format!("this text has a closing `{}`, but no opening one", self.quotes);
            let error =
                Diagnostic::error(CODE, TextRange::new(start, self.opener().end()), message);
            fixing(
                error,
                &format!("Insert `{}`", self.quotes),
                TextEdit::insert(start, &self.quotes),
                false,
            )
        };
        starts.filter(|it| *it < self.range.start()).map(guess).collect()
    }
}
