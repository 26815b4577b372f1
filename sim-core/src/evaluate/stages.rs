//! The stages of an evaluation, and which of them an input makes stale.

use super::Layout;
use crate::Scenario;
use crate::crane::CraneState;
use crate::results::{Impossible, Keep, Refusal, Scope, Sheet, StageId};
use crate::rigging::Rig;
use crate::solve::network::HookPlace;
use crate::units::{DVec3, Length};
use std::ops::BitOr;

/// A set of stages that must run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stale(u8);

impl Stale {
    const NONE: Self = Self(0);
    /// What a crane stands on.
    const FOOTING: Self = Self(1);
    /// Where a crane holds its tip, and what it could lift there.
    const STANCE: Self = Self(2);
    /// How the load hangs.
    const RIG: Self = Self(4);
    /// What the load does to a crane and to the ground.
    const CARRY: Self = Self(8);
    const CALC: Self = Self(16);
    /// What stands round the lift. It is no stage of these, and whoever surveys the site reads it first.
    pub const SITE: Self = Self(32);
    /// Where things are, as far as that does not follow from the load's mass. It is for the survey too.
    pub const SHAPE: Self = Self(64);
    /// What follows from a change of pose.
    pub const POSE: Self = Self(Self::STANCE.0 | Self::CARRY.0);
    /// What follows from a change under the hook.
    pub const HANGING: Self = Self(Self::RIG.0 | Self::CARRY.0);
    const LIFT: Self = Self(31);

    /// The stages that read the input at `path`, and those that follow from them.
    pub fn after(path: &[&str]) -> Self {
        let shape = if matches!(path, ["load", "mass"] | ["calc", ..]) { Self::NONE } else { Self::SHAPE };
        shape | Self::stages_after(path)
    }

    fn stages_after(path: &[&str]) -> Self {
        match path {
            ["load", "mass" | "cg" | "points", ..] | ["slings" | "devices" | "hardware", ..] => Self::HANGING,
            ["crane", "pose", ..] | ["cranes", _, "pose", ..] => Self::POSE,
            // The hoist's dynamic factor may apply to the slings.
            ["crane", "hoist", ..] | ["cranes", _, "hoist", ..] => Self::LIFT,
            ["crane" | "cranes" | "wind" | "ground", ..] => Self::FOOTING | Self::STANCE | Self::CARRY,
            ["calc", ..] => Self::CALC,
            ["steps" | "simulation" | "lesson" | "plan", ..] => Self::NONE,
            ["site", ..] => Self::SITE,
            _ => Self::LIFT,
        }
    }

    #[inline]
    pub fn has(self, stage: Self) -> bool {
        self.0 & stage.0 != 0
    }
}

impl BitOr for Stale {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// All that is kept from one run to the next. Between runs the scenario's numbers may change, and nothing else of it.
#[derive(Clone, Debug)]
pub(crate) struct Stages {
    pub sheet: Sheet,
    pub stale: Stale,
    pub cranes: Vec<CraneState>,
    pub rig: Rig,
    /// The height of the hook where there is no crane, if a step has moved it.
    pub fixed_hook: Option<Length>,
    rig_stage: StageId,
    hooks: Vec<HookPlace>,
    calcs: Vec<(StageId, Scope)>,
}

impl Stages {
    pub fn new(scenario: &Scenario, keep: Keep) -> Result<Self, Vec<Refusal>> {
        if scenario.crane.is_some() && !scenario.cranes.is_empty() {
            return Err(vec![Refusal::new("crane", "with several cranes, give each a name under [cranes.NAME]")]);
        }
        let mut sheet = Sheet::new(keep, scenario.units);
        let cranes = scenario.each_crane().map(|(name, _)| CraneState::new(name, &mut sheet)).collect();
        let (rig, rig_stage) = (Rig::new(scenario, &mut sheet)?, sheet.add_stage());
        let calcs =
            scenario.calc.names().map(|name| (sheet.add_stage(), sheet.scope(Scope::ROOT, &format!("calc.{name}"))));
        let calcs = calcs.collect();
        Ok(Self { sheet, stale: Stale::LIFT, cranes, rig, fixed_hook: None, rig_stage, hooks: Vec::new(), calcs })
    }

