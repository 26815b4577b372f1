//! A crane's second stage: where it holds its tip, and what it could lift there.

use super::barge::{Burden, Lean};
use super::state::{CraneState, Hook, Stance};
use super::{Barge, Crane, Lacks, Reach, Setup};
use crate::Scenario;
use crate::chart::{Point, Rated};
use crate::geometry::{Sector, bearing};
use crate::results::{Impossible, Page, Sheet, Working};
use crate::rules::Rating;
use crate::stability::{Conditions, Loading, Lump, Ratings, Upset};
use crate::units::{Angle, Area, DQuat, DVec2, G, Length, Mass, Ratio};
use crate::wind::{CHART_SAIL, Exposure, pressure};

/// Generic for a chart, and OSHA's limit for a personnel lift.
const LEVEL: Ratio = Ratio(0.01);

impl CraneState {
    pub fn stand(&mut self, crane: &Crane, scenario: &Scenario, sheet: &mut Sheet) -> Result<(), Impossible> {
        self.stand_under(crane, scenario, Mass::ZERO, sheet)
    }

    /// Takes up the pose with `hanging` on the tip.
    pub(super) fn stand_under(
        &mut self,
        crane: &Crane,
        scenario: &Scenario,
        hanging: Mass,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        let (kind, out) = (crane.kind(), &mut sheet.begin(self.stages[1], self.scope));
        let setup = kind.setup();
        let reach = match kind.reach(hanging, out)? {
            Ok(reach) => reach,
            Err(lacks) => {
                out.unchecked("chart", lacks.0, |_| {
                    Working::new("Crane capacity", "The maker's chart").note("The crane has no pose.")
                });
                self.stance = Err(lacks);
                return Ok(());
            }
        };
        self.weights = Default::default();
        let weighed = kind
            .weigh(&reach, &mut self.weights, out)
            .and_then(|()| if self.weights.mass() > Mass::ZERO { Ok(()) } else { Err(Lacks("carrier")) });
        let [sector, parked] =
            if self.traits.fixed_upper { [Sector([Angle::ZERO; 2]); 2] } else { [setup.sector(), Sector::FULL] };
        let ground = scenario.grade().0;
        let slew = self.slew(setup, &reach, sector, weighed.is_ok(), out)?;
        let turn = DVec2::from_angle(slew.0);

        let hook = hook(setup, &reach, out)?;
        let exposure = exposure(setup, scenario, &reach, out);

        let deck @ Lean { fall, rebound, .. } = match (&setup.barge, weighed) {
            (Some(barge), Ok(())) => {
                barge.check_deck(&self.footing.outline.corners, out);
                barge.float(&self.weights, turn, self.burdens(&reach, &exposure, [hanging, hook.total()]), out)
            }
            (Some(_), Err(Lacks(key))) => {
                Barge::unchecked(key, out);
                Lean::default()
            }
            (None, _) => Lean::default(),
        };
        let (mut carrier, mut radius) = (setup.frame(), Length(reach.tip.truncate().length()));
        if setup.barge.is_some() {
            let lean = DQuat::from_scaled_axis(fall.perp().normalize_or_zero().extend(0.0) * fall.length().atan());
            let leaning = Length((lean * turn.rotate(reach.tip.truncate()).extend(reach.tip.z)).truncate().length());
            out.value("barge.added_radius", leaning - radius);
            (carrier.rotation, radius) = (carrier.rotation * lean, leaning.max(radius));
        }
        if !self.traits.fixed_upper {
            out.value("radius", radius);
        }
        out.value("tip_height", reach.height_known.then_some(Length(reach.tip.z)));
        check_level(setup, scenario, Ratio(ground + fall.length() + rebound), out);

        let point = Point { boom: kind.boom().map_or(Length::ZERO, |boom| boom.length), radius, slew: setup.pose.slew };
        let rated = (!setup.chart.is_empty()).then(|| Rated::read(&setup.chart, &self.traits.configuration, point));
        let weighed = weighed.map(|()| {
            let [still, windy, moving] = self.upsets(setup, scenario, &reach, &exposure, deck, out);
            let (basis, storm) = (self.basis(scenario), self.storm(scenario, still.leaning(rebound)));
            let conditions = Conditions {
                basis,
                tracked: self.footing.is_tracked(),
                turn,
                any_slew: setup.pose.slew.is_none() && !self.traits.fixed_upper,
                sector,
                parked,
                hook: hook.total(),
                still,
                rebound,
                windy,
                moving,
                storm,
            };
            (Loading::of(&self.weights), conditions)
        });
        let ratings = match weighed {
            Ok((_, conditions)) if self.footing.can_tip() => {
                Some(Ratings::new(self.balance(reach.tip), conditions, out))
            }
            _ => None,
        };
        let needs_worst = self.footing.needs_worst(scenario.ground.as_ref(), out);
        let stance =
            Stance { reach, carrier, slew, turn, radius, hook, exposure, rated, weighed, ratings, needs_worst };
        self.say_what_is_unknown(setup, scenario, &stance, out);
        self.stance = Ok(stance);
        Ok(())
    }

    fn basis(&self, scenario: &Scenario) -> Rating {
        self.traits.basis.or(scenario.rules.rating).unwrap_or(Rating::Asme)
    }

