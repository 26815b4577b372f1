//! Safety against buckling (FEM 1.001:1998, 9.10), and the partial factors of the limit states method (9.11).

use super::{LoadCase, clause};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::Stress;

/// The form of a thin member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Shell {
    /// A flat plate.
    Plate,
    /// A circular cylinder.
    Tube,
}

/// A plate or a tube whose critical buckling stress is known.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct BucklingCalc {
    /// Its form.
    pub(crate) form: Shell,
    /// The case of loading.
    pub(crate) case: LoadCase,
    /// For a plate, the ratio ψ of the stresses at its edges: 1 in even compression, -1 in bending. Default: 1.
    #[input(min = -1.0, max = 1.0)]
    pub(crate) edge_ratio: Option<f64>,
    /// Its critical buckling stress, with any reduction beyond the limit of proportionality.
    #[input(positive)]
    pub(crate) critical_stress: Stress,
    /// Its greatest compressive stress.
    pub(crate) stress: Option<Stress>,
}

impl Calculation for BucklingCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let ratio = match self.form {
            Shell::Plate => out.given_or(self.edge_ratio, "edge_ratio", "The ratio of the edge stresses", 1.0),
            Shell::Tube => 1.0,
        };
        let (even, slope) = self.case.pick([(1.70, 0.175), (1.50, 0.125), (1.35, 0.075)]);
        let factor = even + slope * (ratio - 1.0);
        let permissible = self.critical_stress / factor;
        out.value("safety_factor", factor);
        out.value("permissible_stress", permissible);
        let working = |_| {
            let equation = format!("ηV = {even} + {slope} × (ψ - 1)");
            Working::new("Buckling", clause("9.10"))
                .given("ψ", "ratio of the edge stresses", ratio)
                .step(&equation, format!("safety for case {}", self.case.word()), factor)
                .given("σcr", "critical stress", self.critical_stress)
                .step("σa = σcr / ηV", "permissible stress", permissible)
        };
        match self.stress {
            Some(stress) => {
                out.check("buckling", stress, permissible, |units| working(units).given("σ", "stress", stress))
            }
            None => out.explain("permissible_stress", working),
        }
        Ok(())
    }
}

/// The stresses at one point of a structure that is linear under its loads. Opposite signs relieve one another.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct PartialFactorsCalc {
    /// The case of loading.
    pub(crate) case: LoadCase,
    /// The stress from dead weight.
    #[input(signed)]
    pub(crate) dead: Stress,
    /// The dead weight has been measured, so that it counts in full where it helps.
    pub(crate) measured: bool,
    /// The stress from the working load, with its dynamic coefficient.
    #[input(default, signed)]
    pub(crate) working: Stress,
    /// The stress from the accelerations of the drives.
    #[input(default, signed)]
    pub(crate) drives: Stress,
    /// The stress from wind, snow and temperature.
    #[input(default, signed)]
    pub(crate) climate: Stress,
    /// The risk coefficient.
    #[input(default = 1.0, min = 1.0, max = 10.0)]
    pub(crate) risk_factor: f64,
    /// The stress of the limit state: of yield, crippling or buckling.
    #[input(positive)]
    pub(crate) resistance: Option<Stress>,
}

impl Calculation for PartialFactorsCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        const RESISTANCE_FACTOR: f64 = 1.10;
        let case = self.case;
        if case == LoadCase::One && self.climate != Stress::ZERO {
            return Err(out.impossible("climate", "case I has no wind; use case II or III"));
        } else if case == LoadCase::Three && self.working != Stress::ZERO {
            let taken = "Table T.9.11 has no factor for the working load in case III; it is taken as 1.1.";
            out.assume("working", |_| taken);
        }
        let (variable, climate) = (case.pick([1.34, 1.22, 1.10]), case.pick([0.0, 1.16, 1.10]));
        // A variable load counts only in the sense in which it adds, as it may be absent.
        let combine = |sense: f64| {
            let [working, drives, wind] =
                [self.working, self.drives, self.climate].map(|own| (own * sense).max(Stress::ZERO));
            let dead = match self.dead * sense >= Stress::ZERO {
                true => case.pick([1.22, 1.16, 1.10]),
                false if self.measured => 1.0,
                false => case.pick([0.90, 0.95, 1.00]),
            };
            let sum = self.dead * (sense * dead) + (working + drives) * variable + wind * climate;
            (sum * self.risk_factor, sense, dead, [working, drives, wind])
        };
        let (forwards, backwards) = (combine(1.0), combine(-1.0));
        let (design, sense, dead, [working, drives, wind]) =
            if backwards.0 > forwards.0 { backwards } else { forwards };
        let limit = self.resistance.map(|resistance| resistance / RESISTANCE_FACTOR);
        out.value("dead_factor", dead);
        out.value("design_stress", design * sense);
        out.value("limit_stress", limit);
        out.check_if_known("limit_state", design, (limit, "resistance"), |_| {
            Working::new("Limit state", clause("9.11.1, table T.9.11"))
                .given("G", "dead weight, in the sense that governs", self.dead * sense)
                .given("γG", "its factor", dead)
                .given("L", "working load", working)
                .given("H", "drives", drives)
                .given("γQ", "their factor", variable)
                .given("W", "climate", wind)
                .given("γW", "its factor", climate)
                .given("γn", "risk coefficient", self.risk_factor)
                .step("σ = γn × (γG × G + γQ × (L + H) + γW × W)", "design stress", design)
                .given("R", "resistance", self.resistance)
                .step("σlim = R / 1.1", "limit stress", limit)
        });
        Ok(())
    }
}
