//! The stages of an evaluation, and which of them an input makes stale.

use std::ops::{BitOr, BitOrAssign};

/// A set of stages that must run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stale(u16);

impl Stale {
    pub const NONE: Self = Self(0);
    /// A crane's drives, and what it stands on.
    pub const BASE: Self = Self(1);
    /// The configuration that the scenario states.
    pub const STATED: Self = Self(2);
    /// Where a crane holds its tip, and what it could lift there.
    pub const PLACE: Self = Self(4);
    /// How the load hangs.
    pub const RIG: Self = Self(8);
    /// What the load does to a crane.
    pub const CARRY: Self = Self(16);
    /// What the soil and its mats may take. No state depends on it.
    pub const SOIL: Self = Self(32);
    pub const CALC: Self = Self(64);
    /// What stands round the lift.
    pub const SITE: Self = Self(128);
    /// Where things are, as far as that does not follow from the load's mass.
    pub const SHAPE: Self = Self(256);
    /// What follows from another configuration.
    pub const MOVED: Self = Self(Self::PLACE.0 | Self::CARRY.0);
    /// All but the site.
    pub const LIFT: Self = Self(511 - Self::SITE.0);

    /// The stages that read the input at `path`, and those that follow from them.
    pub fn after(path: &[&str]) -> Self {
        match path {
            ["load", "mass"] => Self::RIG | Self::CARRY,
            ["ground", "allowed_pressure" | "mat", ..] => Self::SOIL,
            ["calc", ..] => Self::CALC,
            ["load", "cg" | "points", ..] | ["slings" | "devices" | "hardware", ..] => {
                Self::RIG | Self::CARRY | Self::SHAPE
            }
            ["crane", "pose" | "at", ..] | ["cranes", _, "pose" | "at", ..] => Self::STATED | Self::MOVED | Self::SHAPE,
            // The hoist's dynamic factor may apply to the slings.
            ["crane", "hoist", ..] | ["cranes", _, "hoist", ..] => Self::LIFT,
            ["crane" | "cranes" | "wind" | "ground", ..] => Self::BASE | Self::STATED | Self::MOVED | Self::SHAPE,
            ["steps" | "simulation" | "lesson" | "plan", ..] => Self::SHAPE,
            ["site", ..] => Self::SITE | Self::SHAPE,
            _ => Self::LIFT,
        }
    }

    /// Whether it has any of these.
    #[inline]
    pub fn has(self, stages: Self) -> bool {
        self.0 & stages.0 != 0
    }

    #[inline]
    pub fn without(self, stages: Self) -> Self {
        Self(self.0 & !stages.0)
    }
}

impl BitOr for Stale {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Stale {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
