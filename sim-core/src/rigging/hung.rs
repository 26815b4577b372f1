//! The parts of a rig as they hang, for whoever draws them.

use super::{HardwareKind, Hitch, SlingKind};
use crate::Frame;
use crate::load::MassProperties;
use crate::units::{DVec3, Force, Length};

/// A body as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungBody {
    /// Its dotted key: `load` or `devices.NAME`.
    pub key: String,
    /// Its own frame, on the site.
    pub frame: Frame,
    /// Its mass, centre of gravity and inertia.
    pub properties: MassProperties,
}

/// A sling as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungSling {
    /// Its dotted key, which is also the id of its check.
    pub key: String,
    /// The points that it runs through on the site, from `from` to `to`.
    pub points: Vec<DVec3>,
    /// Its unloaded length along those points.
    pub length: Length,
    /// Its greatest tension; zero if it is slack.
    pub tension: Force,
    /// What it is made of.
    pub kind: Option<SlingKind>,
    /// The diameter of its rope or the size of its chain, as stated or as is typical of its tag.
    pub diameter: Option<Length>,
    /// How it holds its last point.
    pub hitch: Hitch,
    /// The hardware on it. A piece that several slings share is listed with the first.
    pub fittings: Vec<HungFitting>,
}

/// A piece of hardware as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungFitting {
    /// Its dotted key, which is also the id of its check.
    pub key: String,
    /// What it is.
    pub kind: HardwareKind,
    /// The point that it is at, on the site.
    pub at: DVec3,
    /// The unit vector from there along its slings.
    pub along: DVec3,
    /// Its length, as stated or as is typical of its rating.
    pub length: Length,
}
