//! Fatigue (BTH-1, 3-4).

use super::trace::Trace;
use super::{Basis, Design};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Notebook, Page};
use crate::units::{INCH, Length, PSI, Stress};

const KSI: f64 = 1e3 * PSI;

/// The Stress Category of a detail (table 3-5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum StressCategory {
    /// Plain rolled steel, shafts and pins.
    A,
    /// Continuous longitudinal welds, and slip-critical joints.
    B,
    /// Longitudinal welds with backing left in, or of partial penetration.
    #[input(rename = "B'")]
    BPrime,
    /// The toes of transverse welds, and attachments shorter than 50 mm.
    C,
    /// The toe of a stiffener's weld on a flange: category C with a higher threshold.
    #[input(rename = "C-stiffener")]
    CStiffener,
    /// The root of a transverse partial-penetration weld.
    #[input(rename = "C'")]
    CPrime,
    /// The root of a pair of transverse fillet welds.
    #[input(rename = "C''")]
    CDoublePrime,
    /// Attachments 50 to 100 mm long, and open holes.
    D,
    /// Long attachments, the ends of welds, and pinned plates.
    E,
    /// Long attachments and cover plates on thick steel.
    #[input(rename = "E'")]
    EPrime,
    /// Shear on the throat of a weld.
    F,
}

/// The constants of eq. 3-55, in ksi.
#[derive(Clone, Copy)]
pub(super) struct Curve {
    constant: f64,
    exponent: f64,
    threshold: f64,
}

impl Curve {
    /// Threaded fasteners in tension (3-4.5).
    pub const THREADS: Self = Self { constant: 3.9e8, exponent: 0.333, threshold: 7.0 };

    /// The allowable stress range for a number of cycles, with the reduction factor R.
    pub fn allowable(self, cycles: f64, reduction: f64, w: &mut Trace) -> Stress {
        let (constant, cycles) =
            (w.given("Cf", "constant of the category, in ksi", self.constant), w.given("N", "cycles", cycles));
        let (exponent, reduction) =
            (w.given("ex", "exponent", self.exponent), w.given("R", "reduction factor", reduction));
        let threshold = w.given("FTH", "threshold", Stress(self.threshold * KSI));
        let allowed = Stress((reduction * (constant / cycles).powf(exponent) * KSI).max(threshold));
        w.step("Fsr = max(R × (Cf / N)^ex ksi, FTH)", "allowable stress range", allowed)
    }
}

impl StressCategory {
    fn is_at_a_root(self) -> bool {
        matches!(self, Self::CPrime | Self::CDoublePrime)
    }

    /// Its row of table 3-4 in ksi, for Service Classes 1 to 4, and AISC's constants for table 3-5.
    fn figures(self) -> ([f64; 4], Curve) {
        let (row, constant, threshold) = match self {
            Self::A => ([63.0, 37.0, 24.0, 24.0], 250e8, 24.0),
            Self::B => ([49.0, 29.0, 18.0, 16.0], 120e8, 16.0),
            Self::BPrime => ([39.0, 23.0, 15.0, 12.0], 61e8, 12.0),
            Self::C | Self::CPrime | Self::CDoublePrime => ([35.0, 21.0, 13.0, 10.0], 44e8, 10.0),
            Self::CStiffener => ([35.0, 21.0, 13.0, 12.0], 44e8, 12.0),
            Self::D => ([28.0, 16.0, 10.0, 7.0], 22e8, 7.0),
            Self::E => ([22.0, 13.0, 8.0, 5.0], 11e8, 4.5),
            Self::EPrime => ([16.0, 9.0, 6.0, 3.0], 3.9e8, 2.6),
            Self::F => ([15.0, 12.0, 9.0, 8.0], 150e10, 8.0),
        };
        (row, Curve { constant, exponent: if self == Self::F { 0.167 } else { 0.333 }, threshold })
    }

    /// The category that was given, or else that of a member with lugs welded along it.
    pub(crate) fn or_welded(given: Option<Self>, out: &mut Page) -> Self {
        given.unwrap_or_else(|| {
            out.assume("stress_category", |_| "The fatigue Stress Category is taken as E, for welded attachments.");
            Self::E
        })
    }

    /// The allowable stress range of table 3-4, in Service Classes 1 to 4.
    pub(crate) fn allowable(self, basis: &Basis, w: &mut Trace) -> Stress {
        w.cite(basis, "3-4.3, table 3-4", "");
        w.note(format_args!("Stress Category {}, Service Class {}.", self.word(), basis.service_class));
        if self.is_at_a_root() {
            w.gap("", "Table 3-4 has no row for a weld's root; check it with a `fatigue` calculation.");
        }
        let allowed = Stress(self.figures().0[basis.service_class.clamp(1, 4) as usize - 1] * KSI);
        w.given("Fsr", "allowable stress range", allowed);
        allowed
    }
}

