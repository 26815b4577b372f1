//! The least clearances along a path.
//!
//! Every moving part is held in a convex hull. Between two layouts the hull is swept, so that nothing between them is
//! missed, however thin.

mod body;
mod contact;
mod fixture;
mod ground;
mod hulls;

use crate::geometry::{Bounds, Corners, Hull, Nearest};
use crate::results::Refusal;
use crate::site::{Gap, Part, Site};
use crate::units::DVec3;
use crate::{Layout, Scenario};
pub(crate) use body::{hull_of, is_a_point};
pub(crate) use fixture::{Fixture, Kind};
pub(crate) use ground::{BEDDED, Depths};
use hulls::{Hulls, Shapes, Shell};
use parry3d_f64::partitioning::{Bvh, BvhBuildStrategy, TraversalAction};
use std::sync::Arc;

/// How many obstacles, decks and zones are reported beside those that are too near.
const LISTED: usize = 20;

/// The nearest that a part has come to something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approach {
    pub part: Part,
    pub nearest: Nearest,
    pub mark: f64,
}

/// Two moving things that must keep apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pair {
    /// What hangs, and the boom of the crane at this place.
    Boom(usize),
    /// What hangs, and the rest of that crane.
    Body(usize),
    Cranes(usize, usize),
}

/// A fixture that cannot be built: where it is, the key to change, and the reason.
type Flaw = (Kind, usize, &'static str, &'static str);

/// Measures a lift against its site and against itself, layout after layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    /// The power lines come last.
    pub fixtures: Arc<Vec<Fixture>>,
    pub flaws: Vec<Flaw>,
    /// All but the power lines, each grown by the clearance that it needs.
    tree: Arc<Bvh>,
    /// The places of the decks that reach below the ground.
    sunken: Vec<usize>,
    pub depths: Depths,
    pub shapes: Shapes,
    /// Whether the scenario gives each crane's slew. Along a path a crane has one, even if it is only a guess.
    pub slew_given: Vec<bool>,
    /// Whether there are clearances to measure, and not only depths.
    has_clearances: bool,
    /// Whether each crane has had a pose.
    pub posed: Vec<bool>,
    /// Whether a layout has held a position that is no number.
    pub lost: bool,
    /// Whether the last report showed that all that is read is whether the load touches the boom, as in most sweeps.
    pub verdict_only: bool,
    pub log: Log,
    pub pairs: Vec<(Pair, Approach)>,
    pub gaps: Vec<Gap>,
    hulls: [Hulls; 2],
    scratch: [Vec<DVec3>; 2],
}

/// The approaches to the fixtures.
#[derive(Clone, Debug, Default)]
pub(crate) struct Log {
    /// For each fixture, its place in `met`.
    places: Vec<Option<u32>>,
    /// For each fixture that has been measured, the approach of each of [`Part::ALL`].
    met: Vec<[Option<Approach>; 6]>,
    /// The fixtures with the least to spare, and how much that is, least first.
    tightest: Vec<(f64, usize)>,
}

impl Log {
    /// The place of each fixture that has been measured, with its approaches.
    pub fn measured(&self) -> impl Iterator<Item = (usize, &[Option<Approach>; 6])> {
        self.places.iter().enumerate().filter_map(|(index, place)| Some((index, &self.met[(*place)? as usize])))
    }

    /// Whatever has more than this to spare will not be reported, and so need not be measured.
    pub fn horizon(&self) -> f64 {
        self.tightest
            .get(LISTED - 1)
            .filter(|_| self.places.len() > LISTED)
            .map_or(f64::INFINITY, |(spare, _)| spare.max(0.0))
    }

    fn measure(
        &mut self,
        index: usize,
        fixture: &Fixture,
        (part, hull, mark): (Part, &Hull, f64),
        scratch: &mut Vec<DVec3>,
    ) {
        let before = self.places[index].and_then(|place| self.met[place as usize][part as usize]);
        let before = before.map_or(f64::INFINITY, |approach| approach.nearest.distance);
        let is_line = fixture.kind == Kind::PowerLine;
        let within = if is_line { before } else { before.min(self.horizon() + fixture.required) };
        if !fixture.applies[part as usize] || before == 0.0 || hull.at_least(&fixture.bounds, within) > within {
            return;
        }
        let Some(nearest) = fixture.nearest(part, hull, within, scratch).filter(|found| found.distance < before) else {
            return;
        };
        let place = *self.places[index].get_or_insert_with(|| {
            self.met.push([None; 6]);
            self.met.len() as u32 - 1
        });
        self.met[place as usize][part as usize] = Some(Approach { part, nearest, mark });
        let spare = nearest.distance - fixture.required;
        if !is_line && !self.tightest.iter().any(|&(least, own)| own == index && least <= spare) {
            self.tightest.retain(|(_, own)| *own != index);
            self.tightest.insert(self.tightest.partition_point(|(least, _)| *least <= spare), (spare, index));
            self.tightest.truncate(LISTED);
        }
    }
}

