//! Tagged files in other layouts, and how `--input auto` tells the forms apart.

use crate::command::parse;
use crate::common::{Folder, adjoin};
use crate::saved_forms;
use crate::tokenised::{assert_reads, tokenise};

const PENN: &str = "*x*  A banner  *x*\n\n======================================\n\n\
    [ The/DT harbour/NN ]\nfroze/VBD|VBN in/IN \n[ Zoë/NNP ]\n./. ``/`` \n[ Ships/NNS ]\n\n\
    waited/VBD ?/. ''/'' \n[ A/DT heading/NN ]\n======================================\n\n\
    (/( \n[ Kim/NNP ]\nleft/VBD ./. )/) \n";

/// The `word/TAG` of each tree that the tiny model gives for an input.
fn tagged(flags: &[&str], input: impl AsRef<[u8]>) -> String {
    adjoin(&["treebank", "--to", "tagged"], parse(flags, input).done()).done()
}

#[test]
fn penns_tagged_files_give_their_sentences_with_their_tags() {
    let wanted = "The/DT harbour/NN froze/VBD in/IN Zoë/NNP ./.\n\
                  ``/`` Ships/NNS waited/VBD ?/. ''/''\nA/DT heading/NN\n\
                  -LRB-/-LRB- Kim/NNP left/VBD ./. -RRB-/-RRB-\n";
    assert_eq!(tagged(&["--input", "tagged"], PENN), wanted);
    for (form, bytes) in saved_forms(PENN) {
        assert_eq!(tagged(&[], bytes), wanted, "{form}");
    }
    let broken = PENN.replace("in/IN", "in");
    tokenise("a.pos", &[], broken).said(1, &["a.pos:6: `in` has no tag", "read as penn"]);
}

#[test]
fn a_token_a_line_is_read_in_each_dialect() {
    for input in [
        "The\tDT\ndog\tVB\n.\t.\n\nWe\tPRP\n.\t.\n",
        "The DT B-NP\ndog VB I-NP\n. . O\n\nWe PRP B-NP\n. . O\n",
        "-DOCSTART- -X- O\n\nThe DT\ndog VB\n. .\n\n\nWe PRP\n. .",
        "<s>\nThe\tDT\tthe\ndog\tVB\tdog\n.\t.\t.\n</s>\n<s>\nWe\tPRP\twe\n.\t.\t.\n</s>\n",
        "The\tDT\t2\tNMOD\ndog\tVB\t0\tROOT\n.\t.\t2\tP\nWe\tPRP\t0\tROOT\n.\t.\t1\tP\n",
        "word\tlemma\tpos\nThe\tthe\tDT\ndog\tdog\tVB\n.\t.\t.\n\nWe\twe\tPRP\n.\t.\t.\n",
        "# a note\n1\tThe\tDT\n2\tdog\tVB\n3\t.\t.\n1\tWe\tPRP\n2\t.\t.\n",
    ] {
        assert_eq!(
            tagged(&[], input),
            "The/DT dog/VB ./.\nWe/PRP ./.\n",
            "{input}"
        );
    }
    let tree_tagger = "Er\tPPER\nlacht\tVVFIN\n.\tSENT\nJa\tPTKANT\n";
    assert_reads("a", tree_tagger, "vertical", "Er lacht . | Ja");
    assert_reads(
        "a",
        "Kim\nleft\n.\n\nShe\nran\n",
        "vertical",
        "Kim left . | She ran",
    );
    let outcome = tokenise("a.tsv", &[], "The\tDT\ndog\nran\tVBD\nand so on\nto\tTO\n");
    let lines = outcome.said(
        1,
        &[
            "a.tsv:2: `dog` has no tag",
            "a.tsv:4: `and so on` is no row",
        ],
    );
    assert_eq!(lines, "The dog ran to\n");
}

#[test]
fn a_spaced_mark_or_a_slash_does_not_decide_the_form() {
    let waited = "We waited . . . and waited. The bus didn't come. We walked home.\n";
    let tokens = "We waited . . . and waited . | The bus did n't come . | We walked home .";
    assert_reads("a", waited, "text", tokens);
    assert_reads("a", "Well , it's over\n", "text", "Well , it 's over");
    assert_reads(
        "a",
        "Mr. Li is well-off .\nA heading\nHe left .\n",
        "tokens",
        "Mr. Li is well-off . | A heading | He left .",
    );
    assert_reads(
        "a",
        "Mac/PC Linux/BSD or TCP/IP\n",
        "text",
        "Mac / PC Linux / BSD or TCP / IP",
    );
    assert_reads("a", "Le/art train/nc ./ponct\n", "tagged", "Le train .");
}

