//! A Chicago boom: a boom and a topping lift that pivot on a column of a building.

use super::boom::thrust_working;
use super::derrick_kind;
use super::{DerrickBoom, Members, Role, Worst, list_topping};
use crate::crane::{Carrying, Listing, Setup};
use crate::geometry::Sector;
use crate::hoist::{Forces, Luffing, Topping};
use crate::input::Input;
use crate::results::{Along, Impossible, Page, Working};
use crate::units::{DVec2, DVec3, Force};

/// A Chicago boom. Its x axis points out from the building.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct ChicagoBoom {
    /// Its boom.
    pub(crate) boom: DerrickBoom,
    /// Its topping lift.
    pub(crate) topping: Topping,
    /// The pivot at the boom's foot.
    #[input(default)]
    pub(crate) foot: Pivot,
    /// The pivot of the topping lift.
    #[input(default)]
    pub(crate) top: Pivot,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

/// A fitting on the host's column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Input)]
pub(crate) struct Pivot {
    /// The greatest force, in any direction, that it and the column may take.
    #[input(positive, shorthand)]
    pub max_load: Option<Force>,
}

derrick_kind!(ChicagoBoom {
    fn components(&self, listing: &mut Listing) {
        let strict = self.setup.chart.is_empty();
        listing.add("boom", "Boom", strict || self.boom.strut.is_given());
        list_topping(&self.topping, strict, listing);
        for (key, title) in [("foot", "Foot pivot"), ("top", "Top pivot")] {
            listing.add(key, title, true);
        }
    }

    fn members(&self, all: &mut Members) {
        let top = all.topping(&self.topping, &self.setup.hoist);
        all.upright(Role::Host, "foot", top + DVec3::Z * (0.1 * self.topping.height.0));
        all.boom();
    }
});

impl ChicagoBoom {
    /// `out` is its page.
    fn check_members(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let luffing = self.boom.hang(&self.topping, &self.setup.hoist, load, out)?;
        let triangle = &luffing.triangle;
        let on_top = |forces: &Forces| {
            triangle.parts.along * forces.topping.0 + triangle.topping_lead.along * forces.topping_lead.0
        };
        let rest = luffing.at_rest();
        let on_lead_sheave = triangle.hoist_lead.along * rest.hoist_lead.0;
        out.value("top.horizontal", Force(on_top(&rest).x));
        out.value("top.vertical", Force(on_top(&rest).y));
        out.value("lead_sheave.horizontal", Force(on_lead_sheave.x));
        out.value("lead_sheave.vertical", Force(on_lead_sheave.y));
        let sector = self.setup.sector();
        let widest = |of: &dyn Fn(&Forces) -> f64| of(&luffing.worst(|forces| Force(of(forces))));
        swing([-rest.foot.x, widest(&|forces| forces.foot.x)], load.turn, sector, &mut out.under("foot"));
        swing([on_top(&rest).x, widest(&|forces| on_top(forces).x)], load.turn, sector, &mut out.under("top"));

        let luffing = luffing.carrying(load.on_supports());
        let worst = luffing.worst(Forces::thrust);
        out.track(Along::Greatest, "foot.max_force", worst.thrust());
        load.ledger.check(out, "foot", worst.thrust(), (self.foot.max_load, "foot.max_load"), |_| {
            let working = Working { title: "Foot pivot".into(), ..thrust_working(&luffing, &worst) };
            working.given("Na", "allowed", self.foot.max_load)
        });
        let pull = luffing.worst(Forces::topping_total).topping_total();
        out.track(Along::Greatest, "top.max_force", pull);
        load.ledger.check(out, "top", pull, (self.top.max_load, "top.max_load"), |_| {
            let working = luffing.working("Top pivot").given("Tm", "the same with the drums turning", pull);
            working.given("Ta", "allowed", self.top.max_load)
        });
        out.not_considered("", "The swing guys, the mountings of the lead sheaves, and torsion of the column.");
        if out.wants("thumbnail.") {
            thumbnail(&luffing, &mut out.under("thumbnail"));
        }
        Ok(())
    }
}

/// The horizontal force on the host turns with the boom: here at rest, and at its greatest along each axis.
fn swing([outwards, greatest]: [f64; 2], turn: DVec2, sector: Sector, out: &mut Page) {
    out.value("x", Force(outwards * turn.x));
    out.value("y", Force(outwards * turn.y));
    if out.wants("max_") || out.wants("worst_") {
        Worst::over(sector, |turn| Force(greatest * turn.x).abs()).report(["max_x", "worst_slew_x"], out);
        Worst::over(sector, |turn| Force(greatest * turn.y).abs()).report(["max_y", "worst_slew_y"], out);
    }
}

/// Shapiro's first estimate (1.6), which ignores the lead lines' angles, and the boom's weight in the foot's reaction.
fn thumbnail(luffing: &Luffing, out: &mut Page) {
    let (triangle, rest, parts) = (&luffing.triangle, luffing.at_rest(), f64::from(luffing.reeving.parts));
    let total = triangle.moment(rest.load) / triangle.parts.arm();
    let pull = triangle.parts.along * total.0;
    let foot = pull + DVec2::Y * rest.load.0;
    out.value("topping.total_force", total);
    out.value("topping.lead_force", total / parts);
    out.value("topping.force", total - total / parts);
    out.value("topping.horizontal", Force(pull.x));
    out.value("topping.vertical", Force(pull.y));
    out.value("foot.horizontal", Force(foot.x));
    out.value("foot.vertical", Force(foot.y));
    out.value("boom.axial_force", Force(foot.length()) + rest.hoist_lead);
}
