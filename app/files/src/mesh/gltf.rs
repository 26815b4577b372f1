//! glTF 2 and GLB: the triangles and lines of its scene, as its nodes place them.

use super::{Contents, POINTS, wire};
use crate::source;
use base64::Engine;
use gltf::accessor::{DataType, Dimensions};
use gltf::mesh::Mode;
use gltf::{Accessor, Gltf, Primitive, Semantic};
use sim_core::units::{DMat3, DVec3};
use std::path::Path;

/// More nodes than this mean that some node is among its own children.
const MOST_NODES: usize = 1_000_000;

pub(super) fn read(bytes: &[u8], path: &Path) -> Result<Contents, String> {
    let file = parse(bytes)?;
    let mut contents = Contents::default();
    let mut buffers = Vec::new();
    for buffer in file.buffers() {
        buffers.push(match buffer.source() {
            gltf::buffer::Source::Bin => file.blob.clone().ok_or("its binary part is missing")?,
            gltf::buffer::Source::Uri(uri) => fetch(uri, path, &mut contents)?,
        });
    }
    let scene = file.default_scene().or_else(|| file.scenes().next()).ok_or("it has no scene")?;
    let mut waiting: Vec<_> = scene.nodes().map(|node| (node, DMat3::IDENTITY, DVec3::ZERO)).collect();
    let mut left_out: Vec<_> = file.nodes().map(|node| node.mesh().is_some()).collect();
    for _ in 0..MOST_NODES {
        let Some((node, outer, shift)) = waiting.pop() else {
            let why = "some of its meshes are outside its main scene; export one scene that holds them all";
            return if left_out.contains(&true) { Err(why.into()) } else { Ok(contents) };
        };
        left_out[node.index()] = false;
        let weights = node.weights().or(node.mesh().and_then(|mesh| mesh.weights())).unwrap_or_default();
        if node.skin().is_some() || weights.iter().any(|weight| *weight != 0.0) {
            return Err("a skin or a morph target moves one of its meshes; apply that before you export it".into());
        }
        let [x, y, z, origin] = node.transform().matrix().map(|[x, y, z, _]| DVec3::new(x.into(), y.into(), z.into()));
        let (turn, shift) = (outer * DMat3::from_cols(x, y, z), outer * origin + shift);
        for primitive in node.mesh().iter().flat_map(|mesh| mesh.primitives()) {
            for [a, b, c] in triangles(&primitive, &buffers)? {
                let facing_out = if turn.determinant() < 0.0 { [a, c, b] } else { [a, b, c] };
                contents.add(facing_out.map(|corner| turn * corner + shift))?;
            }
        }
        waiting
            .extend(node.children().map(|child| (child, turn, shift)).take(MOST_NODES.saturating_sub(waiting.len())));
    }
    Err("its nodes hold each other in a circle".into())
}

fn parse(bytes: &[u8]) -> Result<Gltf, String> {
    let stated = bytes.get(8..).and_then(|rest| rest.first_chunk()).map(|length| u32::from_le_bytes(*length) as usize);
    let file = match stated {
        _ if !bytes.starts_with(b"glTF") => Gltf::from_slice_without_validation(source::decode(bytes).as_bytes()),
        Some(length) if (20..=bytes.len()).contains(&length) => Gltf::from_slice_without_validation(bytes),
        _ => return Err("it is cut short".into()),
    };
    let Gltf { document, blob } = file.map_err(|error| format!("it is not a glTF 2 file ({error})"))?;
    let mut root = document.into_json();
    let changes_shape =
        |name: &&String| !name.contains("texture") && !name.contains("material") && !name.contains("light");
    let instanced = root.extensions_used.iter().filter(|name| name.contains("instancing"));
    if let Some(name) = root.extensions_required.iter().filter(changes_shape).chain(instanced).next() {
        return Err(format!("it needs the extension {name}; export it without compression or instancing"));
    }
    if !root.animations.is_empty() {
        return Err("it is animated, so its parts have no one place; export it without animation".into());
    }
    // Looks are not read, so nothing that is wrong with them should matter.
    (root.extensions_required, root.materials, root.textures, root.images) = Default::default();
    for primitive in root.meshes.iter_mut().flat_map(|mesh| &mut mesh.primitives) {
        primitive.material = None;
        if primitive.attributes.values().any(|accessor| accessor.value() >= root.accessors.len()) {
            return Err("a mesh refers to data that is not there".into());
        }
    }
    Ok(Gltf { document: gltf::Document::from_json(root).map_err(|error| error.to_string())?, blob })
}

