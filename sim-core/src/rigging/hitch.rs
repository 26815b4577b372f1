//! What a hitch and a bend do to a sling's reach and to its rating.

use super::{Girth, Sling, SlingKind};
use crate::input::Input;
use crate::results::{Notebook, Page, Working};
use crate::units::{Angle, DVec3, Force, Length, Mass, Ratio};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

/// How a sling holds its load.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum Hitch {
    /// In a straight pull, eye to eye.
    #[default]
    Vertical,
    /// Round the load and through its own eye.
    Choker,
    /// Round the load and back, with both eyes at `from`.
    Basket,
}

/// A sling in its hitch, as one leg from `from` to `to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rigged {
    hitch: Hitch,
    /// Its unloaded length as a leg.
    pub reach: Length,
    /// The pull along the leg for each unit of tension in the sling's body.
    pub parts: f64,
    /// The angle between each part of a basket and the leg.
    pub splay: Angle,
    /// What it passes round.
    pub girth: Girth,
    /// How far above the middle of that the leg ends, m. The load pivots there.
    rise: f64,
    /// The share of its rating that the choke leaves.
    choke: f64,
    /// D/d, and the share of its rating that the bend leaves.
    bend: Option<(f64, f64)>,
}

/// The share of its strength that wire rope keeps at each D/d (makers' tables, for classes 6x19 and 6x37).
const ROPE_BEND: &[(f64, f64)] = &[
    (1.0, 0.50),
    (2.0, 0.65),
    (4.0, 0.75),
    (6.0, 0.79),
    (8.0, 0.83),
    (10.0, 0.86),
    (15.0, 0.89),
    (20.0, 0.91),
    (30.0, 0.93),
    (40.0, 0.95),
];
/// Generic: the same for chain.
const CHAIN_BEND: &[(f64, f64)] = &[(2.0, 0.6), (6.0, 1.0)];
/// A textile's edges have a radius of at least this many thicknesses (AS 1353.2 and AS 4497.2, at second hand).
/// Generic: its pins have that diameter.
const TEXTILE_BEND: f64 = 3.0;
/// Generic: the coefficient of friction of a hitch on its load.
const HITCH_FRICTION: f64 = 0.2;
const FRICTION_IS: &str = "The friction of the sling on the load (generic)";
/// The angle of choke of a load that hangs free.
const FREE_CHOKE: Angle = Angle::degrees(135.0);

/// Between the rows of a table. A sharper bend than the first has no rating.
fn bend_efficiency(table: &[(f64, f64)], ratio: f64) -> f64 {
    let ratio = ratio * (1.0 + 1e-12);
    match table.iter().position(|(listed, _)| *listed > ratio) {
        Some(0) => 0.0,
        Some(next) => {
            let ((x0, y0), (x1, y1)) = (table[next - 1], table[next]);
            y0 + (y1 - y0) * (ratio - x0) / (x1 - x0)
        }
        None => table[table.len() - 1].1,
    }
}

/// A choker has 75 % of the vertical rating, and less at an angle of choke of 120° or under (makers' tables).
fn choke_efficiency(angle: Angle) -> f64 {
    let rows = [(120.0 + 1e-9, 1.0), (90.0 - 1e-9, 0.87), (60.0 - 1e-9, 0.74), (30.0 - 1e-9, 0.62)];
    0.75 * rows.into_iter().find(|(from, _)| angle.0.to_degrees() > *from).map_or(0.49, |(_, share)| share)
}

impl Sling {
    #[inline]
    fn is_straight(&self) -> bool {
        self.hitch == Hitch::Vertical && self.bend_diameter.is_none() && self.choke_angle.is_none()
    }

    /// Whether it is one leg that ends in a loop round something. A sling that runs over points bends at those.
    #[inline]
    pub(crate) fn is_hitched(&self) -> bool {
        self.hitch != Hitch::Vertical && self.over.is_empty()
    }

