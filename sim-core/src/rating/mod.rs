//! Ratings that are computed, by raising the load on a crane or a device until one of its checks is reached.

mod crane;
mod device;

pub use crane::{ComputedChart, ComputedRating};
pub use device::{DeviceRating, rate};
