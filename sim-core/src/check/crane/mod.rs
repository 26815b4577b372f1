//! The checks of one crane: its gross load, against everything that limits it.

mod limits;
mod peak;
mod unknown;

use super::Loaded;
use crate::Scenario;
use crate::chart::StandsOn;
use crate::crane::{Carrying, Crane, Lacks, Setup};
use crate::ground::{Footprint, Pressing};
use crate::hoist::{Duty, Hoist, Ledger, greatest_carried};
use crate::machinery::fem::report_test_load;
use crate::model::CraneModel;
use crate::results::{Along, Case, Impossible, Keep, Page, Sheet, StageId, Timing, Working};
use crate::rules::Usage;
use crate::solve::{CraneOf, CraneState};
use crate::stability::{Cases, Hold, Support};
use crate::units::{Force, Length, Mass, Ratio};
use limits::Limits;
use std::cell::RefCell;

/// The side pull, as a share of the load, that is no more than a solver's rounding.
const PLUMB: f64 = 1e-4;

/// A crane in one state.
#[derive(Clone, Copy)]
struct Checked<'a> {
    scenario: &'a Scenario,
    crane: &'a Crane,
    setup: &'a Setup,
    model: &'a CraneModel,
    state: &'a CraneState,
    loaded: Loaded,
}

/// What is kept of one crane's checks from one state to the next.
#[derive(Clone, Debug)]
pub(crate) struct CraneChecker {
    stages: [StageId; 2],
    /// Where its parts are tried with other loads than the lift's.
    trials: Option<Box<(Sheet, StageId)>>,
    limits: Limits,
    /// Its gross load and its least rating, in the latest state.
    pub usage: Usage,
    /// What its supports put on the ground then.
    pub footprints: Vec<Footprint>,
    /// Whether its supports are checked at other slews than its own.
    pub at_any_slew: bool,
}

impl CraneChecker {
    pub fn new(sheet: &mut Sheet) -> Self {
        let (stages, (limits, usage, footprints)) =
            ([(); 2].map(|()| sheet.add_stage(Timing::EachPlace)), Default::default());
        Self { stages, limits, usage, footprints, at_any_slew: true, trials: None }
    }

    /// Checks a static state.
    #[inline]
    pub fn check(
        &mut self,
        of: CraneOf,
        state: &CraneState,
        loaded: Loaded,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        let crane = Checked::new(of, state, loaded);
        if let Some(Lacks(key)) = of.model.lacks {
            sheet.page(self.stages[0], of.model.scope).unchecked("chart", key, |_| {
                Working::new("Crane capacity", "The maker's chart").note("The crane has no pose.")
            });
            return Ok(());
        } else if self.limits.placings != state.placings {
            crane.rate(&mut self.limits, &mut sheet.page(self.stages[0], of.model.scope));
            if self.trials.is_none() && self.limits.needs_parts && self.limits.needs_rules {
                let mut blank = sheet.blank(Keep::Numbers(Vec::new()));
                let stage = blank.add_stage(Timing::Once);
                self.trials = Some(Box::new((blank, stage)));
            }
        }
        let (out, limits) = (&mut sheet.page(self.stages[1], of.model.scope), &self.limits);
        let (Checked { setup, model, .. }, gross) = (crane, state.gross * loaded.factor);
        let mut capacity = crane.check_ratings(limits, gross, out);
        let cases = || crane.cases(limits, gross);
        self.footprints.clear();
        if limits.needs_worst && self.at_any_slew {
            match cases().filter(|_| model.base.is_known()) {
                Some(cases) => model.base.check_worst(&cases, setup.support_load, &mut self.footprints, out),
                None => crane.check_ground_unweighed(&mut self.footprints, out),
            }
        }
        if state.exposure.speed.is_some() || setup.wind_limit.is_some() {
            state.exposure.check(setup.wind_limit, state.gross, state.hook.deductions, out);
        }
        crane.check_height(out);
        if limits.needs_parts {
            let ledger = crane.check_parts(gross, cases, &mut self.footprints, out)?;
            // Ropes and winches lower a rating, but make one only where every part has been checked.
            let rating =
                ledger.rating(gross).filter(|rating| capacity.map_or(ledger.suffices(), |least| *rating < least));
            let matters = capacity.is_some() || of.scenario.rules.limits_the_share(of.scenario.crane_count());
            capacity = match (rating, self.trials.as_deref_mut()) {
                (Some(rating), Some((sheet, stage))) if matters && rating > gross => {
                    let (kept, footprints) = (self.footprints.len(), &mut self.footprints);
                    Some(greatest_carried([gross, rating], capacity, |load| {
                        let out = &mut sheet.page(*stage, model.scope);
                        let ledger = crane.check_parts(load, || crane.cases(limits, load), footprints, out);
                        footprints.truncate(kept);
                        ledger.map_or(f64::INFINITY, |ledger| ledger.utilisation())
                    }))
                }
                _ => rating.or(capacity),
            };
        }
        let on_tyres = model.traits.arrangement.on == Some(StandsOn::Tyres);
        self.usage = Usage { gross, capacity, cranes: of.scenario.crane_count(), on_tyres };
        if limits.needs_rules {
            of.scenario.rules.judge(&self.usage, out);
        }
        if let Some(capacity) = capacity.filter(|_| loaded.case == Case::Sustained) {
            out.check("", gross, capacity, |_| {
                Working::new("Crane's load", "The crane's least rating")
                    .given("G", "gross load", gross)
                    .given("C", "rating", capacity)
            });
        }
        Ok(())
    }
}

