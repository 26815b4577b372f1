//! A boom that hangs in a topping lift, on a derrick or a crawler.

use super::Strut;
use super::strut::{Strain, StrutKind};
use crate::crane::{Boom, BoomLayout, Carrying, Listing};
use crate::hoist::{Forces, Hanging, Hoist, Luffing, Run, Spar, Topping, Winding};
use crate::input::Input;
use crate::results::{Along, Impossible, Notebook, Page, Working};
use crate::units::{DVec2, DVec3, Force, Length, Moment, Ratio};

/// A derrick's boom, or a gin pole.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct DerrickBoom {
    /// Its size and weight.
    #[input(flatten)]
    pub boom: Boom,
    /// Its strength.
    #[input(flatten)]
    pub strut: Strut,
}

impl DerrickBoom {
    pub(super) fn vet(&self, out: &Notebook) -> Result<(), Impossible> {
        let boom = &self.boom;
        if boom.stiffness.is_some() {
            Err(out.impossible("boom.stiffness", "this is for a cantilever; a derrick's boom is held at its tip"))
        } else if boom.jib.is_some() {
            Err(out.impossible("boom.jib", "a derrick with a jib is not modelled"))
        } else if boom.foot.is_some_and(|foot| foot.x != 0.0 || foot.y < 0.0) {
            Err(out.impossible("boom.foot", "a derrick's boom pivots on the slew axis; write [\"0 m\", HEIGHT]"))
        } else {
            Ok(())
        }
    }

    /// The height of its foot.
    pub(super) fn foot(&self) -> Length {
        Length(self.boom.foot.unwrap_or_default().y)
    }

    /// Hangs it in a derrick's topping lift, and checks both. `out` is the derrick's page.
    pub(super) fn hang(
        &self,
        topping: &Topping,
        hoist: &Hoist,
        load: &Carrying,
        out: &mut Page,
    ) -> Result<Luffing, Impossible> {
        if topping.behind.is_some_and(|behind| behind != Length::ZERO) {
            return Err(out.impossible("topping.behind", "a derrick's topping lift pivots on the slew axis"));
        }
        super::say_what_is_left_out(load, out);
        hang(&self.boom, (&self.strut, "boom"), topping, hoist, load, out)
    }
}

/// A point of the upper's frame, in the boom's plane and from its foot.
pub(super) fn from_foot(layout: &BoomLayout, point: DVec3) -> DVec2 {
    DVec2::new(point.x - layout.foot.x, point.z - layout.foot.z)
}

/// The ends of the hoist's lead line, from the boom's foot, where it leaves the boom: its sheave, and the tip's.
pub(super) fn hoist_lead(hoist: &Hoist, tip: DVec2) -> Option<[DVec2; 2]> {
    let sheave = hoist.line.sheave_diameter.unwrap_or_default().0 / 2.0;
    Some([DVec2::Y * hoist.lead_above_foot?.0, tip + DVec2::Y * sheave])
}

/// The weight of a boom with its jib, and their moment about its foot. `out` is the crane's page.
pub(super) fn own_weight(boom: &Boom, [head, tip]: [DVec2; 2], load: &Carrying, out: &mut Page) -> (Force, Moment) {
    let jib = boom.jib.as_ref().map(|jib| {
        (jib.mass, jib.cg, [head.x, tip.x], ["boom.jib.mass", "boom.jib.cg"], "The jib's centre of gravity along it")
    });
    let mut sum = (Force::ZERO, Moment::ZERO);
    for (mass, cg, [from, to], keys, what) in
        [(boom.mass, boom.cg, [0.0, head.x], ["boom.mass", "boom.cg"], "The boom's centre of gravity along it")]
            .into_iter()
            .chain(jib)
    {
        let Some(mass) = mass else {
            load.ledger.leave_incomplete();
            out.unchecked("boom.weight", keys[0], |_| {
                Working::new("Weight of the boom", super::STATICS)
                    .note("The forces leave out a weight that is unknown.")
            });
            continue;
        };
        let cg = out.given_or(cg, keys[1], what, Ratio(0.5));
        sum = (sum.0 + mass.weight(), sum.1 + mass.weight() * Length(from + (to - from) * cg.0));
    }
    sum
}

