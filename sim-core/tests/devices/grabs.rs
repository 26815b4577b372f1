//! C-hooks, tongs, vacuum lifters and magnets.

use super::example;
use super::support::{Results, assert_near, outcome};
use sim_core::results::Status::{Fail, Pass, Unchecked};
use sim_core::units::G;
use std::f64::consts::PI;

#[test]
fn c_hook_hangs_with_its_load_under_its_bail() {
    let hook = example("c-hook");
    let weightless = ["devices.hook_c.mass=0.001 kg", "devices.hook_c.seat=0.44 m"];
    assert_near(outcome(&hook, &weightless).si("devices.hook_c.hang_angle"), (0.1_f64 / 1.18).atan(), 1e-5);
    // Empty: the arms and back are 1.1, 1.36 and 1.39 m of plate, with the counterweight at 1.2 m.
    let plate = 7850.0 * 0.32 * 0.06;
    let parts =
        [(1.1 * plate, 0.55, -0.16), (1.39 * plate, -0.16, 0.375), (1.36 * plate, 0.68, 0.91), (200.0, 1.2, 0.91)];
    let (x, z) =
        parts.iter().fold((0.0, 0.0), |(x, z), (mass, at, up)| (x + mass * (0.54 - at), z + mass * (1.18 - up)));
    assert_near(outcome(&hook, &[]).si("devices.hook_c.empty_hang_angle"), f64::atan2(x, z), 1e-6);
}

#[test]
fn c_hook_that_hangs_nose_down_rests_on_friction() {
    let (hook, far) = (example("c-hook"), "devices.hook_c.seat=0.7 m");
    assert_eq!(outcome(&hook, &[]).status("devices.hook_c.sliding"), Pass);
    assert_eq!(outcome(&hook, &[far]).status("devices.hook_c.sliding"), Unchecked);
    assert_eq!(outcome(&hook, &[far, "devices.hook_c.friction=0.3"]).status("devices.hook_c.sliding"), Pass);
    assert_eq!(outcome(&hook, &[far, "devices.hook_c.friction=0.2"]).status("devices.hook_c.sliding"), Fail);
}

#[test]
fn c_hooks_corner_has_the_stress_of_a_curved_beam() {
    let changes = ["devices.hook_c.mass=0.001 kg", "devices.hook_c.seat=0.54 m", "devices.hook_c.inner_radius=160 mm"];
    let outcome = outcome(&example("c-hook"), &changes);
    let (weight, area) = (8000.0 * G, 0.32 * 0.06);
    assert_near(outcome.si("devices.hook_c.moment"), weight * 0.7, 1e-5);
    // The bending stress of a rectangle whose radius is its depth, summed over strips, is 1.523 times a straight one's.
    let straight = weight * 0.7 * 6.0 / (area * 0.32);
    assert_near(outcome.si("devices.hook_c.curved_stress"), weight / area + 1.523 * straight, 1e-3);
    assert_near(
        outcome.check("devices.hook_c.fatigue").unwrap().demand.unwrap().si,
        weight / area + 1.523 * straight,
        1e-3,
    );
}

#[test]
fn curvature_counts_in_static_strength_only_for_a_plate_that_cannot_turn_plastic() {
    let hook = example("c-hook");
    assert!(outcome(&hook, &[]).check("devices.hook_c.corner").is_some());
    let thick = ["devices.hook_c.thickness=130 mm", "devices.hook_c.material={ use = 'A36' }"];
    assert!(outcome(&hook, &thick).check("devices.hook_c.corner").is_none());
}

#[test]
fn tongs_clamp_as_virtual_work_says() {
    // The pads do the work that the bail's rise above them gives: 2 N d(w/2) = -W dh.
    let height = |width: f64| {
        let lower = (width / 1.0).asin();
        let upper = lower + 25_f64.to_radians();
        0.5 * lower.cos() + 0.75 * upper.cos() + (0.715_f64.powi(2) - (0.75 * upper.sin()).powi(2)).sqrt()
    };
    for width in [0.3, 0.45, 0.6] {
        let outcome = outcome(&example("friction-tongs"), &[&format!("devices.tongs.width={width} m")]);
        let pad = 1300.0 * G * (height(width - 1e-6) - height(width + 1e-6)) / 2e-6;
        assert_near(outcome.si("devices.tongs.clamping_force"), pad, 1e-4);
        assert_near(outcome.utilisation("devices.tongs.grip"), 2.0 * 1300.0 * G / pad, 1e-4);
    }
    let unknown = example("friction-tongs").replace("friction = 0.5", "");
    assert_eq!(outcome(&unknown, &[]).status("devices.tongs.grip"), Unchecked);
}

