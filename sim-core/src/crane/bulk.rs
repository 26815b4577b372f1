//! The room that a crane takes up. Clearances are measured from it, and pictures are drawn to it.
//!
//! Whatever the scenario does not give is generic: in proportion to the crane's supports, or else to its boom.

use crate::Frame;
use crate::crane::{Boom, Bridge, Crane, Crawler, Machine, Part, Setup, StandsOn, Support, TowerJib};
use crate::geometry::Bounds;
use crate::input::Named;
use crate::units::{DQuat, DVec2, DVec3, Length};

/// How a crane is built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Build {
    /// A telescopic boom on a wheeled carrier.
    Wheeled,
    /// A lattice boom on tracks: their length between the end rollers, width and gauge.
    Tracked(DVec3),
    /// A jib on a mast of this width.
    Tower(f64, TowerJib),
    /// A bridge on rails.
    Bridge(BridgeBulk),
    /// A boom with no upper, held by a mast, guys or a building.
    Derrick,
}

/// The room that a bridge takes up, m.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BridgeBulk {
    /// Its girders, in the carrier's frame.
    pub girders: Bounds,
    /// The distance between its rails.
    pub span: f64,
    /// The distance between its end wheels.
    pub wheelbase: f64,
    /// The thickness of its legs, if it has any.
    pub legs: Option<f64>,
}

/// The outer dimensions of a crane's parts, m.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bulk {
    /// How it is built.
    pub build: Build,
    /// Its size beside that of a crane of about 80 t.
    pub scale: f64,
    /// The chassis or base, in the carrier's frame.
    pub carrier: Bounds,
    /// The slewing deck and its housing, in the upper's frame.
    pub upper: Bounds,
    /// The counterweight, in the upper's frame.
    pub counterweight: Bounds,
    /// The operator's cab, in the upper's frame.
    pub cab: Bounds,
    /// The boom's greatest width and depth.
    pub boom: DVec2,
    /// The width and depth of a fixed jib.
    pub jib: f64,
    /// The point that the boom's pendants lead to, in the upper's frame.
    pub apex: Option<DVec3>,
    /// How high the boom's foot typically is, where the scenario does not say; otherwise zero.
    pub unknown_foot: f64,
    /// The width of the hook block, and its height above the hook's seat.
    pub block: DVec2,
    /// Whether the scenario says how far the tail reaches.
    pub(crate) tail_known: bool,
    /// Whether the scenario gives the carrier's size and place.
    pub(crate) carrier_known: bool,
}

/// The radius that a slewing crane's tail sweeps.
pub fn tail_radius(crane: &Crane) -> Option<Length> {
    let bulk = Bulk::of(crane).filter(|bulk| !matches!(bulk.build, Build::Bridge(_) | Build::Derrick))?;
    let corners = [bulk.upper, bulk.counterweight].into_iter().flat_map(|part| part.corners());
    let farthest = corners.filter(|corner| corner.x < 0.0).map(|corner| corner.truncate().length()).fold(0.0, f64::max);
    Some(Length(farthest).max(crane.setup().tail_swing.unwrap_or_default()))
}

/// Generic: the side of a derrick's lattice strut of this length, m.
pub fn strut_width(length: f64) -> f64 {
    (length / 35.0).max(0.2)
}

/// A frame in the upper's middle plane, at `from` and with x towards `to`.
pub fn luffed(from: DVec3, to: DVec3) -> Frame {
    Frame { origin: from, rotation: DQuat::from_rotation_y(-(to.z - from.z).atan2(to.x - from.x)) }
}

fn between(x: [f64; 2], width: f64, z: [f64; 2]) -> Bounds {
    Bounds { min: DVec3::new(x[0], -width / 2.0, z[0]), max: DVec3::new(x[1], width / 2.0, z[1]) }
}

/// A part's own box, or `typical` moved to wherever the part says that it is.
fn sized(part: Option<&Part>, typical: Bounds) -> Bounds {
    let (cg, size) = part.map_or((None, None), |part| (part.cg, part.size));
    Bounds::about(cg.unwrap_or(typical.centre()), size.unwrap_or(typical.size()))
}

fn plan(supports: &Named<Support>) -> Option<Bounds> {
    (!supports.is_empty()).then(|| Bounds::of(supports.values().map(|support| support.at.extend(0.0))))
}

