//! One instant of a run, as the state that the checks read.

use super::Machine;
use super::world::World;
use crate::Frame;
use crate::crane::Joints;
use crate::results::{Impossible, Sheet, StageId};
use crate::solve::{CraneOf, CraneState, HookLoad, Rig};
use crate::stability::Loading;
use crate::units::{Area, DQuat, DVec3, Force, G, Mass, Ratio, Speed};

/// What acts on a crane at an instant.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moving {
    pub joints: Joints,
    /// The hoist line's pull with the hanging rope and the deductions, and the level part of that pull on the site, N.
    pub gross: Mass,
    pub side_pull: DVec3,
    pub side_load: Force,
    /// From the tip to the hook, m.
    pub fall: f64,
    /// The resultant on its supports, with inertia and wind, and its way from their middle to a tipping line.
    pub loading: Option<Loading>,
    pub upset: Option<f64>,
    /// The least of its ratings there.
    pub capacity: Option<Mass>,
    pub sunk: Ratio,
    /// The wind, once there has been a gust on top of the scenario's.
    pub gust: Option<Speed>,
}

/// Where the bodies are and what the lines pull.
#[derive(Clone, Debug, Default)]
pub(crate) struct Instant {
    pub time: f64,
    /// The first hook, and the frames of the hook blocks and the members, each at its centre of gravity.
    hook: DVec3,
    frames: Vec<Frame>,
    tensions: Vec<f64>,
    grounded: bool,
    pub cranes: Vec<Moving>,
}

impl Instant {
    /// Becomes the present instant, in the buffers that it has.
    pub fn take(&mut self, world: &World, machines: &[Machine], time: f64, grounded: bool, gust: Option<Speed>) {
        let first = if machines.len() > 1 { world.tips } else { world.members };
        (self.time, self.grounded) = (time, grounded);
        self.hook = if machines.len() > 1 { DVec3::ZERO } else { world.bodies[world.members - 1].at };
        self.frames.clear();
        self.frames.extend(world.bodies[first..].iter().map(|body| body.frame()));
        self.tensions.clear();
        self.tensions.extend(world.lines.iter().map(|line| line.tension));
        self.cranes.clear();
        self.cranes.extend(machines.iter().zip(&world.bodies).filter_map(|(machine, tip)| {
            let (crane, line) = (machine.crane.as_ref()?, &world.lines[machine.line?]);
            let (vertical, fixed) = crane.loading;
            Some(Moving {
                joints: machine.joints.fixed(),
                gross: Mass(line.tension / G + crane.extra),
                side_pull: tip.force.with_z(0.0),
                side_load: Force(tip.force.dot(crane.across).abs()),
                fall: line.length,
                loading: crane.own.map(|_| Loading { vertical, fixed, ..Loading::default() }),
                upset: crane.upset,
                capacity: crane.capacity,
                sunk: if crane.lean == DQuat::IDENTITY { Ratio::ZERO } else { crane.sunk() },
                gust,
            })
        }));
    }

    /// Turns a rig at rest into the rig as it is now.
    pub fn move_rig(&self, rig: &mut Rig) {
        let frames = self.frames.iter().map(|frame| Frame { origin: frame.origin - self.hook, ..*frame });
        rig.take_instant(frames, &self.tensions, !self.grounded);
    }
}

impl Moving {
    /// Turns a crane at rest into the crane as it is now. A bounce is too quick to list a barge, but a side pull is not.
    pub fn move_crane(
        &self,
        of: CraneOf,
        state: &mut CraneState,
        stage: StageId,
        sheet: &mut Sheet,
    ) -> Result<(), Impossible> {
        let (load, sail) = (HookLoad { side_pull: self.side_pull, ..state.load }, state.exposure.load);
        (state.joints, state.sunk) = (self.joints, self.sunk);
        // The wind on the load is in the side pull.
        state.hook_on(&load, Some(Area::ZERO));
        state.place_under(of, stage, sheet)?;
        (state.exposure.load, state.gross) = (sail, self.gross);
        Ok(())
    }
}
