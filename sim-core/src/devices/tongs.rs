//! Scissor tongs: two links pull the tops of two crossed levers together, and the levers' pads hold by friction.
//!
//! The origin, `grip`, is midway between the pads, which close along x.

use super::structure::check_lugs;
use super::{DeviceKind, Mount, Piece, Tag, contact};
use crate::input::Input;
use crate::load::{Load, MassProperties};
use crate::results::{Impossible, Notebook, Page, Working};
use crate::rigging::{Hanging, Pull};
use crate::steel::{
    Bar, Basis, Bracing, Clevis, Design, Footing, Forces, Lug, LugPull, Member, Outline, Pin, Section, Steel,
    StressCategory, Trace,
};
use crate::units::{Angle, DVec2, DVec3, Force, Length, Moment};
use std::f64::consts::FRAC_PI_2;

/// Friction tongs.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Tongs {
    /// The width of the load between the pads.
    #[input(positive)]
    pub(crate) width: Length,
    /// The distance from the pivot to a pad.
    #[input(min = 0.01)]
    pub(crate) lower_arm: Length,
    /// The distance from the pivot to a link's pin.
    #[input(min = 0.01)]
    pub(crate) upper_arm: Length,
    /// How much further from upright the upper arm leans than the lower.
    #[input(min = -FRAC_PI_2, max = FRAC_PI_2, default)]
    pub(crate) bend: Angle,
    /// The length of each link, from the bail to a lever.
    #[input(min = 0.01)]
    pub(crate) link_length: Length,
    /// The least coefficient of static friction between a pad and the load.
    #[input(positive, max = 2.0)]
    pub(crate) friction: Option<f64>,
    /// The friction that is needed, over the load's weight. Generic default: 2.
    #[input(min = 1.0)]
    pub(crate) grip_factor: Option<f64>,
    /// The plate of each lever at the pivot. Without it, the tongs' strength rests on their tag.
    pub(crate) lever: Option<Bar>,
    /// The steel of the levers and links.
    pub(crate) material: Option<Steel>,
    /// The pivot's pin, in single shear.
    pub(crate) pin: Option<Pin>,
    /// The eye at each end of a link.
    pub(crate) link: Option<Lug>,
    /// The lug at the bail.
    pub(crate) lug: Option<Lug>,
    /// The fatigue category of a lever at its pivot. Default: E.
    pub(crate) stress_category: Option<StressCategory>,
    /// What they are designed to.
    #[input(flatten)]
    pub(crate) design: Design,
    /// What is marked on them.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

/// Where the joints on the +x side are, as [x, z].
#[derive(Clone, Copy)]
struct Linkage {
    pivot: f64,
    /// From the pivot to a link's pin.
    top: DVec2,
    /// The height of the bail above that pin.
    rise: f64,
}

const BAIL: usize = 0;
const GRIP: usize = 1;

impl Tongs {
    /// Its parts are NaN where the tongs cannot close on this width.
    fn linkage(&self) -> Linkage {
        let lower = Angle((self.width / 2.0 / self.lower_arm).asin());
        let top = DVec2::new((lower + self.bend).sin(), (lower + self.bend).cos()) * self.upper_arm.0;
        let rise = (self.link_length.0.powi(2) - top.x * top.x).sqrt();
        Linkage { pivot: self.lower_arm.0 * lower.cos(), top, rise }
    }

    /// The links' inward pull on a lever, and a pad's force on the load, with `lifted` in the links and `held` on the pads.
    fn clamp(&self, lifted: Force, held: Force, w: &mut Trace) -> [Force; 2] {
        let Linkage { pivot, top, rise } = self.linkage();
        let (lifted, held) = (w.given("P", "pull of the links", lifted), w.given("W", "weight held", held));
        let a = w.given("a", "link's pin, out from the pivot", Length(top.x));
        let b = w.given("b", "and above it", Length(top.y));
        let inward = Force(lifted / 2.0 * a / w.given("h", "bail above the link's pin", Length(rise)));
        let inward = w.step("H = P / 2 × a / h", "inward pull of a link", inward);
        let (width, c) =
            (w.given("w", "width of the load", self.width), w.given("c", "pad below the pivot", Length(pivot)));
        let pad = Force((lifted / 2.0 * a + inward.0 * b + held * width / 4.0) / c);
        [inward, w.step("N = (P / 2 × a + H × b + W × w / 4) / c", "force of a pad", pad)]
    }

