//! The clearances to obstacles, decks, zones and power lines.

use super::{Measured, usual};
use crate::Scenario;
use crate::results::{Page, Working};
use crate::rules::Rules;
use crate::site::{Part, PowerLine, Site};
use crate::solve::survey::{Approach, Fixture, Kind, Survey};
use crate::units::Length;

const TABLE_A: &str = "OSHA 29 CFR 1926.1408, table A";

pub(super) fn check(survey: &mut Survey, scenario: &Scenario, site: &Site, out: &mut Page) {
    let horizon = survey.log.horizon;
    let (mut least, mut listed) = (None::<(f64, Length)>, 0);
    // Equal checks rank in the order in which they were first written, which may not depend on what was ignored.
    let lists_all = survey.log.ignored > 0.0 && !std::mem::replace(&mut survey.has_listed_all, true);
    for (index, fixture) in survey.fixtures.iter().enumerate() {
        // Past the horizon, an approach may have been overtaken by one that was not measured.
        let sure = |approach: &&Approach| {
            fixture.kind == Kind::PowerLine || approach.nearest.distance - fixture.required <= horizon
        };
        let approaches = survey.log.approaches(index).iter().flatten().filter(sure);
        let Some(&approach) = approaches.clone().min_by(|a, b| a.nearest.distance.total_cmp(&b.nearest.distance))
        else {
            if lists_all {
                let (table, name) = (fixture.kind.table(), fixture.kind.name(site, fixture.index));
                out.under(table).under(name).require("", true, |_| Working::new("Clearances", "Geometry"));
            }
            continue;
        };
        let name = fixture.kind.name(site, fixture.index);
        let measured = Measured { approach, required: Length(fixture.required), other: name };
        let mut table = out.under(fixture.kind.table());
        let out = &mut table.under(name);
        out.value("clearance", measured.clearance());
        for approach in approaches {
            out.value(approach.part.words().0, Length(approach.nearest.distance));
        }
        check_fixture(scenario, site, fixture, &measured, out);
        measured.keep(&mut survey.gaps, out, || format!("{}.{name}", fixture.kind.table()));
        let spare = approach.nearest.distance - fixture.required;
        if least.is_none_or(|(least, _)| spare < least) {
            least = Some((spare, measured.clearance()));
        }
        listed += 1;
    }
    out.value("site.clearance", least.map(|(_, clearance)| clearance));
    out.value("site.spare_clearance", least.map(|(spare, _)| Length(spare)));
    let others = survey.fixtures.len() - listed;
    if others > 0 && horizon.is_finite() {
        out.find("site.obstacles", |units| {
            format!("{others} more of the site's things are clear, with over {} to spare.", units.show(Length(horizon)))
        });
    }
}

/// `out` is the fixture's page.
fn check_fixture(scenario: &Scenario, site: &Site, fixture: &Fixture, measured: &Measured, out: &mut Page) {
    let (title, own) = match fixture.kind {
        Kind::Obstacle => ("Clearance to an obstacle", site.obstacles[fixture.index].1.min_clearance),
        Kind::Deck => ("Clearance to a deck", site.decks[fixture.index].1.min_clearance),
        Kind::Zone => ("Exclusion zone", Some(measured.required)),
        Kind::PowerLine => {
            let line = &site.power_lines[fixture.index].1;
            if line.sag.is_none() {
                out.assume("sag", |_| "The line is taken as straight between its ends, with no sag.");
            }
            if !line.de_energised {
                return check_live(line, &scenario.rules, fixture.is_required_known, measured, out);
            }
            out.assume(
                "de_energised",
                |_| "The line's owner has confirmed it dead, and it is visibly earthed on site.",
            );
            ("Clearance to a dead line", line.min_clearance)
        }
    };
    let source = if own.is_some() { "The scenario's limit for it" } else { usual(scenario, out).1 };
    out.value("required", measured.required);
    measured.check("", out, || Working::new(title, source));
    if fixture.kind == Kind::Deck {
        out.root().assume("site.decks", |_| "What hangs over a deck or rests on it need keep no clearance from it.");
    }
    if fixture.kind == Kind::Obstacle && measured.approach.part == Part::Load && measured.clearance() == Length::ZERO {
        out.find("", |_| "If the load is meant to rest on this, list it under site.decks.");
    }
    if fixture.applies.contains(&false) {
        out.assume("applies_to", |_| {
            let free = Part::ALL.into_iter().filter(|part| !fixture.applies[*part as usize]).map(|part| part.word());
            format!("These parts need not keep clear of it: {}.", free.collect::<Vec<_>>().join(", "))
        });
    }
}

/// `known` says whether the distance to keep is known.
fn check_live(line: &PowerLine, rules: &Rules, known: bool, measured: &Measured, out: &mut Page) {
    let working = || {
        let source = match Some(measured.required) {
            required if required == line.min_clearance => "The scenario's limit for it",
            required if required == line.for_people(rules) => "OSHA 29 CFR 1926.1431(n), for a personnel lift",
            _ if measured.required > line.required() => "The scenario's least clearance",
            _ => TABLE_A,
        };
        Working::new("Clearance to a power line", source).given("U", "voltage", line.voltage)
    };
    out.value("required", known.then_some(measured.required));
    if known || measured.clearance() < measured.required {
        return measured.check("", out, working);
    }
    let (needs, note) = match line.voltage {
        Some(_) => ("min_clearance", "Above 1,000 kV the line's owner or a qualified engineer sets the distance."),
        None => ("voltage", "The distance to keep depends on the voltage, which the line's owner must give."),
    };
    out.unchecked("", needs, |_| working().given("c", "least clearance", measured.clearance()).note(note));
}
