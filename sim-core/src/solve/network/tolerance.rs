//! The greatest tension in each leg when every length, and the centre of gravity, may be a little off.
//!
//! With more legs than the load needs, millimetres decide which legs carry it. The rig is hung at every corner of the
//! box of tolerances, unless there are too many. But a tension can also peak inside the box, just where another leg goes
//! slack or taut. So from each leg's worst corner, and in a rig of many legs from each peak that [`Sharing`] foresees,
//! the search builds a roof of tangent planes over the crest. It reports the top of that roof.

use super::Network;
use super::bridle::Rest;
use super::equilibrium::Settled;
use super::roof::Roof;
use super::sharing::Sharing;
use super::trial::{Nominal, Tolerances, Trial};

/// Up to this many tolerances every corner is tried, in a general rig and in a bridle.
const EXHAUSTIVE: [usize; 2] = [8, 11];
/// With up to this many legs, a tension has no peak but that near its worst corner.
const FEW_LEGS: usize = 4;
/// A roof this close to a tension, as a share of it, is low enough.
const GENTLE: f64 = 0.01;
/// The most planes in a roof. With too few it only stands higher.
const PLANES: usize = 30;
/// With this many extremes kept, no more tiers are crossed.
const MOST_KEPT: usize = 400;
/// Lengths that could change no tension by this share do not decide how a load is shared.
const SLIGHT: f64 = 0.02;

#[derive(Clone, Debug, Default)]
pub(crate) struct Search {
    /// The greatest tension of each leg, N.
    pub worst: Vec<f64>,
    /// The cosine of the furthest that any body turns from how it was rigged, and that body.
    pub roll: (f64, usize),
    /// The cosine of the load's greatest tilt.
    pub tilt: f64,
    /// The sine of the flattest angle at which each leg pulls. It is filled only if `keeps_angles`.
    pub flattest: Vec<f64>,
    pub keeps_angles: bool,
    /// Whether there were too many ways of sharing the load to try them all.
    pub cut_short: bool,
    /// Whether a body between two tiers has more legs than it needs, so that its forces are known only by samples.
    pub sampled: bool,
    /// Whether to keep the [`extremes`](Self::extremes).
    pub keeps_extremes: bool,
    trial: Trial,
    /// The coordinates that have a range.
    free: Vec<usize>,
    /// Each leg's greatest tension in any trial.
    peaks: Vec<f64>,
    /// Each leg's tension with everything as stated.
    stated: Vec<f64>,
    /// Where each of those peaks was, one point after another.
    places: Vec<f64>,
    /// How a bridle hung there, which saves hanging it again.
    rests: Vec<Option<Rest>>,
    /// The highest point found under the present roof.
    summit: Vec<f64>,
    roof: Roof,
    sharing: Sharing,
    extremes: Vec<Network>,
    kept: usize,
    /// Where each of those is.
    kept_places: Vec<f64>,
    /// The peaks' places as they were before any were crossed.
    crossed: Vec<f64>,
}

impl Search {
    /// Starts from the nominal rig alone.
    pub fn begin(&mut self, nominal: Nominal, tolerances: Tolerances) {
        self.trial.begin(nominal, tolerances);
        (self.roll, self.tilt, self.kept) = ((1.0, tolerances.load), 1.0, 0);
        (self.cut_short, self.sampled) = (false, false);
        let legs = nominal.network.legs.len();
        for (vector, length) in [(&mut self.peaks, legs), (&mut self.places, legs * self.trial.at.len())] {
            vector.clear();
            vector.resize(length, 0.0);
        }
        self.flattest.clear();
        self.flattest.resize(if self.keeps_angles { tolerances.legs } else { 0 }, 1.0);
        self.rests.clear();
        self.rests.resize(legs, self.trial.rest);
        self.note(nominal);
        self.worst.clone_from(&self.peaks);
        self.stated.clone_from(&self.peaks);
    }

