//! STL, binary or text.

use super::{Contents, plain_lines};
use sim_core::units::DVec3;
use std::io::Cursor;

const HEADER: usize = 80;

pub(super) fn read(bytes: &[u8]) -> Result<Contents, String> {
    // A binary file's header is free text, and may start as a text file does; its length tells the two apart.
    let count = bytes.get(HEADER..).and_then(|rest| rest.first_chunk()).map(|count| u32::from_le_bytes(*count));
    let beyond = count.and_then(|count| bytes.get(usize::try_from(84 + 50 * u64::from(count)).ok()?..));
    let plain = match beyond {
        // Some programs pad a file, or sign it in less room than a facet takes.
        Some(rest) if rest.len() >= 50 && rest.iter().any(|byte| *byte != rest[0]) => {
            return Err("it holds more facets than its header counts; export it again".into());
        }
        Some(_) => [&[0; HEADER], &bytes[HEADER..]].concat(),
        None => as_text(bytes)?,
    };
    let (mut contents, mut cursor) = (Contents::default(), Cursor::new(plain));
    for triangle in stl_io::create_stl_reader(&mut cursor).map_err(|error| error.to_string())? {
        let corners = triangle.map_err(|error| format!("a facet is damaged ({error})"))?.vertices;
        contents.add(corners.map(|corner| DVec3::from_array(corner.0.map(f64::from))))?;
    }
    Ok(contents)
}

/// One solid in lower case, whatever number of them the file has.
fn as_text(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let (mut text, mut solids, mut open) = (String::from("solid all\n"), 0, false);
    plain_lines(bytes, |line| match line.to_lowercase() {
        line if line.starts_with("solid") => (solids, open) = (solids + 1, true),
        line if line.starts_with("endsolid") || line.starts_with("end solid") => open = false,
        // Normals are not used, and those of thin facets are often written as no number.
        line if line.starts_with("facet") => text += "facet normal 0 0 0\n",
        line => text += &(line + "\n"),
    });
    if solids == 0 || open {
        return Err("it is cut short, or is not an STL file".into());
    }
    Ok((text + "endsolid all\n").into_bytes())
}
