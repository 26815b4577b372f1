//! A lift that is running.

use super::watch::{Situation, Watch};
use super::{Aids, Cue, Event, Levers, Readings, TICK, Touch};
use crate::check::{CraneChecker, Loaded};
use crate::crane::Joints;
use crate::model::Configuration;
use crate::results::{Case, Impossible, Keep, Outcome, Refusal, Sheet};
use crate::site::Gap;
use crate::solve::motion::Machine;
use crate::solve::motion::MovingCrane;
use crate::solve::motion::air::Air;
use crate::solve::motion::contact::{Contacts, Hull};
use crate::solve::motion::hands::Hands;
use crate::solve::motion::record::Record;
use crate::solve::motion::timeline::Timeline;
use crate::solve::motion::world::World;
use crate::solve::survey::Survey;
use crate::solve::{CraneOf, CraneState, Solver};
use crate::units::{Angle, DVec3, Force, G, Mass, Ratio, Speed, Time};
use crate::{Frame, Layout, Scenario};
use std::ops::Range;
use std::sync::Arc;

/// The ticks between two measurements of the clearances. Each covers all that was swept since the last.
const SURVEY: u64 = 5;

/// All that does not change during a run.
#[derive(Debug)]
pub(super) struct Script {
    pub scenario: Scenario,
    /// The static results, and the defaults of the dynamic script.
    pub outcome: Outcome,
    pub layout: Layout,
    pub timeline: Timeline,
    /// One for each free body.
    pub hulls: Vec<Hull>,
    /// The lines of each sling.
    pub slings: Vec<Range<usize>>,
    /// Each event with its tick, in order.
    pub cues: Vec<(u64, Event)>,
    pub duration: f64,
    /// The step that the stiffness calls for, and the longest that is sure to be stable.
    pub fitting_step: f64,
    pub stable_step: f64,
}

impl Script {
    /// The own frame of the load or a device.
    pub fn frame(&self, world: &World, body: usize) -> Frame {
        let frame = world.bodies[body].frame();
        Frame { origin: frame.place(-self.layout.bodies[body - world.members].properties.cg), ..frame }
    }
}

/// Reads one crane's least rating wherever it goes, by the checks of a lift at rest.
#[derive(Clone, Debug)]
pub(super) struct Limiter {
    checker: CraneChecker,
    sheet: Sheet,
    factor: f64,
}

impl Limiter {
    pub fn new(solver: &Solver) -> Self {
        let mut sheet = solver.sheet.blank(Keep::Numbers(Vec::new()));
        let mut checker = CraneChecker::new(&mut sheet);
        checker.at_any_slew = false;
        Self { checker, sheet, factor: solver.model.load_factor }
    }

    pub fn rate(&mut self, of: CraneOf, state: &CraneState) -> Result<Option<Mass>, Impossible> {
        self.checker.check(of, state, Loaded { case: Case::AtRest, factor: self.factor }, &mut self.sheet)?;
        Ok(self.checker.usage.capacity)
    }
}

/// A lift in time. A clone is a checkpoint: it goes on exactly as the original would.
#[derive(Clone, Debug)]
pub struct Simulation {
    pub(super) script: Arc<Script>,
    pub(super) world: World,
    pub(super) machines: Vec<Machine>,
    pub(super) contacts: Contacts,
    pub(super) air: Air,
    pub(super) hands: Hands,
    pub(super) survey: Survey,
    /// The layouts of the last two measurements, if there is anything to measure.
    pub(super) surveyed: Option<[Layout; 2]>,
    pub(super) record: Record,
    pub(super) watch: Arc<Watch>,
    pub(super) limiters: Vec<Limiter>,
    /// The mass that events have added to the load, and the places of the slings that they have parted.
    pub(super) added: Mass,
    pub(super) parted: Vec<usize>,
    pub(super) readings: Readings,
    pub(super) ticks: u64,
    /// The steps in a tick, and the length of each.
    pub(super) steps: u32,
    pub(super) step: f64,
    pub(super) per_weight: f64,
    /// The load on each hook, smoothed.
    pub(super) shares: Vec<f64>,
    /// The period of a simple pendulum of the present length.
    pub(super) period: f64,
    /// The mass that is still to be added to the load, and the ticks that are left for that.
    pub(super) adding: (f64, u32),
    pub(super) aids: Aids,
    pub(super) by_levers: bool,
    pub(super) stopped: bool,
    /// Whether nothing joins the load to a hook any more.
    pub(super) let_go: bool,
    pub(super) diverged: bool,
}

