//! What is lifted. Its frame has its origin at the middle of its underside.

mod lug;
mod outline;
mod part;
mod properties;
mod sail;
mod solid;

use crate::geometry::MeshFile;
use crate::input::{Input, Named};
use crate::results::{Impossible, Notebook, Working};
use crate::units::{Angle, Area, DMat3, DVec3, Inertia, Length, Mass, Ratio, Volume};
use solid::{Dimensions, Flaw};

pub(crate) use lug::LoadLug;
pub(crate) use part::Part;
pub use properties::MassProperties;
pub use solid::Solid;
pub(crate) use solid::{Form, Substance};

/// The load.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Load {
    /// What it is.
    pub name: Option<String>,
    /// Its mass, without rigging. Any `parts` are added to it.
    pub mass: Option<Mass>,
    /// Its shape. Default: a box, or a cylinder if it has a diameter.
    pub(crate) shape: Option<Form>,
    /// Its length, width and height, along x, y and z.
    #[input(positive)]
    pub size: Option<DVec3>,
    /// The outside diameter of a cylinder or vessel.
    #[input(positive)]
    pub(crate) diameter: Option<Length>,
    /// The overall length of a cylinder or vessel that lies along x.
    #[input(positive)]
    pub(crate) length: Option<Length>,
    /// The overall height of a cylinder or vessel that stands.
    #[input(positive)]
    pub(crate) height: Option<Length>,
    /// A mesh file of its outline, in its own frame, in place of those.
    pub mesh: Option<MeshFile>,
    /// The wall of a hollow shape.
    #[input(positive)]
    pub wall: Option<Length>,
    /// Its density or the name of a material, to weigh it by its shape in place of `mass`.
    pub(crate) density: Option<Substance>,
    /// Its centre of gravity without any `parts`, from the middle of its underside. Default: the middle of its shape.
    pub cg: Option<DVec3>,
    /// How far the centre of gravity may be from where it is stated, either way along x, y and z.
    #[input(min = 0.0, max = 100.0)]
    pub(crate) cg_tolerance: Option<DVec3>,
    /// Its moments of inertia about x, y and z through its centre of gravity. Default: from its shape and parts.
    pub(crate) inertia: Option<[Inertia; 3]>,
    /// A weight take-off: its parts by name.
    #[input(most = 2000)]
    pub(crate) parts: Named<Part>,
    /// An allowance for what the weight may have missed, added to the whole.
    #[input(max = 1.0)]
    pub(crate) contingency: Option<Ratio>,
    /// Its lifting points by name, from the middle of its underside.
    #[input(most = 400)]
    pub points: Named<DVec3>,
    /// The lugs at those points, by name. Each is checked at the angles at which its slings really pull.
    #[input(most = 400)]
    pub(crate) lugs: Named<LoadLug>,
    /// The direction of its x axis on the site while it hangs from one hook.
    #[input(default)]
    pub heading: Angle,
    /// The most that it may tilt as it hangs. Without it, a tilt past 30° counts as rolling over.
    #[input(min = 0.0, max = std::f64::consts::PI)]
    pub(crate) max_tilt: Option<Angle>,
    /// The greatest area that it shows to the wind.
    pub sail_area: Option<Area>,
    /// Its drag coefficient.
    #[input(positive)]
    pub drag: Option<f64>,
}

impl Load {
    /// Whether `size` is all that there is to its outline.
    #[inline]
    fn is_a_box(&self) -> bool {
        self.shape.is_none()
            & self.diameter.is_none()
            & self.length.is_none()
            & self.height.is_none()
            & self.parts.is_empty()
            & self.mesh.is_none()
    }