#[test]
fn short_lines_that_start_anew_are_not_one_paragraph() {
    let commands = "Set an alarm for six\nCall the dentist\nIs it going to rain?\nPlay some jazz\n";
    let lines = "Set an alarm for six | Call the dentist | Is it going to rain ? | Play some jazz";
    assert_reads("a", commands, "lines", lines);
    let chat = "Thanks. Call me\nPlay some jazz\nShow my calendar\n";
    assert_reads(
        "a",
        chat,
        "paragraphs",
        "Thanks . | Call me | Play some jazz | Show my calendar",
    );
    let wrapped = "We met with\nCaptain Reyes and\nMaria Ode.\n";
    assert_reads(
        "a",
        wrapped,
        "text",
        "We met with Captain Reyes and Maria Ode .",
    );
}

#[test]
fn a_likely_second_reading_is_named_with_its_flag() {
    for (input, flag) in [
        ("read/write input/output start/stop\n", "--input tagged"),
        ("# Notes\n\nIt rained.\n", "--input markdown"),
        ("It rained.<br />We left.\n", "--input html"),
        ("r1\tIt rained.\nr2\tWe left.\n", "--text-field 2"),
        ("It rained . We left .\n", "--input text"),
        ("call mum\nplay jazz\nstop it.\n", "--input lines"),
    ] {
        tokenise("a.txt", &["--quiet"], input).said(0, &["a.txt: read as ", flag]);
    }
    tokenise("a.csv", &[], "text\nGo.<br />Stop.\n").said(0, &["a.csv:2: ", "tags of HTML"]);
    let plain = tokenise(
        "a.txt",
        &["--quiet"],
        "Send images, text, and video.\nThen wait.\n",
    );
    assert_eq!(plain.stderr, "");
}

#[test]
fn what_no_form_reads_is_refused_by_name() {
    for (input, cause) in [
        ("<?xml version=\"1.0\"?>\n<doc>Rain.</doc>\n", "this is XML"),
        ("[\n  {\n    \"text\": \"Rain.\"\n  }\n]\n", "jq -c '.[]'"),
        ("#BOS 1\nrain\tnn\t--\t--\t0\n#EOS 1\n", "looks like trees"),
    ] {
        assert_eq!(tokenise("a", &[], input).said(1, &[cause]), "");
    }
}

#[test]
fn each_line_may_be_a_paragraph_of_its_own() {
    let outcome = adjoin(
        &["tokenize", "--input", "paragraphs"],
        "It (a) rained. We\n\nleft\n",
    );
    assert_eq!(outcome.done(), "It -LRB- a -RRB- rained .\nWe\nleft\n");
}

#[test]
fn conllu_keeps_its_comments_and_columns() {
    let input = "# newdoc id = diary\n# sent_id = diary-07\n# text = It’s  snow.\n# genre = note\n\
                 1-2\tIt’s\t_\t_\t_\t_\t_\t_\t_\t_\n\
                 1\tIt\tit\tPRON\tPRP\tNumber=Sing\t3\tnsubj\t3:nsubj\t_\n\
                 2\t’s\tbe\tAUX\tVBD\t_\t3\tcop\t_\t_\n\
                 3\tsnow\tsnow\tNOUN\tNN\t_\t0\troot\t_\tSpaceAfter=No\n\
                 4\t.\t.\tPUNCT\t.\t_\t3\tpunct\t_\t_\n\n";
    let output = parse(&["--output", "conllu"], input).done();
    let kept = |text: &str| {
        let lines = text
            .lines()
            .filter(|it| !it.starts_with("# status") && !it.starts_with("# conf"));
        Vec::from_iter(lines.map(|it| Vec::from_iter(it.split('\t').take(6)).join("\t")))
    };
    assert_eq!(kept(&output), kept(input));
    assert!(output.contains("\t_\tSpaceAfter=No|Supertag="), "{output}");
    assert_eq!(parse(&["--output", "conllu"], &output).done(), output);
}

#[test]
fn the_library_reads_on_after_a_fault() {
    let folder = Folder::new();
    let file = folder.file(
        "a.jsonl",
        "{\"id\": 7, \"text\": \"Go.\"}\n{\n{\"text\": \"Stop.\"}\n",
    );
    let read = adjoin::Sentences::read([&file], &Default::default()).unwrap();
    let (sentences, faults): (Vec<_>, Vec<_>) = read.partition(Result::is_ok);
    let origins = Vec::from_iter(sentences.iter().flatten().filter_map(|it| it.origin()));
    let places = Vec::from_iter(origins.iter().map(|it| (it.line(), it.record(), it.id())));
    assert_eq!(places, [(1, Some(1), Some("7")), (3, Some(3), None)]);
    assert_eq!(origins[0].file(), Some(&*file));
    let lines = Vec::from_iter(faults.into_iter().map(|it| it.unwrap_err().line()));
    assert_eq!(lines, [Some(2)]);
}
