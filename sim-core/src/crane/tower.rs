//! A tower crane with a trolley or a luffing jib, ballasted or anchored.

use super::{
    Boom, Carrying, CraneKind, Lacks, Listing, LuffingBoom, Machine, Outreach, Rails, Reach, Setup, Support, Traits,
};
use crate::input::{Input, Named};
use crate::results::{Along, Impossible, Notebook, Page, Working};
use crate::rules::Rating;
use crate::stability::{Hold, Loading, Lump, SupportBase, Weights};
use crate::units::{Area, DVec3, G, Length, Mass, Moment};

/// A tower crane. Its `boom` is the jib, its `carrier` the base with any ballast, and its `upper` includes the counter-jib.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Tower {
    /// How it changes radius.
    pub jib: TowerJib,
    /// Its parts.
    #[input(flatten)]
    pub machine: Machine,
    /// Its mast, from the ground up to the jib's foot.
    pub(crate) mast: Option<Mast>,
    /// The mass of the trolley.
    pub(crate) trolley: Option<Mass>,
    /// The least radius to which the trolley runs, or the jib luffs.
    pub min_radius: Option<Length>,
    /// Its feet, wheels or anchors by name.
    #[input(most = SupportBase::MOST)]
    pub feet: Named<Support>,
    /// Its feet are anchored to a foundation, and can pull.
    pub anchored: bool,
    /// The greatest overturning moment that its base or foundation may take.
    #[input(positive)]
    pub(crate) max_base_moment: Option<Moment>,
    /// How it is held on its rails, if it travels.
    pub rails: Option<Rails>,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

/// How a tower crane changes radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum TowerJib {
    /// A trolley runs along a level jib.
    Trolley,
    /// The jib luffs.
    Luffing,
}

/// A tower crane's mast.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Mast {
    /// Its mass.
    pub mass: Mass,
    /// The side of its square section.
    #[input(positive)]
    pub width: Option<Length>,
    /// Its area times its drag coefficient.
    pub wind_area: Option<Area>,
}

impl CraneKind for Tower {
    super::setup_and_boom!(machine);

    fn outreach(&self) -> Option<Outreach> {
        let boom = self.machine.boom.as_ref()?;
        let foot = Length(boom.foot.unwrap_or_default().x);
        let radii = [self.min_radius.unwrap_or(foot).max(Length::ZERO), foot + boom.length];
        Some(match self.jib {
            TowerJib::Trolley => Outreach::Jib { foot: boom.foot, radii },
            TowerJib::Luffing => Outreach::Luffing(LuffingBoom { least_radius: self.min_radius, ..boom.luffing() }),
        })
    }

    fn vet(&self, out: &mut Notebook) -> Result<(), Impossible> {
        match (self.jib, self.boom()) {
            (TowerJib::Trolley, Some(boom)) if boom.jib.is_some() || boom.stiffness.is_some() => {
                return Err(out.impossible("boom", "a trolley jib takes no fixed jib and no stiffness"));
            }
            (TowerJib::Luffing, _) if self.trolley.is_some() => {
                out.assume("trolley", |_| "A luffing jib has no trolley, so its mass is left out.");
            }
            _ => {}
        }
        Ok(())
    }

    fn components(&self, listing: &mut Listing) {
        listing.add("boom", "Jib and mast", false);
        let list = &mut listing.list;
        let answer = match listing.weighed {
            _ if self.max_base_moment.is_some() => list.check(&["base"]),
            Ok(()) if self.anchored && self.feet.is_empty() => list.check(&["base"]),
            Err(Lacks(key)) if self.anchored && self.rails.is_none() => list.left_out(key),
            _ => return,
        };
        list.add("base", "Base and foundation", answer).also(listing.unloaded.iter().copied());
    }

    fn support_base(&self, base: &mut SupportBase, out: &mut Notebook) -> Result<(), Impossible> {
        base.hold = if self.anchored { Hold::Anchored } else { Hold::Resting };
        base.on_points("feet", &self.feet, out)
    }

    fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        let mast = self.mast.as_ref().ok_or(Lacks("mast"))?;
        let top = self.boom().and_then(|boom| boom.foot).ok_or(Lacks("boom.foot"))?.y;
        self.machine.weigh(reach, weights, out)?;
        weights.fixed.push(Lump { mass: mast.mass, at: DVec3::Z * (top / 2.0) });
        weights.add_sail((mast.wind_area, "mast.wind_area"), Length(top / 2.0), None);
        if self.jib == TowerJib::Trolley {
            let mass = out.given_or(self.trolley, "trolley", "The trolley's mass", Mass::ZERO);
            weights.slewing.push(Lump { mass, at: reach.tip });
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        Traits {
            arrangement: self.machine.arrangement(),
            tips_about: (!self.anchored).then_some("feet"),
            basis: Some(Rating::Fem),
            rates_itself: self.setup.capacity.is_some() && self.setup.max_moment.is_some(),
            has_own_checks: true,
            travels: self.rails.is_some(),
            climbs: true,
            ..Traits::default()
        }
    }

    fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        let title = || Working::new("Base moment", "The maker's or the foundation designer's limit");
        let (weights, cases) = match &load.weighed {
            Ok(weighed) => weighed,
            &Err(Lacks(key)) => {
                if self.max_base_moment.is_some() || self.rails.is_some() {
                    out.unchecked("base", key, |_| title().note("The crane's masses are incomplete."));
                } else if self.anchored {
                    out.not_considered(key, "The loads on the foundation.");
                }
                return Ok(());
            }
        };
        // At the slew where the slewing moment adds to that of the fixed parts.
        let greatest = |case: &Loading| Moment((case.fixed.length() + case.slewing.length() + case.sideways) * G);
        let in_service =
            [cases.empty].iter().chain(&cases.raised).map(greatest).fold(greatest(&cases.loaded), Moment::max);
        let storm = cases.in_storm(|case| greatest(case).0).map(Moment);
        out.value("base.vertical", Mass(cases.loaded.vertical).weight());
        out.value("base.moment", greatest(&Loading { sideways: 0.0, ..cases.loaded }));
        out.value("base.moment_empty", greatest(&Loading { sideways: 0.0, ..cases.empty }));
        out.track(Along::Greatest, "base.max_moment", in_service);
        out.track(Along::Greatest, "base.storm_moment", storm);
        out.value("base.shear", load.wind_force(weights, load.gross));
        let demand = in_service.max(storm.unwrap_or_default());
        // An anchored crane stands by its foundation alone, so something must limit what it asks of that.
        if self.max_base_moment.is_some() || (self.anchored && self.feet.is_empty()) {
            out.check_if_known("base", demand, (self.max_base_moment, "max_base_moment"), |_| {
                title()
                    .given("Ms", "greatest in service, with wind and inertia", in_service)
                    .given("Mw", "in a storm, with 1.2 times its wind", storm)
                    .given("Ma", "allowed", self.max_base_moment)
            });
        }
        if let Some(rails) = &self.rails {
            rails.check(load, weights, &self.setup, out);
        }
        Ok(())
    }
}
