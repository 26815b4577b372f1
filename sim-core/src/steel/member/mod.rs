//! A straight prismatic member under axial force, bending, shear and torsion (BTH-1, 3-2).

mod beam;
mod bending;
mod calc;
mod checks;
mod forces;
mod slenderness;

use super::section::Properties;
use super::trace::Trace;
use super::{Basis, Section, Steel, Strength};
use crate::results::{Impossible, Notebook};
use crate::units::{Area, Length, Stress};
pub use beam::BeamCalc;
pub use calc::MemberCalc;
pub(crate) use forces::{Action, Forces};
pub(crate) use slenderness::Element;
pub use slenderness::ElementCalc;
use slenderness::Limits;
use std::f64::consts::PI;

const UNKNOWN_SHAPE: &str = "A custom section has no dimensions, so its local and lateral buckling cannot be checked.";

/// An axis of bending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Axis {
    Strong,
    Weak,
}

impl Axis {
    fn other(self) -> Self {
        if self == Self::Strong { Self::Weak } else { Self::Strong }
    }
}

/// How a member is held. A length that is not known is NaN.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracing {
    /// The effective lengths K l for buckling about the strong and the weak axis.
    pub effective: [Length; 2],
    /// The length between braces against twist.
    pub lateral: Length,
    /// Whether the ends of that length are held against twist. Those of a hanging beam are not.
    pub ends_braced: bool,
    pub cb: f64,
    pub cm: f64,
}

impl Bracing {
    /// A pin-ended member that nothing holds against twist.
    pub fn hanging(length: Length) -> Self {
        Self { effective: [length; 2], lateral: length, ends_braced: false, cb: 1.0, cm: 1.0 }
    }
}

/// A member that is ready to be checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member<'a> {
    pub section: &'a Section,
    pub properties: Properties,
    pub steel: Strength,
    pub basis: Basis,
    pub bracing: Bracing,
    /// The effective net area in tension, if it is less than the gross.
    pub net_area: Option<Area>,
}

impl<'a> Member<'a> {
    /// `out` is the page of its `section` and `material` keys.
    pub fn new(
        section: &'a Section,
        steel: &Steel,
        basis: Basis,
        bracing: Bracing,
        out: &Notebook,
    ) -> Result<Self, Impossible> {
        let properties = section.properties(out)?;
        let round_yield = steel.round_yield.filter(|_| matches!(section, Section::Pipe(_)));
        let steel = steel.at(properties.thickest, out)?;
        let steel = Strength { fy: round_yield.map_or(steel.fy, |fy| fy.min(steel.fy)), ..steel };
        Ok(Self { section, properties, steel, basis, bracing, net_area: None })
    }

    fn is_cylindrical(&self) -> bool {
        matches!(self.section, Section::Pipe(_) | Section::Round(_))
    }

    fn radius(&self, axis: Axis) -> Length {
        (self.properties.inertia[axis as usize] / self.properties.area).sqrt()
    }

    fn limits(&self, forces: &Forces) -> Limits {
        let web_ratio = match self.section {
            Section::I(own) | Section::Channel(own) => own.clear_web() / own.web,
            _ => f64::INFINITY,
        };
        let axial = self.basis.category.design_factor() * (forces.compression / self.properties.area / self.steel.fy);
        Limits { steel: self.steel, web_ratio, axial }
    }

    /// The greatest K l / r, with the length and radius that give it.
    fn slenderness(&self, w: &mut Trace) -> f64 {
        let [strong, weak] =
            [Axis::Strong, Axis::Weak].map(|axis| (self.bracing.effective[axis as usize], self.radius(axis)));
        let (length, radius) = match self.properties.least_inertia {
            Some(least) => (strong.0.max(weak.0), (least / self.properties.area).sqrt()),
            None if (strong.0 / strong.1).is_nan() || strong.0 / strong.1 > weak.0 / weak.1 => strong,
            None => weak,
        };
        let key = if strong.1.0.is_nan() { "section.inertia" } else { "section.weak_inertia" };
        let ratio =
            w.needed("Kl", "effective length", length, "length") / w.needed("r", "radius of gyration", radius, key);
        w.step("s = Kl / r", "slenderness ratio", ratio)
    }

    /// The allowable stress at which a strut of this slenderness buckles elastically (eq. 3-5).
    fn euler(&self, slenderness: f64) -> Stress {
        self.steel.modulus * (PI * PI / (1.15 * self.basis.category.design_factor() * slenderness * slenderness))
    }

