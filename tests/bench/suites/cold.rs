use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;

use crate::programs::{find, output_of};
use crate::race::Contender;
use crate::report::Goal::AtMost;
use crate::report::{table, time};
use crate::verify::ensure;
use crate::{Bench, Result};

/// In the example's folder, with Cargo as the first argument. A trial only resolves the crates.
const BUILD_AND_RUN: &str = r#"cd "$0" && rm -rf target && "$1" run --quiet --target-dir target"#;
const RESOLVE: &str = r#"cd "$0" && "$1" tree --quiet"#;

pub fn run(bench: &Bench) -> Result {
    let scratch = TempDir::with_prefix_in("scratch-", &bench.folder)?;
    let sources =
        [("Now", env!("CARGO_MANIFEST_DIR").into()), ("The release", bench.release_source()?)];
    let (mut contenders, mut counts) = (Vec::new(), Vec::new());
    for (index, (name, source)) in sources.iter().enumerate() {
        let example = scratch.path().join(index.to_string());
        counts.push(prepare(source, &example)?);
        let script = if bench.is_trial { RESOLVE } else { BUILD_AND_RUN };
        let shell = Contender::new(*name, find("sh", "a shell")?).argument("-c").argument(script);
        let cargo = shell
            .argument(example)
            .argument(env!("CARGO"))
            .runs(2)
            .allowed(Duration::from_secs(600));
        contenders.push(cargo.verified_by(|output| {
            ensure(!output.stdout.is_empty(), || "the example printed nothing".to_owned())
        }));
    }
    let contenders: [_; 2] = contenders.try_into().ok().ok_or("there are two sources")?;
    let results = bench.race(contenders)?;
    let rows = results
        .iter()
        .zip(counts)
        .map(|(it, count)| [it.name.clone(), count.to_string(), time(it)]);
    table(["graphc", "Crates", "Time"], rows);
    let what = "a build script's cold build: time over that with the release";
    bench.report.target(what, results[0].time_over(&results[1]), AtMost(1.0));
    Ok(())
}

/// Copies the manual's example for the graphc in `source`, and fetches its crates. Returns their number.
fn prepare(source: &Path, example: &Path) -> Result<usize> {
    let original = source.join("docs/examples/cargo");
    output_of(Command::new(find("cp", "coreutils")?).arg("-r").arg(&original).arg(example))?;
    let manifest = fs::read_to_string(original.join("Cargo.toml"))?;
    fs::write(
        example.join("Cargo.toml"),
        manifest.replace("\"../../..\"", &format!("{source:?}")),
    )?;
    fs::copy(source.join("Cargo.lock"), example.join("Cargo.lock"))?;
    let mut cargo = Command::new(env!("CARGO"));
    let tree = output_of(cargo.args(["tree", "--quiet", "--prefix=none"]).current_dir(example))?;
    let mut crates: Vec<&str> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
    crates.sort_unstable();
    crates.dedup();
    Ok(crates.len())
}
