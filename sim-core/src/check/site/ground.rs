//! What goes below the ground, and what stands over a pit.

use super::crane_page;
use crate::Scenario;
use crate::results::{Page, Working};
use crate::solve::survey::Depths;
use crate::units::Length;

/// The id of the check of what goes below the ground.
pub(crate) const BELOW_GROUND: &str = "load.below_ground";

/// `out` is the root page.
pub(super) fn check(depths: &Depths, scenario: &Scenario, out: &mut Page) {
    for (index, point) in depths.unfooted.iter().enumerate().filter_map(|(index, point)| Some((index, (*point)?))) {
        crane_page(scenario, index, out, |out| {
            out.unchecked("over_pit", "at", |units| {
                let [x, y] = point.to_array().map(|metres| units.show(Length(metres)));
                Working::new("Crane over a pit", "Geometry").note(format!(
                    "It, or a pad or mat that is laid any way round, stands on nothing at x = {x}, y = {y}. Move it, or give what it stands on as a deck."
                ))
            });
        });
    }
    if scenario.steps.iter().any(|step| step.set_down) {
        out.not_considered("steps", "Whether the load stands firmly where it is set down.");
    }
    if depths.in_pit {
        out.assume("site.obstacles", |_| {
            "The ground is taken as open above a deck that lies below it. The sides of that pit are measured only \
             where they are given as obstacles."
        });
    }
    let Some(depth) = depths.buried else { return };
    out.unchecked(BELOW_GROUND, "site.decks", |units| {
        Working::new("Load below the ground", "Geometry").given("d", "greatest depth", Length(depth)).note(format!(
            "It goes {} into the ground. Hold it higher, or give the floor of the pit or the lower ground \
             as a deck with a negative base.",
            units.show(Length(depth))
        ))
    });
}
