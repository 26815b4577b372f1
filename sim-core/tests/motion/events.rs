//! What goes wrong.

use crate::support::{Results, assert_near};
use crate::{BOX, CUBE, HANGING, lift, run_for, simulate, start, tip_height};
use sim_core::dynamics::Event;
use sim_core::results::{Status, Verdict};
use sim_core::units::{G, Length, Mass, Speed, Time};

fn event(at: f64, keys: &str) -> String {
    format!("[[simulation.events]]\nat = \"{at} s\"\n{keys}\n")
}

#[test]
fn a_released_load_falls_freely_and_fails_the_lift() {
    let run = simulate(&lift(BOX, &event(0.5, "kind = \"release\"")), &["simulation.duration=3 s"]);
    let height = 8.0 - run.si("rigging.headroom");
    assert_near(run.si("simulation.landing_speed"), (2.0 * G * height).sqrt(), 0.01);
    assert!((run.si("simulation.landing_speed_time") - 0.5 - (2.0 * height / G).sqrt()).abs() < 0.03);
    assert_eq!((run.status("simulation.load.held"), run.verdict()), (Status::Fail, Verdict::Fail));
}

#[test]
fn the_twin_of_a_sling_that_parts_takes_half_as_much_again_as_the_load() {
    let text = r#"
        load = { mass = "2 t", points = { top = ["0 m", "0 m", "1 m"] }, size = ["1 m", "1 m", "1 m"] }
        slings.one = { from = "hook", to = "load.top", length = "2 m", ea = "1000 kN", wll = "1.2 t" }
        slings.two = { from = "hook", to = "load.top", length = "2 m", ea = "1000 kN", wll = "1.2 t" }
        simulation = { damping = "0 %", duration = "1 s", events = [{ at = "0.2 s", kind = "sling-parts", sling = "one" }] }
    "#;
    // From half the weight it overshoots its new rest, at the whole weight, by as much again.
    let run = simulate(text, &["rules.sling_tolerance=0 %"]);
    assert_near(run.si("simulation.slings.two.peak_tension"), 1.5 * 2000.0 * G, 2e-3);
    assert_eq!([run.status("slings.two"), run.status("simulation.slings.two")], [Status::Pass, Status::Fail]);
}

#[test]
fn the_peaks_after_a_leg_of_four_parts_are_those_of_another_simulator() {
    let stiff = lift(&BOX.replace("5000 kN", "20000 kN"), &event(0.0, "kind = \"sling-parts\"\nsling = \"a\""));
    let rig =
        ["load.cg=[\"0.3 m\", \"0.1 m\", \"1 m\"]", "crane.hoist.stiffness=2000 kN/m", "crane.pose.hook_height=9.8 m"];
    let run = simulate(&stiff, &[&rig[..], &["simulation.damping=0 %", "simulation.duration=0.5 s"]].concat());
    // MuJoCo 4.2 with spatial tendons at 0.1 ms, from rest, with the inertia of the even box about this centre of gravity.
    let peaks = [
        ("crane.peak_hook_load", 121_827.0),
        ("slings.b.peak_tension", 90_343.0),
        ("slings.c.peak_tension", 26_381.0),
        ("slings.d.peak_tension", 78_994.0),
    ];
    for (key, newtons) in peaks {
        assert_near(run.si(&format!("simulation.{key}")), newtons, 0.02);
    }
}

#[test]
fn an_emergency_stop_in_lowering_adds_the_load_s_momentum_to_the_rope() {
    let text = lift(CUBE, &format!("[[steps]]\nhoist = \"-6 m\"\n{}", event(8.0, "kind = \"emergency-stop\"")));
    // The ramp up to speed takes four periods of the bounce, and so starts none.
    let ramp = 4.0 * std::f64::consts::TAU * (HANGING / 5e5).sqrt();
    let drive = ["crane.hoist.speed=0.5 m/s", &format!("crane.hoist.acceleration={:.5} m/s2", 0.5 / ramp)];
    let run = simulate(
        &text,
        &[&drive[..], &["simulation.stop_time=0.02 s", "simulation.damping=0 %", "simulation.duration=10 s"]].concat(),
    );
    assert_near(run.si("simulation.dynamic_factor") - 1.0, 0.5 * (5e5 / HANGING).sqrt() / G, 0.02);
    assert!((8.0..10.0).contains(&run.si("simulation.dynamic_factor_time")));
}

