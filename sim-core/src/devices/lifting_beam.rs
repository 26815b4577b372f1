//! A lifting beam: hooks under a beam that hangs from a bail. Its origin is the middle of its axis.

use super::structure::own_weight;
use super::{DeviceKind, Mount, Piece, Structure, Tag};
use crate::input::{Input, Named};
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::Hanging;
use crate::steel::{Basis, Design, Lug};
use crate::units::{DVec3, Length};

/// A lifting beam.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct LiftingBeam {
    /// The distance between its end hooks, `left` and `right`.
    #[input(min = 0.01)]
    pub(crate) span: Length,
    /// Where its `bail` is set, from its middle towards `right`.
    #[input(signed, default)]
    pub(crate) bail: Length,
    /// Further hooks by name, each from its middle towards `right`.
    #[input(signed, most = 40)]
    pub(crate) hooks: Named<Length>,
    /// Further bails by name, for a beam on two slings or two cranes.
    #[input(signed, most = 8)]
    pub(crate) bails: Named<Length>,
    /// The height of a bail's hole above its axis. Default: a lug on its face.
    pub(crate) above: Option<Length>,
    /// The depth of a hook's hole below its axis. Default: a lug on its face.
    pub(crate) below: Option<Length>,
    /// The lug at a bail, where it differs from `lug`.
    pub(crate) bail_lug: Option<Lug>,
    /// Its steel.
    #[input(flatten)]
    pub(crate) structure: Structure,
    /// What is marked on it.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

const OWN_POINTS: [&str; 3] = ["bail", "left", "right"];

impl LiftingBeam {
    fn is_bail(&self, index: usize) -> bool {
        index == 0 || index >= OWN_POINTS.len() + self.hooks.len()
    }

    fn stand_off(&self, index: usize) -> Length {
        self.structure.stand_off(self.mount(index).map(|mount| mount.lug), self.span)
    }

    /// Where a lone bail would have to be for the beam to hang level, if each hook kept its share of the load.
    fn level_bail(&self, hanging: &Hanging) -> Option<Length> {
        let hooks = hanging.pulls.iter().filter(|pull| !self.is_bail(pull.point));
        let shares = hooks.map(|pull| (pull.weight, self.point(pull.point).x));
        let own = own_weight(hanging.pulls).dot(hanging.down);
        let (weight, moment) =
            shares.fold((own, 0.0), |(weight, moment), (share, x)| (weight + share, moment + share * x));
        hanging.pulls.iter().all(|pull| pull.point == 0 || !self.is_bail(pull.point)).then_some(Length(moment / weight))
    }
}

impl DeviceKind for LiftingBeam {
    fn point_name(&self, index: usize) -> Option<&str> {
        OWN_POINTS.into_iter().chain(self.hooks.names()).chain(self.bails.names()).nth(index)
    }

    fn point(&self, index: usize) -> DVec3 {
        let own = [self.bail, self.span * -0.5, self.span * 0.5];
        let x =
            own.iter().chain(self.hooks.values()).chain(self.bails.values()).nth(index).copied().unwrap_or_default();
        let (given, side) = if self.is_bail(index) { (self.above, 1.0) } else { (self.below, -1.0) };
        DVec3::new(x.0, 0.0, side * given.unwrap_or_else(|| self.stand_off(index)).0)
    }

    fn mount(&self, index: usize) -> Option<Mount<'_>> {
        let (given, axis) = if self.is_bail(index) { (self.above, DVec3::Z) } else { (self.below, DVec3::NEG_Z) };
        let footing = self.structure.footing(axis * given.unwrap_or_default().0);
        match &self.bail_lug {
            Some(lug) if self.is_bail(index) => Some(Mount { lug, key: "bail_lug", axis, pin: DVec3::Y, footing }),
            _ => Mount::in_plane(self.structure.lug.as_ref(), axis, footing),
        }
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let half = self.span / 2.0;
        let beyond = |at: &Length| at.abs() > half * (1.0 + 1e-9);
        let places = [
            ("bail", beyond(&self.bail)),
            ("hooks", self.hooks.values().any(beyond)),
            ("bails", self.bails.values().any(beyond)),
        ];
        if let Some((key, _)) = places.into_iter().find(|(_, beyond)| *beyond) {
            return Err(out.impossible(key, "this is off the beam, whose ends are {} from its middle").with(half));
        }
        let mut names = self.hooks.names().chain(self.bails.names());
        if names.any(|name| OWN_POINTS.contains(&name))
            || self.bails.names().any(|name| self.hooks.named(name).is_some())
        {
            let reason = "each point needs a name of its own, and `bail`, `left` and `right` are taken";
            return Err(out.impossible("hooks", reason));
        }
        out.given_or(self.above, "above", "The bail's height above the beam's axis", self.stand_off(0));
        out.given_or(self.below, "below", "The hooks' depth below the beam's axis", self.stand_off(1));
        self.structure.weigh_bar(self.span, &self.tag, out)
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        let computed = self.structure.section.is_some();
        self.tag.check_whole(computed, hanging, out);
        let level = self.level_bail(hanging);
        out.value("level_bail", level);
        if let Some(level) = level.filter(|level| (*level - self.bail).abs() > self.span * 0.002) {
            out.find("level_bail", |units| {
                format!("The beam hangs nearer level with its bail at {}.", units.show(level))
            });
        }
        let hooks = hanging.pulls.iter().map(|pull| pull.point).filter(|point| !self.is_bail(*point));
        let greatest = self.tag.check_hooks(computed, hooks.flat_map(|hook| hanging.on(hook)), hanging, out);
        out.value("hook_load", greatest);
        Ok(self.structure.check_bar(self, self.span, hanging, out)?.map(|(basis, _)| basis))
    }

    fn pieces(&self) -> Vec<Piece> {
        self.structure.bar_pieces(self.span)
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        self.structure.rateable(&mut self.tag)
    }
}
