//! A chart as a matrix: radii down the side and boom lengths along the top, or the other way round.

use super::body::{Body, Columns, Entry, Heading, SEVERAL_SETUPS, Written, differ};
use super::content::{Content, Figure, Line, Reader};
use super::words::{self, Subject};

/// The row of lengths along the top.
pub(super) struct Header {
    place: usize,
    /// Whether its corner names an axis.
    is_named: bool,
    /// The column of the lengths down the side.
    side: usize,
    heads: Vec<Head>,
}

impl Header {
    /// Whether the words in the line at `list` are only captions of this matrix. A list whose first cell is blank
    /// looks like a matrix with no corner, and must be refused as the list that it is.
    pub fn prevails_over(&self, list: usize, has_boom: bool) -> bool {
        if has_boom { self.is_named && self.place > list } else { self.is_named || self.heads.len() > 1 }
    }
}

struct Head {
    column: usize,
    figure: Figure,
    /// The axis that it names, as `Boom 30 m` does.
    axis: Option<Subject>,
    heading: Heading,
}

/// The length at the top of a column: `30`, `30 m*`, `Boom 30 m`, `L = 30 m` or `30 m (t)`.
fn head(line: &Line, column: usize) -> Option<Head> {
    if let Some(figure) = line.figure(column) {
        return Some(Head { column, figure: figure.clone(), axis: None, heading: Heading::default() });
    }
    let text = words::plain(line.words(column)).replace(['=', '_', ':'], " ");
    let (mut axis, mut heading, mut rest) = (None, Heading::default(), Vec::new());
    for word in text.split_whitespace() {
        let units = if word.starts_with(['(', '[']) { Heading::of(word).units } else { Vec::new() };
        match words::subject(word).filter(|_| word.chars().all(char::is_alphabetic)) {
            Some(Subject::Boom | Subject::Jib | Subject::Radius | Subject::Capacity) => {
                axis = words::axis(word).or(axis)
            }
            None if !units.is_empty() && word.ends_with([')', ']']) => heading.units.extend(units),
            None if word == "at" => {}
            _ => rest.push(word),
        }
    }
    let Content::Figure(figure) = Reader::default().text(&rest.join(" ")) else { return None };
    Some(Head { column, figure, axis, heading })
}

/// The first row of lengths that has a column of lengths beneath its corner. A corner that says which is preferred.
pub(super) fn find_header(lines: &[Line]) -> Option<Header> {
    let is_named = |line: &Line, column| words::axis(line.words(column)).is_some() && head(line, column).is_none();
    let candidate = |place: usize, named: bool| {
        let line = &lines[place];
        let heads: Vec<_> = (0..line.contents.len()).filter_map(|column| head(line, column)).collect();
        let first = heads.first()?.column;
        let is_bare =
            |column: &usize| *line.content(*column) == Content::Blank || words::is_only_units(line.words(*column));
        let sides: Vec<_> = if named {
            (0..line.contents.len()).filter(|column| is_named(line, *column)).collect()
        } else {
            first.checked_sub(1).filter(is_bare).into_iter().collect()
        };
        let has_figures_beneath = |side: &usize| {
            let below = lines[place + 1..].iter().take(6).filter(|line| line.has_figures()).take(3);
            let mut below = below.take_while(|line| !is_named(line, *side));
            below.any(|line| {
                line.figure(*side).is_some() && (named || (0..*side).all(|left| line.figure(left).is_none()))
            })
        };
        Some(Header { place, is_named: named, side: sides.into_iter().find(has_figures_beneath)?, heads })
    };
    [true, false]
        .into_iter()
        .find_map(|named| (0..lines.len().min(super::MOST_TITLES)).find_map(|place| candidate(place, named)))
}

