//! Cranes. A kind says where its tip is, what it weighs and what it stands on; the checks that kinds share do the rest.

mod barge;
mod boom;
pub(crate) mod bulk;
mod crawler;
pub mod derrick;
mod drives;
mod gantry;
mod joints;
mod layout;
mod machine;
mod mobile;
mod overhead;
mod rails;

mod setup;
mod tower;

use crate::chart::Arrangement;
pub use crate::chart::StandsOn;
use crate::crane::derrick::{ChicagoBoom, GinPole, GuyDerrick, Stiffleg};
pub use crate::geometry::Sector;
use crate::ground::{Footprint, Pad};
use crate::hoist::Ledger;
use crate::input::Input;
use crate::results::{Answer, Case, Components, Impossible, Keep, Notebook, Page, Scope, Sheet, Timing};
use crate::rules::Rating;
use crate::stability::{Cases, SupportBase, Weights};
pub use crate::stability::{Support, Tracks};
use crate::units::{DVec2, Mass, Ratio, Units};
use crate::wind::{Exposure, Storm, Wind};
pub use barge::Barge;
pub(crate) use barge::{Afloat, Burden, Lean};
pub(crate) use boom::Bend;
pub use boom::{Boom, BoomLayout, Jib};
pub use crawler::Crawler;
use derrick::{Guy, Members};
pub(crate) use drives::{Drives, LuffingBoom, Outreach, Reach};
pub use gantry::Gantry;
pub(crate) use joints::Bearing;
pub use joints::Joints;
pub use layout::{CraneLayout, SupportLayout};
pub use machine::{Machine, Part};
pub use mobile::Mobile;
pub use overhead::{Bridge, Overhead};
pub use rails::Rails;
pub use setup::{Pose, Setup};
use std::cell::RefCell;

pub use tower::{Tower, TowerJib};

/// A crane.
#[derive(Clone, Debug, PartialEq, Input)]
#[input(tag = "kind", via = CraneKind, mutable, catalogue = "cranes")]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a scenario holds few, and they are never moved in a loop")]
pub enum Crane {
    /// A telescopic crane on outriggers or tyres.
    Mobile(Mobile),
    /// A lattice-boom crane on tracks.
    Crawler(Crawler),
    /// A tower crane with a trolley or a luffing jib.
    Tower(Tower),
    /// A bridge crane on a raised runway.
    Overhead(Overhead),
    /// A bridge crane on its own legs, on rails.
    Gantry(Gantry),
    /// A derrick that pivots on a column of a building.
    ChicagoBoom(ChicagoBoom),
    /// A derrick whose mast is held by guys.
    GuyDerrick(GuyDerrick),
    /// A derrick whose mast is held by two legs.
    Stiffleg(Stiffleg),
    /// A guyed pole that leans over its load.
    GinPole(GinPole),
}

impl Crane {
    /// The keys that every kind has.
    #[inline]
    pub fn setup(&self) -> &Setup {
        self.kind().setup()
    }

    /// The keys that every kind has, to change them.
    pub fn setup_mut(&mut self) -> &mut Setup {
        self.kind_mut().setup_mut()
    }

    /// Its boom, if it is of a kind that has one.
    pub fn boom(&self) -> Option<&Boom> {
        self.kind().boom()
    }

    /// The first key that its masses lack, whatever its pose.
    pub(crate) fn weighed(&self) -> Result<(), Lacks> {
        let (mut sheet, reach) = (Sheet::new(Keep::Numbers(Vec::new()), Units::Metric), Reach::default());
        let stage = sheet.add_stage(Timing::Once);
        let reach = Reach { boom: Some(BoomLayout::default()), ..reach };
        self.kind().weigh(&reach, &mut Weights::default(), &mut sheet.notebook(stage, Scope::ROOT))
    }

    /// The float under each support that it stands on, unless that has its own.
    pub fn pad(&self) -> Option<Pad> {
        self.kind().traits().arrangement.pad(self.setup().pad)
    }
}

/// The key, under the crane's own, that would let something be computed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lacks(pub &'static str);

/// A crane with a load on its hook, for the checks that are a kind's own.
pub(crate) struct Carrying<'a> {
    pub case: Case,
    /// The factor on the load: that of the rules, or in [`Case::Peak`] one over the share that is allowed for a moment.
    pub factor: f64,
    /// The slope of the ground.
    pub grade: Ratio,
    pub wind: Option<&'a Wind>,
    /// Whether the scenario brings up the soil's bearing.
    pub on_soil: bool,
    /// Takes what each of its feet puts on that soil.
    pub footprints: RefCell<&'a mut Vec<Footprint>>,
    pub reach: &'a Reach,
    /// The gross load, with the factor.
    pub gross: Mass,
    /// The part of that which stays when the load and its rigging are gone.
    pub hook: Mass,
    /// The hook block alone.
    pub block: Mass,
    /// The slew as a unit vector.
    pub turn: DVec2,
    /// The scenario leaves the slew open.
    pub any_slew: bool,
    /// The crane lists, or its hoist line does not hang straight down.
    pub off_plumb: bool,
    /// Takes the checks that count towards its rating.
    pub ledger: &'a Ledger,
    pub exposure: &'a Exposure,
    /// Its own weight, and its loadings with wind and inertia, where its masses are known.
    pub weighed: Result<(&'a Weights, Cases), Lacks>,
}

