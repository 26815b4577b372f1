//! A range of slews.

use crate::input::{Address, Input, Shape, Value};
use crate::units::{Angle, DVec2};
use std::f64::consts::TAU;

/// The slews anticlockwise from one angle to another, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sector(pub [Angle; 2]);

/// The slew that a unit vector points at, from 0 up to a full turn.
pub(crate) fn bearing(turn: DVec2) -> Angle {
    let angle = turn.to_angle().rem_euclid(TAU);
    Angle(if TAU - angle < 1e-6 { 0.0 } else { angle })
}

impl Sector {
    /// The full circle.
    pub const FULL: Self = Self([Angle(0.0), Angle(TAU)]);
    const ROUNDING: f64 = 1e-9;

    /// Its ends in radians, the second at most a turn beyond the first.
    pub fn ends(self) -> [f64; 2] {
        let [Angle(from), Angle(to)] = self.0;
        let span = if to - from >= TAU - Self::ROUNDING { TAU } else { (to - from).rem_euclid(TAU) };
        // Whole turns would only take digits from a search between the ends.
        [from % TAU, from % TAU + span]
    }

    /// Whether a slew is within it.
    pub(crate) fn contains(self, slew: Angle) -> bool {
        let [from, to] = self.ends();
        (slew.0 - from + Self::ROUNDING).rem_euclid(TAU) <= to - from + 2.0 * Self::ROUNDING
    }

    /// The unit vector within it that is nearest to the unit vector `turn`.
    pub(crate) fn nearest(self, turn: DVec2) -> DVec2 {
        if self == Self::FULL || self.contains(Angle(turn.to_angle())) {
            return turn;
        }
        let [from, to] = self.ends().map(DVec2::from_angle);
        if from.dot(turn) >= to.dot(turn) { from } else { to }
    }
}

impl Input for Sector {
    fn shape() -> Shape {
        <[Angle; 2]>::shape()
    }
    fn from_value(value: &Value) -> Option<Self> {
        Input::from_value(value).map(Self)
    }
    fn locate(&self, path: &[&str], address: &mut Address) -> bool {
        self.0.locate(path, address)
    }
    fn set(&mut self, address: &[usize], number: f64) {
        self.0.set(address, number);
    }
}
