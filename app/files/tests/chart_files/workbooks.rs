use crate::{assert_clean, assert_refused, hints, ratings, read, read_with};
use std::io::{Cursor, Write};

pub const PLAIN: [&[u8]; 3] = [
    include_bytes!("workbooks/plain.xlsx"),
    include_bytes!("workbooks/plain.xls"),
    include_bytes!("workbooks/plain.ods"),
];
const SEVERAL: &[u8] = include_bytes!("workbooks/several.xlsx");

pub fn zipped(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in parts {
        zip.start_file(name.as_str(), zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn each_kind_of_workbook_gives_its_one_visible_chart() {
    for (bytes, kind) in PLAIN.into_iter().zip(["XLSX", "XLS", "ODS"]) {
        assert_clean(read(bytes), kind);
    }
}

#[test]
fn one_of_several_sheets_must_be_named() {
    assert_refused(read(SEVERAL), &["several sheets", "\"Merged\""]);
    assert_refused(read_with(SEVERAL, &hints("", "", "Jib")), &["\"Jib\"", "\"Merged\""]);
    assert_clean(read_with(SEVERAL, &hints("", "", "merged")), "merged");
}

#[test]
fn marks_and_units_in_formatting_are_seen() {
    for (sheet, mark) in [("Raised", "¹"), ("Formats", "*")] {
        let table = read_with(SEVERAL, &hints("", "", sheet)).unwrap();
        assert_eq!(ratings(&table)[..2], [(20.0, 6.0, 42.0, mark.into()), (20.0, 8.0, 31.5, String::new())]);
    }
}

#[test]
fn a_spoilt_cell_is_named() {
    for parts in
        [["Struck", "C6", "struck out"], ["Date", "D7", "date"], ["Error", "D6", "error"], ["Stray", "E6", "heading"]]
    {
        assert_refused(read_with(SEVERAL, &hints("", "", parts[0])), &parts);
    }
}

#[test]
fn a_raised_digit_that_cannot_be_seen_does_not_multiply_a_capacity() {
    assert_refused(read(include_bytes!("workbooks/raised.xls")), &["B2", "421", "footnote"]);
}

#[test]
fn a_raised_digit_that_cannot_be_seen_is_not_taken_for_a_decimal() {
    assert_refused(read(include_bytes!("workbooks/raised-decimal.xls")), &["B2", "footnote"]);
}

#[test]
fn a_small_file_that_unpacks_to_a_vast_one_is_refused() {
    assert_refused(read(zipped(&[("xl/workbook.xml".into(), vec![b' '; 51 << 20])])), &["50 MiB"]);
    let repeated = r#"<table:table table:name="a"><table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="90" office:value="1"/></table:table-row></table:table>"#;
    assert_refused(read(zipped(&[("content.xml".into(), repeated.into())])), &["4000000 cells"]);
}

#[test]
fn a_condition_that_is_merged_in_an_ods_file_holds_for_all_that_it_spans() {
    let row = |cells: &[&str]| {
        let cells = cells.iter().map(|text| match *text {
            "" => "<table:table-cell/>".into(),
            "<" => "<table:covered-table-cell/>".into(),
            _ => {
                let span = if *text == "over rear" { r#" table:number-columns-spanned="2""# } else { "" };
                format!(
                    r#"<table:table-cell office:value-type="string"{span}><text:p>{text}</text:p></table:table-cell>"#
                )
            }
        });
        format!("<table:table-row>{}</table:table-row>", cells.collect::<String>())
    };
    let rows = [["Radius (m)", "20 m", "25 m", "30 m"], ["", "over rear", "<", ""], ["6", "42 t", "40 t", "36 t"]];
    let content = format!(r#"<table:table table:name="a">{}</table:table>"#, rows.map(|cells| row(&cells)).concat());
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    let table = read(zipped(&parts.map(|(name, text)| (name.into(), text.into())))).unwrap();
    assert_eq!(ratings(&table).into_iter().map(|rating| rating.3).collect::<Vec<_>>(), ["over rear", "over rear", ""]);
}
