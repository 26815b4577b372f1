//! The load cases that the parts of a lift answer for.

/// A load case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// The load hangs still, anywhere within the tolerances on its slings and its centre of gravity.
    AtRest,
    /// The load and its rigging are gone.
    HookEmpty,
    /// The crane is parked in a storm.
    OutOfService,
    /// What stays when the motion has died away, once levers or an event have changed the lift.
    Sustained,
    /// The greatest forces in motion.
    Peak,
}

impl Case {
    /// The loaded case whose state it is checked in.
    pub(super) fn checked_with(self) -> Self {
        if matches!(self, Self::HookEmpty | Self::OutOfService) { Self::AtRest } else { self }
    }

    /// Its words in results.
    pub fn word(self) -> &'static str {
        match self {
            Self::AtRest => "at rest",
            Self::HookEmpty => "hook empty",
            Self::OutOfService => "out of service",
            Self::Sustained => "sustained",
            Self::Peak => "peak",
        }
    }
}
