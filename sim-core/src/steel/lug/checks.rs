//! The checks of a lug at its hole and at its base.

use super::hole::{Mode, Plate, RAJENDRA, single_allowable};
use super::{Doublers, Lug, LugPull, Sharing};
use crate::results::{Page, Working};
use crate::steel::trace::Trace;
use crate::steel::weld::{E70, Pattern};
use crate::steel::{Basis, Category, Fillet, Method, Strength, StressCategory};
use crate::units::{Angle, DVec2, DVec3, Force, ForcePerLength, INCH, Length, Stress};
use std::f64::consts::TAU;

/// Weld metal's yield stress over its tensile strength, as in Rajendra's example.
const WELD_YIELD: f64 = 57.0 / 70.0;

/// A lug whose inputs agree with each other.
pub(super) struct Built<'a> {
    pub lug: &'a Lug,
    pub plate: Plate,
    pub basis: Basis,
}

/// A check that sets a stress against a stress.
#[derive(Clone, Copy)]
enum Stressed<'a> {
    Base,
    Weld(&'a Fillet),
    DoublerWeld(&'a Doublers),
    HoleFatigue,
    BaseFatigue,
    WeldFatigue(&'a Fillet),
    DoublerWeldFatigue(&'a Doublers, &'a Fillet),
}

impl<'a> Built<'a> {
    fn is_single(&self) -> bool {
        self.basis.method == Method::SingleAllowable
    }

    fn stressed(&self) -> impl Iterator<Item = (Stressed<'a>, &'static str, &'static str)> {
        let (weld, cyclic) = (self.lug.weld.as_ref(), self.basis.service_class > 0);
        let welded = self.lug.doublers.as_ref().and_then(|own| Some((own, own.weld.as_ref()?)));
        let all = [
            Some((Stressed::Base, "base", "Lug at its base")),
            weld.map(|weld| (Stressed::Weld(weld), "weld", "Weld at the lug's base")),
            self.lug.doublers.as_ref().map(|own| (Stressed::DoublerWeld(own), "doublers.weld", "Weld round a doubler")),
            cyclic.then_some((Stressed::HoleFatigue, "fatigue", "Lug in fatigue beside the hole")),
            cyclic.then_some((Stressed::BaseFatigue, "base_fatigue", "Lug in fatigue at its base")),
            weld.filter(|_| cyclic).map(|weld| (Stressed::WeldFatigue(weld), "weld_fatigue", "Lug's weld in fatigue")),
            welded.filter(|_| cyclic).map(|(own, weld)| {
                (Stressed::DoublerWeldFatigue(own, weld), "doublers.weld_fatigue", "Doubler's weld in fatigue")
            }),
        ];
        all.into_iter().flatten()
    }

    /// The part of a pull that lies in the plate, and what the hole may take in that direction.
    fn at_hole(&self, mode: Mode, pull: DVec3, w: &mut Trace) -> (Force, Force) {
        let load = Force(w.given("P", "pull in the plane of the lug", Force(pull.x.hypot(pull.z))));
        let angle = Angle(pull.x.abs().atan2(pull.z));
        w.given("α", "its angle from the lug's axis", angle);
        let main = self.plate.turned(angle).strength(mode, &self.basis, w);
        let Some(doublers) = &self.lug.doublers else { return (load, main) };
        let (rim, thickness) = (doublers.radius - self.plate.hole / 2.0, doublers.thickness);
        let ring = Plate { thickness, side: rim, end: rim, edge_radius: Some(doublers.radius), ..self.plate };
        let ring = w.given("Pd", "the same for one doubler", ring.strength(mode, &self.basis, &mut Trace::quiet()));
        let (count, td) =
            (w.given("n", "doublers", doublers.count), w.given("td", "thickness of a doubler", thickness));
        let allowed = if doublers.sharing == Some(Sharing::Strength) {
            w.step("Pall = Pa + n × Pd", "allowable load of all plates", main + Force(count * ring))
        } else {
            let each = (main.0 / self.plate.thickness.0).min(ring / td);
            let all = Force(each * self.lug.total_thickness().0);
            w.step("Pall = min(Pa / t, Pd / td) × (t + n × td)", "allowable load of all plates", all)
        };
        (load, allowed)
    }

    /// The height of the hole, which matters only if the pull is off the axis.
    fn lever(&self, pull: LugPull, w: &mut Trace) -> f64 {
        if self.lug.lever.is_none() && pull.base.truncate().length() > 1e-4 * pull.base.z.abs() {
            w.gap("lever", "The pull is off the lug's axis, and bends its base by the height of its hole.");
        }
        w.given("l", "height of the hole", self.lug.lever.unwrap_or_default().max(Length(pull.footing.height)))
    }

    /// A shackle binds on the plate, so the pull across the plate acts at its bow, which is beyond the lug's end.
    fn bow(&self, pull: LugPull, w: &mut Trace) -> f64 {
        let least = self.plate.end + self.plate.hole / 2.0;
        w.given("s", "shackle's bow beyond the hole", pull.bow.map_or(Length::ZERO, |bow| least.max(Length(bow))))
    }

    /// The greatest normal stress at the base, and the average shear stress.
    fn at_base(&self, pull: LugPull, w: &mut Trace) -> (Stress, Stress) {
        let (l, s, pull) = (self.lever(pull, w), self.bow(pull, w), pull.base);
        let along = w.given("W", "pull along the lug's axis", Force(pull.z.abs()));
        let x = w.given("Hx", "pull across, in its plane", Force(pull.x.abs()));
        let y = w.given("Hy", "pull out of its plane", Force(pull.y.abs()));
        let b = w.given("b", "width of the base", self.lug.base_width());
        let t = w.given("t", "thickness", self.plate.thickness);
        let normal = Stress(along / (b * t) + 6.0 * x * l / (t * b * b) + 6.0 * y * (l + s) / (b * t * t));
        let equation = "f = W / (b × t) + 6 × Hx × l / (t × b²) + 6 × Hy × (l + s) / (b × t²)";
        (w.step(equation, "normal stress", normal), Stress(x.hypot(y) / (b * t)))
    }

    fn on_weld(&self, pull: LugPull, w: &mut Trace) -> [f64; 2] {
        let (size, lever) = (DVec2::new(self.lug.base_width().0, self.plate.thickness.0), self.lever(pull, w));
        let bow = pull.hole.with_y(0.0).normalize_or(DVec3::Z) * self.bow(pull, w);
        let moment = (DVec3::Z * lever).cross(pull.base) + bow.cross(DVec3::Y * pull.base.y);
        Pattern::Rectangle(size).peak(pull.base, moment, w)
    }

    /// The force per length on the weld round a doubler, N/m.
    fn round_doubler(&self, doublers: &Doublers, pull: Force, w: &mut Trace) -> f64 {
        let share = w.given("k", "a doubler's share of the thickness", doublers.thickness / self.lug.total_thickness());
        let each = share * w.given("P", "pull in the plane of the lug", pull)
            / (TAU * w.given("rd", "its radius", doublers.radius));
        w.step("q = k × P / (2 × π × rd)", "force per length", ForcePerLength(each)).0
    }

    fn weigh_weld(&self, weld: &Fillet, peak: [f64; 2], w: &mut Trace) -> (Stress, Stress) {
        if !self.is_single() {
            return weld.weigh(peak, &self.plate.steel, &self.basis, w);
        }
        let (stress, fu) = (weld.throat_stress(peak[1], w), weld.ultimate.unwrap_or(E70));
        let metal = Strength { fy: weld.yield_stress.unwrap_or(fu * WELD_YIELD), fu, ..self.plate.steel };
        let allowed = single_allowable(&metal, w) / 3_f64.sqrt();
        (stress, w.step("Fw = F / √3", "allowable stress on the throat", allowed))
    }

    fn stress(&self, check: Stressed, pull: LugPull, w: &mut Trace) -> (Stress, Stress) {
        let (steel, basis, in_plane) = (&self.plate.steel, &self.basis, Force(pull.hole.x.hypot(pull.hole.z)));
        match check {
            Stressed::Base if self.is_single() => (self.at_base(pull, w).0, single_allowable(steel, w)),
            Stressed::Base => {
                let (normal, shear) = self.at_base(pull, w);
                steel.critical(normal, w.step("fv = √(Hx² + Hy²) / (b × t)", "shear stress", shear), basis, w)
            }
            Stressed::Weld(weld) => self.weigh_weld(weld, self.on_weld(pull, w), w),
            Stressed::DoublerWeld(doublers) => {
                let Some(weld) = &doublers.weld else {
                    w.cite(basis, "3-3.4", "");
                    w.gap("doublers.weld", "A doubler helps only as far as its weld carries its share.");
                    return (Stress::ZERO, Stress::ZERO);
                };
                self.weigh_weld(weld, [0.0, self.round_doubler(doublers, in_plane, w)], w)
            }
            Stressed::DoublerWeldFatigue(doublers, weld) => {
                weld.weigh_fatigue(self.round_doubler(doublers, in_plane, w), basis, w)
            }
            Stressed::HoleFatigue => {
                let side = self.plate.turned(Angle(pull.hole.x.atan2(pull.hole.z))).side;
                let area = 2.0
                    * w.given("be", "width beside the hole", side)
                    * w.given("t", "thickness", self.plate.thickness);
                let range = Stress(w.given("P", "pull in the plane of the lug", in_plane) / area);
                let range = w.step("S = P / (2 × be × t)", "stress range on the net area", range);
                (range, StressCategory::E.allowable(basis, w))
            }
            Stressed::BaseFatigue => (self.at_base(pull, w).0, StressCategory::C.allowable(basis, w)),
            Stressed::WeldFatigue(weld) => weld.weigh_fatigue(self.on_weld(pull, w)[1], basis, w),
        }
    }

    /// Checks every mode for the worst of these pulls.
    pub fn check<'p>(&self, pulls: impl Iterator<Item = LugPull<'p>> + Clone, out: &mut Page) {
        let name = |pull: LugPull, w: &mut Trace| {
            if !pull.point.is_empty() {
                w.note(format_args!("The lug at `{}` governs.", pull.point));
            }
        };
        for &(mode, key, title) in Mode::of(self.basis.method) {
            out.weigh_worst(key, title, pulls.clone(), |pull, w| {
                name(pull, w);
                self.at_hole(mode, pull.hole, w)
            });
        }
        for (check, key, title) in self.stressed() {
            out.weigh_worst(key, title, pulls.clone(), |pull, w| {
                name(pull, w);
                self.stress(check, pull, w)
            });
        }
    }

    /// Writes the strength of each mode for a pull along this unit vector, with the working if `shown`.
    ///
    /// Those of the hole are forces in the plate; the others, and `capacity`, are the pull's part along the axis.
    pub fn rate(&self, direction: DVec3, shown: bool, out: &mut Page) {
        let (mut tension, mut known) = (Force(f64::INFINITY), true);
        for &(mode, key, title) in Mode::of(self.basis.method) {
            let (share, allowed) = self.at_hole(mode, direction, &mut Trace::quiet());
            tension = tension.min(allowed / share.0);
            let strength = |w: &mut Trace| self.at_hole(mode, direction * (allowed / share).min(1e18), w).1;
            _ = if shown { out.show(key, title, strength) } else { out.derive(key, strength) };
        }
        for (check, key, title) in self.stressed() {
            let at = |tension: f64, w: &mut Trace| self.stress(check, LugPull::alone(direction * tension), w);
            let (stress, allowed) = at(1.0, &mut Trace::quiet());
            let most = allowed / stress;
            let strength = |w: &mut Trace| {
                at(most, w);
                Force(w.given("Wa", "pull along the axis at which the two are equal", Force(most * direction.z)))
            };
            known &= if shown { out.show(key, title, strength) } else { out.derive(key, strength) }.is_some();
            tension = tension.min(Force(most));
        }
        out.value("capacity", known.then_some(tension * direction.z));
        out.value("sling_capacity", known.then_some(tension));
    }

    /// Checks what does not depend on the load. It is welded `onto` a part this thick.
    pub fn check_proportions(&self, onto: Length, out: &mut Page) {
        let Plate { thickness, hole, pin, side, end, .. } = self.plate;
        let doublers =
            self.lug.doublers.as_ref().and_then(|own| Some(("doublers.weld", own.weld.as_ref()?, own.thickness)));
        for (key, weld, own) in self.lug.weld.iter().map(|weld| ("weld", weld, onto)).chain(doublers) {
            let out = &mut out.under(key);
            let ultimate = weld.electrode(out);
            if self.is_single() {
                out.given_or(weld.yield_stress, "yield", "The weld metal's yield stress", ultimate * WELD_YIELD);
            } else {
                weld.check_size(own.max(thickness), &self.basis, out);
            }
        }
        if let Some((key, weld, own)) = doublers {
            weld.check_edge(own, &self.basis, &mut out.under(key));
        }
        if self.basis.method == Method::Bth2005 && hole > pin * (1.1 + 1e-9) {
            out.unchecked("clearance", "", |_| {
                Working::new("Pin's clearance in the lug", self.basis.cite("3-3.3.5", ""))
                    .given("Dh", "hole", hole)
                    .given("Dp", "pin", pin)
                    .note("The 2005 formulas hold only for a hole up to 110 % of the pin. The later editions allow for more.")
            });
        }
        if !self.is_single() {
            return;
        }
        if self.basis.category == Category::C {
            out.unchecked("classification", "", |_| {
                Working::new("Design Category", RAJENDRA)
                    .note("This method's factors of 3 and 5 fall short of Design Category C; name an edition of BTH-1.")
            });
        }
        let stiff = (hole * 0.25).max(Length(0.5 * INCH));
        let rules = [
            ("side_rule", "Lug's width beside the hole", side, "xmin = 0.5 × Dh", hole * 0.5),
            ("end_rule", "Lug's distance beyond the hole", end, "xmin = 0.67 × Dh", hole * 0.67),
            ("thickness_rule", "Lug's thickness against dishing", thickness, "xmin = max(0.25 × Dh, 0.5 in)", stiff),
        ];
        for (key, title, own, equation, least) in rules {
            out.demand(key, title, |w| {
                w.source(RAJENDRA);
                w.given("Dh", "hole", hole);
                w.step(equation, "least", least).0 <= w.given("x", "as designed", own) * (1.0 + 1e-9)
            });
        }
    }
}
