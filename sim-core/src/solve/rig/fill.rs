//! Copies a scenario's numbers into the network.

use super::Rig;
use crate::geometry::Bounds;
use crate::load::MassProperties;
use crate::model::{End, Member};
use crate::results::{Impossible, Notebook};
use crate::rigging::{Girth, Hitch, Sling};
use crate::solve::network;
use crate::solve::network::{Anchor, Body, HookPlace, Leg, RIGID, Slide};
use crate::units::{DVec3, Length, Mass};
use crate::{Frame, Scenario};

impl Rig {
    pub(super) fn fill(
        &mut self,
        scenario: &Scenario,
        hooks: &[HookPlace],
        out: &mut Notebook,
    ) -> Result<(), Impossible> {
        let hooks = &hooks[..self.graph.blocks];
        self.fill_bodies(scenario, hooks, out)?;
        self.network.legs.clear();
        self.network.slides.clear();
        self.hitches.clear();
        self.search.keeps_extremes =
            !(self.graph.lugs.is_empty() && scenario.devices.is_empty() && scenario.hardware.is_empty());
        for index in 0..self.graph.slings.len() {
            self.fill_sling(scenario, index, &mut out.at(self.graph.sling_scopes[index]))?;
        }
        network::middle_running_slings(&mut self.network, self.graph.blocks);
        let legs = &mut self.network.legs;
        for ((hardware, fitting), scope) in
            scenario.hardware.values().zip(&self.graph.fittings).zip(&self.graph.hardware_scopes)
        {
            if hardware.mass.is_none() {
                out.at(*scope).assume("mass", |_| "Hardware with no mass is taken as weightless.");
            }
            let each = hardware.mass.unwrap_or_default().weight().0 / fitting.legs.len() as f64;
            fitting.legs.iter().for_each(|&(leg, _)| legs[leg].weight += each);
        }
        // Hoist lines are as stiff as the stiffest sling, since a softer line would only share more evenly.
        let stiffness = legs.iter().map(|leg| leg.stiffness).fold(0.0, f64::max);
        legs.extend(hooks.iter().enumerate().map(|(index, hook)| Leg {
            ends: [Anchor::Fixed(hook.tip), Anchor::On(index, DVec3::ZERO)],
            length: hook.tip.z - hook.height.0,
            stiffness,
            weight: 0.0,
            play: 0.0,
            sling: usize::MAX,
        }));
        let rigid = RIGID * self.network.weight() / self.network.size();
        if rigid == 0.0 {
            return Err(out.impossible("slings", "nothing with any mass hangs on the slings"));
        }
        self.network.legs.iter_mut().for_each(|leg| leg.stiffness = leg.stiffness.min(rigid));
        Ok(())
    }

    fn fill_bodies(&mut self, scenario: &Scenario, hooks: &[HookPlace], out: &mut Notebook) -> Result<(), Impossible> {
        let bodies = &mut self.network.bodies;
        bodies.clear();
        bodies.extend(hooks.iter().map(|hook| Body {
            weight: hook.block.weight().0,
            frame: Frame { origin: hook.tip.with_z(hook.height.0), ..Frame::default() },
        }));
        for ((member, scope), properties) in
            self.graph.members.iter().zip(&self.graph.member_scopes).zip(&mut self.properties)
        {
            *properties = match (*member, &scenario.load) {
                (Member::Device(index), _) => scenario.devices[index].1.kind().weigh(&mut out.at(*scope))?,
                (Member::Load, Some(load)) => load.weigh(&mut out.at(*scope))?,
                (Member::Load, None) => MassProperties::default(),
            };
            if *member == Member::Load && properties.mass == Mass::ZERO {
                return Err(out.impossible("load.mass", "a load with no mass cannot be hung on slings"));
            }
            if *member == Member::Load {
                properties.mass += self.added;
            }
            bodies.push(Body { weight: properties.mass.weight().0, frame: Frame::default() });
        }
        Ok(())
    }

