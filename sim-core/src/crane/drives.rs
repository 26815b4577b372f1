//! A crane's drives, and the geometry between its joints and its tip, both ways.

use super::{Bearing, Boom, BoomLayout, Crane, Joints, Lacks, Setup};
use crate::Frame;
use crate::geometry::Sector;
use crate::results::{Impossible, Notebook};
use crate::units::{Angle, DQuat, DVec2, DVec3, Figure, Length};
use std::f64::consts::{PI, TAU};

/// What one crane, or a hook with no crane, can do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Drives {
    pub outreach: Outreach,
    /// The least and greatest length of its boom, as far as they are given.
    pub lengths: [Option<Length>; 2],
    pub telescopes: bool,
    pub travels: bool,
    /// The way that it travels on the site, as a unit vector.
    pub forward: DVec2,
    /// The same as the turn of its carrier.
    pub facing: DQuat,
    /// The slews that it is kept within, unless it has the full circle.
    pub sector: Option<Sector>,
}

/// How a crane moves its hook in and out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outreach {
    /// There is no crane.
    Fixed,
    Luffing(LuffingBoom),
    /// A trolley that runs between two radii on a level jib.
    Jib {
        foot: Option<DVec2>,
        radii: [Length; 2],
    },
    /// A trolley that runs this far each way from the middle of a bridge.
    Bridge {
        height: Length,
        travel: Length,
    },
}

/// A luffing boom of any length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LuffingBoom {
    /// Its foot: ahead of the slew axis, and above the ground.
    pub foot: Option<DVec2>,
    /// From the end of its length to its tip, along it and square to it.
    pub beyond: DVec2,
    /// Its lowest and highest angle.
    pub angles: [Angle; 2],
    /// A radius that it may not come within, whatever its angle.
    pub least_radius: Option<Length>,
}

/// Where a crane holds the point that its hook hangs from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reach {
    /// In the upper's frame.
    pub tip: DVec3,
    pub boom: Option<BoomLayout>,
    /// The length of the boom, or zero.
    pub length: Length,
    /// Whether the tip's height above the ground is known, and not only its height above the boom's foot.
    pub height_known: bool,
}

/// A point of the upper's middle plane.
fn upright(point: DVec2) -> DVec3 {
    DVec3::new(point.x, 0.0, point.y)
}

impl LuffingBoom {
    /// The tip from the foot, along the boom and square to it.
    pub fn chord(&self, length: Length) -> DVec2 {
        self.beyond + DVec2::X * length.0
    }

    pub fn radius(&self, angle: Angle, length: Length) -> Length {
        Length(self.foot.unwrap_or_default().x + DVec2::from_angle(angle.0).rotate(self.chord(length)).x)
    }

    pub fn angle(&self, joints: &Joints) -> Angle {
        joints.boom_angle.unwrap_or_else(|| {
            let (chord, out) = (self.chord(joints.boom_length), joints.radius.0 - self.foot.unwrap_or_default().x);
            Angle((out / chord.length()).clamp(-1.0, 1.0).acos() - chord.to_angle())
        })
    }

    /// The height of the tip above the foot.
    pub fn rise(&self, joints: &Joints) -> Length {
        let out = joints.radius.0 - self.foot.unwrap_or_default().x;
        Length((self.chord(joints.boom_length).length_squared() - out * out).max(0.0).sqrt())
    }

    /// The angle that puts the tip level with the foot. Below it, the radius shrinks again.
    pub fn level(&self, length: Length) -> Angle {
        Angle(-self.chord(length).to_angle())
    }

    /// The least and greatest radius within its limits of angle.
    pub fn radii(&self, length: Length) -> [Length; 2] {
        [self.angles[1], self.angles[0].max(self.level(length))]
            .map(|angle| self.radius(angle, length).max(Length::ZERO))
    }

    fn reach(&self, joints: &Joints, out: &mut Notebook) -> Result<Reach, Impossible> {
        const ROUNDING: Length = Length(1e-9);
        let (radius, length, angle) = (joints.radius, joints.boom_length, self.angle(joints));
        let refuse = |key, reason, limit: Figure| Err(out.impossible(key, reason).with(limit));
        let [least, most] = self.radii(length);
        match joints.boom_angle {
            Some(_) if angle < self.angles[0] => {
                return refuse("pose.boom_angle", "the boom luffs down to {}", self.angles[0].into());
            }
            Some(_) if angle > self.angles[1] => {
                return refuse("pose.boom_angle", "the boom luffs up to {}", self.angles[1].into());
            }
            None if radius > most + ROUNDING => {
                return refuse("pose.radius", "out of reach; this boom's greatest radius is {}", most.into());
            }
            None if radius < least - ROUNDING => {
                return refuse("pose.radius", "too close; this boom's least radius is {}", least.into());
            }
            _ => {}
        }
        if let Some(least) = self.least_radius.filter(|least| radius < *least * (1.0 - 1e-9)) {
            return refuse("pose.radius", "too close; the jib's least radius is {}", least.into());
        }
        let (foot, along) = (self.foot.unwrap_or_default(), DVec2::from_angle(angle.0));
        let boom = BoomLayout { foot: upright(foot), head: upright(foot + along * length.0), angle };
        let tip = upright(foot + along.rotate(self.chord(length))).with_x(radius.0);
        out.value("boom.angle", angle);
        Ok(Reach { tip, boom: Some(boom), length, height_known: self.foot.is_some() })
    }
}

