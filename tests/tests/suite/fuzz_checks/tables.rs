//! Drives the check of table files with seeded changes to the files of version 1.
//!
//! `MUTATIONS` and `SEED` ask for a longer or another run.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;
use spinney_checks::Reach;

macro_rules! test_each {
    ($($name:ident),+) => {$(
        #[test]
        fn $name() {
            whatever_loads_can_be_used(stringify!($name));
        }
    )+};
}

test_each!(dense, compact, modes, ll, lookahead, cycles, contextual, ambiguous);

fn whatever_loads_can_be_used(name: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/tables-1");
    let read = |extension| fs::read(folder.join(name).with_extension(extension)).unwrap();
    let (file, text) = (read("tables"), read("txt"));
    assert_eq!(spinney_checks::tables(&[&file[..], &text].concat()), Reach::Accepted);

    let (mutations, seed) = (setting("MUTATIONS", 400), setting("SEED", 1));
    let (mut random, mut loaded) = (Rng::with_seed(seed), 0);
    for round in 0..mutations {
        let data = [&mutate(&file, &mut random)[..], &text].concat();
        let reach = catch_unwind(|| spinney_checks::tables(&data));
        let reach = reach.unwrap_or_else(|_| panic!("seed {seed}, round {round}"));
        loaded += u64::from(reach != Reach::Refused);
    }
    assert!((mutations / 20..mutations).contains(&loaded), "{loaded} of {mutations} loaded");
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Most numbers drawn at random are out of range, so most changes put in a likely one.
fn mutate(file: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut words: Vec<_> = file.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect();
    let first = random.usize(8..words.len());
    let near = |random: &mut Rng| {
        random.usize(first.saturating_sub(40).max(8)..(first + 40).min(file.len() / 4))
    };
    for _ in 0..*random.choice(&[1, 1, 1, 2, 3]).unwrap() {
        let place = near(random);
        words[place] = match random.u8(..8) {
            0 => words[place] ^ 1 << random.u32(..32),
            1 => words[place].wrapping_add(1),
            2 => words[place].wrapping_sub(1),
            3 => random.u32(..8),
            4 => random.u32(..8) << 29 | random.u32(..12),
            _ => words[near(random)],
        };
    }
    words.into_iter().flat_map(u32::to_ne_bytes).collect()
}
