//! Devices in a solved rig, against statics worked by hand.

mod bars;
mod fermilab;
mod fit;
mod frame;
mod grabs;
mod rating;
#[path = "../support/mod.rs"]
mod support;

use liftsim_files::catalogue;

/// A shipped example, as `support` takes it.
fn example(name: &str) -> String {
    catalogue::text(catalogue::EXAMPLES, name).unwrap().replace("format = 1", "")
}

const EXAMPLES: [&str; 10] = [
    "spreader-bar",
    "lifting-beam",
    "lifting-frame",
    "c-hook",
    "friction-tongs",
    "vacuum-lifter",
    "lifting-magnet",
    "bought-beam",
    "fermilab-frame",
    "fermilab-frame-on-side",
];

#[test]
fn every_example_passes_cites_its_sources_and_can_be_drawn() {
    for name in EXAMPLES {
        let lift = support::read(&example(name), &[]);
        let outcome = lift.evaluate().unwrap().outcome;
        assert_eq!(outcome.verdict(), sim_core::results::Verdict::Pass, "{name}: {:?}", outcome.governing());
        assert!(outcome.checks.iter().all(|check| !check.working.source.is_empty()), "{name}");
        for device in lift.scenario.devices.values() {
            let pieces = device.pieces();
            assert!(!pieces.is_empty(), "{name}");
            assert!(
                pieces.iter().all(|piece| piece.up.is_normalized() && piece.up.dot(piece.to - piece.from).abs() < 1e-9),
                "{name}"
            );
        }
    }
}
