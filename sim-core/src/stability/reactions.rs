//! The load on each outrigger, foot or track: at this pose, and at its worst over the slews that the crane may take.

use super::base::{Bed, Hold, SupportBase};
use super::bed::Bearing;
use super::outline::Edge;
use super::{Conditions, Upset, Weights};
use crate::geometry::{Sector, bearing, greatest};
use crate::ground::{Footprint, Ground, Pressing};
use crate::results::{Along, Notebook, Page};
use crate::units::{Angle, DVec2, DVec3, Force, G, Length, Mass, Pressure, Quantity};
use glam::Vec3Swizzles;
use std::f64::consts::TAU;

/// The vertical load on a base and its first moments, kg and kg m.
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
        let (fixed, slewing) = (weights.fixed_moment(), weights.slewing_moment());
        Self { vertical: weights.mass().0, fixed, slewing, sideways: 0.0 }
    }

    /// With `load` added at `tip`.
    #[inline]
    pub fn with(self, load: Mass, tip: DVec3) -> Self {
        Self { vertical: self.vertical + load.0, slewing: self.slewing + tip.truncate() * load.0, ..self }
    }

    /// A crane with `load` at `tip`, pushed sideways by `upset`.
    pub fn upset(weights: &Weights, tip: DVec3, load: Mass, upset: &Upset) -> Self {
        let still = Self::of(weights).with(load, tip);
        let slewing = still.slewing + DVec2::X * (upset.forward.0 / G);
        Self { slewing, sideways: upset.total(weights, tip, load), ..still }
    }

    /// A crane in service with its hook empty at `tip`.
    pub fn empty(weights: &Weights, tip: DVec3, conditions: &Conditions) -> Self {
        Self::upset(weights, tip, conditions.empty, &conditions.moving.leaning(conditions.rebound))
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

/// The loadings whose worst a base must take.
pub(crate) struct Cases {
    pub sector: Sector,
    pub loaded: Loading,
    pub empty: Loading,
    /// With the hook empty at the least radius.
    pub raised: Option<Loading>,
    pub storm: Option<Loading>,
    /// The same without the deductions, if there are any.
    pub lighter_storm: Option<Loading>,
    /// The most that wind and inertia add to the moment in service, kg m.
    pub sway: f64,
}

impl Cases {
    /// Those of a static lift, whose line pulls the tip aside with the moment `pulled`, kg m.
    pub fn new(weights: &Weights, tip: DVec3, gross: Mass, pulled: f64, conditions: &Conditions) -> Self {
        let mut loaded = Loading::upset(weights, tip, gross, &conditions.moving);
        loaded.sideways += pulled;
        let in_storm = |hook| conditions.storm.map(|storm| Loading::upset(weights, tip, hook, &storm));
        Self {
            sector: conditions.sector,
            loaded,
            sway: loaded.sideways,
            empty: Loading::empty(weights, tip, conditions),
            raised: None,
            storm: in_storm(conditions.hook),
            lighter_storm: (conditions.empty < conditions.hook).then(|| in_storm(conditions.empty)).flatten(),
        }
    }

    /// One loading that has been measured in motion, where the crane at rest would have the moment `still`.
    pub fn measured(loading: Loading, still: DVec2) -> Self {
        let (sector, sway) = (Sector([Angle::ZERO; 2]), loading.fixed.distance(still));
        Self { sector, loaded: loading, empty: loading, raised: None, storm: None, lighter_storm: None, sway }
    }

    /// The greatest `effect` of a storm.
    pub fn in_storm(&self, effect: impl Fn(&Loading) -> f64) -> Option<f64> {
        self.storm.iter().chain(&self.lighter_storm).map(effect).reduce(|a, b| Mass(a).max(Mass(b)).0)
    }

    /// Writes the `worst` of each case under `keys`, and returns the worst of all.
    fn report<Q: Quantity>(
        &self,
        keys: [&'static str; 6],
        unit: impl Fn(f64) -> Q,
        worst: impl Fn(&Loading, Sector) -> (Angle, f64),
        out: &mut Page,
    ) -> Q {
        let (loaded, empty) = (worst(&self.loaded, self.sector), worst(&self.empty, self.sector));
        let storm = self.in_storm(|storm| worst(storm, Sector::FULL).1);
        let raised = self.raised.map(|raised| worst(&raised, self.sector).1);
        for (keys, (slew, most)) in keys.chunks(2).zip([loaded, empty]) {
            out.track(Along::Greatest, keys[0], unit(most));
            out.track(Along::Beside, keys[1], slew);
        }
        let mut most = Mass(loaded.1).max(Mass(empty.1));
        for (key, own) in keys[4..].iter().zip([storm, raised]).filter_map(|(key, own)| Some((key, own?))) {
            out.track(Along::Greatest, key, unit(own));
            most = most.max(Mass(own));
        }
        unit(most.0)
    }
}

impl SupportBase {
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

    /// The slew at which one support's load times `sign` is greatest, and that figure, kg.
    ///
    /// On three or four supports the load is linear in the moment until one lifts. So round a full circle that does not
    /// tip the crane it peaks where one of those planes rises fastest, or where two meet, and no search is needed.
    fn worst_reaction(&self, index: usize, sign: f64, case: &Loading, sector: Sector) -> (Angle, f64) {
        let effect = |moment| sign * self.reaction(index, case.vertical, moment);
        let (arm, radius) = (case.slewing.normalize_or_zero(), case.slewing.length() + case.sideways);
        let stands = |edge: &Edge| edge.normal.dot(case.fixed) + radius < edge.reach * case.vertical;
        let is_plain = self.supports.len() <= 4 && self.hold == Hold::Resting && self.outline.edges.iter().all(stands);
        if !is_plain || sector != Sector::FULL || arm == DVec2::ZERO {
            return case.worst(sector, effect);
        }
        let mut worst = (DVec2::X, f64::NEG_INFINITY);
        self.points.each_turning_point(index, case.fixed.extend(case.vertical).zxy(), radius, |way| {
            let load = effect(case.fixed + way * radius);
            worst = if load > worst.1 { (way, load) } else { worst };
        });
        (bearing(worst.0.rotate(arm.with_y(-arm.y))), worst.1)
    }

    /// Writes the static loads at one pose. `reactions` is scratch with one place a separate support.
    #[inline]
    pub fn report(&self, vertical: f64, moment: DVec2, reactions: &mut [f64], out: &mut Notebook) {
        if let Bed::Tracks(..) = self.bed {
            return self.report_tracks(vertical, moment, out);
        }
        self.reactions(vertical, moment, reactions);
        for ((_, scope), reaction) in self.supports.iter().zip(reactions) {
            out.at(*scope).track(Along::FirstAndGreatest, "reaction", Mass(*reaction).weight());
        }
    }

    /// Writes the loads at one pose with the dynamic factor on the hoist load.
    pub fn report_dynamic(&self, vertical: f64, moment: DVec2, out: &mut Notebook) {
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
        let Bed::Tracks(tracks) = self.bed else { return None };
        self.outline.holds(vertical, moment).then(|| tracks.resting(DVec3::new(vertical, moment.x, moment.y))).flatten()
    }

    /// One track's peak pressure, Pa; infinite past tipping.
    pub fn peak_pressure(&self, side: usize, vertical: f64, moment: DVec2) -> f64 {
        self.bearings(vertical, moment).map_or(f64::INFINITY, |tracks| tracks[side].peak() * G / self.track_width().0)
    }

    fn track_width_and_gauge(&self) -> [Length; 2] {
        if let Bed::Tracks(tracks) = self.bed { [tracks.width, tracks.gauge] } else { [Length::ZERO; 2] }
    }

    fn track_width(&self) -> Length {
        self.track_width_and_gauge()[0]
    }

    #[inline(never)]
    fn report_tracks(&self, vertical: f64, moment: DVec2, out: &mut Notebook) {
        let bearings = self.bearings(vertical, moment);
        for (side, scope) in self.tracks.iter().enumerate() {
            let (track, mut out) = (bearings.map(|both| both[side]), out.at(*scope));
            let pressure = |per_metre: f64| Pressure(per_metre * G / self.track_width().0);
            out.track(Along::FirstAndGreatest, "reaction", track.map(|track| Mass(track.total()).weight()));
            out.track(Along::FirstAndGreatest, "peak_pressure", track.map(|track| pressure(track.peak())));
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
            || self.supports.iter().any(|(own, _)| own.is_limited())
            || scopes.any(|scope| out.at(scope).wants("max_") || out.at(scope).wants("storm_"))
    }

    /// Writes each support's worst loads, and checks it for them, or for the maker's greatest load `makers` if that is more.
    #[inline(never)]
    pub fn check_worst(&self, cases: &Cases, makers: Option<Force>, footprints: &mut Vec<Footprint>, out: &mut Page) {
        let weight = |kilograms| Mass(kilograms).weight();
        for (index, (support, scope)) in self.supports.iter().enumerate() {
            let out = &mut out.at(*scope);
            let keys = [
                "max_reaction",
                "max_reaction_slew",
                "max_reaction_empty",
                "max_reaction_empty_slew",
                "storm_reaction",
                "max_reaction_boom_up",
            ];
            let most = cases.report(keys, weight, |case, sector| self.worst_reaction(index, 1.0, case, sector), out);
            if self.hold == Hold::Anchored {
                let keys = [
                    "max_uplift",
                    "max_uplift_slew",
                    "max_uplift_empty",
                    "max_uplift_empty_slew",
                    "storm_uplift",
                    "max_uplift_boom_up",
                ];
                let pull =
                    cases.report(keys, weight, |case, sector| self.worst_reaction(index, -1.0, case, sector), out);
                if pull > Force::ZERO {
                    support.check_uplift(pull, out);
                }
            }
            footprints.push(support.check(index, most.max(makers.unwrap_or_default()), out));
        }
        for (side, scope) in self.tracks.iter().enumerate() {
            let out = &mut out.at(*scope);
            let keys = [
                "max_pressure",
                "max_pressure_slew",
                "max_pressure_empty",
                "max_pressure_empty_slew",
                "storm_pressure",
                "max_pressure_boom_up",
            ];
            let worst =
                |case: &Loading, sector| case.worst(sector, |moment| self.peak_pressure(side, case.vertical, moment));
            let pressing = Pressing::Track(cases.report(keys, Pressure, worst, out), self.track_width_and_gauge());
            footprints.push(Footprint { scope: *scope, support: None, pressing });
        }
    }
}
