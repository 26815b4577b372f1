//! What a device or a lug needs to know of the load that it is on.

use super::solid::Material;
use super::{Load, Solid, Substance};
use crate::steel::Footing;
use crate::units::{DVec2, DVec3, Density};

/// Generic: a little under the density of cast iron, the lightest of the irons and steels.
const LIGHTEST_IRON: Density = Density(6800.0);

impl Load {
    /// Whether all of it has a shape.
    pub(crate) fn has_outline(&self) -> bool {
        let mut parts = self.parts.values().filter(|part| !part.hole);
        let is_all_parts = self.mass.is_none() && parts.all(|part| part.solid().is_some());
        self.mesh.is_some() || matches!(self.solid(), Ok(Some(_))) || is_all_parts
    }

    /// Whether it is one shape, with no parts and no mesh.
    pub(crate) fn is_one_solid(&self) -> bool {
        self.parts.is_empty() && self.mesh.is_none() && self.has_outline()
    }

    /// Whether it is a cylinder or a vessel on its side.
    pub(crate) fn lies_round(&self) -> bool {
        self.is_one_solid() && self.length.is_some()
    }

    /// Whether any of it is above or below a point of its plan.
    pub(crate) fn covers(&self, point: DVec2) -> bool {
        let covers = |solid: Solid| match solid {
            Solid::Cylinder { from, to, diameter, .. } if from.truncate() == to.truncate() => {
                point.distance(from.truncate()) <= diameter / 2.0
            }
            _ => {
                let [least, most] = solid.bounds().map(DVec3::truncate);
                point.cmpge(least).all() && point.cmple(most).all()
            }
        };
        self.each_solid().any(covers) || self.mesh.as_ref().is_some_and(|file| file.mesh.covers(point))
    }

    /// What a lug stands on that has its hole at this point, and runs out to it along the unit vector `axis`.
    pub(crate) fn footing(&self, hole: DVec3, axis: DVec3) -> Footing {
        let [least, most] = self.bounds();
        let beyond = hole.dot(axis) - (least * axis).max(most * axis).element_sum();
        Footing { height: if self.has_outline() { beyond } else { 0.0 }, onto: self.wall.unwrap_or_default() }
    }

    /// Whether it may be of iron or steel by its materials; `None` if a density is too low to tell.
    pub(crate) fn may_be_iron(&self) -> Option<bool> {
        let own = (self.mass.is_some() || self.density.is_some()).then_some(self.density);
        let parts = self.parts.values().filter(|part| !part.hole).map(|part| part.density);
        let each = own.into_iter().chain(parts).map(|substance| match substance {
            Some(Substance::Named(material)) => Some(material == Material::Steel),
            Some(Substance::Given(density)) => (density >= LIGHTEST_IRON).then_some(true),
            None => Some(true),
        });
        // Where its pieces differ, it is not known which the magnet is on.
        each.reduce(|all, own| all.filter(|_| all == own)).flatten()
    }
}
