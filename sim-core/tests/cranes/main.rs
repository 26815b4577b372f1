//! Cranes, their stability and the ground under them, against statics worked apart from the model.

mod barge;
mod boom;
mod bridge;
mod charts;
mod crawler;
mod ground;
mod outriggers;
mod probe;
mod rating;
mod rules;
mod staging;
#[path = "../support/mod.rs"]
mod support;
mod tower;
mod wind;

/// A crane in round figures, with its 20 m boom pinned on the slew axis at the ground.
///
/// It weighs 60 t. At a radius of 12 m the tip is 16 m high, and the boom's 10 t is 6 m out and 8 m up.
const BODY: &str = r#"
load.mass = "10 t"
[crane]
carrier = { mass = "30 t", cg = ["0 m", "0 m", "1 m"] }
counterweight = { mass = "20 t", cg = ["-3 m", "0 m", "2 m"] }
boom = { length = "20 m", foot = ["0 m", "0 m"], mass = "10 t", cg = "50 %" }
pose = { radius = "12 m", slew = "90 deg" }
"#;

/// That crane on outriggers 8 m square. At 12 m its own centre of gravity is on the slew axis, so over a side its
/// moment about the tipping line is 240 t m, the hook's lever is 8 m, and 30 t tips it.
fn mobile() -> String {
    let outriggers = r#"
kind = "mobile"
outriggers.front_left.at = ["4 m", "4 m"]
outriggers.front_right.at = ["4 m", "-4 m"]
outriggers.rear_right.at = ["-4 m", "-4 m"]
outriggers.rear_left.at = ["-4 m", "4 m"]
"#;
    format!("{BODY}{outriggers}")
}

/// The weight of a tonne, N.
const TONNE: f64 = 9806.65;
