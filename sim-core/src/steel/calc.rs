//! The `[calc.*]` kinds of this subject.

use super::{BeamCalc, BearingCalc, BlockShearCalc, BoltsCalc, ElementCalc, FatigueCalc, LugCalc, MemberCalc};
use super::{PinCalc, RollerCalc, WeldCalc, WeldGroupCalc};
use crate::input::Input;
use crate::results::Calculation;

/// A steel member or connection, on its own.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = Calculation)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum SteelCalc {
    /// A straight member under known forces.
    Member(MemberCalc),
    /// A simply supported beam under point loads.
    Beam(BeamCalc),
    /// A flange, web or wall against the width-thickness limits of table 3-1.
    Element(ElementCalc),
    /// A lifting lug or any pinned plate.
    Lug(LugCalc),
    /// A pin in double shear.
    Pin(PinCalc),
    /// A bolted joint.
    Bolts(BoltsCalc),
    /// A block that tears out of a connected part.
    BlockShear(BlockShearCalc),
    /// Milled surfaces in contact.
    Bearing(BearingCalc),
    /// A roller on a flat plate.
    Roller(RollerCalc),
    /// A fillet, groove, plug or slot weld.
    Weld(WeldCalc),
    /// Fillet welds in one plane, under forces and moments.
    WeldGroup(WeldGroupCalc),
    /// A detail under repeated stress.
    Fatigue(FatigueCalc),
}
