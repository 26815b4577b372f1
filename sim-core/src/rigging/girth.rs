//! What a choker or a basket passes round, and the shape that the sling takes on it.

use super::{Hitch, Sling};
use crate::geometry::{Bounds, Mesh};
use crate::load::{Load, Solid};
use crate::units::{Angle, DVec2, DVec3};
use std::f64::consts::{PI, SQRT_2, TAU};

/// Within this distance of a face, a point is on it, m.
const ON: f64 = 1e-3;

/// A section that is round or rectangular, in the frame of its body, m.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Girth {
    pub centre: DVec3,
    /// The unit vector along the load, square to the section. Zero where the hitch is not on the load's own body.
    pub axis: DVec3,
    /// The radius of a round one.
    pub radius: f64,
    /// Half the width and half the height of a rectangular one.
    pub half: DVec2,
    /// Whether it is taken from the load's shape.
    pub is_measured: bool,
    /// Whether no other hitch steadies the load lengthwise.
    pub is_lone: bool,
    /// The height above the centre at which a basket with no friction lets it pivot.
    pub seat: f64,
}

impl Girth {
    /// What the sling's `bend_diameter` says, round `centre`.
    pub fn stated(sling: &Sling, centre: DVec3) -> Self {
        let bend = sling.bend_diameter.filter(|_| sling.is_hitched());
        Self { centre, radius: bend.map_or(0.0, |bend| bend.0 / 2.0), ..Self::default() }
    }

    /// What a hitch at `point` of the load passes round. `spread` is the size of the box that holds all such points.
    ///
    /// Hitches that are apart and all go to `one_point` brace the load, so that it cannot pitch in them.
    pub fn on_load(sling: &Sling, load: &Load, point: DVec3, spread: DVec3, one_point: bool) -> Self {
        let is_lone = spread.truncate().length() <= ON;
        let (stated, [least, most]) = (Self { is_lone, ..Self::stated(sling, point) }, load.bounds());
        let long = if is_lone { most - least } else { spread };
        let axis = if long.x >= long.y { DVec3::X } else { DVec3::Y };
        let meshed = load.mesh.iter().filter_map(|file| cut(&file.mesh, point, axis));
        // Between the pieces of a bundle, it passes round them all.
        let is_between = load.each_solid().nth(1).is_some() && load.size.is_none() && load.diameter.is_none();
        let bundle = is_between.then(|| Solid::Block { centre: least.midpoint(most), size: most - least });
        if let Some(own) =
            load.each_solid().chain(meshed).chain(bundle).find_map(|solid| Self::of(solid, sling, point, axis))
        {
            // Packing or a cradle may make it larger than the load.
            let is_packed = stated.radius > own.half.length() + own.radius;
            let own = if is_packed { Self { radius: stated.radius, half: DVec2::ZERO, ..own } } else { own };
            // A box cannot roll below its top edges, but it can pitch between the parts that pass its sides.
            let seat = if one_point && !is_lone { own.half.y } else { (point - own.centre).z.clamp(-own.half.y, 0.0) };
            return Self { is_lone, seat, ..own };
        }
        // On or beyond the outline, it is on an eye or a trunnion.
        let is_within = least == most || (point.cmpgt(least + ON) & point.cmplt(most - ON)).all();
        Self { axis: if is_within && long != DVec3::ZERO { axis } else { DVec3::ZERO }, ..stated }
    }