/// Hangs a boom in its topping lift, and checks both. The boom's strength stands under `key`; `out` is the crane's page.
pub(crate) fn hang(
    boom: &Boom,
    (strut, key): (&Strut, &str),
    topping: &Topping,
    hoist: &Hoist,
    load: &Carrying,
    out: &mut Page,
) -> Result<Luffing, Impossible> {
    let layout = load.reach.boom.unwrap_or_default();
    let (head, tip) = (from_foot(&layout, layout.head), from_foot(&layout, load.reach.tip));
    let [sheave, over_tip] = hoist_lead(hoist, tip).unwrap_or_else(|| {
        out.assume("hoist.lead_above_foot", |_| "The hoist's lead line is taken to run along the boom.");
        [DVec2::ZERO, tip]
    });
    if sheave.y > topping.height.0 {
        return Err(out.impossible("hoist.lead_above_foot", "this is above the topping lift's upper end"));
    } else if topping.lead_below_top.is_some_and(|below| below >= topping.height) {
        return Err(out.impossible("topping.lead_below_top", "this is not above the boom's foot"));
    } else if topping.lead_below_top.is_none() {
        out.assume("topping.lead_below_top", |_| "The topping lift's lead line is taken to run with its other parts.");
    }
    let own = own_weight(boom, [head, tip], load, out);
    let spar = Spar { head, tip, own, travel: boom.luffing().angles, hoist_lead: Run::between(sheave, over_tip) };
    let hanging = Hanging { gross: load.gross, empty: load.block, hoist: Some(hoist.at_tip(out)) };
    let rigged = topping.rig(&spar, hanging, &mut out.under("topping"));
    let luffing = rigged.map_err(|why| out.impossible("pose.radius", why))?;

    let rest = luffing.at_rest();
    let pull = luffing.triangle.parts.along * rest.topping.0;
    report(&rest, out);
    out.value("topping.total_force", rest.topping_total());
    out.value("topping.horizontal", Force(pull.x));
    out.value("topping.vertical", Force(pull.y));
    out.value("hoist.lead_force", rest.hoist_lead);
    let (still, winding_in, winding_out) = (Winding::Still, Winding::In, Winding::Out);
    for (name, hoisting, topping) in [
        ("raising", winding_in, still),
        ("lowering", winding_out, still),
        ("luffing_in", still, winding_in),
        ("luffing_out", still, winding_out),
    ] {
        if out.wants(name) {
            report(&luffing.forces(hoisting, topping), &mut out.under(name));
        }
    }
    topping.check(&luffing, load.ledger, &mut out.under("topping"))?;

    let worst = luffing.worst(Forces::thrust);
    out.track(Along::Greatest, "boom.max_axial_force", worst.thrust());
    // Its own weight bends it as a simple beam, and a load that hangs off its axis adds a moment at its head.
    let eccentric = (tip - head).perp_dot(DVec2::NEG_Y * worst.load.0 - spar.hoist_lead.along * worst.hoist_lead.0);
    let bending = own.0 * Length(head.x / 8.0) + Moment(eccentric.abs());
    let strain = Strain { length: boom.length, compression: worst.thrust(), tension: Force::ZERO, bending };
    strut.check(StrutKind::Boom, strain, load.ledger, &mut out.under(key), || thrust_working(&luffing, &worst))?;
    Ok(luffing)
}

pub(super) fn thrust_working(luffing: &Luffing, worst: &Forces) -> Working {
    luffing
        .working("Boom force")
        .given("Bh", "horizontal pull of the ropes, with the drums turning", Force(worst.foot.x))
        .given("Bv", "their vertical pull, with the load and the boom", Force(worst.foot.y))
        .step("N = √(Bh² + Bv²)", "thrust at the foot", worst.thrust())
}

fn report(forces: &Forces, out: &mut Page) {
    out.value("topping.force", forces.topping);
    out.value("topping.lead_force", forces.topping_lead);
    out.value("foot.horizontal", Force(forces.foot.x));
    out.value("foot.vertical", Force(forces.foot.y));
    out.value("boom.axial_force", forces.thrust());
}

/// Lists a topping lift's ropes. Where the crane is rated by its parts, each needs a limit.
pub(crate) fn list_topping(topping: &Topping, strict: bool, listing: &mut Listing) {
    if let Some(pendants) = &topping.pendants {
        listing.add("topping.pendants", "Pendants", strict || pendants.rope.is_some());
    }
    listing.add("topping.rope", "Topping rope", strict || topping.line.rope.is_some());
    let (list, line) = (&mut listing.list, &topping.line);
    let winch = if line.rated_line_pull.is_some() || line.drum_is_rated() || strict {
        list.check_and(&["topping.line_pull", "topping.drum.pull"], &["topping.drum*", "topping.overhaul"])
    } else {
        list.left_out("topping.rated_line_pull")
    };
    list.add("topping.line_pull", "Topping winch", winch);
}
