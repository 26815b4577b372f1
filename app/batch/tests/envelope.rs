//! The search for the greatest load skips loads, but none that passes.

use liftsim_batch::{Find, Job, Options, Plan, Subject};
use liftsim_files::Document;

fn rows(radius: &str, slews: &str) -> Vec<String> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scenarios/exchanger-over-a-pipe-rack.toml");
    let (mut options, mut csv) = (Options::default(), Vec::new());
    options.find = Some(Find::Load);
    options.vary = vec![format!("crane.pose.radius={radius}"), format!("crane.pose.slew={slews}")];
    let plan = Plan::new(vec![Subject::new(Document::open(path.as_ref()).unwrap())], options).unwrap();
    Job::new(&plan).to_stream(&mut csv).unwrap();
    String::from_utf8(csv).unwrap().lines().skip(1).map(String::from).collect()
}

#[test]
fn no_load_passes_where_the_path_is_fouled_or_cannot_be_made() {
    let rows = rows("26..26:1 m", "60,120,180 deg");
    let expected = [",pass,crane.stability,", ",,impossible,", ",,fail,site.obstacles.tank,"];
    assert!(rows.len() == 3 && rows.iter().zip(expected).all(|(row, part)| row.contains(part)), "{rows:?}");
}