    #[inline]
    fn fill_sling(&mut self, scenario: &Scenario, index: usize, out: &mut Notebook) -> Result<(), Impossible> {
        let (sling, route) = (&scenario.slings[index].1, &self.graph.slings[index]);
        let girth = if sling.is_hitched() { self.girth(scenario, sling, route.legs.start) } else { Girth::default() };
        let rigged = sling.rigged(girth).map_err(|(key, reason)| out.impossible(key, reason))?;
        sling.note_hitch(&rigged, out);
        // Whether a hitch slides is checked at the extremes of stated tolerances.
        self.search.keeps_extremes |= sling.hitch != Hitch::Vertical || !route.wraps.is_empty();
        let wrapped = route.wraps.iter().map(|&[a, b]| self.point(scenario, a).distance(self.point(scenario, b)));
        let free = rigged.reach.0 - wrapped.sum::<f64>();
        if free <= 0.0 {
            let used = Length(rigged.reach.0 - free);
            return Err(out.impossible("length", "the sling is too short: {} of it lies along a body").with(used));
        }
        let (whole, share) = (sling.stiffness(out).0 / sling.length.0, (route.legs.len() as f64).recip());
        // All of the sling stretches, and with several parts in a leg each stretches by less than the leg pulls.
        let stiffness = whole * rigged.parts * rigged.parts * route.legs.len() as f64;
        let (length, weight) = (free * share, sling.own_mass(out).weight().0 * share);
        let is_whole = !self.parted.contains(&index);
        let (stiffness, weight) = if is_whole { (stiffness, weight) } else { (0.0, 0.0) };
        // What a hitch or a wrap uses up is the same whatever the sling's length, so all of an error is in the legs.
        let play = sling.length.0 / (rigged.parts * free);
        for leg in route.legs.clone() {
            let [from, to] = self.graph.legs[leg];
            let mut ends = [self.anchor(scenario, from), self.anchor(scenario, to)];
            if let (true, Anchor::On(_, offset)) = (sling.is_hitched(), &mut ends[1]) {
                *offset += rigged.pivot() - self.point(scenario, to);
            }
            self.network.legs.push(Leg { ends, length, stiffness, weight, play, sling: index });
            if leg + 1 < route.legs.end && is_whole {
                let friction = sling.friction(out);
                self.network.slides.push(Slide { leg, friction, grip: 0.0, hold: f64::INFINITY, slip: 0.0 });
            }
        }
        self.hitches.push(rigged);
        Ok(())
    }

    /// What the hitch at the end of a leg passes round.
    #[inline(never)]
    fn girth(&self, scenario: &Scenario, sling: &Sling, leg: usize) -> Girth {
        let on_load = |end: &End| match *end {
            End::Point { body, point } => {
                Some(body) == self.graph.load && !self.graph.lugs.iter().flatten().any(|at| *at == point)
            }
            End::Hook(_) => false,
        };
        let to = self.graph.legs[leg][1];
        let Some(load) = scenario.load.as_ref().filter(|_| on_load(&to)) else {
            return Girth::stated(sling, self.point(scenario, to));
        };
        let hitched = scenario.slings.values().zip(&self.graph.slings).filter(|(sling, _)| sling.is_hitched());
        let one_point = hitched.clone().all(|(other, _)| other.from == sling.from);
        let points = hitched.map(|(_, route)| self.graph.legs[route.legs.start][1]).filter(on_load);
        let spread = Bounds::of(points.map(|end| self.point(scenario, end))).size();
        Girth::on_load(sling, load, self.point(scenario, to), spread, one_point)
    }

    /// A point in the frame of its body.
    #[inline]
    pub fn point(&self, scenario: &Scenario, end: End) -> DVec3 {
        let End::Point { body, point } = end else { return DVec3::ZERO };
        match (self.graph.members[body], &scenario.load) {
            (Member::Device(index), _) => scenario.devices[index].1.kind().point(point),
            (Member::Load, load) => load.as_ref().map_or(DVec3::ZERO, |load| load.points[point].1),
        }
    }

    #[inline]
    fn anchor(&self, scenario: &Scenario, end: End) -> Anchor {
        match end {
            End::Hook(_) if self.graph.blocks == 0 => Anchor::Fixed(DVec3::ZERO),
            End::Hook(index) => Anchor::On(index, DVec3::ZERO),
            End::Point { body, .. } => {
                Anchor::On(self.graph.blocks + body, self.point(scenario, end) - self.properties[body].cg)
            }
        }
    }

    /// Refuses two slings from one point that together cannot span their other two. They can only have hung flat.
    pub(super) fn refuse_short_slings(&self, out: &mut Notebook) -> Result<(), Impossible> {
        let legs = &self.network.legs[..self.graph.legs.len()];
        if self.lines.iter().all(|line| line.along.z.abs() > 0.5)
            && self.network.bodies.iter().all(|body| body.up().z > 0.9)
        {
            return Ok(());
        }
        for (index, leg) in legs.iter().enumerate() {
            let pairs =
                legs[..index].iter().flat_map(|other| [(other, 0, 0), (other, 0, 1), (other, 1, 0), (other, 1, 1)]);
            for (other, here, there) in pairs.filter(|&(other, here, there)| leg.ends[here] == other.ends[there]) {
                if let (Anchor::On(body, a), Anchor::On(same, b)) = (leg.ends[1 - here], other.ends[1 - there])
                    && body == same
                    && leg.length + other.length <= a.distance(b)
                {
                    let reason = "the slings cannot reach: this and one that it meets must span points {} apart";
                    return Err(out
                        .at(self.graph.sling_scopes[leg.sling])
                        .impossible("length", reason)
                        .with(Length(a.distance(b))));
                }
            }
        }
        Ok(())
    }
}
