//! Runs the commands of each page in order, in a folder of its own.
//!
//! A block opened with a language and a name, such as `toml lift.toml`, is saved as that file. Each line of a `sh` block
//! is run on its own, and a `bash` block as one script.

use super::{blocks, pages};
use crate::support::{Folder, repository};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Whether a line starts the viewer. The viewer's window tests find every such line, and run it.
fn opens_a_window(line: &str) -> bool {
    let line = line.strip_prefix("xvfb-run ").and_then(|rest| rest.get(rest.find("liftsim")?..)).unwrap_or(line);
    let starts = ["liftsim view ", "liftsim-viewer ", "cargo run --release -p liftsim-viewer "];
    starts.iter().any(|start| format!("{line} ").starts_with(start))
}

/// No test runs these: each is a build, the tests themselves, the fuzzer or a benchmark.
const NOT_RUN: &[&str] = &[
    "cargo build --release",
    "cargo test --workspace",
    ".ci/run",
    "fuzz/run scenario 600",
    "python3 benches/limits.py target/release/liftsim",
    "cargo install --locked --path .",
    "cargo install --locked --path app/viewer",
    "cargo install --locked --git URL liftsim",
    "cargo install --locked --git URL liftsim-viewer",
    "scripts/package dist",
    "benches/run.py target/release/liftsim",
    "python3 benches/motion.py target/release/liftsim",
    "benches/paths.py target/release/liftsim ../da936e7/target/release/liftsim",
    "cargo run --release -p sim-core --example probe_speed benches/yard.toml",
];

/// How the block starts that needs GNU parallel, and has a test of its own.
const PARALLEL: &str = "parallel liftsim ";

/// In place of Slurm. It runs an array's tasks in turn, with the variables that their script's header asks for.
const SBATCH: &str = r#"#!/bin/bash
set -eu
if [[ $1 == --parsable ]]; then
  setting() { sed -n "s/^#SBATCH --$1=//p" "$2"; }
  for task in $(seq $(setting array "$2" | tr - ' ')); do
    SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=$(setting cpus-per-task "$2") bash "$2" >&2
  done
  echo 7
else
  test "$1 $2" = "--dependency=afterok:7 --wrap"
  sh -c "$3"
fi
"#;

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (path, target) = (entry.path(), to.join(entry.file_name()));
        if path.is_dir() { copy(&path, &target) } else { _ = fs::copy(path, target).unwrap() }
    }
}

/// The lines of a block, without their comments.
fn lines(block: &str) -> Vec<String> {
    let joined = block.replace("\\\n", " ");
    let lines = joined.lines().map(|line| line.split(" #").next().unwrap_or(line).trim());
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(String::from).collect()
}

/// What went wrong in running a script, if anything did.
fn run(shell: &str, script: &str, folder: &Folder) -> Option<String> {
    let built = Path::new(env!("CARGO_BIN_EXE_liftsim")).parent().unwrap();
    let search = [built.into(), folder.path("bin")]
        .into_iter()
        .chain(env::split_paths(&env::var_os("PATH").unwrap()).collect::<Vec<_>>());
    let mut command = Command::new(shell);
    command.args(["-ec", script]).current_dir(folder.path(""));
    let done =
        command.env("PATH", env::join_paths(search).unwrap()).env("PARALLEL_HOME", folder.path("")).output().unwrap();
    // A lift that fails or is incomplete is an answer too.
    let gives_verdict =
        ["check", "simulate", "select", "rig", "rate"].iter().any(|own| script.starts_with(&format!("liftsim {own} ")));
    let is_answer = done.status.success() || (gives_verdict && matches!(done.status.code(), Some(1 | 3)));
    (!is_answer).then(|| format!("{script}\n{}", String::from_utf8_lossy(&done.stderr)))
}

/// Runs one line, with the built program in place of `cargo run`.
fn run_line(line: &str, folder: &Folder) -> Option<String> {
    let arguments =
        ["cargo run --release -- ", "cargo run -- ", "liftsim "].iter().find_map(|own| line.strip_prefix(own));
    match arguments {
        _ if opens_a_window(line) || NOT_RUN.contains(&line) => None,
        Some(arguments) => run("sh", &format!("liftsim {arguments}"), folder),
        _ => Some(format!("{line}\nThis test cannot run that; teach it to, or list the line with its reason.")),
    }
}

fn follow(page: &str) -> Vec<String> {
    let folder = Folder::new().with("docs/keys.md", "").with("bin/sbatch", SBATCH);
    fs::set_permissions(folder.path("bin/sbatch"), fs::Permissions::from_mode(0o755)).unwrap();
    copy(&repository("scenarios"), &folder.path("scenarios"));
    let mut failures = Vec::new();
    for (fence, block) in blocks(page) {
        match (fence, fence.split_once(' ')) {
            (_, Some((_, name))) => fs::write(folder.path(name), block).unwrap(),
            ("sh", _) if block.starts_with(PARALLEL) => {}
            ("sh", _) => failures.extend(lines(block).iter().filter_map(|line| run_line(line, &folder))),
            ("bash", _) => failures.extend(run("bash", block, &folder)),
            ("toml" | "csv" | "json" | "text" | "rust", _) => {}
            _ => failures.push(format!("a block of `{fence}` may hold commands, and is not run")),
        }
    }
    if folder.path("study.sbatch").exists() {
        failures.extend(run("bash", "liftsim sweep study.toml | cmp - study.csv", &folder));
    }
    failures
}

#[test]
fn every_command_runs() {
    let failures = pages().into_iter().flat_map(|(path, page)| {
        follow(&page).into_iter().map(move |failure| format!("{}: {failure}", path.display()))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_gives_the_bytes_of_one_run() {
    let (pages, folder) = (pages(), Folder::new());
    copy(&repository("scenarios"), &folder.path("scenarios"));
    let mut all = pages.iter().flat_map(|(_, page)| blocks(page));
    let (_, block) = all.find(|(_, block)| block.starts_with(PARALLEL)).unwrap();
    let script = format!("{block}\nliftsim sweep scenarios/envelope.toml | cmp - whole.csv");
    assert_eq!(run("sh", &script, &folder), None);
}

#[test]
fn each_line_that_is_left_out_is_still_in_the_docs() {
    let pages = pages();
    let all: Vec<_> = pages.iter().flat_map(|(_, page)| blocks(page)).flat_map(|(_, block)| lines(block)).collect();
    for line in NOT_RUN {
        assert!(all.iter().any(|own| own == line), "{line}");
    }
}

#[test]
fn a_command_that_fails_or_is_not_listed_is_noticed() {
    for line in ["liftsim check absent.toml", "cargo bench", "python3 other.py"] {
        assert_eq!(follow(&format!("```sh\n{line}\n```")).len(), 1, "{line}");
    }
}
