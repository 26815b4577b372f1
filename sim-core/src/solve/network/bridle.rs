//! The commonest rig, solved some twenty times faster than a general one: one body on a few legs from one hook.
//!
//! Seen from the body, the only unknown is where the hook is. Its centre of gravity hangs plumb below, so the energy
//! is that of the legs less the weight times the distance from there to the hook. Whatever does not come to a plain,
//! stable and nearly upright rest is left to the general solver.

use super::{Anchor, Network};
use crate::Frame;
use crate::units::{DQuat, DVec3};

pub(crate) const MOST_LEGS: usize = 8;

/// In the body's axes, from its centre of gravity.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bridle {
    count: usize,
    points: [DVec3; MOST_LEGS],
    /// The weight of the body and of the lower halves of the legs.
    weight: f64,
    /// Where that weight acts.
    centre: DVec3,
    /// The body's own part of it.
    share: f64,
    size: f64,
    /// A step of the hook misjudges tensions by at most its square times this.
    curvature: f64,
    pub legs: Legs,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Legs {
    pub lengths: [f64; MOST_LEGS],
    pub stiffness: [f64; MOST_LEGS],
}

/// A bridle at rest, or a guess at that.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rest {
    hook: DVec3,
    /// One bit for each leg that is taut.
    taut: u32,
    pub tensions: [f64; MOST_LEGS],
    /// The direction of the sky.
    pub up: DVec3,
}

/// The stiffness that the hook meets, or its inverse: xx, yy, zz and xy, yz, zx.
#[derive(Clone, Copy)]
struct Symmetric(DVec3, DVec3);

/// The legs and the plumb line with the hook at one place.
struct Geometry {
    along: [DVec3; MOST_LEGS],
    stretch: [f64; MOST_LEGS],
    /// Stiffness against stretch, less what `sway` already counts.
    axial: [f64; MOST_LEGS],
    up: DVec3,
    /// Weight over the distance from the hook to where it acts.
    plumb: f64,
    /// The stiffness that comes from forces turning.
    sway: Symmetric,
}

impl Symmetric {
    #[inline(always)]
    fn plus(self, along: DVec3, stiffness: f64) -> Self {
        let scaled = along * stiffness;
        Self(self.0 + scaled * along, self.1 + scaled * DVec3::new(along.y, along.z, along.x))
    }

    #[inline(always)]
    fn times(self, v: DVec3) -> DVec3 {
        let Self(d, o) = self;
        d * v + o * DVec3::new(v.y, v.z, v.x) + DVec3::new(o.z * v.z, o.x * v.x, o.y * v.y)
    }

    /// Its adjugate and the reciprocal of its determinant, if it is positive definite.
    #[inline(always)]
    fn inverse(self) -> Option<(Self, f64)> {
        let Self(d, o) = self;
        let minors = DVec3::new(d.y * d.z - o.y * o.y, d.x * d.z - o.z * o.z, d.x * d.y - o.x * o.x);
        let mixed = DVec3::new(o.y * o.z - o.x * d.z, o.x * o.z - o.y * d.x, o.x * o.y - o.z * d.y);
        let determinant = d.x * minors.x + o.x * mixed.x + o.z * mixed.z;
        ((d.x > 0.0) & (minors.z > 0.0) & (determinant > 0.0)).then(|| (Self(minors, mixed), determinant.recip()))
    }
}

