//! Turns a rig that has been hung at rest into bodies and lines, in the same equilibrium.

use super::contact::Hull;
use super::machine::{Bending, Machine};
use super::world::{Body, End, Line, Reeving, Slide, World};
use crate::crane::Crane;
use crate::hoist::Hoist;
use crate::results::Notebook;
use crate::solve::Rig;
use crate::solve::network::Anchor;
use crate::solve::survey::hull_of;
use crate::units::{DMat3, DQuat, DVec3, ForcePerLength, G, Length, Mass};
use crate::{Frame, Layout, Scenario};
use std::f64::consts::PI;
use std::ops::Range;

/// Generic: the share of its length by which a hoist line stretches under the load, as a wire rope does at its limit.
const ROPE_STRAIN: f64 = 0.004;
/// No line stretches by less than this, m, under the whole weight; a stiffer one would only shorten the step.
const LEAST_STRETCH: f64 = 2e-4;
/// No body has less inertia than this share of the whole mass, for the same reason. Its weight is not changed.
const LEAST_MASS: f64 = 0.004;
/// The share of a hoist line's stretch that is given to the link from the hook to a load with no slings.
const LINK: f64 = 0.1;

/// A load that hangs at less than this tilt, rad, stands flat before it is lifted.
const ASKEW: f64 = 0.5;

/// The bodies and lines of a lift, at rest.
pub(crate) struct Hung {
    pub world: World,
    pub hulls: Vec<Hull>,
    pub slings: Vec<Range<usize>>,
    pub load: Option<usize>,
    /// The weight of all that hangs, N.
    pub weight: f64,
    /// How far the load sinks under the hooks by the stretch of the slings, m.
    pub sag: f64,
}

impl Hung {
    /// Everything but the hoist lines.
    pub fn new(scenario: &Scenario, rig: &Rig, layout: &Layout, machines: &[Machine], out: &mut Notebook) -> Self {
        let blocks = scenario.each_crane().map(|(_, crane)| crane.setup().hoist.block.unwrap_or_default());
        let members = layout.bodies.iter().map(|body| body.properties.mass);
        let slings = rig.sling_legs().iter().map(|leg| leg.weight).sum::<f64>();
        let weight = blocks.clone().chain(members).sum::<Mass>().weight().0 + slings;
        let mut lent = 0.0;
        let mut point = |at, mass: Mass| {
            lent += (LEAST_MASS * weight / G - mass.0).max(0.0);
            Body::point(at, mass.weight().0, mass.0.max(LEAST_MASS * weight / G))
        };
        let mut bodies: Vec<_> =
            machines.iter().map(|machine| Body::point(machine.tip(), 0.0, f64::INFINITY)).collect();
        let mut hulls = Vec::new();
        for (crane, block) in layout.cranes.iter().zip(blocks) {
            bodies.push(point(crane.hook, block));
            hulls.push(Hull { key: format!("{}.hoist.block", crane.key), corners: vec![DVec3::ZERO], radius: 0.0 });
        }
        let (tips, members) = (machines.len(), bodies.len());
        for hung in &layout.bodies {
            let (cg, mut corners) = (hung.properties.cg, hull_of(scenario, &hung.key));
            corners.dedup();
            corners.iter_mut().for_each(|corner| *corner -= cg);
            let radius = corners.iter().map(|corner| corner.length()).fold(0.0, f64::max);
            let mut body = point(DVec3::ZERO, hung.properties.mass);
            // A slender body would spin about its length too fast to follow.
            let inertia = hung.properties.inertia;
            let thinnest = inertia.x_axis.x.min(inertia.y_axis.y).min(inertia.z_axis.z);
            let least = body.mass() * (0.02 + 0.02 * radius).powi(2);
            let padding = DMat3::IDENTITY * (least - thinnest).max(least * 0.01);
            (body.turns, body.inverse_inertia) = (true, (inertia + padding).inverse());
            body.set_frame(Frame { origin: hung.frame.place(cg), ..hung.frame });
            bodies.push(body);
            hulls.push(Hull { key: hung.key.clone(), corners, radius });
        }
        if lent > 0.0 {
            // The heaviest body lends that inertia, so that the whole swings and bounces as it should.
            if let Some(heaviest) = bodies[tips..].iter_mut().max_by(|a, b| a.weight.total_cmp(&b.weight)) {
                heaviest.inverse_mass = 1.0 / (heaviest.mass() - lent).max(heaviest.mass() / 2.0);
            }
            out.assume("", |units| {
                let least = units.show(Mass(LEAST_MASS * weight / G));
                format!("In motion, a hook block or a device has the inertia of at least {least}, whatever it weighs.")
            });
        }
        let world = World { bodies, tips, members, ..World::default() };
        let mut hung = Self {
            world,
            hulls,
            slings: Vec::new(),
            load: rig.graph.load.map(|load| members + load),
            weight,
            sag: 0.0,
        };
        hung.sling(scenario, rig, out);
        hung
    }

