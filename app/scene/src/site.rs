//! Obstacles, decks, zones and power lines.

use crate::kit::{Kit, aimed, shifted, spaced, times, v};
use crate::solid::rectangle;
use crate::{Paint, Role, Solid, Stage};
use sim_core::Frame;
use sim_core::rules::Rules;
use sim_core::site::{Bounds, Form, Obstacle, PowerLine, Site};
use sim_core::units::{DVec2, DVec3, Length};

/// How high a zone that reaches the sky is drawn.
const FENCE: Length = Length(2.0);

pub(crate) fn draw(site: &Site, rules: &Rules, stage: &mut Stage) {
    let tables = [
        ("obstacles", Role::Obstacle, &site.obstacles),
        ("decks", Role::Deck, &site.decks),
        ("zones", Role::Zone, &site.zones),
    ];
    for (table, role, all) in tables {
        for (name, one) in all.iter() {
            stage.add(format!("site.{table}.{name}"), role, one.frame(), |kit| obstacle(kit, one, role));
        }
    }
    for (name, line) in site.power_lines.iter() {
        let key = format!("site.power_lines.{name}");
        stage.add(&key, Role::PowerLine, Frame::default(), |kit| power_line(kit, line));
        if !line.de_energised {
            stage.add(key, Role::Limit, Frame::default(), |kit| limit(kit, line, line.required_in(site, rules)));
        }
    }
}

fn obstacle(kit: &mut Kit, obstacle: &Obstacle, role: Role) {
    let Ok(form) = obstacle.form() else { return };
    let (sides, top) = match role {
        Role::Zone => (Paint::Zone, None),
        Role::Deck => (Paint::Wall, Some(Paint::Deck)),
        _ => (Paint::Wall, Some(Paint::Roof)),
    };
    let height = match &form {
        Form::Box(size) => size.z,
        Form::Cylinder(_, height) | Form::Outline(_, height) => height.unwrap_or(FENCE).0,
        Form::Mesh(mesh) => {
            let paint = if role == Role::Deck { Paint::Deck } else { sides };
            return kit.add(Solid::Mesh { frame: Frame::default(), mesh: mesh.clone() }, paint);
        }
    };
    let mut layer = |from: f64, to: f64, paint| match &form {
        Form::Box(size) => kit.cuboid(DVec3::Z * from.midpoint(to), size.with_z(to - from), paint),
        Form::Cylinder(diameter, _) => kit.cylinder(DVec3::Z * from, DVec3::Z * to, diameter.0 / 2.0, paint),
        Form::Outline(corners, _) => kit.prism(shifted(DVec3::Z * from), corners.iter().copied(), to - from, paint),
        Form::Mesh(_) => {}
    };
    let eaves = top.map_or(height, |_| height - (0.2 * height).min(0.25));
    layer(0.0, eaves, sides);
    top.into_iter().for_each(|paint| layer(eaves, height, paint));
    let corners = match form {
        _ if role == Role::Zone || obstacle.base.0 > 0.0 => return,
        Form::Box(size) => rectangle(size.truncate()).into(),
        Form::Outline(corners, _) => corners,
        _ => return,
    };
    kit.fine(|kit| windows(kit, &corners, height));
}

/// A band of windows on each storey of whatever is as large as a building.
fn windows(kit: &mut Kit, corners: &[DVec2], height: f64) {
    if height < 4.0
        || corners.len() > 24
        || Bounds::of(corners.iter().map(|at| at.extend(0.0))).size().truncate().min_element() < 6.0
    {
        return;
    }
    let sides = corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, to)| from.distance(**to) > 3.0);
    for (from, to) in sides {
        for z in spaced(0.3, height, times(height, 3.6).min(40)) {
            kit.beam(
                from.move_towards(*to, 0.9).extend(z),
                to.move_towards(*from, 0.9).extend(z),
                [0.06, 1.1],
                Paint::Glass,
            );
        }
    }
}

fn stations(line: &PowerLine) -> impl Iterator<Item = DVec3> {
    let steps = if line.sag.is_some_and(|sag| sag.0 > 0.0) { 16 } else { 1 };
    (0..=steps).map(move |step| line.point(f64::from(step) / f64::from(steps)))
}

fn power_line(kit: &mut Kit, line: &PowerLine) {
    let half = line.half_width();
    let conductors: &[f64] = if half == DVec3::ZERO { &[0.0] } else { &[-1.0, 0.0, 1.0] };
    for side in conductors {
        kit.line(stations(line).map(|point| point + half * *side), 0.03, Paint::Rope);
    }
    let left = (line.to - line.from).truncate().perp().normalize_or_zero().extend(0.0);
    for end in [line.from, line.to].into_iter().filter(|end| end.z > 1.0) {
        let (arm, radius) = (end - DVec3::Z * 0.55, (0.014 * end.z).max(0.1));
        let paint = if end.z > 13.0 { Paint::Steel } else { Paint::Timber };
        kit.add(Solid::Cylinder { from: end.with_z(0.0), to: arm, radii: [1.5 * radius, 0.8 * radius] }, paint);
        kit.beam(arm - half - left * 0.5, arm + half + left * 0.5, [0.16, 0.18], paint);
        for side in conductors {
            kit.cylinder(arm + half * *side, end + half * *side, 0.07, Paint::White);
        }
    }
}

/// A sleeve at the required distance, with no walls within it.
fn limit(kit: &mut Kit, line: &PowerLine, required: Length) {
    // The flats between its 24 corners stand at the distance, so that it is nowhere too small.
    let (radius, half) = (required.0 / (std::f64::consts::PI / 24.0).cos(), line.half_width().length());
    let ring = (0..24).map(|step| {
        let (z, y) = (std::f64::consts::TAU * (f64::from(step) + 0.5) / 24.0).sin_cos();
        v(0.0, y * radius + half.copysign(y), z * radius)
    });
    let level = aimed(DVec3::ZERO, (line.to - line.from).with_z(0.0), DVec3::Z);
    // The distance holds beyond the ends of the span too.
    let beyond = level.place(DVec3::X * required.0);
    let centres = [line.from - beyond].into_iter().chain(stations(line)).chain([line.to + beyond]);
    let rings: Vec<Vec<_>> = centres.map(|at| ring.clone().map(|point| at + level.place(point)).collect()).collect();
    let quads = rings
        .windows(2)
        .flat_map(|pair| (0..24).map(move |i| [pair[0][i], pair[0][(i + 1) % 24], pair[1][(i + 1) % 24], pair[1][i]]));
    let mesh = sim_core::site::Mesh::new(quads.flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]));
    kit.add(Solid::Mesh { frame: Frame::default(), mesh: mesh.into() }, Paint::Limit);
}
