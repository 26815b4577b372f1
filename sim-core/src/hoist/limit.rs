//! The kinds of thing that can limit a computed rating (Shapiro, *Cranes and Derricks*, 1.8).

/// A group of checks that gives one curve of load against radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Limit {
    /// The strength of the hoist rope.
    HoistRope,
    /// The pull of the hoist's winch.
    LinePull,
    /// The strength of the topping rope and any pendants.
    ToppingRope,
    /// The pull of the topping lift's winch.
    ToppingPull,
    /// The boom's strength and buckling.
    Boom,
    /// The strength of a mast, legs and sills.
    Frame,
    /// The strength of the guys.
    Guys,
    /// What the pivots, anchors and supports may take.
    Mountings,
    /// Overturning.
    Stability,
    /// The soil and any mats.
    Ground,
    /// The crane's greatest load and load moment.
    Plate,
    /// The maker's chart.
    Chart,
    /// Any other check.
    Other,
}

impl Limit {
    /// Its name in tables and plots.
    pub fn name(self) -> &'static str {
        match self {
            Self::HoistRope => "hoist rope",
            Self::LinePull => "line pull",
            Self::ToppingRope => "topping rope",
            Self::ToppingPull => "topping line pull",
            Self::Boom => "boom",
            Self::Frame => "mast and legs",
            Self::Guys => "guys",
            Self::Mountings => "mountings",
            Self::Stability => "stability",
            Self::Ground => "ground",
            Self::Plate => "plate",
            Self::Chart => "maker's chart",
            Self::Other => "other",
        }
    }

    /// Whether it is the host's or the site's, and so is checked again in every lift, whatever chart the crane has.
    pub(crate) fn is_of_the_site(self) -> bool {
        matches!(self, Self::Mountings | Self::Ground)
    }

    /// The group of the check `crane.…`.
    pub(crate) fn of(id: &str) -> Self {
        match id.split('.').skip(1).collect::<Vec<_>>()[..] {
            ["chart", ..] => Self::Chart,
            ["capacity" | "load_moment"] => Self::Plate,
            ["stability" | "backward_stability", ..] | ["footblock", "stability"] | ["legs", _, "stability"] => {
                Self::Stability
            }
            ["hoist", "rope", ..] => Self::HoistRope,
            ["hoist", "line_pull"] | ["hoist", "drum", "pull"] => Self::LinePull,
            ["topping", "rope" | "pendants", ..] => Self::ToppingRope,
            ["topping", "line_pull"] | ["topping", "drum", "pull"] => Self::ToppingPull,
            ["boom" | "boom_strength", ..] => Self::Boom,
            ["guys", _, "rope", ..] | ["guys"] | ["guys", "drift"] => Self::Guys,
            ["ground" | "mat", ..] | ["footblock", "ground" | "mat", ..] | [_, _, "ground" | "mat", ..] => Self::Ground,
            ["legs", _, "bearing" | "uplift"] => Self::Mountings,
            ["mast" | "legs", ..] => Self::Frame,
            ["foot" | "top" | "footblock" | "guys" | "base" | "outriggers" | "tyres" | "feet" | "tracks", ..] => {
                Self::Mountings
            }
            _ => Self::Other,
        }
    }
}
