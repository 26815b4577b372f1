//! Elastic, preloaded ropes that can only pull, holding a point that is free to move in a plane.

use crate::units::{DVec2, DVec3};
use arrayvec::ArrayVec;

pub(super) const MOST: usize = 24;

/// One rope, seen from the point that it holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stay {
    /// The part in the plane of its unit vector towards its anchor.
    pub towards: DVec2,
    /// N/m.
    pub stiffness: f64,
    /// Its tension before the point moves, N.
    pub preload: f64,
}

impl Stay {
    /// Negative where it is slack.
    fn strain(&self, drift: DVec2) -> f64 {
        self.preload - self.stiffness * self.towards.dot(drift)
    }

    pub fn tension(&self, drift: DVec2) -> f64 {
        self.strain(drift).max(0.0)
    }
}

/// Whether they hold the point against a force in every direction: each has others on both sides of its line.
pub(super) fn surround(stays: &[Stay]) -> bool {
    let beside = |stay: &Stay, side: f64| stays.iter().any(|other| side * stay.towards.perp_dot(other.towards) > 1e-6);
    let mut pulling = stays.iter().filter(|stay| stay.towards.length() > 1e-3).peekable();
    pulling.peek().is_some() && pulling.all(|stay| beside(stay, 1.0) && beside(stay, -1.0))
}

/// How far the point moves under `force`, m. The energy is convex, so Newton's method with exact steps finds its least.
pub(super) fn settle(stays: &[Stay], force: DVec2, start: DVec2) -> Option<DVec2> {
    let unbalanced = |drift| stays.iter().fold(force, |sum, stay| sum + stay.towards * stay.tension(drift));
    let scale = force.length() + stays.iter().map(|stay| stay.preload).sum::<f64>();
    let mut drift = start;
    for _ in 0..50 {
        let residual = unbalanced(drift);
        if residual.length() <= 1e-10 * scale {
            return Some(drift);
        }
        // Slack ropes keep a trace of stiffness, so that there is always a direction to go in.
        let stiffness = stays.iter().fold(DVec3::ZERO, |sum, stay @ &Stay { towards: DVec2 { x, y }, .. }| {
            sum + DVec3::new(x * x, x * y, y * y) * stay.stiffness * if stay.strain(drift) >= 0.0 { 1.0 } else { 1e-11 }
        });
        let [xx, xy, yy] = stiffness.to_array();
        let step =
            DVec2::new(yy * residual.x - xy * residual.y, xx * residual.y - xy * residual.x) / (xx * yy - xy * xy);
        // A whole step is exact unless a rope goes slack or taut on the way.
        if unbalanced(drift + step).length() <= 1e-10 * scale {
            return Some(drift + step);
        }
        drift += step * exact_step(stays, drift, step, |length| unbalanced(drift + step * length).dot(step))?;
    }
    None
}

/// The root of `push`, which falls along the step in straight pieces that meet where a rope goes slack or taut.
fn exact_step(stays: &[Stay], drift: DVec2, step: DVec2, push: impl Fn(f64) -> f64) -> Option<f64> {
    let kinks = stays.iter().map(|stay| stay.strain(drift) / (stay.stiffness * stay.towards.dot(step)));
    let mut ends: ArrayVec<f64, { MOST + 1 }> = kinks.filter(|length| *length > 0.0 && length.is_finite()).collect();
    ends.sort_unstable_by(f64::total_cmp);
    ends.push(2.0 * ends.last().copied().unwrap_or(0.0) + 1.0);
    let mut before = (0.0, push(0.0));
    for (index, &end) in ends.iter().enumerate() {
        let here = push(end);
        if here <= 0.0 || index + 1 == ends.len() {
            return (here < before.1).then(|| before.0 + (end - before.0) * before.1 / (before.1 - here));
        }
        before = (end, here);
    }
    None
}