    /// Whether a leg is slack, or the lengths could change its tension by more than slightly.
    pub fn lengths_matter(&mut self, nominal: Nominal) -> bool {
        let legs = self.trial.tolerances.legs;
        (0..legs).any(|leg| {
            self.trial.take_rates(nominal, leg);
            self.trial.rates[..legs].iter().map(|rate| rate.abs()).sum::<f64>() >= SLIGHT * self.worst[leg]
        })
    }

    /// The rig at each leg's peak, at each corner of the centre of gravity's box, and with two tiers' peaks crossed.
    pub fn extremes(&self) -> &[Network] {
        &self.extremes[..self.kept]
    }

    /// Searches the box, with the lengths as stated unless `lengths`. It stops at a trial that does not hang upright.
    pub fn run(&mut self, nominal: Nominal, lengths: bool) -> Result<(), Settled> {
        let Tolerances { legs, cg, .. } = self.trial.tolerances;
        self.free.clear();
        self.free.extend((0..3).filter(|&axis| cg[axis] > 0.0).map(|axis| legs + axis));
        let shifts = self.free.len();
        if lengths {
            self.free.extend(0..legs);
        } else if shifts == 0 {
            return Ok(());
        } else {
            self.trial.tolerances.length = 0.0;
        }
        let all = self.free.len() <= EXHAUSTIVE[usize::from(nominal.bridle.is_some())];
        let many_legs = lengths && legs > FEW_LEGS;
        let ended = self.search(nominal, if all { self.free.len() } else { shifts }, many_legs);
        // Among many peaks, one that is higher by a hair may be missed.
        let margin = if many_legs { 1.0 + GENTLE } else { 1.0 };
        for ((worst, peak), stated) in self.worst.iter_mut().zip(&self.peaks).zip(&self.stated) {
            // A tension that no tolerance changes is known exactly.
            let is_exact = worst.max(*peak) <= stated * (1.0 + 1e-6) || *peak == 0.0;
            *worst = if is_exact { *stated } else { worst.max(peak * margin) + Trial::ERROR * nominal.weight };
        }
        ended
    }

    /// Tries the corners of the first `cornered` free coordinates, then the crests.
    fn search(&mut self, nominal: Nominal, cornered: usize, many_legs: bool) -> Result<(), Settled> {
        for corner in 0..1_u32 << cornered {
            self.visit_corner(nominal, cornered, corner)?;
        }
        if many_legs {
            self.visit_foreseen_peaks(nominal)?;
        }
        for leg in 0..self.peaks.len() {
            self.visit_peak(nominal, leg)?;
            self.crest(nominal, leg)?;
        }
        if self.keeps_extremes { self.keep_extremes(nominal) } else { Ok(()) }
    }

    /// Hangs the rig with each of the first `cornered` free coordinates at the end that its bit of `corner` names.
    #[inline]
    fn visit_corner(&mut self, nominal: Nominal, cornered: usize, corner: u32) -> Result<(), Settled> {
        for (bit, &axis) in self.free[..cornered].iter().enumerate() {
            self.trial.at[axis] = if corner >> bit & 1 == 1 { -1.0 } else { 1.0 };
        }
        self.visit(nominal)
    }

    #[inline(never)]
    fn visit_foreseen_peaks(&mut self, nominal: Nominal) -> Result<(), Settled> {
        self.sharing.linearise(nominal, &mut self.trial);
        for leg in 0..self.peaks.len() {
            self.cut_short |= !self.sharing.explore(leg);
            for index in 0.. {
                let Some(peak) = self.sharing.peak(index) else { break };
                self.trial.at.copy_from_slice(peak);
                self.visit(nominal)?;
                self.crest(nominal, leg)?;
            }
        }
        Ok(())
    }

