//! The worst of many checked states, whether they are the places of a path or the instants of a run.

use super::{Checker, check_footprint};
use crate::Scenario;
use crate::ground::Footprint;
use crate::model::Model;
use crate::results::{Envelope, Scope, Sheet, Timing, exceeds};
use crate::solve::CraneOf;

/// Each check's worst state and each value's extremes. A state is known by a number: its place, or its time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extremes {
    pub envelope: Envelope,
    first: f64,
    /// Each support's crane, with its first footprint, and its heaviest and where that is.
    footprints: Vec<(usize, Footprint, (Footprint, f64))>,
}

impl Extremes {
    pub fn clear(&mut self) {
        self.envelope.clear(Timing::EachPlace);
        self.envelope.clear(Timing::Once);
        self.footprints.clear();
    }

    /// Takes in the state that has just been checked, but for its soil, and returns its greatest utilisation.
    pub fn absorb(&mut self, checker: &Checker, sheet: &Sheet, at: f64) -> Option<f64> {
        self.first = if self.footprints.is_empty() { at } else { self.first };
        checker.each_footprint(|crane, own| {
            match self.footprints.iter_mut().find(|(_, first, _)| first.scope == own.scope) {
                Some((_, _, heaviest)) if exceeds(own.size(), heaviest.0.size()) || own.size().is_nan() => {
                    *heaviest = (own, at)
                }
                Some(_) => {}
                None => self.footprints.push((crane, own, (own, at))),
            }
        });
        self.envelope.absorb(sheet, Timing::EachPlace, at)
    }

    /// The states near which a check may be worse than has been seen.
    pub fn peaks(&self) -> impl Iterator<Item = f64> {
        let heavier = self.footprints.iter().map(|(_, _, (_, at))| *at);
        self.envelope.peaks().chain(heavier)
    }

    /// Checks the soil in the first state and wherever a support presses hardest, since that is where it is worst.
    pub fn check_soil(&mut self, scenario: &Scenario, model: &Model, checker: &Checker, sheet: &mut Sheet) {
        self.envelope.clear(Timing::Ground);
        for &(crane, first, heaviest) in &self.footprints {
            for (footprint, at) in [(first, self.first), heaviest] {
                check_footprint(
                    CraneOf::new(scenario, &model.cranes[crane]),
                    footprint,
                    &mut sheet.page(checker.soil_stage, Scope::ROOT),
                );
                self.envelope.absorb(sheet, Timing::Ground, at);
            }
        }
    }

    /// Whether any check may be at its worst in this state.
    pub fn is_worst_at(&self, at: f64) -> bool {
        let checks = self.envelope.tracks().filter(|(_, track)| track.grade.is_some()).map(|(_, track)| track.at);
        checks.chain(self.footprints.iter().flat_map(|(_, _, (_, at))| [self.first, *at])).any(|own| own == at)
    }

    /// Each support's key, and the state in which it presses hardest.
    pub fn heaviest(&self, sheet: &Sheet) -> Vec<(String, f64)> {
        self.footprints.iter().map(|(_, own, (_, at))| (sheet.key(own.scope, ""), *at)).collect()
    }

    /// Each check's id, its worst state, and whether it is any better in another.
    pub fn worst(&self, sheet: &Sheet) -> Vec<(String, f64, bool)> {
        let checks = self.envelope.tracks().filter(|(_, track)| track.grade.is_some());
        checks.map(|(place, track)| (sheet.key_at(place).into(), track.at, track.varies)).collect()
    }
}
