//! The potential energy of a network, with its gradient and its stiffness matrix.
//!
//! The unknowns are three shifts and three turns for each body, then the slip at each slide. Friction enters as a
//! stiff spring on the slip that yields at the slide's `hold`.

use super::cholesky;
use super::{Anchor, Leg, Network};
use crate::units::{DMat3, DVec3};

#[derive(Clone, Debug, Default)]
pub(crate) struct Energy {
    pub gradient: Vec<f64>,
    hessian: Vec<f64>,
    factor: Vec<f64>,
    /// Each leg's ends, and the distance between them.
    spans: Vec<([DVec3; 2], f64)>,
    /// The first row of the slips.
    slips: usize,
    /// The weight of the rig, which is the scale of forces.
    pub weight: f64,
    /// The scale of lengths.
    pub size: f64,
    /// The most that any leg's stiffness counts for.
    pub cap: f64,
    /// Whether slack legs resist stretch too, as if each were just straight.
    all_taut: bool,
}

/// Stiffness, in rig weights per rig size, given to motions that nothing resists, such as spin about the hook.
pub(crate) const NEUTRAL: f64 = 1e-6;

impl Energy {
    /// The lever that makes a row's motion a length, and its load a force.
    #[inline]
    pub fn lever(&self, row: usize) -> f64 {
        if row < self.slips && row % 6 >= 3 { self.size } else { 1.0 }
    }

    /// Computes the gradient and the stiffness matrix, and returns the energy.
    pub fn assemble(&mut self, network: &Network) -> f64 {
        self.slips = 6 * network.bodies.len();
        let n = self.slips + network.slides.len();
        for (vector, length) in [(&mut self.gradient, n), (&mut self.hessian, n * n)] {
            vector.clear();
            vector.resize(length, 0.0);
        }
        let mut energy = 0.0;
        for (index, body) in network.bodies.iter().enumerate() {
            energy += body.weight * body.frame.origin.z;
            self.gradient[6 * index + 2] = body.weight;
        }
        // The legs are measured first, so that no guess at which are slack holds up the measuring.
        let mut spans = std::mem::take(&mut self.spans);
        spans.clear();
        spans.extend(network.legs.iter().map(|leg| {
            let points = [network.place(leg.ends[0]), network.place(leg.ends[1])];
            (points, points[1].distance(points[0]).max(1e-12))
        }));
        energy += network.legs.iter().zip(&spans).map(|(leg, span)| self.add_leg(network, leg, span)).sum::<f64>();
        self.spans = spans;
        energy + (0..network.slides.len()).map(|slide| self.add_slide(network, slide)).sum::<f64>()
    }

    #[inline(always)]
    fn add_leg(&mut self, network: &Network, leg: &Leg, &(points, length): &([DVec3; 2], f64)) -> f64 {
        let is_slack = length <= leg.length && !self.all_taut;
        if is_slack && leg.weight == 0.0 {
            return 0.0;
        }
        let along = (points[1] - points[0]) / length;
        let (stretch, stiffness) = ((length - leg.length).max(0.0), leg.stiffness.min(self.cap));
        let tension = stiffness * stretch;
        let spring = outer(along, along) * (stiffness - tension / length) + DMat3::IDENTITY * (tension / length);
        let arm =
            |end: usize| leg.ends[end].body().map(|body| (6 * body, points[end] - network.bodies[body].frame.origin));
        for (end, sign) in [(0, -1.0), (1, 1.0)] {
            let Some((row, arm_here)) = arm(end) else { continue };
            let resisted = along * (sign * tension) + DVec3::Z * (leg.weight / 2.0);
            for (offset, part) in [(0, resisted), (3, arm_here.cross(resisted))] {
                (0..3).for_each(|axis| self.gradient[row + offset + axis] += part[axis]);
            }
            if !is_slack {
                self.add_spring((row, arm_here), (row, arm_here), spring);
            }
            let swing = (outer(resisted, arm_here) + outer(arm_here, resisted)) * 0.5;
            self.add_block(row + 3, row + 3, swing - DMat3::IDENTITY * resisted.dot(arm_here));
            if let Some(other) = arm(1 - end).filter(|(column, _)| !is_slack && *column < row) {
                self.add_spring((row, arm_here), other, -spring);
            }
        }
        0.5 * tension * stretch + 0.5 * leg.weight * (points[0].z + points[1].z)
    }

