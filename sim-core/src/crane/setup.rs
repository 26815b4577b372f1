//! The keys that every kind of crane has.

use super::Barge;
use crate::Frame;
use crate::chart::Chart;
use crate::geometry::Sector;
use crate::ground::{Pad, Slope};
use crate::hoist::Hoist;
use crate::input::{Input, Named};
use crate::results::{Along, Page, Working};
use crate::units::{
    Acceleration, Angle, AngularAcceleration, AngularSpeed, DVec2, DVec3, Force, Length, Mass, Moment, Speed,
};

/// How a crane is placed, rated and posed.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Setup {
    /// Its make and model, or any other name.
    pub name: Option<String>,
    /// Its figures are typical ones and describe no real machine. Results say so.
    pub generic: bool,
    /// Where its slew axis, or the middle of its bridge, stands on the site.
    #[input(default)]
    pub at: DVec2,
    /// The direction of its carrier's front, anticlockwise from the site's x axis.
    #[input(default)]
    pub heading: Angle,
    /// The maker's load chart, or a list of them for different set-ups.
    #[input(one_or_many, most = 200)]
    pub chart: Vec<Chart>,
    /// The most that it may lift at any radius, as a gross load.
    #[input(positive)]
    pub(crate) capacity: Option<Mass>,
    /// The most that the gross load times the radius may be.
    #[input(positive)]
    pub(crate) max_moment: Option<Moment>,
    /// What else counts as load, by name: a stowed jib, a second ball, rigging that is not modelled.
    #[input(most = 100)]
    pub deductions: Named<Mass>,
    /// The wind speed up to which its chart holds.
    #[input(positive)]
    pub(crate) wind_limit: Option<Speed>,
    /// How far out of level its chart holds. Generic default: 1 %.
    #[input(min = 0.0, max = 0.5)]
    pub(crate) max_slope: Option<Slope>,
    /// How far off plumb its hoist line may be pulled where cranes share a load. Generic default: 1°.
    #[input(min = 0.0, max = 1.0)]
    pub(crate) max_off_plumb: Option<Angle>,
    /// The greatest force across its boom's plane that its tip may take in motion.
    #[input(positive)]
    pub(crate) max_side_load: Option<Force>,
    /// The slews that it is kept within, anticlockwise from the first to the second. Default: the full circle.
    pub slew_limits: Option<Sector>,
    /// The float under each outrigger or foot: a diameter, or two sides.
    #[input(positive)]
    pub(crate) pad: Option<Pad>,
    /// The radius that its counterweight sweeps. Default: from the counterweight's size, or else generic.
    #[input(positive)]
    pub tail_swing: Option<Length>,
    /// The maker's greatest load on one outrigger or foot. The ground is checked for no less.
    #[input(positive)]
    pub support_load: Option<Force>,
    /// The mass of a part that is fitted at the hook's place during erection, for FEM's conditions V and VI.
    pub(crate) erection_part: Option<Mass>,
    /// Its hoist.
    #[input(default)]
    pub hoist: Hoist,
    /// The speeds and accelerations of its other drives.
    #[input(default)]
    pub(crate) motion: Motion,
    /// The barge that it stands on.
    pub barge: Option<Barge>,
    /// Where it holds the hook.
    #[input(default)]
    pub pose: Pose,
}

/// Where a crane holds its hook.
#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Pose {
    /// From the slew axis to the hook, before the boom bends or a barge lists.
    pub radius: Option<Length>,
    /// The boom's angle above the horizontal, where no radius is given.
    #[input(min = 0.0, max = std::f64::consts::FRAC_PI_2)]
    pub boom_angle: Option<Angle>,
    /// The upper's angle from the front, anticlockwise from above. Default: the least stable.
    pub slew: Option<Angle>,
    /// On a bridge, how far the trolley is to the left of the middle.
    #[input(signed)]
    pub trolley: Option<Length>,
    /// The height of the loaded hook above the ground.
    #[input(signed)]
    pub hook_height: Option<Length>,
}

/// The limits of a crane's drives. Those of the slew, and the braking in travel, add their inertia to stability and to
/// the worst reactions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
pub(crate) struct Motion {
    /// The greatest speed of slewing.
    #[input(positive)]
    pub slew_speed: Option<AngularSpeed>,
    /// The greatest acceleration or braking of the slew.
    #[input(positive)]
    pub slew_acceleration: Option<AngularAcceleration>,
    /// The greatest speed of luffing.
    #[input(positive)]
    pub luff_speed: Option<AngularSpeed>,
    /// The greatest acceleration or braking in luffing.
    #[input(positive)]
    pub luff_acceleration: Option<AngularAcceleration>,
    /// The trolley's greatest speed.
    #[input(positive)]
    pub trolley_speed: Option<Speed>,
    /// The trolley's greatest acceleration or braking.
    #[input(positive)]
    pub trolley_acceleration: Option<Acceleration>,
    /// The greatest speed of telescoping.
    #[input(positive)]
    pub telescope_speed: Option<Speed>,
    /// The greatest acceleration or braking in telescoping.
    #[input(positive)]
    pub telescope_acceleration: Option<Acceleration>,
    /// The greatest speed of travel with the load.
    #[input(positive)]
    pub travel_speed: Option<Speed>,
    /// The greatest acceleration or braking in travel with the load.
    #[input(positive)]
    pub travel_acceleration: Option<Acceleration>,
}

impl Setup {
    /// The carrier's frame on the site.
    pub fn frame(&self) -> Frame {
        Frame::upright(self.at.extend(0.0), self.heading)
    }

    /// Whether a plate limits its load or its load moment.
    #[inline]
    pub(crate) fn has_plate(&self) -> bool {
        self.capacity.is_some() || self.max_moment.is_some()
    }

    /// The slews that it may take.
    pub(crate) fn sector(&self) -> Sector {
        self.slew_limits.unwrap_or(Sector::FULL)
    }

    /// Checks how far off plumb a shared load pulls the hoist line, which runs along `line` from hook to tip.
    pub(crate) fn check_plumb(&self, line: DVec3, out: &mut Page) {
        let (off, fall) = (Length(line.truncate().length()), Length(line.z));
        // A plumb line comes out of the solver with a lean of rounding size.
        let angle = Angle(if off.0 < 1e-6 { 0.0 } else { off.0.atan2(fall.0) });
        let what = "The hoist line's limit off plumb (generic)";
        let allowed = out.given_or(self.max_off_plumb, "max_off_plumb", what, Angle::degrees(1.0));
        out.track(Along::Greatest, "off_plumb", angle);
        out.check("plumb", angle, allowed, |_| {
            let source = "A chart holds for a load that hangs freely; the limit is max_off_plumb";
            Working::new("Hoist line off plumb", source)
                .given("e", "hook from under the tip", off)
                .given("h", "hook below the tip", fall)
                .step("α = atan(e / h)", "off plumb", angle)
                .given("αa", "allowed", allowed)
        });
    }
}