    /// Hangs the rig at the trial's point.
    #[inline]
    fn visit(&mut self, nominal: Nominal) -> Result<(), Settled> {
        let settled = self.trial.hang(nominal);
        if settled.hangs() {
            self.note(nominal);
        }
        if settled == Settled::Stable && self.roll.0 >= self.trial.tolerances.upright { Ok(()) } else { Err(settled) }
    }

    #[inline]
    fn note(&mut self, nominal: Nominal) {
        let width = self.trial.at.len();
        for (leg, (peak, &tension)) in self.peaks.iter_mut().zip(self.trial.tensions()).enumerate() {
            if tension > *peak {
                (*peak, self.rests[leg]) = (tension, self.trial.rest);
                self.places[leg * width..][..width].copy_from_slice(&self.trial.at);
            }
        }
        for (leg, flattest) in self.flattest.iter_mut().enumerate() {
            if self.trial.tensions()[leg] > 0.0 {
                *flattest = flattest.min(self.trial.steepness(nominal, leg));
            }
        }
        for (body, rigged) in nominal.rigged.iter().enumerate() {
            let roll = self.trial.up(body).dot(*rigged);
            if roll < self.roll.0 {
                self.roll = (roll, body);
            }
        }
        self.tilt = self.tilt.min(self.trial.up(self.trial.tolerances.load).z);
    }

    fn place(&self, leg: usize) -> std::ops::Range<usize> {
        leg * self.trial.at.len()..(leg + 1) * self.trial.at.len()
    }

    fn visit_peak(&mut self, nominal: Nominal, leg: usize) -> Result<(), Settled> {
        let place = self.place(leg);
        self.trial.at.copy_from_slice(&self.places[place]);
        self.trial.rest = self.rests[leg];
        if self.trial.rest.is_some() { Ok(()) } else { self.visit(nominal) }
    }

    /// Takes in the most that a leg's tension could be, going uphill from the trial's point.
    #[inline]
    fn crest(&mut self, nominal: Nominal, leg: usize) -> Result<(), Settled> {
        self.trial.take_rates(nominal, leg);
        let rise: f64 = self.trial.rates.iter().zip(&self.trial.at).map(|(rate, at)| rate.abs() - rate * at).sum();
        let mut ceiling = self.trial.tensions()[leg] + rise;
        if ceiling > self.worst[leg].max(self.peaks[leg] * (1.0 + GENTLE)) {
            ceiling = self.lower_roof(nominal, leg, ceiling)?;
        }
        self.worst[leg] = self.worst[leg].max(ceiling);
        Ok(())
    }

    /// Kelley's method: hangs the rig under the top of the roof, and adds the tangent plane there.
    #[inline(never)]
    fn lower_roof(&mut self, nominal: Nominal, leg: usize, mut ceiling: f64) -> Result<f64, Settled> {
        let (scale, mut highest) = (self.peaks[leg].max(1e-3 * nominal.weight), self.trial.tensions()[leg]);
        self.summit.clone_from(&self.trial.at);
        self.roof.clear(self.summit.len());
        self.add_plane(leg, highest, scale);
        for _ in 0..PLANES {
            let Some(ridge) = self.roof.ridge(&mut self.trial.at) else { break };
            ceiling = ridge * scale;
            if ceiling <= self.worst[leg].max(self.peaks[leg] + GENTLE * scale) {
                break;
            }
            // Where the tension is hollow its plane would cut off the summit, so one is sought nearer to that.
            for _ in 0..12 {
                self.visit(nominal)?;
                self.trial.take_rates(nominal, leg);
                if self.trial.tensions()[leg] > highest {
                    highest = self.trial.tensions()[leg];
                    self.summit.clone_from(&self.trial.at);
                    self.roof.lift_over(&self.summit, highest / scale);
                }
                if self.add_plane(leg, highest, scale) {
                    break;
                }
                self.trial.at.iter_mut().zip(&self.summit).for_each(|(at, summit)| *at = at.midpoint(*summit));
            }
        }
        Ok(ceiling)
    }

