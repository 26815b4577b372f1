//! `[calc.NAME]`: one part on its own, through the same code that checks that part in a lift.

use crate::ground::MatCalc;
use crate::hoist::HoistCalc;
use crate::input::Input;
use crate::machinery::MachineryCalc;
use crate::results::Calculation;
use crate::steel::SteelCalc;

/// A calculation that stands on its own.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = Calculation)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum Calc {
    /// A timber mat under an outrigger's pad.
    Mat(MatCalc),
    /// Reeving, drums, rope and luffing.
    #[input(flatten)]
    Hoist(HoistCalc),
    /// Steel members and connections.
    #[input(flatten)]
    Steel(SteelCalc),
    /// Mechanisms and the rules of FEM.
    #[input(flatten)]
    Machinery(MachineryCalc),
}
