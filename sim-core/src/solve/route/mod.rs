//! Works out the course of a scenario's steps.

mod course;
mod places;
mod target;

use super::network::Settled;
use super::survey::{BEDDED, Survey};
use super::{Layout, Solver};
use crate::Scenario;
use crate::crane::{Bearing, Joints, Lacks};
use crate::geometry::Bounds;
use crate::model::Configuration;
use crate::results::{Impossible, Scope};
use crate::simulation::Start;
use crate::steps::Step;
use crate::units::{DVec3, Length};
pub(crate) use course::{Blocked, Course, Knot};
pub(crate) use places::Places;
use target::Target;

/// The most by which a straight piece may miss the middle of a curved move, m.
const CHORD: f64 = 0.02;
/// How near, m, a course is brought to the first configuration in which its load cannot hang.
const BRINK: f64 = 0.1;
/// A load this near to what is under it, m, stands on it.
pub(crate) const STANDING: f64 = 0.01;

/// Works out a course, in buffers that are kept from one to the next.
pub(crate) struct Planner<'a> {
    pub scenario: &'a Scenario,
    pub solver: &'a mut Solver,
    pub site: &'a Survey,
    pub layout: &'a mut Layout,
    pub course: &'a mut Course,
    /// Whether the course has come to where its load cannot hang. That fails the lift, and it stays there.
    pub stuck: bool,
}

