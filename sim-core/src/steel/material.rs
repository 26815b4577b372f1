//! A steel, and its strength at a thickness.

use super::Basis;
use super::trace::Trace;
use crate::input::Input;
use crate::results::{Impossible, Notebook};
use crate::units::{Density, Length, Stress};

/// A steel: a name from `liftsim list steels`, or its strengths.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(catalogue = "steels")]
pub(crate) struct Steel {
    /// Its specified minimum yield stress.
    #[input(rename = "yield", min = 1e6)]
    pub yield_stress: Stress,
    /// Its specified minimum tensile strength.
    #[input(min = 1e6)]
    pub ultimate: Stress,
    /// Its yield stress as a round tube, where that is less.
    #[input(min = 1e6)]
    pub round_yield: Option<Stress>,
    /// Its modulus of elasticity. Without it, the 200 GPa of BTH-1.
    #[input(min = 1e9, default = Steel::MODULUS)]
    pub modulus: Stress,
    /// The lower strengths of thick parts.
    #[input(one_or_many, most = 12)]
    pub thicker: Vec<Thicker>,
    /// The thickest part for which these strengths are known.
    #[input(positive)]
    pub max_thickness: Option<Length>,
}

/// The strength of a steel above a thickness.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Thicker {
    /// The thickness above which it applies.
    pub over: Length,
    /// The yield stress there.
    #[input(rename = "yield", min = 1e6)]
    pub yield_stress: Stress,
    /// The tensile strength there.
    #[input(min = 1e6)]
    pub ultimate: Stress,
}

/// The strength of one part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strength {
    pub fy: Stress,
    pub fu: Stress,
    pub modulus: Stress,
}

impl Steel {
    /// The density of steel.
    pub(crate) const DENSITY: Density = Density(7850.0);
    const MODULUS: Stress = Stress(200e9);

    /// Its strength in a part this thick; in one of unknown (NaN) thickness, its least. It stands at `material`.
    pub(crate) fn at(&self, thickness: Length, out: &Notebook) -> Result<Strength, Impossible> {
        let exceeds = |limit: Length| thickness > limit * (1.0 + 1e-9);
        if self.yield_stress > self.ultimate {
            return Err(out.impossible("material", "its yield stress is above its tensile strength"));
        } else if let Some(most) = self.max_thickness.filter(|most| exceeds(*most)) {
            let reason = "this steel's strength is listed only to a thickness of {}; give its yield and ultimate";
            return Err(out.impossible("material", reason).with(most));
        }
        let steps = self.thicker.iter().filter(|step| thickness.0.is_nan() || exceeds(step.over));
        let fy = steps.clone().map(|step| step.yield_stress).fold(self.yield_stress, Stress::min);
        let fu = steps.map(|step| step.ultimate).fold(self.ultimate, Stress::min);
        Ok(Strength { fy, fu, modulus: self.modulus })
    }
}

impl Strength {
    pub fn fy(&self, w: &mut Trace) -> f64 {
        w.given("Fy", "yield stress", self.fy)
    }

    pub fn fu(&self, w: &mut Trace) -> f64 {
        w.given("Fu", "tensile strength", self.fu)
    }

    pub fn e(&self, w: &mut Trace) -> f64 {
        w.given("E", "modulus of elasticity", self.modulus)
    }

    /// The shear modulus, in the proportion of BTH-1's 77.2 GPa to 200 GPa.
    pub fn g(&self, w: &mut Trace) -> f64 {
        w.given("G", "shear modulus", self.modulus * 0.386)
    }

    /// The allowable stress against yield (eq. 3-1).
    pub fn allowable_tension(&self, basis: &Basis, w: &mut Trace) -> Stress {
        let allowed = Stress(self.fy(w) / basis.nd(w));
        w.step("Ft = Fy / Nd", "allowable stress", allowed)
    }

    /// The allowable average shear stress (eq. 3-28).
    pub fn allowable_shear(&self, basis: &Basis, w: &mut Trace) -> Stress {
        let allowed = Stress(self.fy(w) / (basis.nd(w) * 3_f64.sqrt()));
        w.step("Fv = Fy / (Nd × √3)", "allowable shear stress", allowed)
    }

    /// The critical stress of a normal stress `f` and a shear stress `fv`, and its limit (eq. 3-37).
    pub fn critical(&self, normal: Stress, shear: Stress, basis: &Basis, w: &mut Trace) -> (Stress, Stress) {
        w.cite(basis, "3-2.5", "3-37");
        let critical = Stress(normal.0.hypot(3_f64.sqrt() * shear.0));
        (w.step("fcr = √(f² + 3 × fv²)", "critical stress", critical), self.allowable_tension(basis, w))
    }
}
