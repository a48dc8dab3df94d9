//! Looks up each line of a file, many times over, and prints the sum of the numbers found.

use std::error::Error;
use std::hint::black_box;
use std::{env, fs};

include!(concat!(env!("LOOKUP_FOLDER"), "/tables.rs"));

static MAP: phf::Map<&str, u16> = include!(concat!(env!("OUT_DIR"), "/map.rs"));

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [method, path, rounds] = &arguments[..] else {
        return Err("usage: phf-lookup phf|graphc PROBES_FILE ROUNDS".into());
    };
    let text = fs::read_to_string(path)?;
    let probes: Vec<&str> = text.lines().collect();
    let sum = match method.as_str() {
        "phf" => sum(&probes, rounds.parse()?, |name| MAP.get(name).map(|&it| it.into())),
        _ => sum(&probes, rounds.parse()?, |name| Node::from_name(name).map(Node::index)),
    };
    println!("{sum}");
    Ok(())
}

/// A miss counts as -1.
fn sum(probes: &[&str], rounds: usize, find: impl Fn(&str) -> Option<usize>) -> i64 {
    let number = |probe: &&str| find(probe).map_or(-1, |number| number as i64);
    (0..rounds).map(|_| black_box(probes).iter().map(number).sum::<i64>()).sum()
}
