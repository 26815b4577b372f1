//! The load path, from the load to the soil, with what vouches for each link.

use super::{Align, BOLD, DIM, Grid, PLAIN, colour, titles};
use liftsim_report::words;
use sim_core::results::{Outcome, Status, Voucher};

pub fn table(outcome: &Outcome) -> String {
    if outcome.load_path.is_empty() {
        return String::new();
    }
    let mut grid = Grid::new(&[Align::Left, Align::Left, Align::Left, Align::Right, Align::Left]);
    grid.styled_row(titles(["Link", "Case", "", "Use", "Vouched for by"]));
    for link in &outcome.load_path {
        // Cases that have one answer share a row.
        for (row, cases) in link.cases.chunk_by(|a, b| a.1 == b.1).enumerate() {
            let (voucher, names) = (&cases[0].1, cases.iter().map(|(case, _)| case.word()).collect::<Vec<_>>());
            let check = voucher.check(outcome);
            let by = match (voucher, check) {
                (Voucher::NotConsidered(key), _) => format!("nothing; give {key}"),
                (_, Some(check)) if check.status == Status::Unchecked => check
                    .needs
                    .as_ref()
                    .map_or(format!("nothing; see {}", check.id), |key| format!("nothing; give {key}")),
                (Voucher::CoveredBy(id), _) => format!("{id}, which covers it"),
                (_, check) => check.map(|check| check.id.clone()).unwrap_or_default(),
            };
            let style = check.map_or(DIM, |check| colour(check.status));
            grid.styled_row([
                (if row == 0 { link.title.clone() } else { String::new() }, PLAIN),
                (names.join(", "), PLAIN),
                (check.map_or(voucher.word(), |check| check.status.word()).into(), style),
                (check.and_then(|check| check.utilisation).map(words::percent).unwrap_or_default(), style),
                (by, DIM),
            ]);
        }
    }
    format!("{BOLD}Load path{BOLD:#}\n{grid}")
}
