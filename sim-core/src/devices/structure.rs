//! What devices built of members and lugs have in common.

use super::{DeviceKind, Piece, Tag};
use crate::input::Input;
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page};
use crate::rigging::{Hanging, Pull};
use crate::steel::{
    Action, Basis, Bracing, Design, Footing, Forces, Lug, LugPull, Member, Outline, Section, Steel, StressCategory,
};
use crate::units::{DVec3, Length};

/// The steel of a device. Without a section, the device is checked against its tag alone.
#[derive(Clone, Debug, PartialEq, Input)]
pub(crate) struct Structure {
    /// The cross-section of its members.
    pub section: Option<Section>,
    /// Their steel.
    pub material: Option<Steel>,
    /// The lug at each point that has a sling.
    pub lug: Option<Lug>,
    /// The fatigue category of the members' worst detail. Default: E.
    pub stress_category: Option<StressCategory>,
    /// What it is designed to.
    #[input(flatten)]
    pub design: Design,
}

/// A lug as it stands on a device.
#[derive(Clone, Copy)]
pub(crate) struct Mount<'a> {
    pub lug: &'a Lug,
    /// The key that describes it.
    pub key: &'static str,
    /// The unit vector from its base to its hole.
    pub axis: DVec3,
    /// The unit vector along its pin.
    pub pin: DVec3,
    pub footing: Footing,
}

impl<'a> Mount<'a> {
    /// The `lug` of a device, in the device's x-z plane.
    pub fn in_plane(lug: Option<&'a Lug>, axis: DVec3, footing: Footing) -> Option<Self> {
        Some(Self { lug: lug?, key: "lug", axis, pin: DVec3::Y, footing })
    }
}

/// How far a lug's hole is from its base: as given, or else as far as from its end.
pub(super) fn hole_height(lug: &Lug) -> Length {
    lug.lever.unwrap_or(lug.end + lug.hole / 2.0)
}

/// The weight of a device, as the balance of one set of pulls.
pub(super) fn own_weight(pulls: &[Pull]) -> DVec3 {
    -pulls.iter().map(|pull| pull.force).sum::<DVec3>()
}

/// Checks each of a device's lugs, under its key, for the pulls on all the points that have it.
pub(super) fn check_lugs(
    device: &dyn DeviceKind,
    (basis, steel): (&Basis, Option<&Steel>),
    hanging: &Hanging,
    out: &mut Page,
) -> Result<(), Impossible> {
    let mounts = hanging.pulls.iter().filter_map(|pull| device.mount(pull.point));
    for (index, Mount { lug, key, .. }) in mounts.clone().enumerate() {
        if mounts.clone().take(index).any(|earlier| earlier.key == key) {
            continue;
        }
        let on_lug = move |pulls: &[Pull], pull: &Pull| {
            let mount = device.mount(pull.point).filter(|mount| mount.key == key)?;
            let axes = [mount.pin.cross(mount.axis), mount.pin, mount.axis];
            let local = |force: DVec3| DVec3::from_array(axes.map(|axis| force.dot(axis))) * hanging.factor;
            let hole = pulls.iter().filter(|other| pull.shares_shackle(other)).map(|other| other.force).sum();
            let base = Pull::resultant(pulls, pull.point);
            let (point, footing) = (device.point_name(pull.point)?, mount.footing);
            Some(LugPull { point, hole: local(hole), base: local(base), bow: pull.bow, footing })
        };
        let pulls = hanging.cases().flat_map(|pulls| pulls.iter().filter_map(move |pull| on_lug(pulls, pull)));
        lug.check_each(pulls, Some((basis, steel)), &mut out.under(key))?;
    }
    Ok(())
}

impl Structure {
    /// The outline of its section, or a plausible one for this span.
    pub(super) fn outline(&self, span: Length) -> Outline {
        let side = (span / 25.0).max(Length(0.08));
        self.section.as_ref().map_or(Outline::Tube { depth: side, width: side, wall: side / 16.0 }, Section::outline)
    }

