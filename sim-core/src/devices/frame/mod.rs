//! A rectangular lifting frame or strong-back. Its origin is its middle, and its two sides run along x.

mod analysis;
mod forces;

use super::{DeviceKind, Mount, Piece, Structure, Tag};
use crate::input::{Input, Named};
use crate::load::MassProperties;
use crate::results::{Impossible, Notebook, Page, Working};
use crate::rigging::Hanging;
use crate::steel::{Action, Basis, Bracing, Design, Fillet, Member, Pattern, Section, StressCategory};
use crate::units::{DMat3, DVec2, DVec3, Length, Stress};
use analysis::{Element, JOINTS};
use arrayvec::ArrayVec;

/// A frame of two sides and the cross members that are welded between them, all of one section.
#[derive(Clone, Debug, PartialEq, Input)]
pub struct LiftingFrame {
    /// The distance between the axes of its end members, along x.
    #[input(min = 0.01)]
    pub(crate) length: Length,
    /// The distance between the axes of its sides.
    #[input(min = 0.01)]
    pub(crate) width: Length,
    /// Where further cross members are, from its middle.
    #[input(signed, one_or_many, most = 6)]
    pub(crate) cross_members: Vec<Length>,
    /// It stands in the x-z plane, with its section's depth in that plane. Otherwise it lies flat.
    pub(crate) upright: bool,
    /// Further points by name. Each is fixed to the nearest member.
    #[input(most = 100)]
    pub(crate) points: Named<DVec3>,
    /// Its centre of gravity, with its fittings. Default: that of its members.
    pub(crate) cg: Option<DVec3>,
    /// Its lugs are turned towards its middle. Otherwise each lies along its member.
    pub(crate) lugs_to_middle: bool,
    /// The fillet weld round each end of a cross member.
    pub(crate) weld: Option<Fillet>,
    /// Its steel.
    #[input(flatten)]
    pub(crate) structure: Structure,
    /// What is marked on it.
    #[input(flatten)]
    pub(crate) tag: Tag,
}

const CORNERS: [(&str, [f64; 2]); 4] = [
    ("front_left", [0.5, 0.5]),
    ("front_right", [0.5, -0.5]),
    ("rear_left", [-0.5, 0.5]),
    ("rear_right", [-0.5, -0.5]),
];

const WELD: &str = "Weld at the end of a cross member";

type Elements = ArrayVec<Element, { JOINTS * 3 / 2 }>;

impl Element {
    fn middle(&self) -> DVec3 {
        self.start + self.axes.x_axis * self.length / 2.0
    }

    fn is_cross_member(&self) -> bool {
        self.joints[1] == self.joints[0] + 1
    }

    /// A force at a point of the frame, as it acts on this member in its own axes.
    fn action(&self, point: DVec3, force: DVec3) -> Action {
        let inward = self.axes.transpose();
        Action::at_point(inward * (point - self.start), inward * force, [0.0, self.length])
    }

    /// From its axis to a point.
    fn offset(&self, point: DVec3) -> DVec3 {
        point - self.start - self.axes.x_axis * self.action(point, DVec3::ZERO).at
    }
}

/// The place of the member that a point is fixed to. At a joint that is a side, as the sides come first.
fn nearest(elements: &[Element], point: DVec3) -> usize {
    let distances = elements.iter().map(|element| element.offset(point).length()).enumerate();
    distances.reduce(|best, own| if own.1 < best.1 - 1e-9 { own } else { best }).map_or(0, |(index, _)| index)
}

impl LiftingFrame {
    /// The unit vector from one side to the other.
    fn across(&self) -> DVec3 {
        if self.upright { DVec3::Z } else { DVec3::Y }
    }

    fn stations(&self) -> ArrayVec<f64, { JOINTS / 2 }> {
        let inner = self.cross_members.iter().map(|at| at.0).take(JOINTS / 2 - 2);
        let mut stations: ArrayVec<_, _> = inner.chain([-self.length.0 / 2.0, self.length.0 / 2.0]).collect();
        stations.sort_unstable_by(f64::total_cmp);
        stations
    }

