//! A C-hook cut from plate. Its origin is where the top of its lower arm meets its back, and x runs out along that arm.

use super::structure::{check_lugs, hole_height, own_weight};
use super::{DeviceKind, Mount, Piece, Tag, contact};
use crate::input::Input;
use crate::load::{Load, MassProperties};
use crate::results::{Impossible, Notebook, Page, Working};
use crate::rigging::{Hanging, Pull};
use crate::steel::{
    Bar, Basis, Bracing, Design, Footing, Forces, Lug, Member, Outline, Section, Steel, StressCategory, Trace,
};
use crate::units::{Angle, DMat3, DVec3, Force, Length, Mass, Moment, Stress};

/// A C-hook of one depth all round.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct CHook {
    /// The length of its lower arm from the inside of its back.
    #[input(min = 0.01)]
    pub(crate) reach: Length,
    /// The clear height between its arms.
    #[input(min = 0.01)]
    pub(crate) opening: Length,
    /// The depth of its arms and its back.
    #[input(min = 1e-3)]
    pub(crate) depth: Length,
    /// The thickness of its plate.
    #[input(min = 1e-3)]
    pub(crate) thickness: Length,
    /// The radius inside its two corners.
    #[input(min = 1e-4)]
    pub(crate) inner_radius: Length,
    /// Its steel.
    pub(crate) material: Steel,
    /// How far its `bail` is from the inside of its back. Default: half its reach.
    pub(crate) bail: Option<Length>,
    /// How far the middle of the load, its `seat`, is from the inside of its back. Default: half its reach.
    pub(crate) seat: Option<Length>,
    /// A weight on its upper arm that levels it when it is empty.
    pub(crate) counterweight: Option<Counterweight>,
    /// The coefficient of friction between the arm and the load, if the arm may hang nose down.
    #[input(positive, max = 1.5)]
    pub(crate) friction: Option<f64>,
    /// The lug at its bail.
    pub(crate) lug: Option<Lug>,
    /// The fatigue category of its corners. Default: E.
    pub(crate) stress_category: Option<StressCategory>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
    /// What is marked on it.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

/// A weight on a C-hook's upper arm.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Counterweight {
    /// Its mass.
    pub mass: Mass,
    /// How far it is from the inside of the hook's back.
    pub at: Length,
}

const BAIL: usize = 0;
const SEAT: usize = 1;

impl CHook {
    /// The axes of its lower arm, its back and its upper arm, each from end to end.
    fn parts(&self) -> [[DVec3; 2]; 3] {
        let (d, h, at) = (self.depth.0, self.opening.0, |x, z| DVec3::new(x, 0.0, z));
        let top = self.counterweight.as_ref().map_or(0.0, |own| own.at.0).max(self.point(BAIL).x) + d / 2.0;
        [
            [at(0.0, -d / 2.0), at(self.reach.0, -d / 2.0)],
            [at(-d / 2.0, -d), at(-d / 2.0, h + d)],
            [at(0.0, h + d / 2.0), at(top, h + d / 2.0)],
        ]
    }

    /// Its plate and its counterweight.
    fn made_up(&self) -> MassProperties {
        let rods = self.parts().map(|[from, to]| {
            MassProperties::rod(Steel::DENSITY * (self.depth * self.thickness) * Length(from.distance(to)), from, to)
        });
        let weight =
            self.counterweight.as_ref().map(|own| MassProperties::point(own.mass, self.parts()[2][0].with_x(own.at.0)));
        rods.into_iter().chain(weight).sum()
    }

    /// The greatest forces at the roots of its arms and at the ends of its back.
    fn forces(&self, pulls: &[Pull], factor: f64) -> Forces {
        let [lower, back, upper] = self.parts();
        let at = |point| (self.point(point), Pull::resultant(pulls, point));
        let arm = Steel::DENSITY * (self.depth * self.thickness) * self.reach / self.made_up().mass;
        let below = [at(SEAT), (lower[0].midpoint(lower[1]), own_weight(pulls) * arm)];
        // The bail carries the whole hook, and the weight that relieves it above each section is left out.
        let above = [at(BAIL), (DVec3::ZERO, DVec3::ZERO)];
        let noise = Force(1e-6 * factor * at(BAIL).1.length());
        let cut = |loads: [(DVec3, DVec3); 2], place: DVec3, along: DVec3| {
            let inward = DMat3::from_cols(along, DVec3::Y, along.cross(DVec3::Y)).transpose() * factor;
            let moment = loads.map(|(point, force)| (point - place).cross(force));
            let (force, moment) = (loads[0].1 + loads[1].1, moment[0] + moment[1]);
            Forces::at_section(inward * force, inward * moment, (noise, noise * self.reach))
        };
        let arms = cut(below, lower[0], DVec3::NEG_X).with(cut(above, upper[0], DVec3::NEG_X));
        let heel = cut(below, back[0].with_z(0.0), DVec3::Z);
        arms.with(heel).with(cut(above, back[0].with_z(self.opening.0), DVec3::NEG_Z))
    }

