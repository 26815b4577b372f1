//! The wind in time.

use crate::simulation::TICK;
use crate::units::{DVec2, DVec3, Speed};
use crate::wind::pressure;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::f64::consts::PI;

/// The ticks between one draw of the gusts and the next: 3 s, the time over which a gust is measured.
const GUST: u64 = 150;

/// A single gust on top of the wind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blast {
    pub velocity: DVec2,
    pub begins: f64,
    pub lasts: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Air {
    /// The speed of the gusts, and the unit vector that they blow along.
    pub speed: f64,
    pub way: DVec2,
    /// The share by which the speed may drop.
    pub lulls: f64,
    /// The time over which it rises at first.
    pub rise: f64,
    /// The load's area times its drag coefficient.
    pub area: f64,
    /// The speed that the wind of the latest tick would have, had it no need to rise.
    pub risen: f64,
    pub blasts: Vec<Blast>,
    random: Pcg32,
    /// The drop and the veer at the last draw and at the next, each from 0 to 1.
    draws: [DVec2; 2],
}

impl Air {
    pub fn still(way: DVec2, area: f64, seed: u32) -> Self {
        let (random, draws) = (Pcg32::seed_from_u64(seed.into()), [DVec2::splat(0.5); 2]);
        Self { speed: 0.0, way, lulls: 0.0, rise: 0.0, area, risen: 0.0, blasts: Vec::new(), random, draws }
    }

    /// The wind in the tick with this number; `None` while there is no air to reckon with. Call it for each in turn.
    pub fn blow(&mut self, tick: u64) -> Option<DVec3> {
        let time = tick as f64 * TICK.0;
        self.blasts.retain(|blast| time < blast.begins + blast.lasts);
        if self.speed == 0.0 && self.blasts.is_empty() {
            self.risen = 0.0;
            return None;
        }
        if tick.is_multiple_of(GUST) {
            let mut draw = || f64::from(self.random.next_u32()) / f64::from(u32::MAX);
            self.draws = [self.draws[1], DVec2::new(draw(), draw())];
        }
        let share = (tick % GUST) as f64 / GUST as f64;
        let drawn = self.draws[0].lerp(self.draws[1], share * share * (3.0 - 2.0 * share));
        // A force that grows evenly over one period of the swing starts none.
        let risen = if time < self.rise { (time / self.rise).sqrt() } else { 1.0 };
        let way = (self.way + self.way.perp() * (self.lulls * (drawn.y - 0.5))).normalize();
        let blasts =
            self.blasts.iter().map(|blast| blast.velocity * (PI * (time - blast.begins) / blast.lasts).sin().powi(2));
        let (steady, blasts) = (way * (self.speed * (1.0 - self.lulls * drawn.x)), blasts.sum::<DVec2>());
        self.risen = (steady + blasts).length().max((steady * risen + blasts).length());
        Some((steady * risen + blasts).extend(0.0))
    }

    /// The force on the load of air that passes it at this velocity.
    pub fn drag(&self, passing: DVec3) -> DVec3 {
        passing.normalize_or_zero() * (pressure(Speed(passing.length())).0 * self.area)
    }
}
