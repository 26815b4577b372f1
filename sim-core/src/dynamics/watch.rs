//! Brings the states of a run to the checks: its peaks, and what lasts once levers or an event have changed the lift.

use crate::Scenario;
use crate::check::{Checker, Extremes};
use crate::model::{Configuration, Model, Stale};
use crate::results::{Case, Check, Keep, Outcome, Refusal, Sheet, StageId, Timing, Working};
use crate::solve::motion::Instant;
use crate::solve::motion::Machine;
use crate::solve::motion::record::Record;
use crate::solve::{CraneOf, Solver, State};
use crate::units::{Mass, Ratio, Time};
use std::sync::Arc;

/// How far a hook moves, m, between two looks at the run.
const STRIDE: f64 = 0.5;

/// The lift as a run has left it, which is all that its static state depends on.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Situation {
    pub configuration: Configuration,
    /// The mass that the load has gained, the places of the slings that have parted, and each crane's tilt from sinking.
    pub added: Mass,
    pub parted: Vec<usize>,
    pub sunk: Vec<Ratio>,
}

/// A state that has been checked: a situation at rest, or an instant in it and whether its rig is checked.
#[derive(Clone, Debug)]
struct Seen {
    time: f64,
    situation: Arc<Situation>,
    instant: Option<(Instant, bool)>,
}

/// The checks of one load case over a run, and the states in which any is worst.
#[derive(Clone, Debug)]
struct Watched {
    checker: Checker,
    extremes: Extremes,
    /// Each with the number that the extremes know it by.
    worst: Vec<(f64, Seen)>,
    count: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Watch {
    /// The static state of the latest situation. Its sheet is that of the sustained checks.
    solver: Solver,
    situation: Arc<Situation>,
    sustained: Watched,
    peak: Watched,
    /// The state of the latest instant, with the sheet of its checks and the stage of its own solving.
    moved: (State, Sheet, StageId),
    /// The first state that could not be checked.
    unseen: Option<(f64, Refusal)>,
}

impl Watch {
    /// Goes on from a lift that has been evaluated, and then solved in the configuration that the run starts from.
    pub fn new(scenario: &Scenario, mut solver: Solver, checker: Checker) -> Self {
        let mut sheet = solver.sheet.blank(Keep::Everything);
        let (peak, stage) = (Checker::new(scenario, Case::Peak, &mut sheet), sheet.add_stage(Timing::Once));
        (sheet.keeps_words, solver.sheet.keeps_words) = (false, false);
        let watched = |checker| Watched { checker, extremes: Extremes::default(), worst: Vec::new(), count: 0 };
        let (sustained, peak) = (watched(checker.in_case(Case::Sustained)), watched(peak));
        let situation =
            Arc::new(Situation { configuration: solver.state.configuration.clone(), ..Situation::default() });
        Self { moved: (solver.state.clone(), sheet, stage), solver, situation, sustained, peak, unseen: None }
    }

    /// Whether a crane has moved far enough since the last look to need another.
    #[inline]
    pub fn is_behind(&self, machines: &[Machine]) -> bool {
        machines.iter().zip(&self.situation.configuration.cranes).any(|(machine, seen)| {
            machine.is_moving()
                && machine.joints.distance(seen).max((machine.joints.boom_length - seen.boom_length).abs().0) > STRIDE
        })
    }

    /// Checks the peaks since the last look. Checks the situation at rest as well, if it `lasts` and is not the path's.
    pub fn look(&mut self, scenario: &Scenario, situation: Situation, lasts: bool, time: f64, record: &mut Record) {
        self.situation = Arc::new(situation);
        if lasts {
            self.see(scenario, Seen { time, situation: Arc::clone(&self.situation), instant: None });
        }
        record.hand_over(|instant, with_rig| {
            let (situation, time) = (Arc::clone(&self.situation), instant.time);
            // The audit needs the rig to have been checked once.
            self.see(
                scenario,
                Seen { time, situation, instant: Some((instant.clone(), with_rig || self.peak.count == 0)) },
            );
        });
    }

    fn see(&mut self, scenario: &Scenario, seen: Seen) {
        if let Err(refusal) = self.check(scenario, &seen) {
            self.unseen.get_or_insert((seen.time, refusal));
            return;
        }
        let (own, sheet) = if seen.instant.is_some() {
            (&mut self.peak, &self.moved.1)
        } else {
            (&mut self.sustained, &self.solver.sheet)
        };
        let number = f64::from(own.count);
        own.count += 1;
        own.extremes.absorb(&own.checker, sheet, number);
        own.worst.push((number, seen));
        own.worst.retain(|(number, _)| own.extremes.is_worst_at(*number));
    }

