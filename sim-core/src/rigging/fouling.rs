//! Whether a straight leg would pass through the load.

use crate::geometry::Mesh;
use crate::load::{Load, Solid};
use crate::units::{DVec3, Length};
use parry3d_f64::query::Ray;

/// Generic: a leg no deeper than this in the load's outline only brushes it.
pub(crate) const BRUSH: Length = Length(0.025);
/// Generic: so much of a leg may be within the outline, as at a recessed anchor.
pub(crate) const RECESS: Length = Length(0.1);

/// A stretch of a leg, in shares of its length from its first end. It is empty unless the first is the less.
type Stretch = [f64; 2];

const WHOLE: Stretch = [0.0, 1.0];
const NONE: Stretch = [1.0, 0.0];

/// Whether a leg between these points of the load's frame fouls it. What holds the point `hitched` is in its loop.
pub(crate) fn fouls(load: &Load, [from, to]: [DVec3; 2], hitched: Option<DVec3>) -> bool {
    let is_wrapped = |[least, most]: [DVec3; 2]| hitched.is_some_and(|point| point.clamp(least, most) == point);
    let mut pieces = load.each_piece().filter(|(solid, _)| !is_wrapped(solid.bounds()));
    pieces.any(|(solid, wall)| {
        let holes = load.each_hole().filter_map(|hole| cut_from(solid, hole));
        let open: f64 = holes.map(|hole| share_within(hole, None, from, to - from)).sum();
        (share_within(solid, wall, from, to - from) - open) * from.distance(to) > RECESS.0
    }) || load.mesh.as_ref().is_some_and(|file| !is_wrapped(file.mesh.bounds()) && pierces(&file.mesh, from, to))
}

/// The part of a hole that is within a solid's box, if any is.
fn cut_from(solid: Solid, hole: Solid) -> Option<Solid> {
    let ([least, most], [low, high]) = (solid.bounds(), hole.bounds());
    let [low, high] = [low.max(least), high.min(most)];
    low.cmplt(high).all().then(|| match hole {
        Solid::Block { .. } => Solid::Block { centre: low.midpoint(high), size: high - low },
        Solid::Cylinder { from, to, diameter, head } => {
            let held = |end: DVec3| end + (end.clamp(low, high) - end).project_onto(to - from);
            Solid::Cylinder { from: held(from), to: held(to), diameter, head }
        }
    })
}

/// The share of a leg that is deeper than [`BRUSH`] in a solid. A tube with a `wall` is open.
fn share_within(solid: Solid, wall: Option<Length>, start: DVec3, span: DVec3) -> f64 {
    let less = |half: f64| half - BRUSH.0.min(half / 2.0);
    let share = |[enters, leaves]: Stretch| (leaves - enters).max(0.0);
    let both = |a: Stretch, b: Stretch| [a[0].max(b[0]), a[1].min(b[1])];
    // Where the leg is within a unit ball once `scale` has been applied: a slab, an endless cylinder or an ellipsoid.
    let within = |centre: DVec3, scale: &dyn Fn(DVec3) -> DVec3| {
        let (start, span) = (scale(start - centre), scale(span));
        let (a, b, c) = (span.length_squared(), start.dot(span), start.length_squared() - 1.0);
        match b * b - a * c {
            _ if a < 1e-18 && c < 0.0 => WHOLE,
            square if square > 0.0 => both(WHOLE, [-1.0, 1.0].map(|sign| (sign * square.sqrt() - b) / a)),
            _ => NONE,
        }
    };
    match solid {
        Solid::Block { centre, size } => {
            let slabs = DVec3::AXES.map(|axis| within(centre, &|v| v * axis / less(size.dot(axis) / 2.0)));
            share(slabs.into_iter().fold(WHOLE, both))
        }
        Solid::Cylinder { from, to, diameter, head } => {
            let (axis, half, radius) = ((to - from).normalize(), from.distance(to) / 2.0, less(diameter / 2.0));
            let along = |v: DVec3, by: f64| v.project_onto_normalized(axis) / by;
            let across = |v: DVec3, by: f64| v.reject_from_normalized(axis) / by;
            let slab = within(from.midpoint(to), &|v| along(v, if head > 0.0 { half } else { less(half) }));
            let barrel = |radius: f64| both(slab, within(from, &|v| across(v, radius)));
            if head == 0.0 {
                let bore = wall.map_or(NONE, |wall| barrel(diameter / 2.0 - less(wall.0)));
                return (share(barrel(radius)) - share(bore)).max(0.0);
            }
            let heads = [from, to].map(|end| within(end, &|v| along(v, less(head)) + across(v, radius)));
            let pieces = heads.into_iter().chain([barrel(radius)]).filter(|piece| share(*piece) > 0.0);
            share(pieces.fold(NONE, |a, b| [a[0].min(b[0]), a[1].max(b[1])]))
        }
    }
}

/// Whether a leg crosses a mesh away from its ends, to whichever side it is moved by [`BRUSH`].
fn pierces(mesh: &Mesh, from: DVec3, to: DVec3) -> bool {
    let (along, length) = ((to - from).normalize_or(DVec3::Z), from.distance(to) - 2.0 * RECESS.0);
    let (one, other) = along.any_orthonormal_pair();
    [DVec3::ZERO, one, -one, other, -other].into_iter().all(|side| {
        let ray = Ray::new(from + along * RECESS.0 + side * BRUSH.0, along);
        mesh.tree().leaves(|node| node.cast_ray(&ray, f64::MAX) < length).any(|index| {
            let [a, b, c] = mesh.triangle(index as usize).map(|corner| corner - ray.origin);
            let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|normal| normal.dot(along));
            let facing: f64 = sides.iter().sum();
            (0.0..length).contains(&(a.cross(b).dot(c) / facing)) && sides.iter().all(|side| side * facing >= 0.0)
        })
    })
}
