//! What a crane stands on: outriggers, tyres, a tower's feet, or tracks.

use crate::ground::{Footprint, Ground, Mat, Pad, Pressing, Seat};
use crate::input::Input;
use crate::results::{Page, Working};
use crate::units::{DVec2, Force, Length, Pressure};

/// One separate support of a crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Support {
    /// Where it stands: ahead of the slew axis, and to the left.
    #[input(min = -1e3, max = 1e3)]
    pub at: DVec2,
    /// The most that it may carry.
    #[input(positive)]
    pub(crate) max_load: Option<Force>,
    /// For an anchored foot, the most that it may be pulled up by.
    pub(crate) max_uplift: Option<Force>,
    /// Its float, in place of the crane's: a diameter, or two sides.
    #[input(positive)]
    pub pad: Option<Pad>,
    /// The mat under it, in place of the ground's.
    pub mat: Option<Mat>,
    /// The pressure that the soil under it may take, in place of the ground's.
    #[input(positive)]
    pub allowed_pressure: Option<Pressure>,
}

impl Support {
    /// What lies under it, if the scenario brings up the soil here.
    pub(crate) fn seat<'a>(&'a self, ground: Option<&'a Ground>, pad: Option<Pad>) -> Option<Seat<'a>> {
        let mat = self.mat.as_ref().or(ground.and_then(|ground| ground.mat.as_ref()));
        let allowed = self.allowed_pressure.or(ground.and_then(|ground| ground.allowed_pressure));
        let mentioned = mat.is_some() || allowed.is_some() || ground.is_some_and(Ground::bears_on_soil);
        mentioned.then_some(Seat { pad: self.pad.or(pad), mat, allowed })
    }

    /// Whether the scenario limits what it, or the soil under it, may take.
    pub(crate) fn is_limited(&self) -> bool {
        self.max_load.is_some() || self.allowed_pressure.is_some() || self.mat.is_some()
    }

    /// Checks it for its greatest load, and gives its footprint. It has this place among the supports; `out` is its page.
    pub(crate) fn check(&self, place: usize, load: Force, out: &mut Page) -> Footprint {
        if let Some(limit) = self.max_load {
            out.check("", load, limit, |_| limit_working("Support load", load, self.max_load));
        }
        Footprint { scope: out.scope(), support: Some(place), pressing: Pressing::Pad(load) }
    }

    /// Checks its anchors for their greatest pull. `out` is its page.
    pub(crate) fn check_uplift(&self, pull: Force, out: &mut Page) {
        out.check_if_known("uplift", pull, (self.max_uplift, "max_uplift"), |_| {
            limit_working("Anchor uplift", pull, self.max_uplift)
        });
    }
}

fn limit_working(title: &str, load: Force, limit: Option<Force>) -> Working {
    Working::new(title, "The maker's or the designer's limit")
        .given("R", "greatest, loaded or empty, at any slew that it may take", load)
        .given("Ra", "allowed", limit)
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
