//! The drives that a crane has, and the geometry between them and its hook.

use super::{Luff, Moves, Posture};
use crate::Scenario;
use crate::crane::{Boom, Crane, StandsOn, TowerJib};
use crate::geometry::Sector;
use crate::units::{Angle, DVec2, Length};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// What one crane, or a hook with no crane, can do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gear {
    pub outreach: Outreach,
    pub telescopes: bool,
    pub travels: bool,
    /// The way that it travels on the site, as a unit vector.
    pub forward: DVec2,
    /// The slews that it is kept within, unless it has the full circle.
    pub sector: Option<Sector>,
}

/// How a crane moves its hook in and out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outreach {
    /// There is no crane.
    Fixed,
    Luffing(Luffing),
    /// A trolley on a jib that slews.
    Jib,
    /// A trolley on a bridge that travels.
    Bridge,
}

/// A luffing boom of any length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Luffing {
    /// How far its foot is ahead of the slew axis, m.
    foot: f64,
    /// From the end of its length to its tip, along it and square to it.
    beyond: DVec2,
}

impl Luffing {
    fn of(boom: &Boom) -> Self {
        let foot = boom.foot.unwrap_or_default().x;
        let [level, upright] = [0.0, FRAC_PI_2].map(|angle| boom.radius_at(Angle(angle)).0 - foot);
        Self { foot, beyond: DVec2::new(level - boom.length.0, -upright) }
    }

    fn chord(self, length: Length) -> DVec2 {
        self.beyond + DVec2::X * length.0
    }

    pub fn radius(self, angle: Angle, length: Length) -> Length {
        Length(self.foot + DVec2::from_angle(angle.0).rotate(self.chord(length)).x)
    }

    pub fn angle(self, posture: &Posture) -> Angle {
        let chord = self.chord(posture.boom_length);
        Angle(((posture.radius.0 - self.foot) / chord.length()).clamp(-1.0, 1.0).acos() - chord.to_angle())
    }

    /// The height of the tip above the foot.
    pub fn rise(self, posture: &Posture) -> Length {
        let out = posture.radius.0 - self.foot;
        Length((self.chord(posture.boom_length).length_squared() - out * out).max(0.0).sqrt())
    }
}

impl Gear {
    const NONE: Self =
        Self { outreach: Outreach::Fixed, telescopes: false, travels: false, forward: DVec2::X, sector: None };

    pub fn of(crane: &Crane) -> Self {
        let outreach = match (crane, crane.boom()) {
            (Crane::Overhead(_) | Crane::Gantry(_), _) => Outreach::Bridge,
            (Crane::Tower(tower), _) if tower.jib == TowerJib::Trolley => Outreach::Jib,
            (_, Some(boom)) => Outreach::Luffing(Luffing::of(boom)),
            (_, None) => Outreach::Jib,
        };
        let travels = match crane {
            Crane::Mobile(mobile) => mobile.stands_on() == StandsOn::Tyres,
            Crane::Tower(tower) => tower.rails.is_some(),
            other => matches!(other, Crane::Crawler(_)) || outreach == Outreach::Bridge,
        };
        let setup = crane.setup();
        Self {
            outreach,
            telescopes: matches!(crane, Crane::Mobile(_)),
            travels: travels && setup.barge.is_none(),
            forward: DVec2::from_angle(setup.heading.0),
            sector: setup.slew_limits.filter(|sector| sector.ends()[1] - sector.ends()[0] < TAU),
        }
    }

    /// That of each hook in a scenario.
    pub fn of_each(scenario: &Scenario) -> impl Iterator<Item = Self> {
        let fixed = (scenario.crane_count() == 0).then_some(Self::NONE);
        scenario.each_crane().map(|(_, crane)| Self::of(crane)).chain(fixed)
    }

    /// The least and greatest slew that it can reach from `slew`, if it has limits.
    pub fn slews_from(&self, slew: Angle) -> Option<[f64; 2]> {
        let [from, to] = self.sector?.ends();
        let least = slew.0 + 1e-9 - (slew.0 - from + 1e-9).rem_euclid(TAU);
        Some([least, least + to - from])
    }

    /// The slew with the bearing of `to` that is reached from `from` by the shorter way within the limits.
    fn slew_to(&self, from: Angle, to: Angle) -> Angle {
        // Half a turn goes the way that the figures say.
        let ask = (to - from).0;
        let short = if ask.abs() <= PI + 1e-9 { ask } else { (ask + PI).rem_euclid(TAU) - PI };
        let within = |slew: &f64| self.slews_from(from).is_none_or(|[a, b]| (a - 1e-9..=b + 1e-9).contains(slew));
        let ways = [short, short - TAU.copysign(short)].map(|by| from.0 + by);
        Angle(ways.into_iter().find(within).unwrap_or(ways[0]))
    }

    /// Where some moves take it.
    pub fn moved(&self, from: &Posture, moves: &Moves) -> Posture {
        let boom_length = moves.boom_length.unwrap_or(from.boom_length + moves.telescope.unwrap_or_default());
        let radius = match (self.outreach, moves.luff) {
            (_, Some(Luff::Radius(by))) => from.radius + by,
            (Outreach::Luffing(boom), Some(Luff::Angle(by))) => boom.radius(boom.angle(from) + by, boom_length),
            (Outreach::Luffing(boom), None) if moves.boom_angle.is_some() || boom_length != from.boom_length => {
                boom.radius(moves.boom_angle.unwrap_or(boom.angle(from)), boom_length)
            }
            _ => from.radius + moves.trolley.unwrap_or_default(),
        };
        Posture {
            at: from.at + self.forward * moves.travel.unwrap_or_default().0,
            slew: moves.slew_to.map_or(from.slew + moves.slew.unwrap_or_default(), |to| self.slew_to(from.slew, to)),
            radius: moves.radius.or(moves.trolley_to).unwrap_or(radius),
            boom_length,
            hook_height: moves.hook_height.unwrap_or(from.hook_height + moves.hoist.unwrap_or_default()),
            guessed: from.guessed && moves.slew_to.is_none(),
        }
    }

    /// Why a luff by an angle cannot be made: below level and past upright, radii repeat.
    pub fn luffs_too_far(&self, from: &Posture, moves: &Moves) -> Option<&'static str> {
        let (Outreach::Luffing(boom), Some(Luff::Angle(by))) = (self.outreach, moves.luff) else { return None };
        let (angle, level) = ((boom.angle(from) + by).0, -boom.chord(from.boom_length).to_angle().min(0.0));
        if angle < level - 1e-9 {
            Some("this would luff the boom down past level")
        } else {
            (angle > FRAC_PI_2 + 1e-9).then_some("this would luff the boom up past upright")
        }
    }

    /// Where it holds its tip in plan, before the boom bends.
    pub fn tip(&self, posture: &Posture) -> DVec2 {
        let way = if self.outreach == Outreach::Bridge { DVec2::Y } else { DVec2::from_angle(posture.slew.0) };
        posture.at + self.forward.rotate(way) * posture.radius.0
    }

    /// The posture near `from` that holds its tip over a point.
    pub fn aimed(&self, from: &Posture, point: DVec2) -> Posture {
        let off = point - from.at;
        let own = DVec2::new(self.forward.dot(off), self.forward.perp_dot(off));
        if self.outreach == Outreach::Bridge {
            Posture { at: from.at + self.forward * own.x, radius: Length(own.y), ..*from }
        } else {
            Posture { slew: self.slew_to(from.slew, Angle(own.to_angle())), radius: Length(own.length()), ..*from }
        }
    }
}