    /// Whether the pads meet a load that they grip at its point `at`, across either side, and it clears the pivot.
    fn fits(&self, load: &Load, at: DVec3, w: &mut Trace) -> bool {
        let sides = |[least, most]: [DVec3; 2]| [most.x - least.x, most.y - least.y];
        let (width, whole) = (w.given("w", "width between the pads", self.width), load.bounds());
        // A mesh may have a face anywhere within its box.
        let of_mesh = load.mesh.iter().flat_map(|_| sides(whole).map(|side| side.min(width)));
        // Only what lies between the pads counts: each piece there, or all of them together.
        let between = [(0, 1), (1, 0)].into_iter().flat_map(|(across, along)| {
            let boxes = || {
                load.each_solid()
                    .map(|solid| solid.bounds())
                    .filter(move |[least, most]| (least[along]..=most[along]).contains(&at[along]))
            };
            let all = boxes().reduce(|[least, most], [low, high]| [least.min(low), most.max(high)]).unwrap_or(whole);
            boxes().chain([all]).map(move |own| sides(own)[across])
        });
        let each = between.chain(of_mesh);
        let nearest = each.min_by(|a, b| (a - width).abs().total_cmp(&(b - width).abs())).unwrap_or_default();
        let off = (w.given("b", "nearest side of the load", Length(nearest)) - width).abs();
        let meets = off <= w.given("e", "difference that counts as none (generic)", self.width * 0.02);
        if !meets {
            w.note("The pads do not meet the load. Set `width` to the side that they grip.");
        }
        let above = load.height_above(at).map(|height| ("h", "load above the pads", height));
        let pivot = ("c", "pivot above the pads", Length(self.linkage().pivot));
        let mend = "The load runs into the pivot. Grip it higher, or use a longer `lower_arm`.";
        above.is_none_or(|above| contact::has_room(above, pivot, mend, w)) && meets
    }

    /// Checks each part that is described, and gives their basis if the levers are among them.
    fn check_steel(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        if self.lever.is_none() && self.pin.is_none() && self.link.is_none() && self.lug.is_none() {
            // A tag holds over the same range of temperature as a design does.
            return if self.design.temperature.is_some() { self.design.basis(out).map(|_| None) } else { Ok(None) };
        }
        let (basis, steel) = (self.design.basis(out)?, self.material.as_ref());
        let lifted = Force(hanging.on(BAIL).map(DVec3::length).fold(0.0, Pull::greater)) * hanging.factor;
        let held = hanging.carried() * hanging.factor;
        let [inward, _] = self.clamp(lifted, held, &mut Trace::quiet());
        let link = Force(inward.0 * self.link_length.0 / self.linkage().top.x);
        out.value("link_tension", link);
        if let Some(lever) = &self.lever {
            self.check_lever(lever, [lifted, held, link], basis, out)?;
        } else if self.pin.is_some() {
            out.unchecked("pin", "lever", |_| {
                Working::new("Tongs' pivot", basis.method.edition())
                    .note("The pin is loaded through the levers' plates.")
            });
        }
        check_lugs(self, (&basis, steel), hanging, out)?;
        if let Some(eye) = &self.link {
            let pull = LugPull::alone(DVec3::Z * link.0);
            eye.check_each(std::iter::once(pull), Some((&basis, steel)), &mut out.under("link"))?;
        }
        if self.lever.is_none() {
            return Ok(None);
        }
        let parts = [
            ("pin", self.pin.is_none(), "The tongs' pivot is not described."),
            ("link", self.link.is_none(), "The tongs' links are not described."),
            ("lug", self.lug.is_none(), "The tongs' bail is not described."),
        ];
        for (key, _, subject) in parts.into_iter().filter(|(_, missing, _)| *missing) {
            out.not_considered(key, subject);
        }
        Ok(Some(basis))
    }

    /// Checks a lever at its pivot and the pin there, under the `pulls` on the bail, on the pads and in a link.
    fn check_lever(&self, lever: &Bar, pulls: [Force; 3], basis: Basis, out: &mut Page) -> Result<(), Impossible> {
        let ([lifted, held, link], Linkage { top, rise, .. }) = (pulls, self.linkage());
        let [inward, pad] = self.clamp(lifted, held, &mut Trace::quiet());
        let Some(steel) = &self.material else {
            return Err(out.impossible("material", "the levers need their steel, such as \"S355\""));
        };
        let hole = self.pin.as_ref().map_or(Length::ZERO, |pin| pin.diameter);
        if hole >= lever.depth {
            return Err(out.impossible("pin.diameter", "the pin is as wide as the lever, {}").with(lever.depth));
        }
        // Either arm's whole force is taken both along and across the lever, on the section through the pivot's hole.
        let arm = link.max(Force(pad.0.hypot(held.0 / 2.0))) / (1.0 - hole / lever.depth);
        let moment = Moment(lifted.0 / 2.0 * top.x * (1.0 + top.y / rise)) / (1.0 - (hole / lever.depth).powi(3));
        let forces =
            Forces { tension: arm, moment: [moment, Moment::ZERO], shear: [arm, Force::ZERO], ..Forces::default() };
        let section = Section::Bar(lever.clone());
        let member = Member::new(&section, steel, basis, Bracing::hanging(self.lower_arm + self.upper_arm), out)?;
        member.check(&forces, out);
        member.check_fatigue(&forces, self.stress_category, out);
        let Some(pin) = &self.pin else { return Ok(()) };
        let plates =
            Clevis { middle: lever.width, outer: lever.width, planes: 1, fy: Some(member.steel.fy), rotates: true };
        pin.check(Force((inward + pad).0.hypot((lifted - held).0 / 2.0)), plates, &basis, &mut out.under("pin"))
    }
}

