//! Convex solids, and the least distance between two of them.

use super::{Bounds, Placed};
use crate::units::{DVec2, DVec3};
use arrayvec::ArrayVec;
use glam::DAffine3;
use parry3d_f64::math::Pose;
use parry3d_f64::query::gjk::{self, CsoPoint, GJKResult, VoronoiSimplex};
use parry3d_f64::shape::SupportMap;

/// Solids that are nearer than this touch.
const TOUCH: f64 = 1e-6;
/// The cosine of 20°, within which of the vertical one solid counts as above another.
const STEEP: f64 = 0.94;

/// The convex hull of some points.
#[derive(Clone, Copy)]
pub(crate) struct Corners<'a>(pub &'a [DVec3]);

impl SupportMap for Corners<'_> {
    #[inline]
    fn local_support_point(&self, direction: DVec3) -> DVec3 {
        let mut best = (f64::NEG_INFINITY, DVec3::ZERO);
        for &point in self.0 {
            let reach = point.dot(direction);
            if reach > best.0 {
                best = (reach, point);
            }
        }
        best.1
    }
}

/// An upright prism on a convex plan, which is its anticlockwise corners grown by its radius.
#[derive(Clone, Debug)]
pub(crate) struct Prism {
    pub corners: ArrayVec<DVec2, 4>,
    pub radius: f64,
    pub bounds: Bounds,
}

impl Prism {
    pub fn new(corners: impl IntoIterator<Item = DVec2>, radius: f64, [bottom, top]: [f64; 2]) -> Self {
        let corners: ArrayVec<_, 4> = corners.into_iter().collect();
        let plan = Bounds::of(corners.iter().map(|corner| corner.extend(0.0))).grown(radius);
        Self { corners, radius, bounds: Bounds { min: plan.min.with_z(bottom), max: plan.max.with_z(top) } }
    }
}

impl SupportMap for Prism {
    #[inline]
    fn local_support_point(&self, direction: DVec3) -> DVec3 {
        let level = direction.truncate();
        let farther = |a: DVec2, b: DVec2| if b.dot(level) > a.dot(level) { b } else { a };
        let mut corner = self.corners.iter().copied().reduce(farther).unwrap_or_default();
        if self.radius > 0.0 {
            corner += level.normalize_or_zero() * self.radius;
        }
        corner.extend(if direction.z > 0.0 { self.bounds.max.z } else { self.bounds.min.z })
    }
}

/// The least distance between two solids, and the point of each at which it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nearest {
    pub distance: f64,
    pub points: [DVec3; 2],
}

impl Nearest {
    /// That of two solids which are too far apart to be worth measuring.
    pub const FAR: Self = Self { distance: f64::MAX, points: [DVec3::ZERO; 2] };

    pub fn overlap(at: DVec3) -> Self {
        Self { distance: 0.0, points: [at; 2] }
    }
}

/// All that lies within `radius` of the convex hull of some points, in one place or swept from another.
#[derive(Clone, Copy)]
pub(crate) struct Hull<'a> {
    now: Placed<'a>,
    before: Option<Placed<'a>>,
    pub radius: f64,
    /// Boxes that hold the points alone: one along the outer axes, and one along those of the frame of `now`.
    pub bounds: Bounds,
    own_bounds: Bounds,
}

/// That of its points alone.
impl SupportMap for Hull<'_> {
    #[inline]
    fn local_support_point(&self, direction: DVec3) -> DVec3 {
        self.farthest(direction, f64::NEG_INFINITY).1
    }
}

impl<'a> Hull<'a> {
    #[inline]
    pub fn new(now: Placed<'a>, radius: f64) -> Self {
        Self { now, before: None, radius, bounds: now.boxes[0].moved(&now.frame), own_bounds: now.boxes[0] }
    }

    /// It holds every point on its way, if none strays from a straight line by more than the share `bow` of its length.
    #[inline]
    pub fn swept(before: Placed<'a>, now: Placed<'a>, radius: f64, bow: f64) -> Self {
        let mut hull = Self::new(now, radius + if bow > 0.0 { bow * before.stride(&now) } else { 0.0 });
        let to_now = DAffine3::from_mat3(now.frame.matrix3.transpose())
            * DAffine3 { translation: before.frame.translation - now.frame.translation, ..before.frame };
        hull.bounds = hull.bounds.with(&before.boxes[0].moved(&before.frame));
        hull.own_bounds = hull.own_bounds.with(&before.boxes[0].moved(&to_now));
        hull.before = Some(before);
        hull
    }

    pub fn moved(&self, motion: &DAffine3) -> Self {
        let now = self.now.moved(motion);
        self.before.map_or_else(
            || Self::new(now, self.radius),
            |before| Self::swept(before.moved(motion), now, self.radius, 0.0),
        )
    }

    /// The mean of its points, which is within it.
    pub fn mean(&self) -> DVec3 {
        let mean = |end: &Placed| end.frame.transform_point3(end.mean);
        mean(&self.now).midpoint(mean(self.before.as_ref().unwrap_or(&self.now)))
    }

    /// How far its points reach along `way`, or `least` if that is more; and the point that reaches so far.
    #[inline]
    pub fn farthest(&self, way: DVec3, least: f64) -> (f64, DVec3) {
        let best = self.now.farthest(way, (least, DVec3::ZERO));
        self.before.as_ref().map_or(best, |before| before.farthest(way, best))
    }