/// A detail under repeated stress. `cycles` or a `spectrum` checks it by eq. 3-55; a `service_class` by table 3-4.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct FatigueCalc {
    /// Its Stress Category.
    pub(crate) stress_category: StressCategory,
    /// Its stress range; with a spectrum, the range of its future use. Without it, the spectrum's greatest.
    #[input(positive)]
    pub(crate) stress_range: Option<Stress>,
    /// The cycles that it has had, or will have, at each range.
    #[input(one_or_many, most = 1000)]
    pub(crate) spectrum: Vec<CycleBlock>,
    /// For categories C' and C'', the joint.
    pub(crate) root: Option<WeldRoot>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

/// Cycles of one size.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct CycleBlock {
    /// Their stress range.
    #[input(positive)]
    pub stress_range: Stress,
    /// Their number.
    pub cycles: f64,
}

/// A transverse weld that does not go through its plate.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct WeldRoot {
    /// The thickness of the plate in tension.
    #[input(positive)]
    pub thickness: Length,
    /// The leg of the fillet, across the plate's thickness.
    #[input(default)]
    pub fillet: Length,
    /// For category C', the part of the thickness that is not welded.
    pub unwelded: Option<Length>,
}

impl FatigueCalc {
    /// The factor R of eq. 3-55.
    fn reduction(&self, out: &Notebook) -> Result<f64, Impossible> {
        let category = self.stress_category;
        if !category.is_at_a_root() {
            return match self.root {
                Some(_) => Err(out.impossible("root", "a weld's root is of stress_category C' or C''")),
                None => Ok(1.0),
            };
        }
        let Some(root) = &self.root else {
            return Err(out.impossible("root", "this category needs the joint's thickness and fillet"));
        };
        let base = match root.unwelded {
            _ if category == StressCategory::CDoublePrime => 0.06,
            Some(unwelded) if unwelded <= root.thickness => 0.65 - 0.59 * (unwelded / root.thickness),
            _ => return Err(out.impossible("root.unwelded", "give the unwelded part, no more than the thickness")),
        };
        Ok(((base + 0.72 * (root.fillet / root.thickness)) / (root.thickness.0 / INCH).powf(0.167)).min(1.0))
    }
}

impl Calculation for FatigueCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let counted = self.design.cycles.is_some() || !self.spectrum.is_empty();
        if !counted && self.design.service_class.is_none() {
            return Err(out.impossible("cycles", "give its cycles, its service_class or a spectrum"));
        }
        // The Design Category plays no part in fatigue, and a spectrum stands for the Service Class.
        let design = Design {
            category: self.design.category.or(Some(super::Category::B)),
            service_class: self.design.service_class.or(self.design.cycles.is_none().then_some(0)),
            ..self.design
        };
        let (basis, reduction) = (design.basis(out)?, self.reduction(out)?);
        let ranges = self.spectrum.iter().map(|block| block.stress_range).chain(self.stress_range);
        let reference = ranges
            .reduce(Stress::max)
            .ok_or_else(|| out.impossible("stress_range", "give the stress range, or a spectrum"))?;
        let range = self.stress_range.unwrap_or(reference);
        let mut curve = self.stress_category.figures().1;
        if reduction < 1.0 {
            // A crack from a weld's root has no threshold.
            curve.threshold = 0.0;
        }

        let own_cycles = self.design.cycles.or(self.design.service_class.map(|_| basis.cycles));
        let blocks = self.spectrum.iter().map(|block| (block.stress_range, block.cycles));
        let blocks = blocks.chain(own_cycles.map(|cycles| (range, cycles)));
        let equivalent = blocks.map(|(range, cycles)| (range / reference).powi(3) * cycles).sum::<f64>();
        let life = |range: Stress| curve.constant * (reduction * KSI / range.0).powf(1.0 / curve.exponent);
        let endless = reference.0 <= curve.threshold * KSI;
        let damage = if endless { 0.0 } else { equivalent / life(reference) };
        out.value("equivalent_cycles", equivalent);
        out.value("life", if endless { f64::INFINITY } else { life(range) });
        out.value("damage", damage);
        // The cycles still to come are counted by eq. 3-54 too.
        let spare = (life(reference) - equivalent).max(0.0) * (reference / range).powi(3);
        out.value("remaining_cycles", if endless { f64::INFINITY } else { spare });

        let by_table = !counted && basis.service_class > 0 && !self.stress_category.is_at_a_root();
        let allowable = |w: &mut Trace| {
            if by_table {
                return self.stress_category.allowable(&basis, w);
            }
            w.cite(&basis, "3-4.6", "3-55");
            if !self.spectrum.is_empty() {
                w.note("N = Σ (Si / S)³ × ni, the equivalent cycles of the spectrum (eq. 3-54).");
            }
            curve.allowable(equivalent, reduction, w)
        };
        out.derive("allowable_range", allowable);
        out.not_considered("", "The detail's static strength, which a fatigue check does not cover (3-1.4).");
        out.weigh("", "Fatigue", |w| (Stress(w.given("S", "stress range", reference)), allowable(w)));
        Ok(())
    }
}
