//! Which cranes, configurations and standing positions make a lift.

use crate::output::number;
use crate::plan::{sweep_of, typed};
use crate::{Options, Plan, RowVerdict, Seen, Subject, Watch};
use liftsim_files::{Document, Faults, Override, catalogue};
use sim_core::crane::{Crane, Setup};
use sim_core::units::{Dimension, DisplayUnit, Pressure, Units};
use sim_core::{Evaluator, Scenario};
use std::sync::Arc;

/// The scenario with each of `cranes` in place of its own: built-ins' names, or crane files.
///
/// With none, they are its own crane and each built-in mobile and crawler crane. The built-ins are left out if anything
/// else varies, or if its own is of a fixed kind, which may stand where they cannot.
/// Each is tried at every boom length that it has, unless the crane, its chart or its boom is varied already.
///
/// # Errors
///
/// If the scenario or a crane cannot be read, or the scenario does not have one crane.
pub fn candidates(document: &Document, cranes: &[String], options: &Options) -> Result<Vec<Subject>, Faults> {
    let (lift, axes) = (document.read()?, sweep_of(&Subject::new(document.clone()), options)?.axes);
    let is_own = |key: &str| {
        ["crane.use", "crane.chart", "crane.boom"].iter().any(|own| key.starts_with(own) || own.starts_with(key))
    };
    let keeps_boom = axes.iter().any(|axis| is_own(&axis.key));
    let own = lift
        .scenario
        .crane
        .as_ref()
        .ok_or_else(|| lift.fault("crane", "give one [crane], whose pose says where the hook must be"))?;
    // A pose that is given by the boom's angle is another point of the site for any other boom.
    let is_placed = own.setup().pose.radius.is_some() || axes.iter().any(|axis| axis.key == "crane.pose.radius");
    let subject = |label: &str, document: Document| {
        let scenario = document.read()?.scenario;
        let vary =
            scenario.crane.as_ref().filter(|_| is_placed && !keeps_boom).and_then(|crane| booms(crane, scenario.units));
        Ok::<_, Faults>((Subject { label: label.into(), document, vary: vary.into_iter().collect() }, scenario))
    };
    let with = |name: &str| {
        let mut document = document.clone();
        // A name alone stands for the whole crane, so that no chart or mass of the scenario's own shows through.
        let changes = [format!("crane={name}")].into_iter().chain(task(own.setup(), lift.scenario.units));
        let changes = changes.chain(weakest_soil(own, &lift.scenario));
        changes.map(|text| Override::parse(&text)).try_for_each(|change| change.map(|change| document.set(change)))?;
        subject(name, document)
    };
    if !cranes.is_empty() && !is_placed && own.boom().is_some() {
        return Err(lift
            .fault("crane.pose.radius", "give the radius, which says where another crane's hook must be")
            .into());
    } else if !cranes.is_empty() {
        return cranes.iter().map(|name| Ok(with(name)?.0)).collect();
    }
    let mut subjects =
        vec![subject(own.setup().name.as_deref().unwrap_or("the scenario's crane"), document.clone())?.0];
    let drives = |crane: &Crane| matches!(crane, Crane::Mobile(_) | Crane::Crawler(_));
    let is_another = |crane: &Crane| drives(crane) && crane.setup().name != own.setup().name;
    for item in catalogue::items("cranes").iter().filter(|_| axes.is_empty() && is_placed && drives(own)) {
        let (subject, scenario) = with(&item.name)?;
        // It may lack a drive that the steps use.
        if scenario.crane.as_ref().is_some_and(is_another) && Evaluator::new(scenario, &[]).is_ok() {
            subjects.push(subject);
        }
    }
    Ok(subjects)
}

/// What belongs to the lift and the site, whichever crane makes it.
fn task(setup: &Setup, units: Units) -> Vec<String> {
    let [length, angle, mass, density] =
        [Dimension::Length, Dimension::Angle, Dimension::Mass, Dimension::Density].map(|own| units.column(own));
    let number = |key: &str, si: Option<f64>, unit| Some(typed(&format!("crane.{key}"), si?, unit));
    let list = |key: &str, items: &[f64], unit: DisplayUnit| {
        let items: Vec<_> = items.iter().map(|si| typed("", *si, unit).split_off(1)).collect();
        format!("crane.{key}={items:?}")
    };
    let pose = setup.pose;
    let mut changes = vec![
        Some(list("at", &setup.at.to_array(), length)),
        number("heading", Some(setup.heading.0), angle),
        number("pose.radius", pose.radius.map(|radius| radius.0), length),
        number("pose.slew", pose.slew.map(|slew| slew.0), angle),
        number("pose.hook_height", pose.hook_height.map(|height| height.0), length),
        setup.slew_limits.map(|sector| list("slew_limits", &sector.0.map(|end| end.0), angle)),
    ];
    changes.extend(setup.deductions.iter().map(|(name, own)| number(&format!("deductions.{name}"), Some(own.0), mass)));
    if let Some(barge) = &setup.barge {
        changes.extend([
            number("barge.length", Some(barge.length.0), length),
            number("barge.width", Some(barge.width.0), length),
            number("barge.depth", Some(barge.depth.0), length),
            number("barge.mass", Some(barge.mass.0), mass),
            barge.cg.map(|cg| list("barge.cg", &cg.to_array(), length)),
            Some(list("barge.crane_at", &barge.crane_at.to_array(), length)),
            number("barge.water_density", barge.water_density.map(|own| own.0), density),
            number("barge.max_list", barge.max_list.map(|list| list.0), angle),
            number("barge.min_freeboard", barge.min_freeboard.map(|least| least.0), length),
        ]);
    }
    changes.into_iter().flatten().collect()
}

