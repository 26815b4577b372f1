//! The teeth of a spur or helical gear in bending (BTH-1, 4-5.3).

use super::{Setting, paragraph};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::Design;
use crate::units::{Force, INCH, Length, Moment, Stress};

/// Table 4-1: the number of teeth, and Y for each form of tooth.
#[rustfmt::skip]
const FORM_FACTORS: [(u32, [f64; 3]); 24] = [
    (12, [0.210, 0.245, 0.311]), (13, [0.220, 0.261, 0.324]), (14, [0.226, 0.276, 0.339]), (15, [0.236, 0.289, 0.348]),
    (16, [0.242, 0.295, 0.361]), (17, [0.251, 0.302, 0.367]), (18, [0.261, 0.308, 0.377]), (19, [0.273, 0.314, 0.386]),
    (20, [0.283, 0.320, 0.393]), (21, [0.289, 0.327, 0.399]), (22, [0.292, 0.330, 0.405]), (24, [0.298, 0.336, 0.415]),
    (26, [0.307, 0.346, 0.424]), (28, [0.314, 0.352, 0.430]), (30, [0.320, 0.358, 0.437]), (34, [0.327, 0.371, 0.446]),
    (38, [0.336, 0.383, 0.456]), (43, [0.346, 0.396, 0.462]), (50, [0.352, 0.408, 0.474]), (60, [0.358, 0.421, 0.484]),
    (75, [0.364, 0.434, 0.496]), (100, [0.371, 0.446, 0.506]), (150, [0.377, 0.459, 0.518]), (300, [0.383, 0.471, 0.534]),
];
const RACK: [f64; 3] = [0.390, 0.484, 0.550];

/// An American standard form of tooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum ToothForm {
    /// 14.5°, composite or involute.
    #[input(rename = "14.5-deg")]
    Composite,
    /// 20°, full-depth involute.
    #[input(rename = "20-deg")]
    FullDepth,
    /// 20°, stub-tooth involute.
    #[input(rename = "20-deg-stub")]
    Stub,
}

/// A spur or helical gear.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Gear {
    /// Its number of teeth, unless it is a rack.
    #[input(min = 1)]
    pub(crate) teeth: Option<u32>,
    /// It is a rack.
    pub(crate) rack: bool,
    /// The form of its teeth.
    pub(crate) form: ToothForm,
    /// Its pitch diameter over its number of teeth.
    #[input(positive)]
    pub(crate) module: Option<Length>,
    /// Its teeth per inch of pitch diameter, in place of a module.
    #[input(positive)]
    pub(crate) diametral_pitch: Option<f64>,
    /// The face width of the narrower gear of the pair.
    #[input(positive)]
    pub(crate) face_width: Length,
    /// The specified minimum yield stress of its metal.
    #[input(rename = "yield", positive)]
    pub(crate) yield_stress: Stress,
    /// The tangential load on a tooth.
    pub(crate) tooth_load: Option<Force>,
    /// The torque on it, in place of a tooth load.
    pub(crate) torque: Option<Moment>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl ToothForm {
    /// Y, on a straight line between the rows of the table. `None` below its first row.
    fn factor(self, teeth: u32) -> Option<f64> {
        let after = FORM_FACTORS.partition_point(|(own, _)| *own <= teeth);
        let (fewer, low) = FORM_FACTORS[after.checked_sub(1)?];
        let rise = FORM_FACTORS
            .get(after)
            .map_or(0.0, |(more, high)| (high[self as usize] - low[self as usize]) / f64::from(more - fewer));
        Some(low[self as usize] + rise * f64::from(teeth - fewer))
    }
}

impl Gear {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let module = match (self.module, self.diametral_pitch) {
            (Some(module), None) => module,
            (None, Some(pitch)) => Length(INCH / pitch),
            _ => return Err(out.impossible("module", "give either the module or the diametral_pitch")),
        };
        let factor = match (self.teeth, self.rack) {
            (Some(teeth), false) => self.form.factor(teeth),
            (None, true) => Some(RACK[self.form as usize]),
            _ => return Err(out.impossible("teeth", "give either the number of teeth, or rack = true")),
        };
        let diameter = self.teeth.map(|teeth| module * f64::from(teeth));
        let load = match (self.tooth_load, self.torque, diameter) {
            (load, None, _) => load,
            (None, Some(torque), Some(diameter)) => Some(torque / diameter * 2.0),
            _ => return Err(out.impossible("torque", "give either the tooth_load, or the torque on a gear with teeth")),
        };
        let design_factor = setting.fill(self.design).basis(out)?.category.design_factor();
        let allowed = factor.map(|factor| self.yield_stress * (self.face_width * module) * (factor / design_factor));
        let load = load.map(|load| load * setting.scale);
        out.value("pitch_diameter", diameter);
        out.value("form_factor", factor);
        out.value("tooth_load", load);
        out.value("allowed_tooth_load", allowed);
        let working = || {
            Working::new("Gear tooth in bending", paragraph("4-5.3, eq. 4-1"))
                .given("σy", "yield stress", self.yield_stress)
                .given("F", "face width", self.face_width)
                .given("Y", "Lewis form factor", factor)
                .given("m", "module, one over the diametral pitch", module)
                .given("Nd", "design factor", design_factor)
                .step("LG = σy × F × Y × m / Nd", "allowable tooth load", allowed)
        };
        match (load, allowed) {
            (_, None) => out.unchecked("tooth", "", |_| working().note("Table 4-1 starts at 12 teeth.")),
            (None, _) => out.unchecked("tooth", "tooth_load", |_| working()),
            (Some(load), Some(allowed)) => {
                out.check("tooth", load, allowed, |_| working().given("L", "tooth load", load))
            }
        }
        Ok(())
    }
}
