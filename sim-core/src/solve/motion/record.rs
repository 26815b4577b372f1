//! The peaks of a run, and the instants at which they are reached. Their number does not grow with its length.

use super::Instant;
use super::machine::Machine;
use super::swing::FreeSwing;
use super::world::World;
use crate::units::{DVec3, Speed};

/// Directions in a body's own plan. A lug or a device may be weakest in any, whatever the tension.
const WAYS: [[f64; 2]; 8] = [[1., 0.], [1., 1.], [0., 1.], [-1., 1.], [-1., 0.], [-1., -1.], [0., -1.], [1., -1.]];

/// The greatest of a figure so far, and when it was first reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub value: f64,
    pub time: f64,
}

impl Default for Peak {
    fn default() -> Self {
        Self { value: f64::NEG_INFINITY, time: f64::NAN }
    }
}

impl Peak {
    /// True if this is a new peak.
    #[inline]
    pub fn see(&mut self, value: f64, time: f64) -> bool {
        let rises = value > self.value;
        if rises {
            *self = Self { value, time };
        }
        rises
    }

    /// Its value, if it has seen any.
    pub fn get(self) -> Option<f64> {
        (!self.time.is_nan()).then_some(self.value)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct CraneRecord {
    pub hook_load: Peak,
    pub line_pull: Peak,
    pub side_load: Peak,
    pub utilisation: Peak,
    /// The square of the moment on its supports, and the tilt from one that sinks.
    pub moment: Peak,
    pub sunk: Peak,
    /// The pull on the tip, and the square of its level part, since the instants were last handed over.
    pub lately: [Peak; 2],
    pub upset: Peak,
    pub off_plumb: Peak,
    /// Where the tip was when the load last stood where it started.
    pub tip_at_pick: Option<DVec3>,
    pub has_picked: bool,
    /// How far the hook has come within the least distance from the tip.
    pub two_block: Peak,
    pub reactions: Vec<Peak>,
    pub pressures: [Peak; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// One for each line.
    pub tensions: Vec<Peak>,
    /// The sum of the tensions of all lines.
    pub all_lines: Peak,
    /// For each end of each sling, its pull towards each of the [`WAYS`] of the body there. Empty if that strains nothing.
    sideways: Vec<[[Peak; WAYS.len()]; 2]>,
    /// When an event last left the static loads out of date.
    pub changed: Option<f64>,
    pub cranes: Vec<CraneRecord>,
    pub dynamic_factor: Peak,
    pub swing: Peak,
    pub tilt: Peak,
    pub wind: Peak,
    pub gusts: Peak,
    pub free: FreeSwing,
    /// How far the load has slid on what it stands on.
    pub dragged: f64,
    /// When it was let go of while it hung.
    pub dropped: Option<f64>,
    /// Whether the load stands, and the wind once there has been a gust, in the present tick.
    pub grounded: bool,
    pub gust: Option<Speed>,
    /// The first `kept` are the instants of peaks that have not been handed over. The others are spare.
    instants: Vec<Instant>,
    kept: usize,
}

impl CraneRecord {
    /// The peaks whose instants a crane is checked at.
    fn checked(&self) -> impl Iterator<Item = &Peak> {
        let own = [&self.side_load, &self.utilisation, &self.upset, &self.moment, &self.sunk, &self.two_block];
        own.into_iter().chain(&self.lately).chain(&self.reactions).chain(&self.pressures)
    }
}

impl Record {
    /// The direction of the pull is watched in the first `aimed` lines.
    pub fn new(world: &World, machines: &[Machine], aimed: usize) -> Self {
        let crane = |machine: &Machine| {
            let supports = machine.crane.as_ref().map_or(0, |crane| crane.reactions.len());
            CraneRecord { reactions: vec![Peak::default(); supports], ..CraneRecord::default() }
        };
        Self {
            tensions: vec![Peak::default(); world.lines.len()],
            sideways: vec![Default::default(); aimed],
            cranes: machines.iter().map(crane).collect(),
            ..Self::default()
        }
    }

    /// Takes in the forces of one step. `per_weight` is one over the weight of all that hangs.
    #[inline]
    pub fn see_step(&mut self, world: &World, machines: &[Machine], per_weight: f64, time: f64) {
        let (mut rises, mut all, mut lifted) = (false, 0.0, 0.0);
        for (peak, line) in self.tensions.iter_mut().zip(&world.lines) {
            rises |= peak.see(line.tension + line.half_weight, time);
            all += line.tension;
        }
        rises |= self.all_lines.see(all, time);
        for ((own, machine), tip) in self.cranes.iter_mut().zip(machines).zip(&world.bodies) {
            let line = machine.line.map(|line| &world.lines[line]);
            let pull = line.map_or_else(|| tip.force.length(), |line| line.tension);
            lifted += pull;
            own.hook_load.see(pull, time);
            let Some((crane, line)) = machine.crane.as_ref().zip(line) else { continue };
            own.line_pull.see(line.tension_at_winch(), time);
            rises |= own.side_load.see(tip.force.dot(crane.across).abs(), time)
                | own.utilisation.see(machine.utilisation(pull).unwrap_or(f64::NAN), time)
                | own.upset.see(crane.upset.unwrap_or(f64::NAN), time)
                | own.moment.see(crane.loading.1.length_squared(), time)
                | own.lately[0].see(pull, time)
                | own.lately[1].see(tip.force.truncate().length_squared(), time);
            for (peak, reaction) in own.reactions.iter_mut().zip(&crane.reactions) {
                rises |= peak.see(*reaction, time);
            }
        }
        self.dynamic_factor.see(lifted * per_weight, time);
        if rises {
            self.keep_instant(world, machines, time);
        }
    }

    /// Takes in how the slings pull across the bodies that they hold. True if any pulls harder than before.
    pub fn see_sideways(&mut self, world: &World, time: f64) -> bool {
        let mut rises = false;
        for (ends, line) in self.sideways.iter_mut().zip(&world.lines) {
            let pull = world.span(line).normalize_or_zero() * line.tension;
            for ((peaks, end), pull) in ends.iter_mut().zip(line.ends).zip([pull, -pull]) {
                let body = &world.bodies[end.body];
                let across = (body.axes.transpose() * pull).truncate();
                for (peak, way) in peaks.iter_mut().zip(WAYS).filter(|_| body.turns) {
                    // A pull of under a newton is rounding.
                    let force = across.dot(way.into());
                    rises |= force > 1.0 && peak.see(force, time);
                }
            }
        }
        rises
    }

    /// Keeps the present instant, at which something has peaked.
    #[inline(never)]
    pub fn keep_instant(&mut self, world: &World, machines: &[Machine], time: f64) {
        if self.kept == self.instants.len() {
            self.drop_overtaken();
            self.instants.resize_with(self.instants.len().max(4 * self.kept + 4), Instant::default);
        }
        self.instants[self.kept].take(world, machines, time, self.grounded, self.gust);
        self.kept += 1;
    }

    /// Whether a line's pull peaks at this time, so that the rig is to be checked then.
    fn strains_the_rig(&self, time: f64) -> bool {
        let sideways = self.sideways.as_flattened().as_flattened();
        self.tensions.iter().chain([&self.all_lines]).chain(sideways).any(|peak| peak.time == time)
    }

    fn drop_overtaken(&mut self) {
        for index in 0..std::mem::take(&mut self.kept) {
            let time = self.instants[index].time;
            let mut others = self.cranes.iter().flat_map(CraneRecord::checked).chain([&self.gusts]);
            if self.strains_the_rig(time) || others.any(|peak| peak.time == time) {
                drop(others);
                self.instants.swap(self.kept, index);
                self.kept += 1;
            }
        }
    }

    /// Gives each instant that is a peak so far and has not been given before, and whether it is one of the rig's.
    ///
    /// What a pull does to a crane depends on where the crane is, so its pulls are then watched afresh. So are those of
    /// a rig that several share.
    pub fn hand_over(&mut self, mut each: impl FnMut(&Instant, bool)) {
        self.drop_overtaken();
        let is_shared = self.cranes.len() > 1;
        self.instants[..self.kept]
            .iter()
            .for_each(|instant| each(instant, is_shared || self.strains_the_rig(instant.time)));
        self.cranes.iter_mut().for_each(|crane| crane.lately = Default::default());
        self.kept = 0;
    }
}
