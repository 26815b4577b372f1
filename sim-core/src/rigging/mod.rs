//! Slings, hitches and hardware: what each is, and its check for the forces on it.

mod hanging;
mod hardware;
mod hitch;
mod hung;
mod sling;

pub use crate::design::{Brief, Choice, Design, design};
pub(crate) use hanging::{Hanging, Pull, Towards};
pub(crate) use hardware::Duty;
pub use hardware::{Hardware, HardwareKind};
pub use hitch::Hitch;
pub(crate) use hitch::Rigged;
pub use hung::{HungBody, HungFitting, HungSling};
pub(crate) use sling::Loading;
pub use sling::{Sling, SlingKind};
