//! One rope through two blocks, with friction at each sheave (Shapiro, *Cranes and Derricks*, 1.2 and 1.5).

use crate::input::Input;
use crate::results::{Page, Working};
use crate::units::{Force, Ratio};
use arrayvec::ArrayString;
use std::fmt::Write;

/// The share of its tension that a rope loses in half a turn over a sheave.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum SheaveLoss {
    /// This share.
    Given(Ratio),
    /// That of a kind of bearing.
    Typical(SheaveBearing),
}

/// What a sheave turns on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum SheaveBearing {
    /// Bronze bushings: 4.5 %.
    Bushings,
    /// Common ball or roller bearings: 2 %.
    Bearings,
    /// Precision ball or roller bearings: 0.9 %.
    PrecisionBearings,
}

impl SheaveLoss {
    /// The loss as a share (Shapiro 1.2).
    pub(crate) fn share(self) -> Ratio {
        match self {
            Self::Given(share) => share,
            Self::Typical(SheaveBearing::Bushings) => Ratio(0.045),
            Self::Typical(SheaveBearing::Bearings) => Ratio(0.02),
            Self::Typical(SheaveBearing::PrecisionBearings) => Ratio(0.009),
        }
    }
}

/// Which way the drum turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winding {
    Still,
    /// Raising, or luffing in.
    In,
    /// Lowering, or luffing out.
    Out,
}

/// A tackle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reeving {
    pub parts: u32,
    /// The half turns over sheaves between the drum and the first part that carries the load.
    pub turns: f64,
    pub loss: Ratio,
}

impl Reeving {
    /// The logarithm of what one half turn multiplies the tension by, going away from the drum.
    fn decay(&self, winding: Winding) -> f64 {
        match winding {
            Winding::Still => 0.0,
            Winding::In => (-self.loss.0).ln_1p(),
            Winding::Out => -(-self.loss.0).ln_1p(),
        }
    }

    /// The tension this many half turns from the drum, for a unit pull at the drum.
    pub fn after(&self, turns: f64, winding: Winding) -> f64 {
        (self.decay(winding) * turns).exp()
    }

    /// The load for a unit pull at the drum: r of eq. 1.1 and 1.9.
    pub fn advantage(&self, winding: Winding) -> f64 {
        let (decay, parts) = (self.decay(winding), f64::from(self.parts));
        let sum = if decay == 0.0 { parts } else { (decay * parts).exp_m1() / decay.exp_m1() };
        self.after(self.turns, winding) * sum
    }

    /// The pull at the drum that holds `load`, or moves it at a steady speed.
    pub fn pull(&self, load: Force, winding: Winding) -> Force {
        load / self.advantage(winding)
    }

    /// Writes `part.N.NAME` for each part, counted from the drum, with these names for winding in and out.
    pub fn report_parts(&self, pulls: [Force; 2], names: [&'static str; 2], out: &mut Page) {
        if !out.wants("part.") {
            return;
        }
        for part in 0..self.parts {
            let mut key = ArrayString::<16>::new();
            let _ = write!(key, "part.{}", part + 1);
            let out = &mut out.under(&key);
            for ((pull, name), winding) in pulls.into_iter().zip(names).zip([Winding::In, Winding::Out]) {
                out.value(name, pull * self.after(self.turns + f64::from(part), winding));
            }
        }
    }

    /// Adds the steps to the advantage `r`.
    pub fn show(&self, working: Working, winding: Winding) -> Working {
        let formula = match winding {
            Winding::In if self.loss > Ratio::ZERO => "r = (1 - μ)^t × (1 - (1 - μ)^n) / μ",
            Winding::Out if self.loss > Ratio::ZERO => "r = (1 - (1 - μ)^n) / (μ × (1 - μ)^(t + n - 1))",
            _ => "r = n",
        };
        working
            .given("n", "parts of line", self.parts)
            .given("t", "half turns from the drum to the first part", self.turns)
            .given("μ", "loss in a half turn", self.loss)
            .step(formula, "mechanical advantage", self.advantage(winding))
    }
}
