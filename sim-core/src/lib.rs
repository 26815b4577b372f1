//! The engineering and physics of a crane lift, in `f64` and SI units, with no I/O and no threads.
//!
//! A [`Scenario`] describes a lift. [`evaluate()`] gives every value and check with its working, and where everything
//! hangs. An [`Evaluator`] gives the same numbers alone, again and again, as inputs change.
//!
//! Frames are right-handed with z up.

#![warn(missing_docs)]

pub mod calc;
pub mod chart;
mod check;
pub mod crane;

pub mod devices;
pub mod dynamics;
mod evaluate;
mod geometry;
pub mod ground;
pub mod hoist;
pub mod input;
pub mod lesson;
pub mod load;
pub mod machinery;
pub mod plan;
pub mod results;
pub mod rigging;
pub mod rules;
mod scenario;

pub mod site;
mod solve;
mod stability;
pub mod steel;
pub mod steps;
pub mod units;
pub mod wind;

pub use crane::derrick;
pub use evaluate::{Evaluation, Evaluator, InputHandle, Layout, NoLift, evaluate};
pub use geometry::Frame;
pub use scenario::Scenario;
