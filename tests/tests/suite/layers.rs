//! A module of the engine imports only from the layers below its own.

use std::path::{Path, PathBuf};

use regex::Regex;

/// From the bottom up. Modules of one row may not import each other either.
const LAYERS: [&[&str]; 6] = [
    &["runtime"],
    &["encoding"],
    &["grammar"],
    &["build"],
    &["analysis"],
    &["codegen", "fuzz", "report"],
];

fn layer_of(module: &str) -> Option<usize> {
    LAYERS.iter().position(|row| row.contains(&module))
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then_some(path)),
    }
}

#[test]
fn imports_lead_downwards() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../engine/src");
    let import = Regex::new(r"\bcrate::([a-z_]+)").unwrap();
    let mut imports = 0;
    for file in sources(root.clone()).into_iter().filter(|file| !file.ends_with("src/lib.rs")) {
        let top = Path::new(file.strip_prefix(&root).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap();
        let own = layer_of(module).unwrap_or_else(|| panic!("{module} is in no layer"));
        let text = std::fs::read_to_string(&file).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        for found in code.flat_map(|line| import.captures_iter(line)) {
            let Some(layer) = layer_of(&found[1]).filter(|_| &found[1] != module) else { continue };
            assert!(layer < own, "{file:?} imports {}", &found[1]);
            imports += 1;
        }
    }
    assert!(imports > 100, "only {imports} imports were seen");
}
