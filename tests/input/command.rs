//! The command with a tiny model.

pub use crate::common::{Outcome, adjoin, command};

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = adjoin(&["completions", shell], "").done();
        crate::assert_mentions(&script, &["evalb", "count-failures"]);
    }
}

/// A model of `tiny.mrg`.
pub fn tiny_model() -> &'static str {
    static PATH: std::sync::LazyLock<&str> = std::sync::LazyLock::new(|| {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/input-tiny.bin");
        adjoin(
            &["train", "--treebank", "-", "--out", path],
            include_str!("tiny.mrg"),
        )
        .done();
        path
    });
    &PATH
}

/// `adjoin parse` with the tiny model.
pub fn parse(flags: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    adjoin(
        &[&["parse", "--model", tiny_model()], flags].concat(),
        input,
    )
}
