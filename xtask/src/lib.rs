//! Runs the examples in the README and in `docs` as tests. The tutorial has its own program.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    editors: "docs/editors.md",
    languages: "docs/languages.md",
    lua: "docs/lua.md",
    notebooks: "docs/notebooks.md",
    projects: "docs/projects.md",
    python: "docs/python.md",
    refactoring: "docs/refactoring.md",
    rules: "docs/rules.md",
}
