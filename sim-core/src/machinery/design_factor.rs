//! A design factor from the scatter of load and strength (ASME BTH-1-2005, commentary to 3-1.3).

use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::Ratio;

/// A level of load, and how often it is met.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) struct LoadShare {
    /// A static load as a share of the rated load, or a dynamic load as a share of the static.
    pub load: Ratio,
    /// The share of all lifts.
    #[input(max = 1.0)]
    pub lifts: Ratio,
}

/// The loads that a device meets, and how sure of it one wants to be.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct DesignFactorCalc {
    /// The reliability index β: 3 for Design Category A, and 3.3 for B.
    #[input(positive, max = 10.0)]
    pub(crate) reliability: f64,
    /// The coefficient of variation of the load, in place of the two spectra.
    #[input(max = 10.0)]
    pub(crate) load_variation: Option<f64>,
    /// The spectrum of static loads. Default: every lift at the rated load.
    #[input(most = 100)]
    pub(crate) static_spectrum: Vec<LoadShare>,
    /// The spectrum of dynamic loads.
    #[input(most = 100)]
    pub(crate) dynamic_spectrum: Vec<LoadShare>,
    /// The coefficient of variation of strength in yielding and buckling.
    #[input(default = 0.151, max = 1.0)]
    pub(crate) strength_variation: f64,
    /// The same in fracture and in connections.
    #[input(default = 0.180, max = 1.0)]
    pub(crate) connection_variation: f64,
    /// The nominal design factor that is used, to check that it is enough.
    #[input(min = 1.0)]
    pub(crate) design_factor: Option<f64>,
}

/// Eq. C3-1. `None` where strength scatters so much that no factor gives this reliability.
fn factor(reliability: f64, strength: f64, load: f64) -> Option<f64> {
    let spare = 1.0 - (reliability * strength).powi(2);
    (spare > 0.0).then(|| (1.0 + reliability * (strength * strength + load * load * spare).sqrt()) / spare)
}

impl DesignFactorCalc {
    /// The root mean square of the total load about the mean static load, over the mean total load.
    ///
    /// The commentary does not state its statistic. This one gives its 0.156, 0.131 and 0.392 from its tables.
    fn variation(&self, out: &mut Page) -> Result<f64, Impossible> {
        const RATED: [LoadShare; 1] = [LoadShare { load: Ratio(1.0), lifts: Ratio(1.0) }];
        match (self.load_variation, self.static_spectrum.is_empty(), self.dynamic_spectrum.is_empty()) {
            (Some(variation), true, true) => return Ok(variation),
            (None, true, false) => out.assume("static_spectrum", |_| "Every lift is taken to be at the rated load."),
            (None, false, false) => {}
            _ => {
                let reason = "give either this, or a dynamic_spectrum and any static one";
                return Err(out.impossible("load_variation", reason));
            }
        }
        let moments = |spectrum: &[LoadShare], offset: f64, key| {
            let [total, mean, square] = [0, 1, 2]
                .map(|power| spectrum.iter().map(|own| own.lifts.0 * (own.load.0 + offset).powi(power)).sum::<f64>());
            let why = "its lifts must come to 100 %, with some load; they come to {}";
            let is_whole = (total - 1.0).abs() <= 0.005 && mean > 0.0;
            is_whole
                .then_some((mean / total, square / total))
                .ok_or_else(|| out.impossible(key, why).with(Ratio(total)))
        };
        let loads = if self.static_spectrum.is_empty() { &RATED } else { &self.static_spectrum[..] };
        let (still, moving) =
            (moments(loads, 0.0, "static_spectrum")?, moments(&self.dynamic_spectrum, 1.0, "dynamic_spectrum")?);
        let mean = still.0 * moving.0;
        Ok((still.1 * moving.1 - 2.0 * still.0 * mean + still.0 * still.0).max(0.0).sqrt() / mean)
    }
}

impl Calculation for DesignFactorCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let load = self.variation(out)?;
        out.value("load_variation", load);
        // The standard's factor for connections is 1.2 times the nominal one.
        for (name, key, strength, times) in [
            ("design_factor", "strength_variation", self.strength_variation, 1.0),
            ("connection_factor", "connection_variation", self.connection_variation, 1.2),
        ] {
            let Some(needed) = factor(self.reliability, strength, load) else {
                return Err(out.impossible(key, "no factor gives this reliability with so much scatter in strength"));
            };
            out.value(name, needed);
            let working = |_| {
                Working::new("Design factor from load spectra", "ASME BTH-1-2005, commentary to 3-1.3, eq. C3-1")
                    .given("β", "reliability index", self.reliability)
                    .given("VR", "variation of strength", strength)
                    .given("VS", "variation of load", load)
                    .step("N = (1 + β × √(VR² + VS² - β² × VR² × VS²)) / (1 - β² × VR²)", "factor needed", needed)
            };
            match self.design_factor.map(|nominal| nominal * times) {
                Some(used) => out.check(name, needed, used, |units| working(units).given("Nd", "factor used", used)),
                None => out.explain(name, working),
            }
        }
        Ok(())
    }
}
