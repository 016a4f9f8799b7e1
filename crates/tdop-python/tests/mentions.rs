//! Names in strings and comments.

use tdop_python::{
    TextSize, ide, parse,
    scopes::{MentionKind, ScopeKind},
};

/// The mentions in `text` are the ranges between `«` and `»`, and all of them are of `kind`.
#[track_caller]
fn check(kind: MentionKind, text: &str) {
    let mut marked = text.replace(['«', '»'], "");
    let parse = parse(&marked);
    let scopes = parse.scopes();

    for mention in scopes.mentions(&parse).iter().rev() {
        assert_eq!(mention.kind, kind);
        marked.insert(mention.range.end().into(), '»');
        marked.insert(mention.range.start().into(), '«');
    }
    assert_eq!(marked, text);
}

#[track_caller]
fn check_types(text: &str) {
    check(MentionKind::QuotedType, &format!("import typing as t\n{text}"));
}

#[test]
fn annotations() {
    check_types("def f(a: '«A».b' = 'c', *d: '*«D»') -> list['«E» | None']: 'f'");
    check_types("a: '«dict»[«str», \"«B»\"]' = 'c'\nb: t.Callable[['«A»'], '''\n «B»\n''']");
    check_types("type A[T: '«B»' = '«C»'] = '«D»'\nE: t.TypeAlias = '«F»'");
    check_types("a: 'two words'\nb: b'A'\nc: f'A'\nd: ''");
}

#[test]
fn values_in_annotations() {
    check_types("a: t.Literal['A']\nb: t.Annotated['«B»', 'C']\nc: Field('D', e='F')");
    check_types("from typing import Literal as L\na: '«L»[\"A\"]'\nb: '«f»(g=«H», i=\"J\")'");
}

#[test]
fn types_outside_annotations() {
    check_types("A = t.List['«B»']\nC = dict['«D»', list['«E»']]\nf = g['h']\nt.Literal['I']");
    check_types("class A(Base['«B»'], key='C'): pass\nA['«D»']\nclass E(Enum): pass\nE['F']");
    check_types("bases = {}\nclass A(bases['B']): pass\ndef f(list): list['C']");
    check_types("try: from typing import Deque\nexcept E: from compat import Deque\nDeque['«A»']");
    check_types("from typing import *\nOptional['«A»']\nCONFIG['B']");
}

#[test]
fn the_functions_of_typing() {
    check_types("t.cast('«A»', 'b')\nt.assert_type('a', '«B»')\nt.ForwardRef('«C»')\ncast('D', e)");
    check_types("t.TypeVar('T', '«A»', '«B»', bound='«C»', default='«D»')\nt.NewType('N', '«E»')");
    check_types("t.NamedTuple('N', [('a', '«A»'), ('b', '«B»')])\nt.TypedDict('D', {'c': '«C»'})");
}

#[test]
fn escapes_and_joins() {
    check_types(r#"a: "«L»[\"«A»\"]""#);
    check_types(r"a: «'\x41b'»");
    check_types("a: '«A»[' '«B»]'\nb: «'C' 'D'»");
}

#[test]
fn exports() {
    let check = |text| check(MentionKind::Export, text);
    check("__all__ = ['«a»', *b, '«c»'] + d['e']\n__all__ += ('«f»',)\n__all__: list = ['«g»']");
    check("__all__.extend(['«a»'])\n__all__.append('«b»')\n__all__.remove('«c»')");
    check("__all__ = '«a» «b»'.split()\ndef f():\n __all__ = ['c']");
}

#[test]
fn type_comments() {
    let check = |text| check(MentionKind::TypeComment, text);
    check("a = 1  # type: «A»['«B»']  # why\nb = 2  # type: ignore[c]\n# type: of the thing");
    check("def f(a, *b):\n # type: («A», *«B») -> «C».d\n pass");
}

#[test]
fn doctests() {
    let check = |text| check(MentionKind::Doctest, text);
    check("'''a\n>>> b = «c»(«b»).d\n>>> for e in b:\n...     «f»(e)\ng\n... h\n'''");
    check("def f():\n '''\n >>> import a\n >>> a.b('\\\\n', «c»)'''\n '>>> d'");
}

#[test]
fn what_a_mention_means() {
    let owners = |text| -> Vec<_> {
        let parse = parse(text);
        let scopes = parse.scopes();
        scopes.mentions(&parse).iter().map(|it| Some(it.variable?.scope().kind())).collect()
    };
    let module = Some(ScopeKind::Module);

    assert_eq!(owners("import a\nclass B:\n a: 'a' = 1\n c: 'd'"), [module, None]);
    assert_eq!(owners("import a\nclass B:\n class a: pass\n c: 'a'"), [Some(ScopeKind::Class)]);
    assert_eq!(owners("import a\ndef f(a: 'a'):\n # type: (a) -> None\n '>>> a'"), [module; 3]);
    assert_eq!(owners("def f(a):\n b = 1  # type: a"), [Some(ScopeKind::Function)]);
}

#[test]
fn editors_find_usages_in_text_and_in_class_bodies() {
    let text = "__all__ = ['T']\nT = int\nclass A:\n T = T\n b: 'list[T]' = T";
    let parse = parse(text);
    let scopes = parse.scopes();
    let starts: Vec<_> = text.match_indices('T').map(|(at, _)| TextSize::new(at as u32)).collect();

    for group in [&[0, 1, 3, 4][..], &[2, 5]] {
        let expected: Vec<_> = group.iter().map(|&index| starts[index]).collect();
        for &cursor in &expected {
            let found = ide::usages(&parse, &scopes, cursor);
            assert_eq!(found.iter().map(|it| it.range.start()).collect::<Vec<_>>(), expected);
        }
    }
}
