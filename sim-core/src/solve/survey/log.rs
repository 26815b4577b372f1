//! The nearest that each part has come to each fixture.

use super::fixture::{Fixture, Kind};
use crate::geometry::{Hull, Nearest};
use crate::site::Part;

/// How many obstacles, decks and zones are reported beside those that are too near.
const LISTED: usize = 20;
/// A clearance is measured to this far beyond where it matters, so that rounding cannot hide it, m.
pub(super) const MARGIN: f64 = 1e-5;

/// The nearest that a part has come to something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approach {
    pub part: Part,
    pub nearest: Nearest,
    pub mark: f64,
}

/// The approaches to the fixtures.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log {
    /// Whatever obstacle, deck or zone has more than this to spare will not be reported, and so need not be measured.
    pub horizon: f64,
    /// The utilisation below which a clearance is of no interest.
    pub ignored: f64,
    /// For each fixture, its place in `met`.
    places: Vec<Option<u32>>,
    /// For each fixture that has been measured, the approach of each of [`Part::ALL`].
    met: Vec<[Option<Approach>; 6]>,
    /// The fixtures with the least to spare, and how much that is, least first.
    tightest: Vec<(f64, usize)>,
}

impl Log {
    pub(super) fn clear(&mut self, fixtures: usize) {
        (self.horizon, self.ignored) = (f64::INFINITY, 0.0);
        self.places.clear();
        self.places.resize(fixtures, None);
        self.met.clear();
        self.tightest.clear();
    }

    /// The approach of each part to the fixture at `index`; none if it has not been measured.
    pub fn approaches(&self, index: usize) -> &[Option<Approach>] {
        self.places[index].map_or(&[], |place| &self.met[place as usize])
    }

    /// The distance beyond which a clearance is of no interest, where `required` must be kept.
    pub(super) fn range(&self, required: f64) -> f64 {
        if self.ignored > 0.0 { required / self.ignored + MARGIN } else { f64::INFINITY }
    }

    pub(super) fn measure(&mut self, index: usize, fixture: &Fixture, part: Part, hull: &Hull, mark: f64) {
        let before = self.approaches(index).get(part as usize).and_then(Option::as_ref);
        let before = before.map_or(f64::INFINITY, |approach| approach.nearest.distance);
        let is_line = fixture.kind == Kind::PowerLine;
        let range = if is_line { self.range(fixture.required) } else { self.horizon + fixture.required };
        let found = if before > 0.0 { fixture.nearest(part, hull, before.min(range)) } else { None };
        // A line may be unchecked however far off it is, so it is always logged.
        let Some(nearest) = found.or(is_line.then_some(Nearest::FAR)).filter(|found| found.distance < before) else {
            return;
        };
        let place = *self.places[index].get_or_insert_with(|| {
            self.met.push([None; 6]);
            self.met.len() as u32 - 1
        });
        self.met[place as usize][part as usize] = Some(Approach { part, nearest, mark });
        let (spare, is_crowded) = (nearest.distance - fixture.required, self.places.len() > LISTED);
        if is_crowded && !is_line && !self.tightest.iter().any(|&(least, own)| own == index && least <= spare) {
            self.tightest.retain(|(_, own)| *own != index);
            self.tightest.insert(self.tightest.partition_point(|(least, _)| *least <= spare), (spare, index));
            self.tightest.truncate(LISTED);
            if let Some((spare, _)) = self.tightest.get(LISTED - 1) {
                self.horizon = self.horizon.min(spare.max(0.0));
            }
        }
    }
}
