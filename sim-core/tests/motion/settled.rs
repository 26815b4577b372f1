//! Rest, path and motion have one set of checks.

use super::{run_for, simulate, start};
use crate::support::{Results, assert_near, outcome, read, seeded};
use proptest::prelude::*;
use sim_core::dynamics::{Event, Levers, Simulation};
use sim_core::results::{Case, Outcome, Status, Verdict};
use sim_core::units::{G, Mass};

/// Each crane has limits that only its kind has.
const CRANES: [&str; 7] = [
    r#"crane = { use = "generic-all-terrain", pose = { radius = "12 m", slew = "70 deg", hook_height = "9 m" } }
       ground.allowed_pressure = "900 kPa""#,
    r#"crane = { use = "generic-all-terrain", pose = { radius = "14 m", slew = "10 deg", hook_height = "9 m" } }
       rules.personnel = true"#,
    r#"[crane]
       use = "generic-crawler"
       boom.length = "32 m"
       pose = { radius = "13 m", slew = "80 deg", hook_height = "9 m" }
       barge = { length = "36 m", width = "15 m", depth = "2.6 m", mass = "260 t", max_list = "0.6 deg" }"#,
    r#"crane = { use = "generic-overhead", max_wheel_load = "95 kN", pose = { trolley = "2 m", hook_height = "6 m" } }"#,
    r#"[crane]
       use = "generic-luffing-tower"
       max_base_moment = "2200 kN*m"
       pose = { radius = "25 m", slew = "0 deg", hook_height = "9 m" }"#,
    r#"crane = { use = "generic-stiffleg", pose = { radius = "14 m", slew = "0 deg", hook_height = "8 m" } }"#,
    r#"crane = { use = "generic-crawler", pose = { radius = "18 m", slew = "40 deg", hook_height = "9 m" } }
       ground.allowed_pressure = "210 kPa""#,
];

const RIGS: [&str; 3] = [
    "",
    r#"[slings]
       a = { from = "hook", to = "load.a", length = "3 m", wll = "5 t" }
       b = { from = "hook", to = "load.b", length = "3 m", wll = "5 t" }
       c = { from = "hook", to = "load.c", length = "3 m", wll = "5 t" }
       d = { from = "hook", to = "load.d", length = "3 m", wll = "5 t" }"#,
    r#"[devices.bar]
       kind = "spreader"
       span = "2 m"
       mass = "80 kg"
       wll = "9 t"
       [slings]
       left = { from = "hook", to = "bar.left", length = "2 m", wll = "8 t" }
       right = { from = "hook", to = "bar.right", length = "2 m", wll = "8 t" }
       a = { from = "bar.right", to = "load.front", length = "1 m", wll = "8 t" }
       b = { from = "bar.left", to = "load.rear", length = "1 m", wll = "8 t" }
       [hardware]
       link = { kind = "master-link", at = "hook", wll = "11 t" }"#,
];

const LOAD: &str = r#"
[load]
mass = "2 t"
size = ["2 m", "1 m", "1 m"]
[load.points]
a = ["1 m", "0.5 m", "1 m"]
b = ["1 m", "-0.5 m", "1 m"]
c = ["-1 m", "-0.5 m", "1 m"]
d = ["-1 m", "0.5 m", "1 m"]
front = ["1 m", "0 m", "1 m"]
rear = ["-1 m", "0 m", "1 m"]
"#;

fn failed(outcome: &Outcome) -> Vec<&str> {
    outcome.checks.iter().filter(|check| check.status == Status::Fail).map(|check| check.id.as_str()).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The static check is of a file that is written anew for the load and the pose that the run ends in.
    #[test]
    fn a_settled_run_fails_whatever_check_fails_in_that_state(
        crane in 0..CRANES.len(),
        rig in 0..RIGS.len(),
        added in prop_oneof![Just(0.0), 0.0..14_000.0],
        [slew, luff] in [-0.6..0.6, -0.3..1.0],
    ) {
        let text = format!("{}\n{LOAD}\n{}", CRANES[crane], RIGS[rig]);
        let mut scenario = read(&text, &[]).scenario;
        let mut run = Simulation::driven(&scenario).unwrap();
        run.apply(&Event::AddLoad { mass: Mass(added) }).unwrap();
        run.drive(0, Levers { slew, luff, ..Levers::default() });
        run_for(&mut run, 6.0);
        run.drive(0, Levers::default());
        run_for(&mut run, 6.0);

        let (joints, pose) = (run.postures()[0], &mut scenario.crane.as_mut().unwrap().setup_mut().pose);
        pose.hook_height = Some(joints.hook_height);
        match pose.trolley {
            Some(_) => pose.trolley = Some(joints.radius),
            None => (pose.radius, pose.slew) = (Some(joints.radius), Some(joints.slew)),
        }
        scenario.load.as_mut().unwrap().mass = Some(Mass(2000.0 + added));
        let (at_rest, in_motion) = (sim_core::evaluate(&scenario).unwrap().outcome, run.outcome());
        for id in failed(&at_rest) {
            let forms = [id.to_owned(), format!("simulation.{id}"), format!("simulation.{id}.lasting")];
            let found = failed(&in_motion).iter().any(|own| forms.iter().any(|form| form == own));
            prop_assert!(found, "{id} is not among {:?}", failed(&in_motion));
        }
        prop_assert!(in_motion.verdict() >= at_rest.verdict());
    }
}

