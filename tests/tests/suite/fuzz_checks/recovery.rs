//! Drives the check of recovery with seeded bytes. `CASES` and `SEED` ask for a longer or another run.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;
use spinney_checks::Reach;

/// Gives how many of the cases came to a tree, in percent.
fn run(default_cases: u64, mut draw: impl FnMut(&mut Rng) -> Vec<u8>) -> u64 {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (first, cases) = (setting("SEED", 0), setting("CASES", default_cases));
    let (mut trees, mut failed) = (0, Vec::new());
    for seed in first..first + cases {
        let data = draw(&mut Rng::with_seed(seed));
        match catch_unwind(|| spinney_checks::recovery(&data)) {
            Ok(reach) => trees += u64::from(reach == Reach::Accepted),
            Err(_) => failed.push(seed),
        }
    }
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
    100 * trees / cases
}

#[test]
fn recovery_ends_on_drawn_grammars() {
    assert!(run(60, |random| (0..200).map(|_| random.u8(..)).collect()) >= 50);
}

#[test]
fn recovery_ends_on_scraps_of_the_samples() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus/samples");
    let files = fs::read_dir(folder).unwrap().map(|entry| fs::read(entry.unwrap().path()).unwrap());
    let mut samples: Vec<_> = files.collect();
    samples.sort();
    let scraps = |random: &mut Rng| {
        let (mut data, sample) = (vec![random.u8(b'0'..=b'3')], random.choice(&samples).unwrap());
        for _ in 0..3 {
            data.extend(sample.iter().skip(random.usize(..sample.len())).take(random.usize(..30)));
            data.extend(random.bool().then(|| random.u8(..)));
        }
        data
    };
    assert_eq!(run(20, scraps), 100);
}
