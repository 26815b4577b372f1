//! Hoists and topping lifts: rope, reeving, sheaves and drums.

mod calc;
mod drum;
mod dynamic_factor;
mod fall;
mod ledger;
mod limit;
mod line;

mod reeving;
mod rope;
mod sheave;
mod topping;
mod triangle;

use crate::input::Input;
pub use crate::rating::{ComputedChart, ComputedRating};
use crate::results::Notebook;
use crate::units::{Acceleration, ForcePerLength, Length, Mass, MassPerLength, Speed};
pub use calc::{HoistCalc, LuffingCalc, RopeCalc};
pub(crate) use drum::Drum;
pub use drum::{DrumCalc, FleetAngleCalc};
pub(crate) use dynamic_factor::{Drive, HoistingClass};
pub(crate) use fall::Duty;
pub use fall::ReevingCalc;
pub(crate) use ledger::{Ledger, greatest_carried};
pub use limit::Limit;
pub use line::Line;
pub(crate) use reeving::{SheaveBearing, SheaveLoss, Winding};
pub use rope::Rope;
pub(crate) use rope::RopeService;
pub(crate) use sheave::Bend;
pub use sheave::{Construction, SheaveCalc};
pub(crate) use topping::{Hanging, Luffing, Pendants, Spar, Topping};
pub(crate) use triangle::{Forces, Run};

/// A crane's hoist.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Hoist {
    /// The parts of line that carry the hook block.
    #[input(min = 1, max = 200)]
    pub parts: Option<u32>,
    /// The mass of the hook block or ball.
    pub(crate) block: Option<Mass>,
    /// The mass of one part of the rope, per length. Default: that of `rope`.
    pub(crate) rope_mass: Option<MassPerLength>,
    /// The least distance from the boom's tip down to the hook, before the blocks meet.
    pub(crate) least_fall: Option<Length>,
    /// The hook's greatest steady speed.
    #[input(positive)]
    pub(crate) speed: Option<Speed>,
    /// The hook's steady creep speed, for drives HD2 and HD3.
    pub(crate) creep_speed: Option<Speed>,
    /// The hoisting class, which gives the dynamic factor.
    pub(crate) class: Option<HoistingClass>,
    /// The kind of hoist drive. Default: HD1, the harshest.
    pub(crate) drive: Option<Drive>,
    /// The hook's greatest acceleration.
    #[input(positive)]
    pub(crate) acceleration: Option<Acceleration>,
    /// The stiffness of all the parts of line together, as the hook feels it.
    #[input(positive)]
    pub(crate) stiffness: Option<ForcePerLength>,
    /// The height above the ground of the lowest hook, which sets the dead wraps. Default: the ground.
    #[input(signed)]
    pub(crate) lowest_hook: Option<Length>,
    /// The pitch diameter of the hook block's sheaves.
    #[input(positive)]
    pub(crate) block_sheave_diameter: Option<Length>,
    /// With a topping lift, how far above the boom's foot the lead line meets its sheave. Default: at the foot.
    pub(crate) lead_above_foot: Option<Length>,
    /// The rope and its winch.
    #[input(flatten)]
    pub line: Line,
}

impl Hoist {
    /// Generic: the least distance from the tip down to the hook.
    pub(crate) const LEAST_FALL: Length = Length(1.0);

    /// The mass per length of one part of its rope, if that is known.
    #[inline]
    pub(crate) fn rope_mass_per_length(&self) -> Option<MassPerLength> {
        self.rope_mass.or_else(|| self.line.rope.as_ref()?.mass)
    }

    /// The hook's load over the parts times the line pull, raising and lowering; `None` with no parts given.
    pub(crate) fn efficiency(&self) -> Option<[f64; 2]> {
        let reeving = self.line.tackle(line::Purpose::Hoist, self.parts?);
        Some([Winding::In, Winding::Out].map(|way| reeving.advantage(way) / f64::from(reeving.parts)))
    }

    /// The stiffness that the hook feels `fall` below the tip: the given one, or else that of the rope's EA.
    pub(crate) fn stiffness_at(&self, fall: Length) -> Option<ForcePerLength> {
        self.stiffness.or_else(|| {
            let parts = f64::from(self.parts?);
            let stretching = fall * parts + self.line.lead_length.unwrap_or_default();
            Some(self.line.rope.as_ref()?.stiffness? * (parts * parts) / stretching)
        })
    }

    /// The mass of the rope between the tip and a hook that is `fall` below it.
    pub(crate) fn hanging_rope(&self, fall: Length, out: &mut Notebook) -> Mass {
        let Some(per_length) = self.rope_mass_per_length() else {
            out.assume("hoist.rope_mass", |_| "The hanging hoist rope is taken as weightless.");
            return Mass::ZERO;
        };
        per_length * fall * f64::from(out.given_or(self.parts, "hoist.parts", "The number of parts of line", 1))
    }
}
