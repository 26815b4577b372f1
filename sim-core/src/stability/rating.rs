//! The rated load that stability allows, by ASME, ISO 4305 or FEM 1.001, and the other cases that each requires.

use super::balance::{Moments, Tipping};
use super::{Balance, Upset};
use crate::geometry::{Sector, bearing};
use crate::results::{Along, Page, Working};
use crate::rules::Rating;
use crate::units::{DVec2, Force, Length, Mass, Ratio};

const FEM: &str = "FEM 1.001:1998, 9.15";
/// Generic: the margin on the load once wind and inertia are counted, where the rating basis has no such case.
const IN_SERVICE_MARGIN: f64 = 1.1;

/// What a crane is rated for at one pose.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conditions {
    pub basis: Rating,
    pub tracked: bool,
    /// The slew, as a unit vector.
    pub turn: DVec2,
    /// The scenario gives no slew, so each case is taken at its own worst.
    pub any_slew: bool,
    pub sector: Sector,
    /// The slews that it may take out of service.
    pub parked: Sector,
    /// What stays on the tip when the load and its rigging are gone.
    pub hook: Mass,
    /// The same without the deductions.
    pub empty: Mass,
    /// Out of level alone.
    pub still: Upset,
    /// How much further out of level it is with the hook empty, as on a barge.
    pub rebound: f64,
    /// With the hook empty, and in-service wind on the crane.
    pub windy: Upset,
    /// With wind on the load too, and inertia.
    pub moving: Upset,
    /// With 1.2 times the out-of-service wind.
    pub storm: Option<Upset>,
}

/// The loads that stability allows at one pose.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratings {
    pub conditions: Conditions,
    still: Tipping,
    moving: Option<Tipping>,
    boom_at_head: Mass,
    rated: Mass,
    in_service: Option<Mass>,
    /// The least stable slew that the crane may take, and its rated load there, where they are wanted.
    least: Option<(DVec2, Mass)>,
}

impl Ratings {
    /// Rates a pose, and makes the checks that do not depend on the load. `out` is the crane's page.
    ///
    /// `raised` is the crane with its hook empty at its least radius.
    pub fn new(
        balance: Balance,
        conditions: Conditions,
        raised: Option<(Balance, Conditions)>,
        out: &mut Page,
    ) -> Self {
        let basis = conditions.basis;
        let still = conditions.tipping(balance, &conditions.still);
        let moving = (conditions.moving != conditions.still).then(|| conditions.tipping(balance, &conditions.moving));
        let boom_at_head = balance.weights.boom_at_head;
        let rated = conditions.rated(still, boom_at_head);
        let in_service = match basis {
            Rating::Fem => Some(conditions.factored(moving.unwrap_or(still), 1.35)),
            Rating::Asme | Rating::Iso4305 => moving.map(|moving| moving.load / IN_SERVICE_MARGIN),
        };
        out.value("stability.tipping_load", still.load);
        out.value("stability.rated_load", rated);
        if in_service.is_some() {
            out.value("stability.in_service_load", in_service);
        }
        let least = out.wants("stability.least").then(|| {
            let (turn, least) = balance.least_stable(conditions.sector, &conditions.still);
            out.track(Along::Least, "stability.least_tipping_load", least.load);
            out.value("stability.least_stable_slew", bearing(turn));
            (turn, conditions.rated(least, boom_at_head))
        });
        if basis != Rating::Fem {
            check_backward(balance, &conditions, out);
            raised.iter().for_each(|(balance, conditions)| check_boom_up(*balance, conditions, out));
        }
        if let Some(storm) = conditions.storm {
            let worst = conditions.worst_empty(balance, conditions.parked, &storm);
            check_moments("stability.storm", "Stability in a storm", "condition IV: 1.0 P1 + 1.2 W2", worst, out);
        }
        Self { conditions, still, moving, boom_at_head, rated, in_service, least }
    }

    /// The greatest gross load that passes the checks on forward stability.
    #[inline]
    pub fn capacity(&self) -> Mass {
        self.in_service.map_or(self.rated, |in_service| in_service.min(self.rated))
    }

    /// Whether any load at all would tip the crane at rest.
    pub fn limits_the_load(&self) -> bool {
        self.still.load.0.is_finite()
    }

