//! People who steady the load with tag lines, and turn it.

use super::timeline::{TURNING, TURNING_RAMP};
use super::world::Body;
use crate::simulation::TICK;
use crate::units::DVec3;

/// A tag line, ready for use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag {
    pub from: DVec3,
    /// From the load's centre of gravity, in its axes.
    pub offset: DVec3,
    pub pull: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Hands {
    pub tags: Vec<Tag>,
    /// The heading that the load is to have, and that which it has, both counted on past a full turn.
    wanted: f64,
    heading: f64,
    rate: f64,
    /// Until they first turn it, they leave it free.
    holding: bool,
    pub lever: f64,
}

impl Hands {
    pub fn new(tags: Vec<Tag>, heading: f64) -> Self {
        Self { tags, wanted: heading, heading, ..Self::default() }
    }

    /// The heading that the lever asks for in the next tick.
    pub fn driven(&self) -> f64 {
        let change = TURNING / TURNING_RAMP * TICK.0;
        self.wanted + (self.rate + (self.lever * TURNING - self.rate).clamp(-change, change)) * TICK.0
    }

    /// Puts their forces on the load for a tick, in which it is to come to the heading `wanted`.
    pub fn work(&mut self, wanted: f64, load: &mut Body) {
        let rate = (wanted - self.wanted) / TICK.0;
        let rate = if rate.abs() < 1e-9 { 0.0 } else { rate };
        if !self.holding && rate != 0.0 {
            (self.holding, self.heading) = (true, self.wanted);
        }
        self.heading += load.spin.z * TICK.0;
        if self.holding && load.turns {
            // They close on the heading without overshoot, in a few seconds.
            let quickening =
                (rate - self.rate) / TICK.0 + 2.0 * (rate - load.spin.z) + (wanted - self.heading).clamp(-0.3, 0.3);
            load.twist.z += quickening / load.spin_from(DVec3::Z).z;
        }
        (self.wanted, self.rate) = (wanted, rate);
        for tag in &self.tags {
            let arm = load.axes * tag.offset;
            let out = (load.at + arm - tag.from).normalize_or_zero();
            // They never pull so hard that the load comes back at them within the tick.
            let most = load.velocity_at(arm).dot(out).max(0.0)
                / (load.mobility(arm, out) * TICK.0 * 2.0 * self.tags.len() as f64);
            let force = out * -tag.pull.min(most);
            load.push += force;
            load.twist += arm.cross(force);
        }
    }
}
