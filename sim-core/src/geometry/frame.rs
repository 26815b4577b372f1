//! Where a rigid thing is.

use crate::units::{Angle, DQuat, DVec3};

/// A position and an attitude: it takes points of an inner frame to an outer one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    /// The inner frame's origin, m.
    pub origin: DVec3,
    /// The inner frame's attitude.
    pub rotation: DQuat,
}

impl Frame {
    /// An upright frame at `origin`, turned anticlockwise from above by `heading`.
    pub fn upright(origin: DVec3, heading: Angle) -> Self {
        Self { origin, rotation: DQuat::from_rotation_z(heading.0) }
    }

    /// A point of this frame, in the outer frame.
    #[inline]
    pub fn place(&self, point: DVec3) -> DVec3 {
        self.origin + self.rotation * point
    }

    /// A point of the outer frame, in this frame.
    pub fn locate(&self, point: DVec3) -> DVec3 {
        self.rotation.inverse() * (point - self.origin)
    }

    /// A frame that is given within this one, in the outer frame.
    pub fn carry(&self, inner: &Self) -> Self {
        Self { origin: self.place(inner.origin), rotation: self.rotation * inner.rotation }
    }

    /// The angle of its z axis from the vertical.
    pub fn tilt(&self) -> Angle {
        let up = self.rotation * DVec3::Z;
        Angle(up.truncate().length().atan2(up.z))
    }
}