    /// Its mass, centre of gravity and inertia, written under `load`.
    pub(crate) fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let mut whole = MassProperties::default();
        self.weigh_into(&mut whole, out).map(|()| whole)
    }

    /// As [`weigh`](Self::weigh), in place. Copying the result stalls the processor in every row of a sweep.
    #[inline]
    pub(crate) fn weigh_into(&self, whole: &mut MassProperties, out: &mut Notebook) -> Result<(), Impossible> {
        let plain = self.is_a_box() & self.wall.is_none() & self.density.is_none() & self.contingency.is_none();
        match self.mass {
            Some(mass) if plain => {
                let size = self.size.unwrap_or_default();
                *whole = MassProperties::block(mass, DVec3::Z * (size.z / 2.0), size);
                if self.cg.is_some() || !self.points.is_empty() {
                    whole.cg = self.cg_or(whole.cg, out);
                }
            }
            _ => *whole = self.take_off(out)?,
        }
        if let Some(moments) = self.inertia {
            whole.inertia = DMat3::from_diagonal(DVec3::from_array(moments.map(|moment| moment.0)));
        }
        out.value("mass", whole.mass);
        // Both `cg` and `inertia` are asked for in one question, as this runs in every row of a sweep.
        if out.wants("") {
            Self::describe(whole, out);
        }
        Ok(())
    }

    #[inline(never)]
    fn describe(&MassProperties { cg, inertia, .. }: &MassProperties, out: &mut Notebook) {
        for (axis, key) in ["cg.x", "cg.y", "cg.z"].into_iter().enumerate() {
            out.value(key, Length(cg[axis]));
        }
        for (axis, key) in ["inertia.x", "inertia.y", "inertia.z"].into_iter().enumerate() {
            out.value(key, (inertia != DMat3::ZERO).then_some(Inertia(inertia.col(axis)[axis])));
        }
    }

    #[inline]
    fn cg_or(&self, middle: DVec3, out: &mut Notebook) -> DVec3 {
        if self.cg.is_none() && !self.points.is_empty() {
            out.assume("cg", |_| match middle {
                DVec3::ZERO => "The centre of gravity is taken as the load's origin.",
                _ if self.mesh.is_some() => {
                    "The centre of gravity is taken as the middle of the mesh's volume, or of its surface if it is open."
                }
                _ => "The centre of gravity is taken as the middle of the load.",
            });
        }
        self.cg.unwrap_or(middle)
    }

    /// Its own shape, without its parts.
    fn solid(&self) -> Result<Option<Solid>, Flaw> {
        let axis = Dimensions::axis(self.length, self.height)?;
        match (Dimensions { form: self.shape, size: self.size, diameter: self.diameter, axis }).solid()? {
            None | Some(Solid::Block { .. }) if axis.is_some() => Err((
                if self.length.is_some() { "length" } else { "height" },
                "this goes with a `diameter`; give a box `size = [length, width, height]`",
            )),
            solid => Ok(solid.map(|solid| solid.moved(DVec3::NEG_Z * solid.bounds()[0].z))),
        }
    }

    /// What its mesh weighs at 1 kg/m³, with the inertia of the box round it.
    fn meshed(&self) -> Result<Option<MassProperties>, Flaw> {
        let Some(MeshFile { mesh, .. }) = &self.mesh else { return Ok(None) };
        let [least, most] = mesh.bounds();
        let (volume, cg) = match self.density.map(|_| mesh.volume_and_centroid()) {
            _ if self.wall.is_some() => return Err(("wall", "a mesh has no wall but what it draws")),
            Some(Some(solid)) => solid,
            Some(None) => return Err(("density", "the mesh is not closed, so it has no volume; give the mass")),
            None => (1.0, mesh.middle()),
        };
        Ok(Some(MassProperties::block(Mass(volume), cg, most - least)))
    }

    #[inline(never)]
    fn take_off(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        if self.mesh.is_some() && matches!(self.solid(), Ok(Some(_))) && (self.density.is_some() || self.cg.is_none()) {
            return Err(
                out.impossible("mesh", "the load has two shapes to be weighed by; leave out its `size` or `diameter`")
            );
        }
        let shape = self.solid().and_then(|solid| solid.map(|solid| solid.filled(self.wall)).transpose());
        let shape = shape.and_then(|shape| shape.map_or_else(|| self.meshed(), |shape| Ok(Some(shape))));
        let shape = shape.map_err(|(key, reason)| out.impossible(key, reason))?;
        let middle = shape.map_or(DVec3::ZERO, |shape| shape.cg);
        let own = match (self.mass, self.density, shape) {
            (Some(_), Some(_), _) => return Err(out.impossible("density", "give a mass or a density, not both")),
            (Some(mass), None, _) => Some(mass),
            (None, Some(_), Some(shape)) => Some(Substance::density(self.density, out) * Volume(shape.mass.0)),
            (None, Some(_), None) => {
                return Err(out.impossible("density", "a density needs a `size`, a `diameter` or a `mesh`"));
            }
            (None, None, _) if self.parts.is_empty() || self.wall.is_some() => {
                return Err(out.impossible("mass", "the load needs a mass, such as \"12.5 t\", or a density, or parts"));
            }
            (None, None, _) if self.cg.is_some() => {
                return Err(out.impossible("cg", "the parts give the centre of gravity; leave this out"));
            }
            (None, None, _) => None,
        };
        let own = own.map(|mass| {
            let spread = shape.map_or(MassProperties::point(mass, middle), |shape| shape * (mass / shape.mass));
            MassProperties { mass, cg: self.cg_or(middle, out), ..spread }
        });
        if self.mass.is_some() && !self.parts.is_empty() {
            out.assume("mass", |_| "The parts are added to the load's own mass.");
        }
        // Holes are summed apart, as a sum that came to nothing on the way would lose its moment.
        let (mut solids, mut holes) = (own.unwrap_or_default(), MassProperties::default());
        for (name, part) in self.parts.iter() {
            let mut parts = out.under("parts");
            let mut out = parts.under(name);
            let (weighed, sum) = (part.weigh(middle, &mut out)?, if part.hole { &mut holes } else { &mut solids });
            out.value("mass", weighed.mass);
            *sum = *sum + weighed;
        }
        let sum = solids + holes;
        if sum.mass <= Mass::ZERO && self.parts.values().any(|part| part.hole) {
            return Err(out.impossible("parts", "the holes take away all the mass"));
        }
        let allowance = self.contingency.unwrap_or_default();
        let whole = sum * (1.0 + allowance.0);
        out.explain("mass", |_| {
            let mut working = Working::new("Weight take-off", "Sums of masses and of their moments");
            if let Some(own) = own {
                working = working.given("m0", "the load without its parts", own.mass);
            }
            working
                .given("Σm", "all parts, less holes", sum.mass - own.unwrap_or_default().mass)
                .given("c", "contingency", allowance)
                .step(if own.is_some() { "M = (m0 + Σm) × (1 + c)" } else { "M = Σm × (1 + c)" }, "mass", whole.mass)
        });
        Ok(whole)
    }

    /// Its shape and those of its parts, in its own frame, without its mesh.
    pub fn solids(&self) -> Vec<Solid> {
        self.each_solid().collect()
    }

    pub(crate) fn each_solid(&self) -> impl Iterator<Item = Solid> {
        self.each_piece().map(|(solid, _)| solid)
    }

    /// The least and greatest corners of the box that holds it, in its own frame.
    #[inline]
    pub fn bounds(&self) -> [DVec3; 2] {
        if !self.is_a_box() {
            return self.bounds_of_solids();
        }
        let size = self.size.unwrap_or_default();
        [(size * -0.5).with_z(0.0), (size * 0.5).with_z(size.z)]
    }

    #[inline(never)]
    fn bounds_of_solids(&self) -> [DVec3; 2] {
        let each = self.each_solid().map(|solid| solid.bounds()).chain(self.mesh.iter().map(|file| file.mesh.bounds()));
        each.reduce(|[least, most], [low, high]| [least.min(low), most.max(high)]).unwrap_or_default()
    }
}
