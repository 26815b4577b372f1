//! The factor φ2 for lifting a grounded load (FEM 1.001:1998, 9.3).

use super::Hoist;
use crate::input::Input;
use crate::results::{Impossible, Notebook, Working};
use crate::units::Speed;

/// How harshly a crane's structure takes up a load (table T.9.3.a).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum HoistingClass {
    /// The most flexible.
    Hc1,
    /// Fairly flexible.
    Hc2,
    /// Fairly stiff.
    Hc3,
    /// The stiffest.
    Hc4,
}

/// How the hoist's speed is controlled as the load leaves the ground (table T.9.3.b).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
#[input(capitals)]
pub(crate) enum Drive {
    /// No creep speed.
    Hd1,
    /// A creep speed that the driver may choose.
    Hd2,
    /// A creep speed that the control enforces until the load is clear.
    Hd3,
    /// Stepless speed, in the driver's hands.
    Hd4,
    /// Stepless speed, automatic, after the rope is drawn taut.
    Hd5,
}

impl HoistingClass {
    /// φ2,min and β2 in s/m.
    fn constants(self) -> (f64, f64) {
        match self {
            Self::Hc1 => (1.05, 0.17),
            Self::Hc2 => (1.10, 0.34),
            Self::Hc3 => (1.15, 0.51),
            Self::Hc4 => (1.20, 0.68),
        }
    }

    fn phi2(self, speed: Speed) -> f64 {
        let (least, slope) = self.constants();
        least + slope * speed.0
    }
}

impl Hoist {
    /// The speed that counts in load cases I and II, and in case III where the drive has one.
    fn lift_off_speeds(&self) -> Option<(Speed, Option<Speed>)> {
        let (full, creep) = (self.speed?, self.creep_speed.or(self.speed)?);
        Some(match self.drive.unwrap_or(Drive::Hd1) {
            Drive::Hd1 => (full, None),
            Drive::Hd2 => (creep, Some(full)),
            Drive::Hd3 => (creep, None),
            Drive::Hd4 => (full / 2.0, Some(full)),
            Drive::Hd5 => (Speed::ZERO, Some(full / 2.0)),
        })
    }

    /// The dynamic factor for load cases I and II, if the hoist has a class and a speed.
    #[inline]
    pub(crate) fn phi2(&self) -> Option<f64> {
        Some(self.class?.phi2(self.lift_off_speeds()?.0))
    }

    /// Writes φ2 on the crane's page.
    pub(crate) fn report_phi2(&self, out: &mut Notebook) -> Result<(), Impossible> {
        let Some(class) = self.class else { return Ok(()) };
        let Some((speed, exceptional)) = self.lift_off_speeds() else {
            return Err(out.impossible("hoist.speed", "a hoisting class needs the hook's speed, such as \"0.5 m/s\""));
        };
        match self.drive {
            None => out.assume("hoist.drive", |_| "The hoist drive is taken as HD1, with no creep speed."),
            Some(Drive::Hd2 | Drive::Hd3) if self.creep_speed.is_none() => {
                out.assume("hoist.creep_speed", |_| "The creep speed is taken as the full speed.");
            }
            Some(_) => {}
        }
        out.value("hoist.phi2", class.phi2(speed));
        out.value("hoist.phi2_case_3", exceptional.map(|speed| class.phi2(speed)));
        out.explain("hoist.phi2", |_| {
            Working::new("Dynamic factor", "FEM 1.001:1998, 9.3")
                .given("φmin", format!("least factor for {}", class.word()), class.constants().0)
                .given("β2", "its growth with speed, s/m", class.constants().1)
                .given("vh", "hoisting speed that counts for this drive", speed)
                .step("φ2 = φmin + β2 × vh", "factor for load cases I and II", class.phi2(speed))
        });
        Ok(())
    }
}
