//! Slings, hitches and hardware: what each is, and its check for the forces on it.

mod fouling;
mod girth;
mod hanging;
mod hardware;
mod hitch;
mod hung;
mod sling;

pub use crate::design::{Brief, Choice, Design, design};
pub(crate) use fouling::{BRUSH, RECESS, fouls};
pub(crate) use girth::Girth;
pub(crate) use hanging::{Hanging, Pull, Towards};
pub(crate) use hardware::{Duty, check_bend};
pub use hardware::{Hardware, HardwareKind};
pub use hitch::Hitch;
pub(crate) use hitch::Rigged;
pub use hung::{HungBody, HungFitting, HungSling};
pub(crate) use sling::Loading;
pub use sling::{Sling, SlingKind};

use crate::units::Mass;

/// A load from a solved rig, or its limit where the two differ by no more than the solver's rounding.
#[inline]
pub(crate) fn rounded(load: Mass, limit: Option<Mass>) -> Mass {
    limit.filter(|limit| (load.0 - limit.0).abs() <= 1e-6 * limit.0).unwrap_or(load)
}