impl Simulation {
    /// Sets a scenario up to run its steps.
    ///
    /// # Errors
    ///
    /// If the inputs describe nothing that could be set up or set moving.
    pub fn new(scenario: &Scenario) -> Result<Self, Vec<Refusal>> {
        super::build::build(scenario.clone(), false)
    }

    /// Sets a scenario up to be driven by levers, whatever its steps.
    ///
    /// # Errors
    ///
    /// If the inputs describe nothing that could be set up or set moving.
    pub fn driven(scenario: &Scenario) -> Result<Self, Vec<Refusal>> {
        super::build::build(Scenario { steps: Vec::new(), ..scenario.clone() }, true)
    }

    /// Holds the levers of the crane at this place until they are set again. The steps are given up for good.
    pub fn drive(&mut self, crane: usize, levers: Levers) {
        if let Some(machine) = self.machines.get_mut(crane) {
            (machine.levers, self.by_levers) = (levers, true);
            let turn = self.machines.iter().map(|machine| Levers::held(machine.levers.turn)).sum();
            self.hands.lever = if self.machines.len() == 1 { turn } else { 0.0 };
        }
    }

    /// Switches the safety devices that may overrule the levers. They are off at first.
    pub fn set_aids(&mut self, aids: Aids) {
        self.aids = aids;
    }

    /// Advances by [`TICK`]. It may go on past its [`duration`](Self::duration), but not after it has diverged.
    pub fn tick(&mut self) {
        if self.diverged {
            return;
        }
        let (began, had_finished) = (self.time().0, self.is_finished());
        let (was_moving, has_lasted) = (self.is_moving(), self.lasts());
        self.happen();
        self.command(began + TICK.0);
        self.contacts.gather(&self.world, &self.script.hulls, self.script.scenario.site.as_ref().map(|_| &self.survey));
        let Self { world, machines, contacts, record, step, .. } = self;
        for done in 1..=self.steps {
            let share = f64::from(done) * *step * (1.0 / TICK.0);
            world.drift(*step);
            machines.iter().enumerate().for_each(|(index, machine)| machine.place(index, share, world));
            world.pull();
            world.kick(*step);
            contacts.resolve(&mut world.bodies, *step);
            machines.iter_mut().zip(&world.bodies).for_each(|(machine, tip)| machine.carry(tip.at, tip.force, *step));
            record.see_step(world, machines, self.per_weight, began + share * TICK.0);
        }
        self.ticks += 1;
        self.diverged = !self.world.is_sound();
        if !self.diverged {
            self.contacts.note(
                began + TICK.0,
                self.world.tips,
                &self.script.hulls,
                &self.script.scenario,
                &self.survey,
            );
            self.read();
            let (lasts, has_turned) = (self.lasts(), self.machines.iter().any(|machine| machine.has_turned));
            // What hangs is checked as it lifts off, wherever a drive stops or turns back, and as it lands.
            if lasts != has_lasted || (lasts && has_turned) {
                self.look_at(lasts || !self.let_go);
            } else if self.watch.is_behind(&self.machines) || (was_moving && !self.is_moving()) {
                self.look();
            }
            if self.ticks.is_multiple_of(SURVEY) || self.is_finished() != had_finished {
                self.measure();
            }
        }
    }

    pub(super) fn is_moving(&self) -> bool {
        self.machines.iter().any(Machine::is_moving)
    }

    /// Has all that has happened since the last time checked.
    pub(super) fn look(&mut self) {
        self.look_at(self.lasts());
    }

    fn look_at(&mut self, lasts: bool) {
        let (situation, time) = (self.situation(), self.time().0);
        Arc::make_mut(&mut self.watch).look(&self.script.scenario, situation, lasts, time, &mut self.record);
    }

    pub(super) fn situation(&self) -> Situation {
        // The load's heading changes no force.
        let configuration = Configuration { cranes: self.postures().into_iter().collect(), heading: Angle::ZERO };
        let sunk = self.machines.iter().flat_map(|machine| &machine.crane).map(MovingCrane::sunk).collect();
        Situation { configuration, added: self.added, parted: self.parted.clone(), sunk }
    }

