//! Steps, set against the drives of a scenario's cranes.

use crate::Scenario;
use crate::crane::{Drives, Joints};
use crate::results::Refusal;
use crate::steps::{Moves, Step};
use crate::units::Length;

impl Step {
    /// What the crane at this place does in it.
    pub(crate) fn moves_at(&self, crane: usize, scenario: &Scenario) -> &Moves {
        self.moves_of(scenario.cranes.get(crane).map(|(name, _)| name.as_str()))
    }

    /// The step that takes the scenario's cranes from one set of joints to another.
    pub fn between(scenario: &Scenario, from: &[Joints], to: &[Joints]) -> Self {
        let mut each = each_drives(scenario).zip(from.iter().zip(to)).map(|(drives, (from, to))| {
            let changed = |by: Length| (by.abs().0 >= 5e-3).then_some(by);
            let (telescope, reach) = (changed(to.boom_length - from.boom_length), changed(to.radius - from.radius));
            let on_bridge = drives.is_bridge();
            Moves {
                hoist: changed(to.hook_height - from.hook_height),
                slew: Some(to.slew - from.slew).filter(|by| by.abs().0 >= 1e-4),
                radius: reach.or(telescope).filter(|_| !on_bridge).map(|_| to.radius),
                trolley: reach.filter(|_| on_bridge),
                telescope,
                travel: changed(Length((to.at - from.at).dot(drives.forward))),
                ..Moves::default()
            }
        });
        if scenario.cranes.len() > 1 {
            let named = scenario.cranes.names().map(String::from).zip(each);
            Self { cranes: named.filter(|(_, own)| *own != Moves::default()).collect(), ..Self::default() }
        } else {
            Self { moves: each.next().unwrap_or_default(), ..Self::default() }
        }
    }

    /// Adds what is wrong with it, whatever its figures. `key` is its own dotted key.
    pub(crate) fn vet(&self, key: &str, scenario: &Scenario, refusals: &mut Vec<Refusal>) {
        let mut refuse = |name: &str, why: String| {
            let refusal = Refusal::new(if name.is_empty() { key.into() } else { format!("{key}.{name}") }, why);
            if !refusals.contains(&refusal) {
                refusals.push(refusal);
            }
        };
        if !self.has_moves() && !self.set_down && self.wait.is_none() {
            refuse("", "this step does nothing; give it a move, such as hoist = \"3 m\"".into());
        }
        for name in self.cranes.names().filter(|name| scenario.cranes.named(name).is_none()) {
            let known = scenario.cranes.names().collect::<Vec<_>>().join(", ");
            let hint = if known.is_empty() { "give the moves in the step itself" } else { "the cranes are " };
            refuse(&format!("cranes.{name}"), format!("there is no crane `{name}`; {hint}{known}"));
        }
        let mut leaders = 0;
        for (index, drives) in each_drives(scenario).enumerate() {
            let name = scenario.cranes.get(index).map(|(name, _)| name.as_str());
            let own = name.filter(|name| self.cranes.named(name).is_some());
            let prefix = own.map(|name| format!("cranes.{name}.")).unwrap_or_default();
            self.moves_of(name)
                .vet(self, &drives, scenario.crane_count() > 1, |key, why| refuse(&format!("{prefix}{key}"), why));
            leaders += usize::from(self.moves_of(name).follow.is_none());
        }
        let all_named =
            !scenario.cranes.is_empty() && scenario.cranes.names().all(|name| self.cranes.named(name).is_some());
        if let Some((key, ..)) = self.moves.given().next().filter(|_| all_named) {
            refuse(key, "no crane makes this move, as each has its own under `cranes`; give it there".into());
        }
        if leaders == 0 {
            refuse("", "there is no crane to follow; at least one of several cranes must lead".into());
        }
        for (name, given) in [("turn", self.turn.is_some()), ("to", self.to.is_some()), ("set_down", self.set_down)] {
            if given && scenario.load.is_none() {
                refuse(name, "there is no [load] to move".into());
            }
        }
        if self.to.is_some() && scenario.crane_count() == 0 {
            refuse("to", "with no crane the hook can only be raised and lowered".into());
        }
        if self.straight && self.to.is_none() {
            refuse("straight", "this needs a point to go `to`".into());
        }
    }
}

/// The drives of each hook in a scenario.
fn each_drives(scenario: &Scenario) -> impl Iterator<Item = Drives> {
    let fixed = (scenario.crane_count() == 0).then_some(Drives::NONE);
    scenario.each_crane().map(|(_, crane)| Drives::of(crane)).chain(fixed)
}
