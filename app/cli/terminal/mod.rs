//! A result as a planner reads it in a terminal: the verdict, the checks worst first, then the figures behind them.

mod brief;
mod grid;
mod load_path;

use anstyle::{AnsiColor, Style};
pub use grid::{Align, Grid, inert, wrapped};
use liftsim_report::words;
use sim_core::Scenario;
use sim_core::results::{Note, Outcome, Status, Verdict, Working};
use sim_core::units::Units;

pub const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const PLAIN: Style = Style::new();

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Summary,
    Working,
}

fn colour(status: Status) -> Style {
    match status {
        Status::Pass => AnsiColor::Green.on_default(),
        Status::Unchecked => AnsiColor::Yellow.on_default().bold(),
        Status::Fail => AnsiColor::Red.on_default().bold(),
    }
}

pub fn outcome(scenario: &Scenario, outcome: &Outcome, detail: Detail) -> String {
    let units = scenario.units;
    let style = colour(match outcome.verdict() {
        Verdict::Pass => Status::Pass,
        Verdict::Incomplete => Status::Unchecked,
        Verdict::Fail => Status::Fail,
    });
    let (style, verdict) = (style.bold().invert(), outcome.verdict().word().to_uppercase());
    let mut head = scenario.name.as_ref().map(|name| format!("{BOLD}{}{BOLD:#}\n", inert(name))).unwrap_or_default();
    head += &format!("{style} {verdict} {style:#} {}\n", inert(&words::headline(outcome)));
    head.extend(words::grouped(&outcome.findings).into_iter().map(|(text, _)| wrapped(text, 1)));

    let tables = words::tables(outcome, units);
    let mut figures = figures(outcome, &tables, units, detail);
    if outcome.values.iter().any(|(key, _)| key.starts_with("path.")) {
        figures.insert_str(
            0,
            "  These figures are those at the start, but for the extremes and peaks of the whole path.\n",
        );
    }
    let mut parts = vec![head, checks(outcome, units, detail), figures];
    parts.extend(tables.into_iter().map(table));
    if detail == Detail::Working {
        parts.push(load_path::table(outcome));
        parts.extend(outcome.checks.iter().map(|check| working(&check.id, &check.working, Some(check.status), units)));
        parts.extend(outcome.workings.iter().map(|(key, own)| working(key, own, None, units)));
    }
    parts.extend([notes("Assumed", &outcome.assumptions), notes("Not considered", &outcome.not_considered)]);
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

fn titles<'a>(titles: impl IntoIterator<Item = &'a str>) -> impl Iterator<Item = (String, Style)> {
    titles.into_iter().map(|title| (title.into(), BOLD))
}

fn checks(outcome: &Outcome, units: Units, detail: Detail) -> String {
    use Align::{Left, Right};
    if outcome.checks.is_empty() {
        return String::new();
    }
    let mut grid = Grid::new(&[Left, Left, Right, Right, Right, Left, Left, Left]);
    let has_places = outcome.checks.iter().any(|check| check.at.is_some());
    grid.styled_row(
        titles(["", "Check", "Demand", "Capacity", "Use"]).chain(titles(["", "", "Worst at"]).filter(|_| has_places)),
    );
    let (rows, left_out) = match detail {
        Detail::Summary => brief::rows(outcome),
        Detail::Working => (outcome.checks.iter().map(|check| brief::Row { check, others: 0 }).collect(), 0),
    };
    for brief::Row { check, others } in rows {
        let like = if others > 0 { format!(", worst of {}", others + 1) } else { String::new() };
        let ([demand, capacity], style) = (words::demand_and_capacity(check, units), colour(check.status));
        let status = if check.status == Status::Fail { "FAIL" } else { check.status.word() };
        let bar = check.utilisation.map(|utilisation| {
            let filled = (utilisation * 10.0).round().clamp(0.0, 10.0) as usize;
            "█".repeat(filled) + &"·".repeat(10 - filled)
        });
        grid.styled_row(
            [
                (status.into(), style),
                (check.working.title.clone() + &like, PLAIN),
                (demand, PLAIN),
                (capacity, PLAIN),
                (check.utilisation.map(words::percent).unwrap_or_default(), style),
                (bar.unwrap_or_default(), style),
                (check.id.clone(), DIM),
            ]
            .into_iter()
            .chain(check.at.clone().map(|at| (at, PLAIN))),
        );
        if let Some(remark) = words::remark(check) {
            grid.remark(remark);
        }
    }
    if left_out > 0 {
        grid.remark(format!("and {left_out} more that pass; --explain shows every check and figure"));
    }
    grid.to_string()
}

