//! The checks. They read a state and change nothing in it, so rest, path and motion all have the same ones.

mod crane;
mod extremes;
pub(crate) mod motion;
mod rig;
pub(crate) mod site;

use crate::Scenario;
use crate::ground::{Footprint, Seat};
use crate::model::{Model, Stale, components};
use crate::results::{Case, Components, Impossible, Page, Scope, Sheet, StageId, Timing};
use crate::rigging::Pull;
use crate::solve::motion::Moving;
use crate::solve::{CraneOf, Solver, State};
pub(crate) use crane::CraneChecker;
pub(crate) use extremes::Extremes;
use rig::RigChecks;
use std::sync::Arc;

/// The load case that a state is in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loaded {
    pub case: Case,
    /// The factor on its loads: that of the rules, or at a peak one over the share that is allowed for a moment.
    pub factor: f64,
}

/// Checks one state after another in one load case, and sees that every component is answered for.
#[derive(Clone, Debug)]
pub(crate) struct Checker {
    case: Case,
    pub cranes: Vec<CraneChecker>,
    /// They are listed once the model has taken its numbers.
    pub components: Option<Arc<Components>>,
    soil_stage: StageId,
    has_footprints: bool,
    rig_stage: StageId,
    calcs: Vec<(StageId, Scope)>,
    pulls: Vec<Pull>,
}

impl Checker {
    pub fn new(scenario: &Scenario, case: Case, sheet: &mut Sheet) -> Self {
        let cranes = scenario.each_crane().map(|_| CraneChecker::new(sheet)).collect();
        let (soil_stage, rig_stage) = (sheet.add_stage(Timing::Ground), sheet.add_stage(Timing::EachPlace));
        let calcs = scenario.calc.names().filter(|_| case == Case::AtRest);
        let calcs =
            calcs.map(|name| (sheet.add_stage(Timing::EachPlace), sheet.scope(Scope::ROOT, &format!("calc.{name}"))));
        let calcs = calcs.collect();
        Self { case, cranes, components: None, soil_stage, has_footprints: false, rig_stage, calcs, pulls: Vec::new() }
    }

    /// The same, for static states of another case. The calculations that stand on their own are left as they are.
    pub fn in_case(self, case: Case) -> Self {
        Self { case, calcs: Vec::new(), ..self }
    }

    /// Checks a solver's static state, and the soil too if `with_soil`. Only what has changed is checked again.
    #[inline]
    pub fn check(&mut self, scenario: &Scenario, solver: &mut Solver, with_soil: bool) -> Result<(), Impossible> {
        let Solver { model, state, sheet, unchecked, .. } = solver;
        let loaded = Loaded { case: self.case, factor: model.load_factor };
        if self.components.is_none() {
            self.list(scenario, model, sheet);
        }
        if unchecked.has(Stale::RIG) && !model.rig.legs.is_empty() {
            self.check_rig(scenario, model, state, loaded, sheet)?;
        }
        for (index, crane) in self.cranes.iter_mut().enumerate().filter(|_| unchecked.has(Stale::CARRY)) {
            crane.check(CraneOf::new(scenario, &model.cranes[index]), &state.cranes[index], loaded, sheet)?;
        }
        if with_soil {
            self.check_soil(scenario, model, sheet);
        }
        for (calc, &(stage, scope)) in scenario.calc.values().zip(&self.calcs).filter(|_| unchecked.has(Stale::CALC)) {
            calc.kind().run(&mut sheet.page(stage, scope))?;
        }
        *unchecked = Stale::NONE;
        sheet.audit();
        Ok(())
    }

    /// Checks the state of one instant of a run, in which the cranes are `moving` so. The rig is left out unless `with_rig`.
    pub fn check_peak(
        &mut self,
        (scenario, model): (&Scenario, &Model),
        (state, moving): (&State, &[Moving]),
        with_rig: bool,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        if self.components.is_none() {
            self.list(scenario, model, sheet);
        }
        let share = scenario.simulation.crane_peak();
        let loaded = Loaded { case: Case::Peak, factor: share.0.recip() };
        if with_rig && !model.rig.legs.is_empty() {
            self.check_rig(scenario, model, state, loaded, sheet)?;
        }
        for (index, crane) in self.cranes.iter_mut().enumerate() {
            crane.check_peak(
                CraneOf::new(scenario, &model.cranes[index]),
                (&state.cranes[index], &moving[index]),
                loaded,
                sheet,
            )?;
        }
        self.check_soil(scenario, model, sheet);
        sheet.audit();
        Ok(())
    }

    #[cold]
    fn list(&mut self, scenario: &Scenario, model: &Model, sheet: &mut Sheet) {
        self.components.insert(Arc::new(components(scenario, model))).expect(self.case, sheet);
    }

    #[inline(never)]
    fn check_rig(
        &mut self,
        scenario: &Scenario,
        model: &Model,
        state: &State,
        loaded: Loaded,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        let (rig, out) = (&state.rig, &mut sheet.page(self.rig_stage, Scope::ROOT));
        RigChecks { rig, loaded, pulls: &mut self.pulls }.check(scenario, out)?;
        // At a peak, the side load on each boom is checked in its place.
        for index in (0..model.rig.blocks).filter(|_| loaded.case != Case::Peak) {
            let [tip, block] = rig.lines[model.rig.legs.len() + index].points;
            scenario.crane_at(index).setup().check_plumb(tip - block, &mut out.at(model.cranes[index].scope));
        }
        Ok(())
    }

    /// Gives what each support puts on the ground in the latest state, with the place of its crane.
    #[inline]
    fn each_footprint(&self, mut each: impl FnMut(usize, Footprint)) {
        for (index, crane) in self.cranes.iter().enumerate() {
            crane.footprints.iter().for_each(|footprint| each(index, *footprint));
        }
    }

    #[inline]
    pub fn check_soil(&mut self, scenario: &Scenario, model: &Model, sheet: &mut Sheet) {
        let has_footprints = self.cranes.iter().any(|crane| !crane.footprints.is_empty());
        if std::mem::replace(&mut self.has_footprints, has_footprints) || has_footprints {
            let out = &mut sheet.page(self.soil_stage, Scope::ROOT);
            self.each_footprint(|crane, footprint| {
                check_footprint(CraneOf::new(scenario, &model.cranes[crane]), footprint, out)
            });
        }
    }
}

/// Checks the soil and any mat under one support, where the scenario brings them up.
fn check_footprint(CraneOf { scenario, setup, model, .. }: CraneOf, footprint: Footprint, out: &mut Page) {
    let pad = model.traits.arrangement.pad(setup.pad);
    let seat = match footprint.support {
        Some(place) => model.base.supports[place].0.seat(scenario.ground.as_ref(), pad),
        None => scenario.soil().map(|soil| Seat { pad, mat: soil.mat.as_ref(), allowed: soil.allowed_pressure }),
    };
    seat.iter().for_each(|seat| seat.check(footprint.pressing, &mut out.at(footprint.scope)));
}
