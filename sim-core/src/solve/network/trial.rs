//! A hung rig hung again with its lengths and its load's centre of gravity a little off.

use super::bridle::{Bridle, Rest};
use super::energy::each_stretch;
use super::equilibrium::{Settled, Solver};
use super::{Anchor, Leg, Network};
use crate::units::DVec3;

/// What is not known exactly. A point of this box has a coordinate from -1 to 1 for each leg, then for x, y and z.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tolerances {
    /// The legs that are slings, which come first.
    pub legs: usize,
    /// The share by which each sling may be longer or shorter.
    pub length: f64,
    /// The body that is the load.
    pub load: usize,
    /// How far its centre of gravity may be off, along its own axes.
    pub cg: DVec3,
    /// The cosine of the turn at which a body has rolled over, and there is no more to find out.
    pub upright: f64,
}

impl Tolerances {
    /// The share by which a leg may be longer or shorter. One that its hitch leaves very short must keep some length.
    #[inline]
    pub fn share(&self, leg: &Leg) -> f64 {
        (self.length * leg.play).min(0.5)
    }
}

/// A rig as it hangs with everything as stated.
#[derive(Clone, Copy)]
pub(crate) struct Nominal<'a> {
    pub network: &'a Network,
    pub bridle: Option<&'a (Bridle, Rest)>,
    /// The direction of the sky in each body's axes, as it was rigged.
    pub rigged: &'a [DVec3],
    pub weight: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trial {
    pub tolerances: Tolerances,
    /// The point of the box that is tried.
    pub at: Vec<f64>,
    /// The change of one leg's tension for a unit of each coordinate.
    pub rates: Vec<f64>,
    /// Set where the bridle's solver did the work, in which case the network is out of date.
    pub rest: Option<Rest>,
    network: Network,
    /// Where a running sling that is barely taut last turned the rig to, by a hair at each step. Empty if none has.
    crept: Network,
    tensions: Vec<f64>,
    solver: Solver,
    linearised: bool,
    motion: Vec<f64>,
}

impl Trial {
    /// The share of the rig's weight by which a trial's tensions may be wrong.
    pub const ERROR: f64 = 1e-4;
    /// More steps than any trial takes that does not creep.
    const CREEPING: u32 = 100;

    /// Goes to the middle of a box, where the rig hangs already.
    pub fn begin(&mut self, nominal: Nominal, tolerances: Tolerances) {
        for vector in [&mut self.at, &mut self.rates] {
            vector.clear();
            vector.resize(tolerances.legs + 3, 0.0);
        }
        (self.tolerances, self.rest, self.linearised) = (tolerances, nominal.bridle.map(|(_, rest)| *rest), false);
        self.crept.copy_from(&Network::default());
        if self.rest.is_none() {
            self.network.copy_from(nominal.network);
            self.measure();
        }
    }

    #[inline]
    fn shift(&self) -> DVec3 {
        DVec3::from_slice(&self.at[self.tolerances.legs..]) * self.tolerances.cg
    }

    /// Hangs the rig at [`at`](Self::at). It starts from the nominal rig, unless an earlier trial crept away.
    #[inline]
    pub fn hang(&mut self, nominal: Nominal) -> Settled {
        self.rest = nominal.bridle.and_then(|(bridle, start)| {
            let mut legs = bridle.legs;
            let growths =
                nominal.network.legs.iter().zip(&self.at).map(|(leg, at)| 1.0 + at * self.tolerances.share(leg));
            for ((length, stiffness), grown) in legs.lengths.iter_mut().zip(&mut legs.stiffness).zip(growths) {
                (*length, *stiffness) = (*length * grown, *stiffness / grown);
            }
            bridle.rehang(&legs, self.shift(), start, Self::ERROR * nominal.weight)
        });
        if self.rest.is_some() { Settled::Stable } else { self.hang_network(nominal) }
    }

    #[inline(never)]
    fn hang_network(&mut self, nominal: Nominal) -> Settled {
        self.change_network(nominal);
        self.network.bodies.iter_mut().zip(&self.crept.bodies).for_each(|(body, crept)| body.frame = crept.frame);
        for (index, crept) in self.crept.slides.iter().enumerate() {
            self.network.slip(index, crept.slip - self.network.slides[index].slip);
        }
        let settled = self.solver.rehang(&mut self.network);
        if self.solver.steps > Self::CREEPING && !self.network.slides.is_empty() {
            self.crept.copy_from(&self.network);
        }
        self.linearised = false;
        self.measure();
        settled
    }

    fn measure(&mut self) {
        self.tensions.clear();
        self.tensions.extend(self.network.legs.iter().map(|leg| self.network.line(leg).tension));
    }

