use crate::{CRANE, folder};

#[test]
fn cranes_and_booms_are_ranked_by_margin() {
    let small = "kind = \"mobile\"\nboom.length = \"20 m\"\ncapacity = \"8 t\"\nchart = \"chart.csv\"";
    let folder = folder().with("small.toml", small);
    let run = folder.run("select charted.toml --crane small.toml --crane crane.toml --crane charted.toml --json");
    let candidates = run.json()["candidates"].as_array().unwrap().clone();
    let expected = [
        ("charted.toml", 23.0, 10.5),
        ("charted.toml", 20.0, 10.5),
        ("crane.toml", 127.5 / 7.0, 10.5),
        ("small.toml", 8.0, 10.0),
    ];
    assert_eq!((run.code, candidates.len()), (Some(0), expected.len()), "{}", run.out);
    for (candidate, (crane, capacity, gross)) in candidates.iter().zip(expected) {
        assert_eq!(candidate["inputs"]["crane"], crane);
        assert!((candidate["margin"].as_f64().unwrap() - (1.0 - gross / capacity)).abs() < 1e-9, "{candidate}");
    }
    assert_eq!(candidates[0]["inputs"]["crane.boom.length"], "20 m");
    assert_eq!(candidates[3]["verdict"], "fail");
}

#[test]
fn the_hook_stays_over_its_point_wherever_the_crane_stands() {
    // The hook is at (0, 13). Nearest is best, and so is lifting over the end.
    let run = folder().run("select crane.toml --vary crane.at.y=-4,0,5~m --vary crane.heading=0,90~deg --top 1 --json");
    let best = &run.json()["candidates"][0];
    let inputs =
        ["crane.at.y", "crane.heading", "crane.pose.radius", "crane.pose.slew"].map(|key| best["inputs"][key].clone());
    assert_eq!(inputs, ["5 m", "90 deg", "8 m", "0 deg"]);
    assert!((best["margin"].as_f64().unwrap() - (1.0 - 10.5 / (0.85 * 200.0 / 4.0))).abs() < 1e-9);
}

#[test]
fn with_nothing_varied_the_built_in_cranes_are_tried() {
    let run = folder().run("select crane.toml");
    assert!(
        run.out.contains("generic-all-terrain") && run.out.contains("the scenario's crane"),
        "{}{}",
        run.out,
        run.err
    );
}

#[test]
fn when_no_crane_makes_the_lift_it_exits_with_one() {
    let run = folder().with("heavy.toml", CRANE.replace("\"10 t\"", "\"9000 t\"")).run("select heavy.toml");
    assert_eq!(run.code, Some(1), "{}", run.err);
    assert!(run.out.contains("fail") && !run.out.contains("pass"));
}

#[test]
fn the_lift_is_not_chosen_to_suit_the_crane() {
    let sweep = r#"[sweep.vary]
"crane.hoist.block" = ["500 kg"]
"load.mass" = ["1 t", "2 t"]
"crane.pose.radius" = ["6 m", "13 m"]
"ground.allowed_pressure" = ["1 kPa", "9000 kPa"]"#;
    let result = folder().with("lift.toml", format!("{CRANE}{sweep}")).run("select lift.toml --json").json();
    let [only] = &result["candidates"].as_array().unwrap()[..] else { panic!("{result}") };
    assert!((only["margin"].as_f64().unwrap() - (1.0 - 10.5 / 12.75)).abs() < 1e-9);
}

#[test]
fn a_pose_by_boom_angle_is_not_given_to_another_crane() {
    let folder = folder().with("lift.toml", CRANE.replace("radius = \"13 m\"", "boom_angle = \"70 deg\""));
    folder.run("select lift.toml --crane generic-crawler").assert_refused(&["crane.pose.radius"]);
    assert_eq!(folder.run("select lift.toml --json").json()["candidates"].as_array().unwrap().len(), 1);
}

#[test]
fn every_crane_stands_on_the_scenarios_barge() {
    // Across 9 m of beam, any crane that lifts over the side lists by more than this.
    let barge = "[crane.barge]\nlength = '36 m'\nwidth = '9 m'\ndepth = '3 m'\nmass = '260 t'\ncg = ['0 m', '0 m', '1 m']\n\
                 water_density = '1025 kg/m3'\nmax_list = '0.01 deg'\nmin_freeboard = '0.5 m'";
    let folder = folder().with("afloat.toml", format!("{CRANE}{barge}"));
    let run = folder.run("select afloat.toml");
    assert!(run.code == Some(1) && run.out.contains("generic-crawler"), "{}{}", run.out, run.err);
    for units in ["metric", "us"] {
        let selected = folder.run(&format!("select afloat.toml --json --units {units} --crane crane.toml")).json();
        let margin = selected["candidates"][0]["margin"].as_f64().unwrap();
        let own = folder.run("check afloat.toml --json").json()["checks"][0]["utilisation"].as_f64().unwrap();
        assert!((margin / (1.0 - own) - 1.0).abs() < 1e-9);
    }
}

#[test]
fn no_mobile_crane_is_offered_for_a_derricks_place_on_a_roof() {
    let run = crate::support::liftsim(&["select", "scenarios/stiffleg-on-a-roof.toml", "--json"]);
    assert_eq!(run.json()["candidates"].as_array().unwrap().len(), 1);
}

#[test]
fn weak_soil_under_one_support_holds_for_another_crane() {
    // No crane of many tonnes stands on 1 kPa.
    let lift = "format = 1\nload.mass = '2 t'\nground.allowed_pressure = '5000 kPa'\n[crane]\nuse = 'generic-all-terrain'\npose.radius = '10 m'\n";
    for (more, code) in [("", 0), ("outriggers.front_left.allowed_pressure = '1 kPa'", 1)] {
        let run = folder().with("soft.toml", format!("{lift}{more}")).run("select soft.toml --crane generic-crawler");
        assert_eq!(run.code, Some(code), "{}{}", run.out, run.err);
    }
}
