//! A vacuum lifter. Its origin is in the plane of its pads, under its bail.

use super::{DeviceKind, Piece, Tag, contact};
use crate::input::{Input, Named};
use crate::load::{Load, MassProperties};
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::{Hanging, Pull};
use crate::steel::{Basis, Design, Outline, Trace};
use crate::units::{Angle, Area, DVec2, DVec3, Force, Length, Pressure};
use glam::DMat2;
use std::f64::consts::{FRAC_PI_2, PI};

/// A vacuum lifter with like pads.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Vacuum {
    /// The centres of its pads by name, as [x, y] from under its bail.
    #[input(most = 200)]
    pub(crate) pads: Named<DVec2>,
    /// The diameter inside the seal of a round pad.
    #[input(positive)]
    pub(crate) pad_diameter: Option<Length>,
    /// The area inside the seal of a pad, in place of its diameter.
    #[input(positive)]
    pub(crate) pad_area: Option<Area>,
    /// The least vacuum at which it lifts, below the pressure of the air.
    #[input(positive, max = 101_325.0)]
    pub(crate) vacuum: Option<Pressure>,
    /// The steepest that it turns the pads' faces from the horizontal.
    #[input(min = 0.0, max = FRAC_PI_2, default)]
    pub(crate) face_angle: Angle,
    /// Where its point `face` is, over the load's centre of gravity. Default: the middle of its pads.
    pub(crate) face: Option<DVec2>,
    /// The height of its `bail` above the pads. Generic default: 1 m.
    #[input(positive)]
    pub(crate) height: Option<Length>,
    /// What is marked on it. Its working load limit stands for its frame.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

const HEIGHT: Length = Length(1.0);
const OWN_POINTS: [&str; 2] = ["bail", "face"];
const FACE: usize = 1;

impl Vacuum {
    fn middle(&self) -> DVec2 {
        self.pads.values().sum::<DVec2>() / self.pads.len().max(1) as f64
    }

    fn area(&self) -> Option<Area> {
        self.pad_area.or(self.pad_diameter.map(|diameter| diameter * diameter * (PI / 4.0)))
    }

    /// The radius of a round pad of this area, m; zero if that is not known.
    fn radius(&self) -> f64 {
        self.area().map_or(0.0, |area| (area.0 / PI).sqrt())
    }

    /// The least distance between two pads' centres at which they do not overlap, m.
    ///
    /// A pad that is known by its area may be a long one, of a generic four widths.
    fn least_spacing(&self) -> f64 {
        self.pad_diameter.or(self.pad_area.map(|area| (area / 4.0).sqrt())).unwrap_or_default().0
    }

    /// Whether every pad is wholly on a load that has its point `at` under `face`, either way round.
    fn fits(&self, load: &Load, at: DVec3, w: &mut Trace) -> bool {
        let ways = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
        let (face, rim) = (self.point(FACE).truncate(), self.least_spacing() / 2.0 - 1e-6);
        let off = |turn: DVec2| {
            let centres = self.pads.values().map(|pad| at.truncate() + turn.rotate(*pad - face));
            centres
                .filter(|centre| {
                    let is_on = load.covers(*centre) && ways.iter().all(|way| load.covers(centre + way * rim));
                    !is_on || !load.touches(*centre, at)
                })
                .count()
        };
        let off =
            w.given("n", "pads that are not wholly on the load", ways.map(off).into_iter().min().unwrap_or(0) as u32);
        if off > 0.0 {
            w.note("A pad over an edge, a hole, a step or a round flank does not seal. Move it in, or shut it off and leave it out of `pads`.");
        }
        off == 0.0
    }

    /// The greatest force on a pad, and the greatest angle of any pad's pull from its normal.
    ///
    /// A sling on a pad loads that pad. What hangs from `face` is shared as by a stiff plate on like springs.
    /// Turned about any axis, the load prises the pads by the `depth` of its centre of gravity, and twists them by its offset.
    fn worst_pad(&self, pulls: &[Pull], depth: f64) -> (Force, Angle) {
        let (middle, shared) = (self.middle(), Pull::resultant(pulls, FACE));
        let arms = self.pads.values().map(|pad| *pad - middle);
        let spread: DMat2 = arms.clone().map(|arm| DMat2::from_cols(arm * arm.x, arm * arm.y)).sum();
        // Pads in a line resist no moment about it: an offset load then puts a vast force on them.
        let offset = self.point(FACE).truncate() - middle;
        let trace = DMat2::IDENTITY * 1e-9 * (spread.x_axis.x + spread.y_axis.y).max(1e-6);
        let (inverse, polar) = ((spread + trace).inverse(), (spread.x_axis.x + spread.y_axis.y).max(1e-12));
        let (slope, count) = (inverse * offset, self.pads.len() as f64);
        // About the line of a single row, each pad takes its share of that moment across its own face.
        let rim =
            if spread.determinant() < 1e-6 * polar * polar { 4.0 / (count * self.radius().max(1e-3)) } else { 0.0 };
        let turned = |arm: DVec2| {
            (depth * ((inverse * arm).length() + rim) + offset.length() * arm.length() / polar) * self.face_angle.sin()
        };
        let unresisted = (offset - spread * slope).length() > 1e-4;
        let each = arms.enumerate().map(|(pad, arm)| {
            let pull = shared * (1.0 / count + slope.dot(arm)) + Pull::resultant(pulls, OWN_POINTS.len() + pad);
            (pull, pull.length() + shared.length() * turned(arm))
        });
        let (greatest, angle) = each.fold((0.0, 0.0), |(greatest, angle), (pull, force)| {
            (Pull::greater(greatest, force), Pull::greater(angle, pull.truncate().length().atan2(pull.z.abs())))
        });
        (Force(if unresisted && shared != DVec3::ZERO { f64::INFINITY } else { greatest }), Angle(angle))
    }
}

