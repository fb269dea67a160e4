//! A model, with the parsers that the page needs of it.

use adjoin::{ParseOptions, Parser};
use wasm_bindgen::prelude::*;

use crate::host::Result;

/// How many parses of a sentence are offered.
pub(crate) const PARSES: usize = 6;

/// A search for several trees has a wider beam, and its best need not be the command's.
pub(crate) struct Parsers {
    pub(crate) best: Parser,
    pub(crate) several: Parser,
}

#[wasm_bindgen]
pub struct Model {
    pub(crate) plain: Parsers,
    /// With function tags and gaps, as far as the model has learned them.
    pub(crate) whole: Parsers,
    pub(crate) has_functions: bool,
    /// Whether it has the tags of the Penn Treebank, which the glossary explains.
    pub(crate) is_english: bool,
}

impl Parsers {
    fn new(parser: &Parser, mut options: ParseOptions) -> Self {
        options.trace = true;
        let best = parser.clone().with_options(options.clone());
        options.nbest = PARSES;
        let several = parser.clone().with_options(options);
        Self { best, several }
    }
}

#[wasm_bindgen]
impl Model {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Model> {
        let parser = Parser::from_bytes(bytes)?;
        let with = |functions, gaps| {
            let mut options = ParseOptions::default();
            (options.functions, options.gaps) = (functions, gaps);
            options
        };
        let has = |options| parser.clone().try_with_options(options).is_ok();
        let (functions, gaps) = (has(with(true, false)), has(with(false, true)));
        Ok(Self {
            plain: Parsers::new(&parser, with(false, false)),
            whole: Parsers::new(&parser, with(functions, gaps)),
            has_functions: functions || gaps,
            is_english: parser.for_universal_dependencies().is_ok(),
        })
    }
}
