//! The sling lengths that hang a load level.
//!
//! The rig is hung, its bodies are turned upright about their centres of gravity, and the slings are measured off that
//! pose. Each round leaves less tilt, and keeps the hook about as far above the load as it was.

use crate::Scenario;
use crate::results::{Keep, Refusal};
use crate::solve::network::Network;
use crate::solve::{Rig, Solver};
use crate::units::{Angle, DQuat, DVec3, INCH, Length, Ratio, Units};

/// The tilt, in radians, that counts as level before lengths are rounded.
const LEVEL: f64 = 1e-5;
/// Generic: the tilt that counts as level where the adjustable slings can do no better.
const NEARLY_LEVEL: Angle = Angle::degrees(0.25);

/// Whether each sling's length may change.
pub(crate) fn adjustable(scenario: &Scenario, named: &[String]) -> Result<Vec<bool>, Vec<Refusal>> {
    let graph = Solver::new(scenario, Keep::Numbers(Vec::new()))?.model.rig;
    let mut chosen = vec![false; scenario.slings.len()];
    for name in named {
        let names = || scenario.slings.names().collect::<Vec<_>>().join(", ");
        let unknown = || {
            vec![Refusal::new("slings", format!("there is no sling `{name}` to adjust; the slings are {}", names()))]
        };
        chosen[scenario.slings.position(name).ok_or_else(unknown)?] = true;
    }
    for (hardware, fitting) in scenario.hardware.values().zip(&graph.fittings).filter(|_| named.is_empty()) {
        for (chosen, route) in chosen.iter_mut().zip(&graph.slings) {
            *chosen |= hardware.kind.adjusts() && route.legs.contains(&fitting.legs[0].0);
        }
    }
    let all = !chosen.contains(&true);
    // The length of a sling that runs over something does not decide how that length is shared.
    let each = chosen.iter().zip(scenario.slings.values());
    Ok(each.map(|(chosen, sling)| (all || *chosen) && sling.over.is_empty()).collect())
}

/// Changes the lengths, to a millimetre or a sixteenth of an inch. False, with nothing changed, if none level the load.
pub(crate) fn level(scenario: &mut Scenario, adjustable: &[bool]) -> Result<bool, Vec<Refusal>> {
    let mut exact = scenario.clone();
    exact.rules.sling_tolerance = Some(Ratio::ZERO);
    exact.load.iter_mut().for_each(|load| load.cg_tolerance = None);
    let rig = hang(&exact)?;
    // Bars should hang level too, but some cannot: a beam with a fixed bail follows the load's centre of gravity.
    for devices_too in [true, false] {
        let mut leveller = Leveller { scenario: exact.clone(), rig: rig.clone(), adjustable, devices_too };
        if leveller.run().is_some() {
            let step = if scenario.units == Units::Us { INCH / 16.0 } else { 1e-3 };
            let found = leveller.scenario.slings.values().zip(adjustable);
            for ((_, sling), (found, _)) in scenario.slings.iter_mut().zip(found).filter(|(_, (_, free))| **free) {
                sling.length = Length((found.length.0 / step).round().max(1.0) * step);
            }
            return Ok(true);
        }
    }
    Ok(false)
}

fn hang(scenario: &Scenario) -> Result<Rig, Vec<Refusal>> {
    let mut solver = Solver::new(scenario, Keep::Numbers(Vec::new()))?;
    solver.solve(scenario, None).map_err(|impossible| vec![solver.sheet.refusal(impossible)])?;
    Ok(solver.state.rig)
}

struct Leveller<'a> {
    scenario: Scenario,
    rig: Rig,
    adjustable: &'a [bool],
    devices_too: bool,
}

impl Leveller<'_> {
    fn run(&mut self) -> Option<()> {
        self.settle()?;
        // A level load may still hang on one diagonal. Slings measured with equal strain fit, and so share it.
        self.measure(true);
        self.settle()
    }

    fn settle(&mut self) -> Option<()> {
        let mut before = f64::INFINITY;
        for _ in 0..300 {
            self.rig = hang(&self.scenario).ok()?;
            let tilts = self.rig.network.bodies[self.bodies()].iter().map(|body| body.frame.tilt().0);
            let tilt = tilts.max_by(f64::total_cmp)?;
            let stalled = tilt > 0.99 * std::mem::replace(&mut before, tilt);
            if tilt < LEVEL || (stalled && tilt < NEARLY_LEVEL.0 && !self.devices_too) {
                return Some(());
            }
            self.measure(false);
        }
        None
    }

    /// The bodies that should hang level.
    fn bodies(&self) -> std::ops::Range<usize> {
        let rig = &self.rig;
        let load = rig.graph.blocks + rig.graph.load.unwrap_or(0);
        if self.devices_too { rig.graph.blocks..rig.network.bodies.len() } else { load..load + 1 }
    }

    /// Takes new lengths from the upright pose, with the strain that each leg has now, or its tier's mean if `evenly`.
    fn measure(&mut self, evenly: bool) {
        let rig = &self.rig;
        let (hung, legs) = (&rig.network, rig.sling_legs());
        let strain = |index: usize| (hung.span(&legs[index]).length() / legs[index].length).max(1.0);
        let tier = |index: usize| legs[index].ends[0].body().max(legs[index].ends[1].body());
        let strain = |index: usize| {
            let alike = (0..legs.len()).filter(|&other| other == index || (evenly && tier(other) == tier(index)));
            alike.clone().map(strain).sum::<f64>() / alike.count() as f64
        };
        let strains: Vec<_> = (0..legs.len()).map(strain).collect();
        let mut pose = hung.clone();
        for body in &mut pose.bodies[self.bodies()] {
            let up = body.frame.rotation * DVec3::Z;
            body.frame.rotation = DQuat::from_rotation_arc(up, DVec3::Z) * body.frame.rotation;
        }
        for _ in 0..200 {
            for (index, leg) in legs.iter().enumerate().filter(|(_, leg)| !self.adjustable[leg.sling]) {
                draw_to_length(&mut pose, index, leg.length * strains[index]);
            }
        }
        for (index, (_, sling)) in
            self.scenario.slings.iter_mut().enumerate().filter(|(index, _)| self.adjustable[*index])
        {
            if let Some(leg) = legs.iter().position(|leg| leg.sling == index) {
                sling.length =
                    sling.length_for(&rig.hitches[index], Length(pose.span(&legs[leg]).length() / strains[leg]));
            }
        }
    }
}

/// Moves the lower body of a leg along it, without turning it, until the leg has this length.
fn draw_to_length(pose: &mut Network, leg: usize, length: f64) {
    let (span, [first, second]) = (pose.span(&pose.legs[leg]), pose.legs[leg].ends.map(|end| end.body()));
    let excess = span - span.normalize_or_zero() * length;
    if let Some(lower) = first.max(second) {
        pose.bodies[lower].frame.origin += if second == Some(lower) { -excess } else { excess };
    }
}