    /// Adds the plane of the trial's rates to the roof, unless it passes well under the summit.
    fn add_plane(&mut self, leg: usize, highest: f64, scale: f64) -> bool {
        let tension = self.trial.tensions()[leg] / scale;
        let Trial { rates, at, .. } = &mut self.trial;
        rates.iter_mut().for_each(|rate| *rate /= scale);
        let climb: f64 =
            rates.iter().zip(&self.summit).zip(&*at).map(|((rate, summit), at)| rate * (summit - at)).sum();
        let short = highest / scale - tension - climb;
        if short < GENTLE / 2.0 {
            self.roof.add(rates, at, tension + short.max(0.0));
        }
        short < GENTLE / 2.0
    }

    fn keep_extremes(&mut self, nominal: Nominal) -> Result<(), Settled> {
        self.kept_places.clear();
        for leg in 0..self.peaks.len() {
            if (0..leg).all(|earlier| self.places[self.place(earlier)] != self.places[self.place(leg)]) {
                self.visit_peak(nominal, leg)?;
                self.keep(nominal);
            }
        }
        // A shift that changes no tension still tilts the load, and so pulls its lugs and shackles sideways.
        let shifts = self.free.iter().filter(|&&axis| axis >= self.trial.tolerances.legs).count();
        for corner in (0..1_u32 << shifts).filter(|_| shifts > 0) {
            self.trial.at.fill(0.0);
            self.visit_corner(nominal, shifts, corner)?;
            self.keep(nominal);
        }
        if self.free.len() == shifts {
            return Ok(());
        }
        self.crossed.clone_from(&self.places);
        (0..nominal.network.bodies.len()).try_for_each(|body| self.keep_crossings(nominal, body))
    }

    /// Keeps the rig with the legs above a body as at one's peak, and those below it as at another's.
    ///
    /// The two tiers share their loads apart from each other. A frame that hangs by one diagonal and is loaded on the
    /// other is twisted twice as much as by either alone, and no one tension shows it.
    fn keep_crossings(&mut self, nominal: Nominal, body: usize) -> Result<(), Settled> {
        let (network, legs, width) = (nominal.network, self.trial.tolerances.legs, self.trial.at.len());
        let level = network.bodies[body].frame.origin.z;
        let is_above =
            |leg: usize| network.legs[leg].ends.iter().map(|end| network.place(*end).z - level).sum::<f64>() > 0.0;
        let own = (0..legs).filter(|&leg| network.legs[leg].ends.iter().any(|end| end.body() == Some(body)));
        let tier = |above: bool| own.clone().filter(move |&leg| is_above(leg) == above);
        // Statics alone shares a load between two legs.
        if tier(true).count().max(tier(false).count()) < 3 {
            return Ok(());
        }
        for (upper, lower) in tier(true).flat_map(|upper| tier(false).map(move |lower| (upper, lower))) {
            self.sampled = true;
            for cg_from in [None, Some(upper), Some(lower)] {
                for (axis, at) in self.trial.at.iter_mut().enumerate() {
                    let from = if axis >= legs { cg_from } else { Some(if is_above(axis) { upper } else { lower }) };
                    *at = from.map_or(0.0, |leg| self.crossed[leg * width + axis]);
                }
                let same = |place: &[f64]| self.free.iter().all(|&axis| place[axis] == self.trial.at[axis]);
                if self.kept_places.chunks(width).any(same) {
                    continue;
                } else if self.kept >= MOST_KEPT {
                    self.cut_short = true;
                    return Ok(());
                }
                self.visit(nominal)?;
                self.keep(nominal);
            }
        }
        Ok(())
    }

    fn keep(&mut self, nominal: Nominal) {
        if self.kept == self.extremes.len() {
            self.extremes.push(Network::default());
        }
        self.extremes[self.kept].copy_from(self.trial.network(nominal));
        self.kept_places.extend_from_slice(&self.trial.at);
        self.kept += 1;
    }
}
