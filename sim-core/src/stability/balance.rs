//! Moments about the tipping lines.

use super::outline::{Edge, Outline};
use super::{Lump, Weights};
use crate::geometry::Sector;
use crate::units::{DVec2, DVec3, G, Length, Mass, Moment};

/// What pushes a crane sideways. All of it acts towards whichever tipping line is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Upset {
    /// Sideways force per unit of weight: the grade, plus braking over g.
    pub lean: f64,
    /// The same per metre of radius, from slewing.
    pub spin: f64,
    /// The same for the load alone, from wind on it or a side pull.
    pub load_lean: f64,
    /// The moment of wind and side pulls that do not grow with the load.
    pub moment: Moment,
    /// A moment that acts along the boom, on an upper that swings with the wind.
    pub forward: Moment,
    /// The share added to every overturning moment for deflection.
    pub second_order: f64,
}

impl Upset {
    /// The same, further out of level by `grade`.
    pub fn leaning(self, grade: f64) -> Self {
        Self { lean: self.lean + grade, ..self }
    }

    /// The sideways moment of one kilogram at this height and radius of slew, kg m.
    fn on_mass(&self, height: f64, radius: f64) -> f64 {
        height * (self.lean + self.spin * radius)
    }

    fn on_load(&self, tip: DVec3) -> f64 {
        self.on_mass(tip.z, tip.truncate().length()) + tip.z * self.load_lean
    }

    /// The whole sideways moment on a crane with `load` at its tip, kg m.
    pub fn total(&self, weights: &Weights, tip: DVec3, load: Mass) -> f64 {
        let parts = weights.turned(DVec2::X).map(|(Lump { mass, at }, radius)| mass.0 * self.on_mass(at.z, radius));
        parts.sum::<f64>() + self.moment.0 / G + load.0.abs() * self.on_load(tip)
    }
}

/// A crane on its tipping lines.
#[derive(Clone, Copy)]
pub(crate) struct Balance<'a> {
    pub outline: &'a Outline,
    pub weights: &'a Weights,
    /// Where the load hangs from, in the upper's frame.
    pub tip: DVec3,
}

/// The load at the tip that would just tip the crane.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tipping {
    /// Infinite if the hook is inside every tipping line.
    pub load: Mass,
    /// The crane's own net moment about the governing line.
    pub restoring: Moment,
    /// The load's lever about that line.
    pub lever: Length,
}

/// The moments about one tipping line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moments {
    pub overturning: Moment,
    pub stabilising: Moment,
    /// The slew, as a unit vector.
    pub turn: DVec2,
}

impl Moments {
    fn add(&mut self, overturning: f64) {
        self.overturning.0 += overturning.max(0.0) * G;
        self.stabilising.0 -= overturning.min(0.0) * G;
    }

    pub fn worse(self, other: Self) -> Self {
        let ratio = |m: Self| m.overturning.0 / m.stabilising.0.max(f64::MIN_POSITIVE);
        if ratio(other) > ratio(self) { other } else { self }
    }
}

