//! What is not prose is read for its prose, refused by name, or pointed out.

use crate::saved_forms;
use crate::tokenised::{assert_reads, at_offsets, records, tokenise};

const SUBRIP: &str = "1\n00:00:01,000 --> 00:00:03,200\n{\\an8}I told Zoë that the bridge\n\n\
    2\n00:00:03,300 --> 00:00:05,000\nwould be closed until\n1990\n\n\
    3\n00:00:05,500 --> 00:00:07,000\n- <i>Are you sure?</i>\n- Yes, I am.\n";
const WEBVTT: &str = "WEBVTT - A film\nKind: captions\n\nNOTE not\nspoken\n\nSTYLE\n::cue { a: b }\n\n\
    opening\n00:01.000 --> 00:03.200 align:start\n<v Kim>I told <c.name>Zo&euml;</c> that the bridge\n\n\
    00:03.300 --> 00:05.000\n<v Kim>would be <00:04.000>closed until 1990\n\n\
    00:05.500 --> 00:07.000\n<v Lee>Are you sure?</v>\n<v Kim>Yes, I am.\n";

#[test]
fn subtitles_give_their_speech() {
    let speech =
        "I told Zoë that the bridge would be closed until 1990 | Are you sure ? | Yes , I am .";
    for (form, bytes) in saved_forms(SUBRIP) {
        println!("{form}");
        assert_reads("a", bytes, "subtitles", speech);
    }
    assert_reads("a.vtt", WEBVTT, "subtitles", speech);
    let found = records(&tokenise("a.srt", &["-o", "json"], SUBRIP).done());
    assert_eq!(
        at_offsets(SUBRIP, &found).join(" "),
        speech.replace(" |", "")
    );
    let captions = "1\n0:01.0 --> 0:02.0\nso we left\n2\n0:02.0 --> 0:03.0\nit rained\n";
    assert_reads("a.srt", captions, "subtitles", "so we left | it rained");
}

#[test]
fn a_book_of_project_gutenberg_is_read_without_its_header_and_licence() {
    let book = format!(
        "The Project Gutenberg eBook of The Mill\n\n{}\n\
         *** START OF THIS PROJECT GUTENBERG EBOOK THE MILL ***\n\nThe mill\nstood. It fell.\n\n\
         End of Project Gutenberg's The Mill\n\n*** END OF THIS PROJECT GUTENBERG EBOOK ***\nA licence.\n",
        "Terms of use.\n".repeat(80)
    );
    let outcome = tokenise("a.txt", &["-q", "-o", "json"], book.repeat(2));
    let found = records(&outcome.said(0, &["a.txt:84: ", "header", "licence"]));
    let words = at_offsets(&book.repeat(2), &found).join(" ");
    assert_eq!(words, ["The mill stood . It fell ."; 2].join(" "));
    let whole = tokenise("a.txt", &["--input", "text"], book).done();
    assert!(whole.contains("A licence ."));
}

#[test]
fn a_known_form_is_refused_with_what_converts_it() {
    for (name, contents, said) in [
        (
            "a.txt",
            &b"{\\rtf1\\ansi It rained.}"[..],
            ["RTF", "pandoc"],
        ),
        ("a.docx", b"{\\rtf1\\ansi It rained.}", ["RTF", "pandoc"]),
        (
            "a",
            b"@UTF8\n@Begin\n*MOT:\twhere is it ?\n",
            ["CHAT", "flo"],
        ),
        (
            "a",
            b"% A paper\n\\documentclass{article}\n",
            ["LaTeX", "pandoc"],
        ),
        ("a", b"File type = \"ooTextFile\"\n", ["TextGrid", "Praat"]),
        ("a", b"[Script Info]\nTitle: A\n", ["SubStation", "ffmpeg"]),
        (
            "a.ipynb",
            b"{\n \"cells\": []\n}\n",
            ["notebook", "nbconvert"],
        ),
        ("a", b"%PDF-1.7\n", ["PDF", "pdftotext"]),
        (
            "a.doc",
            b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0",
            ["before 2007", "soffice"],
        ),
        (
            "a",
            b"<essay id=\"1\"><grade>88</grade><text>Go.</text></essay>",
            ["XML", "xmllint"],
        ),
        ("a.xml", b"<p>Go.</p>", ["XML", "xmllint"]),
    ] {
        let outcome = tokenise(name, &[], contents);
        assert!(!outcome.stderr.contains("--input html"));
        assert_eq!(outcome.said(1, &said), "");
    }
}

#[test]
fn angle_brackets_in_plain_text_are_kept_or_pointed_out() {
    let talk = tokenise("a.txt", &[], "<Kim> It was <b>fine</b>.\n<Lee> It was.\n").done();
    assert!(talk.contains("Kim") && talk.contains("Lee"), "{talk}");
    tokenise("a.txt", &["-q"], "<A> Hello. </A>\n<B> Hi. </B>\n").said(0, &["--input text"]);
    let essay = tokenise("a.txt", &["-q"], "<ICLE-XX-0001.1>\nIt is bad. I agree.\n");
    let lines = essay.said(0, &["a.txt:1: left out `<ICLE-XX-0001.1>`"]);
    assert_eq!(lines, "It is bad .\nI agree .\n");
}

#[test]
fn conllu_may_start_with_any_number_of_comments() {
    let rows = "1\tDogs\t_\t_\tNNS\t_\t2\t_\t_\t_\n2\tbark\t_\t_\tVBP\t_\t0\t_\t_\t_\n";
    assert_reads(
        "a",
        "# A licence.\n".repeat(900) + rows,
        "conllu",
        "Dogs bark",
    );
}

#[test]
fn markup_or_code_of_any_kind_gets_a_notice() {
    for text in [
        "We show in Section~\\ref{a} that \\emph{it} is fast.\n",
        "{{Infobox|name=Rhine}}\nThe Rhine is in [[Europe]], and it flows north.\n",
        "# The mean.\ndef mean(xs):\n    total = sum(xs)\n    return xs[n] == total\n",
        "body { margin: 0 }\np { color: red }\n",
        "[b]Hello[/b] there.\n",
        &format!(
            "{}{}",
            "It rained.\n".repeat(300),
            "if (a) { b = c; }\n".repeat(300)
        ),
    ] {
        let outcome = tokenise("a.txt", &["--quiet"], text);
        assert!(!outcome.said(0, &["a.txt:", "markup or code"]).is_empty());
    }
    let prose = "It is long.[1][2] I _do_ like *it*, @kim #fun #sun: see http://x.org/?a=b_c.\n\n\
                 * * * * *\n\n=========\n\nMy ____ is ____ [sic].\n";
    let said = tokenise("a.txt", &["--quiet", "--input", "text"], prose).stderr;
    assert_eq!(said, "");
}

#[test]
#[ignore = "needs the corpora: text"]
fn prose_of_many_kinds_is_not_taken_for_code() {
    let folder = crate::data("text");
    let outcome = crate::common::adjoin(&["tokenise", "-q", folder.to_str().unwrap()], "");
    assert!(
        !outcome.stderr.contains("markup or code"),
        "{}",
        outcome.stderr
    );
    assert!(outcome.done().lines().count() > 100_000);
}
