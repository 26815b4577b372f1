//! The keys of a run.

use super::{Cue, LONGEST, TICK};
use crate::input::{Input, Named};
use crate::units::{Angle, DVec2, DVec3, Force, Ratio, Speed, Time};

/// How a lift is run in time.
#[derive(Clone, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Settings {
    /// Whether the load hangs or stands at first. Default: it stands if the hook's height leaves it on the ground.
    pub start: Option<Start>,
    /// A hanging load is let go from rest at this angle from the plumb.
    #[input(min = -1.0, max = 1.0)]
    pub swing: Option<Angle>,
    /// The way that it is drawn aside, anticlockwise from the site's x axis. Default: out along the boom.
    pub(crate) swing_direction: Option<Angle>,
    /// A grounded load stands this far from under the hook, along the site's axes, and is dragged as it is lifted.
    #[input(min = -100.0, max = 100.0)]
    pub(crate) offset: Option<DVec2>,
    /// How long it runs. Default: the steps, and then three periods of swing.
    #[input(positive, max = LONGEST)]
    pub duration: Option<Time>,
    /// The step of time. Default: chosen from the stiffness of the model.
    #[input(min = 1e-6, max = TICK)]
    pub(crate) step: Option<Time>,
    /// The damping of ropes, slings and boom, as a share of critical. Generic default: 3 %.
    #[input(max = 1.0)]
    pub(crate) damping: Option<Ratio>,
    /// The damping of the swing, as a share of critical. Default: `damping` if that is given, and otherwise 0.5 %.
    #[input(max = 1.0)]
    pub(crate) swing_damping: Option<Ratio>,
    /// The coefficient of friction between the load and whatever it touches. Generic default: 0.5.
    #[input(max = 2.0)]
    pub(crate) friction: Option<f64>,
    /// The way that the wind blows towards, anticlockwise from the site's x axis. Default: across the boom.
    pub(crate) wind_direction: Option<Angle>,
    /// The share by which the wind drops between its gusts, which reach `wind.speed`. Default: it is steady.
    #[input(max = 1.0)]
    pub(crate) gusts: Option<Ratio>,
    /// Picks one of many runs of gusts.
    #[input(default)]
    pub(crate) seed: u32,
    /// The time in which an emergency stop halts each drive. Generic default: 0.5 s.
    #[input(min = TICK, max = 60.0)]
    pub(crate) stop_time: Option<Time>,
    /// The greatest speed at which the load may land. Generic default: 0.5 m/s.
    #[input(positive)]
    pub(crate) max_landing_speed: Option<Speed>,
    /// The share of its rating that a crane, a device or a lug may carry for a moment. Generic default: 125 %.
    #[input(min = 1.0, max = 10.0)]
    pub(crate) max_crane_peak: Option<Ratio>,
    /// The share of its working load limit that a sling or a fitting may carry for a moment. Generic default: 200 %.
    #[input(min = 1.0, max = 10.0)]
    pub(crate) max_sling_peak: Option<Ratio>,
    /// Lines by which people steady the load, by name.
    #[input(most = 16)]
    pub(crate) tag_lines: Named<TagLine>,
    /// What goes wrong, and when.
    #[input(most = 1000)]
    pub(crate) events: Vec<Cue>,
}

/// A line from a person to the load. It is paid out against a pull, and taken in with none.
#[derive(Clone, Debug, PartialEq, Input)]
#[non_exhaustive]
pub(crate) struct TagLine {
    /// Where it is held, on the site.
    pub from: DVec3,
    /// The point of the load that it is tied to, such as `load.a`.
    pub to: String,
    /// The pull with which it resists. Generic default: 200 N, for one person.
    #[input(positive)]
    pub pull: Option<Force>,
}

/// How a load is at first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[non_exhaustive]
pub enum Start {
    /// It hangs at rest; with no hook height given, 1 m clear.
    Hanging,
    /// It stands on the ground or the deck under the hook, with the slings just taut.
    Grounded,
}

impl Settings {
    /// Generic: cranes and devices are commonly tested with a quarter more than their rating.
    pub(crate) fn crane_peak(&self) -> Ratio {
        self.max_crane_peak.unwrap_or(Ratio(1.25))
    }

    /// Generic: slings and hardware are commonly tested with twice their rating.
    pub(crate) fn sling_peak(&self) -> Ratio {
        self.max_sling_peak.unwrap_or(Ratio(2.0))
    }

    /// How the load is at first, as far as the keys say.
    pub(crate) fn begins(&self) -> Option<Start> {
        self.start.or(self.swing.map(|_| Start::Hanging)).or(self.offset.map(|_| Start::Grounded))
    }
}
