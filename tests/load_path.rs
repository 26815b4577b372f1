//! Every component between the load and the soil is answered for.

mod support;

use serde_json::Value;
use support::{liftsim, repository, scenarios_in};

fn each<'a>(result: &'a Value, list: &str) -> impl Iterator<Item = &'a Value> {
    result[list].as_array().unwrap().iter()
}

#[test]
fn each_link_of_each_example_names_a_check_or_a_subject_that_is_listed_as_left_out() {
    let files = ["scenarios", "tests/cases"].map(|folder| scenarios_in(&repository(folder))).concat();
    let mut links = 0;
    for file in files {
        let (name, run) = (file.display(), liftsim(&["check", file.to_str().unwrap(), "--json"]));
        let Some(result) = (run.code != Some(2)).then(|| run.json()) else { continue };
        let is_hung = each(&result, "checks").all(|check| check["id"] != "rigging.equilibrium");
        assert!(!is_hung || each(&result, "checks").all(|check| check["source"] != "The load path"), "{name}");
        for link in each(&result, "load_path") {
            assert_eq!(link["cases"][0]["case"], "at rest", "{name}: {link}");
            for case in each(link, "cases") {
                let is_known = match case["vouched"].as_str().unwrap() {
                    "not considered" => {
                        each(&result, "not_considered").any(|note| note["key"] == case["needs"])
                            || each(&result, "checks").any(|check| check["needs"] == case["needs"])
                    }
                    _ => each(&result, "checks").any(|check| check["id"] == case["check"]),
                };
                assert!(is_known, "{name}: {link}");
            }
            links += 1;
        }
    }
    assert!(links > 500);
}

#[test]
fn the_path_runs_from_the_load_through_the_rig_and_the_crane_to_the_soil() {
    let file = repository("scenarios/exchanger-over-a-pipe-rack.toml");
    let result = liftsim(&["check", file.to_str().unwrap(), "--json"]).json();
    let keys: Vec<_> = each(&result, "load_path").map(|link| link["key"].as_str().unwrap()).collect();
    let order = [
        "load",
        "slings.front",
        "crane.hoist.rope",
        "crane.boom",
        "crane.stability",
        "crane.outriggers.rear_left.ground",
    ];
    assert!(order.map(|key| keys.iter().position(|own| *own == key).expect(key)).is_sorted(), "{keys:?}");
    let shown = liftsim(&["check", file.to_str().unwrap(), "--explain"]).out;
    assert!(shown.contains("Load path") && shown.contains("crane.load_moment, which covers it"), "{shown}");
}

/// The statuses of the checks that vouch for one link.
fn vouching(arguments: &[&str], link: &str) -> Vec<String> {
    let result = liftsim(&[arguments, &["--json"]].concat()).json();
    let link = each(&result, "load_path").find(|own| own["key"] == link).expect(link);
    let checks = each(link, "cases").filter_map(|case| each(&result, "checks").find(|own| own["id"] == case["check"]));
    checks.map(|check| check["status"].as_str().unwrap().into()).collect()
}

#[test]
fn a_link_fails_with_any_check_of_its_own() {
    let [derrick, mobile] =
        ["guy-derrick-girder", "chiller-on-four-legs"].map(|name| repository(&format!("scenarios/{name}.toml")));
    let (derrick, mobile) = (derrick.to_str().unwrap(), mobile.to_str().unwrap());
    let release = "simulation.events=[{ at = '1 s', kind = 'release' }]";
    let hanging = ["simulate", mobile, "--set"];
    for (arguments, link) in [
        (vec!["check", derrick, "--set", "crane.topping.rated_line_pull=10 kN"], "crane.topping.line_pull"),
        (
            [
                &hanging[..],
                &[
                    "simulation.swing=5 deg",
                    "--set",
                    "simulation.swing_direction=45 deg",
                    "--set",
                    "crane.max_side_load=10 N",
                ],
            ]
            .concat(),
            "crane.boom",
        ),
        ([&hanging[..], &[release]].concat(), "load"),
    ] {
        assert!(vouching(&arguments, link).contains(&"fail".into()), "{arguments:?}");
    }
}
