//! How a rigid carrier shares its load among equally stiff supports that cannot pull.
//!
//! The carrier sinks in a plane, `u · (1, x, y)`. Whatever is pressed down pushes back in proportion, and whatever is
//! lifted does not. The plane that balances the load is the least of a convex energy, so there is only one answer.

use super::Tracks;
use crate::units::{DMat3, DVec2, DVec3};

fn row(point: DVec2) -> DVec3 {
    DVec3::new(1.0, point.x, point.y)
}

fn outer(a: DVec3) -> DMat3 {
    DMat3::from_cols(a * a.x, a * a.y, a * a.z)
}

/// Newton's method for the plane. `contact` gives the stiffness of what a plane presses on.
fn sink(load: DVec3, contact: impl Fn(DVec3) -> DMat3) -> Option<DVec3> {
    let whole = contact(DVec3::X);
    let energy = |plane: DVec3| plane.dot(0.5 * (contact(plane) * plane) - load);
    let mut plane = whole.inverse() * load;
    for _ in 0..200 {
        let stiffness = contact(plane);
        let unbalanced = load - stiffness * plane;
        if unbalanced.length() <= 1e-9 * load.length() {
            return Some(plane);
        }
        // A trace of the whole bed keeps the step finite while fewer than three supports bear.
        let soft = if stiffness.determinant() > 1e-13 * whole.determinant() { 0.0 } else { 1e-9 };
        let mut step = (stiffness + whole * soft).inverse() * unbalanced;
        let start = energy(plane);
        while energy(plane + step) > start + 1e-11 * start.abs() && step.length() > 1e-15 * plane.length() {
            step /= 2.0;
        }
        plane += step;
    }
    None
}

/// Separate supports, such as outriggers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Points {
    at: Vec<DVec2>,
    /// Each support's reaction per unit of load and of each moment, while all bear.
    influence: Vec<DVec3>,
    /// With four supports, the one set of reactions that balances itself: one diagonal against the other.
    twist: Option<[f64; 4]>,
}

impl Points {
    /// The points must not be in one line.
    pub fn set(&mut self, points: impl Iterator<Item = DVec2>) {
        self.at.clear();
        self.at.extend(points);
        let inverse = self.at.iter().map(|point| outer(row(*point))).sum::<DMat3>().inverse();
        self.influence.clear();
        self.influence.extend(self.at.iter().map(|point| inverse * row(*point)));
        self.twist = <[DVec2; 4]>::try_from(self.at.as_slice()).ok().map(|[a, b, c, d]| {
            let area = |p: DVec2, q: DVec2, r: DVec2| (q - p).perp_dot(r - p);
            [area(b, c, d), -area(a, c, d), area(a, b, d), -area(a, b, c)]
        });
    }

    /// The reactions if every support can pull as well as push.
    #[inline]
    pub fn anchored(&self, load: DVec3, reactions: &mut [f64]) {
        reactions.iter_mut().zip(&self.influence).for_each(|(reaction, influence)| *reaction = influence.dot(load));
    }

    /// The reactions to `load`, a vertical load and its first moments, whose resultant is inside the outline.
    #[inline]
    pub fn resting(&self, load: DVec3, reactions: &mut [f64]) {
        self.anchored(load, reactions);
        if reactions.iter().any(|reaction| *reaction < 0.0) {
            self.lift_off(load, reactions);
        }
    }

    /// Gives the directions, from `load`, of the points on a circle of moments where one support's reaction may peak.
    ///
    /// It holds for up to four resting supports.
    pub fn each_turning_point(&self, index: usize, load: DVec3, radius: f64, mut each: impl FnMut(DVec2)) {
        let slope = |plane: DVec3| DVec2::new(plane.y, plane.z);
        let own = self.influence[index];
        each(slope(own).normalize_or(DVec2::X));
        let Some(twist) = self.twist else { return };
        for (other, share) in self.influence.iter().zip(twist) {
            // The other support lifts where the circle crosses its line of no load.
            let (way, cosine) = (slope(*other).normalize(), -other.dot(load) / (slope(*other).length() * radius));
            if cosine > -1.0 && share.abs() > 1e-12 {
                slope(own - *other * (twist[index] / share)).try_normalize().into_iter().for_each(&mut each);
                let (cosine, sine) = (cosine.min(1.0), (1.0 - cosine * cosine).max(0.0).sqrt());
                [sine, -sine].into_iter().for_each(|sine| each(way.rotate(DVec2::new(cosine, sine))));
            }
        }
    }

    fn lift_off(&self, load: DVec3, reactions: &mut [f64]) {
        if let Some(twist) = self.twist {
            // The least twist that leaves no support pulling is what the elastic supports settle to.
            let needed = reactions.iter().zip(twist).filter(|(r, t)| **r < 0.0 && t.abs() > 1e-12).map(|(r, t)| -r / t);
            let amount = needed.fold(0.0, |most: f64, own| if own.abs() > most.abs() { own } else { most });
            for (reaction, twist) in reactions.iter_mut().zip(twist) {
                let twisted = *reaction + amount * twist;
                *reaction = if twisted > 1e-12 * load.x { twisted } else { 0.0 };
            }
            return;
        }
        let rows = || self.at.iter().map(|point| row(*point));
        let plane = sink(load, |plane| rows().filter(|row| row.dot(plane) > 0.0).map(outer).sum());
        for (reaction, row) in reactions.iter_mut().zip(rows()) {
            *reaction = plane.map_or(f64::NAN, |plane| plane.dot(row).max(0.0));
        }
    }
}

/// How one track bears, with loads per metre of its length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bearing {
    pub front: f64,
    pub rear: f64,
    pub length: f64,
}

impl Bearing {
    pub fn peak(&self) -> f64 {
        self.front.max(self.rear)
    }

    pub fn total(&self) -> f64 {
        (self.front + self.rear) / 2.0 * self.length
    }
}

/// Two tracks, each bearing along its centre line.
impl Tracks {
    /// The stretch of the track at `y` that a plane presses on.
    fn pressed(&self, plane: DVec3, y: f64) -> [f64; 2] {
        let (half, middle) = (self.length.0 / 2.0, plane.x + plane.z * y);
        let zero = (-middle / plane.y).clamp(-half, half);
        match plane.y {
            slope if slope > 0.0 => [zero, half],
            slope if slope < 0.0 => [-half, zero],
            _ if middle > 0.0 => [-half, half],
            _ => [0.0, 0.0],
        }
    }

    /// The left and the right track under `load`, whose resultant is inside the outline.
    pub(super) fn resting(&self, load: DVec3) -> Option<[Bearing; 2]> {
        let sides = [self.gauge.0 / 2.0, -self.gauge.0 / 2.0];
        let stiffness = |plane: DVec3, y: f64| {
            let [from, to] = self.pressed(plane, y);
            let (length, middle) = (to - from, DVec2::new((from + to) / 2.0, y));
            (outer(row(middle)) + outer(DVec3::Y) * (length * length / 12.0)) * length
        };
        let plane = sink(load, |plane| stiffness(plane, sides[0]) + stiffness(plane, sides[1]))?;
        Some(sides.map(|y| {
            let [from, to] = self.pressed(plane, y);
            let at = |x: f64| plane.dot(row(DVec2::new(x, y))).max(0.0);
            Bearing { front: at(to), rear: at(from), length: to - from }
        }))
    }
}
