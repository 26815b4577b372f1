//! The core's folders form layers. Each uses only those before it, so none can form a cycle.

use std::fs;
use std::path::{Path, PathBuf};

/// Every module of the core, each after all that it may use.
const ORDER: [&[&str]; 7] = [
    &["units", "geometry", "results"],
    &["steel", "hoist", "machinery", "ground", "rules", "wind", "chart", "stability"],
    &["load", "rigging", "devices", "crane", "site", "steps", "simulation", "calc", "lesson", "plan"],
    &["scenario", "model"],
    &["solve"],
    &["check"],
    &["evaluate", "dynamics", "rating", "design"],
];

/// Names that count as another module's: those at the root of the crate, and `input`, since every quantity is one.
const ROOT_NAMES: [(&str, &str); 8] = [
    ("input", "units"),
    ("Frame", "geometry"),
    ("derrick", "crane"),
    ("Scenario", "scenario"),
    ("Layout", "solve"),
    ("Evaluation", "evaluate"),
    ("Evaluator", "evaluate"),
    ("Probe", "evaluate"),
];

/// One file's code, without its comments.
struct Source {
    path: String,
    module: String,
    code: String,
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn sources() -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let each = files(&root).into_iter().map(|file| {
        let path = file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        let module = path.split(['/', '.']).next().unwrap().into();
        let text = fs::read_to_string(file).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        Source { path, module, code }
    });
    each.filter(|source| source.module != "lib" && !source.path.ends_with("tests.rs")).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn rank(module: &str) -> usize {
    let module = ROOT_NAMES.iter().find(|(name, _)| *name == module).map_or(module, |(_, from)| from);
    ORDER.concat().iter().position(|own| *own == module).unwrap_or_else(|| panic!("give `{module}` a layer"))
}

/// Each first name after `crate::`, with the rest of its statement and whether that is a `pub use`.
fn uses(code: &str) -> Vec<(&str, &str, bool)> {
    let each = code.match_indices("crate::").flat_map(|(at, _)| {
        let rest = code[at + "crate::".len()..].split(';').next().unwrap();
        let items = rest.strip_prefix('{').map_or(vec![rest], |list| list.split(',').collect());
        items.into_iter().filter_map(move |item| Some((words(item).next()?, item, code[..at].ends_with("pub use "))))
    });
    each.collect()
}

#[test]
fn no_module_uses_one_that_comes_after_it() {
    let sources = sources();
    assert!(sources.len() > 100);
    // A released path may lead upwards, for users. Nothing in the core may go that way.
    let mut released = Vec::new();
    for Source { path, module, code } in &sources {
        for (used, item, is_public) in uses(code).into_iter().filter(|(used, ..)| rank(used) > rank(module)) {
            assert!(is_public && path.ends_with("mod.rs"), "{path} uses {used}");
            released.extend(words(item).skip(1).map(|name| (module.as_str(), name)));
        }
    }
    for Source { path, module, code } in &sources {
        let inner = code.lines().filter(|line| line.starts_with("use super::")).map(|line| (module.as_str(), line));
        let outer = uses(code).into_iter().map(|(used, item, _)| (used, item.lines().next().unwrap_or_default()));
        for (used, item) in inner.chain(outer) {
            let name = words(item).skip(1).find(|name| released.contains(&(used, name)));
            assert_eq!(name, None, "{path} takes it from {used}");
        }
    }
}

#[test]
fn neither_the_model_nor_a_solver_can_make_a_check() {
    for Source { path, code, .. } in
        sources().iter().filter(|source| ["model", "solve"].contains(&source.module.as_str()))
    {
        assert!(!words(code).any(|word| word == "Page") && !code.contains(".page("), "{path}");
    }
}

#[test]
fn only_compiling_a_crane_asks_its_kind() {
    let kinds =
        ["Mobile", "Crawler", "Tower", "Overhead", "Gantry", "ChicagoBoom", "GuyDerrick", "Stiffleg", "GinPole"];
    let asks = |source: &&Source| kinds.iter().any(|kind| source.code.contains(&format!("Crane::{kind}")));
    let sources = sources();
    assert_eq!(sources.iter().filter(asks).map(|source| source.path.as_str()).collect::<Vec<_>>(), ["crane/bulk.rs"]);
}
