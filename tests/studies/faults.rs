//! Interruptions and full disks, which are made with the signals and limits of Unix.
#![cfg(unix)]

use crate::support::{Folder, command};
use crate::{CRANE, ENDLESS, folder};
use std::process::{Child, Command};
use std::time::Duration;

const STUDY: &str = "sweep crane.toml --vary crane.pose.radius=4..32:0.5m --vary load.mass=1..40:0.1t";

/// Runs a study where no file may grow past `blocks` of 512 bytes. Unless it is told to go on, that kills it.
fn with_little_room(folder: &Folder, study: &str, blocks: u32, survives: bool) -> (Option<i32>, String) {
    let trap = if survives { "trap '' XFSZ;" } else { "ulimit -c 0;" };
    let script = format!("{trap} ulimit -f {blocks}; exec \"$0\" {study}");
    let done = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_liftsim")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    (done.status.code(), String::from_utf8(done.stderr).unwrap())
}

fn files(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path("")).unwrap().count()
}

#[test]
fn after_a_full_disk_resume_finishes_with_the_same_bytes() {
    for options in ["", "--only fail --semicolons", "--shard 2/2"] {
        let (folder, study) = (folder().with("out.csv", "earlier"), format!("{STUDY} {options}"));
        let (whole, before) = (folder.run(&study), files(&folder));
        for (blocks, resume) in [(100, ""), (300, "--resume")] {
            let (code, message) = with_little_room(&folder, &format!("{study} -o out.csv {resume}"), blocks, true);
            assert!(code == Some(2) && message.contains("--resume"), "{message}");
            assert_eq!(folder.read("out.csv"), "earlier");
        }
        let resumed = folder.run(&format!("{study} -o out.csv --resume --threads 3"));
        assert!(folder.read("out.csv") == whole.out, "{options}");
        assert_eq!((resumed.err, files(&folder)), (whole.err, before));
    }
}

#[test]
fn resume_does_not_write_again_what_it_has() {
    let folder = folder();
    with_little_room(&folder, &format!("{STUDY} -o out.csv"), 300, true);
    let marked = folder.read("out.csv.partial").replacen("pass", "PASS", 1);
    let folder = folder.with("out.csv.partial", marked);
    folder.run(&format!("{STUDY} -o out.csv --resume"));
    assert!(folder.read("out.csv") == folder.run(STUDY).out.replacen("pass", "PASS", 1));
}

#[test]
fn after_a_death_in_mid_row_or_a_lost_tail_resume_still_finishes() {
    let folder = folder();
    let whole = folder.run(STUDY).out;
    assert_eq!(with_little_room(&folder, &format!("{STUDY} -o out.csv"), 300, false).0, None);
    assert!(!folder.path("out.csv").exists());
    folder.run(&format!("{STUDY} -o out.csv --resume"));
    assert!(folder.read("out.csv") == whole);

    with_little_room(&folder, &format!("{STUDY} -o cut.csv"), 300, true);
    let folder = folder.with("cut.csv.partial", &whole[..1000]);
    folder.run(&format!("{STUDY} -o cut.csv --resume"));
    assert!(folder.read("cut.csv") == whole);

    with_little_room(&folder, &format!("{STUDY} -o zeroed.csv"), 300, true);
    let mut zeroed = folder.read("zeroed.csv.partial");
    zeroed.replace_range(4096..8192, &"\0".repeat(4096));
    let folder = folder.with("zeroed.csv.partial", zeroed);
    folder.run(&format!("{STUDY} -o zeroed.csv --resume"));
    assert!(folder.read("zeroed.csv") == whole);
}

#[test]
fn a_changed_study_is_not_resumed() {
    let folder = folder();
    with_little_room(&folder, &format!("{STUDY} -o out.csv"), 300, true);
    let partial = folder.read("out.csv.partial");
    folder.run(&format!("{STUDY} -o out.csv --resume --semicolons")).assert_refused(&["another study"]);
    let folder = folder.with("crane.toml", CRANE.replace("50 t", "51 t"));
    folder.run(&format!("{STUDY} -o out.csv --resume")).assert_refused(&["another study"]);
    assert!(folder.read("out.csv.partial") == partial);
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn ctrl_c_or_a_kill_leaves_a_start_that_a_second_run_does_not_disturb() {
    for signal in ["-INT", "-KILL"] {
        let (folder, study) =
            (folder().with("out.csv", "earlier"), format!("{ENDLESS} --only incomplete --threads 1 -o out.csv"));
        let mut running = Running(command(&folder.path("")).args(study.split(' ')).spawn().unwrap());
        let has_marked =
            || std::fs::read_to_string(folder.path("out.csv.resume")).is_ok_and(|mark| !mark.contains("\"row\":0"));
        while !has_marked() {
            assert!(running.0.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(20));
        }
        folder.run(&study).assert_refused(&["another run"]);
        Command::new("sh").args(["-c", &format!("kill {signal} {}", running.0.id())]).status().unwrap();
        drop(running);
        assert!(has_marked() && folder.read("out.csv") == "earlier");
    }
}
