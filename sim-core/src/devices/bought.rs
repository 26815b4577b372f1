//! A device from a catalogue: its working load limit and its mass are all that is needed.

use super::{DeviceKind, Piece, Tag};
use crate::input::Input;
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::Hanging;
use crate::steel::{Basis, Outline};
use crate::units::{DVec3, Length};

/// A bought device. Its origin is its `bottom`.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Bought {
    /// What is marked on it.
    #[input(flatten)]
    pub(crate) tag: Tag,
    /// The height of its `top` above its `bottom`. Generic default: 0.5 m.
    #[input(positive)]
    pub(crate) height: Option<Length>,
    /// The distance between `left` and `right`, which are level with its `bottom`.
    #[input(default)]
    pub(crate) span: Length,
}

const HEIGHT: Length = Length(0.5);

impl DeviceKind for Bought {
    fn point_name(&self, index: usize) -> Option<&str> {
        ["top", "bottom", "left", "right"].get(index).copied()
    }

    fn point(&self, index: usize) -> DVec3 {
        let end = DVec3::X * self.span.0 / 2.0;
        [DVec3::Z * self.height.unwrap_or(HEIGHT).0, DVec3::ZERO, -end, end][index]
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let height = out.given_or(self.height, "height", "The device's height (generic)", HEIGHT).0;
        let size = DVec3::new(self.span.0, 0.0, height);
        Ok(MassProperties::block(self.tag.weigh(None, out)?, DVec3::Z * height / 2.0, size))
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        self.tag.check(false, hanging, out);
        Ok(None)
    }

    fn pieces(&self) -> Vec<Piece> {
        let side = self.height.unwrap_or(HEIGHT) * 0.4;
        let outline = Outline::Bar { depth: side, width: side * 0.6 };
        Piece::each([(1, 0), (2, 3)].map(|(from, to)| (self.point(from), self.point(to), outline)))
    }
}
