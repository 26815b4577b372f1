//! The strength of a plate round a pin: BTH-1, 3-3.3, and Rajendra, *Design/Evaluation of Overhead Lifting Lugs*.

use crate::steel::pin::allowable_bearing;
use crate::steel::trace::Trace;
use crate::steel::{Basis, Method, Strength};
use crate::units::{Angle, Area, Force, INCH, Length, Stress};

pub(super) const RAJENDRA: &str = "Rajendra, Design/Evaluation of Overhead Lifting Lugs";

/// A way in which the plate fails at its hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// Tension on the effective width, by BTH-1.
    Tension,
    /// Splitting on one plane beyond the hole, by BTH-1.
    Fracture,
    /// Shear on two planes beyond the hole, by BTH-1.
    Shear,
    Bearing,
    /// Tension on the whole width beside the hole.
    NetTension,
    /// Tension on the width that AISC 360-05, D5.2 lets count.
    AiscTension,
    /// Bending of the steel beyond the hole.
    EndBending,
    /// Shear on two planes as long as the end distance.
    EndShear,
}

impl Mode {
    /// The modes of a method, each with its key and title.
    pub fn of(method: Method) -> &'static [(Self, &'static str, &'static str)] {
        if method != Method::SingleAllowable {
            return &[
                (Self::Tension, "tension", "Lug in tension beside the hole"),
                (Self::Fracture, "fracture", "Lug splitting beyond the hole"),
                (Self::Shear, "shear", "Lug in shear beyond the hole"),
                (Self::Bearing, "bearing", "Lug in bearing on its pin"),
            ];
        }
        &[
            (Self::NetTension, "tension", "Lug in tension beside the hole"),
            (Self::Tension, "tension_bth", "Lug in tension on BTH-1's width"),
            (Self::AiscTension, "tension_aisc", "Lug in tension on AISC's width"),
            (Self::Bearing, "bearing", "Lug in bearing on its pin"),
            (Self::EndShear, "shear", "Lug in shear beyond the hole"),
            (Self::Shear, "shear_bth", "Lug in shear on BTH-1's planes"),
            (Self::EndBending, "fracture", "Lug in bending beyond the hole"),
            (Self::Fracture, "fracture_bth", "Lug splitting on BTH-1's plane"),
        ]
    }
}

/// One plate with a hole, measured along and across its load.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plate {
    pub thickness: Length,
    pub hole: Length,
    pub pin: Length,
    pub side: Length,
    pub end: Length,
    pub edge_radius: Option<Length>,
    pub steel: Strength,
    /// The lesser yield stress of plate and pin.
    pub bearing_yield: Stress,
    pub rotates: bool,
    pub stiffened: bool,
}

/// Rajendra's one allowable stress.
pub(super) fn single_allowable(steel: &Strength, w: &mut Trace) -> Stress {
    w.source(RAJENDRA);
    let allowed = Stress((steel.fy(w) / 3.0).min(steel.fu(w) / 5.0));
    w.step("F = min(Fy / 3, Fu / 5)", "allowable stress", allowed)
}

impl Plate {
    /// The plate as a load at this angle from its axis meets it.
    ///
    /// Only the ellipse through its end and sides is sure to be steel, and neither distance is taken to grow.
    pub fn turned(self, angle: Angle) -> Self {
        if angle.sin().abs() < 1e-9 {
            return self;
        }
        let (along, across) = ((self.end + self.hole / 2.0).0, (self.side + self.hole / 2.0).0);
        let reach = |cos: f64, sin: f64| Length(1.0 / (cos / along).hypot(sin / across)) - self.hole / 2.0;
        let (cos, sin) = (angle.cos(), angle.sin());
        Self { end: self.end.min(reach(cos, sin)), side: self.side.min(reach(sin, cos)), ..self }
    }

    fn side(&self, w: &mut Trace) -> f64 {
        w.given("be", "width beside the hole", self.side)
    }

    fn end(&self, w: &mut Trace) -> f64 {
        w.given("a", "distance beyond the hole", self.end)
    }

    fn diameters(&self, w: &mut Trace) -> (f64, f64) {
        (w.given("Dh", "hole", self.hole), w.given("Dp", "pin", self.pin))
    }

    /// The factor for a loose pin, from 2011 on.
    fn clearance_factor(&self, basis: &Basis, w: &mut Trace) -> f64 {
        let (hole, pin) = self.diameters(w);
        if basis.method == Method::Bth2005 || pin / hole > 0.9 {
            return w.given("Cr", "no reduction for clearance", 1.0);
        }
        let factor = 1.0 - 0.275 * (1.0 - (pin / hole).powi(2)).sqrt();
        w.step("Cr = 1 - 0.275 × √(1 - Dp² / Dh²)", "factor for clearance", factor)
    }