impl Outreach {
    /// The least and greatest radius with a boom of this length, if it has a radius.
    pub fn radii(&self, length: Length) -> Option<[Length; 2]> {
        match self {
            Self::Luffing(boom) => {
                let [least, most] = boom.radii(length);
                Some([boom.least_radius.map_or(least, |own| own.max(least).min(most)), most])
            }
            Self::Jib { radii, .. } => Some(*radii),
            Self::Fixed | Self::Bridge { .. } => None,
        }
    }
}

impl Drives {
    /// Those of a hook with no crane.
    pub const NONE: Self = Self {
        outreach: Outreach::Fixed,
        lengths: [None; 2],
        telescopes: false,
        travels: false,
        forward: DVec2::X,
        facing: DQuat::IDENTITY,
        sector: None,
    };

    pub fn of(crane: &Crane) -> Self {
        let (kind, setup, traits) = (crane.kind(), crane.setup(), crane.kind().traits());
        Self {
            outreach: kind.outreach().unwrap_or(Outreach::Jib { foot: None, radii: [Length::ZERO; 2] }),
            lengths: kind.boom().map_or([None; 2], |boom| [boom.min_length, boom.max_length]),
            telescopes: traits.telescopes,
            travels: traits.travels && setup.barge.is_none(),
            forward: DVec2::from_angle(setup.heading.0),
            facing: setup.frame().rotation,
            sector: setup.slew_limits.filter(|sector| sector.ends()[1] - sector.ends()[0] < TAU),
        }
    }

    #[inline]
    pub fn is_bridge(&self) -> bool {
        matches!(self.outreach, Outreach::Bridge { .. })
    }

    /// The frame of its carrier when that stands level `at` a point of the site.
    pub fn carrier(&self, at: DVec2) -> Frame {
        Frame { origin: at.extend(0.0), rotation: self.facing }
    }

    /// The joints that the crane's own `pose` gives, or the key that it lacks. `out` is its notebook.
    pub fn stated(&self, crane: &Crane, out: &mut Notebook) -> Result<Result<Joints, Lacks>, Impossible> {
        let (Setup { at, pose, .. }, boom_length) = (crane.setup(), crane.boom().map(|boom| boom.length));
        let radius = match (self.outreach, boom_length) {
            (Outreach::Bridge { .. }, _)
                if pose.radius.is_some() || pose.boom_angle.is_some() || pose.slew.is_some() =>
            {
                return Err(out.impossible("pose", "a bridge crane has no radius or slew; give pose.trolley"));
            }
            (Outreach::Bridge { travel, .. }, _) => {
                Some(out.given_or(pose.trolley, "pose.trolley", "The trolley's place, the end of its travel,", travel))
            }
            (_, None) => return Ok(Err(Lacks("boom.length"))),
            (Outreach::Luffing(_), _) if pose.trolley.is_some() => {
                return Err(out.impossible("pose.trolley", "this is for a bridge crane; give a radius"));
            }
            (Outreach::Luffing(_), _) if pose.radius.is_some() && pose.boom_angle.is_some() => {
                return Err(out.impossible("pose.boom_angle", "give a radius or a boom angle, not both"));
            }
            (Outreach::Luffing(boom), Some(length)) => {
                if pose.boom_angle.is_some() && boom.foot.is_none() {
                    Boom::assume_foot(out);
                }
                pose.radius.or(pose.boom_angle.map(|angle| boom.radius(angle, length)))
            }
            _ if pose.boom_angle.is_some() || pose.trolley.is_some() => {
                return Err(out.impossible("pose", "on a level jib, give the trolley's place as pose.radius"));
            }
            _ => pose.radius,
        };
        self.check_length(boom_length.unwrap_or_default(), out)?;
        Ok(radius.ok_or(Lacks("pose.radius")).map(|radius| Joints {
            at: *at,
            slew: pose.slew.unwrap_or_default(),
            radius,
            boom_length: boom_length.unwrap_or_default(),
            hook_height: pose.hook_height.unwrap_or_default(),
            bearing: if pose.slew.is_some() || self.is_bridge() { Bearing::Known } else { Bearing::Any },
            boom_angle: pose.boom_angle,
            any_height: pose.hook_height.is_none(),
        }))
    }

