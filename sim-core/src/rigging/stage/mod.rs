//! The rigging stage: from the scenario to a hung network, and from that to values and checks.

mod bodies;
mod checks;
mod fill;
mod layout;

use super::Pull;
use super::graph::{Graph, Member};
use super::hitch::Rigged;
use crate::load::MassProperties;
use crate::results::{Impossible, Page, Refusal, Scope, Sheet};
use crate::solve::network;
use crate::solve::network::{
    Body, Bridle, HookPlace, Line, Network, Nominal, Rest, Search, Settled, Solver, Tolerances,
};
use crate::units::{DQuat, DVec2, DVec3, Force, Length, Mass, Ratio};
use crate::{Frame, Scenario};
pub use layout::{HungBody, HungFitting, HungSling};

/// Generic: how far a sling may be from its stated length.
const TOLERANCE: Ratio = Ratio(0.005);
/// The share of the rig's weight that the independent balance may leave over.
const IMBALANCE: f64 = 1e-5;

/// What the rig puts on one hook.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct HookLoad {
    /// The share of the load, slings and devices; with several hooks, its greatest within the tolerances.
    pub suspended: Mass,
    /// The part of that which is slings and devices.
    pub rigging: Mass,
    /// The horizontal pull on the boom's tip, N, in the site's axes.
    pub side_pull: DVec3,
}

/// The doubts that the search took in.
#[derive(Clone, Copy)]
struct Searched {
    tolerance: Option<Ratio>,
    cg_box: bool,
    /// How the trial that stopped the search ended, if one did.
    stopped: Option<Settled>,
}

/// The rig of one scenario. With one hook its frame has the hook at the origin; with several it is the site's.
#[derive(Clone, Debug)]
pub(crate) struct Rig {
    graph: Graph,
    /// Its bodies are the hook blocks where there are several hooks, then the graph's members.
    /// Its legs are the graph's, then those blocks' hoist lines.
    network: Network,
    blocks: usize,
    properties: Vec<MassProperties>,
    hitches: Vec<Rigged>,
    /// The direction of the sky in each body's axes before it was let hang.
    rigged: Vec<DVec3>,
    bridle: Option<(Bridle, Rest)>,
    lines: Vec<Line>,
    solver: Solver,
    search: Search,
    pulls: Vec<Pull>,
    motion: Vec<f64>,
    member_scopes: Vec<Scope>,
    sling_scopes: Vec<Scope>,
    hardware_scopes: Vec<Scope>,
    /// What each hook carries.
    pub hook_loads: Vec<HookLoad>,
    /// From the highest hook down to the lowest point of any body.
    pub headroom: Length,
}

impl Scenario {
    /// Whether it gives a tolerance of its own. Only then are angles checked at their worst, as forces always are.
    pub(crate) fn states_a_tolerance(&self) -> bool {
        let cg = self.load.as_ref().and_then(|load| load.cg_tolerance).unwrap_or_default();
        cg != DVec3::ZERO || self.rules.sling_tolerance.is_some()
    }
}

impl Rig {
    pub fn new(scenario: &Scenario, sheet: &mut Sheet) -> Result<Self, Vec<Refusal>> {
        let graph = Graph::resolve(scenario)?;
        let mut scope = |key: String| sheet.scope(Scope::ROOT, &key);
        let hooks = scenario.crane_count().max(1);
        let mut search = Search::default();
        let lugs = scenario.load.as_ref().is_some_and(|load| !load.lugs.is_empty());
        search.keeps_extremes = lugs || !scenario.devices.is_empty() || !scenario.hardware.is_empty();
        Ok(Self {
            member_scopes: graph.members.iter().map(|member| scope(member.key(scenario))).collect(),
            sling_scopes: scenario.slings.names().map(|name| scope(format!("slings.{name}"))).collect(),
            hardware_scopes: scenario.hardware.names().map(|name| scope(format!("hardware.{name}"))).collect(),
            properties: vec![MassProperties::default(); graph.members.len()],
            blocks: if hooks > 1 && !graph.legs.is_empty() { hooks } else { 0 },
            graph,
            network: Network::default(),
            hitches: Vec::new(),
            rigged: Vec::new(),
            bridle: None,
            lines: Vec::new(),
            solver: Solver::default(),
            search,
            pulls: Vec::new(),
            motion: Vec::new(),
            hook_loads: vec![HookLoad::default(); hooks],
            headroom: Length::ZERO,
        })
    }

    /// Whether it hangs from several hooks, and so depends on where the cranes hold them.
    #[inline]
    pub fn is_shared(&self) -> bool {
        self.blocks > 0
    }

    /// Hangs and checks the rig. `hooks` is read only if it [is shared](Self::is_shared).
    #[inline]
    pub fn run(&mut self, scenario: &Scenario, hooks: &[HookPlace], out: &mut Page) -> Result<(), Impossible> {
        if !self.graph.legs.is_empty() {
            return self.run_slung(scenario, hooks, out);
        }
        if let Some(load) = &scenario.load {
            load.weigh_into(&mut self.properties[0], &mut out.at(self.member_scopes[0]))?;
            self.hook_loads[0].suspended = self.properties[0].mass;
            let [least, most] = load.bounds();
            self.headroom = Length(most.z - least.z);
            out.not_considered("slings", "Rigging: the load hangs straight from the hook.");
        }
        Ok(())
    }

