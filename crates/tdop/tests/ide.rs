//! The editor's queries and comment ownership, for a language that says almost nothing.

use tdop::{
    Grammar, Kind as _, KindSet, Language, Led, Nud, Operator, Parse, Parser, SyntaxNode,
    SyntaxToken, Tokens, comments, ide, kind_set, tree::Cursor,
};

tdop::kinds! {
    enum Kind {
        trivia { SPACE, LINE_END, COMMENT }
        tokens { WORD, DO = "do", END = "end", L_PAREN = "(", R_PAREN = ")", COMMA = "," }
        nodes { ROOT, ATOM, LIST, DO_STMT, BLOCK }
    }
}
use Kind::*;

/// Words, lists in parentheses, and `do ... end`.
struct Words<const NAMES_ITS_BLOCKS: bool = true>;

impl<const NAMES_ITS_BLOCKS: bool> Language for Words<NAMES_ITS_BLOCKS> {
    type Kind = Kind;
    const NAME: &'static str = "words";
    const BLOCKS: &'static KindSet<Kind> =
        if NAMES_ITS_BLOCKS { &kind_set![ROOT, BLOCK] } else { &KindSet::EMPTY };

    fn parse(text: &str) -> Parse<Kind> {
        let mut parser = Parser::new(NoOperators, lex(text));
        items(&mut parser, EOF);
        parser.finish(ROOT)
    }
}

struct NoOperators;

impl Grammar for NoOperators {
    type Kind = Kind;

    fn nud(&self, _: Operator<'_, Kind>) -> Option<Nud<Self>> {
        None
    }

    fn led(&self, _: Operator<'_, Kind>) -> Option<Led<Self>> {
        None
    }
}

fn lex(text: &str) -> Tokens<'_, Kind> {
    let mut tokens = Tokens::new(text);
    while let Some(first) = text[tokens.end()..].chars().next() {
        let rest = &text[tokens.end()..];
        let through = |closer: &str| rest.find(closer).map_or(rest.len(), |at| at + closer.len());
        let word = rest.find([' ', '\n', '(', ')', ',']).unwrap_or(rest.len()).max(1);

        let (kind, len) = match first {
            ' ' => (SPACE, 1),
            '\n' => (LINE_END, 1),
            '#' => (COMMENT, rest.find('\n').unwrap_or(rest.len())),
            '<' => (COMMENT, through(">")),
            '[' => (WORD, through("]]")),
            _ => (Kind::from_text(&rest[..word]).unwrap_or(WORD), word),
        };
        tokens.push(kind, tokens.end() + len);
    }
    tokens
}

fn items(p: &mut Parser<'_, NoOperators>, closer: Kind) {
    while !p.at(closer) && !p.at(EOF) {
        if p.eat(COMMA) {
            continue;
        }

        let item = p.start();
        if p.eat(L_PAREN) {
            items(p, R_PAREN);
            p.eat(R_PAREN);
            item.complete(p, LIST);
        } else if p.eat(DO) {
            let block = p.start();
            items(p, END);
            block.complete(p, BLOCK);
            p.eat(END);
            item.complete(p, DO_STMT);
        } else {
            p.bump();
            item.complete(p, ATOM);
        }
    }
}

fn root(text: &str) -> SyntaxNode<Kind> {
    <Words>::parse(text).syntax()
}

fn folds<L: Language<Kind = Kind>>(text: &str) -> Vec<String> {
    let folds = ide::folds::<L>(&root(text));
    folds.iter().map(|it| format!("{:?} {}", it.kind, &text[it.range])).collect()
}

#[test]
fn a_block_folds_up_to_the_line_of_its_closing_keyword() {
    let text = "do\n  a\n  # b\n  end";
    assert_eq!(folds::<Words>(text), ["Block \n  a\n  # b"]);
    assert_eq!(folds::<Words<false>>(text), ["Block do\n  a\n  # b"]);
    assert_eq!(folds::<Words>("do a end\nb\nc"), [""; 0]);
}

#[test]
fn brackets_strings_and_comments_fold() {
    assert_eq!(folds::<Words>("(\n a\n )"), ["Brackets \n a"]);
    assert_eq!(folds::<Words>("[[a\nb]] <c\nd>"), ["String [[a\nb]]", "Comments <c\nd>"]);
    assert_eq!(folds::<Words>("a # b\n# c\n # d\n\n# e"), ["Comments # c\n # d"]);
}

#[test]
fn regions_nest_and_need_both_markers() {
    assert_eq!(
        folds::<Words>("# region a\n#region\nb\n#endregion\n# endregion"),
        ["Region # region a\n#region\nb\n#endregion\n# endregion", "Region #region\nb\n#endregion"]
    );
    assert_eq!(folds::<Words>("# region of interest\n# a"), ["Comments # region of interest\n# a"]);
    assert_eq!(folds::<Words>("# regional\na\n# endregion"), [""; 0]);
}

#[test]
fn tokens_are_told_by_their_spelling() {
    let text = "do f(1.5, r'a', x') + a . b <c> end";
    let all = ide::highlights::<Words>(&root(text));
    let all: Vec<_> = all.iter().map(|it| format!("{:?}", it.kind)).collect();
    assert_eq!(
        all.join(" "),
        "Keyword Function Number String Variable Operator Variable Attribute Comment Keyword"
    );
}

#[test]
fn a_selection_grows() {
    for string in ["'bc'", "r\"bc\"", "'''bc'''", "[[bc]]"] {
        let text = format!("(a, {string})");
        let offset = text.find('c').unwrap() as u32;
        let ranges = ide::selection_ranges::<Words>(&root(&text), offset.into());
        let selected: Vec<_> = ranges.into_iter().map(|it| &text[it]).collect();
        assert_eq!(selected, ["bc", string, &text[1..text.len() - 1], &text]);
    }
}

#[test]
fn each_comment_has_one_owner() {
    let joined = |comments: Vec<SyntaxToken<Kind>>| -> String {
        comments.iter().map(SyntaxToken::text).collect()
    };
    let list = root("( <1>\n <2>\n <3> a, <4> <5>\n b <6> c <7>, d\n <8> )").first_child().unwrap();

    let leading: Vec<_> =
        list.children().map(|it| joined(comments::leading::<Words>(&it))).collect();
    let trailing: Vec<_> =
        list.children().map(|it| joined(comments::trailing::<Words>(&it))).collect();
    assert_eq!(leading, ["<2><3>", "", "<6>", ""]);
    assert_eq!(trailing, ["<4><5>", "", "", ""]);
    assert_eq!(joined(comments::dangling::<Words>(&list)), "<1><7><8>");
}

#[test]
fn a_cursor_passes_over_trivia() {
    let root = root(" (a, <b> c)");
    let list = Cursor::new(&root).child(LIST).unwrap();
    assert_eq!(list.children().count(), 5);

    let last = list.node_after(COMMA).unwrap();
    assert_eq!(format!("{last:?}"), "ATOM@9..10");
    assert_eq!(last.child(WORD).unwrap().text(), "c");
}
