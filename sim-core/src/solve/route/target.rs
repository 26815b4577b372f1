//! Where one step wants the cranes when a share of it is done.

use super::Planner;
use crate::crane::{Bearing, Joints};
use crate::model::Configuration;
use crate::results::Impossible;
use crate::steps::{Destination, Follow, Step};
use crate::units::{Angle, DVec2};
use arrayvec::ArrayVec;

/// A load or a hook this near to where it should be, m, is there.
const THERE: f64 = 1e-3;

/// The moves of one step, with their figures worked out.
pub(super) struct Target {
    follows: ArrayVec<Option<Follow>, 8>,
    from: Configuration,
    /// The configuration at its end, as far as that follows from the moves of single drives.
    to: Configuration,
    carry: Option<Carry>,
}

/// A move of the load in plan, which the tips copy.
#[derive(Clone, Copy)]
struct Carry {
    /// The load's origin at the start.
    centre: DVec2,
    shift: DVec2,
    turn: Angle,
}

impl Target {
    pub fn new(step: &Step, from: &Configuration, planner: &mut Planner) -> Result<Self, Impossible> {
        let (turn, shared) = (step.turn.unwrap_or_default(), planner.solver.state.rig.is_shared());
        let mut target = Self { follows: ArrayVec::new(), from: from.clone(), to: from.clone(), carry: None };
        for (crane, joints) in target.to.cranes.iter_mut().enumerate() {
            let (moves, drives) = (step.moves_at(crane, planner.scenario), planner.solver.model.drives(crane));
            if let Some(reason) = moves.luffs_too_far(drives, joints) {
                return Err(planner.refuse("steps.N", reason));
            }
            *joints = moves.moved(drives, joints);
            target.follows.push(moves.follow.filter(|_| shared));
        }
        target.to.heading += if shared { Angle::ZERO } else { turn };
        if step.to.is_some() || (shared && turn != Angle::ZERO) {
            planner.lay_out(from)?;
            let origin = planner.layout.load().unwrap_or_default().origin;
            let (centre, shift) = (origin.truncate(), step.to.map_or(DVec2::ZERO, |to| to.plan() - origin.truncate()));
            target.carry = Some(Carry { centre, shift, turn: if shared { turn } else { Angle::ZERO } });
            if let Some(destination) = step.to {
                target.home_in(destination, origin.z, planner)?;
            }
        }
        if step.to.is_some() && !step.straight && !shared {
            (target.to, target.carry) = (target.at(1.0, from, planner)?, None);
        }
        Ok(target)
    }

    /// Corrects the carry for all that lies between the tips and the load's origin, which starts at this `height`.
    fn home_in(&mut self, to: Destination, height: f64, planner: &mut Planner) -> Result<(), Impossible> {
        for round in 0..20 {
            let mut end = self.at(1.0, &self.from, planner)?;
            if let (0, Destination::At(point)) = (round, to) {
                // The hooks go to their heights first, since the tips may come down below where the hooks are now.
                [&mut self.to, &mut end].into_iter().for_each(|own| own.hoist(point.z - height));
            }
            if !planner.lay_out(&end)? {
                return Err(planner.refuse("steps.N.to", "the load cannot hang at this point as it is rigged"));
            }
            let load = planner.layout.load().unwrap_or_default().origin;
            let miss = if let Destination::At(point) = to { point } else { to.plan().extend(load.z) } - load;
            if miss.length() < THERE / 100.0 || (round > 5 && miss.length() < 5.0 * THERE) {
                return Ok(());
            }
            self.carry.iter_mut().for_each(|carry| carry.shift += miss.truncate());
            self.to.hoist(miss.z);
        }
        Err(planner.refuse("steps.N.to", "the cranes cannot bring the load to this point"))
    }

    /// Whether any drive must change its rate on the way.
    pub fn is_curved(&self) -> bool {
        self.carry.is_some() || self.has_followers()
    }

    pub fn has_followers(&self) -> bool {
        self.follows.iter().any(Option::is_some)
    }

    /// The configuration when `share` of it is done. `near` is a guess at that.
    pub fn at(&self, share: f64, near: &Configuration, planner: &mut Planner) -> Result<Configuration, Impossible> {
        let mut configuration = self.from.towards(&self.to, share);
        for (crane, own) in configuration.cranes.iter_mut().enumerate() {
            let (drives, from, near) =
                (planner.solver.model.drives(crane), &self.from.cranes[crane], &near.cranes[crane]);
            match (self.follows[crane], self.carry) {
                (Some(Follow::Travel), _) => own.at = near.at,
                (Some(Follow::Boom), _) => *own = drives.aimed(own, drives.tip(near)),
                (None, Some(Carry { centre, shift, turn })) => {
                    let arm = DVec2::from_angle(turn.0 * share).rotate(drives.tip(from) - centre);
                    let bearing = if share < 1.0 { own.bearing } else { Bearing::Known };
                    *own = drives.aimed(&Joints { slew: near.slew, bearing, ..*own }, centre + shift * share + arm);
                }
                (None, None) => {}
            }
        }
        if self.has_followers() {
            self.follow(&mut configuration, planner)?;
        }
        Ok(configuration)
    }

    /// Moves each following crane until the lines are as near plumb as it can make them.
    ///
    /// What is then left is in the results, as the lines' angles off plumb.
    fn follow(&self, configuration: &mut Configuration, planner: &mut Planner) -> Result<(), Impossible> {
        for _ in 0..30 {
            if !planner.lay_out(configuration)? {
                break;
            }
            let off = |crane: usize| (planner.layout.hooks[crane] - planner.layout.cranes[crane].tip).truncate();
            let leaders = || (0..self.follows.len()).filter(|crane| self.follows[*crane].is_none());
            let (led, before) = (leaders().map(off).sum::<DVec2>() / leaders().count() as f64, configuration.clone());
            for (crane, joints) in configuration.cranes.iter_mut().enumerate() {
                let (drives, shift) = (planner.solver.model.drives(crane), off(crane) - led);
                match self.follows[crane] {
                    Some(Follow::Travel) => joints.at += drives.forward * drives.forward.dot(shift),
                    Some(Follow::Boom) => *joints = drives.aimed(joints, drives.tip(joints) + shift),
                    None => {}
                }
            }
            if before.distance(configuration) < THERE {
                break;
            }
        }
        Ok(())
    }
}
