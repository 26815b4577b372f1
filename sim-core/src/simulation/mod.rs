//! The `[simulation]` of a scenario: how a lift is run in time, and what happens to it.

mod event;
mod settings;

use crate::units::Time;
pub use event::{Cue, CueKind, Event};
pub use settings::{Settings, Start};

/// The time by which a simulation's tick advances.
pub const TICK: Time = Time(0.02);
/// The longest run, s.
pub(crate) const LONGEST: f64 = 86_400.0;
/// Generic: the time in which an emergency stop halts a drive.
pub(crate) const STOP_TIME: Time = Time(0.5);
/// Generic: the friction of steel or timber on dry ground.
pub(crate) const FRICTION: f64 = 0.5;
