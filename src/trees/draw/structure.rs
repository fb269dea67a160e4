//! A feature structure as it is shown: an attribute-value matrix.

use std::fmt;

use serde::{Serialize, Serializer};

/// A feature structure or one of its values, as an attribute-value matrix. It prints on one line,
/// as in `[agr: [1] [num: sg/pl], case: nom]`.
///
/// A value that stands in several places has the same [`tag`](Self::tag) in each. Where one matrix
/// has it twice, only the first has its features. A typed structure has them only once in all, which
/// is in the frame if there is one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FeatureStructure {
    /// The number of a shared value, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tag: Option<usize>,
    /// The types of a node of a frame, all of which it has.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub types: Vec<String>,
    /// An atom, or several of which any may be meant.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub atoms: Vec<String>,
    /// The features with their values, in alphabetical order.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_map")]
    pub features: Vec<(String, FeatureStructure)>,
}

fn as_map<S: Serializer>(
    features: &[(String, FeatureStructure)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(features.iter().map(|(name, value)| (name, value)))
}

impl FeatureStructure {
    /// The value of a feature.
    pub fn get(&self, feature: &str) -> Option<&Self> {
        let found = self.features.iter().find(|(name, _)| name == feature);
        found.map(|(_, value)| value)
    }

    /// Whether it says nothing at all.
    pub(crate) fn is_blank(&self) -> bool {
        self.tag.is_none() && self.atoms.is_empty() && !self.has_brackets()
    }

    pub(super) fn has_brackets(&self) -> bool {
        !self.types.is_empty() || !self.features.is_empty()
    }
}

impl fmt::Display for FeatureStructure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::from_iter(self.tag.map(|tag| format!("[{tag}]")));
        if !self.atoms.is_empty() {
            parts.push(self.atoms.join("/"));
        } else if self.has_brackets() || self.tag.is_none() {
            let types = (!self.types.is_empty()).then(|| format!("({})", self.types.join(" ")));
            let features = self
                .features
                .iter()
                .map(|(name, value)| format!("{name}: {value}"));
            parts.push(format!(
                "[{}]",
                Vec::from_iter(types.into_iter().chain(features)).join(", ")
            ));
        }
        f.write_str(&parts.join(" "))
    }
}
