//! Whether wind or a slope can drive a crane along its rails (FEM 1.001:1998, 9.15.8).

use super::{Carrying, Setup};
use crate::input::Input;
use crate::results::{Page, Working};
use crate::stability::Weights;
use crate::units::{Force, Mass, Ratio};
use crate::wind::pressure;

/// What holds a crane on its rails.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Rails {
    /// The share of the crane's weight that rests on braked wheels.
    #[input(max = 1.0)]
    pub(crate) braked: Ratio,
    /// The kind of the wheels' bearings. Default: anti-friction, which resist least.
    pub(crate) bearings: Option<Bearings>,
    /// The force with which all the rail clamps' jaws together press on the rails, when out of service.
    pub(crate) clamp_force: Option<Force>,
}

/// A kind of wheel bearing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Bearings {
    /// Plain bushes.
    Plain,
    /// Ball or roller bearings.
    AntiFriction,
}

impl Carrying<'_> {
    /// The in-service wind's force on the crane, and on the load if there is any.
    pub(super) fn wind_force(&self, weights: &Weights, gross: Mass) -> Force {
        let q = self.exposure.speed.map(pressure).unwrap_or_default();
        let on_load = if gross > self.hook { q * self.exposure.drag_area(gross) } else { Force::ZERO };
        weights.wind(|_| q, |sail| sail.area).0 + on_load
    }
}

impl Rails {
    pub(super) const SOURCE: &str = "FEM 1.001:1998, 9.15.8, tables T.9.15.c and d";

    pub(super) fn check(&self, load: &Carrying, weights: &Weights, setup: &Setup, out: &mut Page) {
        let (has_wind, grade) = (load.wind.is_some(), load.grade);
        if !has_wind && grade == Ratio::ZERO {
            return;
        } else if has_wind && weights.sails.is_empty() {
            return out.unchecked("drifting", "wind_area", |_| Working::new("Drifting in wind", Self::SOURCE));
        }
        if self.bearings.is_none() {
            out.assume("rails.bearings", |_| "The wheels are taken to run on anti-friction bearings.");
        }
        let rolling = if self.bearings == Some(Bearings::Plain) { 0.02 } else { 0.005 };
        let friction = 0.14 * self.braked.0 + rolling * (1.0 - self.braked.0);
        let mut check = |name, title, wind: Force, inertia: Force, mass: Mass, clamp: Force| {
            let (driving, holding) =
                (wind * 1.2 + inertia + mass.weight() * grade.0, mass.weight() * friction + clamp * 0.25);
            out.check(name, driving, holding, |_| {
                Working::new(title, Self::SOURCE)
                    .given("W", "wind force", wind)
                    .given("D", "inertia of the drives", inertia)
                    .given("V", "weight on the rails", mass.weight())
                    .given("s", "slope of the rails", grade)
                    .step("F = 1.2 × W + D + s × V", "driving force", driving)
                    .given("b", "share on braked wheels", self.braked)
                    .given("r", "resistance to rolling", rolling)
                    .given("C", "force of the clamps", clamp)
                    .step("R = V × (0.14 × b + r × (1 - b)) + 0.25 × C", "holding force", holding)
            });
        };
        if load.exposure.speed.is_some() || grade > Ratio::ZERO {
            // The load adds grip as well as sail, so the empty hook may be the worse case.
            let case = |gross: Mass| {
                let braking = (weights.mass() + gross) * setup.motion.travel_acceleration.unwrap_or_default();
                (load.wind_force(weights, gross), braking, weights.mass() + load.hook + (gross - load.hook) * 1.35)
            };
            let severity = |(wind, braking, mass): (Force, Force, Mass)| (wind * 1.2 + braking) / mass.weight();
            let (loaded, empty) = (case(load.gross), case(load.hook));
            let (wind, braking, mass) = if severity(loaded) >= severity(empty) { loaded } else { empty };
            check("drifting", "Drifting in service", wind, braking, mass, Force::ZERO);
        }
        if let Some(storm) = load.storm() {
            let (wind, _) = weights.wind(|height| storm.pressure_at(height), |sail| sail.end_on.unwrap_or(sail.area));
            let clamp = self.clamp_force.unwrap_or_default();
            check("drifting.storm", "Drifting in a storm", wind, Force::ZERO, weights.mass() + load.hook, clamp);
        }
    }
}
