//! What stands round the lift.

mod obstacle;
mod power_line;

pub use crate::crane::bulk::{BridgeBulk, Build, Bulk, luffed, strut_width, tail_radius};
pub use crate::geometry::{Bounds, Mesh, MeshFile, UpAxis, triangulate};
use crate::input::{Input, Named};
use crate::units::{DVec3, Length};
pub use obstacle::{Form, Obstacle};
pub use power_line::PowerLine;

/// The `[site]` of a scenario.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Site {
    /// The least distance to keep from obstacles and decks, between load and crane, and between cranes. Generic default: 0.5 m.
    pub(crate) min_clearance: Option<Length>,
    /// Buildings, plant and anything else to keep clear of, by name.
    #[input(most = 10_000)]
    pub obstacles: Named<Obstacle>,
    /// Obstacles that the load may rest on, by name: a roof, a trailer, a foundation, the floor of a pit.
    #[input(most = 1000)]
    pub decks: Named<Obstacle>,
    /// Spaces that nothing may enter, by name. One with no height reaches the sky.
    #[input(most = 1000)]
    pub zones: Named<Obstacle>,
    /// Overhead lines by name, one for each span.
    #[input(most = 200)]
    pub power_lines: Named<PowerLine>,
}

impl Site {
    /// Generic: planners keep from about 0.3 m to 1 m.
    pub(crate) const CLEARANCE: Length = Length(0.5);

    /// Every obstacle, deck and zone with its dotted key, to change it.
    pub fn each_obstacle_mut(&mut self) -> impl Iterator<Item = (impl Fn() -> String, &mut Obstacle)> {
        [("obstacles", &mut self.obstacles), ("decks", &mut self.decks), ("zones", &mut self.zones)]
            .into_iter()
            .flat_map(|(table, all)| {
                all.iter_mut().map(move |(name, one)| (move || format!("site.{table}.{name}"), one))
            })
    }
}

/// A part of a lift whose clearance is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum Part {
    /// The boom, jib and pendants, or the bridge.
    Boom,
    /// The hoist line and the hook block.
    Rope,
    /// The slings and devices.
    Rigging,
    /// The load.
    Load,
    /// The upper and the counterweight.
    Tail,
    /// What does not slew: carrier, outriggers, tracks, mast or legs.
    Carrier,
}

impl Part {
    pub(crate) const ALL: [Self; 6] = [Self::Boom, Self::Rope, Self::Rigging, Self::Load, Self::Tail, Self::Carrier];

    /// Its key in results, and what a sentence calls it.
    pub(crate) fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Boom => ("boom.clearance", "boom"),
            Self::Rope => ("rope.clearance", "hoist line or block"),
            Self::Rigging => ("rigging.clearance", "rigging"),
            Self::Load => ("load.clearance", "load"),
            Self::Tail => ("tail.clearance", "upper or counterweight"),
            Self::Carrier => ("carrier.clearance", "crane's base"),
        }
    }
}

/// Where a part of the lift comes nearest to something.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// The id of its check.
    pub key: String,
    /// The part that comes nearest.
    pub part: Part,
    /// The least distance; zero where the two touch or overlap.
    pub clearance: Length,
    /// The distance that must be kept.
    pub required: Length,
    /// The nearest point of the part, and that of the other thing, on the site.
    pub points: [DVec3; 2],
    /// Where on the path it is.
    pub mark: f64,
}
