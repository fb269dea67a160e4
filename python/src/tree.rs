//! Trees, which cross to and from Python as lists of nodes.

use adjoin::{DrawOptions, Drawing, Tree};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::exception;
use crate::universal::{Row, rows};

/// Each node's label and number of children, with a node before its children.
pub(crate) type Nodes = Vec<(String, usize)>;

/// A tree with the offsets of its tokens in raw text, if it has any.
pub(crate) struct Typed {
    pub(crate) tree: Tree,
    offsets: Vec<(usize, usize)>,
}

impl<'py> FromPyObject<'_, 'py> for Typed {
    type Error = PyErr;

    fn extract(pair: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (nodes, offsets): (Nodes, _) = pair.extract()?;
        let tree = Tree::from_nodes(nodes).map_err(exception)?;
        Ok(Self { tree, offsets })
    }
}

impl Typed {
    pub(crate) fn passage(&self) -> adjoin::Passage<'_> {
        let offsets = self.offsets.iter().map(|&(start, end)| start..end);
        adjoin::Passage::new(&self.tree).with_offsets(offsets.collect())
    }
}

#[pyfunction]
pub(crate) fn text(typed: Typed) -> String {
    let passage = typed.passage();
    passage.text(0..passage.len())
}

pub(crate) fn nodes(tree: &Tree) -> Nodes {
    let nodes = tree.nodes();
    let pairs = nodes.map(|node| (node.label().to_owned(), node.children().count()));
    pairs.collect()
}

#[pyfunction]
pub(crate) fn read_tree(text: &str) -> PyResult<Nodes> {
    Ok(nodes(&text.parse().map_err(exception)?))
}

#[pyfunction]
pub(crate) fn write_tree(nodes: Nodes, pretty: bool) -> PyResult<String> {
    let tree = Tree::from_nodes(nodes).map_err(exception)?;
    let text = if pretty {
        tree.pretty()
    } else {
        tree.to_string()
    };
    // As the command does, so that NLTK reads a word that ends in a backslash.
    Ok(text.replace("\\)", "\\ )"))
}

#[pyfunction]
pub(crate) fn universal_dependencies(nodes: Nodes) -> PyResult<Vec<Row>> {
    let tree = Tree::from_nodes(nodes).map_err(exception)?;
    Ok(rows(tree.universal_dependencies().map_err(exception)?))
}

#[pyfunction]
pub(crate) fn draw_tree(
    nodes: Nodes,
    to: &str,
    highlight: Option<&str>,
    triangle: Option<&str>,
    hide: Vec<String>,
    black_and_white: bool,
) -> PyResult<String> {
    let pattern = |text: Option<&str>| text.map(str::parse).transpose().map_err(exception);
    let mut options = DrawOptions::default();
    (options.highlight, options.triangles) = (pattern(highlight)?, pattern(triangle)?);
    options.black_and_white = black_and_white;
    for part in hide {
        match part.as_str() {
            "top" => options.hide_top = true,
            "tags" => options.hide_tags = true,
            _ => {
                let cause = format!("{part:?} cannot be hidden; choose from top, tags");
                return Err(PyValueError::new_err(cause));
            }
        }
    }
    let tree = Tree::from_nodes(nodes).map_err(exception)?;
    tree.draw_with(drawing(to)?, &options).map_err(exception)
}

pub(crate) fn drawing(name: &str) -> PyResult<Drawing> {
    match name {
        "text" => Ok(Drawing::Text),
        "svg" => Ok(Drawing::Svg),
        "html" => Ok(Drawing::Html),
        "tikz" => Ok(Drawing::Tikz),
        "forest" => Ok(Drawing::Forest),
        _ => Err(PyValueError::new_err(format!(
            "no drawing is called {name:?}; choose from text, svg, html, tikz, forest"
        ))),
    }
}
