//! Where the parts of a hung rig are, for whoever draws or moves them.

use super::Rig;
use crate::load::MassProperties;
use crate::rigging::{HardwareKind, Hitch, SlingKind};
use crate::solve::network::{Anchor, Leg, Network};
use crate::units::{DVec3, Force, Length};
use crate::{Frame, Scenario};

/// A body as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungBody {
    /// Its dotted key: `load` or `devices.NAME`.
    pub key: String,
    /// Its own frame, on the site.
    pub frame: Frame,
    /// Its mass, centre of gravity and inertia.
    pub properties: MassProperties,
}

/// A sling as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungSling {
    /// Its dotted key, which is also the id of its check.
    pub key: String,
    /// The points that it runs through on the site, from `from` to `to`.
    pub points: Vec<DVec3>,
    /// Its unloaded length along those points.
    pub length: Length,
    /// Its greatest tension; zero if it is slack.
    pub tension: Force,
    /// What it is made of.
    pub kind: Option<SlingKind>,
    /// The diameter of its rope or the size of its chain, as stated or as is typical of its tag.
    pub diameter: Option<Length>,
    /// How it holds its last point.
    pub hitch: Hitch,
    /// The hardware on it. A piece that several slings share is listed with the first.
    pub fittings: Vec<HungFitting>,
}

/// A piece of hardware as it hangs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HungFitting {
    /// Its dotted key, which is also the id of its check.
    pub key: String,
    /// What it is.
    pub kind: HardwareKind,
    /// The point that it is at, on the site.
    pub at: DVec3,
    /// The unit vector from there along its slings.
    pub along: DVec3,
    /// Its length, as stated or as is typical of its rating.
    pub length: Length,
}

impl Rig {
    /// The network as it hangs. It is empty for a load with no slings.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// How many of the network's bodies, which come first, are hook blocks.
    pub fn blocks(&self) -> usize {
        self.blocks
    }

    /// The network's legs without the hoist lines.
    pub fn sling_legs(&self) -> &[Leg] {
        &self.network.legs[..self.graph.legs.len()]
    }

    /// The load's place among the members.
    pub fn load_member(&self) -> Option<usize> {
        self.graph.load
    }

    /// Where a shared rig holds this hook.
    pub fn hook(&self, index: usize) -> Option<DVec3> {
        self.network.bodies[..self.blocks].get(index).map(|block| block.frame.origin)
    }

    /// What the points of a [`HungSling`] are fixed to, in their order.
    fn anchors(&self, sling: usize) -> impl Iterator<Item = Anchor> {
        let ends = self.network.legs[self.graph.slings[sling].legs.clone()].iter().flat_map(|leg| leg.ends);
        let mut last = None;
        ends.filter(move |end| last.replace(*end) != Some(*end))
    }

    /// The bodies and slings on the site. `hook` is where a lone hook is.
    pub fn layout(&self, scenario: &Scenario, hook: DVec3) -> (Vec<HungBody>, Vec<HungSling>) {
        let (mut bodies, mut slings) = Default::default();
        self.relayout(scenario, hook, &mut bodies, &mut slings);
        (bodies, slings)
    }

    /// As [`layout`](Self::layout), into empty lists or those that it gave before. Then it does not allocate.
    pub fn relayout(&self, scenario: &Scenario, hook: DVec3, bodies: &mut Vec<HungBody>, slings: &mut Vec<HungSling>) {
        let shift = if self.is_shared() { DVec3::ZERO } else { hook };
        for (index, (member, &properties)) in self.graph.members.iter().zip(&self.properties).enumerate() {
            let mut frame = match &scenario.load {
                Some(load) if self.graph.legs.is_empty() => {
                    let frame = Frame::upright(DVec3::ZERO, load.heading);
                    Frame { origin: -frame.place(properties.cg.with_z(load.bounds()[1].z)), ..frame }
                }
                _ => self.frame(index),
            };
            frame.origin += shift;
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
            hung.points.extend(self.anchors(index).map(|anchor| self.network.place(anchor) + shift));
            hung.tension = Force(lines.iter().map(|line| line.tension).fold(0.0, f64::max));
            (hung.length, hung.diameter) = (self.hitches[index].reach, sling.body_diameter());
            self.lay_fittings(scenario, index, shift, &mut hung.fittings);
        }
    }

    fn lay_fittings(&self, scenario: &Scenario, sling: usize, shift: DVec3, hung: &mut Vec<HungFitting>) {
        let each = scenario.hardware.iter().zip(&self.graph.fittings);
        let own = each.filter(|(_, fitting)| self.network.legs[fitting.legs[0].0].sling == sling);
        for (index, ((name, hardware), fitting)) in own.enumerate() {
            let away = fitting.legs.iter().map(|&(leg, end)| self.lines[leg].along * if end == 0 { 1.0 } else { -1.0 });
            let (leg, end) = fitting.legs[0];
            let (at, along) = (self.lines[leg].points[end] + shift, away.sum::<DVec3>().normalize_or(DVec3::Z));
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
