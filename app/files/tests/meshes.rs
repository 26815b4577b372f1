//! One box, written in each format and dialect, is the same obstacle.

use base64::Engine;
use liftsim_files::{Document, Lift};
use serde_json::{Value, json};
use sim_core::results::Status;
use sim_core::site::Mesh;
use sim_core::units::DVec3;

/// The faces of a box, anticlockwise from outside. Corner `i` is at the far side along x, y and z by its bits.
const FACES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
const SIZE: [f32; 3] = [2.0, 3.0, 4.5];

fn corner(index: usize) -> [f32; 3] {
    [0, 1, 2].map(|axis| SIZE[axis] * (index >> axis & 1) as f32)
}

fn triangles() -> impl Iterator<Item = [usize; 3]> {
    FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]])
}

fn text_stl(scale: f32) -> String {
    let vertex = |index| format!("  vertex {}\n", corner(index).map(|at| format!("{:.2}", at * scale)).join(" "));
    let facet = |corners: [usize; 3]| {
        format!("facet normal 0 0 0\n outer loop\n{} endloop\nendfacet\n", corners.map(vertex).concat())
    };
    format!("solid box\n{}endsolid box\n", triangles().map(facet).collect::<String>())
}

fn binary_stl() -> Vec<u8> {
    let mut bytes = format!("{:80}", "solid as some programs start a binary file\n").into_bytes();
    bytes.extend(12_u32.to_le_bytes());
    for corners in triangles() {
        bytes.extend(
            [0.0; 3].into_iter().chain(corners.into_iter().flat_map(corner)).flat_map(f32::to_le_bytes).chain([0, 0]),
        );
    }
    bytes
}

fn obj(faces: &[[usize; 4]]) -> String {
    let vertices = (0..8).map(|index| format!("v {}\n", corner(index).map(|at| at.to_string()).join(" ")));
    let faces =
        faces.iter().map(|face| format!("f {} # side\n", face.map(|index| format!("{}//1", index + 1)).join(" ")));
    format!("# Kühlturm\nmtllib missing.mtl\nusemtl grey\nvn 0 0 1\n{}", vertices.chain(faces).collect::<String>())
}

/// With y up, at half size, under a node that doubles it.
fn gltf(uri: Option<String>) -> (Value, Vec<u8>) {
    let points = (0..8).map(corner).flat_map(|[x, y, z]| [x, z, -y]).flat_map(|at| (at / 2.0).to_le_bytes());
    let data: Vec<u8> = points.chain(triangles().flatten().flat_map(|index| (index as u16).to_le_bytes())).collect();
    let mut model = json!({
        "asset": { "version": "2.0" },
        "scenes": [{ "nodes": [0] }],
        "nodes": [{ "scale": [2, 2, 2], "translation": [-2, 0, 0], "children": [1] }, { "mesh": 0, "translation": [1, 0, 0] }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 1 }] }],
        "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3", "min": [0, 0, -1.5], "max": [1, 2.25, 0] },
            { "bufferView": 1, "componentType": 5123, "count": 36, "type": "SCALAR" }
        ],
        "bufferViews": [{ "buffer": 0, "byteLength": 96 }, { "buffer": 0, "byteOffset": 96, "byteLength": 72 }],
        "buffers": [{ "byteLength": 168 }]
    });
    uri.into_iter().for_each(|uri| model["buffers"][0]["uri"] = uri.into());
    (model, data)
}

fn glb(change: impl FnOnce(&mut Value)) -> Vec<u8> {
    let (mut model, data) = gltf(None);
    change(&mut model);
    let mut text = model.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let count = |number: usize| (number as u32).to_le_bytes();
    let whole = count(28 + text.len() + data.len());
    [b"glTF", &count(2)[..], &whole, &count(text.len()), b"JSON", &text, &count(data.len()), b"BIN\0", &data].concat()
}

/// Reads a scenario whose one obstacle is the file, with `keys` beside its name, and `rest` after it.
fn read(name: &str, bytes: impl AsRef<[u8]>, keys: &str, rest: &str) -> Result<Lift, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    std::fs::write(folder.path().join("box data.bin"), gltf(None).1).unwrap();
    let text = format!("format = 1\n[site.obstacles.it]\nmesh = {{ file = '{name}'{keys} }}\n{rest}");
    Document::from_text(&folder.path().join("lift.toml"), &text).unwrap().read().map_err(|faults| faults.to_string())
}

const METRES: &str = ", unit = 'm'";

