//! The cells of a CSV, TSV, XLSX, XLS or ODS file, before any meaning is put on them.

mod package;
mod text;
mod workbook;

use crate::source::{self, MIB};
use std::fmt;
use std::path::Path;

/// The most that a file may hold once it is unpacked.
const MOST_BYTES: u64 = 50 * MIB;
/// The most cells that a file may span. A few bytes of a workbook can span billions, and each takes some 300 to read.
const MOST_CELLS: u64 = 4_000_000;

/// One sheet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    /// Its name, in a workbook.
    pub sheet: Option<String>,
    pub hidden: bool,
    /// What parts its fields, in a text file.
    pub separator: Option<u8>,
    /// The rows that hold anything.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// From 1, as a spreadsheet or an editor counts.
    pub number: usize,
    pub fields: Vec<Field>,
    /// The first and last columns of each cell that is merged across it.
    pub spans: Vec<[usize; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Field {
    Empty,
    Number(f64),
    Text(String),
    /// What can never be a figure: a date, an error, or something struck out.
    Spoilt(&'static str),
}

/// Where a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct At {
    /// From 1.
    pub row: usize,
    /// From 0.
    pub column: usize,
}

/// Every sheet of a file that holds anything. The kind of file is told by its contents, never by its name.
pub(crate) fn open(path: &Path) -> Result<Vec<Grid>, String> {
    parse(&source::read(path, MOST_BYTES)?).map_err(|why| format!("{}: {why}", path.display()))
}

fn parse(bytes: &[u8]) -> Result<Vec<Grid>, String> {
    let mut grids = match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::zipped(bytes)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::legacy(bytes)?,
        [b'%', b'P', b'D', b'F', ..] => return Err("this is a PDF; copy its table into a spreadsheet".into()),
        _ => vec![text::read(&source::decode(bytes))?],
    };
    for grid in &mut grids {
        grid.rows.retain(|row| row.fields.iter().any(|field| *field != Field::Empty));
    }
    grids.retain(|grid| !grid.rows.is_empty());
    if grids.is_empty() { Err("the file is empty".into()) } else { Ok(grids) }
}

/// The sheet called `name`, or else the only visible one that `suits`.
pub(crate) fn choose(mut grids: Vec<Grid>, name: Option<&str>, suits: impl Fn(&Grid) -> bool) -> Result<Grid, String> {
    let names = |grids: &[Grid]| {
        grids.iter().filter_map(|grid| Some(format!("\"{}\"", grid.sheet.as_ref()?))).collect::<Vec<_>>().join(", ")
    };
    if let Some(name) = name {
        let is_named = |grid: &Grid| {
            grid.sheet.as_ref().is_some_and(|own| own.trim().to_lowercase() == name.trim().to_lowercase())
        };
        return match (grids.iter().position(is_named), names(&grids)) {
            (Some(place), _) => Ok(grids.swap_remove(place)),
            (None, known) if known.is_empty() => Err("a text file has no sheets; leave `sheet` out".into()),
            (None, known) => Err(format!("there is nothing on a sheet \"{name}\"; use one of {known}")),
        };
    }
    if grids.iter().any(|grid| !grid.hidden) {
        grids.retain(|grid| !grid.hidden);
    }
    if grids.len() > 1 {
        let (suited, others): (Vec<_>, Vec<_>) = grids.into_iter().partition(suits);
        grids = if suited.is_empty() { others } else { suited };
    }
    match <[Grid; 1]>::try_from(grids) {
        Ok([only]) => Ok(only),
        Err(grids) => Err(format!("there are several sheets; set `sheet` to one of {}", names(&grids))),
    }
}

fn too_many_cells() -> String {
    format!("it spans more than {MOST_CELLS} cells; delete what lies outside the table")
}

fn too_large_unpacked() -> String {
    format!("unpacked, it is larger than the limit of {} MiB", MOST_BYTES / MIB)
}

impl Row {
    pub fn field(&self, column: usize) -> &Field {
        self.fields.get(column).unwrap_or(&Field::Empty)
    }

    /// The column of the cell that is seen in this one, which is further left if it is merged across.
    pub fn origin(&self, column: usize) -> usize {
        self.spans.iter().find(|[first, last]| (*first..=*last).contains(&column)).map_or(column, |span| span[0])
    }

    pub fn at(&self, column: usize) -> At {
        At { row: self.number, column }
    }
}

impl Field {
    fn text(text: &str) -> Self {
        match text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')) {
            "" => Self::Empty,
            text => Self::Text(text.into()),
        }
    }
}

/// As a message quotes it.
impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => formatter.write_str("an empty cell"),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Text(text) => {
                let short: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
                write!(formatter, "\"{short}\"")
            }
            Self::Spoilt(what) => formatter.write_str(what),
        }
    }
}

impl At {
    pub fn letters(column: usize) -> String {
        let letter = char::from(b'A' + (column % 26) as u8);
        if column < 26 { letter.into() } else { format!("{}{letter}", Self::letters(column / 26 - 1)) }
    }
}

impl fmt::Display for At {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "cell {}{} (row {1}, column {})", Self::letters(self.column), self.row, self.column + 1)
    }
}
