//! Makes events happen to a run.

use super::{Simulation, TICK};
use crate::Scenario;
use crate::results::Refusal;
use crate::simulation::{Cue, CueKind, Event, LONGEST, STOP_TIME};
use crate::solve::motion::air::Blast;
use crate::units::DVec2;

impl Cue {
    /// Its event. A refusal's key is one of its own.
    pub(super) fn event(&self, scenario: &Scenario) -> Result<Event, Refusal> {
        fn need<T: Clone>(given: &Option<T>, key: &str, kind: CueKind) -> Result<T, Refusal> {
            given.clone().ok_or_else(|| Refusal::new("kind", format!("`{}` needs the key `{key}`", kind.word())))
        }
        let keys = [
            ("sling", self.sling.is_some(), &[CueKind::SlingParts][..]),
            ("speed", self.speed.is_some(), &[CueKind::Gust]),
            ("towards", self.towards.is_some(), &[CueKind::Gust]),
            ("mass", self.mass.is_some(), &[CueKind::AddLoad]),
            ("crane", self.crane.is_some(), &[CueKind::Sink]),
            ("support", self.support.is_some(), &[CueKind::Sink]),
            ("depth", self.depth.is_some(), &[CueKind::Sink]),
            ("duration", self.duration.is_some(), &[CueKind::Gust, CueKind::Sink]),
        ];
        let kind = self.kind;
        if let Some((key, ..)) = keys.iter().find(|(_, given, kinds)| *given && !kinds.contains(&kind)) {
            return Err(Refusal::new(*key, format!("`{}` takes no {key}", kind.word())));
        }
        let duration = || need(&self.duration, "duration", kind);
        Ok(match kind {
            CueKind::EmergencyStop => Event::EmergencyStop,
            CueKind::Release => Event::Release,
            CueKind::SlingParts => Event::SlingParts { sling: need(&self.sling, "sling", kind)? },
            CueKind::Gust => {
                Event::Gust { speed: need(&self.speed, "speed", kind)?, towards: self.towards, duration: duration()? }
            }
            CueKind::AddLoad => Event::AddLoad { mass: need(&self.mass, "mass", kind)? },
            CueKind::Sink => {
                let crane = match &self.crane {
                    None if scenario.crane_count() <= 1 => 0,
                    name => {
                        let name = need(name, "crane", kind)?;
                        scenario
                            .cranes
                            .position(&name)
                            .ok_or_else(|| unknown("crane", &name, scenario.cranes.names()))?
                    }
                };
                let (support, depth) = (need(&self.support, "support", kind)?, need(&self.depth, "depth", kind)?);
                Event::Sink { crane, support, depth, duration: duration()? }
            }
        })
    }
}

pub(super) fn unknown<'a>(key: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Refusal {
    let known = known.take(40).collect::<Vec<_>>().join(", ");
    let hint = if known.is_empty() { "the scenario has none by name".into() } else { format!("there are {known}") };
    Refusal::new(key, format!("there is no {key} `{name}`; {hint}"))
}

impl Simulation {
    /// Makes something happen now.
    ///
    /// # Errors
    ///
    /// If it names a part that the scenario does not have, or has a figure that could not be. Nothing then changes.
    pub fn apply(&mut self, event: &Event) -> Result<(), Refusal> {
        let (script, time) = (std::sync::Arc::clone(&self.script), self.time().0);
        let scenario = &script.scenario;
        let within = |key: &str, si: f64, range: std::ops::RangeInclusive<f64>| {
            if range.contains(&si) { Ok(si) } else { Err(Refusal::new(key, format!("this {key} is out of range"))) }
        };
        let load = self.contacts.load.ok_or_else(|| Refusal::new("kind", "there is no [load] for this to happen to"));
        if matches!(event, Event::SlingParts { .. } | Event::AddLoad { .. } | Event::Release) {
            // The peaks so far belong to the lift as it has been.
            self.look();
        }
        match event {
            Event::EmergencyStop => {
                let stop_time = scenario.simulation.stop_time.unwrap_or(STOP_TIME);
                self.machines.iter_mut().for_each(|machine| machine.stop(stop_time.0));
                (self.hands.lever, self.by_levers, self.stopped) = (0.0, true, true);
            }
            Event::Release => {
                let load = load?;
                let holding = self.world.lines.iter_mut().filter(|line| line.ends.iter().any(|end| end.body == load));
                holding.for_each(|line| line.cut());
            }
            Event::SlingParts { sling } => {
                let index =
                    scenario.slings.position(sling).ok_or_else(|| unknown("sling", sling, scenario.slings.names()))?;
                self.world.lines[script.slings[index].clone()].iter_mut().for_each(|line| line.cut());
                self.parted.push(index);
            }
            Event::Gust { speed, towards, duration } => {
                let way = match towards {
                    Some(angle) => DVec2::from_angle(within("towards", angle.0, f64::MIN..=f64::MAX)?),
                    None => self.air.way,
                };
                let (speed, lasts) =
                    (within("speed", speed.0, 0.0..=150.0)?, within("duration", duration.0, TICK.0..=LONGEST)?);
                self.air.blasts.push(Blast { velocity: way * speed, begins: time, lasts });
            }
            Event::AddLoad { mass } => {
                let most = 100.0 * self.world.bodies[load?].mass();
                self.adding.0 += within("mass", mass.0, 0.0..=most)?;
                (self.adding.1, self.added) = ((1.0 / TICK.0) as u32, self.added + *mass);
            }
            Event::Sink { crane, support, depth, duration } => {
                let (depth, lasts) =
                    (within("depth", depth.0, 0.0..=5.0)?, within("duration", duration.0, TICK.0..=LONGEST)?);
                let supports = script.layout.cranes.get(*crane).map_or(&[][..], |crane| &crane.supports);
                let names = || supports.iter().filter_map(|support| support.key.rsplit('.').next());
                let index =
                    names().position(|name| name == support).ok_or_else(|| unknown("support", support, names()))?;
                self.machines[*crane]
                    .crane
                    .iter_mut()
                    .for_each(|crane| crane.sink(index, depth, (lasts / TICK.0).ceil() as u32));
            }
        }
        if matches!(event, Event::SlingParts { .. } | Event::AddLoad { .. }) {
            self.record.changed = Some(time);
        }
        self.let_go = self.contacts.load.is_some_and(|load| !self.world.holds(load));
        if self.record.changed == Some(time) {
            self.look();
        }
        Ok(())
    }
}
