//! The prose of Markdown and HTML.

use crate::saved_forms;
use crate::tokenised::{assert_reads, at_offsets, records, tokenise};

const MARKDOWN: &str = "---\ntitle: Hidden\n---\n# Care guide {#care}\nWater the _fern_ tw**i**ce.\n\
    See [the café](http://x.org/a) &amp; [more][ref].[^1] ![A photo](a.png)\n\n\
    ```rust\nlet hidden = 1;\n```\n\n`hidden alone`\n\n> Ferns like\n> damp soil\n\n\
    - [x] Run `mist` daily\n- Wait\\!\n\n| Day | Task |\n| --- | --- |\n| One | Rest |\n\n\
    <div>A block<script>hidden()</script></div>\n\n<!-- hidden -->\n\n[^1]: A note.\n";
const MARKDOWN_PROSE: &str = "Care guide | Water the fern twice . | See the café & more . | \
    Ferns like damp soil | Run mist daily | Wait ! | Day | Task | One | Rest | A block | A note .";

const HTML: &str = "<!DOCTYPE html>\n<html><head><title>Hidden</title><style>p { hidden: 1 }</style>\n\
    <script>if (a<b) write('<p>hidden</p>')</script></head>\n<body><h1>Zoë&rsquo;s pool</h1>\n\
    <P class=\"a>b\">It is <b>sh</b>ut\n   today.<!-- <p>hidden --><p>Swim &amp; gym&nbsp;passes, \
    AT&T &copy2020 &#x41;, 1 < 2\n<pre><code>hidden</code></pre><ul><li>One<li>Two</ul>\
    <svg><svg></svg><text>hidden</text></svg>Last<br><br>line</body></html>\n";
const HTML_PROSE: &str = "Zoë ’s pool | It is shut today . | \
    Swim & gym passes , AT&T © 2020 A , 1 < 2 | One | Two | Last | line";

#[test]
fn the_prose_alone_is_read_however_the_file_was_saved() {
    for (name, text, form, prose) in [
        ("a.md", MARKDOWN, "markdown", MARKDOWN_PROSE),
        ("a.HTM", HTML, "html", HTML_PROSE),
    ] {
        assert_reads("unnamed", text, form, prose);
        // In Markdown, white space has meaning.
        let keeps_spaces = |saved: &str| !saved.contains("spaces") && saved != "tabs";
        for (saved, bytes) in saved_forms(text) {
            if form == "html" || keeps_spaces(saved) {
                println!("{saved}");
                assert_reads(name, bytes, form, prose);
            }
        }
    }
}

#[test]
fn offsets_point_into_the_file() {
    for (name, text, typed) in [
        (
            "a.md",
            "\u{feff}# Zoë\r\n\r\n> A &amp; *b*\r\n> `c`\r\n",
            "Zoë A &amp; b c",
        ),
        (
            "a.html",
            "\u{feff}<p>Zoë\r\n&lt; caf&eacute;\r\n<i>b</i>c.",
            "Zoë &lt; caf&eacute; b</i>c .",
        ),
    ] {
        let found = |flags: &[&str]| records(&tokenise(name, flags, text).done());
        let exact = found(&["--output", "json", "--exact-offsets"]);
        assert_eq!(at_offsets(text, &exact).join(" "), typed);
        let mended = text.replace(['\u{feff}', '\r'], "");
        assert_eq!(
            at_offsets(&mended, &found(&["--output", "json"])).join(" "),
            typed
        );
    }
}

#[test]
fn a_long_file_reads_as_its_parts_do() {
    let padding = " ".repeat(9_000);
    for (name, part) in [
        (
            "a.md",
            format!("Zoë left.\n\n```\n\nhidden{padding}\n\n```\n\n"),
        ),
        (
            "a.html",
            format!(
                "<p>Zoë\n<script>\n<p>hidden{padding}\n</script><!--\n<p>hidden{padding}\n-->left.\n"
            ),
        ),
        (
            "a.html",
            format!("Zoë\n<b>{}\nleft</b>.\n", "\t".repeat(9_000)),
        ),
    ] {
        let text = part.repeat(70);
        let found = records(&tokenise(name, &["--output", "json"], &text).done());
        assert_eq!(
            at_offsets(&text, &found).join(" "),
            ["Zoë left ."; 70].join(" ")
        );
        assert_eq!(found.len(), 70);
        assert_eq!(found[69]["line"], 69 * part.matches('\n').count() + 1);
    }
}

#[test]
fn an_element_that_hides_the_rest_of_the_file_is_named() {
    let outcome = tokenise("a.html", &[], "<p>Go.\n<pre>code\n<p>Stop.");
    assert_eq!(
        outcome.said(1, &["a.html:2: `<pre>` is never closed"]),
        "Go .\n"
    );
}

#[test]
fn a_page_is_read_in_the_encoding_that_it_declares() {
    let page = b"<meta charset=\"iso-8859-2\"><p>\xa3\xf3d\xbc</p>";
    assert_reads("a.html", page, "html", "Łódź");
}

