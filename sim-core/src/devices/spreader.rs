//! A spreader bar: a strut between two slings. Its origin is the middle of its axis, and x runs from `left` to `right`.

use super::{DeviceKind, Mount, Piece, Structure, Tag};
use crate::input::Input;
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::Hanging;
use crate::steel::{Basis, Bolts, Design, Outline};
use crate::units::{DVec3, Force, Length, Moment};

/// A spreader bar.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct Spreader {
    /// The distance between its ends' holes.
    #[input(min = 0.01)]
    pub(crate) span: Length,
    /// The height of `left_top` and `right_top` above its axis. Default: a lug on its face.
    pub(crate) above: Option<Length>,
    /// The depth of `left_bottom` and `right_bottom` below its axis. Default: a lug on its face.
    pub(crate) below: Option<Length>,
    /// A bolted flange between its lengths, which may be anywhere along it.
    pub(crate) splice: Option<Splice>,
    /// Its steel.
    #[input(flatten)]
    pub(crate) structure: Structure,
    /// What is marked on it.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

/// A ring of bolts through two flanges.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Splice {
    /// The diameter of the bolt circle.
    #[input(positive)]
    pub circle: Length,
    /// The bolts, evenly spaced.
    #[input(flatten)]
    pub bolts: Bolts,
}

impl Spreader {
    fn stand_off(&self) -> Length {
        self.structure.stand_off(self.structure.lug.as_ref(), self.span)
    }
}

impl DeviceKind for Spreader {
    fn point_name(&self, index: usize) -> Option<&str> {
        ["left", "right", "left_top", "right_top", "left_bottom", "right_bottom"].get(index).copied()
    }

    fn point(&self, index: usize) -> DVec3 {
        let z = match index / 2 {
            0 => Length::ZERO,
            1 => self.above.unwrap_or_else(|| self.stand_off()),
            _ => -self.below.unwrap_or_else(|| self.stand_off()),
        };
        DVec3::new([-0.5, 0.5][index % 2] * self.span.0, 0.0, z.0)
    }

    fn mount(&self, index: usize) -> Option<Mount<'_>> {
        let axis = [[DVec3::NEG_X, DVec3::X][index % 2], DVec3::Z, DVec3::NEG_Z][index / 2];
        Mount::in_plane(self.structure.lug.as_ref(), axis, self.structure.footing(self.point(index).with_x(0.0)))
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        self.structure.weigh_bar(self.span, &self.tag, out)
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        let used = |level: usize| hanging.pulls.iter().any(|pull| pull.point / 2 == level);
        if used(1) {
            out.given_or(self.above, "above", "The top holes' height above the bar's axis", self.stand_off());
        }
        if used(2) {
            out.given_or(self.below, "below", "The bottom holes' depth below the bar's axis", self.stand_off());
        }
        self.tag.check(self.structure.section.is_some(), hanging, out);
        let checked = self.structure.check_bar(self, self.span, hanging, out)?;
        let Some(Splice { circle, bolts }) = &self.splice else { return Ok(checked.map(|(basis, _)| basis)) };
        let (basis, forces) = checked.ok_or_else(|| out.impossible("section", "a splice needs the bar's section"))?;
        if bolts.count < 3 {
            return Err(out.impossible("splice.count", "a ring has at least three bolts"));
        }
        let pitch = *circle * (std::f64::consts::PI / f64::from(bolts.count)).sin();
        let within = match self.structure.outline(self.span) {
            Outline::Pipe { diameter, .. } | Outline::Round { diameter } => diameter,
            Outline::Tube { depth, width, .. } => depth.min(width),
            _ => Length::ZERO,
        };
        if pitch <= bolts.room() {
            let reason = "the bolts would be {} apart, with no room for their nuts; use fewer, or a larger `circle`";
            return Err(out.impossible("splice.count", reason).with(pitch));
        } else if *circle < within + bolts.room() {
            let reason = "the nuts would foul the bar; the circle must be at least {}";
            return Err(out.impossible("splice.circle", reason).with(within + bolts.room()));
        }
        let bolts = Bolts { spacing: Some(bolts.spacing.map_or(pitch, |own| own.min(pitch))), ..bolts.clone() };
        // The ring bends about its own centre, and the bar's compression is not counted as a help.
        let (count, moment) = (f64::from(bolts.count), Moment(forces.moment[0].0.hypot(forces.moment[1].0)));
        let tension = (forces.tension + moment * 4.0 / *circle) / count;
        let shear = (Force(forces.shear[0].0.hypot(forces.shear[1].0)) + forces.torsion * 2.0 / *circle) / count;
        bolts.check([tension, shear], self.structure.material.as_ref(), &basis, &mut out.under("splice"))?;
        Ok(Some(basis))
    }

    fn pieces(&self) -> Vec<Piece> {
        self.structure.bar_pieces(self.span)
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        self.structure.rateable(&mut self.tag)
    }
}
