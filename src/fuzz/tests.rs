//! Runs each target on its seeds, which include every input that once broke it, and on seeded
//! mutations of them.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use super::{TARGETS, run};

const MUTATIONS: usize = 300;

#[test]
fn seeds_and_their_mutations_hold() {
    for target in TARGETS {
        let seeds = seeds(target);
        seeds.iter().for_each(|seed| try_input(target, seed));
        let mut random = Rng::with_seed(1);
        for _ in 0..MUTATIONS {
            try_input(target, &mutation(&seeds, &mut random));
        }
    }
}

fn try_input(target: &str, data: &[u8]) {
    let result = std::panic::catch_unwind(|| run(target, data));
    assert!(result.is_ok(), "{target} fails on \"{}\"", data.escape_ascii());
}

fn seeds(target: &str) -> Vec<Vec<u8>> {
    let folder = if matches!(target, "format" | "compile") { "graph" } else { target };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz/seeds").join(folder);
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// A seed with a stretch replaced by a stretch of another, or by any byte.
fn mutation(seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let stretch = |random: &mut Rng, length: usize| {
        let start = random.usize(..=length);
        start..length.min(start + random.usize(..12))
    };
    let mut data = seeds[random.usize(..seeds.len())].clone();
    let other = &seeds[random.usize(..seeds.len())];
    let new = match random.u8(..4) {
        0 => vec![random.u8(..)],
        _ => other[stretch(random, other.len())].to_vec(),
    };
    data.splice(stretch(random, data.len()), new);
    data
}
