//! The least clearances along a path.
//!
//! Every moving part is held in a convex hull. Between two layouts the hull is swept, so that nothing between them is
//! missed, however thin.

mod body;
mod clear;
mod contact;
mod fixture;
mod ground;
mod hulls;
mod log;
mod lookup;
mod pairs;
mod turns;

use crate::crane::bulk::Build;
use crate::geometry::{Hull, Nearest};
use crate::results::Refusal;
use crate::rules::Rules;
use crate::site::{Gap, Part, Site};
use crate::{Layout, Scenario};
pub(crate) use body::{hull_of, is_a_point};
pub(crate) use fixture::{Fixture, Kind};
pub(crate) use ground::{BEDDED, Depths};
use hulls::{Hulls, Shapes};
pub(crate) use log::Approach;
use log::Log;
use lookup::Lookup;
pub(crate) use pairs::Pair;
use std::sync::Arc;
use turns::Coverage;
pub(crate) use turns::weathervanes;

/// A fixture that cannot be built: where it is, the key to change, and the reason.
type Flaw = (Kind, usize, &'static str, &'static str);

/// Measures a lift against its site and against itself, layout after layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    /// The power lines come last.
    pub fixtures: Arc<Vec<Fixture>>,
    pub flaws: Vec<Flaw>,
    lookup: Arc<Lookup>,
    /// The places of the decks that reach below the ground.
    sunken: Vec<usize>,
    pub depths: Depths,
    pub shapes: Shapes,
    /// Whether the scenario gives each crane's slew. Along a path a crane has one, even if it is only a guess.
    slew_given: Vec<bool>,
    /// Whether there are clearances to measure, and not only depths.
    has_clearances: bool,
    /// Whether each crane has had a pose.
    pub posed: Vec<bool>,
    /// Whether a layout has held a position that is no number.
    pub lost: bool,
    /// Whether a boom has slewed among its stays from a start that is not given.
    pub slews_blind: bool,
    /// Whether the last report showed that all that is read is whether the load touches the boom, as in most sweeps.
    pub verdict_only: bool,
    /// Whether a check has listed every fixture, measured or not.
    pub has_listed_all: bool,
    pub log: Log,
    pub pairs: Vec<(Pair, Approach)>,
    pub gaps: Vec<Gap>,
    /// Where the last pass ended, and where this one starts and ends.
    hulls: [Hulls; 3],
    /// Those last found clear by [`is_clear`](Self::is_clear), and those that it is trying.
    tried: [Hulls; 2],
}

impl Survey {
    pub fn new(scenario: &Scenario) -> Result<Self, Vec<Refusal>> {
        let mut survey = Self::default();
        let Some(site) = &scenario.site else { return Ok(survey) };
        survey.build(site, &scenario.rules);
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
        let has_stays = || {
            scenario.each_crane().any(|(_, crane)| {
                (crane.setup().pose.slew.is_some() || !scenario.steps.is_empty())
                    && crane.kind().traits().rated_by_parts
            })
        };
        scenario.site.is_some()
            || cranes > 1
            || (cranes == 1 && (has_size || !scenario.devices.is_empty() || has_stays()))
    }

    fn build(&mut self, site: &Site, rules: &Rules) {
        let usual = site.min_clearance.unwrap_or(Site::CLEARANCE);
        let tables = [(Kind::Obstacle, &site.obstacles), (Kind::Deck, &site.decks), (Kind::Zone, &site.zones)];
        let solids = tables.into_iter().flat_map(|(kind, all)| {
            all.values().enumerate().map(move |(index, one)| (kind, index, Fixture::solid(kind, index, one, usual)))
        });
        let lines = site.power_lines.values().enumerate();
        let lines = lines.map(|(index, line)| (Kind::PowerLine, index, Fixture::line(index, line, site, rules)));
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
        self.lookup = Arc::new(Lookup::new(&self.fixtures));
    }

    /// Forgets the last path. `site_changed` says that a number under `site` has changed since.
    pub fn begin(&mut self, scenario: &Scenario, site_changed: bool) {
        if let Some(site) = scenario.site.as_ref().filter(|_| site_changed) {
            self.build(site, &scenario.rules);
        }
        self.shapes.fill(scenario);
        (self.depths, self.has_clearances) = (Depths::new(scenario), Self::has_clearances(scenario));
        self.slew_given.clear();
        self.slew_given.extend(scenario.each_crane().map(|(_, crane)| crane.setup().pose.slew.is_some()));
        self.posed.clear();
        self.posed.resize(scenario.crane_count(), false);
        self.log.clear(self.fixtures.len());
        self.pairs.clear();
        self.hulls.iter_mut().chain(&mut self.tried).for_each(Hulls::forget);
        (self.lost, self.slews_blind) = (false, false);
    }

    /// Until the next [`begin`](Self::begin), a clearance that passes at less than this utilisation need not be measured.
    ///
    /// Its figures then mean nothing. What fails or is unchecked, and any greater utilisation, is found as without this.
    pub fn ignore_below(&mut self, utilisation: f64) {
        if utilisation > self.log.ignored {
            self.log.ignored = utilisation.min(1.0);
            // One horizon for all keeps the same fixtures among those with the least to spare.
            let required = self.lookup.most_required;
            self.log.horizon = self.log.horizon.min(self.log.range(required) - required);
        }
    }

