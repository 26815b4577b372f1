//! Fillet welds in one plane, treated as lines. z is normal to the plane.

use super::{Fillet, PARENT_FATIGUE};
use crate::input::Input;
use crate::results::{Calculation, Impossible, Page};
use crate::steel::trace::Trace;
use crate::steel::{Design, Steel};
use crate::units::{DVec2, DVec3, Force, ForcePerLength, Length, Moment, Stress};
use std::f64::consts::PI;

/// One straight weld.
#[derive(Clone, Copy, Debug, PartialEq, Input)]
pub(crate) struct WeldLine {
    /// Where it starts.
    pub from: DVec2,
    /// Where it ends.
    pub to: DVec2,
}

/// Where the welds of a group lie. Sizes are along x and y, about the origin.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern<'a> {
    /// All round a rectangle.
    Rectangle(DVec2),
    /// The two sides of a rectangle that lie along x.
    Flanges(DVec2),
    Circle(Length),
    Lines(&'a [WeldLine]),
}

impl Pattern<'_> {
    /// The greatest force per length, N/m: its part normal to the plane, and its whole. The loads act at the origin.
    pub fn peak(self, force: DVec3, moment: DVec3, w: &mut Trace) -> [f64; 2] {
        w.given("N", "force normal to the welds", Force(force.z));
        w.given("V", "force in their plane", Force(force.truncate().length()));
        for (symbol, meaning, moment) in
            [("Mx", "moment about x", moment.x), ("My", "moment about y", moment.y), ("T", "torque", moment.z)]
        {
            if moment != 0.0 {
                w.given(symbol, meaning, Moment(moment));
            }
        }
        let (length, [normal, whole]) = match self {
            Self::Circle(Length(d)) => {
                // The peaks of bending and of shear are taken as at one place.
                let (length, modulus) = (PI * d, PI * d * d / 4.0);
                let normal = force.z.abs() / length + moment.truncate().length() / modulus;
                (length, [normal, normal.hypot(force.truncate().length() / length + moment.z.abs() / (2.0 * modulus))])
            }
            Self::Rectangle(size) | Self::Flanges(size) => {
                let [a, b, c, d] =
                    [(-1.0, 1.0), (1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|own| size * DVec2::from(own) / 2.0);
                let sides = [(a, b), (c, d), (d, b), (c, a)].map(|(from, to)| WeldLine { from, to });
                peak_on_lines(&sides[..if matches!(self, Self::Flanges(_)) { 2 } else { 4 }], force, moment)
            }
            Self::Lines(lines) => peak_on_lines(lines, force, moment),
        };
        w.given("Lw", "length of weld", Length(length));
        w.given("q", "greatest force per length, with the welds as elastic lines", ForcePerLength(whole));
        [normal, whole]
    }
}

fn peak_on_lines(lines: &[WeldLine], force: DVec3, moment: DVec3) -> (f64, [f64; 2]) {
    let each = lines.iter().map(|line| (line.from.distance(line.to), line.from.midpoint(line.to), line.to - line.from));
    let length = each.clone().map(|(length, ..)| length).sum::<f64>();
    let centre = each.clone().map(|(own, middle, _)| middle * own).sum::<DVec2>() / length;
    let squares = |v: DVec2| DVec3::new(v.x * v.x, v.y * v.y, v.x * v.y);
    let sums = each.map(|(own, middle, run)| (squares(middle - centre) + squares(run) / 12.0) * own).sum::<DVec3>();
    // A trace of stiffness lets welds on one line be solved. If it carries any of the moment, they are a hinge.
    let polar = sums.x + sums.y;
    let (xx, yy, xy) = (sums.x + 1e-12 * polar, sums.y + 1e-12 * polar, sums.z);
    let moment = moment - centre.extend(0.0).cross(force);
    let slope = DVec2::new(-moment.y * yy - moment.x * xy, moment.x * xx + moment.y * xy) / (xx * yy - xy * xy);
    if 1e-12 * polar * slope.length() > 1e-3 * (moment.length() + force.length() * 1e-3) {
        return (length, [f64::INFINITY; 2]);
    }
    let at = |point: DVec2| {
        let normal = (force.z / length + slope.dot(point - centre)).abs();
        [normal, normal.hypot((force.truncate() / length + (point - centre).perp() * moment.z / polar).length())]
    };
    let ends = lines.iter().flat_map(|line| [at(line.from), at(line.to)]);
    let greater = |a: f64, b: f64| if b > a || b.is_nan() { b } else { a };
    (length, ends.fold([0.0; 2], |peak, own| [greater(peak[0], own[0]), greater(peak[1], own[1])]))
}

