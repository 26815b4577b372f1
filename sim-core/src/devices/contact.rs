//! The hold of a device that grips its load or lies under it.
//!
//! A short sling stands for that hold. It passes no moment, and so is true only of a load that balances plumb under it.

use crate::results::{Case, Page, Working};
use crate::rigging::{Hanging, Towards};
use crate::units::Angle;

/// Generic: the most that the load may turn about that sling, or the sling lean, and still count as balanced.
pub(super) const BALANCED: Angle = Angle::degrees(1.0);

/// Leaves the hold at `point` unchecked if it is pulled aside, or the load hangs askew from it, which `mend` mends.
pub(super) fn check(point: usize, hanging: &Hanging, mend: &'static str, out: &mut Page) {
    let mut here = hanging.pulls.iter().filter(|pull| pull.point == point);
    let is_held = here.next().is_some_and(|pull| pull.towards == Towards::Load) && here.next().is_none();
    if !is_held || hanging.case == Case::Peak {
        return;
    }
    let pulls = hanging.cases().flatten().filter(|pull| pull.point == point);
    let lean = pulls.map(|pull| Angle(pull.sideways().atan2(pull.weight))).fold(Angle::ZERO, Angle::max);
    if lean > BALANCED {
        out.unchecked("contact", "", |_| {
            Working::new("Moment on the hold", "Statics")
                .given("θ", "greatest angle of its pull from the vertical", lean)
                .given("θa", "angle that counts as plumb (generic)", BALANCED)
                .note("A slanting pull prises the device off its load, and that moment is in no other check.")
                .note("Hang the device plumb, from a beam or a spreader.")
        });
    } else if hanging.load_tilt > BALANCED {
        out.unchecked("contact", "", |_| {
            Working::new("Moment on the hold", "Statics")
                .given("θ", "greatest tilt of the load", hanging.load_tilt)
                .given("θa", "tilt that counts as balanced (generic)", BALANCED)
                .note("The load does not balance under the point that holds it, and that moment is in no other check.")
                .note(mend)
        });
    }
}