impl Bridle {
    /// The network as a bridle, if it is one.
    pub fn of(network: &Network) -> Option<Self> {
        let ([body], count @ ..=MOST_LEGS, []) = (&network.bodies[..], network.legs.len(), &network.slides[..]) else {
            return None;
        };
        let mut bridle = Self { count, weight: body.weight, size: network.size(), ..Self::default() };
        let mut stiffest = 0.0_f64;
        for (index, leg) in network.legs.iter().enumerate() {
            let ([Anchor::Fixed(DVec3::ZERO), Anchor::On(_, point)]
            | [Anchor::On(_, point), Anchor::Fixed(DVec3::ZERO)]) = leg.ends
            else {
                return None;
            };
            (bridle.points[index], bridle.legs.stiffness[index], bridle.legs.lengths[index]) =
                (point, leg.stiffness, leg.length);
            bridle.weight += leg.weight / 2.0;
            bridle.centre += point * (leg.weight / 2.0);
            stiffest = stiffest.max(leg.stiffness);
        }
        let relative = stiffest * bridle.size / bridle.weight;
        (bridle.centre, bridle.share) = (bridle.centre / bridle.weight, body.weight / bridle.weight);
        bridle.curvature = relative.max(100.0) * bridle.weight / (bridle.size * bridle.size);
        (relative < 1e6).then_some(bridle)
    }

    /// Hangs it from a start with the hook over the middle of its points.
    pub fn hang(&self) -> Option<Rest> {
        let (points, each) = (&self.points[..self.count], (self.count as f64).recip());
        let middle = points.iter().sum::<DVec3>() * each;
        let heights = points.iter().zip(self.legs.lengths).map(|(point, length)| {
            point.z
                + (length * length - (*point - middle).truncate().length_squared()).max(0.01 * length * length).sqrt()
        });
        let hook = middle.with_z(heights.sum::<f64>() * each);
        let start = Rest { hook, taut: (1 << self.count) - 1, tensions: [self.weight * each; MOST_LEGS], up: DVec3::Z };
        self.rehang(&self.legs, DVec3::ZERO, &start, 1e-11 * self.weight)
    }

    /// Hangs it with other legs and its centre of gravity moved by `shift`. Tensions are right within `error`.
    #[inline]
    pub fn rehang(&self, legs: &Legs, shift: DVec3, start: &Rest, error: f64) -> Option<Rest> {
        // A known count lets the compiler unroll the commonest case.
        match self.count {
            4 => self.newton(4, legs, shift, *start, error),
            count => self.newton(count.min(MOST_LEGS), legs, shift, *start, error),
        }
    }

    #[inline(always)]
    fn newton(&self, count: usize, legs: &Legs, shift: DVec3, mut rest: Rest, error: f64) -> Option<Rest> {
        let centre = self.centre + shift * self.share;
        for _ in 0..12 {
            let geometry = self.geometry(count, legs, centre, &rest);
            let step = self.step(count, legs, &geometry, &mut rest)?;
            rest.hook += step;
            let moved = step.length_squared();
            if moved * self.curvature <= error {
                rest.up = (rest.hook - centre).normalize();
                return (rest.up.z > 0.9).then_some(rest);
            } else if moved > 0.25 * self.size * self.size {
                break;
            }
        }
        None
    }

    /// Sway is taken from the tensions that the last step foresaw, which stiff legs disturb far less than the true ones.
    #[inline(always)]
    fn geometry(&self, count: usize, legs: &Legs, centre: DVec3, rest: &Rest) -> Geometry {
        let (mut along, mut stretch, mut axial) = ([DVec3::ZERO; MOST_LEGS], [0.0; MOST_LEGS], [0.0; MOST_LEGS]);
        let mut turning = 0.0;
        for leg in 0..count {
            let span = rest.hook - self.points[leg];
            let length = span.length();
            let reciprocal = length.recip();
            (along[leg], stretch[leg]) = (span * reciprocal, length - legs.lengths[leg]);
            axial[leg] = legs.stiffness[leg] - rest.tensions[leg] * reciprocal;
            turning += rest.tensions[leg] * reciprocal;
        }
        let reciprocal = (rest.hook - centre).length_recip();
        let (up, plumb) = ((rest.hook - centre) * reciprocal, self.weight * reciprocal);
        let sway = Symmetric(DVec3::splat(turning - plumb), DVec3::ZERO).plus(up, plumb);
        Geometry { along, stretch, axial, up, plumb, sway }
    }

