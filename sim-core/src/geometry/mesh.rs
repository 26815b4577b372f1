//! A shape made of triangles.

use super::Bounds;
use crate::input::Input;
use crate::units::{DVec2, DVec3};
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

/// Upwards and to four sides, and askew so as to miss the edges of a regular mesh.
const WAYS: [[f64; 3]; 5] =
    [[0.031, 0.017, 1.0], [1.0, 0.029, 0.013], [-1.0, 0.019, 0.023], [0.037, 1.0, 0.011], [0.041, -1.0, 0.007]];

/// Triangles, m.
#[derive(Clone, Default)]
pub struct Mesh {
    vertices: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
    bounds: OnceLock<Bounds>,
    tree: OnceLock<Bvh>,
    hull: OnceLock<Vec<DVec3>>,
    solid: OnceLock<Option<(f64, DVec3)>>,
    middle: OnceLock<DVec3>,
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

    /// The volume within it, m³, and the middle of that, if it is closed and each body's triangles face one way.
    ///
    /// A body that lies within another and faces the other way is a void. Any other is solid, whichever way it faces.
    pub fn volume_and_centroid(&self) -> Option<(f64, DVec3)> {
        *self.solid.get_or_init(|| {
            let (origin, body_of) = (*self.vertices.first()?, self.bodies()?);
            let mut order: Vec<_> = (0..self.triangles.len()).collect();
            order.sort_by_key(|index| body_of[*index]);
            let (mut volume, mut moment) = (0.0, DVec3::ZERO);
            for body in order.chunk_by(|a, b| body_of[*a] == body_of[*b]) {
                let (own, about) = body.iter().fold((0.0, DVec3::ZERO), |(volume, moment), index| {
                    let [a, b, c] = self.triangle(*index).map(|corner| corner - origin);
                    let own = a.cross(b).dot(c) / 6.0;
                    (volume + own, moment + (a + b + c) * (own / 4.0))
                });
                let facing = f64::signum(own);
                let is_void = body.len() < order.len() && self.is_void(body, facing, &body_of);
                let sign = if is_void { -facing } else { facing };
                (volume, moment) = (volume + own * sign, moment + about * sign);
            }
            (volume > 1e-15).then(|| (volume, origin + moment / volume))
        })
    }

    /// The middle of its volume, or if it is open, of its surface.
    pub(crate) fn middle(&self) -> DVec3 {
        *self.middle.get_or_init(|| {
            let of_surface = || {
                let each = (0..self.triangles.len()).map(|index| self.triangle(index));
                let sum: glam::DVec4 =
                    each.map(|[a, b, c]| ((a + b + c) / 3.0).extend(1.0) * (b - a).cross(c - a).length()).sum();
                let [least, most] = self.bounds();
                if sum.w > 1e-9 { sum.truncate() / sum.w } else { least.midpoint(most) }
            };
            self.volume_and_centroid().map_or_else(of_surface, |(_, centroid)| centroid)
        })
    }

    /// How far apart two copies of a corner may be, since files hold six or seven digits.
    fn round_off(&self) -> f64 {
        let [least, most] = self.bounds();
        2e-6 * least.abs().max(most.abs()).max_element()
    }

    /// For each vertex, the one that stands for all that differ from it by round-off.
    fn welded(&self) -> Vec<usize> {
        let (near, along) = (self.round_off(), |index: usize| self.vertices[index].dot(DVec3::new(0.53, 0.31, 0.79)));
        let mut same: Vec<_> = (0..self.vertices.len()).collect();
        let mut order = same.clone();
        order.sort_unstable_by(|a, b| along(*a).total_cmp(&along(*b)));
        for (rank, &own) in order.iter().enumerate() {
            let mut before =
                order[..rank].iter().rev().take(1000).take_while(|other| along(own) - along(**other) <= near);
            if let Some(twin) = before.find(|other| self.vertices[**other].distance(self.vertices[own]) <= near) {
                same[own] = same[*twin];
            }
        }
        same
    }

    /// For each triangle, one that stands for its whole body; `None` if some edge is open.
    ///
    /// Each edge joins the latest that runs the other way, so bodies that touch stay apart if they are listed apart.
    fn bodies(&self) -> Option<Vec<usize>> {
        fn root(parents: &mut [usize], mut index: usize) -> usize {
            while parents[index] != index {
                parents[index] = parents[parents[index]];
                index = parents[index];
            }
            index
        }
        let (same, mut open) = (self.welded(), HashMap::<_, Vec<usize>>::new());
        let mut parents: Vec<_> = (0..self.triangles.len()).collect();
        for (index, corners) in self.triangles.iter().enumerate() {
            let [a, b, c] = corners.map(|corner| same[corner as usize]);
            for (from, to) in [(a, b), (b, c), (c, a)].into_iter().filter(|(from, to)| from != to) {
                let Some(mut others) = open.remove(&(to, from)) else {
                    open.entry((from, to)).or_default().push(index);
                    continue;
                };
                let own = root(&mut parents, index);
                parents[own] = root(&mut parents, others.pop()?);
                open.extend((!others.is_empty()).then_some(((to, from), others)));
            }
        }
        open.is_empty().then(|| (0..parents.len()).map(|index| root(&mut parents, index)).collect())
    }

    /// Whether a body that faces out (1) or in (-1) lies within others that face the other way.
    fn is_void(&self, body: &[usize], facing: f64, body_of: &[usize]) -> bool {
        body.iter().step_by(body.len().div_ceil(200)).all(|&index| {
            let [a, b, c] = self.triangle(index);
            let inside = (a + b + c) / 3.0 - (b - a).cross(c - a).normalize_or_zero() * facing * self.round_off();
            let others =
                self.crossings(Ray::new(inside, WAYS[0].into())).filter(|own| body_of[own.0] != body_of[index]);
            others.map(|(_, leaves)| if leaves { facing } else { -facing }).sum::<f64>() < 0.0
        })
    }

    /// Whether any of it is above or below a point of its plan.
    pub(crate) fn covers(&self, point: DVec2) -> bool {
        self.crossings(Ray::new(point.extend(self.bounds()[0].z - 1.0), DVec3::Z)).next().is_some()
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
        let [min, max] = self.bounds();
        point.clamp(min, max) == point
            && WAYS.into_iter().all(|way| {
                let (count, outwards) = self
                    .crossings(Ray::new(point, way.into()))
                    .fold((0, 0), |(count, outwards), (_, leaves)| (count + 1, outwards + if leaves { 1 } else { -1 }));
                count % 2 == 1 || outwards != 0
            })
    }

    /// Each triangle that a ray crosses, and whether the ray leaves by the triangle's front.
    fn crossings(&self, ray: Ray) -> impl Iterator<Item = (usize, bool)> {
        self.tree().leaves(move |node| node.cast_ray(&ray, f64::MAX) < f64::MAX).filter_map(move |index| {
            let [a, b, c] = self.triangle(index as usize).map(|corner| corner - ray.origin);
            let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|normal| normal.dot(ray.dir));
            let facing: f64 = sides.iter().sum();
            let along = a.cross(b).dot(c) / facing;
            (facing != 0.0 && along >= 0.0 && sides.iter().all(|side| side * facing >= 0.0))
                .then_some((index as usize, facing > 0.0))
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
