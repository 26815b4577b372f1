//! A plan of any shape, cut into triangles.

use crate::units::DVec2;

/// Twice the area within the corners; positive if they run anticlockwise.
fn twice_area(corners: &[DVec2]) -> f64 {
    corners.windows(2).map(|pair| (pair[0] - corners[0]).perp_dot(pair[1] - corners[0])).sum()
}

/// The corners anticlockwise and each once, or why they enclose no single area.
pub(crate) fn tidy(corners: &[DVec2]) -> Result<Vec<DVec2>, &'static str> {
    let mut corners = corners.to_vec();
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    let count = corners.len();
    let side = |i: usize| [corners[i], corners[(i + 1) % count]];
    let straddles = |[a, b]: [DVec2; 2], [c, d]: [DVec2; 2]| (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < 0.0;
    if (0..count).any(|i| (0..i).any(|j| straddles(side(i), side(j)) && straddles(side(j), side(i)))) {
        return Err("the outline crosses itself; list its corners in order round it");
    } else if twice_area(&corners).abs() < 1e-9 {
        return Err("an outline needs three corners or more that are not in one line");
    }
    if twice_area(&corners) < 0.0 {
        corners.reverse();
    }
    Ok(corners)
}

/// Anticlockwise triangles, as places among the corners, that cover an anticlockwise outline.
///
/// `None` if the outline runs over itself.
pub fn triangulate(corners: &[DVec2]) -> Option<Vec<[usize; 3]>> {
    let mut left: Vec<usize> = (0..corners.len()).collect();
    let (mut triangles, mut at, mut misses) = (Vec::new(), 0, 0);
    while left.len() >= 3 {
        at %= left.len();
        let ear = [0, 1, 2].map(|step| left[(at + step) % left.len()]);
        let [a, b, c] = ear.map(|index| corners[index]);
        let turn = (b - a).perp_dot(c - b);
        let covers = |p: DVec2| {
            ![a, b, c].contains(&p) && [(a, b), (b, c), (c, a)].iter().all(|&(u, v)| (v - u).perp_dot(p - u) >= -1e-12)
        };
        let straight = turn.abs() <= 1e-12;
        if straight || (turn > 0.0 && !left.iter().any(|&index| covers(corners[index]))) {
            triangles.extend((!straight).then_some(ear));
            left.remove((at + 1) % left.len());
            misses = 0;
        } else if misses > left.len() {
            return None;
        } else {
            (at, misses) = (at + 1, misses + 1);
        }
    }
    Some(triangles)
}
