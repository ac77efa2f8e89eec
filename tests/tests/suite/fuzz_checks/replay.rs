//! Runs the checks without a fuzzer: on all that one has found, and on what it starts from.

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use spinney_checks::{CHECKS, Check, Reach};

/// What a folder holds, in order of name. Its path starts at `fuzz/`.
fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz").join(folder);
    let entries = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder:?} is empty");
    paths
}

fn check_of(folder: &Path) -> Check {
    let found = CHECKS.iter().find(|(name, _)| folder.ends_with(name));
    found.unwrap_or_else(|| panic!("{folder:?} is named after no target")).1
}

fn replay(check: Check, file: &Path) -> Reach {
    let data = fs::read(file).unwrap();
    catch_unwind(|| check(&data)).unwrap_or_else(|_| panic!("{file:?} fails its check"))
}

#[test]
fn fixtures_pass() {
    for folder in entries("fixtures") {
        for file in entries(&folder) {
            replay(check_of(&folder), &file);
        }
    }
}

#[test]
fn seeds_get_as_far_as_a_tree() {
    let samples = (PathBuf::from("../corpus/samples"), spinney_checks::corpus as Check);
    let seeds = entries("seeds").into_iter().map(|folder| (folder.clone(), check_of(&folder)));
    for (folder, check) in seeds.chain([samples]) {
        for file in entries(folder) {
            assert_eq!(replay(check, &file), Reach::Accepted, "{file:?}");
        }
    }
}

#[test]
fn random_bytes_often_get_as_far_as_an_accepted_input() {
    let mut random = fastrand::Rng::with_seed(1);
    for check in [spinney_checks::drivers, spinney_checks::scanner] {
        let draw = |_| check(&[(); 160].map(|()| random.u8(..)));
        let accepted = (0..200).map(draw).filter(|&reach| reach == Reach::Accepted).count();
        assert!(accepted >= 20, "only {accepted} of 200");
    }
}

#[test]
fn every_target_has_its_check_listed() {
    let targets = entries("targets");
    let names = targets.iter().map(|path| path.file_stem().unwrap());
    assert!(names.eq(CHECKS.iter().map(|&(name, _)| name)), "{targets:?}");
}
