//! The load hoist's parts of line under a load (Shapiro, *Cranes and Derricks*, 1.2).

use super::line::{Haul, Purpose, Spans};
use super::reeving::{Reeving, Winding};
use super::{Bend, Hoist, Ledger, Line, RopeService};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Force, Length, Mass};

const SOURCE: &str = "Shapiro, Cranes and Derricks (4th ed.), 1.2";
const MOST_PARTS: u32 = 200;

/// What a hoist is asked to do at one pose.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Duty {
    /// All that the parts of line carry at the tip: the gross load.
    pub load: Mass,
    /// The share of that which is hanging rope.
    pub rope: Mass,
    /// The share that is named deductions.
    pub deductions: Mass,
    /// The tip's height above the ground, if that is known.
    pub tip: Option<Length>,
    pub hook_height: Option<Length>,
    /// From the boom's foot to the tip.
    pub lead: Length,
}

/// A load on a hoist's parts of line.
struct Fall<'a> {
    line: &'a Line,
    parts: Option<u32>,
    load: Mass,
    /// The share of the load which is hanging rope, and so grows with the parts.
    rope: Mass,
    block: Mass,
    block_sheave: Option<Length>,
    spans: Spans,
}

impl Fall<'_> {
    fn check(self, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        let (line, load) = (self.line, self.load.weight());
        let reeving = line.reeving(Purpose::Hoist, self.parts.unwrap_or(1), out);
        let least = if out.wants("least_parts") { self.least_parts(reeving, out) } else { None };
        if self.parts.is_none() {
            out.unchecked("line_pull", "parts", |_| {
                let advice = least.map(|least| format!(" This load needs at least {least}."));
                Working::new("Hoist line pull", SOURCE)
                    .note(format!("The parts of line are unknown.{}", advice.unwrap_or_default()))
            });
            ledger.leave_incomplete();
            return Ok(());
        }
        let [tension, raising, lowering] =
            [Winding::Still, Winding::In, Winding::Out].map(|way| reeving.pull(load, way));
        out.value("line_pull_static", tension);
        out.value("line_pull_raising", raising);
        out.value("line_pull_lowering", lowering);
        out.value("efficiency", reeving.advantage(Winding::In) / f64::from(reeving.parts));
        reeving.report_parts([raising, lowering], ["raising", "lowering"], out);
        self.check_overhaul(&reeving, out);
        line.check_sheave(Bend::LowerBlock, "block_sheave_ratio", self.block_sheave, out);
        line.check(&Haul { purpose: Purpose::Hoist, reeving, load, tension, spans: self.spans }, ledger, out)
    }

    /// The fewest parts for the rated line pull and the rope's working load.
    fn least_parts(&self, reeved: Reeving, out: &mut Page) -> Option<u32> {
        let working_load = self.line.rope.as_ref().and_then(|rope| rope.working_load(RopeService::Running));
        let pull = self.line.rated_line_pull;
        if pull.is_none() && working_load.is_none() {
            return None;
        }
        let per_part = self.rope / f64::from(reeved.parts);
        let load = |parts| (self.load - self.rope + per_part * f64::from(parts)).weight();
        let least = (1..=MOST_PARTS).find(|&parts| {
            let needed = |winding| Reeving { parts, ..reeved }.pull(load(parts), winding);
            let within = |limit: Option<Force>, way| limit.is_none_or(|limit| needed(way) <= limit * (1.0 + 1e-12));
            within(pull, Winding::In) && within(working_load, Winding::Still)
        });
        out.value("least_parts", least);
        out.find("least_parts", |_| match least {
            Some(1) => "A single part of line can carry this load.".into(),
            Some(least) => format!("This load needs at least {least} parts of line."),
            None => String::from("No number of parts of line lifts this load: friction takes what each would add."),
        });
        least
    }

    /// With the hook at the top no rope hangs to help the block down.
    fn check_overhaul(&self, reeving: &Reeving, out: &mut Page) {
        let Some([friction, lead]) = self.line.resistance(out) else { return };
        let (advantage, gain) = (reeving.advantage(Winding::Out), reeving.after(reeving.turns - 1.0, Winding::Out));
        let needed = ((friction * gain + lead) * advantage).mass();
        out.value("overhaul_weight", needed);
        out.require("overhaul", self.block >= needed, |units| {
            reeving
                .show(Working::new("Overhauling the empty hook", SOURCE), Winding::Out)
                .given("F", "friction of the drum", friction)
                .given("w", "weight of the lead line", lead)
                .step("Wo = (F / (1 - μ)^(t - 1) + w) × r / g", "weight needed at the hook", needed)
                .given("B", "hook block", self.block)
                .unless(
                    self.block >= needed,
                    format!("The empty hook will not lower: add over {}.", units.show(needed - self.block)),
                )
        });
    }
}

