//! A topping lift, or boom hoist (Shapiro, *Cranes and Derricks*, 1.5).

use super::line::{Haul, Purpose, Spans};
use super::reeving::{Reeving, Winding};
use super::triangle::{Forces, Run, Triangle};
use super::{Ledger, Line, Rope, RopeService};
use crate::input::Input;
use crate::results::{Along, Impossible, Page, Working};
use crate::units::{Angle, DVec2, Force, Length, Mass, Moment};

const SOURCE: &str = "Shapiro, Cranes and Derricks (4th ed.), 1.5 and 1.6";

/// The tackle that holds a boom up and luffs it.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Topping {
    /// The height of its upper end above the boom's foot.
    #[input(min = 0.01, max = 1e3)]
    pub height: Length,
    /// On a crawler, how far the gantry holds that end behind the boom's foot.
    #[input(max = 1e3)]
    pub behind: Option<Length>,
    /// Its parts of line, the lead line included.
    #[input(min = 1, max = 200)]
    pub parts: u32,
    /// How far below the upper end the lead line meets its deflector sheave. Default: it runs with the other parts.
    pub lead_below_top: Option<Length>,
    /// How far from the boom's tip the lead line leaves its block.
    pub lead_from_tip: Option<Length>,
    /// The standing ropes between the boom's tip and the tackle.
    pub pendants: Option<Pendants>,
    /// The rope and its winch.
    #[input(flatten)]
    pub line: Line,
}

/// Standing ropes that share the pull of a topping lift equally.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Pendants {
    /// How many there are side by side.
    #[input(min = 1, max = 16)]
    pub count: u32,
    /// Their length. Without it, the tackle is taken to span the whole distance.
    pub length: Option<Length>,
    /// Their rope.
    pub rope: Option<Rope>,
}

/// A boom at one pose, as its topping lift needs to know it. The origin is its foot.
pub(crate) struct Spar {
    pub head: DVec2,
    pub tip: DVec2,
    pub own: (Force, Moment),
    /// Its lowest and highest angle.
    pub travel: [Angle; 2],
    pub hoist_lead: Run,
}

/// What hangs from a boom.
#[derive(Clone, Copy)]
pub(crate) struct Hanging {
    pub gross: Mass,
    pub empty: Mass,
    /// The hoist, if its lead line pulls on the boom.
    pub hoist: Option<Reeving>,
}

/// A topping lift with a load on its boom.
pub(crate) struct Luffing {
    pub triangle: Triangle,
    pub reeving: Reeving,
    pub hanging: Hanging,
    travel: [Angle; 2],
}

impl Luffing {
    /// The same with another gross load.
    pub fn carrying(&self, gross: Mass) -> Self {
        Self { hanging: Hanging { gross, ..self.hanging }, ..*self }
    }

    fn under(&self, gross: Mass, hoisting: Winding, luffing: Winding) -> Forces {
        let lead = self.hanging.hoist.map(|hoist| hoist.pull(gross.weight(), hoisting)).unwrap_or_default();
        let others = Reeving { turns: 0.0, ..self.reeving }.advantage(luffing) - 1.0;
        self.triangle.forces(gross.weight(), lead, others)
    }

    pub fn forces(&self, hoisting: Winding, luffing: Winding) -> Forces {
        self.under(self.hanging.gross, hoisting, luffing)
    }

    pub fn at_rest(&self) -> Forces {
        self.forces(Winding::Still, Winding::Still)
    }

    /// The state of motion in which `force` is greatest.
    pub fn worst(&self, force: impl Fn(&Forces) -> Force) -> Forces {
        let [first, others @ ..] = self.in_motion();
        others.into_iter().fold(first, |worst, own| if force(&own) > force(&worst) { own } else { worst })
    }

    /// Both drums turning, each way. Every force at rest or in one motion lies between these.
    pub fn in_motion(&self) -> [Forces; 4] {
        use Winding::{In, Out};
        [(In, In), (In, Out), (Out, In), (Out, Out)].map(|(hoisting, luffing)| self.forces(hoisting, luffing))
    }

    /// The pull at the drum.
    fn pull(&self, forces: &Forces, luffing: Winding) -> Force {
        forces.topping_lead / self.reeving.after(self.reeving.turns, luffing)
    }

    /// The steps from the load to the topping force at rest.
    pub fn working(&self, title: &str) -> Working {
        let (triangle, forces) = (&self.triangle, self.at_rest());
        Working::new(title, SOURCE)
            .given("W", "weight at the tip", forces.load)
            .given("R", "from the boom's foot to the load", Length(triangle.tip.x))
            .given("Mb", "moment of the boom's weight", triangle.own.1)
            .step("M = W × R + Mb", "moment about the foot", triangle.moment(forces.load))
            .given("Pl", "tension of the hoist's lead line", forces.hoist_lead)
            .given("al", "its arm about the foot", triangle.hoist_lead.arm())
            .given("n", "parts of the topping lift", self.reeving.parts)
            .given("a", "their arm", triangle.parts.arm())
            .given("at", "arm of its lead line", triangle.topping_lead.arm())
            .step("Pt = (M - Pl × al) / ((n - 1) × a + at)", "tension in each part", forces.topping_lead)
            .step("T = n × Pt", "topping force with its lead line", forces.topping_total())
    }
}

impl Topping {
    /// Its upper end, from the boom's foot.
    pub(crate) fn anchor(&self) -> DVec2 {
        DVec2::new(-self.behind.unwrap_or_default().0, self.height.0)
    }

