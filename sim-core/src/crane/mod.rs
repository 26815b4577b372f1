//! Cranes. A kind says where its tip is, what it weighs and what it stands on; the checks that kinds share do the rest.

mod barge;
mod boom;
pub(crate) mod bulk;
mod carry;
mod crawler;
pub mod derrick;
mod gantry;
mod layout;
mod machine;
mod mobile;
mod overhead;
mod rails;

mod setup;
mod stand;
mod state;
mod support;
mod tower;
mod unknown;

use crate::Scenario;
use crate::chart::Configuration;
use crate::crane::derrick::{ChicagoBoom, GinPole, GuyDerrick, Stiffleg};
pub use crate::geometry::Sector;
use crate::ground::Pad;
use crate::hoist::Ledger;
use crate::input::Input;
use crate::results::{Impossible, Page};
use crate::rules::Rating;
use crate::stability::{Cases, Footing, Weights};
use crate::units::{DVec2, DVec3, Mass};
use crate::wind::Exposure;
pub use barge::Barge;
pub use boom::{Boom, BoomLayout, Jib};
pub use crawler::{Crawler, Tracks};
pub use gantry::Gantry;
pub use layout::{CraneLayout, SupportLayout};
pub use machine::{Machine, Part};
pub use mobile::{Mobile, StandsOn};
pub use overhead::{Bridge, Overhead};
pub use rails::Rails;
pub use setup::{Pose, Setup};
pub(crate) use state::CraneState;
pub use support::Support;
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

    /// The float under each support that it stands on, unless that has its own.
    pub fn pad(&self) -> Option<Pad> {
        self.kind().traits().configuration.pad(self.setup())
    }
}

/// Where a crane holds the point that its hook hangs from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reach {
    /// In the upper's frame.
    pub tip: DVec3,
    pub boom: Option<BoomLayout>,
    /// Whether the tip's height above the ground is known, and not only its height above the boom's foot.
    pub height_known: bool,
}

/// The key, under the crane's own, that would let something be computed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lacks(pub &'static str);

/// A crane with a load on its hook, for the checks that are a kind's own.
pub(crate) struct Carrying<'a> {
    pub scenario: &'a Scenario,
    pub reach: &'a Reach,
    /// The gross load, with any factor of the rules.
    pub gross: Mass,
    /// The part of that which stays when the load and its rigging are gone.
    pub hook: Mass,
    /// The hook block alone.
    pub block: Mass,
    /// The slew as a unit vector.
    pub turn: DVec2,
    /// The crane lists, or its hoist line does not hang straight down.
    pub off_plumb: bool,
    /// Takes the checks that count towards its rating.
    pub ledger: &'a Ledger,
    pub exposure: &'a Exposure,
    /// Its own weight, and its loadings with wind and inertia, where its masses are known.
    pub weighed: Result<(&'a Weights, Cases), Lacks>,
}

/// What a kind of crane must say of itself. Every `out` is the crane's page.
pub(crate) trait CraneKind {
    fn setup(&self) -> &Setup;

    fn setup_mut(&mut self) -> &mut Setup;

    fn boom(&self) -> Option<&Boom> {
        None
    }

    /// Where its tip is with `hanging` on it. The load is given only to a crane whose boom has a stiffness.
    fn reach(&self, hanging: Mass, out: &mut Page) -> Result<Result<Reach, Lacks>, Impossible>;

    /// Describes what it stands on.
    fn found(&self, _footing: &mut Footing, _out: &mut Page) -> Result<(), Impossible> {
        Ok(())
    }

    /// Adds its own parts to `weights`, or names the first key that it lacks for that: `""` if it has none.
    fn weigh(&self, _reach: &Reach, _weights: &mut Weights, _out: &mut Page) -> Result<(), Lacks> {
        Err(Lacks(""))
    }

    /// What the checks that kinds share need to know.
    fn traits(&self) -> Traits;

    /// Makes the checks that are its own. It is called only if [`Traits::has_own_checks`].
    fn carry(&self, _load: &Carrying, _out: &mut Page) -> Result<(), Impossible> {
        Ok(())
    }
}

/// How a kind takes part in the checks that kinds share.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    /// What picks its chart.
    pub configuration: Configuration,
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
}
