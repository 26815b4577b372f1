//! The guys that hold the top of a mast or a pole.

use super::stays::{self, MOST, Stay};
use super::{STATICS, Worst};
use crate::crane::{Carrying, Listing};
use crate::geometry::Sector;
use crate::hoist::{Rope, RopeService};
use crate::input::{Input, Named};
use crate::results::{Along, Impossible, Page, Working};
use crate::units::Mass;
use crate::units::{DVec2, DVec3, Force, Length, Stress};
use arrayvec::ArrayVec;
use std::cell::Cell;

/// Generic: EA over d², for a modulus of 100 GPa on the metallic area, 0.449 d², of six-strand rope with a steel core.
const ROPE_STIFFNESS: Stress = Stress(0.449 * 100e9);
/// Generic: the drift, as a share of the height, up to which the forces are those of the undisplaced derrick.
const SMALL_DRIFT: f64 = 0.02;

/// One guy.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Guy {
    /// Its anchor: ahead of the derrick's base, to the left, and above.
    pub anchor: DVec3,
    /// Its rope: a name from `liftsim list ropes`, its own figures, or both.
    pub rope: Option<Rope>,
    /// Its tension with no load on the mast. Default: just taut.
    pub preload: Option<Force>,
    /// The most that it may pull on its anchor.
    #[input(positive)]
    pub max_load: Option<Force>,
}

impl Guy {
    /// Lists each guy and its anchor. Where the derrick is rated by its parts, each rope needs a limit.
    pub(super) fn list(guys: &Named<Self>, strict: bool, listing: &mut Listing) {
        listing.list.add("guys", "Guys, all round", listing.list.check_and(&["guys"], &["guys.drift"]));
        for (name, guy) in guys.iter() {
            listing.add(&format!("guys.{name}.rope"), format!("Guy {name}"), strict || guy.rope.is_some());
            listing.add(&format!("guys.{name}.anchor"), format!("Anchor of guy {name}"), true);
        }
    }

    fn stiffness(&self) -> Option<Force> {
        let rope = self.rope.as_ref()?;
        rope.stiffness.or(rope.diameter.map(|diameter| ROPE_STIFFNESS * (diameter * diameter)))
    }
}

/// A set of guys to one point.
pub(super) struct Guying<'a> {
    guys: &'a Named<Guy>,
    /// Whether each one's stiffness is known. If not they count as alike, which still gives their tensions.
    elastic: bool,
}

/// The guys of a top that is in one place.
pub(super) struct Guyed {
    /// The axes of the plane that the top can move in.
    plane: (DVec3, DVec3),
    directions: ArrayVec<DVec3, MOST>,
    stays: ArrayVec<Stay, MOST>,
    surrounded: bool,
    /// The latest drift. A search asks for one slew after another nearby, so the next starts from it.
    latest: Cell<DVec2>,
}

fn across((first, second): (DVec3, DVec3), vector: DVec3) -> DVec2 {
    DVec2::new(vector.dot(first), vector.dot(second))
}

impl Guyed {
    /// Balances a force at the top.
    pub fn hold(&self, force: DVec3) -> Held {
        let settle = |start| stays::settle(&self.stays, across(self.plane, force), start);
        let drift = if self.surrounded { settle(self.latest.get()).or_else(|| settle(DVec2::ZERO)) } else { None };
        self.latest.set(drift.unwrap_or_default());
        let pull =
            |(direction, stay): (&DVec3, &Stay)| *direction * drift.map_or(f64::NAN, |drift| stay.tension(drift));
        let pulls = self.directions.iter().zip(&self.stays).map(pull).collect();
        Held { pulls, drift: drift.map_or(f64::NAN, DVec2::length) }
    }
}

/// Guys in balance with a force.
pub(super) struct Held {
    /// What each does to the top, N; NaN if they do not hold it.
    pub pulls: ArrayVec<DVec3, MOST>,
    drift: f64,
}

impl Held {
    pub fn total(&self) -> DVec3 {
        self.pulls.iter().sum()
    }
}

