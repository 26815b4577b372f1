//! Rolling and plain bearings (BTH-1, 4-6).

use super::{Setting, paragraph};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::Design;
use crate::units::{AngularSpeed, Force, Length, Speed, Stress};
use std::f64::consts::TAU;

/// Table 4-2: the least L10 life of each Service Class, in hours.
const LEAST_LIVES: [f64; 5] = [2_500.0, 10_000.0, 20_000.0, 30_000.0, 40_000.0];
/// A million revolutions, in hours at 1 rpm.
const MILLION: f64 = 1e6 / 60.0;

/// What a bearing rolls on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum RollingElements {
    /// Balls: a life exponent of 3.
    Ball,
    /// Rollers: 10/3.
    Roller,
}

/// A radial ball or roller bearing.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct RollingBearing {
    /// What it rolls on.
    pub(crate) elements: RollingElements,
    /// How fast it turns.
    #[input(positive)]
    pub(crate) speed: AngularSpeed,
    /// Its radial load.
    pub(crate) radial_load: Force,
    /// Its axial load.
    #[input(default)]
    pub(crate) axial_load: Force,
    /// The maker's radial factor X, for use with an axial load. Default: 1.
    #[input(max = 10.0)]
    pub(crate) radial_factor: Option<f64>,
    /// The maker's axial factor Y.
    #[input(max = 100.0)]
    pub(crate) axial_factor: Option<f64>,
    /// The maker's basic dynamic load rating.
    #[input(positive)]
    pub(crate) dynamic_rating: Option<Force>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl RollingBearing {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let class = setting.fill(self.design).basis(out)?.service_class;
        let (radial, axial) = (self.radial_load * setting.scale, self.axial_load * setting.scale);
        let (x, y) = match self.axial_factor {
            _ if self.axial_load == Force::ZERO => (self.radial_factor.unwrap_or(1.0), 0.0),
            Some(y) => (out.given_or(self.radial_factor, "radial_factor", "The radial factor X", 1.0), y),
            None => return Err(out.impossible("axial_factor", "an axial load needs the maker's factor Y")),
        };
        let load = (radial * x + axial * y).max(radial);
        let exponent = if self.elements == RollingElements::Ball { 3.0 } else { 10.0 / 3.0 };
        let (rpm, least) = (self.speed.0 * 60.0 / TAU, LEAST_LIVES[class.min(4) as usize]);
        let required = load * (least * rpm / MILLION).powf(1.0 / exponent);
        let life = self.dynamic_rating.map(|rating| MILLION / rpm * (rating / load).powf(exponent));
        out.value("equivalent_load", load);
        out.value("life_hours", life);
        out.value("least_life_hours", least);
        out.value("dynamic_rating_required", required);
        let working = |title| {
            Working::new(title, paragraph("4-6.2 and 4-6.3, eq. 4-2 to 4-4"))
                .given("Fr", "radial load", radial)
                .given("Fa", "axial load", axial)
                .given("X", "radial factor", x)
                .given("Y", "axial factor", y)
                .step("Pr = max(X × Fr + Y × Fa, Fr)", "equivalent load", load)
                .given("Cr", "dynamic load rating", self.dynamic_rating)
        };
        out.check_if_known("life", required, (self.dynamic_rating, "dynamic_rating"), |_| {
            working("Bearing life")
                .given("N", "speed, rpm", rpm)
                .given("H", "life exponent", exponent)
                .given("Lmin", format!("least life for Service Class {class}, h"), least)
                .step("C = Pr × (Lmin × N / 16667)^(1 / H)", "rating needed", required)
                .step("L10 = 16667 / N × (Cr / Pr)^H", "life, h", life)
        });
        // A bearing that turns slowly enough would meet any life, at a load that dents it.
        if self.dynamic_rating.is_some_and(|rating| load > rating) {
            out.unchecked("static", "", |_| {
                working("Bearing at rest")
                    .note("The load is above the dynamic rating: check the maker's static rating.")
            });
        }
        Ok(())
    }
}

/// A limit on pressure times speed, written as a pressure at a speed.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) struct PressureAtSpeed {
    /// The pressure, such as `50,000 psi`.
    #[input(positive)]
    pub pressure: Stress,
    /// The speed, such as `1 ft/min`.
    #[input(positive)]
    pub speed: Speed,
}

/// A sleeve or journal bearing.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct SleeveBearing {
    /// Its load.
    pub(crate) load: Force,
    /// Its inside diameter.
    #[input(positive)]
    pub(crate) diameter: Length,
    /// Its length.
    #[input(positive)]
    pub(crate) length: Length,
    /// How fast its shaft turns.
    #[input(positive)]
    pub(crate) speed: AngularSpeed,
    /// The maker's limit on pressure.
    #[input(positive)]
    pub(crate) max_pressure: Option<Stress>,
    /// The maker's limit on surface speed.
    #[input(positive)]
    pub(crate) max_surface_speed: Option<Speed>,
    /// The maker's limit on pressure times surface speed.
    pub(crate) max_pv: Option<PressureAtSpeed>,
}

impl SleeveBearing {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let load = self.load * setting.scale;
        let (pressure, speed) = (load / (self.diameter * self.length), Speed(self.speed.0 * self.diameter.0 / 2.0));
        let by_heat = self.max_pv.map(|limit| limit.pressure * (limit.speed / speed));
        out.value("pressure", pressure);
        out.value("surface_speed", speed);
        out.value("pv_pressure_limit", by_heat);
        let working = |title| {
            Working::new(title, paragraph("4-6.4, eq. 4-5 to 4-7"))
                .given("W", "load", load)
                .given("d", "diameter", self.diameter)
                .given("L", "length", self.length)
                .given("N", "speed", self.speed)
                .step("P = W / (d × L)", "pressure", pressure)
                .step("V = π × N × d", "surface speed", speed)
        };
        out.check_if_known("pressure", pressure, (self.max_pressure, "max_pressure"), |_| {
            working("Sleeve bearing pressure").given("Pmax", "maker's limit", self.max_pressure)
        });
        out.check_if_known("surface_speed", speed, (self.max_surface_speed, "max_surface_speed"), |_| {
            working("Sleeve bearing speed").given("Vmax", "maker's limit", self.max_surface_speed)
        });
        out.check_if_known("pv", pressure, (by_heat, "max_pv"), |_| {
            working("Sleeve bearing PV")
                .given("P0", "maker's pressure", self.max_pv.map(|limit| limit.pressure))
                .given("V0", "at the speed", self.max_pv.map(|limit| limit.speed))
                .step("Pa = P0 × V0 / V", "pressure allowed at this speed", by_heat)
        });
        Ok(())
    }
}
