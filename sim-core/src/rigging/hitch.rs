//! What a hitch and a bend do to a sling's reach and to its rating.

use super::{Sling, SlingKind};
use crate::input::Input;
use crate::results::{Notebook, Working};
use crate::units::{Angle, Length, Mass, Ratio};
use std::f64::consts::PI;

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

    /// The sling as it is hitched, or the key that makes that impossible and why.
    #[inline]
    pub(crate) fn rigged(&self) -> Result<Rigged, (&'static str, &'static str)> {
        let straight = Rigged { reach: self.length, parts: 1.0, choke: 1.0, ..Rigged::default() };
        if self.is_straight() { Ok(straight) } else { self.hitched(Rigged { hitch: self.hitch, ..straight }) }
    }

    fn hitched(&self, mut rigged: Rigged) -> Result<Rigged, (&'static str, &'static str)> {
        let radius = self.wrapped_radius();
        match self.hitch {
            Hitch::Choker => {
                rigged.choke = choke_efficiency(self.choke_angle.unwrap_or(FREE_CHOKE));
                rigged.reach = self.length - Length(CHOKE_LOOP * radius);
            }
            _ if self.choke_angle.is_some() => return Err(("choke_angle", "this goes with `hitch = \"choker\"`")),
            Hitch::Basket if !self.over.is_empty() => {
                return Err(("hitch", "a sling that runs `over` points makes its own basket; leave this out"));
            }
            Hitch::Basket => {
                // The length grows with the reach, and ever faster, so Newton's method closes in from above.
                rigged.reach = self.length / 2.0;
                for _ in 0..if radius > 0.0 { 40 } else { 0 } {
                    let slope = 2.0 * (1.0 - (radius / rigged.reach.0).powi(2)).sqrt();
                    rigged.reach -= (self.length_for(rigged.reach) - self.length) / slope;
                }
                rigged.splay = Angle((radius / rigged.reach.0).asin());
                rigged.parts = 2.0 * rigged.splay.cos();
            }
            Hitch::Vertical => {}
        }
        let least = radius * if self.hitch == Hitch::Choker { std::f64::consts::SQRT_2 } else { 1.0 };
        if rigged.reach.0 <= least || rigged.reach.0.is_nan() {
            return Err(("length", "the sling is too short to pass round its `bend_diameter` in this hitch"));
        }
        if let Some((bend, table)) = self.bend_diameter.zip(self.bend_table()) {
            // With neither a diameter nor a tag there is no rating to reduce.
            rigged.bend = self.body_diameter().map(|diameter| {
                let efficiency = bend_efficiency(table, bend / diameter);
                // In an eye, two parts of rope share the pull.
                let in_eye = self.hitch == Hitch::Vertical && self.over.is_empty();
                (bend / diameter, if in_eye { (2.0 * efficiency).min(1.0) } else { efficiency })
            });
        }
        Ok(rigged)
    }

    /// The radius of the load in its hitch. A sling that runs over points bends at those.
    fn wrapped_radius(&self) -> f64 {
        self.bend_diameter.filter(|_| self.hitch != Hitch::Vertical && self.over.is_empty()).map_or(0.0, |d| d.0 / 2.0)
    }

    /// The whole length that has this reach in its hitch.
    pub(crate) fn length_for(&self, Length(reach): Length) -> Length {
        let radius = self.wrapped_radius();
        Length(match self.hitch {
            Hitch::Vertical => reach,
            Hitch::Choker => reach + CHOKE_LOOP * radius,
            Hitch::Basket => {
                2.0 * (reach * reach - radius * radius).sqrt() + radius * (PI + 2.0 * (radius / reach).asin())
            }
        })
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

    /// Lists what its hitch takes for granted.
    #[inline]
    pub(crate) fn note_hitch(&self, out: &mut Notebook) {
        if self.is_straight() && self.over.is_empty() {
            return;
        }
        if self.hitch == Hitch::Choker && self.choke_angle.is_none() {
            out.assume("choke_angle", |_| "The angle of choke is taken as over 120°.");
        }
        if self.bend_table().is_none() {
            out.not_considered(
                "bend_diameter",
                "Edges and small pins under a textile sling: follow its maker's limits.",
            );
        } else if self.bend_diameter.is_none() {
            out.assume("bend_diameter", |_| "The sling is taken to bend so gently that it loses no strength.");
        } else if let Some(generic) = self.body_diameter() {
            out.given_or(self.diameter, "diameter", "The sling's diameter (generic, by its WLL)", generic);
        }
        if self.hitch != Hitch::Vertical && self.bend_diameter.is_none() {
            let taken = "The hitch is taken to pass round something slender, and to use up no length.";
            out.assume("bend_diameter", |_| taken);
        }
    }
}

/// In radii, what a free choke on a cylinder takes from the reach to its axis: two tangents and three quarters of a
/// turn, less the height of the eye above the axis.
const CHOKE_LOOP: f64 = 2.0 + 1.5 * PI - std::f64::consts::SQRT_2;

impl Rigged {
    /// The pull that the leg may take, in working load limits. A choke and a bend weaken different places.
    #[inline]
    pub fn factor(&self) -> f64 {
        self.parts * self.bend.map_or(self.choke, |(_, bend)| bend.min(self.choke))
    }

    /// Adds the steps from `WLL` to the capacity.
    pub fn show(&self, mut working: Working, capacity: Option<Mass>) -> Working {
        if let Some((ratio, efficiency)) = self.bend {
            working = working.given("Dd", "D/d: diameter of the bend over that of the sling", ratio);
            working =
                working.given("kb", "share left by that bend (makers' tables; generic for chain)", Ratio(efficiency));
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