impl Survey {
    pub fn new(scenario: &Scenario) -> Result<Self, Vec<Refusal>> {
        let mut survey = Self::default();
        let Some(site) = &scenario.site else { return Ok(survey) };
        survey.build(site);
        let refusal = |&(kind, index, key, reason): &Flaw| {
            let key = format!("{}.{}.{key}", kind.table(), kind.name(site, index));
            Refusal::new(key.trim_end_matches('.'), reason)
        };
        if survey.flaws.is_empty() { Ok(survey) } else { Err(survey.flaws.iter().map(refusal).collect()) }
    }

    /// Whether there is anything to measure.
    pub fn is_needed(scenario: &Scenario) -> bool {
        Self::has_clearances(scenario) || Depths::new(scenario).watched
    }

    fn has_clearances(scenario: &Scenario) -> bool {
        let has_size = scenario.load.as_ref().is_some_and(|load| !body::is_a_point(load));
        let cranes = scenario.crane_count();
        scenario.site.is_some() || cranes > 1 || (cranes == 1 && (has_size || !scenario.devices.is_empty()))
    }

    fn build(&mut self, site: &Site) {
        let usual = site.min_clearance.unwrap_or(Site::CLEARANCE);
        let tables = [(Kind::Obstacle, &site.obstacles), (Kind::Deck, &site.decks), (Kind::Zone, &site.zones)];
        let solids = tables.into_iter().flat_map(|(kind, all)| {
            all.values().enumerate().map(move |(index, one)| (kind, index, Fixture::solid(kind, index, one, usual)))
        });
        let lines = site.power_lines.values().enumerate();
        let lines = lines.map(|(index, line)| (Kind::PowerLine, index, Fixture::line(index, line, usual)));
        let fixtures = Arc::make_mut(&mut self.fixtures);
        fixtures.clear();
        self.flaws.clear();
        for (kind, index, built) in solids.chain(lines) {
            match built {
                Ok(fixture) => fixtures.push(fixture),
                Err((key, reason)) => self.flaws.push((kind, index, key, reason)),
            }
        }
        self.sunken.clear();
        self.sunken.extend((0..self.fixtures.len()).filter(|index| self.fixtures[*index].is_sunken()));
        let solids = self.fixtures.iter().take_while(|fixture| fixture.kind != Kind::PowerLine);
        let leaves = solids.map(|fixture| fixture.bounds.grown(fixture.required).aabb());
        self.tree = Arc::new(Bvh::from_iter(BvhBuildStrategy::Binned, leaves.enumerate()));
    }

    /// Forgets the last path. `site_changed` says that a number under `site` has changed since.
    pub fn begin(&mut self, scenario: &Scenario, site_changed: bool) {
        if let Some(site) = scenario.site.as_ref().filter(|_| site_changed) {
            self.build(site);
        }
        self.shapes.fill(scenario);
        (self.depths, self.has_clearances) = (Depths::new(scenario), Self::has_clearances(scenario));
        self.slew_given.clear();
        self.slew_given.extend(scenario.each_crane().map(|(_, crane)| crane.setup().pose.slew.is_some()));
        self.posed.clear();
        self.posed.resize(scenario.crane_count(), false);
        self.log.places.clear();
        self.log.places.resize(self.fixtures.len(), None);
        self.log.met.clear();
        self.log.tightest.clear();
        self.pairs.clear();
        self.lost = false;
    }

    /// Measures all that the lift passes through between two layouts, which should be a few degrees apart at most.
    ///
    /// `mark` is kept with each clearance that is the least so far.
    pub fn pass(&mut self, scenario: &Scenario, from: &Layout, to: &Layout, mark: f64) {
        if self.depths.watched {
            self.plumb_depths(scenario, to);
            if !self.has_clearances {
                return;
            }
        }
        let still = std::ptr::eq(from, to);
        if still && self.verdict_only && self.shapes.plainly_clear_boom(scenario, to) {
            let nearest = Nearest { distance: f64::MAX, points: [DVec3::ZERO; 2] };
            self.pairs
                .extend(self.pairs.is_empty().then_some((Pair::Boom(0), Approach { part: Part::Load, nearest, mark })));
            return;
        }
        let [before, now] = &mut self.hulls;
        now.fill(scenario, &self.shapes, to);
        if still {
            before.copy(now)
        } else {
            before.fill(scenario, &self.shapes, from)
        }
        if self.hulls[0].shells.len() != self.hulls[1].shells.len() {
            self.pass(scenario, from, from, mark);
            return self.pass(scenario, to, to, mark);
        } else if !self.hulls.iter().all(Hulls::is_sound) {
            self.lost = true;
            return;
        }
        to.cranes.iter().for_each(|crane| self.posed[crane.index] = true);
        let turns = from.cranes.iter().zip(&to.cranes).map(|(from, to)| {
            let luff = from.boom.zip(to.boom).map_or(0.0, |(from, to)| (to.angle - from.angle).0.abs());
            angle_between(&from.upper, &to.upper) + luff
        });
        let turn = turns.fold(0.0, f64::max);
        if !self.fixtures.is_empty() {
            self.pass_fixtures(still, turn, mark);
        }
        self.pass_pairs(scenario.site.is_some(), still, turn, mark);
    }

