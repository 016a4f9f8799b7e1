//! Random edits of real files, and reparsing after each.

use std::ops::Range;

use anyhow::Result;
use fastrand::Rng;
use tdop::{TextRange, TextSize};

use super::{File, Run};

const EDITS: usize = 1_000_000;
/// After this many, a file is put back, so that it is not all errors.
const CHAIN: usize = 10;
/// A fresh parse is the costly part, so larger files get fewer edits.
const FULL_SHARE_BYTES: usize = 8000;

const WORDS: &str = "( ) [ ] { } , : . = * ** ' \" ''' \"\"\" f\" \\ # ; @ if else elif except for in not def class lambda return as match case type x 1 é";
const BLANKS: [&str; 10] =
    ["\n", "\n", "\n    ", "\n        ", " ", "    ", "\t", "\r", "\r\n", "\\\n"];

/// A slip of the kind that people make: something added, dropped, cut short or pasted.
pub(super) fn slip(random: &mut Rng, text: &str) -> (Range<usize>, String) {
    let mut place = || text.floor_char_boundary(random.usize(..=text.len()));
    let (at, other) = (place(), place());
    let line = |at: usize| {
        text[..at].rfind('\n').map_or(0, |it| it + 1)
            ..text[at..].find('\n').map_or(text.len(), |it| at + it)
    };
    let first_token = line(at).end - text[line(at)].trim_start().len();
    let at = [at, at, first_token, line(at).end][random.usize(..4)];
    match random.u8(..8) {
        0 => (at..text.ceil_char_boundary(at + random.usize(1..8)), String::new()),
        1 => (at..line(at).end, String::new()),
        2 => (line(at).start..text.len().min(line(at).end + 1), String::new()),
        3 => (line(at).start..line(at).start, format!("{}\n", &text[line(other)])),
        4 => (at..at, BLANKS[random.usize(..BLANKS.len())].to_owned()),
        _ => (
            at..at,
            random.choice(WORDS.split(' ').collect::<Vec<_>>()).unwrap_or_default().to_owned()
                + ["", " "][random.usize(..2)],
        ),
    }
}

pub(super) fn reparse(run: &mut Run) -> Result<()> {
    let files = run.files.iter().map(|path| File::read(path)).collect::<Result<Vec<_>>>()?;
    while run.cases < EDITS
        && let Some(file) = run.random.choice(&files)
    {
        let (mut text, mut parse) = (file.source.text().to_owned(), file.parse.clone());
        if files.len() > 100 && run.random.usize(..=text.len()) > FULL_SHARE_BYTES {
            continue;
        }
        for _ in 0..CHAIN {
            let (range, new) = slip(&mut run.random, &text);
            let reparsed = parse.reparse(
                TextRange::new(TextSize::try_from(range.start)?, TextSize::try_from(range.end)?),
                &new,
            );
            let before = text.clone();
            text.replace_range(range.clone(), &new);
            let fresh = tdop_python::parse(&text);
            let is_same = reparsed == fresh;
            let fault = if is_same {
                None
            } else {
                Some(format!("{range:?} -> {new:?} in {}", keep(&before)?))
            };
            run.record(file, fault.as_deref());
            parse = if is_same { reparsed } else { fresh };
        }
    }
    Ok(())
}

/// Saves a text that shows a fault, and gives its path.
pub(super) fn keep(text: &str) -> Result<String> {
    let (_, path) =
        tempfile::Builder::new().prefix("tdop-fault-").suffix(".py").tempfile()?.keep()?;
    crate::write_whole(&path, text)?;
    Ok(path.display().to_string())
}
