//! The Python classes of nodes and tokens.

use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    sync::PyOnceLock,
    types::{PyTuple, PyType},
};
use tdop::{Kind, KindSet};
use tdop_python::SyntaxKind;

use crate::{fields::CLASSES, node::Node, place::Place, tree::Tree};

pub(crate) struct Classes {
    /// By the number of the kind.
    of_nodes: Vec<Py<PyType>>,
    /// Each class of nodes, the abstract ones too.
    kinds: Vec<(Py<PyType>, KindSet<SyntaxKind>)>,
    pub(crate) token: Py<PyType>,
    name: Py<PyType>,
}

impl Classes {
    /// They are written in Python and derive from [`Node`], so they are found on first use.
    pub(crate) fn get(py: Python<'_>) -> PyResult<&'static Classes> {
        static ALL: PyOnceLock<Classes> = PyOnceLock::new();
        ALL.get_or_try_init(py, || Classes::import(py))
    }

    fn import(py: Python<'_>) -> PyResult<Classes> {
        let module = py.import("tdop.ast")?;
        let class =
            |name: &str| PyResult::Ok(module.getattr(name)?.cast_into::<PyType>()?.unbind());

        let mut kinds = Vec::new();
        for &(name, set) in CLASSES {
            kinds.push((class(name)?, *set));
        }
        kinds.push((class("ErrorNode")?, tdop::kind_set![SyntaxKind::ERROR]));
        kinds.push((class("Node")?, KindSet::ALL));

        // The concrete classes come first.
        let first_with = |&kind: &SyntaxKind| kinds.iter().find(|(_, set)| set.contains(kind));
        let of_nodes =
            SyntaxKind::ALL.iter().filter_map(first_with).map(|(it, _)| it.clone_ref(py));

        Ok(Classes {
            of_nodes: of_nodes.collect(),
            kinds,
            token: class("Token")?,
            name: class("Name")?,
        })
    }

    /// The kinds of the nodes that are of any of `classes`; all, if there is none.
    pub(crate) fn kinds_of(&self, classes: &Bound<'_, PyTuple>) -> PyResult<KindSet<SyntaxKind>> {
        let mut all = if classes.is_empty() { KindSet::ALL } else { KindSet::EMPTY };

        for class in classes {
            let Some((_, kinds)) = self.kinds.iter().find(|(it, _)| class.is(it)) else {
                let message = format!("{} is not a class of nodes from tdop.ast", class.repr()?);
                return Err(PyTypeError::new_err(message));
            };
            all = all.union(*kinds);
        }
        Ok(all)
    }
}

/// The Python object for `place`. A token is a `str` that keeps a bare [`Node`] for its place.
pub(crate) fn wrap<'py>(tree: &Bound<'py, Tree>, place: Place) -> PyResult<Bound<'py, PyAny>> {
    let py = tree.py();
    let classes = Classes::get(py)?;
    let bare = Node { tree: tree.clone().unbind(), place };

    if !place.is_token {
        return classes.of_nodes[place.kind as usize].bind(py).call1((bare,));
    }

    let text = &tree.get().file.text()[place.range];
    match place.kind {
        SyntaxKind::NAME => {
            classes.name.bind(py).call1((tdop_python::ast::Name::normalize(text).as_str(), bare))
        }
        _ => classes.token.bind(py).call1((text, bare)),
    }
}

pub(crate) fn wrap_all<'py>(
    tree: &Bound<'py, Tree>,
    places: impl IntoIterator<Item = Place>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    places.into_iter().map(|it| wrap(tree, it)).collect()
}
