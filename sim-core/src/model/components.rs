//! Lists all that carries the load, from the load to the soil, with what must answer for each.

use super::{CraneModel, Graph, Member, Model};
use crate::Scenario;
use crate::crane::{Crane, Lacks, Listing};
use crate::results::{Case, Components};

/// The checks that rate a crane as a whole, at rest and in motion.
const RATINGS: [&str; 4] = ["chart", "capacity", "load_moment", "overload"];

/// The checks of the conditions in which those ratings hold.
const LIMITS: [&str; 6] = ["side_load", "level", "plumb", "company_limit", "personnel_limit", "tandem_limit"];

/// The components of a model whose numbers have been taken.
pub(crate) fn components(scenario: &Scenario, model: &Model) -> Components {
    let mut list = Components::default();
    list_rig(scenario, &model.rig, &mut list);
    for (index, own) in model.cranes.iter().enumerate() {
        list.prefix = scenario.crane_key(index);
        if own.lacks.is_some() {
            list.add("", "Crane", list.check(&["chart"]));
        } else {
            list_crane(scenario, scenario.crane_at(index), own, &mut list);
        }
    }
    list
}

fn list_rig(scenario: &Scenario, rig: &Graph, list: &mut Components) {
    if rig.legs.is_empty() {
        return scenario.load.iter().for_each(|_| _ = list.add("slings", "Rigging", list.left_out("slings")));
    }
    let lowest =
        |sling: usize| rig.legs[rig.slings[sling].legs.clone()].as_flattened().iter().map(|end| end.body()).max();
    // The members are in order from the top, so each is listed before the slings that hold it.
    for body in (0..rig.members.len()).rev().map(Some).chain([None]) {
        match body.map(|body| rig.members[body]) {
            Some(Member::Device(index)) => {
                let name = &scenario.devices[index].0;
                list.add_checked(&format!("devices.{name}"), format!("Device {name}"));
            }
            Some(Member::Load) => {
                let (upright, slung) = (
                    list.check_and(&["rigging.stability", "rigging.equilibrium"], &["load.tilt"]),
                    list.cover_and(&["slings*"], &["simulation.load*"]),
                );
                list.add("load", "Load, hanging upright", upright).and(Case::Peak, slung);
                for name in scenario.load.iter().flat_map(|load| load.lugs.names()) {
                    list.add_checked(&format!("load.lugs.{name}"), format!("Lug {name}"));
                }
                if rig.has_bare_points {
                    list.add("load.points", "Lifting points with no lug", list.left_out("load.lugs"));
                }
            }
            None => {}
        }
        for (name, _) in scenario.hardware.names().zip(&rig.fittings).filter(|(_, own)| own.at.body() == body) {
            list.add_checked(&format!("hardware.{name}"), format!("Fitting {name}"));
        }
        for (_, name) in scenario.slings.names().enumerate().filter(|(sling, _)| lowest(*sling) == Some(body)) {
            list.add_checked(&format!("slings.{name}"), format!("Sling {name}"));
        }
    }
}

fn list_crane(scenario: &Scenario, crane: &Crane, model: &CraneModel, list: &mut Components) {
    let (setup, traits, base, weighed) = (crane.setup(), model.traits, &model.base, crane.weighed());
    let is_computed = weighed.is_ok() && base.can_tip();
    let strength = if setup.has_plate() || !setup.chart.is_empty() {
        list.cover_and(&RATINGS, &LIMITS)
    } else if is_computed && !traits.rates_itself {
        list.left_out("chart")
    } else {
        list.check(&RATINGS)
    };
    let unloaded = &[Case::HookEmpty, Case::OutOfService][..1 + usize::from(scenario.storm().is_some())];
    let listing = &mut Listing { list, strength, weighed, unloaded, on_soil: scenario.soil().is_some() };
    let (line, strict) = (&setup.hoist.line, traits.rated_by_parts && setup.chart.is_empty());
    let (list, is_reeved) = (&mut *listing.list, setup.hoist.parts.is_some());
    // A chart holds only for enough parts of line, so it does not cover them. With none given, one unchecked pull says so.
    let [rope, winch] = match line.is_described() || strict {
        false => [(); 2].map(|()| list.left_out("hoist.rated_line_pull")),
        true if !is_reeved => [(); 2].map(|()| list.check(&["hoist.line_pull"])),
        true => [
            if line.rope.is_some() || strict {
                list.check_and(
                    &["hoist.rope"],
                    &["hoist.sheave_ratio", "hoist.block_sheave_ratio", "hoist.rope_length"],
                )
            } else {
                list.left_out("hoist.rope")
            },
            if line.rated_line_pull.is_some() || line.drum_is_rated() || strict {
                list.check_and(&["hoist.line_pull", "hoist.drum.pull"], &["hoist.drum*"])
            } else {
                list.left_out("hoist.rated_line_pull")
            },
        ],
    };
    list.add("hoist.rope", "Hoist rope", rope);
    list.add("hoist.line_pull", "Hoist winch", winch);
    crane.kind().components(listing);
    if let Some(supports) = traits.tips_about {
        list_stability(is_computed, weighed.err().map_or(supports, |Lacks(key)| key), listing);
    }
    list_supports(scenario, model, listing);
    if setup.barge.is_some() {
        listing.list.add_checked("barge", "Barge").also([Case::HookEmpty]);
    }
}

