//! The hold of a device that grips its load or lies under it.
//!
//! A short sling stands for that hold. It passes no moment, and so is true only of a load that balances plumb under it.

use crate::load::Load;
use crate::results::{Case, Page, Working};
use crate::rigging::{Hanging, Towards};
use crate::steel::Trace;
use crate::units::{Angle, DVec3, Length};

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
    let mut leave = |angle, [meaning, limit]: [&str; 2], why, mend| {
        out.unchecked("contact", "", |_| {
            let working = Working::new("Moment on the hold", "Statics").given("θ", meaning, angle);
            working.given("θa", limit, BALANCED).note(why).note(mend)
        });
    };
    if lean > BALANCED {
        let words = ["greatest angle of its pull from the vertical", "angle that counts as plumb (generic)"];
        let why = "A slanting pull prises the device off its load, and that moment is in no other check.";
        leave(lean, words, why, "Hang the device plumb, from a beam or a spreader.");
    } else if hanging.load_tilt > BALANCED {
        let words = ["greatest tilt of the load", "tilt that counts as balanced (generic)"];
        let why = "The load does not balance under the point that holds it, and that moment is in no other check.";
        leave(hanging.load_tilt, words, why, mend);
    }
}

/// Checks that the device fits the load that it holds at `point`. `fits` is given the load and the point of it.
pub(super) fn check_fit(
    point: usize,
    hanging: &Hanging,
    out: &mut Page,
    fits: impl Fn(&Load, DVec3, &mut Trace) -> bool,
) {
    let Some((load, at)) = hanging.held(point).filter(|_| hanging.case != Case::Peak) else { return };
    if !load.has_outline() {
        return out.assume("fit", |_| "The device is taken to fit the load, whose shape is not given.");
    }
    out.demand("fit", "Device fits its load", |w| {
        w.source("Their dimensions");
        fits(load, at, w)
    });
}

/// Whether what is `needed` is within the `room` for it. Each has its symbol and meaning, and `mend` mends it.
pub(super) fn has_room(needed: (&str, &str, Length), room: (&str, &str, Length), mend: &str, w: &mut Trace) -> bool {
    let fits = w.given(needed.0, needed.1, needed.2) <= w.given(room.0, room.1, room.2) + 1e-6;
    if !fits {
        w.note(mend);
    }
    fits
}
