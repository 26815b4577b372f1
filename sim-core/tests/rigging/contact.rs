//! Slings as things: on the load, round fittings and in the hook.

use crate::support::{Results, assert_near, outcome, refusal};
use sim_core::results::{Outcome, Status, Verdict};
use std::f64::consts::{PI, SQRT_2};

const PIPE: &str = "diameter = '1 m'\nlength = '8 m'";
const BEAM: &str = "size = ['8 m', '1 m', '1 m']";
const STIFF: &str = "ea = '1e6 kN', mass = '0 kg', wll = '10 t'";

/// A load of 2 t on two like slings, at `x` to either side and at the height `z`.
fn slung(shape: &str, [x, z]: [f64; 2], sling: &str) -> String {
    format!(
        "[load]\nmass = '2 t'\n{shape}
        points = {{ a = ['-{x} m', '0 m', '{z} m'], b = ['{x} m', '0 m', '{z} m'] }}
        [slings]
        a = {{ from = 'hook', to = 'load.a', {STIFF}, {sling} }}
        b = {{ from = 'hook', to = 'load.b', {STIFF}, {sling} }}\n"
    )
}

/// The same on one sling at its middle.
fn single(shape: &str, sling: &str) -> String {
    format!(
        "[load]\nmass = '2 t'\n{shape}\npoints.a = ['0 m', '0 m', '0.5 m']
        [slings]\na = {{ from = 'hook', to = 'load.a', {STIFF}, {sling} }}\n"
    )
}

fn figures(result: &Outcome, id: &str) -> [f64; 2] {
    let check = result.check(id).unwrap();
    [check.demand.unwrap().si, check.capacity.unwrap().si]
}

#[test]
fn a_leg_through_any_shape_fails_and_keeps_its_tension() {
    let vessel = format!("{PIPE}\nshape = 'vessel'");
    let part = "parts.tank = { mass = '1 kg', size = ['8 m', '1 m', '1 m'], cg = ['0 m', '0 m', '0.5 m'] }";
    for shape in [BEAM, PIPE, &vessel, part] {
        let shape = format!("{shape}\ncg = ['0 m', '0 m', '0.1 m']");
        let result = outcome(&slung(&shape, [4.0, 0.5], "length = '8 m'"), &[]);
        assert_eq!(result.status("rigging.fouling"), Status::Fail, "{shape}");
        assert_near(result.si("slings.a.tension"), 9806.65 / (PI / 3.0).sin(), 1e-3);
        // An anchor in a recess is not fouled.
        let recessed = outcome(&slung(&shape, [3.0, 0.95], "length = '8 m'"), &[]);
        assert_eq!(recessed.verdict(), Verdict::Pass, "{shape}");
    }
}

#[test]
fn a_leg_may_rise_through_the_bore_of_an_open_tube() {
    let ring = "diameter = '4 m'\nheight = '2 m'";
    let status = |shape: &str| outcome(&slung(shape, [1.95, 1.5], "length = '6 m'"), &[]).status("rigging.fouling");
    assert_eq!([status(ring), status(&format!("{ring}\nwall = '50 mm'"))], [Status::Fail, Status::Pass]);
}

#[test]
fn points_left_in_the_air_by_a_smaller_load_are_not_passed() {
    let result = outcome(&slung(BEAM, [3.0, 1.0], "length = '8 m'"), &["load.size.x=4 m"]);
    assert_eq!((result.status("rigging.points"), result.verdict()), (Status::Unchecked, Verdict::Incomplete));
}

#[test]
fn a_basket_round_a_box_splays_from_its_top_edges() {
    // Three sides take 3 m, and the two parts make an equilateral triangle with the top.
    let result = outcome(&single(BEAM, "length = '5 m', hitch = 'basket', kind = 'round'"), &[]);
    assert_near(figures(&result, "slings.a")[1], 10_000.0 * 3_f64.sqrt(), 1e-9);
    assert_near(result.si("rigging.headroom"), 1.0 + 3_f64.sqrt() / 2.0, 1e-4);
    assert!(refusal(&single(BEAM, "length = '3.9 m', hitch = 'basket'"), &[]).contains("too short"));
}