    /// The stiffness that the hook meets with these legs taut, and the force on it that is not balanced.
    #[inline(always)]
    fn assemble(&self, count: usize, legs: &Legs, geometry: &Geometry, taut: u32) -> (Symmetric, DVec3) {
        let (mut stiffness, mut force) = (geometry.sway, geometry.up * self.weight);
        for leg in 0..count {
            if taut >> leg & 1 == 1 {
                stiffness = stiffness.plus(geometry.along[leg], geometry.axial[leg]);
                force -= geometry.along[leg] * (legs.stiffness[leg] * geometry.stretch[leg]);
            }
        }
        (stiffness, force)
    }

    /// A Newton step. Legs are let go or taken up one at a time, until none pushes and no slack one is stretched.
    #[inline(always)]
    fn step(&self, count: usize, legs: &Legs, geometry: &Geometry, rest: &mut Rest) -> Option<DVec3> {
        let mut changed = usize::MAX;
        for _ in 0..3 * count {
            let (stiffness, force) = self.assemble(count, legs, geometry, rest.taut);
            let Some((adjugate, scale)) = stiffness.inverse() else {
                // It would rock on the taut legs, until it meets another.
                let slack = (0..count).filter(|&leg| rest.taut >> leg & 1 == 0 && leg != changed);
                changed = slack.max_by(|&a, &b| geometry.stretch[a].total_cmp(&geometry.stretch[b]))?;
                rest.taut |= 1 << changed;
                continue;
            };
            let step = adjugate.times(force) * scale;
            let mut wrongest = (1e-11 * self.weight, usize::MAX);
            for leg in 0..count {
                let tension = legs.stiffness[leg] * (geometry.stretch[leg] + geometry.along[leg].dot(step));
                let wrong = if rest.taut >> leg & 1 == 1 { -tension } else { tension };
                if wrong > wrongest.0 {
                    wrongest = (wrong, leg);
                }
                rest.tensions[leg] = if tension > 0.0 { tension } else { 0.0 };
            }
            changed = wrongest.1;
            if changed == usize::MAX {
                return Some(step);
            }
            rest.taut ^= 1 << changed;
        }
        None
    }

    /// The sine of the angle at which a leg rises to the hook.
    pub fn rise(&self, leg: usize, rest: &Rest) -> f64 {
        (rest.hook - self.points[leg]).normalize_or_zero().dot(rest.up)
    }

    /// The change of one leg's tension for a metre more of each leg, then for a metre's shift of the centre of gravity.
    pub fn rates(&self, leg: usize, shift: DVec3, rest: &Rest, rates: &mut [f64]) {
        let count = self.count.min(MOST_LEGS);
        let geometry = self.geometry(count, &self.legs, self.centre + shift * self.share, rest);
        let stiffness = |leg: usize| if rest.taut >> leg & 1 == 1 { self.legs.stiffness[leg] } else { 0.0 };
        let inverse = self.assemble(count, &self.legs, &geometry, rest.taut).0.inverse();
        let give = inverse.map_or(DVec3::ZERO, |(adjugate, scale)| adjugate.times(geometry.along[leg]) * scale);
        for (other, rate) in rates[..count].iter_mut().enumerate() {
            let own = if other == leg { 1.0 } else { 0.0 };
            *rate = stiffness(leg) * (give.dot(geometry.along[other]) * stiffness(other) - own);
        }
        let sideways = give.reject_from_normalized(geometry.up) * (-stiffness(leg) * geometry.plumb * self.share);
        rates[count..].copy_from_slice(&sideways.to_array());
    }
}

impl Rest {
    /// The body's frame under a hook at the origin, with its centre of gravity moved by `shift`.
    pub fn frame(&self, shift: DVec3) -> Frame {
        let rotation = DQuat::from_xyzw(self.up.y, -self.up.x, 0.0, 1.0 + self.up.z).normalize();
        Frame { origin: rotation * (shift - self.hook), rotation }
    }
}
