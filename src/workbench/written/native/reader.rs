//! The state of reading the native form.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::elementary::Symbol;
use crate::elementary::notation::AFTER_NAME;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::equations::EquationReader;
use crate::workbench::written::paths::{Description, NodeName};
use crate::workbench::written::problem::Place;
use crate::workbench::written::scanner::Scanner;

/// Reads one file.
pub(super) struct NativeReader<'a> {
    pub(super) text: Scanner<'a>,
    pub(super) folder: Option<&'a Path>,
    pub(super) builder: &'a mut Builder,
    pub(super) pending: &'a mut Pending,
}

/// What the files of one grammar share, and what waits until all are read.
#[derive(Default)]
pub(super) struct Pending {
    /// The files that are being read, each included by the one before.
    pub(super) open: Vec<PathBuf>,
    pub(super) included: FxHashSet<PathBuf>,
    /// The terminals that stand without quotes.
    pub(super) bare_leaves: Vec<(Place, Symbol)>,
    pub(super) unused: Vec<(Place, String)>,
    pub(super) attachments: Vec<AttachLine>,
    pub(super) templates: FxHashMap<String, EquationTemplate>,
    /// How often a template was used.
    pub(super) expansions: usize,
}

/// `template agree(A, B) { A.t:<num> = B.t:<num> }`.
pub(super) struct EquationTemplate {
    pub(super) parameters: Vec<Symbol>,
    pub(super) body: Description,
}

pub(super) struct Name {
    pub(super) text: String,
    /// Then it is no keyword, whatever it spells.
    pub(super) is_quoted: bool,
}

/// Names, and the weight that follows them.
pub(super) type Group = (Vec<Name>, Option<f64>);

/// `attach verb@2: will [0.3] <none> [0.7]`.
pub(super) struct AttachLine {
    pub(super) place: Place,
    /// The tree, and the address or name of its node; `None` for the start.
    pub(super) host: Option<(String, NodeName)>,
    pub(super) groups: Vec<Group>,
}

impl<'a> NativeReader<'a> {
    pub(super) fn name(&mut self, what: &str) -> Result<Cow<'a, str>> {
        self.text.name(what, AFTER_NAME)
    }

    pub(super) fn place(&self) -> Place {
        self.builder.place(self.text.line)
    }

    pub(super) fn equation_reader(&mut self) -> EquationReader<'_, 'a> {
        EquationReader {
            text: &mut self.text,
            joiner: "~",
            builder: self.builder,
        }
    }
}
