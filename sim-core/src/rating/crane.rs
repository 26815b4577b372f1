//! A computed load chart: at each radius, the load at which the first check of a lift fails.

use crate::crane::{Crane, Pose};
use crate::hoist::Limit;
use crate::load::Load;
use crate::results::{Check, Note, Outcome, Refusal, Status};
use crate::rules::Rules;
use crate::units::{Angle, Length, Mass};
use crate::{Scenario, evaluate};
use std::collections::BTreeMap;

const LIGHTEST: Mass = Mass(1e-3);
const HEAVIEST: Mass = Mass(1e8);

/// What a crane could lift at each radius with one boom, by its own checks. It is no maker's chart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComputedChart {
    /// The boom's length.
    pub boom: Length,
    /// One for each radius.
    pub rows: Vec<ComputedRating>,
    /// The parts that have no limit, and so are left out of it.
    pub unchecked: Vec<(Limit, Check)>,
    /// The defaults that it rests on.
    pub assumptions: Vec<Note>,
    /// The subjects that it leaves out.
    pub not_considered: Vec<Note>,
}

/// The rating at one radius.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComputedRating {
    /// The radius.
    pub radius: Length,
    /// The greatest gross load at any slew; `None` if even the empty hook fails a check, or nothing limits it.
    pub capacity: Option<Mass>,
    /// The check that sets it, at that load.
    pub governing: Option<(Limit, Check)>,
    /// The gross load that each limit allows on its own; zero if it allows none.
    pub limits: BTreeMap<Limit, Mass>,
}

/// One load at one radius.
struct Trial {
    load: Mass,
    gross: Mass,
    /// The worst check of each group.
    worst: BTreeMap<Limit, Check>,
    outcome: Outcome,
}

impl Trial {
    fn fails(&self, limit: Limit) -> bool {
        self.worst.get(&limit).is_some_and(|check| check.status == Status::Fail)
    }

    fn utilisation(&self, limit: Limit) -> Option<f64> {
        self.worst.get(&limit)?.utilisation
    }
}

/// The trials at one radius, lightest first.
struct Search<'a> {
    scenario: &'a mut Scenario,
    slews: &'a [Option<Angle>],
    trials: Vec<Trial>,
}

impl Search<'_> {
    fn try_load(&mut self, load: Mass) -> Result<(), Vec<Refusal>> {
        self.scenario.load = Some(Load { mass: Some(load), ..Load::default() });
        let mut trial = Trial { load, gross: load, worst: BTreeMap::new(), outcome: Outcome::default() };
        for &slew in self.slews {
            self.scenario.crane.iter_mut().for_each(|crane| crane.setup_mut().pose.slew = slew);
            trial.outcome = evaluate(self.scenario)?.outcome;
            trial.gross = trial.outcome.value("crane.gross_load").map_or(load, |gross| Mass(gross.si));
            for check in trial.outcome.checks.iter().filter(|check| check.status != Status::Unchecked) {
                let worst = trial.worst.entry(Limit::of(&check.id)).or_insert_with(|| check.clone());
                if check.is_worse_than(worst) {
                    *worst = check.clone();
                }
            }
        }
        self.trials.insert(self.trials.partition_point(|other| other.load < load), trial);
        Ok(())
    }

    /// The place of the lightest trial that this limit fails.
    fn first_failure(&self, limit: Limit) -> Option<usize> {
        self.trials.iter().position(|trial| trial.fails(limit))
    }

    /// Tries ever greater loads, until each limit has failed or the load is far beyond the first that did.
    fn bracket(&mut self) -> Result<(), Vec<Refusal>> {
        self.try_load(LIGHTEST)?;
        let (mut load, mut beyond) = (Mass(1e3), 0);
        while load <= HEAVIEST && beyond < 3 {
            self.try_load(load)?;
            let failed = self.trials.last().is_some_and(|trial| trial.worst.keys().any(|&limit| trial.fails(limit)));
            (load, beyond) = (load * 4.0, beyond + u32::from(failed));
        }
        Ok(())
    }

    /// Closes in on the load at which a limit fails. Most utilisations are straight lines, which take one step.
    fn narrow(&mut self, limit: Limit) -> Result<(), Vec<Refusal>> {
        for step in 0..60 {
            let Some(index @ 1..) = self.first_failure(limit) else { break };
            let (low, high) = (&self.trials[index - 1], &self.trials[index]);
            let ends = low.utilisation(limit).zip(high.utilisation(limit));
            if high.load - low.load <= high.gross * 1e-5 || ends.is_some_and(|(low, _)| low > 1.0 - 1e-6) {
                break;
            }
            // Past the first step the aim is just short, so that a curve is met on the side that passes.
            let target = if step == 0 { 1.0 } else { 1.0 - 5e-7 };
            let share = ends.filter(|_| step % 3 != 2).map_or(0.5, |(low, high)| (target - low) / (high - low));
            self.try_load(low.load + (high.load - low.load) * share.clamp(1e-6, 1.0 - 1e-6))?;
        }
        Ok(())
    }
}