/// Fillet welds of one size in the x-y plane: all round a rectangle or a circle about the origin, or along lines.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct WeldGroupCalc {
    /// The welds.
    #[input(flatten)]
    pub(crate) weld: Fillet,
    /// The sides, along x and y, of a rectangle that is welded all round.
    #[input(positive)]
    pub(crate) rectangle: Option<DVec2>,
    /// The diameter of a circle that is welded all round.
    #[input(positive)]
    pub(crate) diameter: Option<Length>,
    /// Straight welds.
    #[input(one_or_many, most = 100)]
    pub(crate) lines: Vec<WeldLine>,
    /// The force along x, y and z.
    #[input(signed, default)]
    pub(crate) force: [Force; 3],
    /// Where the force acts. Without it, at the origin.
    #[input(default)]
    pub(crate) at: DVec3,
    /// A further moment about x, y and z.
    #[input(signed, default)]
    pub(crate) moment: [Moment; 3],
    /// The thickness of the part that is welded.
    #[input(positive)]
    pub(crate) thickness: Length,
    /// Its steel.
    pub(crate) material: Steel,
    /// What it is designed to.
    #[input(flatten)]
    pub(crate) design: Design,
}

impl Calculation for WeldGroupCalc {
    fn run(&self, out: &mut Page) -> Result<(), Impossible> {
        let pattern = match (self.rectangle, self.diameter, &self.lines[..]) {
            (Some(size), None, []) => Pattern::Rectangle(size),
            (None, Some(diameter), []) => Pattern::Circle(diameter),
            (None, None, lines @ [_, ..]) => Pattern::Lines(lines),
            _ => return Err(out.impossible("lines", "give one of rectangle, diameter and lines")),
        };
        if self.lines.iter().any(|line| line.from.distance(line.to) < 4.0 * self.weld.size.0 * (1.0 - 1e-9)) {
            let reason = "a fillet weld counts only if it is at least four legs, {}, long";
            return Err(out.impossible("lines", reason).with(self.weld.size * 4.0));
        }
        self.weld.fit(pattern, "size", out)?;
        let (basis, steel) = (self.design.basis(out)?, self.material.at(self.thickness, out)?);
        self.weld.electrode(out);
        self.weld.check_size(self.thickness, &basis, out);
        let force = DVec3::from_array(self.force.map(|force| force.0));
        let moment = DVec3::from_array(self.moment.map(|moment| moment.0)) + self.at.cross(force);
        let stress = |w: &mut Trace| self.weld.weigh(pattern.peak(force, moment, w), &steel, &basis, w);
        out.derive("force_per_length", |w| ForcePerLength(pattern.peak(force, moment, w)[1]));
        out.derive("stress", |w| stress(w).0);
        out.weigh("", "Weld group", |w| {
            if force == DVec3::ZERO && moment == DVec3::ZERO {
                w.gap("force", "No load is given.");
            }
            stress(w)
        });
        if force == DVec3::ZERO && moment == DVec3::ZERO {
            return Ok(());
        }
        out.weigh("base", "Base metal beside the welds", |w| {
            let [normal, _] = pattern.peak(force, moment, &mut Trace::quiet());
            let [_, shear] = pattern.peak(force.with_z(0.0), DVec3::Z * moment.z, &mut Trace::quiet());
            let t = w.given("t", "thickness of the part", self.thickness);
            let normal = w.given("qn", "greatest force per length, normal to the welds' plane", ForcePerLength(normal));
            let shear = w.given("qv", "the same in their plane", ForcePerLength(shear));
            let normal = w.step("f = qn / t", "normal stress", Stress(normal / t));
            let shear = w.step("fv = qv / t", "shear stress", Stress(shear / t));
            steel.critical(normal, shear, &basis, w)
        });
        out.assume("thickness", |_| {
            "Each weld is taken to have the part's whole thickness behind it, as round a tube. \
            Check a plate that is welded on both faces as a `member` too."
        });
        if basis.service_class > 0 {
            out.not_considered("", PARENT_FATIGUE);
            out.weigh("fatigue", "Weld group in fatigue", |w| {
                self.weld.weigh_fatigue(pattern.peak(force, moment, w)[1], &basis, w)
            });
        }
        Ok(())
    }
}
