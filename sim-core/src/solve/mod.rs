//! The solvers. They find where everything is and what it carries, and make no check.

mod crane;
mod layout;
pub(crate) mod motion;
pub(crate) mod network;
mod rig;
mod route;
pub(crate) mod survey;

use crate::Scenario;
use crate::crane::Lacks;
use crate::model::{Configuration, Model, Stale};
use crate::results::{Impossible, Keep, Refusal, Scope, Sheet, StageId, Timing};
use crate::units::{Area, Length, Mass, Ratio};
pub(crate) use crane::{CraneOf, CraneState};
pub use layout::Layout;
use network::{HookPlace, Settled};
pub(crate) use rig::{HookLoad, Rig, from_cosine};
pub(crate) use route::{Blocked, Course, Knot, Places, Planner, STANDING};

/// Tips that move by less than this, m, when their shared load is hung again are where they will stay.
const STILL: f64 = 1e-5;

/// Where every body is, bent as it is loaded, and the force in every line and support, in one load case.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub configuration: Configuration,
    pub cranes: Vec<CraneState>,
    pub rig: Rig,
}

/// Finds the static state of a model in one configuration after another, and runs only the stages that are stale.
#[derive(Clone, Debug)]
pub(crate) struct Solver {
    pub model: Model,
    pub state: State,
    pub sheet: Sheet,
    pub stale: Stale,
    /// The stages that have run since the state was last checked.
    pub unchecked: Stale,
    is_stated: bool,
    /// Whether the cranes' raised states are out of date, but for the lengths of their booms.
    must_raise: bool,
    /// Whether the tolerances of a shared rig are left out, where only places are wanted.
    is_nominal: bool,
    hooks: Vec<HookPlace>,
    /// Those of each crane's place and load, and that of the rig.
    crane_stages: Vec<[StageId; 2]>,
    rig_stage: StageId,
}

impl Solver {
    pub fn new(scenario: &Scenario, keep: Keep) -> Result<Self, Vec<Refusal>> {
        let mut sheet = Sheet::new(keep, scenario.units);
        let model = Model::new(scenario, &mut sheet)?;
        let (cranes, rig) = (vec![CraneState::default(); model.cranes.len()], Rig::new(scenario, &model.rig));
        Ok(Self {
            crane_stages: cranes.iter().map(|_| [(); 2].map(|()| sheet.add_stage(Timing::EachPlace))).collect(),
            rig_stage: sheet.add_stage(Timing::EachPlace),
            state: State { configuration: Configuration::default(), cranes, rig },
            stale: Stale::LIFT,
            unchecked: Stale::NONE,
            is_stated: false,
            must_raise: true,
            is_nominal: false,
            hooks: Vec::new(),
            model,
            sheet,
        })
    }

    /// Leaves out the tolerances of a shared rig from now on, or takes them in again.
    pub fn set_nominal(&mut self, is_nominal: bool) {
        if std::mem::replace(&mut self.is_nominal, is_nominal) != is_nominal && self.state.rig.is_shared() {
            self.stale |= Stale::MOVED;
        }
    }

    /// Takes in what events have done: the mass that is `added`, the slings that have `parted`, and how each crane has `sunk`.
    pub fn suffer(&mut self, added: Mass, parted: &[usize], sunk: &[Ratio]) {
        let State { cranes, rig, .. } = &mut self.state;
        if rig.added != added || rig.parted != parted {
            (rig.added, rig.parted, self.stale) = (added, parted.into(), self.stale | Stale::RIG | Stale::CARRY);
        }
        for (crane, sunk) in cranes.iter_mut().zip(sunk).filter(|(crane, sunk)| crane.sunk != **sunk) {
            (crane.sunk, self.stale) = (*sunk, self.stale | Stale::MOVED);
        }
    }

    /// Solves in a configuration, or else in that which the scenario states. After an error all stays stale.
    #[inline]
    pub fn solve(&mut self, scenario: &Scenario, configuration: Option<&Configuration>) -> Result<(), Impossible> {
        self.must_raise |= self.stale.has(Stale::PLACE);
        if self.stale.has(Stale::BASE | Stale::STATED) || configuration.is_some() || !self.is_stated {
            self.configure(scenario, configuration)?;
        }
        if self.stale.has(Stale::PLACE) {
            self.place_cranes(scenario)?;
        }
        if self.state.rig.is_shared() && self.stale.has(Stale::PLACE | Stale::RIG) {
            self.stale |= Stale::RIG;
            self.hang_shared(scenario)?;
        } else if self.stale.has(Stale::RIG) {
            self.state.rig.solve(scenario, &[], true, &mut self.sheet.notebook(self.rig_stage, Scope::ROOT))?;
        }
        let Self { model, state: State { cranes, rig, .. }, sheet, .. } = self;
        for (index, state) in cranes.iter_mut().enumerate().filter(|_| self.stale.has(Stale::CARRY)) {
            let (of, [placed, loaded]) = (CraneOf::new(scenario, &model.cranes[index]), self.crane_stages[index]);
            if of.model.lacks.is_none() {
                state.hook_on(&rig.hook_loads[index], sail_on(scenario, rig, &self.hooks, index));
                if of.model.yields {
                    state.place_under(of, placed, sheet)?;
                }
                state.bear(of, model.load_factor, &mut sheet.notebook(loaded, of.model.scope));
            }
        }
        self.unchecked |= std::mem::replace(&mut self.stale, Stale::NONE);
        Ok(())
    }