    /// Checks a gross load. `out` is the crane's page.
    #[inline]
    pub fn check(&self, balance: Balance, gross: Mass, out: &mut Page) {
        out.check("stability", gross, self.rated, |_| self.rated_working().given("G", "gross load", gross));
        if let Some((turn, rated)) = self.least.filter(|(_, rated)| *rated < gross && gross <= self.rated) {
            out.find("stability.least_stable_slew", |units| {
                let (slew, rated) = (units.show(bearing(turn)), units.show(rated));
                format!("This load must not be slewed round: at {slew} the computed rating is only {rated}.")
            });
        }
        if let Some(allowed) = self.in_service {
            out.check("stability.in_service", gross, allowed, |_| {
                self.in_service_working().given("G", "gross load", gross)
            });
        }
        if self.conditions.basis == Rating::Fem {
            let Conditions { sector, windy, empty, .. } = self.conditions;
            let worst = balance.worst(sector, &windy, empty - (gross - empty) * 0.2);
            let case = "condition III: -0.2 P + W1";
            check_moments("stability.sudden_release", "Sudden release of the load", case, worst, out);
        }
    }

    /// Checks a gross load whose hoist line also pulls the tip sideways, the least favourable way.
    pub fn check_side_pull(&self, balance: Balance, gross: Mass, pull: Force, out: &mut Page) {
        let upset = Upset { moment: pull * Length(balance.tip.z), ..self.conditions.still };
        let pulled = self.conditions.tipping(balance, &upset);
        let allowed = self.conditions.rated(pulled, self.boom_at_head);
        out.check("stability.side_pull", gross, allowed, |_| {
            let working = Self { still: pulled, rated: allowed, ..*self }.rated_working();
            Working { title: "Stability with the line off plumb".into(), ..working }
                .given("H", "side pull at the tip, counted in M", pull)
                .given("G", "gross load", gross)
        });
    }

    /// Checks the fitting of a part of mass `part` at the hook's place, by conditions V and, for a tower crane, VI.
    pub fn check_erection(&self, balance: Balance, part: Mass, tower: bool, out: &mut Page) {
        let Conditions { turn, any_slew, sector, moving, hook, .. } = self.conditions;
        let moments = |upset: &Upset, load| {
            if any_slew { balance.worst(sector, upset, load) } else { balance.at(turn, upset, load) }
        };
        let fifth = moments(&moving, hook + part * 1.25);
        check_moments("stability.erection", "Stability in erection", "condition V: 1.25 P2 + W3 + D", fifth, out);
        if tower {
            let moment = moving.moment + (part * 0.1).weight() * Length(balance.tip.z);
            let sixth = moments(&Upset { moment, ..moving }, hook + part * 1.16);
            let case = "condition VI: 1.16 P2 down, 0.10 P2 sideways, W3 and D";
            check_moments("stability.erection_side_pull", "Stability in erection, pulled sideways", case, sixth, out);
        }
    }

    fn rated_working(&self) -> Working {
        let Conditions { basis, hook, .. } = self.conditions;
        let title = "Stability (computed rating)";
        match basis {
            Rating::Asme => tipping_working(title, "OSHA 29 CFR 1910.180(c)(1), after ANSI B30.5-1968", self.still)
                .given("s", "share of the tipping load that is rated", Ratio(self.conditions.asme_share()))
                .step("R = s × T", "rated load", self.rated),
            Rating::Iso4305 => tipping_working(title, "ISO 4305, static stability: T = 1.25 P + 0.1 F", self.still)
                .given("F", "the boom's weight referred to its head", self.boom_at_head)
                .step("R = (T - 0.1 × F) / 1.25", "rated load", self.rated),
            Rating::Fem => tipping_working(title, &format!("{FEM}, condition I: 1.6 P"), self.still)
                .given("P1", "hook block, rope and fixed deductions", hook)
                .step("R = P1 + (T - P1) / 1.6", "rated load", self.rated),
        }
    }

    fn in_service_working(&self) -> Working {
        let (title, tipping) = ("Stability in wind and motion", self.moving.unwrap_or(self.still));
        let working = if self.conditions.basis == Rating::Fem {
            tipping_working(title, &format!("{FEM}, condition II: 1.35 P + W1 + D"), tipping)
                .given("P1", "hook block, rope and fixed deductions", self.conditions.hook)
                .step("R = P1 + (T - P1) / 1.35", "allowed load", self.in_service)
        } else {
            let working = tipping_working(title, "Statics, with a generic margin of 1.1", tipping);
            working.step("R = T / 1.1", "allowed load", self.in_service)
        };
        working.note("M and a include the wind and the inertia of the drives, each towards the tipping line.")
    }
}

impl Conditions {
    /// The worst moments with no load, whether or not the deductions are on the tip.
    fn worst_empty(&self, balance: Balance, sector: Sector, upset: &Upset) -> Moments {
        let worst = balance.worst(sector, upset, self.hook);
        if self.empty == self.hook { worst } else { worst.worse(balance.worst(sector, upset, self.empty)) }
    }