/// The bytes within a `data:` address, or those of a file beside the model.
fn fetch(uri: &str, model: &Path, contents: &mut Contents) -> Result<Vec<u8>, String> {
    if let Some((_, text)) = uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,")) {
        return base64::prelude::BASE64_STANDARD.decode(text).map_err(|_| "its embedded data is damaged".into());
    } else if uri.contains("://") {
        return Err("its data is at a web address; export it as one .glb file".into());
    }
    let mut pieces = uri.split('%');
    let mut name = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.split_at_checked(2).and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest))) {
            Some((byte, rest)) => name.extend([byte].into_iter().chain(rest.bytes())),
            None => name.extend("%".bytes().chain(piece.bytes())),
        }
    }
    let path = model.with_file_name(&*String::from_utf8_lossy(&name));
    let bytes = source::bytes_of(&path)?.into_owned();
    contents.files.push(path);
    Ok(bytes)
}

/// Whether all of an accessor's items lie within its buffer.
fn is_whole(accessor: &Accessor, buffers: &[Vec<u8>]) -> bool {
    let Some(view) = accessor.view().filter(|_| accessor.sparse().is_none() && accessor.count() > 0) else {
        return false;
    };
    let stride = view.stride().unwrap_or(accessor.size());
    let end = accessor.offset() as u128 + stride as u128 * (accessor.count() - 1) as u128 + accessor.size() as u128;
    let held = buffers[view.buffer().index()].len() as u128;
    stride >= accessor.size() && end <= view.length() as u128 && view.offset() as u128 + view.length() as u128 <= held
}

fn triangles(primitive: &Primitive, buffers: &[Vec<u8>]) -> Result<Vec<[DVec3; 3]>, &'static str> {
    const DAMAGED: &str = "a mesh's data is cut short, sparse or of the wrong type";
    let are_points = |data: Accessor| {
        (data.data_type(), data.dimensions()) == (DataType::F32, Dimensions::Vec3) && is_whole(&data, buffers)
    };
    let are_places = |data: Accessor| {
        let unsigned = matches!(data.data_type(), DataType::U8 | DataType::U16 | DataType::U32);
        unsigned && data.dimensions() == Dimensions::Scalar && is_whole(&data, buffers)
    };
    if !primitive.get(&Semantic::Positions).is_some_and(are_points) || !primitive.indices().is_none_or(are_places) {
        return Err(DAMAGED);
    }
    let reader = primitive.reader(|buffer| buffers.get(buffer.index()).map(Vec::as_slice));
    let points: Vec<_> =
        reader.read_positions().ok_or(DAMAGED)?.map(|at| DVec3::from_array(at.map(f64::from))).collect();
    let corners = match reader.read_indices() {
        Some(places) => places.into_u32().map(|place| points.get(place as usize).copied()).collect(),
        None => Some(points),
    };
    let corners: Vec<_> = corners.ok_or(DAMAGED)?;
    let threes = corners.windows(3);
    let wires = |step| corners.windows(2).step_by(step).flat_map(|ends| wire(ends[0], ends[1]));
    Ok(match primitive.mode() {
        Mode::Triangles if !corners.len().is_multiple_of(3) => return Err(DAMAGED),
        Mode::Lines if !corners.len().is_multiple_of(2) => return Err(DAMAGED),
        Mode::Triangles => corners.as_chunks().0.to_vec(),
        Mode::TriangleStrip => {
            threes.enumerate().map(|(i, three)| [three[i % 2], three[1 - i % 2], three[2]]).collect()
        }
        Mode::TriangleFan => threes.map(|three| [corners[0], three[1], three[2]]).collect(),
        Mode::Lines => wires(2).collect(),
        Mode::LineStrip => wires(1).collect(),
        Mode::LineLoop => wires(1).chain(wire(corners[corners.len() - 1], corners[0])).collect(),
        Mode::Points => return Err(POINTS),
    })
}