impl DeviceKind for Tongs {
    fn point_name(&self, index: usize) -> Option<&str> {
        ["bail", "grip"].get(index).copied()
    }

    fn point(&self, index: usize) -> DVec3 {
        let Linkage { pivot, top, rise } = self.linkage();
        if index == BAIL { DVec3::Z * (pivot + top.y + rise) } else { DVec3::ZERO }
    }

    fn mount(&self, index: usize) -> Option<Mount<'_>> {
        Mount::in_plane(self.lug.as_ref().filter(|_| index == BAIL), DVec3::Z, Footing::default())
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let Linkage { top, rise, .. } = self.linkage();
        if self.width >= self.lower_arm * 2.0 {
            return Err(out.impossible("width", "the tongs open only to {}").with(self.lower_arm * 2.0));
        } else if top.x <= 0.0 || top.y <= 0.0 {
            return Err(out.impossible("bend", "on this width the upper arms do not lean up and outwards"));
        } else if rise.is_nan() || rise < 1e-3 * top.x {
            let reason = "on this width a link must be longer than {}";
            return Err(out.impossible("link_length", reason).with(Length(top.x)));
        }
        let arms = (self.lower_arm + self.upper_arm + self.link_length) * 2.0;
        let mass =
            self.tag.weigh(self.lever.as_ref().map(|bar| Steel::DENSITY * (bar.depth * bar.width) * arms), out)?;
        let height = self.point(0).z;
        Ok(MassProperties::block(mass, DVec3::Z * height / 2.0, DVec3::new(self.width.0, 0.0, height)))
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        self.tag.check(self.lever.is_some(), hanging, out);
        let held = hanging.carried();
        let needed = out.given_or(self.grip_factor, "grip_factor", "The factor on the tongs' grip (generic)", 2.0);
        // The tongs' own weight tightens them a little; that is not counted on.
        let pad = out.derive("clamping_force", |w| self.clamp(held, held, w)[1]);
        out.value("grip_ratio", pad.map(|pad| pad * 2.0 / held));
        out.weigh("grip", "Tongs' grip", |w| {
            w.source("Statics of the linkage, with frictionless pins");
            let friction = self.clamp(held, held, w)[1]
                * (2.0 * w.needed("μ", "coefficient of friction", self.friction, "friction"));
            let demand = held * w.given("n", "factor on the grip", needed);
            (w.step("Fn = n × W", "friction needed", demand), w.step("F = 2 × μ × N", "friction at the pads", friction))
        });
        contact::check(GRIP, hanging, "Grip the load over its centre of gravity.", out);
        contact::check_fit(GRIP, hanging, out, |load, at, w| self.fits(load, at, w));
        self.check_steel(hanging, out)
    }

    fn pieces(&self) -> Vec<Piece> {
        let (Linkage { pivot, top, .. }, bail) = (self.linkage(), self.point(0));
        let (depth, width) =
            self.lever.as_ref().map_or((self.lower_arm / 7.0, self.lower_arm / 25.0), |bar| (bar.depth, bar.width));
        let half = |side: f64| {
            let at = |x: f64, z| DVec3::new(side * x, side * width.0 / 2.0, z);
            let (pad, pin) = (at(-self.width.0 / 2.0, 0.0), at(top.x, pivot + top.y));
            let (lever, link) = (Outline::Bar { depth, width }, Outline::Bar { depth: depth * 0.6, width });
            let shoe = Outline::Bar { depth: depth * 1.5, width: depth * 1.5 };
            let behind = DVec3::Y * side * width.0;
            [
                (pad, at(0.0, pivot), lever),
                (at(0.0, pivot), pin, lever),
                (pin - behind, bail.with_y(pin.y) - behind, link),
                (pad, pad - DVec3::X * side * width.0, shoe),
            ]
        };
        Piece::each([1.0, -1.0].into_iter().flat_map(half))
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        self.lever.is_some().then_some((&mut self.tag, Some(self.design)))
    }
}
