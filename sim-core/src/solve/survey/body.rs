//! The points whose convex hull holds a load or a device.

use crate::Scenario;
use crate::devices::Device;
use crate::geometry::{Bounds, Cloud, Mesh, hull_corners};
use crate::load::{Load, Solid};
use crate::units::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// The sides of the polygon that stands for a circle. It is drawn round the circle, and rests on a flat.
const SIDES: u32 = 24;

/// A load or a device in its own frame. It is made again only when its shape changes.
#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    pub cloud: Cloud,
    device: Option<Device>,
    mesh: Option<Arc<Mesh>>,
    /// A load's corners but for its mesh: those in the cloud, and room for the next.
    corners: [Vec<DVec3>; 2],
}

impl Body {
    pub fn fit_device(&mut self, own: &Device) {
        if self.device.as_ref() != Some(own) {
            self.cloud.fill(device(own));
            self.device = Some(own.clone());
        }
    }

    pub fn fit_load(&mut self, own: &Load) {
        let ([known, corners], mesh) = (&mut self.corners, own.mesh.as_ref().map(|file| &file.mesh));
        corners.clear();
        load(own, corners);
        if known != corners || self.mesh.as_ref().map(Arc::as_ptr) != mesh.map(Arc::as_ptr) {
            self.cloud.fill(mesh.iter().flat_map(|mesh| mesh.vertices()).chain(&*corners).copied());
            self.mesh = mesh.cloned();
            self.corners.swap(0, 1);
        }
    }
}

/// The corners of a convex hull that holds the body with this key, in the body's own frame.
pub(crate) fn hull_of(scenario: &Scenario, key: &str) -> Vec<DVec3> {
    // Points within the hull of the others are dropped, where there are enough to matter.
    let thinned = |corners: Vec<DVec3>| if corners.len() > 32 { hull_corners(&corners) } else { corners };
    if let Some(own) = key.strip_prefix("devices.").and_then(|name| scenario.devices.named(name)) {
        return thinned(device(own));
    }
    let Some(own) = &scenario.load else { return Vec::new() };
    let mut corners = own.mesh.iter().flat_map(|file| file.mesh.hull()).copied().collect();
    load(own, &mut corners);
    if own.each_solid().count() > 1 { thinned(corners) } else { corners }
}

/// Whether nothing is known of a load's size.
pub(crate) fn is_a_point(load: &Load) -> bool {
    let [least, most] = load.bounds();
    least == most
}

/// Adds the corners of all but its mesh.
fn load(load: &Load, corners: &mut Vec<DVec3>) {
    if is_a_point(load) {
        return corners.extend(load.points.values().copied().chain([DVec3::ZERO]));
    } else if load.shape.is_none() && load.diameter.is_none() && load.parts.is_empty() && load.mesh.is_none() {
        return corners.extend(Bounds::of(load.bounds()).corners());
    }
    for solid in load.each_solid() {
        match solid {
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
}

fn device(device: &Device) -> Vec<DVec3> {
    let mut corners = Vec::new();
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
    corners
}

fn ring(centre: DVec3, axis: DVec3, radius: f64) -> impl Iterator<Item = DVec3> {
    let level = DVec3::Z.cross(axis).normalize_or(DVec3::X);
    let (up, reach) = (axis.cross(level), radius / (PI / f64::from(SIDES)).cos());
    (0..SIDES).map(move |side| {
        let at = DVec2::from_angle(TAU * (f64::from(side) + 0.5) / f64::from(SIDES)) * reach;
        centre + level * at.x + up * at.y
    })
}
