//! A stiffleg derrick: a boom on a mast whose top is held by two legs, with a sill from each leg's foot to the mast's.

use super::derrick_kind;
use super::mast::Mast;
use super::strut::{Strain, StrutKind};
use super::{Brace, DerrickBoom, Members, Mounting, Role, STATICS, Worst, list_topping};
use crate::crane::{Carrying, CraneKind, Listing, Setup};
use crate::geometry::Sector;
use crate::hoist::Topping;
use crate::input::{Input, Named};
use crate::results::{Impossible, Page, Working};
use crate::units::{Angle, DVec2, Force, Length};

/// A stiffleg derrick. Its mast stands on the origin, and reaches the upper end of its topping lift.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Stiffleg {
    /// Its boom.
    pub(crate) boom: DerrickBoom,
    /// Its topping lift.
    pub(crate) topping: Topping,
    /// Its mast.
    #[input(default)]
    pub(crate) mast: Brace,
    /// Its two legs by name.
    #[input(most = 2)]
    pub(crate) legs: Named<Leg>,
    /// What the host can take under its mast.
    #[input(default)]
    pub(crate) footblock: Mounting,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

/// One leg of a stiffleg derrick.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Leg {
    /// Its foot: ahead of the mast, and to the left.
    pub at: DVec2,
    /// Its mass and strength.
    #[input(flatten)]
    pub brace: Brace,
    /// The sill from its foot to the mast's.
    #[input(default)]
    pub sill: Brace,
    /// What the host can take at its foot.
    #[input(flatten)]
    pub mounting: Mounting,
}

derrick_kind!(Stiffleg {
    fn components(&self, listing: &mut Listing) {
        let strict = self.setup.chart.is_empty();
        listing.add("boom", "Boom", strict || self.boom.strut.is_given());
        list_topping(&self.topping, strict, listing);
        listing.add("mast", "Mast", strict || self.mast.strut.is_given());
        for (name, leg) in self.legs.iter() {
            let key = format!("legs.{name}");
            // Its sill and its foot are under its key too.
            let own = ["", ".compression", ".tension", ".bending*", ".net_tension", ".shear", ".combined*"].map(|id| format!("{key}{id}"));
            let is_limited = strict || leg.brace.strut.is_given();
            let answer = if is_limited { listing.list.check(&own.each_ref().map(String::as_str)) } else { listing.strength.clone() };
            listing.list.add(&key, format!("Leg {name}"), answer);
            listing.add(&format!("{key}.sill"), format!("Sill {name}"), strict || leg.sill.strut.is_given());
            Mounting::list(&key, &format!("Foot of leg {name}"), listing);
        }
        Mounting::list("footblock", "Footblock", listing);
    }

    fn members(&self, all: &mut Members) {
        let top = all.topping(&self.topping, &self.setup.hoist);
        all.upright(Role::Mast, "mast", top);
        self.legs.iter().for_each(|(name, leg)| all.leg(name, leg.at, top));
        all.boom();
    }

    /// Its `slew_limits`, or else all that are not between its legs.
    fn sector(&self) -> Sector {
        let clear = self.feet().map(|[a, b]| if a.perp_dot(b) > 0.0 { [b, a] } else { [a, b] });
        let clear = clear.map(|feet| Sector(feet.map(|foot| Angle(foot.to_angle()))));
        self.setup.slew_limits.or(clear).unwrap_or(Sector::FULL)
    }
});

impl Stiffleg {
    fn feet(&self) -> Option<[DVec2; 2]> {
        let [(_, first), (_, second)] = &self.legs[..] else { return None };
        (first.at.normalize().perp_dot(second.at.normalize()).abs() > 1e-3).then_some([first.at, second.at])
    }

