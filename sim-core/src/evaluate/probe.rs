//! The question that a search for a route asks.

use super::Lift;
use crate::Scenario;
use crate::crane::{Joints, Lacks};
use crate::model::Configuration;
use crate::results::{Keep, Refusal, Verdict};
use crate::solve::Layout;
use crate::units::{Angle, Length};

/// Says whether one configuration after another is clear and within capacity, and reports nothing.
///
/// ```
/// # fn slews(scenario: sim_core::Scenario) -> Result<(), Vec<sim_core::results::Refusal>> {
/// let mut probe = sim_core::Probe::new(scenario)?;
/// let mut joints = probe.stated().to_vec();
/// joints[0].slew += sim_core::units::Angle::degrees(90.0);
/// let may_slew = probe.admits(&joints, Default::default());
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Probe {
    scenario: Scenario,
    lift: Lift,
    configuration: Configuration,
    layout: Layout,
}

impl Probe {
    /// Sets a scenario up, whatever its steps.
    ///
    /// # Errors
    ///
    /// If it cannot be set up as it is stated.
    pub fn new(mut scenario: Scenario) -> Result<Self, Vec<Refusal>> {
        scenario.steps.clear();
        let mut lift = Lift::new(&scenario, Keep::Numbers(Vec::new()))?;
        lift.check(&scenario, None).map_err(|why| vec![lift.solver.sheet.refusal(why)])?;

        if let Some((crane, Lacks(key))) = lift.solver.model.cranes.iter().find_map(|crane| Some((crane, crane.lacks?)))
        {
            return Err(vec![Refusal::new(
                lift.solver.sheet.key(crane.scope, key),
                "this is needed for a crane that moves",
            )]);
        }
        let mut configuration = lift.solver.model.stated.clone();
        let layout = lift.solver.layout(&scenario);
        for (index, joints) in configuration.cranes.iter_mut().enumerate() {
            joints.slew = lift.solver.state.cranes.get(index).map_or(joints.slew, |crane| crane.slew);
            *joints = Joints { hook_height: Length(layout.hooks[index].z), ..joints.fixed() };
        }
        scenario.each_crane_mut().zip(&configuration.cranes).for_each(|((_, crane), joints)| joints.write_into(crane));
        lift.site.begin(&scenario, &mut lift.solver.sheet);
        Ok(Self { scenario, lift, configuration, layout })
    }

    /// The joints of each crane as the scenario states them, with what it leaves open filled in as it is drawn.
    pub fn stated(&self) -> &[Joints] {
        &self.configuration.cranes
    }

    /// Whether every check passes with these joints, one set a crane, and with a load on one hook at this `heading`.
    ///
    /// It stops at the first stage that does not. Joints that a crane cannot take are not admitted.
    pub fn admits(&mut self, joints: &[Joints], heading: Angle) -> bool {
        let Self { scenario, lift, layout, .. } = self;
        if joints.len() != self.configuration.cranes.len() {
            return false;
        }
        let configuration = Configuration { cranes: joints.iter().map(Joints::fixed).collect(), heading };
        lift.check(scenario, Some(&configuration)).is_ok() && lift.solver.sheet.summary().verdict == Verdict::Pass && {
            lift.solver.lay_out(scenario, layout);
            lift.site.survey.is_clear(scenario, layout)
        }
    }
}
