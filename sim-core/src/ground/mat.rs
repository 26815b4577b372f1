//! A timber mat as a beam that cantilevers each way from the pad on it.

use crate::input::Input;
use crate::results::{Along, Calculation, Impossible, Page, Working};
use crate::units::{Density, Force, Length, Mass, PSI, Pressure, Stress};

const SOURCE: &str = "Duerr, Effective Bearing Length of Crane Mats (2010)";

/// A timber mat.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Mat {
    /// Its length, along the timbers.
    #[input(positive)]
    pub length: Length,
    /// Its width across the timbers that the pad loads.
    #[input(positive)]
    pub width: Length,
    /// Its thickness.
    #[input(positive)]
    pub depth: Length,
    /// Its own mass.
    pub(crate) mass: Option<Mass>,
    /// The allowed bending stress. Default: hardwood, 1,400 psi.
    #[input(positive)]
    pub(crate) allowed_bending: Option<Stress>,
    /// The allowed shear stress. Default: hardwood, 200 psi.
    #[input(positive)]
    pub(crate) allowed_shear: Option<Stress>,
    /// The modulus of elasticity. Default: hardwood, 1,200,000 psi.
    #[input(positive)]
    pub(crate) modulus: Option<Stress>,
}

/// A mat under a known load.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct MatCalc {
    /// The load on the pad.
    #[input(positive)]
    pub(crate) load: Force,
    /// The width of the pad or track, along the timbers.
    #[input(positive)]
    pub(crate) pad_width: Length,
    /// The pressure that the soil may take.
    #[input(positive)]
    pub(crate) allowed_pressure: Pressure,
    /// The mat.
    #[input(flatten)]
    pub(crate) mat: Mat,
}

impl Calculation for MatCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        self.mat.bear(self.load, self.pad_width, self.allowed_pressure, out);
        Ok(())
    }
}

/// Generic, and heavier than most hardwood, since the mat's weight only adds to the pressure.
const TIMBER_DENSITY: Density = Density(800.0);

#[derive(Clone, Copy)]
struct Timber {
    bending: Stress,
    shear: Stress,
    modulus: Stress,
}

const HARDWOOD: Timber =
    Timber { bending: Stress(1400.0 * PSI), shear: Stress(200.0 * PSI), modulus: Stress(1.2e6 * PSI) };

impl Timber {
    /// The longest overhang, in depths, that is stiff enough to bear on the soil.
    fn stiff_overhang(self, allowed: Pressure) -> f64 {
        (0.06 * self.modulus.0 / (12.0 * 0.9 * allowed.0)).cbrt()
    }

    /// The least depth at which this overhang, under the pressure `q`, meets the limits on bending, shear and stiffness.
    fn least_depth(self, overhang: Length, q: Pressure, allowed: Pressure) -> Length {
        let by_bending = (self.bending.0 / (3.0 * q.0)).sqrt();
        let by_shear = 1.0 + self.shear.0 / (1.5 * q.0);
        overhang / by_bending.min(by_shear).min(self.stiff_overhang(allowed))
    }
}

/// The length and depth of the least hardwood mat of this width that carries `load`, if any does.
pub(super) fn least_mat(
    load: Force,
    [pad, across]: [Length; 2],
    width: Length,
    allowed: Pressure,
) -> Option<[Length; 2]> {
    let mut weight = Force::ZERO;
    // The mat's own weight lengthens it, which deepens it; on very weak soil that never ends.
    for _ in 0..200 {
        let length = ((load + weight) / allowed / width).max(pad);
        let depth = HARDWOOD.least_depth((length - pad) / 2.0, load.spread_on(length * width), allowed);
        let depth = depth.max(HARDWOOD.least_depth((width - across) / 2.0, allowed, allowed));
        let before = std::mem::replace(&mut weight, (TIMBER_DENSITY * (length * width * depth)).weight());
        if weight - before <= load * 1e-9 && weight.0.is_finite() {
            return Some([length, depth]);
        }
    }
    None
}

impl Mat {
    fn weight(&self, out: &mut Page) -> Force {
        out.given_or(self.mass, "mass", "The mat's mass", TIMBER_DENSITY * (self.length * self.width * self.depth))
            .weight()
    }

