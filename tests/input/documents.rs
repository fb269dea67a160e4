//! Word documents and OpenDocument texts.

use std::io::{Cursor, Write};

use crate::common::{Folder, adjoin, adjoin_in};
use crate::tokenised::{assert_reads, records, tokenise};

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(contents.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The part that lists other parts, each with its kind. Their ids are `r0`, `r1` and so on.
pub fn relationships(parts: &[(&str, &str)]) -> String {
    let each = parts.iter().enumerate().map(|(id, (kind, target))| {
        format!(r#"<Relationship Id="r{id}" Type="http://x.org/{kind}" Target="{target}"/>"#)
    });
    format!("<Relationships>{}</Relationships>", String::from_iter(each))
}

/// In `body`, `[words]` is a run of text.
fn docx(body: &str) -> Vec<u8> {
    let body = body.replace('[', "<w:r><w:t>").replace(']', "</w:t></w:r>");
    let styles =
        r#"<w:styles><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style></w:styles>"#;
    zipped(&[
        (
            "_rels/.rels",
            &relationships(&[("officeDocument", "/word/document2.xml")]),
        ),
        (
            "word/_rels/document2.xml.rels",
            &relationships(&[("styles", "styles.xml")]),
        ),
        (
            "word/document2.xml",
            &format!("<w:document><w:body>{body}</w:body></w:document>"),
        ),
        ("word/styles.xml", styles),
        (
            "word/footnotes.xml",
            "<w:footnotes><w:p><w:r><w:t>No.</w:t></w:r></w:p></w:footnotes>",
        ),
    ])
}

pub fn open_document(kind: &str, styles: &str, body: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>\
         <office:body><office:{kind}>{body}</office:{kind}></office:body></office:document-content>"
    );
    let media_type = format!("application/vnd.oasis.opendocument.{kind}");
    zipped(&[("mimetype", &media_type), ("content.xml", &content)])
}

const WORD: &str = r#"
<w:p><w:pPr><w:pStyle w:val="Titre1"/><w:tabs><w:tab/></w:tabs></w:pPr>[Why Leeds?]</w:p><w:p/>
<w:p>[Zoë li][ves ]<w:del><w:r><w:delText>no </w:delText></w:r></w:del><w:ins>[in a ]</w:ins>
  <w:moveFrom>[no]</w:moveFrom><w:r><w:instrText>NO</w:instrText></w:r><w:hyperlink>[B&amp;B]</w:hyperlink>
  <w:r><w:rPr><w:vanish/></w:rPr><w:t>no</w:t></w:r>
  <w:r><mc:Choice><w:txbxContent><w:p>[A box.]</w:p></w:txbxContent></mc:Choice>
    <mc:Fallback><w:txbxContent><w:p>[No.]</w:p></w:txbxContent></mc:Fallback></w:r>
  <w:r><w:tab/><w:t>by the</w:t><w:br/><w:t>sea.</w:t><w:footnoteReference w:id="1"/></w:r>
  <w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>2</w:t></w:r>[ It is old.]</w:p>
<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>[We ]</w:p><w:p>[left.]</w:p>
<w:tbl><w:tr><w:tc><w:p>[One]</w:p></w:tc><w:tc><w:p>[Two]</w:p></w:tc></w:tr></w:tbl>
<w:p>[References]</w:p><w:p>[Lee wrote it.]</w:p>"#;

const OPEN: &str = r#"
<text:tracked-changes><text:deletion><text:p>no</text:p></text:deletion></text:tracked-changes>
<text:h>Why Leeds?</text:h><text:p/>
<text:p>Zoë li<text:span>ves</text:span><text:s/><text:change/>in a <text:a>B&amp;B</text:a><office:annotation
  ><text:p>No.</text:p></office:annotation><draw:frame><svg:title>no</svg:title><draw:text-box
  ><text:p>A box.</text:p></draw:text-box></draw:frame><text:tab/>by the<text:line-break/>sea.<text:note
  ><text:note-citation>1</text:note-citation><text:p>No.</text:p></text:note><text:span
  text:style-name="T1">2</text:span> It is old.</text:p>
<text:list><text:list-item><text:p>We left.</text:p></text:list-item></text:list>
<table:table><table:table-cell><text:p>One</text:p></table:table-cell>
  <table:table-cell><text:p>Two</text:p></table:table-cell></table:table>
<text:p>References</text:p><text:p>Lee wrote it.</text:p>"#;

#[test]
fn a_document_gives_its_final_text() {
    let raised = r#"<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>"#;
    let body = "Zoë lives in a B&B by the sea . | It is old . | A box . | We left . | One | Two";
    for (form, bytes) in [
        ("docx", docx(WORD)),
        ("odt", open_document("text", raised, OPEN)),
    ] {
        let whole = format!("Why Leeds ? | {body} | References | Lee wrote it .");
        assert_reads("unnamed", &bytes, form, &whole);
        let piped = adjoin(&["tokenise", "--body-only", "--encoding", "latin2"], &bytes);
        let lines = piped.said(0, &["(`Why Leeds?`) and the references on lines 8 to 9"]);
        assert_eq!(Vec::from_iter(lines.lines()).join(" | "), body);
        let found = records(&tokenise("a", &["-o", "json"], &bytes).done());
        assert_eq!(
            (&found[2]["line"], &found[1]["offsets"][0][0]),
            (&3.into(), &12.into())
        );
    }
    let lines = tokenise("a.docx", &["-i", "lines"], docx("<w:p>[Go. Stop.]</w:p>"));
    assert_eq!(lines.done(), "Go . Stop .\n");
}

/// Changes a field of the first entry in an archive's table of contents.
fn with_entry(mut archive: Vec<u8>, offset: usize, bytes: &[u8]) -> Vec<u8> {
    let entry = archive
        .windows(4)
        .position(|it| it == b"PK\x01\x02")
        .unwrap();
    archive[entry + offset..][..bytes.len()].copy_from_slice(bytes);
    archive
}

#[test]
fn a_bad_document_is_named_and_the_others_are_answered() {
    let good = docx("<w:p>[Go.]</w:p>");
    let alone = |xml: &str| zipped(&[("word/document.xml", xml)]);
    let sound = || alone("<w:document><w:p><w:t>No.</w:t></w:p></w:document>");
    let manifest = "<manifest><manifest:encryption-data/></manifest>";
    let (flags, checksum, size) = (8, 16, 24);
    for (bytes, cause) in [
        (good[..good.len() / 2].to_vec(), "damaged"),
        (Vec::new(), "damaged"),
        (alone("<w:document><w:p><w:t>No.</w:t></w:p>"), "damaged"),
        (with_entry(sound(), checksum, b"1234"), "damaged"),
        (with_entry(sound(), size, &9_u32.to_le_bytes()), "damaged"),
        (
            with_entry(sound(), size, &(1_u32 << 29).to_le_bytes()),
            "limit of 256 MiB",
        ),
        (
            alone(&"<w:document>".repeat(2_000)),
            "deeper than the limit",
        ),
        (with_entry(sound(), flags, &[1]), "encrypted"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0".to_vec(), "encrypted"),
        (zipped(&[("META-INF/manifest.xml", manifest)]), "encrypted"),
        (zipped(&[("a.txt", "No.")]), "a zip archive"),
        (zipped(&[("mimetype", "application/epub+zip")]), "EPUB"),
    ] {
        let folder = Folder::new();
        folder.file("d/a.docx", bytes);
        folder.file("d/b.docx", &good);
        for paths in [&["d"][..], &["d/a.docx", "d/b.docx"]] {
            let outcome = adjoin_in(&folder, &[&["tokenise"], paths].concat(), "");
            assert_eq!(outcome.said(1, &["a.docx: ", cause]), "Go .\n");
        }
    }
}

#[test]
fn each_document_that_a_folder_passes_over_is_named() {
    let folder = Folder::new();
    folder.file("d/a.docx", docx("<w:p>[(S (NP Kim) (VP left))]</w:p>"));
    let others = ["b.pdf", "c.pdf", "d.doc", "e.rtf", "f.wpd", "g.wpd"];
    for name in others.into_iter().chain(["~$a.docx"]) {
        folder.file(&format!("d/{name}"), "\0");
    }
    let outcome = adjoin_in(&folder, &["complexity", "d"], "");
    assert!(!outcome.stderr.contains("~$"));
    let rows = outcome.said(0, &[&others[..], &["pdftotext", "read as docx"]].concat());
    assert_eq!(rows.lines().count(), 2);
}
