//! Everything under the hook: elastic, tension-only slings between rigid bodies, hung to a stable equilibrium.

mod design;
mod graph;
mod hanging;
mod hardware;
mod hitch;
mod sling;
mod stage;

pub use design::{Brief, Choice, Design, design};
pub(crate) use hanging::{Hanging, Pull, Towards};
pub use hardware::{Hardware, HardwareKind};
pub use hitch::Hitch;

pub use sling::{Sling, SlingKind};
pub(crate) use stage::{HookLoad, Rig};
pub use stage::{HungBody, HungFitting, HungSling};
