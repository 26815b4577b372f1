//! Works backwards from a lift: the sling lengths that hang its load level, and the lightest gear that passes.

mod gear;
mod level;

use crate::Scenario;
use crate::input::Named;
use crate::results::Refusal;
use crate::rigging::{Hardware, Sling, SlingKind};

/// What may be changed in a rig.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Brief {
    /// The slings whose lengths may change. If empty, those with a turnbuckle or a chain hoist, or else all.
    pub adjust: Vec<String>,
    /// The kind of sling to choose. Default: each sling's own kind, or else wire rope.
    pub kind: Option<SlingKind>,
    /// The slings to choose from. If empty, the rig keeps its own.
    pub slings: Named<Sling>,
    /// The hardware to choose from, likewise.
    pub hardware: Named<Hardware>,
}

/// A rig as it should be made up.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// The scenario with the new lengths and gear.
    pub scenario: Scenario,
    /// Whether lengths were found that hang the load level. If not, they are as they were.
    pub level: bool,
    /// What was chosen for each sling.
    pub slings: Vec<Choice>,
    /// What was chosen for each piece of hardware.
    pub hardware: Vec<Choice>,
}

/// The gear for one place in a rig.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// There was nothing to choose from, and it is as it was.
    Kept,
    /// The lightest that passes, by its name.
    Stock(String),
    /// Nothing of its kind passes, and it is as it was.
    NonePasses,
}

/// Levels the load and chooses the gear. The result still has to be [evaluated](crate::evaluate()) for its verdict.
///
/// # Errors
///
/// If the scenario has no load on slings, cannot be set up, or lacks a sling that the brief names.
pub fn design(scenario: &Scenario, brief: &Brief) -> Result<Design, Vec<Refusal>> {
    if scenario.load.is_none() || scenario.slings.is_empty() {
        return Err(vec![Refusal::new("slings", "there is no rig to design: give a [load] and its [slings]")]);
    }
    let adjustable = level::adjustable(scenario, &brief.adjust)?;
    let mut levelled = scenario.clone();
    level::level(&mut levelled, &adjustable)?;
    // Other gear stretches otherwise, and so needs slightly other lengths; those in turn may call for the next size.
    let mut sizing = gear::Sizing::new(scenario, brief);
    let mut level = false;
    for round in 0..20 {
        if !sizing.grow(&mut levelled)? && round > 0 {
            break;
        }
        level = level::level(&mut levelled, &adjustable)?;
    }
    if !level {
        levelled.slings.clone_from(&scenario.slings);
        sizing.grow(&mut levelled)?;
    }
    let (slings, hardware) = sizing.choices();
    Ok(Design { scenario: levelled, level, slings, hardware })
}
