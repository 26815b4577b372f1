//! Where a mast or a leg bears on its host, and is held down.

use super::{STATICS, Worst};
use crate::crane::{Carrying, Listing};
use crate::geometry::Sector;
use crate::ground::{Footprint, Pressing};
use crate::input::Input;
use crate::results::{Along, Case, Page, Working};
use crate::units::{DVec2, Force, Mass};

/// FEM's factor on the load for basic stability.
const OVERLOAD: f64 = 1.6;

/// What the host structure or the ground can take at one foot of a derrick.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct Mounting {
    /// The most that it may press down.
    #[input(positive)]
    pub max_load: Option<Force>,
    /// The most that it may pull up on its anchors.
    pub max_uplift: Option<Force>,
    /// The mass of the ballast that holds it down.
    pub ballast: Option<Mass>,
}

impl Mounting {
    /// Lists the one with this key: what it bears on, and what holds it down.
    pub(super) fn list(key: &str, title: &str, listing: &mut Listing) {
        let list = &mut listing.list;
        let ids = if listing.on_soil { ["ground", "mat*"] } else { ["bearing"; 2] }.map(|id| format!("{key}.{id}"));
        let further = ["bearing", "uplift", "stability"].map(|id| format!("{key}.{id}"));
        let answer = list.check_and(&[&ids[0], &ids[1]], &further.each_ref().map(String::as_str));
        list.add(&further[0], title, answer).also([Case::HookEmpty]);
    }

    /// `down` gives the derrick's push on it at a slew and a gross load. `out` is its page.
    pub(super) fn check(&self, down: impl Fn(DVec2, Mass) -> Force, sector: Sector, load: &Carrying, out: &mut Page) {
        let (ledger, ballast) = (load.ledger, self.ballast.unwrap_or_default().weight());
        let over = |gross, sign: f64| Worst::over(sector, |turn| down(turn, gross) * sign);
        let [pressed_empty, lifted_empty] = [1.0, -1.0].map(|sign| over(load.hook, sign));
        let lifting = |gross| {
            let worst = over(gross, -1.0).or(lifted_empty);
            Worst { force: worst.force.max(Force::ZERO), ..worst }
        };
        out.track(Along::FirstAndGreatest, "reaction", down(load.turn, load.gross) + ballast);
        let most = over(load.on_supports(), 1.0).or(pressed_empty);
        let most = Worst { force: most.force + ballast, ..most };
        most.report(["max_reaction", "worst_slew"], out);
        let uplift = lifting(load.on_supports()).report(["uplift", "uplift_slew"], out);
        let working = |title, meaning, worst: Worst| {
            Working::new(title, STATICS).given("θ", "worst slew", worst.slew).given("R", meaning, worst.force)
        };

        if load.on_soil {
            let pressing = Pressing::Pad(most.force);
            load.footprints.borrow_mut().push(Footprint { scope: out.scope(), support: None, pressing });
        }
        if !load.on_soil || self.max_load.is_some() {
            ledger.check(out, "bearing", most.force, (self.max_load, "max_load"), |_| {
                working("Load on the host", "push, with any ballast", most).given("Ra", "allowed", self.max_load)
            });
        }
        // Anchors that may take no pull are no anchors.
        if self.ballast.is_some() || self.max_uplift == Some(Force::ZERO) {
            let (overloaded, anchors) = (lifting(load.gross * OVERLOAD), self.max_uplift.unwrap_or_default());
            ledger.check(out, "stability", overloaded.force, (Some(ballast + anchors), ""), |_| {
                let working = working("Stability on ballast", "uplift with 1.6 times the gross load", overloaded);
                Working { source: "FEM 1.001:1998, 9.15, condition I: 1.6 P".into(), ..working }
                    .given("B", "weight of the ballast", ballast)
                    .given("A", "hold of any anchors", anchors)
                    .step("H = B + A", "what holds it down", ballast + anchors)
            });
        } else if self.max_uplift.is_none() && uplift.force == Force::ZERO {
            let overloaded = lifting(load.gross * OVERLOAD);
            if overloaded.force != Force::ZERO {
                ledger.check(out, "stability", overloaded.force, (None, "ballast"), |_| {
                    working("Stability on its own weight", "uplift with 1.6 times the gross load", overloaded)
                        .note("Its own weight holds it down with too little margin: give ballast, or max_uplift.")
                });
            }
        } else {
            ledger.check(out, "uplift", uplift.force, (self.max_uplift, "max_uplift"), |_| {
                working("Uplift on the host", "uplift", uplift).given("Ra", "allowed", self.max_uplift)
            });
        }
    }
}
