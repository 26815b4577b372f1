//! Bodies against the ground and the site: rigid contacts with Coulomb friction and no rebound.
//!
//! Each tick finds the points that could touch before the next. Each step then gives them the impulses that keep them
//! out, by a few sweeps that start from the last step's answer.

use super::world::{Body, World};
use crate::Scenario;
use crate::simulation::TICK;
use crate::solve::survey::{BEDDED, Survey};
use crate::units::{DVec3, G, Speed, Time};

const SWEEPS: usize = 4;
/// A point may lie this deep, m, before it is eased out, at no more than this speed, m/s.
const SLOP: f64 = 1e-3;
const EASING: f64 = 0.1;
/// The most points of one body that are held off the ground.
const MOST_POINTS: usize = 24;
/// Two things that touch again within this time, s, have not parted.
const PARTING: f64 = 1.0;
/// The most touches that are listed.
const LISTED: usize = 100;

/// A body meeting something fixed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Touch {
    /// When they met.
    pub time: Time,
    /// The body's dotted key.
    pub body: String,
    /// `ground`, or the dotted key of a part of the site.
    pub with: String,
    /// The speed at which they met.
    pub speed: Speed,
    /// Whether it came down on the ground or a deck. Anything else is a collision.
    pub landing: bool,
}

/// What a body can strike with.
#[derive(Clone, Debug)]
pub(crate) struct Hull {
    pub key: String,
    /// From its centre of gravity, in its own axes.
    pub corners: Vec<DVec3>,
    pub radius: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Other {
    Ground,
    /// The top of a load that stands, under its own rigging.
    Load,
    Site(usize),
}

#[derive(Clone, Copy, Debug)]
struct Point {
    body: usize,
    other: Other,
    /// In the body's axes.
    offset: DVec3,
    /// The plane that it must stay on the normal's side of.
    normal: DVec3,
    level: f64,
    /// The impulses of the last step.
    press: f64,
    grip: DVec3,
    /// The speed at which it closed on the plane before the first impulse of this tick.
    struck: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Contacts {
    /// The height of the ground.
    pub floor: f64,
    pub friction: f64,
    /// The load's place among the bodies.
    pub load: Option<usize>,
    points: Vec<Point>,
    before: Vec<Point>,
    corners: Vec<DVec3>,
    /// The pairs that have not parted, and when each last touched.
    touching: Vec<(usize, Other, f64)>,
    pub touches: Vec<Touch>,
    pub landings: u32,
    pub collisions: u32,
    /// The fastest landing of the load, and the first collision.
    pub hardest: Option<Touch>,
    pub first_collision: Option<Touch>,
    /// Whether anything bore the load up in the last tick.
    pub grounded: bool,
}

impl Contacts {
    /// Finds the points that could touch within a tick. `hulls` are those of the free bodies.
    pub fn gather(&mut self, world: &World, hulls: &[Hull], site: Option<&Survey>) {
        std::mem::swap(&mut self.points, &mut self.before);
        self.points.clear();
        for (index, hull) in world.free().zip(hulls) {
            let body = &world.bodies[index];
            let margin = 0.01 + (body.velocity.length() + body.spin.length() * hull.radius + G * TICK.0) * TICK.0 * 1.5;
            let top = self.load.filter(|load| self.grounded && *load != index);
            if site.is_none() && top.is_none() && body.at.z - hull.radius > self.floor + margin {
                continue;
            }
            self.corners.clear();
            self.corners.extend(hull.corners.iter().map(|corner| body.at + body.axes * *corner));
            let mut add = |other, point: DVec3, normal: DVec3, level| {
                let offset = body.axes.transpose() * (point - body.at);
                let (press, grip, struck) = Default::default();
                self.points.push(Point { body: index, other, offset, normal, level, press, grip, struck });
            };
            // The ground does not bear on what is over a pit, nor on what has gone from a pit into its side.
            let is_borne = |corner: &DVec3| {
                site.filter(|site| site.deepest() < 0.0)
                    .is_none_or(|site| corner.z > self.floor - BEDDED - margin && !site.has_pit_at(corner.truncate()))
            };
            let low = self.corners.iter().filter(|corner| corner.z < self.floor + margin && is_borne(corner));
            let lowest = low.clone().min_by(|a, b| a.z.total_cmp(&b.z));
            let every = low.clone().count().div_ceil(MOST_POINTS).max(1);
            for corner in low.step_by(every).chain(lowest.filter(|_| every > 1)) {
                add(Other::Ground, *corner, DVec3::Z, self.floor);
            }
            if let Some(load) = top {
                let (under, hull) = (&world.bodies[load], &hulls[load - world.tips]);
                for (corner, normal, level) in over_the_top(under, hull, &self.corners, margin) {
                    add(Other::Load, corner, normal, level);
                }
            }
            if let Some(site) = site {
                site.contacts(&self.corners, margin, |met| {
                    add(Other::Site(met.obstacle), met.point, met.normal, met.normal.dot(met.point) + met.depth);
                });
            }
        }
        for point in &mut self.points {
            let same = |old: &&Point| {
                old.body == point.body && old.other == point.other && old.offset.distance(point.offset) < 0.02
            };
            if let Some(old) = self.before.iter().find(same) {
                (point.press, point.grip) = (old.press, old.grip.reject_from_normalized(point.normal));
            }
        }
    }

