//! A winding drum: how much rope it holds, and how hard it pulls on each layer (Shapiro, *Cranes and Derricks*, 1.3).

use super::{Bend, Ledger};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Angle, Force, INCH, Length, Speed};
use std::f64::consts::PI;

const SOURCE: &str = "Shapiro, Cranes and Derricks (4th ed.), 1.3";

/// A winding drum.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Drum {
    /// The diameter of its barrel.
    #[input(positive)]
    pub barrel_diameter: Length,
    /// The diameter of its flanges.
    #[input(positive)]
    pub flange_diameter: Length,
    /// Its width between the flanges.
    #[input(positive)]
    pub width: Length,
    /// The tabulated factor for feet of rope from inches, or for metres from millimetres. Default: rope 5 % oversize.
    #[input(positive)]
    pub spooling_factor: Option<f64>,
    /// The winch's rated pull on the first layer.
    #[input(positive)]
    pub first_layer_pull: Option<Force>,
    /// The winch's line speed on the first layer.
    #[input(positive)]
    pub first_layer_speed: Option<Speed>,
    /// From its shaft to that of the fixed lead sheave, which is in line with its middle.
    #[input(positive)]
    pub lead_distance: Option<Length>,
    /// Its barrel is grooved, which allows a fleet angle of 2° in place of 1.5°.
    pub grooved: bool,
    /// How the rope is fixed to it. Default: `clamp`.
    pub anchor: Option<RopeAnchor>,
}

/// How a rope is fixed to its drum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum RopeAnchor {
    /// By a wedge, which needs three dead wraps.
    Wedge,
    /// By set screws and a clamp, which need five.
    Clamp,
}

/// A drum with a rope of a known size.
pub(super) struct Spool<'a> {
    drum: &'a Drum,
    rope: Length,
    /// The side of the square that each wrap fills.
    pitch: Length,
}

impl Drum {
    /// `out` is the drum's page.
    pub(super) fn spool(&self, rope: Length, out: &mut Page) -> Result<Spool<'_>, Impossible> {
        if self.flange_diameter < self.barrel_diameter + rope * 2.0 {
            return Err(out.impossible("flange_diameter", "the flanges must stand at least one rope above the barrel"));
        } else if self.width < rope {
            return Err(out.impossible("width", "the drum is narrower than its rope"));
        }
        let Some(factor) = self.spooling_factor else {
            out.assume("spooling_factor", |_| "The rope is taken to spool as if 5 % oversize.");
            return Ok(Spool { drum: self, rope, pitch: rope * 1.05 });
        };
        // The two ways to write the factor differ 50,000-fold, so the rope's size tells them apart.
        let pitches = [INCH * (PI / (12.0 * factor)).sqrt(), 1e-3 * (PI / (1e3 * factor)).sqrt()].map(Length);
        match pitches.into_iter().find(|pitch| (0.9..=1.3).contains(&(*pitch / rope))) {
            Some(pitch) => Ok(Spool { drum: self, rope, pitch }),
            None => Err(out
                .impossible("spooling_factor", "this does not suit the rope; in feet and inches it would be about {}")
                .with(PI / (12.0 * (1.05 * rope.0 / INCH).powi(2)))),
        }
    }
}