impl<'a> Checked<'a> {
    #[inline]
    fn new(CraneOf { scenario, crane, setup, model }: CraneOf<'a>, state: &'a CraneState, loaded: Loaded) -> Self {
        Self { scenario, crane, setup, model, state, loaded }
    }

    fn of(&self) -> CraneOf<'a> {
        CraneOf { scenario: self.scenario, crane: self.crane, setup: self.setup, model: self.model }
    }

    /// The loadings of its base with this gross load, where its masses are known.
    #[inline]
    fn cases(&self, limits: &Limits, gross: Mass) -> Option<Cases> {
        let (CraneState { weights, reach, .. }, conditions) = (self.state, limits.conditions.as_ref()?);
        let cases = Cases::new(weights, reach.tip, gross, self.state.pulled().length(), conditions);
        Some(Cases { raised: limits.raised, ..cases })
    }

    /// Checks the chart, the plate and stability, and returns the least of their ratings.
    #[inline]
    fn check_ratings(&self, limits: &Limits, gross: Mass, out: &mut Page) -> Option<Mass> {
        let (Self { setup, model, state, .. }, mut capacity) = (*self, None);
        let mut limit = |rating: Mass| capacity = Some(capacity.map_or(rating, |least: Mass| least.min(rating)));
        if let Some(rated) = &limits.rated {
            rated.check(&setup.chart, gross, state.hook.total() + state.load.rigging, out);
            limit(rated.capacity().unwrap_or_default());
        }
        if setup.has_plate() {
            check_plate(setup, state.radius, gross, &mut limit, out);
        }
        if let Some(ratings) = &limits.ratings {
            ratings.check(state.balance(model), gross, out);
            limit(ratings.capacity());
            self.unknown_strength(ratings, out);
            if let Some(part) = setup.erection_part {
                ratings.check_erection(state.balance(model), part, model.traits.climbs, out);
            }
            if let Some(pull) = state.side_pull() {
                ratings.check_side_pull(state.balance(model), gross, Force(pull.length()), out);
            }
        }
        if let Some((rated, phi2)) = setup.capacity.and_then(|rated| Some((rated, setup.hoist.phi2()?)))
            && out.wants("test_")
        {
            report_test_load(rated, phi2, out);
        }
        capacity
    }

    /// Checks the hoist, and the parts that are its kind's own.
    #[inline(never)]
    fn check_parts(
        &self,
        gross: Mass,
        cases: impl FnOnce() -> Option<Cases>,
        footprints: &mut Vec<Footprint>,
        out: &mut Page,
    ) -> Result<Ledger, Impossible> {
        let Self { scenario, setup, model, state, loaded: Loaded { case, factor }, .. } = *self;
        let ledger = Ledger::new(model.traits.rated_by_parts && setup.chart.is_empty());
        let duty = || Duty {
            load: gross,
            rope: state.hook.rope * factor,
            deductions: state.hook.deductions * factor,
            tip: state.reach.height_known.then_some(Length(state.reach.tip.z)),
            hook_height: state.joints.height(),
            lead: Length(state.reach.boom.map_or(0.0, |boom| boom.foot.distance(state.reach.tip))),
        };
        setup.hoist.check(duty, &ledger, out)?;
        if model.traits.has_own_checks {
            // What is measured in motion holds the wind and the slope already.
            let is_static = case != Case::Peak;
            let is_pulled = state.side_pull().is_some_and(|pull| pull.length() > PLUMB * gross.weight().0);
            let carrying = Carrying {
                grade: if is_static { state.grade } else { Ratio::ZERO },
                wind: scenario.wind.as_ref().filter(|_| is_static),
                on_soil: scenario.soil().is_some(),
                reach: &state.reach,
                hook: state.hook.empty(),
                block: state.hook.block,
                turn: state.turn,
                any_slew: state.joints.known_slew().is_none(),
                off_plumb: is_static && (setup.barge.is_some() || is_pulled),
                ledger: &ledger,
                exposure: &state.exposure,
                weighed: cases().map(|cases| (&state.weights, cases)).ok_or(state.lacks.unwrap_or(Lacks(""))),
                footprints: RefCell::new(footprints),
                case,
                factor,
                gross,
            };
            self.crane.kind().check(&carrying, out)?;
        }
        Ok(ledger)
    }

    /// With no masses, the maker's figure for the greatest load on a support stands in for them.
    #[inline(never)]
    fn check_ground_unweighed(&self, footprints: &mut Vec<Footprint>, out: &mut Page) {
        let Self { scenario, setup, .. } = self;
        let (ground, supports, pad) =
            (scenario.ground.as_ref(), &self.model.base.supports, self.model.traits.arrangement.pad(setup.pad));
        let soil = scenario.soil().filter(|_| self.model.traits.tips_about.is_some() && !self.model.traits.fixed_upper);
        let Lacks(key) = self.state.lacks.unwrap_or(Lacks(self.model.traits.tips_about.unwrap_or("feet")));
        if self.model.base.hold == Hold::Anchored && supports.iter().any(|(foot, _)| foot.max_uplift.is_some()) {
            out.unchecked("uplift", key, |_| {
                Working::new("Anchor uplift", "The maker's or the designer's limit")
                    .note("The crane's masses are incomplete.")
            });
        }
        let is_limited = |support: &Support| support.max_load.is_some() || support.seat(ground, pad).is_some();
        match (setup.support_load, soil) {
            (Some(load), _) if !supports.is_empty() => {
                let each = supports.iter().enumerate();
                footprints
                    .extend(each.map(|(place, (support, scope))| support.check(place, load, &mut out.at(*scope))));
            }
            (Some(load), Some(_)) if !self.model.traits.arrangement.is_off_its_outriggers() => {
                footprints.push(Footprint { scope: out.scope(), support: None, pressing: Pressing::Pad(load) });
            }
            (makers, _) if soil.is_some() || supports.iter().any(|(support, _)| is_limited(support)) => {
                let needs = if self.model.base.is_tracked() || makers.is_some() { key } else { "support_load" };
                out.unchecked("ground", needs, |_| {
                    let why = format!(
                        "The loads on the supports are unknown: give the maker's figure, or the crane's {key}."
                    );
                    Working::new("Ground pressure", "The scenario's allowed pressure").note(why)
                });
            }
            _ => {}
        }
    }

    /// The hook must be able to reach its height, or at least to lift the rig clear of the ground, before the blocks meet.
    #[inline]
    fn check_height(&self, out: &mut Page) {
        let (tip, given, headroom) =
            (Length(self.state.reach.tip.z), self.state.joints.height(), self.state.load.headroom);
        let Some(height) = given.or((headroom > Length::ZERO).then_some(headroom)) else { return };
        if self.state.reach.height_known {
            // A site or a path shows whether the load is in a pit. With neither, it must be able to leave the ground.
            let is_stated = given.is_some()
                && (height >= headroom || self.scenario.site.is_some() || !self.scenario.steps.is_empty());
            let (height, meaning) =
                if is_stated { (height, "height of the hook") } else { (headroom, "hook with the load just clear") };
            self.check_two_block(height, meaning, Length(1e-9), out);
        } else if self.model.traits.low_foot && height > tip.max(Length::ZERO) {
            out.unchecked("two_block", "boom.foot", |_| {
                Working::new("Hook height", "Geometry")
                    .given("Z0", "height of the tip above the boom's foot", tip)
                    .note("The hook must go higher than that, and the height of the foot is unknown.")
            });
        }
        if height < headroom - Length(1e-3) && self.state.reach.height_known {
            out.find("pose.hook_height", |units| {
                format!("The load's lowest point is {} below the crane's ground.", units.show(headroom - height))
            });
        }
    }

    /// Checks a hook at this `height`, which may be too high by `margin`.
    fn check_two_block(&self, height: Length, meaning: &str, margin: Length, out: &mut Page) {
        let what = "The least distance from tip to hook (generic)";
        let least_fall = out.given_or(self.setup.hoist.least_fall, "hoist.least_fall", what, Hoist::LEAST_FALL);
        let tip = Length(self.state.reach.tip.z);
        let spare = tip - least_fall - height;
        out.track(Along::Least, "hoist.spare_height", spare);
        out.require_of_it("two_block", spare >= -margin, |units| {
            Working::new("Hook height", "Geometry")
                .given("Z", "height of the tip", tip)
                .given("f", "least distance from tip to hook", least_fall)
                .given("h", meaning, height)
                .step("s = Z - f - h", "height to spare", spare)
                .unless(spare >= -margin, format!("The hook block meets the tip {} too soon.", units.show(-spare)))
        });
    }
}

#[inline(never)]
fn check_plate(setup: &Setup, radius: Length, gross: Mass, limit: &mut impl FnMut(Mass), out: &mut Page) {
    let source = if setup.generic { "Generic figure" } else { "The crane's rating plate" };
    if let Some(capacity) = setup.capacity {
        limit(capacity);
        out.check("capacity", gross, capacity, |_| {
            Working::new("Greatest load", source).given("G", "gross load", gross).given("C", "capacity", capacity)
        });
    }
    if let Some(allowed) = setup.max_moment {
        limit((allowed / radius).mass());
        let moment = gross.weight() * radius;
        out.check("load_moment", moment, allowed, |_| {
            Working::new("Load moment", source)
                .given("G", "gross load", gross)
                .given("R", "radius", radius)
                .step("M = g × G × R", "load moment", moment)
                .given("Ma", "allowed", allowed)
        });
    }
}