    /// The stress inside a corner, by Winkler's theory of curved beams.
    fn curved_stress(&self, forces: &Forces, w: &mut Trace) -> Stress {
        let d = w.given("d", "depth", self.depth);
        let t = w.given("t", "thickness", self.thickness);
        let ri = w.given("ri", "inner radius", self.inner_radius);
        let rn = w.step("rn = d / ln(1 + d / ri)", "radius of the neutral axis", Length(d / (d / ri).ln_1p())).0;
        let e = w.step("e = ri + d / 2 - rn", "its shift from the centroid", Length(ri + d / 2.0 - rn)).0;
        let (n, m) = (w.given("N", "tension", forces.tension), w.given("M", "moment", forces.moment[0]));
        let sideways = (forces.moment[1] != Moment::ZERO).then(|| w.given("My", "sideways moment", forces.moment[1]));
        let stress = Stress(n / (d * t) + m * (rn - ri) / (d * t * e * ri));
        let stress = w.step("f = N / (d × t) + M × (rn - ri) / (d × t × e × ri)", "stress inside the corner", stress);
        let Some(sideways) = sideways else { return stress };
        w.step("f' = f + 6 × My / (d × t²)", "with sideways bending", stress + Stress(6.0 * sideways / (d * t * t)))
    }

    /// Whether a load that rests on the arm at its point `at` clears the back and the upper arm, and goes on to the arm.
    fn fits(&self, load: &Load, at: DVec3, w: &mut Trace) -> bool {
        let [least, most] = load.bounds();
        let (ends, is_coil) = ((at - least).min(most - at), load.lies_round());
        let behind = ("a", "load towards the back", Length(if is_coil { ends.x } else { ends.x.min(ends.y) }));
        let mend = "The load runs into the hook's back. Move `seat` outwards, or use a hook with more `reach`.";
        let mut fits = contact::has_room(behind, ("s", "seat from the back", Length(self.point(SEAT).x)), mend, w);
        let wall = load.wall.filter(|_| is_coil);
        if let Some(height) = load.height_above(at) {
            let above = ("h", "load above the arm", height.max(wall.unwrap_or_default()));
            let mend = "The load runs into the upper arm. Use a hook with more `opening`.";
            fits &= contact::has_room(above, ("o", "opening", self.opening), mend, w);
        }
        if let Some((diameter, wall)) = load.diameter.zip(wall) {
            let arm = ("d", "diagonal of the arm", Length(self.depth.0.hypot(self.thickness.0)));
            let mend = "The arm does not go through the bore. Use a hook with less `depth`.";
            fits &= contact::has_room(arm, ("D", "bore", diameter - wall * 2.0), mend, w);
        }
        fits
    }

    fn check_hang(&self, hanging: &Hanging, out: &mut Page) {
        // A slack sling pulls no way.
        let nose_up = |down: DVec3| if down == DVec3::ZERO { Angle::ZERO } else { Angle((-down.x).atan2(-down.z)) };
        let angle = nose_up(hanging.down);
        out.value("hang_angle", angle);
        out.value("empty_hang_angle", nose_up(self.made_up().cg - self.point(BAIL)));
        // The load slides by the angle of its pull to the arm, which is the hook's own unless it is pulled aside.
        let droop = hanging.on(SEAT).map(|pull| -nose_up(pull)).fold(-angle, Angle::max);
        let (title, source) = ("Load stays on the arm", "Statics: the load must not slide towards the open end");
        if droop <= Angle(1e-6) {
            return out.require("sliding", true, |_| {
                Working::new(title, source).given("θ", "angle of the arm, nose up", -droop)
            });
        }
        out.weigh("sliding", title, |w| {
            w.source(source);
            w.given("θ", "angle of the arm, nose down", droop);
            if self.friction.is_none() {
                w.gap("friction", "The arm hangs nose down, so only friction holds the load. Move the bail outwards.");
            }
            let usable = w.given("μ", "coefficient of friction", self.friction)
                / w.given("n", "factor on sliding (generic)", 2.0);
            (droop, w.step("θmax = atan(μ / n)", "steepest allowed", Angle(usable.atan())))
        });
    }
}

