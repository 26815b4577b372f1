//! The checks that only a run has: what the load does, and what it meets. Each gives the time of its worst as `t`.

use crate::Scenario;
use crate::results::{Page, Working};
use crate::solve::Rig;
use crate::solve::motion::contact::Contacts;
use crate::solve::motion::record::Record;
use crate::units::{Angle, Speed, Time};

/// Generic: a brisk setting down.
const LANDING: Speed = Speed(0.5);
const SOURCE: &str = "The simulation";

/// `out` is the simulation's page.
pub(crate) fn check_tilt(scenario: &Scenario, record: &Record, out: &mut Page) {
    let tilt = record.tilt.get().map(|down| Angle((-down).clamp(-1.0, 1.0).acos()));
    let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt);
    if let Some(tilt) = tilt.filter(|_| allowed.is_none() && scenario.crane_count() <= 1) {
        out.require("load.upright", tilt <= Rig::ROLLED, |units| {
            let working = Working::new("Load stays upright in motion", SOURCE)
                .given("θ", "greatest tilt", tilt)
                .given("t", "at", Time(record.tilt.time))
                .given("θr", "tilt that counts as rolling over (generic, or load.max_tilt)", Rig::ROLLED);
            if tilt <= Rig::ROLLED {
                working
            } else {
                working.note(format!("The load rolls or topples to {}.", units.show(tilt)))
            }
        });
    }
    // A load that hangs level has a tilt of rounding size.
    if let Some((tilt, allowed)) = tilt.filter(|tilt| tilt.0 > 1e-6).zip(allowed) {
        out.check("load.tilt", tilt, allowed, |_| {
            Working::new("Load tilt in motion", "The scenario's limit")
                .given("θ", "greatest tilt", tilt)
                .given("t", "at", Time(record.tilt.time))
                .given("θa", "allowed", allowed)
        });
    }
}

/// `out` is the simulation's page.
pub(crate) fn check_contacts(scenario: &Scenario, contacts: &Contacts, record: &Record, out: &mut Page) {
    let settings = &scenario.simulation;
    if scenario.site.is_some() {
        out.require("collision", contacts.collisions == 0, |units| {
            let working = Working::new("Nothing is struck", SOURCE).given("n", "collisions", contacts.collisions);
            contacts.first_collision.iter().fold(working, |working, touch| {
                let (time, speed) = (units.show(touch.time), units.show(touch.speed));
                working.note(format!("At {time}, {} strikes {} at {speed}.", touch.body, touch.with))
            })
        });
    }
    if let Some(touch) = &contacts.hardest {
        let allowed = out.given_or(
            settings.max_landing_speed,
            "max_landing_speed",
            "The greatest speed of landing (generic)",
            LANDING,
        );
        out.value("landing_speed", touch.speed);
        out.value("landing_speed_time", touch.time);
        out.check("landing", touch.speed, allowed, |_| {
            Working::new("Speed of landing", "simulation.max_landing_speed")
                .given("v", format!("speed at which the load meets {}", touch.with), touch.speed)
                .given("t", "at", touch.time)
                .given("va", "allowed", allowed)
        });
    }
    if let Some(time) = record.dropped {
        out.require("load.held", false, |units| {
            Working::new("Load is held", SOURCE).note(format!("The load is dropped at {}.", units.show(Time(time))))
        });
    }
}

/// A factor of the rules stands for the lift's dynamics in every check at rest, so the run must keep within it.
pub(crate) fn check_load_factor(scenario: &Scenario, record: &Record, out: &mut Page) {
    let (peak, factor) = (record.dynamic_factor, scenario.load_factor());
    // The pull of a load that hangs still is its weight only to within rounding.
    if scenario.rules.dynamic_factor.is_some() && peak.value > factor + 1e-3 {
        out.root().unchecked("simulation.peak_loads", "rules.dynamic_factor", |_| {
            Working::new("Load factor of the rules", SOURCE)
                .given("φ", "measured dynamic factor", peak.value)
                .given("t", "at", Time(peak.time))
                .given("φa", "the load factor of the rules", factor)
                .note("The rules' factor does not cover this peak. Lift more gently, or raise the factor.")
        });
    }
}