    fn shear_area(&self, basis: &Basis, w: &mut Trace) -> f64 {
        let ((hole, pin), end) = (self.diameters(w), self.end(w));
        let (radius, angle) = if basis.method == Method::Bth2005 {
            let radius = w.step("c = Dh / 2", "radius of the hole", Length(hole / 2.0)).0;
            (radius, w.given("φ", "angle of the shear planes", Angle::degrees(45.0)))
        } else {
            let angle = w.step("φ = 55° × Dp / Dh", "angle of the shear planes", Angle::degrees(55.0) * (pin / hole));
            (w.step("c = Dp / 2", "radius of the pin", Length(pin / 2.0)).0, angle.0)
        };
        let loss = match self.edge_radius {
            Some(edge) => {
                let edge = w.given("r", "radius of the edge", edge);
                let loss = Length(edge - (edge * edge - (radius * angle.sin()).powi(2)).sqrt());
                w.step("Z = r - √(r² - (c × sin φ)²)", "length lost to the curve", loss).0
            }
            None => w.given("Z", "no loss at a straight edge", Length::ZERO),
        };
        let area = Area(2.0 * (end + radius * (1.0 - angle.cos()) - loss).max(0.0) * self.thickness.0);
        w.step("Av = 2 × (a + c × (1 - cos φ) - Z) × t", "area of the shear planes", area).0
    }

    /// The allowable load in one mode.
    pub fn strength(&self, mode: Mode, basis: &Basis, w: &mut Trace) -> Force {
        let (single, t) = (basis.method == Method::SingleAllowable, w.given("t", "thickness", self.thickness));
        let stress = |equation: &str, w: &mut Trace| {
            if single {
                return single_allowable(&self.steel, w).0;
            }
            w.cite(basis, "3-3.3.1", if basis.method == Method::Bth2005 { equation } else { "" });
            let allowed = Stress(self.steel.fu(w) / (1.2 * basis.nd(w)));
            w.step("F = Fu / (1.20 × Nd)", "allowable stress", allowed).0
        };
        let (equation, load) = match mode {
            Mode::Tension => {
                let (f, cr, be) = (stress("3-45", w), self.clearance_factor(basis, w), self.side(w));
                let width = be.min(0.6 * be * self.steel.fu(w) / self.steel.fy(w) * (self.hole.0 / be).sqrt());
                let (equation, meaning, width) = if self.stiffened {
                    ("beff = min(be, 0.6 × be × Fu / Fy × √(Dh / be))", "effective width, stiffened", width)
                } else {
                    ("beff = min(be, 4 × t, 0.6 × be × Fu / Fy × √(Dh / be))", "effective width", width.min(4.0 * t))
                };
                let width = w.step(equation, meaning, Length(width));
                ("Pa = Cr × F × 2 × t × beff", cr * f * 2.0 * t * width.0)
            }
            Mode::Fracture => {
                let (f, cr, be) = (stress("3-48", w), self.clearance_factor(basis, w), self.side(w));
                let width = 1.13 * self.end(w) + 0.92 * be / (1.0 + be / self.hole.0);
                ("Pa = Cr × F × (1.13 × a + 0.92 × be / (1 + be / Dh)) × t", cr * f * width * t)
            }
            Mode::Shear if single => ("Pa = F × Av / √3", stress("", w) * self.shear_area(basis, w) / 3_f64.sqrt()),
            Mode::Shear => ("Pa = 0.70 × F × Av", 0.7 * stress("3-49", w) * self.shear_area(basis, w)),
            Mode::Bearing if single => {
                let steel = Strength { fy: self.bearing_yield, ..self.steel };
                ("Pa = F × t × Dp", single_allowable(&steel, w).0 * t * w.given("Dp", "pin", self.pin))
            }
            Mode::Bearing => {
                let allowed = allowable_bearing(self.bearing_yield, self.rotates, basis, w).0;
                ("Pa = Fp × t × Dp", allowed * t * w.given("Dp", "pin", self.pin))
            }
            Mode::NetTension => ("Pa = 2 × be × t × F", 2.0 * self.side(w) * t * stress("", w)),
            Mode::AiscTension => {
                let width = Length(self.side(w).min(self.end(w) / 1.33).min(2.0 * t + 0.63 * INCH));
                let width = w.step("beff = min(be, a / 1.33, 2 × t + 0.63 in)", "effective width", width).0;
                ("Pa = 2 × beff × t × F", 2.0 * width * t * stress("", w))
            }
            Mode::EndBending => (
                "Pa = 1.67 × F × a² × t / Dh",
                1.67 * stress("", w) * self.end(w).powi(2) * t / w.given("Dh", "hole", self.hole),
            ),
            Mode::EndShear => ("Pa = 2 × F × a × t / √3", 2.0 * stress("", w) * self.end(w) * t / 3_f64.sqrt()),
        };
        w.step(equation, "allowable load", Force(load))
    }
}
