//! The overload of a crane's dynamic test (FEM 1.001:1998, 9.16).

use super::clause;
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::Mass;

/// ρ of table T.9.16.
fn coefficient(rated: Mass, dynamic_factor: f64) -> f64 {
    let beyond = |value: f64, limits: [f64; 2]| limits.iter().filter(|&&limit| value > limit * (1.0 + 1e-12)).count();
    [[1.2, 1.25, 1.3], [1.15, 1.2, 1.25], [1.1, 1.15, 1.2]][beyond(rated.0, [30e3, 100e3])]
        [beyond(dynamic_factor, [1.2, 1.4])]
}

fn working(rated: Mass, dynamic_factor: f64) -> Working {
    let factor = coefficient(rated, dynamic_factor);
    Working::new("Dynamic test load", clause("9.16"))
        .given("P", "rated load", rated)
        .given("ψ", "dynamic coefficient", dynamic_factor)
        .given("ρ", "test coefficient", factor)
        .step("Pt = ρ × P", "least test load", rated * factor)
        .note("It is not for a series hoist with a direct-acting force limiter.")
}

/// Writes `test_load` and `test_factor`.
pub(crate) fn report_test_load(rated: Mass, dynamic_factor: f64, out: &mut Page) {
    let factor = coefficient(rated, dynamic_factor);
    out.value("test_factor", factor);
    out.value("test_load", rated * factor);
    out.explain("test_load", |_| working(rated, dynamic_factor));
}

/// A crane's test before it goes into service.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct TestLoadCalc {
    /// The crane's rated load.
    #[input(positive)]
    pub(crate) rated_load: Mass,
    /// Its dynamic coefficient ψ, or φ2.
    #[input(min = 1.0, max = 10.0)]
    pub(crate) dynamic_factor: f64,
    /// The load that the test uses, to check that it is enough.
    pub(crate) applied_load: Option<Mass>,
}

impl Calculation for TestLoadCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        report_test_load(self.rated_load, self.dynamic_factor, out);
        if let Some(applied) = self.applied_load {
            out.check("test", self.rated_load * coefficient(self.rated_load, self.dynamic_factor), applied, |_| {
                working(self.rated_load, self.dynamic_factor).given("Pa", "load of the test", applied)
            });
        }
        Ok(())
    }
}
