use std::path::PathBuf;
use std::process::Command;

use crate::programs::output_of;
use crate::report::Goal::{AtLeast, AtMost};
use crate::report::{megabytes, number, table, time};
use crate::verify::order;
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result};

const NAMES: [&str; 6] = ["`.graph`", "pairs", "DOT", "CSV", "short JSON", "full JSON"];

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 1_000_000);
    let files = [
        dag.file(Format::Graph)?,
        dag.file(Format::Pairs)?,
        dag.file(Format::Dot)?,
        dag.file(Format::Csv)?,
        dag.file(Format::ShortJson)?,
        full_json(bench, &dag)?,
    ];
    let mut contenders = Vec::new();
    for file in &files {
        let both = [bench.graphc("build"), bench.release("build")?];
        contenders.extend(both.map(|it| it.argument(file).verified_by(order::printed(&dag))));
    }
    let contenders: [_; 2 * NAMES.len()] = contenders.try_into().ok().ok_or("a name is missing")?;
    let results = bench.race(contenders)?;

    let (mut rows, source_bytes) = (Vec::new(), dag.source_bytes()?);
    for ((name, file), [own, release]) in NAMES.iter().zip(&files).zip(results.as_chunks().0) {
        let bytes = file.metadata()?.len() as f64;
        let per_byte = own.time_over(&results[0]).map(|ratio| ratio * source_bytes / bytes);
        let gain = release.time_over(own);
        let what = format!("{} as {name}", dag.name);
        if name.contains("JSON") {
            bench.report.target(
                format!("{what}: times as fast as the release"),
                gain,
                AtLeast(2.5),
            );
        } else if *name != NAMES[0] {
            let what = format!("{what}: time a byte over that of `.graph`");
            bench.report.target(what, per_byte, AtMost(1.25));
        }
        let [size, peak] = [Some(bytes), own.peak_bytes()].map(megabytes);
        rows.push([
            name.to_string(),
            size,
            time(own),
            number(per_byte),
            peak,
            time(release),
            number(gain),
        ]);
    }
    println!("### {}\n", dag.title());
    table(
        ["Format", "Size", "Time", "A byte, over `.graph`", "Peak memory", "The release", "Ratio"],
        rows,
    );
    Ok(())
}

/// What `-emit json` writes. The release writes it, so that the file is the same in every run.
fn full_json(bench: &Bench, dag: &Workload) -> Result<PathBuf> {
    let source = dag.file(Format::Graph)?;
    let path = source.with_extension("full.json");
    output_of(
        Command::new(bench.release_program()?).arg("build").arg(source).arg("-o").arg(&path),
    )?;
    Ok(path)
}
