//! What a survey had to assume of the cranes and the load, and what it could not measure.

use super::crane_page;
use crate::Scenario;
use crate::crane::bulk::{Build, tail_radius};
use crate::results::{Page, Working};
use crate::solve::survey::{Survey, is_a_point, weathervanes};
use crate::units::Length;

pub(super) fn assume_boom(survey: &Survey, scenario: &Scenario, index: usize, out: &mut Page) {
    let Some(bulk) = &survey.shapes.bulks[index] else { return };
    if let Build::Bridge(bridge) = bulk.build {
        return out.assume("span", |units| {
            format!(
                "For clearances, the bridge is taken as {} deep (generic).",
                units.show(Length(bridge.girders.size().z))
            )
        });
    }
    if scenario.crane_at(index).boom().is_some_and(|boom| boom.section.is_none()) {
        out.assume("boom.size", |units| {
            let [width, depth] = bulk.boom.to_array().map(|metres| units.show(Length(metres)));
            format!("For clearances, the boom is taken as {width} wide and {depth} deep (generic).")
        });
    }
    if bulk.unknown_foot > 0.0 {
        out.assume("boom.foot", |units| {
            let height = units.show(Length(bulk.unknown_foot));
            format!("For clearances, the boom's foot is taken as anywhere from the ground to {height} up (generic).")
        });
    }
}

/// A part whose place or size is unknown has not been measured, and that is no pass.
pub(super) fn check(survey: &Survey, scenario: &Scenario, out: &mut Page) {
    let why = |note: &'static str| move |_| Working::new("Clearances", "Geometry").note(note);
    for (index, (_, crane)) in scenario.each_crane().enumerate() {
        crane_page(scenario, index, out, |out| {
            let (Some(bulk), true) = (&survey.shapes.bulks[index], survey.posed[index]) else {
                let needs = match crane.boom() {
                    _ if survey.posed[index] => "boom.foot",
                    None if crane.setup().pose.radius.is_some() => "boom.length",
                    _ => "pose.radius",
                };
                return out.unchecked("clearance", needs, why("Where the boom is on the site is unknown."));
            };
            assume_boom(survey, scenario, index, out);
            if crane.setup().pose.hook_height.is_none() && scenario.steps.is_empty() {
                out.assume("pose.hook_height", |_| "For clearances, the load is taken to start near the ground.");
            }
            if matches!(bulk.build, Build::Bridge(_)) {
                return;
            } else if survey.lacks_slew(index) {
                out.unchecked("clearance", "pose.slew", why("The clearances depend on the slew, and none is given."));
            }
            if weathervanes(scenario, crane) && !survey.fixtures.is_empty() {
                out.root().assume(
                    "wind.storm",
                    |_| "Out of service the jib swings freely, so it must clear the site right round.",
                );
            }
            if !bulk.tail_known {
                out.assume("tail_swing", |units| {
                    format!("The tail swing is taken as {} (generic).", units.show(tail_radius(crane)))
                });
            }
            if let Some([(_, front), _, (_, rear), _]) = bulk.typical_outriggers(crane) {
                out.assume("outriggers", |units| {
                    let [along, across] = [front.x - rear.x, 2.0 * front.y].map(|metres| units.show(Length(metres)));
                    format!("For clearances, the outriggers are taken to span {along} by {across} (generic).")
                });
            }
            if !bulk.carrier_known {
                out.assume("carrier.size", |units| {
                    let [length, width, _] = bulk.carrier.size().to_array().map(|metres| units.show(Length(metres)));
                    format!("For clearances, the carrier is taken as {length} by {width} (generic).")
                });
            }
        });
    }
    if scenario.site.is_some() && scenario.load.as_ref().is_some_and(is_a_point) {
        out.unchecked("load.clearance", "load.size", why("The load's size is unknown."));
    }
}
