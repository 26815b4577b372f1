//! Table 3-1: the width-thickness limits of elements in compression.

use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::steel::trace::Trace;
use crate::steel::{Design, Steel, Strength};
use crate::units::{Length, PSI, Stress};

/// A row of table 3-1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Element {
    /// The flange of a rolled I or channel in bending.
    RolledFlange,
    /// The flange of a welded I in bending.
    WeldedFlange,
    /// A flange that projects from a built-up strut.
    BuiltUpFlange,
    /// The flange of a rolled strut, or the outstanding leg of two angles in contact.
    StrutFlange,
    /// The leg of an angle, or any element held along one edge.
    Leg,
    /// The stem of a tee.
    Stem,
    /// The flange of a box or rectangular tube, or a cover plate.
    BoxFlange,
    /// A cover plate with a row of access holes.
    PerforatedPlate,
    /// A web in bending, with or without axial compression.
    Web,
    /// Any other element in even compression that is held along both edges.
    Stiffened,
    /// A round tube in compression.
    PipeStrut,
    /// A round tube in bending.
    PipeBeam,
}

/// How far a section can be stressed before it buckles locally.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Compact,
    Noncompact,
    Slender,
}

/// What the limits depend on.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub steel: Strength,
    /// The depth over thickness of the web that holds a welded flange.
    pub web_ratio: f64,
    /// Nd fa / Fy.
    pub axial: f64,
}

impl Limits {
    /// The compact limit, where the table has one, and the noncompact limit.
    fn of(self, element: Element) -> (Option<f64>, f64) {
        let (e, fy) = (self.steel.modulus.0, self.steel.fy.0);
        let (root, kc) = ((e / fy).sqrt(), (4.0 / self.web_ratio.sqrt()).clamp(0.35, 0.763));
        // The yield stress less the residual stress. The floor keeps a very weak metal from having no limit.
        let reduced = |residual_ksi: f64| (fy - residual_ksi * 1e3 * PSI).max(0.25 * fy);
        match element {
            Element::RolledFlange => (Some(0.38 * root), 0.83 * (e / reduced(10.0)).sqrt()),
            Element::WeldedFlange => (Some(0.38 * root), 0.95 * (kc * e / reduced(16.5)).sqrt()),
            Element::BuiltUpFlange => (None, 0.64 * kc.sqrt() * root),
            Element::StrutFlange => (None, 0.56 * root),
            Element::Leg => (None, 0.45 * root),
            Element::Stem => (None, 0.75 * root),
            Element::BoxFlange => (Some(1.12 * root), 1.40 * root),
            Element::PerforatedPlate => (None, 1.86 * root),
            Element::Web => {
                let axial = self.axial.min(1.0);
                let compact =
                    if axial <= 0.125 { 3.76 * (1.0 - 2.75 * axial) } else { (1.12 * (2.33 - axial)).max(1.49) };
                (Some(compact * root), 5.70 * (1.0 - 0.74 * axial) * root)
            }
            Element::Stiffened => (None, 1.49 * root),
            Element::PipeStrut => (None, 0.11 * e / fy),
            Element::PipeBeam => (Some(0.07 * e / fy), 0.31 * e / fy),
        }
    }

    /// Classes an element by its width over its thickness. A slender one leaves the check unchecked.
    pub fn class(self, element: Element, ratio: f64, w: &mut Trace) -> Class {
        let (compact, noncompact) = self.of(element);
        let (symbol, what) = match element {
            Element::Web | Element::Stiffened | Element::Stem => ("λw", "web"),
            Element::PipeStrut | Element::PipeBeam => ("λ", "wall"),
            _ => ("λf", "flange"),
        };
        w.given(symbol, if what == "web" { "web's depth over thickness" } else { "width over thickness" }, ratio);
        if let Some(compact) = compact.filter(|compact| ratio <= *compact) {
            w.given("λp", "its compact limit, table 3-1", compact);
            return Class::Compact;
        }
        w.given("λr", "its noncompact limit, table 3-1", noncompact);
        if ratio <= noncompact {
            return Class::Noncompact;
        }
        w.gap("", "The section is slender by table 3-1, and BTH-1 gives no allowable stress for one (3-2.6).");
        w.note(format_args!("Its {what} may buckle before it yields; choose a thicker one."));
        Class::Slender
    }
}

/// One element of a section.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct ElementCalc {
    /// Its row of table 3-1.
    pub(crate) element: Element,
    /// Its width as the table measures it: half the flange of an I, the clear depth of a web, a tube's diameter.
    #[input(positive)]
    pub(crate) width: Length,
    /// Its thickness.
    #[input(positive)]
    pub(crate) thickness: Length,
    /// For a welded flange, the depth over thickness of its web. Default: a slender web.
    #[input(positive)]
    pub(crate) web_ratio: Option<f64>,
    /// For a web, the axial compressive stress in the member.
    #[input(default)]
    pub(crate) axial_stress: Stress,
    /// Its steel.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for ElementCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, steel) = (self.design.basis(out)?, self.material.at(self.thickness, out)?);
        if self.web_ratio.is_none() && matches!(self.element, Element::WeldedFlange | Element::BuiltUpFlange) {
            out.assume("web_ratio", |_| "The web is taken as too slender to help the flange: kc = 0.35.");
        }
        let axial = basis.category.design_factor() * (self.axial_stress / steel.fy);
        let limits = Limits { steel, web_ratio: self.web_ratio.unwrap_or(f64::INFINITY), axial };
        let ((compact, noncompact), ratio) = (limits.of(self.element), self.width / self.thickness);
        out.value("ratio", ratio);
        out.value("compact_limit", compact);
        out.value("noncompact_limit", noncompact);
        out.weigh("", "Local buckling", |w| {
            w.cite(&basis, "3-2.6, table 3-1", "");
            steel.fy(w);
            steel.e(w);
            // A slender element is outside the standard, not a failure of it.
            let slender = limits.class(self.element, ratio, w) == Class::Slender;
            (ratio, if slender { f64::INFINITY } else { noncompact })
        });
        Ok(())
    }
}
