//! The load on each outrigger, foot or track: at this pose, and at its worst over the slews that the crane may take.

use super::bed::Bearing;
use super::footing::{Bed, Footing, Hold};
use super::{Conditions, Upset, Weights};
use crate::geometry::{Sector, bearing, greatest};
use crate::ground::{Ground, Pad, Seat};
use crate::results::Page;
use crate::units::{Angle, DVec2, DVec3, Force, G, Length, Mass, Pressure, Quantity};
use std::f64::consts::TAU;

/// The vertical load on a footing and its first moments, kg and kg m.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Loading {
    pub vertical: f64,
    /// The moment of what does not slew, in the carrier's frame.
    pub fixed: DVec2,
    /// The moment of what slews, in the upper's frame.
    pub slewing: DVec2,
    /// A further moment that may act in any direction.
    pub sideways: f64,
}

impl Loading {
    /// A crane with nothing at its tip.
    pub fn of(weights: &Weights) -> Self {
        Self {
            vertical: weights.mass().0,
            fixed: weights.fixed_moment(),
            slewing: weights.slewing_moment(),
            sideways: 0.0,
        }
    }

    /// With `load` added at `tip`.
    #[inline]
    pub fn with(self, load: Mass, tip: DVec3) -> Self {
        Self { vertical: self.vertical + load.0, slewing: self.slewing + tip.truncate() * load.0, ..self }
    }

    /// A crane with `load` at `tip`, pushed sideways by `upset`.
    pub fn upset(weights: &Weights, tip: DVec3, load: Mass, upset: &Upset) -> Self {
        let still = Self::of(weights).with(load, tip);
        Self {
            slewing: still.slewing + DVec2::X * (upset.forward.0 / G),
            sideways: upset.total(weights, tip, load),
            ..still
        }
    }

    /// The moment in the carrier's frame at the slew `turn`.
    #[inline]
    pub fn moment(&self, turn: DVec2) -> DVec2 {
        self.fixed + turn.rotate(self.slewing)
    }

    /// The greatest of `effect` of the moment, at any slew in `sector` and any direction of the sideways moment.
    ///
    /// The moments fill a band round an arc, and the greatest is on its outer rim or on the cap at either end.
    pub fn worst(&self, sector: Sector, mut effect: impl FnMut(DVec2) -> f64) -> (Angle, f64) {
        let outer = Self { slewing: self.slewing + self.slewing.normalize_or(DVec2::X) * self.sideways, ..*self };
        let [from, to] = sector.ends();
        let mut worst = greatest(from, to, |slew| effect(outer.moment(DVec2::from_angle(slew))));
        if self.sideways > 0.0 && to - from < TAU {
            for slew in [from, to] {
                let centre = self.moment(DVec2::from_angle(slew));
                let (_, cap) = greatest(0.0, TAU, |way| effect(centre + DVec2::from_angle(way) * self.sideways));
                worst = if cap > worst.1 { (slew, cap) } else { worst };
            }
        }
        (bearing(DVec2::from_angle(worst.0)), worst.1)
    }
}

/// The loadings whose worst a footing must take.
pub(crate) struct Cases {
    pub sector: Sector,
    pub loaded: Loading,
    pub empty: Loading,
    pub storm: Option<Loading>,
}

impl Cases {
    pub fn new(weights: &Weights, tip: DVec3, gross: Mass, conditions: &Conditions) -> Self {
        Self {
            sector: conditions.sector,
            loaded: Loading::upset(weights, tip, gross, &conditions.moving),
            empty: Loading::upset(weights, tip, conditions.hook, &conditions.moving.leaning(conditions.rebound)),
            storm: conditions.storm.map(|storm| Loading::upset(weights, tip, conditions.hook, &storm)),
        }
    }

    /// Writes the worst of `effect` in each case under `keys`, and returns the worst of all.
    fn report<Q: Quantity>(
        &self,
        keys: [&'static str; 5],
        unit: impl Fn(f64) -> Q,
        mut effect: impl FnMut(f64, DVec2) -> f64,
        out: &mut Page,
    ) -> Q {
        let mut worst = |case: &Loading, sector| case.worst(sector, |moment| effect(case.vertical, moment));
        let (loaded, empty) = (worst(&self.loaded, self.sector), worst(&self.empty, self.sector));
        let storm = self.storm.map(|storm| worst(&storm, Sector::FULL).1);
        for (keys, (slew, most)) in keys.chunks(2).zip([loaded, empty]) {
            out.value(keys[0], unit(most));
            out.value(keys[1], slew);
        }
        if let Some(storm) = storm {
            out.value(keys[4], unit(storm));
        }
        unit(Mass(loaded.1).max(Mass(empty.1)).max(Mass(storm.unwrap_or(f64::NEG_INFINITY))).0)
    }
}

impl Footing {
    /// Fills `reactions` with each separate support's load, kg. False if the crane tips.
    #[inline]
    pub fn reactions(&self, vertical: f64, moment: DVec2, reactions: &mut [f64]) -> bool {
        let load = DVec3::new(vertical, moment.x, moment.y);
        match self.hold {
            Hold::Anchored => self.points.anchored(load, reactions),
            Hold::Resting if self.outline.holds(vertical, moment) => self.points.resting(load, reactions),
            Hold::Resting => {
                reactions.fill(f64::NAN);
                return false;
            }
        }
        true
    }

    /// One support's load, kg. Past tipping it is the load as the crane begins to go over.
    pub fn reaction(&self, index: usize, vertical: f64, moment: DVec2) -> f64 {
        let reactions = &mut [0.0; Self::MOST][..self.supports.len()];
        if !self.reactions(vertical, moment, reactions) {
            self.reactions(vertical, self.outline.nearest_inside(moment / vertical) * vertical, reactions);
        }
        if reactions[index].is_nan() { vertical } else { reactions[index] }
    }

