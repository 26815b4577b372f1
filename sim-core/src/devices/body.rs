//! A device that is known only by its points, its mass and its tag.

use super::{DeviceKind, Piece, Tag};
use crate::input::{Input, Named};
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::Hanging;
use crate::steel::{Basis, Outline};
use crate::units::{Angle, DVec3, Length, Mass};

/// Any rigid thing in the rig.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Body {
    /// Its own mass.
    pub(crate) mass: Mass,
    /// Its centre of gravity, in the frame of its points. Default: the middle of its points.
    pub(crate) cg: Option<DVec3>,
    /// The points that slings go to, by name.
    #[input(most = 400)]
    pub(crate) points: Named<DVec3>,
    /// The working load limit on its tag.
    #[input(positive)]
    pub(crate) wll: Option<Mass>,
    /// The working load limit of each point that a load hangs from.
    #[input(positive)]
    pub(crate) hook_wll: Option<Mass>,
    /// The least angle from the horizontal of the slings above it, for which that limit holds.
    #[input(positive, max = std::f64::consts::FRAC_PI_2)]
    pub(crate) min_sling_angle: Option<Angle>,
    /// The greatest angle from the vertical of the slings below it, for which that limit holds. Generic default: 5°.
    #[input(min = 0.0, max = std::f64::consts::FRAC_PI_2)]
    pub(crate) max_drop_angle: Option<Angle>,
}

impl Body {
    fn middle(&self) -> DVec3 {
        self.points.values().sum::<DVec3>() / self.points.len().max(1) as f64
    }

    /// The size of the box that holds its points.
    fn size(&self) -> DVec3 {
        let extreme = |pick: fn(DVec3, DVec3) -> DVec3| self.points.values().copied().reduce(pick).unwrap_or_default();
        extreme(DVec3::max) - extreme(DVec3::min)
    }
}

impl DeviceKind for Body {
    fn point_name(&self, index: usize) -> Option<&str> {
        self.points.names().nth(index)
    }

    fn point(&self, index: usize) -> DVec3 {
        self.points[index].1
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let cg = self.cg.unwrap_or_else(|| {
            out.assume("cg", |_| "The centre of gravity is taken as the middle of the device's points.");
            self.middle()
        });
        Ok(MassProperties::block(self.mass, cg, self.size()))
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        let Self { wll, hook_wll, min_sling_angle, max_drop_angle, .. } = *self;
        Tag { wll, hook_wll, min_sling_angle, max_drop_angle, ..Tag::default() }.check(false, hanging, out);
        Ok(None)
    }

    fn pieces(&self) -> Vec<Piece> {
        let (middle, outline) =
            (self.middle(), Outline::Round { diameter: Length((self.size().length() / 30.0).max(0.04)) });
        self.points.values().filter_map(|point| Piece::between(middle, *point, outline)).collect()
    }
}
