//! A crane's controls: the limits of its drives, and how they answer levers.

use crate::crane::{Crane, Drives, Joints, Outreach};
use crate::results::Notebook;
use crate::simulation::TICK;
use crate::units::{Acceleration, Angle, AngularAcceleration, AngularSpeed, Figure, Length, Quantity, Speed};

/// One figure for each drive, in the order of these places.
pub(crate) type Axes = [f64; 5];
pub(crate) const HOIST: usize = 0;
pub(crate) const SLEW: usize = 1;
/// Outwards: the trolley's place, or the boom's angle below level.
pub(crate) const REACH: usize = 2;
pub(crate) const TELESCOPE: usize = 3;
pub(crate) const TRAVEL: usize = 4;

/// A driver's levers, each from -1 to 1 of its drive's greatest speed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Levers {
    /// Up.
    pub hoist: f64,
    /// Anticlockwise from above.
    pub slew: f64,
    /// Outwards, by the boom or the trolley; on a bridge, to the left.
    pub luff: f64,
    /// Out.
    pub telescope: f64,
    /// Forwards.
    pub travel: f64,
    /// The load, by hand, anticlockwise from above.
    pub turn: f64,
}

impl Levers {
    /// A lever's figure within its range. One that is no number is at rest.
    pub(crate) fn held(lever: f64) -> f64 {
        if lever.is_nan() { 0.0 } else { lever.clamp(-1.0, 1.0) }
    }

    pub(crate) fn axes(&self) -> Axes {
        [self.hoist, self.slew, self.luff, self.telescope, self.travel].map(Self::held)
    }
}

/// The safety devices that may overrule the levers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Aids {
    /// At the crane's rating, it stops each move that would add to the overload.
    pub limiter: bool,
    /// It stops the hook before the blocks meet.
    pub anti_two_block: bool,
}

/// The safety device that is overruling a lever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutOut {
    /// The load limiter.
    Limiter,
    /// The anti-two-block.
    AntiTwoBlock,
}

/// One limit of a drive, and whether it is the generic one.
#[derive(Clone, Copy, Debug)]
struct Limit {
    key: &'static str,
    figure: Figure,
    generic: bool,
}

fn limit<Q: Quantity>(given: Option<Q>, key: &'static str, generic: Q) -> Limit {
    Limit { key, figure: given.unwrap_or(generic).into(), generic: given.is_none() }
}

/// What one crane's drives can do.
#[derive(Clone, Debug)]
pub(crate) struct Controls {
    pub drives: Drives,
    /// The greatest speed and acceleration of each.
    limits: [[Limit; 2]; 5],

    /// The hook's speed for the last of a setting down.
    pub creep: f64,
    pub parts: f64,
}

impl Controls {
    /// The generic slew is gentler where the hook starts at a long `radius`.
    pub fn new(drives: Drives, crane: Option<&Crane>, radius: Length) -> Self {
        let bare = crate::crane::Setup::default();
        let setup = crane.map_or(&bare, Crane::setup);
        let (hoist, motion) = (&setup.hoist, &setup.motion);
        let degree = 1_f64.to_radians();
        let limits = [
            [
                limit(hoist.speed, "hoist.speed", Speed(0.25)),
                limit(hoist.acceleration, "hoist.acceleration", Acceleration(0.25)),
            ],
            [
                limit(motion.slew_speed, "motion.slew_speed", AngularSpeed((3.0 * degree).min(1.0 / radius.abs().0))),
                limit(
                    motion.slew_acceleration,
                    "motion.slew_acceleration",
                    AngularAcceleration((0.5 * degree).min(0.12 / radius.abs().0)),
                ),
            ],
            if let Outreach::Luffing(_) = drives.outreach {
                [
                    limit(motion.luff_speed, "motion.luff_speed", AngularSpeed(0.75 * degree)),
                    limit(motion.luff_acceleration, "motion.luff_acceleration", AngularAcceleration(0.25 * degree)),
                ]
            } else {
                [
                    limit(motion.trolley_speed, "motion.trolley_speed", Speed(0.5)),
                    limit(motion.trolley_acceleration, "motion.trolley_acceleration", Acceleration(0.15)),
                ]
            },
            [
                limit(motion.telescope_speed, "motion.telescope_speed", Speed(0.2)),
                limit(motion.telescope_acceleration, "motion.telescope_acceleration", Acceleration(0.1)),
            ],
            [
                limit(motion.travel_speed, "motion.travel_speed", Speed(0.3)),
                limit(motion.travel_acceleration, "motion.travel_acceleration", Acceleration(0.1)),
            ],
        ];

        let creep = hoist.creep_speed.filter(|creep| creep.0 > 0.0).map_or(0.1, |creep| creep.0);
        let parts = f64::from(hoist.parts.unwrap_or(1));
        Self { drives, creep: creep.min(limits[HOIST][0].figure.si), limits, parts }
    }

