//! The bolts of a drive, or of another part that the device's working depends on (BTH-1, 4-8).

use super::{Setting, paragraph};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::{BoltGrade, BoltsCalc};
use crate::units::{Force, PSI, Stress};

/// The tensile strength of ASTM A325 and SAE grade 5 bolts over 1 in, the weakest that 4-8.2 names.
const LEAST_STRENGTH: Stress = Stress(105e3 * PSI);

/// Critical fasteners: a bolted joint, of a grade that 4-8.2 allows.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Fasteners {
    /// The joint and its forces.
    #[input(flatten)]
    pub(crate) joint: BoltsCalc,
}

impl Fasteners {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let BoltsCalc { tension, shear, bolts, material, design } = &self.joint;
        let each = [*tension, *shear].map(|force| force * (setting.scale / f64::from(bolts.count)));
        bolts.check(each, material.as_ref(), &setting.fill(*design).basis(out)?, out)?;
        if *tension + *shear == Force::ZERO {
            out.unchecked("", "tension", |_| {
                Working::new("Critical fasteners", paragraph("4-8.3")).note("No tension or shear is given.")
            });
        }
        // Its grade has then failed already, under the same name.
        if bolts.is_unfit_for_friction() {
            return Ok(());
        }
        let named =
            matches!(bolts.grade, Some(BoltGrade::A325 | BoltGrade::A490 | BoltGrade::Class88 | BoltGrade::Class109));
        out.require("grade", bolts.ultimate.map_or(named, |own| own >= LEAST_STRENGTH * (1.0 - 1e-9)), |_| {
            Working::new("Grade of critical fasteners", paragraph("4-8.2"))
                .note("They must be A325, A490 or their equals: here classes 8.8 and 10.9, or 105 ksi in tension.")
        });
        Ok(())
    }
}