    /// Changes the velocities so that no point passes its plane in the next step.
    #[inline]
    pub fn resolve(&mut self, bodies: &mut [Body], step: f64) {
        if !self.points.is_empty() {
            self.sweep(bodies, step);
        }
    }

    #[inline(never)]
    fn sweep(&mut self, bodies: &mut [Body], step: f64) {
        self.before.clear();
        for point in &self.points {
            let body = &bodies[point.body];
            let closing = -point.normal.dot(body.velocity_at(body.axes * point.offset));
            self.before.push(Point { struck: Some(closing), ..*point });
        }
        for point in &self.points {
            let body = &mut bodies[point.body];
            body.strike(body.axes * point.offset, point.normal * point.press + point.grip);
        }
        for _ in 0..SWEEPS {
            for point in &mut self.points {
                point.hold(&mut bodies[point.body], self.friction, step);
            }
        }
        for (point, free) in self.points.iter_mut().zip(&self.before).filter(|(point, _)| point.press > 0.0) {
            point.struck = point.struck.or(free.struck);
        }
    }

    /// Notes what has touched in the tick that ends at `time`.
    pub fn note(&mut self, time: f64, tips: usize, hulls: &[Hull], scenario: &Scenario, site: &Survey) {
        self.touching.retain(|(.., last)| time - last < PARTING);
        self.grounded = false;
        for index in 0..self.points.len() {
            let Point { body, other, normal, struck: Some(_), .. } = self.points[index] else { continue };
            self.grounded |= Some(body) == self.load && normal.z > 0.7;
            if let Some(pair) = self.touching.iter_mut().find(|pair| (pair.0, pair.1) == (body, other)) {
                pair.2 = time;
                continue;
            }
            self.touching.push((body, other, time));
            let (with, landing) = match other {
                Other::Load => continue,
                Other::Ground => ("ground".into(), true),
                Other::Site(obstacle) => (site.key(scenario, obstacle), site.is_deck(obstacle) && normal.z > 0.7),
            };
            // What stands at the start has not landed.
            if landing && time < 5.0 * TICK.0 {
                continue;
            }
            let same = self.points.iter().filter(|point| (point.body, point.other) == (body, other));
            let speed = Speed(same.filter_map(|point| point.struck).fold(0.0, f64::max));
            self.keep(Touch { time: Time(time), body: hulls[body - tips].key.clone(), with, speed, landing }, body);
        }
    }

    fn keep(&mut self, touch: Touch, body: usize) {
        if !touch.landing {
            self.collisions += 1;
            self.first_collision.get_or_insert_with(|| touch.clone());
        } else if Some(body) == self.load {
            self.landings += 1;
            if self.hardest.as_ref().is_none_or(|hardest| touch.speed > hardest.speed) {
                self.hardest = Some(touch.clone());
            }
        }
        if self.touches.len() < LISTED {
            self.touches.push(touch);
        }
    }
}

impl Point {
    fn hold(&mut self, body: &mut Body, friction: f64, step: f64) {
        let arm = body.axes * self.offset;
        let gap = self.normal.dot(body.at + arm) - self.level;
        let least = if gap > 0.0 { -gap / step } else { ((-gap - SLOP).max(0.0) / TICK.0).min(EASING) };
        let wanted = least - self.normal.dot(body.velocity_at(arm));
        if wanted <= 0.0 && self.press == 0.0 && self.grip == DVec3::ZERO {
            return;
        }
        let press = (self.press + wanted / body.mobility(arm, self.normal)).max(0.0);
        body.strike(arm, self.normal * (press - self.press));
        let sliding = body.velocity_at(arm).reject_from_normalized(self.normal);
        let stop = sliding.try_normalize().map_or(DVec3::ZERO, |way| sliding / body.mobility(arm, way));
        let grip = (self.grip - stop).clamp_length_max(friction * press);
        body.strike(arm, grip - self.grip);
        (self.press, self.grip) = (press, grip);
    }
}

/// The corners that are about to meet the top of the box round a load, with that top's normal and level.
fn over_the_top<'a>(
    load: &'a Body,
    hull: &Hull,
    corners: &'a [DVec3],
    margin: f64,
) -> impl Iterator<Item = (DVec3, DVec3, f64)> + 'a {
    let bound = |pick: fn(DVec3, DVec3) -> DVec3| hull.corners.iter().copied().reduce(pick).unwrap_or_default();
    let (least, most, up) = (bound(DVec3::min), bound(DVec3::max), load.axes.z_axis);
    let is_over = move |corner: &&DVec3| {
        let own = load.axes.transpose() * (**corner - load.at);
        up.z > 0.7 && own.cmpge(least.with_z(most.z - 0.05)).all() && own.cmple(most + DVec3::Z * margin).all()
    };
    corners.iter().filter(is_over).take(MOST_POINTS).map(move |corner| (*corner, up, up.dot(load.at) + most.z))
}
