//! Points that move as one, and the search for the farthest of them.

use super::Bounds;
use crate::units::DVec3;
use glam::DAffine3;

/// About how many points are looked through, sooner than halved again.
const HANDFUL: usize = 20;
/// No search is made for a point that could be farther than the best by only this much, m.
const ROUNDING: f64 = 1e-12;

/// Any number of points in their own frame, sorted so that few need be looked at.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cloud {
    pub points: Vec<DVec3>,
    /// The box of all the points comes first. Those of the two halves of box `i` are at `2i + 1` and `2i + 2`.
    pub boxes: Vec<Bounds>,
    pub mean: DVec3,
}

impl Cloud {
    pub fn fill(&mut self, points: impl IntoIterator<Item = DVec3>) {
        fn sort(points: &mut [DVec3], boxes: &mut [Bounds], node: usize) {
            boxes[node] = Bounds::of(points.iter().copied());
            if 2 * node + 1 < boxes.len() {
                let (axis, half) = (boxes[node].size().max_position(), points.len() / 2);
                points.select_nth_unstable_by(half, |a, b| a[axis].total_cmp(&b[axis]));
                sort(&mut points[..half], boxes, 2 * node + 1);
                sort(&mut points[half..], boxes, 2 * node + 2);
            }
        }
        self.points.clear();
        self.points.extend(points);
        self.mean = self.points.iter().sum::<DVec3>() / self.points.len() as f64;
        self.boxes.resize(2 * self.points.len().div_ceil(HANDFUL).next_power_of_two() - 1, Bounds::of([]));
        sort(&mut self.points, &mut self.boxes, 0);
    }
}

/// One point or more, with their boxes and mean as a [`Cloud`] has them, in a rigid frame.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub points: &'a [DVec3],
    pub boxes: &'a [Bounds],
    pub mean: DVec3,
    pub frame: DAffine3,
}

/// A score, and the point that has it.
type Best = (f64, DVec3);

impl Placed<'_> {
    /// The same points, moved by `motion`.
    #[inline]
    pub fn moved(&self, motion: &DAffine3) -> Self {
        Self { frame: *motion * self.frame, ..*self }
    }

    /// The point that lies farthest along `way`, after how far that is, if it is farther than `best`; otherwise `best`.
    #[inline]
    pub fn farthest(&self, way: DVec3, best: Best) -> Best {
        let (own, offset) = (self.frame.matrix3.transpose() * way, self.frame.translation.dot(way));
        let (reach, point) = self.search(|point| point.dot(own), own.abs(), best.0 - offset);
        if reach > best.0 - offset { (reach + offset, self.frame.transform_point3(point)) } else { best }
    }

    /// The greatest distance between one of its points and the same point of `other`.
    pub fn stride(&self, other: &Self) -> f64 {
        let (turn, shift) =
            (other.frame.matrix3 - self.frame.matrix3, other.frame.translation - self.frame.translation);
        if std::ptr::eq(self.points, other.points) {
            let slopes = DVec3::new(turn.x_axis.length(), turn.y_axis.length(), turn.z_axis.length());
            return self.search(|point| (turn * point + shift).length(), slopes, 0.0).0;
        }
        let each = self.points.iter().zip(other.points);
        let moves = each.map(|(from, to)| other.frame.matrix3 * (to - from) + turn * *from + shift);
        moves.map(DVec3::length_squared).fold(0.0, f64::max).sqrt()
    }

    /// The best of the points that score more than `least`. A score changes along each axis by `slopes` at most.
    #[inline]
    fn search(&self, score: impl Fn(DVec3) -> f64 + Copy, slopes: DVec3, least: f64) -> Best {
        let best = (least, DVec3::ZERO);
        if self.boxes.len() == 1 {
            scan(self.points, score, best)
        } else {
            self.descend(0, self.points, score, slopes, best)
        }
    }

    fn descend(
        &self,
        node: usize,
        points: &[DVec3],
        score: impl Fn(DVec3) -> f64 + Copy,
        slopes: DVec3,
        mut best: Best,
    ) -> Best {
        if 2 * node + 1 >= self.boxes.len() {
            return scan(points, score, best);
        }
        let half = |node: usize, points| {
            (score(self.boxes[node].centre()) + slopes.dot(self.boxes[node].size()) / 2.0, node, points)
        };
        let (low, high) = points.split_at(points.len() / 2);
        let (low, high) = (half(2 * node + 1, low), half(2 * node + 2, high));
        for (most, node, points) in if high.0 > low.0 { [high, low] } else { [low, high] } {
            if most > best.0 + ROUNDING {
                best = self.descend(node, points, score, slopes, best);
            }
        }
        best
    }
}

#[inline]
fn scan(points: &[DVec3], score: impl Fn(DVec3) -> f64, (least, point): Best) -> Best {
    let better = |best: (f64, usize), own: (f64, usize)| if own.0 > best.0 { own } else { best };
    let (most, place) = points.iter().map(|point| score(*point)).zip(0..).fold((least, usize::MAX), better);
    (most, points.get(place).copied().unwrap_or(point))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::DQuat;

    #[test]
    fn no_point_is_farther_than_the_one_found() {
        let way = |turn: f64| DVec3::new(turn.sin(), (1.7 * turn).cos(), (2.3 * turn).sin()).normalize();
        let mut cloud = Cloud::default();
        for count in [1, 20, 21, 144, 5000] {
            cloud.fill((0..count).map(|index| way(f64::from(index)) * DVec3::new(3.0, 1.0, 0.5)));
            let placed = |turn: f64| {
                let frame = DAffine3::from_rotation_translation(DQuat::from_scaled_axis(way(turn)), way(-turn));
                Placed { points: &cloud.points, boxes: &cloud.boxes, mean: cloud.mean, frame }
            };
            let most = |score: &dyn Fn(DVec3) -> f64| cloud.points.iter().map(|at| score(*at)).fold(f64::MIN, f64::max);
            for turn in (0..50).map(f64::from) {
                let (from, to) = (placed(turn), placed(turn + 0.1));
                let reach = most(&|point| from.frame.transform_point3(point).dot(way(turn)));
                assert!((from.farthest(way(turn), (f64::MIN, DVec3::ZERO)).0 - reach).abs() < 1e-9);
                let stride = most(&|at| from.frame.transform_point3(at).distance(to.frame.transform_point3(at)));
                assert!((from.stride(&to) - stride).abs() < 1e-9);
            }
        }
    }
}
