//! Sets a run up, from the static solution at the start of the steps.

use super::event::unknown;
use super::run::{Limiter, Script};
use super::watch::Watch;
use super::{CueKind, Simulation, Start, TICK};
use crate::evaluate::{Lift, SiteStage};
use crate::model::Configuration;
use crate::results::{Keep, Notebook, Refusal, Scope, Sheet, Timing};
use crate::simulation::{FRICTION, LONGEST};
use crate::solve::motion::air::Air;
use crate::solve::motion::contact::Contacts;
use crate::solve::motion::controls::Controls;
use crate::solve::motion::hands::{Hands, Tag};
use crate::solve::motion::hang::Hung;
use crate::solve::motion::record::Record;
use crate::solve::motion::timeline::{Give, Timeline};
use crate::solve::motion::{Machine, MovingCrane};
use crate::solve::survey::Survey;
use crate::solve::{Blocked, Course, Planner, STANDING, from_cosine};
use crate::units::{Angle, DVec2, DVec3, Force, G, Length, Mass, Ratio};
use crate::wind::CHART_SAIL;
use crate::{Layout, Scenario};
use std::f64::consts::TAU;
use std::sync::Arc;

/// Generic: the damping of steel rope and of a boom, and that of a swing in still air.
const DAMPING: Ratio = Ratio(0.03);
const SWING_DAMPING: Ratio = Ratio(0.005);

/// Generic: what one person holds on a line.
const HAND_PULL: Force = Force(200.0);

/// The static solution that a run starts from.
struct Rest {
    lift: Lift,
    layout: Layout,
    course: Course,
    /// The tension of each hoist line at each knot, where several share the load.
    tensions: Vec<Vec<f64>>,
    grounded: bool,
    floor: f64,
}

impl Rest {
    /// Goes on from a lift that has been evaluated.
    fn new(scenario: &Scenario, mut lift: Lift) -> Result<Self, Vec<Refusal>> {
        let (mut layout, mut tensions) = (Layout::default(), Vec::new());
        let mut course = lift.walk.take().map(|walk| walk.course).unwrap_or_default();
        lift.solver.sheet.keeps_words = false;
        let (solver, site) = (&mut lift.solver, &lift.site.survey);
        let mut planner = Planner { scenario, solver, site, layout: &mut layout, course: &mut course, stuck: false };
        let mut find = || -> Result<f64, Blocked> {
            if scenario.steps.is_empty() {
                planner.plan()?;
            }
            for knot in planner.course.knots.iter().filter(|_| scenario.crane_count() > 1) {
                planner.solver.solve(scenario, Some(&knot.configuration))?;
                let rig = &planner.solver.state.rig;
                tensions.push(rig.lines[rig.sling_legs().len()..].iter().map(|line| line.tension).collect());
            }
            Ok(planner.drop(&planner.course.at(0.0), 0.0)?)
        };
        let drop = find().map_err(|blocked| vec![blocked.refusal(&planner.solver.sheet)])?;
        let corners = scenario.load.as_ref().map(|_| planner.corners(0.0));
        let over_ground = corners.iter().flatten().filter(|corner| !site.has_pit_at(corner.truncate()));
        let lowest = over_ground.map(|corner| corner.z).fold(0.0, f64::min);
        let grounded =
            corners.is_some() && drop.abs() < STANDING && scenario.simulation.begins() != Some(Start::Hanging);
        // A load that starts below the ground and over no deck is in a shaft whose bottom is not known.
        let floor = if lowest < -STANDING { lowest - 1e3 } else { 0.0 };
        Ok(Self { lift, layout, course, tensions, grounded, floor })
    }

