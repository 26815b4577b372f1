//! The values and checks of a member under its forces.

use super::{Axis, Forces, Member};
use crate::results::{Along, Page};
use crate::steel::fatigue::StressCategory;
use crate::steel::trace::Trace;
use crate::steel::{Method, Section};
use crate::units::{Force, Stress};

/// The axial force that an interaction is checked with.
#[derive(Clone, Copy, PartialEq)]
enum Axial {
    None,
    Tension,
    Compression,
}

/// NaN counts as acting, so that it reaches a check and fails.
fn acts(force: f64) -> bool {
    force != 0.0
}

impl Member<'_> {
    /// Writes its values and its static checks, and returns the greatest utilisation; NaN if one is unchecked.
    pub fn check(&self, forces: &Forces, out: &mut Page) -> f64 {
        self.list_assumptions(forces, out);
        self.check_forces(forces, out)
    }

    /// As [`check`](Self::check) without the assumptions, on a page that need not be that of its inputs.
    pub fn check_forces(&self, forces: &Forces, out: &mut Page) -> f64 {
        self.write_values(forces, out);
        let mut greatest = 0.0_f64;
        let mut keep = |share: f64| greatest = if share > greatest || share.is_nan() { share } else { greatest };
        if acts(forces.tension.0) {
            keep(out.weigh("tension", "Member in tension", |w| {
                w.cite(&self.basis, "3-2.1", "3-1");
                (self.axial_stress("ft = P / A", forces.tension, w), self.steel.allowable_tension(&self.basis, w))
            }));
            if self.net_area.is_some() || self.steel.fu < self.steel.fy * 1.2 {
                keep(out.weigh("net_tension", "Member in tension, on its net area", |w| self.net_tension(forces, w)));
            }
        }
        if acts(forces.compression.0) {
            keep(out.weigh("compression", "Member in compression", |w| {
                (self.axial_stress("fa = P / A", forces.compression, w), self.allowable_compression(forces, w))
            }));
        }
        let bending = [
            (Axis::Strong, "bending", "Member in bending"),
            (Axis::Weak, "weak_bending", "Member in sideways bending"),
        ];
        for (axis, name, title) in bending.into_iter().filter(|(axis, ..)| acts(forces.moment[*axis as usize].0)) {
            keep(out.weigh(name, title, |w| {
                (self.bending_stress(axis, forces, w), self.allowable_bending(axis, forces, w))
            }));
        }
        let sheared = forces.shear.iter().any(|shear| acts(shear.0)) || acts(forces.torsion.0);
        if sheared {
            let axes = [Axis::Strong, Axis::Weak].into_iter();
            let axes = axes.filter(|axis| *axis == Axis::Strong || acts(forces.shear[1].0));
            keep(out.weigh_worst("shear", "Member in shear", axes, |axis, w| {
                (self.shear_stress(axis, forces, w), self.allowable_shear(axis, w))
            }));
        }
        let [strong, weak] = forces.moment.map(|moment| acts(moment.0));
        let axial = [(Axial::Tension, forces.tension), (Axial::Compression, forces.compression)];
        let axial = axial.into_iter().filter(|(_, force)| acts(force.0) && (strong || weak)).map(|(axial, _)| axial);
        let cases = axial.chain((strong && weak).then_some(Axial::None));
        keep(out.weigh_worst("combined", "Member under combined forces", cases, |axial, w| {
            (self.interaction(axial, forces, w), 1.0)
        }));
        if sheared && (strong || weak || acts(forces.tension.0) || acts(forces.compression.0)) {
            keep(self.check_critical("critical_stress", forces, Stress::ZERO, out));
        }
        greatest
    }

    fn write_values(&self, forces: &Forces, out: &mut Page) {
        let (quiet, idle) = (&mut Trace::quiet(), *forces == Forces::default());
        out.value("area", self.properties.area);
        out.value("section_modulus", self.properties.modulus[0]);
        out.derive("slenderness", |w| self.slenderness(w));
        if !idle {
            out.track(Along::FirstAndGreatest, "tension", forces.tension);
            out.value("compression", forces.compression);
            out.value("moment", forces.moment[0]);
            out.value("shear", forces.shear[0]);
            out.value("weak_moment", Some(forces.moment[1]).filter(|moment| acts(moment.0)));
            out.value("torsion", Some(forces.torsion).filter(|torque| acts(torque.0)));
            out.value("axial_stress", forces.tension.max(forces.compression) / self.properties.area);
            out.value("bending_stress", self.bending_stress(Axis::Strong, forces, quiet));
            out.value("shear_stress", self.shear_stress(Axis::Strong, forces, quiet));
        }
        if out.wants("allowable") {
            let compression = |w: &mut Trace| self.allowable_compression(forces, w);
            let mut held = *self;
            held.bracing.ends_braced |= self.is_bounded(forces);
            let bending = |w: &mut Trace| held.allowable_bending(Axis::Strong, forces, w);
            // With no force on it, the allowable stresses are all that is asked, so they show their working.
            if idle {
                out.show("allowable_compression", "Allowable compression", compression);
                out.show("allowable_bending", "Allowable bending", bending);
            } else {
                out.derive("allowable_compression", compression);
                out.derive("allowable_bending", bending);
            }
            if idle || acts(forces.moment[1].0) {
                out.derive("allowable_weak_bending", |w| self.allowable_bending(Axis::Weak, forces, w));
            }
            out.derive("allowable_tension", |w| self.steel.allowable_tension(&self.basis, w));
            out.derive("allowable_shear", |w| self.allowable_shear(Axis::Strong, w));
        }
    }

    /// Whether its bending is unchecked or failed, so that its allowable stress is the bound that it was held to.
    fn is_bounded(&self, forces: &Forces) -> bool {
        acts(forces.moment[0].0) && self.buckles_as_plate_or_tee() && self.hangs_free()
    }

    /// Lists what its checks take for granted. `out` is the page of its `section` and `method` keys.
    pub fn list_assumptions(&self, forces: &Forces, out: &mut Page) {
        let bent = acts(forces.moment[0].0);
        let open = self.buckles_as_plate_or_tee() || matches!(self.section, Section::I(_) | Section::Channel(_));
        if self.is_bounded(forces) {
            let taken = "The allowable bending stress is that for braced ends, so it is only an upper bound.";
            out.assume("method", |_| taken);
        } else if bent && open && self.basis.method == Method::Bth2005 && !self.bracing.ends_braced {
            out.assume("method", |_| "The 2005 edition takes a member's ends as held against twist. The later ones are stricter with one that hangs.");
        }
        if matches!(self.section, Section::Custom(own) if own.shear_area.is_none()) && acts(forces.shear[0].0) {
            out.assume("section.shear_area", |_| "The whole area of the section is taken to carry shear.");
        }
    }

    fn axial_stress(&self, equation: &str, force: Force, w: &mut Trace) -> Stress {
        let stress = Stress(w.given("P", "axial force", force) / w.given("A", "area", self.properties.area));
        w.step(equation, "axial stress", stress)
    }

    fn net_tension(&self, forces: &Forces, w: &mut Trace) -> (Stress, Stress) {
        w.cite(&self.basis, "3-2.1", "3-2");
        let net = self.net_area.unwrap_or(self.properties.area);
        let stress = Stress(w.given("P", "axial force", forces.tension) / w.given("An", "effective net area", net));
        let allowed = Stress(self.steel.fu(w) / (1.2 * self.basis.nd(w)));
        (w.step("ft = P / An", "axial stress", stress), w.step("Ft = Fu / (1.20 × Nd)", "allowable stress", allowed))
    }

    fn bending_stress(&self, axis: Axis, forces: &Forces, w: &mut Trace) -> Stress {
        let (moment, modulus) = (forces.moment[axis as usize], self.properties.modulus[axis as usize]);
        if !acts(moment.0) {
            return Stress::ZERO;
        }
        let key = if axis == Axis::Strong { "section.section_modulus" } else { "section.weak_section_modulus" };
        let stress = Stress(w.given("M", "bending moment", moment) / w.needed("S", "section modulus", modulus, key));
        w.step("fb = M / S", "bending stress", stress)
    }

    /// The average shear stress along an axis, with that of torsion. A round or solid section takes both shears as one.
    fn shear_stress(&self, axis: Axis, forces: &Forces, w: &mut Trace) -> Stress {
        let whole = self.is_cylindrical() || matches!(self.section, Section::Bar(_) | Section::Custom(_));
        let shear = if whole { Force(forces.shear[0].0.hypot(forces.shear[1].0)) } else { forces.shear[axis as usize] };
        let direct =
            w.given("V", "shear force", shear) / w.given("Av", "shear area", self.properties.shear_area[axis as usize]);
        if !acts(forces.torsion.0) {
            return w.step("fv = V / Av", "shear stress", Stress(direct));
        }
        let twist = w.given("T", "torque", forces.torsion)
            / w.needed("C", "torsion modulus", self.properties.torsion_modulus, "section.shape");
        w.step("fv = V / Av + T / C", "shear stress", Stress(direct + twist))
    }

    /// The left side of the interaction equation that applies (3-2.3.5 and 3-2.4).
    fn interaction(&self, axial: Axial, forces: &Forces, w: &mut Trace) -> f64 {
        let round = self.is_cylindrical();
        let pick = |flat: &'static str, cylindrical| if round { cylindrical } else { flat };
        let mut stress = [Axis::Strong, Axis::Weak].map(|axis| w.aside(|w| self.bending_stress(axis, forces, w)));
        if round {
            stress = [Stress(stress[0].0.hypot(stress[1].0)), Stress::ZERO];
        }
        let symbols = [(Axis::Strong, "fbx", "Fbx", "bx = fbx / Fbx"), (Axis::Weak, "fby", "Fby", "by = fby / Fby")];
        let [bx, by] = symbols.map(|(axis, actual, allowed, share)| {
            if !acts(stress[axis as usize].0) {
                return w.given(&share[..2], "no bending about this axis", 0.0);
            }
            let limit = w.aside(|w| self.allowable_bending(axis, forces, w));
            let meaning = if round { "resultant bending stress" } else { "bending stress" };
            let ratio = w.given(actual, meaning, stress[axis as usize]) / w.given(allowed, "allowable", limit);
            w.step(share, "share used in bending", ratio)
        });
        match axial {
            Axial::None => {
                w.cite(&self.basis, "3-2.3.5", pick("3-26", "3-27"));
                w.step("u = bx + by", "interaction", bx + by)
            }
            Axial::Tension => {
                let gross =
                    (forces.tension / self.properties.area, w.aside(|w| self.steel.allowable_tension(&self.basis, w)));
                let net = w.aside(|w| self.net_tension(forces, w));
                let (actual, allowed) = if net.0 / net.1 > gross.0 / gross.1 { net } else { gross };
                let share = w.given("ft", "tensile stress", actual) / w.given("Ft", "allowable", allowed);
                w.cite(&self.basis, "3-2.4", pick("3-35", "3-36"));
                w.step("u = ft / Ft + bx + by", "interaction", share + bx + by)
            }
            Axial::Compression => {
                let allowed = w.aside(|w| self.allowable_compression(forces, w));
                let fa = w.given("fa", "compressive stress", forces.compression / self.properties.area);
                let share = fa / w.given("Fa", "allowable", allowed);
                if share <= 0.15 {
                    w.cite(&self.basis, "3-2.4", pick("3-31", "3-34"));
                    return w.step("u = fa / Fa + bx + by", "interaction", share + bx + by);
                }
                let cm = w.given("Cm", "moment factor", self.bracing.cm);
                let amplified = [(Axis::Strong, "Fex", bx), (Axis::Weak, "Fey", by)].map(|(axis, symbol, bending)| {
                    let own = self.bracing.effective[axis as usize] / self.radius(axis);
                    let euler = self.euler(if round { self.slenderness(&mut Trace::quiet()) } else { own });
                    let spare = 1.0 - fa / w.given(symbol, "allowable Euler stress", euler);
                    if acts(bending) { cm * bending / spare.max(0.0) } else { 0.0 }
                });
                let buckling = share + amplified[0] + amplified[1];
                let equation = "u1 = fa / Fa + Cm × bx / (1 - fa / Fex) + Cm × by / (1 - fa / Fey)";
                let buckling = w.step(equation, "interaction in buckling", buckling);
                let yielding = fa * self.basis.nd(w) / self.steel.fy(w) + bx + by;
                let yielding = w.step("u2 = fa / (Fy / Nd) + bx + by", "interaction in yield", yielding);
                let yields = yielding > buckling;
                w.cite(&self.basis, "3-2.4", if yields { pick("3-30", "3-33") } else { pick("3-29", "3-32") });
                if yields { yielding } else { buckling }
            }
        }
    }

    /// The normal stress at a share of the way from the neutral axes to the extreme fibres.
    fn normal_stress(&self, forces: &Forces, reach: [f64; 2], w: &mut Trace) -> Stress {
        let [x, y] = [Axis::Strong, Axis::Weak]
            .map(|axis| w.aside(|w| self.bending_stress(axis, forces, w)) * reach[axis as usize]);
        let axial = w.given("fa", "axial stress", forces.tension.max(forces.compression) / self.properties.area);
        let (x, y) = (w.given("fbx", "bending stress there", x), w.given("fby", "sideways bending stress there", y));
        if self.is_cylindrical() {
            w.step("f = fa + √(fbx² + fby²)", "normal stress", Stress(axial + x.hypot(y)))
        } else {
            w.step("f = fa + fbx + fby", "normal stress", Stress(axial + x + y))
        }
    }

    /// Checks normal and shear stress together (3-2.5). `across` is a normal stress at right angles to the member.
    pub(super) fn check_critical(&self, name: &'static str, forces: &Forces, across: Stress, out: &mut Page) -> f64 {
        let axes =
            [Axis::Strong, Axis::Weak].into_iter().filter(|axis| *axis == Axis::Strong || acts(forces.shear[1].0));
        out.weigh_worst(name, "Member under normal and shear stress", axes, |axis, w| {
            // A web carries its shear only as far as the flanges.
            let reach = match self.section {
                _ if axis == Axis::Weak || acts(forces.torsion.0) => [1.0; 2],
                Section::I(own) => [own.clear_web() / own.depth, own.web / own.width],
                Section::Channel(own) => [own.clear_web() / own.depth, 1.0],
                Section::Tube(own) => [own.flat(own.depth) / own.depth, 1.0],
                _ => [1.0; 2],
            };
            w.note(if reach[0] < 1.0 {
                "Taken at the edge of the web."
            } else {
                "Taken at the extreme fibre, with the average shear."
            });
            let (normal, shear) = (self.normal_stress(forces, reach, w), self.shear_stress(axis, forces, w));
            if !acts(across.0) {
                return self.steel.critical(normal, shear, &self.basis, w);
            }
            // Bending gives both signs, so the two are taken as opposed.
            let (x, y) = (normal.0, w.given("fy", "stress across the member", across));
            w.cite(&self.basis, "3-2.5", "3-37");
            let critical = Stress((x * x + x * y + y * y + 3.0 * shear.0 * shear.0).sqrt());
            w.step("fcr = √(f² + f × fy + fy² + 3 × fv²)", "critical stress", critical);
            (critical, self.steel.allowable_tension(&self.basis, w))
        })
    }

    /// Checks it for cycles from no load to these forces, in Service Classes 1 to 4.
    pub fn check_fatigue(&self, forces: &Forces, category: Option<StressCategory>, out: &mut Page) {
        if self.basis.service_class > 0 && *forces != Forces::default() {
            let category = StressCategory::or_welded(category, out);
            out.weigh("fatigue", "Member in fatigue", |w| {
                let holes =
                    self.net_area.map_or(1.0, |net| w.given("A/An", "gross over net area", self.properties.area / net));
                let forces = Forces { tension: forces.tension * holes, ..*forces };
                (self.normal_stress(&forces, [1.0; 2], w), category.allowable(&self.basis, w))
            });
        }
    }
}