/// Four tonnes under a bought device, a shackle and a lug, on a hook with no crane that starts at full speed.
const SNATCH: &str = r#"
devices.grab = { kind = "bought", mass = "10 kg", wll = "5 t" }
hardware.shackle = { kind = "shackle", slings = "top", wll = "4.5 t" }

[load]
mass = "4 t"
size = ["1 m", "1 m", "1 m"]
points.eye = ["0 m", "0 m", "1 m"]

[slings]
top = { from = "hook", to = "grab.top", length = "2 m", ea = "4000 kN", wll = "20 t", mass = "0 kg" }
drop = { from = "grab.bottom", to = "load.eye", length = "1 m", ea = "40000 kN", wll = "20 t", mass = "0 kg" }

[[steps]]
hoist = "1 m"
"#;

#[test]
fn a_device_and_a_shackle_take_the_peak_of_the_slings_on_them() {
    let run = simulate(SNATCH, &[]);
    let [top, drop] = ["top", "drop"].map(|sling| run.si(&format!("simulation.slings.{sling}.peak_tension")) / G);
    assert!(drop > 4100.0);
    assert_near(run.utilisation("simulation.devices.grab"), drop / (1.25 * 5000.0), 1e-3);
    assert_near(run.utilisation("simulation.hardware.shackle"), top / (2.0 * 4500.0), 1e-3);
    // It passes at rest, and fails where it is allowed nothing for a moment.
    let strict = simulate(SNATCH, &["devices.grab.wll=4.02 t", "simulation.max_crane_peak=100 %"]);
    assert_eq!((strict.status("devices.grab"), strict.status("simulation.devices.grab")), (Status::Pass, Status::Fail));
}

#[test]
fn a_peak_on_four_legs_may_fall_on_one_diagonal() {
    let text = format!("{LOAD}\n{}\n[[steps]]\nhoist = \"1 m\"", RIGS[1]);
    let (at_rest, run) = (outcome(&text, &[]), simulate(&text, &[]));
    let surge = run.si("simulation.slings.a.peak_tension") / at_rest.si("slings.a.tension");
    let worst = at_rest.si("slings.a.worst_tension") * surge;
    assert_near(run.utilisation("simulation.slings.a.tolerances"), worst / (2.0 * 5000.0 * G), 0.01);
}

#[test]
fn a_load_that_has_been_let_go_no_longer_counts_against_the_crane() {
    let text = format!("{}\n{LOAD}", CRANES[0]);
    let mut run = start(&text, &["load.mass=9 t", "simulation.start=grounded", "ground.allowed_pressure=2 MPa"]);
    run_for(&mut run, 1.0);
    run.apply(&Event::Release).unwrap();
    run.drive(0, Levers { luff: 1.0, hoist: 1.0, ..Levers::default() });
    run_for(&mut run, 40.0);
    assert!(run.postures()[0].radius.0 > 20.0);
    assert_eq!(run.outcome().verdict(), Verdict::Pass, "{:?}", failed(&run.outcome()));
}

#[test]
fn each_link_of_the_load_path_has_its_sustained_and_its_peak_load() {
    for (crane, rig) in CRANES.iter().zip(RIGS.iter().cycle()) {
        let run = simulate(&format!("{crane}\n{LOAD}\n{rig}"), &["simulation.duration=1 s"]);
        assert!(run.load_path.len() > 4);
        for link in &run.load_path {
            for case in [Case::AtRest, Case::Sustained, Case::Peak] {
                assert!(link.cases.iter().any(|(own, _)| *own == case), "{} has no {case:?}", link.key);
            }
        }
    }
}
