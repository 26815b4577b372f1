//! A scenario compiled: drives, supports, the graph of the rig, and the components that must be answered for.

mod components;
mod rig;
mod stale;
mod steps;

use crate::Scenario;
use crate::crane::{Bearing, Crane, Drives, Joints, Lacks, Setup, Traits};
use crate::results::{Impossible, Notebook, Refusal, Scope, Sheet, StageId, Timing};
use crate::stability::SupportBase;
use crate::units::Angle;
use arrayvec::ArrayVec;
pub(crate) use components::components;
pub(crate) use rig::{End, Fitting, Graph, Member};
pub(crate) use stale::Stale;
use std::sync::Arc;

/// The values of all the joints of a lift.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Configuration {
    /// Those of each crane, or of the one hook that has none.
    pub cranes: ArrayVec<Joints, 8>,
    /// The heading of a load on one hook.
    pub heading: Angle,
}

impl Configuration {
    /// That which is `share` of the way to another.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        let cranes = self.cranes.iter().zip(&other.cranes).map(|(from, to)| from.towards(to, share));
        Self { cranes: cranes.collect(), heading: self.heading + (other.heading - self.heading) * share }
    }

    /// The same with any slew that is guessed taken as known, for where places are wanted and not checks.
    pub fn faced(&self) -> Self {
        let mut faced = self.clone();
        let guessed = faced.cranes.iter_mut().filter(|joints| joints.bearing == Bearing::Guessed);
        guessed.for_each(|joints| joints.bearing = Bearing::Known);
        faced
    }

    /// About how far the furthest hook is from where it is in another, m.
    pub fn distance(&self, other: &Self) -> f64 {
        self.cranes.iter().zip(&other.cranes).map(|(from, to)| from.distance(to)).fold(0.0, f64::max)
    }

    /// Raises every hook by this much, m.
    pub fn hoist(&mut self, by: f64) {
        self.cranes.iter_mut().for_each(|joints| joints.hook_height.0 += by);
    }
}

/// What no configuration changes. Between runs the scenario's numbers may change, and nothing else of it.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub cranes: Vec<CraneModel>,
    pub rig: Arc<Graph>,
    /// The configuration that the scenario itself gives.
    pub stated: Configuration,
    /// The factor that the rules put on static loads.
    pub load_factor: f64,
}

/// One crane, in terms that every kind shares.
#[derive(Clone, Debug)]
pub(crate) struct CraneModel {
    /// Its place in the scenario.
    pub index: usize,
    pub scope: Scope,
    pub traits: Traits,
    pub drives: Drives,
    pub base: SupportBase,
    /// Whether its tip moves with the load, as when the boom bends or a barge lists.
    pub yields: bool,
    /// The key without which it has no pose.
    pub lacks: Option<Lacks>,
    stages: [StageId; 2],
}

impl Model {
    /// Joins up the parts. Their numbers are taken by [`update`](Self::update).
    pub fn new(scenario: &Scenario, sheet: &mut Sheet) -> Result<Self, Vec<Refusal>> {
        if scenario.crane.is_some() && !scenario.cranes.is_empty() {
            return Err(vec![Refusal::new("crane", "with several cranes, give each a name under [cranes.NAME]")]);
        }
        let cranes = scenario.each_crane().enumerate().map(|(index, (_, crane))| CraneModel {
            index,
            scope: sheet.scope(Scope::ROOT, &scenario.crane_key(index)),
            traits: Traits::default(),
            drives: Drives::of(crane),
            base: SupportBase::default(),
            yields: false,
            lacks: None,
            stages: [(); 2].map(|()| sheet.add_stage(Timing::EachPlace)),
        });
        let (cranes, stated) = (cranes.collect(), Configuration::default());
        Ok(Self { cranes, rig: Arc::new(Graph::resolve(scenario, sheet)?), stated, load_factor: 1.0 })
    }

    /// The drives of the hook at this place.
    pub fn drives(&self, hook: usize) -> &Drives {
        self.cranes.get(hook).map_or(&Drives::NONE, |crane| &crane.drives)
    }

    /// Takes the scenario's present numbers into the stages that are `stale`.
    pub fn update(&mut self, scenario: &Scenario, stale: Stale, sheet: &mut Sheet) -> Result<(), Impossible> {
        self.stated.cranes.clear();
        self.stated.heading = scenario.load.as_ref().map(|load| load.heading).unwrap_or_default();
        for (index, model) in self.cranes.iter_mut().enumerate() {
            let crane = scenario.crane_at(index);
            if stale.has(Stale::BASE) {
                model.compile(crane, &mut sheet.notebook(model.stages[0], model.scope))?;
            }
            let joints = model.drives.stated(crane, &mut sheet.notebook(model.stages[1], model.scope))?;
            model.lacks = joints.err();
            self.stated.cranes.push(joints.unwrap_or_else(|_| {
                let Setup { at, pose, .. } = crane.setup();
                let (hook_height, any_height) = (pose.hook_height.unwrap_or_default(), pose.hook_height.is_none());
                Joints { at: *at, hook_height, any_height, ..Joints::default() }
            }));
        }
        if self.cranes.is_empty() {
            self.stated.cranes.push(Joints { any_height: true, ..Joints::default() });
        }
        self.load_factor = scenario.load_factor();
        if self.load_factor.is_nan() && self.cranes.iter().any(|crane| crane.lacks.is_none()) {
            let reason = "phi2 needs a hoist with a class and a speed";
            return Err(sheet.impossible(Scope::ROOT, "rules.dynamic_factor", reason));
        }
        Ok(())
    }
}

impl CraneModel {
    fn compile(&mut self, crane: &Crane, out: &mut Notebook) -> Result<(), Impossible> {
        let (kind, setup) = (crane.kind(), crane.setup());
        (self.traits, self.drives) = (kind.traits(), Drives::of(crane));
        self.yields = setup.barge.is_some() || kind.boom().is_some_and(|boom| boom.stiffness.is_some());
        self.base.clear();
        kind.support_base(&mut self.base, out)?;
        if setup.generic {
            out.assume("use", |_| "The crane is generic: its figures are typical ones, and no real machine's.");
        }
        setup.hoist.report_phi2(out)?;
        kind.vet(out)
    }
}
