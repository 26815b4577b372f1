//! Slings, taut or slack, with their hitches and hardware.

use crate::hardware::{fitting, shackle};
use crate::kit::{Kit, aimed, arc, shifted, spaced, times, v};
use crate::{Paint, Role, Stage, load};
use sim_core::load::Solid;
use sim_core::rigging::{Hitch, HungSling, SlingKind};
use sim_core::units::{DVec2, DVec3};
use sim_core::{Layout, Scenario};

/// `raise` is added to the layout's places.
pub(crate) fn draw(scenario: &Scenario, layout: &Layout, raise: DVec3, stage: &mut Stage) {
    let hanging: f64 = layout.bodies.iter().map(|body| body.properties.mass.0).sum();
    let fittings = layout.slings.iter().flat_map(|sling| &sling.fittings);
    for own in fittings.clone() {
        let frame = aimed(own.at + raise, own.at + raise + own.along, DVec3::Z);
        stage.add(&own.key, Role::Hardware, frame, |kit| fitting(kit, own.kind, own.length.0));
    }
    for sling in layout.slings.iter().filter(|sling| sling.points.len() >= 2) {
        let own = sling.key.strip_prefix("slings.").and_then(|name| scenario.slings.named(name));
        // A wire rope sling of 25 mm lifts about 8 t.
        let rated = own.and_then(|sling| sling.wll).map_or(hanging / 2.0, |wll| wll.0);
        let radius = sling.diameter.map_or(0.0125 * (rated / 8000.0).sqrt(), |size| size.0 / 2.0).clamp(0.004, 0.15);
        let (origin, mut points) = (sling.points[0], sling.points.clone());
        let (last, frame) = (points.len() - 1, shifted(origin + raise));
        let hitched = own.filter(|own| own.hitch != Hitch::Vertical).and_then(|own| own.to.strip_prefix("load."));
        let (centre, wrap) = hitched.and_then(|point| girth(scenario, layout, point, radius)).unwrap_or_default();
        let spare = sling.length.0 - length(&points);

        // An end stops at its hardware, or else at a plain shackle, unless it is on a hook or goes round the load.
        let mut shackles = Vec::new();
        for (end, next) in [(0, 1), (last, last - 1)].into_iter().take(if wrap.is_empty() { 2 } else { 1 }) {
            let (at, room) = (sling.points[end], 0.45 * sling.points[end].distance(sling.points[next]));
            if let Some(own) = fittings.clone().find(|own| own.at.distance(at) < 1e-6) {
                points[end] += own.along * own.length.0.min(room);
            } else if !layout.hooks.iter().any(|hook| hook.distance(at) < 1e-3) {
                let (along, size) = ((sling.points[next] - at).normalize_or(DVec3::Z), (14.0 * radius).min(room));
                shackles.push((at - origin, along, size));
                points[end] += along * size;
            }
        }
        stage.add(&sling.key, Role::Hardware, frame, |kit| {
            for (at, along, size) in shackles {
                kit.within(aimed(at, at + along, DVec3::Z), |kit| shackle(kit, size));
            }
        });
        let mut runs = Vec::new();
        if !wrap.is_empty() {
            let (above, reach) =
                (points[last - 1], wrap.iter().map(|point| point.distance(centre)).fold(0.0, f64::max));
            let eye = centre + (points[last] - centre).clamp_length_min(1.1 * reach);
            points[last] = if sling.hitch == Hitch::Choker && eye.is_finite() { eye } else { above };
            runs = cradle(&wrap, centre, points[last]);
        }
        let points = if sling.tension.0 > 0.0 || spare < 1e-6 { points } else { sag(&points, spare) };
        runs.extend(points.windows(2).map(|run| [run[0], run[1]]).filter(|[from, to]| from != to));
        stage.add(&sling.key, Role::Sling, frame, |kit| {
            runs.iter().for_each(|[from, to]| run(kit, from - origin, to - origin, radius, sling));
        });
    }
}

fn length(points: &[DVec3]) -> f64 {
    points.windows(2).map(|leg| leg[0].distance(leg[1])).sum()
}