    /// The strip of it that a pad this wide `across` the timbers brings to bear on the soil.
    ///
    /// The mat is taken to be as strong across its timbers as along them, which no mat betters.
    pub(super) fn under_pad(&self, across: Length, allowed: Pressure, out: &mut Page) -> Self {
        let timber = self.timber(out);
        let overhang = self.depth * (self.depth / timber.least_depth(self.depth, allowed, allowed));
        let width = self.width.min(across + overhang * 2.0);
        if width < self.width {
            out.assume("width", |units| {
                format!("A mat this thin spreads the pad's load over only {} of its width.", units.show(width))
            });
        }
        Self { width, mass: self.mass.map(|mass| mass * (width / self.width)), ..*self }
    }

    fn timber(&self, out: &mut Page) -> Timber {
        Timber {
            bending: out.given_or(self.allowed_bending, "allowed_bending", "The mat's bending limit", HARDWOOD.bending),
            shear: out.given_or(self.allowed_shear, "allowed_shear", "The mat's shear limit", HARDWOOD.shear),
            modulus: out.given_or(self.modulus, "modulus", "The mat's modulus", HARDWOOD.modulus),
        }
    }

    /// The stretch that is centred on one track and shares no soil with the other. A mat that can lie under both does.
    pub(super) fn under_track(&self, width: Length, gauge: Length, out: &mut Page) -> Self {
        let own = if self.length >= gauge + width { self.length - gauge } else { self.length }.min(gauge);
        if own < self.length {
            out.assume("length", |units| {
                format!("Each track is taken to bear on {} of a mat's length.", units.show(own))
            });
        }
        Self { length: own, mass: self.mass.map(|mass| mass * (own / self.length)), ..*self }
    }

    /// Checks the length of mat that the soil needs, and the timber over that length (Duerr 2010).
    ///
    /// Returns the pressure on the soil under the length that the mat can bring to bear.
    pub(crate) fn bear(&self, load: Force, pad: Length, allowed: Pressure, out: &mut Page) -> Pressure {
        let Self { length, width, depth, .. } = *self;
        let weight = self.weight(out);
        let timber @ Timber { bending: fb, shear: fv, modulus } = self.timber(out);

        let required = (load + weight) / allowed / width;
        let overhang = ((required - pad) / 2.0).max(Length::ZERO);
        let q = load.spread_on(required * width);
        let bending = Stress(3.0 * q.0 * (overhang / depth).powi(2));
        let shear = Stress(1.5 * q.0 * (overhang / depth - 1.0).max(0.0));
        let usable = length.min(pad + depth * (2.0 * timber.stiff_overhang(allowed)));
        // The longest stretch over which this load breaks no timber limit, with q = P / (L B) in each.
        let spread = fb.0 * width.0 * depth.0.powi(2) / (1.5 * load.0);
        let by_bending = Length(pad.0 + spread + (spread * (spread + 2.0 * pad.0)).sqrt());
        let spare = 1.0 - fv * (width * depth) / (load * 0.75);
        let by_shear = if spare > 0.0 { (pad + depth * 2.0) / spare } else { Length(f64::INFINITY) };
        let effective = usable.min(by_bending).min(by_shear);
        let pressure = (load + weight).spread_on(effective * width);

        out.track(Along::Greatest, "required_length", required);
        out.track(Along::Greatest, "required_depth", timber.least_depth(overhang, q, allowed));
        out.value("effective_length", effective);
        out.value("pressure", pressure);
        out.value("bending_stress", bending);
        out.value("shear_stress", shear);
        let working = |title: &str| {
            Working::new(title, SOURCE)
                .given("P", "load on the pad", load)
                .given("W", "weight of the mat", weight)
                .given("B", "width of the mat", width)
                .given("d", "depth of the mat", depth)
                .given("C", "width of the pad", pad)
                .given("qa", "allowed pressure", allowed)
                .step("L = (P + W) / (qa × B)", "length that the soil needs", required)
        };
        let stressed = |title| {
            working(title).step("Lc = (L - C) / 2", "overhang", overhang).step("q = P / (L × B)", "net pressure", q)
        };
        out.check("length", required, usable, |_| {
            let equation = "Lu = min(Lm, C + 2 × (0.06 × E × d³ / (10.8 × qa))^(1/3))";
            working("Mat length")
                .given("Lm", "length of the mat", length)
                .given("E", "modulus of elasticity", modulus)
                .step(equation, "length stiff enough to bear", usable)
        });
        out.check("bending", bending, fb, |_| {
            stressed("Mat bending").step("fb = 3 × q × Lc² / d²", "bending stress", bending).given("Fb", "allowed", fb)
        });
        out.check("shear", shear, fv, |_| {
            stressed("Mat shear").step("fv = 1.5 × q × (Lc - d) / d", "shear stress", shear).given("Fv", "allowed", fv)
        });
        pressure
    }
}
