//! Where all of a crane's drives are.

use super::{Drives, Pose};
use crate::crane::Crane;
use crate::units::{Angle, DVec2, Length};

/// Where all of a crane's drives are. Along a move, each of these changes at its own even rate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Joints {
    /// Where it stands on the site.
    pub at: DVec2,
    /// Its slew, counted on past a full turn.
    pub slew: Angle,
    /// Its radius before the boom bends; on a bridge, how far the trolley is to the left of the middle.
    pub radius: Length,
    /// The length of its boom, or zero.
    pub boom_length: Length,
    /// The height of its loaded hook.
    pub hook_height: Length,
    /// Whether its slew is known.
    pub(crate) bearing: Bearing,
    /// The boom's angle, where the scenario gives that and not the radius.
    pub(crate) boom_angle: Option<Angle>,
    /// Whether the scenario leaves the hook's height open.
    pub(crate) any_height: bool,
}

/// How much is known of a slew. Unless it is known, the checks allow for any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Bearing {
    #[default]
    Known,
    /// None is given and no step changes it, so the crane is shown at its least stable.
    Any,
    /// A lone crane has slewed here from a start that is not given.
    Guessed,
}

impl Joints {
    /// The height of the hook, unless that is left open.
    pub(crate) fn height(&self) -> Option<Length> {
        (!self.any_height).then_some(self.hook_height)
    }

    /// The same with nothing left open: at their slew, their radius and their height.
    pub(crate) fn fixed(&self) -> Self {
        Self { bearing: Bearing::Known, boom_angle: None, any_height: false, ..*self }
    }

    /// Makes them a crane's own pose.
    pub(crate) fn write_into(&self, crane: &mut Crane) {
        let (radius, slew, hook_height) = (Some(self.radius), self.known_slew(), self.height());
        crane.setup_mut().pose = if Drives::of(crane).is_bridge() {
            Pose { trolley: radius, hook_height, ..Pose::default() }
        } else {
            Pose { radius, slew, hook_height, ..Pose::default() }
        };
        crane.setup_mut().at = self.at;
        crane.kind_mut().boom_mut().into_iter().for_each(|boom| boom.length = self.boom_length);
    }

    /// The slew, if it is known.
    pub(crate) fn known_slew(&self) -> Option<Angle> {
        (self.bearing == Bearing::Known).then_some(self.slew)
    }

    /// These, changed by `share` of what it takes to go from one other to another.
    pub(crate) fn advanced(self, from: &Self, to: &Self, share: f64) -> Self {
        Self {
            at: self.at + (to.at - from.at) * share,
            slew: self.slew + (to.slew - from.slew) * share,
            radius: self.radius + (to.radius - from.radius) * share,
            boom_length: self.boom_length + (to.boom_length - from.boom_length) * share,
            hook_height: self.hook_height + (to.hook_height - from.hook_height) * share,
            ..self
        }
    }

    /// Where they are at `share` of the way to another.
    pub(crate) fn towards(self, other: &Self, share: f64) -> Self {
        if share >= 1.0 { *other } else { self.advanced(&self, other, share) }
    }

    /// About how far the hook is from where it is with other joints, m.
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        let arc = self.radius * (other.slew - self.slew).0;
        let parts = [arc, other.radius - self.radius, other.hook_height - self.hook_height];
        (self.at.distance_squared(other.at) + parts.iter().map(|part| part.0 * part.0).sum::<f64>()).sqrt()
    }
}
