//! Loads, slings and hardware under the hook.

#[path = "../support/mod.rs"]
mod support;

mod bridles;
mod contact;
mod design;
mod hardware;
mod hitches;
mod hooks;
mod loads;
mod lugs;
mod random;
mod refusals;
mod rigs;
mod roll_over;
mod running;
mod tolerance;
