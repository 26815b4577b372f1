//! The last stage: the clearances of one pose, or of a whole path.

use crate::Scenario;
use crate::check::site;
use crate::model::Stale;
use crate::results::{Impossible, Refusal, Scope, Sheet, StageId, Timing};
use crate::solve::survey::Survey;
use crate::solve::{Layout, Solver};

/// A survey, with the layouts that it is fed.
#[derive(Clone, Debug)]
pub(crate) struct SiteStage {
    pub survey: Survey,
    /// Whether a number under `site` has changed since the last survey.
    pub changed: bool,
    /// Whether there is anything to measure.
    needed: bool,
    /// Whether nobody reads a clearance that does not govern.
    pub governing_only: bool,
    stage: StageId,
    /// The layout before the latest, and the latest.
    layouts: [Layout; 2],
    /// For the states that lie off the path.
    spare: [Layout; 2],
    reported: bool,
}

impl SiteStage {
    pub fn new(scenario: &Scenario, sheet: &mut Sheet) -> Result<Self, Vec<Refusal>> {
        Ok(Self {
            survey: Survey::new(scenario)?,
            changed: false,
            governing_only: false,
            needed: Survey::is_needed(scenario),
            stage: sheet.add_stage(Timing::Once),
            layouts: Default::default(),
            spare: Default::default(),
            reported: false,
        })
    }

    /// Surveys the solver's state, unless nothing can have moved since these stages were `stale`.
    #[inline]
    pub fn run(&mut self, scenario: &Scenario, solver: &mut Solver, stale: Stale) -> Result<(), Impossible> {
        let weight_moves_things = || {
            let has_parts = scenario.load.as_ref().is_some_and(|load| !load.parts.is_empty());
            has_parts || !scenario.slings.is_empty() || solver.model.cranes.iter().any(|crane| crane.yields)
        };
        let moved = self.needed && (stale.has(Stale::SHAPE) || weight_moves_things());
        if moved || !self.reported { self.survey_pose(scenario, solver) } else { Ok(()) }
    }

    #[inline(never)]
    fn survey_pose(&mut self, scenario: &Scenario, solver: &mut Solver) -> Result<(), Impossible> {
        self.begin(scenario, &mut solver.sheet);
        self.pass(scenario, solver, 0.0, None);
        self.report(scenario, &mut solver.sheet)
    }

    /// Forgets the last survey, and what it wrote.
    pub fn begin(&mut self, scenario: &Scenario, sheet: &mut Sheet) {
        sheet.page(self.stage, Scope::ROOT);
        self.survey.begin(scenario, std::mem::take(&mut self.changed));
    }

    /// Measures all that lies between the last pose and the solver's, which is at `at` and has this `utilisation`.
    pub fn pass(&mut self, scenario: &Scenario, solver: &Solver, at: f64, utilisation: Option<f64>) {
        if self.needed {
            if let Some(utilisation) = utilisation.filter(|_| self.governing_only) {
                self.survey.ignore_below(utilisation.min(1.0));
            }
            self.layouts.swap(0, 1);
            let [before, now] = &mut self.layouts;
            solver.lay_out(scenario, now);
            self.survey.pass(scenario, if at == 0.0 { now } else { before }, now, at);
            self.survey.pass_any_slew(scenario, solver, now, &mut self.spare, at);
            let ended = at.fract() == 0.0 && at > 0.0;
            let is_landed = at == 0.0 || (ended && scenario.steps[at as usize - 1].set_down);
            if is_landed && solver.model.cranes.iter().any(|crane| crane.yields) {
                solver.lay_out_unloaded(scenario, &mut self.spare[0]);
                self.survey.pass(scenario, now, &self.spare[0], at);
            }
            if at == 0.0 {
                self.survey.pass_parked(scenario, solver, &mut self.spare, at);
            }
        }
    }

    pub fn report(&mut self, scenario: &Scenario, sheet: &mut Sheet) -> Result<(), Impossible> {
        let written = site::check(&mut self.survey, scenario, &mut sheet.page(self.stage, Scope::ROOT));
        self.reported = written.is_ok();
        written
    }
}
