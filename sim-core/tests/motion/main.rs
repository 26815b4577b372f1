//! The lift in motion: the path of its steps, its dynamics, and several cranes on one load.

#[path = "../support/mod.rs"]
mod support;

mod bounce;
mod contact;
mod driving;
mod events;
mod obstacles;
mod path;
mod pits;
mod refusals;
mod settled;
mod swing;
mod tandem;

use sim_core::dynamics::{Simulation, TICK};
use sim_core::results::Outcome;

/// A mobile crane with its tip [`tip_height`] up, 12 m out over its left side.
const CRANE: &str = r#"
[crane]
kind = "mobile"
carrier = { mass = "30 t", cg = ["0.6 m", "0 m", "1.2 m"] }
upper = { mass = "12 t", cg = ["-0.8 m", "0 m", "2.6 m"] }
counterweight = { mass = "20 t", cg = ["-3.6 m", "0 m", "2.5 m"] }
boom = { length = "30 m", foot = ["-1.5 m", "3 m"], mass = "9 t", cg = "45 %" }
hoist = { parts = 4, block = "300 kg", stiffness = "500 kN/m" }
pose = { radius = "12 m", slew = "90 deg", hook_height = "8 m" }

[crane.outriggers]
front_left = { at = ["4.2 m", "3.5 m"] }
front_right = { at = ["4.2 m", "-3.5 m"] }
rear_right = { at = ["-3.4 m", "-3.5 m"] }
rear_left = { at = ["-3.4 m", "3.5 m"] }
"#;

/// Ten tonnes, straight on the hook.
const CUBE: &str = r#"
[load]
mass = "10 t"
size = ["1 m", "1 m", "1 m"]
"#;

/// Ten tonnes on four legs.
const BOX: &str = r#"
[load]
mass = "10 t"
size = ["4 m", "2 m", "2 m"]
points = { a = ["2 m", "1 m", "2 m"], b = ["2 m", "-1 m", "2 m"], c = ["-2 m", "-1 m", "2 m"], d = ["-2 m", "1 m", "2 m"] }

[slings]
a = { from = "hook", to = "load.a", length = "4 m", ea = "5000 kN", wll = "8 t" }
b = { from = "hook", to = "load.b", length = "4 m", ea = "5000 kN", wll = "8 t" }
c = { from = "hook", to = "load.c", length = "4 m", ea = "5000 kN", wll = "8 t" }
d = { from = "hook", to = "load.d", length = "4 m", ea = "5000 kN", wll = "8 t" }
"#;

/// The mass of either load with the block, kg.
const HANGING: f64 = 10_300.0;

fn tip_height(radius: f64) -> f64 {
    3.0 + (900.0 - (radius + 1.5_f64).powi(2)).sqrt()
}

/// The crane with a load and whatever follows.
fn lift(load: &str, rest: &str) -> String {
    format!("{CRANE}{load}{rest}")
}

#[track_caller]
fn start(text: &str, overrides: &[&str]) -> Simulation {
    Simulation::new(&support::read(text, overrides).scenario).unwrap()
}

#[track_caller]
fn simulate(text: &str, overrides: &[&str]) -> Outcome {
    sim_core::dynamics::simulate(&support::read(text, overrides).scenario).unwrap()
}

fn run_for(simulation: &mut Simulation, seconds: f64) {
    (0..(seconds / TICK.0).round() as u32).for_each(|_| simulation.tick());
}
