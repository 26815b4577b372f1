//! The results of a run: the static checks of its path, and beside them what the motion adds.

mod crane;

use super::build::FRICTION;
use super::event::STOP_TIME;
use super::record::{Lasting, Peak};
use super::{Simulation, TICK};
use crate::check::site::BELOW_GROUND;
use crate::results::{Keep, Note, Outcome, Page, Scope, Sheet, Status, Working};
use crate::site::Gap;
use crate::units::{Angle, Dimension, Force, Length, Mass, Quantity, Ratio, Speed, Time};

/// Generic: cranes are commonly tested with a quarter more than their rating, and slings with twice theirs.
const CRANE_PEAK: Ratio = Ratio(1.25);
const SLING_PEAK: Ratio = Ratio(2.0);
/// Generic: a brisk setting down.
const LANDING: Speed = Speed(0.5);
/// Generic, as at rest: the tilt past which a load on one hook has rolled over.
const ROLLED: Angle = Angle::degrees(30.0);
const SOURCE: &str = "The simulation";

/// Adds the notes that are not there already.
pub(super) fn add_notes(notes: &mut Vec<Note>, mut more: Vec<Note>) {
    more.retain(|note| !notes.contains(note));
    notes.extend(more);
}

/// Writes a peak and its time, and returns it.
fn peak<Q: Quantity>(keys: [&'static str; 2], peak: Peak, unit: impl Fn(f64) -> Q, out: &mut Page) -> Option<Q> {
    let figure = peak.get().map(unit);
    out.value(keys[0], figure);
    out.value(keys[1], Time(peak.time));
    figure
}

/// After an event that changes the loads for good, a part must again be within its plain limit.
fn check_lasting<Q: Quantity>(title: &str, own: &Lasting, unit: impl Fn(f64) -> Q, limit: Q, out: &mut Page) {
    let Some(load) = own.peak.get().map(unit) else { return };
    out.check("lasting", load, limit, |units| {
        Working::new(title, "The limit for a static load")
            .given("P", format!("greatest, smoothed over {}", units.show(Time(Lasting::SPAN))), load)
            .given("t", "at", Time(own.peak.time))
            .given("Pa", "allowed", limit)
    });
}

impl Simulation {
    /// The results of the run so far. A run that has diverged, or whose step is too long to trust, has no verdict.
    pub fn outcome(&self) -> Outcome {
        let mut sheet = Sheet::new(Keep::Everything, self.model.scenario.units);
        let (stage, scope) = (sheet.add_stage(), sheet.scope(Scope::ROOT, "simulation"));
        let out = &mut sheet.begin(stage, scope);
        out.value("duration", self.time());
        out.value("step", Time(self.step));
        if self.diverged || self.step > self.model.stable_step {
            self.say_it_diverged(out);
            return sheet.outcome();
        }
        self.report_motion(out);
        self.report_slings(out);
        self.report_contacts(out);
        self.report_course(out);
        self.report_cover(out);
        for (index, machine) in self.machines.iter().enumerate() {
            let (record, crane) = (&self.record.cranes[index], self.model.layout.cranes.get(index));
            machine.drives.assume(machine.used, &mut out.root().under(crane.map_or("crane", |crane| &crane.key)));
            match machine.stand.as_ref().zip(crane) {
                Some((stand, crane)) => self.report_crane(machine, stand, crane, record, out),
                None => drop(peak(["hook.peak_load", "hook.peak_load_time"], record.hook_load, Force, out)),
            }
        }
        let (mut own, mut all) = (sheet.outcome(), self.model.outcome.clone());
        for check in &mut own.checks {
            let time =
                check.working.lines.iter().find(|line| line.symbol == "t" && line.figure.dimension == Dimension::Time);
            check.at = time.map(|line| self.model.scenario.units.show(line.figure));
        }
        let clearances = self.clearances().0;
        own.values.extend(clearances.values);
        own.checks.extend(clearances.checks);
        all.values.splice(0..0, own.values);
        all.checks.extend(own.checks);
        all.findings.extend(own.findings);
        add_notes(&mut all.assumptions, own.assumptions);
        add_notes(&mut all.not_considered, own.not_considered);
        all.sort_checks();
        all
    }

    fn say_it_diverged(&self, out: &mut Page) {
        let needs = if self.model.scenario.simulation.step.is_some() { "step" } else { "" };
        let why = |units: crate::units::Units| {
            let fitting = units.show(Time(self.model.fitting_step));
            if self.diverged {
                format!(
                    "The run diverged at {}, so there is no verdict. The model calls for a step of {fitting}.",
                    units.show(self.time())
                )
            } else {
                format!(
                    "The run diverges, or may, at so long a step, so there is no verdict. The model calls for {fitting}."
                )
            }
        };
        out.unchecked("", needs, |units| {
            Working::new("Simulation", "Stability of the leapfrog method")
                .given("h", "step", Time(self.step))
                .given("hs", "longest step that is sure to be stable", Time(self.model.stable_step))
                .note(why(units))
        });
        out.find("diverged", why);
    }

    fn report_motion(&self, out: &mut Page) {
        let (record, scenario) = (&self.record, &self.model.scenario);
        let factor = peak(["dynamic_factor", "dynamic_factor_time"], record.dynamic_factor, f64::from, out);
        let phi2 = scenario.each_crane().filter_map(|(_, crane)| crane.setup().hoist.phi2()).reduce(f64::max);
        out.value("phi2", phi2);
        out.explain("dynamic_factor", |_| {
            let weight = Force(1.0 / self.per_weight);
            Working::new("Measured dynamic factor", SOURCE)
                .given("F", "greatest pull on the tips", factor.map(|factor| weight * factor))
                .given("W", "weight of block, rigging and load", weight)
                .step("φ = F / W", "dynamic factor", factor)
                .given("φ2", "the factor of FEM 1.001:1998, 9.3, if the hoist has a class", phi2)
        });
        if let Some((factor, phi2)) = factor.zip(phi2).filter(|(factor, phi2)| factor > phi2) {
            out.find("dynamic_factor", |_| {
                format!("The measured dynamic factor, {factor:.3}, is above the code's φ2 of {phi2:.3}.")
            });
        }
        peak(["peak_swing", "peak_swing_time"], record.swing, Angle, out);
        out.value("swing_period", record.free.period().map(Time));
        out.value("pendulum_period", Time(self.period));
        // Within half a period the load may not yet have reached the end of its swing.
        let left = |peak: Peak| peak.get().filter(|_| record.free.lasted >= self.period / 2.0);
        out.value("residual_swing", left(record.free.angle).map(Angle));
        out.value("residual_sway", left(record.free.sway).map(Length));
        if record.wind.value > 0.0 {
            peak(["peak_wind", "peak_wind_time"], record.wind, Speed, out);
        }
        let tilt = peak(
            ["load.peak_tilt", "load.peak_tilt_time"],
            record.tilt,
            |down| Angle((-down).clamp(-1.0, 1.0).acos()),
            out,
        );
        let allowed = scenario.load.as_ref().and_then(|load| load.max_tilt);
        if let Some(tilt) = tilt.filter(|_| allowed.is_none() && self.machines.len() == 1) {
            out.require("load.upright", tilt <= ROLLED, |units| {
                let working = Working::new("Load stays upright in motion", SOURCE)
                    .given("θ", "greatest tilt", tilt)
                    .given("t", "at", Time(record.tilt.time))
                    .given("θr", "tilt that counts as rolling over (generic, or load.max_tilt)", ROLLED);
                if tilt <= ROLLED {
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

    fn report_slings(&self, out: &mut Page) {
        let (model, mut share) = (&self.model, None);
        for (index, (sling, lines)) in model.layout.slings.iter().zip(&model.slings).enumerate() {
            let legs = self.record.tensions[lines.clone()].iter().copied();
            let worst = legs.max_by(|a, b| a.value.total_cmp(&b.value)).unwrap_or_default();
            let tension = peak(["peak_tension", "peak_tension_time"], worst, Force, &mut out.under(&sling.key));
            // The static check says so where there is no limit.
            let limit = model.outcome.check(&sling.key).and_then(|check| check.capacity);
            let limit =
                limit.map(
                    |limit| if limit.dimension == Dimension::Mass { Mass(limit.si).weight() } else { Force(limit.si) },
                );
            let Some((tension, limit)) = tension.zip(limit) else { continue };
            if let Some(own) = self.record.lasting.get(index) {
                check_lasting("Sling's lasting tension", own, Force, limit, &mut out.under(&sling.key));
            }
            let given = model.scenario.simulation.max_sling_peak;
            let share = *share.get_or_insert_with(|| {
                out.given_or(given, "max_sling_peak", "A sling's limit for a moment (generic)", SLING_PEAK)
            });
            out.under(&sling.key).check("", tension, limit * share.0, |_| {
                Working::new("Sling's peak tension", "The sling's tag, and simulation.max_sling_peak")
                    .given("T", "greatest tension", tension)
                    .given("t", "at", Time(worst.time))
                    .given("WLL", "working load limit, as rigged", limit)
                    .given("s", "share allowed for a moment", share)
                    .step("Ta = s × WLL", "allowed", limit * share.0)
            });
        }
    }

    fn report_contacts(&self, out: &mut Page) {
        let (contacts, settings) = (&self.contacts, &self.model.scenario.simulation);
        out.value("contacts", contacts.landings + contacts.collisions);
        out.value("collisions", contacts.collisions);
        if self.record.dragged > 0.05 {
            out.value("load.dragged", Length(self.record.dragged));
            out.find("load.dragged", |units| {
                format!("The load is dragged {}.", units.show(Length(self.record.dragged)))
            });
        }
        if self.record.dragged > 0.0 || !contacts.touches.is_empty() {
            out.given_or(settings.friction, "friction", "The coefficient of friction (generic)", FRICTION);
        }
        if self.model.scenario.site.is_some() {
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
        if let Some(time) = self.record.dropped {
            out.require("load.held", false, |units| {
                Working::new("Load is held", SOURCE).note(format!("The load is dropped at {}.", units.show(Time(time))))
            });
        }
    }

    /// Says where the run has not been what the steps asked for.
    fn report_course(&self, out: &mut Page) {
        let (timeline, settings) = (&self.model.timeline, &self.model.scenario.simulation);
        if !timeline.steps.is_empty() {
            out.value("steps_duration", Time(timeline.ends));
        }
        for &(step, takes) in &timeline.late {
            out.root().under("steps").under(&step.to_string()).find("duration", |units| {
                format!("Step {} takes {}: the drives cannot make it quicker.", step + 1, units.show(Time(takes)))
            });
        }
        if self.stopped {
            out.given_or(settings.stop_time, "stop_time", "The time of an emergency stop (generic)", STOP_TIME);
        }
        if !self.by_levers && self.time().0 < timeline.ends - TICK.0 {
            out.not_considered("duration", "The motion of the steps that are not done when the run ends.");
        }
        if self.model.cues.last().is_some_and(|(tick, _)| *tick >= self.ticks) {
            out.not_considered("events", "The events that are due after the run ends.");
        }
        if self.step > self.model.fitting_step * 1.001 {
            out.find("step", |units| {
                format!(
                    "The model calls for a step of {}, so peaks may be missed.",
                    units.show(Time(self.model.fitting_step))
                )
            });
        }
    }

    fn max_crane_peak(&self, out: &mut Page) -> Ratio {
        let given = self.model.scenario.simulation.max_crane_peak;
        out.given_or(given, "max_crane_peak", "A crane's limit for a moment (generic)", CRANE_PEAK)
    }

    /// Some parts are checked only at rest. Says which, and withholds a pass where those checks do not cover the run.
    fn report_cover(&self, out: &mut Page) {
        let (scenario, peak) = (&self.model.scenario, self.record.dynamic_factor);
        let has_lugs = scenario.load.as_ref().is_some_and(|load| !load.lugs.is_empty());
        let has_gear = has_lugs || !scenario.devices.is_empty() || !scenario.hardware.is_empty();
        if has_gear {
            out.not_considered("", "The peak loads on devices, hardware and lugs, which are checked at rest.");
        }
        if scenario.crane_count() > 0 {
            out.not_considered("", "The peak loads on the crane's own ropes and structure, checked at rest.");
        }
        // The pull of a load that hangs still is its weight only to within rounding.
        let is_above = |factor: f64| peak.value > factor + 1e-3;
        let allowed = match scenario.rules.dynamic_factor {
            Some(_) => Some((scenario.load_factor(), "the load factor of the rules")),
            None => (has_gear && is_above(1.0)).then(|| (self.max_crane_peak(out).0, "simulation.max_crane_peak")),
        };
        if let Some((allowed, what)) = allowed.filter(|(allowed, _)| is_above(*allowed)) {
            out.root().unchecked("simulation.peak_loads", "rules.dynamic_factor", |_| {
                Working::new("Parts that are checked at rest", SOURCE)
                    .given("φ", "measured dynamic factor", peak.value)
                    .given("t", "at", Time(peak.time))
                    .given("φa", what, allowed)
                    .note("Their checks do not cover this peak. Lift more gently, or check them with at least this factor.")
            });
        }
        let Some(changed) = self.record.changed else { return };
        if has_gear {
            out.unchecked("lasting_loads", "", |_| {
                Working::new("Devices, hardware and lugs after an event", SOURCE)
                    .given("t", "their loads change at", Time(changed))
                    .note("They are checked for the loads before it. Check the lift as the event leaves it.")
            });
        }
        if self.time().0 - changed < Lasting::SETTLES {
            out.unchecked("lasting", "duration", |units| {
                let note = format!("The run must go on for {} after that.", units.show(Time(Lasting::SETTLES)));
                Working::new("Lasting loads", SOURCE).given("t", "the loads change at", Time(changed)).note(note)
            });
        }
    }

    /// The least clearances in motion under `simulation`, and the gaps behind them.
    pub(super) fn clearances(&self) -> (Outcome, Vec<Gap>) {
        let (scenario, mut survey) = (&self.model.scenario, self.survey.clone());
        let mut sheet = Sheet::new(Keep::Everything, scenario.units);
        let stage = sheet.add_stage();
        if self.surveyed.is_none()
            || crate::check::site::check(&mut survey, scenario, &mut sheet.begin(stage, Scope::ROOT)).is_err()
        {
            return Default::default();
        }
        let (mut all, gaps) = (sheet.outcome(), survey.gaps());
        // What cannot be checked, the static results have said; but a load may swing into the side of a pit.
        let is_news = |id: &str| id == BELOW_GROUND && self.model.outcome.check(id).is_none();
        all.checks.retain(|check| check.status != Status::Unchecked || is_news(&check.id));
        all.values.retain(|(key, _)| key.ends_with("clearance"));
        all.values.iter_mut().for_each(|(key, _)| key.insert_str(0, "simulation."));
        for check in &mut all.checks {
            check.at = gaps.iter().find(|gap| gap.key == check.id).map(|gap| scenario.units.show(Time(gap.mark)));
            check.id.insert_str(0, "simulation.");
            check.working.title += " in motion";
        }
        (all, gaps)
    }
}