    fn add_slide(&mut self, network: &Network, index: usize) -> f64 {
        let (slide, row, n) = (&network.slides[index], self.slips + index, self.gradient.len());
        for (leg, sign) in [(slide.leg, -1.0), (slide.leg + 1, 1.0)] {
            let stretch = network.span(&network.legs[leg]).length() - network.legs[leg].length;
            let stiffness =
                if stretch > 0.0 || self.all_taut { network.legs[leg].stiffness.min(self.cap) } else { 0.0 };
            self.gradient[row] += sign * stiffness * stretch.max(0.0);
            each_stretch(network, leg, |column, rate| self.hessian[row * n + column] += sign * stiffness * rate);
        }
        let stuck = 10.0 * network.legs[slide.leg].stiffness.min(self.cap);
        let friction = (stuck * slide.slip).clamp(-slide.hold, slide.hold);
        self.gradient[row] += friction;
        if friction.abs() < slide.hold {
            self.hessian[row * n + row] += stuck;
        }
        friction * (slide.slip - friction / (2.0 * stuck))
    }

    /// Adds a spring between a point of one body and a point of another, each given by its first row and its arm.
    #[inline(always)]
    fn add_spring(&mut self, (row, arm): (usize, DVec3), (column, other): (usize, DVec3), spring: DMat3) {
        let moment_of = |m: DMat3| DMat3::from_cols(arm.cross(m.x_axis), arm.cross(m.y_axis), arm.cross(m.z_axis));
        let turned = DMat3::from_cols(
            spring.z_axis * other.y - spring.y_axis * other.z,
            spring.x_axis * other.z - spring.z_axis * other.x,
            spring.y_axis * other.x - spring.x_axis * other.y,
        );
        self.add_block(row, column, spring);
        self.add_block(row + 3, column, moment_of(spring));
        self.add_block(row + 3, column + 3, moment_of(turned));
        if column < row {
            self.add_block(row, column + 3, turned);
        }
    }

    #[inline(always)]
    fn add_block(&mut self, row: usize, column: usize, block: DMat3) {
        for i in 0..3 {
            let cells = &mut self.hessian[(row + i) * self.gradient.len() + column..][..3];
            (DVec3::from_slice(cells) + block.row(i)).write_to_slice(cells);
        }
    }

    /// Factors the stiffness matrix with `damping` added to every motion. False if some motion would run away.
    pub fn factorise(&mut self, damping: f64) -> bool {
        let (mut factor, least) = (std::mem::take(&mut self.factor), damping * self.weight / self.size);
        factor.resize(self.hessian.len(), 0.0);
        let extra = |row| least * self.lever(row) * self.lever(row);
        let is_stable = cholesky::factor(&self.hessian, extra, &mut factor, self.gradient.len());
        self.factor = factor;
        is_stable
    }

    /// Replaces forces by the motions that they cause, after [`factorise`](Self::factorise).
    pub fn solve(&self, forces: &mut [f64]) {
        cholesky::solve(&self.factor, forces);
    }

    /// Prepares to [`solve`](Self::solve) for small disturbances of a hung network.
    pub fn linearise(&mut self, network: &Network, all_taut: bool) {
        (self.weight, self.size, self.cap) = (network.weight(), network.size(), f64::INFINITY);
        self.all_taut = all_taut;
        self.assemble(network);
        self.all_taut = false;
        let mut damping = NEUTRAL;
        while !self.factorise(damping) && damping < 1e12 {
            damping *= 10.0;
        }
    }
}

/// Gives each unknown that stretches a leg: its row, and the stretch for a unit of it.
pub(crate) fn each_stretch(network: &Network, index: usize, mut each: impl FnMut(usize, f64)) {
    let leg = &network.legs[index];
    let along = network.span(leg).normalize_or_zero();
    for (end, along) in leg.ends.into_iter().zip([-along, along]) {
        if let Anchor::On(body, offset) = end {
            let moment = (network.bodies[body].frame.rotation * offset).cross(along);
            for axis in 0..3 {
                each(6 * body + axis, along[axis]);
                each(6 * body + 3 + axis, moment[axis]);
            }
        }
    }
    for (row, slide) in (6 * network.bodies.len()..).zip(&network.slides) {
        if slide.leg == index || slide.leg + 1 == index {
            each(row, if slide.leg == index { -1.0 } else { 1.0 });
        }
    }
}

#[inline]
fn outer(a: DVec3, b: DVec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}
