//! The course of the steps, in time.
//!
//! Each piece of a move is run at the speed of its slowest drive. Averaging that over a window of time gives ramps that
//! keep within the drives' accelerations, and for a move of one piece it is the usual trapezium of speed.

use super::controls::{Controls, HOIST};
use crate::Scenario;
use crate::crane::Joints;
use crate::model::Configuration;
use crate::solve::{Course, Knot};
use crate::units::Length;

/// Generic: how fast people turn a load, rad/s, and the time in which they bring it to that speed, s.
pub(crate) const TURNING: f64 = 0.1;
pub(crate) const TURNING_RAMP: f64 = 3.0;
/// The height, m, from which a load is set down at creep speed.
const CREEP: f64 = 0.2;
/// The zero-vibration-and-derivative shaper of Singer and Seering: delays in periods, and shares.
const ANTI_SWAY: [(f64, f64); 3] = [(0.0, 0.25), (0.5, 0.5), (1.0, 0.25)];

/// A move from rest to rest.
#[derive(Clone, Debug)]
struct Move {
    begins: f64,
    ends: f64,
    /// Its first knot, and the time that each piece from there takes.
    first: usize,
    pieces: Vec<f64>,
    window: f64,
    /// The period of the swing that it cancels.
    cancels: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Timeline {
    knots: Vec<Knot>,
    moves: Vec<Move>,
    /// When each step begins.
    pub steps: Vec<f64>,
    pub ends: f64,
    /// Each step that cannot be as quick as it is asked to be, and the time that it takes.
    pub late: Vec<(usize, f64)>,
}

/// How much further than its loaded height each hook goes down to leave the load standing, m.
pub(crate) struct Give<'a> {
    /// At the start; empty if the load hangs then.
    pub start: &'a [f64],
    pub set_down: &'a [f64],
}

impl Timeline {
    /// `period` gives that of the swing with the cranes in some configuration.
    pub fn new(
        scenario: &Scenario,
        course: &Course,
        controls: &[&Controls],
        give: &Give,
        period: impl Fn(&Configuration) -> f64,
    ) -> Self {
        let mut timeline = Self { knots: slackened(course, give), ..Self::default() };
        let mut first = 0;
        for (index, step) in scenario.steps.iter().enumerate() {
            timeline.steps.push(timeline.ends);
            let knots = &timeline.knots;
            let stops = (first + 1..knots.len()).take_while(|knot| knots[*knot].at <= index as f64 + 1.0);
            for last in stops.filter(|knot| knots[*knot].stop).collect::<Vec<_>>() {
                let knots = &timeline.knots[first..=last];
                let (mut pieces, mut window) = pace(knots, controls, step.speed.map_or(1.0, |share| share.0));
                let running = pieces.iter().sum::<f64>();
                let is_main = !knots[knots.len() - 1].set_down || !step.has_moves();
                let sways = step.anti_sway && !knots[knots.len() - 1].set_down;
                let cancels = sways
                    .then(|| (period(&knots[0].configuration) + period(&knots[knots.len() - 1].configuration)) / 2.0);
                if running > 0.0 {
                    // Slowing it by some factor shortens its ramps by the same. A short move never reaches full speed.
                    let mut slowing = (window / running).sqrt().max(1.0);
                    let least = running * slowing + window / slowing;
                    match step.duration.filter(|_| is_main).map(|asked| asked.0 - cancels.unwrap_or(0.0)) {
                        Some(asked) if asked >= least => {
                            slowing =
                                (asked + (asked * asked - 4.0 * running * window).max(0.0).sqrt()) / (2.0 * running);
                        }
                        Some(_) => timeline.late.push((index, least + cancels.unwrap_or(0.0))),
                        None => {}
                    }
                    pieces.iter_mut().for_each(|piece| *piece *= slowing);
                    window /= slowing;
                    let begins = timeline.ends;
                    timeline.ends += running * slowing + window + cancels.unwrap_or(0.0);
                    timeline.moves.push(Move { begins, ends: timeline.ends, first, pieces, window, cancels });
                }
                first = last;
            }
            timeline.ends += step.wait.unwrap_or_default().0;
        }
        timeline
    }