    fn slew(
        &self,
        setup: &Setup,
        reach: &Reach,
        sector: Sector,
        weighed: bool,
        out: &mut Page,
    ) -> Result<Angle, Impossible> {
        match setup.pose.slew {
            _ if self.traits.fixed_upper => Ok(Angle::ZERO),
            Some(slew) if sector == Sector::FULL || sector.contains(slew) => Ok(slew),
            Some(_) => Err(out.impossible("pose.slew", "this is outside the crane's slew_limits")),
            None if weighed && self.footing.can_tip() => {
                let (turn, _) = self.balance(reach.tip).least_stable(sector, &Upset::default());
                Ok(out.given_or(None, "pose.slew", "The slew, the least stable one,", bearing(turn)))
            }
            None => Ok(out.given_or(None, "pose.slew", "The slew", bearing(sector.nearest(DVec2::X)))),
        }
    }

    /// What a barge bears with the load, and with the hook empty.
    fn burdens(&self, reach: &Reach, exposure: &Exposure, [gross, hook]: [Mass; 2]) -> [Burden; 2] {
        let q = exposure.speed.map(pressure).unwrap_or_default();
        let (force, moment) = self.weights.wind(|_| q, |sail| sail.area);
        [(gross, exposure.drag_area(gross)), (hook, Area::ZERO)].map(|(mass, area)| Burden {
            load: Lump { mass, at: reach.tip },
            wind: (force + q * area, moment + q * area * Length(reach.tip.z)),
        })
    }

    /// What upsets the crane: at rest; in wind with the hook empty; and in wind and motion with the load.
    fn upsets(
        &self,
        setup: &Setup,
        scenario: &Scenario,
        reach: &Reach,
        exposure: &Exposure,
        deck: Lean,
        out: &mut Page,
    ) -> [Upset; 3] {
        let second_order = match (self.basis(scenario), scenario.rules.second_order) {
            (Rating::Fem, None) if self.footing.can_tip() => {
                out.root()
                    .given_or(None, "rules.second_order", "The allowance for deflection (FEM 9.15.7)", Ratio(0.0))
                    .0
            }
            (_, allowance) => allowance.unwrap_or_default().0,
        };
        let grade = scenario.grade().0 + deck.fall.length();
        let still = Upset { lean: grade, second_order, ..Upset::default() };
        let q = exposure.speed.map(pressure).unwrap_or_default();
        let windy =
            Upset { moment: self.weights.wind(|_| q, |sail| sail.area).1, ..still }.leaning(deck.rebound + deck.blown);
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
    fn storm(&self, scenario: &Scenario, still: Upset) -> Option<Upset> {
        let storm = scenario.storm().filter(|_| !self.weights.sails.is_empty())?;
        let pressure = |height| storm.pressure_at(height) * 1.2;
        let (_, moment) =
            self.weights.wind(pressure, |sail| if sail.end_on.is_some() { Area::ZERO } else { sail.area });
        let (_, forward) = self.weights.wind(pressure, |sail| sail.end_on.unwrap_or_default());
        Some(Upset { moment, forward, ..still })
    }
}

/// A chart holds only on a crane that is nearly level, and so does a plate: a slope loads the boom sideways.
///
/// A barge's list has its own limit, but counts when people are lifted.
fn check_level(setup: &Setup, scenario: &Scenario, with_list: Ratio, out: &mut Page) {
    let (ground, by_plate) = (scenario.grade(), setup.capacity.is_some() || setup.max_moment.is_some());
    let mut check = |name, source: &str, grade: Ratio, allowed: Ratio| {
        out.check(name, grade, allowed, |_| {
            Working::new("Level", source).given("s", "out of level", grade).given("sa", "allowed", allowed)
        });
    };
    if scenario.rules.personnel && with_list > Ratio::ZERO {
        check("personnel_level", "OSHA 29 CFR 1926.1431(c)", with_list, LEVEL);
    }
    if ground > Ratio::ZERO && (!setup.chart.is_empty() || by_plate || setup.max_slope.is_some()) {
        let allowed = setup.max_slope.map(|slope| slope.grade());
        check("level", "The limit for which the chart holds", ground, allowed.unwrap_or(LEVEL));
        out.given_or(allowed, "max_slope", "The slope up to which the chart holds (generic)", LEVEL);
    }
}

fn hook(setup: &Setup, reach: &Reach, out: &mut Page) -> Result<Hook, Impossible> {
    let tip = Length(reach.tip.z);
    let height = setup.pose.hook_height;
    if reach.height_known && height.is_some_and(|height| height >= tip) {
        return Err(out.impossible("pose.hook_height", "the hook cannot be this high; the tip is at {}").with(tip));
    }
    let lowest = setup.hoist.lowest_hook.unwrap_or_default().min(Length::ZERO);
    if height.is_none() && setup.hoist.rope_mass_per_length().is_some() {
        let place = if lowest < Length::ZERO { "its lowest" } else { "the ground" };
        out.assume("pose.hook_height", |_| format!("The hanging rope is weighed with the hook at {place}."));
    }
    if !reach.height_known && setup.hoist.rope_mass_per_length().is_some() {
        out.assume("boom.foot", |_| "The boom's foot is taken to be on the slew axis, at the ground.");
    }
    Ok(Hook {
        block: out.given_or(setup.hoist.block, "hoist.block", "The hook block's mass", Mass::ZERO),
        rope: setup.hoist.hanging_rope((tip - height.unwrap_or(lowest)).max(Length::ZERO), out),
        deductions: setup.deductions.values().copied().sum(),
    })
}

fn exposure(setup: &Setup, scenario: &Scenario, reach: &Reach, out: &mut Page) -> Exposure {
    let speed = scenario.wind.as_ref().and_then(|wind| wind.speed_at(Length(reach.tip.z), out));
    let matters = speed.is_some() || setup.wind_limit.is_some();
    Exposure { speed, load: scenario.load.as_ref().filter(|_| matters).and_then(|load| load.drag_area(out)) }
}
