//! Whether one layout is clear, for a search that asks of very many.

use super::log::MARGIN;
use super::{Depths, Pair, Survey, is_a_point};
use crate::geometry::{Hull, Nearest};
use crate::results::{Grade, Status};
use crate::{Layout, Scenario};

impl Survey {
    /// Whether no check of clearance or depth would fail or be unchecked, if this layout alone were surveyed.
    ///
    /// It needs one [`begin`](Self::begin), and leaves what has been measured since as it is.
    pub fn is_clear(&mut self, scenario: &Scenario, layout: &Layout) -> bool {
        let mut depths = Depths::new(scenario);
        self.plumb_depths(scenario, layout, &mut depths);
        if depths.buried.is_some() || depths.unfooted.iter().any(Option::is_some) || !self.is_known(scenario, layout) {
            return false;
        } else if !self.has_clearances {
            return true;
        }
        self.tried[1].fill(scenario, &self.shapes, layout);
        let is_clear = self.tried[1].is_sound && self.keeps_apart(scenario) && self.keeps_off_fixtures();
        if is_clear {
            self.tried.swap(0, 1);
        }
        is_clear
    }

    /// Whether enough is known of the site, the cranes and the load for their clearances to be checked.
    fn is_known(&self, scenario: &Scenario, layout: &Layout) -> bool {
        let cranes = scenario.crane_count();
        let is_placed = |index: usize| self.shapes.bulks[index].is_some() && !self.lacks_slew(index);
        let are_placed = layout.cranes.len() == cranes && (0..cranes).all(is_placed);
        match scenario.site {
            Some(_) => are_placed && self.flaws.is_empty() && !scenario.load.as_ref().is_some_and(is_a_point),
            None => are_placed || cranes < 2,
        }
    }

    fn keeps_apart(&self, scenario: &Scenario) -> bool {
        let (hulls, required) = (&self.tried[1], super::usual_clearance(scenario));
        hulls.pairs(scenario.site.is_some(), &self.slew_given).all(|(pair, places)| {
            let required = if matches!(pair, Pair::Stays(_)) { 0.0 } else { required };
            let found = hulls.nearest(None, &self.shapes, places, 0.0, required + MARGIN);
            keeps(found, required)
        })
    }

    fn keeps_off_fixtures(&self) -> bool {
        let [cleared, hulls] = &self.tried;
        hulls.shells.iter().enumerate().filter(|(place, _)| !hulls.is_as(cleared, *place)).all(|(place, shell)| {
            let hull = Hull::new(hulls.placed(&self.shapes, place), shell.radius);
            let horizon = self.lookup.visit_near(&self.fixtures, &hull, MARGIN, |_, fixture| {
                let found = fixture.nearest(shell.part, &hull, fixture.required + MARGIN);
                if fixture.is_required_known && keeps(found, fixture.required) { MARGIN } else { -1.0 }
            });
            horizon >= 0.0
        })
    }
}

fn keeps(found: Option<Nearest>, required: f64) -> bool {
    found.is_none_or(|found| found.distance > 0.0 && Grade::weigh(required, found.distance).status == Status::Pass)
}
