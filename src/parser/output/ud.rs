//! A parse as Universal Dependencies.

use crate::trees::ud::{UniversalWord, convert, has_penn_tags};
use crate::{Error, Parse, Parser, Result};

fn check<'a>(tags: impl Iterator<Item = &'a str>) -> Result<()> {
    match has_penn_tags(tags) {
        true => Ok(()),
        false => Err(Error::model(
            "Universal Dependencies need a model of English with the tags of the Penn Treebank, \
             and this one has other tags; the output `conllu` gives any model's own dependencies",
        )),
    }
}

impl Parser {
    /// The parser as `adjoin parse --output ud` sets it: with function tags and gaps, if the
    /// model has learned them. They make the dependencies a little better.
    ///
    /// # Errors
    /// If the model is not of English with the tags of the Penn Treebank.
    pub fn for_universal_dependencies(self) -> Result<Self> {
        check(self.tags())?;
        let mut options = self.options.clone();
        options.functions |= self.model.extras.functions.is_some();
        options.gaps |= self.model.extras.gaps.is_some();
        Ok(self.with_options(options))
    }
}

impl Parse {
    /// Each token's lemma, universal tag, features, head and relation, converted from
    /// [`tree`](Self::tree).
    ///
    /// ```
    /// # #[cfg(feature = "english")] {
    /// let parser = adjoin::Parser::english().for_universal_dependencies()?;
    /// let parse = parser.parse(&adjoin::Sentence::split("What did you buy?")[0]);
    /// let what = &parse.universal_dependencies()?[0];
    /// assert_eq!((what.relation, what.head), ("obj", Some(3)));
    /// # }
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Parser::for_universal_dependencies`].
    pub fn universal_dependencies(&self) -> Result<Vec<UniversalWord<'_>>> {
        self.check_english()?;
        Ok(convert(self.tree(), self.sentence()))
    }

    pub(super) fn check_english(&self) -> Result<()> {
        check(self.model.tagset.names().iter().map(String::as_str))
    }
}
