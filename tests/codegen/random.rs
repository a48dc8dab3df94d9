//! Seeded graphs, all with the declarations that the dump programs know.

use std::fmt::Write;

use fastrand::Rng;

const DECLARATIONS: &str = r#"-external Main "host.h"
-chk_no_acyclic
extern Token
kind Part { cost: int, load: float, flag: bool, note: string, token: Token }
kind Special: Part { extra: int }
edge uses
edge above strict
edge never
set Cheap = .cost < 3
set Nothing = all - all
"#;

#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    pub nodes: usize,
    /// Of all pairs of nodes, how many are tried as an edge.
    pub edges: usize,
    pub has_cycles: bool,
    /// Otherwise a third of the nodes have no kind.
    pub is_all_typed: bool,
}

pub fn source(shape: Shape, seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let mut names: Vec<String> = (0..shape.nodes).map(|node| name(node, random)).collect();
    let mut text = DECLARATIONS.to_owned();
    // Each seed has its own width of integer, signed or not.
    let most = i64::MAX >> [56, 55, 48, 47, 32, 31, 0][seed as usize % 7];
    let least = if seed.is_multiple_of(2) { -most - 1 } else { 0 };
    for name in &names {
        if !shape.is_all_typed && random.u8(..3) == 0 {
            writeln!(text, "node {name}").unwrap();
            continue;
        }
        let cost = [least, most, random.i64(least..=most), 2][random.usize(..4)];
        let load = [0.0, -0.5, 1e300, 5e-324, random.f64()][random.usize(..5)];
        let (flag, token) = (random.bool(), random.choice(["one", "two", "deep::three"]).unwrap());
        let note = random.choice(["", "plain", "é \\\"??/ %s\\\\"]).unwrap();
        let (kind, extra) = if random.bool() { ("Special", ", extra = 7") } else { ("Part", "") };
        write!(text, "node {name}: {kind} {{ cost = {cost}, load = {load:?}, ").unwrap();
        writeln!(text, "flag = {flag}, note = \"{note}\", token = {token}{extra} }}").unwrap();
    }

    // Edges run forward in this order, but for short steps back within a block of eight.
    random.shuffle(&mut names);
    for _ in 0..shape.edges {
        let ends = [random.usize(..shape.nodes), random.usize(..shape.nodes)];
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let (before, after) = (&names[low], &names[high]);
        if shape.has_cycles && random.u8(..4) == 0 {
            let near = &names[random.usize(high / 8 * 8..=high)];
            writeln!(text, "{near} -> {after} -> {near}").unwrap();
        } else if low != high {
            let labels = ["needs", "needs", "uses", "above"];
            let label = labels[random.usize(..if low / 8 == high / 8 { 3 } else { 4 })];
            writeln!(text, "{after} {label} {before}").unwrap();
        }
    }
    text
}

/// Of any length up to several rounds of the hash, with the number anywhere in it.
fn name(node: usize, random: &mut Rng) -> String {
    let mut padding = || {
        let most = [0, 2, 20][random.usize(..3)];
        "q".repeat(random.usize(..=most))
    };
    format!("{}{node}{}", padding(), padding())
}
