//! One line of a weight take-off.

use super::MassProperties;
use super::solid::{Dimensions, Flaw, Form, Solid, Substance};
use crate::input::Input;
use crate::results::{Impossible, Notebook};
use crate::steel::Section;
use crate::units::{Area, DVec3, Length, Mass, MassPerLength, Volume};

/// A part of a load, weighed by its mass, by its length, or by its dimensions and density.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Part {
    /// The mass of one.
    pub mass: Option<Mass>,
    /// How many there are. Together they are centred on `cg`.
    #[input(default = 1)]
    pub count: u32,
    /// Its centre of gravity, and the middle of its shape, in the load's frame.
    pub cg: Option<DVec3>,
    /// One end of a member, in place of `cg` and `length`.
    pub from: Option<DVec3>,
    /// The other end.
    pub to: Option<DVec3>,
    /// The length of a member or a round shape, taken to lie along x.
    #[input(positive)]
    pub length: Option<Length>,
    /// The height of a member or a round shape that stands along z.
    #[input(positive)]
    pub height: Option<Length>,
    /// The section of a steel member, by name or by its dimensions.
    pub section: Option<Section>,
    /// In place of that, the mass per length of a member.
    pub mass_per_length: Option<MassPerLength>,
    /// Its shape. Default: a box, or a cylinder if it has a diameter.
    pub shape: Option<Form>,
    /// The edges of a plate or block, along x, y and z.
    #[input(positive)]
    pub size: Option<DVec3>,
    /// The outside diameter of a round shape.
    #[input(positive)]
    pub diameter: Option<Length>,
    /// The wall of a hollow shape.
    #[input(positive)]
    pub wall: Option<Length>,
    /// The area of a plate of any outline.
    pub area: Option<Area>,
    /// The thickness of that plate.
    pub thickness: Option<Length>,
    /// Its volume, as of a tank's contents.
    pub volume: Option<Volume>,
    /// Its density, or the name of a material. Default: steel.
    pub density: Option<Substance>,
    /// It is a hole or a cut-out, and its mass is taken away.
    pub hole: bool,
}

impl Part {
    fn centre(&self) -> Option<DVec3> {
        self.cg.or(self.from.zip(self.to).map(|(from, to)| from.midpoint(to)))
    }

    fn axis(&self) -> Result<Option<DVec3>, Flaw> {
        match (self.from, self.to, Dimensions::axis(self.length, self.height)?) {
            (None, None, axis) => Ok(axis),
            (Some(from), Some(to), None) if from != to => Ok(Some(to - from)),
            (Some(_), Some(_), None) => Err(("to", "this is the same point as `from`")),
            (Some(_), Some(_), Some(_)) => Err(("to", "give the two ends or a length, not both")),
            (None, ..) => Err(("from", "a member needs both `from` and `to`")),
            (_, None, _) => Err(("to", "a member needs both `from` and `to`")),
        }
    }

    fn shape(&self) -> Result<Option<Solid>, Flaw> {
        Dimensions { form: self.shape, size: self.size, diameter: self.diameter, axis: self.axis()? }.solid()
    }

    /// What holds a member, about the origin: a block with its depth upright if it lies along an axis, else a cylinder.
    fn member(&self) -> Option<Solid> {
        let ([Length(depth), Length(width)], axis) = (self.section.as_ref()?.size(), self.axis().ok()??);
        let size = match axis.abs().to_array() {
            [length, 0.0, 0.0] => DVec3::new(length, width, depth),
            [0.0, length, 0.0] => DVec3::new(width, length, depth),
            [0.0, 0.0, length] => DVec3::new(depth, width, length),
            _ => {
                let diameter = depth.hypot(width);
                return Some(Solid::Cylinder { from: axis / -2.0, to: axis / 2.0, diameter, head: 0.0 });
            }
        };
        Some(Solid::Block { centre: DVec3::ZERO, size })
    }

    /// Its outline, if it has both a shape and a place.
    pub(super) fn solid(&self) -> Option<Solid> {
        self.space().filter(|_| !self.hole)
    }

    /// The same, whether it is there or is cut away.
    pub(super) fn space(&self) -> Option<Solid> {
        let solid = self.shape().ok()?.or_else(|| self.member())?;
        Some(solid.moved(self.centre()?)).filter(|_| self.count > 0)
    }

    /// All of its count. Without a place it is at `middle`.
    pub(super) fn weigh(&self, middle: DVec3, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        if let Some(section) = self.section.as_ref().filter(|section| !matches!(section, Section::Custom(_))) {
            section.properties(out)?;
        }
        let one = self.one(out).map_err(|(key, reason)| out.impossible(key, reason))?;
        let cg = self.centre().unwrap_or_else(|| {
            out.assume("cg", |_| "A part with no centre of gravity is taken to be at the middle of the load.");
            middle
        });
        Ok(MassProperties { cg, ..one } * (f64::from(self.count) * if self.hole { -1.0 } else { 1.0 }))
    }

    fn one(&self, out: &mut Notebook) -> Result<MassProperties, Flaw> {
        let (axis, shape) = (self.axis()?, self.shape()?.map(|solid| solid.filled(self.wall)).transpose()?);
        let by_length = match (self.mass_per_length.or(self.section.as_ref().map(Section::mass_per_length)), axis) {
            (Some(unknown), _) if unknown.0.is_nan() => {
                return Err(("section", "this section has no area, and so no mass"));
            }
            (Some(_), None) => return Err(("length", "a member needs a length, or `from` and `to`")),
            (per_length, _) => per_length.zip(axis).map(|(per_length, axis)| per_length * Length(axis.length())),
        };
        let plate = match (self.area, self.thickness) {
            (Some(_), None) => return Err(("thickness", "a plate with an area needs a thickness")),
            (None, Some(_)) => return Err(("area", "a plate with a thickness needs an area; or give its `size`")),
            (area, thickness) => area.zip(thickness).map(|(area, thickness)| area * thickness),
        };
        let by_volume = self.density.is_some() || plate.is_some() || self.volume.is_some();
        let ways = [self.mass.is_some(), by_length.is_some(), by_volume].into_iter().filter(|given| *given).count();
        if ways > 1 || (plate.is_some() && self.volume.is_some()) {
            let reason = "it is weighed in two ways; keep one of its mass, its section, and its volume and density";
            return Err(("", reason));
        }
        let mass = match (self.mass.or(by_length), self.volume.or(plate).or(shape.map(|shape| Volume(shape.mass.0)))) {
            (Some(mass), _) => mass,
            (None, Some(volume)) => Substance::density(self.density, out) * volume,
            (None, None) => {
                return Err(("mass", "a part needs a mass, or a section and a length, or dimensions and a density"));
            }
        };
        Ok(match (shape, axis) {
            (Some(shape), _) => shape * (mass / shape.mass),
            (None, axis) => MassProperties::rod(mass, DVec3::ZERO, axis.unwrap_or_default()),
        })
    }
}
