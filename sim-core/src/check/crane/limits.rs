//! What a crane may lift where it is, and the checks that do not depend on its load.

use super::Checked;
use crate::chart::Point;
use crate::chart::Rated;
use crate::crane::{Barge, Lacks};
use crate::results::{Page, Working};
use crate::rules::Rating;
use crate::solve::CraneState;
use crate::stability::{Conditions, Loading, Ratings, Upset};
use crate::units::{Angle, Area, G, Length, Ratio};
use crate::wind::CHART_SAIL;
use crate::wind::pressure;

/// Generic for a chart, and OSHA's limit for a personnel lift.
const LEVEL: Ratio = Ratio(0.01);

/// A crane's ratings in one configuration.
#[derive(Clone, Debug, Default)]
pub(super) struct Limits {
    /// The [`placings`](crate::solve::CraneState::placings) of the state that they are for.
    pub placings: u64,
    pub rated: Option<Rated>,
    /// What upsets it, where its masses are known.
    pub conditions: Option<Conditions>,
    pub ratings: Option<Ratings>,
    /// What its base takes with the hook empty at the least radius.
    pub raised: Option<Loading>,
    /// Whether a check or an output needs the worst load on each support; the hoist or its kind's own parts; the rules.
    pub needs_worst: bool,
    pub needs_parts: bool,
    pub needs_rules: bool,
}

