//! The last stage: the clearances of one pose, or of a whole path.

use super::{Layout, Stages, Stale};
use crate::Scenario;
use crate::results::{Impossible, Refusal, Scope, Sheet, StageId};
use crate::solve::survey::Survey;

/// A survey, with the layouts that it is fed.
#[derive(Clone, Debug)]
pub(crate) struct SiteStage {
    pub survey: Survey,
    /// Whether a number under `site` has changed since the last survey.
    pub changed: bool,
    /// Whether there is anything to measure.
    pub needed: bool,
    stage: StageId,
    /// The layout before the latest, and the latest.
    layouts: [Layout; 2],
    reported: bool,
}

impl SiteStage {
    pub fn new(scenario: &Scenario, sheet: &mut Sheet) -> Result<Self, Vec<Refusal>> {
        Ok(Self {
            survey: Survey::new(scenario)?,
            changed: false,
            needed: Survey::is_needed(scenario),
            stage: sheet.add_stage(),
            layouts: Default::default(),
            reported: false,
        })
    }

    /// Surveys the one pose that `stages` have been run in, unless nothing can have moved. They were `stale` before.
    #[inline]
    pub fn run(&mut self, scenario: &Scenario, stages: &mut Stages, stale: Stale) -> Result<(), Impossible> {
        let weight_moves_things = || {
            let has_parts = scenario.load.as_ref().is_some_and(|load| !load.parts.is_empty());
            has_parts || !scenario.slings.is_empty() || stages.cranes.iter().any(|crane| crane.yields)
        };
        let moved = self.needed && (stale.has(Stale::SHAPE) || weight_moves_things());
        if moved || !self.reported { self.survey_pose(scenario, stages) } else { Ok(()) }
    }

    #[inline(never)]
    fn survey_pose(&mut self, scenario: &Scenario, stages: &mut Stages) -> Result<(), Impossible> {
        self.begin(scenario, &mut stages.sheet);
        self.pass(scenario, stages, 0.0);
        self.report(scenario, &mut stages.sheet)
    }

    /// Forgets the last survey, and what it wrote.
    pub fn begin(&mut self, scenario: &Scenario, sheet: &mut Sheet) {
        sheet.begin(self.stage, Scope::ROOT);
        self.survey.begin(scenario, std::mem::take(&mut self.changed));
    }

    /// Measures all that lies between the last pose and the one that `stages` have been run in, which is at `at`.
    pub fn pass(&mut self, scenario: &Scenario, stages: &Stages, at: f64) {
        if self.needed {
            self.layouts.swap(0, 1);
            let [before, now] = &mut self.layouts;
            stages.lay_out(scenario, now);
            self.survey.pass(scenario, if at == 0.0 { now } else { before }, now, at);
        }
    }

    pub fn report(&mut self, scenario: &Scenario, sheet: &mut Sheet) -> Result<(), Impossible> {
        let written = crate::check::site::check(&mut self.survey, scenario, &mut sheet.begin(self.stage, Scope::ROOT));
        self.reported = written.is_ok();
        written
    }
}