    /// The part of its span that is not tackle.
    pub(crate) fn standing(&self) -> Length {
        let pendants = self.pendants.as_ref().and_then(|pendants| pendants.length);
        pendants.unwrap_or_default().max(self.lead_from_tip.unwrap_or_default())
    }

    /// The ends of its lead line, where that leaves the other parts: the deflector sheave, and the block by the tip.
    pub(crate) fn lead(&self, head: DVec2) -> Option<[DVec2; 2]> {
        let sheave = self.anchor() - DVec2::Y * self.lead_below_top?.0;
        let block = head - (head - self.anchor()).normalize() * self.lead_from_tip.unwrap_or_default().0;
        Some([sheave, block - DVec2::Y * (self.line.sheave_diameter.unwrap_or_default().0 / 2.0)])
    }

    /// Hangs a boom in it. `out` is its page; the error is why the boom cannot be at this pose.
    pub(crate) fn rig(&self, spar: &Spar, hanging: Hanging, out: &mut Page) -> Result<Luffing, &'static str> {
        let Spar { head, tip, own, travel, hoist_lead } = *spar;
        let parts = Run::between(self.anchor(), head);
        let topping_lead = self.lead(head).map_or(parts, |[sheave, block]| Run::between(sheave, block));
        let triangle = Triangle { head, tip, own, parts, topping_lead, hoist_lead };
        if triangle.span() <= self.standing() {
            return Err("too close; the topping lift's blocks meet before the boom is this high");
        } else if !(parts.arm() > self.height * 1e-6 && topping_lead.arm() > Length::ZERO) {
            return Err("too close; the topping lift has no lever on a boom this steep");
        }
        Ok(Luffing { triangle, reeving: self.line.reeving(Purpose::Topping, self.parts, out), hanging, travel })
    }

    /// Checks the ropes and the winch. `out` is its page.
    pub(crate) fn check(&self, luffing: &Luffing, ledger: &Ledger, out: &mut Page) -> Result<(), Impossible> {
        let (triangle, reeving, rest) = (&luffing.triangle, luffing.reeving, luffing.at_rest());
        let [pull_in, pull_out] =
            [Winding::In, Winding::Out].map(|way| luffing.pull(&luffing.forces(Winding::Still, way), way));
        out.value("moment", triangle.moment(rest.load));
        out.value("topping_length", triangle.span());
        out.value("line_pull_static", rest.topping_lead);
        out.value("line_pull_in", pull_in);
        out.value("line_pull_out", pull_out);
        reeving.report_parts([pull_in, pull_out], ["in", "out"], out);
        out.explain("", |_| luffing.working("Topping force"));
        if luffing.in_motion().iter().any(|forces| forces.topping_lead < Force::ZERO) {
            out.require("taut", false, |_| {
                luffing.working("Topping lift taut").note("The hoist's lead line pulls the boom up and over.")
            });
        }
        if let Some(Pendants { count, rope, .. }) = &self.pendants {
            let (tension, out) = (rest.topping_total() / f64::from(*count), &mut out.under("pendants"));
            out.track(Along::FirstAndGreatest, "tension", tension);
            let words = ["Pendants", "The strength of the pendants."];
            RopeService::Standing.check(rope.as_ref(), tension, words, ledger, out);
        }
        self.check_overhaul(luffing, out);
        let [most, least] = luffing.travel.map(|angle| {
            let head = DVec2::from_angle(angle.0) * triangle.head.length();
            (Length(head.distance(self.anchor())) - self.standing()).max(Length::ZERO)
        });
        let here = triangle.span() - self.standing();
        let spans = Spans { here, least: least.min(here), most: Ok(most.max(here)), lead: self.height };
        let load = pull_in * reeving.advantage(Winding::In);
        let haul = Haul { purpose: Purpose::Topping, reeving, load, tension: rest.topping_lead, spans };
        self.line.check(&haul, ledger, out)
    }

    fn check_overhaul(&self, luffing: &Luffing, out: &mut Page) {
        let Some([friction, lead]) = self.line.resistance(out) else { return };
        let resistance = friction + lead * luffing.reeving.after(1.0, Winding::Out);
        let pull = |hook: Mass| luffing.pull(&luffing.under(hook, Winding::Still, Winding::Out), Winding::Out);
        let (bare, empty) = (pull(Mass::ZERO), luffing.hanging.empty);
        let per_tonne = pull(Mass(1e3)) - bare;
        let needed = (per_tonne > Force::ZERO).then(|| Mass(1e3 * ((resistance - bare) / per_tonne)).max(Mass::ZERO));
        let holds = pull(empty) >= resistance;
        out.value("overhaul_weight", needed);
        out.require("overhaul", holds, |units| {
            Working::new("Derricking out with the hook empty", SOURCE)
                .given("B", "mass at the tip", empty)
                .given("P", "pull that it gives at the drum, luffing out", pull(empty))
                .given("F", "friction of the drum", friction)
                .given("w", "weight of the lead line", lead)
                .given("μ", "loss in a half turn", luffing.reeving.loss)
                .step("Pr = F + w / (1 - μ)", "pull needed", resistance)
                .given("Wo", "mass at the tip that gives it", needed)
                .unless(holds, format!("The boom will not derrick out: the tip needs over {}.", units.show(needed)))
        });
    }
}
