//! The greatest load or radius that fails no check.
//!
//! Neither passes from zero up to a limit: a light load may be too light for the wind, and a chart has gaps, and may
//! rate a radius above a shorter one. So candidates are scanned, and only the last step is bisected. What is reported
//! was itself evaluated, and passed.

use super::ladder::{Ladder, MOST_LOAD};
use crate::Find;
use sim_core::results::{Summary, Verdict};
use sim_core::units::{Dimension, FOOT, POUND, Units};
use sim_core::{Evaluator, InputHandle};

#[derive(Debug)]
pub(super) struct Search {
    handle: InputHandle,
    /// The answer is a whole number of these, or else a candidate.
    grain: f64,
    candidates: Candidates,
    /// A value that is seldom itself what makes a row impossible.
    ordinary: f64,
}

#[derive(Debug)]
enum Candidates {
    Loads(Ladder),
    /// From the greatest down.
    Radii(Vec<f64>),
}

/// The ends of the highest stretch that passes, and a value just above it that does not, if there is one.
pub(super) struct Stretch {
    pub least: f64,
    pub greatest: f64,
    pub beyond: Option<f64>,
}

impl Search {
    pub fn new(find: Find, evaluator: &Evaluator, units: Units) -> Option<Self> {
        let is_us = units == Units::Us;
        let (grain, candidates) = if find == Find::Load {
            let grain = if is_us { POUND } else { 1.0 };
            (grain, Candidates::Loads(Ladder::new(grain)))
        } else {
            let step = if is_us { FOOT / 4.0 } else { 0.1 };
            let charts = evaluator.scenario().crane.iter().flat_map(|crane| &crane.setup().chart);
            let listed = charts.flat_map(|chart| chart.table.cells()).map(|cell| cell.radius.0);
            let mut radii: Vec<_> =
                (1..=(300.0 / step) as u32).map(|steps| f64::from(steps) * step).chain(listed).collect();
            radii.sort_by(|a, b| b.total_cmp(a));
            radii.dedup();
            (units.column(Dimension::Length).si(if is_us { 0.01 } else { 0.001 }), Candidates::Radii(radii))
        };
        let boom = evaluator.scenario().crane.as_ref().and_then(|crane| crane.boom());
        let ordinary = if find == Find::Load { 1e3 } else { boom.map_or(10.0, |boom| boom.length.0 / 2.0) };
        Some(Self { handle: evaluator.input(find.key())?, grain, candidates, ordinary })
    }

    #[must_use]
    pub fn set(&self, evaluator: &mut Evaluator, value: f64) -> bool {
        evaluator.set(&self.handle, value)
    }

    fn summary(&self, evaluator: &mut Evaluator, value: f64) -> Option<Summary> {
        self.set(evaluator, value).then(|| evaluator.run().ok()).flatten()
    }

    fn verdict(&self, evaluator: &mut Evaluator, value: f64) -> Option<Verdict> {
        self.summary(evaluator, value).map(|summary| summary.verdict)
    }

    fn passes(&self, evaluator: &mut Evaluator, value: f64) -> bool {
        self.verdict(evaluator, value).is_some_and(|verdict| verdict != Verdict::Fail)
    }

    /// The stretch that passes, or else the least value that was tried and could be set up.
    pub fn run(&self, evaluator: &mut Evaluator) -> Result<Stretch, f64> {
        let stretch = match &self.candidates {
            Candidates::Loads(ladder) => self.among_loads(evaluator, ladder),
            Candidates::Radii(radii) => self.among_radii(evaluator, radii),
        };
        stretch.map_err(|least| if least.is_nan() { self.ordinary } else { least })
    }

    fn among_loads(&self, evaluator: &mut Evaluator, ladder: &Ladder) -> Result<Stretch, f64> {
        let mut passing = ladder.passing(evaluator, &self.handle)?;
        while passing < MOST_LOAD && self.passes(evaluator, 2.0 * passing) {
            passing *= 2.0;
        }
        Ok(self.close(evaluator, f64::NAN, passing, (passing < MOST_LOAD).then_some(2.0 * passing)))
    }

    fn among_radii(&self, evaluator: &mut Evaluator, radii: &[f64]) -> Result<Stretch, f64> {
        let mut least_possible = f64::NAN;
        let first = radii.iter().position(|radius| {
            let verdict = self.verdict(evaluator, *radius);
            least_possible = if verdict.is_some() { least_possible.min(*radius) } else { least_possible };
            verdict.is_some_and(|verdict| verdict != Verdict::Fail)
        });
        let first = first.ok_or(least_possible)?;
        let within = radii[first..].iter().take_while(|radius| self.passes(evaluator, **radius)).count();
        let (last, short) = (radii[first + within.max(1) - 1], radii.get(first + within).copied());
        let least = short.map_or(last, |short| self.bisect(evaluator, last, short).0);
        Ok(self.close(evaluator, least, radii[first], first.checked_sub(1).map(|before| radii[before])))
    }

    fn close(&self, evaluator: &mut Evaluator, least: f64, passing: f64, failing: Option<f64>) -> Stretch {
        let ends = failing.map(|failing| self.bisect(evaluator, passing, failing));
        Stretch { least, greatest: ends.map_or(passing, |ends| ends.0), beyond: ends.map(|ends| ends.1) }
    }

    /// Utilisation is nearly linear in the load, so the first few tries aim for where the last two say that it is 1.
    fn bisect(&self, evaluator: &mut Evaluator, mut passing: f64, mut failing: f64) -> (f64, f64) {
        let (mut tried, mut aims) =
            ([(f64::NAN, f64::NAN); 2], if let Candidates::Loads(_) = self.candidates { 6 } else { 0 });
        loop {
            let middle = ((passing + failing) / (2.0 * self.grain)).round() * self.grain;
            if (middle - passing) * (failing - middle) <= 1e-6 * self.grain * self.grain {
                return (passing, failing);
            }
            let [(a, at_a), (b, at_b)] = tried;
            let aim = ((a + (b - a) * (1.0 - at_a) / (at_b - at_a)) / self.grain).floor() * self.grain;
            let is_aimed = aims > 0 && (passing - self.grain..failing + self.grain).contains(&aim);
            let value = if is_aimed { aim.max(passing + self.grain).min(failing - self.grain) } else { middle };
            let summary = self.summary(evaluator, value);
            (tried, aims) = (
                [tried[1], (value, summary.and_then(|own| own.utilisation).unwrap_or(f64::NAN))],
                aims - i32::from(is_aimed),
            );
            *if summary.is_some_and(|own| own.verdict != Verdict::Fail) { &mut passing } else { &mut failing } = value;
        }
    }
}
