//! The convex hulls that hold the moving parts of a lift.

use super::body::Body;
use crate::crane::bulk::{BridgeBulk, Build, Bulk, luffed, strut_width};
use crate::crane::derrick::{Role, each_member};
use crate::crane::{BoomLayout, Crane, CraneLayout, TowerJib};
use crate::geometry::{Bounds, Placed};
use crate::site::Part;
use crate::units::{DQuat, DVec2, DVec3};
use crate::{Frame, Layout, Scenario};
use arrayvec::ArrayVec;
use glam::DAffine3;
use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Range;

/// Generic: half the thickness of a sling with its shackles, m.
const SLING: f64 = 0.05;
/// Generic: half the side of an outrigger's float, and of the beam that leads to it, m.
const FLOAT: f64 = 0.3;

/// One hull of the [`Hulls`]. Its points are held in the frame that it moves with.
#[derive(Clone, Debug)]
pub(super) struct Shell {
    pub part: Part,
    /// The place of the crane that it belongs to.
    pub crane: Option<usize>,
    /// Whether it is a sling, the hoist line or a pendant, and not a solid.
    pub is_line: bool,
    /// Whether it is a stiffleg or a guy that a boom slews beneath.
    pub is_stay: bool,
    /// Whether it has been measured at rest where it is.
    pub has_rested: bool,
    pub frame: DAffine3,
    pub radius: f64,
    /// The box of its points, in its frame.
    pub bounds: Bounds,
    /// The centre on the site, and the radius, of a ball that holds its points.
    pub ball: (DVec3, f64),
    rotation: DQuat,
    mean: DVec3,
    points: Points,
}

#[derive(Clone, Debug)]
enum Points {
    /// These of the [`Hulls`].
    Own(Range<usize>),
    /// Those of the body at this place among the [`Shapes`].
    Body(usize),
}

/// The hulls of one layout: those of the cranes, of the bodies, and of the slings.
#[derive(Clone, Debug, Default)]
pub(super) struct Hulls {
    pub shells: Vec<Shell>,
    /// The places of the bodies' shells.
    pub hung: Range<usize>,
    /// Whether every point is a number that can be measured from.
    pub is_sound: bool,
    points: Vec<DVec3>,
    /// The place and frame of the first crane, and how many shells and points its base has. They stay while it does.
    base: Option<((usize, Frame), [usize; 2])>,
}

/// What no layout changes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shapes {
    /// That of each crane, if its place on the site can be known.
    pub bulks: Vec<Option<Bulk>>,
    /// Each device, and then the load.
    bodies: Vec<Body>,
}

impl Shell {
    /// A point of the site, in its frame.
    #[inline]
    pub fn locate(&self, point: DVec3) -> DVec3 {
        self.frame.matrix3.transpose() * (point - self.frame.translation)
    }

    /// The [`bow`](super::bow) of its turn to `other`.
    #[inline]
    pub fn bow_to(&self, other: &Self) -> f64 {
        if self.rotation == other.rotation {
            return 0.0;
        }
        let turn = self.rotation.conjugate() * other.rotation;
        turn.xyz().length() / (1.0 + turn.w.abs())
    }
}

impl Shapes {
    /// The place of the body with this key, and which part of the lift it is.
    pub fn body(&self, scenario: &Scenario, key: &str) -> (usize, Part) {
        match key.strip_prefix("devices.").and_then(|name| scenario.devices.position(name)) {
            Some(device) => (device, Part::Rigging),
            None => (self.bodies.len() - 1, Part::Load),
        }
    }

