//! The `[calc.*]` kinds of this subject.

use super::topping::{Hanging, Spar};
use super::triangle::Run;
use super::{DrumCalc, FleetAngleCalc, Ledger, Line, Pendants, ReevingCalc, Rope, RopeService, SheaveCalc, Topping};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::units::{Angle, DVec2, Force, Length, Mass, Ratio};

/// A part of a hoist or of a luffing system, on its own.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = Calculation)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum HoistCalc {
    /// Line pull, the tension in each part, and overhauling.
    Reeving(ReevingCalc),
    /// A drum's capacity, and its pull and speed on a layer.
    Drum(DrumCalc),
    /// The angle at which a rope leads onto its drum.
    FleetAngle(FleetAngleCalc),
    /// D/d and relative rope life.
    Sheave(SheaveCalc),
    /// A wire rope's working load.
    Rope(RopeCalc),
    /// Topping force, line pull, and whether the boom derricks out.
    Luffing(LuffingCalc),
}

/// A rope under a static tension.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct RopeCalc {
    /// The static tension in one part.
    pub(crate) tension: Force,
    /// What it does. Default: `running`.
    pub(crate) service: Option<RopeService>,
    /// The rope: a name from `liftsim list ropes`, its own figures, or both.
    pub(crate) rope: Option<Rope>,
}

impl Calculation for RopeCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        if self.service.is_none() {
            out.assume("service", |_| "The rope is taken to be a running rope of a crane.");
        }
        let service = self.service.unwrap_or(RopeService::Running);
        service.check_alone(self.rope.as_ref(), self.tension, out);
        Ok(())
    }
}

/// A boom in a topping lift whose lead line runs with its other parts.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct LuffingCalc {
    /// The height of the topping lift's upper end above the boom's foot.
    #[input(min = 0.01, max = 1e3)]
    pub(crate) topping_height: Length,
    /// How far that end is behind the boom's foot.
    #[input(default, max = 1e3)]
    pub(crate) topping_behind: Length,
    /// From the boom's foot to the load, horizontally.
    #[input(positive)]
    pub(crate) radius: Length,
    /// All that hangs from the tip, but for any `block`.
    pub(crate) load: Mass,
    /// The hook block, if `load` leaves it out. It alone must then overhaul the boom.
    pub(crate) block: Option<Mass>,
    /// The boom's length.
    #[input(min = 0.01, max = 1e3)]
    pub(crate) boom_length: Length,
    /// The boom's mass.
    pub(crate) boom_mass: Option<Mass>,
    /// Where the boom's centre of gravity is along it, from the foot. Default: 50 %.
    #[input(max = 1.0)]
    pub(crate) boom_cg: Option<Ratio>,
    /// The parts of line, the lead line included.
    #[input(min = 1, max = 200)]
    pub(crate) parts: u32,
    /// The least radius to which it luffs, from which `rope_travel` is counted.
    pub(crate) min_radius: Option<Length>,
    /// The standing ropes between the boom's tip and the tackle.
    pub(crate) pendants: Option<Pendants>,
    /// The rope and its winch.
    #[input(flatten)]
    pub(crate) line: Line,
}

impl Calculation for LuffingCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (length, least) = (self.boom_length, self.min_radius.unwrap_or(self.radius));
        if self.radius > length * (1.0 + 1e-12) {
            return Err(out.impossible("radius", "out of reach; this boom's greatest radius is {}").with(length));
        } else if least > self.radius {
            return Err(out.impossible("radius", "too close; min_radius is {}").with(least));
        }
        let travel = [self.radius, least].map(|radius| Angle((radius / length).min(1.0).acos()));
        let [head, highest] = travel.map(|angle| DVec2::from_angle(angle.0) * length.0);
        let weight = out.given_or(self.boom_mass, "boom_mass", "The boom's mass", Mass::ZERO).weight();
        let cg = out.given_or(self.boom_cg, "boom_cg", "The boom's centre of gravity along it", Ratio(0.5));
        let own = (weight, weight * self.radius * cg.0);
        let spar = Spar { head, tip: head, own, travel, hoist_lead: Run::between(DVec2::ZERO, head) };
        let gross = self.load + self.block.unwrap_or_default();
        let hanging = Hanging { gross, empty: self.block.unwrap_or(gross), hoist: None };
        let topping = Topping {
            height: self.topping_height,
            behind: Some(self.topping_behind),
            parts: self.parts,
            lead_below_top: None,
            lead_from_tip: None,
            pendants: self.pendants.clone(),
            line: self.line.clone(),
        };
        let luffing = topping.rig(&spar, hanging, out).map_err(|why| out.impossible("radius", why))?;
        out.value("boom_angle", travel[0]);
        out.value("topping_force", luffing.at_rest().topping_total());
        out.value("boom_force", luffing.at_rest().thrust());
        if self.min_radius.is_some() {
            let growth = luffing.triangle.span() - Length(highest.distance(topping.anchor()));
            out.value("rope_travel", growth * f64::from(self.parts));
        }
        topping.check(&luffing, &Ledger::new(false), out)
    }
}