    /// The configuration at a time.
    pub fn at(&self, time: f64) -> Configuration {
        let begun = self.moves.partition_point(|own| own.begins < time);
        let Some(own) = self.moves[..begun].last() else { return self.knots[0].configuration.clone() };
        let knots = &self.knots[own.first..=own.first + own.pieces.len()];
        let mut now = knots[if time < own.ends { 0 } else { own.pieces.len() }].configuration.clone();
        let mut since = time - own.begins;
        for (pair, &takes) in knots.windows(2).zip(&own.pieces).filter(|_| time < own.ends) {
            let done = |since: f64| share_done(since, takes, own.window);
            let shaped =
                |period: f64| ANTI_SWAY.iter().map(|(delay, share)| share * done(since - delay * period)).sum();
            let (share, from, to) =
                (own.cancels.map_or(done(since), shaped), &pair[0].configuration, &pair[1].configuration);
            for (crane, joints) in now.cranes.iter_mut().enumerate() {
                *joints = joints.advanced(&from.cranes[crane], &to.cranes[crane], share);
            }
            now.heading += (to.heading - from.heading) * share;
            since -= takes;
        }
        now
    }
}

/// The share that is done of a piece that began `since` ago, on average over the last `window` of time.
fn share_done(since: f64, takes: f64, window: f64) -> f64 {
    let ramp = |time: f64| if time < window { time.max(0.0).powi(2) / (2.0 * window) } else { time - window / 2.0 };
    match since {
        ..=0.0 => 0.0,
        _ if since >= takes + window || takes == 0.0 => 1.0,
        _ => (ramp(since) - ramp(since - takes)) / takes,
    }
}

/// The time that each piece between knots takes at `speed` of its slowest drive, and the window for its ramps.
fn pace(knots: &[Knot], controls: &[&Controls], speed: f64) -> (Vec<f64>, f64) {
    // A boom's angle and its winch do not run evenly with its radius, so their quickest part counts.
    const PARTS: u32 = 16;
    let mut window = 0.0_f64;
    let pieces = knots.windows(2).map(|pair| {
        let turn = (pair[1].configuration.heading - pair[0].configuration.heading).abs().0 / TURNING;
        // The time that each drive would take, and its time to reach that speed.
        let mut needs = vec![(turn, TURNING_RAMP)];
        for ((controls, from), to) in
            controls.iter().zip(&pair[0].configuration.cranes).zip(&pair[1].configuration.cranes)
        {
            let axes = |part: u32| controls.axes(&from.towards(to, f64::from(part) / f64::from(PARTS)));
            for axis in 0..5 {
                let most = (0..PARTS).map(|part| (axes(part + 1)[axis] - axes(part)[axis]).abs()).fold(0.0, f64::max);
                let fastest = if axis == HOIST && pair[1].set_down && pair[1].stop {
                    controls.creep
                } else {
                    controls.speed(axis)
                };
                needs.push((most * f64::from(PARTS) / fastest, fastest / controls.acceleration(axis)));
            }
        }
        let takes = needs.iter().map(|need| need.0).fold(0.0, f64::max) / speed;
        if takes < 1e-9 {
            return 0.0;
        }
        window = needs.iter().map(|(own, ramp)| ramp * own / takes).fold(window, f64::max);
        takes
    });
    (pieces.collect(), window)
}

/// The knots with the hooks lowered wherever the load stands, and with a knot where each setting down slows to a creep.
fn slackened(course: &Course, give: &Give) -> Vec<Knot> {
    let (mut knots, mut standing) = (Vec::new(), give.start);
    let lowered = |knot: &Knot, by: &dyn Fn(usize) -> f64| {
        let mut knot = knot.clone();
        knot.configuration
            .cranes
            .iter_mut()
            .enumerate()
            .for_each(|(crane, joints)| joints.hook_height -= Length(by(crane)));
        knot
    };
    for (index, knot) in course.knots.iter().enumerate() {
        let before = &course.knots[index.saturating_sub(1)];
        let rises = |(from, to): (&Joints, &Joints)| (to.hook_height - from.hook_height).0;
        let rise = before
            .configuration
            .cranes
            .iter()
            .zip(&knot.configuration.cranes)
            .map(rises)
            .fold(f64::NEG_INFINITY, f64::max);
        if knot.set_down {
            if -rise > CREEP {
                knots.push(Knot { stop: false, ..lowered(knot, &|_| -CREEP) });
            }
            standing = give.set_down;
        } else if rise > 1e-9 {
            standing = &[];
        }
        knots.push(lowered(knot, &|crane| standing.get(crane).copied().unwrap_or(0.0)));
    }
    knots
}
