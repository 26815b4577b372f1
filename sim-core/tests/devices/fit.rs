//! Parts that must fit each other and their load.

use super::example;
use super::support::{Results, assert_near, outcome, refusal};
use sim_core::results::Status::{Fail, Pass, Unchecked};
use sim_core::units::G;
use std::f64::consts::PI;

#[test]
fn a_device_that_does_not_fit_its_load_fails() {
    let bore = ["load.wall=0.5 m", "load.points.bore.z=0.8 m"];
    for (name, device, changes, status) in [
        // The arm's diagonal is 326 mm, and this bore is 300 mm.
        ("c-hook", "hook_c", &bore[..], Fail),
        ("c-hook", "hook_c", &["devices.hook_c.opening=0.35 m"], Fail),
        // The pivot is 0.4 m above the pads.
        ("friction-tongs", "tongs", &["load.size.z=0.95 m"], Fail),
        ("friction-tongs", "tongs", &["load.size.x=0.8 m"], Fail),
        ("friction-tongs", "tongs", &["load.size.x=1.5 m", "load.size.y=0.6 m"], Pass),
        // The pads' rims are 0.6 m to each side, and up to 1.43 m from the middle.
        ("vacuum-lifter", "lifter", &["load.size.y=1.1 m"], Fail),
        ("vacuum-lifter", "lifter", &["load.size.x=1.2 m", "load.size.y=4 m"], Pass),
    ] {
        assert_eq!(outcome(&example(name), changes).status(&format!("devices.{device}.fit")), status, "{changes:?}");
    }
    let disc = example("vacuum-lifter").replace("size =", "diameter = '2.8 m'\nheight = '15 mm'\n#");
    assert_eq!(outcome(&disc, &[]).status("devices.lifter.fit"), Fail);
}

#[test]
fn parts_that_cannot_be_made_are_refused_by_name() {
    let doubler =
        |radius| format!("devices.bar.lug.doublers={{ thickness = '12 mm', radius = '{radius}', weld = '8 mm' }}");
    for (name, changes, key) in [
        ("spreader-bar", &["devices.bar.splice.circle=230 mm"][..], "splice.circle"),
        // 23 mm apart, and an M20 nut is 30 mm across.
        ("spreader-bar", &["devices.bar.splice.count=40"], "splice.count"),
        ("spreader-bar", &[&doubler("70 mm")], "doublers.weld"),
        ("spreader-bar", &[&doubler("60 mm"), "devices.bar.lug.lever=50 mm"], "doublers.radius"),
        ("lifting-frame", &["devices.frame.weld=250 mm"], "frame.weld"),
    ] {
        assert!(refusal(&example(name), changes).contains(key), "{key}");
    }
    for (calc, key) in [
        ("kind = 'bolts', count = 4, diameter = '20 mm', grade = '8.8', tension = '1 t', spacing = '15 mm'", "spacing"),
        ("kind = 'weld-group', size = '1 m', diameter = '0.1 m', thickness = '9 mm', material = 'S355'", "size"),
    ] {
        assert!(refusal(&format!("calc.x = {{ {calc} }}"), &[]).contains(&format!("calc.x.{key}")), "{key}");
    }
}

#[test]
fn a_lap_joints_fillet_is_no_larger_than_its_edge_and_stitches_do_not_overlap() {
    let weld = "calc.x = { kind = 'weld', size = '9 mm', length = '0.1 m', thickness = '10 mm', material = 'S355', shear = '1 t' }";
    assert_eq!(outcome(weld, &["calc.x.lap=60 mm"]).status("calc.x.greatest_size"), Fail);
    assert_eq!(outcome(weld, &["calc.x.spacing=60 mm"]).status("calc.x.spacing"), Fail);
}