impl Carrying<'_> {
    pub fn storm(&self) -> Option<Storm> {
        self.wind?.storm
    }

    /// The gross load as whatever the crane stands on must take it, which is allowed nothing more for a moment.
    pub fn on_supports(&self) -> Mass {
        if self.case == Case::Peak { self.gross / self.factor } else { self.gross }
    }
}

/// What a kind of crane needs to know to list its components.
pub(crate) struct Listing<'a> {
    pub list: &'a mut Components,
    /// What answers for the strength of a part that has no limit of its own.
    pub strength: Answer,
    /// The first key that its masses lack.
    pub weighed: Result<(), Lacks>,
    /// The cases with no load that the scenario brings up.
    pub unloaded: &'a [Case],
    pub on_soil: bool,
}

impl Listing<'_> {
    /// Adds a part that has checks under its key if it `is_limited`, and otherwise is as strong as the crane is rated.
    pub fn add(&mut self, key: &str, title: impl Into<String>, is_limited: bool) {
        let answer = if is_limited { self.list.check(&[&format!("{key}*")]) } else { self.strength.clone() };
        self.list.add(key, title, answer);
    }
}

/// The methods of [`CraneKind`] that give a kind's field `setup`, and the boom at the field that is named.
macro_rules! setup_and_boom {
    ($($machine:ident)?) => {
        fn setup(&self) -> &Setup {
            &self.setup
        }

        fn setup_mut(&mut self) -> &mut Setup {
            &mut self.setup
        }

        $(fn boom(&self) -> Option<&Boom> {
            self.$machine.boom.as_ref()
        })?
    };
}

use setup_and_boom;

/// What a kind of crane must say of itself. Every `out` is the crane's page.
pub(crate) trait CraneKind {
    fn setup(&self) -> &Setup;

    fn setup_mut(&mut self) -> &mut Setup;

    fn boom(&self) -> Option<&Boom> {
        None
    }

    /// The same to change it, if it telescopes.
    fn boom_mut(&mut self) -> Option<&mut Boom> {
        None
    }

    /// How it moves its hook in and out, if enough of it is described.
    fn outreach(&self) -> Option<Outreach> {
        self.boom().map(|boom| Outreach::Luffing(boom.luffing()))
    }

    /// The slews that it works through.
    fn sector(&self) -> Sector {
        self.setup().sector()
    }

    /// The guys that it slews past.
    fn guys(&self) -> &[(String, Guy)] {
        &[]
    }

    /// Refuses the keys that a crane of its kind cannot have.
    fn vet(&self, _out: &mut Notebook) -> Result<(), Impossible> {
        Ok(())
    }

    /// Lists its components from the boom down to its separate supports, which are listed for it.
    fn components(&self, listing: &mut Listing) {
        listing.add("boom", "Boom and upper", false);
    }

    /// Adds its struts and its standing and running ropes, to draw them.
    fn members(&self, _all: &mut Members) {}

    /// Describes what it stands on.
    fn support_base(&self, _base: &mut SupportBase, _out: &mut Notebook) -> Result<(), Impossible> {
        Ok(())
    }

    /// Adds its own parts to `weights`, or names the first key that it lacks for that: `""` if it has none.
    fn weigh(&self, _reach: &Reach, _weights: &mut Weights, _out: &mut Notebook) -> Result<(), Lacks> {
        Err(Lacks(""))
    }

    /// What the checks that kinds share need to know.
    fn traits(&self) -> Traits;

    /// Makes the checks that are its own. It is called only if [`Traits::has_own_checks`].
    fn check(&self, _load: &Carrying, _out: &mut Page) -> Result<(), Impossible> {
        Ok(())
    }
}

/// How a kind takes part in the checks that kinds share.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    /// What picks its chart.
    pub arrangement: Arrangement,
    /// The key of the supports that it tips about; `None` for a crane that is held down or held up by something else.
    pub tips_about: Option<&'static str>,
    /// The rating basis that it must use, whatever the rules say.
    pub basis: Option<Rating>,
    /// It has no slewing upper.
    pub fixed_upper: bool,
    /// Its own checks say how much it may lift, so that it needs no chart.
    pub rates_itself: bool,
    /// With no chart, it is rated by the strength of its parts, each of which then needs a limit.
    pub rated_by_parts: bool,
    pub has_own_checks: bool,
    pub telescopes: bool,
    /// It can travel with its load.
    pub travels: bool,
    /// Its boom's foot is near the ground, so that an unknown height is a few metres at most.
    pub low_foot: bool,
    /// It is erected with a side pull (FEM's condition VI).
    pub climbs: bool,
}
