//! The `[calc.*]` kinds of this subject.

use super::device::Component;
use super::{DesignFactorCalc, fem};
use crate::input::Input;
use crate::results::Calculation;

/// A part of a mechanism, or a rule of FEM, on its own.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = Calculation)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum MachineryCalc {
    /// A part of a below-the-hook device.
    #[input(flatten)]
    Device(Component),
    /// A design factor from spectra of load.
    DesignFactor(DesignFactorCalc),
    /// The guide and wheel forces of a crane that runs askew.
    Skewing(fem::SkewingCalc),
    /// A steel's quality group and permissible stress.
    FemSteel(fem::SteelGradeCalc),
    /// The safety of a plate or a tube against buckling.
    FemBuckling(fem::BucklingCalc),
    /// A stress by the limit states method.
    PartialFactors(fem::PartialFactorsCalc),
    /// The load on a rail wheel.
    RailWheel(fem::RailWheelCalc),
    /// Fatigue of a mechanism's component under a spectrum of stress.
    FemFatigue(fem::FatigueCalc),
    /// The same under normal and shear stresses at once.
    FemCombinedFatigue(fem::CombinedFatigueCalc),
    /// The load of a crane's dynamic test.
    TestLoad(fem::TestLoadCalc),
    /// How nearly parallel a crane's wheels must be.
    WheelAlignment(fem::WheelAlignmentCalc),
}