    /// The sling as it is hitched round `girth`, or the key that makes that impossible and why.
    #[inline]
    pub(crate) fn rigged(&self, girth: Girth) -> Result<Rigged, (&'static str, &'static str)> {
        let straight = Rigged { reach: self.length, parts: 1.0, choke: 1.0, ..Rigged::default() };
        if self.is_straight() { Ok(straight) } else { self.hitched(Rigged { hitch: self.hitch, girth, ..straight }) }
    }

    fn hitched(&self, mut rigged: Rigged) -> Result<Rigged, (&'static str, &'static str)> {
        let too_short =
            ("length", "the sling is too short to pass round the load or its `bend_diameter` in this hitch");
        let girth = rigged.girth;
        match self.hitch {
            Hitch::Choker => {
                let (end, used) = girth.choke(self.choke_slope());
                if self.length.0 <= (Girth { is_lone: false, ..girth }).choke(self.choke_slope()).1 {
                    return Err(too_short);
                }
                rigged.choke = choke_efficiency(self.choke_angle.unwrap_or(FREE_CHOKE));
                (rigged.rise, rigged.reach) = (end, self.length - Length(used));
            }
            _ if self.choke_angle.is_some() => return Err(("choke_angle", "this goes with `hitch = \"choker\"`")),
            Hitch::Basket if !self.over.is_empty() => {
                return Err(("hitch", "a sling that runs `over` points makes its own basket; leave this out"));
            }
            Hitch::Basket if self.length.0 <= girth.basket(girth.top()).0 => return Err(too_short),
            Hitch::Basket => {
                // The length grows with the height, and ever faster, so Newton's method closes in from above.
                let mut height = self.length.0 / 2.0;
                for _ in 0..40 {
                    let (length, splay) = girth.basket(height);
                    (rigged.splay, rigged.parts) = (splay, 2.0 * splay.cos());
                    height -= (length - self.length.0) / rigged.parts;
                    if length - self.length.0 < 1e-14 * length {
                        break;
                    }
                }
                // Friction resists a turn as if the pivot were higher by its coefficient times the radius.
                rigged.rise = (girth.seat + self.friction.unwrap_or(HITCH_FRICTION) * girth.top()).min(girth.top());
                rigged.reach = Length(height - rigged.rise);
            }
            Hitch::Vertical => {}
        }
        let round = (girth.is_measured && !girth.has_corners()).then_some(Length(2.0 * girth.radius));
        let bend = self.bend_diameter.into_iter().chain(round).reduce(Length::min);
        let is_edge = self.hitch != Hitch::Vertical || self.over.iter().any(|point| point.starts_with("load."));
        let in_eye = self.hitch == Hitch::Vertical && self.over.is_empty();
        rigged.bend = bend.and_then(|bend| self.bent(bend, is_edge, in_eye));
        Ok(rigged)
    }

    /// D/d round a bend, and the share of its rating that is left. With neither a size nor a tag there is no rating.
    pub(super) fn bent(&self, bend: Length, is_edge: bool, in_eye: bool) -> Option<(f64, f64)> {
        let Some(table) = self.bend_table() else {
            let ratio = bend / self.textile_thickness()?;
            let least = if is_edge { 2.0 * TEXTILE_BEND } else { TEXTILE_BEND };
            return Some((ratio, bend_efficiency(&[(least, 1.0)], ratio)));
        };
        let ratio = bend / self.body_diameter()?;
        let efficiency = bend_efficiency(table, ratio);
        // In an eye, two parts of rope share the pull.
        Some((ratio, if in_eye { (2.0 * efficiency).min(1.0) } else { efficiency }))
    }

    /// The angle at which the parts of a choker's loop rise to its eye.
    fn choke_slope(&self) -> Angle {
        Angle((self.choke_angle.unwrap_or(FREE_CHOKE).0 - FRAC_PI_2).clamp(0.0, FRAC_PI_4))
    }

