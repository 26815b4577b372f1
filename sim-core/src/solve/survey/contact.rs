//! Where a body presses on obstacles and decks, for the dynamics.

use super::Survey;
use super::fixture::{Fixture, Kind, Shape};
use crate::Scenario;
use crate::geometry::{Bounds, Corners, Prism};
use crate::units::{DVec2, DVec3};
use arrayvec::ArrayVec;
use parry3d_f64::math::Pose;
use parry3d_f64::query::details::contact_support_map_support_map;
use parry3d_f64::query::gjk::{VoronoiSimplex, directional_distance};
use parry3d_f64::shape::SupportMap;
use std::f64::consts::TAU;

/// Corners this near to the deepest are one face with it, m.
const FLAT: f64 = 0.05;

type Face = ArrayVec<DVec3, 48>;

/// A point at which a body is within something fixed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub point: DVec3,
    /// The unit vector that pushes the body out.
    pub normal: DVec3,
    /// Negative where the two are still apart.
    pub depth: f64,
    /// What it is within, for [`Survey::key`].
    pub obstacle: usize,
}

impl Survey {
    /// The dotted key of a contact's obstacle.
    pub fn key(&self, scenario: &Scenario, obstacle: usize) -> String {
        let Fixture { kind, index, .. } = self.fixtures[obstacle];
        format!("{}.{}", kind.table(), scenario.site.as_ref().map_or("", |site| kind.name(site, index)))
    }

    /// Whether a contact's obstacle is one that the load may rest on.
    pub fn is_deck(&self, obstacle: usize) -> bool {
        self.fixtures[obstacle].kind == Kind::Deck
    }

    fn solids_in(&self, bounds: Bounds) -> impl Iterator<Item = (usize, &Fixture)> {
        let near = self.lookup.tree.leaves(move |node| Bounds::of_node(node).distance(&bounds) == 0.0);
        near.map(|index| (index as usize, &self.fixtures[index as usize]))
            .filter(|(_, fixture)| fixture.kind != Kind::Zone)
    }

    /// Gives each point at which the convex hull of `corners` is within `margin` of an obstacle or a deck.
    ///
    /// Two faces that lie on each other give the corners of the area that they share.
    pub fn contacts(&self, corners: &[DVec3], margin: f64, mut touch: impl FnMut(Contact)) {
        let Some(bounds) = self.bounds_of(corners).map(|bounds| bounds.grown(margin)) else { return };
        for (obstacle, fixture) in self.solids_in(bounds) {
            let mut touch = |point, normal, depth| touch(Contact { point, normal, depth, obstacle });
            match &fixture.shape {
                Shape::Prisms(prisms) => {
                    for prism in prisms.iter().filter(|prism| prism.bounds.distance(&bounds) == 0.0) {
                        press(corners, margin, prism, |normal| prism.face(normal), &mut touch);
                    }
                }
                Shape::Mesh(mesh, frame) => Fixture::triangles_in(mesh, frame, &bounds, |[a, b, c]| {
                    let face = |normal: DVec3| {
                        let facing = (b - a).cross(c - a).normalize_or_zero().dot(normal);
                        let corners = if facing > 0.0 { [a, b, c] } else { [a, c, b] };
                        (facing.abs() > 0.99).then(|| corners.into_iter().collect())
                    };
                    press(corners, margin, &Corners(&[a, b, c]), face, &mut touch);
                }),
                Shape::Wires(_) => {}
            }
        }
    }

    /// How far the convex hull of `corners` can drop before it lands on an obstacle or a deck, m.
    pub fn floor_under(&self, corners: &[DVec3]) -> Option<f64> {
        fn drop(piece: &impl SupportMap, corners: &[DVec3]) -> Option<f64> {
            let simplex = &mut VoronoiSimplex::new();
            directional_distance(&Pose::IDENTITY, piece, &Corners(corners), DVec3::NEG_Z, simplex).map(|hit| hit.0)
        }
        let own = self.bounds_of(corners)?;
        let (shaft, mut least) = (Bounds { min: own.min.with_z(-1e6), ..own }, None);
        let mut keep = |fall: Option<f64>| least = least.into_iter().chain(fall).reduce(f64::min);
        for (_, fixture) in self.solids_in(shaft) {
            match &fixture.shape {
                Shape::Prisms(prisms) => prisms.iter().for_each(|prism| keep(drop(prism, corners))),
                Shape::Mesh(mesh, frame) => {
                    Fixture::triangles_in(mesh, frame, &shaft, |triangle| keep(drop(&Corners(&triangle), corners)));
                }
                Shape::Wires(_) => {}
            }
        }
        least
    }

    /// Those of a body, if there is anything that it could touch.
    fn bounds_of(&self, corners: &[DVec3]) -> Option<Bounds> {
        let sound =
            !self.lookup.tree.is_empty() && !corners.is_empty() && corners.iter().all(|corner| corner.is_finite());
        sound.then(|| Bounds::of(corners.iter().copied()))
    }
}

impl Prism {
    fn sides(&self) -> impl Iterator<Item = (DVec2, DVec2)> {
        self.corners.iter().copied().zip(self.corners.iter().copied().cycle().skip(1))
    }