impl Spool<'_> {
    /// The rope that fills it to this depth (eq. 1.2).
    fn length(&self, depth: Length) -> Length {
        self.drum.width * (PI * ((self.drum.barrel_diameter + depth) / self.pitch) * (depth / self.pitch))
    }

    /// The depth of this much rope: eq. 1.2, solved for E.
    fn depth(&self, length: Length) -> Length {
        let (barrel, area) = (self.drum.barrel_diameter, self.pitch * self.pitch * (length / self.drum.width / PI));
        area * 2.0 / (barrel + (barrel * barrel + area * 4.0).sqrt())
    }

    fn flange_height(&self) -> Length {
        (self.drum.flange_diameter - self.drum.barrel_diameter) / 2.0
    }

    /// The rope that it holds level with its flanges (eq. 1.3).
    pub fn storage(&self) -> Length {
        self.length(self.flange_height())
    }

    /// The rope that it holds at work, with the flanges one rope above it (eq. 1.4).
    pub fn capacity(&self) -> Length {
        self.length(self.flange_height() - self.rope)
    }

    /// Makes the checks that no length of rope changes.
    pub fn check_size(&self, bend: Bend, out: &mut Page) {
        out.value("capacity", self.capacity());
        out.value("storage_capacity", self.storage());
        bend.check("ratio", self.drum.barrel_diameter, self.rope, out);
        match self.drum.lead_distance {
            Some(distance) => check_fleet_angle(self.drum.width, distance, self.drum.grooved, out),
            None => out.not_considered("lead_distance", "The fleet angle."),
        }
    }

    /// Writes the layer in use with `length` on the drum, and checks that the winch gives `pull` there.
    pub fn check_pull(&self, length: Length, pull: Option<Force>, ledger: &Ledger, out: &mut Page) {
        let Drum { barrel_diameter: barrel, first_layer_pull, first_layer_speed, .. } = *self.drum;
        let (depth, first) = (self.depth(length), barrel + self.rope);
        let layer = (depth / self.pitch - 1e-9).ceil().max(1.0);
        // Eq. 1.5 spreads a part-filled layer evenly over the drum, but the rope leaves from the top of that layer.
        let mean = (barrel + depth * 2.0 - self.rope).max(first);
        let whole = (first + self.pitch * (2.0 * (layer - 1.0))).max(mean);
        let [usable, on_layer] = [mean, whole].map(|diameter| first_layer_pull.map(|rated| rated * (first / diameter)));
        out.value("rope_on_drum", length);
        out.value("rope_depth", depth);
        out.value("layer", layer);
        out.value("usable_pull", usable);
        out.value("layer_pull", on_layer);
        out.value("line_speed", first_layer_speed.map(|rated| rated * (mean / first)));
        let working = || {
            Working::new("Winch pull", format!("{SOURCE}, eq. 1.2 and 1.5"))
                .given("L", "rope on the drum", length)
                .given("D", "barrel", barrel)
                .given("B", "width", self.drum.width)
                .given("d", "rope", self.rope)
                .given("p", "room that a wrap takes", self.pitch)
                .step("E = (√(D² + 4 × L × p² / (π × B)) - D) / 2", "depth of rope", depth)
                .given("Pr", "pull on the first layer", first_layer_pull)
                .step("Pu = Pr × (D + d) / max(D + 2 × E - d, D + d)", "pull at that depth", usable)
                .step("k = ceil(E / p)", "layer in use", layer)
                .step("Pk = min(Pu, Pr × (D + d) / (D + d + 2 × (k - 1) × p))", "pull on that layer", on_layer)
        };
        match pull {
            Some(pull) => ledger.check(out, "pull", pull, (on_layer, "first_layer_pull"), |_| {
                working().given("P", "line pull needed", pull)
            }),
            None => out.explain("usable_pull", |_| working()),
        }
    }

    /// Checks that the flanges stand one rope above the most that is ever wound on.
    pub fn check_flange(&self, most: Length, out: &mut Page) {
        let projection = self.flange_height() - self.depth(most);
        let holds = projection >= self.rope * (1.0 - 1e-9);
        out.value("flange_projection", projection);
        out.require("flange_projection", holds, |units| {
            Working::new("Flange projection", format!("{SOURCE}, after ISO 10972-2"))
                .given("L", "most rope on the drum", most)
                .given("A", "flange", self.drum.flange_diameter)
                .given("D", "barrel", self.drum.barrel_diameter)
                .given("E", "depth of that rope", self.depth(most))
                .step("C = (A - D) / 2 - E", "projection", projection)
                .given("d", "least projection, one rope", self.rope)
                .unless(holds, format!("There is too much rope: at work it holds {}.", units.show(self.capacity())))
        });
    }

    /// Checks the wraps that stay on with the most rope paid out. `least` is negative if the rope is too short.
    pub fn check_dead_wraps(&self, least: Length, out: &mut Page) {
        let wrap = (self.drum.barrel_diameter + self.rope) * PI;
        let left = least.max(Length::ZERO);
        let wraps = (left / wrap).min(self.depth(left) / self.pitch * (self.drum.width / self.pitch));
        let needed = if self.drum.anchor == Some(RopeAnchor::Wedge) { 3.0 } else { 5.0 };
        if self.drum.anchor.is_none() && wraps < needed {
            out.assume("anchor", |_| "The rope is taken to be clamped to the drum, which needs five dead wraps.");
        }
        out.value("dead_wraps", wraps);
        out.require("dead_wraps", wraps >= needed, |units| {
            Working::new("Dead wraps", format!("{SOURCE}, after ISO 10972-2"))
                .given("L", "least rope on the drum", least)
                .given("w", "wraps that it makes", wraps)
                .given("wmin", "least wraps", needed)
                .unless(wraps >= needed, format!("The rope is {} too short.", units.show(wrap * needed - least)))
        });
    }
}

