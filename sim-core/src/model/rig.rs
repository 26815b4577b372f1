//! Turns the names at the ends of slings into handles, and refuses a rig that cannot hang.

use crate::Scenario;
use crate::results::{Refusal, Scope, Sheet};
use crate::rigging::Sling;
use std::ops::Range;

/// A body of the rig.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Member {
    Load,
    /// The device at this place in the scenario.
    Device(usize),
}

/// Where a sling ends or turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// The hook of the crane at this place; with no crane, the fixed hook is 0.
    Hook(usize),
    /// A point of the body at this place in [`Graph::members`].
    Point { body: usize, point: usize },
}

/// The way that one sling takes.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    /// Its straight runs from one thing to another, among [`Graph::legs`].
    pub legs: Range<usize>,
    /// Its runs between two points of one body, as under a load in a basket.
    pub wraps: Vec<[End; 2]>,
}

/// Where a piece of hardware is.
#[derive(Clone, Debug)]
pub(crate) struct Fitting {
    pub at: End,
    /// The legs that pull on it, each with the end that does.
    pub legs: Vec<(usize, usize)>,
}

/// What is joined to what.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    /// The bodies, each after one that holds it up.
    pub members: Vec<Member>,
    /// The load's place among them.
    pub load: Option<usize>,
    pub legs: Vec<[End; 2]>,
    pub slings: Vec<Route>,
    pub fittings: Vec<Fitting>,
    /// The load's points that have each of its lugs.
    pub lugs: Vec<Vec<usize>>,
    /// Whether a sling comes to a point of the load that has no lug.
    pub has_bare_points: bool,
    /// How many hook blocks are bodies of the rig: each, where several cranes share it, and otherwise none.
    pub blocks: usize,
    /// The pages of the members, the slings and the hardware.
    pub member_scopes: Vec<Scope>,
    pub sling_scopes: Vec<Scope>,
    pub hardware_scopes: Vec<Scope>,
}

/// The names that a sling may go to.
struct Points(Vec<(String, End)>);

impl Graph {
    pub fn resolve(scenario: &Scenario, sheet: &mut Sheet) -> Result<Self, Vec<Refusal>> {
        let load = scenario.load.iter().map(|_| Member::Load);
        let members = (0..scenario.devices.len()).map(Member::Device).chain(load).collect();
        let mut graph = Self { members, ..Self::default() };
        let taken =
            scenario.devices.names().filter(|n| ["load", "hook"].contains(n) || scenario.cranes.named(n).is_some());
        let mut refusals: Vec<_> = taken
            .map(|name| Refusal::new(format!("devices.{name}"), "this name is taken; give the device another"))
            .collect();
        let points = Points::of(scenario, &graph.members);
        for (name, sling) in scenario.slings.iter() {
            graph.route(name, sling, &points, &mut refusals);
        }
        if refusals.is_empty() {
            for index in 0..scenario.hardware.len() {
                match graph.fit(scenario, index, &points) {
                    Ok(fitting) => graph.fittings.push(fitting),
                    Err(refusal) => refusals.push(refusal),
                }
            }
            graph.stand_lugs(scenario, &points, &mut refusals);
            refusals.extend(graph.sort_from_the_top(scenario));
        }
        graph.load = graph.members.iter().position(|member| *member == Member::Load);
        graph.has_bare_points = graph.legs.as_flattened().iter().any(|end| match *end {
            End::Point { body, point } => {
                Some(body) == graph.load && !graph.lugs.iter().flatten().any(|at| *at == point)
            }
            End::Hook(_) => false,
        });
        let mut scope = |key: String| sheet.scope(Scope::ROOT, &key);
        graph.member_scopes = graph.members.iter().map(|member| scope(member.key(scenario))).collect();
        graph.sling_scopes = scenario.slings.names().map(|name| scope(format!("slings.{name}"))).collect();
        graph.hardware_scopes = scenario.hardware.names().map(|name| scope(format!("hardware.{name}"))).collect();
        graph.blocks = if scenario.crane_count() > 1 && !graph.legs.is_empty() { scenario.crane_count() } else { 0 };
        if refusals.is_empty() { Ok(graph) } else { Err(refusals) }
    }