    /// The body that the slings of the hook at this place hang from.
    fn hook(&self, index: usize) -> usize {
        if self.world.members > self.world.tips { self.world.tips + index } else { index }
    }

    fn sling(&mut self, scenario: &Scenario, rig: &Rig, out: &mut Notebook) {
        let mut eased = false;
        for leg in rig.sling_legs() {
            let ends = leg.ends.map(|anchor| match anchor {
                Anchor::On(body, offset) if body >= rig.graph.blocks => {
                    End { body: self.world.members + body - rig.graph.blocks, offset }
                }
                Anchor::On(block, _) => End { body: self.hook(block), offset: DVec3::ZERO },
                Anchor::Fixed(_) => End { body: self.hook(0), offset: DVec3::ZERO },
            });
            let mut line = Line::new(ends, leg.length, leg.stiffness.min(self.weight / LEAST_STRETCH));
            let tension = leg.stiffness * (self.world.span(&line).length() - leg.length).max(0.0);
            line.rest -= tension / line.stiffness - tension / leg.stiffness;
            line.half_weight = leg.weight / 2.0;
            for end in ends.iter().filter(|end| end.body >= self.world.tips) {
                let body = &mut self.world.bodies[end.body];
                body.inverse_mass = 1.0 / (body.mass() + line.half_weight / G);
            }
            self.sag += tension * tension / (line.stiffness * self.weight);
            eased |= line.stiffness < leg.stiffness;
            self.world.lines.push(line);
        }
        if eased {
            out.assume("", |units| {
                format!(
                    "In motion, a sling stretches by at least {} under the whole load.",
                    units.show(Length(LEAST_STRETCH))
                )
            });
        }
        let before = |sling: usize| rig.sling_legs().partition_point(|leg| leg.sling < sling);
        self.slings = (0..scenario.slings.len()).map(|sling| before(sling)..before(sling + 1)).collect();
        self.world.slides =
            rig.network.slides.iter().map(|slide| Slide { line: slide.leg, ratio: slide.grip.exp() }).collect();
    }

    /// Hangs a load that has no slings from its hook, by a spring of no length.
    pub fn link(&mut self, line_stiffness: Option<f64>) {
        let Some(load) = self.load.filter(|_| self.slings.is_empty()) else { return };
        let (hook, body) = (self.hook(0), self.world.bodies[load]);
        let top = End { body: load, offset: body.frame().locate(self.world.bodies[hook].at) };
        let stiffness = line_stiffness.map_or(self.weight / 1e-3, |stiffness| stiffness / LINK);
        self.sag = body.weight / stiffness;
        if line_stiffness.is_some() {
            self.world.bodies[hook].at.z += self.sag;
        } else {
            self.world.bodies[load].at.z -= self.sag;
        }
        self.world.lines.push(Line::new([End { body: hook, offset: DVec3::ZERO }, top], 0.0, stiffness));
    }

