//! The module `tdop._native`. It converts between Python's values and those of the other crates.
//!
//! Rowan's nodes belong to one thread, so a Python object holds only a [place](place::Place) in a
//! tree, and finds its node again for each question. The documentation is in `_native.pyi`.

mod classes;
mod command;
mod diagnostics;
mod edited;
mod editor;
mod fields;
mod file;
mod node;
mod offsets;
mod place;
mod project;
mod search;
mod to_ast;
mod tree;
mod work;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        command::{Command, main},
        edited::Edited,
        editor::Editor,
        fields::Field,
        node::Node,
        project::{Changes, Project},
        search::{Match, Rules},
        tree::{Tree, parse, parse_notebook},
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