    #[inline(never)]
    fn run_slung(&mut self, scenario: &Scenario, hooks: &[HookPlace], out: &mut Page) -> Result<(), Impossible> {
        self.fill(scenario, hooks, out)?;
        let mut settled = self.hang(hooks);
        self.face(scenario);
        self.lines.clear();
        self.lines.extend(self.network.legs.iter().map(|leg| self.network.line(leg)));
        let imbalance = self.network.imbalance(&self.lines);
        if settled.hangs() && (imbalance.is_nan() || imbalance > IMBALANCE) {
            settled = Settled::Unsolved;
        }
        self.refuse_short_slings(out)?;
        out.value("rigging.imbalance", imbalance);
        if !settled.hangs() {
            self.search.worst.clear();
            self.share_out(out);
            self.headroom = Length(self.network.size());
            Self::fail_to_hang(settled, out);
            return Ok(());
        }
        self.measure(scenario, out);
        let searched = self.doubt(scenario, out);
        self.share_out(out);
        self.check_stability(scenario, settled, searched, out);
        self.check_slings(scenario, searched, out);
        if self.graph.has_bare_points {
            out.not_considered("load.lugs", "The strength of the load where it is slung.");
        }
        if self.search.keeps_extremes { self.check_bodies(scenario, out) } else { Ok(()) }
    }

    fn hang(&mut self, hooks: &[HookPlace]) -> Settled {
        self.rigged.clear();
        self.bridle = Bridle::of(&self.network).and_then(|bridle| Some((bridle, bridle.hang()?)));
        if let Some((_, rest)) = &self.bridle {
            self.network.bodies[0].frame = rest.frame(DVec3::ZERO);
            self.rigged.push(DVec3::Z);
            return Settled::Stable;
        }
        network::place(&mut self.network, self.blocks);
        self.rigged.extend(self.network.bodies.iter().map(Body::up));
        let settled = self.solver.hang(&mut self.network, self.blocks);
        if self.blocks > 0 && settled.hangs() {
            settled.max(self.solver.winch(&mut self.network, hooks))
        } else {
            settled
        }
    }

    /// One hook lets the rig spin freely; this turns it so that the load has its heading.
    fn face(&mut self, scenario: &Scenario) {
        let Some((load, member)) = scenario.load.as_ref().zip(self.graph.load).filter(|_| self.blocks == 0) else {
            return;
        };
        let ahead = (self.network.bodies[member].frame.rotation * DVec3::X).truncate();
        let ahead = if ahead.length_squared() > 1e-12 { ahead.normalize() } else { DVec2::X };
        let heading = if load.heading.0 == 0.0 { DVec2::X } else { DVec2::from_angle(load.heading.0) };
        self.network.turn(DQuat::from_rotation_arc_2d(ahead, heading));
    }

    /// Searches the tolerances. The default one on length is left out where sharing hardly depends on it.
    fn doubt(&mut self, scenario: &Scenario, out: &mut Page) -> Searched {
        let stated = scenario.rules.sling_tolerance;
        let doubt = Tolerances {
            legs: self.graph.legs.len(),
            length: stated.unwrap_or(TOLERANCE).0,
            load: self.blocks + self.graph.load.unwrap_or(0),
            cg: scenario.load.as_ref().and_then(|load| load.cg_tolerance).unwrap_or_default(),
            upright: Self::upright(scenario),
        };
        let (network, bridle) = (&self.network, self.bridle.as_ref());
        let nominal = Nominal { network, bridle, rigged: &self.rigged, weight: network.weight() };
        self.search.keeps_angles = scenario.states_a_tolerance();
        self.search.begin(nominal, doubt);
        let plainly = stated.is_some() || (bridle.is_some() && doubt.legs > 3);
        let lengths = doubt.length > 0.0 && (plainly || self.search.lengths_matter(nominal));
        if !lengths && stated.is_none() && doubt.legs > 1 {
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
            cg_box: doubt.cg != DVec3::ZERO,
            stopped,
        }
    }

    fn frame(&self, member: usize) -> Frame {
        let frame = self.network.bodies[self.blocks + member].frame;
        Frame { origin: frame.place(-self.properties[member].cg), ..frame }
    }

    fn share_out(&mut self, out: &mut Page) {
        let devices = self.graph.members.iter().zip(&self.properties).filter(|(member, _)| **member != Member::Load);
        let slings = Force(self.network.legs.iter().map(|leg| leg.weight).sum()).mass();
        let rigging = devices.map(|(_, properties)| properties.mass).sum::<Mass>() + slings;
        let total = rigging + self.graph.load.map_or(Mass::ZERO, |load| self.properties[load].mass);
        out.value("rigging.mass", rigging);
        if self.blocks == 0 {
            self.hook_loads[0] = HookLoad { suspended: total, rigging, side_pull: DVec3::ZERO };
        }
        for (index, (leg, line)) in self.lines.iter().enumerate().skip(self.graph.legs.len()).enumerate() {
            // Where the rig did not hang, any hook may be left with all of it.
            let Some(worst) = self.search.worst.get(leg) else {
                self.hook_loads[index] = HookLoad { suspended: total, rigging, side_pull: DVec3::ZERO };
                continue;
            };
            let suspended = Force(-line.along.z * worst - self.network.bodies[index].weight).mass().max(Mass::ZERO);
            let rigging = rigging * (suspended / total);
            self.hook_loads[index] = HookLoad { suspended, rigging, side_pull: line.pull(0).with_z(0.0) };
        }
    }
}
