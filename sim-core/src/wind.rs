//! The wind, and how much of it a load allows.

use crate::input::Input;
use crate::results::{Along, Notebook, Page, Working};
use crate::units::{Area, Length, Mass, Pressure, Speed};

/// The `[wind]` of a scenario. It blows from the least favourable direction.
#[derive(Clone, Debug, Default, PartialEq, Input)]
pub struct Wind {
    /// The gust speed during the lift.
    #[input(max = 150.0)]
    pub(crate) speed: Option<Speed>,
    /// The height at which that speed holds; a forecast's is 10 m. Default: the boom's tip.
    #[input(min = 1.0)]
    pub(crate) height: Option<Length>,
    /// The exponent of the power law by which speed grows with height. Generic default: 0.14, for open country.
    #[input(max = 1.0)]
    pub(crate) exponent: Option<f64>,
    /// The out-of-service wind: a gust speed at all heights, or `fem` for FEM's storm pressures.
    #[input(max = 150.0)]
    pub(crate) storm: Option<Storm>,
}

/// The out-of-service wind.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) enum Storm {
    /// This gust speed at all heights.
    Speed(Speed),
    /// That of a code.
    Code(StormCode),
}

/// A code with storm pressures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum StormCode {
    /// 800 Pa up to 20 m, 1,100 Pa up to 100 m, and 1,300 Pa above.
    Fem,
}

/// The dynamic pressure of air at this speed: q = 0.613 v² (FEM 1.001 booklet 2).
pub(crate) fn pressure(speed: Speed) -> Pressure {
    Pressure(0.613 * speed.0 * speed.0)
}

impl Storm {
    pub(crate) fn pressure_at(self, height: Length) -> Pressure {
        match self {
            Self::Speed(speed) => pressure(speed),
            Self::Code(StormCode::Fem) if height.0 <= 20.0 => Pressure(800.0),
            Self::Code(StormCode::Fem) if height.0 <= 100.0 => Pressure(1100.0),
            Self::Code(StormCode::Fem) => Pressure(1300.0),
        }
    }
}

impl Wind {
    /// The in-service speed at a boom's tip. It is never taken as less than the stated speed.
    pub(crate) fn speed_at(&self, tip: Length, out: &mut Notebook) -> Option<Speed> {
        let (speed, mut out) = (self.speed?, out.root());
        let Some(height) = self.height else {
            let taken = "The wind speed is taken as that at the boom's tip; a forecast's is for 10 m.";
            out.assume("wind.height", |_| taken);
            return Some(speed);
        };
        let exponent = out.given_or(self.exponent, "wind.exponent", "The wind profile's exponent (generic)", 0.14);
        Some(speed * (tip / height).max(1.0).powf(exponent))
    }
}

/// The area times drag coefficient, per kilogram of gross load, that load charts allow for: 1.2 m² a tonne.
pub(crate) const CHART_SAIL: f64 = 1.2e-3;

/// The wind at one crane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Exposure {
    /// The in-service speed at the tip.
    pub speed: Option<Speed>,
    /// This crane's part of the load's area times its drag coefficient; `None` for a load within what charts allow for.
    pub load: Option<Area>,
}

impl Exposure {
    /// The load's area times its drag coefficient, at this gross load.
    pub fn drag_area(&self, gross: Mass) -> Area {
        self.load.unwrap_or(Area(CHART_SAIL * gross.0))
    }

    /// Checks the wind against the chart's limit, cut for a load with a large sail area (Liebherr's method).
    ///
    /// The `deductions` in the gross load need not hang, so they do not steady it.
    pub fn check(&self, limit: Option<Speed>, gross: Mass, deductions: Mass, out: &mut Page) {
        let (area, hanging) = (self.drag_area(gross), gross - deductions);
        let sail = self.load.filter(|area| *area > Area::ZERO);
        let cut = sail.map_or(1.0, |area| (CHART_SAIL * hanging.0 / area.0).sqrt().min(1.0));
        let permitted = limit.map(|limit| limit * cut);
        out.track(Along::Least, "wind.permitted_speed", permitted);
        let working = || {
            Working::new("Wind speed", "The chart's limit, cut by Liebherr's sail-area method")
                .given("vc", "wind limit of the chart", limit)
                .given("G", if hanging < gross { "gross load less deductions" } else { "gross load" }, hanging)
                .given("Aw", "sail area × drag coefficient", self.drag_area(hanging))
                .step("vp = vc × min(1, √(1.2 m²/t × G / Aw))", "permitted speed", permitted)
        };
        let Some(speed) = self.speed else { return out.explain("wind.permitted_speed", |_| working()) };
        out.value("wind.speed", speed);
        out.value("wind.load_force", pressure(speed) * area);
        out.check_if_known("wind", speed, (permitted, "wind_limit"), |_| {
            working().given("v", "wind at the tip", speed)
        });
    }
}