    fn check_length(&self, length: Length, out: &Notebook) -> Result<(), Impossible> {
        match self.lengths {
            [Some(min), _] if length < min * (1.0 - 1e-9) => {
                Err(out.impossible("boom.length", "the boom retracts to {}").with(min))
            }
            [_, Some(max)] if length > max * (1.0 + 1e-9) => {
                Err(out.impossible("boom.length", "the boom extends to {}").with(max))
            }
            _ => Ok(()),
        }
    }

    /// Where these joints put the tip before the boom bends. `out` is the crane's notebook.
    pub fn reach(&self, joints: &Joints, out: &mut Notebook) -> Result<Reach, Impossible> {
        self.check_length(joints.boom_length, out)?;
        let limited = self.sector.zip(joints.known_slew());
        if limited.is_some_and(|(sector, slew)| !self.is_bridge() && !sector.contains(slew)) {
            return Err(out.impossible("pose.slew", "this is outside the crane's slew_limits"));
        }
        let radius = joints.radius;
        match self.outreach {
            Outreach::Fixed => Ok(Reach::default()),
            Outreach::Luffing(boom) => boom.reach(joints, out),
            Outreach::Jib { radii: [_, most], .. } if radius > most * (1.0 + 1e-12) => {
                Err(out.impossible("pose.radius", "out of reach; this jib's greatest radius is {}").with(most))
            }
            Outreach::Jib { radii: [least, _], .. } if radius < least * (1.0 - 1e-12) => {
                Err(out.impossible("pose.radius", "too close; the trolley's least radius is {}").with(least))
            }
            Outreach::Jib { foot, radii: [_, most] } => {
                let pin = upright(foot.unwrap_or_default());
                let boom = BoomLayout { foot: pin, head: pin.with_x(most.0), angle: Angle::ZERO };
                let tip = pin.with_x(radius.0);
                Ok(Reach { tip, boom: Some(boom), length: joints.boom_length, height_known: foot.is_some() })
            }
            Outreach::Bridge { travel, .. } if radius.abs() > travel * (1.0 + 1e-12) => {
                Err(out.impossible("pose.trolley", "out of reach; the trolley runs {} each way").with(travel))
            }
            Outreach::Bridge { height, .. } => {
                Ok(Reach { tip: DVec3::new(0.0, radius.0, height.0), height_known: true, ..Reach::default() })
            }
        }
    }

    /// The least and greatest slew that it can reach from `slew`, if it has limits.
    pub fn slews_from(&self, slew: Angle) -> Option<[f64; 2]> {
        let [from, to] = self.sector?.ends();
        let least = slew.0 + 1e-9 - (slew.0 - from + 1e-9).rem_euclid(TAU);
        Some([least, least + to - from])
    }

    /// The slew with the bearing of `to` that is reached from `from` by the shorter way within the limits.
    pub fn slew_to(&self, from: Angle, to: Angle) -> Angle {
        // Half a turn goes the way that the figures say.
        let ask = (to - from).0;
        let short = if ask.abs() <= PI + 1e-9 { ask } else { (ask + PI).rem_euclid(TAU) - PI };
        let within = |slew: &f64| self.slews_from(from).is_none_or(|[a, b]| (a - 1e-9..=b + 1e-9).contains(slew));
        let ways = [short, short - TAU.copysign(short)].map(|by| from.0 + by);
        Angle(ways.into_iter().find(within).unwrap_or(ways[0]))
    }

    /// Where it holds its tip in plan, before the boom bends.
    pub fn tip(&self, joints: &Joints) -> DVec2 {
        let way = if self.is_bridge() { DVec2::Y } else { DVec2::from_angle(joints.slew.0) };
        joints.at + self.forward.rotate(way) * joints.radius.0
    }

    /// The joints near `from` that holds its tip over a point.
    pub fn aimed(&self, from: &Joints, point: DVec2) -> Joints {
        let off = point - from.at;
        let own = DVec2::new(self.forward.dot(off), self.forward.perp_dot(off));
        if self.is_bridge() {
            Joints { at: from.at + self.forward * own.x, radius: Length(own.y), ..*from }
        } else {
            Joints { slew: self.slew_to(from.slew, Angle(own.to_angle())), radius: Length(own.length()), ..*from }
        }
    }
}
