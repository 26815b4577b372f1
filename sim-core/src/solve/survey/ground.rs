//! The ground: level and whole, but for a pit above each deck that lies below it.

use super::Survey;
use super::fixture::{Fixture, Kind, Shape};
use crate::crane::CraneLayout;
use crate::crane::bulk::Build;
use crate::geometry::Bounds;
use crate::ground::Seat;
use crate::site::Part;
use crate::units::{DVec2, DVec3};
use crate::{Layout, Scenario};
use glam::{DAffine3, IVec2};

/// Generic: how far, m, a load may be reckoned below the ground and still stand on it, since slings stretch.
pub(crate) const BEDDED: f64 = 0.1;

/// The ground under a pad or a mat is tried at this many points each way from its middle.
const GRID: i32 = 6;

/// What has been seen below the ground.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Depths {
    /// Whether the height of the load matters, as it does on a path or on a site.
    pub watched: bool,
    /// The greatest depth where there is no pit, m.
    pub buried: Option<f64>,
    pub in_pit: bool,
    /// For each crane, a point of the site at which it stands over a pit.
    pub unfooted: [Option<DVec2>; 8],
}

impl Depths {
    pub fn new(scenario: &Scenario) -> Self {
        Self { watched: scenario.site.is_some() || !scenario.steps.is_empty(), ..Self::default() }
    }
}

/// Whether a point is within a convex plan, whichever way its corners run.
fn within(corners: &[DVec2], point: DVec2) -> bool {
    let sides = || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| (b - a).perp_dot(point - a));
    (sides().all(|side| side >= 0.0) || sides().all(|side| side <= 0.0)) && sides().any(|side| side != 0.0)
}

impl Fixture {
    /// Whether it is a deck that reaches below the ground.
    pub(super) fn is_sunken(&self) -> bool {
        self.kind == Kind::Deck && self.bounds.min.z < -BEDDED
    }

    /// Whether it has a floor below the ground at this point of the site.
    fn has_floor_under(&self, point: DVec2) -> bool {
        match &self.shape {
            Shape::Prisms(prisms) => {
                prisms.iter().filter(|prism| prism.bounds.max.z < -BEDDED).any(|prism| match prism.corners.as_slice() {
                    [centre] => centre.distance(point) <= prism.radius,
                    corners => within(corners, point),
                })
            }
            Shape::Mesh(mesh, frame) => {
                let (shaft, mut found) =
                    (Bounds { min: point.extend(self.bounds.min.z), max: point.extend(-BEDDED) }, false);
                Self::triangles_in(mesh, frame, &shaft, |corners| {
                    found |= within(&corners.map(DVec3::truncate), point);
                });
                found
            }
            Shape::Wires(_) => false,
        }
    }
}

impl Survey {
    /// Whether the ground is open at a point of the site.
    pub fn has_pit_at(&self, point: DVec2) -> bool {
        self.sunken.iter().any(|index| self.fixtures[*index].has_floor_under(point))
    }

    /// A height that no pit goes below, m; zero if there is none.
    pub fn deepest(&self) -> f64 {
        self.sunken.iter().map(|index| self.fixtures[*index].bounds.min.z).fold(0.0, f64::min)
    }

    /// A point at which a crane bears on the ground, and there is a pit with no deck across it.
    fn unfooted(&self, scenario: &Scenario, at: &CraneLayout) -> Option<DVec2> {
        let (crane, bulk) = (scenario.crane_at(at.index), self.shapes.bulks[at.index].as_ref()?);
        let middle = match bulk.build {
            _ if crane.setup().barge.is_some() => return None,
            Build::Derrick => return None,
            Build::Bridge(bridge) => bridge.legs.map(|_| None)?,
            Build::Wheeled | Build::Tracked(_) | Build::Tower(..) => Some(DVec2::ZERO),
        };
        let mat = scenario.ground.as_ref().and_then(|ground| ground.mat.as_ref());
        let usual = Seat { pad: crane.setup().pad, mat, allowed: None }.reach();
        let typical = bulk.typical_outriggers(crane).into_iter().flatten().map(|(_, foot)| foot);
        let corners = at.outline.iter().copied().filter(|_| at.supports.is_empty());
        // Mats lie across the tracks, and those that are long enough lie under both.
        let under_track = |corner: DVec2| {
            mat.map_or(DVec2::ZERO, |mat| {
                let half = mat.length.0 / 2.0;
                DVec2::new(mat.width.0, if half >= corner.y.abs() { half - corner.y.abs() } else { half })
            })
        };
        let round =
            at.supports.iter().map(|support| (support.at, support.spread)).chain(typical.map(|foot| (foot, usual)));
        let round = round.map(|(foot, spread)| (foot, DVec2::splat(spread.0), spread.0));
        let patches = round.chain(corners.map(|corner| (corner, under_track(corner), f64::INFINITY)));
        let feet = patches.flat_map(|(foot, half, radius)| {
            let steps = if half == DVec2::ZERO { 0..=0 } else { -GRID..=GRID };
            let grid = steps.clone().flat_map(move |x| steps.clone().map(move |y| IVec2::new(x, y).as_dvec2()));
            grid.map(move |step| foot + (step * half / f64::from(GRID)).clamp_length_max(radius))
        });
        let is_decked = |foot: DVec2| self.floor_under(&[foot.extend(BEDDED)]).is_some_and(|drop| drop <= 2.0 * BEDDED);
        feet.chain(middle.filter(|_| at.outline.is_empty()))
            .map(|foot| at.carrier.place(foot.extend(0.0)).truncate())
            .find(|foot| self.has_pit_at(*foot) && !is_decked(*foot))
    }

    /// Notes how far the hooks and the load of a layout are below the ground, and which cranes stand over a pit.
    pub(super) fn plumb_depths(&self, scenario: &Scenario, layout: &Layout, depths: &mut Depths) {
        if !depths.watched {
            return;
        }
        let mut plumb = |point: DVec3| {
            if point.z < -BEDDED && self.has_pit_at(point.truncate()) {
                depths.in_pit = true;
            } else if point.z < -BEDDED {
                depths.buried = Some(depths.buried.unwrap_or_default().max(-point.z));
            }
        };
        layout.hooks.iter().copied().for_each(&mut plumb);
        for body in &layout.bodies {
            let (place, Part::Load) = self.shapes.body(scenario, &body.key) else { continue };
            let load =
                self.shapes.placed(place, DAffine3::from_rotation_translation(body.frame.rotation, body.frame.origin));
            let (_, lowest) = load.farthest(DVec3::NEG_Z, (BEDDED, DVec3::ZERO));
            if lowest.z < -BEDDED && !self.sunken.is_empty() {
                load.points.iter().for_each(|point| plumb(load.frame.transform_point3(*point)));
            } else {
                plumb(lowest);
            }
        }
        for crane in layout.cranes.iter().filter(|_| !self.sunken.is_empty()) {
            depths.unfooted[crane.index] = depths.unfooted[crane.index].or_else(|| self.unfooted(scenario, crane));
        }
    }
}
