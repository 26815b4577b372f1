//! Evaluation for sweeps and searches: numbers only, and only the stages that a change touches.

use super::Lift;
use crate::Scenario;
use crate::input::Address;
use crate::model::Stale;
use crate::results::{Along, CheckId, Keep, Refusal, Summary, Timing};
use crate::solve::Blocked;
use crate::units::Dimension;

/// Evaluates one scenario many times. Once each key has been met, a run neither allocates nor looks up a path.
#[derive(Clone, Debug)]
pub struct Evaluator {
    scenario: Scenario,
    lift: Lift,
    /// The stages that the inputs have touched since the last run that succeeded.
    changed: Stale,
    /// Which of its figures along a path each output asks for, if not its own.
    picks: Vec<Option<Along>>,
}

/// One number of an [`Evaluator`]'s scenario.
#[derive(Clone, Debug)]
pub struct InputHandle {
    address: Address,
    stale: Stale,
}

impl InputHandle {
    /// What the number measures.
    pub fn dimension(&self) -> Dimension {
        self.address.dimension()
    }
}

/// The present inputs describe nothing that could be set up. [`Evaluator::explain`] puts it into words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NoLift(Blocked);

impl Evaluator {
    /// Prepares to give the verdict and the values with the keys `outputs`. `ID.utilisation` is that of a check.
    ///
    /// # Errors
    ///
    /// If the parts of the scenario do not join up.
    pub fn new(scenario: Scenario, outputs: &[String]) -> Result<Self, Vec<Refusal>> {
        fn split(output: &str) -> (String, Option<Along>) {
            let under = |prefix, pick| output.strip_prefix(prefix).map(|key| (key.into(), Some(pick)));
            under("path.max.", Along::Greatest).or(under("path.min.", Along::Least)).unwrap_or((output.into(), None))
        }
        let (keys, picks) = outputs.iter().map(|output| split(output)).unzip();
        let mut lift = Lift::new(&scenario, Keep::Numbers(keys))?;
        lift.site.governing_only = !outputs.iter().any(|key| key.contains("site") || key.contains("clearance"));
        Ok(Self { scenario, lift, changed: Stale::LIFT, picks })
    }

    /// The scenario with its present numbers.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Resolves the dotted path of a number that the scenario gives.
    pub fn input(&self, path: &str) -> Option<InputHandle> {
        let path: Vec<_> = path.split('.').collect();
        Some(InputHandle { address: Address::find(&self.scenario, &path)?, stale: Stale::after(&path) })
    }

    /// Changes an input, in SI units. False, with nothing changed, for a number that a file could not give there.
    #[inline]
    #[must_use]
    pub fn set(&mut self, input: &InputHandle, si: f64) -> bool {
        self.changed |= input.stale;
        input.address.set(&mut self.scenario, si)
    }

    /// Evaluates the present inputs.
    ///
    /// # Errors
    ///
    /// If they describe nothing that could be set up. The next run is not affected.
    #[inline]
    pub fn run(&mut self) -> Result<Summary, NoLift> {
        let Self { scenario, lift, changed, .. } = self;
        lift.solver.stale |= *changed;
        lift.site.changed |= changed.has(Stale::SITE);
        if lift.walk.is_some() {
            return self.run_path().map_err(NoLift);
        }
        let ran = lift.check(scenario, None).and_then(|()| lift.site.run(scenario, &mut lift.solver, *changed));
        ran.map_err(|why| NoLift(why.into()))?;
        *changed = Stale::NONE;
        Ok(lift.solver.sheet.summary())
    }

    #[inline(never)]
    fn run_path(&mut self) -> Result<Summary, Blocked> {
        let Self { scenario, lift, changed, .. } = self;
        let Some(mut walk) = lift.walk.take() else { return Ok(lift.solver.sheet.summary()) };
        let walked = if changed.without(Stale::SOIL) == Stale::NONE {
            walk.extremes.check_soil(scenario, &lift.solver.model, &lift.checker, &mut lift.solver.sheet);
            Ok(())
        } else {
            lift.walk(scenario, &mut walk, |_, _, _| {})
                .and_then(|()| Ok(lift.site.report(scenario, &mut lift.solver.sheet)?))
        };
        let envelope = &mut lift.walk.insert(walk).extremes.envelope;
        walked?;
        envelope.absorb(&lift.solver.sheet, Timing::Once, 0.0);
        *changed = Stale::NONE;
        Ok(envelope.summary())
    }

    /// The output at this place after a run that succeeded, in SI units; NaN if it has no value in this case.
    #[inline]
    pub fn output(&self, place: usize) -> f64 {
        let sheet = &self.lift.solver.sheet;
        match &self.lift.walk {
            Some(walk) => walk.extremes.envelope.output(sheet, place, self.picks[place]),
            None => sheet.output(place),
        }
    }

    /// Every check that fails in the latest run that succeeded, anywhere on the path.
    pub fn failures(&self) -> impl Iterator<Item = CheckId> {
        let in_pose = self.lift.walk.is_none().then(|| self.lift.solver.sheet.failures());
        in_pose.into_iter().flatten().chain(self.lift.walk.iter().flat_map(|walk| walk.extremes.envelope.failures()))
    }

    /// The dotted id of a check.
    #[inline]
    pub fn check_id(&self, check: CheckId) -> &str {
        self.lift.solver.sheet.key_at(check.0 as usize)
    }

    /// Puts an error of [`run`](Self::run) into words. Equal errors give equal words, so a caller can keep them.
    pub fn explain(&self, no_lift: NoLift) -> Refusal {
        no_lift.0.refusal(&self.lift.solver.sheet)
    }
}
