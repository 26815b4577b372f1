//! A crane as a rigid body on supports that cannot pull: whether it stands, and what each support takes.
//!
//! Loads are counted as masses and moments as mass times length, in the carrier's frame.

mod balance;
mod base;
mod bed;
mod outline;
mod rating;
mod reactions;
mod support;
mod weights;

pub(crate) use balance::{Balance, Upset};
pub(crate) use base::{Hold, SupportBase};
pub(crate) use rating::{Conditions, Ratings};
pub(crate) use reactions::{Cases, Loading};
pub use support::{Support, Tracks};
pub(crate) use weights::{Lump, Sail, Weights};