    /// The stiffness of a crane's hoist line, which hangs `fall` at its longest. `out` is the crane's page.
    ///
    /// `None` if the load would stretch it by more than that.
    pub fn line_stiffness(&self, machine: &Machine, hoist: &Hoist, fall: f64, out: &mut Notebook) -> Option<f64> {
        let given = hoist.stiffness_at(Length(machine.fall()));
        let softest = self.weight / self.world.tips as f64 / fall.max(2.0);
        let generic = ForcePerLength(self.weight / self.world.tips as f64 / (ROPE_STRAIN * fall.max(2.0)));
        let stiffness = out.given_or(given, "hoist.stiffness", "The hoist line's stiffness (generic)", generic);
        (stiffness.0 >= softest).then_some(stiffness.0.min(self.weight / LEAST_STRETCH))
    }

    /// Adds the hoist line of a crane, taut enough to hold its block where it is.
    pub fn reeve(&mut self, crane: &Crane, machine: &mut Machine, stiffness: f64, damping: f64, out: &mut Notebook) {
        let Some(index) = machine.crane.as_ref().map(|crane| crane.model.index) else { return };
        self.world.pull();
        let block = self.world.bodies[self.hook(index)];
        let force = block.force + DVec3::NEG_Z * block.weight;
        let ends = [index, self.hook(index)].map(|body| End { body, offset: DVec3::ZERO });
        let linked = self.slings.is_empty() && self.load.is_some();
        let mut line = Line::new(ends, 0.0, if linked { stiffness / (1.0 - LINK) } else { stiffness });
        line.length = self.world.span(&line).length();
        line.rest = line.length - force.length() / line.stiffness;
        // Friction calms the bounce, so it acts only where it is known.
        let hoist = &crane.setup().hoist;
        match (hoist.efficiency(), hoist.line.sheave_loss) {
            (Some(shares), Some(_)) => {
                line.reeving = Some(Reeving { limits: shares.map(|share| share - 1.0), friction: 0.0 })
            }
            (Some([raising, _]), None) => {
                machine.advantage *= raising;
                out.assume(
                    "hoist.sheave_loss",
                    |_| "The sheaves do not damp the motion, and the line pull is that for raising.",
                );
            }
            (None, _) => {}
        }
        machine.bending = bending(crane, machine, force, damping, out);
        (machine.allowance, machine.line) = (line.rest - machine.fall(), Some(self.world.lines.len()));
        self.world.lines.push(line);
    }

    /// Gives every line this share of the damping that would be critical with the whole mass on it.
    pub fn damp(&mut self, share: f64) {
        let mass = self.weight / G;
        self.world.lines.iter_mut().for_each(|line| line.damping = 2.0 * share * (line.stiffness * mass).sqrt());
    }

    /// How far a hook sinks under each newton, by its line and its boom.
    pub fn compliance(&self, machine: &Machine) -> f64 {
        let line = machine.line.map_or(0.0, |line| 1.0 / self.world.lines[line].stiffness);
        line + machine.bending.map_or(0.0, |bending| bending.along.truncate().length_squared() / bending.stiffness)
    }

    /// Turns all that hangs so that a load that hangs a little askew stands flat, as low as it was.
    pub fn level(&mut self) {
        let Some(load) = self.load else { return };
        let (body, hull) = (self.world.bodies[load], &self.hulls[load - self.world.tips]);
        let lowest = |axes: DMat3| hull.corners.iter().map(|corner| (axes * *corner).z).fold(f64::INFINITY, f64::min);
        // Between several hooks a tilt is meant, and a hook with no crane cannot lean.
        if self.world.members == 2 && self.world.tips == 1 && body.frame().tilt().0 < ASKEW {
            let rotation = DQuat::from_rotation_arc(body.axes.z_axis, DVec3::Z);
            let rise = DVec3::Z * (lowest(body.axes) - lowest(DMat3::from_quat(rotation) * body.axes));
            let turn = Frame { origin: body.at - rotation * body.at + rise, rotation };
            self.world.bodies[1..].iter_mut().for_each(|body| body.set_frame(turn.carry(&body.frame())));
        }
    }