#[test]
fn every_format_and_dialect_gives_the_same_box() {
    let embedded =
        format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(gltf(None).1));
    let wide: Vec<u8> = format!("\u{feff}{}", text_stl(1.0)).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = obj(&FACES).replace('\n', "\r").chars().map(|letter| letter as u8).collect();
    let files: [(&str, Vec<u8>, &str); 11] = [
        ("text.stl", text_stl(1000.0).into(), ", unit = 'mm'"),
        ("DOS.STL", text_stl(1.0).to_uppercase().replace('\n', "\r\n").replace('.', ",").into(), METRES),
        ("wide.stl", wide, METRES),
        ("two.stl", text_stl(1.0).replacen("endfacet\n", "endfacet\nendsolid\nsolid\n", 1).into(), METRES),
        ("binary.stl", binary_stl(), METRES),
        ("plain.obj", obj(&FACES).into(), METRES),
        ("latin.obj", latin, METRES),
        ("embedded.gltf", gltf(Some(embedded)).0.to_string().into(), ""),
        ("beside.gltf", format!("\u{feff}{}", gltf(Some("box%20data.bin".into())).0).into(), ""),
        ("packed.glb", glb(|_| ()), ""),
        ("painted.glb", glb(|model| model["extensionsRequired"] = json!(["KHR_texture_transform"])), ""),
    ];
    for (name, bytes, keys) in files {
        let lift = read(name, bytes, keys, "").unwrap_or_else(|faults| panic!("{faults}"));
        let mesh = lift.scenario.site.unwrap().obstacles[0].1.mesh.clone().unwrap().mesh;
        let (volume, middle) = mesh.volume_and_centroid().unwrap_or_else(|| panic!("{name} is open"));
        assert!((volume - 27.0).abs() < 1e-9 && middle.distance(DVec3::new(1.0, 1.5, 2.25)) < 1e-9, "{name}: {mesh:?}");
        assert_eq!(lift.files.len(), if name == "beside.gltf" { 2 } else { 1 }, "{name}");
    }
}

#[test]
fn what_cannot_be_read_whole_is_refused_with_its_cause() {
    let files: [(&str, Vec<u8>, &str, &str); 19] = [
        ("a.stl", [binary_stl(), binary_stl()].concat(), METRES, "more facets"),
        ("a.obj", (obj(&FACES) + "curv 0 1 1 2").into(), METRES, "`curv`"),
        ("a.obj", (obj(&FACES) + "p 1").into(), METRES, "loose points"),
        ("a.glb", glb(|model| model["meshes"][0]["primitives"][0]["mode"] = 0.into()), "", "loose points"),
        ("a.glb", glb(|model| model["nodes"][1]["weights"] = json!([1])), "", "morph"),
        ("a.glb", glb(|model| model["nodes"][0] = json!({})), "", "outside its main scene"),
        ("a.glb", glb(|model| model["accessors"][1]["count"] = 35.into()), "", "cut short"),
        ("a.stl", text_stl(1e6).into(), METRES, "100 km from its origin"),
        ("a.stl", text_stl(1.0).into(), "", "2 by 3 by 4.5, and does not say in what"),
        ("a.stl", text_stl(1.0).into(), ", unit = 'kg'", "mesh.unit"),
        ("a.stl", text_stl(1.0)[..600].into(), METRES, "cut short"),
        ("a.stl", binary_stl()[..500].into(), METRES, "cut short"),
        ("a.obj", obj(&[[0, 1, 2, 40]]).into(), METRES, "cannot read"),
        ("a.obj", obj(&FACES).replace("4.5", "nan").into(), METRES, "not a number"),
        ("a.obj", obj(&[]).into(), METRES, "no triangles"),
        ("a.step", Vec::new(), "", "export it as"),
        ("a.glb", glb(|model| model["accessors"][0]["count"] = 9.into()), "", "cut short"),
        ("a.glb", glb(|model| model["nodes"][0]["children"] = json!([0])), "", "in a circle"),
        ("a.glb", glb(|model| model["extensionsRequired"] = json!(["KHR_draco_mesh_compression"])), "", "compression"),
    ];
    for (name, bytes, keys, said) in files {
        let message = read(name, bytes, keys, "").unwrap_err();
        assert!(message.contains(said) && message.contains("site.obstacles.it.mesh"), "{said}: {message}");
    }
}

#[test]
fn triangles_beyond_the_limit_are_refused() {
    // Each node holds the next twice over, so that a small file places its box 262,144 times.
    let doubling = (1..=18).map(|next| json!({ "children": [next, next] })).chain([json!({ "mesh": 0 })]);
    let message = read("a.glb", glb(|model| model["nodes"] = doubling.collect()), "", "").unwrap_err();
    assert!(message.contains("limit of 2 million triangles"), "{message}");
}

#[test]
fn a_damaged_file_never_panics() {
    for (name, whole) in [("a.glb", glb(|_| ())), ("a.stl", binary_stl()), ("a.obj", obj(&FACES).into_bytes())] {
        let refused = (0..whole.len()).filter(|&at| {
            let mut bytes = whole.clone();
            bytes[at] = if bytes[at].is_ascii_digit() { b'9' } else { 0x7f };
            read(name, bytes, METRES, "[load]\nmass = '1 t'").map(|lift| lift.evaluate()).is_err()
        });
        assert!(refused.count() > 0, "{name}");
    }
}