    fn machines(&self, scenario: &Scenario, limiters: &mut [Limiter]) -> Result<Vec<Machine>, Refusal> {
        let solver = &self.lift.solver;
        let each = self.course.knots[0].configuration.cranes.iter().zip(limiters).enumerate().map(
            |(index, (joints, limiter))| {
                let crane = self.layout.cranes.get(index);
                let controls =
                    Controls::new(*solver.model.drives(index), crane.map(|_| scenario.crane_at(index)), joints.radius);
                let moving = crane.map(|_| MovingCrane::new(index, solver));
                let machine =
                    Machine::new(controls, moving, *joints, scenario, &mut |of, state| limiter.rate(of, state));
                machine.filter(|machine| crane.is_none() || machine.fall() > 0.05).ok_or_else(|| {
                    let key = crane.map_or("crane", |crane| &crane.key);
                    Refusal::new(key, "the hook is not below the tip; give boom.foot, or a lower pose.hook_height")
                })
            },
        );
        each.collect()
    }
}

pub(super) fn build(mut scenario: Scenario, by_levers: bool) -> Result<Simulation, Vec<Refusal>> {
    vet(&scenario).map_err(|refusal| vec![refusal])?;
    let no_height = scenario.each_crane().all(|(_, crane)| crane.setup().pose.hook_height.is_none());
    if no_height && scenario.steps.is_empty() && !by_levers {
        scenario.simulation.start = scenario.simulation.begins().or(Some(Start::Hanging));
    }
    let mut lift = Lift::new(&scenario, Keep::Everything)?;
    let mut outcome = lift.evaluate(&scenario)?.outcome;
    if outcome.check("rigging.equilibrium").is_some() {
        return Err(vec![Refusal::new("slings", "the load cannot hang as it is rigged; see `liftsim check`")]);
    }
    let rest = Rest::new(&scenario, lift)?;
    let mut sheet = Sheet::new(Keep::Everything, scenario.units);
    let (stage, scope) = (sheet.add_stage(Timing::Once), sheet.scope(Scope::ROOT, "simulation"));
    let mut simulation =
        assemble(scenario, rest, &mut sheet.notebook(stage, scope)).map_err(|refusal| vec![refusal])?;
    let notes = sheet.outcome();
    outcome.add_notes_of(&notes);
    outcome.findings.extend(notes.findings);
    let cues = cues(&simulation)?;
    if let Some(script) = Arc::get_mut(&mut simulation.script) {
        (script.outcome, script.cues) = (outcome, cues);
    }
    simulation.by_levers = by_levers;
    Ok(simulation)
}

fn vet(scenario: &Scenario) -> Result<(), Refusal> {
    let settings = &scenario.simulation;
    let has_block =
        |(_, crane): (_, &crate::crane::Crane)| crane.setup().hoist.block.is_some_and(|block| block.0 > 0.0);
    let weightless = scenario.load.as_ref().is_none_or(|load| load.mass.is_some_and(|mass| mass.0 == 0.0));
    let (key, reason) = match settings.begins() {
        _ if weightless && scenario.devices.is_empty() && !scenario.each_crane().any(has_block) => {
            ("load", "there is nothing to set moving; give a [load] with a mass")
        }
        Some(Start::Grounded) if settings.swing.is_some() => {
            ("simulation.swing", "a grounded load cannot swing; give an offset")
        }
        Some(Start::Hanging) if settings.offset.is_some() => {
            ("simulation.offset", "this is for a grounded load; give a swing")
        }
        Some(Start::Grounded) if scenario.load.is_none() => {
            ("simulation.start", "there is no [load] to stand on the ground")
        }
        _ if settings.offset.is_some() && scenario.crane_count() == 0 => ("simulation.offset", "this needs a crane"),
        _ => return Ok(()),
    };
    Err(Refusal::new(key, reason))
}

