//! The rules of FEM 1.001 booklet 9 for a crane's structure and mechanisms.

mod fatigue;
mod running_gear;
mod skewing;
mod steel;
mod structure;
mod test_load;
mod wheel;

use crate::input::Input;
pub use fatigue::{CombinedFatigueCalc, FatigueCalc};
pub(crate) use running_gear::RunningGear;
pub(crate) use skewing::Guidance;
pub use skewing::SkewingCalc;
pub use steel::SteelGradeCalc;
pub use structure::{BucklingCalc, PartialFactorsCalc};
pub use test_load::TestLoadCalc;
pub(crate) use test_load::report_test_load;
pub(crate) use wheel::RailWheel;
pub use wheel::{RailWheelCalc, WheelAlignmentCalc};

fn clause(number: &str) -> String {
    format!("FEM 1.001:1998, {number}")
}

/// A case of loading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum LoadCase {
    /// In service, without wind.
    #[input(rename = "I")]
    One,
    /// In service, with wind.
    #[input(rename = "II")]
    Two,
    /// Exceptional loads, and erection.
    #[input(rename = "III")]
    Three,
}

impl LoadCase {
    /// Its figure out of those for cases I, II and III.
    fn pick<T: Copy>(self, figures: [T; 3]) -> T {
        figures[self as usize]
    }
}

/// The group of a mechanism, from the lightest duty to the heaviest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum MechanismGroup {
    /// Group M1.
    M1,
    /// Group M2.
    M2,
    /// Group M3.
    M3,
    /// Group M4.
    M4,
    /// Group M5.
    M5,
    /// Group M6.
    M6,
    /// Group M7.
    M7,
    /// Group M8.
    M8,
}
