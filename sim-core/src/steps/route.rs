//! The steps of a scenario, worked out as postures between which every drive moves at an even rate.

use super::poser::Postures;
use super::target::Target;
use super::{Blocked, Destination, Moves, Poser, Posture, Step};
use crate::dynamics::Start;
use crate::results::{Impossible, Refusal, Scope};
use crate::solve::survey::{BEDDED, Survey};
use crate::units::{Angle, DVec3, Length};
use crate::{Layout, Scenario};

/// The most by which a straight piece may miss the middle of a curved move, m.
const CHORD: f64 = 0.02;

/// How near, m, a course is brought to the first pose in which its load cannot hang.
const BRINK: f64 = 0.1;

/// A load this near to what is under it, m, stands on it.
pub(crate) const STANDING: f64 = 0.01;

impl Scenario {
    /// Whether a hook with no height starts with its load in the air: when told to, or when no step lifts it first.
    pub(crate) fn hangs_clear(&self) -> bool {
        let lifts = |step: &Step| {
            let hoists = |moves: &Moves| moves.hoist.is_some_and(|by| by > Length::ZERO) || moves.hook_height.is_some();
            step.cranes.values().chain([&step.moves]).any(hoists) || matches!(step.to, Some(Destination::At(_)))
        };
        let first = self.steps.iter().find(|step| step.has_moves() || step.set_down);
        let unlifted = first.is_some_and(|step| !lifts(step));
        self.load.is_none() || self.simulation.begins().map_or(unlifted, |start| start == Start::Hanging)
    }
}

/// One corner of a course.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Knot {
    /// Its place on the path.
    pub at: f64,
    pub postures: Postures,
    /// The heading of a load on one hook.
    pub heading: Angle,
    /// Whether the drives come to rest here.
    pub stop: bool,
    /// Whether the load has been set down to get here.
    pub set_down: bool,
}

/// The knots of a path in order. The first is its start, and each step ends at one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Course {
    pub knots: Vec<Knot>,
}

impl Course {
    /// The postures and the load's heading at a place on the path.
    pub fn at(&self, at: f64) -> (Postures, Angle) {
        let next = self.knots.partition_point(|knot| knot.at < at).min(self.knots.len() - 1);
        let (from, to) = (&self.knots[next.saturating_sub(1)], &self.knots[next]);
        let share = if next == 0 { 1.0 } else { ((at - from.at) / (to.at - from.at)).min(1.0) };
        let postures = from.postures.iter().zip(&to.postures).map(|(from, to)| from.towards(to, share));
        (postures.collect(), from.heading + (to.heading - from.heading) * share)
    }

    /// The step that a place is on. The end of a step is its own; the start is on none.
    pub fn step_at(at: f64) -> Option<usize> {
        (at > 0.0).then(|| at.ceil() as usize - 1)
    }
}

/// Works out a course again and again, without allocating.
#[derive(Clone, Debug, Default)]
pub(crate) struct Route {
    pub course: Course,
    layout: Layout,
    /// Whether the course has come to a pose in which its load cannot hang. That fails the lift, and it stays there.
    stuck: bool,
}

impl Route {
    /// Refuses the steps that no figures could make right.
    pub fn new(scenario: &Scenario) -> Result<Self, Vec<Refusal>> {
        let mut refusals = Vec::new();
        for (index, step) in scenario.steps.iter().enumerate() {
            step.vet(&format!("steps.{index}"), scenario, &mut refusals);
        }
        if refusals.is_empty() { Ok(Self::default()) } else { Err(refusals) }
    }

    /// Works out the course from the scenario's own pose.
    pub fn plan(&mut self, poser: &mut Poser, site: &Survey) -> Result<(), Blocked> {
        let (postures, heading) = poser.start()?;
        let mut start = Knot { at: 0.0, postures, heading, stop: true, set_down: false };
        let no_height = poser.scenario.each_crane().all(|(_, crane)| crane.setup().pose.hook_height.is_none());
        let begins = poser.scenario.simulation.begins();
        if no_height && poser.scenario.hangs_clear() {
            start.postures.iter_mut().for_each(|posture| posture.hook_height += Length(1.0));
        } else if poser.scenario.load.is_some() && (no_height || begins == Some(Start::Grounded)) {
            // With no height given, the load stands on the highest deck that is under the tip.
            let from = if no_height { self.headway(&start, poser)? } else { 0.0 };
            let drop = self.drop(&start, from, poser, site)? - from;
            start.postures.iter_mut().for_each(|posture| posture.hook_height.0 -= drop);
        }
        self.course.knots.clear();
        self.stuck = false;
        self.push(start, poser)?;
        for step in 0..poser.scenario.steps.len() {
            if !self.stuck {
                self.add(step, poser, site).map_err(|why| Blocked { step: Some(step), why })?;
            }
            let (at, last) = (step as f64 + 1.0, self.last());
            if last.at < at {
                self.course.knots.push(Knot { at, stop: true, ..last });
            }
        }
        Ok(())
    }

    /// Adds a knot, or else the first pose on the way to it in which a shared load cannot hang.
    fn push(&mut self, mut knot: Knot, poser: &mut Poser) -> Result<(), Impossible> {
        if self.stuck {
            return Ok(());
        } else if poser.stages.rig.is_shared() {
            poser.pose(&knot.postures, knot.heading)?;
            self.stuck = poser.is_unsolved();
        }
        if let Some(mut hung) = self.course.knots.last().filter(|_| self.stuck).cloned() {
            while hung.postures.iter().zip(&knot.postures).any(|(from, to)| from.distance(to) > BRINK) {
                let postures = hung.postures.iter().zip(&knot.postures).map(|(from, to)| from.towards(to, 0.5));
                let middle = Knot { at: hung.at.midpoint(knot.at), postures: postures.collect(), ..knot };
                poser.pose(&middle.postures, middle.heading)?;
                *(if poser.is_unsolved() { &mut knot } else { &mut hung }) = middle;
            }
        }
        self.course.knots.push(knot);
        Ok(())
    }

