//! The wheels and guides of a bridge crane, within a lift.

use super::wheel::alignment_tolerance;
use super::{Guidance, RailWheel};
use crate::input::Input;
use crate::results::{Impossible, Page};
use crate::units::{Force, Length, Mass};

/// What a bridge crane travels on.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub(crate) struct RunningGear {
    /// Its wheels on their rails, to check by FEM 9.12.
    pub wheel: Option<RailWheel>,
    /// How its wheels are set out and guided, for the skewing forces of FEM 9.4.
    pub skewing: Option<Guidance>,
}

impl RunningGear {
    /// Whether the scenario gives any of it.
    pub(crate) fn is_given(&self) -> bool {
        self.wheel.is_some() || self.skewing.is_some()
    }

    /// `least` and `most` are a wheel's loads with the load on the hook. `moving` is the trolley with its load, which
    /// runs `travel` each way from the middle of a bridge of mass `own`. `out` is the crane's page.
    pub(crate) fn check(
        &self,
        [least, most]: [Force; 2],
        [own, moving]: [Mass; 2],
        [span, travel]: [Length; 2],
        out: &mut Page,
    ) -> Result<(), Impossible> {
        if let Some(wheel) = &self.wheel {
            let out = &mut out.under("wheel");
            wheel.check([least.max(Force::ZERO), most, most], out);
            out.value("alignment_tolerance", alignment_tolerance(wheel.group, wheel.speed));
            out.not_considered("", "Storm, buffer and test loads on the wheels.");
        }
        let Some(guidance) = &self.skewing else { return Ok(()) };
        let shift = moving / (own + moving) * (travel / span);
        let shares: [f64; 41] = std::array::from_fn(|step| 0.5 + shift * (step as f64 / 20.0 - 1.0));
        guidance.check(own + moving, span, &shares, &mut out.under("skewing"))
    }
}