#[test]
fn a_choker_hangs_its_load_from_its_eye() {
    // The eye is √2 radii above a pipe's axis, and half a box's width above its top.
    for (shape, eye) in [(PIPE, SQRT_2 / 2.0), (BEAM, 1.0)] {
        let text = slung(shape, [1.0, 0.5], "length = '12 m', hitch = 'choker'");
        let result = outcome(&text, &["load.cg=['0 m', '0.1 m', '0.5 m']"]);
        assert_near(result.si("load.tilt"), (0.1 / eye).atan(), 1e-4);
        assert_eq!(result.verdict(), Verdict::Pass);
    }
}

#[test]
fn a_load_a_little_top_heavy_stays_upright_in_baskets() {
    for shape in [PIPE, BEAM] {
        let text = slung(shape, [1.0, 0.5], "length = '20 m', hitch = 'basket'");
        assert_eq!(outcome(&text, &["load.cg=['0 m', '0 m', '0.52 m']"]).verdict(), Verdict::Pass, "{shape}");
    }
}

#[test]
fn rope_round_a_thin_bar_is_bent_to_the_bar() {
    let text = single("diameter = '80 mm'\nlength = '2 m'", "length = '200 m', hitch = 'basket', diameter = '20 mm'");
    assert_near(figures(&outcome(&text, &["load.points.a.z=40 mm"]), "slings.a")[1], 2.0 * 0.75 * 10_000.0, 1e-6);
}

#[test]
fn chokers_hold_at_60_degrees_and_slide_at_40() {
    // The loop takes 2 + 3π/2 radii, and presses with 3π/2 of its tension, which is the leg's over √2.
    for (degrees, status) in [(60.0_f64, Status::Pass), (40.0, Status::Fail)] {
        let length = 2.0 / degrees.to_radians().cos() + 1.0 + 0.75 * PI;
        let text = slung(PIPE, [2.0, 0.5], &format!("length = '{length:e} m', hitch = 'choker'"));
        let result = outcome(&text, &[]);
        assert_near(figures(&result, "slings.a.slide")[0], degrees.to_radians().cos() * SQRT_2 / (1.5 * PI), 1e-3);
        assert_eq!(result.status("slings.a.slide"), status);
        for mend in [
            ["slings.a.friction=0.5", "slings.b.friction=0.5"],
            ["slings.a.restrained=true", "slings.b.restrained=true"],
        ] {
            assert_eq!(outcome(&text, &mend).verdict(), Verdict::Pass);
        }
    }
}

#[test]
fn baskets_slide_on_a_box_and_on_a_load_of_no_shape() {
    for shape in [BEAM, "cg = ['0 m', '0 m', '0 m']"] {
        let result = outcome(&slung(shape, [3.0, 0.5], "length = '13 m', hitch = 'basket'"), &[]);
        assert_eq!(result.status("slings.a.slide"), Status::Fail, "{shape}");
    }
}

#[test]
fn slings_run_under_a_slab_slide_inwards() {
    let text = "[load]\nmass = '2 t'\nsize = ['8 m', '1 m', '50 mm']
        [load.points]
        a = ['3 m', '0.5 m', '0 m']\nb = ['3 m', '-0.5 m', '0 m']\nc = ['-3 m', '0.5 m', '0 m']\nd = ['-3 m', '-0.5 m', '0 m']
        [slings]
        one = { from = 'hook', over = ['load.a', 'load.b'], to = 'hook', length = '11 m', use = 'round-5t' }
        two = { from = 'hook', over = ['load.c', 'load.d'], to = 'hook', length = '11 m', use = 'round-5t' }";
    assert_eq!(outcome(text, &[]).status("slings.one.slide"), Status::Fail);
}

#[test]
fn rope_over_half_its_rating_needs_the_size_of_the_corners() {
    let text = single(BEAM, "length = '8 m', hitch = 'choker', diameter = '20 mm'");
    assert_eq!(outcome(&text, &["load.mass=4.9 t"]).verdict(), Verdict::Pass);
    assert_eq!(outcome(&text, &["load.mass=6 t"]).status("slings.a.corners"), Status::Unchecked);
    assert_eq!(outcome(&text, &["load.mass=6 t", "slings.a.bend_diameter=80 mm"]).verdict(), Verdict::Pass);
}

