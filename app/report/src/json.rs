//! Results as JSON, in SI units and degrees.

use serde_json::{Map, Value, json};
use sim_core::dynamics::Touch;
use sim_core::results::{Check, Link, Note, Outcome, Voucher, Working};
use sim_core::units::{Figure, Units};

/// The JSON of a result. With `explain`, it also holds each working, whose worked numbers are in those units.
///
/// A value that does not exist in this case, or has no limit, is `null`.
pub fn outcome(outcome: &Outcome, explain: Option<Units>) -> Value {
    let values: Map<_, _> = outcome.values.iter().map(|(key, value)| (key.clone(), figure(*value))).collect();
    let notes =
        |notes: &[Note]| notes.iter().map(|note| json!({ "key": note.key, "text": note.text })).collect::<Vec<_>>();
    let mut all = json!({
           "format": 1,
           "verdict": outcome.verdict().word(),
           "governing": outcome.governing().map(|check| &check.id),
           "values": values,
           "checks": outcome.checks.iter().map(|own| check(own, explain)).collect::<Vec<_>>(),
           "findings": notes(&outcome.findings),
           "assumptions": notes(&outcome.assumptions),
           "not_considered": notes(&outcome.not_considered),
    "load_path": outcome.load_path.iter().map(|own| link(own, outcome)).collect::<Vec<_>>(),
       });
    if let Some(units) = explain {
        let each = outcome.workings.iter().map(|(key, own)| {
            json!({ "key": key, "title": own.title, "source": own.source, "notes": own.notes, "working": lines(own, units) })
        });
        all["workings"] = each.collect();
    }
    all
}

/// The JSON of the landings and collisions of a run, with times in seconds and speeds in metres a second.
pub fn contacts(touches: &[Touch]) -> Value {
    let each = touches.iter().map(|touch| {
        let kind = if touch.landing { "landing" } else { "collision" };
        json!({ "time": touch.time.0, "kind": kind, "body": touch.body, "with": touch.with, "speed": touch.speed.0 })
    });
    each.collect()
}

fn link(link: &Link, outcome: &Outcome) -> Value {
    let cases = link.cases.iter().map(|(case, voucher)| {
        let check = voucher.check(outcome);
        let left_out = if let Voucher::NotConsidered(key) = voucher { Some(key) } else { None };
        json!({
            "case": case.word(),
            "vouched": voucher.word(),
            "check": check.map(|check| &check.id),
            "status": check.map(|check| check.status.word()),
            "utilisation": check.and_then(|check| check.utilisation),
            "needs": left_out.or(check.and_then(|check| check.needs.as_ref())),
        })
    });
    json!({ "key": link.key, "title": link.title, "cases": cases.collect::<Vec<_>>() })
}

fn number(figure: Figure) -> f64 {
    // Adding zero turns -0 into 0.
    figure.dimension.json_unit().count(figure.si) + 0.0
}

fn figure(figure: Figure) -> Value {
    json!({ "value": number(figure), "unit": figure.dimension.json_unit().symbol })
}

fn check(check: &Check, explain: Option<Units>) -> Value {
    let mut fields = json!({
        "id": check.id,
        "title": check.working.title,
        "status": check.status.word(),
        "demand": check.demand.map(number),
        "capacity": check.capacity.map(number),
        "unit": check.demand.or(check.capacity).map_or("", |figure| figure.dimension.json_unit().symbol),
        "utilisation": check.utilisation,
        "at": check.at,
        "source": check.working.source,
        "needs": check.needs,
        "notes": check.working.notes,
    });
    if let Some(units) = explain {
        fields["working"] = lines(&check.working, units);
    }
    fields
}

fn lines(working: &Working, units: Units) -> Value {
    let each = working.lines.iter().enumerate().map(|(index, line)| {
        json!({
            "symbol": line.symbol,
            "meaning": line.meaning,
            "formula": line.formula,
            "with_numbers": working.with_numbers(index, units),
            "value": number(line.figure),
            "unit": line.figure.dimension.json_unit().symbol,
        })
    });
    each.collect()
}
