//! Hangs the rig of a scenario: its equilibrium, and its worst within the tolerances.

mod fill;
mod layout;

use super::network::Leg;
use crate::load::MassProperties;
use crate::model::{Graph, Member};
use crate::results::{Along, Impossible, Notebook};
use crate::rigging::Rigged;
use crate::solve::network;
use crate::solve::network::{Body, Bridle, HookPlace, Line, Network, Nominal, Rest, Search, Settled, Tolerances};
use crate::units::{Angle, Area, DQuat, DVec2, DVec3, Force, Length, Mass, Ratio};
use crate::{Frame, Scenario};
use std::sync::Arc;

/// Generic: how far a sling may be from its stated length.
const TOLERANCE: Ratio = Ratio(0.005);
/// The share of the rig's weight that the independent balance may leave over.
const IMBALANCE: f64 = 1e-5;

pub(crate) fn from_cosine(cosine: f64) -> Angle {
    // Within rounding of 1, a cosine says nothing of the angle.
    if cosine > 1.0 - 1e-14 { Angle::ZERO } else { Angle(cosine.max(-1.0).acos()) }
}

/// What the rig puts on one hook.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct HookLoad {
    /// The share of the load, slings and devices; with several hooks, its greatest within the tolerances.
    pub suspended: Mass,
    /// The part of that which is slings and devices.
    pub rigging: Mass,
    /// The horizontal pull on the boom's tip, N, in the site's axes.
    pub side_pull: DVec3,
    /// From the hook down to the lowest point of any body.
    pub headroom: Length,
}

/// The tolerances that the search took in.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Searched {
    pub tolerance: Option<Ratio>,
    pub cg_box: bool,
    /// How the trial that stopped the search ended, if one did.
    pub stopped: Option<Settled>,
}

/// A rig as it hangs. With one hook its frame has the hook at the origin and the load along x; with several it is the site's.
#[derive(Clone, Debug)]
pub(crate) struct Rig {
    pub graph: Arc<Graph>,
    /// Its bodies are the hook blocks where there are several hooks, then the graph's members.
    /// Its legs are the graph's, then those blocks' hoist lines.
    pub network: Network,
    pub settled: Settled,
    pub properties: Vec<MassProperties>,
    pub hitches: Vec<Rigged>,
    /// The direction of the sky in each body's axes before it was let hang.
    pub rigged: Vec<DVec3>,
    pub lines: Vec<Line>,
    pub search: Search,
    pub searched: Searched,
    /// The factor on the forces of the search's extremes: 1 at rest, and in motion what the whole rig pulls over that.
    pub surge: f64,
    /// What each hook carries.
    pub hook_loads: Vec<HookLoad>,
    /// From the highest hook down to the lowest point of any body.
    pub headroom: Length,
    /// The load's area times its drag coefficient as it hangs, where that is known and there is a wind or a limit to it.
    pub sail: Option<Area>,
    /// What events have done to it: the mass that the load has gained, and the places of the slings that have parted.
    pub added: Mass,
    pub parted: Vec<usize>,
    in_wind: bool,
    bridle: Option<(Bridle, Rest)>,
    solver: network::Solver,
    motion: Vec<f64>,
}

impl Rig {
    /// Generic: the tilt past which a body is taken to have rolled over, unless the scenario allows more.
    pub const ROLLED: Angle = Angle::degrees(30.0);

    pub fn new(scenario: &Scenario, graph: &Arc<Graph>) -> Self {
        let blows = scenario.wind.as_ref().is_some_and(|wind| wind.speed.is_some());
        let (network, hitches, rigged, lines, search, searched, headroom) = Default::default();
        let (sail, added, parted, bridle, solver, motion) = Default::default();
        Self {
            properties: vec![MassProperties::default(); graph.members.len()],
            hook_loads: vec![HookLoad::default(); scenario.crane_count().max(1)],
            in_wind: scenario.each_crane().any(|(_, crane)| blows || crane.setup().wind_limit.is_some()),
            graph: Arc::clone(graph),
            settled: Settled::Stable,
            surge: 1.0,
            network,
            hitches,
            rigged,
            lines,
            search,
            searched,
            headroom,
            sail,
            added,
            parted,
            bridle,
            solver,
            motion,
        }
    }