/// A cube of 0.5 m hangs with its middle at (0, 0, 1.25).
#[test]
fn a_mesh_is_as_far_as_its_box_and_a_load_within_it_fails_even_if_it_has_no_floor() {
    let measure = |faces: &[[usize; 4]], place: &str| {
        let rest = format!("{place}\nmin_clearance = '0 m'\n[load]\nmass = '1 t'\nsize = ['0.5 m', '0.5 m', '0.5 m']");
        let outcome = read("a.obj", obj(faces), METRES, &rest).unwrap().evaluate().unwrap().outcome;
        (outcome.value("site.obstacles.it.clearance").unwrap().si, outcome.check("site.obstacles.it").unwrap().status)
    };
    // Turned a quarter, it runs 3 m back along x from where it stands.
    let (clearance, status) = measure(&FACES, "at = ['7.25 m', '3.25 m']\nheading = '90 deg'");
    assert!((clearance - 5.0).abs() < 1e-6 && status == Status::Pass, "{clearance}");
    for faces in [&FACES[..], &FACES[1..]] {
        assert_eq!(measure(faces, "at = ['-1 m', '-1.5 m']"), (0.0, Status::Fail));
    }
    // A roof on two walls has no inside.
    assert!((measure(&FACES[1..4], "at = ['-1 m', '-1.5 m']").0 - 1.25).abs() < 1e-6);
}

#[test]
fn a_load_is_weighed_and_measured_by_its_mesh() {
    let rest = "at = ['9 m', '-1.5 m']\n[load]\nmesh = { file = 'a.stl', unit = 'm' }\ndensity = '1000 kg/m3'";
    let outcome = read("a.stl", binary_stl(), METRES, rest).unwrap().evaluate().unwrap().outcome;
    assert!((outcome.value("load.mass").unwrap().si - 27_000.0).abs() < 1e-6);
    // It hangs with its middle under the hook, so it reaches 1 m along x.
    assert!((outcome.value("site.obstacles.it.clearance").unwrap().si - 8.0).abs() < 1e-6);
}

/// The cube of 0.5 m hangs 3.75 m short of a box that is drawn only in lines.
#[test]
fn lines_are_obstacles() {
    let rest = "at = ['4 m', '0 m']\n[load]\nmass = '1 t'\nsize = ['0.5 m', '0.5 m', '0.5 m']";
    let lines = |mode: u32| ("a.glb", glb(|model| model["meshes"][0]["primitives"][0]["mode"] = mode.into()));
    for (name, bytes) in [lines(1), lines(2), lines(3), ("a.obj", (obj(&[]) + "l 2 -8 5").into())] {
        let outcome = read(name, bytes, METRES, rest).unwrap().evaluate().unwrap().outcome;
        assert!((outcome.value("site.obstacles.it.clearance").unwrap().si - 3.75).abs() < 1e-6, "{name}");
    }
}

#[test]
fn a_body_that_faces_in_is_a_void_only_within_another() {
    let body = |scale: f64, shift: DVec3, inverted: bool| {
        let place = move |index| DVec3::from_array(corner(index).map(f64::from)) * scale + shift;
        triangles().map(move |[a, b, c]| if inverted { [a, c, b] } else { [a, b, c] }.map(place))
    };
    let volume = |scale, shift| {
        let mesh = Mesh::new(body(1.0, DVec3::ZERO, false).chain(body(scale, shift, true)));
        mesh.volume_and_centroid().unwrap().0
    };
    assert!((volume(0.5, DVec3::splat(0.5)) - 27.0 * 0.875).abs() < 1e-9);
    // These two share a whole face.
    assert!((volume(1.0, DVec3::X * 2.0) - 54.0).abs() < 1e-9);
    // Each facet has its own round-off in the seventh digit.
    let rough =
        body(1.0, DVec3::ZERO, false).zip(0..).map(|(own, index)| own.map(|at| at + f64::from(index % 3) * 4e-7));
    assert!((Mesh::new(rough).volume_and_centroid().unwrap().0 - 27.0).abs() < 1e-3);
}

#[test]
fn an_open_load_balances_at_the_middle_of_its_surface() {
    // A floor of 6 m² with its middle at x = 1 m, and a wall of 13.5 m² at x = 0.
    let rest = "at = ['19 m', '0 m']\n[load]\nmesh = { file = 'a.obj', unit = 'm' }\nmass = '1 t'";
    let outcome = read("a.obj", obj(&[FACES[0], FACES[4]]), METRES, rest).unwrap().evaluate().unwrap().outcome;
    assert!((outcome.value("load.cg.x").unwrap().si - 6.0 / 19.5).abs() < 1e-9);
    let boxed = read("a.obj", obj(&FACES), METRES, &format!("{rest}\nsize = ['1 m', '1 m', '1 m']")).unwrap();
    assert!(boxed.evaluate().is_err_and(|faults| faults.to_string().contains("two shapes")));
}
