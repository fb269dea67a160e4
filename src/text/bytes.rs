//! Sentences from the bytes of a file that has been read elsewhere.

use super::{Sentence, Tokeniser, decode};
use crate::Result;

impl Sentence {
    /// [`Sentence::split`] for the contents of a file, decoded as the command decodes one: UTF-8,
    /// UTF-16 or Windows-1252, with or without gzip. Binary data is an error.
    ///
    /// ```
    /// let sentences = adjoin::Sentence::split_bytes(b"The caf\xe9 shut.\r\nWe left.")?;
    /// assert_eq!(sentences[0].tokens().nth(1).unwrap().word, "café");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn split_bytes(bytes: &[u8]) -> Result<Vec<Self>> {
        Ok(Self::split(&decode(bytes, "<bytes>")?))
    }
}

impl Tokeniser {
    /// [`Tokeniser::split`] for the contents of a file, decoded as by [`Sentence::split_bytes`].
    pub fn split_bytes(&self, bytes: &[u8]) -> Result<Vec<Sentence>> {
        Ok(self.split(&decode(bytes, "<bytes>")?))
    }
}