/// The stress at the base of a lug that its sling pulls across its plate at 30°, with a lever of 80 mm.
fn base_stress(height: &str, rest: &str) -> f64 {
    let lift = format!(
        "load = {{ mass = '2 t', size = ['3 m', '1 m', '1 m'], points = {{ a = ['-1 m', '0 m', '{height}'], b = ['1 m', '0 m', '{height}'] }}, lugs.a = {{ \
         material = 'S355', method = 'single-allowable', thickness = '30 mm', hole = '30 mm', pin = '28 mm', side = '45 mm', end = '45 mm', \
         lever = '80 mm', pin_axis = [1, 0, 0] }} }}
         slings.a = {{ from = 'hook', to = 'load.a', length = '2 m', ea = '1e10 N' }}
         slings.b = {{ from = 'hook', to = 'load.b', length = '2 m', ea = '1e10 N' }}
         rules.sling_tolerance = '0 %'
         {rest}"
    );
    outcome(&lift, &[]).check("load.lugs.a.base").unwrap().demand.unwrap().si
}

#[test]
fn a_side_pull_bends_a_lug_from_the_loads_face_to_the_shackles_bow() {
    let by_hand = |arm: f64| 1e3 * G * (1.0 + 6.0 * (PI / 6.0).tan() * arm / 0.03) / (0.12 * 0.03);
    let shackle = |keys| format!("hardware.s = {{ kind = 'shackle', at = 'load.a'{keys} }}");
    assert_near(base_stress("1.08 m", ""), by_hand(0.08), 1e-3);
    assert_near(base_stress("1.3 m", ""), by_hand(0.3), 1e-3);
    assert_near(base_stress("1.08 m", &shackle(", length = '95 mm', pin = '28 mm'")), by_hand(0.08 + 0.109), 1e-3);
    assert_near(base_stress("1.08 m", &shackle("")), by_hand(0.08 + 0.06), 1e-3);
}

#[test]
fn a_frames_lug_is_as_tall_as_its_hole_is_from_the_member() {
    let stress = |changes: &[&str]| outcome(&example("lifting-frame"), changes).utilisation("devices.frame.lug.base");
    // The holes are 60 mm from the members' faces, whatever `lever` says.
    assert_near(stress(&["devices.frame.lug.lever=30 mm"]), stress(&[]), 1e-9);
}

#[test]
fn a_turned_load_prises_its_pads_by_the_depth_of_its_centre_of_gravity() {
    let changes = ["devices.lifter.face_angle=90 deg", "load.size.z=0.4 m", "load.points.top.z=0.4 m"];
    // A corner pad, at the worst heading of a moment with an arm of 0.2 m.
    let prising = 0.2 * f64::hypot(1.2 / (4.0 * 1.44), 0.45 / (6.0 * 0.2025));
    let load = outcome(&example("vacuum-lifter"), &changes).si("devices.lifter.pad_load");
    assert_near(load, 707.0 * G * (1.0 / 6.0 + prising), 1e-4);
}

#[test]
fn a_magnet_needs_its_makers_figure_for_what_may_not_be_flat_steel() {
    let magnet = example("lifting-magnet").replace("efficiency =", "# ").replace("mass = \"1130 kg\"", "");
    let round = magnet.replace("size =", "diameter = '30 mm'\nlength = '2 m'\n#");
    assert_eq!(outcome(&round, &["load.mass=10 kg"]).status("devices.magnet.material"), Unchecked);
    for (change, status) in
        [("load.density=2700 kg/m3", Unchecked), ("load.parts.slab={ volume = '0.1 m3', density = 'concrete' }", Fail)]
    {
        assert_eq!(outcome(&magnet, &[change]).status("devices.magnet.material"), status, "{change}");
    }
}

#[test]
fn a_tag_is_for_slings_that_hang_nearly_plumb() {
    // The drops lean by 30°, and pull in with 3.6 t × tan 30°.
    let slanting = ["load.points.a.x=-1.25 m", "load.points.b.x=1.25 m"];
    let with = |angle| outcome(&example("bought-beam"), &[&slanting[..], angle].concat());
    assert_eq!(with(&[]).status("devices.beam.drops"), Unchecked);
    let failed = with(&["devices.beam.max_drop_angle=15 deg"]);
    assert_near(failed.utilisation("devices.beam.drops"), 3.6 * (PI / 6.0).tan() / (5.0 * (PI / 12.0).tan()), 1e-2);
    assert!(with(&["devices.beam.max_drop_angle=45 deg"]).check("devices.beam.drops").is_none());
}
