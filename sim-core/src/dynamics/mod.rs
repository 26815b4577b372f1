//! The lift in time: rigid bodies on elastic ropes and slings, moved by drives with limits.
//!
//! Time advances in ticks of [`TICK`]. Controls, wind and the search for contacts act once a tick. Within it the bodies
//! take a whole number of equal steps, chosen from the stiffness of the script. Nothing depends on a clock or on the
//! order of a hash, so the same calls at the same ticks give the same run to the last bit.

mod build;
mod event;
mod outcome;
mod readings;
mod run;
mod watch;

use crate::Scenario;
use crate::results::{Outcome, Refusal};
pub use crate::simulation::{Cue, CueKind, Event, Settings, Start, TICK};
pub use crate::solve::motion::contact::Touch;
pub use crate::solve::motion::controls::{Aids, CutOut, Levers};
pub use readings::{CraneReadings, Readings};
pub use run::Simulation;

/// Runs the steps of a scenario in time, and gives the static checks of their path with what the motion adds.
///
/// # Errors
///
/// If the inputs describe nothing that could be set up or set moving.
pub fn simulate(scenario: &Scenario) -> Result<Outcome, Vec<Refusal>> {
    let mut simulation = Simulation::new(scenario)?;
    while !simulation.is_finished() {
        simulation.tick();
    }
    Ok(simulation.outcome())
}