impl Hoist {
    /// Whether it has a limit to check, or an output is wanted of it. `out` is the crane's page.
    #[inline]
    pub(crate) fn needs_checking(&self, out: &mut Page) -> bool {
        self.line.is_described() || self.line.rope_length.is_some() || out.wants("hoist.")
    }

    /// Checks the rope and the winch. `out` is the crane's page.
    #[inline]
    pub(crate) fn check(&self, duty: impl FnOnce() -> Duty, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        if self.needs_checking(out) || ledger.is_strict() { self.check_fall(&duty(), ledger, out) } else { Ok(()) }
    }

    #[inline(never)]
    fn check_fall(&self, duty: &Duty, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        let is_checked = self.line.is_described() || ledger.is_strict();
        if is_checked && duty.deductions > Mass::ZERO {
            out.assume("deductions", |_| "The deductions are taken to hang on the hoist rope, as rigging does.");
        }
        let out = &mut out.under("hoist");
        out.value("load", duty.load);
        if !is_checked {
            out.value("line_pull_static", self.parts.map(|parts| duty.load.weight() / f64::from(parts)));
            out.not_considered("rated_line_pull", "The hoist's line pull, its rope and the least parts of line.");
            if self.line.rope_length.is_none() {
                return Ok(());
            }
        }
        let least = self.least_fall.unwrap_or_default();
        let below = |height: Length| duty.tip.map(|tip| (tip - height).max(least));
        let lowest = self.lowest_hook.unwrap_or_default().min(duty.hook_height.unwrap_or(Length(f64::INFINITY)));
        if self.line.rope_length.is_some() && self.lowest_hook.is_none() {
            out.assume("lowest_hook", |units| format!("The hook is taken to go no lower than {}.", units.show(lowest)));
        }
        // With no height given the hook may be at the top, where the drum is fullest.
        let here = duty.hook_height.and_then(below).unwrap_or(least);
        let most = below(lowest).ok_or("The tip's height is unknown: give the boom's foot.");
        let (spans, block) = (Spans { here, least, most, lead: duty.lead }, self.block.unwrap_or_default());
        if !is_checked {
            let parts = out.given_or(self.parts, "parts", "The number of parts of line", 1);
            out.not_considered("drum", "The dead wraps.");
            let _ = self.line.check_length(parts, spans, out);
            return Ok(());
        }
        let (line, parts, block_sheave) = (&self.line, self.parts, self.block_sheave_diameter);
        Fall { line, parts, load: duty.load, rope: duty.rope, block, block_sheave, spans }.check(ledger, out)
    }

    /// The tackle as the boom feels it: the pull is that of the lead line where it meets the tip.
    pub(crate) fn at_tip(&self, out: &mut Page) -> Reeving {
        let out = &mut out.under("hoist");
        let parts = out.given_or(self.parts, "parts", "The number of parts of line", 1);
        Reeving { turns: 1.0, ..self.line.reeving(Purpose::Hoist, parts, out) }
    }
}

/// A load on a tackle.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct ReevingCalc {
    /// What hangs from the hook.
    pub(crate) load: Mass,
    /// The mass of the hook block, with any overhaul weight.
    pub(crate) block: Option<Mass>,
    /// The parts of line that carry the block. Without it, the least number is found.
    #[input(min = 1, max = MOST_PARTS)]
    pub(crate) parts: Option<u32>,
    /// The distance between the blocks, over which the rope's own weight counts.
    pub(crate) fall: Option<Length>,
    /// The pitch diameter of the hook block's sheaves.
    #[input(positive)]
    pub(crate) block_sheave_diameter: Option<Length>,
    /// The rope and its winch.
    #[input(flatten)]
    pub(crate) line: Line,
}

impl Calculation for ReevingCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let block = out.given_or(self.block, "block", "The hook block's mass", Mass::ZERO);
        let fall = self.fall.unwrap_or_default();
        let per_length = self.line.rope.as_ref().and_then(|rope| rope.mass);
        match (self.fall, per_length) {
            (None, _) => out.assume("fall", |_| "The rope between the blocks is taken as weightless."),
            (_, None) => out.assume("rope.mass", |_| "The rope between the blocks is taken as weightless."),
            _ => {}
        }
        let rope = per_length.unwrap_or_default() * fall * f64::from(self.parts.unwrap_or(1));
        out.value("rope_weight", rope);
        let most = self.fall.ok_or("Give the greatest `fall` of the hook.");
        let spans = Spans { here: fall, least: Length::ZERO, most, lead: Length::ZERO };
        let (load, block_sheave) = (self.load + block + rope, self.block_sheave_diameter);
        Fall { line: &self.line, parts: self.parts, load, rope, block, block_sheave, spans }
            .check(&Ledger::new(false), out)
    }
}
