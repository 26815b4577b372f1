//! `kind = "beam"`: a simply supported beam.

use super::{Action, Bracing, Forces, Member};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::steel::{Design, Section, Steel, StressCategory};
use crate::units::{DVec3, Force, ForcePerLength, Length, Mass};

/// A beam on a support at each end.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct BeamCalc {
    /// The distance between its supports.
    #[input(positive)]
    pub(crate) span: Length,
    /// Its cross-section.
    pub(crate) section: Section,
    /// Its steel.
    pub(crate) material: Steel,
    /// The forces on it.
    #[input(one_or_many, most = 200)]
    pub(crate) loads: Vec<PointLoad>,
    /// A force spread evenly along it.
    #[input(default)]
    pub(crate) uniform: ForcePerLength,
    /// Its own mass. Default: none.
    pub(crate) mass: Option<Mass>,
    /// Its length between braces against twist. Without it, the span.
    #[input(positive)]
    pub(crate) unbraced_length: Option<Length>,
    /// Whether the ends of that length are held against twist. Default: no, as on a hanging beam.
    pub(crate) ends_braced: Option<bool>,
    /// The most that it may deflect.
    #[input(positive)]
    pub(crate) max_deflection: Option<Length>,
    /// The fatigue category of its worst detail. Default: E.
    pub(crate) stress_category: Option<StressCategory>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

/// A force on a beam.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct PointLoad {
    /// Its distance from the left support.
    pub at: Length,
    /// The force, downwards.
    #[input(signed)]
    pub force: Force,
}

impl BeamCalc {
    /// The greatest deflection times E I, found among 200 points.
    fn sag(&self, spread: f64) -> f64 {
        let l = self.span.0;
        let at = |x: f64| {
            let points = self.loads.iter().map(|load| {
                let (near, far) = (x.min(load.at.0), l - x.max(load.at.0));
                load.force.0 * near * far * (l * l - near * near - far * far) / (6.0 * l)
            });
            points.sum::<f64>() + spread * x * (l.powi(3) - 2.0 * l * x * x + x.powi(3)) / 24.0
        };
        (1..200).map(|step| at(l * f64::from(step) / 200.0).abs()).fold(0.0, f64::max)
    }
}

impl Calculation for BeamCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let (basis, span) = (self.design.basis(out)?, self.span);
        if self.loads.iter().any(|load| load.at > span * (1.0 + 1e-9)) {
            return Err(out.impossible("loads", "a load lies beyond the span of {}").with(span));
        }
        let bracing = Bracing { lateral: self.unbraced_length.unwrap_or(span), ..Bracing::hanging(span) };
        let mut member = Member::new(&self.section, &self.material, basis, bracing, out)?;
        member.brace_ends(self.ends_braced, out);
        let spread = self.uniform + out.given_or(self.mass, "mass", "The beam's own mass", Mass::ZERO).weight() / span;
        let right = self.loads.iter().map(|load| load.force * (load.at / span)).sum::<Force>() + spread * span / 2.0;
        let left = self.loads.iter().map(|load| load.force).sum::<Force>() + spread * span - right;
        out.value("reaction_left", left);
        out.value("reaction_right", right);

        let lifts = self.loads.iter().map(|load| (load.at.min(span), -load.force)).chain([(Length::ZERO, left)]);
        let actions = lifts.map(|(at, force)| Action { at: at.0, force: DVec3::Z * force.0, moment: DVec3::ZERO });
        let forces = Forces::along(actions, DVec3::NEG_Z * spread.0, [0.0, span.0]);
        member.check(&forces, out);
        member.check_fatigue(&forces, self.stress_category, out);

        if self.max_deflection.is_some() || out.wants("deflection") {
            let inertia = member.properties.inertia[0];
            let deflection = Length(self.sag(spread.0) / (member.steel.modulus * inertia).0);
            out.value("deflection", deflection);
            if let Some(most) = self.max_deflection {
                out.weigh("deflection", "Beam deflection", |w| {
                    w.cite(&basis, "3-5.3", "");
                    member.steel.e(w);
                    w.needed("I", "second moment of area", inertia, "section.inertia");
                    w.given("δ", "greatest elastic deflection", deflection);
                    w.given("δmax", "the designer's limit", most);
                    (deflection, most)
                });
            }
        }
        Ok(())
    }
}
