//! XLSX, XLS and ODS workbooks.

use super::package::Package;
use super::{Field, Grid, MOST_BYTES, MOST_CELLS, Row, too_large_unpacked, too_many_cells};
use calamine::{Data, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Style, Xls, Xlsx};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::Cursor;

pub(super) fn zipped(bytes: &[u8]) -> Result<Vec<Grid>, String> {
    let package = Package::inspect(bytes)?;
    guarded(|| {
        if package.is_open_document {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
            return each_sheet(&mut book, |book, name, cells| {
                cells.fill(&book.worksheet_range(name).map_err(unreadable)?)?;
                let place = book.sheets_metadata().iter().position(|sheet| sheet.name == name);
                cells.merge(place.and_then(|place| package.merged.get(place)).map_or(&[], Vec::as_slice))
            });
        }
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
        each_sheet(&mut book, |book, name, cells| {
            let mut reader = book.worksheet_cells_reader(name).map_err(unreadable)?;
            while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
                let field = field(&cell.get_value().clone().into());
                cells.put(cell.get_position(), as_shown(field, reader.styles().get(style), &package))?;
            }
            drop(reader);
            cells.merge(&book.merge_cells_by_sheet_name(name).map_err(unreadable)?)
        })
    })
}

pub(super) fn legacy(bytes: &[u8]) -> Result<Vec<Grid>, String> {
    guarded(|| {
        let mut book = Xls::new(Cursor::new(bytes)).map_err(unreadable)?;
        each_sheet(&mut book, |book, name, cells| {
            cells.fill(&book.worksheet_range(name).map_err(unreadable)?)?;
            cells.merge(&book.merge_cells_by_sheet_name(name).map_err(unreadable)?)
        })
    })
}

fn unreadable(error: impl Display) -> String {
    format!("the workbook is damaged, has a password, or is not XLSX, XLS or ODS: {error}")
}

/// Should the parser panic on a damaged file, the viewer and its unsaved work must outlive that.
fn guarded(read: impl FnOnce() -> Result<Vec<Grid>, String> + std::panic::UnwindSafe) -> Result<Vec<Grid>, String> {
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(unreadable("its records make no sense")))
}

fn each_sheet<'a, Book: Reader<Cursor<&'a [u8]>>>(
    book: &mut Book,
    read: impl Fn(&mut Book, &str, &mut Cells) -> Result<(), String>,
) -> Result<Vec<Grid>, String> {
    let (sheets, mut cells) = (book.sheets_metadata().to_vec(), Cells::default());
    let grids = sheets.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| {
        read(book, &sheet.name, &mut cells)?;
        let rows = std::mem::take(&mut cells.rows).into_iter();
        let mut spans = std::mem::take(&mut cells.spans);
        let row = |(index, fields)| Row {
            number: index as usize + 1,
            fields,
            spans: spans.remove(&index).unwrap_or_default(),
        };
        let rows = rows.map(row).collect();
        Ok(Grid { sheet: Some(sheet.name), hidden: sheet.visible != SheetVisible::Visible, separator: None, rows })
    });
    grids.collect()
}

/// The cells of one sheet, and what the whole workbook has used of its limits.
#[derive(Default)]
struct Cells {
    rows: BTreeMap<u32, Vec<Field>>,
    spans: BTreeMap<u32, Vec<[usize; 2]>>,
    spanned: u64,
    text: u64,
}

impl Cells {
    fn put(&mut self, (row, column): (u32, u32), field: Field) -> Result<(), String> {
        match &field {
            Field::Empty => return Ok(()),
            Field::Text(text) => self.text += text.len() as u64,
            _ => {}
        }
        let (fields, column) = (self.rows.entry(row).or_default(), column as usize);
        self.spanned += (column + 1).saturating_sub(fields.len()).max(1) as u64;
        if self.spanned > MOST_CELLS {
            return Err(too_many_cells());
        } else if self.text > MOST_BYTES {
            return Err(too_large_unpacked());
        }
        fields.resize(fields.len().max(column + 1), Field::Empty);
        fields[column] = field;
        Ok(())
    }

