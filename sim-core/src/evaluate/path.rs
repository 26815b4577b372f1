//! The path of a lift, for whoever shows it.

use super::Lift;
use crate::crane::Joints;
use crate::results::{Keep, Refusal};
use crate::solve::Course;
use crate::units::{DVec3, Length, Mass};
use crate::{Evaluation, Frame, Scenario};

/// The path along which the steps take the load, and where on it each check is worst.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// The places at which it was evaluated, in order. They include the end of every step.
    pub samples: Vec<Sample>,
    pub(crate) course: Course,
    /// Each check's id and its worst place, worst check first.
    pub(crate) worst: Vec<(String, f64)>,
    /// What each step is called.
    pub(crate) titles: Vec<String>,
}

/// The lift at one place on its path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The place.
    pub at: f64,
    /// Each hook, on the site.
    pub hooks: Vec<DVec3>,
    /// The load's frame on the site.
    pub load: Option<Frame>,
    /// The greatest utilisation of any check but the site's.
    pub utilisation: Option<f64>,
    /// Each crane.
    pub cranes: Vec<CraneSample>,
}

/// One crane at one place on the path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CraneSample {
    /// Where its drives are.
    pub posture: Joints,
    /// The radius of its loaded hook.
    pub radius: Length,
    /// Its gross load.
    pub(crate) gross: Mass,
    /// The least of its ratings, if it has any.
    pub(crate) capacity: Option<Mass>,
    /// The share of that which is used.
    pub utilisation: Option<f64>,
}

impl Path {
    /// The place at which it ends: the number of steps.
    pub fn end(&self) -> f64 {
        self.titles.len() as f64
    }

    /// The first place at which the check with this id is at its worst.
    pub fn worst(&self, check: &str) -> Option<f64> {
        self.worst.iter().find(|(id, _)| id == check).map(|(_, at)| *at)
    }

    /// The place at which the governing check is at its worst.
    pub fn governing(&self) -> f64 {
        self.worst.first().map_or(0.0, |(_, at)| *at)
    }

    /// A place in a few words, such as "step 2, 40 %".
    pub(crate) fn name(at: f64) -> String {
        match Course::step_at(at) {
            None => "start".into(),
            Some(step) if at == at.ceil() => format!("end of step {}", step + 1),
            Some(step) => format!("step {}, {:.0} %", step + 1, (at.fract() * 100.0).clamp(1.0, 99.0)),
        }
    }

    /// A place in words, such as "step 2 (Slew left 90°), 40 % through".
    pub fn describe(&self, at: f64) -> String {
        let Some((step, title)) = Course::step_at(at).and_then(|step| Some((step + 1, self.titles.get(step)?))) else {
            return if at > 0.0 { "the end" } else { "the start" }.into();
        };
        if at == at.ceil() {
            format!("the end of step {step} ({title})")
        } else {
            format!("step {step} ({title}), {:.0} % through", (at.fract() * 100.0).clamp(1.0, 99.0))
        }
    }

    /// Where each crane's drives are at a place.
    pub fn postures(&self, at: f64) -> Vec<Joints> {
        self.course.at(at).cranes.to_vec()
    }

    /// The scenario that this is the path of, posed at a place and with no steps.
    pub fn scenario_at(&self, scenario: &Scenario, at: f64) -> Scenario {
        let (mut posed, configuration) = (scenario.clone(), self.course.at(at).faced());
        for ((_, crane), joints) in posed.each_crane_mut().zip(&configuration.cranes) {
            joints.write_into(crane);
        }
        posed.load.iter_mut().for_each(|load| load.heading = configuration.heading);
        posed.steps.clear();
        posed
    }

    /// The results and the layout, at one place alone, of the scenario that this is the path of.
    ///
    /// # Errors
    ///
    /// If it is the path of another scenario, and this one cannot take the pose.
    pub fn evaluate_at(&self, scenario: &Scenario, at: f64) -> Result<Evaluation, Vec<Refusal>> {
        let posed = self.scenario_at(scenario, at);
        // No key gives the height of a hook that has no crane.
        let fixed_hook = (posed.crane_count() == 0).then(|| self.course.at(at));
        Lift::new(&posed, Keep::Everything)?.evaluate_in(&posed, fixed_hook.as_ref())
    }
}