    /// Joints are numbered in pairs along the frame, the right or lower side first.
    fn elements(&self) -> Elements {
        let (stations, across) = (self.stations(), self.across());
        let place = |joint: usize| DVec3::X * stations[joint / 2] + across * self.width.0 * [-0.5, 0.5][joint % 2];
        let element = |joints: [usize; 2], along: DVec3, depth: DVec3| {
            let (start, axes) = (place(joints[0]), DMat3::from_cols(along, depth.cross(along), depth));
            Element { joints, start, length: start.distance(place(joints[1])), axes }
        };
        let sides = (0..2 * stations.len() - 2).map(|joint| element([joint, joint + 2], DVec3::X, DVec3::Z));
        let depth = if self.upright { DVec3::NEG_X } else { DVec3::Z };
        sides.chain((0..stations.len()).map(|station| element([2 * station, 2 * station + 1], across, depth))).collect()
    }

    fn check_welds(&self, weld: &Fillet, member: &Member, [force, moment]: analysis::Pair, out: &mut Page) {
        let (basis, pattern) = (&member.basis, weld_pattern(member.section));
        weld.electrode(&mut out.under("weld"));
        weld.check_size(member.properties.thickest, basis, &mut out.under("weld"));
        out.weigh("weld", WELD, |w| match pattern {
            Some(pattern) => weld.weigh(pattern.peak(force, moment, w), &member.steel, basis, w),
            None => {
                w.cite(basis, "3-3.4", "");
                w.gap("", "The run of the weld round this section is not known; check it with a `weld-group`.");
                (Stress::ZERO, Stress::ZERO)
            }
        });
        if let Some(pattern) = pattern.filter(|_| basis.service_class > 0) {
            out.weigh("weld_fatigue", "Cross member's weld in fatigue", |w| {
                weld.weigh_fatigue(pattern.peak(force, moment, w)[1], basis, w)
            });
        }
    }
}

/// The weld round the end of a section, with x across its width. Of an open section only the flanges' faces count.
fn weld_pattern(section: &Section) -> Option<Pattern<'static>> {
    let [depth, width] = section.size();
    match section {
        Section::Tube(_) | Section::Bar(_) => Some(Pattern::Rectangle(DVec2::new(width.0, depth.0))),
        Section::I(_) | Section::Channel(_) => Some(Pattern::Flanges(DVec2::new(width.0, depth.0))),
        Section::Pipe(_) | Section::Round(_) => Some(Pattern::Circle(depth)),
        _ => None,
    }
}

impl DeviceKind for LiftingFrame {
    fn point_name(&self, index: usize) -> Option<&str> {
        CORNERS.into_iter().map(|(name, _)| name).chain(self.points.names()).nth(index)
    }

    fn point(&self, index: usize) -> DVec3 {
        match CORNERS.get(index) {
            Some((_, [x, y])) => DVec3::X * *x * self.length.0 + self.across() * *y * self.width.0,
            None => self.points[index - CORNERS.len()].1,
        }
    }