    /// The whole length that has this reach when it is rigged so.
    pub(crate) fn length_for(&self, rigged: &Rigged, reach: Length) -> Length {
        match self.hitch {
            Hitch::Basket => Length(rigged.girth.basket(reach.0 + rigged.rise).0),
            _ => reach + Length(rigged.girth.choke(self.choke_slope()).1),
        }
    }

    fn textile_thickness(&self) -> Option<Length> {
        self.thickness.or(self.wll.map(|wll| Length(2e-3 * (wll.0 / 1e3).sqrt())))
    }

    /// Whether a bend of unknown size could overload it. Rope and chain keep half their rating at any rated bend.
    pub(super) fn needs_its_bend(&self, tension: Force) -> bool {
        self.bend_diameter.is_none()
            && self.bend_table().is_some()
            && self.wll.is_some_and(|wll| tension.mass() > wll * ROPE_BEND[0].1)
    }

    /// Asks for the size of the load's corners, where that decides whether each part may take this tension.
    pub(crate) fn check_corners(&self, tension: Force, out: &mut Page) {
        if self.needs_its_bend(tension) {
            out.unchecked("corners", "bend_diameter", |_| {
                Working::new("Sling on the load's corners", "Makers' tables of D/d")
                    .given("T", "tension in each part", tension)
                    .given("WLL", "working load limit", self.wll)
                    .note("A corner may take half its rating. Give the diameter of the corners, or of their padding.")
            });
        }
    }

    /// Checks that friction holds it on the load. `forces` are the one that drags it and the one that presses it on.
    pub(crate) fn check_slide(&self, forces: Option<[Force; 2]>, out: &mut Page) {
        if self.restrained {
            return out.not_considered("restrained", "The strength of what keeps a sling from sliding.");
        }
        let Some([dragging, pressing]) = forces else { return };
        let friction = out.given_or(self.friction, "friction", FRICTION_IS, HITCH_FRICTION);
        // Less than this is the solver's rounding.
        let needed = Some(dragging / pressing).filter(|needed| *needed > 1e-6).unwrap_or(0.0);
        out.check("slide", needed, friction, |_| {
            let mend = "The sling slides on the load. Hang it plumb from a spreader, or lengthen it; if something \
                        stops it, set `restrained`.";
            Working::new("Hitch stays in place", "Statics, with Coulomb friction")
                .given("F", "force that drags it along or round the load", dragging)
                .given("N", "force with which its wrap presses on the load", pressing)
                .step("μr = F / N", "friction that it needs", needed)
                .given("μ", "coefficient of friction", friction)
                .unless(needed <= friction, mend)
        });
    }