    fn pass_fixtures(&mut self, still: bool, turn: f64, mark: f64) {
        let Self { fixtures, tree, log, hulls: [from, to], scratch: [swept, scratch], .. } = self;
        for (before, shell) in from.shells.iter().zip(&to.shells) {
            swept.clear();
            swept.extend(to.points(shell));
            if !still && from.points(before) != to.points(shell) {
                swept.extend(from.points(before));
            }
            let bow = bow(from.points(before), to.points(shell), turn.max(angle_between(&before.frame, &shell.frame)));
            let hull = Hull::new(swept, shell.radius + bow);
            tree.traverse(|node| {
                let horizon = log.horizon();
                if horizon.is_finite() && hull.at_least(&Bounds::of_node(node), horizon) > horizon {
                    return TraversalAction::Prune;
                } else if let Some(index) = node.leaf_data() {
                    log.measure(index as usize, &fixtures[index as usize], (shell.part, &hull, mark), scratch);
                }
                TraversalAction::Continue
            });
            for (index, line) in fixtures.iter().enumerate().skip(tree.leaf_count() as usize) {
                log.measure(index, line, (shell.part, &hull, mark), scratch);
            }
        }
    }

    fn pass_pairs(&mut self, with_bodies: bool, still: bool, turn: f64, mark: f64) {
        let Self { pairs, hulls: [from, to], scratch: [one, other], .. } = self;
        let pair_of = |a: &Shell, b: &Shell| match (a.crane, b.crane?) {
            (None, _) if a.is_line || b.is_line => None,
            (None, crane) if b.part == Part::Boom => Some(Pair::Boom(crane)),
            (None, crane) => (with_bodies && b.part != Part::Rope).then_some(Pair::Body(crane)),
            (Some(first), second) => (first < second).then_some(Pair::Cranes(first, second)),
        };
        for (b_before, b) in from.shells.iter().zip(&to.shells) {
            for (a_before, a) in from.shells.iter().zip(&to.shells) {
                let Some(pair) = pair_of(a, b) else { continue };
                // Seen from the second, two that move together sweep nothing.
                let carried = |point: &DVec3| b.frame.place(b_before.frame.locate(*point));
                let turn = turn.max(angle_between(&a_before.frame, &a.frame));
                let sweep = |points: &mut Vec<DVec3>, before: &Shell, shell: &Shell| {
                    points.clear();
                    if !still {
                        points.extend(from.points(before).iter().map(carried));
                    }
                    let bow = bow(points, to.points(shell), turn);
                    points.extend(to.points(shell));
                    shell.radius + bow
                };
                let (radius, grown) = (sweep(one, a_before, a), sweep(other, b_before, b));
                let place = pairs.iter().position(|(own, _)| *own == pair);
                let before = place.map_or(f64::INFINITY, |place| pairs[place].1.nearest.distance);
                let found = Hull::new(one, radius).nearest(&Corners(other), grown, before);
                match (found.filter(|found| found.distance < before), place) {
                    (Some(nearest), Some(place)) => pairs[place].1 = Approach { part: a.part, nearest, mark },
                    (Some(nearest), None) => pairs.push((pair, Approach { part: a.part, nearest, mark })),
                    (None, _) => {}
                }
            }
        }
    }

    /// The nearest points behind each check of the last report that kept its words, worst first.
    pub fn gaps(&self) -> Vec<Gap> {
        let mut gaps = self.gaps.clone();
        let spare = |gap: &Gap| if gap.clearance.0 > 0.0 { (gap.clearance - gap.required).0 } else { f64::MIN };
        gaps.sort_by(|a, b| spare(a).total_cmp(&spare(b)));
        gaps
    }
}

fn angle_between(from: &crate::Frame, to: &crate::Frame) -> f64 {
    let turn = from.rotation.inverse() * to.rotation;
    2.0 * turn.xyz().length().atan2(turn.w.abs())
}

/// How far points may stray from the straight line between their two places while something turns by `turn`.
///
/// It is twice the rise of a circular arc, which covers a radius that changes during the turn.
fn bow(from: &[DVec3], to: &[DVec3], turn: f64) -> f64 {
    let longest = from.iter().zip(to).map(|(from, to)| from.distance_squared(*to)).fold(0.0, f64::max);
    longest.sqrt() * (turn.min(std::f64::consts::PI) / 4.0).tan()
}
