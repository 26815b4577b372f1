//! The results of a whole path, in words: each check as it stands at its worst place.

use super::{CraneSample, Evaluation, Lift, Path, Sample, Walk};
use crate::Scenario;
use crate::model::Stale;
use crate::results::{Along, Envelope, Note, Outcome, Sheet, Timing};
use crate::solve::{Blocked, Layout, Solver};

impl Lift {
    pub(super) fn tell(&mut self, scenario: &Scenario, walk: &mut Walk) -> Result<Evaluation, Blocked> {
        let defaults = self.starting_defaults(scenario)?;
        let (mut samples, mut layout) = (Vec::new(), Layout::default());
        self.solver.sheet.keeps_words = false;
        self.walk(scenario, walk, |lift, at, utilisation| {
            samples.push(lift.sample_at(scenario, at, utilisation, &mut layout))
        })?;
        self.solver.sheet.keeps_words = true;
        self.solver.stale |= Stale::MOVED;

        let start = walk.course.at(0.0).faced();
        self.check(scenario, Some(&start))?;
        self.site.report(scenario, &mut self.solver.sheet)?;
        let (mut outcome, layout) = (self.solver.sheet.outcome(), self.solver.layout(scenario));
        outcome.add_notes_of(&defaults);
        let titles = scenario.steps.iter().map(|step| step.describe(scenario.units)).collect();
        let mut path = Path { samples, course: walk.course.clone(), worst: Vec::new(), titles };
        self.tell_the_worst(scenario, walk, &mut path, &mut outcome)?;
        list_extremes(&walk.extremes.envelope, &self.solver.sheet, &mut outcome);
        Ok(Evaluation { outcome, layout, gaps: self.site.survey.gaps(), path: Some(path) })
    }

    /// The assumptions that stand in for a pose, which are lost once the cranes have their joints.
    fn starting_defaults(&mut self, scenario: &Scenario) -> Result<Outcome, Blocked> {
        self.check(scenario, None)?;
        let (Solver { model, sheet, .. }, mut defaults) = (&self.solver, Outcome::default());
        for (crane, joints) in model.cranes.iter().zip(&model.stated.cranes) {
            let slew = sheet.key(crane.scope, "pose.slew");
            defaults.assumptions.extend(sheet.outcome().assumptions.into_iter().filter(|note| note.key == slew));
            let text = if scenario.hangs_clear() {
                "The lift starts with all that hangs 1 m clear of the ground."
            } else {
                "The lift starts with the load standing under the hook."
            };
            let note = Note { key: sheet.key(crane.scope, "pose.hook_height"), text: text.into() };
            defaults.assumptions.extend(joints.any_height.then_some(note));
        }
        Ok(defaults)
    }

    fn sample_at(&mut self, scenario: &Scenario, at: f64, utilisation: Option<f64>, layout: &mut Layout) -> Sample {
        let Self { solver, checker, .. } = self;
        checker.check_soil(scenario, &solver.model, &mut solver.sheet);
        let soil = solver.sheet.written(Timing::Ground).filter_map(|written| written.grade?.utilisation());
        let utilisation = soil.chain(utilisation).reduce(f64::max);
        solver.lay_out(scenario, layout);
        let cranes = solver.state.cranes.iter().zip(&checker.cranes).map(|(state, checked)| {
            let (capacity, utilisation) = (checked.usage.capacity, checked.usage.share().map(|share| share.0));
            CraneSample { posture: state.joints, radius: state.radius, gross: state.gross, capacity, utilisation }
        });
        Sample { at, hooks: layout.hooks.clone(), load: layout.load(), utilisation, cranes: cranes.collect() }
    }

