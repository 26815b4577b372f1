//! Cross-sections, by name or by dimensions. A section's depth lies in the plane of its strong-axis bending.

mod properties;

use super::Steel;
use crate::input::Input;
use crate::units::{Area, Length, MassPerLength, SecondMoment, Volume};
pub(crate) use properties::Properties;

/// A cross-section: a name from `liftsim list sections`, or a shape with its dimensions.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "shape", catalogue = "sections")]
pub(crate) enum Section {
    /// An I or H with equal flanges.
    I(Flanged),
    /// A channel.
    Channel(Flanged),
    /// A tee, flange uppermost.
    Tee(Flanged),
    /// A rectangular tube or welded box.
    Tube(Tube),
    /// A round tube.
    Pipe(Pipe),
    /// A solid rectangular bar or plate.
    Bar(Bar),
    /// A solid round bar.
    Round(Round),
    /// A single angle.
    Angle(Angles),
    /// Two angles back to back, outstanding legs uppermost.
    DoubleAngle(Angles),
    /// Any section, by its properties.
    Custom(Custom),
}

/// A section of flanges and a web.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Flanged {
    /// Its overall depth.
    #[input(min = 1e-4)]
    pub depth: Length,
    /// The width of a flange.
    #[input(min = 1e-4)]
    pub width: Length,
    /// The thickness of a flange.
    #[input(min = 1e-4)]
    pub flange: Length,
    /// The thickness of the web.
    #[input(min = 1e-4)]
    pub web: Length,
    /// The radius between web and flange of a rolled section. Without it, the section is welded from plates.
    pub root_radius: Option<Length>,
    /// Its figures in a maker's table.
    #[input(flatten)]
    pub listed: Listed,
}

/// A rectangular tube.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Tube {
    /// Its overall depth.
    #[input(min = 1e-4)]
    pub depth: Length,
    /// Its overall width.
    #[input(min = 1e-4)]
    pub width: Length,
    /// The design thickness of its wall.
    #[input(min = 1e-4)]
    pub wall: Length,
    /// The outside radius of its corners; 0 for a welded box. Without it, twice the wall, as in AISC's tables.
    pub corner_radius: Option<Length>,
    /// Its figures in a maker's table.
    #[input(flatten)]
    pub listed: Listed,
}

/// A round tube.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Pipe {
    /// Its outside diameter.
    #[input(min = 1e-4)]
    pub diameter: Length,
    /// The design thickness of its wall.
    #[input(min = 1e-4)]
    pub wall: Length,
    /// Its figures in a maker's table.
    #[input(flatten)]
    pub listed: Listed,
}

/// A solid rectangle.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Bar {
    /// Its depth, in the plane of bending.
    #[input(min = 1e-4)]
    pub depth: Length,
    /// Its width, across the plane of bending.
    #[input(min = 1e-4)]
    pub width: Length,
}

/// A solid circle.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Round {
    /// Its diameter.
    #[input(min = 1e-4)]
    pub diameter: Length,
}

/// One angle, or each of two.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Angles {
    /// The length of its upright leg.
    #[input(min = 1e-4)]
    pub depth: Length,
    /// The length of its outstanding leg.
    #[input(min = 1e-4)]
    pub width: Length,
    /// The thickness of its legs.
    #[input(min = 1e-4)]
    pub thickness: Length,
    /// The gap between the backs of two angles.
    #[input(default)]
    pub gap: Length,
}

/// A section known only by its properties.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Custom {
    /// Its properties; the area is needed.
    #[input(flatten)]
    pub listed: Listed,
    /// The area that carries shear. Default: all of it.
    #[input(positive)]
    pub shear_area: Option<Area>,
    /// You have shown that none of its elements is slender and that it cannot buckle sideways in bending.
    pub stable: bool,
}

/// Properties from a table, which take the place of those computed from the dimensions.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct Listed {
    /// Its area.
    #[input(positive)]
    pub area: Option<Area>,
    /// Its mass per length.
    pub mass_per_length: Option<MassPerLength>,
    /// Its second moment of area about the strong axis.
    #[input(positive)]
    pub inertia: Option<SecondMoment>,
    /// Its least elastic section modulus about the strong axis.
    #[input(positive)]
    pub section_modulus: Option<Volume>,
    /// Its second moment of area about the weak axis.
    #[input(positive)]
    pub weak_inertia: Option<SecondMoment>,
    /// Its least elastic section modulus about the weak axis.
    #[input(positive)]
    pub weak_section_modulus: Option<Volume>,
    /// Its torsion constant.
    #[input(positive)]
    pub torsion_constant: Option<SecondMoment>,
}

