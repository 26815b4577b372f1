//! The highest point under a set of planes, over the box in which every coordinate runs from -1 to 1.
//!
//! It is a small linear programme, solved by the simplex method with upper bounds.

#[derive(Clone, Debug, Default)]
pub(super) struct Roof {
    /// Each plane's slopes, then its height over the middle of the box.
    planes: Vec<f64>,
    width: usize,
    /// A row for each plane and one for the height. Each gives its variable from those of the columns, then a constant.
    table: Vec<f64>,
    rows: Vec<Variable>,
    columns: Vec<Variable>,
}

/// A variable that is never negative.
#[derive(Clone, Copy, Debug)]
enum Variable {
    /// The distance along an axis from the side of the box that is at `side`.
    Inset { axis: usize, side: f64 },
    /// The height gained, or the room left under a plane.
    Unbounded,
}

impl Variable {
    fn most(self) -> f64 {
        if let Self::Inset { .. } = self { 2.0 } else { f64::INFINITY }
    }

    /// Measures it from the other side.
    fn reverse(&mut self) {
        if let Self::Inset { side, .. } = self {
            *side = -*side;
        }
    }
}

impl Roof {
    pub fn clear(&mut self, axes: usize) {
        self.planes.clear();
        self.width = axes + 1;
    }

    /// Adds the plane with these slopes that has this height at the point `at`. Heights should be near 1.
    pub fn add(&mut self, slopes: &[f64], at: &[f64], height: f64) {
        self.planes.extend_from_slice(slopes);
        self.planes.push(height - slopes.iter().zip(at).map(|(slope, at)| slope * at).sum::<f64>());
    }

    /// Drops the planes that pass well under a point, and lifts those that pass just under it.
    pub fn lift_over(&mut self, at: &[f64], height: f64) {
        for start in (0..self.planes.len()).step_by(self.width).rev() {
            let plane = &mut self.planes[start..start + self.width];
            let short = height - plane[at.len()] - plane.iter().zip(at).map(|(slope, at)| slope * at).sum::<f64>();
            plane[at.len()] += short.max(0.0);
            if short > 0.005 {
                self.planes.drain(start..start + self.width);
            }
        }
    }

    /// Moves `at` to the highest point and gives its height. `None` if rounding keeps the method from ending.
    pub fn ridge(&mut self, at: &mut [f64]) -> Option<f64> {
        let (axes, stride) = (self.width - 1, self.width + 1);
        let floor = self.start(at);
        for _ in 0..20 * (self.width + self.rows.len()) {
            let goal = &self.table[self.rows.len() * stride..];
            let steepest = goal[..=axes].iter().fold(1e-9, |most, &rate| if rate > most { rate } else { most });
            if let Some(entering) = goal[..=axes].iter().rposition(|rate| *rate == steepest) {
                self.enter(entering);
                continue;
            }
            let insets = self.rows.iter().zip(self.table.chunks(stride).map(|row| row[stride - 1]));
            for (variable, inset) in insets.chain(self.columns.iter().map(|column| (column, 0.0))) {
                if let Variable::Inset { axis, side } = *variable {
                    at[axis] = (side * (1.0 - inset)).clamp(-1.0, 1.0);
                }
            }
            return Some(floor + goal[stride - 1]).filter(|height| !height.is_nan());
        }
        None
    }

    /// Starts at the corner nearest to `at`, and gives the height of the roof there.
    fn start(&mut self, at: &[f64]) -> f64 {
        let over_corner =
            |plane: &[f64]| plane.iter().zip(at).map(|(slope, at)| slope * at.signum()).sum::<f64>() + plane[at.len()];
        let floor = self.planes.chunks(self.width).map(over_corner).fold(f64::INFINITY, f64::min);
        self.table.clear();
        self.rows.clear();
        for plane in self.planes.chunks(self.width) {
            self.table.extend(plane.iter().zip(at).map(|(slope, at)| -slope * at.signum()));
            self.table.extend([-1.0, over_corner(plane) - floor]);
            self.rows.push(Variable::Unbounded);
        }
        self.table.extend(at.iter().map(|_| 0.0).chain([1.0, 0.0]));
        self.columns.clear();
        self.columns.extend(at.iter().enumerate().map(|(axis, at)| Variable::Inset { axis, side: at.signum() }));
        self.columns.push(Variable::Unbounded);
        floor
    }

    /// Raises the variable of a column until it, or that of some row, comes to a bound.
    fn enter(&mut self, column: usize) {
        let (last, stride) = (self.width, self.width + 1);
        let (mut room, mut leaving) = (self.columns[column].most(), None);
        for (index, variable) in self.rows.iter().enumerate() {
            let (rate, value) = (self.table[index * stride + column], self.table[index * stride + last]);
            let own = (if rate < 0.0 { 0.0 } else { variable.most() } - value) / rate;
            if (rate.abs() > 1e-9) & (own < room) {
                (room, leaving) = (own, Some(index));
            }
        }
        let Some(leaving) = leaving else {
            self.columns[column].reverse();
            self.table
                .chunks_mut(stride)
                .for_each(|row| (row[last], row[column]) = (row[last] + 2.0 * row[column], -row[column]));
            return;
        };
        let own = leaving * stride;
        if self.table[own + column] > 0.0 {
            self.rows[leaving].reverse();
            self.table[own..own + stride].iter_mut().for_each(|cell| *cell = -*cell);
            self.table[own + last] += 2.0;
        }
        let (before, rest) = self.table.split_at_mut(own);
        let (own, after) = rest.split_at_mut(stride);
        let pivot = std::mem::replace(&mut own[column], -1.0);
        own.iter_mut().for_each(|cell| *cell /= -pivot);
        for other in before.chunks_exact_mut(stride).chain(after.chunks_exact_mut(stride)) {
            let factor = std::mem::take(&mut other[column]);
            if factor != 0.0 {
                other.iter_mut().zip(&*own).for_each(|(cell, own)| *cell += factor * own);
            }
        }
        std::mem::swap(&mut self.rows[leaving], &mut self.columns[column]);
    }
}
