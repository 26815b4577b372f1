//! Where slings touch the load and the hook: fouling, sliding, corners and spread.

use super::RigChecks;
use crate::Scenario;
use crate::devices::Device;
use crate::load::Load;
use crate::model::{End, Fitting, Member};
use crate::results::{Page, Working};
use crate::rigging::{BRUSH, Hitch, RECESS, Sling, check_bend, fouls};
use crate::solve::network::Network;
use crate::steel::Lug;
use crate::units::{Angle, DVec3, Force, Length};
use std::f64::consts::FRAC_1_SQRT_2;

/// The greatest angle between two legs in a hook (ASME B30.10, at second hand).
const HOOK_SPREAD: Angle = Angle::degrees(90.0);
/// Generic: a point further than this from the load's outline is pointed out.
const STANDS_OFF: Length = Length(0.25);

/// Generic: a lug may always stand this far off it.
const LEAST_STAND_OFF: Length = Length(0.5);

/// The force of a leg's tension on what is at one of its ends, N.
fn pull(state: &Network, (leg, end): (usize, usize)) -> DVec3 {
    let line = state.line(&state.legs[leg]);
    line.along * if end == 0 { line.tension } else { -line.tension }
}

/// Zero if either is, as a slack leg has no direction.
fn between(a: DVec3, b: DVec3) -> Angle {
    Angle(if a == DVec3::ZERO || b == DVec3::ZERO { 0.0 } else { a.cross(b).length().atan2(a.dot(b)) })
}

