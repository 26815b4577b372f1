//! A pin through a plate between two others (BTH-1, 3-3.3.4 and 3-3.3.6).

use super::trace::Trace;
use super::{Basis, Design, Steel, StressCategory};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::units::{Area, Force, Length, Moment, Stress, Volume};
use std::f64::consts::PI;

/// A solid pin.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Pin {
    /// Its diameter.
    #[input(min = 1e-4)]
    pub diameter: Length,
    /// Its steel.
    pub material: Steel,
    /// The gap on each side of the middle plate. Default: none.
    pub gap: Option<Length>,
}

/// The plates that a pin joins.
#[derive(Clone, Copy)]
pub(crate) struct Clevis {
    pub middle: Length,
    /// The thickness of each outer plate.
    pub outer: Length,
    /// The number of outer plates, and so of shear planes: 1 or 2.
    pub planes: u32,
    /// The plates' yield stress, if it is known.
    pub fy: Option<Stress>,
    pub rotates: bool,
}

/// The allowable bearing stress between a pin and a plate, of which `fy` is the lesser yield stress.
pub(super) fn allowable_bearing(fy: Stress, rotates: bool, basis: &Basis, w: &mut Trace) -> Stress {
    let limit = w.given("Fy", "lesser yield stress of pin and plate", fy) / basis.nd(w);
    if rotates && basis.service_class > 0 {
        w.cite(basis, "3-3.3.4", "3-52");
        w.step("Fp = 0.63 × Fy / Nd", "allowable bearing stress, turning under load", Stress(0.63 * limit))
    } else {
        w.cite(basis, "3-3.3.4", "3-51");
        w.step("Fp = 1.25 × Fy / Nd", "allowable bearing stress", Stress(1.25 * limit))
    }
}

impl Pin {
    /// Checks it with each plate's load spread evenly over that plate's thickness.
    pub(crate) fn check(&self, load: Force, plates: Clevis, basis: &Basis, out: &mut Page) -> Result<(), Impossible> {
        let (steel, d) = (self.material.at(self.diameter, out)?, self.diameter.0);
        let gap = out.given_or(self.gap, "gap", "The gap between the plates", Length::ZERO);
        let (area, modulus) = (Area(PI * d * d / 4.0), Volume(PI * d.powi(3) / 32.0));
        let planes = |w: &mut Trace| w.given("m", "shear planes", plates.planes);
        let shear = |w: &mut Trace| {
            let stress = Stress(w.given("P", "load", load) / (planes(w) * w.given("A", "area of the pin", area)));
            w.step("fv = P / (m × A)", "shear stress", stress)
        };
        let face = |w: &mut Trace| {
            let arm = w.given("to", "outer plate", plates.outer) / 2.0 + w.given("g", "gap", gap);
            let moment = Moment(w.given("P", "load", load) / planes(w) * arm);
            w.step("Mf = P / m × (to / 2 + g)", "moment at the face of the middle plate", moment)
        };
        let bending = |w: &mut Trace| {
            let moment = face(w) + Moment(load.0 * w.given("tm", "middle plate", plates.middle) / 8.0);
            let moment = w.step("M = Mf + P × tm / 8", "moment at the middle", moment);
            w.given("S", "section modulus", modulus);
            w.step("fb = M / S", "bending stress", moment / modulus)
        };
        out.derive("shear_stress", shear);
        out.derive("bending_stress", bending);
        out.weigh("shear", "Pin in shear", |w| {
            w.cite(basis, "3-3.3.6", "3-28");
            (shear(w), steel.allowable_shear(basis, w))
        });
        out.weigh("bending", "Pin in bending", |w| {
            w.cite(basis, "3-3.3.6", "3-25");
            let (stress, allowed) = (bending(w), Stress(1.25 * steel.fy(w) / basis.nd(w)));
            (stress, w.step("Fb = 1.25 × Fy / Nd", "allowable bending stress", allowed))
        });
        out.weigh("critical_stress", "Pin in bending and shear", |w| {
            let normal = Stress(face(w).0 / w.given("S", "section modulus", modulus));
            steel.critical(w.step("f = Mf / S", "bending stress there", normal), shear(w), basis, w)
        });
        out.weigh("bearing", "Pin bearing", |w| {
            if plates.fy.is_none() {
                w.gap("plate_material", "The plates' steel is not given, and may be weaker than the pin's.");
            }
            let thickness = plates.middle.min(plates.outer * f64::from(plates.planes));
            let thickness = w.given("t", "lesser of the middle plate and the outer ones together", thickness);
            let stress = Stress(w.given("P", "load", load) / (thickness * w.given("Dp", "diameter", self.diameter)));
            let stress = w.step("fp = P / (t × Dp)", "bearing stress", stress);
            (stress, allowable_bearing(plates.fy.map_or(steel.fy, |fy| fy.min(steel.fy)), plates.rotates, basis, w))
        });
        if basis.service_class > 0 {
            out.weigh("fatigue", "Pin in fatigue", |w| (bending(w), StressCategory::A.allowable(basis, w)));
        }
        Ok(())
    }
}

/// A pin in double shear.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct PinCalc {
    /// The force through it.
    pub(crate) load: Force,
    /// The pin.
    #[input(flatten)]
    pub(crate) pin: Pin,
    /// The thickness of the middle plate, with its doublers.
    #[input(positive)]
    pub(crate) middle: Length,
    /// The thickness of each outer plate.
    #[input(positive)]
    pub(crate) outer: Length,
    /// The diameter of the holes.
    #[input(positive)]
    pub(crate) hole: Option<Length>,
    /// The plates' steel.
    pub(crate) plate_material: Option<Steel>,
    /// The joint turns under load.
    pub(crate) rotates: bool,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for PinCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        if let Some(hole) = self.hole.filter(|hole| self.pin.diameter > *hole * (1.0 + 1e-9)) {
            return Err(out.impossible("diameter", "the pin is larger than its hole of {}").with(hole));
        }
        let plates =
            self.plate_material.as_ref().map(|steel| steel.at(self.middle.max(self.outer), out)).transpose()?;
        let Self { middle, outer, rotates, .. } = *self;
        let clevis = Clevis { middle, outer, planes: 2, fy: plates.map(|steel| steel.fy), rotates };
        self.pin.check(self.load, clevis, &self.design.basis(out)?, out)
    }
}
