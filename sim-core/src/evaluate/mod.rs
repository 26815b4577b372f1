//! Solves a scenario and checks it: in the configuration that it states, or all along the path of its steps.

mod along;
mod evaluator;
mod path;
mod probe;
mod site;
mod walk;

use crate::Scenario;
use crate::check::Checker;
use crate::model::{Configuration, Stale};
use crate::results::{Case, Impossible, Keep, Outcome, Refusal};
use crate::site::Gap;
use crate::solve::{Layout, Solver};
pub use evaluator::{Evaluator, InputHandle, NoLift};
pub use path::{CraneSample, Path, Sample};
pub use probe::Probe;
pub(crate) use site::SiteStage;
use walk::Walk;

/// The results of a scenario, and where its parts are.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// Values, checks and notes.
    pub outcome: Outcome,
    /// Where everything is on the site; with steps, at their start.
    pub layout: Layout,
    /// The nearest points behind each check of clearance, worst first.
    pub gaps: Vec<Gap>,
    /// The path of the steps, if there are any.
    pub path: Option<Path>,
}

/// Evaluates a scenario and keeps everything. With steps, each check is as it stands where on their path it is worst.
///
/// # Errors
///
/// If the inputs describe nothing that could be set up, such as a sling to no point or a radius beyond the boom.
pub fn evaluate(scenario: &Scenario) -> Result<Evaluation, Vec<Refusal>> {
    Lift::new(scenario, Keep::Everything)?.evaluate(scenario)
}

/// All that is kept of a scenario from one evaluation to the next.
#[derive(Clone, Debug)]
pub(crate) struct Lift {
    pub solver: Solver,
    pub checker: Checker,
    pub site: SiteStage,
    /// `None` for a scenario with no steps.
    pub walk: Option<Box<Walk>>,
}

impl Lift {
    pub fn new(scenario: &Scenario, keep: Keep) -> Result<Self, Vec<Refusal>> {
        let (walk, mut solver) = (Walk::new(scenario)?, Solver::new(scenario, keep)?);
        let checker = Checker::new(scenario, Case::AtRest, &mut solver.sheet);
        Ok(Self { site: SiteStage::new(scenario, &mut solver.sheet)?, solver, checker, walk })
    }

    /// Solves and checks one configuration, or else the stated one, but for its clearances.
    #[inline]
    fn check(&mut self, scenario: &Scenario, configuration: Option<&Configuration>) -> Result<(), Impossible> {
        self.solver.solve(scenario, configuration)?;
        self.checker.check(scenario, &mut self.solver, true)
    }

    /// Evaluates a lift that keeps everything.
    pub fn evaluate(&mut self, scenario: &Scenario) -> Result<Evaluation, Vec<Refusal>> {
        let Some(mut walk) = self.walk.take() else { return self.evaluate_in(scenario, None) };
        let told = self.tell(scenario, &mut walk);
        self.walk = Some(walk);
        Ok(self.traced(told.map_err(|blocked| vec![blocked.refusal(&self.solver.sheet)])?))
    }

    /// Evaluates one configuration, whatever the steps.
    fn evaluate_in(
        &mut self,
        scenario: &Scenario,
        configuration: Option<&Configuration>,
    ) -> Result<Evaluation, Vec<Refusal>> {
        let ran =
            self.check(scenario, configuration).and_then(|()| self.site.run(scenario, &mut self.solver, Stale::SHAPE));
        ran.map_err(|impossible| vec![self.solver.sheet.refusal(impossible)])?;
        let (outcome, layout) = (self.solver.sheet.outcome(), self.solver.layout(scenario));
        Ok(self.traced(Evaluation { outcome, layout, gaps: self.site.survey.gaps(), path: None }))
    }

    fn traced(&self, mut evaluation: Evaluation) -> Evaluation {
        let Outcome { checks, load_path, .. } = &mut evaluation.outcome;
        self.checker
            .components
            .iter()
            .for_each(|all| all.trace(Case::AtRest, checks, |check| check.id.clone(), load_path));
        evaluation
    }
}
