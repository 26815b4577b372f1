//! Where the parts of a hung rig are, for whoever draws or moves them.

use super::Rig;
use crate::rigging::{HungBody, HungFitting, HungSling};
use crate::solve::network::{Anchor, Leg};
use crate::units::{DVec3, Force, Length};
use crate::{Frame, Scenario};

impl Rig {
    /// The network's legs without the hoist lines.
    pub fn sling_legs(&self) -> &[Leg] {
        &self.network.legs[..self.graph.legs.len()]
    }

    /// Where a shared rig holds this hook.
    pub fn hook(&self, index: usize) -> Option<DVec3> {
        self.network.bodies[..self.graph.blocks].get(index).map(|block| block.frame.origin)
    }

    /// What the points of a [`HungSling`] are fixed to, in their order.
    fn anchors(&self, sling: usize) -> impl Iterator<Item = Anchor> {
        let ends = self.network.legs[self.graph.slings[sling].legs.clone()].iter().flat_map(|leg| leg.ends);
        let mut last = None;
        ends.filter(move |end| last.replace(*end) != Some(*end))
    }

    /// Puts the bodies and slings on the site, into empty lists or those that it gave before. Then it does not allocate.
    ///
    /// `hook` is where a lone hook is, turned to the load's heading.
    pub fn lay_out(&self, scenario: &Scenario, hook: Frame, bodies: &mut Vec<HungBody>, slings: &mut Vec<HungSling>) {
        let shift = if self.is_shared() { Frame::default() } else { hook };
        for (index, (member, &properties)) in self.graph.members.iter().zip(&self.properties).enumerate() {
            let frame = shift.carry(&match &scenario.load {
                Some(load) if self.graph.legs.is_empty() => {
                    Frame { origin: -properties.cg.with_z(load.bounds()[1].z), ..Frame::default() }
                }
                _ => self.frame(index),
            });
            match bodies.get_mut(index) {
                Some(body) => (body.frame, body.properties) = (frame, properties),
                None => bodies.push(HungBody { key: member.key(scenario), frame, properties }),
            }
        }
        for (index, (name, sling)) in scenario.slings.iter().enumerate() {
            if index == slings.len() {
                slings.push(HungSling {
                    key: format!("slings.{name}"),
                    points: Vec::new(),
                    length: Length::ZERO,
                    tension: Force::ZERO,
                    kind: sling.kind,
                    diameter: None,
                    hitch: sling.hitch,
                    fittings: Vec::new(),
                });
            }
            let (hung, lines) = (&mut slings[index], &self.lines[self.graph.slings[index].legs.clone()]);
            hung.points.clear();
            hung.points.extend(self.anchors(index).map(|anchor| shift.place(self.network.place(anchor))));
            hung.tension = Force(lines.iter().map(|line| line.tension).fold(0.0, f64::max));
            (hung.length, hung.diameter) = (self.hitches[index].reach, sling.body_diameter());
            self.lay_fittings(scenario, index, shift, &mut hung.fittings);
        }
    }

    fn lay_fittings(&self, scenario: &Scenario, sling: usize, shift: Frame, hung: &mut Vec<HungFitting>) {
        let each = scenario.hardware.iter().zip(&self.graph.fittings);
        let own = each.filter(|(_, fitting)| self.network.legs[fitting.legs[0].0].sling == sling);
        for (index, ((name, hardware), fitting)) in own.enumerate() {
            let away = fitting.legs.iter().map(|&(leg, end)| self.lines[leg].along * if end == 0 { 1.0 } else { -1.0 });
            let (leg, end) = fitting.legs[0];
            let (at, along) =
                (shift.place(self.lines[leg].points[end]), shift.rotation * away.sum::<DVec3>().normalize_or(DVec3::Z));
            let length = hardware.drawn_length();
            match hung.get_mut(index) {
                Some(hung) => (hung.at, hung.along, hung.length) = (at, along, length),
                None => {
                    hung.push(HungFitting { key: format!("hardware.{name}"), kind: hardware.kind, at, along, length })
                }
            }
        }
    }
}
