//! What instruments on the lift would read.

use super::{CutOut, Simulation, TICK};
use crate::Frame;
use crate::crane::Joints;
use crate::units::{Angle, DVec2, DVec3, Dimension, Figure, Force, G, Length, Mass, Pressure, Ratio, Speed, Time};
use std::f64::consts::TAU;

/// The state of a lift at one tick.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Readings {
    /// The time since the start.
    pub time: Time,
    /// The angle from the plumb of all that hangs; zero while the load stands.
    pub swing: Angle,
    /// The same as a distance along the site's axes, m.
    pub sway: DVec2,
    /// The pull on the tips over the weight of all that hangs from them.
    pub dynamic_factor: f64,
    /// The tension of each sling, in the scenario's order.
    pub tensions: Vec<Force>,
    /// The load's frame on the site.
    pub load: Option<Frame>,
    /// The velocity of the centre of gravity, m/s, and the spin, rad/s, of each body of the layout.
    pub velocities: Vec<[DVec3; 2]>,
    /// Whether the ground or the site bears any of the load.
    pub grounded: bool,
    /// Whether nothing joins the load to a hook any more.
    pub dropped: bool,
    /// The velocity of the wind, m/s.
    pub wind: DVec3,
    /// The energy of motion, height and stretch of all that hangs, J.
    pub energy: f64,
    /// Each crane, or the one hook that has none.
    pub cranes: Vec<CraneReadings>,
}

/// The state of one crane at one tick.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CraneReadings {
    /// Where its drives are.
    pub posture: Joints,
    /// The pull of all the parts of line together on the tip.
    pub hook_load: Force,
    /// The pull of the rope at the drum.
    pub line_pull: Force,
    /// The part of the hook load that is across the boom, to its left.
    pub side_load: Force,
    /// The hoist line's angle from the plumb.
    pub(crate) off_plumb: Angle,
    /// The least of its ratings in these joints.
    pub capacity: Option<Mass>,
    /// The share of that which it carries at this moment.
    pub utilisation: Option<f64>,
    /// The load on each support of the layout; empty if the masses are unknown.
    pub reactions: Vec<Force>,
    /// The peak pressure under each track.
    pub(crate) pressures: Vec<Pressure>,
    /// What is left of the way from the middle of the supports to a tipping line, for the resultant of all its loads.
    pub tipping_margin: Option<Ratio>,
    /// Whether that has ever been used up. The simulation goes on as if the crane were held down.
    pub tipped: bool,
    /// The safety device that is overruling a lever.
    pub cut_out: Option<CutOut>,
    /// Whether the hook block is up against the tip.
    pub two_blocked: bool,
}

impl Simulation {
    /// Reads the instruments at the end of a tick, and keeps the peaks that are not taken at every step.
    pub(super) fn read(&mut self) {
        let time = self.time().0;
        let peaks = self.read_cranes(time);
        let Self { world, readings: now, record, script, .. } = self;
        let load = self.contacts.load.map(|load| script.frame(world, load));
        if let Some((before, after)) = now.load.zip(load).filter(|_| now.grounded && self.contacts.grounded) {
            let slid = before.origin.truncate().distance(after.origin.truncate());
            record.dragged += if slid > 1e-3 * TICK.0 { slid } else { 0.0 };
        }
        (now.time, now.load, now.grounded, now.energy) =
            (Time(time), load, self.contacts.grounded, world.energy(self.step));
        now.dynamic_factor = now.cranes.iter().map(|crane| crane.hook_load.0).sum::<f64>() * self.per_weight;
        now.tensions.clear();
        now.tensions.extend(script.slings.iter().map(|lines| {
            Force(world.lines[lines.clone()].iter().map(|line| line.tension + line.half_weight).fold(0.0, f64::max))
        }));

        now.velocities.clear();
        now.velocities.extend(world.bodies[world.members..].iter().map(|body| [body.velocity, body.spin]));
        record.grounded = now.grounded;
        record.wind.see(now.wind.length(), time);
        if record.gusts.see(record.gust.map_or(f64::NAN, |speed| speed.0), time)
            | record.see_sideways(world, time)
            | peaks
        {
            record.keep_instant(world, &self.machines, time);
        }
        record.tilt.see(-load.map_or(f64::NAN, |frame| (frame.rotation * DVec3::Z).z), time);
        self.read_swing(time);
    }

    /// True if anything peaks that a crane is checked for.
    fn read_cranes(&mut self, time: f64) -> bool {
        let mut rises = false;
        let Self { world, machines, readings, record, .. } = self;
        readings.cranes.resize_with(machines.len(), Default::default);
        for (((now, machine), tip), peaks) in
            readings.cranes.iter_mut().zip(machines).zip(&world.bodies).zip(&mut record.cranes)
        {
            (now.posture, now.cut_out, now.hook_load) = (machine.joints, machine.cut_out, Force(tip.force.length()));
            now.utilisation = machine.utilisation(now.hook_load.0);
            // A limiter does not trip on a shudder.
            let sensed = now.utilisation.unwrap_or(0.0).min(2.0);
            machine.sensed += (sensed - machine.sensed) * if time == 0.0 { 1.0 } else { TICK.0 / 0.2 };
            let Some((crane, line)) = machine.crane.as_ref().zip(machine.line.map(|line| &world.lines[line])) else {
                continue;
            };
            let span = world.span(line);
            if self.contacts.grounded {
                now.posture.hook_height = now.posture.hook_height.max(Length(tip.at.z + span.z));
            }
            now.line_pull = Force(line.tension_at_winch() / machine.advantage);
            now.side_load = Force(tip.force.dot(crane.across));
            now.off_plumb = Angle(span.truncate().length().atan2(-span.z));
            (now.capacity, now.tipping_margin) = (crane.capacity, crane.upset.map(|upset| Ratio(1.0 - upset)));
            now.tipped = peaks.upset.value >= 1.0;
            now.two_blocked = line.length < machine.least_fall - 0.02;
            now.reactions.clear();
            now.reactions.extend(crane.reactions.iter().filter(|own| !own.is_nan()).map(|own| Force(own * G)));
            now.pressures.clear();
            now.pressures.extend(crane.pressures().map(Pressure));
            now.pressures
                .iter()
                .zip(&mut peaks.pressures)
                .for_each(|(pressure, peak)| rises |= peak.see(pressure.0, time));
            rises |= peaks.two_block.see(machine.least_fall - line.length, time)
                | peaks.sunk.see(crane.lean.xyz().length_squared(), time);
            peaks.has_picked |= time > 0.0 && (!self.contacts.grounded || record.dragged > 0.01);
            if !peaks.has_picked {
                peaks.tip_at_pick = Some(tip.at);
            }
            // A slack line lies any way, and pulls nothing aside.
            if now.hook_load.0 * self.per_weight > 0.05 {
                peaks.off_plumb.see(now.off_plumb.0, time);
            }
        }
        rises
    }

