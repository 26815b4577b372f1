//! Scenarios with published or independently computed answers, which each file states in its own comments:
//!
//! ```text
//! # run simulate                        the command; `check` if absent
//! # expect KEY = 4380 lb +- 0.5 %       a value; the margin may have a unit instead
//! # expect verdict = fail               also `governing = ID`
//! # expect check crane.chart = fail
//! # expect refusal naming load.mass
//! # expect no pass                      a fail, an incomplete or a refusal
//! # passes with KEY=VALUE | KEY=VALUE   the same lift made safe, which must pass
//! ```

mod support;

use liftsim_files::quantity;
use serde_json::Value;
use sim_core::units::Dimension;
use std::fs;
use std::path::Path;
use support::{liftsim, repository, scenarios_in};

fn dimension(json_unit: &str) -> Dimension {
    use Dimension::*;
    let known = [Number, Length, Area, Mass, Force, Moment, Stress, Speed, Time, Angle];
    known.into_iter().find(|dimension| dimension.json_unit().symbol == json_unit).expect(json_unit)
}

/// A figure of an expectation, whose number is always written plainly.
fn figure(text: &str, dimension: Dimension) -> f64 {
    let (number, unit) = text.split_once(' ').unwrap_or((text, ""));
    number.parse::<f64>().unwrap() * quantity::parse(&format!("1 {unit}"), dimension).unwrap()
}

fn holds(expectation: &str, result: &Value) -> bool {
    if expectation == "no pass" {
        return result["verdict"] != "pass";
    }
    let (key, wanted) = expectation.split_once(" = ").unwrap();
    if let Some(id) = key.strip_prefix("check ") {
        return result["checks"].as_array().unwrap().iter().any(|check| check["id"] == id && check["status"] == wanted);
    }
    let Some((target, margin)) = wanted.split_once(" +- ") else { return result[key] == wanted };
    let got = &result["values"][key];
    let Some((value, dimension)) = got["value"].as_f64().zip(got["unit"].as_str().map(dimension)) else { return false };
    let target = figure(target, dimension);
    let margin =
        if margin.ends_with('%') { target * figure(margin, Dimension::Ratio) } else { figure(margin, dimension) };
    (dimension.json_unit().si(value) - target).abs() <= margin.abs()
}

fn misses(case: &Path) -> Vec<String> {
    let text = fs::read_to_string(case).unwrap();
    let command = text.lines().find_map(|line| line.strip_prefix("# run ")).unwrap_or("check");
    let run = liftsim(&[command, case.to_str().unwrap(), "--json"]);
    let expectations: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("# expect ")).collect();
    assert!(!expectations.is_empty(), "{} expects nothing", case.display());
    let missed = expectations.into_iter().filter(|expectation| match expectation.strip_prefix("refusal naming ") {
        Some(name) => run.code != Some(2) || !run.err.contains(name),
        None if run.code == Some(2) => *expectation != "no pass",
        None => {
            let code = ["pass", "fail", "", "incomplete"].iter().position(|word| run.json()["verdict"] == *word);
            run.code != code.map(|code| code as i32) || !holds(expectation, &run.json())
        }
    });
    let twins = text.lines().filter_map(|line| line.strip_prefix("# passes with ")).filter(|twin| {
        let sets = twin.split(" | ").flat_map(|set| ["--set", set]);
        // A file that a twin names is beside its case.
        let run = support::command(case.parent().unwrap()).arg(command).arg(case).args(sets).output();
        !run.unwrap().status.success()
    });
    missed.chain(twins).map(|expectation| format!("{}: {expectation}", case.display())).collect()
}

#[test]
fn every_case_holds() {
    let cases = scenarios_in(&repository("tests/cases"));
    assert!(!cases.is_empty());
    let missed: Vec<_> = cases.iter().flat_map(|case| misses(case)).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}
