//! The load on its springs.

use crate::support::{Results, assert_near};
use crate::{BOX, CUBE, HANGING, lift, run_for, simulate, start};
use sim_core::results::{Status, Verdict};
use sim_core::units::G;

const LIFT_OFF: &str =
    "[[steps]]\nhoist = \"3 m\"\n[simulation]\nstart = \"grounded\"\ndamping = \"0 %\"\nduration = \"3 s\"\n";
const BRISK: [&str; 2] = ["crane.hoist.speed=0.3 m/s", "crane.hoist.acceleration=3 m/s2"];

/// The factor for a load that is taken up from the ground at a steady speed by a spring.
fn snatch(speed: f64, stiffness: f64) -> f64 {
    1.0 + speed * (stiffness / HANGING).sqrt() / G
}

#[test]
fn slings_and_rope_take_up_a_load_as_springs_in_series() {
    let run = simulate(&lift(BOX, LIFT_OFF), &BRISK);
    // Four legs, each 4 m long and rising 3.317 m.
    let slings = 4.0 * 5e6 / 4.0 * 11.0 / 16.0;
    assert_near(run.si("simulation.dynamic_factor") - 1.0, snatch(0.3, 1.0 / (1.0 / 5e5 + 1.0 / slings)) - 1.0, 0.03);
}

#[test]
fn a_boom_that_bends_softens_the_lift_off() {
    let changes =
        [&BRISK[..], &["crane.boom.stiffness=1500000 kN*m2", "crane.boom.mass=500 kg", "crane.hoist.class=HC2"]]
            .concat();
    let run = simulate(&lift(CUBE, LIFT_OFF), &changes);
    let (cos, euler) = (13.5_f64 / 30.0, std::f64::consts::PI.powi(2) * 1.5e9 / 3600.0);
    let boom = 3.0 * 1.5e9 / 27e3 * (1.0 - HANGING * G * (1.0 - cos * cos).sqrt() / euler) / (cos * cos);
    assert_near(run.si("simulation.dynamic_factor") - 1.0, snatch(0.3, 1.0 / (1.0 / 5e5 + 1.0 / boom)) - 1.0, 0.08);
    assert_near(run.si("simulation.phi2"), 1.1 + 0.34 * 0.3, 1e-12);
}

#[test]
fn peaks_do_not_depend_on_the_step() {
    let text = lift(BOX, LIFT_OFF);
    let changes = [&BRISK[..], &["load.cg=[\"0.3 m\", \"0.1 m\", \"1 m\"]", "simulation.damping=3 %"]].concat();
    let coarse = simulate(&text, &changes);
    let finer = format!("simulation.step={:.9} s", coarse.si("simulation.step") / 10.0);
    let fine = simulate(&text, &[&changes[..], &[&finer]].concat());
    for key in [
        "slings.a.peak_tension",
        "slings.c.peak_tension",
        "crane.peak_hook_load",
        "crane.outriggers.rear_left.peak_reaction",
    ] {
        assert_near(coarse.si(&format!("simulation.{key}")), fine.si(&format!("simulation.{key}")), 0.01);
    }
}

#[test]
fn a_step_that_is_too_long_gives_no_verdict() {
    let run = simulate(&lift(BOX, LIFT_OFF), &["simulation.step=0.02 s", "crane.hoist.stiffness=20000 kN/m"]);
    assert_eq!((run.verdict(), run.checks.len()), (Verdict::Incomplete, 1));
    assert!(run.findings[0].text.contains("diverge"), "{:?}", run.findings);
    assert!(run.value("simulation.dynamic_factor").is_none());
}

#[test]
fn a_snatch_fails_a_lift_that_passes_at_rest() {
    let changes = [
        "crane.hoist.speed=2.5 m/s",
        "crane.hoist.acceleration=50 m/s2",
        "crane.hoist.stiffness=2000 kN/m",
        "crane.pose.radius=18 m",
    ];
    let run = simulate(&lift(CUBE, LIFT_OFF), &changes);
    assert_eq!(run.status("crane.stability"), Status::Pass);
    assert_eq!([run.status("simulation.crane.tipping"), run.status("simulation.crane.overload")], [Status::Fail; 2]);
    assert!(run.si("simulation.crane.least_tipping_margin") < 0.0);
}

