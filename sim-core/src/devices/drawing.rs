//! The shape of a device, in its own frame, for whoever draws it.

use super::Device;
use super::structure::hole_height;
use crate::steel::Outline;
use crate::units::{DVec3, Length};

/// A straight part of a device.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// One end of its axis, which passes through the middle of its outline.
    pub from: DVec3,
    /// The other end.
    pub to: DVec3,
    /// The unit vector along the depth of its outline.
    pub up: DVec3,
    /// Its cross-section.
    pub outline: Outline,
}

/// The plate of a lug.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LugPlate {
    /// The centre of its hole.
    pub hole: DVec3,
    /// The middle of its base.
    pub base: DVec3,
    /// The unit vector along its pin.
    pub pin_axis: DVec3,
    /// From the centre of its hole to its end.
    pub radius: Length,
    /// The diameter of its hole.
    pub(crate) hole_diameter: Length,
    /// Its width at its base.
    pub(crate) width: Length,
    /// Its thickness.
    pub thickness: Length,
}

impl Piece {
    /// The pieces between these ends, but for any of no length.
    pub(super) fn each(parts: impl IntoIterator<Item = (DVec3, DVec3, Outline)>) -> Vec<Self> {
        parts.into_iter().filter_map(|(from, to, outline)| Self::between(from, to, outline)).collect()
    }

    /// A piece whose depth is as near upright as it can be; `None` if it has no length.
    pub(super) fn between(from: DVec3, to: DVec3, outline: Outline) -> Option<Self> {
        let along = (to - from).try_normalize()?;
        let up = if along.truncate().length() > 1e-6 { DVec3::Z } else { DVec3::X };
        Some(Self { from, to, up: up.reject_from_normalized(along).normalize(), outline })
    }
}

impl Device {
    /// The names of the points that slings may go to.
    pub fn point_names(&self) -> Vec<&str> {
        self.kind().point_names()
    }

    /// Those points, by name.
    pub fn points(&self) -> Vec<(&str, DVec3)> {
        let kind = self.kind();
        kind.point_names().into_iter().enumerate().map(|(index, name)| (name, kind.point(index))).collect()
    }

    /// Its members. Where the scenario gives no dimensions, they are of a plausible size that no check uses.
    pub fn pieces(&self) -> Vec<Piece> {
        self.kind().pieces()
    }

    /// The lug at one of its [`points`](Self::points), if the scenario describes one.
    pub fn lug(&self, point: &str) -> Option<LugPlate> {
        let kind = self.kind();
        let index = kind.point_names().iter().position(|name| *name == point)?;
        let (mount, hole) = (kind.mount(index)?, kind.point(index));
        let (lug, radius) = (mount.lug, mount.lug.end + mount.lug.hole / 2.0);
        let (base, width) = (hole - mount.axis * hole_height(lug).0, lug.base_width());
        let (pin_axis, hole_diameter, thickness) = (mount.pin, lug.hole, lug.thickness);
        Some(LugPlate { hole, base, pin_axis, radius, hole_diameter, width, thickness })
    }
}
