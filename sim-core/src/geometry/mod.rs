//! Frames, slews and solids, which know nothing of cranes.

mod bounds;
mod cloud;
mod convex;
mod frame;
mod mesh;
mod outline;
mod search;
mod sector;

pub use bounds::Bounds;
pub(crate) use cloud::{Cloud, Placed};
pub(crate) use convex::{Corners, Hull, Nearest, Prism, hull_corners};
pub use frame::Frame;
pub use mesh::{Mesh, MeshFile, UpAxis};
pub(crate) use outline::tidy;
pub use outline::triangulate;
pub(crate) use search::greatest;
pub use sector::Sector;
pub(crate) use sector::bearing;