    fn read_swing(&mut self, time: f64) {
        let (is_moving, world, now) = (self.is_moving(), &self.world, &mut self.readings);
        // Several hooks hold the load plumb under the point between their tips that their shares weigh out.
        for (share, crane) in self.shares.iter_mut().zip(&now.cranes) {
            *share += (crane.hook_load.0 + 1e-6 - *share) * if time == 0.0 { 1.0 } else { TICK.0 / 0.5 };
        }
        let tips = self.shares.iter().zip(&world.bodies).map(|(share, tip)| tip.at * *share);
        let pivot = tips.sum::<DVec3>() / self.shares.iter().sum::<f64>();
        let is_free = self.let_go;
        if is_free && !now.dropped && !now.grounded {
            self.record.dropped = Some(time - TICK.0);
        }
        now.dropped = is_free;
        let hanging = world.free().filter(|body| !is_free || *body < world.members).map(|body| &world.bodies[body]);
        let (moment, mass) =
            hanging.fold((DVec3::ZERO, 0.0), |sums, body| (sums.0 + body.at * body.mass(), sums.1 + body.mass()));
        let arm = if mass > 0.0 { moment / mass - pivot } else { DVec3::ZERO };
        self.period = TAU * (arm.length() / G).sqrt();
        now.sway = if now.grounded && !is_free { DVec2::ZERO } else { arm.truncate() };
        now.swing = Angle(now.sway.length().atan2(arm.z.abs()));
        self.record.swing.see(now.swing.0, time);
        if is_moving {
            self.record.free = Default::default();
        } else {
            self.record.free.see(now.sway, now.swing.0, time, self.period);
        }
    }

    /// The key and the dimension of each figure that [`sample`](Self::sample) gives. The first is the time.
    pub fn channels(&self) -> Vec<(String, Dimension)> {
        let mut channels = Vec::new();
        self.each_channel(|owner, name, figure| {
            channels.push((if owner.is_empty() { name.into() } else { format!("{owner}.{name}") }, figure.dimension));
        });
        channels
    }

    /// Fills `row` with the figure of each channel in SI units; NaN for one that has no value now.
    pub fn sample(&self, row: &mut Vec<f64>) {
        row.clear();
        self.each_channel(|_, _, figure| row.push(figure.si));
    }

    fn each_channel(&self, mut give: impl FnMut(&str, &str, Figure)) {
        let (now, layout) = (&self.readings, &self.script.layout);
        give("", "time", now.time.into());
        give("", "dynamic_factor", now.dynamic_factor.into());
        give("", "swing", now.swing.into());
        give("sway", "x", Length(now.sway.x).into());
        give("sway", "y", Length(now.sway.y).into());
        if let Some(frame) = now.load {
            ["x", "y", "z"]
                .iter()
                .zip(frame.origin.to_array())
                .for_each(|(axis, si)| give("load", axis, Length(si).into()));
            give("load", "tilt", frame.tilt().into());
        }
        for (sling, tension) in layout.slings.iter().zip(&now.tensions) {
            give(&sling.key, "tension", (*tension).into());
        }
        if layout.cranes.is_empty() {
            give("hook", "load", now.cranes[0].hook_load.into());
        }
        for ((crane, now), machine) in layout.cranes.iter().zip(&now.cranes).zip(&self.machines) {
            let key = &crane.key;
            if machine.controls.drives.is_bridge() {
                give(key, "trolley", now.posture.radius.into());
            } else {
                give(key, "slew", now.posture.slew.into());
                give(key, "radius", now.posture.radius.into());
                give(key, "side_load", now.side_load.into());
            }
            give(key, "hook_height", now.posture.hook_height.into());
            give(key, "hook_load", now.hook_load.into());
            give(key, "line_pull", now.line_pull.into());
            give(key, "off_plumb", now.off_plumb.into());
            give(key, "utilisation", now.utilisation.map(Ratio).into());
            give(key, "tipping_margin", now.tipping_margin.into());
            for (place, support) in crane.supports.iter().enumerate() {
                give(&support.key, "reaction", now.reactions.get(place).copied().into());
            }
            for (side, pressure) in
                ["tracks.left.peak_pressure", "tracks.right.peak_pressure"].iter().zip(&now.pressures)
            {
                give(key, side, (*pressure).into());
            }
        }
        give("wind", "speed", Speed(now.wind.length()).into());
    }
}
