//! Shackles, links, hoist rings, turnbuckles and chain hoists, and their checks against their ratings.

use super::{Sling, SlingKind, rounded};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::Lug;
use crate::units::{Angle, DVec3, Force, Length, Mass, Ratio};
use std::f64::consts::FRAC_PI_2;

/// A fitting in the rig. Its length is part of its slings' lengths, and its mass is added to theirs.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(catalogue = "hardware")]
pub struct Hardware {
    /// What it is.
    pub kind: HardwareKind,
    /// The point where it is, such as `hook` or `load.a`. Default: the lower end of its one sling.
    pub at: Option<String>,
    /// The slings that pull on it. Default: all that meet at its point.
    #[input(one_or_many, most = 200)]
    pub slings: Vec<String>,
    /// The working load limit that is marked on it.
    #[input(positive)]
    pub wll: Option<Mass>,
    /// Its own mass.
    pub mass: Option<Mass>,
    /// The most legs that it is made to gather.
    #[input(min = 1.0)]
    pub(crate) legs: Option<u32>,
    /// The direction of a shackle's pin in the frame of its point, such as `[0, 1, 0]`, where a lug holds it so.
    #[input(signed)]
    pub(crate) pin_axis: Option<[f64; 3]>,
    /// In place of that, the angle by which a shackle is pulled off its centre line.
    #[input(min = 0.0, max = FRAC_PI_2)]
    pub(crate) side_angle: Option<Angle>,
    /// The direction in which a hoist ring's bolt stands out of its face. Default: up, `[0, 0, 1]`.
    #[input(signed)]
    pub(crate) axis: Option<[f64; 3]>,
    /// The diameter of a shackle's pin, or of the bar of a link or ring.
    #[input(positive)]
    pub(crate) pin: Option<Length>,
    /// The width between a shackle's ears.
    #[input(positive)]
    pub(crate) jaw: Option<Length>,
    /// Its length between bearing points. A shackle's must take the end of its lug.
    #[input(positive)]
    pub(crate) length: Option<Length>,
    /// Where its rating comes from. Default: its marking.
    pub(crate) source: Option<String>,
}

/// A kind of fitting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum HardwareKind {
    /// A bow shackle, which loses strength when it is pulled from the side.
    Shackle,
    /// A link or ring that gathers slings.
    MasterLink,
    /// A swivel hoist ring, which keeps its rating in any direction above its face.
    HoistRing,
    /// A turnbuckle in line with one sling.
    Turnbuckle,
    /// A chain or lever hoist in line with one sling.
    ChainHoist,
}

/// The worst that its slings do to a fitting, in the frame of its point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Duty {
    /// The greatest pull: that of all its slings together, or of any one.
    pub pull: Force,
    /// How many legs it gathers.
    pub legs: u32,
    /// The greatest angle between two of them.
    pub spread: Option<Angle>,
    /// The greatest angle of their pull out of the plane square to the pin, or away from the bolt.
    pub lean: Angle,
}

/// The greatest angle between two slings in one shackle or link (makers' tables; generic for a link).
const MOST_SPREAD: Angle = Angle::degrees(120.0);

/// The share of its rating that a shackle keeps when it is pulled off its centre line (makers' tables).
fn side_load_efficiency(angle: Angle) -> f64 {
    let rows = [(10.0, 1.0), (20.0, 0.85), (30.0, 0.75), (45.0, 0.70), (55.0, 0.60), (70.0, 0.55)];
    rows.into_iter().find(|(up_to, _)| angle.0.to_degrees() <= up_to + 1e-9).map_or(0.5, |(_, share)| share)
}

/// The width of a lug's plate from its hole to its edge, on a line at this angle from its axis.
fn plate_beyond_hole(lug: &Lug, lean: Angle) -> Length {
    let (hole, (sin, cos)) = (lug.hole.0 / 2.0, lean.0.min(FRAC_PI_2).sin_cos());
    let top = hole + lug.end.0;
    let to_end = lug.edge_radius.map_or(top / cos, |Length(radius)| {
        let centre = top - radius;
        centre * cos + (radius * radius - (centre * sin).powi(2)).max(0.0).sqrt()
    });
    Length(to_end.min((hole + lug.side.0) / sin) - hole)
}

impl HardwareKind {
    /// Whether it is in line with one sling, and can change that sling's length.
    pub(crate) fn adjusts(self) -> bool {
        matches!(self, Self::Turnbuckle | Self::ChainHoist)
    }

    fn title(self) -> &'static str {
        match self {
            Self::Shackle => "Shackle working load",
            Self::MasterLink => "Link working load",
            Self::HoistRing => "Hoist ring working load",
            Self::Turnbuckle => "Turnbuckle working load",
            Self::ChainHoist => "Chain hoist working load",
        }
    }
}

impl Hardware {
    /// Its length, or for drawing one that suits its rating.
    pub(crate) fn drawn_length(&self) -> Length {
        let of_one_tonne = if self.kind.adjusts() { 0.3 } else { 0.04 };
        self.length.unwrap_or(Length(of_one_tonne * self.wll.map_or(2.0, |wll| (wll.0 / 1e3).sqrt())))
    }

