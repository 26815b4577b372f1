//! A telescopic crane on outriggers or tyres.

use super::{Boom, Carrying, CraneKind, Lacks, Machine, Reach, Setup, Support, Traits};
use crate::chart::{Arrangement, StandsOn};
use crate::input::{Input, Named};
use crate::results::{Impossible, Notebook, Page, Working};
use crate::stability::{SupportBase, Weights};
use crate::units::Length;

/// A mobile crane.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Mobile {
    /// Its parts.
    #[input(flatten)]
    pub machine: Machine,
    /// Its outriggers by name, as far out as each is set.
    #[input(most = SupportBase::MOST)]
    pub outriggers: Named<Support>,
    /// Its tyres by name, one for each wheel or rigid bogie.
    #[input(most = SupportBase::MOST)]
    pub tyres: Named<Support>,
    /// What it stands on for this lift. Default: outriggers, unless it has only tyres.
    pub(crate) on: Option<StandsOn>,
    /// The outrigger spread across the carrier, to pick a chart where the outriggers are not given.
    pub spread: Option<Length>,
    /// The keys that every crane has.
    #[input(flatten)]
    pub(crate) setup: Setup,
}

impl Mobile {
    /// What it stands on for this lift.
    pub fn stands_on(&self) -> StandsOn {
        let only_tyres = self.outriggers.is_empty() && !self.tyres.is_empty();
        self.on.unwrap_or(if only_tyres { StandsOn::Tyres } else { StandsOn::Outriggers })
    }

    /// Twice the shortest reach of an outrigger to the side: one short outrigger puts the crane on the narrower chart.
    fn spread_as_set(&self) -> Option<Length> {
        let each = self.outriggers.values().map(|outrigger| Length(2.0 * outrigger.at.y.abs()));
        each.filter(|spread| *spread > Length::ZERO).reduce(Length::min)
    }
}

impl CraneKind for Mobile {
    super::setup_and_boom!(machine);

    fn support_base(&self, base: &mut SupportBase, out: &mut Notebook) -> Result<(), Impossible> {
        let on = self.stands_on();
        base.on_points(on.word(), if on == StandsOn::Tyres { &self.tyres } else { &self.outriggers }, out)
    }

    fn weigh(&self, reach: &Reach, weights: &mut Weights, out: &mut Notebook) -> Result<(), Lacks> {
        self.machine.weigh(reach, weights, out)
    }

    fn boom_mut(&mut self) -> Option<&mut Boom> {
        self.machine.boom.as_mut()
    }

    fn check(&self, load: &Carrying, out: &mut Page) -> Result<(), Impossible> {
        if let Some(stated) = self.spread.filter(|_| self.stands_on() == StandsOn::Outriggers && load.weighed.is_ok())
            && let Some(set) = self.spread_as_set().filter(|set| stated < *set * 0.995)
        {
            out.unchecked("stability.spread", "outriggers", |_| {
                Working::new("Stability at the stated spread", "Statics")
                    .given("s", "stated spread", stated)
                    .given("s0", "spread of the outriggers as they are placed", set)
                    .note("Stability and reactions are those of the outriggers as placed: move them in to the spread.")
            });
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        let arrangement = Arrangement {
            spread: self.spread_as_set().into_iter().chain(self.spread).reduce(Length::min),
            on: Some(self.stands_on()),
            has_outriggers: !self.outriggers.is_empty() || self.spread.is_some(),
            ..self.machine.arrangement()
        };
        Traits {
            arrangement,
            tips_about: Some(self.stands_on().word()),
            has_own_checks: self.spread.is_some(),
            telescopes: true,
            travels: self.stands_on() == StandsOn::Tyres,
            low_foot: true,
            ..Traits::default()
        }
    }
}
