//! The slews that no step gives: any at all where none is stated, and the full circle of a jib that weathervanes.

use super::hulls::Shell;
use super::{Survey, usual_clearance};
use crate::crane::Crane;
use crate::crane::bulk::Build;
use crate::geometry::Sector;
use crate::site::Part;
use crate::solve::Solver;
use crate::units::Angle;
use crate::{Layout, Scenario};

const STEP: Angle = Angle::degrees(5.0);

/// What one pass measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coverage {
    All,
    /// What hangs, against its crane.
    OwnCrane,
    /// The upper of the crane at this place, out of service, against other cranes and all of the site but its zones.
    Parked(usize),
}

impl Coverage {
    pub fn takes(self, shell: &Shell) -> bool {
        let Self::Parked(crane) = self else { return true };
        shell.crane == Some(crane) && matches!(shell.part, Part::Boom | Part::Tail)
    }

    /// A parked upper is held against the masts and bodies of other cranes. Their booms are not where they work.
    pub fn takes_both(self, [a, b]: [&Shell; 2]) -> bool {
        let stands = |shell: &Shell| matches!(shell.part, Part::Carrier | Part::Tail) && a.crane != b.crane;
        !matches!(self, Self::Parked(_)) || (self.takes(a) && stands(b)) || (self.takes(b) && stands(a))
    }
}

/// Whether a crane's jib must swing freely with a storm that the scenario gives.
pub(crate) fn weathervanes(scenario: &Scenario, crane: &Crane) -> bool {
    scenario.storm().is_some() && crane.kind().traits().climbs
}

impl Survey {
    /// Measures a lone crane's load against it at every slew, if none is given. `layout` is of the solver's state.
    #[inline]
    pub fn pass_any_slew(
        &mut self,
        scenario: &Scenario,
        solver: &Solver,
        layout: &Layout,
        spare: &mut [Layout; 2],
        mark: f64,
    ) {
        let slews = matches!(&self.shapes.bulks[..], [Some(bulk)] if !matches!(bulk.build, Build::Bridge(_)));
        if self.has_clearances
            && slews
            && !self.slew_given[0]
            && layout.cranes.len() == 1
            && !layout.bodies.is_empty()
            && !self.shapes.plainly_clear_boom(scenario, layout, Some(usual_clearance(scenario)))
        {
            spare.iter_mut().for_each(|own| solver.lay_out(scenario, own));
            self.turn(scenario, spare, (0, scenario.crane_at(0).setup().sector()), mark, Coverage::OwnCrane);
        }
    }

    /// Measures each jib that weathervanes against the site, right round.
    pub fn pass_parked(&mut self, scenario: &Scenario, solver: &Solver, spare: &mut [Layout; 2], mark: f64) {
        for (index, (_, crane)) in scenario.each_crane().enumerate() {
            if (!self.fixtures.is_empty() || scenario.crane_count() > 1) && weathervanes(scenario, crane) {
                spare.iter_mut().for_each(|own| solver.lay_out(scenario, own));
                let Some(place) = spare[0].cranes.iter().position(|own| own.index == index) else { continue };
                self.turn(scenario, spare, (place, Sector::FULL), mark, Coverage::Parked(index));
            }
        }
    }

    /// Slews the crane at one place of two like layouts through a sector.
    fn turn(
        &mut self,
        scenario: &Scenario,
        [from, to]: &mut [Layout; 2],
        (place, sector): (usize, Sector),
        mark: f64,
        coverage: Coverage,
    ) {
        let [first, last] = sector.ends();
        let steps = ((last - first) / STEP.0).ceil().max(1.0);
        let (start, step) = (Angle(first) - from.cranes[place].slew, Angle((last - first) / steps));
        from.slew(place, start);
        to.slew(place, start);
        for _ in 0..steps as u32 {
            to.slew(place, step);
            self.measure(scenario, [from, to], mark, coverage);
            from.slew(place, step);
        }
    }
}
