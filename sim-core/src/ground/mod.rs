//! What the crane stands on: pads, mats and the soil.

mod mat;

use crate::input::Input;
use crate::results::{Along, Page, Scope, Working};
use crate::units::{Angle, Area, FOOT, Force, Length, Pressure, Ratio};
pub use mat::{Mat, MatCalc};

/// The `[ground]` of a scenario.
#[derive(Clone, Debug, Default, PartialEq, Input)]
#[non_exhaustive]
pub struct Ground {
    /// The pressure that the soil may take. There is no default: published figures differ twofold.
    #[input(positive)]
    pub allowed_pressure: Option<Pressure>,
    /// How far the crane stands out of level, as an angle or a grade. It leans the least favourable way.
    #[input(min = 0.0, max = 0.5)]
    pub slope: Option<Slope>,
    /// The mat under each pad, or each of the mats under a track.
    pub mat: Option<Mat>,
}

impl Ground {
    /// Whether it brings up the soil's bearing; a slope alone does not.
    #[inline]
    pub(crate) fn bears_on_soil(&self) -> bool {
        self.allowed_pressure.is_some() || self.mat.is_some() || self.slope.is_none()
    }
}

/// A departure from level.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub enum Slope {
    /// An angle.
    Angle(Angle),
    /// Rise over run.
    Grade(Ratio),
}

impl Slope {
    /// Rise over run.
    pub(crate) fn grade(self) -> Ratio {
        match self {
            Self::Angle(angle) => Ratio(angle.tan()),
            Self::Grade(grade) => grade,
        }
    }
}

/// The float under an outrigger, or a plate that is stiff enough to count as rigid.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub enum Pad {
    /// Round, of this diameter.
    Round(Length),
    /// Rectangular, with these sides.
    Rectangle([Length; 2]),
}

impl Pad {
    fn area(self) -> Area {
        match self {
            Self::Round(diameter) => diameter * diameter * std::f64::consts::FRAC_PI_4,
            Self::Rectangle([length, width]) => length * width,
        }
    }

    /// Its width along a mat's timbers: the lesser side, or the side of the square of a round pad's area.
    fn width(self) -> Length {
        match self {
            Self::Round(_) => self.area().sqrt(),
            Self::Rectangle([length, width]) => length.min(width),
        }
    }
}

/// What lies under one support.
pub(crate) struct Seat<'a> {
    pub pad: Option<Pad>,
    pub mat: Option<&'a Mat>,
    pub allowed: Option<Pressure>,
}

/// What one support puts on the ground at its worst.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Footprint {
    /// The support's page.
    pub scope: Scope,
    /// Its place among the crane's separate supports, which may have a mat and a soil of their own.
    pub support: Option<usize>,
    pub pressing: Pressing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pressing {
    /// A load on a pad.
    Pad(Force),
    /// A track's peak pressure, with its width and the gauge.
    Track(Pressure, [Length; 2]),
}

impl Footprint {
    /// A figure that grows with what it asks of the ground.
    pub fn size(&self) -> f64 {
        match self.pressing {
            Pressing::Pad(load) => load.0,
            Pressing::Track(peak, _) => peak.0,
        }
    }
}

/// Generic: the usual width of a timber crane mat.
const MAT_WIDTH: Length = Length(4.0 * FOOT);

impl Seat<'_> {
    /// How far it may reach from the support's middle, whichever way it is laid.
    pub fn reach(&self) -> Length {
        let pad = match self.pad {
            Some(Pad::Round(diameter)) => diameter.0,
            Some(Pad::Rectangle([length, width])) => length.0.hypot(width.0),
            None => 0.0,
        };
        Length(self.mat.map_or(0.0, |mat| mat.length.0.hypot(mat.width.0)).max(pad) / 2.0)
    }

    /// Checks the soil, and any mat, under a support. `out` is the support's page.
    pub fn check(&self, pressing: Pressing, out: &mut Page) {
        match pressing {
            Pressing::Pad(load) => self.check_pad(load, out),
            Pressing::Track(peak, sizes) => self.check_track(peak, sizes, out),
        }
    }

    fn check_pad(&self, load: Force, out: &mut Page) {
        let source = "The scenario's allowed pressure";
        let working = || Working::new("Ground pressure", source).given("R", "greatest load on the support", load);
        let Some(pad) = self.pad else {
            out.track(Along::Greatest, "required_area", self.allowed.map(|allowed| load / allowed));
            return out.unchecked("ground", "pad", |_| working().note("The size of the pad is unknown."));
        };
        let on_pad = load.spread_on(pad.area());
        out.track(Along::Greatest, "pad_pressure", on_pad);
        let Some(allowed) = self.allowed else {
            let note = "The pressure that the soil may take is unknown: give it here, or as ground.allowed_pressure.";
            return out.unchecked("ground", "allowed_pressure", |_| working().note(note));
        };
        out.track(Along::Greatest, "required_area", load / allowed);
        let width = self.mat.map_or(MAT_WIDTH.max(pad.width()), |mat| mat.width);
        let across = pad.area() / pad.width();
        let least = mat::least_mat(load, [pad.width(), across], width, allowed);
        out.track(Along::Greatest, "least_mat.length", least.map(|[length, _]| length));
        out.track(Along::Greatest, "least_mat.width", width);
        out.track(Along::Greatest, "least_mat.depth", least.map(|[_, depth]| depth));
        if let Some(mat) = self.mat {
            let out_of_mat = &mut out.under("mat");
            let pressure = mat.under_pad(across, allowed, out_of_mat).bear(load, pad.width(), allowed, out_of_mat);
            return out.track(Along::Greatest, "ground_pressure", pressure);
        }
        out.track(Along::Greatest, "ground_pressure", on_pad);
        out.check("ground", on_pad, allowed, |units| {
            let working = working()
                .given("A", "area of the pad", pad.area())
                .step("q = R / A", "pressure", on_pad)
                .given("qa", "allowed pressure", allowed);
            let Some([length, depth]) = least.filter(|_| on_pad > allowed) else { return working };
            let (area, [length, width, depth]) =
                (units.show(load / allowed), [length, width, depth].map(|own| units.show(own)));
            working.note(format!(
                "It needs {area} of bearing: at least a hardwood mat {length} long, {width} wide and {depth} deep."
            ))
        });
    }

    /// Checks the soil, or one of the mats laid across the track, under a track's peak pressure.
    fn check_track(&self, peak: Pressure, [width, gauge]: [Length; 2], out: &mut Page) {
        if let Some((mat, allowed)) = self.mat.zip(self.allowed) {
            let out_of_mat = &mut out.under("mat");
            let pressure =
                mat.under_track(width, gauge, out_of_mat).bear(peak * (width * mat.width), width, allowed, out_of_mat);
            return out.track(Along::Greatest, "ground_pressure", pressure);
        }
        out.track(Along::Greatest, "ground_pressure", peak);
        let working =
            || Working::new("Ground pressure", "The scenario's allowed pressure").given("q", "greatest peak", peak);
        match self.allowed {
            Some(allowed) => out.check("ground", peak, allowed, |_| working().given("qa", "allowed pressure", allowed)),
            None => out.root().unchecked("ground", "ground.allowed_pressure", |_| working()),
        }
    }
}
