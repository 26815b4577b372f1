//! Bolted joints (BTH-1, 3-3.2 and 3-4.5).

use super::fatigue::Curve;
use super::trace::Trace;
use super::{Basis, Design, Steel};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Notebook, Page};
use crate::units::{Area, Force, INCH, Length, PSI, Stress};
use std::f64::consts::PI;

/// A grade of bolt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum BoltGrade {
    /// ASTM A307: 60 ksi.
    A307,
    /// ASTM A325: 120 ksi, and 105 ksi above 1 in.
    A325,
    /// ASTM A490: 150 ksi.
    A490,
    /// Property class 4.6: 400 MPa.
    #[input(rename = "4.6")]
    Class46,
    /// Property class 8.8: 800 MPa.
    #[input(rename = "8.8")]
    Class88,
    /// Property class 10.9: 1,000 MPa.
    #[input(rename = "10.9")]
    Class109,
}

/// Like bolts that share a load.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Bolts {
    /// How many there are.
    #[input(min = 1.0)]
    pub count: u32,
    /// Their nominal diameter.
    #[input(min = 1e-3)]
    pub diameter: Length,
    /// Their grade.
    pub grade: Option<BoltGrade>,
    /// Their tensile strength, in place of a grade.
    #[input(min = 1e6)]
    pub ultimate: Option<Stress>,
    /// The pitch of a metric thread. Default: the coarse thread of this diameter.
    #[input(positive)]
    pub pitch: Option<Length>,
    /// The threads per inch of a unified thread. Default: the coarse thread of this diameter.
    #[input(positive)]
    pub threads_per_inch: Option<f64>,
    /// The shear or slip planes of each bolt.
    #[input(min = 1.0, max = 10.0, default = 1)]
    pub shear_planes: u32,
    /// The shear planes pass through the plain shank.
    pub threads_excluded: bool,
    /// They are tightened to 70 % of their tensile strength.
    pub pretensioned: bool,
    /// The joint carries shear by friction, between clean unpainted faces, with its bolts pretensioned.
    pub slip_critical: bool,
    /// The diameter of the holes. Default: 2 mm more than the bolts.
    #[input(positive)]
    pub hole: Option<Length>,
    /// The thickness of plate that bears on each bolt.
    #[input(positive)]
    pub thickness: Option<Length>,
    /// The distance from a hole's centre to the edge, along the shear.
    #[input(positive)]
    pub edge: Option<Length>,
    /// The distance between the holes' centres, along the shear.
    #[input(positive)]
    pub spacing: Option<Length>,
}

/// Coarse metric threads: diameter and pitch, mm.
#[rustfmt::skip]
const METRIC: [(f64, f64); 17] = [
    (5.0, 0.8), (6.0, 1.0), (8.0, 1.25), (10.0, 1.5), (12.0, 1.75), (14.0, 2.0), (16.0, 2.0), (18.0, 2.5), (20.0, 2.5),
    (22.0, 2.5), (24.0, 3.0), (27.0, 3.0), (30.0, 3.5), (33.0, 3.5), (36.0, 4.0), (42.0, 4.5), (48.0, 5.0),
];
/// Coarse unified threads: diameter in sixteenths of an inch, and threads per inch.
#[rustfmt::skip]
const UNIFIED: [(f64, f64); 16] = [
    (4.0, 20.0), (5.0, 18.0), (6.0, 16.0), (7.0, 14.0), (8.0, 13.0), (9.0, 12.0), (10.0, 11.0), (12.0, 10.0),
    (14.0, 9.0), (16.0, 8.0), (18.0, 7.0), (20.0, 7.0), (22.0, 6.0), (24.0, 6.0), (28.0, 5.0), (32.0, 4.5),
];
const CLEARANCE: Length = Length(0.002);

/// One bolt under its share of the load.
struct Bolt {
    tension: Force,
    shear: Force,
    stress_area: Area,
    shear_area: Area,
    planes: u32,
    fu: Stress,
    basis: Basis,
}

