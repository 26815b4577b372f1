//! Below-the-hook devices: each is a rigid body in the rig, and is checked for the forces that the rig puts on it.

mod body;
mod bought;
mod c_hook;
mod contact;
mod drawing;
mod frame;
mod lifting_beam;
mod magnet;

mod spreader;
mod structure;
mod tag;
mod tongs;
mod vacuum;

use crate::input::Input;
use crate::load::MassProperties;
use crate::machinery::device::Machinery;
pub use crate::rating::{DeviceRating, rate};
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::Hanging;
use crate::steel::{Basis, Design};
use crate::units::DVec3;
pub use body::Body;
pub use bought::Bought;
pub use c_hook::CHook;
pub use drawing::{LugPlate, Piece};
pub use frame::LiftingFrame;
pub use lifting_beam::LiftingBeam;
pub use magnet::Magnet;
pub use spreader::Spreader;
use structure::Mount;
pub(crate) use structure::Structure;
pub(crate) use tag::{PLUMB, Tag};
pub use tongs::Tongs;
pub use vacuum::Vacuum;

/// A device between the hook and the load.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = DeviceKind, mutable)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum Device {
    /// A bar that holds two slings apart. Points: `left`, `right`, and each with `_top` or `_bottom`.
    Spreader(Spreader),
    /// A beam that hangs from a bail. Points: `bail`, `left`, `right` and its `hooks`.
    LiftingBeam(LiftingBeam),
    /// A rectangular frame or strong-back. Points: `front_left`, `front_right`, `rear_left`, `rear_right` and its own.
    Frame(LiftingFrame),
    /// A C-hook for coils. Points: `bail` and `seat`.
    CHook(CHook),
    /// Scissor tongs that hold by friction. Points: `bail` and `grip`.
    Tongs(Tongs),
    /// A vacuum lifter. Points: `bail`, `face` and its `pads`.
    Vacuum(Vacuum),
    /// A lifting magnet. Points: `bail` and `face`.
    Magnet(Magnet),
    /// A device known only by its tag. Points: `top`, `bottom`, `left` and `right`.
    Bought(Bought),
    /// Any rigid thing with lifting points and a working load limit.
    Body(Body),
}

impl Device {
    /// Its moving and powered parts, if any are described.
    pub fn machinery(&self) -> Option<&Machinery> {
        self.kind().tag()?.machinery.as_ref()
    }
}

pub(crate) trait DeviceKind {
    /// The name of a point that slings may go to; `None` past the last. It may not depend on any number of the model.
    fn point_name(&self, index: usize) -> Option<&str>;

    /// The names of all its points.
    fn point_names(&self) -> Vec<&str> {
        (0..).map_while(|index| self.point_name(index)).collect()
    }

    /// The point at this place in [`point_names`](Self::point_names), in its own frame.
    fn point(&self, index: usize) -> DVec3;

    /// Its mass and centre of gravity.
    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible>;

    /// What is marked on it.
    fn tag(&self) -> Option<&Tag> {
        None
    }

    /// Checks all but its machinery, and gives what its steel is designed to, if that is described.
    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible>;

    /// Checks it as it hangs.
    fn check(&self, hanging: &Hanging, out: &mut Page) -> Result<(), Impossible> {
        let basis = self.check_own(hanging, out)?;
        let Some(machinery) = self.tag().and_then(|tag| tag.machinery.as_ref()) else { return Ok(()) };
        machinery.check(basis, hanging.carried().mass() * hanging.factor, &mut out.under("machinery"))
    }

    /// Its parts, to draw.
    fn pieces(&self) -> Vec<Piece>;

    /// The lug at a point, if one is described.
    fn mount(&self, _index: usize) -> Option<Mount<'_>> {
        None
    }

    /// If its rated load can be computed: its tag, and what it is designed to if BTH-1's chapter 3 covers it.
    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        None
    }
}