impl DeviceKind for CHook {
    fn point_name(&self, index: usize) -> Option<&str> {
        ["bail", "seat"].get(index).copied()
    }

    fn point(&self, index: usize) -> DVec3 {
        if index == SEAT {
            return DVec3::X * self.seat.unwrap_or(self.reach / 2.0).0;
        }
        let lug = self.lug.as_ref().map_or(Length::ZERO, hole_height);
        DVec3::new(self.bail.unwrap_or(self.reach / 2.0).0, 0.0, (self.opening + self.depth + lug).0)
    }

    fn mount(&self, index: usize) -> Option<Mount<'_>> {
        Mount::in_plane(
            self.lug.as_ref().filter(|_| index == BAIL),
            DVec3::Z,
            Footing { height: 0.0, onto: self.thickness },
        )
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        out.given_or(self.bail, "bail", "The bail's distance from the back", self.reach / 2.0);
        if out.given_or(self.seat, "seat", "The load's distance from the back", self.reach / 2.0) > self.reach {
            return Err(out.impossible("seat", "this is beyond the end of the arm, at {}").with(self.reach));
        } else if self.inner_radius * 2.0 > self.opening {
            return Err(out.impossible("inner_radius", "this is more than half the opening of {}").with(self.opening));
        }
        let made_up = self.made_up();
        Ok(made_up * (self.tag.weigh(Some(made_up.mass), out)? / made_up.mass))
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        let (factor, basis) = (hanging.factor, self.design.basis(out)?);
        self.tag.check(true, hanging, out);
        self.check_hang(hanging, out);
        contact::check(SEAT, hanging, "Put the load's point over its centre of gravity, and move `seat` there.", out);
        contact::check_fit(SEAT, hanging, out, |load, at, w| self.fits(load, at, w));
        check_lugs(self, (&basis, Some(&self.material)), hanging, out)?;
        if self.lug.is_none() {
            out.not_considered("lug", "The hook's bail is not described.");
        }
        // Nothing braces it between the bail and the load.
        let length = Length(self.point(BAIL).x + self.point(SEAT).x) + self.opening + self.depth * 2.0;
        let section = Section::Bar(Bar { depth: self.depth, width: self.thickness });
        let member = Member::new(&section, &self.material, basis, Bracing::hanging(length), out)?;
        let forces = hanging.cases().map(|pulls| self.forces(pulls, factor)).fold(Forces::default(), Forces::with);
        member.check(&forces, out);
        out.show("curved_stress", "Stress inside the hook's corner", |w| {
            w.cite(&basis, "3-1.5", "");
            self.curved_stress(&forces, w)
        });
        // Curvature counts in static strength only if the plate cannot reach its plastic moment (eq. 3-19).
        if length * self.depth / (self.thickness * self.thickness) > 0.08 * (member.steel.modulus / member.steel.fy) {
            out.weigh("corner", "Hook's corner in bending", |w| {
                w.cite(&basis, "3-1.5", "");
                (self.curved_stress(&forces, w), member.steel.allowable_tension(&basis, w))
            });
        }
        if basis.service_class > 0 {
            let category = StressCategory::or_welded(self.stress_category, out);
            out.weigh("fatigue", "Hook's corner in fatigue", |w| {
                (self.curved_stress(&forces, w), category.allowable(&basis, w))
            });
        }
        Ok(Some(basis))
    }

    fn pieces(&self) -> Vec<Piece> {
        let plate = Outline::Bar { depth: self.depth, width: self.thickness };
        let weight = self.counterweight.as_ref().and_then(|own| {
            let side = Length((own.mass / Steel::DENSITY).0.cbrt());
            let (middle, half) = (self.parts()[2][0].with_x(own.at.0), DVec3::X * side.0 / 2.0);
            Piece::between(middle - half, middle + half, Outline::Bar { depth: side, width: side })
        });
        self.parts().into_iter().filter_map(|[from, to]| Piece::between(from, to, plate)).chain(weight).collect()
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        Some((&mut self.tag, Some(self.design)))
    }
}