    /// The section of a solid, if `point` is in the middle half of its width.
    fn of(solid: Solid, sling: &Sling, point: DVec3, axis: DVec3) -> Option<Self> {
        let [least, most] = solid.bounds();
        let (middle, size) = (least.midpoint(most), most - least);
        let own = match solid {
            // A basket passes under a cylinder that stands, as under a box.
            Solid::Cylinder { from, to, diameter, .. }
                if sling.hitch == Hitch::Choker || (to - from).truncate() != DVec2::ZERO =>
            {
                let axis = (to - from).normalize();
                let centre = middle + (point - middle).project_onto_normalized(axis);
                Self { centre, axis, radius: diameter / 2.0, is_measured: true, ..Self::default() }
            }
            // A choker goes round a column that stands.
            Solid::Block { .. } if sling.hitch == Hitch::Choker && size.z > 2.0 * size.x.max(size.y) => {
                let half = DVec2::new(size.y, size.x) / 2.0;
                Self { centre: middle.with_z(point.z), axis: DVec3::Z, half, is_measured: true, ..Self::default() }
            }
            _ => {
                let half = DVec2::new(size.dot(axis.cross(DVec3::Z).abs()), size.z) / 2.0;
                Self { centre: point.with_z(middle.z), axis, half, is_measured: true, ..Self::default() }
            }
        };
        let (off, reach) = (point - middle, own.half + own.radius);
        let up = own.up().normalize_or(DVec3::X);
        let is_round_it = off.dot(own.axis).abs() < size.dot(own.axis.abs()) / 2.0 - ON
            && off.dot(own.axis.cross(up)).abs() <= reach.x / 2.0
            && off.dot(up).abs() <= reach.y + ON;
        // A small bend at a point on top is that of an eye there, which a basket may run through.
        let is_eye = sling.hitch == Hitch::Basket
            && off.dot(up) > reach.y - ON
            && sling.bend_diameter.is_some_and(|bend| bend.0 < reach.min_element());
        (is_round_it && !is_eye).then_some(own)
    }

    /// The unit vector in the section towards its top; zero if it is level.
    pub fn up(&self) -> DVec3 {
        DVec3::Z.reject_from_normalized(self.axis).normalize_or_zero()
    }

    pub fn has_corners(&self) -> bool {
        self.half != DVec2::ZERO
    }

    /// From its centre to its top.
    pub fn top(&self) -> f64 {
        self.half.y + self.radius
    }

    /// The height above the centre at which a choker's leg ends, and the length of sling that is not in that leg.
    ///
    /// The parts of its loop rise to the eye at `slope`. They fold lengthwise, so a lone choker's leg ends at their feet.
    pub fn choke(&self, slope: Angle) -> (f64, f64) {
        let (DVec2 { x: w, y: h }, r, tan) = (self.half, self.radius, slope.0.tan());
        let eye = h + w * tan + r / slope.cos();
        let end = if self.is_lone { h + r * slope.cos() } else { eye };
        (end, 2.0 * w + 4.0 * h + 2.0 * w / slope.cos() + r * (TAU + 2.0 * (tan - slope.0)) - (eye - end))
    }

    /// The length of a basket whose eyes are `height` above the centre, and the splay of each of its parts.
    pub fn basket(&self, height: f64) -> (f64, Angle) {
        let (DVec2 { x: w, y: h }, r) = (self.half, self.radius);
        let to_eyes = w.hypot(height - h).max(r).max(1e-12);
        let splay = w.atan2(height - h) + (r / to_eyes).asin();
        (2.0 * w + 4.0 * h + 2.0 * (to_eyes * to_eyes - r * r).sqrt() + r * (PI + 2.0 * splay), Angle(splay))
    }

    /// The whole force with which a loop presses on it, for each unit of pull on two parts that leave at this splay.
    ///
    /// A sling presses with its tension times the angle that it turns through, or at a corner 2 sin(half of that).
    pub fn pressure(&self, splay: Angle) -> f64 {
        let turns = if self.has_corners() { 2.0 * SQRT_2 + 4.0 * (splay / 2.0).sin() } else { PI + 2.0 * splay.0 };
        turns / (2.0 * splay.cos())
    }
}

/// A block as long as a mesh, with the outline of its section through `point`, square to `axis`.
fn cut(mesh: &Mesh, point: DVec3, axis: DVec3) -> Option<Solid> {
    let triangles = (0..mesh.triangles().len()).map(|index| mesh.triangle(index));
    let mut crossings = (triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]))
        .filter_map(|[from, to]| {
            let share = (point - from).dot(axis) / (to - from).dot(axis);
            (0.0..=1.0).contains(&share).then(|| from.lerp(to, share))
        })
        .peekable();
    crossings.peek()?;
    let (section, [least, most]) = (Bounds::of(crossings), mesh.bounds());
    let centre = section.centre() + (least.midpoint(most) - point) * axis;
    Some(Solid::Block { centre, size: section.size() + (most - least) * axis })
}