    /// How far the hooks could rise from a knot.
    fn headway(&mut self, knot: &Knot, poser: &mut Poser) -> Result<f64, Impossible> {
        poser.lay_out(&knot.postures, knot.heading, &mut self.layout)?;
        let falls = self.layout.cranes.iter().map(|crane| crane.tip.z - crane.hook.z);
        Ok(falls.reduce(f64::min).unwrap_or_default().max(0.0))
    }

    /// How far the load could sink from `above` its place at a knot, m. It is negative for a load below the ground.
    pub fn drop(&mut self, knot: &Knot, above: f64, poser: &mut Poser, site: &Survey) -> Result<f64, Impossible> {
        poser.lay_out(&knot.postures, knot.heading, &mut self.layout)?;
        let mut load = self.layout.load().unwrap_or_default();
        load.origin.z += above;
        let corners = poser.corners(&load);
        let lowest = |least: f64, corner: &DVec3| least.min(corner.z);
        let Some(to_deck) = site.floor_under(&corners) else { return Ok(corners.iter().fold(f64::INFINITY, lowest)) };
        let to_ground = corners.iter().filter(|corner| !site.has_pit_at(corner.truncate())).fold(f64::INFINITY, lowest);
        // Once it is below the ground, only a deck can stop it.
        Ok(if to_ground < -1e-3 { to_deck } else { to_deck.min(to_ground) })
    }

    fn last(&self) -> Knot {
        self.course.knots[self.course.knots.len() - 1].clone()
    }

    fn add(&mut self, index: usize, poser: &mut Poser, site: &Survey) -> Result<(), Impossible> {
        let step = &poser.scenario.steps[index];
        let (moves, set_down, begins) = (step.has_moves(), step.set_down, index as f64);
        let start = self.last();
        if moves || !set_down {
            let target = Target::new(index, &start.postures, start.heading, poser, &mut self.layout)?;
            let span = [begins, if set_down { 0.5 } else { 1.0 }];
            let pieces = if target.is_curved() { 8 } else { 1 };
            for piece in 1..=pieces {
                let share = f64::from(piece) / f64::from(pieces);
                let postures = target.at(share, &self.last().postures, poser, &mut self.layout)?;
                let shares = [f64::from(piece - 1) / f64::from(pieces), share];
                self.bend(&target, span, shares, postures, if pieces > 1 { 8 } else { 0 }, poser)?;
                if self.stuck {
                    return Ok(());
                }
            }
        }
        if moves && poser.scenario.load.is_some() {
            self.refuse_a_drag(&start, poser, site)?;
        }
        if set_down {
            let mut end = Knot { at: begins + 1.0, set_down: true, ..self.last() };
            let drop = self.drop(&end, 0.0, poser, site)?;
            if drop < -1e-3 {
                let reason = "the load is {} below the ground already";
                return Err(poser.stages.sheet.impossible(Scope::ROOT, "steps.N.set_down", reason).with(Length(-drop)));
            }
            end.postures.iter_mut().for_each(|posture: &mut Posture| posture.hook_height.0 -= drop);
            self.push(end, poser)?;
        }
        let end = self.last();
        poser.pose(&end.postures, end.heading)
    }

    /// A load that stands at both ends of the move from `start` to the last knot must not have gone anywhere.
    fn refuse_a_drag(&mut self, start: &Knot, poser: &mut Poser, site: &Survey) -> Result<(), Impossible> {
        let end = self.last();
        let aside = |(from, to): (&Posture, &Posture)| from.distance(&Posture { hook_height: from.hook_height, ..*to });
        let moved =
            start.postures.iter().zip(&end.postures).map(aside).all(|far| far > CHORD) || start.heading != end.heading;
        let stands = |drop: f64| (-BEDDED..STANDING).contains(&drop);
        if moved && stands(self.drop(start, 0.0, poser, site)?) && stands(self.drop(&end, 0.0, poser, site)?) {
            let reason = "this would drag the load along what it stands on; hoist it clear first";
            return Err(poser.stages.sheet.impossible(Scope::ROOT, "steps.N", reason));
        }
        Ok(())
    }

    /// Adds the knots of a move between two `shares` of it, halving the piece up to `depth` times to keep to its curve.
    fn bend(
        &mut self,
        target: &Target,
        span: [f64; 2],
        shares: [f64; 2],
        mut end: Postures,
        depth: u32,
        poser: &mut Poser,
    ) -> Result<(), Impossible> {
        if depth > 0 && !self.stuck {
            let half = (shares[0] + shares[1]) / 2.0;
            let chord = self.last().postures.iter().zip(&end).map(|(from, to)| from.towards(to, 0.5)).collect();
            let middle = target.at(half, &chord, poser, &mut self.layout)?;
            if middle.iter().zip(&chord).any(|(middle, chord)| middle.distance(chord) > CHORD) {
                self.bend(target, span, [shares[0], half], middle, depth - 1, poser)?;
                return self.bend(target, span, [half, shares[1]], end, depth - 1, poser);
            }
        }
        let (at, heading) = (span[0] + span[1] * shares[1], target.heading(shares[1]));
        if target.has_followers() && !self.stuck {
            // They may have been left too far behind to find their places from the start of the piece.
            poser.pose(&end, heading)?;
            if poser.is_unsolved() {
                end = target.at(shares[1], &self.last().postures, poser, &mut self.layout)?;
            }
        }
        self.push(Knot { at, postures: end, heading, stop: shares[1] == 1.0, set_down: false }, poser)
    }
}