    /// Takes the cells of a sheet whose formatting cannot be seen.
    ///
    /// A figure with a raised footnote digit is kept as text, so text with more decimals than any number is suspect.
    fn fill(&mut self, range: &Range<Data>) -> Result<(), String> {
        let (top, left) = range.start().unwrap_or_default();
        let decimals = |figure: &str| {
            let (whole, decimals) = figure.trim().split_once(['.', ','])?;
            let is_plain = [whole, decimals].iter().all(|part| part.bytes().all(|digit| digit.is_ascii_digit()));
            is_plain.then_some(decimals.len())
        };
        let numbers = range
            .used_cells()
            .filter_map(|(.., data)| if let Data::Float(number) = data { Some(number) } else { None });
        let most = numbers.filter_map(|number| decimals(&(*number as f32).to_string())).max();
        range.used_cells().try_for_each(|(row, column, data)| {
            let is_suspect = matches!(data, Data::String(text) if most.is_some() && decimals(text) > most);
            let field = if is_suspect {
                Field::Spoilt("text whose last digit may be a raised footnote mark")
            } else {
                field(data)
            };
            self.put((top + row as u32, left + column as u32), field)
        })
    }

    /// A cell that is merged down holds for each of its rows, and one that is merged across is noted in them.
    fn merge(&mut self, merged: &[Dimensions]) -> Result<(), String> {
        for Dimensions { start: (top, column), end } in merged {
            let Some(field) = self.rows.get(top).and_then(|row| row.get(*column as usize)).cloned() else { continue };
            if field != Field::Empty {
                (*top..end.0).try_for_each(|row| self.put((row + 1, *column), field.clone()))?;
                for row in (*top..=end.0).filter(|_| end.1 > *column) {
                    self.spans.entry(row).or_default().push([*column as usize, end.1 as usize]);
                }
            }
        }
        Ok(())
    }
}

fn field(data: &Data) -> Field {
    match data {
        Data::Empty => Field::Empty,
        Data::Int(number) => Field::Number(*number as f64),
        Data::Float(number) if number.is_finite() => Field::Number(*number),
        Data::String(text) => Field::text(text),
        Data::Bool(flag) => Field::Text(flag.to_string()),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => Field::Spoilt("a date or time"),
        Data::Error(_) | Data::Float(_) => Field::Spoilt("a spreadsheet error"),
    }
}

/// Adds what a reader of the sheet sees, and its value lacks: a raised digit, a line through it, a unit or a mark.
fn as_shown(field: Field, style: Option<&Style>, package: &Package) -> Field {
    match field {
        Field::Empty => field,
        _ if style.and_then(|style| style.font.as_ref()).is_some_and(|font| font.strikethrough) => {
            Field::Spoilt("a cell that is struck out")
        }
        Field::Text(ref text) if !package.raised.is_empty() => {
            package.raised.get(&text.split_whitespace().collect::<String>()).map_or(field, |raised| Field::text(raised))
        }
        Field::Number(number) if number > 0.0 => {
            let format = style.and_then(|style| style.number_format.as_ref());
            match format.map(|format| literal(&format.format_code)).filter(|literal| !literal.is_empty()) {
                // An exponent keeps the point from being taken for a mark of thousands.
                Some(literal) => Field::Text(format!("{number}e0 {literal}")),
                None => field,
            }
        }
        _ => field,
    }
}

/// The text that a number format such as `0.0" t*"` puts beside a positive number.
fn literal(format: &str) -> String {
    let (mut text, mut letters) = (String::new(), format.chars());
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            '"' => text.extend(letters.by_ref().take_while(|letter| *letter != '"')),
            '\\' => text.extend(letters.next()),
            '_' | '*' => _ = letters.next(),
            '[' => _ = letters.find(|letter| *letter == ']'),
            _ => {}
        }
    }
    text.trim().into()
}
