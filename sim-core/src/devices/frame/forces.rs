//! The forces in a frame's members, from the pulls on it and its own weight.

use super::analysis::{Burden, Element, Pair, Rigidity, Stiffness};
use super::{LiftingFrame, nearest, weld_pattern};
use crate::devices::DeviceKind;
use crate::devices::structure::own_weight;
use crate::rigging::Hanging;
use crate::steel::{Action, Forces, Member, Trace};
use crate::units::DVec3;

/// The greatest forces over all the ways in which the frame may hang.
#[derive(Default)]
pub(super) struct Found {
    pub sides: Forces,
    pub cross_members: Forces,
    /// The force and moment at the end of a cross member that load its weld most, with z along the member.
    pub joint: Pair,
}

impl LiftingFrame {
    /// Each member's share of the weight per length: even, or sloping across the frame so as to have its `cg`.
    fn weight_shares(&self, elements: &[Element]) -> impl Fn(&Element) -> f64 + use<> {
        let length = elements.iter().map(|own| own.length).sum::<f64>();
        let centre = elements.iter().map(|own| own.middle() * own.length).sum::<DVec3>() / length;
        let spread = elements.iter().map(|own| (own.middle() - centre).powf(2.0) * own.length).sum::<DVec3>();
        let shift = self.cg.map_or(DVec3::ZERO, |cg| cg - centre);
        let slope = [DVec3::X, self.across()].map(|axis| axis * shift.dot(axis) / spread.dot(axis));
        move |own| 1.0 / length + (slope[0] + slope[1]).dot(own.middle() - centre)
    }

    pub(super) fn analyse(&self, member: &Member, hanging: &Hanging) -> Found {
        let (elements, own, quiet) = (self.elements(), &member.properties, &mut Trace::quiet());
        let (e, g) = (member.steel.e(quiet), member.steel.g(quiet));
        let rigidity = Rigidity {
            axial: e * own.area.0,
            torsional: g * own.torsion_constant.0,
            strong: e * own.inertia[0].0,
            weak: e * own.inertia[1].0,
        };
        let joints = 2 * self.stations().len();
        let (stiffness, share) = (Stiffness::new(&elements, joints, rigidity), self.weight_shares(&elements));
        let (mut found, mut greatest) = (Found::default(), 0.0);
        for pulls in hanging.cases() {
            let (weight, elements) = (own_weight(pulls) * hanging.factor, &elements);
            let forces = pulls.iter().map(|pull| (self.point(pull.point), pull.force * hanging.factor));
            let actions = |index: usize| {
                let own = forces.clone().filter(move |(point, _)| nearest(elements, *point) == index);
                own.map(move |(point, force)| elements[index].action(point, force))
            };
            let spread = |own: &Element| own.axes.transpose() * weight * share(own);
            let burden =
                |index: usize| Burden::of(actions(index), spread(&elements[index]), elements[index].length, rigidity);
            // A centre of gravity out of the frame's plane leaves a moment, which the joints share.
            let weights = elements.iter().map(|own| (own.middle(), weight * share(own) * own.length));
            let left_over = forces.clone().chain(weights).map(|(point, force)| point.cross(force)).sum::<DVec3>();
            let burdens = elements.iter().enumerate().map(|(index, own)| (own, burden(index)));
            let moved = stiffness.solve(burdens, -left_over / joints as f64);

            for (index, element) in elements.iter().enumerate() {
                let ends = element.end_forces(element.joints.map(|joint| moved[joint]), burden(index), rigidity);
                let start = Action { at: 0.0, force: ends[0][0], moment: ends[0][1] };
                let within = Forces::along(actions(index).chain([start]), spread(element), [0.0, element.length]);
                if !element.is_cross_member() {
                    found.sides = found.sides.with(within);
                    continue;
                }
                found.cross_members = found.cross_members.with(within);
                for end in ends.map(|pair| pair.map(|own| DVec3::new(own.y, own.z, own.x))) {
                    let peak =
                        weld_pattern(member.section).map_or(0.0, |pattern| pattern.peak(end[0], end[1], quiet)[1]);
                    if peak > greatest || peak.is_nan() {
                        (greatest, found.joint) = (peak, end);
                    }
                }
            }
        }
        found
    }
}
