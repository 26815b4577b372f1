//! An obstacle, a deck or an exclusion zone.

use super::Part;
use crate::Frame;
use crate::geometry::{Mesh, MeshFile, tidy};
use crate::input::Input;
use crate::units::{Angle, DVec2, DVec3, Length};
use std::sync::Arc;

/// A box, an upright cylinder, an extruded outline or a mesh.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Obstacle {
    /// Where the middle of a box or cylinder stands on the site, or the origin of an outline or mesh.
    #[input(default)]
    pub at: DVec2,
    /// The height of its underside above the crane's ground, or that of a mesh's origin.
    #[input(default, signed)]
    pub base: Length,
    /// The direction of its x axis, anticlockwise from the site's.
    #[input(default)]
    pub(crate) heading: Angle,
    /// For a box: its length, width and height.
    #[input(positive)]
    pub(crate) size: Option<DVec3>,
    /// For an upright cylinder: its diameter.
    #[input(positive)]
    pub(crate) diameter: Option<Length>,
    /// For any other plan: its corners in order, from `at`.
    #[input(most = 1000)]
    pub(crate) outline: Vec<DVec2>,
    /// The height of a cylinder or outline, from its underside.
    #[input(positive)]
    pub height: Option<Length>,
    /// For any other shape: an STL, OBJ, glTF or GLB file.
    pub mesh: Option<MeshFile>,
    /// The least distance to keep from it. Default: the site's, or none from a zone.
    pub(crate) min_clearance: Option<Length>,
    /// The parts that must keep clear of it, as where a boom may oversail what the load may not. Default: all.
    #[input(one_or_many, most = 6)]
    pub applies_to: Vec<Part>,
}

/// The shape of an [`Obstacle`] in its own frame. A height is `None` for a zone that reaches the sky.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// A box of this size, on the middle of its underside.
    Box(DVec3),
    /// An upright cylinder of this diameter and height.
    Cylinder(Length, Option<Length>),
    /// These anticlockwise corners, raised to this height.
    Outline(Vec<DVec2>, Option<Length>),
    /// Triangles.
    Mesh(Arc<Mesh>),
}

impl Obstacle {
    /// Its own frame on the site.
    pub fn frame(&self) -> Frame {
        Frame::upright(self.at.extend(self.base.0), self.heading)
    }

    /// Its shape.
    ///
    /// # Errors
    ///
    /// The key to change and the reason, if it does not give exactly one shape.
    pub fn form(&self) -> Result<Form, (&'static str, &'static str)> {
        match (self.size, self.diameter, self.outline.as_slice(), &self.mesh) {
            (Some(_), None, [], None) | (None, None, [], Some(_)) if self.height.is_some() => {
                Err(("height", "a box or a mesh has its own height; this is for a diameter or an outline"))
            }
            (Some(size), None, [], None) => Ok(Form::Box(size)),
            (None, Some(diameter), [], None) => Ok(Form::Cylinder(diameter, self.height)),
            (None, None, [], Some(file)) if file.mesh.triangles().is_empty() => Err(("mesh", "it has not been read")),
            (None, None, [], Some(file)) => Ok(Form::Mesh(file.mesh.clone())),
            (None, None, [], None) => Err(("", "give its shape: a size, a diameter, an outline or a mesh")),
            (None, None, corners, None) => {
                Ok(Form::Outline(tidy(corners).map_err(|why| ("outline", why))?, self.height))
            }
            _ => Err(("", "give only one of size, diameter, outline and mesh")),
        }
    }
}
