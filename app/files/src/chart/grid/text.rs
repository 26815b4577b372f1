//! CSV and TSV, with whatever separator and line ends.

use super::{Field, Grid, MOST_CELLS, Row, too_many_cells};

/// In the order in which they are believed: a file of semicolons is full of decimal commas, but not the other way round.
const SEPARATORS: [u8; 4] = *b"\t;|,";

pub(super) fn read(text: &str) -> Result<Grid, String> {
    if text.contains('\0') {
        return Err("this is not a CSV, TSV, XLSX, XLS or ODS file".into());
    } else if text.trim_start().starts_with('<') && text.contains("</") {
        return Err("this is a web page or XML; open it in a spreadsheet and save it as XLSX or CSV".into());
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (separator, text) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\n', ..] => (*separator, &text[5..]),
        _ => (likeliest_separator(&text), &text[..]),
    };
    let mark = char::from(separator);
    let text = text.replace(&format!("{mark} \""), &format!("{mark}\""));
    let (mut rows, mut cells, mut number, mut counted) = (Vec::new(), 0, 1, 0);
    for record in records(&text, separator) {
        // A record's position is before the empty lines that lead up to it.
        let start = record.position().map_or(counted, |position| position.byte() as usize).max(counted);
        let start = start + text.as_bytes()[start..].iter().take_while(|byte| **byte == b'\n').count();
        number += text.as_bytes()[counted..start].iter().filter(|byte| **byte == b'\n').count();
        counted = start;
        cells += record.len() as u64;
        if cells > MOST_CELLS {
            return Err(too_many_cells());
        }
        let row = Row { number, fields: record.iter().map(Field::text).collect(), spans: Vec::new() };
        let is_row = |line: &str| line.starts_with(|c: char| c.is_ascii_digit()) && line.contains(mark);
        if let Some(column) = record.iter().position(|field| field.lines().skip(1).any(is_row)) {
            return Err(format!("{} opens a quote that runs on over further rows; close it", row.at(column)));
        }
        rows.push(row);
    }
    Ok(Grid { separator: Some(separator), rows, ..Grid::default() })
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::StringRecord> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    // Text that is UTF-8 already, split at ASCII and with rows of any length, leaves nothing to fail.
    reader.into_records().flatten()
}

/// The one that parts the most rows into fields of which one is a figure.
fn likeliest_separator(text: &str) -> u8 {
    let is_figure = |field: &str| {
        let field = field.trim();
        field.starts_with(|c: char| c.is_ascii_digit()) && field.len() < 20 && !field.contains(['\t', ';', '|'])
    };
    let score = |separator: &u8| {
        let parted: Vec<_> = records(text, *separator).take(200).filter(|record| record.len() > 1).collect();
        let with_figures = parted.iter().filter(|record| record.iter().any(is_figure)).count();
        (with_figures, if with_figures == 0 { parted.len() } else { 0 })
    };
    SEPARATORS.into_iter().rev().max_by_key(score).filter(|best| score(best) != (0, 0)).unwrap_or(b',')
}
