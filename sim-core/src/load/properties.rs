//! Mass, centre of gravity and inertia, and how they add.

use crate::units::{DMat3, DVec3, Mass};
use std::iter::Sum;
use std::ops::{Add, Mul};

/// How much a body weighs, and where.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MassProperties {
    /// Its mass.
    pub mass: Mass,
    /// Its centre of gravity in its own frame, m.
    pub cg: DVec3,
    /// Its inertia tensor about its centre of gravity, in its own axes, kg m².
    pub(crate) inertia: DMat3,
}

impl MassProperties {
    /// A mass with no extent.
    #[inline]
    pub(crate) fn point(mass: Mass, cg: DVec3) -> Self {
        Self { mass, cg, inertia: DMat3::ZERO }
    }

    /// An even block whose edges lie along the axes.
    #[inline]
    pub(crate) fn block(mass: Mass, centre: DVec3, size: DVec3) -> Self {
        let spread = size * size * (mass.0 * (1.0 / 12.0));
        Self { mass, cg: centre, inertia: DMat3::from_diagonal(spread.element_sum() - spread) }
    }

    /// An even, thin rod.
    pub(crate) fn rod(mass: Mass, from: DVec3, to: DVec3) -> Self {
        Self { mass, cg: from.midpoint(to), inertia: across(to - from) * (mass.0 / 12.0) }
    }

    /// A body of revolution, with the moments of inertia about its axis and about a diameter.
    pub(super) fn round(mass: Mass, cg: DVec3, axis: DVec3, [axial, transverse]: [f64; 2]) -> Self {
        Self { mass, cg, inertia: DMat3::IDENTITY * axial + across(axis.normalize_or(DVec3::X)) * (transverse - axial) }
    }
}

/// The inertia of a unit mass at `arm`.
fn across(arm: DVec3) -> DMat3 {
    DMat3::IDENTITY * arm.length_squared() - DMat3::from_cols(arm * arm.x, arm * arm.y, arm * arm.z)
}

impl Default for MassProperties {
    fn default() -> Self {
        Self::point(Mass::ZERO, DVec3::ZERO)
    }
}

/// Two bodies joined, by the parallel-axis theorem. A negative mass is a hole.
impl Add for MassProperties {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let mass = self.mass + other.mass;
        let share = if mass == Mass::ZERO { 0.0 } else { other.mass / mass };
        let apart = across(other.cg - self.cg) * (self.mass.0 * share);
        Self { mass, cg: self.cg.lerp(other.cg, share), inertia: self.inertia + other.inertia + apart }
    }
}

/// The same body in a material this many times as dense.
impl Mul<f64> for MassProperties {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { mass: self.mass * factor, inertia: self.inertia * factor, ..self }
    }
}

impl Sum for MassProperties {
    fn sum<I: Iterator<Item = Self>>(bodies: I) -> Self {
        bodies.reduce(Add::add).unwrap_or_default()
    }
}
