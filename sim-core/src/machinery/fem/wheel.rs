//! Rail wheels: their load (FEM 1.001:1998, 9.12) and their alignment (9.17).

use super::{MechanismGroup, clause};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Angle, AngularSpeed, Force, Length, Speed, Stress};
use std::f64::consts::TAU;

/// Table T.9.12.a, in MPa: the strength that the wheel exceeds, the least strength of the rail, and PL.
const LIMITING_PRESSURES: [[f64; 3]; 6] = [
    [500.0, 350.0, 5.0],
    [600.0, 350.0, 5.6],
    [700.0, 510.0, 6.5],
    [800.0, 510.0, 7.2],
    [900.0, 600.0, 7.8],
    [1000.0, 700.0, 8.5],
];

/// Booklet 4's c1, up to each speed in rpm.
#[rustfmt::skip]
const SPEED_FACTORS: [(f64, f64); 16] = [
    (5.0, 1.17), (8.0, 1.14), (10.0, 1.13), (12.5, 1.11), (16.0, 1.09), (20.0, 1.06), (25.0, 1.03), (31.5, 1.00),
    (40.0, 0.97), (50.0, 0.94), (63.0, 0.91), (80.0, 0.87), (100.0, 0.82), (125.0, 0.77), (160.0, 0.72), (200.0, 0.66),
];

/// A wheel on its rail.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct RailWheel {
    /// The diameter of its tread.
    #[input(positive)]
    pub diameter: Length,
    /// The useful width of the rail: its head, less the rounded corners.
    #[input(positive)]
    pub rail_width: Length,
    /// The ultimate strength of the wheel's metal.
    #[input(positive)]
    pub wheel_strength: Stress,
    /// The ultimate strength of the rail. Default: enough for the wheel.
    #[input(positive)]
    pub rail_strength: Option<Stress>,
    /// The group of the travel mechanism.
    pub group: MechanismGroup,
    /// The speed of travel.
    pub speed: Speed,
}

impl RailWheel {
    /// Checks it between its least and greatest load in service, and for the greatest of case III.
    pub(super) fn check(&self, [least, most, exceptional]: [Force; 3], out: &mut Page) {
        let source = || clause("9.12, with booklet 4, 4.2.4.1");
        let suits = |row: &&[f64; 3]| {
            self.wheel_strength.0 > row[0] * 1e6 * (1.0 + 1e-12)
                && self.rail_strength.is_none_or(|rail| rail.0 >= row[1] * 1e6)
        };
        let turning = AngularSpeed(2.0 * self.speed.0 / self.diameter.0);
        let by_speed = SPEED_FACTORS.iter().find(|(rpm, _)| turning.0 * 60.0 / TAU <= rpm * (1.0 + 1e-12));
        let (Some(&[_, rail, limiting]), Some(&(_, c1))) = (LIMITING_PRESSURES.iter().rfind(suits), by_speed) else {
            let why = "The tables are for a wheel over 500 MPa, on a rail of 350 MPa or more, at 200 rpm at most.";
            return out.unchecked("pressure", "", |_| Working::new("Wheel pressure", source()).note(why));
        };
        out.given_or(self.rail_strength, "rail_strength", "The rail's least strength", Stress(rail * 1e6));
        let (limiting, c2) =
            (Stress(limiting * 1e6), [1.25, 1.25, 1.12, 1.12, 1.0, 0.9, 0.8, 0.8][self.group as usize]);
        let (mean, area) = ((least + most * 2.0) / 3.0, self.rail_width * self.diameter);
        out.value("mean_load", mean);
        out.value("pressure", mean / area);
        out.value("limiting_pressure", limiting);
        out.value("c1", c1);
        out.value("c2", c2);
        out.value("allowed_mean_load", limiting * area * (c1 * c2));
        let working = |title| {
            Working::new(title, source())
                .given("b", "useful width of the rail", self.rail_width)
                .given("D", "diameter", self.diameter)
                .given("PL", "limiting pressure", limiting)
        };
        out.check("pressure", mean / area, limiting * (c1 * c2), |_| {
            working("Wheel pressure")
                .given("Pmin", "least load", least)
                .given("Pmax", "greatest load", most)
                .step("p = (Pmin + 2 × Pmax) / (3 × b × D)", "mean pressure", mean / area)
                .given("N", "speed of the wheel", turning)
                .given("c1", "factor for the next tabulated speed", c1)
                .given("c2", format!("factor for {}", self.group.word()), c2)
                .step("pa = PL × c1 × c2", "allowed", limiting * (c1 * c2))
        });
        out.check("pressure_case_3", exceptional / area, limiting * 1.38, |_| {
            working("Wheel pressure, case III")
                .given("P", "greatest load", exceptional)
                .step("p = P / (b × D)", "pressure", exceptional / area)
                .step("pa = 1.38 × PL", "allowed", limiting * 1.38)
        });
    }
}

/// A wheel under known loads.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct RailWheelCalc {
    /// The wheel and its rail.
    #[input(flatten)]
    pub(crate) wheel: RailWheel,
    /// Its greatest load in service.
    pub(crate) max_load: Force,
    /// Its least load in service. Default: the greatest.
    pub(crate) min_load: Option<Force>,
    /// Its greatest load in case III. Default: the greatest in service.
    pub(crate) exceptional_load: Option<Force>,
}

impl Calculation for RailWheelCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let least = out.given_or(self.min_load, "min_load", "The least load", self.max_load);
        if least > self.max_load {
            return Err(out.impossible("min_load", "this is more than max_load"));
        }
        let exceptional =
            out.given_or(self.exceptional_load, "exceptional_load", "The load in case III", self.max_load);
        self.wheel.check([least, self.max_load, exceptional.max(self.max_load)], out);
        Ok(())
    }
}

/// The most that a wheel's axis may stray in plan (table T.9.17), whose columns and rows step along one series.
pub(super) fn alignment_tolerance(group: MechanismGroup, speed: Speed) -> Angle {
    const SERIES: [f64; 9] = [12.0, 12.0, 12.0, 10.0, 8.0, 7.0, 6.0, 5.0, 4.0];
    let column = [25.0, 50.0, 100.0, 200.0].iter().filter(|&&limit| speed.0 * 60.0 > limit * (1.0 + 1e-12)).count();
    Angle(SERIES[(group as usize + column).min(8)] * 1e-4)
}

/// The alignment of a crane's wheels.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct WheelAlignmentCalc {
    /// The group of the travel mechanism.
    pub(crate) group: MechanismGroup,
    /// The speed of travel.
    pub(crate) speed: Speed,
    /// The measured direction in plan of each wheel's axis, from any one line.
    #[input(most = 128)]
    pub(crate) angles: Vec<Angle>,
}

impl Calculation for WheelAlignmentCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let tolerance = alignment_tolerance(self.group, self.speed);
        out.value("tolerance", tolerance);
        let working = || Working::new("Wheel alignment", clause("9.17")).given("α", "tolerance", tolerance);
        if self.angles.len() < 2 {
            out.unchecked("alignment", "angles", |_| working().note("It takes the directions of two wheels or more."));
            return Ok(());
        }
        let mean = self.angles.iter().copied().sum::<Angle>() / self.angles.len() as f64;
        let deviation = self.angles.iter().map(|&angle| (angle - mean).abs()).fold(Angle::ZERO, Angle::max);
        out.value("deviation", deviation);
        out.check("alignment", deviation, tolerance, |_| {
            working().given("θm", "mean direction", mean).given("δ", "greatest deviation from it", deviation)
        });
        Ok(())
    }
}
