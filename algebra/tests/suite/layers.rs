//! The folders of the engine import one way, and by path.

use std::fs;
use std::path::{Path, PathBuf};

/// The modules of `src/`, lowest first. Each may name only those that come before it.
const LAYERS: [&str; 37] = [
    "error",
    "sort",
    "parallel",
    "random",
    "options",
    "race",
    "chance",
    "kernel",
    "ring",
    "notation",
    "number",
    "group",
    "linear",
    "univariate",
    "field",
    "monomial",
    "order",
    "polynomial",
    "factor",
    "function_field",
    "number_field",
    "wide",
    "text",
    "groebner",
    "convert",
    "route",
    "lift",
    "strong",
    "lattice",
    "recurrence",
    "ideal",
    "module",
    "resolution",
    "reconstruction",
    "solve",
    "decomposition",
    "fan",
];

fn source_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| source_files(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The paths in `code` that break the rule, for a file whose module path is `module`.
fn violations(module: &[&str], code: &str) -> Vec<String> {
    let layer = |name: &str| LAYERS.iter().position(|&layer| layer == name);
    let own_layer = layer(module[0]).expect("every module of the engine is listed in LAYERS");
    // Climbing to the root with `super` would hide an import as well as `crate::{…}` does.
    let climb_to_root = "super::".repeat(module.len());
    let is_allowed = |after_crate: &str| {
        let name = after_crate
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap();
        layer(name).is_some_and(|layer| layer <= own_layer)
    };
    code.lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("//"))
        .filter(|line| {
            line.contains(&climb_to_root) && !line.ends_with("super::*;")
                || !line.split("crate::").skip(1).all(is_allowed)
        })
        .map(|line| format!("{}: {line}", module.join("/")))
        .collect()
}

#[test]
fn each_folder_imports_only_from_lower_ones_and_by_path() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found = Vec::new();
    for file in source_files(&root) {
        let relative = file.strip_prefix(&root).unwrap().with_extension("");
        let parts = relative.iter().map(|part| part.to_str().unwrap());
        let module: Vec<&str> = parts.filter(|&part| part != "mod").collect();
        if module != ["lib"] {
            found.extend(violations(&module, &fs::read_to_string(&file).unwrap()));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn the_rule_refuses_upward_imports_and_imports_through_the_root() {
    let count = |line: &str| violations(&["field", "prime"], line).len();
    assert_eq!(count("use crate::ring::Ring;"), 0);
    assert_eq!(count("use super::GaloisField;"), 0);
    assert_eq!(count("use crate::groebner::f4::Job;"), 1);
    assert_eq!(count("let ring = crate::PolynomialRing::new();"), 1);
    assert_eq!(count("use crate::{ring::Ring, text::Sum};"), 1);
    assert_eq!(count("use super::super::text::Sum;"), 1);
}
