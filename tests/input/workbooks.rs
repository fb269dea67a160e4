//! Excel workbooks and OpenDocument spreadsheets.

use serde_json::json;

use crate::documents::{open_document, relationships, zipped};
use crate::tokenised::{records, tokenise};

fn xlsx(rows: &str) -> Vec<u8> {
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let parts = [
        ("worksheet", "cover.xml"),
        ("worksheet", "/xl/essays.xml"),
        ("worksheet", "../xl/notes.xml"),
        ("sharedStrings", "strings.xml"),
        ("styles", "styles.xml"),
    ];
    let workbook = r#"<workbook><sheets><sheet name="Cover" r:id="r0"/><sheet name="Essays" r:id="r1"/>
        <sheet name="Notes" r:id="r2"/></sheets></workbook>"#;
    let strings = "<sst><si><t>text</t></si><si><r><t>Zoë said \"no\", </t></r>\
        <r><t>sadly._x000D_\n\nWe left</t></r><rPh><t>no</t></rPh></si><si><t>Go.</t></si></sst>";
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/>
        <numFmt numFmtId="165" formatCode="[Red]d\.m\.yy h:mm"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
        <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>"#;
    let notes = r#"<row><c t="s"><v>0</v></c></row><row><c t="s"><v>2</v></c></row>"#;
    zipped(&[
        (
            "_rels/.rels",
            &relationships(&[("officeDocument", "xl/workbook.xml")]),
        ),
        ("xl/_rels/workbook.xml.rels", &relationships(&parts)),
        ("xl/workbook.xml", workbook),
        ("xl\\Strings.xml", strings),
        ("xl/styles.xml", styles),
        (
            "xl/cover.xml",
            &sheet(r#"<row><c t="str"><v>Exported in May</v></c></row>"#),
        ),
        ("xl/essays.xml", &sheet(rows)),
        ("xl/notes.xml", &sheet(notes)),
    ])
}

const EXCEL: &str = r#"
<row r="1"><c r="A1" t="inlineStr"><is><t>Class of May</t></is></c></row>
<row r="3"><c r="A3" t="str"><f>LOWER("ID")</f><v>id</v></c><c r="C3" t="s"><v>0</v></c>
  <c t="inlineStr"><is><t>date</t></is></c></row>
<row r="4"><c r="A4" s="2"><v>7</v></c><c r="C4" t="s"><v>1</v></c><c r="D4" s="1"><v>43890</v></c></row>
<row r="5"><c r="A5"><v>8</v></c><c r="C5" s="1"/></row>
<row r="7"><c r="A7"><v>1.1000000000000001</v></c><c r="C7" t="s"><v>2</v></c><c r="D7" s="3"><v>43891.4375</v></c></row>"#;

/// In `rows`, `[words]` is a cell of text.
fn ods(rows: &str) -> Vec<u8> {
    let tables = format!(
        r#"<table:table table:name="Cover"><row>[Exported in May]</row></table:table><table:table table:name="Essays">{rows}</table:table>
        <table:table table:name="Notes"><row>[text]</row><row>[Go.]</row></table:table>"#
    );
    let tables = tables
        .replace('[', "<cell><text:p>")
        .replace(']', "</text:p></cell>");
    let tables = tables
        .replace("<row", "<table:table-row")
        .replace("</row", "</table:table-row");
    let tables = tables
        .replace("<cell", "<table:table-cell")
        .replace("</cell", "</table:table-cell");
    open_document("spreadsheet", "", &tables)
}

const OPEN: &str = r#"<row>[Class of May]</row><row/>
<row>[id]<table:covered-table-cell/>[text][date]<cell table:number-columns-repeated="16380"/></row>
<row><cell office:value="7"><text:p>007</text:p></cell><cell/>
  <cell><office:annotation><text:p>no</text:p></office:annotation>
    <text:p>Zoë said "no",<text:s/>sadly.</text:p><text:p/><text:p>We left</text:p></cell>
  <cell office:date-value="2020-02-29"><text:p>29.2.20</text:p></cell></row>
<row>[8]</row><row><cell/></row>
<row><cell office:value="1.1"><text:p>1,1</text:p></cell><cell/>[Go.]<cell office:date-value="2020-03-01T10:30:00"/></row>
<row table:number-rows-repeated="1048569"><cell table:number-columns-repeated="16384"/></row>"#;

#[test]
fn a_sheet_gives_records_as_csv_does() {
    for bytes in [xlsx(EXCEL), ods(OPEN)] {
        let outcome = tokenise("a", &["-o", "json", "--keep-fields", "date"], &bytes);
        let said = [
            "read the sheet `Essays`, and not `Cover`, `Notes`;",
            "a:5: passed over 1 record",
        ];
        let found = records(&outcome.said(0, &said));
        let each = found.iter().map(|it| {
            json!([
                it["line"],
                it["record"],
                it["id"],
                it["fields"]["date"],
                it["tokens"][0],
                it["offsets"][0][0]
            ])
        });
        let wanted = json!([
            [4, 1, "007", "2020-02-29", "Zoë", 0],
            [4, 1, "007", "2020-02-29", "We", 23],
            [7, 3, "1.1", "2020-03-01 10:30:00", "Go", 0]
        ]);
        assert_eq!(json!(Vec::from_iter(each)), wanted);
        for sheet in ["notes", "3"] {
            assert_eq!(tokenise("a", &["--sheet", sheet], &bytes).done(), "Go .\n");
        }
        tokenise("a", &["--sheet", "x"], &bytes).said(1, &["`Cover`, `Essays`, `Notes`"]);
        tokenise("a", &["--sheet", "2", "--text-field", "x"], &bytes)
            .said(1, &["`id`", "`text`, `date`"]);
    }
}

#[test]
fn a_small_sheet_that_stands_for_a_huge_one_is_refused() {
    let repeated = |rows| {
        ods(&format!(
            r#"<row table:number-rows-repeated="{rows}"><cell table:number-columns-repeated="999"><text:p>Go.</text:p></cell></row>"#
        ))
    };
    for (bytes, cause) in [
        (repeated(1_000_000), "limit of 256 MiB"),
        (repeated(usize::MAX), "limit of 1048576 rows"),
        (
            xlsx(r#"<row r="99999999999"><c><v>1</v></c></row>"#),
            "limit of 1048576 rows",
        ),
        (
            xlsx(r#"<row><c r="ZZZZZZ1"><v>1</v></c></row>"#),
            "16384 columns",
        ),
        (xlsx(r#"<row><c t="s"><v>9</v></c></row>"#), "damaged"),
    ] {
        assert_eq!(
            tokenise("a", &["--sheet", "2"], bytes).said(1, &[cause]),
            ""
        );
    }
}