impl Bulk {
    /// Where along the boom a jib's back stay is pinned.
    pub const JIB_STAY: f64 = 0.55;

    /// The bulk of a crane; `None` if nothing of it is known.
    pub fn of(crane: &Crane) -> Option<Self> {
        let setup = crane.setup();
        let longest = crane.boom().map_or(30.0, |boom| boom.max_length.unwrap_or(boom.length).0);
        let by_boom = (longest / 45.0).sqrt().clamp(0.85, 2.0);
        let (machine, typical) = match crane {
            Crane::Mobile(mobile) => {
                let stance = plan(&mobile.outriggers);
                let scale = stance.map_or(by_boom, |stance| (stance.size().max_element() / 8.0).clamp(0.3, 2.5));
                let on_tyres = mobile.stands_on() == StandsOn::Tyres;
                (&mobile.machine, Self::wheeled(scale, stance.or(plan(&mobile.tyres).filter(|_| on_tyres)), longest))
            }
            Crane::Crawler(crawler) => {
                let tracks = crawler.tracks.map(|tracks| DVec3::new(tracks.length.0, tracks.width.0, tracks.gauge.0));
                (&crawler.machine, Self::tracked(tracks.unwrap_or(DVec3::new(5.8, 0.9, 4.6) * by_boom)))
            }
            Crane::Tower(tower) => {
                let width = tower.mast.as_ref().and_then(|mast| mast.width).map_or(1.8 * by_boom, |width| width.0);
                (&tower.machine, Self::tower(width, tower.jib, crane.boom()))
            }
            Crane::Overhead(overhead) => return Some(Self::bridge(&overhead.bridge, None, setup)),
            Crane::Gantry(gantry) => return Some(Self::bridge(&gantry.bridge, Some(gantry.travel().0), setup)),
            Crane::ChicagoBoom(_) | Crane::GuyDerrick(_) | Crane::Stiffleg(_) | Crane::GinPole(_) => {
                let own = crane.boom()?;
                let boom = own.section.unwrap_or(DVec2::splat(strut_width(own.length.0)));
                return Some(Self {
                    boom,
                    jib: 0.7 * boom.x,
                    block: block(setup),
                    ..Self::typical(Build::Derrick, 1.0)
                });
            }
        };
        let mut bulk = typical.fitted(machine, setup);
        if let Crane::Crawler(Crawler { topping: Some(topping), .. }) = crane {
            let foot = crane.boom().and_then(|boom| boom.foot).unwrap_or(DVec2::Y * bulk.unknown_foot);
            let top = foot + topping.anchor();
            bulk.apex = Some(DVec3::new(top.x, 0.0, top.y));
        }
        Some(bulk)
    }

    /// Puts what the scenario gives in place of what is typical.
    fn fitted(mut self, machine: &Machine, setup: &Setup) -> Self {
        let has_size = |part: &Option<Part>| part.as_ref().is_some_and(|part| part.size.is_some());
        let is_known = |part: &Option<Part>| has_size(part) && part.as_ref().is_some_and(|part| part.cg.is_some());
        let deck = self.upper.min.z;
        self.carrier_known = is_known(&machine.carrier);
        if has_size(&machine.carrier) {
            self.carrier = sized(machine.carrier.as_ref(), self.carrier);
        }
        if has_size(&machine.upper) {
            self.upper = sized(machine.upper.as_ref(), self.upper);
        }
        self.counterweight = sized(machine.counterweight.as_ref(), self.counterweight);
        self.tail_known = is_known(&machine.counterweight) || setup.tail_swing.is_some();
        if let Some(radius) = setup.tail_swing.filter(|_| !is_known(&machine.counterweight)) {
            let half = self.counterweight.max.y.min(0.6 * radius.0);
            let (rear, size) = (-(radius.0.powi(2) - half * half).sqrt(), self.counterweight.size());
            let heights = [self.counterweight.min.z, self.counterweight.max.z];
            self.counterweight = between([rear, rear + size.x.min(radius.0 / 2.0)], 2.0 * half, heights);
        }
        if !has_size(&machine.upper) {
            self.upper.min.x = self.counterweight.max.x.min(self.upper.max.x - self.scale);
        }
        let aside = if matches!(self.build, Build::Tower(..)) { 0.0 } else { self.upper.max.y - self.cab.max.y };
        let shift =
            DVec3::new(0.0, aside, if matches!(self.build, Build::Tower(..)) { 0.0 } else { self.upper.min.z - deck });
        self.cab = Bounds { min: self.cab.min + shift, max: self.cab.max + shift };
        if let Some(boom) = &machine.boom {
            self.boom = boom.section.unwrap_or(self.boom);
            self.unknown_foot = if boom.foot.is_some() { 0.0 } else { self.unknown_foot };
        }
        self.apex = self.apex.map(|apex| match self.build {
            Build::Tower(_, TowerJib::Trolley) => apex,
            _ => DVec3::new(self.counterweight.centre().x * apex.x, 0.0, self.upper.max.z + apex.z),
        });
        Self { jib: self.boom.x * 0.7, block: block(setup), ..self }
    }

