//! How files of sentences are to be read.

use super::format::InputFormat;
use crate::text::Tokeniser;

const PENN_TAGS: &str = "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR \
    RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB HYPH NFP ADD AFX -LRB- -RRB- `` '' , . : $ #";
const UNIVERSAL_TAGS: &str =
    "ADJ ADP ADV AUX CCONJ CONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ VERB";

/// How to read [`Sentences`](crate::Sentences). The fields are the flags of `adjoin parse`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InputOptions {
    /// The form of every file. By default each file's is guessed.
    pub format: InputFormat,
    /// The encoding, such as `latin2`, where it is not to be guessed.
    pub encoding: Option<String>,
    /// The field of a record that holds its text, if that is not `text`.
    pub text_field: Option<String>,
    /// The field of a record that holds its id, if that is not `id`.
    pub id_field: Option<String>,
    /// Other fields of a record, which each of its sentences gets in its [`Origin`](crate::Origin).
    pub keep_fields: Vec<String>,
    /// The name or the number of the sheet to read from a workbook, if not the first with the text field.
    pub sheet: Option<String>,
    /// Whether headings and lists of references are left out, with a notice.
    pub body_only: bool,
    /// Whether offsets count a byte-order mark, and both characters of a CRLF.
    pub exact_offsets: bool,
    /// Whether a pipe is read as a file is. Otherwise a pause in it ends the sentence.
    pub wait: bool,
    /// The tags of the model that will parse the sentences, which help to tell the form.
    pub tags: Vec<String>,
    /// What cuts raw text. Give that of the model that will parse the sentences.
    pub tokeniser: Tokeniser,
    /// Whether a record with no text gives an empty sentence, rather than a notice.
    pub(crate) keeps_empty_records: bool,
    /// Whether it gets the notice all the same.
    pub(crate) counts_empty_records: bool,
    /// Whether the files that gave an earlier parse nothing are read back, as empty sentences.
    pub(crate) keeps_empty_files: bool,
}

impl InputOptions {
    pub(super) fn model_has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|known| known == tag)
    }

    /// Whether this is one of the model's tags, of Penn's, or of Universal Dependencies'.
    pub(super) fn is_tag(&self, tag: &str) -> bool {
        let mut standard = PENN_TAGS.split(' ').chain(UNIVERSAL_TAGS.split(' '));
        self.model_has_tag(tag) || standard.any(|known| known == tag)
    }
}