/// The least limit on the soil under any one support, for the whole ground: another crane's may stand on that spot.
fn weakest_soil(crane: &Crane, scenario: &Scenario) -> Option<String> {
    let supports: Vec<_> = match crane {
        Crane::Mobile(mobile) => mobile.outriggers.values().chain(mobile.tyres.values()).collect(),
        Crane::Tower(tower) => tower.feet.values().collect(),
        _ => return None,
    };
    let least = supports.iter().filter_map(|support| support.allowed_pressure).reduce(Pressure::min)?;
    let usual = scenario.ground.as_ref().and_then(|ground| ground.allowed_pressure);
    let unit = scenario.units.column(Dimension::Pressure);
    usual.is_none_or(|usual| least < usual).then(|| typed("ground.allowed_pressure", least.0, unit))
}

/// An axis of the boom lengths in a crane's charts, or else of some between its least and its greatest.
fn booms(crane: &Crane, units: Units) -> Option<String> {
    const STEPS: f64 = 12.0;
    let (boom, unit) = (crane.boom()?, units.column(Dimension::Length));
    // A lattice boom's mass is that of one length.
    if boom.mass.is_some() && !matches!(crane, Crane::Mobile(_)) {
        return None;
    }
    let mut lengths: Vec<_> =
        crane.setup().chart.iter().flat_map(|chart| chart.table.cells()).map(|cell| unit.count(cell.boom.0)).collect();
    if lengths.is_empty() {
        let [least, most] = [boom.min_length?, boom.max_length?].map(|length| unit.count(length.0));
        lengths.extend(
            (0..=STEPS as u32)
                .map(|step| (least + (most - least) * f64::from(step) / STEPS).round().max(least).min(most)),
        );
    }
    lengths.push(unit.count(boom.length.0));
    lengths.sort_unstable_by(f64::total_cmp);
    lengths.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
    let lengths: Vec<_> =
        lengths.iter().map(|length| format!("\"{} {}\"", number::plain(*length, 12), unit.symbol)).collect();
    Some(format!("crane.boom.length=[{}]", lengths.join(", ")))
}

/// One row of a ranking.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// Counted from 1.
    pub row: u64,
    /// Its verdict.
    pub verdict: RowVerdict,
    /// The id of its governing check, or the key that makes it impossible.
    pub governing: Arc<str>,
    /// The share of capacity that it leaves unused in the check that leaves least; negative for an overload.
    pub margin: Option<f64>,
}

/// Watches a study for the best rows of each of its scenarios.
pub struct Ranking<'a> {
    plan: &'a Plan,
    most: usize,
    best: Vec<Vec<Candidate>>,
}

impl Candidate {
    /// Less is better: passes, then what is unchecked, then the nearest misses.
    fn rank(&self) -> (usize, f64) {
        let order = [RowVerdict::Pass, RowVerdict::Incomplete, RowVerdict::Fail, RowVerdict::Impossible];
        (
            order.iter().position(|verdict| *verdict == self.verdict).unwrap_or(0),
            self.margin.map_or(f64::INFINITY, |margin| -margin),
        )
    }
}

impl<'a> Ranking<'a> {
    /// Ready to keep the `most` best rows of each scenario of a plan.
    pub fn new(plan: &'a Plan, most: usize) -> Self {
        Self { plan, most, best: vec![Vec::new(); plan.parts.len()] }
    }

    /// Best first. A scenario that cannot make the lift has its nearest miss alone.
    pub fn finish(self) -> Vec<Candidate> {
        let kept = self.best.into_iter().flat_map(|best| best.into_iter().enumerate());
        let mut all: Vec<_> =
            kept.filter(|(place, own)| *place == 0 || !own.verdict.is_no_lift()).map(|(_, own)| own).collect();
        all.sort_by(|a, b| a.rank().partial_cmp(&b.rank()).unwrap_or(std::cmp::Ordering::Equal));
        all
    }
}

impl Watch for Ranking<'_> {
    fn see(&mut self, seen: &Seen) {
        let margin = Some(1.0 - seen.values[self.plan.utilisation_place()]).filter(|margin| margin.is_finite());
        let own = Candidate { row: seen.row + 1, verdict: seen.verdict, governing: seen.governing.clone(), margin };
        let best = &mut self.best[self.plan.part_of(seen.row).0];
        let place = best.partition_point(|other| other.rank() <= own.rank());
        if place < self.most {
            best.insert(place, own);
            best.truncate(self.most);
        }
    }
}
