//! The mast of a guy or stiffleg derrick: pinned at the ground, held at its top, with the boom and ropes on it.
//!
//! Both lead lines run down the mast to its footblock, and from there to the winch.

use super::strut::{Strain, StrutKind};
use super::{Brace, STATICS, Worst};
use crate::crane::Carrying;
use crate::geometry::Sector;
use crate::hoist::{Forces, Luffing};
use crate::results::{Along, Impossible, Page, Working};
use crate::units::{DVec2, Force, Length, Mass, Moment};

/// A mast under its boom.
pub(super) struct Mast<'a> {
    brace: &'a Brace,
    luffing: &'a Luffing,
    /// The height of the boom's foot.
    foot: Length,
    pub height: Length,
    weight: Force,
}

impl<'a> Mast<'a> {
    /// `out` is the derrick's page.
    pub fn new(brace: &'a Brace, luffing: &'a Luffing, foot: Length, out: &mut Page) -> Self {
        let height = foot + Length(luffing.triangle.parts.at.y);
        Self { brace, luffing, foot, height, weight: brace.weight(StrutKind::Mast, &mut out.under("mast")) }
    }

    /// The force towards the load that the guys or legs must hold at its top.
    pub fn pull(&self, gross: Mass) -> Force {
        self.luffing.triangle.moment(gross.weight()) / self.height
    }

    /// The weight of mast, boom and load.
    pub fn burden(&self, gross: Mass) -> Force {
        self.weight + self.luffing.triangle.own.0 + gross.weight()
    }

    /// Its compression just above the boom's foot, without what the guys or legs add.
    fn above_boom(&self, forces: &Forces) -> Force {
        let triangle = &self.luffing.triangle;
        let hoist = if triangle.hoist_lead.at.y > 0.0 { 1.0 - triangle.hoist_lead.along.y } else { 0.0 };
        self.weight - forces.topping * triangle.parts.along.y
            + forces.topping_lead * (1.0 - triangle.topping_lead.along.y)
            + forces.hoist_lead * hoist
    }

    /// The same below the boom's foot.
    fn below_boom(&self, forces: &Forces) -> Force {
        self.burden(forces.load.mass()) + forces.topping_lead + forces.hoist_lead
    }

    /// Its greatest moment as a simple beam, which is at the boom's foot or at a lead sheave.
    fn bending(&self, forces: &Forces) -> Moment {
        let triangle = &self.luffing.triangle;
        let loads = [
            (0.0, -forces.foot.x),
            (triangle.hoist_lead.at.y, forces.hoist_lead.0 * triangle.hoist_lead.along.x),
            (triangle.topping_lead.at.y, forces.topping_lead.0 * triangle.topping_lead.along.x),
        ]
        .map(|(above, force)| (self.foot.0 + above, force));
        let span = self.height.0;
        let at =
            |z: f64| loads.iter().map(|&(own, force)| force * z.min(own) * (span - z.max(own)) / span).sum::<f64>();
        loads.iter().map(|&(z, _)| Moment(at(z)).abs()).fold(Moment::ZERO, Moment::max)
    }

    /// `held_down` is the downward pull of the guys or legs on its top at a slew. `out` is the derrick's page.
    pub fn check(
        &self,
        held_down: impl Fn(DVec2) -> Force,
        sector: Sector,
        load: &Carrying,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        let (luffing, rest) = (self.luffing, self.luffing.at_rest());
        let leads =
            luffing.in_motion().iter().map(|own| own.hoist_lead + own.topping_lead).fold(Force::ZERO, Force::max);
        out.value("footblock.lead_pull", leads);
        let out = &mut out.under("mast");
        out.value("height", self.height);
        out.value("top_force", self.pull(load.gross));
        out.value("axial_force", self.above_boom(&rest) + held_down(load.turn));
        out.value("base_force", self.below_boom(&rest) + held_down(load.turn));

        let (most, least) = (Worst::over(sector, &held_down), Worst::over(sector, |turn| -held_down(turn)));
        // A boom that is footed at the ground bears on the footblock, and not on the mast.
        let pressed = |forces: &Forces| {
            let above = self.above_boom(forces);
            if self.foot > Length::ZERO { above.max(self.below_boom(forces)) } else { above }
        };
        let lifted = |forces: &Forces| forces.topping * luffing.triangle.parts.along.y;
        let own = pressed(&luffing.worst(pressed));
        let compression =
            Worst { force: own + most.force, ..most }.report(["max_axial_force", "worst_slew"], out).force;
        let tension = (lifted(&luffing.worst(lifted)) + least.force).max(Force::ZERO);
        out.track(Along::Greatest, "max_tension", tension);
        let bending = luffing.in_motion().iter().map(|forces| self.bending(forces)).fold(Moment::ZERO, Moment::max);
        let strain = Strain { length: self.height, compression, tension, bending };
        self.brace.strut.check(StrutKind::Mast, strain, load.ledger, out, || {
            Working::new("Mast force", STATICS)
                .given("M", "moment of load and boom", luffing.triangle.moment(rest.load))
                .given("h", "height of the mast", self.height)
                .step("H = M / h", "pull at its top", self.pull(load.gross))
                .given("θ", "worst slew", most.slew)
                .given("V", "downward pull there of what holds the top", most.force)
                .given("N0", "thrust of weights and ropes, with the drums turning", own)
                .step("N = N0 + V", "compression", compression)
                .given("Nt", "greatest tension", tension)
        })
    }
}