    /// Its top or a flat side, anticlockwise from outside, if one looks along `normal`.
    fn face(&self, normal: DVec3) -> Option<Face> {
        let (bottom, top) = (self.bounds.min.z, self.bounds.max.z);
        match self.corners.as_slice() {
            [centre] => (normal.z > 0.99).then(|| {
                (0..12)
                    .map(|i| (centre + DVec2::from_angle(TAU * f64::from(i) / 12.0) * self.radius).extend(top))
                    .collect()
            }),
            corners if normal.z > 0.99 => Some(corners.iter().map(|corner| corner.extend(top)).collect()),
            _ => {
                let (from, to) =
                    self.sides().find(|(from, to)| (*from - *to).perp().normalize().dot(normal.truncate()) > 0.99)?;
                Some([from.extend(bottom), to.extend(bottom), to.extend(top), from.extend(top)].into_iter().collect())
            }
        }
    }
}

/// Gives the point, normal and depth of each contact of a body with one convex piece.
fn press(
    corners: &[DVec3],
    margin: f64,
    piece: &impl SupportMap,
    face: impl FnOnce(DVec3) -> Option<Face>,
    touch: &mut impl FnMut(DVec3, DVec3, f64),
) {
    let deepest = contact_support_map_support_map(&Pose::IDENTITY, piece, &Corners(corners), margin);
    let Some(deepest) = deepest.filter(|contact| contact.dist < margin) else { return };
    let mut touched = false;
    if let Some(face) = face(deepest.normal1) {
        let normal = (face[1] - face[0]).cross(face[2] - face[0]).normalize();
        for point in bearing(corners, &face, normal, margin) {
            touch(point, normal, (face[0] - point).dot(normal));
            touched = true;
        }
    }
    if !touched {
        touch(deepest.point2, deepest.normal1, -deepest.dist);
    }
}

/// A few points that span the area where a body bears on a face, or is within `margin` of doing so.
fn bearing(corners: &[DVec3], face: &[DVec3], normal: DVec3, margin: f64) -> impl Iterator<Item = DVec3> {
    let depth = |point: DVec3| (face[0] - point).dot(normal);
    let sides = || face.iter().zip(face.iter().cycle().skip(1)).map(|(from, to)| (*from, normal.cross(to - from)));
    // Each is the deepest point if the face were tilted a little, or more, in one of eight ways.
    let (u, v) = normal.any_orthonormal_pair();
    let ways: [DVec3; 16] = std::array::from_fn(|index| {
        let tilt = DVec2::from_angle(TAU * (index as f64 + 0.4) / 8.0) * if index < 8 { 0.01 } else { 0.2 };
        u * tilt.x + v * tilt.y - normal
    });
    let mut deepest = [None::<DVec3>; 16];
    let mut offer = |point: DVec3| {
        if depth(point) > -margin {
            for (best, way) in deepest.iter_mut().zip(ways) {
                *best = best.filter(|best| best.dot(way) >= point.dot(way) - 1e-12).or(Some(point));
            }
        }
    };
    let shared = sides()
        .fold(underside(corners, normal, margin), |area, (on, inwards)| clip(&area, |point| inwards.dot(point - on)));
    shared.into_iter().for_each(&mut offer);
    // A rounded body that overhangs bears where its edges cross the face's, and each edge joins two of its corners.
    let some = || corners.iter().copied().step_by(corners.len().div_ceil(256));
    for from in some().filter(|corner| depth(*corner) > -margin) {
        if sides().all(|(on, inwards)| inwards.dot(from - on) >= 0.0) {
            offer(from);
            continue;
        }
        for to in some() {
            let (enters, leaves) = sides().fold((0.0_f64, 1.0_f64), |(enters, leaves), (on, inwards)| {
                match (inwards.dot(from - on), inwards.dot(to - on)) {
                    (..0.0, ..0.0) => (2.0, leaves),
                    (here @ ..0.0, there) => (enters.max(here / (here - there)), leaves),
                    (here, there @ ..0.0) => (enters, leaves.min(here / (here - there))),
                    _ => (enters, leaves),
                }
            });
            if enters <= leaves {
                offer(from.lerp(to, enters));
            }
        }
    }
    (0..16).filter_map(move |index| {
        deepest[index]
            .filter(|point| !deepest[..index].iter().flatten().any(|other| other.distance_squared(*point) < 1e-10))
    })
}

/// The corners of a body that lie lowest along `normal`, in order round it.
fn underside(corners: &[DVec3], normal: DVec3, margin: f64) -> Face {
    let [lowest, highest] = [-normal, normal].map(|way| Corners(corners).local_support_point(way).dot(normal));
    let level = lowest + (FLAT + margin).min((highest - lowest) / 2.0);
    let low = corners.iter().copied().filter(|corner| corner.dot(normal) <= level);
    let mut face: Face = low.clone().step_by(low.count().div_ceil(32).max(1)).collect();
    let (middle, (u, v)) = (face.iter().sum::<DVec3>() / face.len() as f64, normal.any_orthonormal_pair());
    let angle = |corner: &DVec3| (corner - middle).dot(v).atan2((corner - middle).dot(u));
    face.sort_unstable_by(|a, b| angle(a).total_cmp(&angle(b)));
    face
}

/// The part of a convex area where `inside` is not negative.
fn clip(area: &[DVec3], inside: impl Fn(DVec3) -> f64) -> Face {
    let mut kept = Face::new();
    for (&from, &to) in area.iter().zip(area.iter().cycle().skip(1)) {
        let (here, there) = (inside(from), inside(to));
        let crossing = (here * there < 0.0).then(|| from.lerp(to, here / (here - there)));
        kept.extend((here >= 0.0).then_some(from).into_iter().chain(crossing).take(kept.remaining_capacity()));
    }
    kept
}
