//! The parts of a model that only format 3 can hold. Each is optional, and a section of its own.

use std::sync::Arc;

use super::sections::{Reader, Unknown, Writer, inconsistent};
use crate::parser::annotate::functions::Functions;
use crate::parser::annotate::gaps::Gaps;
use crate::{HeadRules, Result, Tokeniser};

#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    /// None stands for the built-in profile.
    pub(crate) profile: Option<OwnProfile>,
    pub(crate) functions: Option<Arc<Functions>>,
    pub(crate) gaps: Option<Arc<Gaps>>,
    pub(crate) tokeniser: Tokeniser,
    unknown: Unknown,
}

/// The profile that the user gave, or that training induced.
#[derive(Clone, Debug)]
pub(crate) struct OwnProfile {
    pub(crate) text: String,
    heads: HeadRules,
}

impl OwnProfile {
    pub(crate) fn new(text: String) -> Result<Self> {
        let heads = HeadRules::of_profile(&text)?;
        Ok(Self { text, heads })
    }
}

impl Extras {
    /// The rules that find the heads of the model's phrases.
    pub(crate) fn heads(&self) -> &HeadRules {
        static COLLINS: HeadRules = HeadRules::collins();
        self.profile.as_ref().map_or(&COLLINS, |it| &it.heads)
    }

    pub(super) fn read(mut sections: Reader) -> Result<Self> {
        let profile = sections.optional("profile")?.map(OwnProfile::new);
        let tokeniser = sections.optional("tokeniser")?.map(Tokeniser::of);
        let tokeniser = tokeniser.map(|it| it.ok_or_else(|| inconsistent("tokeniser")));
        Ok(Self {
            tokeniser: tokeniser.transpose()?.unwrap_or_default(),
            profile: profile.transpose().map_err(|_| inconsistent("profile"))?,
            functions: sections.optional("functions")?.map(Arc::new),
            gaps: sections.optional("gaps")?.map(Arc::new),
            unknown: sections.unknown(),
        })
    }

    /// `width` is that of each direction of the encoder.
    pub(super) fn check(&self, width: usize) -> Result<()> {
        if self
            .functions
            .as_ref()
            .is_some_and(|it| !it.is_valid(2 * width))
        {
            return Err(inconsistent("section `functions`"));
        }
        if self.gaps.as_ref().is_some_and(|it| !it.is_valid(2 * width)) {
            return Err(inconsistent("section `gaps`"));
        }
        Ok(())
    }

    pub(super) fn write<'a>(&'a self, sections: &mut Writer<'a>) {
        sections.optional("profile", self.profile.as_ref().map(|it| &it.text));
        sections.optional("functions", self.functions.as_deref());
        sections.optional("gaps", self.gaps.as_deref());
        sections.optional("tokeniser", self.tokeniser.learned());
        sections.unknown(&self.unknown);
    }

    pub(super) fn is_empty(&self) -> bool {
        let mut sections = Writer::default();
        self.write(&mut sections);
        sections.is_empty()
    }
}
