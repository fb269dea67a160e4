//! The `--encoding` flag.

use std::path::Path;

use crate::Result;
use crate::text::{self, Decoder, Decoding};

#[derive(clap::Args)]
pub(super) struct EncodingArg {
    /// The encoding of the input, such as latin2 or shift_jis [default: UTF-8, UTF-16 or
    /// Windows-1252, whichever fits]
    #[arg(long, value_name = "NAME")]
    pub(super) encoding: Option<String>,
}

impl EncodingArg {
    pub(super) fn open(&self, path: &Path) -> Result<Decoder<'static>> {
        text::open_with(path, Decoding::named(self.encoding.as_deref())?)
    }

    pub(super) fn read(&self, path: &Path) -> Result<String> {
        self.open(path)?.into_string()
    }
}