    fn check(&mut self, scenario: &Scenario, seen: &Seen) -> Result<(), Refusal> {
        let (solver, (state, sheet, stage), situation) = (&mut self.solver, &mut self.moved, &*seen.situation);
        solver.suffer(situation.added, &situation.parted, &situation.sunk);
        // On one hook, a rig at rest is the same wherever the crane is.
        if seen.instant.is_none() || solver.state.rig.is_shared() || solver.stale != Stale::NONE {
            solver.solve(scenario, Some(&situation.configuration)).map_err(|why| solver.sheet.refusal(why))?;
        }
        let Some((instant, with_rig)) = &seen.instant else {
            return self.sustained.checker.check(scenario, solver, true).map_err(|why| solver.sheet.refusal(why));
        };
        if *with_rig {
            state.rig.clone_from(&solver.state.rig);
            instant.move_rig(&mut state.rig);
        }
        state.cranes.clone_from(&solver.state.cranes);
        let mut each = instant.cranes.iter().zip(&mut state.cranes).enumerate();
        each.try_for_each(|(index, (moving, own))| {
            moving.move_crane(CraneOf::new(scenario, &solver.model.cranes[index]), own, *stage, sheet)
        })
        .and_then(|()| {
            self.peak.checker.check_peak((scenario, &solver.model), (state, &instant.cranes), *with_rig, sheet)
        })
        .map_err(|why| sheet.refusal(why))
    }

    /// Adds each check at its worst to the static results `all`. `changed` says that an event has changed the loads.
    pub fn report(mut self, scenario: &Scenario, at_rest: &Outcome, changed: bool, all: &mut Outcome) {
        let [sustained, peak] = [Case::Sustained, Case::Peak].map(|case| self.tell(scenario, case));
        let components = self.sustained.checker.components.clone().unwrap_or_default();
        for (case, told, suffix) in [(Case::Sustained, sustained, ".lasting"), (Case::Peak, peak, "")] {
            // What says no more than the static check does is not listed again.
            let is_news = |check: &Check| match at_rest.check(&check.id) {
                None => true,
                Some(own) if case == Case::Sustained && !changed => check.is_clearly_worse_than(own),
                Some(own) => check.differs_from(own),
            };
            let listed = |check: &Check| {
                if is_news(check) { format!("simulation.{}{suffix}", check.id) } else { check.id.clone() }
            };
            let checks = if told.checks.is_empty() && case == Case::Sustained { &at_rest.checks } else { &told.checks };
            // The checks that only a run has are listed already, under their own ids.
            let mut vouching = Outcome { checks: checks.clone(), ..Outcome::default() };
            vouching.checks.extend(all.checks.iter().filter(|check| check.id.starts_with("simulation.load.")).cloned());
            vouching.sort_checks();
            let id = |check: &Check| if check.id.starts_with("simulation.") { check.id.clone() } else { listed(check) };
            components.trace(case, &vouching.checks, id, &mut all.load_path);
            all.checks.extend(told.checks.iter().filter(|check| is_news(check)).map(|check| {
                let mut check = Check { id: listed(check), ..check.clone() };
                let title = &mut check.working.title;
                if case == Case::Sustained {
                    *title += ", sustained";
                } else if !title.contains("peak") && !title.ends_with("in motion") {
                    *title += " in motion";
                }
                check
            }));
            all.values.extend(told.values.iter().map(|(key, figure)| (format!("simulation.{key}"), *figure)));
            all.add_notes_of(&told);
        }
        if let Some((time, refusal)) = self.unseen {
            let why =
                format!("The lift could not be checked as it is at {}: {refusal}.", scenario.units.show(Time(time)));
            all.checks.push(Check::unchecked(
                "simulation.state",
                Working::new("State of the run", "The simulation").note(why),
            ));
        }
    }

    fn watched(&mut self, case: Case) -> (&mut Watched, &mut Sheet, &Model) {
        let Solver { sheet, model, .. } = &mut self.solver;
        if case == Case::Peak {
            (&mut self.peak, &mut self.moved.1, model)
        } else {
            (&mut self.sustained, sheet, model)
        }
    }

    /// Checks again, in words, each state in which a check of this case is worst.
    fn tell(&mut self, scenario: &Scenario, case: Case) -> Outcome {
        let (own, sheet, model) = self.watched(case);
        own.extremes.check_soil(scenario, model, &own.checker, sheet);
        sheet.keeps_words = true;
        let (worst, states, mut told) = (own.extremes.worst(sheet), std::mem::take(&mut own.worst), Outcome::default());
        let soil =
            own.extremes.envelope.tracks().filter(|(_, track)| track.timing == Timing::Ground && track.grade.is_none());
        let soil: Vec<_> =
            soil.filter(|_| case == Case::Peak).map(|(place, _)| sheet.key_at(place).to_owned()).collect();
        let heaviest = own.extremes.heaviest(sheet);
        if case == Case::Sustained {
            self.solver.unchecked |= Stale::RIG | Stale::CARRY;
            self.solver.stale |= Stale::MOVED;
        }
        for (number, seen) in states {
            if self.check(scenario, &seen).is_err() {
                continue;
            }
            let mut here = self.watched(case).1.outcome();
            let supports: Vec<_> =
                heaviest.iter().filter(|(_, own)| *own == number).map(|(key, _)| format!("{key}.")).collect();
            here.values.retain(|(key, _)| soil.contains(key) && supports.iter().any(|own| key.starts_with(own)));
            here.checks.retain(|check| worst.iter().any(|(id, own, _)| *id == check.id && *own == number));
            here.checks.iter_mut().for_each(|check| check.at = Some(scenario.units.show(Time(seen.time))));
            here.assumptions.retain(|note| !note.key.contains(".pose."));
            told.add_notes_of(&here);
            told.checks.extend(here.checks);
            told.values.extend(here.values);
        }
        self.watched(case).1.keeps_words = false;
        told.sort_checks();
        told
    }
}
