//! The checks that follow from a survey.

use super::fixture::{Fixture, Kind};
use super::{Approach, Gap, Pair, Site, Survey, body};
use crate::Scenario;
use crate::crane::Crane;
use crate::crane::bulk::{Build, tail_radius};
use crate::results::{Impossible, Page, Working};
use crate::site::{Part, PowerLine};
use crate::units::{Length, Units};

const TABLE_A: &str = "OSHA 29 CFR 1926.1408, table A";

/// One least distance, with what it is held against.
struct Measured<'a> {
    approach: Approach,
    required: Length,
    /// What a sentence calls the thing that the part comes near.
    other: &'a str,
}

impl Measured<'_> {
    fn clearance(&self) -> Length {
        Length(self.approach.nearest.distance)
    }

    fn explain(&self, working: Working, units: Units) -> Working {
        let (part, other) = (self.approach.part.words().1, self.other.replace('_', " "));
        let [x, y, z] = self.approach.nearest.points[0]
            .to_array()
            .map(|metres| units.show(Length((metres * 100.0).round() / 100.0 + 0.0)));
        let place = format!("at x = {x}, y = {y}, {z} up");
        let note = match self.clearance() {
            Length::ZERO => format!("The {part} runs into {other}, {place}."),
            gap if gap < self.required => {
                format!("The {part} is {} too near {other}, {place}.", units.show(self.required - gap))
            }
            _ => format!("The {part} comes nearest to {other}, {place}."),
        };
        working
            .given("cr", "clearance required", self.required)
            .given("c", "least clearance", self.clearance())
            .note(note)
    }

    fn check(&self, name: &'static str, out: &mut Page, how: impl FnOnce() -> Working) {
        let how = |units| self.explain(how(), units);
        if self.clearance() > Length::ZERO {
            out.check(name, self.required, self.clearance(), how);
        } else {
            out.require(name, false, how);
        }
    }

    /// Keeps it for whoever draws it, if words are kept.
    fn keep(&self, gaps: &mut Vec<Gap>, out: &mut Page, key: impl FnOnce() -> String) {
        if out.root().wants("gaps") {
            let Approach { part, nearest, mark } = self.approach;
            let (clearance, required) = (self.clearance(), self.required);
            gaps.push(Gap { key: key(), part, clearance, required, points: nearest.points, mark });
        }
    }
}

pub(super) fn crane_page<T>(
    scenario: &Scenario,
    index: usize,
    out: &mut Page,
    write: impl FnOnce(&mut Page) -> T,
) -> T {
    match scenario.cranes.get(index) {
        Some((name, _)) => write(&mut out.under("cranes").under(name)),
        None => write(&mut out.under("crane")),
    }
}

/// The site's clearance, or none where there is no site.
fn usual(scenario: &Scenario, out: &mut Page) -> (Length, &'static str) {
    match scenario.site.as_ref().map(|site| site.min_clearance) {
        Some(Some(given)) => (given, "The scenario's least clearance"),
        Some(None) => {
            let what = "The least clearance (generic)";
            (out.root().given_or(None, "site.min_clearance", what, Site::CLEARANCE), "Generic least clearance")
        }
        None => (Length::ZERO, "Geometry: the two may not touch"),
    }
}

impl Survey {
    /// Checks all that has been measured since [`begin`](Self::begin). `out` is the root page.
    pub fn report(&mut self, scenario: &Scenario, out: &mut Page) -> Result<(), Impossible> {
        self.gaps.clear();
        if self.lost {
            out.require("site", false, |_| {
                Working::new("Clearances", "Geometry").note("The place of a moving part could not be computed.")
            });
        }
        self.verdict_only = scenario.site.is_none() && scenario.crane.is_some() && !out.wants("crane.boom.clearance");
        self.report_pairs(scenario, out);
        self.depths.report(scenario, out);
        let Some(site) = &scenario.site else {
            if scenario.crane_count() > 0 {
                out.not_considered("site", "Obstacles, power lines, and the load against the crane's own body.");
            }
            if scenario.crane_count() > 1 {
                self.say_what_is_unknown(scenario, out);
            }
            return Ok(());
        };
        if let Some(&(kind, index, key, reason)) = self.flaws.first() {
            return Err(out.under(kind.table()).under(kind.name(site, index)).impossible(key, reason));
        }
        if site.power_lines.is_empty() {
            out.not_considered("site.power_lines", "Power lines.");
        }
        if !self.fixtures.is_empty() {
            self.report_fixtures(scenario, site, out);
        }
        self.say_what_is_unknown(scenario, out);
        Ok(())
    }

