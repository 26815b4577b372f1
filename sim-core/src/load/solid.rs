//! The shapes that loads and their parts have, and what those weigh.

use super::MassProperties;
use crate::input::Input;
use crate::results::Notebook;
use crate::steel::Steel;
use crate::units::{DVec2, DVec3, Density, Length, Mass};
use std::f64::consts::PI;

/// The kind of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Form {
    /// A box or a plate.
    Box,
    /// A cylinder with flat ends; with a wall, an open tube.
    Cylinder,
    /// A cylinder closed by 2:1 ellipsoidal heads.
    Vessel,
}

/// What something is made of.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum Substance {
    /// This density.
    Given(Density),
    /// The generic density of a material.
    Named(Material),
}

/// A material with a generic density.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Material {
    /// 7,850 kg/m³.
    Steel,
    /// 2,700 kg/m³.
    Aluminium,
    /// The same.
    Aluminum,
    /// Reinforced: 2,500 kg/m³.
    Concrete,
    /// 1,000 kg/m³.
    Water,
}

impl Substance {
    /// The density that the key `density` stands for. Any but the author's own figure is an assumption.
    pub(super) fn density(key: Option<Self>, out: &mut Notebook) -> Density {
        let material = match key {
            Some(Self::Given(density)) => return density,
            Some(Self::Named(material)) => material,
            None => Material::Steel,
        };
        let density = Density(match material {
            Material::Steel => Steel::DENSITY.0,
            Material::Aluminium | Material::Aluminum => 2700.0,
            Material::Concrete => 2500.0,
            Material::Water => 1000.0,
        });
        out.assume("density", |units| {
            format!("The density is taken as that of {}, {} (generic).", material.word(), units.show(density))
        });
        density
    }
}

/// A piece of a load's outline, in the load's frame, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Solid {
    /// A box whose edges lie along the axes.
    Block {
        /// Its middle.
        centre: DVec3,
        /// Its edges.
        size: DVec3,
    },
    /// A cylinder, with or without heads.
    Cylinder {
        /// The middle of one end of its barrel.
        from: DVec3,
        /// The middle of the other end.
        to: DVec3,
        /// Its outside diameter.
        diameter: f64,
        /// The depth of the ellipsoidal head beyond each end; zero for flat ends.
        head: f64,
    },
}

/// A key that describes no shape, and why.
pub(super) type Flaw = (&'static str, &'static str);

/// The keys that give a shape, which a load and a part share.
pub(super) struct Dimensions {
    pub form: Option<Form>,
    pub size: Option<DVec3>,
    pub diameter: Option<Length>,
    /// From one end of a round shape to the other, over its heads.
    pub axis: Option<DVec3>,
}

impl Dimensions {
    /// The axis of something that lies along x with a `length`, or stands with a `height`.
    pub fn axis(length: Option<Length>, height: Option<Length>) -> Result<Option<DVec3>, Flaw> {
        match (length, height) {
            (Some(_), Some(_)) => {
                Err(("height", "give `length` if it lies along x or `height` if it stands, not both"))
            }
            _ => Ok(length.map(|length| DVec3::X * length.0).or(height.map(|height| DVec3::Z * height.0))),
        }
    }

    /// The shape, about the origin.
    pub fn solid(&self) -> Result<Option<Solid>, Flaw> {
        let form = self.form.unwrap_or(if self.diameter.is_some() { Form::Cylinder } else { Form::Box });
        let (diameter, axis) = match (form, self.size, self.diameter, self.axis) {
            (Form::Box, _, Some(_), _) => return Err(("diameter", "a box has a `size`, and no diameter")),
            (Form::Box, size, ..) => return Ok(size.map(|size| Solid::Block { centre: DVec3::ZERO, size })),
            (_, None, Some(diameter), Some(axis)) => (diameter.0, axis),
            (_, Some(size), None, None) if size.y == size.z => (size.y, DVec3::X * size.x),
            (_, Some(size), None, None) if size.x == size.y => (size.y, DVec3::Z * size.z),
            (_, Some(_), ..) => {
                return Err(("size", "give a round shape a `diameter` and a `length` or `height` instead"));
            }
            (_, None, None, _) => return Err(("diameter", "a round shape needs a diameter")),
            (_, None, Some(_), None) => {
                let reason = "a round shape needs a `length` if it lies along x, or a `height` if it stands";
                return Err(("length", reason));
            }
        };
        let head = if form == Form::Vessel { diameter / 4.0 } else { 0.0 };
        if axis.length() <= 2.0 * head {
            return Err(("diameter", "the heads alone, each a quarter of this deep, are longer than the vessel"));
        }
        let half = axis / 2.0 - axis.normalize() * head;
        Ok(Some(Solid::Cylinder { from: -half, to: half, diameter, head }))
    }
}

