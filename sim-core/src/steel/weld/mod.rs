//! Welds (BTH-1, 3-3.4).

mod group;
mod single;

use super::trace::Trace;
use super::{Basis, Strength, StressCategory};
use crate::input::Input;
use crate::results::{Impossible, Notebook, Page};
use crate::units::{INCH, Length, PSI, Stress};
pub(crate) use group::Pattern;
pub use group::WeldGroupCalc;
pub use single::WeldCalc;

/// The throat of a fillet weld over its leg.
const THROAT: f64 = 0.707;
pub(super) const E70: Stress = Stress(70e3 * PSI);
const PARENT_FATIGUE: &str =
    "Fatigue of the base metal at the weld's toe, root and ends: a `fatigue` calculation checks it.";

/// A fillet weld.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Fillet {
    /// Its leg.
    #[input(shorthand, min = 1e-4)]
    pub size: Length,
    /// The tensile strength of the weld metal. Default: E70, 70 ksi.
    #[input(min = 1e6)]
    pub ultimate: Option<Stress>,
    /// The yield stress of the weld metal, for the single-allowable method. Default: 57/70 of its tensile strength.
    #[input(rename = "yield", min = 1e6)]
    pub yield_stress: Option<Stress>,
    /// The thickness of the part that it is welded to, where that is the thicker.
    #[input(positive)]
    pub onto: Option<Length>,
}

/// A limit that the standard gives in inches and rounds in millimetres: the two sizes.
fn either(inches: f64, millimetres: f64) -> [Length; 2] {
    let (one, other) = (Length(inches * INCH), Length(millimetres * 1e-3));
    [one.min(other) * (1.0 - 1e-9), one.max(other) * (1.0 + 1e-9)]
}

/// Table 3-2, whose first rows are table 3-3: the least throat of a groove, or leg of a fillet, for the thicker part.
fn least_size(thicker: Length, fillet: bool) -> Length {
    const THICKNESS: [(f64, f64); 6] =
        [(0.25, 6.0), (0.5, 13.0), (0.75, 19.0), (1.5, 38.0), (2.25, 57.0), (6.0, 150.0)];
    const SIZE: [(f64, f64); 7] =
        [(2.0, 3.0), (3.0, 5.0), (4.0, 6.0), (5.0, 8.0), (6.0, 10.0), (8.0, 13.0), (10.0, 16.0)];
    let row = THICKNESS.iter().filter(|(inches, mm)| thicker > either(*inches, *mm)[1]).count();
    let (sixteenths, mm) = SIZE[if fillet { row.min(3) } else { row }];
    either(sixteenths / 16.0, mm)[0]
}

/// The allowable stress on a throat under a resultant stress, of which `normal` is at right angles to the weld's plane.
///
/// The weld metal limits the resultant (eq. 3-53), and the base metal the part in tension (3-3.4.1).
fn allowable(electrode: Stress, normal_share: f64, base: &Strength, basis: &Basis, w: &mut Trace) -> Stress {
    w.cite(basis, "3-3.4.1", "3-53");
    let metal = Stress(0.6 * w.given("Exx", "tensile strength of the weld metal", electrode) / (1.2 * basis.nd(w)));
    let metal = w.step("Fv = 0.60 × Exx / (1.20 × Nd)", "allowable stress on the throat", metal);
    let parent = base.fy / basis.category.design_factor() / normal_share;
    if parent < metal {
        base.fy(w);
        w.given("n", "share of the stress that is tension", normal_share);
        return w.step("Fw = Fy / (Nd × n)", "the lesser limit of the base metal", parent);
    }
    metal
}

impl Fillet {
    /// The tensile strength of its metal. `out` is its own page.
    pub(crate) fn electrode(&self, out: &mut Page) -> Stress {
        out.given_or(self.ultimate, "ultimate", "The weld metal's tensile strength (E70)", E70)
    }

    /// Checks its leg against table 3-3, on a part this thick. `out` is its own page.
    pub(crate) fn check_size(&self, thickness: Length, basis: &Basis, out: &mut Page) {
        check_least_leg(self.size, self.onto.map_or(thickness, |onto| onto.max(thickness)), basis, out);
    }

    /// Checks its leg along the edge of a part this thick. `out` is its own page.
    pub(crate) fn check_edge(&self, thickness: Length, basis: &Basis, out: &mut Page) {
        out.demand("greatest_size", "Greatest fillet along an edge", |w| {
            w.cite(basis, "3-3.4.3", "");
            w.given("t", "thickness of the edge", thickness);
            w.given("w", "leg", self.size) <= w.given("wmax", "greatest leg", greatest_leg(thickness)) * (1.0 + 1e-9)
        });
    }

    /// Refuses a leg, under `key`, of more than a quarter of the weld's run (3-3.4.3).
    pub(crate) fn fit(&self, pattern: Pattern, key: &'static str, out: &Notebook) -> Result<(), Impossible> {
        let run = match pattern {
            Pattern::Rectangle(size) => 2.0 * size.element_sum(),
            Pattern::Flanges(size) => size.x,
            Pattern::Circle(diameter) => std::f64::consts::PI * diameter.0,
            Pattern::Lines(_) => return Ok(()),
        };
        if 4.0 * self.size.0 > run * (1.0 + 1e-9) {
            return Err(out
                .impossible(key, "a fillet's leg is at most a quarter of its length, {}")
                .with(Length(run / 4.0)));
        }
        Ok(())
    }

    /// The stress on its throat under a resultant force per length, N/m.
    pub(crate) fn throat_stress(&self, per_length: f64, w: &mut Trace) -> Stress {
        let stress = Stress(per_length / (THROAT * w.given("w", "leg of the weld", self.size)));
        w.step("fw = q / (0.707 × w)", "stress on the throat", stress)
    }

    /// The range of stress on its throat, and what is allowed in fatigue.
    pub(crate) fn weigh_fatigue(&self, per_length: f64, basis: &Basis, w: &mut Trace) -> (Stress, Stress) {
        (self.throat_stress(per_length, w), StressCategory::F.allowable(basis, w))
    }

    /// The stress on its throat and the allowable, under the forces per length that [`Pattern::peak`] gives.
    pub(crate) fn weigh(&self, peak: [f64; 2], base: &Strength, basis: &Basis, w: &mut Trace) -> (Stress, Stress) {
        let [normal, resultant] = peak;
        (self.throat_stress(resultant, w), allowable(self.ultimate.unwrap_or(E70), normal / resultant, base, basis, w))
    }
}

/// The greatest leg along the edge of a part this thick (3-3.4.3).
fn greatest_leg(thickness: Length) -> Length {
    if thickness < either(0.25, 6.0)[0] { thickness } else { thickness - either(1.0 / 16.0, 2.0)[0] }
}

fn check_least_leg(leg: Length, thicker: Length, basis: &Basis, out: &mut Page) {
    out.demand("least_size", "Least size of a fillet weld", |w| {
        w.cite(basis, "3-3.4.3, table 3-3", "");
        w.given("t", "thicker part", thicker);
        w.given("wmin", "least leg", least_size(thicker, true)) <= w.given("w", "leg", leg)
    });
}
