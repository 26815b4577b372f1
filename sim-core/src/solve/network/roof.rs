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
            let entering = (0..=axes).max_by(|&a, &b| goal[a].total_cmp(&goal[b]))?;
            if goal[entering] > 1e-9 {
                self.enter(entering);
                continue;
            }
            let insets = self.rows.iter().zip(self.table.chunks(stride).map(|row| row[stride - 1]));
            for (variable, inset) in insets.chain(self.columns.iter().map(|column| (column, 0.0))) {
                if let Variable::Inset { axis, side } = *variable {
                    at[axis] = (side * (1.0 - inset)).clamp(-1.0, 1.0);
                }
            }
            return Some(floor + goal[stride - 1]);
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
        let room = self.table.chunks(stride).zip(&self.rows).enumerate().filter_map(|(index, (row, variable))| {
            let bound = if row[column] < 0.0 { 0.0 } else { variable.most() };
            (row[column].abs() > 1e-9).then(|| ((bound - row[last]) / row[column], index))
        });
        let nearest = room.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|(room, _)| *room < self.columns[column].most());
        let Some((_, leaving)) = nearest else {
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
        let pivot = std::mem::replace(&mut self.table[own + column], -1.0);
        self.table[own..own + stride].iter_mut().for_each(|cell| *cell /= -pivot);
        for other in (0..self.table.len()).step_by(stride).filter(|other| *other != own) {
            let factor = std::mem::take(&mut self.table[other + column]);
            (0..stride).for_each(|cell| self.table[other + cell] += factor * self.table[own + cell]);
        }
        std::mem::swap(&mut self.rows[leaving], &mut self.columns[column]);
    }
}
