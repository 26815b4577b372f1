//! Reads mesh files.

mod gltf;
mod obj;
mod stl;

use crate::quantity::Unit;
use crate::{Fault, Lift, source};
use sim_core::Scenario;
use sim_core::site::{Mesh, MeshFile, UpAxis};
use sim_core::units::{DVec3, Dimension};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

/// Meshes hold seven digits, so a corner that is further than this from the origin may be a centimetre out, m.
const FARTHEST: f64 = 1e5;

const POINTS: &str = "it has loose points, which have no surface to keep clear of; mesh them or delete them";

#[derive(PartialEq)]
enum Format {
    Stl,
    Obj,
    Gltf,
}

/// What a file holds, in its own unit and axes.
#[derive(Default)]
struct Contents {
    triangles: Vec<[DVec3; 3]>,
    /// The other files that it was read from.
    files: Vec<PathBuf>,
}

/// A mesh with the files that it was read from, or the key to change and the reason.
type Reading = Result<(Arc<Mesh>, Vec<PathBuf>), (&'static str, String)>;

/// The files that have been loaded for one document, so that each is read once.
#[derive(Debug, Default)]
pub(crate) struct Loaded {
    readings: Mutex<HashMap<Request, Reading>>,
}

/// A file, its unit and its up axis.
type Request = (PathBuf, Option<String>, Option<UpAxis>);

impl Loaded {
    /// Fills the model with the contents of the files that it names, and adds them to the lift's files.
    pub fn load(&self, lift: &mut Lift) -> Vec<Fault> {
        let (mut wrong, mut triangles) = (Vec::new(), 0);
        for (key, file) in each_mesh(&mut lift.scenario) {
            let mut readings = self.readings.lock().unwrap_or_else(PoisonError::into_inner);
            match readings.entry((file.file.clone(), file.unit.clone(), file.up)).or_insert_with(|| read(file)) {
                Ok((mesh, files)) => {
                    file.mesh = mesh.clone();
                    triangles += mesh.triangles().len();
                    for other in files {
                        if !lift.files.contains(other) {
                            lift.files.push(other.clone());
                        }
                    }
                }
                Err((inner, message)) => wrong.push((format!("{key}{inner}"), message.clone())),
            }
            if triangles > Mesh::MOST {
                wrong.push((key, format!("with this mesh the scenario has {}", too_many())));
                break;
            }
        }
        wrong.into_iter().map(|(key, message)| lift.fault(&key, message)).collect()
    }
}

/// Every mesh of a scenario, with its dotted key.
fn each_mesh(scenario: &mut Scenario) -> impl Iterator<Item = (String, &mut MeshFile)> {
    let obstacles = scenario.site.iter_mut().flat_map(|site| site.each_obstacle_mut());
    let load = scenario.load.as_mut().and_then(|load| load.mesh.as_mut()).map(|file| ("load.mesh".into(), file));
    obstacles.filter_map(|(key, obstacle)| obstacle.mesh.as_mut().map(|file| (key() + ".mesh", file))).chain(load)
}

fn too_many() -> String {
    format!("more than the limit of {} million triangles; export it more coarsely", Mesh::MOST / 1_000_000)
}

fn read(file: &MeshFile) -> Reading {
    let name = file.file.display();
    let extension = file.file.extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let format = match extension.as_deref() {
        Some("gltf" | "glb") => Format::Gltf,
        Some("stl") => Format::Stl,
        Some("obj") => Format::Obj,
        _ => {
            return Err(("", format!("{name} is not a mesh that can be read; export it as .stl, .obj, .gltf or .glb")));
        }
    };
    let is_gltf = format == Format::Gltf;
    let bytes = source::bytes_of(&file.file).map_err(|message| ("", message))?;
    let contents = match format {
        Format::Stl => stl::read(&bytes),
        Format::Obj => obj::read(&bytes),
        Format::Gltf => gltf::read(&bytes, &file.file),
    };
    let Contents { triangles, files } = contents.map_err(|why| ("", format!("cannot read {name}: {why}")))?;
    if !triangles.as_flattened().iter().all(|corner| corner.is_finite()) {
        return Err(("", format!("{name} has a corner that is not a number")));
    }
    let metres = match &file.unit {
        Some(unit) => Unit::parse(unit, Dimension::Length).map_err(|message| (".unit", message))?.si(1.0),
        None if is_gltf || triangles.is_empty() => 1.0,
        None => {
            let size = sim_core::site::Bounds::of(triangles.as_flattened().iter().copied()).size();
            let [x, y, z] = size.to_array().map(|side| side as f32);
            let mend = "add its unit, as in { file = \"...\", unit = \"mm\" }";
            return Err((".unit", format!("{name} measures {x} by {y} by {z}, and does not say in what; {mend}")));
        }
    };
    let y_up = file.up.map_or(is_gltf, |up| up == UpAxis::Y);
    let place = |corner: DVec3| metres * if y_up { DVec3::new(corner.x, -corner.z, corner.y) } else { corner };
    let mesh = Mesh::new(triangles.into_iter().map(|triangle| triangle.map(place)));
    if mesh.triangles().is_empty() {
        return Err(("", format!("{name} has no triangles")));
    } else if mesh.bounds().iter().any(|corner| corner.abs().max_element() > FARTHEST) {
        return Err((
            ".unit",
            format!(
                "{name} reaches over 100 km from its origin; check its unit, or export it about a point on the site"
            ),
        ));
    }
    Ok((Arc::new(mesh), [file.file.clone()].into_iter().chain(files).collect()))
}

impl Contents {
    fn add(&mut self, triangle: [DVec3; 3]) -> Result<(), String> {
        if self.triangles.len() == Mesh::MOST {
            return Err(format!("it has {}", too_many()));
        }
        self.triangles.push(triangle);
        Ok(())
    }
}

/// A line, such as a cable, as the two sides of a triangle with no width.
fn wire(from: DVec3, to: DVec3) -> [[DVec3; 3]; 2] {
    [[from, to, from.midpoint(to)], [to, from, from.midpoint(to)]]
}

/// The lines of a text file in any encoding and with any line ends, trimmed, with decimal points for commas.
fn plain_lines(bytes: &[u8], mut each: impl FnMut(&str)) {
    let text = source::decode(bytes);
    for line in text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
        if line.contains(',') { each(&line.replace(',', ".")) } else { each(line) }
    }
}