    /// Whether the load hangs in a way that the static checks of the path have not seen.
    pub(super) fn lasts(&self) -> bool {
        let has_sunk = self.machines.iter().flat_map(|machine| &machine.crane).any(|crane| crane.sunk() > Ratio::ZERO);
        (self.by_levers || self.record.changed.is_some() || has_sunk) && !self.contacts.grounded && !self.let_go
    }

    /// Takes the first readings, and sets the velocities half a step ahead.
    pub(super) fn begin(&mut self) {
        let Self { world, machines, contacts, .. } = self;
        world.pull();
        world.kick(self.step / 2.0);
        if let Some(load) = contacts.load.filter(|_| contacts.grounded) {
            world.bodies[load].slow(0.0);
        }
        machines.iter_mut().zip(&world.bodies).for_each(|(machine, tip)| machine.carry(tip.at, tip.force, 0.0));
        self.record.grounded = contacts.grounded;
        self.record.see_step(world, machines, self.per_weight, 0.0);
        self.read();
        self.measure();
    }

    /// Brings on the events of this tick.
    fn happen(&mut self) {
        let due = self.script.cues.partition_point(|(tick, _)| *tick < self.ticks);
        for index in due..self.script.cues.partition_point(|(tick, _)| *tick <= self.ticks) {
            // Each was tried when the run was set up.
            let _ = self.apply(&self.script.cues[index].1.clone());
        }
        if let Some(load) = self.contacts.load.filter(|_| self.adding.1 > 0) {
            let (added, body) = (self.adding.0 / f64::from(self.adding.1), &mut self.world.bodies[load]);
            let grown = 1.0 + added * body.inverse_mass;
            (body.weight, body.momentum) = (body.weight + added * G, body.momentum * grown);
            (body.inverse_mass, body.inverse_inertia) = (body.inverse_mass / grown, body.inverse_inertia / grown);
            self.adding = (self.adding.0 - added, self.adding.1 - 1);
            self.per_weight = 1.0 / (1.0 / self.per_weight + added * G);
        }
    }

    /// Sets the drives, the wind and the hands to work for the tick that ends at `time`.
    fn command(&mut self, time: f64) {
        let Self { script, machines, limiters, world, hands, .. } = self;
        let planned =
            (!self.by_levers && time <= script.timeline.ends + 2.0 * TICK.0).then(|| script.timeline.at(time));
        let floor = self.contacts.floor.min(self.survey.deepest());
        for (index, (machine, limiter)) in machines.iter_mut().zip(limiters).enumerate() {
            let joints = match &planned {
                Some(configuration) => configuration.cranes[index],
                None if self.by_levers => machine.driven(self.aids, floor),
                None => machine.joints,
            };
            machine.go(joints, &script.scenario, &mut |of, state| limiter.rate(of, state));
        }
        let heading = planned.map_or_else(|| hands.driven(), |configuration| configuration.heading.0);
        world.carried = world.bodies[..world.tips].iter().map(|tip| tip.velocity).sum::<DVec3>() / world.tips as f64;
        if let [lone] = &machines[..] {
            // A load that keeps its place under a slewing boom is not swinging.
            world.carried += (self.readings.sway.perp() * lone.slewing()).extend(0.0);
        }
        let wind = self.air.blow(self.ticks);
        if wind.is_some() || self.readings.wind != DVec3::ZERO {
            self.readings.wind = wind.unwrap_or_default();
            self.record.gust =
                (self.record.gust.is_some() || !self.air.blasts.is_empty()).then_some(Speed(self.air.risen));
            machines.iter_mut().flat_map(|machine| &mut machine.crane).for_each(|crane| crane.blow(self.readings.wind));
        }
        if let Some(load) = self.contacts.load.map(|load| &mut world.bodies[load]) {
            (load.push, load.twist) =
                (wind.map_or(DVec3::ZERO, |wind| self.air.drag(wind - load.velocity)), DVec3::ZERO);
            hands.work(heading, load);
        }
    }

