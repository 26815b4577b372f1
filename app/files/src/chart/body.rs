//! The rows beneath a chart's headings. No row or figure among them is dropped unread, since the look-up would then
//! take its neighbours in its place.

use super::content::{Content, Figure, Line};
use super::grid::{At, Field};
use super::words::{self, Stated, Subject};

/// A chart as it is written, whatever its form.
#[derive(Default)]
pub(super) struct Written {
    pub booms: Vec<Entry>,
    pub radii: Vec<Entry>,
    /// Each with its places in `booms` and `radii`.
    pub capacities: Vec<(usize, usize, Entry)>,
    /// The units that titles state, then those that notes state.
    pub titled: [Vec<(Option<Subject>, Stated)>; 2],
    /// What was made of it, and what was left out.
    pub remarks: Vec<String>,
}

/// One figure, with the unit and the marks that it takes from its headings.
#[derive(Clone)]
pub(super) struct Entry {
    pub at: At,
    pub figure: Option<Figure>,
    pub heading: Heading,
}

#[derive(Clone, Default)]
pub(super) struct Heading {
    pub units: Vec<Stated>,
    pub marks: Vec<String>,
}

/// Which columns a form reads.
pub(super) struct Columns {
    /// Those of lengths, of which each row must have one.
    pub lengths: Vec<usize>,
    pub capacities: Vec<usize>,
}

pub(super) struct Body<'a> {
    /// Rows of units or of further headings, between the header and the figures.
    pub beneath: Vec<&'a Line<'a>>,
    pub rows: Vec<&'a Line<'a>>,
    /// The marks that the columns which are not read put on each row.
    pub marks: Vec<Vec<String>>,
    notes: Vec<&'a Line<'a>>,
    left_out: Vec<String>,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        Self {
            units: words::units(text).into_iter().map(|(_, unit)| unit).collect(),
            marks: super::content::marks_of(text),
        }
    }

    /// Takes in the cell of a further row of headings. Words there that are no unit are a condition of the column.
    pub fn add(&mut self, line: &Line, column: usize) {
        let text = line.words(column);
        let own = Self::of(text);
        if *line.content(column) == Content::Words && (!is_plain(text) || words::is_condition(text)) {
            self.marks.push(text.into());
        }
        self.units.extend(own.units);
        self.marks.extend(own.marks);
    }

    pub fn length(&self, line: &Line, column: usize) -> Result<Entry, String> {
        let figure =
            line.figure(column).ok_or_else(|| line.fault(column, "stands where a boom length or a radius must"))?;
        Ok(Entry { at: line.at(column), figure: Some(figure.clone()), heading: self.clone() })
    }

    pub fn capacity(&self, line: &Line, column: usize) -> Result<Entry, String> {
        if *line.content(column) == Content::Words {
            return Err(line.fault(column, "is not a capacity; write one figure, or a dash for no rating"));
        }
        Ok(Entry { at: line.at(column), figure: line.figure(column).cloned(), heading: self.clone() })
    }
}