#[test]
fn vacuum_pads_share_an_offset_load_and_lose_half_their_rating_upright() {
    let (lifter, hold) = (example("vacuum-lifter"), PI * 0.15 * 0.15 * 60e3);
    let offset = outcome(&lifter, &["devices.lifter.face.x=50 mm"]);
    assert_near(offset.si("devices.lifter.pad_load"), 707.0 * G * (1.0 / 6.0 + 0.05 * 1.2 / (4.0 * 1.44)), 1e-6);
    assert_near(
        offset.si("devices.lifter.pad_rating"),
        hold / (2.0 + 2.0 * offset.si("devices.lifter.tilt").sin()),
        1e-5,
    );
    assert_near(outcome(&lifter, &[]).si("devices.lifter.pad_rating"), hold / 2.0, 1e-6);
    let upright = outcome(&lifter, &["devices.lifter.face_angle=90 deg"]);
    assert_near(upright.si("devices.lifter.pad_rating"), hold / 4.0, 1e-9);
    assert_eq!(upright.status("devices.lifter.pads"), Fail);
}

#[test]
fn load_off_a_single_row_of_pads_peels() {
    let row = example("vacuum-lifter").replace("\nd =", "\n#").replace("\ne =", "\n#").replace("\nf =", "\n#");
    let row = row.replace("0.45 m", "0 m").replace("707 kg", "350 kg");
    assert_eq!(outcome(&row, &["devices.lifter.face.x=50 mm"]).status("devices.lifter.pads"), Pass);
    assert_eq!(outcome(&row, &["devices.lifter.face.y=20 mm"]).status("devices.lifter.pads"), Fail);
}

#[test]
fn magnet_holds_half_its_derated_breakaway_force() {
    let magnet = example("lifting-magnet");
    assert_near(outcome(&magnet, &[]).utilisation("devices.magnet.breakaway"), 1130.0 * G / 13_500.0, 1e-6);
    assert_eq!(outcome(&magnet, &["devices.magnet.breakaway_factor=3"]).status("devices.magnet.breakaway"), Fail);
    assert_eq!(outcome(&magnet.replace("breakaway =", "# "), &[]).status("devices.magnet.breakaway"), Unchecked);
}

#[test]
fn pads_on_slings_that_lean_together_are_each_pulled_along_their_faces() {
    let lifter = example("vacuum-lifter").replace("contact =", "# ");
    let slings = ["a", "c", "d", "f"]
        .map(|pad| format!("slings.{pad}={{ from = 'lifter.{pad}', to = 'load.top', length = '2 m', ea = '1e8 N' }}"));
    let mut changes = slings.each_ref().map(String::as_str).to_vec();
    changes.push("rules.sling_tolerance=0 %");
    let sine = 1.2_f64.hypot(0.45) / 2.0;
    let rating = outcome(&lifter, &changes).si("devices.lifter.pad_rating");
    assert_near(rating, PI * 0.15 * 0.15 * 60e3 / (2.0 + 2.0 * sine), 1e-4);
}

#[test]
fn load_that_does_not_balance_under_its_hold_is_unchecked() {
    let holds =
        [("lifting-magnet", "magnet"), ("vacuum-lifter", "lifter"), ("c-hook", "hook_c"), ("friction-tongs", "tongs")];
    for (name, device) in holds {
        let contact = format!("devices.{device}.contact");
        assert!(outcome(&example(name), &[]).check(&contact).is_none(), "{name}");
        for askew in ["load.cg=['0.1 m', '0 m', '-0.3 m']", "load.cg_tolerance=['50 mm', '0 m', '0 m']"] {
            assert_eq!(outcome(&example(name), &[askew]).status(&contact), Unchecked, "{name}");
        }
    }
}

#[test]
fn tongs_with_no_levers_described_still_have_their_eyes_checked() {
    let tagged = example("friction-tongs").replace("\nlever =", "\n# ");
    let thin = outcome(&tagged, &["devices.tongs.mass=100 kg", "devices.tongs.lug.thickness=1 mm"]);
    assert_eq!(thin.status("devices.tongs.lug.bearing"), Fail);
    assert_eq!(thin.status("devices.tongs.link.bearing"), Pass);
    assert_eq!(thin.check("devices.tongs.pin").unwrap().needs.as_deref(), Some("devices.tongs.lever"));
}

#[test]
fn magnets_on_a_bridle_are_dragged_along_their_plate() {
    let pair = ["a", "b"].map(|name| {
        format!(
            "devices.{name} = {{ kind = 'magnet', mass = '0.001 kg', wll = '1 t', height = '0.4 m', breakaway = '20 kN', friction = 0.2 }}
            slings.{name} = {{ from = 'hook', to = '{name}.bail', length = '4.59 m', wll = '3 t', ea = '1e9 N' }}
            slings.hold_{name} = {{ from = '{name}.face', to = 'load.{name}', length = '10 mm', wll = '3 t' }}\n"
        )
    });
    let load = "load = { mass = '12 kN', points = { a = ['-2 m', '0 m', '0.1 m'], b = ['2 m', '0 m', '0.1 m'] } }";
    let outcome = outcome(&format!("{}{load}", pair.concat()), &[]);
    assert_near(outcome.utilisation("devices.a.breakaway"), 0.6 * (1.0 + 0.4_f64.asin().tan() / 0.2), 1e-2);
    assert_eq!(outcome.status("devices.a.contact"), Unchecked);
}