fn check_fleet_angle(width: Length, distance: Length, grooved: bool, out: &mut Page) {
    let angle = Angle((width / 2.0 / distance).atan());
    let (least, most) = (Angle::degrees(0.5), Angle::degrees(if grooved { 2.0 } else { 1.5 }));
    let [nearest, farthest] = [most, least].map(|angle| width / 2.0 / angle.tan());
    let holds = (least..=most).contains(&angle);
    out.value("fleet_angle", angle);
    out.value("least_lead_distance", nearest);
    out.value("greatest_lead_distance", farthest);
    out.require("fleet_angle", holds, |units| {
        Working::new("Fleet angle", SOURCE)
            .given("B", "width of the drum", width)
            .given("a", "distance to the lead sheave", distance)
            .step("θ = atan(B / (2 × a))", "fleet angle", angle)
            .given("θmin", "least", least)
            .given("θmax", "greatest", most)
            .unless(holds, format!("Set the lead sheave {} to {} away.", units.show(nearest), units.show(farthest)))
    });
}

/// A drum with a known length of rope on it.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct DrumCalc {
    /// The drum.
    #[input(flatten)]
    pub(crate) drum: Drum,
    /// The rope's nominal diameter.
    #[input(min = 1e-4, max = 1.0)]
    pub(crate) rope_diameter: Length,
    /// The length of rope on it. Default: as much as it holds at work.
    pub(crate) rope_on_drum: Option<Length>,
    /// The pull that is needed of it.
    pub(crate) line_pull: Option<Force>,
    /// It luffs a boom, which allows a D/d of 15 in place of 18.
    pub(crate) luffing: bool,
}

impl Calculation for DrumCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let spool = self.drum.spool(self.rope_diameter, out)?;
        let length = out.given_or(self.rope_on_drum, "rope_on_drum", "The rope on the full drum", spool.capacity());
        if length > spool.storage() {
            let reason = "this is more than the drum holds, which is {} level with its flanges";
            return Err(out.impossible("rope_on_drum", reason).with(spool.storage()));
        }
        spool.check_size(if self.luffing { Bend::Luffing } else { Bend::Drum }, out);
        spool.check_pull(length, self.line_pull, &Ledger::new(false), out);
        if self.rope_on_drum.is_some() {
            spool.check_flange(length, out);
            spool.check_dead_wraps(length, out);
        }
        Ok(())
    }
}

/// The lead of a rope onto a drum.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct FleetAngleCalc {
    /// The drum's width between its flanges.
    #[input(positive)]
    pub(crate) width: Length,
    /// From the drum's shaft to that of the fixed lead sheave, which is in line with its middle.
    #[input(positive)]
    pub(crate) lead_distance: Length,
    /// The barrel is grooved, which allows 2° in place of 1.5°.
    pub(crate) grooved: bool,
}

impl Calculation for FleetAngleCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        check_fleet_angle(self.width, self.lead_distance, self.grooved, out);
        Ok(())
    }
}