#[test]
fn a_sinking_outrigger_swings_the_tip_out_by_the_tilt_times_its_height() {
    let mut simulation = start(&lift(CUBE, ""), &["simulation.damping=30 %", "crane.pose.slew=45 deg"]);
    let (tip, margin) = (simulation.layout().cranes[0].tip, simulation.readings().cranes[0].tipping_margin.unwrap());
    let sink = Event::Sink { crane: 0, support: "front_left".into(), depth: Length(0.15), duration: Time(4.0) };
    simulation.apply(&sink).unwrap();
    run_for(&mut simulation, 25.0);
    let tilt = 0.15 / 3.8_f64.hypot(3.5);
    assert_near(simulation.layout().cranes[0].tip.truncate().distance(tip.truncate()), tilt * tip_height(12.0), 0.01);
    assert!(simulation.readings().cranes[0].tipping_margin.unwrap() < margin);
    assert_near(simulation.outcome().utilisation("simulation.crane.level"), tilt / 0.01, 1e-6);
}

#[test]
fn a_heavier_load_and_a_gust_show_on_the_hook() {
    let mut simulation = start(&lift(CUBE, ""), &["simulation.damping=30 %", "load.sail_area=30 m2"]);
    simulation.apply(&Event::AddLoad { mass: Mass(4000.0) }).unwrap();
    run_for(&mut simulation, 5.0);
    assert_near(simulation.readings().cranes[0].hook_load.0, (HANGING + 4000.0) * G, 1e-3);
    assert!(simulation.apply(&Event::AddLoad { mass: Mass(f64::NAN) }).is_err());
    simulation.apply(&Event::Gust { speed: Speed(20.0), towards: None, duration: Time(4.0) }).unwrap();
    run_for(&mut simulation, 3.0);
    // It blows across the boom, which points along y.
    assert!(simulation.readings().sway.x < -0.2 && simulation.readings().sway.y.abs() < 1e-6);
    assert_near(simulation.outcome().si("simulation.peak_wind"), 20.0, 1e-3);
}

#[test]
fn an_overload_that_lasts_fails_where_a_peak_of_its_size_would_pass() {
    let text = lift(CUBE, &event(1.0, "kind = \"add-load\"\nmass = \"1.8 t\""));
    let run = simulate(&text, &["crane.capacity=11 t", "simulation.damping=20 %"]);
    assert_eq!([run.status("crane.capacity"), run.status("simulation.crane.overload")], [Status::Pass; 2]);
    assert_near(run.utilisation("simulation.crane.lasting"), 12.1 / 11.0, 1e-3);
}

#[test]
fn a_load_that_loses_the_slings_of_one_end_rolls() {
    let parts = ["a", "b"].map(|sling| event(0.5, &format!("kind = \"sling-parts\"\nsling = \"{sling}\""))).concat();
    let run = simulate(&lift(BOX, &parts), &["crane.pose.hook_height=15 m", "simulation.duration=4 s"]);
    assert_eq!(run.status("simulation.load.upright"), Status::Fail);
}

