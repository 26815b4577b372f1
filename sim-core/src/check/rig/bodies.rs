//! Hands the solved forces to what the slings pull on: devices, lugs and hardware.

use super::RigChecks;
use crate::Scenario;
use crate::model::{End, Member};
use crate::results::{Case, Impossible, Page};
use crate::rigging::{Duty, Hanging, HardwareKind, Hitch, Pull, Towards, check_bend};
use crate::solve::from_cosine;
use crate::solve::network::Network;
use crate::steel::{Lug, LugPull};
use crate::units::{DQuat, DVec3, Force};

impl RigChecks<'_> {
    pub(super) fn check_bodies(&mut self, scenario: &Scenario, out: &mut Page) -> Result<(), Impossible> {
        for member in 0..self.graph.members.len() {
            let Member::Device(index) = self.graph.members[member] else { continue };
            let mut out = out.at(self.graph.member_scopes[member]);
            scenario.devices[index].1.kind().check(&self.hanging(scenario, member), &mut out)?;
        }
        if let Some(member) = self.graph.load.filter(|_| !self.graph.lugs.is_empty()) {
            self.hanging(scenario, member);
            self.check_lugs(scenario, &mut out.at(self.graph.member_scopes[member]).under("lugs"))?;
        }
        (0..self.graph.fittings.len()).try_for_each(|index| self.check_hardware(scenario, index, out))
    }

    /// The load's pulls in each state, after [`hanging`](Self::hanging) has gathered them.
    fn load_cases(&self) -> std::slice::Chunks<'_, Pull> {
        self.pulls.chunks((self.pulls.len() / self.states().count()).max(1))
    }

    fn check_lugs(&self, scenario: &Scenario, out: &mut Page) -> Result<(), Impossible> {
        let (Some(load), factor) = (&scenario.load, self.loaded.factor) else { return Ok(()) };
        for ((name, lug), points) in load.lugs.iter().zip(&self.graph.lugs) {
            let mut out = out.under(name);
            lug.note_stance(&mut out)?;
            let pulls = points.iter().flat_map(|&point| {
                let nominal = self.load_cases().next().unwrap_or_default();
                let axes = lug.axes(Pull::resultant(nominal, point));
                let (to_lug, footing) = (axes.transpose() * factor, load.footing(load.points[point].1, axes.z_axis));
                let own = || nominal.iter().filter(move |pull| pull.point == point);
                let bow = own().filter_map(|pull| pull.bow).reduce(f64::max);
                // A lone sling's worst tension is a bound, a little above that of any state.
                let bound = own().next().filter(|_| own().count() == 1).map_or(0.0, |pull| pull.worst.length());
                let greatest =
                    self.load_cases().map(|pulls| Pull::resultant(pulls, point).length()).fold(1e-9, f64::max);
                self.load_cases().map(move |pulls| {
                    let pull = to_lug * Pull::resultant(pulls, point) * (bound / greatest).max(1.0);
                    LugPull {
                        point: if points.len() > 1 { &load.points[point].0 } else { "" },
                        hole: pull,
                        base: pull,
                        bow,
                        footing,
                    }
                })
            });
            lug.lug.check_each(pulls, None, &mut out)?;
        }
        Ok(())
    }

    /// The lug at a point of the load or of a device, with the direction of its pin.
    fn lug_at<'a>(&self, scenario: &'a Scenario, at: End) -> Option<(&'a Lug, DVec3)> {
        let End::Point { body, point } = at else { return None };
        if let Member::Device(index) = self.graph.members[body] {
            return scenario.devices[index].1.kind().mount(point).map(|mount| (mount.lug, mount.pin));
        }
        let lug = &scenario.load.as_ref()?.lugs[self.graph.lugs.iter().position(|points| points.contains(&point))?].1;
        Some((&lug.lug, lug.axes(Pull::resultant(self.load_cases().next()?, point)).y_axis))
    }

    /// The pulls of the parts of a sling that lie along a body, each with its point and in that body's frame.
    ///
    /// Friction leaves their tension between those of the sling's legs, and the greatest is taken.
    fn squeezes(&self, scenario: &Scenario, state: &Network, sling: usize) -> impl Iterator<Item = (End, DVec3)> {
        let route = &self.graph.slings[sling];
        route.wraps.iter().flat_map(move |&[a, b]| {
            let tension = state.legs[route.legs.clone()].iter().map(|leg| state.line(leg).tension).fold(0.0, f64::max);
            let pull = (self.point(scenario, b) - self.point(scenario, a)).normalize_or_zero() * tension;
            [(a, pull), (b, -pull)]
        })
    }

    /// How far the bow is from the middle of the pin, if a shackle is on this end of a leg.
    fn bow(&self, scenario: &Scenario, end: (usize, usize)) -> Option<f64> {
        let here =
            self.graph.fittings.iter().zip(scenario.hardware.values()).filter(|(own, _)| own.legs.contains(&end));
        let shackles = here.map(|(_, hardware)| hardware).filter(|hardware| hardware.kind == HardwareKind::Shackle);
        shackles.map(|own| (own.length.unwrap_or_default() + own.pin.unwrap_or_default() / 2.0).0).reduce(f64::max)
    }

    fn hanging<'a>(&'a mut self, scenario: &'a Scenario, member: usize) -> Hanging<'a> {
        let mut pulls = std::mem::take(self.pulls);
        pulls.clear();
        let own = |at: End| if let End::Point { body, point } = at { (body == member).then_some(point) } else { None };
        for (rank, (state, surge)) in self.states().enumerate() {
            let to_body = state.bodies[self.graph.blocks + member].frame.rotation.inverse();
            for (index, ((ends, leg), worst)) in
                self.graph.legs.iter().zip(&state.legs).zip(&self.search.worst).enumerate()
            {
                for (end, sign) in [(0, 1.0), (1, -1.0)] {
                    let Some(point) = own(ends[end]) else { continue };
                    let mut line = state.line(leg);
                    line.tension *= surge;
                    let (force, rise) = (line.pull(end), if line.tension > 0.0 { sign * line.along.z } else { 0.0 });
                    if rank == 0 {
                        line.tension = line.tension.max(*worst);
                    }
                    let to_load = ends[1 - end].body().is_some_and(|body| Some(body) == self.graph.load);
                    let towards = if to_load { Towards::Load } else { Towards::HookOrDevice };
                    let worst = to_body * line.pull(end);
                    let far = if to_load { self.point(scenario, ends[1 - end]) } else { DVec3::ZERO };
                    let bow = self.bow(scenario, (index, end));
                    pulls.push(Pull {
                        point,
                        force: to_body * force,
                        worst,
                        weight: -force.z,
                        rise,
                        towards,
                        far,
                        bow,
                    });
                }
            }
            for (at, force) in (0..self.graph.slings.len()).flat_map(|sling| self.squeezes(scenario, state, sling)) {
                pulls.extend(own(at).map(|point| Pull {
                    point,
                    force: force * surge,
                    worst: force * surge,
                    ..Pull::default()
                }));
            }
        }
        *self.pulls = pulls;
        let (pulls, extremes) = self.pulls.split_at(self.pulls.len() / self.states().count());
        let down = -self.network.bodies[self.graph.blocks + member].up();
        Hanging {
            pulls,
            extremes,
            down,
            load_tilt: from_cosine(self.search.tilt),
            factor: self.loaded.factor,
            angles_vary: scenario.states_a_tolerance(),
            case: self.loaded.case,
            load: scenario.load.as_ref().zip(self.graph.load.map(|load| self.properties[load].cg)),
        }
    }

    fn check_hardware(&self, scenario: &Scenario, index: usize, out: &mut Page) -> Result<(), Impossible> {
        let (hardware, fitting) = (&scenario.hardware[index].1, &self.graph.fittings[index]);
        let mut out = out.at(self.graph.hardware_scopes[index]);
        let lug = self.lug_at(scenario, fitting.at).filter(|_| hardware.kind == HardwareKind::Shackle);
        let sling = |leg: usize| &scenario.slings[self.network.legs[leg].sling].1;
        if let Some((lug, _)) = lug {
            let rope = fitting.legs.iter().filter_map(|&(leg, _)| sling(leg).diameter).reduce(|a, b| a.max(b));
            hardware.check_fit(lug, rope, self.lean(scenario, fitting), &mut out);
        }
        let axis = hardware.held_axis(lug.map(|(_, pin)| pin), &mut out)?;
        // Both eyes of a basket are at its first end.
        let eyes =
            fitting.legs.iter().map(|&(leg, end)| if end == 0 && sling(leg).hitch == Hitch::Basket { 2 } else { 1 });
        let mut duty = Duty { legs: eyes.sum(), ..Duty::default() };
        for (state, surge) in self.states() {
            let body = fitting.at.body().map(|member| state.bodies[self.graph.blocks + member].frame);
            let to_body = body.map_or(DQuat::IDENTITY, |frame| frame.rotation.inverse());
            // A slack sling droops, and so has no direction to speak of.
            let taut = fitting.legs.iter().filter(|&&(leg, _)| state.line(&state.legs[leg]).tension > 0.0);
            let pulls = taut.map(|&(leg, end)| -> DVec3 {
                let onward = self.squeezes(scenario, state, state.legs[leg].sling).filter(|(at, _)| *at == fitting.at);
                to_body * state.line(&state.legs[leg]).pull(end) + onward.map(|(_, pull)| pull).sum::<DVec3>()
            });
            hardware.bear(&mut duty, axis, pulls.map(|pull| pull * surge));
        }
        for &(leg, _) in &fitting.legs {
            duty.pull = duty.pull.max(Force(self.search.worst[leg] + self.lines[leg].hanging_weight()));
        }
        let at_peak = self.loaded.case == Case::Peak;
        let factor = if at_peak { scenario.simulation.sling_peak().0.recip() } else { self.loaded.factor };
        hardware.check_load(&duty, factor, &mut out);
        check_bend(hardware.pin, fitting.legs.iter().map(|&end| self.part(scenario, end, factor)), &mut out);
        if !at_peak {
            hardware.check_use(&duty, &mut out);
        }
        Ok(())
    }
}
