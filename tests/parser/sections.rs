//! Format 3, whose sections let a model grow.

use adjoin::{Parser, RankerKind};

use crate::toy::{COUNTS, tagged, trainer, treebank};

fn with_own_heads() -> Parser {
    let mut trainer = trainer(RankerKind::Counts);
    let profile = "head S left VP\nhead VP left VBD\nhead NP left DT NP\nhead PP left IN";
    trainer.profile = Some(profile.parse().unwrap());
    trainer.train(&treebank(0, 120)).unwrap()
}

/// The model with one more section, and its header mended.
fn with_section(model: &[u8], name: &str, contents: &[u8]) -> Vec<u8> {
    let (name, lengths) = (name.as_bytes(), [name.len() as u8, contents.len() as u8]);
    let mut payload = [&model[24..], &lengths[..1], name, &lengths[1..], contents].concat();
    payload[0] += 1;
    let length = (payload.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(&payload).to_le_bytes();
    [&model[..12], &length, &checksum, &payload].concat()
}

#[test]
fn a_model_keeps_the_heads_of_its_profile() {
    let sentence = tagged("the/DT dog/NN saw/VBD the/DT girl/NN ./.");
    let head_of_subject = |parser: &Parser| parser.parse(&sentence).brackets()[2].head;
    let reopened = Parser::from_bytes(&with_own_heads().to_bytes()).unwrap();
    assert_eq!([&reopened, &COUNTS].map(head_of_subject), [0, 1]);
}

#[test]
fn a_section_of_a_later_release_is_passed_over_and_kept() {
    let bytes = with_section(&with_own_heads().to_bytes(), "later", b"abc");
    assert_eq!(bytes[8], 3);
    assert!(Parser::from_bytes(&bytes).unwrap().to_bytes() == bytes);
}

#[test]
fn a_section_that_is_there_twice_is_refused() {
    let bytes = with_section(&with_own_heads().to_bytes(), "profile", b"\0");
    let error = Parser::from_bytes(&bytes).unwrap_err().to_string();
    assert!(error.contains("section `profile` is malformed"), "{error}");
}