/// The shape of a section, to draw it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the dimensions of `Section`")]
pub enum Outline {
    I { depth: Length, width: Length, flange: Length, web: Length },
    Channel { depth: Length, width: Length, flange: Length, web: Length },
    Tee { depth: Length, width: Length, flange: Length, web: Length },
    Angle { depth: Length, width: Length, thickness: Length },
    Tube { depth: Length, width: Length, wall: Length },
    Pipe { diameter: Length, wall: Length },
    Bar { depth: Length, width: Length },
    Round { diameter: Length },
}

impl Outline {
    /// Its overall depth and width.
    pub fn size(self) -> [Length; 2] {
        match self {
            Self::I { depth, width, .. }
            | Self::Channel { depth, width, .. }
            | Self::Tee { depth, width, .. }
            | Self::Angle { depth, width, .. }
            | Self::Tube { depth, width, .. }
            | Self::Bar { depth, width } => [depth, width],
            Self::Pipe { diameter, .. } | Self::Round { diameter } => [diameter; 2],
        }
    }
}

impl Section {
    /// Its mass per length: as listed, or that of its area in steel. It is NaN for a custom section with neither.
    pub(crate) fn mass_per_length(&self) -> MassPerLength {
        let listed = self.listed().and_then(|listed| listed.mass_per_length);
        listed.unwrap_or_else(|| Steel::DENSITY * self.unchecked_properties().area)
    }

    /// The thickness of its thickest plate. It is NaN for a custom section.
    pub(crate) fn thickest(&self) -> Length {
        self.unchecked_properties().thickest
    }

    /// Its overall depth and width.
    pub(crate) fn size(&self) -> [Length; 2] {
        self.outline().size()
    }

    /// Its shape. A custom section is shown as a square bar of its area.
    pub(crate) fn outline(&self) -> Outline {
        match *self {
            Self::I(Flanged { depth, width, flange, web, .. }) => Outline::I { depth, width, flange, web },
            Self::Channel(Flanged { depth, width, flange, web, .. }) => Outline::Channel { depth, width, flange, web },
            Self::Tee(Flanged { depth, width, flange, web, .. }) => Outline::Tee { depth, width, flange, web },
            Self::Tube(Tube { depth, width, wall, .. }) => Outline::Tube { depth, width, wall },
            Self::Pipe(Pipe { diameter, wall, .. }) => Outline::Pipe { diameter, wall },
            Self::Bar(Bar { depth, width }) => Outline::Bar { depth, width },
            Self::Round(Round { diameter }) => Outline::Round { diameter },
            Self::Angle(Angles { depth, width, thickness, .. }) => Outline::Angle { depth, width, thickness },
            Self::DoubleAngle(Angles { depth, width, thickness, gap }) => {
                Outline::Tee { depth, width: width * 2.0 + gap, flange: thickness, web: thickness * 2.0 + gap }
            }
            Self::Custom(ref custom) => {
                let side = custom.listed.area.unwrap_or_default().sqrt();
                Outline::Bar { depth: side, width: side }
            }
        }
    }

    fn listed(&self) -> Option<&Listed> {
        match self {
            Self::I(own) | Self::Channel(own) | Self::Tee(own) => Some(&own.listed),
            Self::Tube(Tube { listed, .. }) | Self::Pipe(Pipe { listed, .. }) | Self::Custom(Custom { listed, .. }) => {
                Some(listed)
            }
            _ => None,
        }
    }
}

impl Flanged {
    fn root(&self) -> Length {
        self.root_radius.unwrap_or_default()
    }

    /// The clear depth of the web between its fillets, with a flange at each end.
    pub(super) fn clear_web(&self) -> Length {
        self.depth - (self.flange + self.root()) * 2.0
    }
}

impl Tube {
    fn radius(&self) -> Length {
        self.corner_radius.unwrap_or(self.wall * 2.0).min(self.depth.min(self.width) / 2.0)
    }

    /// The flat of a side: less three walls for a formed tube, as AISC takes it, and two for a welded box.
    pub(super) fn flat(&self, side: Length) -> Length {
        (side - self.radius().min(self.wall * 1.5).max(self.wall) * 2.0).max(self.wall)
    }
}
