//! The values and checks of a rig that has been hung: its stability and its slings.

use super::{Rig, Searched};
use crate::Scenario;
use crate::results::{Page, Working};
use crate::rigging::sling::Loading;
use crate::solve::network::Settled;
use crate::units::{Angle, DVec3, Force, Length};

/// Generic: the tilt past which a body is taken to have rolled over, unless the scenario allows more.
const ROLLED: Angle = Angle::degrees(30.0);
/// Generic: a tilt past 10° is pointed out, where the scenario sets no limit.
const ASKEW_COSINE: f64 = 0.984_807_753;
/// The flattest that slings are rated for (makers' tables).
const FLATTEST: Angle = Angle::degrees(30.0);
const STABILITY: (&str, &str) = ("Rig stays upright", "Least potential energy of the hanging rig");
const RUNS_OUT: &str = "A sling slides over its hook or sheave until the load hangs by one end. Use separate legs.";

pub(super) fn from_cosine(cosine: f64) -> Angle {
    // Within rounding of 1, a cosine says nothing of the angle.
    if cosine > 1.0 - 1e-14 { Angle::ZERO } else { Angle(cosine.max(-1.0).acos()) }
}

impl Rig {
    /// The cosine of the furthest that a body may turn.
    pub(super) fn upright(scenario: &Scenario) -> f64 {
        let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt).filter(|allowed| *allowed > ROLLED);
        allowed.map_or(ROLLED.cos(), |allowed| allowed.cos() - 1e-12)
    }

    pub(super) fn fail_to_hang(settled: Settled, out: &mut Page) {
        if settled == Settled::RanOut {
            out.require("rigging.stability", false, |_| Working::new(STABILITY.0, STABILITY.1).note(RUNS_OUT));
        } else {
            out.require("rigging.equilibrium", false, |_| {
                Working::new("Rig hangs", "Statics")
                    .note("No equilibrium was found, so no tension is known. Check the slings' lengths and points.")
            });
        }
    }

    pub(super) fn measure(&mut self, scenario: &Scenario, out: &mut Page) {
        let hooks = self.network.bodies[..self.blocks].iter().map(|block| block.frame.origin.z);
        let top = hooks.reduce(f64::max).unwrap_or(0.0);
        let ends = self.lines[..self.graph.legs.len()].iter().flat_map(|line| line.points);
        let mut bottom = ends.map(|end| end.z).fold(top, f64::min);
        if let Some((load, member)) = scenario.load.as_ref().zip(self.graph.load) {
            let ([least, most], body) = (load.bounds(), &self.network.bodies[self.blocks + member]);
            let (up, cg) = (body.up(), self.properties[member].cg);
            bottom = bottom.min(body.frame.origin.z + ((least - cg) * up).min((most - cg) * up).element_sum());
        }
        self.headroom = Length(top - bottom);
        out.value("rigging.headroom", self.headroom);
        for (body, scope) in self.network.bodies[self.blocks..].iter().zip(&self.member_scopes) {
            let mut out = out.at(*scope);
            if out.wants("tilt") {
                out.value("tilt", body.frame.tilt());
            }
        }
        if let Some(member) = self.graph.load.filter(|_| out.wants("rigging.stability_height")) {
            let height = self.stability_height(self.blocks + member);
            // A load that has rolled over is very stable, in a way that nobody wants.
            let turn = self.network.bodies[self.blocks + member].up().dot(self.rigged[self.blocks + member]);
            out.value("rigging.stability_height", (turn >= Self::upright(scenario)).then_some(height));
            if height.0 < 1e-3 * self.network.size() {
                out.find(
                    "rigging.stability_height",
                    |_| "Nothing holds the load upright: it is free to turn about a line through its lifting points.",
                );
            }
        }
    }

    /// How far a body's centre of gravity could rise before the rig is unstable, like a ship's metacentric height.
    ///
    /// Each metre of rise takes its weight from its stiffness against tilt, which is least about some level axis.
    fn stability_height(&mut self, body: usize) -> Length {
        let energy = &mut self.solver.energy;
        energy.linearise(&self.network, false);
        let row = 6 * body + 3;
        let [[xx, xy], [_, yy]] = [0, 1].map(|axis| {
            self.motion.clear();
            self.motion.resize(energy.gradient.len(), 0.0);
            self.motion[row + axis] = 1.0;
            energy.solve(&mut self.motion);
            [self.motion[row], self.motion[row + 1]]
        });
        let softest = (xx + yy) / 2.0 + ((xx - yy) / 2.0).hypot(xy);
        let height = 1.0 / (softest * self.network.bodies[body].weight);
        // Less than this is the solver's own steadying of free motions.
        Length(if height < 1e-4 * energy.size { 0.0 } else { height })
    }

    pub(super) fn check_stability(&self, scenario: &Scenario, nominal: Settled, searched: Searched, out: &mut Page) {
        let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt);
        let limit = allowed.map_or(ROLLED, |allowed| allowed.max(ROLLED));
        let (settled, (cosine, body)) = (nominal.max(searched.stopped.unwrap_or(nominal)), self.search.roll);
        let upright = cosine >= Self::upright(scenario);
        out.require("rigging.stability", settled == Settled::Stable && upright, |units| {
            let working = Working::new(STABILITY.0, STABILITY.1)
                .given("θ", "furthest that any body turns from how it is rigged", from_cosine(cosine))
                .given("θr", "turn that counts as rolling over (generic, or load.max_tilt)", limit);
            let member = body.checked_sub(self.blocks).map(|member| self.graph.members[member]);
            let as_stated =
                self.network.bodies.iter().zip(&self.rigged).all(|(body, up)| from_cosine(body.up().dot(*up)) <= limit);
            let when = if nominal == Settled::Stable && as_stated { "Within the tolerances, the" } else { "The" };
            match settled {
                Settled::Stable if upright => working,
                Settled::Stable => working.note(format!(
                    "{when} rig rolls over: {} turns by {}. Lift from higher or wider points, or set load.max_tilt \
                     if that is meant.",
                    member.map_or("a hook".into(), |member| member.key(scenario)),
                    units.show(from_cosine(cosine))
                )),
                Settled::Rolled => working.note(format!(
                    "{when} rig rolls over: its centre of gravity is too high for these slings. Lift from higher or \
                     wider points, or lengthen the upper slings."
                )),
                Settled::RanOut => working.note(format!("Within the tolerances: {RUNS_OUT}")),
                Settled::Unsolved => working.note("Within the tolerances, no equilibrium was found."),
            }
        });
        let Some((load, member)) = scenario.load.as_ref().zip(self.graph.load) else { return };
        load.check_sail(scenario, || self.network.bodies[self.blocks + member].frame.tilt(), out);
        if (searched.cg_box || searched.tolerance.is_some()) && out.wants("load.worst_tilt") {
            out.value("load.worst_tilt", from_cosine(self.search.tilt));
        }
        if let Some(allowed) = allowed {
            let doubted = scenario.states_a_tolerance();
            let tilt =
                from_cosine(if doubted { self.search.tilt } else { self.network.bodies[self.blocks + member].up().z });
            out.check("load.tilt", tilt, allowed, |_| {
                Working::new("Load tilt", "The scenario's limit")
                    .given("θ", if doubted { "greatest tilt within the tolerances" } else { "tilt" }, tilt)
                    .given("θa", "allowed", allowed)
            });
        } else if upright && self.blocks < 2 && self.network.bodies[self.blocks + member].up().z < ASKEW_COSINE {
            out.find("load.tilt", |units| {
                let tilt = units.show(self.network.bodies[self.blocks + member].frame.tilt());
                format!("The load hangs {tilt} from level. Give load.max_tilt to check that.")
            });
        }
    }

    pub(super) fn check_slings(&self, scenario: &Scenario, searched: Searched, out: &mut Page) {
        let (factor, Searched { tolerance, cg_box, .. }) = (scenario.load_factor(), searched);
        let from_level = |along: DVec3| Angle(along.z.abs().atan2(along.truncate().length()));
        // The sling with the least to spare over its least angle: what it has to spare, its place, and that angle.
        let mut flattest = (f64::INFINITY, 0, FLATTEST);
        for (index, (sling, route)) in scenario.slings.values().zip(&self.graph.slings).enumerate() {
            let (mut out, rigged) = (out.at(self.sling_scopes[index]), &self.hitches[index]);
            let (mut tension, mut worst, mut steepness, mut taut) = (0.0_f64, 0.0_f64, 1.0_f64, false);
            for leg in route.legs.clone() {
                let line = &self.lines[leg];
                tension = tension.max(line.tension + line.hanging_weight());
                worst = worst.max(self.search.worst[leg] + line.hanging_weight());
                (steepness, taut) = (steepness.min(line.along.z.abs()), taut | (line.tension > 0.0));
                steepness = self.search.flattest.get(leg).map_or(steepness, |least| least.min(steepness));
            }
            let loaded = worst > tension || taut;
            let worst = (tolerance.is_some() || cg_box).then_some(Force(worst.max(tension)));
            sling.check(
                rigged,
                &Loading {
                    tension: Force(tension),
                    worst,
                    tolerance,
                    cg_box,
                    whole: searched.stopped.is_none(),
                    factor,
                },
                &mut out,
            );
            if out.wants("angle") {
                let each = self.lines[route.legs.clone()].iter().map(|line| from_level(line.along));
                out.value("angle", each.reduce(Angle::min));
            }
            out.value("slack", u32::from(!taut));
            if !taut {
                out.find("slack", |_| format!("Sling {} is slack and carries nothing.", scenario.slings[index].0));
            }
            let least = sling.min_angle.or(scenario.rules.min_sling_angle).unwrap_or(FLATTEST);
            if rigged.splay.0 > 0.0 {
                steepness *= rigged.splay.cos();
            }
            let spare = steepness - if least == FLATTEST { 0.5 } else { least.sin() };
            if loaded && spare < flattest.0 {
                flattest = (spare, index, least);
            }
        }
        let (spare, index, least) = flattest;
        // A leg cut for exactly the least angle meets it, whatever the rounding.
        let holds = spare >= -1e-9;
        out.require("rigging.sling_angle", holds, |units| {
            let angle = Angle((spare + least.sin()).clamp(0.0, 1.0).asin());
            let when = if self.search.keeps_angles { ", at its flattest within the tolerances" } else { "" };
            let working = Working::new("Least sling angle", "Makers' tables end at 30°; or the scenario's limit")
                .given("θ", format!("angle of sling {} from the horizontal{when}", scenario.slings[index].0), angle)
                .given("θa", "least allowed", least);
            let (name, angle, least) = (&scenario.slings[index].0, units.show(angle), units.show(least));
            let mend = format!("Sling {name} pulls at {angle}, flatter than {least}. Lengthen it, or use a spreader.");
            if holds { working } else { working.note(mend) }
        });
    }
}
