//! What a device or a lug needs to know of the load that it is on.

use super::solid::Material;
use super::{Load, Part, Solid, Substance};
use crate::steel::Footing;
use crate::units::{DVec2, DVec3, Density, Length};

/// Generic: a little under the density of cast iron, the lightest of the irons and steels.
const LIGHTEST_IRON: Density = Density(6800.0);

/// Generic: within this distance, m, a point is on a piece of the load.
const TOUCH: f64 = 0.025;

impl Load {
    /// Whether all of it has a shape.
    pub(crate) fn has_outline(&self) -> bool {
        let mut parts = self.parts.values().filter(|part| !part.hole);
        let is_all_parts = self.mass.is_none() && parts.all(|part| part.solid().is_some());
        self.mesh.is_some() || matches!(self.solid(), Ok(Some(_))) || is_all_parts
    }

    /// The shapes that are cut out of it.
    pub(crate) fn each_hole(&self) -> impl Iterator<Item = Solid> {
        self.parts.values().filter(|part| part.hole).filter_map(Part::space)
    }

    /// The pieces of it whose boxes hold or touch a point.
    pub(crate) fn solids_at(&self, point: DVec3) -> impl Iterator<Item = Solid> {
        self.each_solid().filter(move |solid| {
            let [least, most] = solid.bounds();
            point.distance(point.clamp(least, most)) <= TOUCH
        })
    }

    /// How far the pieces at a point stand above it, if it is at any.
    pub(crate) fn height_above(&self, point: DVec3) -> Option<Length> {
        self.solids_at(point).map(|solid| Length(solid.bounds()[1].z - point.z)).reduce(Length::max)
    }

    /// Whether a sling that leaves it at a point has passed beneath a piece of it.
    pub(crate) fn is_underside(&self, point: DVec3) -> bool {
        let widest = |solid: Solid| solid.lying_axis().map_or(solid.bounds()[0].z, |[from, _]| from.z);
        point.z <= self.bounds()[0].z + TOUCH || self.solids_at(point).any(|solid| point.z <= widest(solid) + TOUCH)
    }

    /// Whether its first piece is a cylinder or a vessel on its side.
    pub(crate) fn lies_round(&self) -> bool {
        self.each_solid().next().is_some_and(|solid| solid.lying_axis().is_some())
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
        (self.each_solid().any(covers) && !self.each_hole().any(covers))
            || self.mesh.as_ref().is_some_and(|file| file.mesh.covers(point))
    }

    /// Each piece of it, with its wall if it is hollow.
    pub(crate) fn each_piece(&self) -> impl Iterator<Item = (Solid, Option<Length>)> {
        let own = self.solid().ok().flatten().map(|solid| (solid, self.wall));
        own.into_iter().chain(self.parts.values().filter_map(|part| Some((part.solid()?, part.wall))))
    }

    /// How far a point is from its material, less its bores and the holes that go right through. Zero for a mesh.
    pub(crate) fn gap(&self, point: DVec3) -> Length {
        let gaps = self.each_piece().map(|(solid, wall)| {
            let [least, most] = solid.bounds();
            let in_holes = self.each_hole().map(|hole| {
                let [low, high] = hole.bounds();
                let is_through = low.cmple(least + TOUCH) & high.cmpge(most - TOUCH);
                let long = DVec3::select(is_through, DVec3::splat(1e3), DVec3::ZERO);
                match hole {
                    Solid::Block { centre, size } => -Solid::Block { centre, size: size + long }.distance(point, None),
                    Solid::Cylinder { from, to, diameter, .. } => {
                        let run = (to - from).normalize() * long;
                        -Solid::Cylinder { from: from - run, to: to + run, diameter, head: 0.0 }.distance(point, None)
                    }
                }
            });
            in_holes.fold(solid.distance(point, wall), f64::max)
        });
        Length(gaps.reduce(f64::min).filter(|_| self.mesh.is_none()).unwrap_or(0.0).max(0.0))
    }

    /// Whether something flat that is held level at the height of `at` touches it at a point of its plan.
    pub(crate) fn touches(&self, point: DVec2, at: DVec3) -> bool {
        self.gap(point.extend(at.z.min(self.bounds()[1].z))).0 <= TOUCH
    }

    /// Whether a point is within the dished head of a vessel that lies level.
    pub(crate) fn is_in_a_head(&self, point: DVec3) -> bool {
        self.solids_at(point).any(|solid| match (solid, solid.lying_axis()) {
            (Solid::Cylinder { head, .. }, Some([from, to])) => {
                let beyond = (point - from.midpoint(to)).dot((to - from).normalize()).abs() - from.distance(to) / 2.0;
                TOUCH < beyond && beyond < head
            }
            _ => false,
        })
    }

    /// What a lug stands on that has its hole at this point, and runs out to it along the unit vector `axis`.
    pub(crate) fn footing(&self, hole: DVec3, axis: DVec3) -> Footing {
        let beyond = |[least, most]: [DVec3; 2]| hole.dot(axis) - (least * axis).max(most * axis).element_sum();
        // It stands on what lies along its own axis, however high the rest is.
        let is_beneath =
            |[least, most]: &[DVec3; 2]| (hole - hole.clamp(*least, *most)).reject_from(axis).length() <= TOUCH;
        let pieces =
            self.each_solid().map(|solid| solid.bounds()).chain(self.mesh.iter().map(|file| file.mesh.bounds()));
        let beyond = pieces.filter(is_beneath).map(beyond).reduce(f64::min).unwrap_or(beyond(self.bounds()));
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
