//! The quick ways of surveying agree with the thorough one, on sites drawn at random.

use crate::input::{Input, Value};
use crate::results::{Keep, Scope, Sheet, Status};
use crate::solve::survey::Survey;
use crate::{Layout, Scenario};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

fn table<const N: usize>(entries: [(&str, Value); N]) -> Value {
    Value::Table(entries.map(|(key, value)| (key.into(), value)).into())
}

fn list<const N: usize>(numbers: [f64; N]) -> Value {
    Value::List(numbers.map(Value::Number).into())
}

/// Obstacles, decks, zones and lines round the origin. Some decks are the floors of pits, and some lines lack a voltage.
fn site(random: &mut Pcg64) -> Value {
    let mut draw = |least: f64, most: f64| random.random_range(least..most);
    let mut solids = |most: f64, lowest: f64| {
        let each = (0..draw(0.0, most) as usize).map(|index| {
            let (radius, bearing) = (draw(7.0, 70.0), draw(0.0, 6.3));
            let solid = table([
                ("at", list([radius * bearing.cos(), radius * bearing.sin()])),
                ("base", Value::Number(draw(lowest, 0.5))),
                ("heading", Value::Number(draw(0.0, 3.0))),
                ("size", list([draw(0.2, 6.0), draw(0.2, 6.0), draw(0.2, 12.0)])),
                ("min_clearance", Value::Number(draw(-0.3, 2.0).max(0.0))),
            ]);
            (format!("n{index}"), solid)
        });
        Value::Table(each.collect())
    };
    let (obstacles, decks, zones) = (solids(90.0, 0.0), solids(12.0, -12.0), solids(3.0, 0.0));
    let (y, voltage) = (draw(15.0, 30.0), if draw(0.0, 1.0) < 0.1 { 2e6 } else { 33e3 });
    let line =
        table([("from", list([-40.0, y, 12.0])), ("to", list([40.0, y, 12.0])), ("voltage", Value::Number(voltage))]);
    table([("obstacles", obstacles), ("decks", decks), ("zones", zones), ("power_lines", table([("line", line)]))])
}

/// A mobile crane with a long load on a random site, and the layouts of some poses of it.
fn lift(random: &mut Pcg64) -> (Scenario, Vec<Layout>) {
    let mut posed = |site: Option<Value>| {
        let [radius, slew, height] =
            [4.0..22.0, 0.0..6.3, 1.0..14.0].map(|range| Value::Number(random.random_range(range)));
        let crane = table([
            ("boom", table([("length", Value::Number(30.0)), ("foot", list([0.0, 3.0]))])),
            ("pose", table([("radius", radius), ("slew", slew), ("hook_height", height)])),
        ]);
        let load = table([("mass", Value::Number(2000.0)), ("size", list([6.0, 2.0, 2.0]))]);
        let mut all = vec![("crane".into(), Value::Variant("mobile", Box::new(crane))), ("load".into(), load)];
        all.extend(site.map(|site| ("site".into(), site)));
        Scenario::from_value(&Value::Table(all)).expect("it fits its shape")
    };
    let layouts = (0..12).map(|_| crate::evaluate(&posed(None)).expect("it can be set up").layout).collect();
    let mut scenario = posed(None);
    scenario.site = Input::from_value(&site(random)).expect("it fits its shape");
    (scenario, layouts)
}

/// The checks of a survey through `layouts`, worst first: each one's id, status and utilisation.
fn checks(scenario: &Scenario, layouts: &[Layout], ignored: f64) -> Vec<(String, Status, Option<f64>)> {
    let (mut survey, mut sheet) = (Survey::new(scenario).unwrap(), Sheet::new(Keep::Everything, scenario.units));
    survey.begin(scenario, false);
    for (index, layout) in layouts.iter().enumerate() {
        survey.ignore_below(ignored * (index + 1) as f64 / layouts.len() as f64);
        survey.pass(scenario, &layouts[index.saturating_sub(1)], layout, 0.0);
    }
    let stage = sheet.add_stage(crate::results::Timing::Once);
    super::check(&mut survey, scenario, &mut sheet.page(stage, Scope::ROOT)).unwrap();
    sheet.outcome().checks.into_iter().map(|check| (check.id, check.status, check.utilisation)).collect()
}

#[test]
fn ignoring_easy_clearances_changes_no_other_check() {
    let random = &mut Pcg64::seed_from_u64(1);
    for _ in 0..100 {
        let (scenario, layouts) = lift(random);
        for path in layouts.chunks(1).chain(layouts.chunks(2)) {
            let ignored = random.random_range(0.05..1.2_f64).min(1.0);
            let [mut thorough, mut quick] = [0.0, ignored].map(|ignored| checks(&scenario, path, ignored));
            for checks in [&mut thorough, &mut quick] {
                checks.retain(|(_, status, utilisation)| *status != Status::Pass || *utilisation >= Some(ignored));
            }
            assert_eq!(quick, thorough);
        }
    }
}

#[test]
fn a_layout_is_clear_when_all_its_checks_pass() {
    let (random, mut counts) = (&mut Pcg64::seed_from_u64(2), [0, 0]);
    for _ in 0..200 {
        let (scenario, layouts) = lift(random);
        let mut survey = Survey::new(&scenario).unwrap();
        survey.begin(&scenario, false);
        for layout in &layouts {
            let checks = checks(&scenario, std::slice::from_ref(layout), 0.0);
            let passes = checks.iter().all(|(_, status, _)| *status == Status::Pass);
            assert_eq!(survey.is_clear(&scenario, layout), passes, "{checks:?}");
            counts[usize::from(passes)] += 1;
        }
    }
    assert!(counts.iter().all(|count| *count > 200), "too few of one kind: {counts:?}");
}