impl Balance<'_> {
    fn about(&self, edge: &Edge, turn: DVec2, upset: &Upset, load: Mass) -> Moments {
        let mut moments = Moments { overturning: upset.moment, stabilising: Moment::ZERO, turn };
        for (Lump { mass, at }, radius) in self.weights.turned(turn) {
            moments.add(mass.0 * (edge.normal.dot(at.truncate()) - edge.reach));
            moments.add(mass.0 * upset.on_mass(at.z, radius));
        }
        moments.add(load.0 * self.outreach(edge, turn));
        moments.add(load.0.abs() * upset.on_load(self.tip));
        moments.add(upset.forward.0 / G * edge.normal.dot(turn));
        Moments { overturning: moments.overturning * (1.0 + upset.second_order), ..moments }
    }

    /// How far the tip is beyond a tipping line.
    fn outreach(&self, edge: &Edge, turn: DVec2) -> f64 {
        edge.normal.dot(turn.rotate(self.tip.truncate())) - edge.reach
    }

    /// The least load that tips the crane about any line, at the slew `turn`.
    pub fn tipping(&self, turn: DVec2, upset: &Upset) -> Tipping {
        let mut least = Tipping { load: Mass(f64::INFINITY), ..Tipping::default() };
        for edge in &self.outline.edges {
            let outreach = self.outreach(edge, turn);
            let lever =
                Length((outreach.max(0.0) + upset.on_load(self.tip)) * (1.0 + upset.second_order) + outreach.min(0.0));
            if lever > Length::ZERO {
                let own = self.about(edge, turn, upset, Mass::ZERO);
                let restoring = own.stabilising - own.overturning;
                let load = (restoring / lever).mass().max(Mass::ZERO);
                if load < least.load {
                    least = Tipping { load, restoring, lever };
                }
            }
        }
        least
    }

    /// The slew within `sector` at which the least load tips the crane.
    pub fn least_stable(&self, sector: Sector, upset: &Upset) -> (DVec2, Tipping) {
        let at = |turn| (turn, self.tipping(turn, upset));
        let lesser = |least: (DVec2, Tipping), own: (DVec2, Tipping)| {
            if own.1.load < least.1.load * (1.0 - 1e-12) { own } else { least }
        };
        // Masses to one side of the boom put the worst slew off square. It depends on the load, so each refines the other.
        let refinements = if self.weights.slewing_moment().y == 0.0 { 0 } else { 5 };
        let over = |edge: &Edge| {
            (0..refinements).fold(at(sector.nearest(edge.normal)), |least, _| match least.1.load {
                load if load.0.is_finite() => lesser(least, at(self.turn_towards(edge, sector, load, 1.0))),
                _ => least,
            })
        };
        self.outline.edges.iter().map(over).reduce(lesser).unwrap_or_default()
    }

    /// The slew within `sector` that turns the slewing parts' moment, taken backwards or forwards, to a tipping line.
    fn turn_towards(&self, edge: &Edge, sector: Sector, load: Mass, forwards: f64) -> DVec2 {
        let moment = self.weights.slewing_moment() + self.tip.truncate() * load.0;
        let way = DVec2::new(moment.x.abs() * forwards, -moment.y).normalize_or(DVec2::X * forwards);
        sector.nearest(edge.normal.rotate(way))
    }

    /// The worst moments about any line at any slew within `sector`, with `load` at the tip.
    pub fn worst(&self, sector: Sector, upset: &Upset, load: Mass) -> Moments {
        let cases = self.outline.edges.iter().flat_map(|edge| [(edge, 1.0), (edge, -1.0)]);
        let each = cases
            .map(|(edge, forwards)| self.about(edge, self.turn_towards(edge, sector, load, forwards), upset, load));
        each.reduce(Moments::worse).unwrap_or_default()
    }

    /// The worst moments about any line at the slew `turn`, with `load` at the tip.
    pub fn at(&self, turn: DVec2, upset: &Upset, load: Mass) -> Moments {
        let each = self.outline.edges.iter().map(|edge| self.about(edge, turn, upset, load));
        each.reduce(Moments::worse).unwrap_or_default()
    }

    /// With the boom turned away from each line in turn: how far the centre of gravity is from the middle of the supports
    /// towards that line, the width of the supports across it, and the slew, for the line where that is worst.
    pub fn backward(&self, sector: Sector, upset: &Upset, hook: Mass) -> (Length, Length, DVec2) {
        let (mass, sideways) = ((self.weights.mass() + hook).0, upset.total(self.weights, self.tip, hook));
        let (fixed, slewing) =
            (self.weights.fixed_moment(), self.weights.slewing_moment() + self.tip.truncate() * hook.0);
        let each = self.outline.edges.iter().map(|edge| {
            let turn = self.turn_towards(edge, sector, hook, -1.0);
            let along = edge.normal.dot(turn.rotate(slewing));
            // Where the sector keeps the boom over this line, its pull that way is a matter of forward stability.
            let along = if edge.normal.dot(turn) > 0.0 && slewing.x > 0.0 { 0.0 } else { along };
            let centre = (edge.normal.dot(fixed) + along + sideways) / mass;
            (Length(centre - (edge.reach - edge.width / 2.0)), Length(edge.width), turn)
        });
        each.reduce(|worst, own| if own.0 / own.1 > worst.0 / worst.1 + 1e-12 { own } else { worst })
            .unwrap_or_default()
    }
}
