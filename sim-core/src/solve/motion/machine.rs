//! One hook and what moves it: the drives, the tip with its bending, and the winch.

use super::controls::{Aids, Axes, Controls, CutOut, HOIST, Levers, REACH, SLEW, TELESCOPE};
use super::world::World;
use super::{MovingCrane, Rate};
use crate::Scenario;
use crate::crane::{Joints, Outreach};
use crate::hoist::Hoist;
use crate::simulation::TICK;
use crate::units::{DVec3, G, Length};
use glam::{DVec4, Vec4Swizzles};

/// The hook can come no nearer to the tip than this, m.
const JAMMED: f64 = 0.2;
/// An anti-two-block stops the hook this far, m, before the blocks meet.
const SHORT_OF_BLOCKS: f64 = 0.3;

/// The first bending mode of a boom, as a mass on a spring across it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bending {
    pub mass: f64,
    pub stiffness: f64,
    pub damping: f64,
    /// The force under which the tip is at its static place.
    pub static_force: DVec3,
    /// The unit vector from foot to tip.
    pub along: DVec3,
    pub shift: DVec3,
    pub velocity: DVec3,
}

impl Bending {
    /// The shift at which it rests under a force.
    pub fn resting(&self, force: DVec3) -> DVec3 {
        (force - self.static_force).reject_from_normalized(self.along) / self.stiffness
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// How far each joint went in the latest tick, and whether one of them stopped or turned back then.
    went: [f64; 6],
    pub has_turned: bool,
    pub controls: Controls,
    /// `None` for a hook with no crane, which is then its own tip.
    pub crane: Option<MovingCrane>,
    pub bending: Option<Bending>,
    pub joints: Joints,
    /// The place of its hoist line among the lines.
    pub line: Option<usize>,
    /// The line's unloaded length, less the fall from the tip to the hook's height in the joints.
    pub allowance: f64,
    /// The line's tension at the winch over the rope's pull at the drum.
    pub advantage: f64,
    pub least_fall: f64,
    /// The tip and the line's unloaded length, at this tick and the two before.
    track: [DVec4; 3],
    /// How many more ticks must pass before all three are the same.
    unsettled: u8,
    speeds: Axes,
    pub used: [bool; 5],
    pub levers: Levers,
    /// The braking of each drive in an emergency stop.
    braking: Option<Axes>,
    pub cut_out: Option<CutOut>,
    /// The share of its rating that a limiter reads, and the way of slewing in which the rating last fell.
    pub sensed: f64,
    falling: f64,
}

impl Machine {
    /// `None` if the crane cannot take these joints.
    pub fn new(
        controls: Controls,
        crane: Option<MovingCrane>,
        joints: Joints,
        scenario: &Scenario,
        rate: Rate,
    ) -> Option<Self> {
        let least_fall = |crane: &MovingCrane| {
            scenario.crane_at(crane.model.index).setup().hoist.least_fall.unwrap_or(Hoist::LEAST_FALL)
        };
        let (advantage, least_fall) = (controls.parts, crane.as_ref().map(least_fall).unwrap_or_default().0);
        let (bending, line, allowance, track, unsettled, speeds, used, levers, braking, cut_out, sensed, falling) =
            Default::default();
        let mut machine = Self {
            went: [0.0; 6],
            has_turned: false,
            advantage,
            controls,
            crane,
            bending,
            joints,
            line,
            allowance,
            least_fall,
            track,
            unsettled,
            speeds,
            used,
            levers,
            braking,
            cut_out,
            sensed,
            falling,
        };
        machine.restart(joints, scenario, rate).then_some(machine)
    }

    /// Puts it at rest in a configuration. False if it cannot take it.
    pub fn restart(&mut self, joints: Joints, scenario: &Scenario, rate: Rate) -> bool {
        let Some(now) = self.reach(&joints, scenario, rate) else { return false };
        (self.joints, self.track) = (joints, [now; 3]);
        self.crane.iter_mut().for_each(MovingCrane::weigh);
        true
    }