pub(super) fn read(lines: &[Line], header: Header, is_text: bool) -> Result<Written, String> {
    let Header { place, side, mut heads, .. } = header;
    let (line, above) = (&lines[place], place.checked_sub(1).map(|above| &lines[above]));
    let columns = Columns { lengths: vec![side], capacities: heads.iter().map(|head| head.column).collect() };
    let mut body = Body::find(line, &lines[place + 1..], &columns, is_text)?;
    // Makers repeat the radii down the far side, and a data frame numbers its rows.
    let rows = body.rows.clone();
    let is_known = |column| {
        rows.iter().all(|row| row.content(column) == row.content(side))
            || (column == 0 && side == 1 && *line.content(0) == Content::Blank)
    };
    body.read_others(line, &columns, is_known)?;
    if let Some(column) = (0..line.contents.len()).find(|column| is_spoilt_head(line, *column, side, &columns)) {
        return Err(line.fault(column, "is not one length; write a condition as a mark, as in \"30 m*\""));
    }
    if let Some(above) = above {
        refuse_several_setups(above, side, &heads)?;
    }
    for (head, marks) in heads.iter_mut().zip(body.column_marks(line, &lines[..place], &columns)) {
        head.heading.marks.extend(marks);
    }
    let mut down = Heading::default();
    for beneath in &body.beneath {
        down.units.extend(Heading::of(beneath.words(side)).units.into_iter().filter(|unit| unit.is_length()));
        let label = beneath.words(side);
        if words::is_sector(label) || (words::is_condition(label) && words::subject(label).is_none()) {
            down.marks.push(label.into());
        }
        for head in &mut heads {
            let origin = beneath.row.origin(head.column);
            head.heading.add(beneath, if origin <= side { head.column } else { origin });
        }
    }

    let sides: Vec<_> = body.rows.iter().map(|row| down.length(row, side)).collect::<Result<_, _>>()?;
    let tops: Vec<_> = heads
        .iter()
        .map(|head| Entry {
            at: line.at(head.column),
            figure: Some(head.figure.clone()),
            heading: head.heading.clone(),
        })
        .collect();
    let mut cells = Vec::with_capacity(sides.len() * tops.len());
    for (down, (row, marks)) in body.rows.iter().zip(&body.marks).enumerate() {
        for (across, head) in heads.iter().enumerate() {
            let heading = Heading { units: head.heading.units.clone(), marks: marks.clone() };
            cells.push((across, down, heading.capacity(row, head.column)?));
        }
    }

    let other = |axis| if axis == Subject::Boom { Subject::Radius } else { Subject::Boom };
    let said_down = body.beneath.iter().copied().chain([line]).find_map(|line| words::axis(line.words(side)));
    let said_across = heads[0].axis.or_else(|| heads.iter().find_map(|head| words::axis(above?.words(head.column))));
    let said_down = said_down.or_else(|| words::axis(above?.words(side)));
    let down = match (said_down, said_across.map(other)) {
        (Some(one), Some(two)) if one == two => Some(one),
        (Some(_), Some(_)) => Evidence::of(&sides, &tops, &cells).weigh(None),
        (one, two) => Evidence::of(&sides, &tops, &cells).weigh(one.or(two)),
    };
    let down = down.ok_or_else(|| {
        let what = "does not say which lengths are radii; write \"Radius\" and \"Boom length\", one here and one above the other lengths";
        line.fault(side, what)
    })?;

    let form = if down == Subject::Radius {
        "as radii, with boom lengths along the top"
    } else {
        "as boom lengths, with radii along the top"
    };
    let mut written = body.written(&lines[..place], form);
    let corner: Vec<_> = [line]
        .into_iter()
        .chain(body.beneath.iter().copied())
        .flat_map(|line| words::units(line.words(side)))
        .collect();
    (written.booms, written.radii, written.capacities) = (tops, sides, cells);
    if down == Subject::Boom {
        std::mem::swap(&mut written.booms, &mut written.radii);
        written.capacities.iter_mut().for_each(|(across, down, _)| std::mem::swap(across, down));
    }
    for (axis, unit) in corner {
        match axis.unwrap_or(down) {
            _ if !unit.is_length() => {
                written.capacities.iter_mut().for_each(|(.., entry)| entry.heading.units.push(unit))
            }
            Subject::Boom => written.booms.iter_mut().for_each(|entry| entry.heading.units.push(unit)),
            _ => written.radii.iter_mut().for_each(|entry| entry.heading.units.push(unit)),
        }
    }
    let marks = super::content::marks_of(line.words(side));
    written.radii.iter_mut().for_each(|entry| entry.heading.marks.extend_from_slice(&marks));
    Ok(written)
}

