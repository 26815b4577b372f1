use crate::support::{Results, outcome};
use sim_core::results::Verdict;
use std::path::Path;

const LIFT: &str = r#"
load.mass = "9 t"
crane = { kind = "mobile", boom.length = "20 m", pose.radius = "8 m", counterweight = "5 t" }
"#;

/// The capacity in tonnes that is read from a chart of 10 t and one of 4 t, each with these further keys.
fn capacity(test: &str, [high, low]: [&str; 2], changes: &[&str]) -> f64 {
    let chart = |tonnes: u32, keys: &str| {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{test}-{tonnes}.csv"));
        std::fs::write(&file, format!("radius (m),20 m\n6,{} t\n10,{tonnes} t\n", tonnes + 1)).unwrap();
        format!("{{ file = '{}'{keys} }}", file.display())
    };
    let charts = format!("crane.chart=[{}, {}]", chart(10, high), chart(4, low));
    outcome(LIFT, &[&[charts.as_str()], changes].concat()).si("crane.chart.capacity") / 1e3
}

#[test]
fn beside_a_chart_for_tyres_one_that_does_not_say_is_for_outriggers() {
    let keys = [", counterweight = '5 t'", ", on = 'tyres'"];
    assert_eq!(capacity("tyres", keys, &["crane.on=tyres"]), 4.0);
    assert_eq!(capacity("tyres", keys, &[]), 10.0);
}

#[test]
fn with_no_slew_the_boom_may_be_in_the_weaker_sector() {
    let front = ", sector = ['-30 deg', '30 deg']";
    assert_eq!(capacity("sector", ["", front], &["crane.pose.slew=90 deg"]), 10.0);
    assert_eq!(capacity("sector", ["", front], &[]), 4.0);
    assert_eq!(capacity("sector", [front, ""], &[]), 4.0);
}

#[test]
fn a_chart_for_the_spread_does_not_displace_one_for_the_counterweight_or_the_sector() {
    let (wide, set) = (", spread = '7 m'", ["crane.spread=7 m", "crane.pose.slew=0 deg"]);
    let front = ", sector = ['-30 deg', '30 deg']";
    assert_eq!(capacity("unlike", [wide, ", counterweight = '5 t'"], &set), 4.0);
    assert_eq!(capacity("unlike", [wide, front], &set), 4.0);
    assert_eq!(capacity("unlike", [wide, &format!(", spread = '4 m'{front}")], &set), 10.0);
}

fn written(name: &str, table: &str) -> String {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&file, table).unwrap();
    format!("file = '{}'", file.display())
}

#[test]
fn with_no_slew_a_sector_whose_chart_ends_short_does_not_pass() {
    let all = written("short-all.csv", "radius (m),20 m\n6,11 t\n10,10 t\n");
    let front = written("short-front.csv", "radius (m),20 m\n6,4 t\n7,3 t\n");
    let charts = format!("crane.chart=[{{ {all} }}, {{ {front}, sector = ['-30 deg', '30 deg'] }}]");
    assert_eq!(outcome(LIFT, &[&charts]).verdict(), Verdict::Incomplete);
    assert_eq!(outcome(LIFT, &[&charts, "crane.pose.slew=90 deg"]).verdict(), Verdict::Pass);
}

#[test]
fn a_marked_figure_that_holds_is_read_even_where_it_is_the_lower() {
    let file = written("marked.csv", "radius (m),20 m,20 m*\n6,11 t,12 t\n10,10 t,4 t\n");
    let read = |radius: &str| {
        let chart = format!("crane.chart={{ {file}, marks = ['*'] }}");
        outcome(LIFT, &[&chart, radius]).si("crane.chart.capacity")
    };
    assert_eq!([read("crane.pose.radius=6 m"), read("crane.pose.radius=10 m")], [12e3, 4e3]);
}

#[test]
fn with_no_slew_sectors_that_leave_a_gap_do_not_pass() {
    let file = written("gap.csv", "radius (m),20 m\n6,11 t\n10,10 t\n");
    let verdict = |end: u32| {
        let charts = format!(
            "crane.chart=[{{ {file}, sector = ['0 deg', '180 deg'] }}, {{ {file}, sector = ['180 deg', '{end} deg'] }}]"
        );
        outcome(LIFT, &[&charts]).verdict()
    };
    assert_eq!([verdict(359), verdict(360)], [Verdict::Fail, Verdict::Pass]);
}
