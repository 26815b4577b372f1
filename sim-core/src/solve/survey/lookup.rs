//! Which fixtures a hull comes near.

use super::fixture::{Fixture, Kind};
use crate::geometry::{Bounds, Hull};
use glam::Vec3A;
use parry3d_f64::partitioning::{Bvh, BvhBuildStrategy, TraversalAction};

/// The boxes of all fixtures but the power lines, each grown by the clearance that it needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Lookup {
    pub tree: Bvh,
    /// The greatest of those clearances.
    pub most_required: f64,
    /// The same boxes, if they are so few that trying each is quicker. Rounding to `f32` parts no two that overlap.
    few: Option<Vec<[Vec3A; 2]>>,
}

impl Lookup {
    /// The power lines come last.
    pub fn new(fixtures: &[Fixture]) -> Self {
        let solids = &fixtures[..fixtures.partition_point(|fixture| fixture.kind != Kind::PowerLine)];
        let boxes = || solids.iter().map(|fixture| fixture.bounds.grown(fixture.required));
        Self {
            tree: Bvh::from_iter(BvhBuildStrategy::Binned, boxes().map(|bounds| bounds.aabb()).enumerate()),
            most_required: solids.iter().map(|fixture| fixture.required).fold(0.0, f64::max),
            few: (solids.len() <= u64::BITS as usize).then(|| boxes().map(rounded).collect()),
        }
    }

    /// Visits each fixture that a hull may have no more than `horizon` to spare from, and each power line.
    ///
    /// A visit gives the horizon for the rest, or a negative one to end them. The last is returned.
    #[inline]
    pub fn visit_near(
        &self,
        fixtures: &[Fixture],
        hull: &Hull,
        mut horizon: f64,
        mut visit: impl FnMut(usize, &Fixture) -> f64,
    ) -> f64 {
        if let Some(few) = &self.few {
            let [least, most] = rounded(hull.bounds.grown(hull.radius + horizon));
            let overlaps = |[min, max]: &[Vec3A; 2]| u64::from((min.cmple(most) & max.cmpge(least)).all());
            let mut near = few.iter().rev().fold(0, |near, own| near << 1 | overlaps(own));
            while near != 0 && horizon >= 0.0 {
                let index = near.trailing_zeros() as usize;
                (horizon, near) = (visit(index, &fixtures[index]), near & (near - 1));
            }
        } else {
            self.tree.traverse(|node| {
                if horizon.is_finite() && hull.at_least(&Bounds::of_node(node), horizon) > horizon {
                    return TraversalAction::Prune;
                } else if let Some(index) = node.leaf_data() {
                    horizon = visit(index as usize, &fixtures[index as usize]);
                }
                if horizon < 0.0 { TraversalAction::EarlyExit } else { TraversalAction::Continue }
            });
        }
        let lines = fixtures.iter().enumerate().skip(self.tree.leaf_count() as usize);
        lines.fold(horizon, |horizon, (index, line)| if horizon < 0.0 { horizon } else { visit(index, line) })
    }
}

#[inline]
fn rounded(bounds: Bounds) -> [Vec3A; 2] {
    [bounds.min.as_vec3a(), bounds.max.as_vec3a()]
}