impl<'a> Body<'a> {
    /// Sorts the lines after the header. In a text file, rows of unequal length are refused.
    pub fn find(header: &Line, after: &'a [Line<'a>], columns: &Columns, is_text: bool) -> Result<Self, String> {
        let (beneath, rows, marks, notes, left_out) = Default::default();
        let mut body = Self { beneath, rows, marks, notes, left_out };
        let mut next_note = 1.0;
        for line in after {
            let label = line.words(columns.lengths[0]);
            let any_figure = |columns: &[usize]| columns.iter().any(|column| line.figure(*column).is_some());
            let (has_length, has_capacity) = (any_figure(&columns.lengths), any_figure(&columns.capacities));
            let (is_numbered, is_aside) =
                (is_numbered_note(line, next_note), words::subject(label) == Some(Subject::Aside));
            let is_comment = line.words(0).starts_with("# ") || line.words(0).starts_with("```");
            if line.row.fields == header.row.fields || (is_comment && !has_length && !has_capacity) {
                continue;
            } else if !has_length && has_capacity && is_aside && body.rows.is_empty() {
                body.left_out.push(format!(
                    "Row {} ({}) is not read.",
                    line.row.number,
                    line.row.field(columns.lengths[0])
                ));
            } else if !has_length && !has_capacity && body.rows.is_empty() {
                body.beneath.push(line);
            } else if !body.rows.is_empty()
                && (is_numbered || (!has_length && (!has_capacity || is_aside || is_caption(label))))
            {
                next_note += f64::from(is_numbered);
                if words::subject(label) == Some(Subject::Setup)
                    && differ(
                        columns
                            .capacities
                            .iter()
                            .map(|column| line.row.field(*column))
                            .filter(|field| **field != Field::Empty),
                    )
                {
                    return Err(line.fault(columns.lengths[0], SEVERAL_SETUPS));
                }
                body.notes.push(line);
            } else if let Some(note) = body.notes.first() {
                let column = note.contents.iter().position(|content| *content != Content::Blank).unwrap_or(0);
                let what = format!(
                    "ends the table, yet figures follow in row {}; keep one chart a sheet, with its notes below it",
                    line.row.number
                );
                return Err(note.fault(column, &what));
            } else {
                body.rows.push(line);
            }
        }
        if body.rows.is_empty() {
            return Err(format!("there are no figures beneath the headings in row {}", header.row.number));
        }
        if is_text {
            body.check_widths(header, columns)?;
        }
        body.marks = vec![Vec::new(); body.rows.len()];
        Ok(body)
    }

    fn check_widths(&self, header: &Line, columns: &Columns) -> Result<(), String> {
        let (headings, first) = (header.contents.len(), self.rows[0].contents.len());
        let needed = columns.lengths.iter().chain(&columns.capacities).max().map_or(0, |last| last + 1);
        let is_even = first >= needed && self.rows.iter().all(|line| line.contents.len() == first);
        let is_ragged = |line: &Line| {
            let spills = line.contents.iter().skip(headings).any(|content| *content != Content::Blank);
            spills || (!is_even && line.contents.len() != headings)
        };
        self.rows.iter().find(|line| is_ragged(line)).map_or(Ok(()), |line| {
            let own = line.contents.len();
            Err(format!(
                "{}: the rows are ragged; this one has {own} cells and the header has {headings}. \
                 Write a dash for no rating, and put quotes round a figure that holds a comma",
                line.at(own.min(headings))
            ))
        })
    }

    /// Goes through the columns that the form does not read, for anything that bears on the figures.
    pub fn read_others(
        &mut self,
        header: &Line,
        columns: &Columns,
        may_hold_figures: impl Fn(usize) -> bool,
    ) -> Result<(), String> {
        let width = self.rows.iter().map(|line| line.contents.len()).max().unwrap_or(0);
        let mut is_read = vec![false; width];
        columns
            .lengths
            .iter()
            .chain(&columns.capacities)
            .filter(|column| **column < width)
            .for_each(|column| is_read[*column] = true);
        for column in (0..width).filter(|column| !is_read[*column]) {
            let subject = words::subject(header.words(column));
            if matches!(subject, Some(Subject::Setup | Subject::Jib)) {
                if differ(self.rows.iter().map(|line| line.row.field(column))) {
                    return Err(header.fault(column, SEVERAL_SETUPS));
                }
            } else if let Some(line) = self.rows.iter().find(|line| line.figure(column).is_some())
                && !matches!(subject, Some(Subject::Aside | Subject::Marks))
                && !may_hold_figures(column)
            {
                let what = format!("is not a heading that can be read, yet {} has a figure", line.at(column));
                return Err(header.fault(column, &what));
            } else {
                for (line, marks) in self.rows.iter().zip(&mut self.marks) {
                    match (line.content(column), line.row.field(column)) {
                        (Content::Dash(own), _) => marks.extend_from_slice(own),
                        (_, Field::Number(mark)) if subject == Some(Subject::Marks) => marks.push(mark.to_string()),
                        (_, Field::Text(text)) if subject == Some(Subject::Marks) => {
                            marks.extend(text.split(';').map(|mark| mark.trim().to_owned()))
                        }
                        (_, Field::Text(text)) if words::is_condition(text) => marks.push(text.clone()),
                        _ => {}
                    }
                }
            }
            if *header.content(column) != Content::Blank && !matches!(subject, Some(Subject::Marks | Subject::Units)) {
                self.left_out.push(format!(
                    "Column {} ({}) is not read.",
                    At::letters(column),
                    header.row.field(column)
                ));
            }
        }
        Ok(())
    }

    /// The start of what is written: the units in the titles `above` and in the notes, and what was left out.
    pub fn written(&self, above: &[Line], form: &str) -> Written {
        /// A longer note is about something else, whatever units it mentions.
        const MOST_WORDS: usize = 12;
        let notes = self.notes.iter().map(|line| line.sentence()).filter(|note| note.split(' ').count() <= MOST_WORDS);
        let titles = above.iter().flat_map(|line| words::units_of_title(&line.sentence())).collect();
        let (first, last) = (self.rows[0].row.number, self.rows[self.rows.len() - 1].row.number);
        let remarks =
            [format!("Rows {first} to {last} are read {form}.")].into_iter().chain(self.left_out.clone()).collect();
        Written {
            titled: [titles, notes.flat_map(|note| words::units_of_title(&note)).collect()],
            remarks,
            ..Written::default()
        }
    }
}

