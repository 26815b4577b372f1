//! Looks through a zipped workbook before it is parsed, for its true size and for what its parser would lose.

use super::{MOST_BYTES, MOST_CELLS, too_large_unpacked, too_many_cells};
use calamine::Dimensions;
use std::collections::HashMap;
use std::io::{Cursor, Read};

#[derive(Default)]
pub(super) struct Package {
    pub is_open_document: bool,
    /// Texts with superscript digits, by how they read without: 42 with a raised 1 would otherwise be 421.
    pub raised: HashMap<String, String>,
    /// The merged cells of each sheet of an ODS file.
    pub merged: Vec<Vec<Dimensions>>,
}

impl Package {
    pub fn inspect(bytes: &[u8]) -> Result<Self, String> {
        let damaged = |error: &dyn std::error::Error| format!("the workbook is damaged: {error}");
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
        let (mut package, mut room) = (Self::default(), MOST_BYTES);
        for index in 0..archive.len() {
            // The sizes that a zip file states may be false, so each part is counted as it is unpacked.
            let mut part = Vec::new();
            let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
            entry.take(room + 1).read_to_end(&mut part).map_err(|error| damaged(&error))?;
            room = room.checked_sub(part.len() as u64).ok_or_else(too_large_unpacked)?;
            let xml = String::from_utf8_lossy(&part);
            if xml.contains("<table:table") {
                package.is_open_document = true;
                let merged = scan_tables(&xml)?;
                if Some(index) == archive.index_for_name("content.xml") {
                    package.merged = merged;
                }
            } else if xml.contains("superscript") {
                package.raised.extend(xml.split("<si>").flat_map(|item| item.split("<is>")).filter_map(raised_text));
            }
        }
        Ok(package)
    }
}

/// Checks the size of an ODS file's sheets, and gives their merged cells.
///
/// It writes a run of equal cells or rows once, with a count.
fn scan_tables(xml: &str) -> Result<Vec<Vec<Dimensions>>, String> {
    let repeats = |element: &str, attribute: &str| {
        let tag = element.split('>').next().unwrap_or_default();
        let count = tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse::<u32>().ok());
        count.map_or(1.0, f64::from)
    };
    let (mut cells, mut bytes, mut sheets) = (0.0, 0.0, Vec::new());
    for table in xml.split("<table:table ") {
        let mut merged = Vec::new();
        let (mut rows, mut height, mut width) = (0.0, 0.0, 0.0_f64);
        for row in table.split("<table:table-row").skip(1).filter(|row| !row.starts_with(['s', '-'])) {
            let (times, mut columns) = (repeats(row, "number-rows-repeated"), 0.0);
            rows += times;
            for cell in row.split("<table:table-cell").flat_map(|cell| cell.split("<table:covered-table-cell")).skip(1)
            {
                let across = repeats(cell, "number-columns-repeated");
                let [down, along] = ["number-rows-spanned", "number-columns-spanned"].map(|key| repeats(cell, key));
                if down * along > 1.0 {
                    let end = ((rows + down - 2.0) as u32, (columns + across + along - 2.0) as u32);
                    merged.push(Dimensions { start: ((rows - times) as u32, columns as u32), end });
                }
                columns += across;
                let tag = cell.split('>').next().unwrap_or_default();
                if tag.contains("office:") || tag.contains("table:formula") {
                    (height, width) = (rows, width.max(columns));
                    bytes += times * across * cell.split("</table:table-cell").next().map_or(0, str::len) as f64;
                }
            }
        }
        cells += height * width;
        sheets.push(merged);
    }
    if cells > MOST_CELLS as f64 {
        Err(too_many_cells())
    } else if bytes > MOST_BYTES as f64 {
        Err(too_large_unpacked())
    } else {
        Ok(sheets.split_off(1))
    }
}

/// An XLSX string of several runs, flat and with its superscript digits raised.
fn raised_text(item: &str) -> Option<(String, String)> {
    let (mut flat, mut raised) = (String::new(), String::new());
    for run in item.split("<r>").skip(1) {
        let text = run.split_once("</t>")?.0.rsplit_once('>')?.1;
        let raise = |letter: char| letter.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
        let is_raised = run.split("</r>").next()?.contains("superscript");
        flat += text;
        raised.extend(
            text.chars().filter(|c| !is_raised || *c != ')').map(|c| raise(c).filter(|_| is_raised).unwrap_or(c)),
        );
    }
    (flat != raised).then(|| (flat.split_whitespace().collect(), raised))
}
