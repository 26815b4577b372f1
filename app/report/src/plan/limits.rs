//! The first page's limits: wind, ground, rigging and clearance, each at its worst.

use super::facts::{Facts, Member};
use super::footing;
use super::wording::{self, between, named, spoken, under};
use crate::document::{Block, Cell, Kind, Table, Tone};
use crate::words;
use sim_core::results::{Check, Status};
use sim_core::site::Gap;
use sim_core::units::{Figure, Units};
use std::cmp::Reverse;

/// The checks by which the rules allow a crane only a share of its capacity.
pub(super) const RULES: [&str; 3] = ["company_limit", "personnel_limit", "tandem_limit"];
/// A check with one of these in its id is of the ground, or of what stands on it.
const UNDERFOOT: [&str; 8] = ["ground", "mat", "bearing", "outriggers", "tyres", "feet", "tracks", "wheels"];

pub(super) fn of(facts: &Facts) -> Vec<Block> {
    let mut table = Table::new([("", Kind::Name), ("", Kind::Text), ("", Kind::Number)]);
    let mut row = |name: String, text: Cell, check: Option<&Check>| {
        table.row([Cell::dim(name), text, check.map(wording::usage).unwrap_or_default()]);
    };
    let checks = facts.checks();
    let worst = |belongs: &dyn Fn(&str) -> bool| checks.iter().copied().find(|check| belongs(&check.id));
    if facts.scenario.crane_count() > 0 {
        let check = worst(&|id| facts.cranes().any(|member| under(id, &member.key) == Some("wind")));
        row("Wind limit".into(), wind(facts), check);
    }
    for member in facts.cranes() {
        let is_ground =
            |id: &str| under(id, &member.key).is_some_and(|rest| rest.split('.').any(|step| UNDERFOOT.contains(&step)));
        row(
            member.titled(if member.is_bridge() { "Wheel load" } else { "Ground load" }),
            ground(facts, &member),
            worst(&is_ground),
        );
    }
    let subject =
        |id: &str| match facts.cranes().find_map(|member| under(id, &member.key)).unwrap_or(id).split('.').next() {
            Some(name) if RULES.contains(&name) => "Rules",
            Some("hoist") => "Hoist",
            Some("slings" | "hardware" | "rigging") => "Rigging",
            Some("devices") => "Devices",
            Some("simulation") => "In motion",
            _ => "",
        };
    for name in ["Rules", "Hoist", "Rigging", "Devices", "In motion"] {
        if let Some(check) = worst(&|id| subject(id) == name) {
            row(name.into(), weighed(check, facts.units).into(), Some(check));
        }
    }
    for (name, is_line) in [("Clearance", false), ("Power line", true)] {
        let gaps = facts.evaluation.gaps.iter().filter(|gap| facts.power_line(&gap.key).is_some() == is_line);
        let checked = gaps.map(|gap| (gap, facts.worst_of_part(&gap.key)));
        // The gaps come tightest first, but one with more room may be unchecked, or fail in motion.
        let Some((gap, check)) = checked.min_by_key(|(_, check)| Reverse(check.map(|own| own.status))) else {
            continue;
        };
        let needs = needs(facts, gap).map(|distance| format!("; it needs {distance}"));
        let check = check.filter(|check| needs.is_some() || check.status != Status::Pass);
        let text =
            format!("{} from {}{}", facts.units.show(gap.clearance), between(gap, facts), needs.unwrap_or_default());
        row(name.into(), text.into(), check);
    }
    table.pruned().headed("Limits")
}

/// The distance that a gap must keep, if any. That from a line of unknown voltage is only the least that it can be.
pub(crate) fn needs(facts: &Facts, gap: &Gap) -> Option<String> {
    let is_unknown = facts.outcome().check(&gap.key).is_some_and(|check| check.status == Status::Unchecked);
    let distance = facts.units.show(gap.required);
    (gap.required.0 > 0.0).then(|| if is_unknown { format!("{distance} or more") } else { distance })
}

fn weighed(check: &Check, units: Units) -> String {
    match words::demand_and_capacity(check, units) {
        [demand, capacity] if !demand.is_empty() && !capacity.is_empty() => {
            format!("{}: {demand} of {capacity}", named(check))
        }
        _ => named(check),
    }
}

/// The least speed that any crane permits anywhere on the path, if each has a limit.
pub(super) fn wind_limit(facts: &Facts) -> Option<String> {
    let permitted = |member: Member| {
        let stations =
            facts.stations(&member).into_iter().filter_map(|(_, own)| own.value(&member.key, "wind.permitted_speed"));
        let checked = facts.outcome().check(&format!("{}.wind", member.key)).and_then(|check| check.capacity);
        stations
            .chain(checked)
            .chain(facts.value(&member.key, "wind.permitted_speed"))
            .min_by(|a, b| a.si.total_cmp(&b.si))
    };
    let each: Option<Vec<_>> = facts.cranes().map(permitted).collect();
    Some(wind_speed(each?.into_iter().min_by(|a, b| a.si.total_cmp(&b.si))?, facts.units))
}

/// A speed for an anemometer and for a forecast, both rounded down.
fn wind_speed(speed: Figure, units: Units) -> String {
    let count = |size: f64| ((speed.si / size * 1e6).round() / 1e6).floor();
    let metric = format!("{} m/s", count(0.1) / 10.0);
    if units == Units::Us {
        format!("{} mph ({metric})", count(0.44704))
    } else {
        format!("{metric} ({} km/h)", count(1.0 / 3.6))
    }
}

