//! The convex hull of a load or a device.

use crate::Scenario;
use crate::devices::Device;
use crate::geometry::{Bounds, hull_corners};
use crate::load::{Load, Solid};
use crate::units::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};

/// The sides of the polygon that stands for a circle. It is drawn round the circle, and rests on a flat.
const SIDES: u32 = 24;

/// The corners of a convex hull that holds the body with this key, in the body's own frame.
pub(crate) fn hull_of(scenario: &Scenario, key: &str) -> Vec<DVec3> {
    let mut corners = Vec::new();
    match (key.strip_prefix("devices.").and_then(|name| scenario.devices.named(name)), &scenario.load) {
        (Some(own), _) => device(own, &mut corners),
        (None, Some(own)) => load(own, &mut corners),
        (None, None) => {}
    }
    corners
}

/// Whether nothing is known of a load's size.
pub(crate) fn is_a_point(load: &Load) -> bool {
    let [least, most] = load.bounds();
    least == most
}

pub(super) fn load(load: &Load, corners: &mut Vec<DVec3>) {
    if is_a_point(load) {
        return corners.extend(load.points.values().copied().chain([DVec3::ZERO]));
    } else if load.shape.is_none() && load.diameter.is_none() && load.parts.is_empty() && load.mesh.is_none() {
        return corners.extend(Bounds::of(load.bounds()).corners());
    }
    corners.extend(load.mesh.iter().flat_map(|file| file.mesh.hull()));
    let solids = load.solids();
    for solid in &solids {
        match *solid {
            Solid::Block { centre, size } => corners.extend(Bounds::about(centre, size).corners()),
            Solid::Cylinder { from, to, diameter, head } => {
                let axis = (to - from).normalize_or(DVec3::X);
                // The corners of a polygon drawn round a head's profile: along the axis, and from it.
                let profile: &[[f64; 2]] =
                    if head > 0.0 { &[[0.268, 1.0], [0.733, 0.733], [1.0, 0.268]] } else { &[[0.0, 1.0]] };
                for ([along, out], (end, way)) in
                    profile.iter().flat_map(|at| [(*at, (from, -axis)), (*at, (to, axis))])
                {
                    corners.extend(ring(end + way * (along * head), axis, out * diameter / 2.0));
                }
            }
        }
    }
    if solids.len() > 1 {
        thin_out(corners);
    }
}

pub(super) fn device(device: &Device, corners: &mut Vec<DVec3>) {
    for piece in device.pieces() {
        let [depth, width] = piece.outline.size().map(|side| side.0 / 2.0);
        let (up, side) = (piece.up * depth, piece.up.cross(piece.to - piece.from).normalize_or_zero() * width);
        corners.extend(
            [piece.from, piece.to]
                .iter()
                .flat_map(|end| [up + side, up - side, -up + side, -up - side].map(|at| end + at)),
        );
    }
    corners.extend(device.points().into_iter().map(|(_, point)| point));
    thin_out(corners);
}

fn ring(centre: DVec3, axis: DVec3, radius: f64) -> impl Iterator<Item = DVec3> {
    let level = DVec3::Z.cross(axis).normalize_or(DVec3::X);
    let (up, reach) = (axis.cross(level), radius / (PI / f64::from(SIDES)).cos());
    (0..SIDES).map(move |side| {
        let at = DVec2::from_angle(TAU * (f64::from(side) + 0.5) / f64::from(SIDES)) * reach;
        centre + level * at.x + up * at.y
    })
}

/// Drops the points that lie within the hull of the others, where there are enough to matter.
fn thin_out(corners: &mut Vec<DVec3>) {
    if corners.len() > 32 {
        *corners = hull_corners(corners);
    }
}