    #[inline]
    pub fn placed(&self, body: usize, frame: DAffine3) -> Placed<'_> {
        let cloud = &self.bodies[body].cloud;
        Placed { points: &cloud.points, boxes: &cloud.boxes, mean: cloud.mean, frame }
    }

    /// Whether balls round the bodies are clear of a sleeve round a lone crane's plain boom, which is quick to see.
    ///
    /// With a distance to keep while `turning`, they must keep it however the bodies turn on the hook.
    pub fn plainly_clear_boom(&self, scenario: &Scenario, layout: &Layout, turning: Option<f64>) -> bool {
        let ([at @ CraneLayout { boom: Some(boom), .. }], [Some(bulk)]) = (&layout.cranes[..], &self.bulks[..]) else {
            return false;
        };
        let Some(own) = scenario.crane_at(0).boom().filter(|own| own.jib.is_none()) else { return false };
        let sleeve = bulk.boom.element_sum() + bulk.unknown_foot + own.head_offset.unwrap_or_default().0.abs();
        let (foot, run) = (at.upper.place(boom.foot), at.upper.rotation * (boom.head - boom.foot));
        // A ram stands out from the boom, by no more than its heel does from the foot.
        let ram = (bulk.build == Build::Wheeled).then(|| {
            let heel =
                bulk.upper.min.with_y(0.0).distance(boom.foot).max(bulk.upper.max.with_y(0.0).distance(boom.foot));
            heel.max(0.5 * bulk.base_section(Some(own), run.length()))
        });
        !layout.bodies.is_empty()
            && layout.bodies.iter().all(|body| {
                let Some(bounds) = self.bodies[self.body(scenario, &body.key).0].cloud.boxes.first() else {
                    return false;
                };
                let (mut ball, mut middle) = (sleeve + bounds.size().length() / 2.0, body.frame.place(bounds.centre()));
                if let Some(required) = turning {
                    let under = at.hook.with_z(middle.z);
                    (ball, middle) = (ball + required + middle.distance(under), under);
                }
                let middle = middle - foot;
                let abreast = run * (middle.dot(run) / run.length_squared()).clamp(0.0, 1.0);
                middle.distance(abreast) > ball && middle.length() > ball + ram.unwrap_or_default()
            })
    }

    pub fn fill(&mut self, scenario: &Scenario) {
        self.bulks.clear();
        self.bulks.extend(scenario.each_crane().map(|(_, crane)| {
            // How high a tower's jib or a derrick's boom is pinned cannot be guessed.
            let is_footed = crane.boom().is_some_and(|boom| boom.foot.is_some());
            Bulk::of(crane).filter(|bulk| is_footed || !matches!(bulk.build, Build::Tower(..) | Build::Derrick))
        }));
        self.bodies.resize_with(scenario.devices.len() + 1, Body::default);
        self.bodies.iter_mut().zip(scenario.devices.values()).for_each(|(body, device)| body.fit_device(device));
        if let Some(load) = &scenario.load {
            self.bodies[scenario.devices.len()].fit_load(load);
        }
    }
}

impl Hulls {
    /// The points of the shell at this place.
    #[inline]
    pub fn placed<'a>(&'a self, shapes: &'a Shapes, place: usize) -> Placed<'a> {
        let Shell { points, bounds, mean, frame, .. } = &self.shells[place];
        match points {
            Points::Body(body) => shapes.placed(*body, *frame),
            Points::Own(range) => Placed {
                points: &self.points[range.clone()],
                boxes: std::slice::from_ref(bounds),
                mean: *mean,
                frame: *frame,
            },
        }
    }

    /// Whether `other` has the very same shell at this place.
    #[inline]
    pub fn is_as(&self, other: &Self, place: usize) -> bool {
        let (own, Some(theirs)) = (&self.shells[place], other.shells.get(place)) else { return false };
        own.frame == theirs.frame
            && (own.part, own.radius) == (theirs.part, theirs.radius)
            && match (&own.points, &theirs.points) {
                (Points::Own(own), Points::Own(theirs)) => self.points[own.clone()] == other.points[theirs.clone()],
                (Points::Body(own), Points::Body(theirs)) => own == theirs,
                _ => false,
            }
    }

    /// It must be called whenever the [`Shapes`] change.
    pub fn forget(&mut self) {
        self.shells.clear();
        self.base = None;
    }

    pub fn fill(&mut self, scenario: &Scenario, shapes: &Shapes, layout: &Layout) {
        let first = layout.cranes.first().map(|at| (at.index, at.carrier));
        self.base = self.base.filter(|(place, _)| self.is_sound && Some(*place) == first);
        let [shells, points] = self.base.map_or([0, 0], |(_, counts)| counts);
        self.shells.truncate(shells);
        self.points.truncate(points);
        self.is_sound = true;
        for (place, at) in layout.cranes.iter().enumerate() {
            let (crane, Some(bulk)) = (scenario.crane_at(at.index), &shapes.bulks[at.index]) else { continue };
            if place > 0 || self.base.is_none() {
                self.base(crane, bulk, at);
            }
            if place == 0 {
                self.base = first.map(|first| (first, [self.shells.len(), self.points.len()]));
            }
            self.upper(crane, bulk, at);
        }
        self.hung.start = self.shells.len();
        for body in &layout.bodies {
            let (place, part) = shapes.body(scenario, &body.key);
            let cloud = &shapes.bodies[place].cloud;
            if !cloud.points.is_empty() {
                self.push(part, None, body.frame, 0.0, (Points::Body(place), cloud.boxes[0], cloud.mean));
            }
        }
        self.hung.end = self.shells.len();
        for leg in layout.slings.iter().flat_map(|sling| sling.points.windows(2)) {
            self.add(Part::Rigging, None, Frame::default(), SLING, [leg[0], leg[1]]).is_line = true;
        }
    }

