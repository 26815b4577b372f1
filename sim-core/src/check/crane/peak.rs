//! A crane at one instant of a run. Its parts have the checks that they have at rest, with the forces as measured.

use super::{Checked, CraneChecker};
use crate::check::Loaded;
use crate::crane::Lacks;
use crate::results::{Impossible, Page, Sheet, Working};
use crate::solve::motion::Moving;
use crate::solve::{CraneOf, CraneState};
use crate::stability::Cases;
use crate::units::{Length, Ratio};
use crate::wind::Exposure;

/// A hook that is driven right up to its limit may pass it by this much, as the rope springs.
const SPRING: Length = Length(0.02);

impl CraneChecker {
    /// Checks a crane whose `state` has the joints and the hook load of an instant, at which it is `moving` so.
    pub fn check_peak(
        &mut self,
        of: CraneOf,
        (state, moving): (&CraneState, &Moving),
        loaded: Loaded,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        let (crane, out) = (Checked::new(of, state, loaded), &mut sheet.page(self.stages[1], of.model.scope));
        crane.check_forces(moving, out);
        crane.check_barge(out);
        crane.check_two_block(Length(state.reach.tip.z - moving.fall), "height of the hook, as it swings", SPRING, out);
        if state.sunk > Ratio::ZERO {
            crane.check_level(out);
        }
        if let Some(speed) = moving.gust {
            let at_rest = state.load.suspended + state.hook.total();
            Exposure { speed: Some(speed), ..state.exposure }.check(
                crane.setup.wind_limit,
                at_rest,
                state.hook.deductions,
                out,
            );
        }
        let cases = || {
            let still = state.own?.with(state.gross, state.reach.tip).moment(state.turn);
            Some(Cases::measured(moving.loading?, still))
        };
        self.footprints.clear();
        match cases().filter(|_| of.model.base.is_known()) {
            Some(cases) => of.model.base.check_worst(&cases, None, &mut self.footprints, out),
            None => {
                let key =
                    state.lacks.map(|Lacks(key)| key).or(of.model.traits.tips_about).filter(|key| !key.is_empty());
                key.into_iter()
                    .for_each(|key| out.not_considered(key, "Tipping, and the loads on the supports, in motion."));
            }
        }
        crane.check_parts(state.gross * loaded.factor, cases, &mut self.footprints, out).map(drop)
    }
}

impl Checked<'_> {
    /// Checks the pull on the tip against the crane's rating, the force across its boom, and the resultant of all.
    fn check_forces(&self, moving: &Moving, out: &mut Page) {
        let (used, share) =
            (moving.capacity.map(|capacity| Ratio(self.state.gross / capacity)), Ratio(self.loaded.factor.recip()));
        let working = |_| {
            Working::new("Crane's peak load", "The crane's least rating, and simulation.max_crane_peak")
                .given("u", "gross load over the rating there", used)
                .given("s", "share allowed for a moment", share)
        };
        match used {
            Some(used) => out.check("overload", used, share, working),
            None if self.model.traits.rated_by_parts => {}
            None => out.unchecked("overload", "chart", working),
        }
        match self.setup.max_side_load {
            Some(allowed) => out.check("side_load", moving.side_load, allowed, |_| {
                Working::new("Side load on the boom", "The maker's limit")
                    .given("S", "force across the boom", moving.side_load)
                    .given("Sa", "allowed", allowed)
            }),
            None if self.model.drives.is_bridge() => {}
            None => out.not_considered("max_side_load", "The boom's strength against side load."),
        }
        if let Some(upset) = moving.upset.map(Ratio) {
            out.check("tipping", upset, Ratio(1.0), |_| {
                Working::new("Tipping in motion", "Statics at each step, with inertia and wind")
                    .given("e", "the resultant's way from the middle of the supports to a tipping line", upset)
                    .unless(upset.0 <= 1.0, "The crane tips. The run goes on as if it were held down.")
            });
        }
    }
}
