//! A running rope from its winch to its blocks: what a load hoist and a topping lift have in common.

use super::reeving::{Reeving, Winding};
use super::{Bend, Drum, Ledger, Rope, RopeService, SheaveBearing, SheaveLoss};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::units::{Force, Length};
use std::f64::consts::FRAC_PI_2;

const TURNS: f64 = 1.0;
const LOSS: SheaveLoss = SheaveLoss::Typical(SheaveBearing::Bearings);

/// A running rope with its sheaves and its winch.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Line {
    /// The most that the line may pull at the drum: the chart's permissible line pull, or the winch's rating.
    #[input(positive)]
    pub(crate) rated_line_pull: Option<Force>,
    /// The rope: a name from `liftsim list ropes`, its own figures, or both.
    pub rope: Option<Rope>,
    /// The half turns that the rope makes over deflector sheaves between the drum and the upper block. Default: 1.
    #[input(max = 100.0)]
    pub(crate) turns: Option<f64>,
    /// The loss in each half turn over a sheave: a share, `bushings`, `bearings` or `precision-bearings`. Default: 2 %.
    #[input(max = 0.5)]
    pub(crate) sheave_loss: Option<SheaveLoss>,
    /// The pitch diameter of the upper block's sheaves.
    #[input(positive)]
    pub(crate) sheave_diameter: Option<Length>,
    /// The weight of the lead line that hangs on the drum's side, which the empty hook must lift.
    pub(crate) lead_rope: Option<Force>,
    /// The pull that it takes to turn the free drum.
    pub(crate) drum_friction: Option<Force>,
    /// The winch's drum.
    pub(crate) drum: Option<Drum>,
    /// The whole length of the rope.
    #[input(positive)]
    pub(crate) rope_length: Option<Length>,
    /// The length of rope from the drum to the upper block.
    pub(crate) lead_length: Option<Length>,
}

/// Which of a crane's two running ropes a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Hoist,
    Topping,
}

/// What a line is asked to do.
pub(super) struct Haul {
    pub purpose: Purpose,
    pub reeving: Reeving,
    /// What its parts carry together while it winds in.
    pub load: Force,
    /// The tension in one part at rest.
    pub tension: Force,
    pub spans: Spans,
}

/// How far apart a line's blocks are.
#[derive(Clone, Copy)]
pub(super) struct Spans {
    pub here: Length,
    pub least: Length,
    /// The greatest, or why that is unknown.
    pub most: Result<Length, &'static str>,
    /// What stands in for `lead_length`.
    pub lead: Length,
}

impl Line {
    /// Whether the scenario says anything of it.
    #[inline]
    pub(crate) fn is_described(&self) -> bool {
        self.rated_line_pull.is_some()
            | self.rope.is_some()
            | self.turns.is_some()
            | self.sheave_loss.is_some()
            | self.lead_rope.is_some()
            | self.drum_friction.is_some()
            | self.drum.is_some()
    }

    /// The diameter of its rope, if that is known.
    pub(crate) fn rope_diameter(&self) -> Option<Length> {
        self.rope.as_ref()?.diameter
    }

    /// A topping lift's lead line is one of its parts. A hoist's turns over a sheave of the upper block first.
    pub(super) fn tackle(&self, purpose: Purpose, parts: u32) -> Reeving {
        let turns = self.turns.unwrap_or(TURNS) + if purpose == Purpose::Hoist { 1.0 } else { 0.0 };
        Reeving { parts, turns, loss: self.sheave_loss.unwrap_or(LOSS).share() }
    }

    /// As [`tackle`](Self::tackle), with its defaults listed.
    pub(super) fn reeving(&self, purpose: Purpose, parts: u32, out: &mut Page) -> Reeving {
        out.given_or(self.turns, "turns", "The number of half turns over deflector sheaves", TURNS);
        let loss = self.sheave_loss.map(SheaveLoss::share);
        out.given_or(loss, "sheave_loss", "The loss at each sheave, on common bearings,", LOSS.share());
        self.tackle(purpose, parts)
    }

    /// The drum's friction and the lead line's weight, if either is given.
    pub(super) fn resistance(&self, out: &mut Page) -> Option<[Force; 2]> {
        if self.drum_friction.is_none() && self.lead_rope.is_none() {
            out.not_considered("drum_friction", "Whether the empty hook's weight overhauls this line.");
            return None;
        }
        Some([
            out.given_or(self.drum_friction, "drum_friction", "The drum's friction", Force::ZERO),
            out.given_or(self.lead_rope, "lead_rope", "The weight of the hanging lead line", Force::ZERO),
        ])
    }

