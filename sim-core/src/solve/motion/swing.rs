//! The period and the size of the swing that is left when the drives have stopped.

use super::record::Peak;
use crate::simulation::TICK;
use crate::units::DVec2;

/// Times the turning points of a free swing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FreeSwing {
    /// How long it has been free.
    pub lasted: f64,
    /// The greatest angle, and the greatest distance, from the plumb.
    pub angle: Peak,
    pub sway: Peak,
    last: Option<DVec2>,
    /// The way that it first moved, and its last speed that way.
    way: Option<DVec2>,
    speed: f64,
    /// The turning points so far: their number, the first, the latest, and the latest that ends a whole period.
    turns: u32,
    first: f64,
    latest: (f64, f64),
    whole: f64,
}

impl FreeSwing {
    /// Takes in one tick. `period` is that of a simple pendulum, by which shudders are told from swings.
    pub fn see(&mut self, sway: DVec2, angle: f64, time: f64, period: f64) {
        self.lasted += TICK.0;
        self.angle.see(angle, time);
        self.sway.see(sway.length(), time);
        let Some(last) = self.last.replace(sway) else { return };
        let velocity = (sway - last) / TICK.0;
        self.way = self.way.or((velocity.length() > 1e-3).then(|| velocity.normalize()));
        let Some(way) = self.way else { return };
        let (before, now) = (std::mem::replace(&mut self.speed, way.dot(velocity)), way.dot(velocity));
        let is_swing =
            self.turns == 0 || (time - self.latest.0 > period / 4.0 && (way.dot(sway) - self.latest.1).abs() > 1e-3);
        if before * now < 0.0 && is_swing {
            let turned = time - TICK.0 * now / (now - before);
            (self.turns, self.latest) = (self.turns + 1, (turned, way.dot(sway)));
            match self.turns {
                1 => self.first = turned,
                odd if odd % 2 == 1 => self.whole = turned,
                _ => {}
            }
        }
    }

    /// The mean of the whole periods so far.
    pub fn period(&self) -> Option<f64> {
        (self.turns >= 3).then(|| (self.whole - self.first) / f64::from((self.turns - 1) / 2))
    }
}