    /// Measures the clearances of all that has been swept since the last time, if anything has moved.
    pub(super) fn measure(&mut self) {
        let Some(mut layouts) = self.surveyed.take() else { return };
        let [before, now] = &mut layouts;
        self.lay_out(now);
        let near = |a: DVec3, b: DVec3| a.distance_squared(b) < 1e-4;
        let still =
            before.bodies.iter().zip(&now.bodies).all(|(a, b)| {
                near(a.frame.origin, b.frame.origin) && a.frame.rotation.abs_diff_eq(b.frame.rotation, 1e-4)
            });
        let still =
            still && before.cranes.iter().zip(&now.cranes).all(|(a, b)| near(a.tip, b.tip) && near(a.hook, b.hook));
        if self.ticks == 0 || !still {
            self.survey.pass(&self.script.scenario, if self.ticks == 0 { now } else { before }, now, self.time().0);
            layouts.swap(0, 1);
        }
        self.surveyed = Some(layouts);
    }

    /// Where everything is now.
    pub fn layout(&self) -> Layout {
        let mut layout = self.script.layout.clone();
        self.lay_out(&mut layout);
        layout
    }

    fn lay_out(&self, layout: &mut Layout) {
        let world = &self.world;
        for (index, machine) in self.machines.iter().enumerate() {
            let tip = world.bodies[index].at;
            layout.hooks[index] = machine.line.map_or(tip, |line| world.place(world.lines[line].ends[1]));
            if let Some(crane) = &machine.crane {
                let bent = machine.bending.map_or(DVec3::ZERO, |bending| bending.shift);
                crane.lay_out(tip, bent, layout.hooks[index], &mut layout.cranes[index]);
            }
        }
        for (member, body) in layout.bodies.iter_mut().enumerate() {
            body.frame = self.script.frame(world, world.members + member);
        }
        for (sling, lines) in layout.slings.iter_mut().zip(&self.script.slings) {
            let lines = &world.lines[lines.clone()];
            let mut last = None;
            let ends = lines.iter().flat_map(|line| line.ends).filter(|end| last.replace(*end) != Some(*end));
            sling.points.iter_mut().zip(ends).for_each(|(point, end)| *point = world.place(end));
            sling.tension = Force(lines.iter().map(|line| line.tension).fold(0.0, f64::max));
            // What is left of a sling that has parted hangs from its higher end.
            if lines.iter().any(|line| line.is_cut()) {
                let top = sling.points.iter().copied().max_by(|a, b| a.z.total_cmp(&b.z)).unwrap_or_default();
                sling.length = crate::units::Length((lines[0].rest / 2.0).min(top.z - self.contacts.floor).max(0.0));
                sling.points.fill(top - DVec3::Z * sling.length.0);
                sling.points[0] = top;
            }
        }
    }

    /// The instruments, as the last tick left them.
    pub fn readings(&self) -> &Readings {
        &self.readings
    }

    /// Where the drives of each crane are.
    pub fn postures(&self) -> Vec<Joints> {
        self.readings.cranes.iter().map(|crane| crane.posture).collect()
    }

    /// The landings and collisions so far; the first hundred.
    pub fn contacts(&self) -> &[Touch] {
        &self.contacts.touches
    }

    /// The least clearances so far, worst first. The mark of each is its time in seconds.
    pub fn gaps(&self) -> Vec<Gap> {
        self.clearances().1
    }

    /// How many ticks have passed.
    pub fn ticks(&self) -> u64 {
        self.ticks
    }

    /// The time since the start.
    pub fn time(&self) -> Time {
        TICK * self.ticks as f64
    }

    /// The time for which the scenario asks it to run.
    pub fn duration(&self) -> Time {
        Time(self.script.duration)
    }

    /// Whether it has run for its duration, or has diverged.
    pub fn is_finished(&self) -> bool {
        self.diverged || self.time().0 >= self.script.duration - 1e-9
    }

    /// Whether its figures have run away, so that it has stopped and gives no verdict.
    pub fn has_diverged(&self) -> bool {
        self.diverged
    }

    /// The index of the step that is being run.
    pub fn step(&self) -> Option<usize> {
        let (timeline, time) = (&self.script.timeline, self.time().0);
        let begun = timeline.steps.partition_point(|begins| *begins <= time);
        begun.checked_sub(1).filter(|_| !self.by_levers && time < timeline.ends)
    }

    /// The events that the scenario sets.
    pub fn cues(&self) -> &[Cue] {
        &self.script.scenario.simulation.events
    }

    /// When each step begins.
    pub fn step_times(&self) -> Vec<Time> {
        self.script.timeline.steps.iter().copied().map(Time).collect()
    }
}