    fn report_fixtures(&mut self, scenario: &Scenario, site: &Site, out: &mut Page) {
        let horizon = self.log.horizon();
        let (mut least, mut listed) = (None::<(f64, Length)>, 0);

        for (index, approaches) in self.log.measured() {
            let fixture = &self.fixtures[index];
            // Past the horizon, an approach may have been overtaken by one that was not measured.
            let sure = |approach: &&Approach| {
                fixture.kind == Kind::PowerLine || approach.nearest.distance - fixture.required <= horizon
            };
            let approaches = approaches.iter().flatten().filter(sure);
            let Some(&approach) = approaches.clone().min_by(|a, b| a.nearest.distance.total_cmp(&b.nearest.distance))
            else {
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
            measured.keep(&mut self.gaps, out, || format!("{}.{name}", fixture.kind.table()));
            let spare = approach.nearest.distance - fixture.required;
            if least.is_none_or(|(least, _)| spare < least) {
                least = Some((spare, measured.clearance()));
            }
            listed += 1;
        }
        out.value("site.clearance", least.map(|(_, clearance)| clearance));
        out.value("site.spare_clearance", least.map(|(spare, _)| Length(spare)));
        let others = self.fixtures.len() - listed;
        if others > 0 && horizon.is_finite() {
            out.find("site.obstacles", |units| {
                format!(
                    "{others} more of the site's things are clear, with over {} to spare.",
                    units.show(Length(horizon))
                )
            });
        }
    }

    fn report_pairs(&mut self, scenario: &Scenario, out: &mut Page) {
        for &(pair, approach) in &self.pairs {
            let (required, source) = usual(scenario, out);
            let (first, key, title, other) = match pair {
                Pair::Boom(crane) if matches!(scenario.crane_at(crane), Crane::Overhead(_) | Crane::Gantry(_)) => {
                    (crane, "boom.clearance", "Load against bridge", "the bridge")
                }
                Pair::Boom(crane) => (crane, "boom.clearance", "Load against boom", "the boom"),
                Pair::Body(crane) => (crane, "body.clearance", "Load against crane", "the crane"),
                Pair::Cranes(first, second) => {
                    (first, "clearance", "Crane to crane", scenario.cranes[second].0.as_str())
                }
            };
            let measured = Measured { approach, required, other };
            let check = |out: &mut Page| {
                out.value(key, measured.clearance());
                measured.check(key, out, || Working::new(title, source));
            };
            let between = matches!(pair, Pair::Cranes(..));
            crane_page(scenario, first, out, |out| {
                if between { check(&mut out.under("to").under(other)) } else { check(out) }
            });
            measured.keep(&mut self.gaps, out, || {
                let crane = scenario.cranes.get(first).map_or("crane".into(), |(name, _)| format!("cranes.{name}"));
                if between { format!("{crane}.to.{other}.{key}") } else { format!("{crane}.{key}") }
            });
            if !matches!(pair, Pair::Body(_)) && !self.verdict_only {
                crane_page(scenario, first, out, |out| self.assume_boom(scenario, first, out));
            }
        }
    }

    fn assume_boom(&self, scenario: &Scenario, index: usize, out: &mut Page) {
        let Some(bulk) = &self.shapes.bulks[index] else { return };
        if let Build::Bridge(bridge) = bulk.build {
            return out.assume("span", |units| {
                format!(
                    "For clearances, the bridge is taken as {} deep (generic).",
                    units.show(Length(bridge.girders.size().z))
                )
            });
        }
        if scenario.crane_at(index).boom().is_some_and(|boom| boom.section.is_none()) {
            out.assume("boom.size", |units| {
                let [width, depth] = bulk.boom.to_array().map(|metres| units.show(Length(metres)));
                format!("For clearances, the boom is taken as {width} wide and {depth} deep (generic).")
            });
        }
        if bulk.unknown_foot > 0.0 {
            out.assume("boom.foot", |units| {
                let height = units.show(Length(bulk.unknown_foot));
                format!(
                    "For clearances, the boom's foot is taken as anywhere from the ground to {height} up (generic)."
                )
            });
        }
    }

    /// A part whose place or size is unknown has not been measured, and that is no pass.
    fn say_what_is_unknown(&self, scenario: &Scenario, out: &mut Page) {
        let why = |note: &'static str| move |_| Working::new("Clearances", "Geometry").note(note);
        for (index, (_, crane)) in scenario.each_crane().enumerate() {
            crane_page(scenario, index, out, |out| {
                let (Some(bulk), true) = (&self.shapes.bulks[index], self.posed[index]) else {
                    let needs = match crane.boom() {
                        _ if self.posed[index] => "boom.foot",
                        None if crane.setup().pose.radius.is_some() => "boom.length",
                        _ => "pose.radius",
                    };
                    return out.unchecked("clearance", needs, why("Where the boom is on the site is unknown."));
                };
                self.assume_boom(scenario, index, out);
                if crane.setup().pose.hook_height.is_none() {
                    out.assume("pose.hook_height", |_| "For clearances, the load is taken to start near the ground.");
                }
                if matches!(bulk.build, Build::Bridge(_)) {
                    return;
                } else if !self.slew_given[index] && (!self.fixtures.is_empty() || scenario.crane_count() > 1) {
                    out.unchecked(
                        "clearance",
                        "pose.slew",
                        why("The clearances depend on the slew, and none is given."),
                    );
                }
                if !bulk.tail_known {
                    out.assume("tail_swing", |units| {
                        format!("The tail swing is taken as {} (generic).", units.show(tail_radius(crane)))
                    });
                }
                if let Some([(_, front), _, (_, rear), _]) = bulk.typical_outriggers(crane) {
                    out.assume("outriggers", |units| {
                        let [along, across] =
                            [front.x - rear.x, 2.0 * front.y].map(|metres| units.show(Length(metres)));
                        format!("For clearances, the outriggers are taken to span {along} by {across} (generic).")
                    });
                }
                if !bulk.carrier_known {
                    out.assume("carrier.size", |units| {
                        let [length, width, _] =
                            bulk.carrier.size().to_array().map(|metres| units.show(Length(metres)));
                        format!("For clearances, the carrier is taken as {length} by {width} (generic).")
                    });
                }
            });
        }
        if scenario.site.is_some() && scenario.load.as_ref().is_some_and(body::is_a_point) {
            out.unchecked("load.clearance", "load.size", why("The load's size is unknown."));
        }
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
                return check_live(line, measured, out);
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

fn check_live(line: &PowerLine, measured: &Measured, out: &mut Page) {
    // A figure that the table would overrule at any voltage in question cannot be the owner's.
    let known = line.tabled().is_some() || line.min_clearance == Some(measured.required);
    let working = || {
        let source =
            if line.min_clearance == Some(measured.required) { "The scenario's limit for it" } else { TABLE_A };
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