/// Words that head a column and set no condition on it.
fn is_plain(text: &str) -> bool {
    !words::units(text).is_empty()
        || words::is_full_circle(text)
        || matches!(words::subject(text), Some(Subject::Boom | Subject::Radius | Subject::Capacity))
}

/// Where a line stands that is neither the header nor among the figures.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Higher,
    JustAbove,
    BelowTheFigures,
}

impl Body<'_> {
    /// The marks that the lines `above` the header, and the notes, put on each column of capacities.
    pub fn column_marks(&self, header: &Line, above: &[Line], columns: &Columns) -> Vec<Vec<String>> {
        let is_starred = |line: &Line| line.sentence().contains('*');
        let has_stars = is_starred(header) || self.rows.iter().any(|line| is_starred(line));
        let above = above.iter().rev().zip([Place::JustAbove].into_iter().chain(std::iter::repeat(Place::Higher)));
        let mut marks = vec![Vec::new(); columns.capacities.len()];
        for (line, place) in above.chain(self.notes.iter().map(|line| (*line, Place::BelowTheFigures))) {
            add_marks(line, place, columns, has_stars, &mut marks);
        }
        marks
    }
}

/// Adds the marks of one line. A sector above the header holds up to the next cell of its line.
fn add_marks(line: &Line, place: Place, columns: &Columns, has_stars: bool, marks: &mut [Vec<String>]) {
    let (side, over) = (columns.lengths[0], &columns.capacities);
    let is_caption = *line.content(side) != Content::Blank && words::axis(line.words(side)).is_none();
    // Words that start over the first column, and have none beside them, may be the title of all.
    let is_alone = over.iter().skip(1).all(|column| *line.content(*column) == Content::Blank);
    let mut sector = None;
    for (column, marks) in over.iter().map(|column| line.row.origin(*column)).zip(marks) {
        let text = line.words(column);
        let is_legend = has_stars && text.trim_end_matches('*').contains('*');
        match line.content(column) {
            Content::Blank => {}
            Content::Dash(own) => marks.extend_from_slice(own),
            Content::Words if over.contains(&column) && !is_legend && (!is_caption || place == Place::JustAbove) => {
                let is_title = is_alone && (words::subject(text).is_some() || !words::is_condition(text));
                let is_condition = match place {
                    _ if is_caption || is_title => false,
                    Place::JustAbove => words::is_condition(text) || !is_plain(text),
                    Place::Higher => words::is_condition(text),
                    Place::BelowTheFigures => false,
                };
                sector = words::is_sector(text).then_some(text);
                marks.extend((is_condition && sector.is_none()).then(|| text.into()));
                if place != Place::BelowTheFigures || sector.is_some() {
                    marks.extend(super::content::marks_of(text));
                }
            }
            _ => sector = None,
        }
        marks.extend(sector.map(String::from));
        sector = sector.filter(|_| place != Place::BelowTheFigures);
    }
}

pub(super) const SEVERAL_SETUPS: &str =
    "shows that the table is for several set-ups; give each a sheet or a file of its own";

pub(super) fn differ<T: PartialEq>(mut items: impl Iterator<Item = T>) -> bool {
    items.next().is_some_and(|first| items.any(|item| item != first))
}

/// Words that cannot be a length that was spoilt.
fn is_caption(label: &str) -> bool {
    label.starts_with(char::is_alphabetic)
        && !label.contains(|letter: char| letter.is_ascii_digit())
        && !["nan", "na", "n/a", "inf", "infinity", "null"].contains(&label.to_lowercase().as_str())
}

/// The next of the notes `1`, `2`, ..., each with a sentence beside it.
fn is_numbered_note(line: &Line, number: f64) -> bool {
    let mut filled = (0..line.contents.len()).filter(|column| *line.content(*column) != Content::Blank);
    filled.next().and_then(|column| line.figure(column)).is_some_and(|figure| figure.number.least() == number)
        && filled.next().is_some_and(|column| line.words(column).split(' ').count() > 1)
        && filled.all(|column| line.figure(column).is_none())
}