impl Bolt {
    fn tension(&self, w: &mut Trace) -> (Stress, Stress) {
        w.cite(&self.basis, "3-3.2", "3-40");
        let tension = w.given("T", "tension in a bolt", self.tension);
        let stress = tension / w.given("As", "tensile stress area", self.stress_area);
        let allowed = self.fracture(w);
        let stress = w.step("ft = T / As", "tensile stress", Stress(stress));
        (stress, w.step("Ft = Fu / (1.20 × Nd)", "allowable tensile stress", allowed))
    }

    fn shear(&self, w: &mut Trace) -> (Stress, Stress) {
        w.cite(&self.basis, "3-3.2", "3-41");
        let area = w.given("m", "shear planes", self.planes) * w.given("Av", "area of a shear plane", self.shear_area);
        let (stress, allowed) = (Stress(w.given("V", "shear on a bolt", self.shear) / area), self.fracture(w) * 0.62);
        let stress = w.step("fv = V / (m × Av)", "shear stress", stress);
        (stress, w.step("Fv = 0.62 × Fu / (1.20 × Nd)", "allowable shear stress", allowed))
    }

    fn fracture(&self, w: &mut Trace) -> Stress {
        Stress(w.given("Fu", "tensile strength of the bolt", self.fu) / (1.2 * self.basis.nd(w)))
    }

    fn combined(&self, w: &mut Trace) -> (Stress, Stress) {
        let ((tension, limit), (shear, _)) = (self.tension(w), self.shear(w));
        w.cite(&self.basis, "3-3.2", "3-43");
        let allowed = Stress((limit.0.powi(2) - 2.6 * shear.0.powi(2)).max(0.0).sqrt());
        (tension, w.step("Ft' = √(Ft² - 2.60 × fv²)", "allowable tensile stress with this shear", allowed))
    }

    fn slip(&self, w: &mut Trace) -> Force {
        w.cite(&self.basis, "3-3.2", "3-44");
        let area = w.given("m", "slip planes", self.planes) * w.given("As", "tensile stress area", self.stress_area);
        let allowed = Force(0.26 * area * self.fracture(w).0);
        let allowed = w.step("Ps = m × 0.26 × As × Fu / (1.20 × Nd)", "allowable shear against slip", allowed);
        if self.tension == Force::ZERO {
            return allowed;
        }
        let relief = w.given("T", "tension in a bolt", self.tension) / (0.7 * self.stress_area.0 * self.fu.0);
        let left = allowed * (1.0 - relief).max(0.0);
        w.step("Ps' = Ps × (1 - T / (0.7 × As × Fu))", "less the clamping that the tension takes", left)
    }
}

impl Bolts {
    /// The tensile stress area and the root area.
    fn areas(&self, out: &mut Page) -> Result<[Area; 2], Impossible> {
        let d = self.diameter.0;
        let coarse = |table: &[(f64, f64)], unit: f64| {
            table.iter().find(|(size, _)| (size * unit - d).abs() < 1e-5).map(|row| row.1)
        };
        if self.pitch.is_some() && self.threads_per_inch.is_some() {
            return Err(out.impossible("pitch", "give the pitch or the threads per inch, not both"));
        }
        let (metric, unified) = match (self.pitch, self.threads_per_inch) {
            (None, None) => {
                out.assume("pitch", |_| "The thread is taken as the coarse one of its diameter.");
                (coarse(&METRIC, 1e-3).map(|pitch| pitch * 1e-3), coarse(&UNIFIED, INCH / 16.0))
            }
            (pitch, threads) => (pitch.map(|pitch| pitch.0), threads),
        };
        let depths = match (metric, unified) {
            (Some(pitch), _) => [0.9382 * pitch, 1.2269 * pitch],
            (_, Some(threads)) => [0.9743 * INCH / threads, 1.299 * INCH / threads],
            _ => {
                return Err(out.impossible("pitch", "this is no standard diameter; give the pitch or threads_per_inch"));
            }
        };
        if depths[1] >= d / 2.0 {
            return Err(out.impossible("pitch", "the thread is too coarse for this diameter"));
        }
        Ok(depths.map(|depth| Area(PI / 4.0 * (d - depth).powi(2))))
    }