/// The greatest wind at any tip, which is that in the checks of stability, ground and structure.
pub(super) fn planned_wind(facts: &Facts) -> Option<String> {
    let checks = facts.cranes().filter_map(|member| facts.outcome().check(&format!("{}.wind", member.key))?.demand);
    let speeds = checks.chain(facts.cranes().filter_map(|member| facts.value(&member.key, "wind.speed")));
    speeds.max_by(|a, b| a.si.total_cmp(&b.si)).map(|speed| wind_speed(speed, facts.units))
}

fn wind(facts: &Facts) -> Cell {
    let detail = planned_wind(facts).map_or("No wind is given, so none is in the other figures.".into(), |speed| {
        format!("The other figures are for {speed} at the tip, and do not cover more.")
    });
    match wind_limit(facts) {
        Some(limit) => Cell::bold(format!("Stop at gusts of {limit} at the tip")).detail(detail),
        None => Cell::toned("No limit is given: take it from the crane's manual", Tone::Warning).detail(detail),
    }
}

/// The greatest value under a key with these last names, and the part that has it. NaN is the greatest of all.
fn greatest(facts: &Facts, key: &str, names: &[&str]) -> Option<(String, Figure)> {
    let values = facts.outcomes().flat_map(|own| &own.values).filter(|(own, _)| under(own, key).is_some());
    let values = values.map(|(key, figure)| (words::parted(key), *figure));
    let values = values.filter_map(|((owner, name), figure)| names.contains(&name).then_some((owner, figure)));
    let most =
        values.reduce(|most, own| if own.1.si > most.1.si * (1.0 + 1e-9) || own.1.si.is_nan() { own } else { most });
    most.map(|(owner, figure)| {
        let kind = match words::parted(words::parted(owner).0).1 {
            "legs" => "leg ",
            "guys" => "guy ",
            _ => "",
        };
        (format!("{kind}{}", spoken(owner)), figure)
    })
}

/// The names of the values that hold a support's greatest load, and a track's greatest pressure.
pub(crate) const SUPPORT_LOADS: [&str; 5] =
    ["reaction", "max_reaction", "max_reaction_empty", "max_reaction_boom_up", "storm_reaction"];
pub(crate) const TRACK_PRESSURES: [&str; 5] =
    ["peak_pressure", "max_pressure", "max_pressure_empty", "max_pressure_boom_up", "storm_pressure"];
/// The same for the pull on an anchor.
pub(super) const UPLIFTS: [&str; 5] =
    ["uplift", "max_uplift", "max_uplift_empty", "max_uplift_boom_up", "storm_uplift"];

fn ground(facts: &Facts, member: &Member) -> Cell {
    let show = |figure: Figure| facts.units.show(figure);
    let most = |names: &[&str]| greatest(facts, &member.key, names);
    let (track, support) = (most(&TRACK_PRESSURES), most(&SUPPORT_LOADS));
    if track.iter().chain(&support).any(|(_, most)| !most.si.is_finite()) {
        return Cell::toned("None can be given: the crane tips at some slew, loaded or empty", Tone::Bad);
    }
    let in_time = |name, at_rest: &Option<(String, Figure)>| {
        let (at_rest, peak) = (at_rest.as_ref()?.1, greatest(facts, &format!("simulation.{}", member.key), &[name])?.1);
        (peak.si > at_rest.si).then(|| format!("{} in the run in time", show(peak)))
    };
    let peak = if track.is_some() { in_time("peak_pressure", &track) } else { in_time("peak_reaction", &support) };
    let makers = member.crane.setup().support_load.map(Figure::from);
    let support = support.filter(|(_, most)| makers.is_none_or(|makers| most.si >= makers.si));
    let loads = [
        track.map(|(side, most)| format!("{} under the {side} track", show(most))),
        support.map(|(name, most)| format!("{} on {name}", show(most))),
        most(&["max_force"]).map(|(name, most)| format!("{} on the {name} mounting", show(most))),
        facts.value(&member.key, "wheels.max_load").map(|most| format!("{} on one wheel", show(most))),
        makers.map(|most| format!("{} on any support, by the maker's figure", show(most))),
    ];
    let Some(load) = loads.into_iter().flatten().next() else {
        return Cell::toned("Unknown: the crane's masses and supports are not all given", Tone::Warning);
    };
    let known = |names| most(names).filter(|(_, most)| most.si > 0.0);
    let soil = known(&["ground_pressure"]);
    let detail = [
        peak,
        soil.as_ref().map(|(_, most)| format!("at most {} on the soil", show(*most))),
        footing::allowed_pressure(facts, member).map(|most| format!("{most} allowed")),
        soil.and(footing::pads(facts, member)).map(|size| format!("pads {size}")),
        footing::mats(facts, member).map(|size| format!("mats {size}")),
        known(&UPLIFTS).map(|(name, most)| format!("uplift {} at {name}", show(most))),
        known(&["max_moment", "storm_moment"]).map(|(_, most)| format!("base moment {}", show(most))),
    ];
    Cell::bold(load).detail(wording::capitalised(&detail.into_iter().flatten().collect::<Vec<_>>().join("; ")))
}