    /// The point that is nearest to `point` on a line that runs from end to end of it, or near enough.
    #[inline]
    fn abreast(&self, point: DVec3) -> DVec3 {
        let Placed { points, frame, .. } = &self.now;
        let [from, to] = [points[0], points[points.len() - 1]].map(|end| frame.transform_point3(end));
        from.lerp(to, ((point - from).dot(to - from) / from.distance_squared(to).max(1e-18)).clamp(0.0, 1.0))
    }

    /// Quickly, no more than its distance from a box. Past `enough`, it takes no trouble to come near that.
    #[inline]
    pub fn at_least(&self, other: &Bounds, enough: f64) -> f64 {
        let boxed = self.bounds.distance(other) - self.radius;
        if boxed > enough { boxed } else { self.aslant(other, enough).max(boxed).max(0.0) }
    }

    /// A sloping boom fills little of its box. Its own axes, or a plane between the two, may show them to be farther apart.
    fn aslant(&self, other: &Bounds, enough: f64) -> f64 {
        let boxed = self.own_bounds.distance(&other.seen_from(&self.now.frame)) - self.radius;
        if boxed > enough {
            return boxed;
        }
        let near = self.abreast(other.centre());
        let Some(towards) = (near.clamp(other.min, other.max) - near).try_normalize() else { return boxed };
        let face = other.centre().dot(towards) - other.size().dot(towards.abs()) / 2.0 - self.radius;
        boxed.max(face - self.farthest(towards, face - enough - TOUCH).0)
    }

    /// Whether `other` is under it rather than beside it, and no deeper within it than `seating`.
    pub fn lies_on(&self, other: &impl SupportMap, seating: f64) -> bool {
        struct Lowered<'a, S>(&'a S, f64);
        impl<S: SupportMap> SupportMap for Lowered<'_, S> {
            fn local_support_point(&self, direction: DVec3) -> DVec3 {
                self.0.local_support_point(direction) - DVec3::Z * self.1
            }
        }
        let found = Self { radius: 0.0, ..*self }.nearest(&Lowered(other, seating), 0.0, f64::INFINITY);
        found.is_some_and(|Nearest { distance, points: [own, under] }| {
            distance > 0.0 && own.z - under.z > STEEP * distance
        })
    }

    /// Its least distance from `other` grown by `grown`, if that is no more than `within`.
    ///
    /// The distance is the width of a slab that lies between the two, so an early end of the search can only shorten it.
    pub fn nearest(&self, other: &impl SupportMap, grown: f64, within: f64) -> Option<Nearest> {
        let (own, skin) = (self, self.radius + grown);
        let face = |way: DVec3| other.local_support_point(-way).dot(way) - skin;
        let slab = |way: DVec3| (other.local_support_point(-way) - own.local_support_point(way)).dot(way) - skin;
        let some = other.local_support_point(self.bounds.centre() - other.local_support_point(DVec3::NEG_Z));
        let start = (some - self.abreast(some)).try_normalize().unwrap_or(DVec3::X);
        let limit = face(start) - within;
        if self.farthest(start, limit - TOUCH).0 < limit {
            return None;
        }
        let simplex = &mut VoronoiSimplex::new();
        simplex.reset(CsoPoint::from_shapes(&Pose::IDENTITY, own, other, start));
        let way = match gjk::closest_points(&Pose::IDENTITY, own, other, within + skin, true, simplex) {
            GJKResult::ClosestPoints(here, there, way) => {
                let distance = slab(way).max((there - here).try_normalize().map_or(0.0, slab));
                let apart = Nearest { distance, points: [here + way * self.radius, there - way * grown] };
                return (distance <= within).then_some(if distance > TOUCH { apart } else { Nearest::overlap(there) });
            }
            GJKResult::NoIntersection(way) if slab(way) > within => return None,
            GJKResult::Intersection => return Some(Nearest::overlap(blend(simplex))),
            _ => -simplex.project_origin_and_reduce().normalize_or_zero(),
        };
        let (distance, here) = (slab(way), blend(simplex));
        let apart = Nearest { distance, points: [here, here + way * (distance + skin)] };
        (distance <= within).then_some(if distance > TOUCH { apart } else { Nearest::overlap(here) })
    }
}

/// The point of the first solid that the simplex holds nearest to the second, or within it.
fn blend(simplex: &VoronoiSimplex) -> DVec3 {
    if simplex.dimension() < 3 {
        return (0..=simplex.dimension()).map(|i| simplex.point(i).orig1 * simplex.proj_coord(i)).sum();
    }
    let [a, b, c, d] = [0, 1, 2, 3].map(|i| simplex.point(i).point);
    let shares = [b.cross(c).dot(d), a.cross(c).dot(d), a.cross(b).dot(d), a.cross(b).dot(c)].map(|v| v.abs() + 1e-30);
    (0..4).map(|i| simplex.point(i).orig1 * shares[i]).sum::<DVec3>() / shares.iter().sum::<f64>()
}

/// The corners of the convex hull of some points; all of them, if no hull that spans as much can be found.
pub(crate) fn hull_corners(points: &[DVec3]) -> Vec<DVec3> {
    let whole = Bounds::of(points.iter().copied());
    let spans =
        |corners: &Vec<DVec3>| (whole.size() - Bounds::of(corners.iter().copied()).size()).max_element() < TOUCH;
    let hull = parry3d_f64::transformation::try_convex_hull(points).ok().map(|(corners, _)| corners);
    hull.filter(spans).unwrap_or_else(|| points.to_vec())
}
