//! Finds a load that fails no check, on a ladder of loads 10 % apart: the nearest one to a middling load.
//!
//! Two kinds of rung are taken to fail without being tried. Either can only miss a load, and never passes one.
//! - Those between two loads, at most ten times apart, that foul the same thing or that one key makes impossible.
//! - Those above a load that fails some check other than a clearance, where a lighter one failed no such check.

use sim_core::results::{CheckId, Verdict};
use sim_core::{Evaluator, InputHandle};

/// More than any crane lifts, kg.
pub(super) const MOST_LOAD: f64 = 5e7;
/// The rungs in a factor of ten.
const DECADE: usize = 24;

/// The loads from the middling one down, and from the same one up.
#[derive(Debug)]
pub(super) struct Ladder([Vec<f64>; 2]);

/// How one load fares.
#[derive(Clone, Default)]
struct Trial {
    passes: bool,
    /// The key at fault, if it cannot be set up.
    refused: Option<String>,
    /// The clearances that it fails.
    fouled: Vec<CheckId>,
    fails_otherwise: bool,
}

impl Trial {
    fn is_barred_like(&self, other: &Self) -> bool {
        (self.refused.is_some() && self.refused == other.refused)
            || self.fouled.iter().any(|check| other.fouled.contains(check))
    }
}

struct Climb<'a> {
    evaluator: &'a mut Evaluator,
    mass: &'a InputHandle,
    /// The least load tried that could be set up, and the least that failed nothing but clearances. NaN for none.
    least_possible: f64,
    least_carried: f64,
}

impl Ladder {
    /// Its loads are whole numbers of `grain`.
    pub fn new(grain: f64) -> Self {
        Self([-1, 1].map(|way| {
            let loads = (0..100).map(|rung| (4000.0 * 1.1_f64.powi(way * rung) / grain).round() * grain);
            loads.filter(|load| (grain..MOST_LOAD).contains(load)).collect()
        }))
    }

    /// A load that passes, or else the least that could be set up, which is NaN if none could.
    pub fn passing(&self, evaluator: &mut Evaluator, mass: &InputHandle) -> Result<f64, f64> {
        let [down, up] = &self.0;
        let mut climb = Climb { evaluator, mass, least_possible: f64::NAN, least_carried: f64::NAN };
        let middling = climb.attempt(up[0]);
        let below = climb.first_passing(down, middling.clone());
        let above = climb.first_passing(&up[..up.len().min(below.map_or(usize::MAX, |rung| rung + 1))], middling);
        above.map(|rung| up[rung]).or(below.map(|rung| down[rung])).ok_or(climb.least_possible)
    }
}

impl Climb<'_> {
    fn attempt(&mut self, load: f64) -> Trial {
        let passes = match self.evaluator.set(self.mass, load).then(|| self.evaluator.run()) {
            Some(Ok(summary)) => summary.verdict != Verdict::Fail,
            Some(Err(why)) => return Trial { refused: Some(self.evaluator.explain(why).key), ..Trial::default() },
            None => return Trial::default(),
        };
        let mut trial = Trial { passes, ..Trial::default() };
        for check in self.evaluator.failures() {
            let id = self.evaluator.check_id(check);
            if id.starts_with("site.") || id.ends_with(".clearance") {
                trial.fouled.push(check);
            } else {
                trial.fails_otherwise = true;
            }
        }
        self.least_possible = self.least_possible.min(load);
        if !trial.fails_otherwise {
            self.least_carried = self.least_carried.min(load);
        }
        trial
    }

    /// The place of the first of `loads` that passes. `here` is how the very first fares.
    fn first_passing(&mut self, loads: &[f64], mut here: Trial) -> Option<usize> {
        let (mut rung, mut stride) = (0, DECADE);
        while !here.passes {
            let left = loads.len() - 1 - rung;
            let is_too_heavy = here.fails_otherwise && self.least_carried < loads[rung];
            if left == 0 || (is_too_heavy && loads[1] > loads[0]) {
                return None;
            }
            stride = if here.refused.is_some() || !here.fouled.is_empty() { stride.min(left) } else { 1 };
            let there = self.attempt(loads[rung + stride]);
            if here.is_barred_like(&there) {
                (rung, here) = (rung + stride, there);
            } else if stride == 1 {
                (rung, here, stride) = (rung + 1, there, DECADE);
            } else {
                stride /= 2;
            }
        }
        Some(rung)
    }
}