    fn change_network(&mut self, nominal: Nominal) {
        let (shift, Tolerances { legs, load, .. }) = (self.shift(), self.tolerances);
        self.network.copy_from(nominal.network);
        for (leg, at) in self.network.legs[..legs].iter_mut().zip(&self.at) {
            let grown = 1.0 + at * self.tolerances.share(leg);
            (leg.length, leg.stiffness) = (leg.length * grown, leg.stiffness / grown);
            for end in &mut leg.ends {
                if let Anchor::On(body, offset) = end
                    && *body == load
                {
                    *offset -= shift;
                }
            }
        }
        let frame = &mut self.network.bodies[load].frame;
        frame.origin = frame.place(shift);
    }

    /// The network as it hangs in this trial.
    pub fn network(&mut self, nominal: Nominal) -> &Network {
        if let Some(rest) = self.rest {
            self.change_network(nominal);
            self.network.bodies[0].frame = rest.frame(self.shift());
        }
        &self.network
    }

    /// The tension of each leg; a bridle has spare places after its legs.
    #[inline]
    pub fn tensions(&self) -> &[f64] {
        self.rest.as_ref().map_or(&self.tensions, |rest| &rest.tensions)
    }

    /// The direction of the sky in a body's axes.
    #[inline]
    pub fn up(&self, body: usize) -> DVec3 {
        self.rest.as_ref().map_or_else(|| self.network.bodies[body].up(), |rest| rest.up)
    }

    /// The sine of a leg's angle from the horizontal.
    pub fn steepness(&self, nominal: Nominal, leg: usize) -> f64 {
        match self.rest.as_ref().zip(nominal.bridle) {
            Some((rest, (bridle, _))) => bridle.rise(leg, rest).abs(),
            None => self.network.line(&self.network.legs[leg]).along.z.abs(),
        }
    }

    /// Fills [`rates`](Self::rates) for one leg.
    pub fn take_rates(&mut self, nominal: Nominal, leg: usize) {
        match self.rest.as_ref().zip(nominal.bridle) {
            Some((rest, (bridle, _))) => bridle.rates(leg, self.shift(), rest, &mut self.rates),
            None => {
                if !std::mem::replace(&mut self.linearised, true) {
                    self.solver.energy.linearise(&self.network, false);
                }
                self.take_network_rates(leg, false);
            }
        }
        self.scale_rates(nominal);
    }

    /// Gives the rates of each leg in the nominal rig, were its slack legs just straight. It ends the trial.
    pub fn each_taut_rates(&mut self, nominal: Nominal, mut each: impl FnMut(usize, &[f64])) {
        self.network.copy_from(nominal.network);
        self.solver.energy.linearise(&self.network, true);
        self.linearised = false;
        for leg in 0..self.network.legs.len() {
            self.take_network_rates(leg, true);
            self.scale_rates(nominal);
            each(leg, &self.rates);
        }
    }

    /// From rates for a metre to rates for a unit of each coordinate.
    fn scale_rates(&mut self, nominal: Nominal) {
        let tolerances @ Tolerances { legs, cg, .. } = self.tolerances;
        let (lengths, shifts) = self.rates.split_at_mut(legs);
        lengths
            .iter_mut()
            .zip(&nominal.network.legs)
            .for_each(|(rate, leg)| *rate *= leg.length * tolerances.share(leg));
        shifts.iter_mut().zip(cg.to_array()).for_each(|(rate, reach)| *rate *= reach);
    }

    /// By reciprocity, the motion under a unit pull along the leg gives its stretch under any other load.
    fn take_network_rates(&mut self, leg: usize, all_taut: bool) {
        let Self { network, motion, tensions, rates, tolerances, .. } = self;
        motion.clear();
        motion.resize(self.solver.energy.gradient.len(), 0.0);
        each_stretch(network, leg, |row, rate| motion[row] += rate);
        self.solver.energy.solve(motion);
        let stiffness = |leg: usize| if all_taut || tensions[leg] > 0.0 { network.legs[leg].stiffness } else { 0.0 };
        for (other, rate) in rates[..tolerances.legs].iter_mut().enumerate() {
            let mut give = 0.0;
            each_stretch(network, other, |row, rate| give += motion[row] * rate);
            *rate = stiffness(leg) * (give * stiffness(other) - if other == leg { 1.0 } else { 0.0 });
        }
        let load = &network.bodies[tolerances.load];
        let turn = DVec3::from_slice(&motion[6 * tolerances.load + 3..]);
        let by_shift = load.frame.rotation.inverse() * (DVec3::NEG_Z * load.weight).cross(turn) * stiffness(leg);
        rates[tolerances.legs..].copy_from_slice(&by_shift.to_array());
    }
}
