//! Rigid bodies on elastic, damped lines that cannot push, stepped by the leapfrog method. All is in SI units.
//!
//! The method is symplectic: without damping, energy wanders within a narrow band and does not drift. Velocities are
//! half a step ahead of positions.

use crate::Frame;
use crate::units::{DMat3, DQuat, DVec3, G};
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    /// Its centre of gravity.
    pub at: DVec3,
    pub velocity: DVec3,
    pub rotation: DQuat,
    /// The same as a matrix.
    pub axes: DMat3,
    pub spin: DVec3,
    pub momentum: DVec3,
    /// The force and torque of the lines on it in this step.
    pub force: DVec3,
    pub torque: DVec3,
    /// The force and torque of wind and hands on it in this tick.
    pub push: DVec3,
    pub twist: DVec3,
    pub weight: f64,
    pub inverse_mass: f64,
    /// In its own axes.
    pub inverse_inertia: DMat3,
    /// False for a point.
    pub turns: bool,
}

impl Body {
    pub fn point(at: DVec3, weight: f64, mass: f64) -> Self {
        let zero = DVec3::ZERO;
        Self {
            at,
            velocity: zero,
            rotation: DQuat::IDENTITY,
            axes: DMat3::IDENTITY,
            spin: zero,
            momentum: zero,
            force: zero,
            torque: zero,
            push: zero,
            twist: zero,
            weight,
            inverse_mass: 1.0 / mass,
            inverse_inertia: DMat3::ZERO,
            turns: false,
        }
    }

    pub fn mass(&self) -> f64 {
        1.0 / self.inverse_mass
    }

    /// Its frame, with the origin at its centre of gravity.
    pub fn frame(&self) -> Frame {
        Frame { origin: self.at, rotation: self.rotation }
    }

    pub fn set_frame(&mut self, frame: Frame) {
        self.at = frame.origin;
        if self.turns {
            (self.rotation, self.axes) = (frame.rotation, DMat3::from_quat(frame.rotation));
        }
    }

    /// The spin that an angular momentum gives it.
    #[inline]
    pub fn spin_from(&self, momentum: DVec3) -> DVec3 {
        let axes = &self.axes;
        let own = DVec3::new(axes.x_axis.dot(momentum), axes.y_axis.dot(momentum), axes.z_axis.dot(momentum));
        *axes * (self.inverse_inertia * own)
    }

    #[inline]
    pub fn velocity_at(&self, arm: DVec3) -> DVec3 {
        self.velocity + self.spin.cross(arm)
    }

    /// The acceleration along the unit vector `way` that a unit force that way gives to the point at `arm`.
    pub fn mobility(&self, arm: DVec3, way: DVec3) -> f64 {
        let lever = arm.cross(way);
        self.inverse_mass + lever.dot(self.spin_from(lever))
    }

    /// A bound on that for any direction.
    pub fn greatest_mobility(&self, arm: DVec3) -> f64 {
        DVec3::AXES.iter().map(|way| self.mobility(arm, *way)).sum::<f64>() - 2.0 * self.inverse_mass
    }

    #[inline]
    pub fn strike(&mut self, arm: DVec3, impulse: DVec3) {
        self.velocity += impulse * self.inverse_mass;
        if self.turns {
            self.momentum += arm.cross(impulse);
            self.spin = self.spin_from(self.momentum);
        }
    }

    pub fn slow(&mut self, share: f64) {
        (self.velocity, self.momentum, self.spin) = (self.velocity * share, self.momentum * share, self.spin * share);
    }
}

/// A point of a body, from its centre of gravity in its own axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct End {
    pub body: usize,
    pub offset: DVec3,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub ends: [End; 2],
    /// Its length with no load, and the rate at which a winch changes that.
    pub rest: f64,
    pub paying_out: f64,
    pub stiffness: f64,
    pub damping: f64,
    /// The weight that it hangs on each end.
    pub half_weight: f64,
    pub length: f64,
    pub tension: f64,
    pub reeving: Option<Reeving>,
}

/// The friction of the sheaves that a hoist line runs over. It holds like a spring until it slips.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reeving {
    /// The least and greatest friction, as shares of the rope's own pull: in raising, and in lowering.
    pub limits: [f64; 2],
    pub friction: f64,
}

impl Line {
    pub fn new(ends: [End; 2], rest: f64, stiffness: f64) -> Self {
        let (paying_out, damping, half_weight, length, tension) = Default::default();
        Self { ends, rest, paying_out, stiffness, damping, half_weight, length, tension, reeving: None }
    }

    pub fn is_cut(&self) -> bool {
        self.stiffness == 0.0
    }

    pub fn cut(&mut self) {
        (self.stiffness, self.damping, self.half_weight, self.tension) = (0.0, 0.0, 0.0, 0.0);
    }

