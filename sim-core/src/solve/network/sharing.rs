//! Where to look for a leg's greatest tension in a rig with many more legs than it needs.
//!
//! Each set of legs that could be slack has a peak of its own. With small motions the tensions are linear in the
//! lengths, if a slack leg is counted as one that has been shortened until it is just straight. A leg may then be
//! shorter than its tolerance allows only if it carries nothing, and branch and bound on that choice finds every peak.

use super::roof::Roof;
use super::trial::{Nominal, Trial};

/// Peaks within this share of the highest are all kept, since true motions are not quite small.
const RIVAL: f64 = 0.08;
/// The most peaks that are kept.
const RIVALS: usize = 8;
/// What a pushing leg costs, for each unit of its push.
const PENALTY: f64 = 30.0;
/// Bounds the work on one leg: the linear programmes solved, times the cube of the number of legs.
const EFFORT: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Branch {
    Open,
    WithinTolerance,
    Slack,
}

/// Tensions are in rig weights, and coordinates are those of the box of tolerances.
#[derive(Clone, Debug, Default)]
pub(super) struct Sharing {
    /// For each leg, its tension's rates along each coordinate, then its tension at the middle of the box.
    model: Vec<f64>,
    /// The least that each leg's coordinate can be while it is slack.
    least: Vec<f64>,
    branches: Vec<Branch>,
    roof: Roof,
    slopes: Vec<f64>,
    /// Half of each coordinate's range, which is what it is divided by to fit the roof's box.
    halves: Vec<f64>,
    at: Vec<f64>,
    /// The tension at each peak, then its place.
    peaks: Vec<f64>,
    budget: usize,
}

impl Sharing {
    pub fn linearise(&mut self, nominal: Nominal, trial: &mut Trial) {
        let (network, tolerances) = (nominal.network, trial.tolerances);
        let share = |leg: usize| tolerances.share(&network.legs[leg]);
        let straight = |leg: usize| {
            (network.span(&network.legs[leg]).length() / network.legs[leg].length - 1.0).min(0.0) / share(leg)
        };
        self.least.clear();
        self.least.extend((0..tolerances.legs).map(|leg| straight(leg) - 1.0 - (0.1 / share(leg)).min(30.0)));
        self.model.clear();
        trial.each_taut_rates(nominal, |leg, rates| {
            let taken_up: f64 = (0..tolerances.legs).map(|other| rates[other] * straight(other)).sum();
            let middle = network.line(&network.legs[leg]).tension - taken_up;
            self.model.extend(rates.iter().chain([&middle]).map(|force| force / nominal.weight));
        });
    }

    fn width(&self) -> usize {
        self.least.len() + 4
    }

    /// Finds the highest peaks of a leg's tension. False if there were too many ways of sharing to try them all.
    pub fn explore(&mut self, leg: usize) -> bool {
        self.branches.clear();
        self.branches
            .extend((0..self.least.len()).map(|own| if own == leg { Branch::WithinTolerance } else { Branch::Open }));
        self.peaks.clear();
        self.budget = (EFFORT / self.least.len().pow(3)).max(1);
        let whole = self.branch(leg);
        if self.peaks.is_empty() {
            self.branches.fill(Branch::WithinTolerance);
            self.budget = 1;
            self.branch(leg);
        }
        whole
    }

    /// The place of one of those peaks, if there are so many.
    pub fn peak(&self, index: usize) -> Option<&[f64]> {
        let rivals = self.peaks.chunks(self.width()).filter(|peak| peak[0] >= self.highest() * (1.0 - RIVAL));
        rivals.map(|peak| &peak[1..]).nth(index)
    }

    fn highest(&self) -> f64 {
        self.peaks.chunks(self.width()).map(|peak| peak[0]).fold(0.0, f64::max)
    }

    fn branch(&mut self, leg: usize) -> bool {
        let Some(left) = self.budget.checked_sub(1) else { return false };
        self.budget = left;
        let Some(tension) = self.relax(leg) else { return false };
        let width = self.width();
        let lowest = (0..self.peaks.len()).step_by(width).min_by(|&a, &b| self.peaks[a].total_cmp(&self.peaks[b]));
        let full = lowest.filter(|_| self.peaks.len() == RIVALS * width);
        if tension <= full.map_or(0.0, |lowest| self.peaks[lowest] * 1.002).max(self.highest() * (1.0 - RIVAL)) {
            return true;
        }
        let carried = |other: usize| {
            let row = &self.model[other * width..][..width];
            row[width - 1] + row.iter().zip(&self.at).map(|(rate, at)| rate * at).sum::<f64>()
        };
        let wrong = (0..self.least.len()).filter(|&other| self.branches[other] == Branch::Open);
        let wrong = wrong.map(|other| ((-1.0 - self.at[other]).max(0.0) * carried(other), other));
        if let Some((_, other)) = wrong.filter(|(by, _)| *by > 1e-6).max_by(|a, b| a.0.total_cmp(&b.0)) {
            let both = [Branch::WithinTolerance, Branch::Slack].map(|branch| {
                self.branches[other] = branch;
                self.branch(leg)
            });
            self.branches[other] = Branch::Open;
            return both == [true; 2];
        }
        if let Some(lowest) = full {
            self.peaks.drain(lowest..lowest + width);
        }
        self.peaks.push(tension);
        self.peaks.extend(self.at.iter().map(|&at| if at < -1.0 - 1e-6 { 1.0 } else { at.max(-1.0) }));
        true
    }

    /// The greatest tension that the branches taken so far allow. It leaves the place in `at`.
    fn relax(&mut self, leg: usize) -> Option<f64> {
        let width = self.width();
        let Self { model, least, branches, roof, slopes, halves, at, .. } = self;
        let row = |leg: usize| &model[leg * width..][..width];
        halves.clear();
        halves.extend((0..width - 1).map(|axis| match branches.get(axis) {
            None | Some(Branch::WithinTolerance) => 1.0,
            Some(_) => (1.0 - least[axis]) / 2.0,
        }));
        at.clear();
        at.resize(width - 1, 1.0);
        roof.clear(width - 1);
        let pushing = (0..least.len()).map(|other| (other, PENALTY));
        let pulling = (0..least.len()).filter(|&other| branches[other] == Branch::Slack).map(|other| (other, -PENALTY));
        for (other, penalty) in pushing.chain(pulling).chain([(leg, 0.0)]) {
            let sums = row(leg).iter().zip(row(other)).map(|(own, other)| own + penalty * other);
            slopes.clear();
            slopes.extend(sums.clone().zip(&*halves).map(|(sum, half)| sum * half));
            roof.add(slopes, at, sums.sum());
        }
        let tension = roof.ridge(at)?;
        at.iter_mut().zip(halves).for_each(|(at, half)| *at = 1.0 - (1.0 - *at) * *half);
        Some(tension)
    }
}
