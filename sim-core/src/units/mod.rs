//! Quantities. Each is an `f64` in SI units with a type of its own; points and vectors are [`DVec3`] in SI units.

mod display;
mod quantity;

pub use display::{DisplayUnit, Units, significant};
pub use glam::{DMat3, DQuat, DVec2, DVec3};
pub use quantity::*;

/// Standard gravity, m/s².
pub const G: f64 = 9.80665;
/// The international pound, kg.
pub const POUND: f64 = 0.453_592_37;
/// The pound-force, N.
pub const POUND_FORCE: f64 = POUND * G;
/// The inch, m.
pub const INCH: f64 = 0.0254;
/// The foot, m.
pub const FOOT: f64 = 0.3048;
/// The pound-force per square inch, Pa.
pub const PSI: f64 = POUND_FORCE / (INCH * INCH);

/// A number with a [`Dimension`] that is known from its type.
pub trait Quantity: Copy {
    /// What it measures.
    const DIMENSION: Dimension;
    /// Its size in SI units, angles in radians.
    fn si(self) -> f64;
}

impl Quantity for f64 {
    const DIMENSION: Dimension = Dimension::Number;

    #[inline]
    fn si(self) -> f64 {
        self
    }
}

impl Quantity for u32 {
    const DIMENSION: Dimension = Dimension::Number;
    fn si(self) -> f64 {
        self.into()
    }
}

/// A quantity that may have no value, such as the reactions of a crane that tips. `None` is carried as NaN.
impl<Q: Quantity> Quantity for Option<Q> {
    const DIMENSION: Dimension = Q::DIMENSION;
    fn si(self) -> f64 {
        self.map_or(f64::NAN, Q::si)
    }
}

/// A quantity of any dimension, as results hold them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    /// Its size in SI units, angles in radians.
    pub si: f64,
    /// What it measures.
    pub dimension: Dimension,
}

impl<Q: Quantity> From<Q> for Figure {
    #[inline]
    fn from(quantity: Q) -> Self {
        Self { si: quantity.si(), dimension: Q::DIMENSION }
    }
}
