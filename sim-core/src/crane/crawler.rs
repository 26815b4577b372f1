//! A lattice-boom crane on tracks.

use super::{Boom, Carrying, CraneKind, Lacks, Machine, Reach, Setup, Traits};
use crate::crane::derrick::{self, Strut};
use crate::hoist::Topping;
use crate::input::Input;
use crate::results::{Impossible, Page};
use crate::stability::{Footing, Weights};
use crate::units::{Length, Mass};

/// A crawler crane.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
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

/// A pair of tracks, centred on the slew axis.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Tracks {
    /// The length that bears on the ground, between the end rollers.
    #[input(min = 0.01, max = 1e3)]
    pub length: Length,
    /// The width of each that bears on the ground.
    #[input(positive)]
    pub width: Length,
    /// The distance between their centre lines.
    #[input(min = 0.01, max = 1e3)]
    pub gauge: Length,
}

impl CraneKind for Crawler {
    fn setup(&self) -> &Setup {
        &self.setup
    }

    fn setup_mut(&mut self) -> &mut Setup {
        &mut self.setup
    }

    fn boom(&self) -> Option<&Boom> {
        self.machine.boom.as_ref()
    }

    fn reach(&self, hanging: Mass, out: &mut Page) -> Result<Result<Reach, Lacks>, Impossible> {
        self.machine.reach(&self.setup.pose, hanging, out)
    }

    fn found(&self, footing: &mut Footing, out: &mut Page) -> Result<(), Impossible> {
        self.tracks.as_ref().map_or(Ok(()), |tracks| footing.on_tracks(tracks, out))
    }

    fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Page) -> Result<(), Lacks> {
        self.machine.weigh(reach, weights, out)
    }

    fn traits(&self) -> Traits {
        Traits {
            configuration: self.machine.configuration(),
            tips_about: Some("tracks"),
            has_own_checks: self.topping.is_some() || self.boom_strength.is_given(),
            ..Traits::default()
        }
    }

    fn carry(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let Some((boom, topping)) = self.boom().zip(self.topping.as_ref()) else {
            return Err(out.impossible("topping", "the boom's force depends on its boom hoist; give that too"));
        };
        out.given_or(topping.behind, "topping.behind", "The gantry's distance behind the boom's foot", Length::ZERO);
        derrick::hang(boom, (&self.boom_strength, "boom_strength"), topping, &self.setup.hoist, load, out).map(drop)
    }
}
