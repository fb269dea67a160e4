//! What a guess comes to.

use crate::text::stream::format::InputFormat;

pub(in crate::text::stream) struct Guess {
    pub(in crate::text::stream) format: InputFormat,
    /// If another reading is likely: why, and the flag for it. It follows "read as text, but".
    pub(in crate::text::stream) doubt: Option<&'static str>,
}

impl From<InputFormat> for Guess {
    fn from(format: InputFormat) -> Self {
        let doubt = None;
        Self { format, doubt }
    }
}

impl Guess {
    /// A new doubt outweighs the one in hand.
    pub(super) fn or_doubt(self, doubt: Option<&'static str>) -> Self {
        let doubt = doubt.or(self.doubt);
        Self { doubt, ..self }
    }
}