    /// The unit vector of its pin or bolt, if the direction of pull matters. `lug_pin` is that of a lug at its point.
    pub(crate) fn held_axis(&self, lug_pin: Option<DVec3>, out: &mut Page) -> Result<Option<DVec3>, Impossible> {
        let (shackle, ring) = (self.kind == HardwareKind::Shackle, self.kind == HardwareKind::HoistRing);
        let unit = |key, axis: Option<[f64; 3]>| {
            let unit = axis.map(|axis| DVec3::from_array(axis).try_normalize());
            unit.map(|unit| unit.ok_or_else(|| out.impossible(key, "a direction cannot be all zeros"))).transpose()
        };
        let (pin, bolt) = (unit("pin_axis", self.pin_axis)?, unit("axis", self.axis)?);
        match (pin, self.side_angle, bolt) {
            (Some(_), ..) if !shackle => Err(out.impossible("pin_axis", "only a shackle has this")),
            (_, Some(_), _) if !shackle => Err(out.impossible("side_angle", "only a shackle has this")),
            (.., Some(_)) if !ring => {
                Err(out.impossible("axis", "only a hoist ring has this; a shackle has `pin_axis`"))
            }
            (Some(_), Some(_), _) => Err(out.impossible("side_angle", "give this or `pin_axis`, not both")),
            (None, None, _) if shackle && lug_pin.is_none() => {
                out.assume("pin_axis", |_| "The shackle is taken as free to line up with its pull.");
                Ok(None)
            }
            (.., None) if ring => {
                out.assume("axis", |_| "The hoist ring is taken to stand on a level face.");
                Ok(Some(DVec3::Z))
            }
            _ => Ok(if shackle { pin.or(lug_pin) } else { bolt }),
        }
    }

    /// Checks that a shackle goes on to a lug, and that its pin is no thinner than the lug was checked for.
    ///
    /// `rope` is the diameter of the thickest sling in its bow, where that is stated. They pull `lean` off the lug's axis.
    pub(crate) fn check_fit(&self, lug: &Lug, rope: Option<Length>, lean: Angle, out: &mut Page) {
        if self.pin.is_none() && self.jaw.is_none() && self.length.is_none() {
            return;
        }
        let thickness = lug.total_thickness();
        // Catalogues round inch pins to millimetres.
        let is_thin = self.pin.is_some_and(|pin| pin < lug.pin * 0.98);
        let plate = plate_beyond_hole(lug, lean);
        let is_short = self.length.is_some_and(|length| length < plate + rope.unwrap_or_default());
        let flaws = [
            (is_short, "The shackle is too short inside to take the end of the lug and its sling."),
            (self.pin.is_some_and(|pin| pin > lug.hole), "The shackle's pin is larger than the lug's hole."),
            (self.jaw.is_some_and(|jaw| jaw < thickness), "The lug is thicker than the shackle's jaw is wide."),
            (is_thin, "The lug was checked for a thicker pin; give it this shackle's."),
        ];
        out.require("fit", flaws.iter().all(|(found, _)| !found), |_| {
            let working = Working::new("Shackle fits its lug", "Their dimensions")
                .given("Dp", "the shackle's pin", self.pin)
                .given("Dl", "the pin that the lug was checked for", lug.pin)
                .given("Dh", "the lug's hole", lug.hole)
                .given("w", "the shackle's jaw", self.jaw)
                .given("t", "the lug's whole thickness", thickness)
                .given("L", "the shackle's inside length", self.length)
                .given("a", "the plate beyond the hole, in the line of pull", plate)
                .given("d", "the sling's diameter", rope);
            flaws.into_iter().fold(working, |working, (found, flaw)| working.unless(!found, flaw))
        });
    }

    /// Takes one balanced state into its duty: `pulls` are the forces of its slings.
    pub(crate) fn bear(&self, duty: &mut Duty, axis: Option<DVec3>, pulls: impl Iterator<Item = DVec3> + Clone) {
        let between = |a: DVec3, b: DVec3| Angle(a.cross(b).length().atan2(a.dot(b)));
        let resultant: DVec3 = pulls.clone().sum();
        duty.pull = duty.pull.max(Force(resultant.length()));
        for (index, pull) in pulls.clone().enumerate() {
            duty.pull = duty.pull.max(Force(pull.length()));
            for other in pulls.clone().take(index) {
                duty.spread = Some(duty.spread.unwrap_or_default().max(between(pull, other)));
            }
        }
        if let Some(axis) = axis.filter(|_| resultant != DVec3::ZERO) {
            let off = between(resultant, axis);
            duty.lean =
                duty.lean.max(if self.kind == HardwareKind::Shackle { (off - Angle(FRAC_PI_2)).abs() } else { off });
        }
    }

