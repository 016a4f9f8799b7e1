//! Comments that tools obey must keep their reach.

use tdop::{Diagnostic, Kind, TextRange, tree};
use tdop_python::{Parse, SyntaxKind::*, SyntaxToken, layout};

use crate::{comments, file, rehome, revision::Revision};

pub(super) fn check(revision: &Revision) -> Vec<Diagnostic> {
    let mut found: Vec<_> = check_file_directives(revision).into_iter().collect();

    let pragmas = rehome::comments_near_changes(revision).into_iter().filter(is_line_pragma);
    found.extend(pragmas.filter_map(|it| check_pragma(revision, &it)));
    found
}

fn is_line_pragma(comment: &SyntaxToken) -> bool {
    comments::is_pragma(comment.text())
        && !comments::is_about_branch(comment.text())
        && !layout::is_first_on_line(comment)
}

/// A pragma covers one line, so all the code that it covered must still be on that.
fn check_pragma(revision: &Revision, pragma: &SyntaxToken) -> Option<Diagnostic> {
    let now = revision.origins.new_offset(pragma.text_range().start())?;
    let line = TextRange::new(file::line_start(revision.text(), now), now);

    let code = rehome::carried_code_on_line(pragma, &revision.origins);
    let stray = code.into_iter().find(|&it| !line.contains(it))?;

    let message = format!("`{pragma}` no longer covers all the code that was on its line");
    Some(Diagnostic::warning("pragma-moved", revision.origins.cause(stray), message))
}

fn check_file_directives(revision: &Revision) -> Option<Diagnostic> {
    let old = file_directives(&revision.old);
    let new = file_directives(&revision.new);

    let message =
        match (new.iter().find(|it| !old.contains(it)), old.iter().find(|it| !new.contains(it))) {
            (Some(made), _) => {
                format!("the comment `{made}` would come to apply to the whole file")
            }
            (_, Some(lost)) => format!("the comment `{lost}` would no longer apply to the file"),
            (None, None) => return None,
        };

    let first_change = revision.origins.changes().first()?;
    Some(Diagnostic::error("directive-changed", first_change.old, message))
}

/// The comments that apply to the whole file because of where they stand.
fn file_directives(parse: &Parse) -> Vec<String> {
    let mut directives = Vec::new();
    let mut line = 1;

    for token in tree::tokens(&parse.syntax()).take_while(|it| it.kind().is_trivia()) {
        let text = token.text();
        let is_shebang = token.text_range().start() == 0.into() && text.starts_with("#!");
        let is_coding_line = line <= 2 && comments::names_encoding(text);

        if token.kind() == COMMENT
            && (is_shebang || is_coding_line || comments::is_type_ignore(text))
        {
            directives.push(text.to_owned());
        }
        line += layout::split_lines(text).count() - 1;
    }
    directives
}