#[test]
fn html_gives_what_a_reader_of_the_page_sees() {
    for (page, prose) in [
        (
            "<head><title/><script src='a'/></head><p>Go.</p><style/>On",
            "Go . | On",
        ),
        (
            "<p>Go <svg><style/><title/></svg>on.<p>Stop.",
            "Go on . | Stop .",
        ),
        ("<script src='a'/>var a = '<p>b';</script><p>Go.", "Go ."),
        ("<p>Go <![CDATA[on > and]]> on.", "Go on > and on ."),
        (
            "<p>The <link href=x><meta name=y>Rhine<button>here</button>flows <output>on</output>.",
            "The Rhine here flows on .",
        ),
        (
            "<p>Go.<p hidden>No.<p>On <input hidden>we <b hidden>no <i>no</i></b>go.<p hidden>No.",
            "Go . | On we go .",
        ),
        (
            "<ul><li hidden>No<ul><li>no</ul><li>One<li style='DISPLAY: none'><p>No<li>Two</ul>",
            "One | Two",
        ),
        (
            "<div><span hidden>No</div><p hidden=until-found>Go.<dialog>No</dialog><dialog open>On</dialog>",
            "Go . | On",
        ),
        (
            "<p>See <video><p>No.</p></video>it.<datalist><option>No</datalist><noframes>No</noframes>",
            "See it .",
        ),
        (
            "<p>Read <ruby>this<rp>(<rt>no<rp>)</ruby> now.",
            "Read this now .",
        ),
        (
            "<p>In 1850<sup>2</sup> the 1<sup>st</sup> king<sup><a href=#n>3</a></sup> left.<sup>4</sup> H<sub>2</sub>O<sup>[a]</sup>.",
            "In 1850 2 the 1st king left . | H2O .",
        ),
    ] {
        println!("{page}");
        assert_reads("a.html", page, "html", prose);
    }
}

#[test]
fn markdown_gives_what_commonmark_shows() {
    for (text, prose) in [
        (
            "Take m[i][j] or [1][2].",
            "Take m [ i ] [ j ] or [ 1 ] [ 2 ] .",
        ),
        ("Take [it][1].\n\n[1]: x.org\n", "Take it ."),
        (
            "# The set {a b}\n# Care {#c .d}\n",
            "The set { a b } | Care",
        ),
        ("> <div>\n> Quoted text.\n> </div>\n", "Quoted text ."),
        (
            "| A |\n| - |\n| <ul><li>One</li><li>Two</li></ul> | Three |\n",
            "A | One | Two | Three",
        ),
        ("Give <name> here.", "Give < name > here ."),
        (
            "---\nA king lived.\n\nHe said: go.\n\n---\n\nThe end.\n",
            "A king lived . | He said : go . | The end .",
        ),
        ("---\ntags:\n- a\ntitle: >\n  B\n---\nGo.\n", "Go ."),
        ("+++\ntitle = 'A'\n[extra]\n+++\nGo.\n", "Go ."),
    ] {
        println!("{text}");
        assert_reads("a.md", text, "markdown", prose);
    }
}

#[test]
fn what_is_never_closed_gets_a_notice() {
    for (name, text, notice) in [
        (
            "a.html",
            "<p>Go.\n<!-- note -> <p>On.</p>",
            "a.html:2: a comment is never closed",
        ),
        (
            "a.html",
            "<p>Go.\n<a href=\"x>On.</a>",
            "a.html:2: a tag is never closed",
        ),
        (
            "a.md",
            "Go.\n\n<!-- note\n\nOn.\n",
            "a.md:3: a comment is never closed",
        ),
        (
            "a.md",
            "Go.\n\n````\ncode\n```\n\nOn.\n",
            "a.md:3: a code fence is never closed",
        ),
        ("a.md", "[Go][nowhere].\n", "a.md:1: left out `[nowhere]`"),
    ] {
        assert_eq!(
            tokenise(name, &["--quiet"], text).said(0, &[notice]),
            "Go .\n"
        );
    }
    let closed = "> ~~~\n> code\n> ~~~\n\n- ```\n  code\n  ```\n\n<!-- a -->";
    assert_eq!(tokenise("a.md", &["--quiet"], closed).stderr, "");
}

#[test]
fn only_a_meta_element_declares_the_encoding() {
    for head in [
        "<script charset=\"utf-8\" src=a></script><meta charset=iso-8859-2>",
        "<!-- <meta charset=koi8-r> --><a title='<meta charset=koi8-r>'><META CHARSET = 'latin2'>",
        "<meta name=a content='charset=koi8-r'><meta content='text/html; charset=latin2' http-equiv=Content-Type>",
        "<?xml version='1.0' encoding='iso-8859-2'?>",
    ] {
        let page = [head.as_bytes(), b"<p>\xa3\xf3d\xbc"].concat();
        assert_reads("a.html", page, "html", "Łódź");
    }
}
