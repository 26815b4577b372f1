//! A gin pole: a guyed pole that leans over its load, and has no boom.

use super::boom::{from_foot, own_weight};
use super::guy::Guying;
use super::strut::{Strain, StrutKind};
use super::{DerrickBoom, Guy, Members, Mounting, STATICS, Worst, derrick_kind, stays};
use crate::crane::{Carrying, Listing, Setup};
use crate::hoist::Winding;
use crate::input::{Input, Named};
use crate::results::{Along, Impossible, Page, Working};
use crate::units::{DVec2, DVec3, Force, Length, Mass, Moment};

/// A gin pole. The pose gives how far it leans and which way, and its guys are set to suit.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct GinPole {
    /// The pole.
    pub(crate) boom: DerrickBoom,
    /// Its guys by name.
    #[input(most = stays::MOST)]
    pub(crate) guys: Named<Guy>,
    /// What the host can take under the pole.
    #[input(default)]
    pub(crate) footblock: Mounting,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

derrick_kind!(GinPole {
    fn components(&self, listing: &mut Listing) {
        let strict = self.setup.chart.is_empty();
        listing.add("boom", "Pole", strict || self.boom.strut.is_given());
        Guy::list(&self.guys, strict, listing);
        Mounting::list("footblock", "Footblock", listing);
    }

    fn members(&self, all: &mut Members) {
        all.guys(&self.guys, all.head());
        all.boom();
    }
});

impl GinPole {
    /// `out` is its page.
    fn check_members(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        if self.setup.hoist.lead_above_foot.is_some() {
            return Err(out.impossible("hoist.lead_above_foot", "a gin pole's lead line runs down to its foot"));
        }
        let guying = Guying::new(&self.guys, out)?;
        super::say_what_is_left_out(load, out);
        let (layout, length) = (load.reach.boom.unwrap_or_default(), self.boom.boom.length);
        let (head, tip) = (from_foot(&layout, layout.head), from_foot(&layout, load.reach.tip));
        let (weight, moment) = own_weight(&self.boom.boom, [head, tip], load, out);
        let sector = self.setup.sector();
        let spatial = |point: DVec2, turn: DVec2| (turn * point.x).extend(point.y);
        // A force square to the pole at its head has the same moment about the foot as the weights have.
        let toppling = |gross: Mass| (gross.weight() * Length(tip.x) + moment) / length;
        let held = |turn, gross| {
            let force = -head.normalize().perp() * toppling(gross).0;
            guying.to(layout.foot, layout.foot + spatial(head, turn)).hold(spatial(force, turn))
        };
        if !guying.check(held, (length, sector), load, out) {
            return Ok(());
        }
        out.not_considered("guys", "The weight and sag of the guys.");

        let on_host = |turn, gross: Mass| held(turn, gross).total() - DVec3::Z * (gross.weight() + weight).0;
        let thrust = |turn| Force(-on_host(turn, load.gross).dot(spatial(head, turn).normalize()));
        let tackle = self.setup.hoist.at_tip(out);
        let [lead, hauling] = [Winding::Still, Winding::In].map(|way| tackle.pull(load.gross.weight(), way));
        out.value("hoist.lead_force", lead);
        out.value("boom.axial_force", thrust(load.turn) + lead);
        let most = Worst::over(sector, thrust);
        let compression = most.force + hauling;
        Worst { force: compression, ..most }.report(["boom.max_axial_force", "boom.worst_slew"], out);
        let eccentric = (load.gross.weight() + hauling) * Length(tip.distance(head));
        let bending: Moment = weight * Length(head.x / 8.0) + eccentric;
        let strain = Strain { length, compression, tension: Force::ZERO, bending };
        self.boom.strut.check(StrutKind::Pole, strain, load.ledger, &mut out.under("boom"), || {
            Working::new("Pole force", STATICS)
                .given("θ", "worst direction of lean", most.slew)
                .given("N0", "load, pole and guys, along the pole", most.force)
                .given("Pl", "lead line, raising", hauling)
                .step("N = N0 + Pl", "compression", compression)
        })?;

        let out = &mut out.under("footblock");
        out.value("lead_pull", hauling);
        out.value("horizontal", Force(on_host(load.turn, load.gross).truncate().length()));
        if out.wants("max_horizontal") {
            let most = Worst::over(sector, |turn| Force(on_host(turn, load.gross).truncate().length()));
            out.track(Along::Greatest, "max_horizontal", most.force);
        }
        self.footblock.check(|turn, gross| Force(-on_host(turn, gross).z), sector, load, out);
        Ok(())
    }
}