impl Planner<'_> {
    /// Works out the course from the configuration that the scenario states.
    pub fn plan(&mut self) -> Result<(), Blocked> {
        let (scenario, mut start) = (self.scenario, self.start()?);
        let no_height = self.solver.model.stated.cranes.iter().all(|joints| joints.any_height);
        if no_height && scenario.hangs_clear() {
            start.hoist(1.0);
        } else if scenario.load.is_some() && (no_height || scenario.simulation.begins() == Some(Start::Grounded)) {
            // With no height given, the load stands on the highest deck that is under the tip.
            let from = if no_height { self.headway(&start)? } else { 0.0 };
            let drop = self.drop(&start, from)?;
            start.hoist(-(drop - from));
        }
        self.course.knots.clear();
        self.push(Knot { at: 0.0, configuration: start, stop: true, set_down: false })?;
        for step in 0..scenario.steps.len() {
            if !self.stuck {
                self.add(step).map_err(|why| Blocked { step: Some(step), why })?;
            }
            let (at, last) = (step as f64 + 1.0, self.last());
            if last.at < at {
                self.course.knots.push(Knot { at, stop: true, ..last });
            }
        }
        Ok(())
    }

    /// The configuration that the scenario states, with all that it leaves open filled in.
    fn start(&mut self) -> Result<Configuration, Impossible> {
        self.solver.solve(self.scenario, None)?;
        let Solver { model, state, sheet, .. } = &*self.solver;
        let mut start = model.stated.clone();
        for (index, joints) in start.cranes.iter_mut().enumerate() {
            (joints.hook_height, joints.any_height) = (joints.height().unwrap_or(state.rig.headroom), false);
            let Some(crane) = model.cranes.get(index) else { continue };
            if let Some(Lacks(key)) = crane.lacks {
                return Err(sheet.impossible(crane.scope, key, "this is needed for a crane that moves"));
            }
            (joints.slew, joints.boom_angle) = (state.cranes[index].slew, None);
            let slews = |step: &Step| {
                let (moves, shared) = (step.moves_at(index, self.scenario), model.cranes.len() > 1);
                step.to.is_some()
                    || (step.turn.is_some() && shared)
                    || moves.slew.or(moves.slew_to).is_some()
                    || moves.follow.is_some()
            };
            if joints.bearing == Bearing::Any && self.scenario.steps.iter().any(slews) {
                joints.bearing = if model.cranes.len() == 1 { Bearing::Guessed } else { Bearing::Known };
            }
        }
        Ok(start)
    }

    /// Solves in a configuration. False if several hooks share a rig that has no equilibrium there.
    fn hangs(&mut self, configuration: &Configuration) -> Result<bool, Impossible> {
        self.solver.solve(self.scenario, Some(&configuration.faced()))?;
        let rig = &self.solver.state.rig;
        Ok(!rig.is_shared() || rig.settled != Settled::Unsolved)
    }

    /// The same, and fills the layout.
    pub fn lay_out(&mut self, configuration: &Configuration) -> Result<bool, Impossible> {
        let hangs = self.hangs(configuration)?;
        self.solver.lay_out(self.scenario, self.layout);
        Ok(hangs)
    }

    fn refuse(&self, key: &'static str, reason: &'static str) -> Impossible {
        self.solver.sheet.impossible(Scope::ROOT, key, reason)
    }

    /// Adds a knot, or else the first place on the way to it at which a shared load cannot hang.
    fn push(&mut self, mut knot: Knot) -> Result<(), Impossible> {
        if self.stuck {
            return Ok(());
        }
        self.stuck = self.solver.state.rig.is_shared() && !self.hangs(&knot.configuration)?;
        if let Some(mut hung) = self.course.knots.last().filter(|_| self.stuck).cloned() {
            while hung.configuration.distance(&knot.configuration) > BRINK {
                let configuration = hung.configuration.towards(&knot.configuration, 0.5);
                let middle = Knot { at: hung.at.midpoint(knot.at), configuration, ..knot };
                *(if self.hangs(&middle.configuration)? { &mut hung } else { &mut knot }) = middle.clone();
            }
        }
        self.course.knots.push(knot);
        Ok(())
    }

    /// How far the hooks could rise.
    fn headway(&mut self, configuration: &Configuration) -> Result<f64, Impossible> {
        self.lay_out(configuration)?;
        let falls = self.layout.cranes.iter().map(|crane| crane.tip.z - crane.hook.z);
        Ok(falls.reduce(f64::min).unwrap_or_default().max(0.0))
    }

    /// The corners of the box that holds the load in the layout, raised by `above`.
    pub fn corners(&self, above: f64) -> [DVec3; 8] {
        let [min, max] = self.scenario.load.as_ref().map(|load| load.bounds()).unwrap_or_default();
        let load = self.layout.load().unwrap_or_default();
        Bounds { min, max }.corners().map(|corner| load.place(corner) + DVec3::Z * above)
    }

    /// How far the load could sink from `above` its place in a configuration, m. It is negative below the ground.
    pub fn drop(&mut self, configuration: &Configuration, above: f64) -> Result<f64, Impossible> {
        self.lay_out(configuration)?;
        let (corners, site) = (self.corners(above), self.site);
        let lowest = |least: f64, corner: &DVec3| least.min(corner.z);
        let Some(to_deck) = site.floor_under(&corners) else { return Ok(corners.iter().fold(f64::INFINITY, lowest)) };
        let to_ground = corners.iter().filter(|corner| !site.has_pit_at(corner.truncate())).fold(f64::INFINITY, lowest);
        // Once it is below the ground, only a deck can stop it.
        Ok(if to_ground < -1e-3 { to_deck } else { to_deck.min(to_ground) })
    }

    fn last(&self) -> Knot {
        self.course.knots[self.course.knots.len() - 1].clone()
    }

    fn add(&mut self, index: usize) -> Result<(), Impossible> {
        let step = &self.scenario.steps[index];
        let (moves, begins, start) = (step.has_moves(), index as f64, self.last().configuration);
        if moves || !step.set_down {
            let target = Target::new(step, &start, self)?;
            let span = [begins, if step.set_down { 0.5 } else { 1.0 }];
            let pieces = if target.is_curved() { 8 } else { 1 };
            for piece in 1..=pieces {
                let shares = [piece - 1, piece].map(|piece| f64::from(piece) / f64::from(pieces));
                let end = target.at(shares[1], &self.last().configuration, self)?;
                self.bend(&target, span, shares, end, if pieces > 1 { 8 } else { 0 })?;
                if self.stuck {
                    return Ok(());
                }
            }
        }
        if moves && self.scenario.load.is_some() {
            self.refuse_a_drag(&start)?;
        }
        if step.set_down {
            let mut end = Knot { at: begins + 1.0, set_down: true, ..self.last() };
            let drop = self.drop(&end.configuration, 0.0)?;
            if drop < -1e-3 {
                return Err(self
                    .refuse("steps.N.set_down", "the load is {} below the ground already")
                    .with(Length(-drop)));
            }
            end.configuration.hoist(-drop);
            self.push(end)?;
        }
        self.solver.solve(self.scenario, Some(&self.last().configuration))
    }

    /// A load that stands at both ends of the move from `start` to the last knot must not have gone anywhere.
    fn refuse_a_drag(&mut self, start: &Configuration) -> Result<(), Impossible> {
        let end = self.last().configuration;
        let aside = |(from, to): (&Joints, &Joints)| from.distance(&Joints { hook_height: from.hook_height, ..*to });
        let moved =
            start.cranes.iter().zip(&end.cranes).map(aside).all(|far| far > CHORD) || start.heading != end.heading;
        let stands = |drop: f64| (-BEDDED..STANDING).contains(&drop);
        if moved && stands(self.drop(start, 0.0)?) && stands(self.drop(&end, 0.0)?) {
            return Err(
                self.refuse("steps.N", "this would drag the load along what it stands on; hoist it clear first")
            );
        }
        Ok(())
    }

    /// Adds the knots of a move between two `shares` of it, halving the piece up to `depth` times to keep to its curve.
    fn bend(
        &mut self,
        target: &Target,
        span: [f64; 2],
        shares: [f64; 2],
        mut end: Configuration,
        depth: u32,
    ) -> Result<(), Impossible> {
        if depth > 0 && !self.stuck {
            let (half, chord) = ((shares[0] + shares[1]) / 2.0, self.last().configuration.towards(&end, 0.5));
            let middle = target.at(half, &chord, self)?;
            if middle.distance(&chord) > CHORD {
                self.bend(target, span, [shares[0], half], middle, depth - 1)?;
                return self.bend(target, span, [half, shares[1]], end, depth - 1);
            }
        }
        // Followers may have been left too far behind to find their places from the start of the piece.
        if target.has_followers() && !self.stuck && !self.hangs(&end)? {
            end = target.at(shares[1], &self.last().configuration, self)?;
        }
        self.push(Knot {
            at: span[0] + span[1] * shares[1],
            configuration: end,
            stop: shares[1] == 1.0,
            set_down: false,
        })
    }
}