impl ComputedChart {
    /// The least and greatest radius of a crane, if it is of a kind that has a radius.
    pub fn radii(crane: &Crane) -> Option<[Length; 2]> {
        crane.kind().outreach()?.radii(crane.boom()?.length)
    }

    /// Rates `crane` in the wind, on the ground and by the rating rules of `scenario`, with the hook at any height.
    ///
    /// A radius that the boom cannot take up gets no row.
    ///
    /// # Errors
    ///
    /// If the crane has no boom, or cannot be set up at any of the radii. Keys start with `crane`.
    pub fn new(scenario: &Scenario, crane: &Crane, radii: &[Length]) -> Result<Self, Vec<Refusal>> {
        let Some(boom) = crane.boom().map(|boom| boom.length) else {
            return Err(vec![Refusal::new("crane", "only a crane with a boom has a chart of load against radius")]);
        };
        let Rules { rating, second_order, dynamic_factor, .. } = scenario.rules;
        let mut alone = Scenario {
            units: scenario.units,
            crane: Some(crane.clone()),
            wind: scenario.wind.clone(),
            ground: scenario.ground.clone(),
            rules: Rules { rating, second_order, dynamic_factor, ..Rules::default() },
            ..Scenario::default()
        };
        let slews = slews(crane);
        let mut chart = Self { boom, rows: vec![], unchecked: vec![], assumptions: vec![], not_considered: vec![] };
        let mut out_of_reach = Vec::new();
        for &radius in radii {
            if let Some(crane) = &mut alone.crane {
                crane.setup_mut().pose = Pose { radius: Some(radius), ..Default::default() };
            }
            match chart.add_row(radius, Search { scenario: &mut alone, slews: &slews, trials: Vec::new() }) {
                Err(refusals) if refusals.iter().all(|refusal| refusal.key == "crane.pose.radius") => {
                    out_of_reach = refusals
                }
                other => other?,
            }
        }
        if chart.rows.is_empty() && !out_of_reach.is_empty() { Err(out_of_reach) } else { Ok(chart) }
    }

    fn add_row(&mut self, radius: Length, mut search: Search) -> Result<(), Vec<Refusal>> {
        search.bracket()?;
        let mut groups: Vec<_> = search.trials.iter().flat_map(|trial| trial.worst.keys().copied()).collect();
        groups.sort_unstable();
        groups.dedup();
        groups.iter().try_for_each(|&limit| search.narrow(limit))?;
        let failures = || groups.iter().filter_map(|&limit| Some((limit, search.first_failure(limit)?)));
        let passed = |index: usize| index.checked_sub(1).map(|index| &search.trials[index]);
        let first = failures().min_by_key(|&(_, index)| index);
        self.rows.push(ComputedRating {
            radius,
            capacity: first.and_then(|(_, index)| passed(index)).map(|trial| trial.gross),
            governing: first.map(|(limit, index)| (limit, search.trials[index].worst[&limit].clone())),
            limits: failures()
                .map(|(limit, index)| (limit, passed(index).map_or(Mass::ZERO, |trial| trial.gross)))
                .collect(),
        });

        let outcome = &first.and_then(|(_, index)| passed(index)).unwrap_or(&search.trials[0]).outcome;
        // A radius that only a plate could limit gets no figure, and so takes nothing from the others.
        let counts = |check: &Check| first.is_some() || Limit::of(&check.id) != Limit::Plate;
        for check in outcome.checks.iter().filter(|check| check.status == Status::Unchecked && counts(check)) {
            if self.unchecked.iter().all(|(_, known)| known.id != check.id) {
                self.unchecked.push((Limit::of(&check.id), check.clone()));
            }
        }
        for (all, notes) in
            [(&mut self.assumptions, &outcome.assumptions), (&mut self.not_considered, &outcome.not_considered)]
        {
            let of_the_machine = |note: &&Note| {
                ["crane", "wind", "ground", "rules"].iter().any(|subject| note.key.starts_with(subject))
                    && !note.key.starts_with("crane.pose")
            };
            let known: Vec<_> = all.iter().map(|note| note.key.clone()).collect();
            all.extend(notes.iter().filter(of_the_machine).filter(|note| !known.contains(&note.key)).cloned());
        }
        Ok(())
    }

    /// Whether every part of the machine itself has a limit. The site's are checked again in each lift.
    pub fn is_complete(&self) -> bool {
        self.unchecked.iter().all(|(limit, _)| limit.is_of_the_site())
    }
}

/// With no slew given each check finds its own worst, but for a barge's, which are made every 15°.
fn slews(crane: &Crane) -> Vec<Option<Angle>> {
    let (setup, sector) = (crane.setup(), crane.kind().sector());
    if sector != setup.sector() {
        // A crane that keeps to a sector of its own must be posed within it.
        vec![Some(sector.0[0])]
    } else if setup.barge.is_some() {
        let [from, to] = sector.ends();
        let steps = ((to - from).to_degrees() / 15.0 - 1e-9).ceil().max(1.0);
        (0..=steps as u32).map(|step| Some(Angle(from + (to - from) * f64::from(step) / steps))).collect()
    } else {
        vec![None]
    }
}