impl DeviceKind for Vacuum {
    fn point_name(&self, index: usize) -> Option<&str> {
        OWN_POINTS.into_iter().chain(self.pads.names()).nth(index)
    }

    fn point(&self, index: usize) -> DVec3 {
        match index {
            0 => DVec3::Z * self.height.unwrap_or(HEIGHT).0,
            FACE => self.face.unwrap_or_else(|| self.middle()).extend(0.0),
            _ => self.pads[index - OWN_POINTS.len()].1.extend(0.0),
        }
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        if self.pads.is_empty() || self.pads.names().any(|name| OWN_POINTS.contains(&name)) {
            return Err(out.impossible("pads", "give each pad a place, and a name other than `bail` and `face`"));
        } else if self.pad_area.is_some() && self.pad_diameter.is_some() {
            return Err(out.impossible("pad_area", "give a pad's area or its diameter, not both"));
        }
        let (pads, least) = (self.pads.values(), self.least_spacing());
        if pads
            .enumerate()
            .any(|(index, pad)| self.pads.values().take(index).any(|other| pad.distance(*other) < least - 1e-9))
        {
            return Err(out
                .impossible("pads", "two pads overlap; set their centres at least {} apart")
                .with(Length(least)));
        }
        let height = out.given_or(self.height, "height", "The lifter's height (generic)", HEIGHT).0;
        let size = self.pads.values().fold(DVec2::ZERO, |size, pad| size.max(pad.abs() * 2.0));
        Ok(MassProperties::block(self.tag.weigh(None, out)?, DVec3::Z * height / 2.0, size.extend(height)))
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        self.tag.check(false, hanging, out);
        if self.face.is_none() && hanging.pulls.iter().any(|pull| pull.point == FACE) {
            out.assume("face", |_| "The load's centre of gravity is taken as under the middle of the pads.");
        }
        contact::check(FACE, hanging, "Put the load's point over its centre of gravity, and move `face` there.", out);
        contact::check_fit(FACE, hanging, out, |load, at, w| self.fits(load, at, w));
        let depth = hanging
            .held(FACE)
            .zip(hanging.load)
            .map_or(0.0, |((load, at), (_, cg))| (at.z - cg.z).abs() + load.cg_tolerance.unwrap_or_default().z);
        let each = hanging.cases().map(|pulls| self.worst_pad(pulls, depth));
        let (pad, angle) = each.fold((Force::ZERO, self.face_angle), |worst, own| {
            (Force(Pull::greater(worst.0.0, own.0.0)), worst.1.max(own.1))
        });
        let (pad, area) = (pad * hanging.factor, self.area());
        let rating = |w: &mut Trace| {
            w.source("ASME BTH-1, later editions: vacuum pad rating (formula not confirmed against the standard)");
            let hold =
                w.needed("A", "area of a pad", area, "pad_diameter") * w.needed("p", "vacuum", self.vacuum, "vacuum");
            let factor = 2.0 + 2.0 * w.given("θ", "angle of the pads' faces from the horizontal", angle).sin();
            w.step("Pa = A × p / (2 + 2 × sin θ)", "rating of a pad", Force(hold / factor))
        };
        out.value("pad_load", pad);
        out.derive("pad_rating", rating);
        out.weigh("pads", "Vacuum pad", |w| {
            if pad.0.is_infinite() {
                w.note("The pads lie on one line, and the load is off it: it would peel away.");
            }
            if self.face_angle > Angle::ZERO {
                w.given("e", "centre of gravity from the pads, whose moment is in P", Length(depth));
            }
            (Force(w.given("P", "greatest load on a pad", pad)), rating(w))
        });
        Ok(None)
    }

    fn pieces(&self) -> Vec<Piece> {
        let diameter = self.area().map_or(Length(0.25), |area| (area / (PI / 4.0)).sqrt());
        let (level, bar) =
            (DVec3::Z * self.point(0).z * 0.3, Outline::Bar { depth: diameter * 0.3, width: diameter * 0.25 });
        let pads = self.pads.values().map(|pad| pad.extend(0.0)).flat_map(|pad| {
            let spine = level + DVec3::X * pad.x;
            let (cup, stem) = (Outline::Round { diameter }, Outline::Round { diameter: diameter * 0.12 });
            [
                (pad, pad + DVec3::Z * diameter.0 * 0.15, cup),
                (pad, pad + level, stem),
                (pad + level, spine, bar),
                (spine, level, bar),
            ]
        });
        let pump = (level, level * 2.0, Outline::Bar { depth: diameter * 1.4, width: diameter });
        Piece::each(pads.chain([pump, (level, self.point(0), bar)]))
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        Some((&mut self.tag, None))
    }
}
