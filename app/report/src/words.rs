//! Results in words, the same in the terminal, the viewer and the plan.

use sim_core::results::{Check, Note, Outcome, Status, Verdict, Working};
use sim_core::units::{Dimension, DisplayUnit, Figure, Force, Units};

/// What every report says once.
pub const DISCLAIMER: &str =
    "liftsim is a planning and teaching aid. It certifies nothing: the maker's chart and a competent person decide.";

/// A utilisation in whole per cent, rounded up so that an overload never reads as 100 %.
pub fn percent(utilisation: f64) -> String {
    if utilisation >= 100.0 {
        "over 9999 %".into()
    } else {
        // A solver's last digits must not add a whole point, but the least overload does.
        let noise = if utilisation > 1.0 { 1e-10 } else { 1e-4 };
        format!("{:.0} %", (utilisation * 100.0 - noise).ceil() + 0.0)
    }
}

/// The sentence that follows the verdict.
pub fn headline(outcome: &Outcome) -> String {
    let Some(check) = outcome.governing() else { return "Nothing was checked.".into() };
    let name = format!("{} ({})", check.working.title, check.id);
    match (outcome.verdict(), check.utilisation, &check.needs) {
        (Verdict::Incomplete, _, Some(needs)) => format!("{name} is unchecked; give {needs}."),
        (Verdict::Incomplete, _, None) => format!("{name} is unchecked."),
        (_, Some(utilisation), _) => format!("{name} governs, at {}.", percent(utilisation)),
        (Verdict::Fail, None, _) => format!("{name} fails."),
        (Verdict::Pass, None, _) => "Every condition holds.".into(),
    }
}

/// The unit that suits the greater of a check's two figures.
fn unit_of(check: &Check, units: Units) -> Option<DisplayUnit> {
    let figures = [check.demand, check.capacity].into_iter().flatten();
    let largest = figures.clone().filter(|own| own.si.is_finite()).max_by(|a, b| a.si.abs().total_cmp(&b.si.abs()));
    largest.or(figures.last()).map(|figure| units.suited_to(figure))
}

/// A check's demand and capacity in one unit; empty where it has none.
pub fn demand_and_capacity(check: &Check, units: Units) -> [String; 2] {
    [check.demand, check.capacity].map(|figure| {
        figure.zip(unit_of(check, units)).map(|(own, unit)| units.show_in(own.si, unit)).unwrap_or_default()
    })
}

/// A pull as a weight, in the unit of the check that sets it against a working load limit.
pub(crate) fn pull(pull: Force, check: Option<&Check>, units: Units) -> String {
    let weighs = |check: &&Check| check.demand.or(check.capacity).is_some_and(|own| own.dimension == Dimension::Mass);
    match check.filter(weighs).and_then(|check| unit_of(check, units)) {
        Some(unit) => units.show_in(pull.mass().0, unit),
        None => units.show(pull.mass()),
    }
}

/// A dotted key as its owner's key, which may be empty, and its last name.
pub(crate) fn parted(key: &str) -> (&str, &str) {
    key.rsplit_once('.').unwrap_or(("", key))
}

/// Why a check did not pass and what to do about it, where its figures do not say.
pub fn remark(check: &Check) -> Option<String> {
    let needs = check.needs.iter().map(|key| format!("Give {key} to check it."));
    let parts: Vec<_> = check.working.notes.iter().cloned().chain(needs).collect();
    (check.status != Status::Pass && !parts.is_empty()).then(|| parts.join(" "))
}

/// Line `index` of a working in full: `R = s × T = 85 % × 33.99 t = 28.89 t`.
pub fn equation(working: &Working, index: usize, units: Units) -> String {
    let line = &working.lines[index];
    let mut parts: Vec<_> = [Some(line.symbol.clone()), line.formula.clone(), working.with_numbers(index, units)]
        .into_iter()
        .flatten()
        .collect();
    parts.push(units.show(line.figure));
    parts.dedup();
    parts.join(" = ")
}

/// Notes with the same sentence as one, with all their keys.
pub fn grouped(notes: &[Note]) -> Vec<(&str, Vec<&str>)> {
    let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
    for note in notes {
        match groups.iter_mut().find(|(text, _)| *text == note.text) {
            Some((_, keys)) => keys.push(&note.key),
            None => groups.push((&note.text, vec![&note.key])),
        }
    }
    groups
}

/// Like things side by side, such as the outriggers of a crane.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The dotted key that they share.
    pub key: String,
    /// The titles of the columns after the names.
    pub titles: Vec<&'static str>,
    /// Each thing's name, then its cells.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// Its key, or for the extremes of a path what they are of.
    pub fn heading(&self) -> String {
        let extreme = |(start, word)| Some(format!("{}, {word} on the path", self.key.strip_prefix(start)?));
        [("path.max.", "most"), ("path.min.", "least")]
            .into_iter()
            .find_map(extreme)
            .unwrap_or_else(|| self.key.clone())
    }
}

/// The values that a table may have as columns, with their titles.
const COLUMNS: &[(&str, &str)] = &[
    ("reaction", "Load"),
    ("dynamic_reaction", "Dynamic"),
    ("max_reaction", "Worst"),
    ("max_reaction_slew", "at slew"),
    ("max_reaction_empty", "Worst empty"),
    ("max_reaction_empty_slew", "at slew"),
    ("max_reaction_boom_up", "Boom up"),
    ("storm_reaction", "Storm"),
    ("peak_pressure", "Peak"),
    ("bearing_length", "Bearing length"),
    ("max_pressure", "Worst"),
    ("max_pressure_slew", "at slew"),
    ("max_pressure_empty", "Worst empty"),
    ("max_pressure_boom_up", "Boom up"),
    ("storm_pressure", "Storm"),
    ("ground_pressure", "On the ground"),
    ("tension", "Tension"),
    ("worst_tension", "Worst"),
    ("angle", "Angle"),
];

/// The tables of supports and slings in a result.
pub fn tables(outcome: &Outcome, units: Units) -> Vec<Table> {
    let mut things: Vec<(&str, &str)> = Vec::new();
    for (key, _) in &outcome.values {
        let thing = key
            .strip_suffix(".reaction")
            .or(key.strip_suffix(".worst_tension"))
            .filter(|key| !key.starts_with("calc."));
        things.extend(thing.map(parted));
    }
    let table = |things: &[(&str, &str)]| {
        let value = |(key, name): &(&str, &str), column: &str| outcome.value(&format!("{key}.{name}.{column}"));
        let columns: Vec<_> =
            COLUMNS.iter().filter(|(column, _)| things.iter().any(|thing| value(thing, column).is_some())).collect();
        let rows = things.iter().map(|thing| {
            let cells = columns
                .iter()
                .map(|(column, _)| value(thing, column).map_or("-".into(), |figure| in_column(column, figure, units)));
            [thing.1.to_owned()].into_iter().chain(cells).collect()
        });
        Table {
            key: things[0].0.into(),
            rows: rows.collect(),
            titles: columns.iter().map(|(_, title)| *title).collect(),
        }
    };
    things.chunk_by(|a, b| a.0 == b.0).map(table).filter(|table| !table.titles.is_empty()).collect()
}

fn in_column(column: &str, figure: Figure, units: Units) -> String {
    match figure.dimension {
        Dimension::Angle => format!("{:.0}°", figure.si.to_degrees()),
        // A sling's tag and its check give a weight.
        Dimension::Force if column.ends_with("tension") => {
            units.show_in(Force(figure.si).mass().0, units.column(Dimension::Mass))
        }
        dimension => units.show_in(figure.si, units.column(dimension)),
    }
}