    /// The tip under the static load, and the line's unloaded length, in a configuration.
    fn reach(&mut self, joints: &Joints, scenario: &Scenario, rate: Rate) -> Option<DVec4> {
        let height = joints.hook_height.0;
        let Some(crane) = &mut self.crane else { return Some(DVec4::Z * height) };
        let tip = crane.take(joints, scenario, rate)?;
        let reach = crane.state.reach;
        if let Some((bending, boom)) = self.bending.as_mut().zip(reach.boom) {
            bending.along = crane.upper.rotation * (reach.tip - boom.foot).normalize();
            bending.shift = bending.shift.reject_from_normalized(bending.along);
            bending.velocity = bending.velocity.reject_from_normalized(bending.along);
        }
        // A support that sinks takes the hook down with the tip.
        Some(tip.extend(crane.state.tip().z - height + self.allowance))
    }

    pub fn tip(&self) -> DVec3 {
        self.track[0].xyz()
    }

    /// From the tip down to where the drives hold the loaded hook.
    pub fn fall(&self) -> f64 {
        self.track[0].w - self.allowance
    }

    /// How much longer its hoist line would hang in other joints.
    pub fn paid_out(&self, joints: &Joints) -> f64 {
        let fall = |joints: &Joints| match self.controls.drives.outreach {
            Outreach::Fixed => Length::ZERO,
            Outreach::Luffing(boom) => boom.rise(joints) - joints.hook_height,
            Outreach::Jib { .. } | Outreach::Bridge { .. } => -joints.hook_height,
        };
        (fall(joints) - fall(&self.joints)).0
    }

    pub fn slewing(&self) -> f64 {
        self.speeds[SLEW]
    }

    pub fn is_moving(&self) -> bool {
        self.unsettled > 0
    }

    /// Begins a tick by going to a configuration, or by stopping dead if the crane cannot take it.
    pub fn go(&mut self, joints: Joints, scenario: &Scenario, rate: Rate) {
        let before = self.joints;
        self.move_to(joints, scenario, rate);
        let [before, now] = [before, self.joints]
            .map(|own| [own.at.x, own.at.y, own.slew.0, own.radius.0, own.boom_length.0, own.hook_height.0]);
        let went: [f64; 6] = std::array::from_fn(|joint| now[joint] - before[joint]);
        self.has_turned = self.went.iter().zip(went).any(|(last, now)| *last != 0.0 && last * now <= 0.0);
        self.went = went;
    }

    fn move_to(&mut self, joints: Joints, scenario: &Scenario, rate: Rate) {
        let sinks = self.crane.as_mut().is_some_and(MovingCrane::settle);
        let mut now = self.track[0];
        self.speeds = Axes::default();
        if joints != self.joints || sinks {
            let rating = |machine: &Self| machine.crane.as_ref().and_then(|crane| crane.capacity);
            let (before, rated) = (self.joints, rating(self));
            if let Some(reached) = self.reach(&joints, scenario, rate) {
                let (from, to) = (self.controls.axes(&before), self.controls.axes(&joints));
                self.speeds = std::array::from_fn(|axis| (to[axis] - from[axis]) / TICK.0);
                self.speeds.iter_mut().filter(|speed| speed.abs() < 1e-9).for_each(|speed| *speed = 0.0);
                (self.joints, now) = (joints, reached);
            } else {
                now = self.reach(&before, scenario, rate).unwrap_or(now);
            }
            if self.speeds[SLEW] != 0.0 && rating(self) != rated {
                self.falling = self.speeds[SLEW].signum() * if rating(self) < rated { 1.0 } else { -1.0 };
            }
            self.used.iter_mut().zip(self.speeds).for_each(|(used, speed)| *used |= speed != 0.0);
            self.unsettled = 4;
        }
        if self.unsettled > 0 {
            self.track = [now, self.track[0], self.track[1]];
            self.crane.iter_mut().for_each(MovingCrane::weigh);
            self.unsettled -= 1;
        }
    }

    /// Brakes every drive so that it stands within `time`.
    pub fn stop(&mut self, time: f64) {
        self.levers = Levers::default();
        self.braking = Some(self.speeds.map(|speed| speed.abs() / time));
    }

