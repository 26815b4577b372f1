//! A box whose sides lie along the axes.

use crate::Frame;
use crate::units::DVec3;
use glam::DAffine3;
use parry3d_f64::bounding_volume::Aabb;

/// The space between two corners, m.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least corner.
    pub min: DVec3,
    /// The greatest corner.
    pub max: DVec3,
}

impl Bounds {
    /// The box of this size about `centre`.
    #[inline]
    pub fn about(centre: DVec3, size: DVec3) -> Self {
        Self { min: centre - size / 2.0, max: centre + size / 2.0 }
    }

    /// The least box that holds the points. With none, its least corner is beyond its greatest.
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let nothing = Self { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };
        points.into_iter().fold(nothing, |all, point| Self { min: all.min.min(point), max: all.max.max(point) })
    }

    /// Its middle.
    #[inline]
    pub fn centre(&self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// Its length, width and height.
    #[inline]
    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    /// Its eight corners.
    #[inline]
    pub(crate) fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|i| DVec3::select([i & 1 != 0, i & 2 != 0, i & 4 != 0].into(), self.max, self.min))
    }

    /// The least box that holds it, in the outer frame of `frame`.
    pub(crate) fn placed(&self, frame: &Frame) -> Self {
        Self::of(self.corners().map(|corner| frame.place(corner)))
    }

    /// The same, of a frame that is held as a matrix.
    #[inline]
    pub(crate) fn moved(&self, frame: &DAffine3) -> Self {
        Self::about(frame.transform_point3(self.centre()), frame.matrix3.abs() * self.size())
    }

    /// The least box that holds it, in the inner frame of one that is rigid.
    #[inline]
    pub(crate) fn seen_from(&self, frame: &DAffine3) -> Self {
        let back = frame.matrix3.transpose();
        Self::about(back * (self.centre() - frame.translation), back.abs() * self.size())
    }

    /// The least box that holds it and `other`.
    #[inline]
    pub(crate) fn with(&self, other: &Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    #[inline]
    pub(crate) fn grown(&self, by: f64) -> Self {
        Self { min: self.min - by, max: self.max + by }
    }

    #[inline]
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        (self.min - other.max).max(other.min - self.max).max(DVec3::ZERO).length()
    }

    pub(crate) fn aabb(&self) -> Aabb {
        Aabb::new(self.min, self.max)
    }

    #[inline]
    pub(crate) fn of_node(node: &parry3d_f64::partitioning::BvhNode) -> Self {
        Self { min: node.mins(), max: node.maxs() }
    }
}