    /// Runs the stale stages. After an error they all stay stale.
    #[inline]
    pub fn run(&mut self, scenario: &Scenario) -> Result<(), Impossible> {
        let Self { sheet, stale, cranes, rig, .. } = self;
        if stale.has(Stale::STANCE) {
            self.hooks.clear();
            for (index, state) in cranes.iter_mut().enumerate() {
                let crane = scenario.crane_at(index);
                if stale.has(Stale::FOOTING) {
                    state.found(crane, sheet)?;
                }
                state.stand(crane, scenario, sheet)?;
                if rig.is_shared() {
                    self.hooks.push(state.hook_place(crane, sheet)?);
                    *stale = *stale | Stale::RIG;
                }
            }
        }
        if stale.has(Stale::RIG) {
            let out = &mut sheet.begin(self.rig_stage, Scope::ROOT);
            rig.run(scenario, &self.hooks, out)?;
            for (index, (hook, state)) in self.hooks.iter().zip(cranes.iter()).enumerate() {
                let line = rig.hook(index).map_or(DVec3::Z, |block| hook.tip - block);
                scenario.crane_at(index).setup().check_plumb(line, &mut out.at(state.scope));
            }
        }
        if stale.has(Stale::CARRY) {
            for (index, (state, load)) in cranes.iter_mut().zip(&rig.hook_loads).enumerate() {
                // The rig's headroom is from its highest hook.
                let lower = |own: &HookPlace| {
                    self.hooks.iter().map(|hook| hook.height - own.height).fold(Length::ZERO, Length::max)
                };
                let headroom = self.hooks.get(index).map_or(rig.headroom, |own| rig.headroom - lower(own));
                state.carry(scenario.crane_at(index), scenario, load, headroom, sheet)?;
            }
        }
        if stale.has(Stale::CALC) {
            for (calc, &(stage, scope)) in scenario.calc.values().zip(&self.calcs) {
                calc.kind().run(&mut sheet.begin(stage, scope))?;
            }
        }
        *stale = Stale::NONE;
        Ok(())
    }

    /// Where everything is after a run.
    pub fn layout(&self, scenario: &Scenario) -> Layout {
        let mut layout = Layout::default();
        self.lay_out(scenario, &mut layout);
        layout
    }

    /// The same, in a layout that is empty or of this scenario. Only an empty one allocates.
    pub fn lay_out(&self, scenario: &Scenario, layout: &mut Layout) {
        // With no height given, the load is shown just clear of the ground.
        let clear = self.rig.headroom.0 + 1.0;
        let hook = |(index, state): (usize, &CraneState)| {
            self.rig.hook(index).unwrap_or_else(|| state.hook(scenario.crane_at(index), clear))
        };
        layout.hooks.clear();
        layout.hooks.extend(self.cranes.iter().enumerate().map(hook));
        if layout.hooks.is_empty() {
            layout.hooks.push(DVec3::Z * self.fixed_hook.map_or(clear, |height| height.0));
        }
        if layout.cranes.is_empty() {
            let posed = self.cranes.iter().enumerate().filter(|(_, state)| state.stance.is_ok());
            layout.cranes.extend(posed.map(|(index, state)| state.blank_layout(index, &self.sheet)));
        }
        for crane in &mut layout.cranes {
            self.cranes[crane.index].lay_out(layout.hooks[crane.index], crane);
        }
        if layout.bodies.is_empty() {
            (layout.bodies, layout.slings) = self.rig.layout(scenario, layout.hooks[0]);
        } else {
            self.rig.relayout(scenario, layout.hooks[0], &mut layout.bodies, &mut layout.slings);
        }
    }
}
