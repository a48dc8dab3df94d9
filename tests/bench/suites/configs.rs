use std::fmt::Write;
use std::fs;

use fastrand::Rng;
use serde_json::Value;

use crate::report::Goal::Below;
use crate::report::comparison;
use crate::{Bench, Result};

const FLAGS: usize = 300;
/// The last flags each turn some edges around, and the first ones close the hidden cycle.
const TURNING_FLAGS: usize = 50;
const CYCLE_FLAGS: usize = 40;

pub fn run(bench: &Bench) -> Result {
    let nodes = if bench.is_trial { 200 } else { 2000 };
    let (sound, faulty) = (bench.folder.join("sound.graph"), bench.folder.join("faulty.graph"));
    let source = product(nodes)?;
    fs::write(&sound, &source)?;
    fs::write(&faulty, source + &hidden_cycle())?;
    let all_configs = || bench.graphc("check -all_configs -message_format json");
    let results = bench.race([
        bench.graphc("check").named("the default setting").argument(&sound),
        all_configs().named("all settings, sound").argument(&sound),
        all_configs()
            .named("all settings, one cycle")
            .argument(&faulty)
            .exits_with(&[1])
            .verified_by(|output| names_every_setting(&output.stderr)),
    ])?;
    comparison(&format!("{FLAGS} flags and {nodes} nodes"), &results);
    bench.report.target("all configs: seconds to prove", results[1].seconds(), Below(2.0));
    bench.report.target("all configs: seconds to find the cycle", results[2].seconds(), Below(2.0));
    Ok(())
}

/// Most drivers stand under a flag, and require only drivers that the flag's `needs` bring along.
/// With all its edges at once, nearly the whole graph would be one cycle group.
fn product(nodes: usize) -> Result<String> {
    let rng = &mut Rng::with_seed(1);
    let mut text = "use Startup\nkind Driver { id: int }\nassert unique(.id)\n".to_owned();
    let mut needed: Vec<Option<usize>> = Vec::new();
    for flag in 0..FLAGS {
        let is_free = !(CYCLE_FLAGS..FLAGS - TURNING_FLAGS).contains(&flag) || rng.bool();
        needed.push((!is_free).then(|| rng.usize(..flag)));
        let needs = needed[flag].map_or(String::new(), |other| format!(" needs F{other}"));
        writeln!(text, "flag F{flag} = false{needs}")?;
    }
    let mut flag_of: Vec<Option<usize>> = Vec::new();
    for node in 0..nodes {
        let own = (node > 2 * TURNING_FLAGS && node % 5 > 0).then(|| rng.usize(..FLAGS));
        flag_of.push(own);
        let implied: Vec<usize> = std::iter::successors(own, |&flag| needed[flag]).collect();
        let mut body = format!("node n{node}: Driver {{ id = {node} }}");
        for other in (0..5).filter_map(|_| rng.choice(TURNING_FLAGS..node)) {
            let is_there = flag_of[other].is_none_or(|flag| implied.contains(&flag));
            write!(body, "; n{node} {} n{other}", if is_there { "requires" } else { "after" })?;
        }
        writeln!(text, "{}", own.map_or(body.clone(), |flag| format!("if F{flag} {{ {body} }}")))?;
    }
    for (node, flag) in (FLAGS - TURNING_FLAGS..FLAGS).enumerate() {
        let (early, late) = (rng.usize(TURNING_FLAGS..nodes / 2), rng.usize(nodes / 2..nodes));
        writeln!(
            text,
            "if F{flag} {{ n{node} after n{late} }} else {{ n{node} before n{early} }}"
        )?;
    }
    Ok(text + "forbid n50 needs n60 | n70\n")
}

fn hidden_cycle() -> String {
    let step = |flag: usize| {
        let (from, to) = (TURNING_FLAGS + flag, TURNING_FLAGS + (flag + 1) % CYCLE_FLAGS);
        let node = format!("node c{flag}: Driver {{ id = -{} }}", flag + 1);
        let next = (flag + 1) % CYCLE_FLAGS;
        // The edges to the other drivers put the cycle inside their large group.
        format!(
            "{node}\nif F{flag} {{ c{flag} -> c{next} }}\nif F299 {{ c{flag} -> n{from} }} else {{ n{to} -> c{flag} }}\n"
        )
    };
    (0..CYCLE_FLAGS).map(step).collect()
}

fn names_every_setting(diagnostics: &str) -> Result {
    let first: Value = serde_json::from_str(diagnostics.lines().next().ok_or("no error")?)?;
    let config = first["config"].as_object().ok_or("no `config`")?;
    let is_whole =
        (0..CYCLE_FLAGS).all(|flag| config.get(&format!("F{flag}")) == Some(&true.into()));
    if first["code"] == "acyclic" && is_whole && config.len() == CYCLE_FLAGS {
        return Ok(());
    }
    Err(format!("another fault was found: {first}").into())
}