/// `out` is the simulation's page.
fn assemble(scenario: Scenario, mut rest: Rest, out: &mut Notebook) -> Result<Simulation, Refusal> {
    let settings = &scenario.simulation;
    let mut limiters = vec![Limiter::new(&rest.lift.solver); scenario.crane_count().max(1)];
    let mut machines = rest.machines(&scenario, &mut limiters)?;
    let mut hung = hang(&scenario, &rest, &mut machines, out)?;
    let (fitting_step, stable_step) = choose_step(&hung, &machines);
    let steps = (TICK.0 / settings.step.map_or(fitting_step, |step| step.0) - 1e-9).ceil().max(1.0);

    let world = &hung.world;
    let moment = world.bodies[world.free()].iter().map(|body| body.at.z * body.weight).sum::<f64>();
    let own_weight = world.bodies[world.free()].iter().map(|body| body.weight).sum::<f64>();
    let length =
        machines.iter().map(|machine| machine.tip().z).sum::<f64>() / machines.len() as f64 - moment / own_weight;
    // A hook that takes more of the load is wound up by what its line then stretches, to keep to its height.
    for (knot, tensions) in rest.course.knots.iter_mut().zip(&rest.tensions) {
        for (index, joints) in knot.configuration.cranes.iter_mut().enumerate() {
            joints.hook_height.0 += (tensions[index] - rest.tensions[0][index]) * hung.compliance(&machines[index]);
        }
    }
    let course = &rest.course;
    let period = |configuration: &Configuration| {
        let each = machines.iter().zip(&configuration.cranes).map(|(machine, joints)| machine.paid_out(joints));
        TAU * ((length + each.sum::<f64>() / machines.len() as f64).max(0.01) / G).sqrt()
    };
    let periods = [0, course.knots.len() - 1].map(|knot| period(&course.knots[knot].configuration));
    let swing_damping = out.given_or(
        settings.swing_damping.or(settings.damping),
        "swing_damping",
        "The damping of the swing (generic)",
        SWING_DAMPING,
    );
    hung.world.drag = 2.0 * swing_damping.0 * TAU / periods[0];

    let outwards =
        rest.layout.cranes.first().map_or(DVec2::X, |crane| (crane.upper.rotation * DVec3::X).truncate().normalize());
    let set_down: Vec<_> =
        machines.iter().map(|machine| (hung.weight * hung.compliance(machine) + hung.sag) * 1.1 + 0.02).collect();
    let (mut placed, mut start) = (machines.clone(), Vec::new());
    if rest.grounded {
        hung.level();
        let offset = settings.offset.unwrap_or_default().extend(0.0);
        hung.world.bodies[machines.len()..].iter_mut().for_each(|body| body.at += offset);
        let rigging: Vec<_> =
            rest.lift.solver.state.rig.hook_loads.iter().map(|load| load.rigging.weight().0).collect();
        start = hung.stand(&mut placed, &rigging, fitting_step);
    } else if let Some(swing) = settings.swing {
        let way = settings.swing_direction.map_or(outwards, |way| DVec2::from_angle(way.0));
        hung.draw_aside(-way.perp().extend(0.0) * swing.0);
    }
    let drives: Vec<_> = machines.iter().map(|machine| &machine.controls).collect();
    let timeline = Timeline::new(&scenario, course, &drives, &Give { start: &start, set_down: &set_down }, period);
    let mut machines = placed;
    for (index, (machine, joints)) in machines.iter_mut().zip(timeline.at(0.0).cranes).enumerate() {
        machine.restart(joints, &scenario, &mut |of, state| limiters[index].rate(of, state));
        machine.put(index, 0.0, &mut hung.world);
    }
    let last_cue = settings.events.iter().map(|cue| (cue.at + cue.duration.unwrap_or_default()).0).fold(0.0, f64::max);
    let duration =
        settings.duration.map_or((timeline.ends.max(last_cue) + (3.0 * periods[1]).max(10.0)).ceil(), |given| given.0);
    if duration > LONGEST {
        return Err(Refusal::new("simulation.duration", "the steps take more than 24 hours; give a shorter duration"));
    }

    let air = air(&scenario, &machines, &hung, outwards, periods[0], out);
    let hands = Hands::new(tags(&scenario, &rest.layout, out)?, course.knots[0].configuration.heading.0);
    let Hung { world, hulls, slings, load, weight, .. } = hung;
    let mut contacts = Contacts::default();
    (contacts.floor, contacts.load, contacts.grounded) = (rest.floor, load, rest.grounded);
    contacts.friction = settings.friction.unwrap_or(FRICTION);
    let Lift { solver, checker, site: SiteStage { mut survey, .. }, .. } = rest.lift;
    survey.begin(&scenario, false);
    let aimed = slings.last().filter(|_| solver.state.rig.search.keeps_extremes).map_or(0, |lines| lines.end);
    let watch = Arc::new(Watch::new(&scenario, solver, checker));
    let surveyed = Survey::is_needed(&scenario).then(|| [rest.layout.clone(), rest.layout.clone()]);
    let (outcome, cues, layout) = (Default::default(), Vec::new(), rest.layout);
    let script =
        Script { scenario, outcome, layout, timeline, hulls, slings, cues, duration, fitting_step, stable_step };
    let (readings, ticks, adding, aids, by_levers, stopped, let_go, diverged) = Default::default();
    let mut simulation = Simulation {
        script: Arc::new(script),
        record: Record::new(&world, &machines, aimed),
        shares: vec![0.0; machines.len()],
        survey,
        watch,
        limiters,
        added: Mass::ZERO,
        parted: Vec::new(),
        steps: steps as u32,
        step: TICK.0 / steps,
        per_weight: 1.0 / weight,
        period: periods[0],
        world,
        machines,
        contacts,
        air,
        hands,
        surveyed,
        readings,
        ticks,
        adding,
        aids,
        by_levers,
        stopped,
        let_go,
        diverged,
    };
    simulation.begin();
    Ok(simulation)
}

