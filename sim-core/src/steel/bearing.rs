//! Parts that bear on each other (BTH-1, 3-3.1), and blocks that tear out (3-3.2).

use super::trace::Trace;
use super::{Design, Steel};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::units::{Area, Force, INCH, Length, PSI, Stress};

impl Page<'_> {
    /// Records the `capacity` of a part, and checks it if its load is known.
    pub(super) fn rate_part(&mut self, title: &str, load: Option<Force>, capacity: impl Fn(&mut Trace) -> Force) {
        match load {
            Some(load) => {
                self.derive("capacity", &capacity);
                self.weigh("", title, |w| (Force(w.given("P", "load", load)), capacity(w)));
            }
            None => {
                self.show("capacity", title, capacity);
                self.not_considered("load", "No load is given, so the part is rated but not checked.");
            }
        }
    }
}

/// Milled surfaces in static contact.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct BearingCalc {
    /// The force between them.
    pub(crate) load: Option<Force>,
    /// The area in contact.
    #[input(positive)]
    pub(crate) area: Area,
    /// The weaker steel.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for BearingCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, steel) = (self.design.basis(out)?, self.material.at(Length(f64::NAN), out)?);
        out.rate_part("Bearing", self.load, |w| {
            w.cite(&basis, "3-3.1", "3-38");
            let allowed = Stress(1.8 * steel.fy(w) / (1.2 * basis.nd(w)));
            let allowed = w.step("Fp = 1.8 × Fy / (1.20 × Nd)", "allowable bearing stress", allowed);
            w.given("A", "area in contact", self.area);
            w.step("Pa = Fp × A", "allowable load", allowed * self.area)
        });
        Ok(())
    }
}

/// A roller on a flat plate.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct RollerCalc {
    /// The force on it.
    pub(crate) load: Option<Force>,
    /// Its diameter.
    #[input(positive)]
    pub(crate) diameter: Length,
    /// Its length in contact.
    #[input(positive)]
    pub(crate) length: Length,
    /// The weaker of its steel and the plate's.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for RollerCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, steel) = (self.design.basis(out)?, self.material.at(Length(f64::NAN), out)?);
        out.rate_part("Roller", self.load, |w| {
            w.cite(&basis, "3-3.1", "3-39");
            let d = w.given("d", "diameter", self.diameter);
            let size = if d <= 25.0 * INCH {
                w.step("c = 1.2 × d", "effective diameter", Length(1.2 * d))
            } else {
                w.step("c = 6.0 × √(d × 1 in)", "effective diameter", Length(6.0 * (d * INCH).sqrt()))
            };
            let stress = (steel.fy(w) - w.given("f", "constant", Stress(13e3 * PSI))).max(0.0) / 20.0;
            let allowed = Force(stress * size.0 * w.given("L", "length", self.length) / (1.2 * basis.nd(w)));
            w.step("Pa = (Fy - f) / 20 × c × L / (1.20 × Nd)", "allowable load", allowed)
        });
        Ok(())
    }
}

/// A block that tears out along a plane in tension and planes in shear.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct BlockShearCalc {
    /// The force on the block.
    pub(crate) load: Option<Force>,
    /// The net area in tension.
    pub(crate) tension_area: Area,
    /// The net area in shear, of all planes.
    #[input(positive)]
    pub(crate) shear_area: Area,
    /// Its steel.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for BlockShearCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, steel) = (self.design.basis(out)?, self.material.at(Length(f64::NAN), out)?);
        out.rate_part("Block shear", self.load, |w| {
            w.cite(&basis, "3-3.2", "");
            let tension = Stress(steel.fu(w) / (1.2 * basis.nd(w)));
            let tension = w.step("Ft = Fu / (1.20 × Nd)", "allowable stress on a net area", tension);
            let shear = steel.allowable_shear(&basis, w).min(tension * 0.6);
            w.given("At", "net area in tension", self.tension_area);
            w.given("Av", "net area in shear", self.shear_area);
            let allowed = tension * self.tension_area + shear * self.shear_area;
            w.step("Pa = Ft × At + min(Fv, 0.6 × Ft) × Av", "allowable load", allowed)
        });
        Ok(())
    }
}