/// Values by their keys. The summary leaves out what the tables show, and what only an engineer would look for.
fn figures(outcome: &Outcome, tables: &[words::Table], units: Units, detail: Detail) -> String {
    let is_tabled = |key: &str| {
        tables.iter().any(|table| table.rows.iter().any(|row| key.starts_with(&format!("{}.{}.", table.key, row[0]))))
    };
    let shown = outcome.values.iter().filter(|(key, figure)| {
        !figure.si.is_nan() && (detail == Detail::Working || (brief::is_main(key) && !is_tabled(key)))
    });
    // A peak and its time stand on one line.
    let is_time = |key: &str| key.strip_suffix("_time").is_some_and(|peak| outcome.value(peak).is_some());
    let when = |key: &str| outcome.value(&format!("{key}_time")).map(|time| format!(" at {}", units.show(time)));
    let cell = |(key, figure): &(String, _)| [key.clone(), units.show(*figure) + &when(key).unwrap_or_default()];
    let cells: Vec<_> = shown.filter(|(key, _)| !is_time(key)).map(cell).collect();
    let widest = cells.iter().map(|[key, _]| key.chars().count()).max().unwrap_or(0);
    let (left, right) =
        cells.split_at(if widest <= 40 && cells.len() > 4 { cells.len().div_ceil(2) } else { cells.len() });
    let mut grid = Grid::new(&[Align::Left, Align::Right, Align::Left, Align::Right]);
    for (index, pair) in left.iter().enumerate() {
        let beside = right.get(index).into_iter().flat_map(|[key, figure]| [format!("  {key}"), figure.clone()]);
        grid.row(pair.iter().cloned().chain(beside));
    }
    grid.to_string()
}

fn table(table: words::Table) -> String {
    let aligns: Vec<_> = [Align::Left].into_iter().chain(table.titles.iter().map(|_| Align::Right)).collect();
    let mut grid = Grid::new(&aligns);
    grid.styled_row(titles([table.heading().as_str()].into_iter().chain(table.titles)));
    table.rows.into_iter().for_each(|row| grid.row(row));
    grid.to_string()
}

fn working(key: &str, working: &Working, status: Option<Status>, units: Units) -> String {
    let status = status.map(|status| format!("  {0}{1}{0:#}", colour(status), status.word())).unwrap_or_default();
    let mut text = format!("{BOLD}{}{BOLD:#}  {DIM}{}{DIM:#}{status}\n", inert(&working.title), inert(key));
    let mut grid = Grid::new(&[Align::Left; 2]);
    for (index, line) in working.lines.iter().enumerate() {
        grid.styled_row([(line.meaning.clone(), DIM), (words::equation(working, index, units), PLAIN)]);
    }
    text += &grid.to_string();
    text.extend(working.notes.iter().chain([&format!("Source: {}", working.source)]).map(|note| wrapped(note, 2)));
    text
}

fn notes(title: &str, notes: &[Note]) -> String {
    let lines = words::grouped(notes).into_iter().map(|(text, keys)| {
        let more = if keys.len() > 1 { format!(" and {} more", keys.len() - 1) } else { String::new() };
        format!("  {} {DIM}({}{more}){DIM:#}\n", inert(text), inert(keys[0]))
    });
    if notes.is_empty() { String::new() } else { format!("{BOLD}{title}{BOLD:#}\n{}", lines.collect::<String>()) }
}
