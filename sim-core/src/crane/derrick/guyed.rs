//! A guy derrick: a boom on a mast whose top is held by guys.

use super::derrick_kind;
use super::guy::Guying;
use super::mast::Mast;
use super::{Brace, DerrickBoom, Guy, Members, Mounting, Role, list_topping, stays};
use crate::crane::{Carrying, Listing, Setup};
use crate::hoist::Topping;
use crate::input::{Input, Named};
use crate::results::{Impossible, Page, Working};
use crate::units::{DVec2, DVec3, Force, Length};

/// A guy derrick. Its mast stands on the origin, and reaches the upper end of its topping lift.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct GuyDerrick {
    /// Its boom.
    pub(crate) boom: DerrickBoom,
    /// Its topping lift.
    pub(crate) topping: Topping,
    /// Its mast.
    #[input(default)]
    pub(crate) mast: Brace,
    /// Its guys by name.
    #[input(most = stays::MOST)]
    pub(crate) guys: Named<Guy>,
    /// What the host can take under its mast.
    #[input(default)]
    pub(crate) footblock: Mounting,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

derrick_kind!(GuyDerrick {
    fn components(&self, listing: &mut Listing) {
        let strict = self.setup.chart.is_empty();
        listing.add("boom", "Boom", strict || self.boom.strut.is_given());
        list_topping(&self.topping, strict, listing);
        listing.add("mast", "Mast", strict || self.mast.strut.is_given());
        Guy::list(&self.guys, strict, listing);
        Mounting::list("footblock", "Footblock", listing);
    }

    fn members(&self, all: &mut Members) {
        let top = all.topping(&self.topping, &self.setup.hoist);
        all.upright(Role::Mast, "mast", top);
        all.guys(&self.guys, top);
        all.boom();
    }

    fn guys(&self) -> &[(String, Guy)] {
        &self.guys
    }
});

impl GuyDerrick {
    /// `out` is its page.
    fn check_members(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let guying = Guying::new(&self.guys, out)?;
        let luffing = self.boom.hang(&self.topping, &self.setup.hoist, load, out)?;
        let mast = Mast::new(&self.mast, &luffing, self.boom.foot(), out);
        let sector = self.setup.sector();
        let guyed = guying.to(DVec3::ZERO, DVec3::Z * mast.height.0);
        let held = |turn: DVec2, gross| guyed.hold((turn * mast.pull(gross).0).extend(0.0));
        if !guying.check(held, (mast.height, sector), load, out) {
            return Ok(());
        }
        let held_down = |turn, gross| Force(-held(turn, gross).total().z);
        mast.check(|turn| held_down(turn, load.gross), sector, load, out)?;
        out.not_considered("guys", "The weight and sag of the guys, and the load's clearance from them.");
        self.check_swing(mast.height, load, out);
        let out = &mut out.under("footblock");
        out.value("horizontal", mast.pull(load.gross));
        self.footblock.check(|turn, gross| mast.burden(gross) + held_down(turn, gross), sector, load, out);
        Ok(())
    }

    /// A boom that stands out through the cone of guys cannot swing past them, and must not lie against one.
    fn check_swing(&self, height: Length, load: &Carrying, out: &mut Page) {
        let (boom, head) = (&self.boom.boom, load.reach.boom.unwrap_or_default().head);
        // Generic, where the boom's size is not given.
        let half_width = boom.section.map_or(boom.length.0 / 35.0, DVec2::max_element) / 2.0;
        // The radius at which the boom would meet a guy, were it in that guy's plane.
        let meeting = |guy: &Guy| {
            let run = guy.anchor.truncate().length();
            let closing = (head.z - self.boom.foot().0) / head.x + (height.0 - guy.anchor.z) / run;
            Some(self.topping.height.0 / closing).filter(|radius| (0.0..=run.min(head.x + half_width)).contains(radius))
        };
        let in_the_way = || self.guys.iter().filter_map(|(name, guy)| Some((name.as_str(), guy, meeting(guy)?)));
        if in_the_way().next().is_none() {
            return;
        }
        out.find("guys.clearance", |_| {
            let names: Vec<_> = in_the_way().map(|(name, ..)| name).collect();
            format!("At this radius the boom cannot swing past these guys: {}.", names.join(", "))
        });
        let beside =
            |(_, guy, radius): (&str, &Guy, f64)| radius * guy.anchor.truncate().normalize().distance(load.turn);
        let gap = Length(in_the_way().map(beside).fold(f64::INFINITY, f64::min) - half_width);
        out.value("guys.clearance", gap);
        if load.any_slew {
            return;
        }
        out.require("guys.clearance", gap > Length::ZERO, |_| {
            Working::new("Boom clear of the guys", "Geometry")
                .given("b", "half the boom's size, or a generic 1/70 of its length", Length(half_width))
                .given("s", "gap to the nearest guy", gap)
                .unless(gap > Length::ZERO, "The boom fouls a guy: slew it, or top it up.")
        });
    }
}