    /// Adds the hull of points that are given in `frame`.
    #[inline]
    fn add(
        &mut self,
        part: Part,
        crane: Option<usize>,
        frame: Frame,
        radius: f64,
        points: impl IntoIterator<Item = DVec3>,
    ) -> &mut Shell {
        let start = self.points.len();
        points.into_iter().for_each(|point| self.points.push(point));
        let own = &self.points[start..];
        let (bounds, mean) = (Bounds::of(own.iter().copied()), own.iter().sum::<DVec3>() / own.len() as f64);
        self.push(part, crane, frame, radius, (Points::Own(start..self.points.len()), bounds, mean))
    }

    /// Adds the hull of a box that is given in `frame`.
    #[inline]
    fn add_box(&mut self, part: Part, crane: Option<usize>, frame: Frame, bounds: Bounds) {
        let (start, corners) = (self.points.len(), bounds.corners());
        self.points.extend_from_slice(&corners);
        let held = (Points::Own(start..self.points.len()), Bounds::of([bounds.min, bounds.max]), bounds.centre());
        self.push(part, crane, frame, 0.0, held);
    }

    #[inline]
    fn push(
        &mut self,
        part: Part,
        crane: Option<usize>,
        Frame { origin, rotation }: Frame,
        radius: f64,
        (points, bounds, mean): (Points, Bounds, DVec3),
    ) -> &mut Shell {
        let frame = DAffine3::from_rotation_translation(rotation, origin);
        let ball = (frame.transform_point3(bounds.centre()), bounds.size().length() / 2.0);
        // A box may lose a point that is no number, and a mean cannot.
        self.is_sound &= (ball.0.abs() + mean.abs()).element_sum() + ball.1 + radius < 1e30;
        let (is_line, is_stay, has_rested) = (false, false, false);
        self.shells.push_mut(Shell {
            part,
            crane,
            is_line,
            is_stay,
            has_rested,
            frame,
            radius,
            bounds,
            ball,
            rotation,
            mean,
            points,
        })
    }

    /// All that moves only with the carrier.
    fn base(&mut self, crane: &Crane, bulk: &Bulk, at: &CraneLayout) {
        let own = Some(at.index);
        match bulk.build {
            Build::Bridge(bridge) => self.bridge(&bridge, at),
            Build::Derrick => {}
            Build::Wheeled => {
                let chassis = Bounds { min: bulk.carrier.min.with_z(0.0), ..bulk.carrier };
                self.add_box(Part::Carrier, own, at.carrier, chassis);
                // The driver's cab stands above the chassis.
                let cab = chassis.min.with_x(chassis.max.x - 2.0 * bulk.scale.min(1.0));
                let cab = Bounds { min: cab, max: chassis.max + DVec3::Z * bulk.scale.min(1.0) };
                self.add_box(Part::Carrier, own, at.carrier, cab);
                let typical = bulk.typical_outriggers(crane).into_iter().flatten().map(|(_, at)| at);
                for float in at.supports.iter().map(|support| support.at).chain(typical) {
                    let beam = Bounds::of([float.extend(0.0), DVec3::new(float.x, 0.0, chassis.max.z)]);
                    let side = DVec3::new(FLOAT, FLOAT, 0.0);
                    let beam = Bounds { min: beam.min - side, max: beam.max + side };
                    self.add_box(Part::Carrier, own, at.carrier, beam);
                }
            }
            Build::Tracked(tracks) => {
                let height = bulk.track_height();
                let size = DVec3::new(tracks.x + height, tracks.y + tracks.z, height);
                let corners = Bounds::about(DVec3::Z * (height / 2.0), size).corners();
                self.add(Part::Carrier, own, at.carrier, 0.0, corners.into_iter().chain(bulk.carrier.corners()));
            }
            Build::Tower(width, _) => {
                let top = bulk.upper.min.z;
                let mast = Bounds::about(DVec3::Z * (top / 2.0), DVec3::new(width, width, top));
                self.add_box(Part::Carrier, own, at.carrier, mast);
                // A brace rises from each foot to the mast.
                let feet = at.supports.iter().flat_map(|support| {
                    let chord = support.at.clamp(DVec2::splat(-width / 2.0), DVec2::splat(width / 2.0));
                    [support.at.extend(0.0), support.at.extend(0.6), chord.extend(2.2 * support.at.distance(chord))]
                });
                self.add(Part::Carrier, own, at.carrier, 0.0, bulk.carrier.corners().into_iter().chain(feet));
            }
        }
    }