    fn route(&mut self, name: &str, sling: &Sling, points: &Points, refusals: &mut Vec<Refusal>) {
        let over = sling.over.iter().map(|point| ("over", point));
        let named = [("from", &sling.from)].into_iter().chain(over).chain([("to", &sling.to)]);
        let found = named.map(|(key, point)| points.find(format!("slings.{name}.{key}"), point));
        let ends: Vec<_> = found.filter_map(|end| end.map_err(|refusal| refusals.push(refusal)).ok()).collect();
        if ends.len() < sling.over.len() + 2 {
            return;
        }
        let on_one_thing = |[a, b]: &[End; 2]| a == b || (a.body().is_some() && a.body() == b.body());
        let (wraps, legs): (Vec<_>, Vec<_>) = ends.windows(2).map(|pair| [pair[0], pair[1]]).partition(on_one_thing);
        let mut refuse = |key, reason| refusals.push(Refusal::new(format!("slings.{name}.{key}"), reason));
        if legs.is_empty() {
            refuse("to", "both ends are on the same thing, so the sling carries nothing");
        } else if sling.friction.is_some() && sling.sheave_loss.is_some() {
            refuse("sheave_loss", "give this or `friction`, not both");
        } else if sling.over.is_empty()
            && (sling.sheave_loss.is_some() || (sling.friction.is_some() && !sling.is_hitched()))
        {
            refuse("over", "friction acts only in a hitch, or where a sling runs over a point; name that point here");
        }
        self.slings.push(Route { legs: self.legs.len()..self.legs.len() + legs.len(), wraps });
        self.legs.extend(legs);
    }

    fn fit(&self, scenario: &Scenario, index: usize, points: &Points) -> Result<Fitting, Refusal> {
        let (name, hardware) = &scenario.hardware[index];
        let key = |key: &str| format!("hardware.{name}.{key}");
        let place = |sling: &String| {
            scenario.slings.position(sling).ok_or_else(|| {
                let names: Vec<_> = scenario.slings.names().take(40).collect();
                Refusal::new(key("slings"), format!("there is no sling `{sling}`; the slings are {}", names.join(", ")))
            })
        };
        let slings = hardware.slings.iter().map(place).collect::<Result<Vec<_>, _>>()?;
        let at = match (&hardware.at, &slings[..]) {
            (Some(point), _) => points.find(key("at"), point)?,
            (None, &[sling]) => self.legs[self.slings[sling].legs.end - 1][1],
            (None, _) => {
                return Err(Refusal::new(key("at"), "say at which point it is, or name its one sling in `slings`"));
            }
        };
        let mut legs = Vec::new();
        for (sling, route) in
            self.slings.iter().enumerate().filter(|(sling, _)| slings.is_empty() || slings.contains(sling))
        {
            let before = legs.len();
            legs.extend(
                route.legs.clone().flat_map(|leg| [(leg, 0), (leg, 1)]).filter(|&(leg, end)| self.legs[leg][end] == at),
            );
            if legs.len() == before && !slings.is_empty() {
                return Err(Refusal::new(
                    key("slings"),
                    format!("sling `{}` does not come to its point", scenario.slings[sling].0),
                ));
            }
        }
        match legs.len() {
            0 => Err(Refusal::new(key("at"), "no sling comes to this point")),
            2.. if hardware.kind.adjusts() => {
                Err(Refusal::new(key("slings"), "it is in line with one sling; name that one"))
            }
            _ => Ok(Fitting { at, legs }),
        }
    }

