//! A chart in long form: a row for each boom length and radius.

use super::body::{Body, Columns, Heading, Written};
use super::content::{Content, Line};
use super::words::{self, Subject};

const SUBJECTS: [Subject; 3] = [Subject::Boom, Subject::Radius, Subject::Capacity];

/// The columns that a line gives to each of the boom, the radius and the capacity.
fn columns(line: &Line) -> [Vec<usize>; 3] {
    let about = |subject| {
        (0..line.contents.len())
            .filter(|column| words::subject(line.words(*column)) == Some(subject))
            .collect::<Vec<_>>()
    };
    let [booms, radii, capacities] = SUBJECTS.map(about);
    [if booms.is_empty() { about(Subject::Jib) } else { booms }, radii, capacities]
}

/// The first line of headings, and whether it has the boom's. One that lacks it is found too, so that this can be said.
pub(super) fn find_header(lines: &[Line]) -> Option<(usize, bool)> {
    lines.iter().take(super::MOST_TITLES).enumerate().filter(|(_, line)| !line.has_figures()).find_map(
        |(place, line)| {
            let [booms, radii, capacities] = columns(line);
            (!radii.is_empty() && !capacities.is_empty()).then_some((place, !booms.is_empty()))
        },
    )
}

pub(super) fn read(lines: &[Line], place: usize, is_text: bool) -> Result<Written, String> {
    let (header, found) = (&lines[place], columns(&lines[place]));
    if let Some(twice) = found.iter().find(|columns| columns.len() > 1) {
        let what = format!("heads the same quantity as {}; keep one of the two columns", header.at(twice[0]));
        return Err(header.fault(twice[1], &what));
    }
    let [Some(boom), Some(radius), Some(capacity)] = found.map(|columns| columns.first().copied()) else {
        return Err(format!(
            "row {} has no heading for the boom length; add a column \"Boom length\"",
            header.row.number
        ));
    };
    let columns = Columns { lengths: vec![boom, radius], capacities: vec![capacity] };
    let mut body = Body::find(header, &lines[place + 1..], &columns, is_text)?;
    body.read_others(header, &columns, |column| *header.content(column) != Content::Blank || column == 0)?;
    let mut headings = [boom, radius, capacity].map(|column| {
        let mut heading = Heading::default();
        [header].into_iter().chain(body.beneath.iter().copied()).for_each(|line| heading.add(line, column));
        heading.marks.retain(|mark| mark != header.words(column) || words::is_condition(mark));
        heading
    });
    headings[2].marks.extend(body.column_marks(header, &lines[..place], &columns).concat());
    let of_units: Vec<_> = (0..header.contents.len())
        .filter(|column| words::subject(header.words(*column)) == Some(Subject::Units))
        .collect();

    let mut written = body.written(&lines[..place], "as a list of boom length, radius and capacity");
    written.booms.reserve_exact(body.rows.len());
    written.radii.reserve_exact(body.rows.len());
    written.capacities.reserve_exact(body.rows.len());
    for (index, (line, marks)) in body.rows.iter().zip(&body.marks).enumerate() {
        let mut entries =
            [headings[0].length(line, boom)?, headings[1].length(line, radius)?, headings[2].capacity(line, capacity)?];
        for (_, unit) in of_units.iter().flat_map(|column| words::units(line.words(*column))) {
            entries.iter_mut().for_each(|entry| entry.heading.units.push(unit));
        }
        let [boom, radius, mut capacity] = entries;
        capacity.heading.marks.extend_from_slice(marks);
        written.booms.push(boom);
        written.radii.push(radius);
        written.capacities.push((index, index, capacity));
    }
    Ok(written)
}
