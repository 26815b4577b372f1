//! What can go wrong during a lift.

use super::{LONGEST, TICK};
use crate::input::Input;
use crate::units::{Angle, Length, Mass, Speed, Time};

/// Something that happens to a lift.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// Every drive is braked hard, and the steps are given up.
    EmergencyStop,
    /// The load is let go of.
    Release,
    /// A sling breaks.
    SlingParts {
        /// Its name.
        sling: String,
    },
    /// A gust rises and dies away, on top of any wind.
    Gust {
        /// Its greatest speed.
        speed: Speed,
        /// The way that it blows, anticlockwise from the site's x axis; that of the wind if `None`.
        towards: Option<Angle>,
        /// How long it lasts.
        duration: Time,
    },
    /// The load grows heavier, within a second.
    AddLoad {
        /// By how much.
        mass: Mass,
    },
    /// The ground gives way under one support.
    Sink {
        /// The crane's place in [`Scenario::each_crane`].
        crane: usize,
        /// The support's name, such as `front_left`.
        support: String,
        /// How far it sinks.
        depth: Length,
        /// How long that takes.
        duration: Time,
    },
}

/// An event at a set time.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub struct Cue {
    /// When it happens.
    #[input(max = LONGEST)]
    pub at: Time,
    /// What happens.
    pub kind: CueKind,
    /// The name of the sling that parts.
    pub(crate) sling: Option<String>,
    /// The greatest speed of a gust, on top of any wind.
    #[input(max = 150.0)]
    pub(crate) speed: Option<Speed>,
    /// The way that a gust blows, anticlockwise from the site's x axis. Default: that of the wind.
    pub(crate) towards: Option<Angle>,
    /// The mass that is added to the load.
    pub(crate) mass: Option<Mass>,
    /// The name of the crane whose support sinks, where there are several.
    pub(crate) crane: Option<String>,
    /// The name of the support that sinks.
    pub(crate) support: Option<String>,
    /// How far it sinks.
    #[input(max = 5.0)]
    pub(crate) depth: Option<Length>,
    /// How long a gust or a sinking lasts.
    #[input(min = TICK, max = LONGEST)]
    pub(crate) duration: Option<Time>,
}

/// A kind of event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum CueKind {
    /// Every drive is braked hard, and the steps are given up.
    EmergencyStop,
    /// The load is let go of.
    Release,
    /// The `sling` breaks.
    SlingParts,
    /// A gust of this `speed` and `duration`.
    Gust,
    /// The load grows by this `mass`.
    AddLoad,
    /// The `support` sinks by this `depth` within this `duration`.
    Sink,
}