    fn mount(&self, index: usize) -> Option<Mount<'_>> {
        let (lug, point, elements) = (self.structure.lug.as_ref()?, self.point(index), self.elements());
        let element = elements[nearest(&elements, point)];
        let (offset, along) = (element.offset(point), element.axes.x_axis);
        let towards = if self.lugs_to_middle { point } else { along * along.dot(point).signum() };
        // A hole on a member's axis is in a plate that stands out from its end.
        let axis = if offset.length() > 1e-6 { offset.normalize() } else { towards.normalize_or(DVec3::Z) };
        let pins = [towards, DVec3::Z, DVec3::X].map(|own| axis.cross(own.normalize_or_zero()));
        let pin = pins.into_iter().find(|pin| pin.length() > 1e-3)?.normalize();
        Some(Mount { lug, key: "lug", axis, pin, footing: self.structure.footing(element.axes.transpose() * offset) })
    }

    fn weigh(&self, out: &mut Notebook) -> Result<MassProperties, Impossible> {
        let (half, stations) = (self.length / 2.0, self.stations());
        if self.cross_members.iter().any(|at| at.abs() >= half)
            || stations.windows(2).any(|pair| pair[1] - pair[0] < 1e-3 * half.0)
        {
            let reason = "each must have a place of its own, within {} of the middle";
            return Err(out.impossible("cross_members", reason).with(half));
        } else if CORNERS.iter().any(|(name, _)| self.points.named(name).is_some()) {
            return Err(out.impossible("points", "the corners have these names already; choose another"));
        } else if self.cg.is_some_and(|cg| cg.x.abs() > half.0 || cg.dot(self.across()).abs() > self.width.0 / 2.0) {
            return Err(out.impossible("cg", "the centre of gravity is outside the frame"));
        }
        let section = self.structure.section.as_ref();
        if matches!(section, Some(Section::Custom(_) | Section::Angle(_))) {
            return Err(out.impossible("section", "a frame needs a section with dimensions and an axis of symmetry"));
        }
        section.map(|section| section.properties(out)).transpose()?;
        let elements = self.elements();
        let length = Length(elements.iter().map(|element| element.length).sum());
        let mass = self.tag.weigh(section.map(|section| section.mass_per_length() * length), out)?;
        let rod = |own: &Element| {
            MassProperties::rod(mass * (own.length / length.0), own.start, own.middle() * 2.0 - own.start)
        };
        let members: MassProperties = elements.iter().map(rod).sum();
        if self.cg.is_none() && self.tag.mass.is_some() {
            out.assume("cg", |_| "The frame's mass is taken as spread evenly along its members.");
        }
        Ok(MassProperties { cg: self.cg.unwrap_or(members.cg), ..members })
    }

    fn tag(&self) -> Option<&Tag> {
        Some(&self.tag)
    }

    fn check_own(&self, hanging: &Hanging, out: &mut Page) -> Result<Option<Basis>, Impossible> {
        self.tag.check(self.structure.section.is_some(), hanging, out);
        let Some(member) = self.structure.check_lugs(self, self.length, hanging, out)? else {
            if self.weld.is_some() {
                out.unchecked("weld", "section", |_| {
                    Working::new(WELD, "Statics")
                        .note("The weld's run and its forces follow from the members' section.")
                });
            }
            return Ok(None);
        };
        if let Some((weld, pattern)) = self.weld.as_ref().zip(weld_pattern(member.section)) {
            weld.fit(pattern, "weld", out)?;
        }
        let found = self.analyse(&member, hanging);
        out.assume("", |_| "The frame's joints are taken as rigid, and each member as pin-ended over its whole length in buckling.");
        let category =
            (member.basis.service_class > 0).then(|| StressCategory::or_welded(self.structure.stress_category, out));
        for (name, length, forces) in
            [("sides", self.length, found.sides), ("cross_members", self.width, found.cross_members)]
        {
            let member = Member { bracing: Bracing::hanging(length), ..member };
            member.list_assumptions(&forces, out);
            let out = &mut out.under(name);
            member.check_forces(&forces, out);
            member.check_fatigue(&forces, category, out);
        }
        match &self.weld {
            Some(weld) => self.check_welds(weld, &member, found.joint, out),
            None => out.not_considered("weld", "The welds between the frame's members are not given."),
        }
        Ok(Some(member.basis))
    }

    fn pieces(&self) -> Vec<Piece> {
        let outline = self.structure.outline(self.length);
        // The sides run past the end members, and the cross members stop at the sides' faces.
        let half = outline.size()[usize::from(!self.upright)].0 / 2.0;
        let (end, side) = (DVec3::X * (self.length.0 / 2.0 + half), self.across() * self.width.0 / 2.0);
        let sides = [side, -side].map(|side| Piece { from: side - end, to: side + end, up: DVec3::Z, outline });
        let crosses = self.elements().into_iter().filter(Element::is_cross_member).map(|own| {
            let inset = self.across() * half.min(own.length / 4.0);
            Piece { from: own.start + inset, to: own.start + side * 2.0 - inset, up: own.axes.z_axis, outline }
        });
        sides.into_iter().chain(crosses).collect()
    }

    fn rateable(&mut self) -> Option<(&mut Tag, Option<Design>)> {
        self.structure.rateable(&mut self.tag)
    }
}
