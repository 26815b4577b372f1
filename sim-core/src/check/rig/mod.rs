//! The checks of a rig that has been hung: its stability, its slings, and what they pull on.

mod bodies;
mod contact;

use super::Loaded;
use crate::Scenario;
use crate::results::{Along, Case, Impossible, Page, Working};
use crate::rigging::{Loading, Pull};
use crate::solve::network::Settled;
use crate::solve::{Rig, from_cosine};
use crate::units::{Angle, DVec3, Force};
use std::ops::Deref;

/// Generic: a tilt past 10° is pointed out, where the scenario sets no limit.
const ASKEW_COSINE: f64 = 0.984_807_753;
/// The flattest that slings are rated for (makers' tables).
const FLATTEST: Angle = Angle::degrees(30.0);
const STABILITY: (&str, &str) = ("Rig stays upright", "Least potential energy of the hanging rig");
const RUNS_OUT: &str = "A sling slides over its hook or sheave until the load hangs by one end. Use separate legs.";

/// A rig in one load case.
pub(super) struct RigChecks<'a> {
    pub rig: &'a Rig,
    pub loaded: Loaded,
    /// Scratch space for the pulls on one body.
    pub pulls: &'a mut Vec<Pull>,
}

impl Deref for RigChecks<'_> {
    type Target = Rig;

    fn deref(&self) -> &Rig {
        self.rig
    }
}

impl RigChecks<'_> {
    /// `out` is the root page.
    pub fn check(&mut self, scenario: &Scenario, out: &mut Page) -> Result<(), Impossible> {
        if !self.settled.hangs() {
            self.fail_to_hang(out);
            return Ok(());
        } else if self.loaded.case == Case::Peak {
            self.check_peak_tensions(scenario, out);
        } else {
            self.check_stability(scenario, self.settled, out);
            self.check_slings(scenario, out);
            // How the slings lie on a load that has rolled over says nothing more.
            if self.settled == Settled::Stable && self.search.roll.0 >= Rig::upright(scenario) {
                self.check_contacts(scenario, out);
            }
        }
        if self.graph.has_bare_points {
            out.not_considered("load.lugs", "The strength of the load where it is slung.");
        }
        if self.search.keeps_extremes { self.check_bodies(scenario, out) } else { Ok(()) }
    }

    /// A sling's greatest tension as it is, and within the tolerances, with this much of its own weight in each leg.
    fn tensions(&self, sling: usize, own: impl Fn(usize) -> f64) -> [f64; 2] {
        self.graph.slings[sling].legs.clone().fold([0.0; 2], |[tension, worst], leg| {
            [tension.max(self.lines[leg].tension + own(leg)), worst.max(self.search.worst[leg] + own(leg))]
        })
    }

    fn check_peak_tensions(&self, scenario: &Scenario, out: &mut Page) {
        let share = scenario.simulation.sling_peak();
        let has_tolerances = self.searched.tolerance.is_some() || self.searched.cg_box;
        for (index, sling) in scenario.slings.values().enumerate() {
            let [tension, worst] = self.tensions(index, |leg| self.network.legs[leg].weight / 2.0).map(Force);
            let out = &mut out.at(self.graph.sling_scopes[index]);
            sling.check_peak(&self.hitches[index], tension, has_tolerances.then_some(worst), share, out);
        }
    }

    fn fail_to_hang(&self, out: &mut Page) {
        let graph = &self.graph;
        let devices = graph.member_scopes.iter().enumerate().filter(|(member, _)| Some(*member) != graph.load);
        let parts = [("Sling working load", &graph.sling_scopes), ("Fitting working load", &graph.hardware_scopes)];
        let parts = parts.into_iter().flat_map(|(title, scopes)| scopes.iter().map(move |scope| (title, scope)));
        for (title, scope) in parts.chain(devices.map(|(_, scope)| ("Device working load", scope))) {
            out.at(*scope).unchecked("", "", |_| {
                Working::new(title, "Statics").note("Its load is unknown, as the rig does not hang.")
            });
        }
        if self.settled == Settled::RanOut {
            out.require("rigging.stability", false, |_| Working::new(STABILITY.0, STABILITY.1).note(RUNS_OUT));
        } else {
            out.require("rigging.equilibrium", false, |_| {
                Working::new("Rig hangs", "Statics")
                    .note("No equilibrium was found, so no tension is known. Check the slings' lengths and points.")
            });
        }
    }

    fn check_stability(&self, scenario: &Scenario, nominal: Settled, out: &mut Page) {
        let searched = self.searched;
        let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt);
        let limit = allowed.map_or(Rig::ROLLED, |allowed| allowed.max(Rig::ROLLED));
        let (settled, (cosine, body)) = (nominal.max(searched.stopped.unwrap_or(nominal)), self.search.roll);
        let upright = cosine >= Rig::upright(scenario);
        out.require("rigging.stability", settled == Settled::Stable && upright, |units| {
            let working = Working::new(STABILITY.0, STABILITY.1)
                .given("θ", "furthest that any body turns from how it is rigged", from_cosine(cosine))
                .given("θr", "turn that counts as rolling over (generic, or load.max_tilt)", limit);
            let member = body.checked_sub(self.graph.blocks).map(|member| self.graph.members[member]);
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
        let Some(member) = self.graph.load else { return };

        if (searched.cg_box || searched.tolerance.is_some()) && out.wants("load.worst_tilt") {
            out.track(Along::Greatest, "load.worst_tilt", from_cosine(self.search.tilt));
        }
        if let Some(allowed) = allowed {
            let is_uncertain = scenario.states_a_tolerance();
            let tilt = from_cosine(if is_uncertain {
                self.search.tilt
            } else {
                self.network.bodies[self.graph.blocks + member].up().z
            });
            out.check("load.tilt", tilt, allowed, |_| {
                Working::new("Load tilt", "The scenario's limit")
                    .given("θ", if is_uncertain { "greatest tilt within the tolerances" } else { "tilt" }, tilt)
                    .given("θa", "allowed", allowed)
            });
        } else if upright
            && self.graph.blocks < 2
            && self.network.bodies[self.graph.blocks + member].up().z < ASKEW_COSINE
        {
            out.find("load.tilt", |units| {
                let tilt = units.show(self.network.bodies[self.graph.blocks + member].frame.tilt());
                format!("The load hangs {tilt} from level. Give load.max_tilt to check that.")
            });
        }
    }

    fn check_slings(&self, scenario: &Scenario, out: &mut Page) {
        let (factor, searched) = (self.loaded.factor, self.searched);
        let (tolerance, cg_box) = (searched.tolerance, searched.cg_box);
        let from_level = |along: DVec3| Angle(along.z.abs().atan2(along.truncate().length()));
        // The sling with the least to spare over its least angle: what it has to spare, its place, and that angle.
        let mut flattest = (f64::INFINITY, 0, FLATTEST);
        for (index, (sling, route)) in scenario.slings.values().zip(&self.graph.slings).enumerate() {
            let (mut out, rigged) = (out.at(self.graph.sling_scopes[index]), &self.hitches[index]);
            let [tension, worst] = self.tensions(index, |leg| self.lines[leg].hanging_weight());
            let (mut steepness, mut taut) = (1.0_f64, false);
            for leg in route.legs.clone() {
                let line = &self.lines[leg];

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