    fn configure(&mut self, scenario: &Scenario, configuration: Option<&Configuration>) -> Result<(), Impossible> {
        if self.stale.has(Stale::BASE | Stale::STATED) {
            self.model.update(scenario, self.stale, &mut self.sheet)?;
        }
        let (wanted, own) = (configuration.unwrap_or(&self.model.stated), &mut self.state.configuration);
        if self.stale.has(Stale::PLACE) || own.cranes != wanted.cranes {
            own.cranes.clone_from(&wanted.cranes);
            self.stale |= Stale::MOVED;
        }
        (own.heading, self.is_stated) = (wanted.heading, configuration.is_none());
        Ok(())
    }

    /// Places each crane with nothing on its tip.
    fn place_cranes(&mut self, scenario: &Scenario) -> Result<(), Impossible> {
        for (index, state) in self.state.cranes.iter_mut().enumerate() {
            let of = CraneOf::new(scenario, &self.model.cranes[index]);
            if of.model.lacks.is_none() {
                let (joints, stage) = (self.state.configuration.cranes[index], self.crane_stages[index][0]);
                let must_raise =
                    self.must_raise || joints.boom_length != state.joints.boom_length || of.setup.barge.is_some();
                (state.joints, state.load) = (joints, HookLoad::default());
                if must_raise {
                    state.raise(of, &mut self.sheet.notebook(stage, of.model.scope))?;
                }
                state.place(of, Mass::ZERO, &mut self.sheet.notebook(stage, of.model.scope))?;
            }
        }
        self.must_raise = false;
        Ok(())
    }

    /// Hangs a load from several tips, bends the booms under their shares, and hangs it again until the tips stay.
    fn hang_shared(&mut self, scenario: &Scenario) -> Result<(), Impossible> {
        let yields = self.model.cranes.iter().any(|crane| crane.yields);
        if yields {
            self.place_cranes(scenario)?;
        }
        self.hooks.clear();
        for round in 0.. {
            let moved = self.place_hooks()?;
            let is_last = !yields || moved < STILL || round == 30;
            let (rig, out) = (&mut self.state.rig, &mut self.sheet.notebook(self.rig_stage, Scope::ROOT));
            rig.solve(scenario, &self.hooks, is_last && !self.is_nominal, out)?;
            if is_last || !rig.settled.hangs() {
                // Tips that will not stay leave the rig with no equilibrium.
                rig.settled =
                    if yields && moved > 100.0 * STILL { rig.settled.max(Settled::Unsolved) } else { rig.settled };
                break;
            }
            for (index, state) in self.state.cranes.iter_mut().enumerate() {
                state.hook_on(&rig.hook_loads[index], sail_on(scenario, rig, &self.hooks, index));
                let of = CraneOf::new(scenario, &self.model.cranes[index]);
                state.place_under(of, self.crane_stages[index][0], &mut self.sheet)?;
            }
        }
        Ok(())
    }

    /// Notes where each crane holds its hook, and returns how far the tips have moved since the last time.
    fn place_hooks(&mut self) -> Result<f64, Impossible> {
        let mut moved = 0.0_f64;
        for (index, (state, model)) in self.state.cranes.iter().zip(&self.model.cranes).enumerate() {
            let refuse = |key, reason| self.sheet.impossible(model.scope, key, reason);
            if let Some(Lacks(key)) = model.lacks.or(state.joints.any_height.then_some(Lacks("pose.hook_height"))) {
                return Err(refuse(key, "this is needed where several cranes share a load"));
            }
            let hook = HookPlace { tip: state.tip(), height: state.joints.hook_height, block: state.hook.block };
            if hook.height.0 >= hook.tip.z {
                return Err(refuse("pose.hook_height", "the tip is only {} high").with(Length(hook.tip.z)));
            }
            moved = moved.max(self.hooks.get(index).map_or(f64::INFINITY, |before| before.tip.distance(hook.tip)));
            match self.hooks.get_mut(index) {
                Some(before) => *before = hook,
                None => self.hooks.push(hook),
            }
        }
        Ok(moved)
    }
}

/// The part of the load's sail that one hook takes.
///
/// It is the greater of two shares: that of the weight, shifted towards the middle of the load, and that by the hooks' places alone.
#[inline]
fn sail_on(scenario: &Scenario, rig: &Rig, hooks: &[HookPlace], index: usize) -> Option<Area> {
    let (sail, hung) = (rig.sail?, rig.graph.load.zip(scenario.load.as_ref()));
    let Some((member, load)) = hung.filter(|_| rig.is_shared() && rig.settled.hangs()) else { return Some(sail) };
    let ([least, most], body) = (load.bounds(), &rig.network.bodies[rig.graph.blocks + member]);
    let offset = (body.frame.rotation * (least.midpoint(most) - rig.properties[member].cg)).truncate();
    let levers = hooks.iter().map(|other| (hooks[index].tip - other.tip).truncate());
    let shifted = levers.map(|lever| offset.dot(lever) / lever.length_squared()).fold(0.0, f64::max);
    let weight = rig.hook_loads[index].suspended / rig.hook_loads.iter().map(|own| own.suspended).sum::<Mass>();
    // Rigging adds weight to a hook and takes no wind off the others.
    let by_place = match hooks {
        [_, _] => {
            let (other, middle) = (hooks[1 - index].tip.truncate(), body.frame.origin.truncate() + offset);
            let lever = hooks[index].tip.truncate() - other;
            (middle - other).dot(lever) / lever.length_squared()
        }
        _ => 1.0 / hooks.len() as f64,
    };
    Some(sail * (weight + shifted).max(by_place).min(1.0))
}