#[test]
fn the_supports_balance_the_crane_and_a_swinging_load_at_every_tick() {
    let mut simulation = start(&lift(CUBE, "[simulation]\nswing = \"10 deg\"\nswing_direction = \"40 deg\"\n"), &[]);
    let boom = -1.5 + 0.45 * 13.5;
    for _ in 0..150 {
        simulation.tick();
        let (layout, now) = (simulation.layout(), &simulation.readings().cranes[0]);
        let (tip, supports) = (layout.cranes[0].tip, &layout.cranes[0].supports);
        let pull = (layout.hooks[0] - tip).normalize() * now.hook_load.0;
        let sum = |lever: &dyn Fn(usize) -> f64| {
            now.reactions.iter().enumerate().map(|(place, own)| own.0 * lever(place)).sum::<f64>()
        };
        assert_near(sum(&|_| 1.0), 71e3 * G - pull.z, 1e-9);
        let own = G * (9e3 * boom - 12e3 * 0.8 - 20e3 * 3.6);
        assert_near(sum(&|place| supports[place].at.y), own - pull.z * tip.y + pull.y * tip.z, 1e-6);
        assert_near(sum(&|place| supports[place].at.x) + 1e6, G * 30e3 * 0.6 + pull.x * tip.z + 1e6, 1e-6);
        assert_near(now.side_load.0 + 1e4, -pull.x + 1e4, 1e-6);
    }
}

const SPREADER: &str = include_str!("../../../scenarios/spreader-bar.toml");

fn on_a_spreader(events: &str, overrides: &[&str]) -> sim_core::results::Outcome {
    simulate(&(SPREADER.replace("format = 1", "") + events), overrides)
}

#[test]
fn a_load_that_falls_with_its_spreader_is_dropped() {
    let parts = ["left", "right"].map(|side| event(1.0, &format!("kind = 'sling-parts'\nsling = 'top_{side}'")));
    let run = on_a_spreader(&parts.concat(), &["simulation.duration=1.2 s"]);
    assert_eq!(run.status("simulation.load.held"), Status::Fail);
}

#[test]
fn a_spreader_is_checked_for_a_load_that_has_grown() {
    let run = on_a_spreader(&event(1.0, "kind = 'add-load'\nmass = '1 t'"), &[]);
    // The load grows from 12 t to 13 t; the bar's own weight is a hundredth of that.
    assert_near(
        run.utilisation("simulation.devices.bar.compression.lasting") / run.utilisation("devices.bar.compression"),
        13.0 / 12.0,
        0.005,
    );
    assert_eq!(on_a_spreader("", &[]).verdict(), Verdict::Pass);
}

#[test]
fn an_overload_fails_though_the_run_ends_before_it_has_settled() {
    let text = lift(CUBE, &event(1.0, "kind = 'add-load'\nmass = '1.8 t'"));
    let run = simulate(&text, &["crane.capacity=11.9 t", "simulation.damping=20 %", "simulation.duration=3 s"]);
    assert_eq!((run.status("simulation.lasting"), run.verdict()), (Status::Unchecked, Verdict::Fail));
    assert_near(run.utilisation("simulation.crane.lasting"), 12.1 / 11.9, 1e-9);
}

#[test]
fn a_gust_above_the_crane_s_limit_fails_though_the_wind_is_within_it() {
    let text = lift(CUBE, &event(12.0, "kind = 'gust'\nspeed = '6 m/s'\nduration = '4 s'"));
    let run = simulate(&text, &["crane.wind_limit=9 m/s", "wind.speed=5 m/s"]);
    assert_eq!(run.status("crane.wind"), Status::Pass);
    assert_near(run.utilisation("simulation.crane.wind"), 11.0 / 9.0, 1e-3);
}

#[test]
fn a_support_that_sinks_adds_to_the_slope_of_the_ground() {
    let text = lift(CUBE, &event(1.0, "kind = 'sink'\nsupport = 'front_left'\ndepth = '40 mm'\nduration = '4 s'"));
    let run = simulate(&text, &["ground.slope=0.9 %"]);
    assert_near(run.utilisation("simulation.crane.level"), 0.9 + 4.0 / 3.8_f64.hypot(3.5), 1e-6);
}
