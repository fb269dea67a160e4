//! `adjoin._native`: plain data in and out. The classes that users see are written in Python.

mod documents;
mod exceptions;
mod files;
mod grammar;
mod measures;
mod parse;
mod parser;
mod patterns;
mod sentence;
mod train;
mod tree;
mod treebank;
mod universal;

use pyo3::prelude::*;

use exceptions::exception;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::documents::{chains, parse_documents};
    #[pymodule_export]
    use crate::files::Sentences;
    #[pymodule_export]
    use crate::grammar::{Anchoring, Derivation, Features, Forest, Generated, Grammar};
    #[pymodule_export]
    use crate::measures::{complexity, complexity_units, segments, size};
    #[pymodule_export]
    use crate::parse::Parse;
    #[pymodule_export]
    use crate::parser::Parser;
    #[pymodule_export]
    use crate::patterns::{Pattern, concordance, construction, head_word, phrases, read_patterns};
    #[pymodule_export]
    use crate::sentence::{Sentence, split, unpickle_sentence};
    #[pymodule_export]
    use crate::train::train;
    #[pymodule_export]
    use crate::tree::{draw_tree, read_tree, text, universal_dependencies, write_tree};
    #[pymodule_export]
    use crate::treebank::Treebank;

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>, models: PathBuf) -> u8 {
        py.detach(|| adjoin::run_command_in_package(arguments, models))
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // This fails only if the module is being imported again, and then it is already done.
        let _ = pyo3_log::try_init();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