    /// All the rest of a crane.
    fn upper(&mut self, crane: &Crane, bulk: &Bulk, at: &CraneLayout) {
        let own = Some(at.index);
        let (up, half) = ((at.tip - at.hook).normalize_or(DVec3::Z), bulk.block.x / 2.0);
        let level = Frame { origin: at.hook, ..Frame::default() };
        let tip = at.tip - at.hook;
        self.add(Part::Rope, own, level, 0.0, [DVec3::ZERO, tip, tip + DVec3::Z * bulk.unknown_foot]).is_line = true;
        self.add(Part::Rope, own, level, half, [up * half, up * (bulk.block.y - half)]);
        match bulk.build {
            Build::Bridge(_) => return,
            Build::Derrick => return self.derrick(crane, bulk, at),
            Build::Wheeled | Build::Tracked(_) | Build::Tower(..) => {}
        }
        self.add_box(Part::Tail, own, at.upper, bulk.upper);
        self.add_box(Part::Tail, own, at.upper, bulk.cab);
        // A stated tail swing is reached all across the counterweight's back.
        let Bounds { min, max } = bulk.counterweight;
        if let Some(radius) = crane.setup().tail_swing {
            let spread = (max.y / radius.0).clamp(0.0, 1.0).asin();
            let (step, first) = (DVec2::from_angle(spread / 8.0), DVec2::from_angle(-spread) * -radius.0);
            let back = std::iter::successors(Some(first), |point| Some(step.rotate(*point))).take(17);
            let back = back.flat_map(|point| [point.extend(min.z), point.extend(max.z)]);
            self.add(Part::Tail, own, at.upper, 0.0, bulk.counterweight.corners().into_iter().chain(back));
        } else {
            self.add_box(Part::Tail, own, at.upper, bulk.counterweight);
        }
        if let Some(boom) = &at.boom {
            self.boom(crane, bulk, at, boom);
        }
    }

