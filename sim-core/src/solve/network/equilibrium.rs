//! Hangs any network by finding a least of its potential energy, with Newton's method.
//!
//! Stiff legs make the energy a narrow, curved valley that a straight step soon leaves. Two things keep steps long: a
//! step may climb the valley's wall if the next ones come down below where it began, and a rig is hung first on softer
//! legs, which are then stiffened in rounds.

use super::energy::{Energy, NEUTRAL};
use super::{Body, Network};
use crate::units::{DQuat, DVec3};

/// How the search ended, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Settled {
    Stable,
    /// It balanced as rigged, but would not stay so; the network is left where it rolled to.
    Rolled,
    /// A sling slid over its hook or sheave until one end came up to it.
    RanOut,
    Unsolved,
}

impl Settled {
    /// Whether the network is left in balance.
    pub fn hangs(self) -> bool {
        self <= Self::Rolled
    }
}

/// Scratch space, kept between solves so that they do not allocate. No result depends on an earlier solve.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solver {
    pub energy: Energy,
    /// How many steps the last solve took.
    pub steps: u32,
    step: Vec<f64>,
    lowest: Network,
    balanced: Vec<Body>,
}

/// A leg stiffer than this many rig weights per rig size stretches too little for `f64` to give its tension.
pub(crate) const RIGID: f64 = 1e7;
/// In the same measure, a stiffness at which the rig's weight stretches a leg by a thousandth.
const SOFT: f64 = 1e3;
/// The share of the rig's weight that may be left unbalanced.
const BALANCE: f64 = 1e-9;

impl Solver {
    /// Hangs a network whose bodies from `first` on have just been placed, with their legs barely straight.
    pub fn hang(&mut self, network: &mut Network, first: usize) -> Settled {
        // Begin with the legs a little stretched, so that they resist from the first step.
        let (weight, size) = (network.weight(), network.size());
        let sag = weight / stiffest(network).min(SOFT * weight / size) / network.legs.len() as f64;
        for (rank, body) in network.bodies[first..].iter_mut().enumerate() {
            body.frame.origin.z -= sag.min(size) * (rank + 1) as f64;
        }
        self.rehang(network)
    }

    /// Hangs a network from where it is.
    pub fn rehang(&mut self, network: &mut Network) -> Settled {
        (self.energy.weight, self.energy.size, self.steps) = (network.weight(), network.size(), 0);
        let mut settled = Settled::Stable;
        // What friction holds depends on the tensions, and they on it.
        for _ in 0..100 {
            settled = settled.max(self.settle(network).unwrap_or_else(|failure| failure));
            if !settled.hangs() || network.regrip() <= 1e-7 * self.energy.weight {
                return settled;
            }
        }
        Settled::Unsolved
    }

    fn settle(&mut self, network: &mut Network) -> Result<Settled, Settled> {
        let mut settled = Settled::Stable;
        self.energy.cap = SOFT * self.energy.weight / self.energy.size;
        self.descend(network)?;
        // Stability is judged in the first round, where rounding in the stiff terms cannot hide the weak ones.
        for nudges in 0.. {
            if self.energy.factorise(10.0 * NEUTRAL) {
                break;
            } else if nudges == 4 {
                return Err(Settled::Unsolved);
            }
            self.balanced.clone_from(&network.bodies);
            for (index, body) in network.bodies.iter_mut().enumerate() {
                let turn = DVec3::new(0.011, 0.017, 0.007) * if (index + nudges) % 2 == 0 { 1.0 } else { -0.6 };
                body.frame.rotation = DQuat::from_scaled_axis(turn) * body.frame.rotation;
            }
            self.descend(network)?;
            // A rig that only untwists, or rocks on to a slack leg, has not rolled.
            if network.bodies.iter().zip(&self.balanced).any(|(now, before)| now.up().distance(before.up()) > 0.25) {
                settled = Settled::Rolled;
            }
        }
        while self.energy.cap < stiffest(network) {
            self.energy.cap *= 10.0;
            self.descend(network)?;
        }
        Ok(settled)
    }

