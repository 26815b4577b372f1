//! The checks that follow from a survey.

mod fixtures;
mod ground;
#[cfg(test)]
mod tests;
mod unknown;

use crate::Scenario;
use crate::crane::bulk::Build;
use crate::results::{Impossible, Page, Working};
use crate::site::{Gap, Site};
use crate::solve::survey::{Approach, Pair, Survey};
use crate::units::{Length, Units};
pub(crate) use ground::BELOW_GROUND;

const APART: (Length, &str) = (Length::ZERO, "Geometry: the two may not touch");

/// Checks all that has been measured since [`Survey::begin`]. `out` is the root page.
pub(crate) fn check(survey: &mut Survey, scenario: &Scenario, out: &mut Page) -> Result<(), Impossible> {
    survey.gaps.clear();
    if survey.lost {
        out.require("site", false, |_| {
            Working::new("Clearances", "Geometry").note("The place of a moving part could not be computed.")
        });
    }
    survey.verdict_only = scenario.site.is_none() && scenario.crane.is_some() && !out.wants("crane.boom.clearance");
    check_pairs(survey, scenario, out);
    if survey.slews_blind {
        crane_page(scenario, 0, out, |out| {
            out.unchecked("stays.clearance", "pose.slew", |_| {
                Working::new("Boom against stifflegs and guys", "Geometry")
                    .note("The boom slews, and where it starts is not given.")
            });
        });
    }
    ground::check(&survey.depths, scenario, out);
    let Some(site) = &scenario.site else {
        if scenario.crane_count() > 0 {
            out.not_considered("site", "Obstacles, power lines, and the load against the crane's own body.");
        }
        if scenario.crane_count() > 1 {
            unknown::check(survey, scenario, out);
        }
        return Ok(());
    };
    if let Some(&(kind, index, key, reason)) = survey.flaws.first() {
        return Err(out.under(kind.table()).under(kind.name(site, index)).impossible(key, reason));
    }
    if site.power_lines.is_empty() {
        out.not_considered("site.power_lines", "Power lines.");
    }
    if !survey.fixtures.is_empty() {
        fixtures::check(survey, scenario, site, out);
    }
    unknown::check(survey, scenario, out);
    Ok(())
}

fn check_pairs(survey: &mut Survey, scenario: &Scenario, out: &mut Page) {
    for &(pair, approach) in &survey.pairs {
        let (required, source) = if matches!(pair, Pair::Stays(_)) { APART } else { usual(scenario, out) };
        let (first, key, title, other) = match pair {
            Pair::Boom(crane)
                if survey.shapes.bulks[crane].is_some_and(|bulk| matches!(bulk.build, Build::Bridge(_))) =>
            {
                (crane, "boom.clearance", "Load against bridge", "the bridge")
            }
            Pair::Boom(crane) => (crane, "boom.clearance", "Load against boom", "the boom"),
            Pair::Body(crane) => (crane, "body.clearance", "Load against crane", "the crane"),
            Pair::Stays(crane) => (crane, "stays.clearance", "Boom against stifflegs and guys", "a stiffleg or a guy"),
            Pair::Cranes(first, second) => (first, "clearance", "Crane to crane", scenario.cranes[second].0.as_str()),
        };
        let measured = Measured { approach, required, other };
        let check = |out: &mut Page| {
            out.value(key, measured.clearance());
            measured.check(key, out, || Working::new(title, source));
        };
        let between = matches!(pair, Pair::Cranes(..));
        crane_page(
            scenario,
            first,
            out,
            |out| {
                if between { check(&mut out.under("to").under(other)) } else { check(out) }
            },
        );
        measured.keep(&mut survey.gaps, out, || {
            let crane = scenario.cranes.get(first).map_or("crane".into(), |(name, _)| format!("cranes.{name}"));
            if between { format!("{crane}.to.{other}.{key}") } else { format!("{crane}.{key}") }
        });
        if !matches!(pair, Pair::Body(_)) && !survey.verdict_only {
            crane_page(scenario, first, out, |out| unknown::assume_boom(survey, scenario, first, out));
        }
    }
}

/// One least distance, with what it is held against.
struct Measured<'a> {
    approach: Approach,
    required: Length,
    /// What a sentence calls the thing that the part comes near.
    other: &'a str,
}

impl Measured<'_> {
    fn clearance(&self) -> Length {
        Length(self.approach.nearest.distance)
    }

    fn explain(&self, working: Working, units: Units) -> Working {
        let (part, other) = (self.approach.part.words().1, self.other.replace('_', " "));
        let [x, y, z] = self.approach.nearest.points[0]
            .to_array()
            .map(|metres| units.show(Length((metres * 100.0).round() / 100.0 + 0.0)));
        let place = format!("at x = {x}, y = {y}, {z} up");
        let note = match self.clearance() {
            Length::ZERO => format!("The {part} runs into {other}, {place}."),
            gap if gap < self.required => {
                format!("The {part} is {} too near {other}, {place}.", units.show(self.required - gap))
            }
            _ => format!("The {part} comes nearest to {other}, {place}."),
        };
        working
            .given("cr", "clearance required", self.required)
            .given("c", "least clearance", self.clearance())
            .note(note)
    }

    fn check(&self, name: &'static str, out: &mut Page, how: impl FnOnce() -> Working) {
        let how = |units| self.explain(how(), units);
        if self.clearance() > Length::ZERO {
            out.check(name, self.required, self.clearance(), how);
        } else {
            out.require(name, false, how);
        }
    }

    /// Keeps it for whoever draws it, if words are kept.
    fn keep(&self, gaps: &mut Vec<Gap>, out: &mut Page, key: impl FnOnce() -> String) {
        if out.root().wants("gaps") {
            let Approach { part, nearest, mark } = self.approach;
            let (clearance, required) = (self.clearance(), self.required);
            gaps.push(Gap { key: key(), part, clearance, required, points: nearest.points, mark });
        }
    }
}

fn crane_page<T>(scenario: &Scenario, index: usize, out: &mut Page, write: impl FnOnce(&mut Page) -> T) -> T {
    match scenario.cranes.get(index) {
        Some((name, _)) => write(&mut out.under("cranes").under(name)),
        None => write(&mut out.under("crane")),
    }
}

/// The site's clearance, or none where there is no site.
fn usual(scenario: &Scenario, out: &mut Page) -> (Length, &'static str) {
    match scenario.site.as_ref().map(|site| site.min_clearance) {
        Some(Some(given)) => (given, "The scenario's least clearance"),
        Some(None) => {
            let what = "The least clearance (generic)";
            (out.root().given_or(None, "site.min_clearance", what, Site::CLEARANCE), "Generic least clearance")
        }
        None => APART,
    }
}