    fn allowable_compression(&self, forces: &Forces, w: &mut Trace) -> Stress {
        let limits = self.limits(forces);
        // The web of a beam with a little thrust is in "combined flexure and compression", not in even compression.
        let bent = forces.moment[0] / self.properties.modulus[0] > forces.compression / self.properties.area;
        let web = |strut| if bent && limits.axial <= 0.125 { Element::Web } else { strut };
        let mut class = |element, ratio| _ = limits.class(element, ratio, w);
        match self.section {
            Section::I(own) | Section::Channel(own) | Section::Tee(own) => {
                let flange = if own.root_radius.is_some() { Element::StrutFlange } else { Element::BuiltUpFlange };
                let outstand = if matches!(self.section, Section::Channel(_)) { 1.0 } else { 0.5 };
                class(flange, own.width / own.flange * outstand);
                match self.section {
                    Section::Tee(_) => class(Element::Stem, own.depth / own.web),
                    _ => class(web(Element::Stiffened), own.clear_web() / own.web),
                }
            }
            Section::Tube(own) => {
                class(Element::BoxFlange, own.flat(own.width) / own.wall);
                class(web(Element::BoxFlange), own.flat(own.depth) / own.wall);
            }
            Section::Pipe(own) => class(Element::PipeStrut, own.diameter / own.wall),
            Section::DoubleAngle(own) if own.gap == Length::ZERO => {
                class(Element::StrutFlange, own.width / own.thickness);
                class(Element::Leg, own.depth / own.thickness);
            }
            Section::Angle(own) | Section::DoubleAngle(own) => {
                class(Element::Leg, own.depth.max(own.width) / own.thickness)
            }
            Section::Custom(own) if !own.stable => w.gap("section.stable", UNKNOWN_SHAPE),
            Section::Bar(_) | Section::Round(_) | Section::Custom(_) => {}
        }
        let (s, e, fy, nd) = (self.slenderness(w), self.steel.e(w), self.steel.fy(w), self.basis.nd(w));
        let cc =
            w.step("Cc = √(2 × π² × E / Fy)", "limit of inelastic buckling, eq. 3-4", (2.0 * PI * PI * e / fy).sqrt());
        if s > cc {
            w.cite(&self.basis, "3-2.2", "3-5");
            return w.step("Fa = π² × E / (1.15 × Nd × s²)", "allowable compressive stress", self.euler(s));
        }
        w.cite(&self.basis, "3-2.2", "3-3");
        let x = s / cc;
        let allowed = Stress((1.0 - x * x / 2.0) * fy / (nd * (1.0 + 9.0 * x / 40.0 - 3.0 * x.powi(3) / 40.0)));
        let equation = "Fa = (1 - s² / (2 × Cc²)) × Fy / (Nd × (1 + 9 × s / (40 × Cc) - 3 × s³ / (40 × Cc³)))";
        w.step(equation, "allowable compressive stress", allowed)
    }

    fn allowable_shear(&self, axis: Axis, w: &mut Trace) -> Stress {
        w.cite(&self.basis, "3-2.3.6", "3-28");
        let [along, across] =
            if axis == Axis::Strong { [0, 1] } else { [1, 0] }.map(|index| self.section.size()[index]);
        let ratio = match self.section {
            Section::I(own) | Section::Channel(own) if axis == Axis::Strong => own.clear_web() / own.web,
            Section::Tee(own) if axis == Axis::Strong => own.depth / own.web,
            Section::I(own) | Section::Channel(own) | Section::Tee(own) => own.width / own.flange,
            Section::Tube(own) => own.flat(along) / own.wall,
            Section::Angle(own) | Section::DoubleAngle(own) => own.depth.max(own.width) / own.thickness,
            Section::Bar(_) => along / across,
            Section::Pipe(_) | Section::Round(_) | Section::Custom(_) => 0.0,
        };
        if ratio > 0.0 {
            let (ratio, root) =
                (w.given("λ", "depth over thickness", ratio), (self.steel.e(w) / self.steel.fy(w)).sqrt());
            if ratio > w.step("λv = 2.45 × √(E / Fy)", "its limit", 2.45 * root) {
                w.gap("", "The plate is slender in shear, and BTH-1 gives no allowable stress for one.");
            }
        }
        self.steel.allowable_shear(&self.basis, w)
    }
}