fn hang(scenario: &Scenario, rest: &Rest, machines: &mut [Machine], out: &mut Notebook) -> Result<Hung, Refusal> {
    let damping = out
        .given_or(scenario.simulation.damping, "damping", "The damping of ropes, slings and boom (generic)", DAMPING)
        .0;
    let mut hung = Hung::new(scenario, &rest.lift.solver.state.rig, &rest.layout, machines, out);
    let mut stiffnesses = Vec::new();
    for (index, (machine, crane)) in machines.iter().zip(&rest.layout.cranes).enumerate() {
        let paid_out = rest.course.knots.iter().map(|knot| machine.paid_out(&knot.configuration.cranes[index]));
        let longest = machine.fall() + paid_out.fold(0.0, f64::max);
        stiffnesses.push(
            hung.line_stiffness(
                machine,
                &scenario.crane_at(index).setup().hoist,
                longest,
                &mut out.root().under(&crane.key),
            )
            .ok_or_else(|| {
                let reason = "the load would stretch so soft a hoist line by more than its length; check the unit";
                Refusal::new(format!("{}.hoist.stiffness", crane.key), reason)
            })?,
        );
    }
    hung.link(stiffnesses.first().copied());
    for (index, (stiffness, crane)) in stiffnesses.into_iter().zip(&rest.layout.cranes).enumerate() {
        hung.reeve(
            scenario.crane_at(index),
            &mut machines[index],
            stiffness,
            damping,
            &mut out.root().under(&crane.key),
        );
    }
    hung.damp(damping);
    Ok(hung)
}

/// The step that follows the quickest vibration and the load's own bounce closely, and the longest that is stable.
fn choose_step(hung: &Hung, machines: &[Machine]) -> (f64, f64) {
    let tips: Vec<_> =
        machines.iter().map(|machine| machine.bending.map_or(0.0, |bending| 1.0 / bending.mass)).collect();
    let booms = machines.iter().filter_map(|machine| machine.bending);
    let boom = booms.map(|boom| (boom.stiffness / boom.mass).sqrt() + boom.damping / boom.mass).fold(0.0, f64::max);
    let quickest = hung.world.quickest(&tips) + boom;
    ((0.8 / quickest).min(0.15 / hung.world.bounce()).clamp(1e-6, TICK.0 / 4.0), 2.0 / quickest)
}