    /// Evaluates again, in words, at the end of each step and wherever a check is worst.
    fn tell_the_worst(
        &mut self,
        scenario: &Scenario,
        Walk { extremes, upset_at, .. }: &Walk,
        path: &mut Path,
        all: &mut Outcome,
    ) -> Result<(), Blocked> {
        let worst = extremes.worst(&self.solver.sheet);
        // A lift is critical if it is so anywhere, and for the reasons that hold where the crane is most used.
        let most_used = self.solver.model.cranes.iter().filter_map(|crane| {
            let [finding, used] = ["critical_lift", "utilisation"].map(|name| self.solver.sheet.key(crane.scope, name));
            let (_, track) = extremes.envelope.tracks().find(|(place, _)| self.solver.sheet.key_at(*place) == used)?;
            Some((finding, track.at))
        });
        let most_used: Vec<_> = most_used.collect();
        let mut places: Vec<_> = worst.iter().map(|(_, at, _)| *at).collect();
        places.extend(most_used.iter().map(|(_, at)| *at).chain((1..=path.titles.len()).map(|step| step as f64)));
        places.sort_by(f64::total_cmp);
        places.dedup();
        for at in places {
            self.solver.set_nominal(at > *upset_at);
            self.check(scenario, Some(&path.course.at(at)))?;
            let here = self.solver.sheet.outcome();
            for (id, _, varies) in worst.iter().filter(|(_, own, _)| *own == at) {
                let Some(mut check) = here.check(id).cloned() else { continue };
                // What stands in for a check at one place has the id of the check itself at another.
                if all.check(id).is_some_and(|told| told.at.is_some() && told.is_clearly_worse_than(&check)) {
                    continue;
                }
                let is_local = *varies || all.check(id).is_none();
                check.at = Some(if is_local { Path::name(at) } else { "throughout".into() });
                if is_local {
                    check.working.notes.push(format!("It is worst at {}.", path.describe(at)));
                }
                all.checks.retain(|own| own.id != *id);
                all.checks.push(check);
                path.worst.push((id.clone(), at));
            }
            all.add_notes_of(&here);
            for mut note in here.findings {
                match all.findings.iter_mut().find(|own| own.key == note.key) {
                    Some(own) if most_used.contains(&(note.key.clone(), at)) => *own = note,
                    Some(_) => {}
                    None => {
                        note.text = format!("At {}: {}", path.describe(at), note.text);
                        all.findings.push(note);
                    }
                }
            }
        }
        self.solver.set_nominal(false);
        for gap in self.site.survey.gaps() {
            if let Some(check) = all.checks.iter_mut().find(|check| check.id == gap.key && check.at.is_none()) {
                check.at = Some(Path::name(gap.mark));
                check.working.notes.push(format!("It is nearest at {}.", path.describe(gap.mark)));
                path.worst.push((gap.key, gap.mark));
            }
        }
        // Equal checks keep the order in which a sweep meets them.
        all.checks.sort_by_cached_key(|check| worst.iter().position(|(id, ..)| *id == check.id).unwrap_or(usize::MAX));
        all.sort_checks();
        path.worst = all.checks.iter().map(|check| (check.id.clone(), path.worst(&check.id).unwrap_or(0.0))).collect();
        Ok(())
    }
}

fn list_extremes(envelope: &Envelope, sheet: &Sheet, all: &mut Outcome) {
    let values = || {
        envelope.tracks().filter(|(_, track)| track.grade.is_none()).map(|(place, track)| (sheet.key_at(place), track))
    };
    for (key, track) in values() {
        match all.values.iter_mut().find(|(own, _)| own == key) {
            Some((_, figure)) => *figure = track.figure(None),
            None => all.values.push((key.into(), track.figure(None))),
        }
    }
    for (word, pick, along) in
        [("max", Along::Greatest, Along::FirstAndGreatest), ("min", Along::Least, Along::FirstAndLeast)]
    {
        let listed = values().filter(|(_, track)| [along, Along::FirstAndBoth].contains(&track.along));
        all.values.extend(listed.map(|(key, track)| (format!("path.{word}.{key}"), track.figure(Some(pick)))));
    }
}
