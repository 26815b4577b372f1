//! Checks a scenario all along the path of its steps.
//!
//! The site is measured against the whole space that is swept from one place to the next. The peak of each check is
//! then closed in on by halving.

use super::Lift;
use crate::Scenario;
use crate::check::Extremes;
use crate::model::Configuration;
use crate::results::Refusal;
use crate::solve::{Blocked, Course, Layout, Places, Planner};

const HALVINGS: i32 = 7;

/// What is kept from one walk to the next, so that none allocates.
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub course: Course,
    pub extremes: Extremes,
    /// The first place at which a shared rig does not hang upright. The lift has failed, so tolerances end there.
    pub upset_at: f64,
    layout: Layout,
    places: Places,
    peaks: Vec<f64>,
}

impl Walk {
    /// `None` for a scenario with no steps. It refuses the steps that no figures could make right.
    pub fn new(scenario: &Scenario) -> Result<Option<Box<Self>>, Vec<Refusal>> {
        let mut refusals = Vec::new();
        for (index, step) in scenario.steps.iter().enumerate() {
            step.vet(&format!("steps.{index}"), scenario, &mut refusals);
        }
        let (course, extremes, layout, peaks) = Default::default();
        let walk = || {
            Box::new(Self { course, extremes, upset_at: f64::INFINITY, layout, places: Places::new(scenario), peaks })
        };
        if refusals.is_empty() { Ok((!scenario.steps.is_empty()).then(walk)) } else { Err(refusals) }
    }
}

impl Lift {
    /// Fills the walk's extremes, but for the site's report. `visit` is called at each place in order, with its utilisation.
    pub(super) fn walk(
        &mut self,
        scenario: &Scenario,
        walk: &mut Walk,
        mut visit: impl FnMut(&mut Self, f64, Option<f64>),
    ) -> Result<(), Blocked> {
        let Walk { course, extremes, upset_at, layout, places, peaks } = walk;
        self.site.begin(scenario, &mut self.solver.sheet);
        self.solver.set_nominal(true);
        let planned =
            Planner { scenario, solver: &mut self.solver, site: &self.site.survey, layout, course, stuck: false }
                .plan();
        self.solver.set_nominal(false);
        planned?;
        places.choose(scenario, course, self.solver.state.rig.is_shared());
        extremes.clear();
        *upset_at = f64::INFINITY;
        for &at in &places.list {
            let configuration = course.at(at);
            let utilisation = self.sample(scenario, &configuration, at, extremes)?;
            // The checks have allowed for any slew where it is guessed, and the site is measured from the guess.
            self.solver.solve(scenario, Some(&configuration.faced())).map_err(Blocked::at(at))?;
            self.site.pass(scenario, &self.solver, at, utilisation);
            visit(self, at, utilisation);
            if self.solver.state.rig.is_shared() && self.solver.state.rig.searched.stopped.is_some() {
                *upset_at = upset_at.min(at);
                self.solver.set_nominal(true);
            }
        }
        for halving in 1..=HALVINGS {
            peaks.clear();
            peaks.extend(extremes.peaks());
            peaks.sort_unstable_by(f64::total_cmp);
            peaks.dedup();
            for &peak in &*peaks {
                for at in places.gaps_beside(peak).map(|gap| peak + gap * 0.5_f64.powi(halving)) {
                    if at != peak && (0.0..=scenario.steps.len() as f64).contains(&at) {
                        self.solver.set_nominal(at > *upset_at);
                        self.sample(scenario, &course.at(at), at, extremes)?;
                    }
                }
            }
        }
        self.solver.set_nominal(false);
        extremes.check_soil(scenario, &self.solver.model, &self.checker, &mut self.solver.sheet);
        Ok(())
    }

    fn sample(
        &mut self,
        scenario: &Scenario,
        configuration: &Configuration,
        at: f64,
        extremes: &mut Extremes,
    ) -> Result<Option<f64>, Blocked> {
        self.solver.solve(scenario, Some(configuration)).map_err(Blocked::at(at))?;
        // The soil is checked at the start, for the audit, and afterwards only where it is pressed hardest.
        self.checker.check(scenario, &mut self.solver, at == 0.0).map_err(Blocked::at(at))?;
        Ok(extremes.absorb(&self.checker, &self.solver.sheet, at))
    }
}