    /// `out` is its page.
    fn check_members(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let Some([a, b]) = self.feet() else {
            return Err(out.impossible("legs", "it takes two legs, whose feet are not in line with the mast's"));
        };
        let sector = self.sector();
        if !sector.contains(Angle(load.turn.to_angle())) {
            return Err(out.impossible("pose.slew", "the boom is between the legs; give slew_limits if it clears them"));
        } else if self.setup.slew_limits.is_none() {
            out.assume("slew_limits", |_| "The boom is taken to swing from one leg round to the other.");
        }
        let luffing = self.boom.hang(&self.topping, &self.setup.hoist, load, out)?;
        let mast = Mast::new(&self.mast, &luffing, self.boom.foot(), out);
        // The push of each leg on its foot, whose moments about the mast's foot together balance the load's.
        let pushes = |turn: DVec2, gross| {
            let moment = turn * (mast.pull(gross) * mast.height).0;
            [moment.perp_dot(b), a.perp_dot(moment)].map(|share| Force(share / a.perp_dot(b)))
        };
        let (mut on_mast, mut on_footblock) = (Force::ZERO, Force::ZERO);
        for (index, (name, leg)) in self.legs.iter().enumerate() {
            let mut legs = out.under("legs");
            let out = &mut legs.under(name);
            let weights =
                [leg.brace.weight(StrutKind::Leg, out), leg.sill.weight(StrutKind::Sill, &mut out.under("sill"))];
            let half = (weights[0] + weights[1]) / 2.0;
            (on_mast, on_footblock) = (on_mast + weights[0] / 2.0, on_footblock + half);
            leg.check_members(|turn| pushes(turn, load.gross)[index], weights, (mast.height, sector), load, out)?;
            leg.mounting.check(|turn, gross| pushes(turn, gross)[index] + half, sector, load, out);
        }
        let pulled_down = |turn, gross| -pushes(turn, gross).into_iter().sum::<Force>();
        mast.check(|turn| pulled_down(turn, load.gross) + on_mast, sector, load, out)?;
        let down = |turn, gross| mast.burden(gross) + pulled_down(turn, gross) + on_footblock;
        self.footblock.check(down, sector, load, &mut out.under("footblock"));
        Ok(())
    }
}

impl Leg {
    /// `push` is the vertical part of its compression at a slew. `out` is its page.
    fn check_members(
        &self,
        push: impl Fn(DVec2) -> Force,
        [leg_weight, sill_weight]: [Force; 2],
        (height, sector): (Length, Sector),
        load: &Carrying,
        out: &mut Page,
    ) -> Result<(), Impossible> {
        let run = Length(self.at.length());
        let (pressed, pulled) = (Worst::over(sector, &push), Worst::over(sector, |turn| -push(turn)));
        let check = |kind: StrutKind, brace: &Brace, length: Length, weight: Force, sign: f64, out: &mut Page| {
            let along = |worst: Worst| Worst { force: (worst.force * (length / height)).max(Force::ZERO), ..worst };
            let [compression, tension] = if sign > 0.0 { [pressed, pulled] } else { [pulled, pressed] }.map(along);
            out.value("axial_force", push(load.turn) * (sign * (length / height)));
            compression.report(["max_axial_force", "compression_slew"], out);
            tension.report(["max_tension", "tension_slew"], out);
            let bending = weight * run / 8.0;
            let strain = Strain { length, compression: compression.force, tension: tension.force, bending };
            brace.strut.check(kind, strain, load.ledger, out, || {
                Working::new(format!("{} force", kind.title()), STATICS)
                    .given("θc", "slew of the greatest compression", compression.slew)
                    .given("N", "that compression", compression.force)
                    .given("θt", "slew of the greatest tension", tension.slew)
                    .given("Nt", "that tension", tension.force)
            })
        };
        check(StrutKind::Leg, &self.brace, Length(run.0.hypot(height.0)), leg_weight, 1.0, out)?;
        check(StrutKind::Sill, &self.sill, run, sill_weight, -1.0, &mut out.under("sill"))
    }
}
