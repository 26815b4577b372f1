//! Times the question of a route search: `cargo run --release -p sim-core --example probe_speed benches/yard.toml`.

use liftsim_files::Document;
use rand::{Rng, SeedableRng};
use sim_core::Probe;
use sim_core::units::{Angle, Length};
use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

const ASKED: u32 = 400_000;

fn main() -> Result<(), Box<dyn Error>> {
    let file = PathBuf::from(std::env::args_os().nth(1).ok_or("give a scenario with one slewing crane")?);
    let scenario = Document::open(&file)?.read()?.scenario;
    let mut probe = Probe::new(scenario).map_err(|refusals| refusals[0].clone())?;
    let (mut joints, mut random) = (probe.stated().to_vec(), rand_pcg::Pcg32::seed_from_u64(1));
    let mut between =
        |least: f64, most: f64| least + (most - least) * f64::from(random.next_u32()) / f64::from(u32::MAX);
    let (began, mut admitted) = (Instant::now(), 0);
    for _ in 0..ASKED {
        (joints[0].slew, joints[0].radius) = (Angle::degrees(between(0.0, 360.0)), Length(between(8.0, 30.0)));
        joints[0].hook_height = Length(between(7.0, 26.0));
        admitted += u32::from(probe.admits(&joints, Angle::degrees(between(0.0, 180.0))));
    }
    let rate = f64::from(ASKED) / began.elapsed().as_secs_f64();
    println!("{rate:.0} configurations a second, of which {} % are admitted", 100 * admitted / ASKED);
    Ok(())
}