/// A straight run of a sling.
fn run(kit: &mut Kit, from: DVec3, to: DVec3, radius: f64, sling: &HungSling) {
    match sling.kind {
        Some(SlingKind::Web) => {
            kit.rod(from, to, 0.5 * radius, Paint::Webbing);
            kit.fine(|kit| kit.beam(from, to, [9.0 * radius, 0.8 * radius], Paint::Webbing));
        }
        Some(SlingKind::Round) => kit.rod(from, to, 1.8 * radius, Paint::Webbing),
        Some(SlingKind::Chain) => {
            kit.rod(from, to, radius, Paint::Rope);
            let (length, links) = (from.distance(to), times(from.distance(to), 9.0 * radius).min(60));
            kit.within(aimed(from, to, DVec3::Z), |kit| {
                for (index, x) in spaced(0.0, length, links).enumerate() {
                    let (wide, thin, long) = (6.5 * radius, 2.2 * radius, length / links as f64);
                    let size = if index % 2 == 0 { v(long, wide, thin) } else { v(long, thin, wide) };
                    kit.fine(|kit| kit.cuboid(DVec3::X * x, size, Paint::Frame));
                }
            });
        }
        _ => kit.rod(from, to, radius, Paint::Rope),
    }
}

/// A point of the load on the site, and the path round the solid that holds it. That is empty if none does.
fn girth(scenario: &Scenario, layout: &Layout, point: &str, thickness: f64) -> Option<(DVec3, Vec<DVec3>)> {
    let (own, body) = scenario.load.as_ref().zip(layout.bodies.iter().find(|body| body.key == "load"))?;
    let at = *own.points.named(point)?;
    let ring =
        match load::solids(own, body.properties.mass.0).into_iter().find(|solid| load::surface(solid, at).0 < 0.0) {
            Some(Solid::Block { centre, size }) => {
                let (across, half) = (if size.x >= size.y { DVec3::Y } else { DVec3::X }, size / 2.0 + thickness);
                let middle = DVec3::select((across + DVec3::Z).cmpgt(DVec3::ZERO), centre, at);
                [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]
                    .map(|[side, up]| middle + half * (across * side + DVec3::Z * up))
                    .into()
            }
            Some(Solid::Cylinder { from, to, diameter, .. }) => {
                let frame = aimed(from, to, DVec3::Z);
                let circle = arc(DVec2::ZERO, 0.51 * diameter + thickness, [0.0, 337.5], 15);
                circle.map(|point| frame.place(v(frame.locate(at).x, point.x, point.y))).collect()
            }
            None => Vec::new(),
        };
    Some((body.frame.place(at), ring.into_iter().map(|point| body.frame.place(point)).collect()))
}

/// The runs from `apex` round the far side of a ring and back.
fn cradle(ring: &[DVec3], centre: DVec3, apex: DVec3) -> Vec<[DVec3; 2]> {
    let side = |index: usize| [ring[index % ring.len()], ring[(index + 1) % ring.len()]];
    let is_hidden = |[from, to]: [DVec3; 2]| (from - centre).reject_from(to - from).dot(apex - from) < 0.0;
    let mut runs = Vec::new();
    for (this, next) in (0..ring.len()).map(|index| (side(index), side(index + 1))) {
        runs.extend(is_hidden(this).then_some(this));
        runs.extend((is_hidden(this) != is_hidden(next)).then_some([this[1], apex]));
    }
    runs
}

/// Curves through the same points that are longer by `spare` in all.
fn sag(points: &[DVec3], spare: f64) -> Vec<DVec3> {
    const STEPS: u32 = 10;
    let (stretch, mut curved) = (1.0 + spare / length(points).max(1e-6), vec![points[0]]);
    for leg in points.windows(2) {
        let chord = leg[1] - leg[0];
        // Square to the chord, a slack sling does not dip into the load at its lower end.
        let way = DVec3::NEG_Z.reject_from(chord).try_normalize().unwrap_or(DVec3::X);
        let curve = |sag: f64| {
            let along = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
            along.map(|along| leg[0] + chord * along + way * (4.0 * sag * along * (1.0 - along))).collect::<Vec<_>>()
        };
        let wanted = chord.length() * stretch;
        let [sag, _] = (0..16).fold([0.0, wanted / 2.0], |[low, high]: [f64; 2], _| {
            let middle = low.midpoint(high);
            if length(&curve(middle)) < wanted { [middle, high] } else { [low, middle] }
        });
        curved.extend(&curve(sag)[1..]);
    }
    curved
}