impl<'a> Guying<'a> {
    /// `out` is the derrick's page.
    pub fn new(guys: &'a Named<Guy>, out: &mut Page) -> Result<Self, Impossible> {
        if guys.len() < 3 {
            return Err(out.impossible("guys", "it takes three guys at least, as in [crane.guys.NAME] with an anchor"));
        }
        let elastic = guys.values().all(|guy| guy.stiffness().is_some());
        if !elastic {
            out.assume("guys", |_| "The guys are taken to be of one rope, as not all have a diameter or a stiffness.");
        } else if guys.values().any(|guy| guy.rope.as_ref().is_some_and(|rope| rope.stiffness.is_none())) {
            out.assume("guys", |_| "A guy with no rope.stiffness is taken to have EA = 44.9 GPa × d² (generic).");
        }
        if guys.values().any(|guy| guy.preload.is_none()) {
            out.assume("guys", |_| "A guy with no preload is taken to be just taut before the load comes on.");
        }
        Ok(Self { guys, elastic })
    }

    /// Leads them to the `top` of a rigid strut that is pinned at `base`.
    pub fn to(&self, base: DVec3, top: DVec3) -> Guyed {
        let plane = (top - base).normalize().any_orthonormal_pair();
        let directions: ArrayVec<_, MOST> =
            self.guys.values().take(MOST).map(|guy| (guy.anchor - top).normalize()).collect();
        let stay = |(guy, direction): (&Guy, &DVec3)| Stay {
            towards: across(plane, *direction),
            stiffness: guy.stiffness().filter(|_| self.elastic).map_or(1e7, |own| own.0) / guy.anchor.distance(top),
            preload: guy.preload.unwrap_or_default().0,
        };
        let stays: ArrayVec<_, MOST> = self.guys.values().zip(&directions).map(stay).collect();
        Guyed { plane, directions, surrounded: stays::surround(&stays), stays, latest: Cell::default() }
    }

    /// Checks each guy at its worst slew. False if at some slew they do not hold. `out` is the derrick's page.
    pub fn check(
        &self,
        holding: impl Fn(DVec2, Mass) -> Held,
        (height, sector): (Length, Sector),
        load: &Carrying,
        out: &mut Page,
    ) -> bool {
        let held = |turn| holding(turn, load.gross);
        let here = held(load.turn);
        let drift = Length(Worst::over(sector, |turn| Force(held(turn).drift)).force.0);
        let holds = drift.0.is_finite();
        out.require("guys", holds, |_| {
            Working::new("Guying", STATICS)
                .unless(holds, "The anchors do not surround the top, so it can fall one way.")
        });
        if !holds {
            return false;
        }
        let slack = here.pulls.iter().filter(|pull| pull.length() <= 1e-9 * load.gross.weight().0).count();
        out.value("guys.slack", slack as u32);
        if self.elastic {
            out.value("guys.drift", Length(here.drift));
            out.track(Along::Greatest, "guys.max_drift", drift);
        }
        if self.elastic && drift > height * SMALL_DRIFT {
            load.ledger.leave_incomplete();
            out.unchecked("guys.drift", "", |units| {
                let why = format!("The top moves {}, over 2 % of its height; stiffen the guys.", units.show(drift));
                Working::new("Drift of the top", STATICS).note(why)
            });
        }
        let out = &mut out.under("guys");
        for (index, (name, guy)) in self.guys.iter().enumerate().take(MOST) {
            let (out, pull) = (&mut out.under(name), here.pulls[index]);
            out.track(Along::FirstAndGreatest, "tension", Force(pull.length()));
            out.value("uplift", Force(-pull.z));
            out.value("horizontal", Force(pull.truncate().length()));
            let preload = guy.preload.unwrap_or_default();
            let worst = Worst::over(sector, |turn| Force(held(turn).pulls[index].length()).max(preload));
            worst.report(["max_tension", "worst_slew"], out);
            if out.wants("max_uplift") {
                let worst = Worst::over(sector, |turn| Force(-held(turn).pulls[index].z));
                out.track(Along::Greatest, "max_uplift", worst.force);
            }
            let words = ["Guy", "The strength of a guy."];
            RopeService::Standing.check(guy.rope.as_ref(), worst.force, words, load.ledger, out);
            let on_anchor = |turn| Force(holding(turn, load.on_supports()).pulls[index].length()).max(preload);
            let worst = if load.on_supports() == load.gross { worst } else { Worst::over(sector, on_anchor) };
            load.ledger.check(out, "anchor", worst.force, (guy.max_load, "max_load"), |_| {
                Working::new("Guy's anchor", "Statics of elastic guys that cannot push")
                    .given("T0", "preload", preload)
                    .given("θ", "worst slew", worst.slew)
                    .given("T", "tension there", worst.force)
                    .given("Ta", "allowed", guy.max_load)
            });
        }
        true
    }
}