fn air(
    scenario: &Scenario,
    machines: &[Machine],
    hung: &Hung,
    outwards: DVec2,
    period: f64,
    out: &mut Notebook,
) -> Air {
    let settings = &scenario.simulation;
    let top = Length(machines.iter().map(|machine| machine.tip().z).fold(0.0, f64::max));
    let speed = scenario.wind.as_ref().and_then(|wind| wind.speed_at(top, out));
    let blows = speed.is_some() || settings.events.iter().any(|cue| cue.kind == CueKind::Gust);
    // The defaults behind the load's area are listed only where they will count.
    let mut aside = Sheet::new(Keep::Numbers(Vec::new()), scenario.units);
    let stage = aside.add_stage(Timing::Once);
    let quiet = &mut aside.notebook(stage, Scope::ROOT);
    let tilt = hung.load.map_or(Angle::ZERO, |load| from_cosine(hung.world.bodies[load].axes.z_axis.z));
    let area = scenario
        .load
        .as_ref()
        .and_then(|load| if blows { load.drag_area(tilt, out) } else { load.drag_area(tilt, quiet) })
        .map_or(CHART_SAIL * hung.weight / G, |area| area.0);
    let across = Angle(outwards.perp().to_angle());
    let towards = if blows {
        out.given_or(settings.wind_direction, "wind_direction", "The way that the wind blows, across the boom,", across)
    } else {
        settings.wind_direction.unwrap_or(across)
    };
    let mut air = Air::still(DVec2::from_angle(towards.0), area, settings.seed);
    if let Some(speed) = speed {
        let lulls = out.given_or(settings.gusts, "gusts", "The drop of the wind between gusts", Ratio::ZERO);
        (air.speed, air.lulls, air.rise) = (speed.0, lulls.0, period);
    } else if settings.gusts.is_some() {
        out.find("gusts", |_| "There are no gusts, as no wind.speed is given for them to reach.");
    }
    air
}

fn tags(scenario: &Scenario, layout: &Layout, out: &mut Notebook) -> Result<Vec<Tag>, Refusal> {
    let cg = layout.bodies.iter().find(|body| body.key == "load").map(|body| body.properties.cg).unwrap_or_default();
    let each = scenario.simulation.tag_lines.iter().map(|(name, line)| {
        let (points, point) =
            (scenario.load.as_ref().map(|load| &load.points), line.to.strip_prefix("load.").unwrap_or(&line.to));
        let at = points.and_then(|points| points.named(point)).ok_or_else(|| {
            let refusal = unknown("point of the load", point, points.iter().flat_map(|points| points.names()));
            Refusal::new(format!("simulation.tag_lines.{name}.to"), refusal.reason)
        })?;
        let pull = out.under("tag_lines").under(name).given_or(
            line.pull,
            "pull",
            "The pull on a tag line (generic)",
            HAND_PULL,
        );
        Ok(Tag { from: line.from, offset: *at - cg, pull: pull.0 })
    });
    each.collect()
}

/// The events with their ticks, each tried once on a copy so that none can be refused during the run.
fn cues(simulation: &Simulation) -> Result<Vec<(u64, super::Event)>, Vec<Refusal>> {
    let (scenario, mut cues, mut refusals) = (&simulation.script.scenario, Vec::new(), Vec::new());
    let mut trial = (!scenario.simulation.events.is_empty()).then(|| simulation.clone());
    for (index, cue) in scenario.simulation.events.iter().enumerate() {
        match cue
            .event(scenario)
            .and_then(|event| trial.as_mut().map_or(Ok(()), |trial| trial.apply(&event)).map(|()| event))
        {
            Ok(event) => cues.push(((cue.at / TICK).round() as u64, event)),
            Err(own) => refusals.push(Refusal::new(format!("simulation.events.{index}.{}", own.key), own.reason)),
        }
    }
    cues.sort_by_key(|(tick, _)| *tick);
    if refusals.is_empty() { Ok(cues) } else { Err(refusals) }
}