    fn empty_in_wind(&self, balance: Balance) -> Option<Moments> {
        (self.windy != self.still.leaning(self.rebound)).then(|| self.worst_empty(balance, self.sector, &self.windy))
    }

    /// With no slew given, `turn` is the least stable only while nothing upsets the crane.
    fn tipping(&self, balance: Balance, upset: &Upset) -> Tipping {
        if self.any_slew && *upset != Upset::default() {
            balance.least_stable(self.sector, upset).1
        } else {
            balance.tipping(self.turn, upset)
        }
    }

    fn rated(&self, tipping: Tipping, boom_at_head: Mass) -> Mass {
        match self.basis {
            Rating::Asme => tipping.load * self.asme_share(),
            Rating::Iso4305 => ((tipping.load - boom_at_head * 0.1) / 1.25).max(Mass::ZERO),
            Rating::Fem => self.factored(tipping, 1.6),
        }
    }

    /// FEM factors the net load alone. If even the empty hook tips the crane, that is all it is rated for.
    fn factored(&self, tipping: Tipping, factor: f64) -> Mass {
        (self.hook + (tipping.load - self.hook) / factor).min(tipping.load)
    }

    fn asme_share(&self) -> f64 {
        if self.tracked { 0.75 } else { 0.85 }
    }
}

fn tipping_working(title: &str, source: &str, tipping: Tipping) -> Working {
    let working = Working::new(title, source);
    if tipping.load.0.is_infinite() {
        let note =
            "The hook is inside every tipping line, so no load tips the crane; only its strength limits the lift.";
        return working.given("T", "tipping load", tipping.load).note(note);
    }
    working
        .given("M", "the crane's own net moment about the tipping line", tipping.restoring)
        .given("a", "the hook's lever about that line", tipping.lever)
        .step("T = M / (g × a)", "tipping load", tipping.load)
}

/// The supports on the boom's side must keep 15 % of the weight, so the centre of gravity may move back 35 % of the width.
///
/// Gives how far it moves back, how far it may, and the working.
fn lean_back(balance: Balance, conditions: &Conditions) -> (Length, Length, impl FnOnce(&str) -> Working) {
    let upset = conditions.still.leaning(conditions.rebound);
    let (offset, width, turn) = balance.backward(conditions.sector, &upset, conditions.empty);
    (offset.max(Length::ZERO), width * 0.35, move |title: &str| {
        Working::new(title, "Generic, in the manner of ASME B30.5: 15 % of the weight stays on the boom's side")
            .given("ψ", "worst slew", bearing(turn))
            .given("e", "centre of gravity behind the middle of the supports", offset)
            .given("w", "width of the supports", width)
            .step("ea = 0.35 × w", "allowed", width * 0.35)
    })
}

fn check_backward(balance: Balance, conditions: &Conditions, out: &mut Page) {
    let (offset, allowed, working) = lean_back(balance, conditions);
    out.check("backward_stability", offset, allowed, |_| working("Backward stability, hook empty"));
    if let Some(worst) = conditions.empty_in_wind(balance) {
        out.check("stability.empty_in_wind", worst.overturning, worst.stabilising, |_| {
            moments_working(Working::new("Stability in wind, hook empty", "Statics"), worst)
        });
    }
}

/// The same two at the least radius. No load or pose changes this, so it has no utilisation to govern a lift with.
fn check_boom_up(balance: Balance, conditions: &Conditions, out: &mut Page) {
    let (offset, allowed, working) = lean_back(balance, conditions);
    let stands = conditions.empty_in_wind(balance).is_none_or(|worst| worst.overturning <= worst.stabilising);
    out.require("backward_stability.boom_up", offset <= allowed && stands, |_| {
        working("Backward stability, boom right up")
            .given("R", "least radius", Length(balance.tip.x))
            .unless(stands, "The wind tips the crane.")
            .unless(
                offset <= allowed && stands,
                "Keep the boom down or off this side: give boom.max_angle or slew_limits.",
            )
    });
}

fn check_moments(name: &'static str, title: &str, case: &str, moments: Moments, out: &mut Page) {
    out.check(name, moments.overturning, moments.stabilising, |_| {
        moments_working(Working::new(title, format!("{FEM}, {case}")), moments)
    });
}

fn moments_working(working: Working, moments: Moments) -> Working {
    working
        .given("ψ", "worst slew", bearing(moments.turn))
        .given("Mo", "sum of the factored overturning moments", moments.overturning)
        .given("Ms", "sum of the stabilising moments", moments.stabilising)
}
