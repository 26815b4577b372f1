//! A shape made of triangles.

use super::Bounds;
use crate::input::Input;
use crate::units::DVec3;
use parry3d_f64::partitioning::{Bvh, BvhBuildStrategy};
use parry3d_f64::query::Ray;
use std::collections::HashMap;
use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

/// A mesh file, and how to read it.
#[derive(Clone, Debug, Input)]
#[non_exhaustive]
pub struct MeshFile {
    /// The STL, OBJ, glTF or GLB file.
    #[input(shorthand)]
    pub file: PathBuf,
    /// The unit of its lengths, such as `mm`. STL and OBJ files do not say, so they need it; glTF is in metres.
    pub unit: Option<String>,
    /// Its axis that points up. Default: y for glTF and GLB, and z for the others.
    pub up: Option<UpAxis>,
    /// Its triangles in metres with z up, which whoever reads the scenario loads from `file`.
    #[input(skip)]
    pub mesh: Arc<Mesh>,
}

impl PartialEq for MeshFile {
    fn eq(&self, other: &Self) -> bool {
        (&self.file, &self.unit, self.up) == (&other.file, &other.unit, other.up)
            && (Arc::ptr_eq(&self.mesh, &other.mesh) || self.mesh == other.mesh)
    }
}

/// The axis of a mesh file that points up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Input)]
pub enum UpAxis {
    /// As in glTF and most programs for graphics.
    Y,
    /// As in most CAD programs.
    Z,
}

/// Triangles, m.
#[derive(Clone, Default)]
pub struct Mesh {
    vertices: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
    bounds: OnceLock<Bounds>,
    tree: OnceLock<Bvh>,
    hull: OnceLock<Vec<DVec3>>,
    solid: OnceLock<Option<(f64, DVec3)>>,
}

impl Mesh {
    /// The most triangles that one scenario may hold.
    pub const MOST: usize = 2_000_000;

    /// Joins triangles at the corners that they share, and drops those that have two corners at one place.
    pub fn new(triangles: impl IntoIterator<Item = [DVec3; 3]>) -> Self {
        let (mut mesh, mut places) = (Self::default(), HashMap::new());
        for corners in triangles.into_iter().filter(|[a, b, c]| a != b && b != c && c != a) {
            mesh.triangles.push(corners.map(|corner| {
                *places.entry((corner + 0.0).to_array().map(f64::to_bits)).or_insert_with(|| {
                    mesh.vertices.push(corner);
                    mesh.vertices.len() as u32 - 1
                })
            }));
        }
        mesh
    }

    /// Its corners, each once.
    pub fn vertices(&self) -> &[DVec3] {
        &self.vertices
    }

    /// Its triangles, as places among its [`vertices`](Self::vertices).
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The corners of one triangle.
    #[inline]
    pub fn triangle(&self, index: usize) -> [DVec3; 3] {
        self.triangles[index].map(|corner| self.vertices[corner as usize])
    }

    /// The least and greatest corners of the box that holds it.
    pub fn bounds(&self) -> [DVec3; 2] {
        let Bounds { min, max } = *self.bounds.get_or_init(|| Bounds::of(self.vertices.iter().copied()));
        if self.vertices.is_empty() { [DVec3::ZERO; 2] } else { [min, max] }
    }

    /// The volume within it, m³, and the middle of that, if it is closed and all its triangles face one way.
    pub fn volume_and_centroid(&self) -> Option<(f64, DVec3)> {
        *self.solid.get_or_init(|| {
            let mut open = HashMap::<_, i32>::new();
            for &[a, b, c] in &self.triangles {
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    *open.entry((from.min(to), from.max(to))).or_default() += if from < to { 1 } else { -1 };
                }
            }
            let origin = *self.vertices.first().filter(|_| open.values().all(|balance| *balance == 0))?;
            let (volume, moment) = (0..self.triangles.len()).fold((0.0, DVec3::ZERO), |(volume, moment), index| {
                let [a, b, c] = self.triangle(index).map(|corner| corner - origin);
                let own = a.cross(b).dot(c) / 6.0;
                (volume + own, moment + (a + b + c) * (own / 4.0))
            });
            (f64::abs(volume) > 1e-15).then(|| (f64::abs(volume), origin + moment / volume))
        })
    }

    /// The corners of its convex hull.
    pub fn hull(&self) -> &[DVec3] {
        self.hull.get_or_init(|| super::convex::hull_corners(&self.vertices))
    }

    pub(crate) fn tree(&self) -> &Bvh {
        self.tree.get_or_init(|| {
            let leaves = (0..self.triangles.len()).map(|index| (index, Bounds::of(self.triangle(index)).aabb()));
            Bvh::from_iter(BvhBuildStrategy::Binned, leaves)
        })
    }

    /// Whether a point is within it, even if it has no underside or its solids overlap.
    pub(crate) fn holds(&self, point: DVec3) -> bool {
        // Upwards and to four sides, and askew so as to miss the edges of a regular mesh.
        const WAYS: [[f64; 3]; 5] =
            [[0.031, 0.017, 1.0], [1.0, 0.029, 0.013], [-1.0, 0.019, 0.023], [0.037, 1.0, 0.011], [0.041, -1.0, 0.007]];
        let [min, max] = self.bounds();
        point.clamp(min, max) == point
            && WAYS.into_iter().all(|way| {
                let (count, outwards) = self
                    .crossings(Ray::new(point, way.into()))
                    .fold((0, 0), |(count, outwards), leaves| (count + 1, outwards + if leaves { 1 } else { -1 }));
                count % 2 == 1 || outwards != 0
            })
    }

    /// For each triangle that a ray crosses, whether it leaves by the triangle's front.
    fn crossings(&self, ray: Ray) -> impl Iterator<Item = bool> {
        self.tree().leaves(move |node| node.cast_ray(&ray, f64::MAX) < f64::MAX).filter_map(move |index| {
            let [a, b, c] = self.triangle(index as usize).map(|corner| corner - ray.origin);
            let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|normal| normal.dot(ray.dir));
            let facing: f64 = sides.iter().sum();
            let along = a.cross(b).dot(c) / facing;
            (facing != 0.0 && along >= 0.0 && sides.iter().all(|side| side * facing >= 0.0)).then_some(facing > 0.0)
        })
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || (self.vertices == other.vertices && self.triangles == other.triangles)
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Mesh({} triangles within {:?})", self.triangles.len(), self.bounds())
    }
}