    fn stand_lugs(&mut self, scenario: &Scenario, points: &Points, refusals: &mut Vec<Refusal>) {
        for (name, lug) in scenario.load.iter().flat_map(|load| load.lugs.iter()) {
            let key = || format!("load.lugs.{name}{}", if lug.at.is_empty() { "" } else { ".at" });
            let mut places = Vec::new();
            for at in if lug.at.is_empty() { std::slice::from_ref(name) } else { &lug.at } {
                match points.find(key(), &format!("load.{}", at.trim_start_matches("load."))) {
                    Ok(end @ End::Point { point, .. }) if self.legs.as_flattened().contains(&end) => places.push(point),
                    Ok(_) => refusals.push(Refusal::new(key(), format!("no sling comes to the point `{at}`"))),
                    Err(refusal) => refusals.push(refusal),
                }
            }
            self.lugs.push(places);
        }
    }

    /// Orders the members, or refuses those that hang from nothing.
    fn sort_from_the_top(&mut self, scenario: &Scenario) -> Vec<Refusal> {
        if self.legs.is_empty() && scenario.devices.is_empty() && scenario.crane_count() <= 1 {
            return Vec::new();
        } else if self.members.is_empty() && !self.legs.is_empty() {
            return vec![Refusal::new("slings", "nothing hangs on the slings; give a [load] and sling it")];
        }
        let mut order: Vec<usize> = Vec::new();
        let pairs = || self.legs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
        loop {
            let held = |end: End| end.body().is_none_or(|body| order.contains(&body));
            // Devices come before the load, so that the load is placed when all that holds it has been.
            let next =
                pairs().filter(|&[upper, lower]| held(upper) && !held(lower)).filter_map(|[_, e]| e.body()).min();
            let Some(next) = next else { break };
            order.push(next);
        }
        let loose = (0..self.members.len()).filter(|body| !order.contains(body));
        let refusals: Vec<_> = loose
            .map(|body| Refusal::new(self.members[body].key(scenario), "it hangs from nothing; sling it to a hook"))
            .collect();
        let wraps = self.slings.iter_mut().flat_map(|route| &mut route.wraps);
        let fittings = self.fittings.iter_mut().map(|fitting| &mut fitting.at);
        for end in self.legs.iter_mut().chain(wraps).flatten().chain(fittings) {
            if let End::Point { body, .. } = end {
                *body = order.iter().take_while(|placed| *placed != body).count();
            }
        }
        self.members = order.iter().map(|&body| self.members[body]).collect();
        refusals
    }
}

impl Points {
    fn of(scenario: &Scenario, members: &[Member]) -> Self {
        let hooks = scenario.cranes.names().enumerate().map(|(index, name)| (format!("{name}.hook"), End::Hook(index)));
        let mut known: Vec<_> = hooks.collect();
        if known.len() <= 1 {
            known.push(("hook".into(), End::Hook(0)));
        }
        for (body, member) in members.iter().enumerate() {
            let (owner, points) = match *member {
                Member::Load => ("load", scenario.load.iter().flat_map(|load| load.points.names()).collect()),
                Member::Device(index) => {
                    (scenario.devices[index].0.as_str(), scenario.devices[index].1.kind().point_names())
                }
            };
            known.extend(
                points.iter().enumerate().map(|(point, name)| (format!("{owner}.{name}"), End::Point { body, point })),
            );
        }
        Self(known)
    }

    fn find(&self, key: String, point: &str) -> Result<End, Refusal> {
        self.0.iter().find(|(known, _)| known == point).map(|(_, end)| *end).ok_or_else(|| {
            let names: Vec<_> = self.0.iter().map(|(name, _)| name.as_str()).take(40).collect();
            Refusal::new(key, format!("there is no point `{point}`; the points are {}", names.join(", ")))
        })
    }
}

impl Member {
    /// Its dotted key.
    pub fn key(self, scenario: &Scenario) -> String {
        match self {
            Self::Load => "load".into(),
            Self::Device(index) => format!("devices.{}", scenario.devices[index].0),
        }
    }
}

impl End {
    pub fn body(self) -> Option<usize> {
        if let Self::Point { body, .. } = self { Some(body) } else { None }
    }
}
