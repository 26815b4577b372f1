//! A lattice-boom crane on tracks.

use super::derrick::Members;
use super::{Boom, Carrying, CraneKind, Lacks, Listing, Machine, Reach, Setup, Traits};
use crate::crane::derrick::{self, Strut};
use crate::hoist::Topping;
use crate::input::Input;
use crate::results::{Impossible, Notebook, Page};
use crate::stability::{SupportBase, Tracks, Weights};
use crate::units::Length;

/// A crawler crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Crawler {
    /// Its parts.
    #[input(flatten)]
    pub machine: Machine,
    /// Its tracks.
    pub tracks: Option<Tracks>,
    /// Its boom hoist.
    pub(crate) topping: Option<Topping>,
    /// What its boom can carry as a strut. It needs `topping`.
    #[input(default)]
    pub(crate) boom_strength: Strut,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

impl CraneKind for Crawler {
    super::setup_and_boom!(machine);

    fn support_base(&self, base: &mut SupportBase, out: &mut Notebook) -> Result<(), Impossible> {
        self.tracks.as_ref().map_or(Ok(()), |tracks| base.on_tracks(tracks, out))
    }

    fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        self.machine.weigh(reach, weights, out)
    }

    fn traits(&self) -> Traits {
        Traits {
            arrangement: self.machine.arrangement(),
            tips_about: Some("tracks"),
            has_own_checks: self.topping.is_some() || self.boom_strength.is_given(),
            travels: true,
            low_foot: true,
            ..Traits::default()
        }
    }

    fn components(&self, listing: &mut Listing) {
        listing.add("boom_strength", "Boom", self.boom_strength.is_given());
        self.topping.iter().for_each(|topping| derrick::list_topping(topping, false, listing));
    }

    fn members(&self, all: &mut Members) {
        self.topping.iter().for_each(|topping| _ = all.topping(topping, &self.setup.hoist));
    }

    fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let Some((boom, topping)) = self.boom().zip(self.topping.as_ref()) else {
            return Err(out.impossible("topping", "the boom's force depends on its boom hoist; give that too"));
        };
        out.given_or(topping.behind, "topping.behind", "The gantry's distance behind the boom's foot", Length::ZERO);
        derrick::hang(boom, (&self.boom_strength, "boom_strength"), topping, &self.setup.hoist, load, out).map(drop)
    }
}