    /// The cosine of the furthest that a body may turn.
    pub fn upright(scenario: &Scenario) -> f64 {
        let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt).filter(|allowed| *allowed > Self::ROLLED);
        allowed.map_or(Self::ROLLED.cos(), |allowed| allowed.cos() - 1e-12)
    }

    /// Whether it hangs from several hooks, and so depends on where the cranes hold them.
    #[inline]
    pub fn is_shared(&self) -> bool {
        self.graph.blocks > 0
    }

    /// Hangs it, and searches its tolerances if they are `wanted`. `hooks` is read only if it [is shared](Self::is_shared).
    #[inline]
    pub fn solve(
        &mut self,
        scenario: &Scenario,
        hooks: &[HookPlace],
        wanted: bool,
        out: &mut Notebook,
    ) -> Result<(), Impossible> {
        if !self.graph.legs.is_empty() {
            self.solve_slung(scenario, hooks, wanted, out)?;
        } else if let Some(load) = &scenario.load {
            load.weigh_into(&mut self.properties[0], &mut out.at(self.graph.member_scopes[0]))?;
            let [least, most] = load.bounds();
            self.headroom = Length(most.z - least.z);
            (self.hook_loads[0].suspended, self.hook_loads[0].headroom) =
                (self.properties[0].mass + self.added, self.headroom);
            out.not_considered("slings", "Rigging: the load hangs straight from the hook.");
        }
        if let Some(load) = scenario.load.as_ref().filter(|_| self.in_wind) {
            let hung = self.graph.load.and_then(|member| self.network.bodies.get(self.graph.blocks + member));
            self.sail = load.drag_area(hung.map_or(Angle::ZERO, |body| from_cosine(body.up().z)), out);
        }
        Ok(())
    }

    #[inline(never)]
    fn solve_slung(
        &mut self,
        scenario: &Scenario,
        hooks: &[HookPlace],
        wanted: bool,
        out: &mut Notebook,
    ) -> Result<(), Impossible> {
        self.fill(scenario, hooks, out)?;
        self.settled = self.hang(hooks);
        self.face();
        self.draw_lines();
        let imbalance = self.network.imbalance(&self.lines);
        if self.settled.hangs() && (imbalance.is_nan() || imbalance > IMBALANCE) {
            self.settled = Settled::Unsolved;
        }
        self.refuse_short_slings(out)?;
        out.value("rigging.imbalance", imbalance);
        if self.settled.hangs() {
            self.measure(scenario, out);
            self.searched = self.search_tolerances(scenario, wanted, out);
        } else {
            self.search.worst.clear();
            self.headroom = Length(self.network.size());
        }
        self.share_out(hooks, out);
        Ok(())
    }

    fn draw_lines(&mut self) {
        self.lines.clear();
        self.lines.extend(self.network.legs.iter().map(|leg| self.network.line(leg)));
    }

    /// Takes the bodies and the slings' tensions from an instant of a run, in place of those at rest.
    ///
    /// `frames` are those of the network's bodies, from its one hook. A rig that `swings` is turned until it hangs plumb,
    /// since what accelerates with its load feels no pull aside.
    pub fn take_instant(&mut self, frames: impl Iterator<Item = Frame>, tensions: &[f64], swings: bool) {
        let legs = self.graph.legs.len();
        let at_rest: f64 = self.lines[..legs].iter().map(|line| line.tension).sum();
        self.surge = if self.settled.hangs() { tensions[..legs].iter().sum::<f64>() / at_rest } else { 0.0 };
        self.network.bodies.iter_mut().zip(frames).for_each(|(body, frame)| body.frame = frame);
        for (leg, tension) in tensions[..legs].iter().enumerate() {
            let Leg { stiffness, .. } = self.network.legs[leg];
            let stretch = if *tension > 0.0 && stiffness > 0.0 { tension / stiffness } else { -1.0 };
            self.network.legs[leg].length = self.network.span(&self.network.legs[leg]).length() - stretch;
        }
        let on_hook = self.network.legs.iter().flat_map(|leg| [0, 1].map(|end| (leg, end)));
        let on_hook = on_hook.filter(|(leg, end)| leg.ends[*end].body().is_none());
        let pull: DVec3 = on_hook.map(|(leg, end)| self.network.line(leg).pull(end)).sum();
        if let Some(down) = pull.try_normalize().filter(|_| swings && !self.is_shared()) {
            self.network.turn(DQuat::from_rotation_arc(down, DVec3::NEG_Z));
        }
        self.draw_lines();
        self.search.worst.resize(self.lines.len(), 0.0);
        let has_tolerances = self.searched.tolerance.is_some() || self.searched.cg_box;
        for (worst, line) in self.search.worst.iter_mut().zip(&self.lines) {
            *worst = line.tension.max(if has_tolerances { *worst * self.surge } else { 0.0 });
        }
        self.settled = Settled::Stable;
    }

    /// The rig as it is, then its extremes within the tolerances, each with the factor on its forces.
    pub fn states(&self) -> impl Iterator<Item = (&Network, f64)> + Clone {
        let extremes = self.search.extremes().iter().filter(|_| self.surge > 0.0);
        std::iter::once((&self.network, 1.0)).chain(extremes.map(|network| (network, self.surge)))
    }

    fn measure(&mut self, scenario: &Scenario, out: &mut Notebook) {
        let hooks = self.network.bodies[..self.graph.blocks].iter().map(|block| block.frame.origin.z);
        let top = hooks.reduce(f64::max).unwrap_or(0.0);
        let ends = self.lines[..self.graph.legs.len()].iter().flat_map(|line| line.points);
        let mut bottom = ends.map(|end| end.z).fold(top, f64::min);
        if let Some((load, member)) = scenario.load.as_ref().zip(self.graph.load) {
            let ([least, most], body) = (load.bounds(), &self.network.bodies[self.graph.blocks + member]);
            let (up, cg) = (body.up(), self.properties[member].cg);
            bottom = bottom.min(body.frame.origin.z + ((least - cg) * up).min((most - cg) * up).element_sum());
        }
        self.headroom = Length(top - bottom);
        out.value("rigging.headroom", self.headroom);
        for (body, scope) in self.network.bodies[self.graph.blocks..].iter().zip(&self.graph.member_scopes) {
            let mut out = out.at(*scope);
            if out.wants("tilt") {
                out.track(Along::FirstAndGreatest, "tilt", body.frame.tilt());
            }
        }
        if let Some(member) = self.graph.load.filter(|_| out.wants("rigging.stability_height")) {
            let height = self.stability_height(self.graph.blocks + member);
            // A load that has rolled over is very stable, in a way that nobody wants.
            let turn =
                self.network.bodies[self.graph.blocks + member].up().dot(self.rigged[self.graph.blocks + member]);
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

    fn hang(&mut self, hooks: &[HookPlace]) -> Settled {
        self.rigged.clear();
        self.bridle = Bridle::of(&self.network)
            .filter(|_| self.parted.is_empty())
            .and_then(|bridle| Some((bridle, bridle.hang()?)));
        if let Some((_, rest)) = &self.bridle {
            self.network.bodies[0].frame = rest.frame(DVec3::ZERO);
            self.rigged.push(DVec3::Z);
            return Settled::Stable;
        }
        network::place(&mut self.network, self.graph.blocks);
        self.rigged.extend(self.network.bodies.iter().map(Body::up));
        let settled = self.solver.hang(&mut self.network, self.graph.blocks);
        if self.graph.blocks > 0 && settled.hangs() {
            settled.max(self.solver.winch(&mut self.network, hooks))
        } else {
            settled
        }
    }

    /// One hook lets the rig spin freely; this turns it so that the load lies along x.
    fn face(&mut self) {
        if let Some(member) = self.graph.load.filter(|_| !self.is_shared()) {
            let ahead = (self.network.bodies[member].frame.rotation * DVec3::X).truncate();
            let ahead = if ahead.length_squared() > 1e-12 { ahead.normalize() } else { DVec2::X };
            self.network.turn(DQuat::from_rotation_arc_2d(ahead, DVec2::X));
        }
    }

    /// Searches the tolerances. The default one on length is left out where sharing hardly depends on it.
    fn search_tolerances(&mut self, scenario: &Scenario, wanted: bool, out: &mut Notebook) -> Searched {
        let stated = scenario.rules.sling_tolerance;
        let tolerances = Tolerances {
            legs: self.graph.legs.len(),
            length: stated.unwrap_or(TOLERANCE).0,
            load: self.graph.blocks + self.graph.load.unwrap_or(0),
            cg: scenario.load.as_ref().and_then(|load| load.cg_tolerance).unwrap_or_default(),
            upright: Self::upright(scenario),
        };
        let (network, bridle) = (&self.network, self.bridle.as_ref());
        let nominal = Nominal { network, bridle, rigged: &self.rigged, weight: network.weight() };
        self.search.keeps_angles = scenario.states_a_tolerance();
        self.search.begin(nominal, tolerances);
        if !wanted {
            return Searched::default();
        }
        let plainly = stated.is_some() || (bridle.is_some() && tolerances.legs > 3);
        let lengths = tolerances.length > 0.0 && (plainly || self.search.lengths_matter(nominal));
        if !lengths && stated.is_none() && tolerances.legs > 1 {
            out.assume(
                "rules.sling_tolerance",
                |_| "Slings are taken at their stated lengths, as sharing hardly depends on them.",
            );
        }
        let stopped = self.search.run(nominal, lengths).err();
        if self.search.cut_short {
            out.assume("rules.sling_tolerance", |_| {
                "The slings can share the load in too many ways to try them all; the worst that was found is taken as the worst."
            });
        }
        if self.search.sampled {
            out.assume("devices", |_| {
                "A device on three or more legs is checked at samples of the sling lengths. Others within their \
                tolerance may give it some 5 % more, so leave it a margin."
            });
        }
        Searched {
            tolerance: lengths
                .then(|| out.given_or(stated, "rules.sling_tolerance", "The tolerance on sling length", TOLERANCE)),
            cg_box: tolerances.cg != DVec3::ZERO,
            stopped,
        }
    }

    fn frame(&self, member: usize) -> Frame {
        let frame = self.network.bodies[self.graph.blocks + member].frame;
        Frame { origin: frame.place(-self.properties[member].cg), ..frame }
    }

    fn share_out(&mut self, hooks: &[HookPlace], out: &mut Notebook) {
        let devices = self.graph.members.iter().zip(&self.properties).filter(|(member, _)| **member != Member::Load);
        let slings = Force(self.network.legs.iter().map(|leg| leg.weight).sum()).mass();
        let rigging = devices.map(|(_, properties)| properties.mass).sum::<Mass>() + slings;
        let total = rigging + self.graph.load.map_or(Mass::ZERO, |load| self.properties[load].mass);
        out.value("rigging.mass", rigging);
        let whole = HookLoad { suspended: total, rigging, side_pull: DVec3::ZERO, headroom: self.headroom };
        // Where the rig did not hang, any hook may be left with all of it.
        self.hook_loads.fill(whole);
        let highest = hooks.iter().map(|hook| hook.height).fold(Length(f64::MIN), Length::max);
        for (index, (hook, own)) in hooks.iter().zip(&mut self.hook_loads).enumerate() {
            let leg = self.graph.legs.len() + index;
            own.headroom -= highest - hook.height;
            if let Some((worst, line)) = self.search.worst.get(leg).zip(self.lines.get(leg)) {
                own.suspended = Force(-line.along.z * worst - self.network.bodies[index].weight).mass().max(Mass::ZERO);
                (own.rigging, own.side_pull) = (rigging * (own.suspended / total), line.pull(0).with_z(0.0));
            }
        }
    }
}
