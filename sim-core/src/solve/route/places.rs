//! The places along a path at which it is checked.
//!
//! They are closer than the rows of the charts, with one on each side of every charted boom and edge of a sector.

use super::Course;
use crate::Scenario;
use crate::crane::{Crane, Joints};
use std::f64::consts::TAU;

/// Far enough from a boom of a chart to be read as beside it, m.
const BESIDE: f64 = 1e-5;

/// The most that lies between two places: of any angle, of radius and boom length, and of height and travel.
const TURN: f64 = 2.0 * TAU / 360.0;
const REACH: f64 = 0.25;
const STRIDE: f64 = 1.0;
/// The most places between two knots. Only a hoist or a travel of kilometres needs more.
const MOST: f64 = 5000.0;

#[derive(Clone, Debug)]
pub(crate) struct Places {
    /// In order.
    pub list: Vec<f64>,
    charts: Vec<Charted>,
}

impl Places {
    pub fn new(scenario: &Scenario) -> Self {
        Self { list: Vec::new(), charts: scenario.each_crane().map(|(_, crane)| Charted::of(crane)).collect() }
    }

    pub fn choose(&mut self, scenario: &Scenario, course: &Course, shared: bool) {
        self.list.clear();
        self.list.push(0.0);
        // Between several hooks, any move may turn the load.
        let stride = if shared { REACH } else { STRIDE };
        let row = self.charts.iter().map(|chart| chart.row).fold(REACH, f64::min);
        for pair in course.knots.windows(2) {
            let (from, to) = (&pair[0], &pair[1]);
            let place = |share: f64| if share < 1.0 { from.at + (to.at - from.at) * share } else { to.at };
            let mut pieces = (to.configuration.heading - from.configuration.heading).abs().0 / TURN;
            for (a, b) in from.configuration.cranes.iter().zip(&to.configuration.cranes) {
                let reach = (b.radius - a.radius).abs().max((b.boom_length - a.boom_length).abs());
                let far = (b.hook_height - a.hook_height).abs().0.max(a.at.distance(b.at));
                pieces = pieces.max((b.slew - a.slew).abs().0 / TURN).max(reach.0 / row).max(far / stride);
            }
            let pieces = (pieces - 1e-9).ceil().clamp(1.0, MOST);
            self.list.extend((1..=pieces as u32).map(|piece| place(f64::from(piece) / pieces)));
            for (chart, (a, b)) in
                self.charts.iter().zip(from.configuration.cranes.iter().zip(&to.configuration.cranes))
            {
                self.list.extend(chart.crossings(a, b).map(place));
            }
            for ((_, crane), (a, b)) in
                scenario.each_crane().zip(from.configuration.cranes.iter().zip(&to.configuration.cranes))
            {
                let (least, most) = (a.slew.min(b.slew).0, a.slew.max(b.slew).0);
                for edge in sector_edges(crane).flat_map(|edge| [edge - 1e-6, edge + 1e-6]) {
                    let each_turn = (0..).map(|turn| least + (edge - least).rem_euclid(TAU) + f64::from(turn) * TAU);
                    let met = each_turn.take_while(|slew| *slew < most).take(MOST as usize);
                    self.list.extend(met.map(|slew| place((slew - a.slew.0) / (b.slew - a.slew).0)));
                }
            }
        }
        self.list.sort_unstable_by(f64::total_cmp);
        self.list.dedup();
    }

    /// The signed distances between the places on each side of `at`.
    pub fn gaps_beside(&self, at: f64) -> [f64; 2] {
        let gap = |after: usize| self.list.get(after).filter(|_| after > 0).map_or(0.0, |to| to - self.list[after - 1]);
        [-gap(self.list.partition_point(|own| *own < at)), gap(self.list.partition_point(|own| *own <= at))]
    }
}

/// The slews at which a chart, a footnote or the crane's freedom to slew begins or ends, or a guy stands.
fn sector_edges(crane: &Crane) -> impl Iterator<Item = f64> {
    let setup = crane.setup();
    let marks = setup.chart.iter().flat_map(|chart| &chart.marks).map(|mark| mark.sector);
    let sectors = setup.chart.iter().map(|chart| chart.sector).chain(marks).chain([setup.slew_limits]);
    let guys = crane.kind().guys();
    sectors
        .flatten()
        .flat_map(|sector| sector.ends())
        .chain(guys.iter().map(|(_, guy)| guy.anchor.truncate().to_angle()))
}

/// The columns and rows of all of one crane's charts.
#[derive(Clone, Debug)]
struct Charted {
    booms: Vec<f64>,
    /// Half the least range of radius that a row between two others governs, m.
    pub row: f64,
}

impl Charted {
    pub fn of(crane: &Crane) -> Self {
        let (mut booms, mut row) = (Vec::new(), f64::INFINITY);
        for chart in &crane.setup().chart {
            let mut cells: Vec<_> = chart.table.cells().map(|cell| (cell.boom.0, cell.radius.0)).collect();
            cells.dedup();
            for column in cells.chunk_by(|a, b| a.0 == b.0) {
                booms.push(column[0].0);
                row = column.windows(3).map(|rows| (rows[2].1 - rows[0].1) / 2.0).fold(row, f64::min);
            }
        }
        Self { booms, row }
    }

    /// The shares of a move at which the boom is just short of a charted length, or just beyond one.
    pub fn crossings(&self, from: &Joints, to: &Joints) -> impl Iterator<Item = f64> {
        let (start, change) = (from.boom_length.0, (to.boom_length - from.boom_length).0);
        let sides = self.booms.iter().flat_map(|boom| [boom - BESIDE, boom + BESIDE]);
        sides.map(move |boom| (boom - start) / change).filter(|share| *share > 0.0 && *share < 1.0)
    }
}