    /// Checks the rope, the sheaves and the winch. `out` is the line's page.
    pub(super) fn check(&self, haul: &Haul, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        let (rope, sheave) = match haul.purpose {
            Purpose::Hoist => (["Hoist rope", "The strength of the hoist rope."], Bend::UpperBlock),
            Purpose::Topping => (["Topping rope", "The strength of the topping rope."], Bend::Luffing),
        };
        let (line_pull, source) = match haul.purpose {
            Purpose::Hoist => (["Hoist line pull", "The pull of the hoist's winch."], "eq. 1.1"),
            Purpose::Topping => (["Topping line pull", "The pull of the topping lift's winch."], "eq. 1.9"),
        };
        RopeService::Running.check(self.rope.as_ref(), haul.tension, rope, ledger, out);
        self.check_sheave(sheave, "sheave_ratio", self.sheave_diameter, out);
        let pull = haul.reeving.pull(haul.load, Winding::In);
        let working = |_| {
            let working = Working::new(line_pull[0], format!("Shapiro, Cranes and Derricks (4th ed.), {source}"));
            let working = haul.reeving.show(working.given("W", "load on all the parts", haul.load), Winding::In);
            working.step("P = W / r", "pull at the drum, winding in", pull)
        };
        if self.rated_line_pull.is_some() {
            ledger.check(out, "line_pull", pull, (self.rated_line_pull, "rated_line_pull"), |units| {
                working(units).given("Pr", "rated line pull", self.rated_line_pull)
            });
        } else {
            out.explain("line_pull", working);
            if !self.drum_is_rated() {
                ledger.lack(out, "line_pull", "rated_line_pull", line_pull);
            }
        }
        self.check_drum(haul, pull, ledger, out)
    }

    pub(crate) fn drum_is_rated(&self) -> bool {
        self.drum.as_ref().is_some_and(|drum| drum.first_layer_pull.is_some())
    }

    pub(super) fn check_sheave(&self, bend: Bend, name: &'static str, diameter: Option<Length>, out: &mut Page) {
        match (diameter, self.rope_diameter()) {
            (Some(diameter), Some(rope)) => bend.check(name, diameter, rope, out),
            (Some(_), None) => out.not_considered("rope.diameter", "The D/d of the sheaves."),
            (None, _) => {}
        }
    }

    /// Checks that the rope reaches, and returns how much of it is off the drum with the blocks any distance apart.
    pub(super) fn check_length(&self, parts: u32, spans: Spans, out: &mut Page) -> impl Fn(Length) -> Length + use<> {
        let parts = f64::from(parts);
        let lead =
            out.given_or(self.lead_length, "lead_length", "The rope from the drum to the upper block", spans.lead);
        let round_sheaves = self.sheave_diameter.unwrap_or_default() * (FRAC_PI_2 * (parts - 1.0));
        let paid_out = move |span: Length| lead + round_sheaves + span * parts;
        out.value("rope_paid_out", paid_out(spans.here));
        out.value("most_rope_paid_out", spans.most.ok().map(paid_out));
        // With a drum, its dead wraps ask for more than this.
        let working = || Working::new("Rope length", "Geometry");
        match (self.rope_length.filter(|_| self.drum.is_none()), spans.most) {
            (Some(length), Ok(span)) => out.check("rope_length", paid_out(span), length, |_| {
                working()
                    .given("n", "parts of line", parts)
                    .given("s", "greatest distance between the blocks", span)
                    .given("a", "lead line, and rope round the sheaves", lead + round_sheaves)
                    .step("P = n × s + a", "rope paid out", paid_out(span))
                    .given("L", "length of the rope", length)
            }),
            (Some(_), Err(why)) => out.unchecked("rope_length", "", |_| working().note(why)),
            (None, _) => {}
        }
        paid_out
    }

    fn check_drum(&self, haul: &Haul, pull: Force, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        let Spans { here, least, most, .. } = haul.spans;
        if self.drum.is_none() && self.lead_length.is_none() && self.rope_length.is_none() {
            return Ok(());
        }
        let paid_out = self.check_length(haul.reeving.parts, haul.spans, out);
        let Some(drum) = &self.drum else {
            if self.rope_length.is_some() {
                if ledger.is_strict() {
                    out.unchecked("drum.dead_wraps", "drum", |_| Working::new("Dead wraps", "The drum's size"));
                } else {
                    out.not_considered("drum", "The dead wraps.");
                }
            }
            return Ok(());
        };
        let Some(rope) = self.rope_diameter() else {
            return Err(out.impossible("rope.diameter", "a drum needs the rope's diameter, such as \"20 mm\""));
        };
        let spool = drum.spool(rope, &mut out.under("drum"))?;
        let wound = |span| self.rope_length.map(|length| length - paid_out(span));
        let fullest = wound(least).map(|length| length.max(Length::ZERO));
        if fullest.is_some_and(|length| length > spool.storage()) {
            let reason = "this is more than the drum holds; it takes {} at most, as reeved";
            return Err(out.impossible("rope_length", reason).with(spool.storage() + paid_out(least)));
        }
        match (self.rope_length, most) {
            (None, _) => {
                out.assume("rope_length", |_| "The drum is taken to be full.");
                out.not_considered("rope_length", "The dead wraps and the flange projection.");
            }
            (_, Err(why)) => out.unchecked("drum.dead_wraps", "", |_| Working::new("Dead wraps", "Geometry").note(why)),
            _ => {}
        }
        let out = &mut out.under("drum");
        spool.check_size(if haul.purpose == Purpose::Hoist { Bend::Drum } else { Bend::Luffing }, out);
        let pull = self.drum_is_rated().then_some(pull);
        spool.check_pull(wound(here).map_or(spool.capacity(), |length| length.max(Length::ZERO)), pull, ledger, out);
        if let Some(length) = fullest {
            spool.check_flange(length, out);
        }
        if let Some(length) = most.ok().and_then(wound) {
            spool.check_dead_wraps(length, out);
        }
        Ok(())
    }
}
