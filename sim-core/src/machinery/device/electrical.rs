//! The figures of BTH-1's chapter on electrical components.

use super::{Setting, paragraph};
use crate::input::Input;
use crate::results::{Along, Impossible, Page, Working};
use crate::units::{Moment, Ratio, Time, Voltage};

/// A class of insulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum Insulation {
    /// Class A.
    A,
    /// Class E.
    E,
    /// Class B, the least that is allowed.
    B,
    /// Class F.
    F,
    /// Class H.
    H,
}

/// A motor of a device.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Motor {
    /// How long it runs in each cycle. Default: all the time.
    #[input(positive)]
    pub(crate) time_on: Option<Time>,
    /// How long it rests in each cycle.
    #[input(default)]
    pub(crate) time_off: Time,
    /// The duty cycle that its maker rates it for; 100 % if it is continuous.
    #[input(positive, max = 1.0)]
    pub(crate) rated_duty_cycle: Option<Ratio>,
    /// For a motor of intermittent duty, the longest that it may run, such as 30 or 60 minutes.
    #[input(positive)]
    pub(crate) rated_time: Option<Time>,
    /// It drives a hydraulic or vacuum pump, and so must be of continuous duty.
    pub(crate) pump: bool,
    /// The greatest torque that is asked of it.
    pub(crate) torque: Option<Moment>,
    /// Its rated torque.
    #[input(positive)]
    pub(crate) rated_torque: Option<Moment>,
    /// The class of its insulation.
    pub(crate) insulation: Option<Insulation>,
}

impl Motor {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        if self.time_on.is_none() {
            out.assume("time_on", |_| "The motor is taken to run all the time.");
        }
        let duty = Ratio(self.time_on.map_or(1.0, |on| on / (on + self.time_off)));
        let needed = if self.pump { Ratio(1.0) } else { duty };
        out.value("duty_cycle", duty);
        let working = |_| {
            Working::new("Duty cycle", paragraph("5-2.1"))
                .given("t1", "time on", self.time_on)
                .given("t0", "time off", self.time_off)
                .step("D = t1 / (t1 + t0)", "duty cycle", duty)
                .given("Dr", "rated duty cycle", self.rated_duty_cycle)
                .given("tr", "longest run that it is rated for", self.rated_time)
                .unless(!self.pump, "A pump's motor must be of continuous duty.")
        };
        let run = self.time_on.filter(|_| needed < Ratio(1.0)).unwrap_or(Time(f64::INFINITY));
        let in_time = self.rated_time.is_none_or(|rated| run <= rated * (1.0 + 1e-12));
        match self.rated_duty_cycle.map(|rated| needed <= rated * (1.0 + 1e-12)) {
            None if in_time => out.unchecked("duty_cycle", "rated_duty_cycle", working),
            within => out.require("duty_cycle", in_time && within == Some(true), working),
        }
        let title = || Working::new("Motor torque", paragraph("5-2.2")).given("Tr", "rated torque", self.rated_torque);
        match self.torque.map(|torque| torque * setting.scale) {
            Some(torque) => out.check_if_known("torque", torque, (self.rated_torque, "rated_torque"), |_| {
                title().given("T", "torque", torque)
            }),
            None if self.rated_torque.is_some() => out.unchecked("torque", "torque", |_| title()),
            None => out.not_considered("torque", "The motor's torque."),
        }
        match self.insulation {
            Some(class) => out.require("insulation", !matches!(class, Insulation::A | Insulation::E), |_| {
                Working::new("Insulation", paragraph("5-2.4"))
                    .note(format!("It is of class {}; the least is B.", class.word()))
            }),
            None => out.not_considered("insulation", "The motor's insulation."),
        }
        Ok(())
    }
}

/// The brake of a drive that the load could turn backwards.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Brake {
    /// The motor's rated torque, at the brake.
    pub(crate) motor_torque: Moment,
    /// The torque with which the load drives back, at the brake.
    pub(crate) back_driving_torque: Moment,
    /// The torque that the brake holds.
    #[input(positive)]
    pub(crate) rated_torque: Option<Moment>,
}

impl Brake {
    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let backwards = self.back_driving_torque * setting.scale;
        let required = self.motor_torque.max(backwards) * 1.5;
        out.value("torque_required", required);
        out.check_if_known("torque", required, (self.rated_torque, "rated_torque"), |_| {
            Working::new("Brake torque", paragraph("5-2.5"))
                .given("Tm", "rated torque of the motor", self.motor_torque)
                .given("Tb", "back-driving torque", backwards)
                .step("T = 1.5 × max(Tm, Tb)", "torque needed", required)
                .given("Tr", "torque of the brake", self.rated_torque)
        });
        Ok(())
    }
}

/// A kind of current.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Current {
    /// Alternating: 150 V at most.
    Ac,
    /// Direct: 300 V at most.
    Dc,
}

/// The control circuit of a device.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct ControlCircuit {
    /// Its voltage.
    pub(crate) voltage: Voltage,
    /// Its kind of current.
    pub(crate) current: Current,
}

impl ControlCircuit {
    pub(super) fn check(&self, _: &Setting, out: &mut Page) -> Result<(), Impossible> {
        let most = Voltage(if self.current == Current::Ac { 150.0 } else { 300.0 });
        out.track(Along::Greatest, "max_voltage", most);
        out.require("voltage", self.voltage <= most * (1.0 + 1e-12), |_| {
            Working::new("Control voltage", paragraph("5-3.4"))
                .given("U", "voltage", self.voltage)
                .given("Umax", "greatest", most)
        });
        Ok(())
    }
}
