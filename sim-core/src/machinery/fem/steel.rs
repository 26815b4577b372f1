//! Structural steels: quality groups (FEM 1.001:1998, 9.6) and permissible stresses (9.7).

use super::{LoadCase, clause};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page, Working};
use crate::units::{Length, Stress};
use arrayvec::ArrayString;

/// The greatest thickness in mm, and the yield and ultimate stress in MPa.
type Band = [f64; 3];

const ANY: f64 = f64::INFINITY;
#[rustfmt::skip]
const S235: &[Band] = &[
    [16., 235., 340.], [40., 225., 340.], [100., 215., 340.], [150., 195., 340.], [200., 185., 320.], [250., 175., 320.],
];
#[rustfmt::skip]
const S275: &[Band] = &[
    [16., 275., 410.], [40., 265., 410.], [63., 255., 410.], [80., 245., 410.], [100., 235., 410.], [150., 225., 400.],
    [200., 215., 380.], [250., 205., 380.],
];
#[rustfmt::skip]
const S355: &[Band] = &[
    [16., 355., 490.], [40., 345., 490.], [63., 335., 490.], [80., 325., 490.], [100., 315., 490.], [150., 295., 470.],
    [200., 285., 450.],
];
const S460: &[Band] = &[[16., 460., 550.], [40., 440., 550.], [63., 430., 550.], [80., 410., 550.], [100., 400., 550.]];

/// How a steel is made, as the letters after its strength say.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Unstated,
    NonAlloy,
    Normalised,
    Thermomechanical,
    Quenched,
    ColdForming,
}

/// A designation of EN 10027-1, such as S355J2.
struct Grade {
    strength: u32,
    family: Family,
    quality_group: Option<u32>,
    hollow: bool,
}

impl Grade {
    fn read(name: &str) -> Option<Self> {
        let mut text = ArrayString::<16>::new();
        name.chars().filter(|c| *c != ' ').try_for_each(|c| text.try_push(c.to_ascii_uppercase())).ok()?;
        let (strength, letters) = text.strip_prefix('S')?.split_at_checked(3)?;
        let bare = letters.strip_suffix('H');
        let (family, quality_group) = match bare.unwrap_or(letters) {
            "" => (Family::Unstated, None),
            "JR" | "JRG2" => (Family::NonAlloy, Some(2)),
            "J0" | "JO" => (Family::NonAlloy, Some(3)),
            "J2" | "J2G3" | "J2G4" | "K2" | "K2G3" | "K2G4" => (Family::NonAlloy, Some(4)),
            "N" | "NL" => (Family::Normalised, Some(4)),
            "M" | "ML" => (Family::Thermomechanical, Some(4)),
            "Q" | "QL" | "QL1" | "A" | "AL" => (Family::Quenched, Some(4)),
            "MC" | "NC" => (Family::ColdForming, Some(4)),
            _ => return None,
        };
        Some(Self { strength: strength.parse().ok()?, family, quality_group, hollow: bare.is_some() })
    }