#[test]
fn a_textile_needs_an_edge_radius_of_three_thicknesses() {
    for sling in ["kind = 'web', hitch = 'choker'", "kind = 'round', hitch = 'basket'"] {
        let text = single(BEAM, &format!("length = '8 m', thickness = '5 mm', {sling}"));
        let status = |bend| outcome(&text, &[bend]).status("slings.a");
        assert_eq!(
            ["slings.a.bend_diameter=29 mm", "slings.a.bend_diameter=30 mm"].map(status),
            [Status::Fail, Status::Pass]
        );
    }
}

#[test]
fn a_sling_through_a_fitting_is_bent_to_its_pin() {
    let through = |sling: &str, fitting: &str| {
        let text = single("", &format!("length = '8 m', diameter = '20 mm', {sling}"));
        outcome(&format!("{text}[hardware]\nf = {{ at = 'load.a', wll = '20 t', {fitting} }}"), &["load.mass=12 t"])
    };
    let shackle = "kind = 'shackle', pin = '40 mm'";
    for (kind, kept) in [("wire-rope", 0.65), ("chain", 0.6)] {
        let [load, capacity] =
            figures(&through(&format!("hitch = 'basket', kind = '{kind}'"), shackle), "hardware.f.bend");
        assert_near(load, 6000.0, 1e-6);
        assert_near(capacity, kept * 10_000.0, 1e-9);
    }
    assert_eq!(through("hitch = 'basket'", "kind = 'master-link'").status("hardware.f.bend"), Status::Unchecked);
    // An eye needs a pin as thick as its rope.
    assert!(through("kind = 'wire-rope'", shackle).check("hardware.f.bend").is_none());
    assert_eq!(
        through("kind = 'wire-rope'", "kind = 'shackle', pin = '16 mm'").status("hardware.f.bend"),
        Status::Fail
    );
}

#[test]
fn legs_that_nothing_gathers_spread_90_degrees_at_most() {
    let status = |length: &str, hardware: &str| {
        let text = slung(BEAM, [2.0, 1.0], &format!("length = '{length}'")) + "[hardware]\n" + hardware;
        outcome(&text, &[]).check("rigging.hook_spread").map(|check| check.status)
    };
    let one = "a = { use = 'shackle-6.5t', at = 'hook', slings = 'a' }\n";
    assert_eq!([status("2.84 m", one), status("2.82 m", one)], [Some(Status::Pass), Some(Status::Fail)]);
    assert_eq!(status("2.5 m", &format!("{one}link = {{ use = 'link-10t', at = 'hook' }}")), None);

    let doubled = "[load]\nmass = '2 t'\npoints = { a = ['2 m', '0 m', '3 m'], b = ['-2 m', '0 m', '3 m'] }
        [slings]\ns = { from = 'load.a', over = 'hook', to = 'load.b', length = '5 m', wll = '8 t' }";
    assert_eq!(outcome(doubled, &[]).status("rigging.hook_spread"), Status::Fail);
}

#[test]
fn a_load_exactly_at_the_rating_passes() {
    for tonnes in [0.5, 1.0, 3.0, 4.75, 5.0, 12.0, 37.0] {
        let text = format!(
            "[load]\nmass = '{tonnes} t'\npoints.a = ['0 m', '0 m', '1 m']
            [devices.bar]\nkind = 'bought'\nmass = '0 kg'\nwll = '{tonnes} t'
            [slings]
            a = {{ from = 'hook', to = 'bar.top', length = '3 m', wll = '{tonnes} t' }}
            b = {{ from = 'bar.bottom', to = 'load.a', length = '1.7 m', wll = '{tonnes} t' }}
            [hardware]\nf = {{ kind = 'shackle', at = 'load.a', wll = '{tonnes} t' }}"
        );
        for tolerance in [&[][..], &["rules.sling_tolerance=1 %"]] {
            let result = outcome(&text, tolerance);
            let failed = result.checks.iter().filter(|check| check.status != Status::Pass);
            assert_eq!(failed.map(|check| (&check.id, check.utilisation)).collect::<Vec<_>>(), [], "{tonnes} t");
        }
        assert_eq!(outcome(&text, &[&format!("load.mass={:e} t", tonnes * 1.0001)]).verdict(), Verdict::Fail);
    }
}