impl RigChecks<'_> {
    pub(super) fn check_contacts(&self, scenario: &Scenario, out: &mut Page) {
        self.check_hook_spread(scenario, out);
        let Some((load, member)) = scenario.load.as_ref().zip(self.graph.load) else { return };
        let bounds = load.bounds();
        if bounds[0] != bounds[1] {
            self.check_points(load, member, bounds, out);
            self.check_openings(scenario, load, member, out);
            self.check_fouling(scenario, load, member, bounds[1].z, out);
        }
        for (index, sling) in scenario.slings.values().enumerate() {
            if sling.hitch != Hitch::Vertical || !sling.over.is_empty() {
                let out = &mut out.at(self.graph.sling_scopes[index]);
                self.check_hold(scenario, index, member, bounds, out);
                self.check_lug_bend(scenario, index, out);
            }
        }
    }

    /// The rig as it is, and at the extremes of any tolerances that the scenario states.
    fn stated_states(&self) -> impl Iterator<Item = &Network> + Clone {
        self.states().map(|(state, _)| state).take(if self.search.keeps_angles { usize::MAX } else { 1 })
    }

    /// The lug at a point, and the direction from its base out through its hole.
    fn standing_lug<'a>(&self, scenario: &'a Scenario, at: End) -> Option<(&'a Lug, DVec3)> {
        let End::Point { body, point } = at else { return None };
        if let Member::Device(index) = self.graph.members[body] {
            return scenario.devices[index].1.kind().mount(point).map(|mount| (mount.lug, mount.axis));
        }
        let lug = &scenario.load.as_ref()?.lugs[self.graph.lugs.iter().position(|points| points.contains(&point))?].1;
        Some((&lug.lug, lug.axis.map_or(DVec3::Z, DVec3::from_array)))
    }

    /// The angle between a fitting's pull and the axis of its lug.
    pub(super) fn lean(&self, scenario: &Scenario, fitting: &Fitting) -> Angle {
        let Some(((_, axis), body)) = self.standing_lug(scenario, fitting.at).zip(fitting.at.body()) else {
            return Angle::ZERO;
        };
        let pull = fitting.legs.iter().map(|&end| pull(&self.network, end)).sum();
        between(pull, self.network.bodies[self.graph.blocks + body].frame.rotation * axis)
    }

    /// At one end of a leg: its sling, `factor` times the worst tension of each part, and whether it runs through.
    pub(super) fn part<'a>(
        &self,
        scenario: &'a Scenario,
        (leg, end): (usize, usize),
        factor: f64,
    ) -> (&'a Sling, Force, bool) {
        let index = self.network.legs[leg].sling;
        let (sling, route) = (&scenario.slings[index].1, &self.graph.slings[index]);
        let is_last = (leg + 1, end) == (route.legs.end, 1);
        let runs = route.wraps.as_flattened().contains(&self.graph.legs[leg][end])
            || if is_last { sling.hitch == Hitch::Basket } else { (leg, end) != (route.legs.start, 0) };
        let tension = self.search.worst[leg] + self.lines[leg].hanging_weight();
        (sling, Force(tension * factor / self.hitches[index].parts), runs)
    }

    /// A sling that runs through a lug, with no fitting there, bends round the pin that the lug is checked for.
    fn check_lug_bend(&self, scenario: &Scenario, index: usize, out: &mut Page) {
        let ends = self.graph.slings[index].legs.clone().flat_map(|leg| [(leg, 0), (leg, 1)]);
        let bare = ends.filter(|end| self.graph.fittings.iter().all(|fitting| !fitting.legs.contains(end)));
        let bends = bare.filter_map(|(leg, end)| {
            let part = self.part(scenario, (leg, end), self.loaded.factor);
            Some((self.standing_lug(scenario, self.graph.legs[leg][end]).filter(|_| part.2)?.0.pin, part))
        });
        if let Some(pin) = bends.clone().map(|(pin, _)| pin).reduce(Length::min) {
            check_bend(Some(pin), bends.map(|(_, part)| part), out);
        }
    }

    /// A lug may stand off the load by half its width, or 0.5 m (generic). Beyond that, something unstated holds it.
    fn check_points(&self, load: &Load, member: usize, [least, most]: [DVec3; 2], out: &mut Page) {
        let (mut gap, mut furthest) = (0.0, 0);
        for end in self.graph.legs.as_flattened() {
            let &End::Point { body, point } = end else { continue };
            let own = if body == member { load.points[point].1 } else { continue };
            let own = own.distance_squared(own.clamp(least, most));
            if own > gap {
                (gap, furthest) = (own, point);
            }
        }
        // Parts alone need not be the whole of its shape.
        if gap <= STANDS_OFF.0.powi(2) || (load.size.is_none() && load.diameter.is_none() && load.mesh.is_none()) {
            return;
        }
        let (gap, size, name) = (Length(gap.sqrt()), most - least, &load.points[furthest].0);
        let limit = Length((size.element_sum() - size.max_element() - size.min_element()) / 2.0).max(LEAST_STAND_OFF);
        if gap <= limit {
            return out.find("load.points", |units| format!("Point {name} is {} outside the load.", units.show(gap)));
        }
        out.unchecked("rigging.points", "load.parts", |_| {
            Working::new("Lifting points are on the load", "The load's outline")
                .given("s", format!("distance of point {name} from the load"), gap)
                .given("sa", "furthest that a lug stands off (generic)", limit)
                .note(format!("Point {name} is in the air. Move it on to the load, or give what holds it as a part."))
        });
    }

    /// A sling cannot be fixed in the middle of a hole, nor a magnet hold there or over a bore.
    fn check_openings(&self, scenario: &Scenario, load: &Load, member: usize, out: &mut Page) {
        let has_holes = load.each_hole().next().is_some();
        let ends = self
            .graph
            .legs
            .iter()
            .zip(&self.network.legs)
            .flat_map(|(&[a, b], leg)| [(a, b, leg.sling), (b, a, leg.sling)]);
        let mut gaps = ends.filter_map(|(own, other, sling)| {
            let End::Point { body, point } = own else { return None };
            let is_fixed = match other.body().map(|body| self.graph.members[body]) {
                Some(Member::Device(index)) if matches!(scenario.devices[index].1, Device::Magnet(_)) => true,
                Some(Member::Device(index))
                    if matches!(scenario.devices[index].1, Device::Tongs(_) | Device::Vacuum(_)) =>
                {
                    false
                }
                _ => has_holes && scenario.slings[sling].1.hitch == Hitch::Vertical,
            };
            let (name, at) = load.points.get(point).filter(|_| body == member && is_fixed)?;
            load.solids_at(*at).next().map(|_| (name, load.gap(*at)))
        });
        if let Some((name, gap)) = gaps.find(|(_, gap)| *gap > LEAST_STAND_OFF) {
            out.unchecked("rigging.openings", "load.parts", |_| {
                Working::new("Lifting points are on the load", "The load's outline")
                    .given("s", format!("distance of point {name} from its material"), gap)
                    .given("sa", "furthest that a lug stands off (generic)", LEAST_STAND_OFF)
                    .note(format!(
                        "Point {name} is in an opening. Move it on to the load, or give what holds it as a part."
                    ))
            });
        }
    }

    fn check_fouling(&self, scenario: &Scenario, load: &Load, member: usize, top: f64, out: &mut Page) {
        let (body, cg) = (self.graph.blocks + member, self.properties[member].cg);
        let (frame, top) = (&self.network.bodies[body].frame, top - BRUSH.0 - cg.z);
        let up = frame.rotation * DVec3::Z;
        // Tongs and the like reach round or into the load, and the link that joins the two is no sling.
        let grips = |end: &End| match end.body().map(|body| self.graph.members[body]) {
            Some(Member::Device(index)) => matches!(
                scenario.devices[index].1,
                Device::CHook(_) | Device::Tongs(_) | Device::Vacuum(_) | Device::Magnet(_)
            ),
            _ => false,
        };
        let fouled = self.graph.legs.iter().enumerate().position(|(index, ends)| {
            let (leg, points) = (&self.network.legs[index], self.lines[index].points);
            if points.iter().all(|point| (*point - frame.origin).dot(up) >= top) || self.parted.contains(&leg.sling) {
                return false;
            }
            let girth = &self.hitches[leg.sling].girth;
            let is_link = ends.iter().any(grips) && ends.iter().any(|end| end.body() == Some(member));
            let hitched = (girth.axis != DVec3::ZERO).then_some(girth.centre);
            !is_link && fouls(load, points.map(|point| frame.locate(point) + cg), hitched)
        });
        out.require("rigging.fouling", fouled.is_none(), |_| {
            let working = Working::new("Slings clear the load", "The load's outline")
                .given("e", "depth to which a sling may brush it (generic)", BRUSH)
                .given("l", "length of a sling that may lie in a recess (generic)", RECESS);
            let Some(leg) = fouled else { return working };
            working.note(format!(
                "Sling {} would pass through the load, so it bears on an edge and pulls more than the straight-line \
                 tension that is reported. Use a spreader, lift from higher points, or run it `over` the top edges too. \
                 If the load is open there, \
                 give its shape as parts.",
                scenario.slings[self.network.legs[leg].sling].0
            ))
        });
    }

    /// Checks that a sling round or under the load stays where it is put, and that its corners are known.
    fn check_hold(&self, scenario: &Scenario, index: usize, member: usize, bounds: [DVec3; 2], out: &mut Page) {
        let (sling, route, rigged) = (&scenario.slings[index].1, &self.graph.slings[index], &self.hitches[index]);
        let pull = |state: &Network, leg: usize, end: usize| {
            state.bodies[self.graph.blocks + member].frame.rotation.inverse() * pull(state, (leg, end))
        };
        let is_under = |end: &End| {
            let has_lug =
                matches!(end, End::Point { point, .. } if self.graph.lugs.iter().flatten().any(|at| at == point));
            end.body() == Some(member)
                && scenario.load.as_ref().is_some_and(|load| load.is_underside(self.point(scenario, *end)))
                && !has_lug
                && self.graph.fittings.iter().all(|fitting| fitting.at != *end)
        };
        // Each place where it leaves the load's underside: the leg, its end, and the way that the sling goes on.
        let corners = route.wraps.iter().filter(|wrap| bounds[0] != bounds[1] && wrap.iter().all(is_under));
        let corners = corners.flat_map(|&[a, b]| [[a, b], [b, a]]).flat_map(|[at, other]| {
            let onward = (self.point(scenario, other) - self.point(scenario, at)).normalize_or_zero();
            let ends = route.legs.clone().flat_map(|leg| [(leg, 0), (leg, 1)]);
            ends.filter(move |&(leg, end)| self.graph.legs[leg][end] == at).map(move |(leg, end)| (leg, end, onward))
        });
        let is_slung_under = corners.clone().next().is_some();
        if is_slung_under || rigged.girth.has_corners() {
            let tension = self.tensions(index, |_| 0.0)[1] * self.loaded.factor / rigged.parts;
            sling.check_corners(Force(tension), out);
        }
        let is_round_it = rigged.girth.axis != DVec3::ZERO;
        if is_round_it
            && !sling.restrained
            && scenario.load.as_ref().is_some_and(|load| load.is_in_a_head(rigged.girth.centre))
        {
            return out.require("slide", false, |_| {
                Working::new("Sling stays in its place", "The load's outline")
                    .note("It is round a dished head, and slips off the end. Move it on to the barrel.")
            });
        }
        if !is_round_it && !is_slung_under {
            if sling.hitch != Hitch::Vertical && !sling.restrained {
                out.not_considered("restrained", "Whether a hitch slides off an eye, a trunnion or an unknown shape.");
            }
            return;
        }
        let forces = self.stated_states().flat_map(|state| {
            let under = corners.clone().map(move |(leg, end, onward)| {
                let (pull, axis) = (pull(state, leg, end), onward.cross(DVec3::Z).normalize_or_zero());
                [pull.dot(axis).abs(), (pull + onward * pull.length()).reject_from_normalized(axis).length()]
            });
            under.chain(is_round_it.then(|| rigged.grip(pull(state, route.legs.start, 1))))
        });
        let taut = forces.filter(|[_, pressing]| *pressing > 0.0);
        sling.check_slide(taut.max_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1]))).map(|own| own.map(Force)), out);
    }

    /// Checks the angle between whatever lies apart in a hook's bowl.
    ///
    /// Legs with no hardware at their hook are taken as gathered in a link, unless they are parts of one sling.
    fn check_hook_spread(&self, scenario: &Scenario, out: &mut Page) {
        let rig = self.rig;
        if rig.graph.fittings.is_empty()
            && rig.network.slides.is_empty()
            && rig.hitches.iter().all(|own| own.parts == 1.0)
        {
            return self.note_link(out);
        }
        let ends = (0..rig.graph.legs.len()).flat_map(|leg| [(leg, 0), (leg, 1)]);
        let ends = ends.filter(|&(leg, end)| rig.graph.legs[leg][end].body().is_none());
        // What a leg hangs on: the largest fitting that holds it, if any.
        let fitting = |own: (usize, usize)| {
            let holding = rig.graph.fittings.iter().filter(|fitting| fitting.legs.contains(&own));
            holding.max_by_key(|fitting| fitting.legs.len())
        };
        let sling = |leg: usize| rig.network.legs[leg].sling;
        let has_sheave = |leg: usize| scenario.slings[sling(leg)].1.sheave_loss.is_some();
        let mut spread: Option<Angle> = None;
        for one in ends.clone() {
            let (hook, own) = (rig.graph.legs[one.0][one.1], fitting(one));
            let has_hardware = rig.graph.fittings.iter().any(|fitting| fitting.at == hook);
            if own.is_none() && one.1 == 0 && scenario.slings[sling(one.0)].1.hitch == Hitch::Basket {
                spread = Some(spread.unwrap_or_default().max(rig.hitches[sling(one.0)].splay * 2.0));
            }
            for other in ends.clone().filter(|&(leg, end)| leg < one.0 && rig.graph.legs[leg][end] == hook) {
                let is_one_sling = sling(one.0) == sling(other.0);
                if own.is_some_and(|own| own.legs.contains(&other))
                    || (is_one_sling && has_sheave(one.0))
                    || !(has_hardware || is_one_sling)
                {
                    continue;
                }
                for state in self.stated_states() {
                    let whole = |fitting: &Fitting| fitting.legs.iter().map(|&end| pull(state, end)).sum();
                    let [a, b] = [one, other].map(|end| fitting(end).map_or(pull(state, end), whole));
                    spread = Some(spread.unwrap_or_default().max(between(a, b)));
                }
            }
        }
        let Some(spread) = spread else { return self.note_link(out) };
        let holds = spread.0 <= HOOK_SPREAD.0 + 1e-9;
        out.require("rigging.hook_spread", holds, |_| {
            Working::new("Spread of legs in the hook", "ASME B30.10, at second hand")
                .given("γ", "greatest angle between two legs that nothing gathers", spread)
                .given("γa", "allowed", HOOK_SPREAD)
                .unless(holds, "The legs load the hook's tip. Gather them in one link or shackle, or lengthen them.")
        });
    }

    /// Lists the link that flat legs need, where no hardware is at their hook.
    fn note_link(&self, out: &mut Page) {
        let is_bare = |end: &End| end.body().is_none() && self.graph.fittings.iter().all(|fitting| fitting.at != *end);
        let mut legs = self.graph.legs.iter().zip(&self.lines);
        if legs.any(|(ends, line)| line.along.z.abs() < FRAC_1_SQRT_2 && ends.iter().any(is_bare)) {
            out.assume(
                "hardware",
                |_| "Legs over 90° apart are taken as gathered in a link, and not on the bare hook.",
            );
        }
    }
}