    /// Whether the clearances of the crane at this place depend on a slew that the scenario does not give.
    pub fn lacks_slew(&self, index: usize) -> bool {
        let slews = !self.shapes.bulks[index].as_ref().is_some_and(|bulk| matches!(bulk.build, Build::Bridge(_)));
        slews && !self.slew_given[index] && (!self.fixtures.is_empty() || self.slew_given.len() > 1)
    }

    /// Measures all that the lift passes through between two layouts, which should be a few degrees apart at most.
    ///
    /// `mark` is kept with each clearance that is the least so far.
    pub fn pass(&mut self, scenario: &Scenario, from: &Layout, to: &Layout, mark: f64) {
        if self.depths.watched {
            let mut depths = self.depths;
            self.plumb_depths(scenario, to, &mut depths);
            self.depths = depths;
        }
        if self.has_clearances {
            self.measure(scenario, [from, to], mark, Coverage::All);
        }
    }

    fn measure(&mut self, scenario: &Scenario, [from, to]: [&Layout; 2], mark: f64, coverage: Coverage) {
        let still = std::ptr::eq(from, to);
        let has_stays = || self.slew_given[0] && self.shapes.bulks[0].is_some_and(|bulk| bulk.build == Build::Derrick);
        if still && self.verdict_only && !has_stays() && self.shapes.plainly_clear_boom(scenario, to, None) {
            let far = (Pair::Boom(0), Approach { part: Part::Load, nearest: Nearest::FAR, mark });
            return self.pairs.extend(self.pairs.is_empty().then_some(far));
        }
        self.hulls.swap(0, 2);
        let [_, before, now] = &mut self.hulls;
        now.fill(scenario, &self.shapes, to);
        if !still {
            before.fill(scenario, &self.shapes, from);
        }
        if !still && before.shells.len() != now.shells.len() {
            self.measure(scenario, [from, from], mark, coverage);
            return self.measure(scenario, [to, to], mark, coverage);
        } else if !(now.is_sound && (still || before.is_sound)) {
            self.lost = true;
            return;
        }
        to.cranes.iter().for_each(|crane| self.posed[crane.index] = true);
        if let ([false], [from], [to], Coverage::All) =
            (&self.slew_given[..], &from.cranes[..], &to.cranes[..], coverage)
        {
            self.slews_blind |= from.slew != to.slew && now.shells.iter().any(|shell| shell.is_stay);
        }
        let turns = from.cranes.iter().zip(&to.cranes).filter(|_| !still).map(|(from, to)| {
            let luff = from.boom.zip(to.boom).map_or(0.0, |(from, to)| (to.angle - from.angle).0.abs());
            let slew = from.upper.rotation.inverse() * to.upper.rotation;
            2.0 * slew.xyz().length().atan2(slew.w.abs()) + luff
        });
        let bow = bow(turns.fold(0.0, f64::max));
        if !self.fixtures.is_empty() && coverage != Coverage::OwnCrane {
            self.pass_fixtures(still, bow, mark, coverage);
        }
        self.pass_pairs(scenario, still, bow, mark, coverage);
    }

    fn pass_fixtures(&mut self, still: bool, bow: f64, mark: f64, coverage: Coverage) {
        let Self { fixtures, lookup, log, shapes, hulls: [last, before, now], .. } = self;
        for place in 0..now.shells.len() {
            if !coverage.takes(&now.shells[place]) {
                continue;
            }
            let rests = still || now.is_as(before, place);
            now.shells[place].has_rested = rests;
            if rests && now.is_as(last, place) && last.shells[place].has_rested {
                continue;
            }
            let (shell, points) = (&now.shells[place], now.placed(shapes, place));
            let hull = if rests {
                Hull::new(points, shell.radius)
            } else {
                Hull::swept(
                    before.placed(shapes, place),
                    points,
                    shell.radius,
                    bow.max(before.shells[place].bow_to(shell)),
                )
            };
            lookup.visit_near(fixtures, &hull, log.horizon, |index, fixture| {
                if coverage == Coverage::All || fixture.kind != Kind::Zone {
                    log.measure(index, fixture, shell.part, &hull, mark);
                }
                log.horizon
            });
        }
    }

    fn pass_pairs(&mut self, scenario: &Scenario, still: bool, bow: f64, mark: f64, coverage: Coverage) {
        let Self { pairs, shapes, hulls: [_, before, now], .. } = self;
        let range = self.log.range(usual_clearance(scenario));
        for (pair, places) in now.pairs(scenario.site.is_some(), &self.slew_given) {
            if !coverage.takes_both(places.map(|place| &now.shells[place])) {
                continue;
            }
            let part = now.shells[places[0]].part;
            let place = pairs.iter().position(|(own, _)| *own == pair).unwrap_or_else(|| {
                pairs.push((pair, Approach { part, nearest: Nearest::FAR, mark }));
                pairs.len() - 1
            });
            let least = pairs[place].1.nearest.distance;
            let found = now.nearest((!still).then_some(&*before), shapes, places, bow, least.min(range));
            if let Some(nearest) = found.filter(|found| found.distance < least) {
                pairs[place].1 = Approach { part, nearest, mark };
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

/// The distance to keep between the load and a crane, and between cranes, m.
fn usual_clearance(scenario: &Scenario) -> f64 {
    scenario.site.as_ref().map_or(0.0, |site| site.min_clearance.unwrap_or(Site::CLEARANCE).0)
}

/// How far a point may stray from the line between its two places, as a share of that line, during a turn by `turn`.
///
/// It is twice the rise of a circular arc, which covers a radius that changes during the turn.
fn bow(turn: f64) -> f64 {
    (turn.min(std::f64::consts::PI) / 4.0).tan()
}
