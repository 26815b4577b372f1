//! The whole of what a scenario file says.

use crate::calc::Calc;
use crate::crane::Crane;
use crate::devices::Device;
use crate::ground::{Ground, Slope};
use crate::input::{Input, Named};
use crate::lesson::Lesson;
use crate::load::Load;
use crate::plan::Plan;
use crate::rigging::Sling;
use crate::rules::{ComputedFactor, LoadFactor, Rules};
use crate::simulation::Settings;
use crate::simulation::Start;
use crate::site::Site;
use crate::steps::{Destination, Moves, Step};
use crate::units::{DVec3, Length, Ratio, Units};
use crate::wind::{Storm, Wind};

/// A lift, or any part of one, as its author knows it.
#[derive(Clone, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Scenario {
    /// A title for the lift.
    pub name: Option<String>,
    /// The units that results are shown in.
    #[input(default)]
    pub units: Units,
    /// The crane, where there is one.
    pub crane: Option<Crane>,
    /// The cranes by name, where there are several.
    #[input(most = 8)]
    pub cranes: Named<Crane>,
    /// What is lifted.
    pub load: Option<Load>,
    /// The slings by name, each between two points.
    #[input(most = 200)]
    pub slings: Named<Sling>,
    /// Bars, beams and other bodies between the hook and the load, by name.
    #[input(most = 32)]
    pub devices: Named<Device>,
    /// Shackles, links, hoist rings and other hardware in the rig, by name.
    #[input(most = 400)]
    pub hardware: Named<crate::rigging::Hardware>,
    /// The wind.
    pub wind: Option<Wind>,
    /// The ground under the cranes.
    pub ground: Option<Ground>,
    /// Obstacles, decks, exclusion zones and power lines.
    pub site: Option<Site>,
    /// The standards and company limits that apply.
    #[input(default)]
    pub rules: Rules,
    /// The moves of the lift, in order.
    #[input(most = 1000)]
    pub steps: Vec<Step>,
    /// How the lift is run in time.
    #[input(default)]
    pub simulation: Settings,
    /// What turns it into an exercise.
    pub lesson: Option<Lesson>,
    /// Calculations that stand on their own, by name.
    #[input(most = 1000)]
    pub calc: Named<Calc>,
    /// The title block of the lift plan.
    #[input(default)]
    pub plan: Plan,
}

impl Scenario {
    /// Every crane, with its name if it is one of `[cranes]`.
    pub fn each_crane(&self) -> impl Iterator<Item = (Option<&str>, &Crane)> + Clone {
        let named = self.cranes.iter().map(|(name, crane)| (Some(name.as_str()), crane));
        self.crane.iter().map(|crane| (None, crane)).chain(named)
    }

    /// Every crane with its dotted key, to change it.
    pub fn each_crane_mut(&mut self) -> impl Iterator<Item = (String, &mut Crane)> {
        let named = self.cranes.iter_mut().map(|(name, crane)| (format!("cranes.{name}"), crane));
        self.crane.iter_mut().map(|crane| ("crane".into(), crane)).chain(named)
    }

    /// The crane at this place in [`each_crane`](Self::each_crane).
    #[inline]
    pub(crate) fn crane_at(&self, index: usize) -> &Crane {
        self.crane.as_ref().unwrap_or_else(|| &self.cranes[index].1)
    }

    /// The factor that the rules put on static loads. It is NaN, and so fails, if φ2 is asked for and unknown.
    #[inline]
    pub(crate) fn load_factor(&self) -> f64 {
        match self.rules.dynamic_factor {
            None => 1.0,
            Some(LoadFactor::Given(factor)) => factor,
            Some(LoadFactor::Computed(ComputedFactor::Phi2)) => {
                self.each_crane().filter_map(|(_, crane)| crane.setup().hoist.phi2()).fold(f64::NAN, f64::max)
            }
        }
    }

    /// How far its cranes stand out of level, as rise over run.
    pub(crate) fn grade(&self) -> Ratio {
        self.ground.as_ref().and_then(|ground| ground.slope).map_or(Ratio::ZERO, Slope::grade)
    }

    /// Its ground, if that brings up the soil's bearing.
    pub(crate) fn soil(&self) -> Option<&Ground> {
        self.ground.as_ref().filter(|ground| ground.bears_on_soil())
    }

    /// Whether it gives a tolerance of its own. Only then are angles checked at their worst, as forces always are.
    pub(crate) fn states_a_tolerance(&self) -> bool {
        let cg = self.load.as_ref().and_then(|load| load.cg_tolerance).unwrap_or_default();
        cg != DVec3::ZERO || self.rules.sling_tolerance.is_some()
    }

    /// Whether a hook with no height starts with its load in the air: when told to, or when no step lifts it first.
    pub(crate) fn hangs_clear(&self) -> bool {
        let lifts = |step: &Step| {
            let hoists = |moves: &Moves| moves.hoist.is_some_and(|by| by > Length::ZERO) || moves.hook_height.is_some();
            step.cranes.values().chain([&step.moves]).any(hoists) || matches!(step.to, Some(Destination::At(_)))
        };
        let first = self.steps.iter().find(|step| step.has_moves() || step.set_down);
        let unlifted = first.is_some_and(|step| !lifts(step));
        self.load.is_none() || self.simulation.begins().map_or(unlifted, |start| start == Start::Hanging)
    }

    /// Its out-of-service wind.
    pub(crate) fn storm(&self) -> Option<Storm> {
        self.wind.as_ref()?.storm
    }

    /// The dotted key of the crane at this place.
    pub(crate) fn crane_key(&self, index: usize) -> String {
        self.cranes.get(index).map_or("crane".into(), |(name, _)| format!("cranes.{name}"))
    }

    /// How many cranes there are.
    #[inline]
    pub fn crane_count(&self) -> usize {
        self.cranes.len() + usize::from(self.crane.is_some())
    }
}
