//! A round shaft at one section (BTH-1, 4-7).

use super::{Setting, paragraph};
use crate::input::Input;
use crate::results::{Impossible, Page, Working};
use crate::steel::Design;
use crate::units::{Force, INCH, Length, Moment, Stress};
use std::f64::consts::PI;

/// Table 4-4: KA for each Service Class.
const AMPLIFICATION: [f64; 5] = [1.015, 1.030, 1.060, 1.125, 1.250];
/// Table 4-3a, in 32nds of an inch, from over 10: the greatest shaft, and its square key.
#[rustfmt::skip]
const INCH_KEYS: [[u8; 3]; 13] = [
    [14, 3, 3], [18, 4, 4], [28, 6, 6], [40, 8, 8], [44, 10, 10], [56, 12, 12], [72, 16, 16], [88, 20, 20],
    [104, 24, 24], [120, 28, 28], [144, 32, 32], [176, 40, 40], [208, 48, 48],
];
/// Table 4-3b, in mm, from over 6: the greatest shaft, and its key's width and height.
#[rustfmt::skip]
const METRIC_KEYS: [[u8; 3]; 13] = [
    [8, 2, 2], [10, 3, 3], [12, 4, 4], [17, 5, 5], [22, 6, 6], [30, 8, 7], [38, 10, 8], [44, 12, 8], [50, 14, 9],
    [58, 16, 10], [65, 18, 11], [75, 20, 12], [85, 22, 14],
];

/// A standard of keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum KeySeries {
    /// ASME B17.1.
    Inch,
    /// DIN 6885-1.
    Metric,
}

/// The key that takes a shaft's torque.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct ShaftKey {
    /// Its standard.
    #[input(shorthand)]
    pub series: KeySeries,
    /// Its width.
    #[input(positive)]
    pub width: Option<Length>,
    /// Its height. Default: its width.
    #[input(positive)]
    pub height: Option<Length>,
}

/// A round shaft, and the forces at one section of it.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Shaft {
    /// Its diameter.
    #[input(positive)]
    pub(crate) diameter: Length,
    /// The diameter of its bore.
    #[input(default)]
    pub(crate) bore: Length,
    /// The specified minimum tensile strength of its steel.
    #[input(positive)]
    pub(crate) ultimate: Stress,
    /// Its specified minimum yield stress, which is needed where a stress is steady.
    #[input(rename = "yield", positive)]
    pub(crate) yield_stress: Option<Stress>,
    /// The bending moment.
    #[input(default)]
    pub(crate) moment: Moment,
    /// The torque.
    #[input(default)]
    pub(crate) torque: Moment,
    /// The axial force, in tension or compression.
    #[input(default)]
    pub(crate) axial_force: Force,
    /// The transverse shear.
    #[input(default)]
    pub(crate) shear: Force,
    /// The part of the moment that does not fluctuate. On a shaft that turns there is none.
    #[input(default)]
    pub(crate) steady_moment: Moment,
    /// The part of the torque that does not fluctuate.
    #[input(default)]
    pub(crate) steady_torque: Moment,
    /// The part of the axial force that does not fluctuate.
    #[input(default)]
    pub(crate) steady_axial_force: Force,
    /// The stress concentration factor in bending at this section; 1 for a plain one.
    #[input(min = 1.0, max = 20.0)]
    pub(crate) bending_concentration: Option<f64>,
    /// The same in direct tension.
    #[input(min = 1.0, max = 20.0)]
    pub(crate) tension_concentration: Option<f64>,
    /// The same in torsion.
    #[input(min = 1.0, max = 20.0)]
    pub(crate) torsion_concentration: Option<f64>,
    /// Its key.
    pub(crate) key: Option<ShaftKey>,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

/// Nominal stresses.
#[derive(Clone, Copy)]
struct Stresses {
    axial: Stress,
    bending: Stress,
    shear: Stress,
}

fn equivalent(normal: Stress, shear: Stress) -> Stress {
    Stress(normal.0.hypot(3f64.sqrt() * shear.0))
}

impl Shaft {
    fn stresses(&self, [axial, shear]: [Force; 2], [moment, torque]: [Moment; 2], scale: f64) -> Stresses {
        let (d, ratio) = (self.diameter, self.bore / self.diameter);
        let (area, modulus) =
            (d * d * (PI / 4.0 * (1.0 - ratio.powi(2))), d * d * d * (PI / 32.0 * (1.0 - ratio.powi(4))));
        let peak = 4.0 / 3.0 * (1.0 + ratio + ratio * ratio) / (1.0 + ratio * ratio);
        let shear = torque / (modulus * 2.0) + shear / area * peak;
        Stresses { axial: axial / area * scale, bending: moment / modulus * scale, shear: shear * scale }
    }

