//! A bridge crane on its own legs, on rails at the ground.

use super::{Bridge, Carrying, CraneKind, Lacks, Listing, Outreach, Rails, Reach, Setup, Traits};
use crate::input::Input;
use crate::results::{Impossible, Notebook, Page, Working};
use crate::rules::Rating;
use crate::stability::{SupportBase, Weights};
use crate::units::{Area, Force, Length, Mass, Ratio};

/// A gantry crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Gantry {
    /// Its bridge.
    #[input(flatten)]
    pub bridge: Bridge,
    /// How far the hook can run beyond each rail, on a cantilever.
    pub(crate) overhang: Option<Length>,
    /// The height of the centre of gravity of the bridge and legs, and of the wind on them. Default: that of the sheaves.
    pub(crate) cg_height: Option<Length>,
    /// Its area times its drag coefficient, seen along the rails.
    pub(crate) wind_area: Option<Area>,
    /// How it is held on its rails.
    pub(crate) rails: Option<Rails>,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

impl Gantry {
    /// How far the trolley runs each way from the middle.
    pub fn travel(&self) -> Length {
        self.overhang.map_or(self.bridge.travel(), |overhang| self.bridge.span / 2.0 + overhang)
    }
}

impl CraneKind for Gantry {
    super::setup_and_boom!();

    fn support_base(&self, base: &mut SupportBase, _: &mut Notebook) -> Result<(), Impossible> {
        if let Some(wheelbase) = self.bridge.wheelbase {
            base.on_rectangle(wheelbase, self.bridge.span);
        }
        Ok(())
    }

    fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        let height = self.cg_height.unwrap_or(self.bridge.height);
        self.bridge.weigh(reach, height, weights)?;
        out.given_or(self.cg_height, "cg_height", "The height of the gantry's centre of gravity", height);
        weights.add_sail((self.wind_area, "wind_area"), height, None);
        Ok(())
    }

    fn outreach(&self) -> Option<Outreach> {
        Some(Outreach::Bridge { height: self.bridge.height, travel: self.travel() })
    }

    fn vet(&self, out: &mut Notebook) -> Result<(), Impossible> {
        Bridge::vet(self.travel(), out)
    }

    fn components(&self, listing: &mut Listing) {
        self.bridge.components(listing);
    }

    fn traits(&self) -> Traits {
        Traits {
            tips_about: Some("wheelbase"),
            basis: Some(Rating::Fem),
            fixed_upper: true,
            rates_itself: true,
            has_own_checks: true,
            travels: true,
            ..Traits::default()
        }
    }

    fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        // A moment along the rails loads one end, which has as many wheels as one rail has.
        let lever = self.bridge.wheelbase.map_or(self.bridge.span, |wheelbase| wheelbase.min(self.bridge.span));
        let rocking = load.weighed.as_ref().map_or([Force::ZERO; 2], |(_, cases)| {
            [cases.sway, cases.storm.unwrap_or_default().sideways].map(|moment| Mass(moment / lever.0).weight())
        });
        self.bridge.check(&self.setup, self.travel(), rocking, load, out)?;
        let needs = match (&self.rails, &load.weighed) {
            (Some(rails), Ok((weights, _))) => {
                rails.check(load, weights, &self.setup, out);
                return Ok(());
            }
            _ if load.wind.is_none() && load.grade == Ratio::ZERO => return Ok(()),
            (Some(_), Err(Lacks(key))) => *key,
            (None, _) => "rails",
        };
        out.unchecked("drifting", needs, |_| {
            Working::new("Drifting on the rails", Rails::SOURCE)
                .note("The crane's masses and its brakes are both needed.")
        });
        Ok(())
    }
}
