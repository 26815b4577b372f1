//! The forces that a rig puts on one of its bodies.

use crate::load::Load;
use crate::results::Case;
use crate::units::{Angle, DVec3, Force};

/// The forces on a hanging body, in its own frame.
pub(crate) struct Hanging<'a> {
    /// With everything as stated. With the body's weight they balance.
    pub pulls: &'a [Pull],
    /// The unit vector of gravity.
    pub down: DVec3,
    /// Further whole sets of pulls, one after another.
    pub extremes: &'a [Pull],
    /// The load's greatest tilt within the tolerances.
    pub load_tilt: Angle,
    /// The factor on the pulls in checks.
    pub factor: f64,
    /// Whether angles are checked at their worst within the tolerances, as forces always are.
    pub angles_vary: bool,
    /// In [`Case::Peak`] only strength and hold are checked: limits on angles and fit are for a rig at rest.
    pub case: Case,
    /// The load, with its centre of gravity in its own frame.
    pub load: Option<(&'a Load, DVec3)>,
}

/// The pull on a body of one leg, or of a part of a sling that lies along the body.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pull {
    /// The place of its point among the body's points.
    pub point: usize,
    /// The force, N.
    pub force: DVec3,
    /// The force, N, when this sling's tension is at its greatest within the tolerances. These do not balance.
    pub worst: DVec3,
    /// The weight, N, that a leg hangs on the body; negative if it lifts.
    pub weight: f64,
    /// The sine of the angle at which a taut leg rises from the body.
    pub rise: f64,
    /// What is at its other end.
    pub towards: Towards,
    /// The load's point at that end, if it goes to the load.
    pub far: DVec3,
    /// How far the bow of its shackle is from the middle of the pin, m, if a shackle is described.
    pub bow: Option<f64>,
}

/// Where a sling goes from a point of a body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Towards {
    /// To another point of the same body.
    #[default]
    Itself,
    Load,
    HookOrDevice,
}

impl Pull {
    /// The greater of two forces, or NaN if either is.
    pub fn greater(one: f64, other: f64) -> f64 {
        if other > one || other.is_nan() { other } else { one }
    }

    /// The sum of those on one point.
    pub fn resultant(pulls: &[Self], point: usize) -> DVec3 {
        pulls.iter().filter(|pull| pull.point == point).map(|pull| pull.force).sum()
    }

    /// Whether it is a taut leg that goes down from the body.
    pub fn hangs(&self) -> bool {
        self.rise < 0.0
    }

    /// The level part of its force, N.
    pub fn sideways(&self) -> f64 {
        (self.force.length_squared() - self.weight * self.weight).max(0.0).sqrt()
    }

    /// Whether the two pull on one shackle: the slings that lift a point share one, and those that hang from it another.
    pub fn shares_shackle(&self, other: &Self) -> bool {
        self.point == other.point && (other.towards == Towards::Itself || (self.weight < 0.0) == (other.weight < 0.0))
    }
}

impl<'a> Hanging<'a> {
    /// Balanced sets of pulls: the nominal one, then the extremes within the tolerances.
    pub fn cases(&self) -> impl Iterator<Item = &'a [Pull]> + Clone + use<'a> {
        std::iter::once(self.pulls).chain(self.extremes.chunks_exact(self.pulls.len().max(1)))
    }

    /// The force on one point in each of those cases.
    pub fn on(&self, point: usize) -> impl Iterator<Item = DVec3> + Clone + use<'a> {
        self.cases().map(move |pulls| Pull::resultant(pulls, point))
    }

    /// The weight of all that hangs from the body, at its greatest within the tolerances.
    pub fn carried(&self) -> Force {
        let each = self.cases().map(|pulls| pulls.iter().map(|pull| Pull::greater(0.0, pull.weight)).sum());
        Force(each.fold(0.0, Pull::greater))
    }

    /// The load, and the point of it that this point of the body holds.
    pub fn held(&self, point: usize) -> Option<(&'a Load, DVec3)> {
        let pull = self.pulls.iter().find(|pull| pull.point == point && pull.towards == Towards::Load)?;
        Some((self.load?.0, pull.far))
    }
}