/// `lacks` is the key that would let stability be computed.
fn list_stability(is_computed: bool, lacks: &str, Listing { list, unloaded, .. }: &mut Listing) {
    let unknown = list.left_out(lacks);
    let [loaded, empty, storm, peak] = if is_computed {
        let loaded = list.check_and(
            &["stability"],
            &["stability.in_service", "stability.side_pull", "stability.spread", "drifting"],
        );
        let empty = list.check_and(
            &["backward_stability", "stability.sudden_release"],
            &["stability.empty_in_wind", "backward_stability.boom_up"],
        );
        [loaded, empty, list.check_and(&["stability.storm"], &["drifting.storm"]), list.check(&["tipping"])]
    } else {
        [list.cover(&["stability", "chart", "capacity"]), unknown.clone(), list.check(&["stability"]), unknown]
    };
    let own = list.add("stability", "Crane, against tipping", loaded).and(Case::HookEmpty, empty).and(Case::Peak, peak);
    if unloaded.contains(&Case::OutOfService) {
        own.and(Case::OutOfService, storm);
    }
}

fn list_supports(scenario: &Scenario, model: &CraneModel, listing: &mut Listing) {
    let Listing { list, strength, weighed, unloaded, on_soil } = listing;
    let (base, table) = (&model.base, model.traits.tips_about.unwrap_or("feet"));
    let mut add = |key: &str, title: String, ids: Option<&[&str]>| {
        // Where the loads on the supports are unknown, one unchecked `ground` stands for all.
        let answer = ids.map_or(strength.clone(), |ids| list.check(&[ids, &["ground", "mat*", "/ground"]].concat()));
        let in_motion = match weighed {
            Err(Lacks(key)) => list.left_out(key),
            Ok(()) if !base.is_known() || model.traits.fixed_upper => list.left_out(table),
            Ok(()) => answer.clone(),
        };
        if ids.is_some() {
            list.add(key, title, answer).also(unloaded.iter().copied()).and(Case::Peak, in_motion);
        } else {
            list.add(key, title, answer);
        }
    };
    let separate = base.names.iter().zip(&base.supports).map(|(name, (support, _))| (name.as_str(), Some(support)));
    let tracks = ["left", "right"][..base.tracks.len()].iter().map(|name| (*name, None));
    let mut is_seated = false;
    for (name, support) in separate.chain(tracks) {
        let (key, name) = (format!("{table}.{name}"), name.replace('_', " "));
        if let Some(support) = support {
            let uplift = format!("{key}.uplift");
            let ids = [key.as_str(), &uplift];
            add(&key, format!("Support {name}"), support.max_load.map(|_| &ids[..]));
        }
        if support.map_or(*on_soil, |own| own.seat(scenario.ground.as_ref(), None).is_some()) {
            let ids = [format!("{key}.ground"), format!("{key}.mat*")];
            add(&ids[0], format!("Mat and soil, {name}"), Some(&[&ids[0], &ids[1]]));
            is_seated = true;
        }
    }
    match (is_seated, *on_soil, model.traits.tips_about) {
        (false, true, _) if !model.traits.rated_by_parts => add("ground", "Soil".into(), Some(&[])),
        (false, false, Some(_)) => _ = list.add("ground", "Soil", list.left_out("/ground.allowed_pressure")),
        _ => {}
    }
}
