//! The flags that ask for whole trees.

use crate::ParseOptions;

#[derive(Clone, Copy, clap::Args)]
pub(super) struct AnnotationArgs {
    /// Give phrases their function tags, as in NP-SBJ and PP-LOC
    #[arg(long)]
    pub(super) functions: bool,
    /// Give function tags, and empty elements with their antecedents, as in (NP (-NONE- *T*-1))
    #[arg(long)]
    pub(super) gaps: bool,
}

impl AnnotationArgs {
    pub(super) fn added_to(self, options: ParseOptions) -> ParseOptions {
        ParseOptions {
            functions: self.functions,
            gaps: self.gaps,
            ..options
        }
    }
}
