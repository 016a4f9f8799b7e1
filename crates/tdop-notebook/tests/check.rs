//! IPython's syntax, and each cell by itself.

mod support;

use support::notebook;
use tdop_notebook::mask_cell;
use tdop_python::CheckOptions;

const VALID: &[&str] = &[
    "",
    "%matplotlib inline\n!ls 'é (\n!!ls\n%\n!\n?",
    "for f in files:\n    !cat {f} \\\n        | wc\n    %time g(f)",
    "a, b = !ls\nc: int = %who_ls\nif a: d[i == 1] = \\\n  !pwd",
    "len?\n??len\nnp.*load*?\na[0].b[-1]??\n%time?\nprint(len?",
    "%%time?\nx = 1",
    "/print 1 2\n,print a b\n;print a b",
    ">>> if x:\n...     !ls\n...\n>>> y",
    "In [1]: def f():\n   ...:     return 1",
    "\n  \n    x = 1\n    if x:\n        %pwd",
    "\n\n%%bash\nif [ ' ]; then",
    "x = (a\n% b\n!= c)\ny = a \\\n% b\n!ls",
    "s = '''\n!ls ''' + f'{x:#x} {d[\"(\"]}'  # (\n!ls",
    "def f():\n    '''\n    >>> f()\n    '''\n    ...",
    "await f()\nasync with a:\n    [x async for x in b]",
    "from __future__ import annotations",
    "global x",
    ";, a]",
    "f(\n>>> a)",
    "\\\n%pwd",
    "%%timeit\nx = = 1",
];

const INVALID: &[&str] = &[
    "x = (1,",
    "x = '''",
    "x = 1 \\",
    "if x:",
    "@decorator",
    "else: pass",
    "x = y = !ls",
    "x += !ls",
    "f(!ls)",
    "f()?",
    "len? ",
    "len?  # why?",
    "!= 1",
    "/",
    "/f 1 +",
    ";* 1",
    "  x = 1\ny = 2",
    "\u{feff}x = 1",
    "return",
    "def f():\n    await g()",
    "class A:\n    await g()",
    "%pwd\nfrom __future__ import annotations",
];

fn cells_with_errors(sources: &[&str]) -> Vec<u32> {
    let notebook = notebook(sources);
    assert_eq!(notebook.parse().diagnostics(), [], "{sources:?}");
    assert_eq!(usize::from(notebook.parse().syntax().text_range().len()), notebook.text().len());

    let found = notebook.check(&CheckOptions::new());
    let errors = found.iter().filter(|it| it.is_error());
    let mut cells: Vec<_> = errors.map(|it| notebook.place(it.range().start()).cell).collect();
    cells.dedup();
    cells
}

#[test]
fn ipython_syntax_is_valid_in_any_cell() {
    assert_eq!(cells_with_errors(VALID), Vec::<u32>::new());
}

#[test]
fn an_error_stays_in_its_cell() {
    for source in INVALID {
        assert_eq!(cells_with_errors(&["if a: pass", source, "y = ''')'''"]), [2], "{source:?}");
    }
}

#[test]
fn a_mask_keeps_the_length_and_the_lines() {
    for source in VALID.iter().chain(INVALID) {
        let lengths = |text: &str| text.split('\n').map(str::len).collect::<Vec<_>>();
        assert_eq!(lengths(&mask_cell(source)), lengths(source), "{source:?}");
    }
}

#[test]
fn an_error_under_a_cell_magic_is_a_warning() {
    let notebook = notebook(&["%%time\nx = = 1", "y = = 2"]);
    let found = notebook.check(&CheckOptions::new());

    assert_eq!(found.iter().map(|it| it.is_error()).collect::<Vec<_>>(), [false, true]);
    assert_eq!(notebook.errors(), &found[1..]);
}

#[test]
fn the_target_applies() {
    let options = CheckOptions::new().target("3.11".parse().unwrap());
    assert_eq!(notebook(&["type A = int"]).check(&options)[0].code(), "newer-syntax");
}
