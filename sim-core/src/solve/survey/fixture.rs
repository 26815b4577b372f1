//! One fixed thing on the site, made ready for measuring.

use super::Site;
use crate::Frame;
use crate::geometry::{Bounds, Corners, Hull, Mesh, Nearest, Prism, triangulate};
use crate::rules::Rules;
use crate::site::{Form, Obstacle, Part, PowerLine};
use crate::units::{DVec2, DVec3, Length};
use glam::DAffine3;
use parry3d_f64::partitioning::TraversalAction;
use std::sync::Arc;

/// Higher than any crane reaches, m.
const SKY: f64 = 5000.0;
/// How far a load may sink into a deck and still be on it, m.
const SEATING: f64 = 0.02;

/// The table of `[site]` that a fixture is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Obstacle,
    Deck,
    Zone,
    PowerLine,
}

impl Kind {
    pub fn table(self) -> &'static str {
        match self {
            Self::Obstacle => "site.obstacles",
            Self::Deck => "site.decks",
            Self::Zone => "site.zones",
            Self::PowerLine => "site.power_lines",
        }
    }

    /// The name of the one at `index` in its table.
    pub fn name(self, site: &Site, index: usize) -> &str {
        match self {
            Self::Obstacle => &site.obstacles[index].0,
            Self::Deck => &site.decks[index].0,
            Self::Zone => &site.zones[index].0,
            Self::PowerLine => &site.power_lines[index].0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Prisms(Vec<Prism>),
    Mesh(Arc<Mesh>, Frame),
    Wires(Vec<([DVec3; 8], Bounds)>),
}

#[derive(Clone, Debug)]
pub(crate) struct Fixture {
    pub kind: Kind,
    /// Its place in its table.
    pub index: usize,
    pub required: f64,
    /// False for a live line, where `required` is only the least that its owner could ask.
    pub is_required_known: bool,
    /// Whether each of [`Part::ALL`] must keep clear of it.
    pub applies: [bool; 6],
    pub shape: Shape,
    pub bounds: Bounds,
}

impl Fixture {
    /// The error is the key to change, and the reason.
    pub fn solid(
        kind: Kind,
        index: usize,
        obstacle: &Obstacle,
        usual: Length,
    ) -> Result<Self, (&'static str, &'static str)> {
        let frame = obstacle.frame();
        let place = |corner: DVec2| frame.place(corner.extend(0.0)).truncate();
        let heights = |height: Option<Length>| match height {
            Some(height) => Ok([obstacle.base.0, obstacle.base.0 + height.0]),
            // A zone that starts at the ground also covers a pit.
            None if kind == Kind::Zone => Ok([if obstacle.base.0 == 0.0 { -SKY } else { obstacle.base.0 }, SKY]),
            None => Err(("height", "give its height")),
        };
        let shape = match obstacle.form()? {
            Form::Box(size) => {
                let corners = [[0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];
                let corners = corners.map(|share| place(DVec2::from(share) * size.truncate()));
                Shape::Prisms(vec![Prism::new(corners, 0.0, heights(Some(Length(size.z)))?)])
            }
            Form::Cylinder(diameter, height) => {
                Shape::Prisms(vec![Prism::new([obstacle.at], diameter.0 / 2.0, heights(height)?)])
            }
            Form::Outline(corners, height) => {
                let heights = heights(height)?;
                let triangles = triangulate(&corners).ok_or(("outline", "the outline runs over itself"))?;
                let prism = |triangle: [usize; 3]| Prism::new(triangle.map(|i| place(corners[i])), 0.0, heights);
                Shape::Prisms(triangles.into_iter().map(prism).collect())
            }
            Form::Mesh(mesh) => Shape::Mesh(mesh, frame),
        };
        let required = obstacle.min_clearance.unwrap_or(if kind == Kind::Zone { Length::ZERO } else { usual });
        let applies = Part::ALL.map(|part| obstacle.applies_to.is_empty() || obstacle.applies_to.contains(&part));
        Ok(Self { kind, index, required: required.0, is_required_known: true, applies, bounds: shape.bounds(), shape })
    }

    pub fn line(
        index: usize,
        line: &PowerLine,
        site: &Site,
        rules: &Rules,
    ) -> Result<Self, (&'static str, &'static str)> {
        if line.from.truncate() == line.to.truncate() && (line.from == line.to || line.width.is_some()) {
            return Err(("to", "the line's two ends are at one place"));
        }

        let shape = Shape::Wires(line.pieces().map(|piece| (piece, Bounds::of(piece))).collect());
        Ok(Self {
            kind: Kind::PowerLine,
            index,
            required: line.required_in(site, rules).0,
            is_required_known: line.is_required_known(rules),
            applies: [true; 6],
            bounds: shape.bounds(),
            shape,
        })
    }

    /// The least distance of a part's hull from it, if that is no more than `within`.
    #[inline]
    pub fn nearest(&self, part: Part, hull: &Hull, within: f64) -> Option<Nearest> {
        let is_near = self.applies[part as usize] && hull.at_least(&self.bounds, within) <= within;
        is_near.then(|| self.measure(part, hull, within)).flatten()
    }

    fn measure(&self, part: Part, hull: &Hull, mut within: f64) -> Option<Nearest> {
        // What may rest on a deck need keep clear only of the pieces that stand higher than itself, and not
        // even of one that it lies on while a tilted end hangs over the edge.
        let rests = self.kind == Kind::Deck && !matches!(part, Part::Boom | Part::Tail);
        let floor = if rests { SEATING - hull.farthest(DVec3::NEG_Z, f64::NEG_INFINITY).0 } else { f64::NEG_INFINITY };
        let mut best = None;
        let mut keep = |found: Option<Nearest>, within: &mut f64| {
            if let Some(found) = found {
                (best, *within) = (Some(found), if found.distance > 0.0 { found.distance } else { -1.0 });
            }
        };
        match &self.shape {
            Shape::Prisms(prisms) => {
                for prism in prisms.iter().filter(|prism| prism.bounds.max.z > floor) {
                    if prisms.len() == 1 || hull.at_least(&prism.bounds, within) <= within {
                        keep(
                            hull.nearest(prism, 0.0, within).filter(|_| !(rests && hull.lies_on(prism, SEATING))),
                            &mut within,
                        );
                    }
                }
            }
            Shape::Wires(pieces) => {
                for (corners, bounds) in pieces {
                    if hull.at_least(bounds, within) <= within {
                        keep(hull.nearest(&Corners(corners), 0.0, within), &mut within);
                    }
                }
            }
            Shape::Mesh(mesh, frame) => {
                let local = hull.moved(&DAffine3::from_rotation_translation(frame.rotation, frame.origin).inverse());
                if mesh.holds(local.mean()) {
                    return Some(Nearest::overlap(hull.mean()));
                }
                let floor = floor - frame.origin.z;
                let cost =
                    |bounds: Bounds, best| if bounds.max.z > floor { local.at_least(&bounds, best) } else { f64::MAX };
                let found = mesh.tree().find_best(
                    within.next_up().min(f64::MAX),
                    |node, best| cost(Bounds::of_node(node), best),
                    |index, best| {
                        let triangle = Corners(&mesh.triangle(index as usize));
                        let found = local.nearest(&triangle, 0.0, best)?;
                        (!(rests && local.lies_on(&triangle, SEATING))).then_some((found.distance, found))
                    },
                );
                return found.map(|(_, (_, found))| Nearest { points: found.points.map(|p| frame.place(p)), ..found });
            }
        }
        best
    }

    /// Visits the triangles of a mesh that may touch a box on the site.
    pub fn triangles_in(mesh: &Mesh, frame: &Frame, bounds: &Bounds, mut visit: impl FnMut([DVec3; 3])) {
        let local = Bounds::of(bounds.corners().map(|corner| frame.locate(corner)));
        mesh.tree().traverse(|node| {
            if Bounds::of_node(node).distance(&local) > 0.0 {
                return TraversalAction::Prune;
            } else if let Some(index) = node.leaf_data() {
                visit(mesh.triangle(index as usize).map(|corner| frame.place(corner)));
            }
            TraversalAction::Continue
        });
    }
}

impl Shape {
    fn bounds(&self) -> Bounds {
        match self {
            Self::Prisms(prisms) => Bounds::of(prisms.iter().flat_map(|prism| [prism.bounds.min, prism.bounds.max])),
            Self::Wires(pieces) => Bounds::of(pieces.iter().flat_map(|(_, bounds)| [bounds.min, bounds.max])),
            Self::Mesh(mesh, frame) => Bounds::of(mesh.bounds()).placed(frame),
        }
    }
}