    /// Takes the load off the hooks and leaves it where it is, with the slings just taut. Returns how far each hook's
    /// drive has gone down for that. `rigging` is the weight of slings and devices that stays on each.
    pub fn stand(&mut self, machines: &mut [Machine], rigging: &[f64], step: f64) -> Vec<f64> {
        let Self { world, load: Some(load), sag, weight, .. } = self else { return Vec::new() };
        if world.members == world.tips {
            world.bodies[0].at.z -= *sag;
            creep(world, *load, step);
            world.bodies[0].at.z += *sag;
            return vec![*sag];
        }
        let lines = world.lines.clone();
        for (index, machine) in machines.iter_mut().enumerate() {
            let (tip, block) = (world.bodies[index].at, &mut world.bodies[world.tips + index]);
            block.at.z -= *sag;
            block.push = (tip - block.at).normalize() * (block.weight + rigging[index] + 0.002 * *weight);
            if let Some(bending) = &mut machine.bending {
                bending.shift = bending.resting(-block.push);
                world.bodies[index].at += bending.shift;
            }
            machine.line.iter().for_each(|line| world.lines[*line].cut());
        }
        creep(world, *load, step);
        let hoist_lines = machines.iter().filter_map(|machine| machine.line);
        let gives = hoist_lines.map(|place| {
            let mut line = lines[place];
            line.length = world.span(&line).length();
            let pull = std::mem::take(&mut world.bodies[line.ends[1].body].push).length();
            world.lines[place] = line;
            line.length - pull / line.stiffness - line.rest
        });
        gives.collect()
    }

    /// Draws all that hangs aside by a turn about the tips.
    pub fn draw_aside(&mut self, turn: DVec3) {
        let World { bodies, tips, members, .. } = &mut self.world;
        let middle = |bodies: &[Body]| bodies.iter().map(|body| body.at).sum::<DVec3>() / bodies.len() as f64;
        let (pivot, rotation) = (middle(&bodies[..*tips]), DQuat::from_scaled_axis(turn));
        let swung = Frame { origin: pivot - rotation * pivot, rotation };
        // Between several hooks it cannot turn, and goes aside as a whole.
        let hooks = (*tips > 1).then(|| middle(&bodies[*tips..*members]));
        let moved = hooks.map_or(swung, |hooks| Frame { origin: swung.place(hooks) - hooks, ..Frame::default() });
        bodies[*tips..].iter_mut().for_each(|body| body.set_frame(moved.carry(&body.frame())));
    }
}

/// Lets the rigging creep to its place round a load that stands, under heavy damping.
fn creep(world: &mut World, load: usize, step: f64) {
    let standing = world.bodies[load];
    for _ in 0..600 {
        world.pull();
        world.kick(step);
        world.bodies.iter_mut().for_each(|body| body.slow(0.9));
        world.bodies[load] = standing;
        world.drift(step);
    }
    world.bodies.iter_mut().for_each(|body| body.slow(0.0));
}

/// A boom's first mode as a uniform cantilever under thrust, about its static bend under `force`.
fn bending(crane: &Crane, machine: &Machine, force: DVec3, damping: f64, out: &mut Notebook) -> Option<Bending> {
    /// The share of a cantilever's mass that moves with its tip (Rayleigh).
    const MOVING: f64 = 33.0 / 140.0;
    let (boom, crane) = (crane.boom()?, machine.crane.as_ref()?);
    let reach = crane.state.reach;
    let Some(rigidity) = boom.stiffness else {
        out.assume("boom.stiffness", |_| "In motion the boom is taken as rigid.");
        return None;
    };
    let chord = reach.tip - reach.boom?.foot;
    let own =
        out.given_or(boom.mass, "boom.mass", "The mass of the boom that bends (generic)", Mass(200.0 * chord.length()));
    let own = own + boom.jib.as_ref().and_then(|jib| jib.mass).unwrap_or_default();
    let along = crane.upper.rotation * chord.normalize();
    let thrust = own.weight().0 / 3.0 * along.z - force.dot(along);
    let euler = PI * PI * rigidity.0 / (4.0 * chord.length_squared());
    let stiffness = 3.0 * rigidity.0 / chord.length().powi(3) * (1.0 - thrust / euler).max(0.01);
    let mass = (own.0 * MOVING).max(LEAST_MASS * force.length() / G).max(1.0);
    let damping = 2.0 * damping * (stiffness * (mass + force.length() / G)).sqrt();
    Some(Bending { mass, stiffness, damping, static_force: force, along, ..Bending::default() })
}
