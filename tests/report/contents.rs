//! What a plan says. The expected figures are worked by hand from the test lift.

use crate::reading::{Plan, assert_has};
use crate::support::{Folder, repository};
use crate::{STEPS, folder};

#[test]
fn the_first_page_is_enough_for_the_crew() {
    let people = "[plan]\njob = \"Pump house\"\ndate = 2031-04-02\nrevision = 3\nlift_director = \"Director D\"\n\
                  rigger = [\"Rigger R\", \"Rigger S\"]\npeople = [{ role = \"Site manager\" }]";
    let plan = Plan::of(&folder(&format!("{STEPS}{people}")), "lift.toml", &[]);
    let page = &plan.pages[0];
    assert_has(
        page,
        &["Job Pump house", "Revision 3", "Date 2031-04-02", "Director D", "Rigger S", "Site manager", "Signature"],
    );
    assert_has(
        page,
        &["PASS", "CRITICAL", "over 75 % of capacity", "outriggers, 7 × 6 m", "Counterweight 12 t", "chart.csv"],
    );
    assert_has(page, &["Load 6 t", "0.05 t", "Hook block 0.3 t", "Stowed jib 0.15 t", "Gross load 6.5 t"]);
    // 6.5 t against the chart's 13, 10 and 8 t.
    assert_has(
        page,
        &["Pick 8 m 90°", "6.5 t 13 t 50 %", "Set 10 m 150°", "6.5 t 10 t 65 %", "Worst 12 m", "6.5 t 8 t 82 %"],
    );
    assert_has(page, &["Wind limit", "Ground load", "certifies nothing"]);
    assert_eq!(plan.pages.concat().matches("certifies nothing").count(), 1);
    plan.assert_says(&[
        "Utilisation along the path",
        "Capacity against radius",
        "Support load round the circle",
        "Pre-lift checklist",
    ]);
}

#[test]
fn the_wind_limit_is_cut_for_a_sail_and_never_rounded_up() {
    // Less the stowed jib, 6.35 t hangs. 12 m/s × √(1.2 m²/t × 6.35 t / 30.48 m²) is 6 m/s, or 21.6 km/h.
    let plan = Plan::of(&folder(""), "lift.toml", &["--set", "load.sail_area=30.48 m2", "--set", "load.drag=1"]);
    assert_has(&plan.pages[0], &["Stop at gusts of 6 m/s (21 km/h)"]);
}

#[test]
fn a_failing_or_incomplete_plan_says_so_on_every_page() {
    let untagged = "spare = { from = \"hook\", to = \"load.east\", length = \"4 m\" }";
    for (more, mass, warning) in
        [("", "14 t", Some("FAIL: DO NOT LIFT")), (untagged, "6 t", Some("INCOMPLETE")), ("", "6 t", None)]
    {
        let plan = Plan::of(&folder(more), "lift.toml", &["--set", &format!("load.mass={mass}")]);
        assert!(plan.pages.len() > 3);
        for text in plan.pages.iter().chain([&plan.html]) {
            for word in ["FAIL: DO NOT LIFT", "INCOMPLETE"] {
                assert_eq!(text.contains(word), warning == Some(word), "{word} in {text}");
            }
        }
        let word = warning.and_then(|own| own.split(':').next()).unwrap_or("PASS");
        assert!(plan.dxf.contains(word) && plan.run.err.contains(word));
    }
}

#[test]
fn a_lift_that_fails_only_on_the_way_is_a_failing_plan() {
    let plan = Plan::of(&folder(&STEPS.replace("12 m", "15 m")), "lift.toml", &[]);
    assert_has(&plan.pages[0], &["FAIL: DO NOT LIFT", "13 t 50 %", "10 t 65 %", "5 t 130 %"]);
}

#[test]
fn a_lift_that_fails_only_in_time_is_a_failing_plan_with_its_history() {
    let parting = "[simulation]\nduration = \"1 s\"\n[[simulation.events]]\nat = \"0.2 s\"\nkind = \"sling-parts\"\nsling = \"east\"";
    let folder = folder(parting);
    assert_eq!(folder.liftsim(&["check", "lift.toml"]).code, Some(0));
    assert_eq!(folder.liftsim(&["simulate", "lift.toml"]).code, Some(1));
    let plan = Plan::of(&folder, "lift.toml", &[]);
    plan.assert_says(&["FAIL: DO NOT LIFT", "Time [s]"]);
}