    pub(super) fn check(&self, setting: &Setting, out: &mut Page) -> Result<(), Impossible> {
        if self.bore >= self.diameter {
            return Err(out.impossible("bore", "this must be less than the diameter"));
        } else if self.yield_stress.is_some_and(|own| own > self.ultimate) {
            return Err(out.impossible("yield", "this is above the tensile strength"));
        } else if self.steady_moment > self.moment
            || self.steady_torque > self.torque
            || self.steady_axial_force > self.axial_force
        {
            let reason = "a steady moment, torque or force is a part of the whole, and cannot exceed it";
            return Err(out.impossible("", reason));
        }
        let class = setting.fill(self.design).basis(out)?.service_class;
        let all = self.stresses([self.axial_force, self.shear], [self.moment, self.torque], setting.scale);
        let (normal, allowed) = (all.axial + all.bending, self.ultimate * 0.2);
        let combined = equivalent(normal, all.shear);
        out.value("normal_stress", normal);
        out.value("shear_stress", all.shear);
        out.value("combined_stress", combined);
        let working = |title: &str, clause| {
            Working::new(title, paragraph(clause))
                .given("d", "diameter", self.diameter)
                .given("Su", "tensile strength", self.ultimate)
                .given("Sa", "axial stress", all.axial)
                .given("Sb", "bending stress", all.bending)
                .given("τ", "shear stress, torsional and transverse", all.shear)
        };
        // Eq. 4-8 and 4-9 are this one with either stress alone.
        let at_rest = |_| {
            working("Shaft, static stress", "4-7.5, eq. 4-8 to 4-10")
                .step("Sc = √((Sa + Sb)² + 3 × τ²)", "combined stress", combined)
                .step("Sca = 0.2 × Su", "allowed", allowed)
        };
        if self.moment + self.torque == Moment::ZERO && self.axial_force + self.shear == Force::ZERO {
            out.unchecked("static", "moment", |units| at_rest(units).note("No moment, torque or force is given."));
        } else {
            out.check("static", combined, allowed, at_rest);
        }
        let moments = [self.steady_moment, self.steady_torque];
        let steady = self.stresses([self.steady_axial_force, Force::ZERO], moments, setting.scale);
        self.check_fatigue([all, steady], class, |clause| working("Shaft, fatigue", clause), out);
        if let Some(key) = &self.key {
            key.check(self.diameter, out);
        }
        Ok(())
    }

    fn check_fatigue(
        &self,
        [all, steady]: [Stresses; 2],
        class: u32,
        working: impl Fn(&'static str) -> Working,
        out: &mut Page,
    ) {
        let varying = [all.axial - steady.axial, all.bending - steady.bending, all.shear - steady.shear];
        let factors = [
            (self.tension_concentration, "tension_concentration"),
            (self.bending_concentration, "bending_concentration"),
            (self.torsion_concentration, "torsion_concentration"),
        ];
        let (endurance, amplification) = (self.ultimate * 0.25, AMPLIFICATION[class.min(4) as usize]);
        let allowed = endurance / amplification;
        out.value("allowed_fatigue_stress", allowed);
        let (steady_normal, has_steady) =
            (steady.axial + steady.bending, steady.axial + steady.bending + steady.shear > Stress::ZERO);
        let lacking =
            factors.iter().zip(varying).find(|((factor, _), stress)| factor.is_none() && *stress > Stress::ZERO);
        if let Some(key) =
            lacking.map(|((_, key), _)| *key).or((has_steady && self.yield_stress.is_none()).then_some("yield"))
        {
            return out.unchecked("fatigue", key, |_| working("4-7.6"));
        }
        let [direct, bending, torsion] = factors.map(|(factor, _)| factor.unwrap_or(1.0));
        let relief = self.yield_stress.map_or(0.0, |own| endurance / own);
        let normal = match has_steady {
            true => steady_normal * relief + (varying[0] + varying[1]) * direct.max(bending),
            false => all.axial * direct + all.bending * bending,
        };
        let stress = equivalent(normal, steady.shear * relief + varying[2] * torsion);
        out.value("fatigue_stress", stress);
        out.check("fatigue", stress, allowed, |_| {
            let working = working(if has_steady { "4-7.6, eq. 4-15" } else { "4-7.6, eq. 4-12 to 4-14" })
                .given("KTD", "concentration in tension", direct)
                .given("KTB", "concentration in bending", bending)
                .given("KST", "concentration in torsion", torsion)
                .step("Sec = 0.25 × Su", "corrected endurance limit", endurance);
            let working = match has_steady {
                true => working
                    .given("Sy", "yield stress", self.yield_stress)
                    .given("Sav", "steady part of Sa + Sb", steady_normal)
                    .given("τav", "steady part of τ", steady.shear)
                    .step(
                        "Sf = √((Sav × Sec / Sy + max(KTD, KTB) × (Sa + Sb - Sav))² + 3 × (τav × Sec / Sy + KST × (τ - τav))²)",
                        "fatigue stress",
                        stress,
                    ),
                false => working.step("Sf = √((KTD × Sa + KTB × Sb)² + 3 × (KST × τ)²)", "fatigue stress", stress),
            };
            working.given("KA", format!("factor for Service Class {class}"), amplification).step("Sfa = Sec / KA", "allowed", allowed)
        });
    }
}

impl ShaftKey {
    fn check(&self, shaft: Length, out: &mut Page) {
        let (table, unit, smallest) = match self.series {
            KeySeries::Inch => (&INCH_KEYS, INCH / 32.0, 10.0),
            KeySeries::Metric => (&METRIC_KEYS, 1e-3, 6.0),
        };
        let size = shaft.0 / unit * (1.0 - 1e-9);
        let working = || Working::new("Key size", paragraph("4-7.5, tables 4-3a and 4-3b")).given("d", "shaft", shaft);
        let Some(row) = table.iter().find(|row| size > smallest && size <= f64::from(row[0])) else {
            return out.unchecked("key", "", |_| working().note("The table has no shaft of this size."));
        };
        let [_, width, height] = row.map(|count| Length(f64::from(count) * unit));
        out.value("key.least_width", width);
        out.value("key.least_height", height);
        let working = |_| working().given("bmin", "least width", width).given("hmin", "least height", height);
        let Some(own) = self.width else { return out.unchecked("key", "key.width", working) };
        let own_height = out.given_or(self.height, "key.height", "The key's height", own);
        out.require("key", own >= width * (1.0 - 1e-9) && own_height >= height * (1.0 - 1e-9), |units| {
            working(units).given("b", "width", own).given("h", "height", own_height)
        });
    }
}