    pub(crate) fn check_load(&self, duty: &Duty, factor: f64, out: &mut Page) {
        let source = self.source.as_deref().unwrap_or("Its marking");
        let side = (self.kind == HardwareKind::Shackle).then(|| self.side_angle.unwrap_or_default().max(duty.lean));
        let kept = side.map_or(1.0, side_load_efficiency);
        let capacity = self.wll.map(|wll| wll * kept);
        let demand = rounded((duty.pull * factor).mass(), capacity);
        out.value("load", duty.pull);
        out.value("side_angle", side);
        out.value("spread", duty.spread);
        out.check_if_known("", demand, (capacity, "wll"), |_| {
            let working = Working::new(self.kind.title(), source)
                .given("R", "greatest pull of its slings", duty.pull)
                .given("φ", "factor on the load", factor)
                .step("P = φ × R / g", "load on it", demand)
                .given("WLL", "working load limit", self.wll);
            let Some(side) = side else { return working };
            working
                .given("α", "angle of pull from its centre line", side)
                .given("ks", "share left by that side load (makers' tables)", Ratio(kept))
                .step("C = ks × WLL", "capacity as rigged", capacity)
        });
    }

    /// Checks how many legs it gathers, and the angles at which they pull.
    pub(crate) fn check_use(&self, duty: &Duty, out: &mut Page) {
        let source = self.source.as_deref().unwrap_or("Its marking");
        if let Some(most) = self.legs {
            out.require("legs", duty.legs <= most, |_| {
                Working::new("Legs in a fitting", source)
                    .given("n", "legs in it", duty.legs)
                    .given("na", "legs that it is made for", most)
                    .unless(duty.legs <= most, "It gathers too many legs. Use a link assembly.")
            });
        }
        if let Some(spread) = duty.spread {
            let holds = spread.0 <= MOST_SPREAD.0 + 1e-9;
            out.require("spread", holds, |_| {
                let mend = "The slings spread too wide. If some are on another fitting at this point, name this one's in `slings`."; Working::new("Spread of slings in a fitting", "Makers' limit for shackles; generic otherwise")
                    .given("γ", "greatest angle between two slings", spread)
                    .given("γa", "allowed", MOST_SPREAD).unless(holds, mend)
            });
        }
        if self.kind == HardwareKind::HoistRing {
            // A pull along the face is what the ring is made for, and a hanging load is never exactly level.
            let holds = duty.lean <= Angle::degrees(91.0);
            out.value("pivot", duty.lean);
            out.require("pivot", holds, |_| {
                Working::new("Hoist ring pivot", source)
                    .given("α", "angle of pull from the bolt's axis", duty.lean)
                    .given("αa", "as far as the ring pivots, to within 1°", Angle(FRAC_PI_2))
                    .unless(holds, "The sling pulls the ring down against its face.")
            });
        }
    }
}

/// Checks the worst of some slings for the bend round a pin. Each comes with its tension, and whether it runs through.
pub(crate) fn check_bend<'a>(
    pin: Option<Length>,
    slings: impl Iterator<Item = (&'a Sling, Force, bool)>,
    out: &mut Page,
) {
    // A sling with a sheave bends round that. An eye may have a thimble, and a chain ends in its own fitting.
    let mut bare = slings.filter(|&(sling, _, runs)| match sling.kind {
        _ if runs => sling.sheave_loss.is_none(),
        Some(SlingKind::Chain) => false,
        Some(SlingKind::Web | SlingKind::Round) => true,
        _ => sling.bend_diameter.is_none() && sling.diameter.is_some(),
    });
    let Some(pin) = pin else {
        if bare.any(|(sling, tension, runs)| runs && sling.needs_its_bend(tension)) {
            out.unchecked("bend", "pin", |_| {
                Working::new("Sling's bend round a fitting", "Makers' tables of D/d")
                    .note("A sling runs through it, and may lose half its rating there.")
            });
        }
        return;
    };
    let each = bare.filter_map(|(sling, tension, runs)| {
        let (ratio, kept) = sling.bent(pin, false, !runs).filter(|(_, kept)| runs || *kept < 1.0)?;
        Some((sling, tension.mass(), ratio, kept, sling.wll? * kept))
    });
    let Some((sling, demand, ratio, kept, capacity)) = each.max_by(|a, b| (a.1 / a.4).total_cmp(&(b.1 / b.4))) else {
        return;
    };
    if sling.diameter.is_none() && sling.thickness.is_none() {
        out.assume("slings", |units| format!("Its sling is taken as {} thick (generic).", units.show(pin / ratio)));
    }
    out.check("bend", rounded(demand, Some(capacity)), capacity, |_| {
        Working::new("Sling's bend round a fitting", "Makers' tables of D/d; generic for chain and textiles")
            .given("P", "load on each part of the sling", demand)
            .given("Dd", "D/d: diameter of the pin over that of the sling", ratio)
            .given("kb", "share left by that bend", Ratio(kept))
            .given("WLL", "the sling's working load limit", sling.wll)
            .step("C = kb × WLL", "capacity at the bend", capacity)
            .unless(demand <= capacity, "The bend is too sharp. Use a larger fitting, a sheave or separate legs.")
    });
}
