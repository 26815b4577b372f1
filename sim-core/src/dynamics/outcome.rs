//! The results of a run: the static checks of its path, and beside them what the motion adds.

use super::run::Script;
use super::watch::Watch;
use super::{Simulation, TICK};
use crate::check::motion::{check_contacts, check_load_factor, check_tilt};
use crate::check::site::{self, BELOW_GROUND};
use crate::results::{Keep, Outcome, Page, Scope, Sheet, Status, Timing, Working};
use crate::simulation::{FRICTION, STOP_TIME};
use crate::site::Gap;
use crate::solve::motion::record::Peak;
use crate::units::{Angle, Dimension, Force, G, Length, Pressure, Quantity, Ratio, Speed, Time};

/// The time that a run must go on for after an event changes its loads, to show their peaks.
const SETTLES: Time = Time(8.0);

const SOURCE: &str = "The simulation";

/// Writes a peak and its time, and returns it.
fn peak<Q: Quantity>(keys: [&'static str; 2], peak: Peak, unit: impl Fn(f64) -> Q, out: &mut Page) -> Option<Q> {
    let figure = peak.get().map(unit);
    out.value(keys[0], figure);
    out.value(keys[1], Time(peak.time));
    figure
}

impl Simulation {
    /// The results of the run so far. A run that has diverged, or whose step is too long to trust, has no verdict.
    pub fn outcome(&self) -> Outcome {
        let scenario = &self.script.scenario;
        let mut sheet = Sheet::new(Keep::Everything, scenario.units);
        let (stage, scope) = (sheet.add_stage(Timing::Once), sheet.scope(Scope::ROOT, "simulation"));
        let out = &mut sheet.page(stage, scope);
        out.value("duration", self.time());
        out.value("step", Time(self.step));
        if self.diverged || self.step > self.script.stable_step {
            self.say_it_diverged(out);
            return sheet.outcome();
        }
        self.report_motion(out);
        self.report_contacts(out);
        self.report_course(out);
        self.report_forces(out);
        check_tilt(scenario, &self.record, out);
        check_load_factor(scenario, &self.record, out);
        check_contacts(scenario, &self.contacts, &self.record, out);
        let (mut own, mut all) = (sheet.outcome(), self.script.outcome.clone());
        for check in &mut own.checks {
            let time =
                check.working.lines.iter().find(|line| line.symbol == "t" && line.figure.dimension == Dimension::Time);
            check.at = time.map(|line| self.script.scenario.units.show(line.figure));
        }
        let (mut watch, mut record) = (Watch::clone(&self.watch), self.record.clone());
        watch.look(scenario, self.situation(), self.lasts(), self.time().0, &mut record);
        own.load_path = std::mem::take(&mut all.load_path);
        watch.report(scenario, &self.script.outcome, record.changed.is_some(), &mut own);
        let clearances = self.clearances().0;
        all.add_notes_of(&own);
        all.values.splice(0..0, own.values.into_iter().chain(clearances.values));
        all.checks.extend(own.checks.into_iter().chain(clearances.checks));
        all.findings.extend(own.findings);
        all.load_path = own.load_path;
        all.sort_checks();
        all
    }

    fn say_it_diverged(&self, out: &mut Page) {
        let needs = if self.script.scenario.simulation.step.is_some() { "step" } else { "" };
        let why = |units: crate::units::Units| {
            let fitting = units.show(Time(self.script.fitting_step));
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
                .given("hs", "longest step that is sure to be stable", Time(self.script.stable_step))
                .note(why(units))
        });
        out.find("diverged", why);
    }

    fn report_motion(&self, out: &mut Page) {
        let (record, scenario) = (&self.record, &self.script.scenario);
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
        peak(
            ["load.peak_tilt", "load.peak_tilt_time"],
            record.tilt,
            |down| Angle((-down).clamp(-1.0, 1.0).acos()),
            out,
        );
    }

    fn report_contacts(&self, out: &mut Page) {
        let (contacts, settings) = (&self.contacts, &self.script.scenario.simulation);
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
    }

    /// Writes the peak of each force, and the limits that are taken for a moment.
    fn report_forces(&self, out: &mut Page) {
        let Script { scenario, layout, slings, .. } = &*self.script;
        let settings = &scenario.simulation;
        for (sling, lines) in layout.slings.iter().zip(slings) {
            let legs = self.record.tensions[lines.clone()].iter().copied();
            let worst = legs.max_by(|a, b| a.value.total_cmp(&b.value)).unwrap_or_default();
            peak(["peak_tension", "peak_tension_time"], worst, Force, &mut out.under(&sling.key));
        }
        if !slings.is_empty() {
            out.given_or(
                settings.max_sling_peak,
                "max_sling_peak",
                "A sling's limit for a moment (generic)",
                settings.sling_peak(),
            );
        }
        if !layout.cranes.is_empty()
            || !scenario.devices.is_empty()
            || scenario.load.iter().any(|load| !load.lugs.is_empty())
        {
            let what = "The limit of a crane, a device or a lug for a moment (generic)";
            out.given_or(settings.max_crane_peak, "max_crane_peak", what, settings.crane_peak());
        }
        for (index, (machine, record)) in self.machines.iter().zip(&self.record.cranes).enumerate() {
            machine.controls.assume(machine.used, &mut out.root().under(&scenario.crane_key(index)));
            let Some(crane) = layout.cranes.get(index) else {
                peak(["hook.peak_load", "hook.peak_load_time"], record.hook_load, Force, out);
                continue;
            };
            for (support, most) in crane.supports.iter().zip(&record.reactions) {
                peak(
                    ["peak_reaction", "peak_reaction_time"],
                    *most,
                    |mass| Force(mass * G),
                    &mut out.under(&support.key),
                );
            }
            let out = &mut out.under(&crane.key);
            for (side, most) in
                ["tracks.left", "tracks.right"].iter().zip(record.pressures).filter(|(_, most)| most.get().is_some())
            {
                peak(["peak_pressure", "peak_pressure_time"], most, Pressure, &mut out.under(side));
            }
            peak(["peak_hook_load", "peak_hook_load_time"], record.hook_load, Force, out);
            peak(
                ["peak_line_pull", "peak_line_pull_time"],
                record.line_pull,
                |pull| Force(pull / machine.advantage),
                out,
            );
            peak(["peak_off_plumb", "peak_off_plumb_time"], record.off_plumb, Angle, out);
            peak(["peak_side_load", "peak_side_load_time"], record.side_load, Force, out);
            peak(["peak_utilisation", "peak_utilisation_time"], record.utilisation, Ratio, out);
            peak(["least_tipping_margin", "least_tipping_margin_time"], record.upset, |upset| Ratio(1.0 - upset), out);
            if let Some((offset, tip)) = settings.offset.zip(record.tip_at_pick) {
                scenario.crane_at(index).setup().check_plumb(tip - (crane.hook + offset.extend(0.0)), out);
            }
        }
        if let Some(changed) = self.record.changed.filter(|changed| self.time().0 - changed < SETTLES.0) {
            out.unchecked("lasting", "duration", |units| {
                let note = format!("The run must go on for {} after that.", units.show(SETTLES));
                Working::new("Loads after an event", SOURCE).given("t", "the loads change at", Time(changed)).note(note)
            });
        }
    }

    /// Says where the run has not been what the steps asked for.
    fn report_course(&self, out: &mut Page) {
        let (timeline, settings) = (&self.script.timeline, &self.script.scenario.simulation);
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
        if self.script.cues.last().is_some_and(|(tick, _)| *tick >= self.ticks) {
            out.not_considered("events", "The events that are due after the run ends.");
        }
        if self.step > self.script.fitting_step * 1.001 {
            out.find("step", |units| {
                format!(
                    "The model calls for a step of {}, so peaks may be missed.",
                    units.show(Time(self.script.fitting_step))
                )
            });
        }
    }

    /// The least clearances in motion under `simulation`, and the gaps behind them.
    pub(super) fn clearances(&self) -> (Outcome, Vec<Gap>) {
        let (scenario, mut survey) = (&self.script.scenario, self.survey.clone());
        let mut sheet = Sheet::new(Keep::Everything, scenario.units);
        let stage = sheet.add_stage(Timing::Once);
        if self.surveyed.is_none() || site::check(&mut survey, scenario, &mut sheet.page(stage, Scope::ROOT)).is_err() {
            return Default::default();
        }
        let (mut all, gaps) = (sheet.outcome(), survey.gaps());
        // What cannot be checked, the static results have said; but a load may swing into the side of a pit.
        let is_news = |id: &str| id == BELOW_GROUND && self.script.outcome.check(id).is_none();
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
