//! Allowable bending stresses (BTH-1, 3-2.3).

use super::slenderness::{Class, Element, Limits};
use super::{Axis, Bracing, Forces, Member};
use crate::steel::trace::Trace;
use crate::steel::{Basis, Flanged, Method, Section, Tube};
use crate::units::{Area, Length, Moment, Stress};
use std::f64::consts::PI;

const UNKNOWN_FACTOR: &str = "The later editions lower the allowable stress of a plate on edge or a tee whose ends can \
    twist, by a factor that liftsim does not have. Work it from your copy; `method = \"bth-1-2005\"` has no such factor.";

impl Member<'_> {
    /// The allowable bending stress about an axis, under these forces.
    pub(super) fn allowable_bending(&self, axis: Axis, forces: &Forces, w: &mut Trace) -> Stress {
        let limits = self.limits(forces);
        w.cite(&self.basis, "3-2.3", "");
        match (self.section, axis) {
            (Section::I(own), Axis::Strong) => self.i_beam(own, flanged_class(own, 0.5, limits, w), w),
            (Section::I(own), Axis::Weak) => match flange_class(own, 0.5, limits, w) {
                Class::Compact => self.solid(w),
                _ => self.first_yield(w),
            },
            (Section::Channel(own), Axis::Strong) => {
                flanged_class(own, 1.0, limits, w);
                w.note("The load is taken to pass through the channel's shear centre.");
                let (factor, limit) = (self.hanging_factor(own.width, w), self.yield_limit(w));
                let buckling = self.flange_torsion(own, factor, w);
                w.cite(&self.basis, "3-2.3.2", "3-17");
                w.step("Fb = min(F17, Fy / Nd)", "allowable bending stress", buckling.min(limit))
            }
            (Section::Channel(own), Axis::Weak) => {
                flange_class(own, 1.0, limits, w);
                limits.class(Element::Stiffened, own.clear_web() / own.web, w);
                self.first_yield(w)
            }
            (Section::Tee(own), _) => {
                flange_class(own, 0.5, limits, w);
                self.tee(axis, forces.hogs.then_some((Element::Stem, own.depth / own.web)), limits, w)
            }
            (Section::DoubleAngle(own), _) => {
                limits.class(Element::Leg, own.width / own.thickness, w);
                self.tee(axis, forces.hogs.then_some((Element::Leg, own.depth / own.thickness)), limits, w)
            }
            (Section::Tube(own), _) => self.tube(own, axis, limits, w),
            (Section::Pipe(own), _) => match limits.class(Element::PipeBeam, own.diameter / own.wall, w) {
                Class::Compact => self.compact(w),
                _ => self.first_yield(w),
            },
            (Section::Bar(own), Axis::Strong) if own.depth > own.width => self.plate_on_edge(own.depth, own.width, w),
            (Section::Bar(own), Axis::Weak) if own.width > own.depth => {
                // Cb is that of the moments about the other axis.
                let even = Member { bracing: Bracing { cb: 1.0, ..self.bracing }, ..*self };
                even.plate_on_edge(own.width, own.depth, w)
            }
            (Section::Bar(_) | Section::Round(_), _) => self.solid(w),
            (Section::Angle(_), _) => {
                w.gap("", "BTH-1 gives no allowable bending stress for a single angle.");
                self.first_yield(w)
            }
            (Section::Custom(own), _) => {
                if !own.stable {
                    w.gap("section.stable", super::UNKNOWN_SHAPE);
                }
                self.first_yield(w)
            }
        }
    }

    fn yield_limit(&self, w: &mut Trace) -> Stress {
        Stress(self.steel.fy(w) / self.basis.nd(w))
    }

    fn compact(&self, w: &mut Trace) -> Stress {
        w.cite(&self.basis, "3-2.3.1", "3-6");
        let allowed = self.yield_limit(w) * 1.10;
        w.step("Fb = 1.10 × Fy / Nd", "allowable bending stress", allowed)
    }

    fn first_yield(&self, w: &mut Trace) -> Stress {
        w.cite(&self.basis, "3-2.3.2", "3-9");
        let allowed = self.yield_limit(w);
        w.step("Fb = Fy / Nd", "allowable bending stress", allowed)
    }

    fn solid(&self, w: &mut Trace) -> Stress {
        w.cite(&self.basis, "3-2.3.4", "3-25");
        let allowed = self.yield_limit(w) * 1.25;
        w.step("Fb = 1.25 × Fy / Nd", "allowable bending stress", allowed)
    }

    fn unbraced(&self, w: &mut Trace) -> f64 {
        w.needed("Lb", "unbraced length", self.bracing.lateral, "length")
    }

    fn cb(&self, w: &mut Trace) -> f64 {
        w.given("Cb", "moment gradient factor", self.bracing.cb)
    }

    pub(super) fn hangs_free(&self) -> bool {
        self.basis.method != Method::Bth2005 && !self.bracing.ends_braced
    }

    /// The later editions' factor on the buckling strength of a beam whose ends are free to twist (Duerr 2015).
    fn hanging_factor(&self, width: Length, w: &mut Trace) -> f64 {
        if !self.hangs_free() {
            return w.given("C_LTB", "no reduction for free ends", 1.0);
        }
        let bending = self.steel.e(w) * w.given("Ix", "second moment of area", self.properties.inertia[0]);
        let twisting = self.steel.g(w) * w.given("J", "torsion constant", self.properties.torsion_constant);
        let span = self.unbraced(w) / w.given("bf", "width", width);
        let factor = (2.0 * bending / twisting / (span * span) + 0.275).min(1.0);
        w.step("C_LTB = min(2 × (E × Ix / (G × J)) / (Lb / bf)² + 0.275, 1)", "factor for ends free to twist", factor)
    }

    /// Whether a plate on edge is too short to buckle sideways (eq. 3-19).
    fn is_stocky(&self, depth: Length, thickness: Length) -> bool {
        self.bracing.lateral * depth / (thickness * thickness) <= 0.08 * (self.steel.modulus / self.steel.fy)
    }

    /// Whether its strong-axis bending rests on eq. 3-18, 3-22 or 3-24, for which the later editions' C_LTB is not known.
    pub(super) fn buckles_as_plate_or_tee(&self) -> bool {
        match self.section {
            Section::Bar(own) => own.depth > own.width && !self.is_stocky(own.depth, own.width),
            Section::Tee(_) | Section::DoubleAngle(_) => true,
            _ => false,
        }
    }

    /// Cites one of those equations. With no C_LTB, which is at most 1, it is only an upper bound for free ends.
    fn cite_buckling(&self, paragraph: &str, equation: &str, w: &mut Trace) {
        if self.hangs_free() {
            w.gap("", UNKNOWN_FACTOR);
            w.cite(&Basis { method: Method::Bth2005, ..self.basis }, paragraph, equation);
        } else {
            w.cite(&self.basis, paragraph, equation);
        }
    }

    fn flange_torsion(&self, own: &Flanged, factor: f64, w: &mut Trace) -> Stress {
        let shape = w.given("d", "depth", own.depth) / w.given("Af", "area of a flange", own.width * own.flange);
        let allowed = factor * 0.66 * self.steel.e(w) * self.cb(w) / (self.basis.nd(w) * self.unbraced(w) * shape);
        w.step("F17 = C_LTB × 0.66 × E × Cb / (Nd × Lb × d / Af)", "buckling stress, eq. 3-17", Stress(allowed))
    }

    fn i_beam(&self, own: &Flanged, class: Class, w: &mut Trace) -> Stress {
        let (e, fy, lb, flange) = (self.steel.e(w), self.steel.fy(w), self.unbraced(w), own.width * own.flange);
        if class == Class::Compact {
            let ry = w.given("ry", "weak radius of gyration", self.radius(Axis::Weak));
            let shape = w.given("d", "depth", own.depth) / w.given("Af", "area of a flange", flange);
            let lp = Length((1.76 * ry * (e / fy).sqrt()).min(0.67 * e / (fy * shape)));
            if lb <= w.step("Lp = min(1.76 × ry × √(E / Fy), 0.67 × E / (Fy × d / Af))", "plastic limit, eq. 3-7", lp).0
            {
                return self.compact(w);
            }
        }
        // The compression flange with a third of the web that is in compression.
        let web: Area = (own.depth - own.flange * 2.0) * own.web / 6.0;
        let rt = ((flange * (own.width * own.width) + web * (own.web * own.web)) / (flange + web) / 12.0).sqrt();
        let (rt, cb) = (w.given("rT", "radius of gyration of the flange", rt), self.cb(w));
        let lr = Length((3.19 * rt * rt * e * cb / fy).sqrt());
        if lb <= w.step("Lr = √(3.19 × rT² × E × Cb / Fy)", "limit of first yield, eq. 3-10", lr).0 {
            return self.first_yield(w);
        }
        let (limit, slenderness, factor) = (self.yield_limit(w), lb / rt, self.hanging_factor(own.width, w));
        let (equation, warping) = if slenderness <= (17.59 * e * cb / fy).sqrt() {
            let allowed = limit * (1.10 - fy * slenderness.powi(2) / (31.9 * e * cb));
            let equation = "F = (1.10 - Fy × (Lb / rT)² / (31.9 × E × Cb)) × Fy / Nd";
            ("3-14", w.step(equation, "buckling stress, eq. 3-14", allowed))
        } else {
            let allowed = Stress(factor * PI * PI * e * cb / (self.basis.nd(w) * slenderness.powi(2)));
            ("3-16", w.step("F = C_LTB × π² × E × Cb / (Nd × (Lb / rT)²)", "buckling stress, eq. 3-16", allowed))
        };
        let torsion = self.flange_torsion(own, factor, w);
        w.cite(&self.basis, "3-2.3.2", if torsion > warping { "3-17" } else { equation });
        w.step("Fb = min(max(F, F17), Fy / Nd)", "allowable bending stress", warping.max(torsion).min(limit))
    }

    fn tube(&self, own: &Tube, axis: Axis, limits: Limits, w: &mut Trace) -> Stress {
        let (depth, width) = if axis == Axis::Strong { (own.depth, own.width) } else { (own.width, own.depth) };
        let class = limits.class(Element::BoxFlange, own.flat(width) / own.wall, w);
        let class = class.max(limits.class(Element::Web, own.flat(depth) / own.wall, w));
        if depth > width * (1.0 + 1e-9) {
            let (own, index) = (&self.properties, axis as usize);
            let (e, fy, lb) = (self.steel.e(w), self.steel.fy(w), self.unbraced(w));
            let ry = w.given("ry", "least radius of gyration", self.radius(axis.other()));
            let root = (w.given("J", "torsion constant", own.torsion_constant) * w.given("A", "area", own.area)).sqrt();
            let s = w.given("S", "section modulus", own.modulus[index]);
            let z = w.given("Z", "plastic modulus", own.plastic[index]);
            let mp = w.step("Mp = Fy × min(Z, 1.5 × S)", "plastic moment", Moment(fy * z.min(1.5 * s))).0;
            let lp = Length(0.13 * ry * e * root / mp);
            if lb > w.step("Lp = 0.13 × ry × E × √(J × A) / Mp", "plastic limit, eq. 3-8", lp).0 {
                let lr = Length(2.0 * ry * e * root / (fy * s));
                if lb > w.step("Lr = 2 × ry × E × √(J × A) / (Fy × S)", "limit of first yield, eq. 3-11", lr).0 {
                    w.gap("", "BTH-1 gives no allowable bending stress for a box whose unbraced length is beyond Lr.");
                }
                return self.first_yield(w);
            }
        }
        if class == Class::Compact { self.compact(w) } else { self.first_yield(w) }
    }

    /// `stem` is its row of table 3-1 and its ratio, if it is in compression anywhere.
    fn tee(&self, axis: Axis, stem: Option<(Element, f64)>, limits: Limits, w: &mut Trace) -> Stress {
        if axis == Axis::Weak {
            return self.first_yield(w);
        }
        let (sign, a) = stem.map_or((1.0, 1.25), |(element, ratio)| {
            limits.class(element, ratio, w);
            (-1.0, 1.0)
        });
        let (own, [depth, _]) = (&self.properties, self.section.size());
        let iy = w.given("Iy", "weak second moment", own.inertia[1]);
        let j = w.given("J", "torsion constant", own.torsion_constant);
        let (lb, d, s) =
            (self.unbraced(w), w.given("d", "depth", depth), w.given("S", "section modulus", own.modulus[0]));
        let b = sign * 2.3 * d / lb * (iy / j).sqrt();
        w.step("B = ±2.3 × (d / Lb) × √(Iy / J)", "positive with the stem in tension", b);
        let stiffness = (self.steel.e(w) * iy * self.steel.g(w) * j).sqrt();
        let moment = Moment(PI * stiffness * (b + b.hypot(1.0)) / (self.basis.nd(w) * lb));
        let moment =
            w.step("Mb = π × √(E × Iy × G × J) × (B + √(1 + B²)) / (Nd × Lb)", "allowable moment by buckling", moment);
        let limit = self.yield_limit(w) * w.given("a", "1.25 with the stem in tension", a);
        self.cite_buckling("3-2.3.2", "3-18", w);
        w.step("Fb = min(Mb / S, a × Fy / Nd)", "allowable bending stress", Stress(moment.0 / s).min(limit))
    }

    fn plate_on_edge(&self, depth: Length, thickness: Length, w: &mut Trace) -> Stress {
        let (e, fy, limit) = (self.steel.e(w), self.steel.fy(w), self.yield_limit(w));
        let ratio = self.unbraced(w) * w.given("d", "depth", depth) / w.given("t", "thickness", thickness).powi(2);
        let ratio = w.step("k = Lb × d / t²", "slenderness", ratio);
        if self.is_stocky(depth, thickness) {
            let allowed = self.solid(w);
            w.cite(&self.basis, "3-2.3.3", "3-20");
            return allowed;
        }
        let cb = self.cb(w);
        if ratio > 1.9 * e / fy || ratio.is_nan() {
            self.cite_buckling("3-2.3.3", "3-24", w);
            let elastic = Stress(1.9 * e * cb / (self.basis.nd(w) * ratio));
            let equation = "Fb = min(1.9 × E × Cb / (Nd × k), 1.25 × Fy / Nd)";
            return w.step(equation, "allowable bending stress", elastic.min(limit * 1.25));
        }
        self.cite_buckling("3-2.3.3", "3-22", w);
        let inelastic = limit * (cb * (1.52 - 0.274 * ratio * fy / e)).min(1.25);
        w.step("Fb = min(Cb × (1.52 - 0.274 × k × Fy / E), 1.25) × Fy / Nd", "allowable bending stress", inelastic)
    }
}

/// `outstand` is the share of the flange's width that projects from the web.
fn flange_class(own: &Flanged, outstand: f64, limits: Limits, w: &mut Trace) -> Class {
    let element = if own.root_radius.is_some() { Element::RolledFlange } else { Element::WeldedFlange };
    limits.class(element, outstand * (own.width / own.flange), w)
}

fn flanged_class(own: &Flanged, outstand: f64, limits: Limits, w: &mut Trace) -> Class {
    flange_class(own, outstand, limits, w).max(limits.class(Element::Web, own.clear_web() / own.web, w))
}
