//! Rigid bodies joined by elastic legs that cannot push: the numbers that the solver works on, in SI units.

mod bridle;
mod cholesky;
mod energy;
mod equilibrium;
mod roof;
mod sharing;
mod start;
mod tolerance;
mod trial;
mod winch;

use crate::Frame;
use crate::units::{DQuat, DVec3};
pub(crate) use bridle::{Bridle, Rest};
pub(crate) use equilibrium::{RIGID, Settled, Solver};
pub(crate) use start::{middle_running_slings, place};
pub(crate) use tolerance::Search;
pub(crate) use trial::{Nominal, Tolerances};
pub(crate) use winch::HookPlace;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Body {
    pub weight: f64,
    /// Its frame, with the origin moved to its centre of gravity.
    pub frame: Frame,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Fixed(DVec3),
    /// On a body, at this offset from its centre of gravity in its own axes.
    On(usize, DVec3),
}

/// A straight run of a sling between two bodies, or a hoist line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub ends: [Anchor; 2],
    pub length: f64,
    /// Tension per metre of stretch.
    pub stiffness: f64,
    /// Half of it hangs on each end.
    pub weight: f64,
    /// The share by which it grows, for each share by which its whole sling does.
    pub play: f64,
    /// The place of its sling in the scenario; `usize::MAX` for a hoist line.
    pub sling: usize,
}

/// Where a sling runs over something, and so can pass length between one leg and the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slide {
    /// The first of the two legs.
    pub leg: usize,
    /// The coefficient of friction.
    pub friction: f64,
    /// That times the angle of wrap. The sling slips when one tension is `exp(grip)` times the other.
    pub grip: f64,
    /// The greatest difference of tension that friction holds.
    pub hold: f64,
    /// The length that has passed to the first leg since it was rigged. The legs' lengths include it.
    pub slip: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub bodies: Vec<Body>,
    pub legs: Vec<Leg>,
    pub slides: Vec<Slide>,
}

/// A leg as it hangs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub points: [DVec3; 2],
    /// The unit vector from its first end to its second.
    pub along: DVec3,
    /// The tension at its middle.
    pub tension: f64,
    weight: f64,
}

impl Anchor {
    #[inline]
    pub fn body(self) -> Option<usize> {
        if let Self::On(body, _) = self { Some(body) } else { None }
    }
}

impl Body {
    /// The direction of the sky in its own axes.
    #[inline]
    pub fn up(&self) -> DVec3 {
        self.frame.rotation.inverse() * DVec3::Z
    }
}

impl Line {
    /// Its force on what is at one of its ends.
    #[inline]
    pub fn pull(&self, end: usize) -> DVec3 {
        self.along * if end == 0 { self.tension } else { -self.tension } + DVec3::NEG_Z * (self.weight / 2.0)
    }

    /// What its own weight adds to the tension at its upper end.
    #[inline]
    pub fn hanging_weight(&self) -> f64 {
        self.weight / 2.0 * self.along.z.abs()
    }
}

impl Network {
    /// As `clone_from`, but sure to keep its buffers.
    pub fn copy_from(&mut self, other: &Self) {
        self.bodies.clone_from(&other.bodies);
        self.legs.clone_from(&other.legs);
        self.slides.clone_from(&other.slides);
    }

    #[inline]
    pub fn place(&self, anchor: Anchor) -> DVec3 {
        match anchor {
            Anchor::Fixed(point) => point,
            Anchor::On(body, offset) => self.bodies[body].frame.place(offset),
        }
    }

    /// From a leg's first end to its second.
    #[inline]
    pub fn span(&self, leg: &Leg) -> DVec3 {
        self.place(leg.ends[1]) - self.place(leg.ends[0])
    }

    #[inline]
    pub fn line(&self, leg: &Leg) -> Line {
        let points = [self.place(leg.ends[0]), self.place(leg.ends[1])];
        let span = points[1] - points[0];
        let length = span.length();
        let tension = leg.stiffness * (length - leg.length).max(0.0);
        Line { points, along: span * length.max(1e-12).recip(), tension, weight: leg.weight }
    }