    /// The joints to which the levers take it in the next tick. The hook may be lowered to `floor`.
    pub fn driven(&mut self, aids: Aids, floor: f64) -> Joints {
        self.braking = self.braking.filter(|_| self.speeds != Axes::default());
        let mut levers = if self.braking.is_some() { Axes::default() } else { self.levers.axes() };
        self.cut_out = None;
        if levers == Axes::default() && self.speeds == Axes::default() {
            return self.joints;
        }
        let mut room = self.controls.room(&self.joints);
        let headway = if self.crane.is_some() { self.fall() } else { f64::INFINITY };
        room[HOIST] = [self.joints.hook_height.0 - floor + 1.0, headway - JAMMED];
        room[TELESCOPE][1] = room[TELESCOPE][1].min(room[HOIST][1] * self.controls.parts);
        if aids.anti_two_block {
            let spare = headway - self.least_fall - SHORT_OF_BLOCKS;
            for (axis, own) in [(HOIST, spare), (TELESCOPE, spare * self.controls.parts)] {
                room[axis][1] = room[axis][1].min(own);
                if levers[axis] * self.controls.speed(axis) > self.controls.stoppable(axis, own) {
                    self.cut_out = Some(CutOut::AntiTwoBlock);
                }
            }
        }
        if aids.limiter && self.sensed > 1.0 {
            let outwards = if self.controls.drives.is_bridge() { 0.0 } else { 1.0 };
            for (axis, way) in [(HOIST, 1.0), (REACH, outwards), (TELESCOPE, 1.0), (SLEW, self.falling)] {
                if levers[axis] * way > 0.0 {
                    (levers[axis], self.cut_out) = (0.0, Some(CutOut::Limiter));
                }
            }
        }
        let speeds = std::array::from_fn(|axis| {
            let [back, ahead] = room[axis].map(|room| self.controls.stoppable(axis, room));
            let wanted = (levers[axis] * self.controls.speed(axis)).clamp(-back, ahead);
            let change =
                self.controls.acceleration(axis).max(self.braking.map_or(0.0, |braking| braking[axis])) * TICK.0;
            let speed = self.speeds[axis] + (wanted - self.speeds[axis]).clamp(-change, change);
            if speed.abs() < 1e-6 { 0.0 } else { speed }
        });
        self.controls.run(&self.joints, &speeds)
    }

    /// Puts the tip at this place among the bodies, and the winch, where they are when `share` of the tick has passed.
    ///
    /// They follow a quadratic spline of the last three ticks, which has no jump in speed.
    #[inline]
    pub fn place(&self, index: usize, share: f64, world: &mut World) {
        if self.unsettled > 0 || self.bending.is_some() {
            self.put(index, share, world);
        }
    }

    pub fn put(&self, index: usize, share: f64, world: &mut World) {
        let [now, last, before] = self.track;
        let (early, late) = (last - before, now - last);
        let at = last - early * ((1.0 - share).powi(2) / 2.0) + late * (share * share / 2.0);
        let speed = early.lerp(late, share) / TICK.0;
        let (shift, velocity) = self.bending.map(|bending| (bending.shift, bending.velocity)).unwrap_or_default();
        (world.bodies[index].at, world.bodies[index].velocity) = (at.xyz() + shift, speed.xyz() + velocity);
        if let Some(line) = self.line {
            (world.lines[line].rest, world.lines[line].paying_out) = (at.w, speed.w);
        }
    }

    /// Takes the force of the lines on the tip, for a step.
    #[inline]
    pub fn carry(&mut self, tip: DVec3, mut force: DVec3, step: f64) {
        if let Some(own) = &mut self.bending {
            let [now, last, before] = self.track;
            let inertia = ((now - last) - (last - before)).xyz() * (own.mass / (TICK.0 * TICK.0));
            let unbalanced = (own.resting(force - inertia) - own.shift) * own.stiffness - own.velocity * own.damping;
            own.velocity += unbalanced * (step / own.mass);
            own.shift += own.velocity * step;
            force -= unbalanced;
        }
        if let Some(crane) = &mut self.crane {
            crane.bear(tip, force);
        }
    }

    /// The share of its rating that a force on the tip uses.
    #[inline]
    pub fn utilisation(&self, pull: f64) -> Option<f64> {
        let crane = self.crane.as_ref()?;
        Some((pull * (1.0 / G) + crane.extra) / crane.capacity?.0)
    }
}