    /// Moves downhill until the forces balance.
    fn descend(&mut self, network: &mut Network) -> Result<(), Settled> {
        const CLIMBS: u32 = 4;
        // Legs that go slack and taut in turn can lead a climb round in a circle, so spells without climbs alternate.
        const SPELL: u32 = 25;
        let rounding = 1e-14 * self.energy.weight * self.energy.size;
        let (mut least, mut climbs, mut reach, mut damping) = (f64::INFINITY, 0, 0.3_f64, NEUTRAL);
        for round in 0..2000 {
            let energy = self.energy.assemble(network);
            if !energy.is_finite() {
                break;
            } else if self.is_balanced(network) {
                network.unspin();
                return Ok(());
            } else if energy <= least + rounding + 1e-15 * energy.abs() {
                (least, climbs, reach) = (energy, 0, (reach * 2.0).min(0.3));
                self.lowest.copy_from(network);
                if has_run_out(network) {
                    return Err(Settled::RanOut);
                }
            } else if climbs < CLIMBS && round % (2 * SPELL) < SPELL {
                climbs += 1;
            } else {
                network.copy_from(&self.lowest);
                self.energy.assemble(network);
                (climbs, reach) = (0, (reach / 8.0).min(self.step_size() / 8.0).max(1e-13));
            }
            damping = (damping / 100.0).max(NEUTRAL);
            while !self.newton_step(damping) || self.step_size() > reach {
                damping *= if damping < 1e-2 { 100.0 } else { 3.0 };
                if damping > 1e30 {
                    return Err(Settled::Unsolved);
                }
            }
            self.take_step(network);
            self.steps += 1;
        }
        Err(Settled::Unsolved)
    }

    fn take_step(&self, network: &mut Network) {
        let (motions, slips) = self.step.split_at(6 * network.bodies.len());
        // A slip that turns back stops where it was rigged, so that friction is seen to change its direction.
        let turning_back = network.slides.iter().zip(slips).filter(|(slide, by)| {
            slide.hold > 0.0 && slide.slip.abs() > 1e-9 * self.energy.size && slide.slip * (slide.slip + **by) < 0.0
        });
        let share = turning_back.map(|(slide, by)| -slide.slip / by).fold(1.0, f64::min);
        for (body, step) in network.bodies.iter_mut().zip(motions.chunks_exact(6)) {
            let turn = DVec3::from_slice(&step[3..]) * (share / 2.0);
            body.frame.origin += DVec3::from_slice(step) * share;
            body.frame.rotation = (DQuat::from_xyzw(turn.x, turn.y, turn.z, 1.0) * body.frame.rotation).normalize();
        }
        slips.iter().enumerate().for_each(|(slide, by)| network.slip(slide, by * share));
    }

    fn is_balanced(&self, network: &Network) -> bool {
        let Energy { weight, size, cap, .. } = self.energy;
        let extent = network.bodies.iter().map(|body| body.frame.origin.abs().max_element()).fold(size, f64::max);
        let allowed = BALANCE * weight + 16.0 * f64::EPSILON * stiffest(network).min(cap) * extent;
        self.energy.gradient.iter().enumerate().all(|(row, load)| load.abs() <= allowed * self.energy.lever(row))
    }

    /// The longest part of the step, in rig sizes or radians.
    fn step_size(&self) -> f64 {
        let each = self.step.iter().enumerate().map(|(row, motion)| motion.abs() * self.energy.lever(row));
        each.fold(0.0, f64::max) / self.energy.size
    }

    fn newton_step(&mut self, damping: f64) -> bool {
        if !self.energy.factorise(damping) {
            return false;
        }
        self.step.clear();
        self.step.extend(self.energy.gradient.iter().map(|load| -load));
        self.energy.solve(&mut self.step);
        true
    }
}

fn stiffest(network: &Network) -> f64 {
    network.legs.iter().map(|leg| leg.stiffness).fold(0.0, f64::max)
}

fn has_run_out(network: &Network) -> bool {
    network.slides.iter().any(|slide| {
        let (a, b) = (network.legs[slide.leg].length, network.legs[slide.leg + 1].length);
        (if slide.slip < 0.0 { a } else { b }) < 0.05 * slide.slip.abs()
    })
}