impl Checked<'_> {
    /// `out` is the crane's page.
    #[inline(never)]
    pub(super) fn rate(&self, limits: &mut Limits, out: &mut Page) {
        let Self { setup, model, state, .. } = *self;
        state.bend.iter().for_each(|bend| bend.check(out));
        self.check_barge(out);
        self.check_level(out);
        if let Some((barge, [_, empty])) =
            setup.barge.as_ref().zip(state.raised.as_ref().and_then(|raised| raised.afloat))
        {
            barge.check_boom_up(empty, out);
        }
        if self.scenario.rules.personnel && model.traits.arrangement.has_outriggers {
            self.check_outriggers_for_people(out);
        }
        let point = Point { boom: state.joints.boom_length, radius: state.radius, slew: self.stated_slew() };
        limits.placings = state.placings;
        limits.rated = (!setup.chart.is_empty()).then(|| Rated::read(&setup.chart, &model.traits.arrangement, point));
        limits.conditions = state.own.map(|_| self.conditions(out));
        let tips = limits.conditions.filter(|_| model.base.can_tip());
        let raised = state.raised.as_deref().filter(|_| state.own.is_some());
        let raised = raised.map(|state| (state.balance(model), Self { state, ..*self }.conditions(out)));
        limits.raised = raised.map(|(balance, conditions)| Loading::empty(balance.weights, balance.tip, &conditions));
        limits.ratings = tips.map(|conditions| Ratings::new(state.balance(model), conditions, raised, out));
        limits.needs_worst = model.base.needs_worst(self.scenario.ground.as_ref(), out);
        limits.needs_parts = model.traits.has_own_checks || setup.hoist.needs_checking(out);
        limits.needs_rules = self.scenario.rules.needs_judging(self.scenario.crane_count(), out);
        self.say_what_is_unknown(limits, out);
    }

    /// People are lifted only with every outrigger out, and as far on one side as on the other.
    fn check_outriggers_for_people(&self, out: &mut Page) {
        let reaches = self.model.base.supports.iter().map(|(support, _)| support.at.y);
        let [left, right] = [1.0, -1.0].map(|side| {
            reaches
                .clone()
                .map(|y| y * side)
                .filter(|y| *y > 0.0)
                .fold([f64::INFINITY, 0.0], |[least, most], y| [least.min(y), most.max(y)])
        });
        let why = if self.model.traits.arrangement.is_off_its_outriggers() {
            "This one is on its tyres."
        } else if left.iter().zip(right).any(|(left, right)| (left - right).abs() > 0.02 * left.min(right)) {
            "These reach further on one side than on the other."
        } else {
            return;
        };
        out.require("personnel_outriggers", false, |_| {
            Working::new("Personnel lift", "OSHA 29 CFR 1926.1431(c)")
                .note(format!("A crane that has outriggers must have them all out to lift people. {why}"))
        });
    }

    /// The slew that picks a chart: none for a bridge, or where it is left open.
    fn stated_slew(&self) -> Option<Angle> {
        self.state.joints.known_slew().filter(|_| !self.model.traits.fixed_upper)
    }

    pub(super) fn check_barge(&self, out: &mut Page) {
        match (&self.setup.barge, self.state.afloat, self.state.lacks) {
            (Some(barge), Some(cases), _) => {
                barge.check_deck(&self.model.base.outline.corners, out);
                barge.check(cases, out);
            }
            (Some(_), None, lacks) => Barge::unchecked(lacks.map_or("", |Lacks(key)| key), out),
            (None, ..) => {}
        }
    }

    /// A chart holds only on a crane that is nearly level, and so does any other rating: a slope loads the boom sideways.
    ///
    /// A barge's list has its own limit, but counts when people are lifted.
    pub(super) fn check_level(&self, out: &mut Page) {
        let Self { setup, state, .. } = *self;
        let with_list = Ratio(state.grade.0 + state.deck.fall.length() + state.deck.rebound);
        let mut check = |name, source: &str, grade: Ratio, allowed: Ratio| {
            out.check(name, grade, allowed, |_| {
                let working = Working::new("Level", source).given("s", "out of level", grade);
                let working =
                    if state.sunk.0 > 0.0 { working.given("s1", "of that, from sinking", state.sunk) } else { working };
                working.given("sa", "allowed", allowed)
            });
        };
        if self.scenario.rules.personnel && with_list > Ratio::ZERO {
            check("personnel_level", "OSHA 29 CFR 1926.1431(c)", with_list, LEVEL);
        }
        let is_rated_level = !setup.chart.is_empty()
            || setup.has_plate()
            || setup.max_slope.is_some()
            || !self.model.traits.rates_itself;
        if state.sunk > Ratio::ZERO || (state.grade > Ratio::ZERO && is_rated_level) {
            let allowed = setup.max_slope.map(|slope| slope.grade());
            check("level", "The limit for which the chart holds", state.grade, allowed.unwrap_or(LEVEL));
            out.given_or(allowed, "max_slope", "The slope up to which the chart holds (generic)", LEVEL);
        }
    }

    fn basis(&self) -> Rating {
        self.model.traits.basis.or(self.scenario.rules.rating).unwrap_or(Rating::Asme)
    }

    fn conditions(&self, out: &mut Page) -> Conditions {
        let (state, [still, windy, moving], [sector, parked]) = (self.state, self.upsets(out), self.of().sectors());
        Conditions {
            basis: self.basis(),
            tracked: self.model.base.is_tracked(),
            turn: state.turn,
            any_slew: state.joints.known_slew().is_none(),
            hook: state.hook.total(),
            empty: state.hook.empty(),
            rebound: state.deck.rebound,
            storm: self.storm(still.leaning(state.deck.rebound)),
            sector,
            parked,
            still,
            windy,
            moving,
        }
    }

    /// What upsets the crane: at rest; in wind with the hook empty; and in wind and motion with the load.
    fn upsets(&self, out: &mut Page) -> [Upset; 3] {
        let (Self { scenario, setup, .. }, CraneState { reach, exposure, deck, .. }) = (self, self.state);
        let second_order = match (self.basis(), scenario.rules.second_order) {
            (Rating::Fem, None) if self.model.base.can_tip() => {
                out.root()
                    .given_or(None, "rules.second_order", "The allowance for deflection (FEM 9.15.7)", Ratio(0.0))
                    .0
            }
            (_, allowance) => allowance.unwrap_or_default().0,
        };
        let grade = self.state.grade.0 + deck.fall.length();
        let still = Upset { lean: grade, second_order, ..Upset::default() };
        let q = exposure.speed.map(pressure).unwrap_or_default();
        let windy = Upset { moment: self.state.weights.wind(|_| q, |sail| sail.area).1, ..still }
            .leaning(deck.rebound + deck.blown);
        let motion = &setup.motion;
        let moving = Upset {
            lean: grade + deck.blown + motion.travel_acceleration.unwrap_or_default().0 / G,
            spin: match (motion.slew_speed, motion.slew_acceleration) {
                (None, None) => 0.0,
                (speed, braking) => speed.unwrap_or_default().0.powi(2).hypot(braking.unwrap_or_default().0) / G,
            },
            load_lean: if exposure.load.is_none() { q.0 * CHART_SAIL / G } else { 0.0 },
            moment: windy.moment + q * exposure.load.unwrap_or_default() * Length(reach.tip.z),
            ..still
        };
        [still, windy, moving]
    }

    /// Out of service, with FEM's factor of 1.2. What swings with the wind is blown along the boom.
    fn storm(&self, still: Upset) -> Option<Upset> {
        let storm = self.scenario.storm().filter(|_| !self.state.weights.sails.is_empty())?;
        let pressure = |height| storm.pressure_at(height) * 1.2;
        let (_, moment) =
            self.state.weights.wind(pressure, |sail| if sail.end_on.is_some() { Area::ZERO } else { sail.area });
        let (_, forward) = self.state.weights.wind(pressure, |sail| sail.end_on.unwrap_or_default());
        Some(Upset { moment, forward, ..still })
    }
}
