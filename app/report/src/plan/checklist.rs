//! What to confirm on site before the lift: general items, and those that this lift's own figures call for.

use super::facts::{Facts, Subject};
use super::wording::{self, spoken};
use super::{footing, limits};
use crate::document::{Block, Cell, Kind, Style, Table};
use sim_core::devices::Device;
use sim_core::machinery::device::checklist;
use sim_core::results::Status;
use sim_core::site::PowerLine;
use sim_core::units::Length;

pub(super) fn of(facts: &Facts) -> Vec<Block> {
    let own = facts.scenario.plan.checklist.clone();
    let groups = match facts.subject() {
        Subject::Lift => vec![
            ("Crane", crane(facts)),
            ("Ground and site", site(facts)),
            ("Load and rigging", rigging(facts)),
            ("People and conditions", people(facts)),
            ("For this job", own),
        ],
        Subject::Rigging => vec![("Load and rigging", rigging(facts)), ("For this job", own)],
        Subject::Note => vec![("For this job", own)],
    };
    let designs: Vec<_> = facts
        .scenario
        .devices
        .iter()
        .map(|(name, device)| (format!("Design of {}, beyond the calculations", spoken(name)), design(device)))
        .collect();
    let groups = groups.into_iter().chain(designs.iter().map(|(title, items)| (title.as_str(), items.clone())));
    let mut numbers = 1..;
    let group = |(title, items): (&str, Vec<String>)| {
        let ticks = ["Yes", "No", "N/A"].map(|title| (title, Kind::Number));
        let mut table = Table::new([("", Kind::Share(0.03)), (title, Kind::Text)].into_iter().chain(ticks));
        for (item, number) in items.into_iter().zip(&mut numbers) {
            let ticks = [(); 3].map(|()| Cell::styled("", Style::Tick));
            table.row([Cell::dim(u32::to_string(&number)), item.into()].into_iter().chain(ticks));
        }
        (!table.rows.is_empty()).then(|| Block::Together(vec![Block::Table(table)]))
    };
    let mut blocks: Vec<_> = groups.filter_map(group).collect();
    if !blocks.is_empty() {
        blocks.insert(
            0,
            Block::aside("Any No stops the work. If anything differs from this document, have it checked again."),
        );
        blocks.push(Block::Signatures(vec![["Checklist completed by".into(), String::new()]]));
    }
    blocks
}

fn design(device: &Device) -> Vec<String> {
    let items = if matches!(device, Device::Body(_)) { Vec::new() } else { checklist(device.machinery()) };
    items.iter().map(|item| format!("{} (ASME BTH-1-2005, {})", item.text, item.clause)).collect()
}

fn crane(facts: &Facts) -> Vec<String> {
    let mut items = vec![
        "The crane's inspections are in date, and today's check of ropes, hook, latch and brakes is done.".into(),
        "The set-up is that of the first page, and the capacity there agrees with the chart in the cab.".into(),
        "The load indicator is set for this configuration, and the upper limit of the hook works.".into(),
    ];
    for member in facts.cranes() {
        let whose = member.name.map(|name| format!(" of {name}")).unwrap_or_default();
        let sampled =
            facts.evaluation.path.iter().flat_map(|path| &path.samples).filter_map(|own| own.cranes.get(member.index));
        let radii = sampled
            .map(|own| own.radius)
            .chain(facts.stations(&member).into_iter().filter_map(|(_, own)| Some(own.crane(&member)?.radius)));
        if let Some(radius) = radii.reduce(|a, b| a.max(b)).filter(|_| !member.is_bridge()) {
            items.push(format!(
                "The radius{whose} has been measured, and will not exceed {}.",
                facts.units.show(radius)
            ));
        }
        if let Some(slews) = member.crane.setup().slew_limits.and_then(wording::sector) {
            items.push(format!("The slew{whose} is kept from {slews}, with the hook empty too."));
        }
    }
    items
}

