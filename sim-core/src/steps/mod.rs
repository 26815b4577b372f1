//! The moves of a lift, and the path along which they take the cranes and the load.
//!
//! A place on the path is a step's index, from 0, plus the fraction of that step that is done.

mod step;

pub use crate::crane::Joints as Posture;
pub use crate::evaluate::{CraneSample, Path, Sample};
pub(crate) use step::Follow;
pub use step::{Destination, Moves, Step};