    fn typical(build: Build, scale: f64) -> Self {
        let nothing = Bounds::about(DVec3::ZERO, DVec3::ZERO);
        Self {
            build,
            scale,
            carrier: nothing,
            upper: nothing,
            counterweight: nothing,
            cab: nothing,
            boom: DVec2::ZERO,
            jib: 0.0,
            apex: None,
            unknown_foot: 0.0,
            block: DVec2::ZERO,
            tail_known: true,
            carrier_known: true,
        }
    }

    fn wheeled(scale: f64, stance: Option<Bounds>, longest: f64) -> Self {
        // A road vehicle grows in length, and hardly in width or height.
        let girth = scale.min(scale.powf(0.25));
        let [rear, front] = stance.map_or([-3.2 * scale, 4.8 * scale], |stance| [stance.min.x, stance.max.x]);
        let nose = if front > -1.15 * rear { 2.3 } else { 0.7 } * girth;
        let up = |bottom: f64, top: f64| [bottom * girth, top * girth];
        Self {
            carrier: between([rear - 0.9 * girth, front + nose], 2.6 * girth, up(0.6, 1.8)),
            upper: between([-2.8 * scale, 1.4 * girth], 2.6 * girth, up(1.95, 3.2)),
            counterweight: between([-3.8 * scale, -2.7 * scale], 2.7 * girth, up(1.95, 3.25)),
            cab: Bounds { min: DVec3::new(0.2, 0.45, 1.95) * girth, max: DVec3::new(2.2, 1.3, 3.55) * girth },
            boom: DVec2::new(0.8, 1.0) * (longest / 50.0).sqrt().clamp(0.3, 2.0).max(0.8 * scale),
            unknown_foot: 3.4 * girth,
            ..Self::typical(Build::Wheeled, scale)
        }
    }

    fn tracked(tracks: DVec3) -> Self {
        let scale = (tracks.x / 5.8).clamp(0.3, 4.0);
        let girth = scale.min(scale.sqrt());
        let up = |bottom: f64, top: f64| [bottom * girth, top * girth];
        Self {
            carrier: between([-0.36 * tracks.x, 0.36 * tracks.x], (tracks.z - tracks.y).max(0.5), up(0.35, 1.25)),
            upper: between([-3.9 * scale, 2.1 * girth], 3.0 * girth, up(1.55, 3.2)),
            counterweight: between([-5.0 * scale, -3.8 * scale], 4.2 * scale, up(1.55, 3.4)),
            cab: Bounds { min: DVec3::new(0.9, 0.9, 1.55) * girth, max: DVec3::new(3.0, 1.9, 3.4) * girth },
            boom: DVec2::splat(1.5 * scale.powf(0.8)),
            // Until it is fitted: the share of the way to the counterweight, and the height above the upper.
            apex: Some(DVec3::new(0.9, 0.0, 3.4 * scale)),
            unknown_foot: 2.0 * girth,
            ..Self::typical(Build::Tracked(tracks), scale)
        }
    }

