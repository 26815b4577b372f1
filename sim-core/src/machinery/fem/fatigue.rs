//! Fatigue of the components of mechanisms (FEM 1.001:1998, 9.14).

use super::clause;
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::Stress;
use arrayvec::ArrayVec;

/// The cycles at which the Wöhler curve reaches the endurance limit, and at which it leaves the ultimate strength.
const KNEE: f64 = 2e6;
const START: f64 = 8e3;
const MOST_BLOCKS: usize = 100;

/// Some cycles at one stress.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) struct StressBlock {
    /// The amplitude.
    #[input(positive)]
    pub stress: Stress,
    /// The number of cycles.
    pub cycles: f64,
}

/// How a fatigue strength follows from a spectrum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Input)]
pub(crate) enum FatigueMethod {
    /// By the component's group, E1 to E8.
    #[default]
    Group,
    /// By the continuous formula.
    Continuous,
}

/// A component under a spectrum of stress.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct FatigueCalc {
    /// Its endurance limit, with the effects of shape, size, surface and corrosion.
    #[input(positive)]
    pub(crate) endurance_limit: Stress,
    /// The slope c of its Wöhler curve. Without it, it follows from `ultimate_strength`.
    #[input(min = 1.0, max = 100.0)]
    pub(crate) slope: Option<f64>,
    /// The ultimate tensile strength of its metal, which also caps the fatigue strength.
    #[input(positive)]
    pub(crate) ultimate_strength: Option<Stress>,
    /// The stresses and the endurance limit are in shear.
    pub(crate) shear: bool,
    /// Its stresses, in any order.
    #[input(most = MOST_BLOCKS)]
    pub(crate) spectrum: Vec<StressBlock>,
    /// Which permissible stress is checked.
    #[input(default)]
    pub(crate) method: FatigueMethod,
}

fn safety_factor(slope: f64) -> f64 {
    3.2f64.powf(1.0 / slope)
}

impl FatigueCalc {
    /// The greatest stress, the cycles that count and the spectrum factor. The first block to reach the knee is the last.
    fn classify(&self, slope: f64) -> Option<(Stress, f64, f64)> {
        let mut blocks: ArrayVec<_, MOST_BLOCKS> =
            self.spectrum.iter().filter(|block| block.cycles > 0.0).take(MOST_BLOCKS).collect();
        blocks.sort_unstable_by(|a, b| b.stress.0.total_cmp(&a.stress.0));
        let greatest = blocks.first()?.stress;
        let (mut cycles, mut damage) = (0.0, 0.0);
        for level in blocks.chunk_by(|a, b| a.stress == b.stress) {
            let own = level.iter().map(|block| block.cycles).sum::<f64>().min(KNEE);
            (cycles, damage) = (cycles + own, damage + own * (level[0].stress / greatest).powf(slope));
            if own == KNEE {
                break;
            }
        }
        Some((greatest, cycles, damage / cycles))
    }
}