    /// How far from a member's axis the hole of this lug is, if it stands on the member's face.
    pub(super) fn stand_off(&self, lug: Option<&Lug>, span: Length) -> Length {
        self.outline(span).size()[0] / 2.0 + lug.map_or(Length::ZERO, hole_height)
    }

    /// What a lug stands on whose hole is this far from a member's axis, with z along the section's depth.
    pub(super) fn footing(&self, offset: DVec3) -> Footing {
        let Some(section) = self.section.as_ref().filter(|own| !matches!(own, Section::Custom(_))) else {
            return Footing::default();
        };
        let [depth, width] = section.size();
        let within = (depth.0 / 2.0 / offset.z.abs()).min(width.0 / 2.0 / offset.y.abs()).min(1.0);
        Footing { height: offset.length() * (1.0 - within), onto: section.thickest() }
    }

    /// The mass of a straight bar along x, about its middle.
    pub(super) fn weigh_bar(&self, span: Length, tag: &Tag, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        if let Some(section) = &self.section {
            section.properties(out)?;
        }
        let mass = tag.weigh(self.section.as_ref().map(|section| section.mass_per_length() * span), out)?;
        let [depth, width] = self.outline(span).size();
        Ok(MassProperties::block(mass, DVec3::ZERO, DVec3::new(span.0, width.0, depth.0)))
    }

    pub(super) fn bar_pieces(&self, span: Length) -> Vec<Piece> {
        Piece::between(DVec3::NEG_X * span.0 / 2.0, DVec3::X * span.0 / 2.0, self.outline(span)).into_iter().collect()
    }

    /// Checks its lugs, and gives its member, hanging with this length, if it has a section.
    pub(super) fn check_lugs(
        &self,
        device: &dyn DeviceKind,
        length: Length,
        hanging: &Hanging,
        out: &mut Page,
    ) -> Result<Option<Member<'_>>, Impossible> {
        let mut lugs = hanging.pulls.iter().map(|pull| device.mount(pull.point).is_some());
        let is_described = self.section.is_some() || lugs.clone().any(|described| described);
        // A tag holds over the same range of temperature as a design does.
        if !is_described && self.design.temperature.is_none() {
            return Ok(None);
        }
        let basis = self.design.basis(out)?;
        check_lugs(device, (&basis, self.material.as_ref()), hanging, out)?;
        let Some(section) = &self.section else { return Ok(None) };
        if !lugs.all(|described| described) {
            out.not_considered("lug", "The device's lugs are not described, so only its members are checked.");
        }
        let Some(steel) = &self.material else {
            return Err(out.impossible("material", "a section needs its steel, such as \"A36\" or \"S355\""));
        };
        Member::new(section, steel, basis, Bracing::hanging(length), out).map(Some)
    }

    /// Checks a straight bar along x and its lugs, and gives the bar's basis and greatest forces if it has a section.
    pub(super) fn check_bar(
        &self,
        device: &dyn DeviceKind,
        span: Length,
        hanging: &Hanging,
        out: &mut Page,
    ) -> Result<Option<(Basis, Forces)>, Impossible> {
        let (ends, factor) = ([-span.0 / 2.0, span.0 / 2.0], hanging.factor);
        let each = hanging.cases().map(|pulls| {
            let actions =
                pulls.iter().map(|pull| Action::at_point(device.point(pull.point), pull.force * factor, ends));
            Forces::along(actions, own_weight(pulls) * factor / span.0, ends)
        });
        let forces = each.fold(Forces::default(), Forces::with);
        let Some(member) = self.check_lugs(device, span, hanging, out)? else {
            out.value("compression", forces.compression);
            out.value("moment", forces.moment[0]);
            return Ok(None);
        };
        member.check(&forces, out);
        member.check_fatigue(&forces, self.stress_category, out);
        Ok(Some((member.basis, forces)))
    }

    pub(super) fn rateable<'a>(&self, tag: &'a mut Tag) -> Option<(&'a mut Tag, Option<Design>)> {
        self.section.is_some().then_some((tag, Some(self.design)))
    }
}