    /// Writes the static loads at one pose. `reactions` is scratch with one place a separate support.
    #[inline]
    pub fn report(&self, vertical: f64, moment: DVec2, reactions: &mut [f64], out: &mut Page) {
        if let Bed::Tracks(..) = self.bed {
            return self.report_tracks(vertical, moment, out);
        }
        self.reactions(vertical, moment, reactions);
        for ((_, scope), reaction) in self.supports.iter().zip(reactions) {
            out.at(*scope).value("reaction", Mass(*reaction).weight());
        }
    }

    /// Writes the loads at one pose with the dynamic factor on the hoist load.
    pub fn report_dynamic(&self, vertical: f64, moment: DVec2, out: &mut Page) {
        let reactions = &mut [0.0; Self::MOST][..self.supports.len()];
        self.reactions(vertical, moment, reactions);
        for ((_, scope), reaction) in self.supports.iter().zip(reactions) {
            out.at(*scope).value("dynamic_reaction", Mass(*reaction).weight());
        }
        for (side, scope) in self.tracks.iter().enumerate() {
            let peak = self.peak_pressure(side, vertical, moment);
            out.at(*scope).value("dynamic_peak_pressure", peak.is_finite().then_some(Pressure(peak)));
        }
    }

    fn bearings(&self, vertical: f64, moment: DVec2) -> Option<[Bearing; 2]> {
        let Bed::Tracks(lines, _) = self.bed else { return None };
        self.outline.holds(vertical, moment).then(|| lines.resting(DVec3::new(vertical, moment.x, moment.y))).flatten()
    }

    /// One track's peak pressure, Pa; infinite past tipping.
    pub fn peak_pressure(&self, side: usize, vertical: f64, moment: DVec2) -> f64 {
        self.bearings(vertical, moment).map_or(f64::INFINITY, |tracks| tracks[side].peak() * G / self.track_width().0)
    }

    fn track_width_and_gauge(&self) -> [Length; 2] {
        if let Bed::Tracks(lines, width) = self.bed { [width, Length(lines.gauge)] } else { [Length::ZERO; 2] }
    }

    fn track_width(&self) -> Length {
        self.track_width_and_gauge()[0]
    }

    #[inline(never)]
    fn report_tracks(&self, vertical: f64, moment: DVec2, out: &mut Page) {
        let bearings = self.bearings(vertical, moment);
        for (side, scope) in self.tracks.iter().enumerate() {
            let (track, mut out) = (bearings.map(|both| both[side]), out.at(*scope));
            let pressure = |per_metre: f64| Pressure(per_metre * G / self.track_width().0);
            out.value("reaction", track.map(|track| Mass(track.total()).weight()));
            out.value("peak_pressure", track.map(|track| pressure(track.peak())));
            out.value("front_pressure", track.map(|track| pressure(track.front)));
            out.value("rear_pressure", track.map(|track| pressure(track.rear)));
            out.value("bearing_length", track.map(|track| Length(track.length)));
        }
    }

    /// Whether the worst loads are needed by a check or wanted as outputs.
    pub fn needs_worst(&self, ground: Option<&Ground>, out: &mut Page) -> bool {
        let mut scopes = self.supports.iter().map(|(_, scope)| *scope).chain(self.tracks.iter().copied());
        ground.is_some_and(Ground::bears_on_soil)
            || self.hold == Hold::Anchored
            || self
                .supports
                .iter()
                .any(|(own, _)| own.max_load.is_some() || own.allowed_pressure.is_some() || own.mat.is_some())
            || scopes.any(|scope| out.at(scope).wants("max_") || out.at(scope).wants("storm_"))
    }

    /// Writes each support's worst loads, and checks the support and the ground for them, or for the maker's
    /// greatest load `makers` if that is more.
    #[inline(never)]
    pub fn check_worst(
        &self,
        cases: &Cases,
        ground: Option<&Ground>,
        pad: Option<Pad>,
        makers: Option<Force>,
        out: &mut Page,
    ) {
        let weight = |kilograms| Mass(kilograms).weight();
        for (index, (support, scope)) in self.supports.iter().enumerate() {
            let out = &mut out.at(*scope);
            let keys = [
                "max_reaction",
                "max_reaction_slew",
                "max_reaction_empty",
                "max_reaction_empty_slew",
                "storm_reaction",
            ];
            let most = cases.report(keys, weight, |vertical, moment| self.reaction(index, vertical, moment), out);
            if self.hold == Hold::Anchored {
                let keys =
                    ["max_uplift", "max_uplift_slew", "max_uplift_empty", "max_uplift_empty_slew", "storm_uplift"];
                let pull = cases.report(keys, weight, |vertical, moment| -self.reaction(index, vertical, moment), out);
                if pull > Force::ZERO {
                    support.check_uplift(pull, out);
                }
            }
            support.check(most.max(makers.unwrap_or_default()), ground, pad, out);
        }
        for (side, scope) in self.tracks.iter().enumerate() {
            let out = &mut out.at(*scope);
            let keys = [
                "max_pressure",
                "max_pressure_slew",
                "max_pressure_empty",
                "max_pressure_empty_slew",
                "storm_pressure",
            ];
            let most = cases.report(keys, Pressure, |vertical, moment| self.peak_pressure(side, vertical, moment), out);
            if let Some(ground) = ground.filter(|ground| ground.bears_on_soil()) {
                Seat { pad: None, mat: ground.mat.as_ref(), allowed: ground.allowed_pressure }.check_track(
                    most,
                    self.track_width_and_gauge(),
                    out,
                );
            }
        }
    }
}