    fn boom(&mut self, crane: &Crane, bulk: &Bulk, at: &CraneLayout, boom: &BoomLayout) {
        let (own, raise) = (Some(at.index), DVec3::Z * bulk.unknown_foot);
        let tip = at.upper.locate(at.tip);
        let mut spar = |from: DVec3, to: DVec3, section: DVec2, above: f64, also: Option<DVec3>| {
            let inner = luffed(from, to);
            let half = DVec3::new(0.0, section.x, section.y) / 2.0;
            let (start, end) = (DVec3::Z * above - half, DVec3::new(from.distance(to) + half.z, 0.0, above) + half);
            let mut points: ArrayVec<_, 18> = Bounds { min: start, max: end }.corners().into_iter().collect();
            points.extend(also.map(|tip| inner.locate(tip)));
            // With its foot unknown, it is anywhere between where the model has it and where such a crane does.
            if raise != DVec3::ZERO {
                let raise = inner.rotation.inverse() * raise;
                points.extend(points.clone().iter().map(|point| point + raise));
            }
            self.add(Part::Boom, own, at.upper.carry(&inner), 0.0, points.iter().copied());
        };
        let has_jib = crane.boom().is_some_and(|boom| boom.jib.is_some());
        let is_level = matches!(bulk.build, Build::Tower(_, TowerJib::Trolley));
        let above = if is_level { bulk.boom.y / 2.0 } else { 0.0 };
        spar(boom.foot, boom.head, bulk.boom, above, (!has_jib).then_some(tip));
        if has_jib {
            let reach = tip - boom.head;
            let strut = bulk
                .jib_strut(reach.length())
                .map(|top| boom.head + reach.normalize() * top.x + reach.normalize().cross(DVec3::Y) * top.z);
            spar(boom.head, tip, DVec2::splat(bulk.jib), 0.0, strut);
            if let Some(strut) = strut {
                let stay = [strut, boom.foot.lerp(boom.head, Bulk::JIB_STAY)];
                self.add(Part::Boom, own, at.upper, 0.0, stay.into_iter().flat_map(|end| [end, end + raise])).is_line =
                    true;
            }
        }
        let wide = |point: DVec3| [-0.5, 0.5].map(|side| point.with_y(side * bulk.boom.x));
        if bulk.build == Build::Wheeled {
            let (foot, head) = (boom.foot + raise, boom.head + raise);
            let ram = bulk.ram(&luffed(foot, head), bulk.base_section(crane.boom(), foot.distance(head)));
            self.add(Part::Boom, own, at.upper, 0.22 * bulk.boom.x, ram);
            // The hoist rope comes from a winch behind the foot.
            let rope = [foot, foot + DVec3::new(-0.9, 0.0, 0.3) * bulk.boom.y, head];
            self.add(Part::Boom, own, at.upper, 0.0, rope.map(wide).as_flattened().iter().copied()).is_line = true;
        }
        if let Some(apex) = bulk.apex {
            let held = boom.foot.lerp(boom.head, if is_level { 0.65 } else { 1.0 }) + raise;
            self.add(Part::Boom, own, at.upper, 0.0, [held, apex, boom.foot + raise].into_iter().flat_map(wide))
                .is_line = true;
            let rear = bulk.counterweight.centre().with_z(bulk.upper.max.z);
            self.add(Part::Tail, own, at.upper, 0.0, [apex, rear, boom.foot + raise].into_iter().flat_map(wide));
        }
    }

    fn derrick(&mut self, crane: &Crane, bulk: &Bulk, at: &CraneLayout) {
        at.boom.iter().for_each(|boom| self.boom(crane, bulk, at, boom));
        // A gin pole has no mast, and its guys hold its own head.
        let mut has_mast = false;
        each_member(crane, at, &mut |member, _| {
            has_mast |= member.role == Role::Mast;
            let strut = strut_width(member.from.distance(member.to)) * FRAC_1_SQRT_2;
            let (part, frame, radius) = match member.role {
                Role::Boom | Role::Host => return,
                Role::Mast | Role::Leg | Role::Sill => (Part::Carrier, at.carrier, strut),
                Role::Guy => (Part::Carrier, at.carrier, 0.0),
                Role::Topping | Role::Pendant | Role::LeadLine => (Part::Boom, at.upper, bulk.boom.x / 4.0),
            };
            let ends = [member.from, member.to].map(|end| frame.locate(end));
            let shell = self.add(part, Some(at.index), frame, radius, ends);
            (shell.is_line, shell.is_stay) =
                (part == Part::Boom, has_mast && matches!(member.role, Role::Leg | Role::Guy));
        });
    }

    fn bridge(&mut self, bridge: &BridgeBulk, at: &CraneLayout) {
        let (own, girders) = (Some(at.index), bridge.girders);
        // The trolley stands on the girders.
        let with_trolley = Bounds { max: girders.max + DVec3::Z * (0.8 * girders.size().z), ..girders };
        self.add_box(Part::Boom, own, at.carrier, with_trolley);
        for side in [-0.5, 0.5] {
            let (y, x) = (side * bridge.span, bridge.wheelbase / 2.0);
            let Some(thickness) = bridge.legs else {
                let ends = [-x, x].map(|x| DVec3::new(x, y, girders.min.z + 0.2 * girders.size().z));
                self.add(Part::Boom, own, at.carrier, 0.2 * girders.size().z, ends);
                continue;
            };
            let feet = [-x, x].map(|x| DVec3::new(x, y, thickness));
            self.add(Part::Carrier, own, at.carrier, thickness, feet);
            for foot in feet {
                let top = DVec3::new(girders.max.x.copysign(foot.x) * 0.75, y, girders.min.z);
                self.add(Part::Carrier, own, at.carrier, 0.7 * thickness, [foot, top]);
            }
        }
    }
}
