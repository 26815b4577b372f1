//! The question of a route search has the same answer as a whole check.

use crate::support::{outcome, read, seeded};
use proptest::prelude::*;
use sim_core::Probe;
use sim_core::results::Verdict;
use sim_core::units::{Angle, Length};

const YARD: &str = r#"
crane = { use = "generic-all-terrain", boom.length = "32 m", pose = { radius = "12 m", slew = "0 deg", hook_height = "9 m" } }
load = { mass = "7 t", size = ["5 m", "2 m", "2 m"], points.top = ["0 m", "0 m", "2 m"] }
slings.a = { from = "hook", to = "load.top", length = "3 m", wll = "8 t" }
ground.allowed_pressure = "1100 kPa"

[site.obstacles]
shed = { at = ["0 m", "16 m"], size = ["14 m", "6 m", "11 m"] }
stack = { at = ["-9 m", "-9 m"], diameter = "2 m", height = "25 m" }
"#;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_configuration_is_admitted_if_and_only_if_its_check_passes(
        poses in prop::array::uniform2((5.0..28.0, 0.0..360.0, 4.0..16.0, 0.0..180.0)),
    ) {
        let mut probe = Probe::new(read(YARD, &[]).scenario).unwrap();
        for (radius, slew, height, heading) in poses {
            let mut joints = probe.stated().to_vec();
            (joints[0].radius, joints[0].slew, joints[0].hook_height) = (Length(radius), Angle::degrees(slew), Length(height));
            let sets = [
                format!("crane.pose.radius={radius:.12} m"),
                format!("crane.pose.slew={slew:.12} deg"),
                format!("crane.pose.hook_height={height:.12} m"),
                format!("load.heading={heading:.12} deg"),
            ];
            let passes = outcome(YARD, &sets.each_ref().map(String::as_str)).verdict() == Verdict::Pass;
            prop_assert_eq!(probe.admits(&joints, Angle::degrees(heading)), passes);
        }
    }
}

#[test]
fn joints_that_the_crane_cannot_take_are_not_admitted() {
    let mut probe = Probe::new(read(YARD, &[]).scenario).unwrap();
    let stated = probe.stated().to_vec();
    assert!(probe.admits(&stated, Angle::ZERO) && !probe.admits(&[], Angle::ZERO));
    for radius in [60.0, f64::NAN] {
        let mut joints = stated.clone();
        joints[0].radius = Length(radius);
        assert!(!probe.admits(&joints, Angle::ZERO));
    }
    assert!(probe.admits(&stated, Angle::ZERO));
}