fn site(facts: &Facts) -> Vec<String> {
    let (scenario, mut items) = (&facts.scenario, Vec::new());
    if facts.cranes().any(|member| member.is_derrick()) {
        items.push(
            "An engineer has accepted the forces on the mountings; anchors, guys and ballast are as planned.".into(),
        );
    }
    for member in facts.cranes().filter(|member| !member.is_bridge()) {
        let under = member.name.map(|name| format!(" under {name}")).unwrap_or_default();
        let allowed = footing::allowed_pressure(facts, &member);
        items.extend(match &allowed {
            Some(most) => {
                Some(format!("The ground{under} can take {most}, with no trench, void or buried service beneath."))
            }
            None if member.is_derrick() => None,
            None => {
                Some(format!("A competent person has confirmed that the ground{under} can take the crane's loads."))
            }
        });
        items.extend(
            allowed.and(footing::pads(facts, &member)).map(|size| format!("The pads{under} are at least {size}.")),
        );
        let mats = footing::mats(facts, &member);
        items.extend(mats.map(|size| format!("Mats of {size}{under} are sound, fully bedded and centred.")));
    }
    if facts.cranes().any(|member| !member.is_bridge() && !member.is_derrick()) {
        items.push("The crane stands level where the plan shows it, and its tail swing is fenced off.".into());
    }
    let lines = scenario.site.as_ref().map_or(&[][..], |site| &site.power_lines);
    if lines.is_empty() {
        items.push("No power line is within reach of the crane or the load.".into());
    }
    if let Some(site) = &scenario.site {
        items.extend(
            lines.iter().map(|(name, line)| power_line(facts, name, line, line.required_in(site, &scenario.rules))),
        );
    }
    items.push(
        "The load's path is clear of people and of anything not drawn here, and the landing place is ready.".into(),
    );
    items
}

fn power_line(facts: &Facts, name: &str, line: &PowerLine, required: Length) -> String {
    let (units, check) = (facts.units, facts.outcome().check(&format!("site.power_lines.{name}")));
    let keep = units.show(required);
    let item = match line.voltage {
        _ if line.de_energised => "its owner has confirmed that it is switched off, and it is visibly earthed".into(),
        Some(voltage) if check.is_none_or(|check| check.status != Status::Unchecked) => {
            format!("its voltage is confirmed as {}, and everything keeps {keep} away", units.show(voltage))
        }
        _ => format!("its owner has given the distance to keep, which is {keep} or more, and everything keeps to it"),
    };
    format!("Power line {}: {item}.", spoken(name))
}

fn rigging(facts: &Facts) -> Vec<String> {
    let (scenario, mut items) = (&facts.scenario, Vec::new());
    items.extend(facts.value("load", "mass").map(|mass| {
        format!(
            "The load weighs no more than {}, is free to lift, and has nothing loose on it.",
            facts.units.show(mass)
        )
    }));
    items.push("Slings, shackles and lifting points are inspected, and their tags agree with this plan.".into());
    if !scenario.slings.is_empty() {
        items.push("Each sling has its length and place as drawn, with no twist, and is protected at edges.".into());
    }
    items.extend(
        scenario
            .devices
            .names()
            .map(|name| format!("Device {} is inspected, marked with its rating, and rigged as drawn.", spoken(name))),
    );
    items.push("A trial lift just clear of the ground will confirm weight, balance and brakes.".into());
    items
}

fn people(facts: &Facts) -> Vec<String> {
    let (rules, mut items) = (&facts.scenario.rules, Vec::new());
    items.push("Operator, riggers and signal person are qualified, have been briefed, and have signed.".into());
    items.push("Signals are agreed and tested, and all know who may stop the lift and where to land the load.".into());
    let particular = [
        (
            facts.scenario.crane_count() > 1,
            "One person directs all the cranes, and watches that each hoist line stays plumb.",
        ),
        (rules.blind, "A signal person sees the load throughout, and is in constant touch with the operator."),
        (rules.personnel, "The platform has had its trial lift and proof test, and those in it are tied off."),
        (rules.hazardous, "The measures for a spill or a release from the load are in place."),
        (rules.shifting_cg, "What could move within the load is secured or drained, as far as it can be."),
    ];
    items.extend(particular.into_iter().filter(|(applies, _)| *applies).map(|(_, item)| item.into()));
    items.push(match limits::wind_limit(facts) {
        Some(limit) => format!("Gusts at the tip, measured and forecast, are below {limit}."),
        None => "The wind is within the limit of the crane's manual for this load.".into(),
    });
    items.extend(limits::planned_wind(facts).map(|planned| {
        format!("The wind at the tip is within the planned {planned}, or the lift has been checked again for more.")
    }));
    items.push("Light and visibility are good, there is no lightning, and any tag lines are manned.".into());
    items
}