    pub fn speed(&self, axis: usize) -> f64 {
        self.limits[axis][0].figure.si
    }

    pub fn acceleration(&self, axis: usize) -> f64 {
        self.limits[axis][1].figure.si
    }

    /// Lists the generic limits of the drives that have been `used`. `out` is the crane's page.
    pub fn assume(&self, used: [bool; 5], out: &mut Notebook) {
        for limit in self.limits.iter().zip(used).filter(|(_, used)| *used).flat_map(|(pair, _)| pair) {
            if limit.generic {
                let what = limit.key.trim_start_matches("motion.").replace(['.', '_'], " ");
                out.assume(limit.key, |units| {
                    format!("The {what} (generic) is taken as {}.", units.show(limit.figure))
                });
            }
        }
    }

    /// Where each drive is in a configuration. The winch must turn to keep the hook's height as the tip moves.
    pub fn axes(&self, joints: &Joints) -> Axes {
        let (reach, rise) = match self.drives.outreach {
            Outreach::Luffing(boom) => (-boom.angle(joints).0, boom.rise(joints).0),
            _ => (joints.radius.0, 0.0),
        };
        let wound = joints.hook_height.0 - rise - joints.boom_length.0 / self.parts;
        [wound, joints.slew.0, reach, joints.boom_length.0, joints.at.dot(self.drives.forward)]
    }

    /// The joints after the drives have run at these speeds for a tick.
    pub fn run(&self, from: &Joints, speeds: &Axes) -> Joints {
        let (start, by) = (self.axes(from), speeds.map(|speed| speed * TICK.0));
        let mut to = Joints {
            at: from.at + self.drives.forward * by[TRAVEL],
            slew: from.slew + Angle(by[SLEW]),
            boom_length: from.boom_length + Length(by[TELESCOPE]),
            ..*from
        };
        match self.drives.outreach {
            Outreach::Luffing(_) if by[REACH] == 0.0 && by[TELESCOPE] == 0.0 => {}
            Outreach::Luffing(boom) => to.radius = boom.radius(Angle(-start[REACH] - by[REACH]), to.boom_length),
            _ => to.radius.0 += by[REACH],
        }
        to.hook_height.0 += by[HOIST] + (start[HOIST] - self.axes(&to)[HOIST]);
        to
    }

    /// How far each drive but the hoist may run from a configuration, backwards and forwards.
    pub fn room(&self, joints: &Joints) -> [[f64; 2]; 5] {
        let (here, free, drives) = (self.axes(joints), [f64::INFINITY; 2], &self.drives);
        let within = |axis: usize, [least, most]: [f64; 2]| [here[axis] - least, most - here[axis]];
        let (slews, reach) = match drives.outreach {
            Outreach::Fixed => (false, [here[REACH]; 2]),
            Outreach::Luffing(boom) => (true, [-boom.angles[1].0, -boom.angles[0].0]),
            Outreach::Jib { radii, .. } => (true, radii.map(|end| end.0)),
            Outreach::Bridge { travel, .. } => (false, [-travel.0, travel.0]),
        };
        let lengths = [drives.lengths[0].map_or(1.0, |end| end.0), drives.lengths[1].map_or(1e3, |end| end.0)];
        let only = |has: bool, room| if has { room } else { [0.0; 2] };
        [
            free,
            only(slews, drives.slews_from(joints.slew).map_or(free, |ends| within(SLEW, ends))),
            within(REACH, reach),
            only(drives.telescopes, within(TELESCOPE, lengths)),
            only(drives.travels, free),
        ]
    }

    /// The greatest speed from which a drive can stop within `room`.
    pub fn stoppable(&self, axis: usize, room: f64) -> f64 {
        let slowing = self.acceleration(axis) * TICK.0;
        ((slowing * slowing + 2.0 * self.acceleration(axis) * room.max(0.0)).sqrt() - slowing).max(0.0)
    }
}
