//! The tipping lines: the convex outline of the supports.

use crate::units::DVec2;

/// One tipping line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge {
    /// The outward unit normal.
    pub normal: DVec2,
    /// Its distance from the origin along the normal.
    pub reach: f64,
    /// The distance from it to the farthest support behind it.
    pub width: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// Anticlockwise; edge `i` runs from corner `i`.
    pub corners: Vec<DVec2>,
    pub edges: Vec<Edge>,
}

impl Outline {
    /// Wraps the points. False if they are in one line, to within a millimetre.
    pub fn wrap(&mut self, points: impl Iterator<Item = DVec2> + Clone) -> bool {
        self.corners.clear();
        self.edges.clear();
        let Some(first) = points.clone().min_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y))) else {
            return false;
        };
        let mut corner = first;
        for _ in points.clone() {
            // The next corner has every other point on its left; of points in line, it is the farthest.
            let next = points.clone().filter(|point| *point != corner).reduce(|best, point| {
                let (a, b) = (best - corner, point - corner);
                let in_line = a.perp_dot(b).abs() <= 1e-12 * a.length() * b.length();
                if if in_line { b.length() > a.length() } else { a.perp_dot(b) < 0.0 } { point } else { best }
            });
            let Some(next) = next else { break };
            let normal = -(next - corner).perp().normalize();
            let width = points.clone().map(|point| normal.dot(corner - point)).fold(0.0, f64::max);
            self.corners.push(corner);
            self.edges.push(Edge { normal, reach: normal.dot(corner), width });
            corner = next;
            if corner == first {
                return self.edges.len() >= 3 && self.edges.iter().all(|edge| edge.width > 1e-3);
            }
        }
        false
    }

    /// Whether the resultant of a load `vertical` with the first moment `moment` is inside.
    #[inline]
    pub fn holds(&self, vertical: f64, moment: DVec2) -> bool {
        self.edges.iter().all(|edge| edge.normal.dot(moment) <= edge.reach * vertical)
    }

    /// The middle of the corners.
    pub fn middle(&self) -> DVec2 {
        self.corners.iter().sum::<DVec2>() / self.corners.len().max(1) as f64
    }

    /// Each tipping line's outward normal, over its distance from the middle.
    pub fn gauges(&self) -> impl Iterator<Item = DVec2> {
        let middle = self.middle();
        self.edges.iter().map(move |edge| edge.normal / (edge.reach - edge.normal.dot(middle)))
    }

    /// The nearest point to `point` that is just inside.
    pub fn nearest_inside(&self, point: DVec2) -> DVec2 {
        let (mut nearest, mut least) = (point, f64::INFINITY);
        for (index, &a) in self.corners.iter().enumerate() {
            let b = *self.corners.get(index + 1).unwrap_or(&self.corners[0]);
            let own = a.lerp(b, ((point - a).dot(b - a) / a.distance_squared(b)).clamp(0.0, 1.0));
            if own.distance_squared(point) < least {
                (nearest, least) = (own, own.distance_squared(point));
            }
        }
        nearest.lerp(self.middle(), 1e-6)
    }
}
