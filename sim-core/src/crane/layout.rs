//! Where a crane's parts are, for whoever draws them.

use super::BoomLayout;
use crate::Frame;
use crate::units::{Angle, DVec2, DVec3, Force, Length};

/// A crane as it stands.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CraneLayout {
    /// Its place in [`Scenario::each_crane`](crate::Scenario::each_crane).
    pub index: usize,
    /// Its dotted key: `crane` or `cranes.NAME`.
    pub key: String,
    /// The carrier's frame on the site.
    pub carrier: Frame,
    /// The upper's frame on the site.
    pub upper: Frame,
    /// The slew.
    pub slew: Angle,
    /// The radius of the loaded hook.
    pub radius: Length,
    /// The boom, in the upper's frame.
    pub boom: Option<BoomLayout>,
    /// The point that the hook hangs from, on the site.
    pub tip: DVec3,
    /// The hook, on the site.
    pub hook: DVec3,
    /// Its outriggers, tyres or feet.
    pub supports: Vec<SupportLayout>,
    /// The corners of its tipping lines, anticlockwise, in the carrier's frame.
    pub outline: Vec<DVec2>,
    /// Where the weight of crane and load together comes down, in the carrier's frame, if the masses are known.
    pub centre_of_gravity: Option<DVec2>,
}

/// One support as it stands.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SupportLayout {
    /// Its dotted key.
    pub key: String,
    /// Its place in the carrier's frame.
    pub at: DVec2,
    /// Its static load; `None` if the masses are unknown or the crane tips.
    pub reaction: Option<Force>,
    /// How far its pad or mat may reach from that place.
    pub(crate) spread: Length,
}