#[test]
fn a_calculation_alone_gives_an_engineering_note() {
    let mat = "format = 1\n[calc.pad]\nkind = \"mat\"\nload = \"100000 lb\"\nmass = \"4000 lb\"\nlength = \"20 ft\"\nwidth = \"4 ft\"\n\
               depth = \"12 in\"\npad_width = \"24 in\"\nallowed_pressure = \"3000 psf\"";
    let plan = Plan::of(&Folder::new().with("mat.toml", mat), "mat.toml", &[]);
    assert_has(&plan.pages[0], &["ENGINEERING NOTE", "Prepared by", "Checked by"]);
    plan.assert_says(&["Lc = (L - C) / 2 = (", "Source: Duerr"]);
    assert!(!plan.pages.concat().contains("Operator"));
    assert_has(&plan.run.err, &["warning", "DXF"]);
}

#[test]
fn a_device_gets_its_checklist_and_a_record_of_its_load_test() {
    let plan = Plan::of(&Folder::new(), repository("scenarios/vacuum-lifter.toml").to_str().unwrap(), &[]);
    assert_has(&plan.pages[0], &["ENGINEERING NOTE", "Record of the load test"]);
    plan.assert_says(&["beyond the calculations", "(ASME BTH-1-2005,"]);
}

#[test]
fn nothing_checked_is_not_a_pass() {
    let plan = Plan::of(&Folder::new().with("empty.toml", "format = 1"), "empty.toml", &[]);
    plan.assert_says(&["INCOMPLETE", "Nothing was checked."]);
}

#[test]
fn us_units_go_on_letter_unless_told_otherwise() {
    let folder = folder("");
    let (a4, letter) = ([210.0, 297.0], [216.0, 279.0]);
    for (more, paper) in [(&[][..], a4), (&["--units", "us"], letter), (&["--units", "us", "--paper", "A4"], a4)] {
        let plan = Plan::of(&folder, "lift.toml", more);
        assert_eq!(plan.paper, paper);
        plan.assert_says(&[if more.is_empty() { "Gross load 6.5 t" } else { "Gross load 14,330 lb" }]);
    }
}

#[test]
fn names_print_as_written_and_markup_stays_text() {
    let name = "<script>alert(1)</script> & %%d";
    let more = [
        "--set",
        "plan.operator=Łukasz Żółć",
        "--set",
        "plan.job=Насосная станция",
        "--set",
        &format!("load.name={name}"),
    ];
    let plan = Plan::of(&folder(""), "lift.toml", &more);
    plan.assert_says(&["Łukasz Żółć", "Насосная станция", name]);
    assert!(!plan.html.contains("<script") && !plan.run.err.contains("warning"));
    assert!(plan.dxf.contains("& %%%%%%d"));
    assert!(!plan.html.contains(" src=") && !plan.html.contains("url(") && !plan.html.contains("<link"));
}

#[test]
fn a_script_that_the_font_lacks_is_reported() {
    let plan = Plan::of(&folder(""), "lift.toml", &["--set", "plan.job=泵房"]);
    assert_has(&plan.run.err, &["warning", "U+623F", "U+6CF5"]);
    assert_has(&plan.pages[0], &["font lacks"]);
    assert!(plan.html.contains("泵房"));
}

#[test]
fn text_longer_than_a_page_is_all_printed() {
    let note: String = (0..3000).map(|number| format!("w{number} ")).collect();
    let plan = Plan::of(
        &folder(&format!("[plan]\nnotes = \"{note}\"\nlocation = \"{}\"", note.replace('w', "v"))),
        "lift.toml",
        &[],
    );
    for text in plan.texts() {
        let count = |letter| {
            text.split(' ')
                .filter(|word| word.strip_prefix(letter).is_some_and(|rest| rest.parse::<u32>().is_ok()))
                .count()
        };
        assert_eq!([count('w'), count('v')], [3000; 2]);
    }
}

#[test]
fn the_ground_load_is_that_with_the_boom_up_where_that_is_the_most() {
    // The case's own working: 241 kPa with the hook empty at 82°, against 149 kPa at 24 m.
    // With the hook right up, no rope hangs to offset the counterweight, which adds a little.
    let file = repository("tests/cases/hazards/empty-hook-boom-up.toml");
    let plan = Plan::of(&folder(""), file.to_str().unwrap(), &[]);
    let before = plan.pages[0].split(" kPa under the").next().unwrap();
    let shown: f64 = before.rsplit(' ').next().unwrap().parse().unwrap();
    assert!((241.0..241.0 * 1.03).contains(&shown), "{shown}");
}