    fn tower(width: f64, jib: TowerJib, boom: Option<&Boom>) -> Self {
        let length = boom.map_or(45.0, |boom| boom.length.0);
        let (scale, top) = (width / 1.8, boom.and_then(|boom| boom.foot).map_or(0.7 * length, |foot| foot.y));
        let (tail, apex) = match jib {
            TowerJib::Trolley => (0.28 * length, DVec3::new(0.0, 0.0, top + 0.14 * length)),
            TowerJib::Luffing => (0.17 * length, DVec3::new(0.6, 0.0, 0.19 * length)),
        };
        let tail = tail.max(2.0 * width);
        let cab = DVec3::new(0.1 * width, -0.5 * width - 1.3, top - 2.3);
        Self {
            carrier: between([-0.8 * width, 0.8 * width], 1.6 * width, [0.0, 0.4]),
            upper: between([-tail, width / 2.0], width, [top, top + 1.0]),
            counterweight: between([-tail, -tail + 1.2 * width], 0.85 * width, [top - 1.6, top + 1.2]),
            cab: Bounds { min: cab, max: cab + DVec3::new(1.9, 1.25, 2.1) },
            boom: DVec2::new(0.7, 0.85) * width,
            apex: Some(apex),
            unknown_foot: top,
            ..Self::typical(Build::Tower(width, jib), scale)
        }
    }

    /// `travel` is that of a gantry's trolley.
    fn bridge(bridge: &Bridge, travel: Option<f64>, setup: &Setup) -> Self {
        let span = bridge.span.0;
        let depth = (span / 17.0).clamp(0.2, 4.0);
        let reach = travel.map_or(0.0, |travel| travel + depth).max(span / 2.0 + 0.3 * depth);
        let girders = between([-depth, depth], 2.0 * reach, [bridge.height.0, bridge.height.0 + depth]);
        let wheelbase =
            bridge.wheelbase.map_or(if travel.is_some() { 0.6 * bridge.height.0 } else { 3.0 * depth }, |w| w.0);
        let build = Build::Bridge(BridgeBulk { girders, span, wheelbase, legs: travel.map(|_| 0.55 * depth) });
        Self { block: block(setup), ..Self::typical(build, depth / 1.3) }
    }

    /// The top of the strut that holds a fixed jib of this length on a lattice boom, in the jib's frame.
    pub fn jib_strut(&self, length: f64) -> Option<DVec3> {
        self.apex.map(|_| DVec3::new(-0.04 * length, 0.0, (0.22 * length).clamp(2.0 * self.jib, 5.0 * self.jib)))
    }

    /// Typical outriggers with their names, for a mobile crane that stands on some but does not say where they are.
    pub fn typical_outriggers(&self, crane: &Crane) -> Option<[(&'static str, DVec2); 4]> {
        let Crane::Mobile(mobile) = crane else { return None };
        let side = mobile.spread.map_or(3.5 * self.scale, |spread| spread.0 / 2.0);
        let front = (4.8 * self.scale).min(self.carrier.max.x - 0.4);
        let rear = (-3.2 * self.scale).max(self.carrier.min.x + 0.4);
        let at = |name, x, y| (name, DVec2::new(x, y));
        let all = [
            at("front_left", front, side),
            at("front_right", front, -side),
            at("rear_left", rear, side),
            at("rear_right", rear, -side),
        ];
        (mobile.outriggers.is_empty() && mobile.stands_on() == StandsOn::Outriggers).then_some(all)
    }

    /// The length of a telescopic boom's base section, when the whole is this long.
    pub fn base_section(&self, boom: Option<&Boom>, length: f64) -> f64 {
        0.9 * boom.and_then(|boom| boom.min_length).map_or(11.0 * self.scale, |least| least.0).min(length)
    }

    /// The two ends of the ram under such a base section, in the upper's frame. `boom` is the boom's frame within that.
    pub fn ram(&self, boom: &Frame, base: f64) -> [DVec3; 2] {
        let ahead = (boom.origin.x + 0.22 * base).min(self.upper.max.x - 0.2);
        let heel = DVec3::new(ahead, 0.0, self.upper.min.z + 0.3 * self.upper.size().z);
        [heel, boom.place(DVec3::new(0.5 * base, 0.0, -0.55 * self.boom.y))]
    }

    /// The height of a crawler's tracks.
    pub fn track_height(&self) -> f64 {
        1.2 * self.scale.min(self.scale.sqrt())
    }
}

/// A block of 500 kg is about 0.55 m wide and 1.4 m high.
fn block(setup: &Setup) -> DVec2 {
    let size = setup.hoist.block.map_or(0.9, |mass| (mass.0 / 500.0).cbrt().clamp(0.35, 4.0));
    let size = size.min(setup.hoist.least_fall.map_or(f64::INFINITY, |fall| (fall.0 / 1.5).max(0.2)));
    DVec2::new(0.55, 1.4) * size
}