#[test]
fn friction_in_the_reeving_turns_with_the_direction_of_travel() {
    let text =
        lift(CUBE, "[[steps]]\nhoist = \"4 m\"\n[[steps]]\nhoist = \"-4 m\"\n[simulation]\ndamping = \"20 %\"\n");
    let mut simulation = start(&text, &["crane.hoist.sheave_loss=4 %"]);
    // Four parts, after a deflector and the head sheave: each half turn keeps 96 % (Shapiro, eq. 1.1).
    let advantage = |kept: f64| (2..=5).map(|part| kept.powi(part)).sum::<f64>();
    for (seconds, kept) in [(12.0, 0.96), (17.0, 1.0 / 0.96)] {
        run_for(&mut simulation, seconds);
        let crane = &simulation.readings().cranes[0];
        assert_near(crane.line_pull.0, HANGING * G / advantage(kept), 5e-3);
        assert_near(crane.hook_load.0, HANGING * G, 5e-3);
    }
}

#[test]
fn a_sling_that_runs_over_the_hook_keeps_its_two_sides_within_friction() {
    let text = r#"
        load = { mass = "4 t", size = ["4 m", "1 m", "1 m"], points = { a = ["2 m", "0 m", "1 m"], b = ["-2 m", "0 m", "1 m"] } }
        slings.loop = { from = "load.a", over = "hook", to = "load.b", length = "8 m", ea = "4000 kN", wll = "5 t", friction = 0.0 }
        simulation = { swing = "3 deg", damping = "20 %" }
    "#;
    let mut simulation = start(text, &[]);
    run_for(&mut simulation, 30.0);
    let points = simulation.layout().slings.remove(0).points;
    let rise = (points[1].z - points[0].z) / points[1].distance(points[0]);
    assert_near(simulation.readings().tensions[0].0, 4000.0 * G / (2.0 * rise), 5e-3);
}

#[test]
fn a_hook_with_no_crane_is_hoisted_as_a_fixed_point() {
    let text = format!("{BOX}[[steps]]\nhoist = \"1 m\"\n");
    let mut simulation = start(&text, &[]);
    assert!(simulation.readings().grounded);
    run_for(&mut simulation, 12.0);
    assert_near(simulation.readings().load.unwrap().origin.z, 1.0, 2e-3);
    assert_near(simulation.readings().cranes[0].hook_load.0, 10_000.0 * G, 0.01);
}

#[test]
fn a_peak_above_the_load_factor_of_the_rules_is_not_covered_by_the_checks_at_rest() {
    assert!((1.15..1.25).contains(&snatch(0.3, 5e5)));
    let run = |factor: &str| simulate(&lift(CUBE, LIFT_OFF), &[&BRISK[..], &[factor]].concat());
    let low = run("rules.dynamic_factor=1.15");
    assert_eq!((low.status("simulation.peak_loads"), low.verdict()), (Status::Unchecked, Verdict::Incomplete));
    assert_eq!(run("rules.dynamic_factor=1.25").verdict(), Verdict::Pass);
}

#[test]
fn a_snatch_loads_a_spreader_in_proportion() {
    let rig = include_str!("../../../scenarios/spreader-bar.toml").replace("format = 1", "");
    let text = format!("{rig}{}{LIFT_OFF}", crate::CRANE);
    let run = simulate(&text, &["crane.hoist.speed=0.7 m/s", "crane.hoist.acceleration=10 m/s2"]);
    assert!(run.si("simulation.dynamic_factor") > 1.25);
    let surge = run.si("simulation.slings.drop_left.peak_tension") / run.si("slings.drop_left.tension");
    let compression = |id| run.check(id).and_then(|check| check.demand).unwrap().si;
    assert_near(
        compression("simulation.devices.bar.compression"),
        compression("devices.bar.compression") * surge / 1.25,
        0.03,
    );
}
