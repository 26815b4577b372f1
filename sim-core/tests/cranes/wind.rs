use crate::support::{Results, assert_near, outcome, refusal};
use crate::{TONNE, mobile};
use sim_core::results::Status;

#[test]
fn wind_grows_with_height_up_to_the_tip() {
    let wind = r#"wind={ speed = "8 m/s", height = "4 m", exponent = 0.25 }"#;
    let result = outcome(&mobile(), &[wind, "crane.wind_limit=10 m/s"]);
    assert_near(result.si("crane.wind.speed"), 8.0 * 2_f64.sqrt(), 1e-12);
    assert_eq!(result.status("crane.wind"), Status::Fail);
}

#[test]
fn four_times_the_sail_that_a_chart_allows_halves_the_permitted_wind() {
    let permitted = |sail: &str| {
        outcome(&mobile(), &["crane.wind_limit=10 m/s", "load.drag=1.2", sail]).si("crane.wind.permitted_speed")
    };
    assert_near(permitted("load.sail_area=40 m2"), 5.0, 1e-12);
    assert_near(permitted("load.sail_area=2 m2"), 10.0, 1e-12);
}

#[test]
fn wind_with_no_limit_is_unchecked() {
    assert_eq!(outcome(&mobile(), &["wind.speed=3 m/s"]).status("crane.wind"), Status::Unchecked);
}

#[test]
fn each_class_and_drive_has_the_factor_of_fem_9_3() {
    // Table T.9.3.a, then the speeds of table T.9.3.b for 1 m/s with a creep of 0.1 m/s.
    let classes = [("HC1", 1.05, 0.17), ("HC2", 1.10, 0.34), ("HC3", 1.15, 0.51), ("HC4", 1.20, 0.68)];
    let drives = [
        ("HD1", 1.0, None),
        ("HD2", 0.1, Some(1.0)),
        ("HD3", 0.1, None),
        ("HD4", 0.5, Some(1.0)),
        ("HD5", 0.0, Some(0.5)),
    ];
    for (class, least, beta) in classes {
        for (drive, usual, exceptional) in drives {
            let hoist = format!(
                r#"crane.hoist={{ speed = "1 m/s", creep_speed = "0.1 m/s", class = "{class}", drive = "{drive}" }}"#
            );
            let result = outcome(&mobile(), &[&hoist]);
            assert_near(result.si("crane.hoist.phi2"), least + beta * usual, 1e-12);
            assert_eq!(
                result.value("crane.hoist.phi2_case_3").map(|phi| phi.si),
                exceptional.map(|speed| least + beta * speed)
            );
        }
    }
}

#[test]
fn the_dynamic_factor_stands_beside_the_static_figures_unless_the_rules_apply_it() {
    let hoist = r#"crane.hoist={ speed = "1 m/s", class = "HC4", drive = "HD5" }"#;
    let result = outcome(&mobile(), &[hoist]);
    assert_near(result.si("crane.outriggers.front_left.reaction"), (70.0 / 4.0 + 120.0 / 16.0) * TONNE, 1e-9);
    assert_near(result.si("crane.outriggers.front_left.dynamic_reaction"), (72.0 / 4.0 + 144.0 / 16.0) * TONNE, 1e-9);
    assert_near(result.utilisation("crane.stability"), 10.0 / 25.5, 1e-9);
    assert_near(
        outcome(&mobile(), &[hoist, "rules.dynamic_factor=phi2"]).utilisation("crane.stability"),
        12.0 / 25.5,
        1e-9,
    );
    assert!(refusal(&mobile(), &["rules.dynamic_factor=phi2"]).contains("class"));
}

#[test]
fn a_panel_that_may_hang_on_edge_shows_its_face_to_the_wind() {
    let area = |tilt: &str| {
        let panel = ["wind.speed=10 m/s", "load.size=['4 m', '3 m', '0.1 m']", "load.drag=1", tilt];
        outcome(&mobile(), &panel).si("crane.wind.load_force") / 61.3
    };
    assert_near(area("load.max_tilt=0 deg"), 0.5, 1e-9);
    assert_near(area("load.max_tilt=30 deg"), 0.5 * 0.75_f64.sqrt() + 6.0, 1e-9);
    assert_near(area("load.max_tilt=95 deg"), f64::hypot(12.0, 0.5), 1e-9);
}

#[test]
fn a_slab_that_is_stood_up_shows_its_face_to_the_wind() {
    let upending = include_str!("../../../scenarios/upending-a-vessel.toml").replace("format = 1", "");
    let slab = upending
        .replace("shape = \"vessel\"\ndiameter = \"2.4 m\"\nlength = \"20 m\"", "size = ['20 m', '6 m', '2.4 m']");
    // The wind's force is 0.613 v² × 1.2 A. Level, the slab shows its diagonal times its thickness; on its way up, the
    // diagonal of that and its face.
    let (level, most) = (f64::hypot(20.0, 6.0) * 2.4, f64::hypot(f64::hypot(20.0, 6.0) * 2.4, 120.0));
    let run = |text: &str| outcome(text, &["wind.speed=3 m/s"]);
    let (lying, raised) = (run(slab.split("[[steps]]").next().unwrap()), run(&slab));
    // The cranes share it by weight, and the slab's middle is 1 m nearer to the main hook than that, in 19.5 m.
    assert_near(
        lying.si("cranes.main.wind.load_force") + lying.si("cranes.tail.wind.load_force"),
        0.613 * 9.0 * 1.2 * level * (1.0 + 1.0 / 19.5),
        0.02,
    );
    let stated = outcome(&slab, &["wind.speed=3 m/s", &format!("load.sail_area={most:.2} m2")]);
    assert_near(raised.utilisation("cranes.tail.wind"), stated.utilisation("cranes.tail.wind"), 0.05);
}
