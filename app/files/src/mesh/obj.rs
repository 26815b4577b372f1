//! Wavefront OBJ: its faces and its lines.

use super::{Contents, POINTS, plain_lines};
use sim_core::site::triangulate;
use sim_core::units::{DVec2, DVec3};

/// The statements that draw nothing: looks, groups, and what only prepares a curve or a surface.
const IDLE: &str = "vt vn vp g o s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj \
                    ctech stech cstype deg bmat step curv2 parm trim hole scrv sp end con";

pub(super) fn read(bytes: &[u8]) -> Result<Contents, String> {
    let text = statements(bytes);
    let each = || text.lines().filter_map(|line| line.split_once(' '));
    let vertices = each().filter(|(keyword, _)| *keyword == "v").map(|(_, rest)| {
        let mut numbers = rest.split_whitespace().map(|word| word.parse().ok());
        Some(DVec3::new(numbers.next()??, numbers.next()??, numbers.next()??))
    });
    let vertices: Vec<_> = vertices.collect::<Option<_>>().ok_or("a vertex is not three numbers")?;
    let (mut contents, mut before) = (Contents::default(), 0_usize);
    for (keyword, rest) in each() {
        // Of `corner/texture/normal`, only the corner is read. A negative one counts back from the latest vertex.
        let corner = |word: &str| {
            let place: isize = word.split('/').next()?.parse().ok()?;
            vertices.get(if place < 0 { before.checked_add_signed(place)? } else { (place as usize).checked_sub(1)? })
        };
        match keyword {
            "v" => before += 1,
            "f" | "fo" | "l" => {
                let corners: Option<Vec<_>> = rest.split_whitespace().map(|word| corner(word).copied()).collect();
                let corners = corners.ok_or("a face or a line names a vertex that is not there")?;
                if keyword == "l" || corners.len() < 3 {
                    corners
                        .windows(2)
                        .flat_map(|ends| super::wire(ends[0], ends[1]))
                        .try_for_each(|own| contents.add(own))?;
                } else {
                    cut(&corners).into_iter().try_for_each(|own| contents.add(own.map(|index| corners[index])))?;
                }
            }
            "p" => return Err(POINTS.into()),
            _ => {
                let keyword: String = keyword.chars().take(20).filter(|letter| !letter.is_control()).collect();
                return Err(format!("its `{keyword}` is not a face or a line; export curves and surfaces as polygons"));
            }
        }
    }
    Ok(contents)
}

/// The statements that may draw something, one to a line, with a space after each word.
fn statements(bytes: &[u8]) -> String {
    let (mut text, mut continued) = (String::new(), false);
    plain_lines(bytes, |line| {
        let line = line.split('#').next().unwrap_or_default().trim_end();
        let draws =
            |keyword: &str| keyword.starts_with(char::is_alphabetic) && !IDLE.split(' ').any(|own| own == keyword);
        if continued || line.split_whitespace().next().is_some_and(draws) {
            continued = line.ends_with('\\');
            text.extend(line.trim_end_matches('\\').split_whitespace().flat_map(|word| [word, " "]));
            text.extend((!continued).then_some('\n'));
        }
    });
    text
}

/// The triangles of a face, which may have notches. One that is not flat or is huge is cut as a fan.
fn cut(face: &[DVec3]) -> Vec<[usize; 3]> {
    let fan = || (2..face.len()).map(|last| [0, last - 1, last]).collect();
    if !(4..=1000).contains(&face.len()) {
        return fan();
    }
    let normal: DVec3 = face.windows(2).map(|side| (side[0] - face[0]).cross(side[1] - face[0])).sum();
    let Some(normal) = normal.try_normalize() else { return fan() };
    let across = normal.any_orthonormal_vector();
    let flat =
        face.iter().map(|corner| corner - face[0]).map(|at| DVec2::new(at.dot(across), at.dot(normal.cross(across))));
    triangulate(&flat.collect::<Vec<_>>()).filter(|triangles| !triangles.is_empty()).unwrap_or_else(fan)
}