#[test]
fn a_load_pitches_in_a_lone_hitch_where_the_sling_leaves_it() {
    // A choker's loop folds about the top of a box.
    let choked = outcome(&single(BEAM, "length = '8 m', hitch = 'choker'"), &["load.cg=['0.1 m', '0 m', '0.5 m']"]);
    assert_near(choked.si("load.tilt"), 0.2_f64.atan(), 1e-4);
    let text = single("size = ['1 m', '1 m', '3 m']", "length = '20 m', hitch = 'basket'");
    assert_eq!(outcome(&text, &["load.points.a.z=0 m"]).status("rigging.stability"), Status::Fail);
}

#[test]
fn the_eyes_of_a_tight_basket_spread_in_the_hook() {
    // Its parts are square to each other at 3 + √2 m.
    let status =
        |length| outcome(&single(BEAM, "length = '5 m', hitch = 'basket'"), &[length]).status("rigging.hook_spread");
    assert_eq!(["slings.a.length=4.42 m", "slings.a.length=4.41 m"].map(status), [Status::Pass, Status::Fail]);
}

const LUG: &str =
    "lugs.a = { material = 'S355', thickness = '25 mm', hole = '28 mm', pin = '25 mm', side = '70 mm', end = '70 mm' }";

#[test]
fn a_shackle_must_clear_the_corner_of_a_square_lug() {
    // At 45° the plate reaches 84 √2 - 14 = 105 mm beyond the hole, and the shackle is 84 mm long.
    let text = slung(&format!("{BEAM}\n{LUG}"), [2.0, 1.1], "length = '2.83 m'")
        + "[hardware]\nf = { use = 'shackle-6.5t', at = 'load.a' }";
    let status = |changes: &[&str]| outcome(&text, changes).status("hardware.f.fit");
    assert_eq!([status(&[]), status(&["load.lugs.a.edge_radius=84 mm"])], [Status::Fail, Status::Pass]);
    assert_eq!(status(&["load.lugs.a.edge_radius=84 mm", "slings.a.diameter=20 mm"]), Status::Fail);
}

#[test]
fn a_basket_through_a_lug_is_bent_to_its_pin() {
    let result = outcome(&single(LUG, "length = '8 m', hitch = 'basket', diameter = '25 mm'"), &[]);
    assert_near(figures(&result, "slings.a.bend")[1], 5000.0, 1e-9);
}

#[test]
fn a_leg_through_a_mesh_fails() {
    let corner = |bits: usize| format!("v {} {} {}\n", [-4, 4][bits & 1], [-1, 1][bits >> 1 & 1], [0, 2][bits >> 2]);
    let faces = "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n";
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("fouled-box.obj");
    std::fs::write(&file, (0..8).map(corner).collect::<String>() + faces).unwrap();
    let shape = format!("mesh = {{ file = '{}', unit = 'm' }}\ncg = ['0 m', '0 m', '0.2 m']", file.display());
    let status = |z| outcome(&slung(&shape, [4.0, z], "length = '8 m'"), &[]).status("rigging.fouling");
    assert_eq!([0.5, 2.0].map(status), [Status::Fail, Status::Pass]);
    // Three sides of its section take 6 m, and the parts are then at 60°.
    let basket = outcome(&single(&shape, "length = '10 m', hitch = 'basket', kind = 'round'"), &[]);
    assert_near(figures(&basket, "slings.a")[1], 10_000.0 * 3_f64.sqrt(), 1e-9);
}

#[test]
fn a_beam_exactly_at_its_rating_passes() {
    let text = "[load]\nmass = '10 t'\npoints = { a = ['-2 m', '0 m', '1 m'], b = ['2 m', '0 m', '1 m'] }
        [devices]\nbeam = { kind = 'bought', wll = '10 t', mass = '300 kg', span = '4 m' }
        [slings]
        link = { from = 'hook', to = 'beam.top', length = '0.3 m', wll = '10.3 t' }
        a = { from = 'beam.left', to = 'load.a', length = '2 m', wll = '5 t' }
        b = { from = 'beam.right', to = 'load.b', length = '2 m', wll = '5 t' }";
    for length in ["0.3 m", "3 m", "30 m"] {
        assert_eq!(outcome(text, &[&format!("slings.link.length={length}")]).verdict(), Verdict::Pass, "{length}");
    }
}