impl Solid {
    /// The least and greatest corners of the box that holds it.
    pub(crate) fn bounds(&self) -> [DVec3; 2] {
        match *self {
            Self::Block { centre, size } => [centre - size / 2.0, centre + size / 2.0],
            Self::Cylinder { from, to, diameter, head } => {
                let along = (to - from).normalize_or_zero().powf(2.0);
                let reach = ((1.0 - along) * (diameter / 2.0).powi(2) + along * head * head).max(DVec3::ZERO).powf(0.5);
                [from.min(to) - reach, from.max(to) + reach]
            }
        }
    }

    /// How far a point is outside it, or less than zero within. With a `wall`, a cylinder is an open tube.
    pub(super) fn distance(&self, point: DVec3, wall: Option<Length>) -> f64 {
        let beyond = |over: DVec3| over.max(DVec3::ZERO).length() + over.max_element().min(0.0);
        match *self {
            Self::Block { centre, size } => beyond((point - centre).abs() - size / 2.0),
            Self::Cylinder { from, to, diameter, head } => {
                let (off, axis, radius) = (point - from.midpoint(to), (to - from).normalize(), diameter / 2.0);
                let (along, out) =
                    (off.dot(axis).abs() - from.distance(to) / 2.0, off.reject_from_normalized(axis).length());
                if head == 0.0 {
                    return beyond(DVec3::new(
                        along,
                        out - radius,
                        wall.map_or(f64::MIN, |wall| radius - wall.0 - out),
                    ));
                }
                // To first order, which is close near the shell.
                let (axes, at) = (DVec2::new(head, radius), DVec2::new(along.max(0.0), out.max(1e-9)));
                let size = (at / axes).length();
                size * (size - 1.0) / (at / (axes * axes)).length()
            }
        }
    }

    /// The ends of its barrel, if it is round and lies level.
    pub(super) fn lying_axis(&self) -> Option<[DVec3; 2]> {
        let Self::Cylinder { from, to, .. } = *self else { return None };
        (from.z == to.z).then_some([from, to])
    }

    pub(super) fn moved(self, by: DVec3) -> Self {
        match self {
            Self::Block { centre, size } => Self::Block { centre: centre + by, size },
            Self::Cylinder { from, to, diameter, head } => {
                Self::Cylinder { from: from + by, to: to + by, diameter, head }
            }
        }
    }

    /// What it weighs at 1 kg/m³: solid, or hollow inside a wall.
    pub(super) fn filled(self, wall: Option<Length>) -> Result<MassProperties, Flaw> {
        let Some(Length(wall)) = wall else { return Ok(self.full()) };
        let hollow = match self {
            Self::Block { centre, size } if size.min_element() > 2.0 * wall => {
                Self::Block { centre, size: size - 2.0 * wall }
            }
            Self::Cylinder { from, to, diameter, head } if diameter > 2.0 * wall => {
                Self::Cylinder { from, to, diameter: diameter - 2.0 * wall, head: (head - wall).max(0.0) }
            }
            _ => return Err(("wall", "this leaves no hollow inside; leave it out for a solid")),
        };
        Ok(self.full() + hollow.full() * -1.0)
    }

    fn full(self) -> MassProperties {
        match self {
            Self::Block { centre, size } => MassProperties::block(Mass(size.element_product()), centre, size),
            Self::Cylinder { from, to, diameter, head } => {
                let (r2, length) = ((diameter / 2.0).powi(2), from.distance(to));
                let (barrel, heads) = (PI * r2 * length, 4.0 / 3.0 * PI * r2 * head);
                let axial = r2 * (barrel / 2.0 + heads * 0.4);
                // Each head's centroid is three eighths of its depth beyond the barrel.
                let lengthwise = barrel * length * length / 12.0
                    + heads * (head * head / 5.0 + length * length / 4.0 + 0.375 * length * head);
                let moments = [axial, axial / 2.0 + lengthwise];
                MassProperties::round(Mass(barrel + heads), from.midpoint(to), to - from, moments)
            }
        }
    }
}