    fn bend_table(&self) -> Option<&'static [(f64, f64)]> {
        match self.kind {
            None | Some(SlingKind::WireRope) => Some(ROPE_BEND),
            Some(SlingKind::Chain) => Some(CHAIN_BEND),
            Some(SlingKind::Web | SlingKind::Round) => None,
        }
    }

    /// Its stated diameter, or a generic one: 11.5 kg of working load a square millimetre for rope, 31 for chain.
    pub(crate) fn body_diameter(&self) -> Option<Length> {
        let per_square = if self.kind == Some(SlingKind::Chain) { 31e6 } else { 11.5e6 };
        self.diameter.or(self.bend_table().and(self.wll).map(|wll| Length((wll.0 / per_square).sqrt())))
    }

    /// Lists the generic size, if any, that its D/d rests on.
    fn note_size(&self, out: &mut Notebook) {
        if let Some(generic) = self.textile_thickness().filter(|_| self.bend_table().is_none()) {
            out.given_or(self.thickness, "thickness", "The sling's thickness (generic, by its WLL)", generic);
        } else if let Some(generic) = self.body_diameter() {
            out.given_or(self.diameter, "diameter", "The sling's diameter (generic, by its WLL)", generic);
        }
    }

    /// Lists what its hitch takes for granted.
    #[inline]
    pub(crate) fn note_hitch(&self, rigged: &Rigged, out: &mut Notebook) {
        if self.is_straight() && self.over.is_empty() {
            return;
        }
        if self.hitch == Hitch::Choker && self.choke_angle.is_none() {
            out.assume("choke_angle", |_| "The angle of choke is taken as over 120°.");
        }
        if self.hitch == Hitch::Basket && rigged.girth.top() > 0.0 {
            out.given_or(self.friction, "friction", FRICTION_IS, HITCH_FRICTION);
        }
        if rigged.bend.is_some() {
            self.note_size(out);
        } else if self.bend_table().is_none() {
            out.not_considered(
                "bend_diameter",
                "Edges and small pins under a textile sling: follow its maker's limits.",
            );
        } else if rigged.girth.has_corners() {
            out.assume("bend_diameter", |_| "The load's corners are taken as no sharper than the sling is rated for.");
        } else {
            out.assume("bend_diameter", |_| "The sling is taken to bend so gently that it loses no strength.");
        }
        if self.hitch != Hitch::Vertical && self.bend_diameter.is_none() && !rigged.girth.is_measured {
            let taken = "The hitch is taken to pass round something slender, and to use up no length.";
            out.assume("bend_diameter", |_| taken);
        }
    }
}

impl Rigged {
    /// The pull that the leg may take, in working load limits. A choke and a bend weaken different places.
    #[inline]
    pub fn factor(&self) -> f64 {
        self.parts * self.bend.map_or(self.choke, |(_, bend)| bend.min(self.choke))
    }

    /// Where the leg of a hitch ends, in the frame of its body.
    pub fn pivot(&self) -> DVec3 {
        self.girth.centre + self.girth.up() * self.rise
    }

    /// The forces that drag a hitch over the load and that press it on, N, under a pull in the load's frame.
    pub fn grip(&self, pull: DVec3) -> [f64; 2] {
        let Girth { centre, axis, radius, .. } = self.girth;
        let rolling = if radius > 0.0 { (self.pivot() - centre).cross(pull).dot(axis) / radius } else { 0.0 };
        let pressing = match self.hitch {
            // A choker's whole pull draws its loop tight, whichever way it leads.
            Hitch::Choker => pull.length() * self.girth.pressure(Angle(FRAC_PI_4)),
            _ => pull.reject_from_normalized(axis).length() * self.girth.pressure(self.splay),
        };
        [pull.dot(axis).hypot(rolling), pressing]
    }

    /// Adds the steps from `WLL` to the capacity.
    pub fn show(&self, mut working: Working, capacity: Option<Mass>) -> Working {
        if let Some((ratio, efficiency)) = self.bend {
            working = working.given("Dd", "D/d: diameter of the bend over that of the sling", ratio);
            working = working.given(
                "kb",
                "share left by that bend (makers' tables; generic for chain and textiles)",
                Ratio(efficiency),
            );
            if efficiency == 0.0 {
                working = working.note("The bend is too sharp for any rating. Use a larger pin, or a softener.");
            }
        }
        working = match self.hitch {
            Hitch::Vertical => working,
            Hitch::Choker => working.given("kc", "share left by the choke (makers' tables)", Ratio(self.choke)),
            Hitch::Basket => working.given("β", "splay of each part of the basket", self.splay),
        };
        let equation = match (self.hitch, self.bend.is_some()) {
            (Hitch::Vertical, false) => return working,
            (Hitch::Vertical, true) => "C = kb × WLL",
            (Hitch::Choker, false) => "C = kc × WLL",
            (Hitch::Choker, true) => "C = min(kc, kb) × WLL",
            (Hitch::Basket, false) => "C = 2 × cos(β) × WLL",
            (Hitch::Basket, true) => "C = 2 × cos(β) × kb × WLL",
        };
        working.step(equation, "capacity as rigged", capacity)
    }
}