    fn strength(&self, out: &Notebook) -> Result<Stress, Impossible> {
        let graded = self.grade.map(|grade| match grade {
            BoltGrade::A307 => Stress(60e3 * PSI),
            BoltGrade::A325 if self.diameter.0 > 1.001 * INCH => Stress(105e3 * PSI),
            BoltGrade::A325 => Stress(120e3 * PSI),
            BoltGrade::A490 => Stress(150e3 * PSI),
            BoltGrade::Class46 => Stress(400e6),
            BoltGrade::Class88 => Stress(800e6),
            BoltGrade::Class109 => Stress(1000e6),
        });
        self.ultimate
            .or(graded)
            .ok_or_else(|| out.impossible("grade", "give the bolts' grade, or their ultimate strength"))
    }

    /// The width that one takes up: its hole, or its nut, which is a generic 1.5 diameters across its flats.
    pub(crate) fn room(&self) -> Length {
        self.hole.unwrap_or(self.diameter + CLEARANCE).max(self.diameter * 1.5)
    }

    fn fit(&self, out: &Notebook) -> Result<(), Impossible> {
        let hole = self.hole.unwrap_or(self.diameter + CLEARANCE);
        if self.edge.is_some_and(|edge| edge <= hole / 2.0) {
            Err(out.impossible("edge", "holes of {} run into the edge").with(hole))
        } else if self.spacing.is_some_and(|spacing| spacing <= self.room()) {
            Err(out.impossible("spacing", "holes or nuts of {} run into each other").with(self.room()))
        } else {
            Ok(())
        }
    }

    /// Whether they are in a slip-critical joint, and of a grade that may not be.
    pub(crate) fn is_unfit_for_friction(&self) -> bool {
        self.slip_critical && !matches!(self.grade, Some(BoltGrade::A325 | BoltGrade::A490))
    }

    /// Checks the bolt that has this tension and shear, and the plate of steel `plate` that it bears on.
    pub(crate) fn check(
        &self,
        [tension, shear]: [Force; 2],
        plate: Option<&Steel>,
        basis: &Basis,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        let ([stress_area, root_area], fu) = (self.areas(out)?, self.strength(out)?);
        if let Some(hole) = self.hole.filter(|hole| self.diameter > *hole * (1.0 + 1e-9)) {
            return Err(out.impossible("diameter", "the bolt is larger than its hole of {}").with(hole));
        }
        self.fit(out)?;
        let shear_area = if self.threads_excluded { self.diameter * self.diameter * (PI / 4.0) } else { root_area };
        let bolt = Bolt { tension, shear, stress_area, shear_area, planes: self.shear_planes, fu, basis: *basis };
        let (pulled, sheared) = (tension != Force::ZERO, shear != Force::ZERO);
        out.value("bolt_tension", tension);
        out.value("bolt_shear", shear);
        out.value("stress_area", stress_area);
        out.value("root_area", root_area);
        out.derive("tension_capacity", |w| bolt.tension(w).1 * stress_area);
        out.derive("shear_capacity", |w| bolt.shear(w).1 * shear_area * f64::from(self.shear_planes));
        let mut rule = |name, broken: bool, why: &str| {
            if broken {
                out.demand(name, "Bolted joint", |w| {
                    w.cite(basis, "3-3.2", "");
                    w.note(why);
                    false
                });
            }
        };
        rule("count", self.count < 2, "A bolted joint has at least two bolts; one alone is designed as a pin.");
        rule("grade", self.is_unfit_for_friction(), "Only A325 and A490 bolts may be used in a slip-critical joint.");
        let works_loose = sheared && basis.service_class > 0 && !self.slip_critical;
        rule("cyclic_shear", works_loose, "A joint under cyclic shear must be slip-critical.");
        if pulled {
            out.weigh("tension", "Bolt in tension", |w| bolt.tension(w));
            out.assume("", |_| "The bolts' tension is taken to include any prying.");
        }
        if pulled && basis.service_class > 0 {
            out.weigh("fatigue", "Bolt in fatigue", |w| {
                w.cite(basis, "3-4.5", "3-55");
                let share = if self.pretensioned || self.slip_critical { 0.2 } else { 1.0 };
                w.given("k", "share of the load that the bolt feels", share);
                let range = share * w.given("T", "tension in a bolt", tension)
                    / w.given("As", "tensile stress area", stress_area);
                let range = w.step("S = k × T / As", "stress range", Stress(range));
                (range, Curve::THREADS.allowable(basis.cycles, 1.0, w))
            });
        }
        if self.slip_critical {
            out.derive("slip_capacity", |w| bolt.slip(w));
        }
        if !sheared {
            return Ok(());
        }
        out.weigh("shear", "Bolt in shear", |w| bolt.shear(w));
        if pulled {
            out.weigh("combined", "Bolt in tension and shear", |w| bolt.combined(w));
        }
        let hole = out.given_or(self.hole, "hole", "The bolt's hole", self.diameter + CLEARANCE);
        if self.slip_critical {
            out.weigh("slip", "Joint against slip", |w| {
                if hole > (self.diameter + CLEARANCE) * (1.0 + 1e-9) {
                    w.gap("", "The holes are over 2 mm larger than the bolts, which lowers the slip resistance.");
                }
                (Force(w.given("V", "shear on a bolt", shear)), bolt.slip(w))
            });
        }
        self.check_plate(shear, hole, plate, basis, out)
    }