/// A heading that starts as a length does and is none. Even with nothing but dashes beneath it, it is a boom.
fn is_spoilt_head(line: &Line, column: usize, side: usize, columns: &Columns) -> bool {
    column != side
        && line.words(column).starts_with(|letter: char| letter.is_ascii_digit())
        && columns.capacities.binary_search(&column).is_err()
}

/// Figures that differ along the row above the header are counterweights or spreads.
fn refuse_several_setups(above: &Line, side: usize, heads: &[Head]) -> Result<(), String> {
    let figures = heads.iter().filter_map(|head| above.figure(head.column));
    if differ(figures) && words::subject(above.words(side)) != Some(Subject::Aside) {
        let column = heads.iter().map(|head| head.column).find(|column| above.figure(*column).is_some());
        return Err(above.fault(column.unwrap_or(side), SEVERAL_SETUPS));
    }
    Ok(())
}

/// What the figures say of which axis is the radius. Each pair is for radii down the side, then for radii along the top.
struct Evidence {
    /// No rated radius is far beyond its boom's length.
    within_reach: [bool; 2],
    /// The share of steps along that axis over which the capacity does not rise.
    falling: [f64; 2],
}

impl Evidence {
    fn of(sides: &[Entry], tops: &[Entry], cells: &[(usize, usize, Entry)]) -> Self {
        /// Room for a boom's foot that is ahead of the slew axis.
        const BEYOND: f64 = 1.3;
        let size = |entry: &Entry| entry.figure.as_ref().map_or(0.0, |figure| figure.number.least());
        let (mut within_reach, mut falls, mut steps) = ([true; 2], [0.0; 2], [0.0; 2]);
        for (place, (across, down, entry)) in cells.iter().enumerate().filter(|(_, cell)| size(&cell.2) > 0.0) {
            let lengths = [size(&sides[*down]), size(&tops[*across])];
            let before = [
                down.checked_sub(1).map(|up| (&sides[up], tops.len())),
                across.checked_sub(1).map(|left| (&tops[left], 1)),
            ];
            for axis in 0..2 {
                within_reach[axis] &= lengths[axis] <= BEYOND * lengths[1 - axis];
                if let Some((length, back)) = before[axis].filter(|(_, back)| size(&cells[place - back].2) > 0.0) {
                    steps[axis] += 1.0;
                    falls[axis] +=
                        f64::from((size(entry) - size(&cells[place - back].2)) * (lengths[axis] - size(length)) <= 0.0);
                }
            }
        }
        Self {
            within_reach,
            falling: [0, 1].map(|axis| if steps[axis] > 0.0 { falls[axis] / steps[axis] } else { 0.5 }),
        }
    }

    /// What runs down the side. A lone word in the corner nearly always says so, but it may head its row instead.
    fn weigh(&self, said: Option<Subject>) -> Option<Subject> {
        let axes = [Subject::Radius, Subject::Boom];
        let Some(only) = (0..2).find(|axis| self.within_reach[*axis] && !self.within_reach[1 - axis]) else {
            return said;
        };
        let (own, other) = (self.falling[only], self.falling[1 - only]);
        match said {
            _ if said == Some(axes[only]) || own > other => Some(axes[only]),
            // With a jib, radii do run beyond the boom's length.
            Some(_) if own < other => said,
            Some(_) => None,
            None => (own == other).then_some(axes[only]),
        }
    }
}
