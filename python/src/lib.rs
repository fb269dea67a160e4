//! `adjoin._native`: plain data in and out. The classes that users see are written in Python.

mod files;
mod grammar;
mod parse;
mod parser;
mod patterns;
mod sentence;
mod tree;

use adjoin::ErrorKind;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

fn exception(error: adjoin::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io => PyOSError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::files::{Sentences, read_treebank};
    #[pymodule_export]
    use crate::grammar::{Anchoring, Derivation, Features, Forest, Grammar};
    #[pymodule_export]
    use crate::parse::Parse;
    #[pymodule_export]
    use crate::parser::Parser;
    #[pymodule_export]
    use crate::patterns::{Pattern, complexity, complexity_units, head_word, phrases};
    #[pymodule_export]
    use crate::sentence::{Sentence, split};
    #[pymodule_export]
    use crate::tree::{draw_tree, read_tree, write_tree};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // This fails only if the module is being imported again, and then it is already done.
        let _ = pyo3_log::try_init();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