    /// The pull of its stretch alone.
    fn elastic(&self) -> f64 {
        self.stiffness * (self.length - self.rest).max(0.0)
    }

    /// Its tension at the winch's end of any sheaves.
    pub fn tension_at_winch(&self) -> f64 {
        self.tension - self.reeving.map_or(0.0, |reeving| reeving.friction)
    }

    #[inline]
    fn stretch_to(&mut self, length: f64, rate: f64) {
        let grown = length - std::mem::replace(&mut self.length, length);
        let elastic = self.elastic();
        // Damping fades as it goes slack, so that the tension has no jump.
        self.tension = elastic + within(self.damping * (rate - self.paying_out), -elastic, elastic);
        if let Some(Reeving { limits: [least, most], friction }) = &mut self.reeving {
            *friction = within(*friction + self.stiffness * grown, *least * self.tension, *most * self.tension);
            self.tension += *friction;
        }
    }
}

/// Two lines that are one sling over a hook or a sheave: `line`, and the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slide {
    pub line: usize,
    /// The ratio of their tensions at which it slips.
    pub ratio: f64,
}

/// The bodies are the tips that the lines hang from, then the hook blocks, then the load and the devices.
#[derive(Clone, Debug, Default)]
pub(crate) struct World {
    pub bodies: Vec<Body>,
    pub lines: Vec<Line>,
    pub slides: Vec<Slide>,
    /// How many tips there are. They go where they are put.
    pub tips: usize,
    /// The place of the first body after the hook blocks.
    pub members: usize,
    /// The rate at which swinging and turning die away, 1/s, and the velocity that counts as still.
    pub drag: f64,
    pub carried: DVec3,
}

impl World {
    /// The bodies that move by the forces on them.
    pub fn free(&self) -> Range<usize> {
        self.tips..self.bodies.len()
    }

    pub fn place(&self, end: End) -> DVec3 {
        self.bodies[end.body].at + self.bodies[end.body].axes * end.offset
    }

    pub fn span(&self, line: &Line) -> DVec3 {
        self.place(line.ends[1]) - self.place(line.ends[0])
    }

    /// Whether lines that are whole lead from a tip to the body at this place.
    pub fn holds(&self, body: usize) -> bool {
        let mut held: Vec<_> = (0..self.bodies.len()).map(|index| index < self.tips).collect();
        let whole = || self.lines.iter().filter(|line| !line.is_cut()).map(|line| line.ends.map(|end| end.body));
        while let Some([a, b]) = whole().find(|[a, b]| held[*a] != held[*b]) {
            (held[a], held[b]) = (true, true);
        }
        held[body]
    }

    /// All that hangs from the tips, N.
    pub fn weight(&self) -> f64 {
        let lines = self.lines.iter().map(|line| 2.0 * line.half_weight);
        self.bodies[self.free()].iter().map(|body| body.weight).chain(lines).sum()
    }

    #[inline]
    pub fn drift(&mut self, step: f64) {
        for body in &mut self.bodies[self.tips..] {
            body.at += body.velocity * step;
            if body.turns {
                let turn = body.spin * (step / 2.0);
                body.rotation = (DQuat::from_xyzw(turn.x, turn.y, turn.z, 1.0) * body.rotation).normalize();
                body.axes = DMat3::from_quat(body.rotation);
            }
        }
    }

    /// Finds the tensions, and their forces on the bodies.
    #[inline]
    pub fn pull(&mut self) {
        const TOGETHER: usize = 6;
        for body in &mut self.bodies {
            (body.force, body.torque) = (DVec3::ZERO, DVec3::ZERO);
        }
        // Each stage is made for several lines in turn, so that their roots and divisions overlap in the processor.
        for lines in self.lines.chunks_mut(TOGETHER) {
            let mut reaches = [([DVec3::ZERO; 2], DVec3::ZERO, DVec3::ZERO, 0.0); TOGETHER];
            for (line, reach) in lines.iter().zip(&mut reaches) {
                let locate = |end: &End| {
                    let body = &self.bodies[end.body];
                    if body.turns {
                        let arm = body.axes * end.offset;
                        (arm, body.at + arm, body.velocity_at(arm))
                    } else {
                        (DVec3::ZERO, body.at, body.velocity)
                    }
                };
                let (from, to) = (locate(&line.ends[0]), locate(&line.ends[1]));
                *reach = ([from.0, to.0], to.1 - from.1, to.2 - from.2, (to.1 - from.1).length());
            }
            for (line, (_, along, parting, length)) in lines.iter_mut().zip(&mut reaches) {
                *along *= 1.0 / (*length + 1e-30);
                line.stretch_to(*length, along.dot(*parting));
            }
            for (line, (arms, along, ..)) in lines.iter().zip(&reaches) {
                let (pull, weight) = (along * line.tension, DVec3::NEG_Z * line.half_weight);
                for (end, force) in [(0, weight + pull), (1, weight - pull)] {
                    let body = &mut self.bodies[line.ends[end].body];
                    body.force += force;
                    if body.turns {
                        body.torque += arms[end].cross(force);
                    }
                }
            }
        }
        for slide in &self.slides {
            slip(slide, &mut self.lines);
        }
    }