    /// Its rows of tables T.9.7.a and b.
    fn bands(&self) -> &'static [Band] {
        use Family::{ColdForming, NonAlloy, Normalised, Quenched, Thermomechanical, Unstated};
        match (self.strength, self.family) {
            (235, Unstated | NonAlloy) => S235,
            (275, Unstated | NonAlloy) => S275,
            (355, Unstated | NonAlloy) => S355,
            (355, Normalised) => &S355[..6],
            (460, Unstated | Normalised | Thermomechanical) => S460,
            (420, Thermomechanical) if self.hollow => &[[16., 420., 500.], [40., 400., 500.]],
            (460, Quenched) => &[[50., 460., 550.], [100., 440., 550.], [150., 400., 500.]],
            (690, Unstated | Quenched) => &[[50., 690., 770.], [100., 650., 760.], [150., 630., 710.]],
            (890, Unstated | Quenched) => &[[50., 890., 940.], [100., 830., 880.]],
            (960, Unstated | Quenched) => &[[50., 960., 980.]],
            (315, ColdForming) => &[[ANY, 315., 390.]],
            (355, ColdForming) => &[[ANY, 355., 430.]],
            (420, ColdForming) => &[[ANY, 420., 480.]],
            (460, ColdForming) => &[[ANY, 460., 520.]],
            (500, ColdForming) => &[[ANY, 500., 550.]],
            (550, ColdForming) => &[[ANY, 550., 600.]],
            (600, ColdForming) => &[[ANY, 600., 650.]],
            (650, ColdForming) => &[[8., 650., 700.], [ANY, 630., 700.]],
            (700, ColdForming) => &[[8., 700., 750.], [ANY, 680., 750.]],
            _ => &[],
        }
    }

    /// A hollow section may be cold formed, for which the tables hold up to 40 mm.
    fn band(&self, thickness: Length) -> Option<Band> {
        let millimetres = thickness.0 * 1e3 * (1.0 - 1e-12);
        self.bands().iter().find(|band| millimetres <= band[0] && !(self.hollow && millimetres > 40.0)).copied()
    }
}

/// A steel of a crane's structure.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct SteelGradeCalc {
    /// Its designation, such as `S355J2` or `S690QL`.
    pub(crate) grade: String,
    /// Its thickness.
    #[input(positive)]
    pub(crate) thickness: Length,
    /// The case of loading. Default: `I`.
    pub(crate) case: Option<LoadCase>,
    /// The stress in it, in tension or compression.
    #[input(signed)]
    pub(crate) stress: Option<Stress>,
    /// The quality group that its welding, thickness and temperature call for.
    #[input(min = 1, max = 4)]
    pub(crate) least_quality_group: Option<u32>,
}

impl Calculation for SteelGradeCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        const FACTORS: [f64; 3] = [1.5, 1.33, 1.1];
        let Some(grade) = Grade::read(&self.grade) else {
            return Err(out.impossible("grade", "write a designation such as S235JR, S355J2, S460NL, S690QL or S700MC"));
        };
        out.value("quality_group", grade.quality_group);
        if let Some(least) = self.least_quality_group {
            // With no impact test stated, a steel is of group 1.
            let group = grade.quality_group.unwrap_or(1);
            out.require("quality_group", group >= least, |_| {
                let working = Working::new("Quality of steel", clause("9.6"));
                let working = working.given("q", "its quality group", group).given("qmin", "least group", least);
                working.note("Groups 2, 3 and 4 take 27 J or more in a V-notch test at +20, 0 and -20 °C.")
            });
        }
        let title = || Working::new("Permissible stress", clause("9.7"));
        let Some([_, yield_stress, ultimate]) =
            grade.band(self.thickness).map(|band| band.map(|mpa| Stress(mpa * 1e6)))
        else {
            out.unchecked("stress", "", |_| title().note("The tables do not have this steel at this thickness."));
            return Ok(());
        };
        if self.case.is_none() {
            out.assume("case", |_| "The loading is taken as case I.");
        }
        let case = self.case.unwrap_or(LoadCase::One);
        let permissible = yield_stress / case.pick(FACTORS);
        out.value("yield_stress", yield_stress);
        out.value("ultimate_stress", ultimate);
        out.value("permissible_stress", permissible);
        let working = |_| {
            title()
                .given("t", "thickness", self.thickness)
                .given("fy", "yield stress at that thickness", yield_stress)
                .given("ν", format!("safety factor for case {}", case.word()), case.pick(FACTORS))
                .step("σa = fy / ν", "permissible stress", permissible)
        };
        match self.stress.map(Stress::abs) {
            Some(stress) => {
                out.check("stress", stress, permissible, |units| working(units).given("σ", "stress", stress))
            }
            None => out.explain("permissible_stress", working),
        }
        Ok(())
    }
}