    pub fn weight(&self) -> f64 {
        self.bodies.iter().map(|body| body.weight).chain(self.legs.iter().map(|leg| leg.weight)).sum()
    }

    /// A typical length of the rig.
    pub fn size(&self) -> f64 {
        self.legs.iter().map(|leg| leg.length).sum::<f64>() / self.legs.len() as f64
    }

    /// The worst lack of balance of any body, in force and in moment, as a share of the rig's weight.
    ///
    /// It is plain statics on the `lines` of the final positions, and shares nothing with the solvers.
    pub fn imbalance(&self, lines: &[Line]) -> f64 {
        let (weight, size) = (self.weight(), self.size());
        let bodies = self.bodies.iter().enumerate().map(|(index, body)| {
            let (mut force, mut moment) = (DVec3::NEG_Z * body.weight, DVec3::ZERO);
            for (leg, line) in self.legs.iter().zip(lines) {
                if let Some(end) = leg.ends.iter().position(|end| end.body() == Some(index)) {
                    force += line.pull(end);
                    moment += (line.points[end] - body.frame.origin).cross(line.pull(end));
                }
            }
            force.length() + moment.length() / size
        });
        let slides = self.slides.iter().map(|slide| {
            let (a, b) = (lines[slide.leg].tension, lines[slide.leg + 1].tension);
            a.max(b) * (-slide.grip).exp() - a.min(b)
        });
        bodies.chain(slides).fold(0.0, |worst, own| if own > worst || own.is_nan() { own } else { worst }) / weight
    }

    /// Turns the whole rig about the origin.
    pub fn turn(&mut self, rotation: DQuat) {
        let turn = Frame { origin: DVec3::ZERO, rotation };
        self.bodies.iter_mut().for_each(|body| body.frame = turn.carry(&body.frame));
    }

    /// Turns upright each body that is free to spin, as a bar is whose slings and centre of gravity are all on its axis.
    pub fn unspin(&mut self) {
        for (index, body) in self.bodies.iter_mut().enumerate() {
            let mut offsets = self.legs.iter().flat_map(|leg| leg.ends).filter_map(|end| match end {
                Anchor::On(own, offset) if own == index => offset.try_normalize(),
                _ => None,
            });
            let Some(axis) = offsets.next().filter(|axis| offsets.all(|own| own.cross(*axis).length() < 1e-9)) else {
                continue;
            };
            let [sky, top] = [body.up(), DVec3::Z].map(|up| up.reject_from_normalized(axis));
            // About an axis that is nearly plumb, a spin is only a change of heading.
            if sky.length().min(top.length()) > 0.1 {
                let spin = top.cross(sky).dot(axis).atan2(top.dot(sky));
                body.frame.rotation *= DQuat::from_axis_angle(axis, spin);
            }
        }
    }

    /// Passes length over a slide, to its first leg.
    pub fn slip(&mut self, slide: usize, by: f64) {
        let slide = &mut self.slides[slide];
        slide.slip += by;
        self.legs[slide.leg].length += by;
        self.legs[slide.leg + 1].length -= by;
    }

    /// Sets what each slide holds at the present tensions, by the capstan equation, and returns the greatest change.
    pub fn regrip(&mut self) -> f64 {
        let mut change = 0.0_f64;
        for index in 0..self.slides.len() {
            let first = self.slides[index].leg;
            let [before, after] = [first, first + 1].map(|leg| self.line(&self.legs[leg]));
            // A sling that passes round a body leaves it at another point, and turns at both.
            let across = (after.points[0] - before.points[1]).try_normalize().unwrap_or(after.along);
            let turn = |a: DVec3, b: DVec3| a.cross(b).length().atan2(a.dot(b));
            let slide = &mut self.slides[index];
            slide.grip = slide.friction * (turn(before.along, across) + turn(across, after.along));
            let hold = (slide.grip / 2.0).tanh() * (before.tension + after.tension);
            change = change.max((hold - slide.hold).abs());
            slide.hold = hold;
        }
        change
    }
}
