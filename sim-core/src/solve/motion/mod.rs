//! The lift in time: rigid bodies on elastic ropes and slings, moved by drives with limits.

pub(crate) mod air;
pub(crate) mod contact;
pub(crate) mod controls;
mod crane;
pub(crate) mod hands;
pub(crate) mod hang;
mod instant;
mod machine;
pub(crate) mod record;
mod swing;
pub(crate) mod timeline;
pub(crate) mod world;

pub(crate) use crane::{MovingCrane, Rate};
pub(crate) use instant::{Instant, Moving};
pub(crate) use machine::Machine;