    #[inline]
    pub fn kick(&mut self, step: f64) {
        let fading = self.drag * step;
        for body in &mut self.bodies[self.tips..] {
            let force = body.force + body.push + DVec3::NEG_Z * body.weight;
            body.velocity += force * (body.inverse_mass * step) - (body.velocity - self.carried).with_z(0.0) * fading;
            if body.turns {
                body.momentum += (body.torque + body.twist) * step - body.momentum * fading;
                body.spin = body.spin_from(body.momentum);
            }
        }
    }

    /// The energy of motion, height and stretch, J.
    pub fn energy(&self, step: f64) -> f64 {
        let bodies = self.bodies[self.free()].iter().map(|body| {
            // The product of the velocities half a step before and after is what the method keeps.
            let before = body.velocity * body.mass() - (body.force + body.push + DVec3::NEG_Z * body.weight) * step;
            let turning = body.spin.dot(body.momentum - (body.torque + body.twist) * step);
            (body.velocity.dot(before) + turning) / 2.0 + body.weight * body.at.z
        });
        let lines = self.lines.iter().map(|line| {
            let heights =
                if line.half_weight > 0.0 { line.ends.iter().map(|end| self.place(*end).z).sum() } else { 0.0 };
            line.elastic() * (line.length - line.rest) / 2.0 + line.half_weight * heights
        });
        bodies.chain(lines).sum()
    }

    /// Whether every body has a place, and a speed that is not absurd.
    pub fn is_sound(&self) -> bool {
        const FASTEST: f64 = 200.0;
        self.bodies.iter().all(|body| body.at.is_finite() && body.velocity.length_squared() < FASTEST * FASTEST)
    }

    /// A bound on how fast anything can vibrate, with its damping, 1/s (Gershgorin's circles).
    ///
    /// `tips` holds the inverse mass of each tip that yields. The method is stable for steps below 2 over this.
    pub fn quickest(&self, tips: &[f64]) -> f64 {
        let mut sums = vec![[0.0; 2]; self.bodies.len()];
        for (line, end) in self.lines.iter().flat_map(|line| line.ends.map(|end| (line, end))) {
            let body = &self.bodies[end.body];
            let mobility =
                tips.get(end.body).copied().unwrap_or_else(|| body.greatest_mobility(body.axes * end.offset));
            sums[end.body][0] += line.stiffness * if line.reeving.is_some() { 2.0 } else { 1.0 } * mobility;
            sums[end.body][1] += line.damping * mobility;
        }
        let each = self.lines.iter().map(|line| {
            let [stiffness, damping] = [0, 1].map(|part| line.ends.iter().map(|end| sums[end.body][part]).sum::<f64>());
            stiffness.sqrt() + damping
        });
        each.fold(0.0, f64::max)
    }

    /// A bound on how fast the heaviest body bounces on its lines, 1/s.
    pub fn bounce(&self) -> f64 {
        let heaviest = self.free().max_by(|a, b| self.bodies[*a].weight.total_cmp(&self.bodies[*b].weight));
        let holding = self.lines.iter().filter(|line| line.ends.iter().any(|end| Some(end.body) == heaviest));
        (holding.map(|line| line.stiffness).sum::<f64>() * G / self.weight()).sqrt()
    }
}

/// As `value.max(least).min(most)`, in two instructions, for bounds that are numbers.
#[inline]
fn within(value: f64, least: f64, most: f64) -> f64 {
    let value = if value > least { value } else { least };
    if value < most { value } else { most }
}

/// Passes length to the tauter side until the tensions are no further apart than friction can hold.
fn slip(slide: &Slide, lines: &mut [Line]) {
    for (taut, eased) in [(slide.line, slide.line + 1), (slide.line + 1, slide.line)] {
        let signed = |line: &Line| line.stiffness * (line.length - line.rest);
        let excess = signed(&lines[taut]) - slide.ratio * signed(&lines[eased]);
        if excess > 0.0 && lines[taut].elastic() > 0.0 {
            let passed = excess / (lines[taut].stiffness + slide.ratio * lines[eased].stiffness);
            let passed = passed.min(lines[taut].length - lines[taut].rest).min(lines[eased].rest);
            lines[taut].rest += passed;
            lines[eased].rest -= passed;
        }
    }
}