    fn check_plate(
        &self,
        shear: Force,
        hole: Length,
        plate: Option<&Steel>,
        basis: &Basis,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        let steel = plate.map(|steel| steel.at(self.thickness.unwrap_or(Length(f64::NAN)), out)).transpose()?;
        let fu = steel.map(|steel| steel.fu);
        let (to_edge, between) = (self.edge.map(|edge| edge - hole / 2.0), self.spacing.map(|spacing| spacing - hole));
        let per_length = |w: &mut Trace| {
            let thickness = w.needed("t", "thickness of the plate", self.thickness, "thickness");
            thickness * w.needed("Fu", "tensile strength of the plate", fu, "material") / (1.2 * basis.nd(w))
        };
        let bearing = |w: &mut Trace| {
            w.cite(basis, "3-3.2", "3-42");
            let allowed = Force(2.4 * per_length(w) * w.given("d", "diameter of the bolt", self.diameter));
            w.step("Pp = 2.40 × Fu / (1.20 × Nd) × d × t", "allowable bearing load", allowed)
        };
        out.derive("bearing_capacity", bearing);
        out.weigh("bearing", "Plate in bearing on a bolt", |w| {
            (Force(w.given("V", "shear on a bolt", shear)), bearing(w))
        });
        if self.edge.is_none() {
            out.not_considered("edge", "Tear-out: the bolts' distance from the edge is not given.");
        } else if self.spacing.is_none() {
            out.assume("spacing", |_| "The bolts are taken as too far apart to tear out between their holes.");
        }
        let Some(clear) = to_edge.into_iter().chain(between).reduce(Length::min) else { return Ok(()) };
        out.weigh("tear_out", "Plate tearing out at a bolt", |w| {
            w.cite(basis, "3-3.2", "");
            let allowed = Force(1.2 * per_length(w) * w.given("Lc", "clear distance to an edge or hole", clear));
            let load = Force(w.given("V", "shear on a bolt", shear));
            (load, w.step("Pa = 2 × Lc × t × 0.6 × Fu / (1.20 × Nd)", "allowable load on two shear planes", allowed))
        });
        Ok(())
    }
}

/// A bolted joint whose bolts share its load evenly.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct BoltsCalc {
    /// The tension on the joint, with any prying.
    #[input(default)]
    pub(crate) tension: Force,
    /// The shear on the joint.
    #[input(default)]
    pub(crate) shear: Force,
    /// The bolts.
    #[input(flatten)]
    pub(crate) bolts: Bolts,
    /// The steel of the plate that they bear on.
    pub(crate) material: Option<Steel>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for BoltsCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        if self.tension + self.shear == Force::ZERO {
            out.not_considered("", "No force is given, so the bolts are rated but not checked.");
        }
        let each = [self.tension, self.shear].map(|force| force / f64::from(self.bolts.count));
        self.bolts.check(each, self.material.as_ref(), &self.design.basis(out)?, out)
    }
}