impl Calculation for FatigueCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (limit, ultimate) = (self.endurance_limit, self.ultimate_strength);
        let ultimate = ultimate.map(|ultimate| if self.shear { ultimate / 3f64.sqrt() } else { ultimate });
        if ultimate.is_some_and(|ultimate| ultimate <= limit) {
            let reason = "this must be below the ultimate strength, {}";
            return Err(out.impossible("endurance_limit", reason).with(ultimate));
        }
        let Some(slope) = self.slope.or(ultimate.map(|ultimate| (KNEE / START).ln() / (ultimate / limit).ln())) else {
            return Err(out.impossible("slope", "give the slope of the Wöhler curve, or the ultimate_strength"));
        };
        let Some((greatest, cycles, spectrum)) = self.classify(slope) else {
            let reason = "list the stresses, as in [{ stress = \"200 MPa\", cycles = 10000 }]";
            return Err(out.impossible("spectrum", reason));
        };
        let beyond = |value: f64, ends: &[f64]| ends.iter().filter(|&&end| value > end * (1.0 + 1e-12)).count() as u32;
        let utilisation = beyond(cycles, &[16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6, 2e6, 4e6, 8e6]);
        let class = 1 + beyond(spectrum, &[0.125, 0.25, 0.5]);
        let group = (utilisation + class).saturating_sub(3).clamp(1, 8);
        // The curve starts at the ultimate strength, which its slope gives where it is not stated.
        let start = ultimate.unwrap_or(limit * (KNEE / START).powf(1.0 / slope));
        let by_group = (limit * 2f64.powf(f64::from(8 - group) / slope)).min(start);
        let continuous = (limit / (spectrum * cycles / KNEE).powf(1.0 / slope)).min(start);
        let safety = safety_factor(slope);
        out.value("slope", slope);
        out.value("cycles", cycles);
        out.value("utilisation_class", utilisation);
        out.value("spectrum_factor", spectrum);
        out.value("spectrum_class", class);
        out.value("group", group);
        out.value("fatigue_strength", by_group);
        out.value("fatigue_strength_continuous", continuous);
        out.value("safety_factor", safety);
        out.value("permissible_stress", by_group / safety);
        out.value("permissible_stress_continuous", continuous / safety);
        let (strength, formula) = match self.method {
            FatigueMethod::Group => (by_group, "σk = min(σR, 2^((8 - j) / c) × σd)"),
            FatigueMethod::Continuous => (continuous, "σk = min(σR, σd / (ksp × n / 2000000)^(1 / c))"),
        };
        out.check("fatigue", greatest, strength / safety, |_| {
            Working::new("Fatigue of a component", clause("9.14"))
                .given("σd", "endurance limit", limit)
                .given("σR", "strength at 8000 cycles", start)
                .given("c", "slope of the Wöhler curve", slope)
                .given("n", format!("cycles that count, class B{utilisation}"), cycles)
                .step("ksp = Σ (σi / σmax)^c × ni / n", format!("spectrum factor, class P{class}"), spectrum)
                .given("j", "component group", group)
                .step(formula, "fatigue strength", strength)
                .step("νk = 3.2^(1 / c)", "safety factor", safety)
                .step("σaf = σk / νk", "permissible stress", strength / safety)
                .given("σmax", "greatest stress", greatest)
        });
        Ok(())
    }
}

/// One stress of several at a point.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) struct StressComponent {
    /// Its greatest amplitude, negative in compression.
    #[input(signed)]
    pub stress: Stress,
    /// The fatigue strength for it.
    #[input(positive)]
    pub fatigue_strength: Stress,
}

/// A component under normal and shear stresses at once.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct CombinedFatigueCalc {
    /// The normal stress along x.
    pub(crate) x: Option<StressComponent>,
    /// The normal stress along y.
    pub(crate) y: Option<StressComponent>,
    /// The shear stress.
    pub(crate) shear: Option<StressComponent>,
    /// The slope c of the Wöhler curve.
    #[input(min = 1.0, max = 100.0)]
    pub(crate) slope: f64,
}

impl Calculation for CombinedFatigueCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let parts = [self.x, self.y, self.shear];
        if parts.iter().all(Option::is_none) {
            return Err(out.impossible("x", "give x, y or shear, each with a stress and a fatigue_strength"));
        }
        let [x, y, shear] = parts.map(|part| part.map_or(0.0, |part| part.stress / part.fatigue_strength));
        let (safety, sum) = (safety_factor(self.slope), x * x + y * y - x * y + shear * shear);
        let working = |title| {
            Working::new(title, clause("9.14.2, 4.1.3.7"))
                .given("x", "stress along x over its fatigue strength", x)
                .given("y", "the same along y", y)
                .given("t", "the same in shear", shear)
                .given("c", "slope of the Wöhler curve", self.slope)
                .step("νk = 3.2^(1 / c)", "safety factor", safety)
        };
        let greatest = x.abs().max(y.abs()).max(shear.abs());
        out.value("interaction", sum);
        out.check("each", greatest, 1.0 / safety, |_| {
            let working = working("Fatigue, each stress").step("r = max(|x|, |y|, |t|)", "greatest", greatest);
            working.step("ra = 1 / νk", "allowed", 1.0 / safety)
        });
        out.check("combined", sum, 1.1 / safety.powi(2), |_| {
            let working = working("Fatigue, stresses combined").step("s = x² + y² - x × y + t²", "interaction", sum);
            working.step("sa = 1.1 / νk²", "allowed", 1.1 / safety.powi(2))
        });
        Ok(())
    }
}
