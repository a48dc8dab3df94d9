use crate::report::Goal::AtLeast;
use crate::report::{megabytes, table, time};
use crate::verify::{code, order};
use crate::workloads::{Format, Shape, typed};
use crate::{Bench, Result};

const TO_CODE: &str = "build -no_enum -prefix tables -o tables.rs -o tables.h";

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 100_000);
    let (plain, plain_bytes) = (dag.file(Format::Graph)?, dag.source_bytes()?);
    let project = typed::write(&dag)?;
    let to_code = |name: &str, source| {
        let graphc = bench.graphc(TO_CODE).named(format!("{name} to Rust and C")).argument(source);
        graphc.verified_by(|output| code::runs(&dag, output, &bench.folder))
    };
    let to_order = |name: &str, source| {
        let graphc = bench.graphc("build").named(format!("{name} to order")).argument(source);
        graphc.verified_by(order::printed(&dag))
    };
    let results = bench.race([
        to_code("typed", &project.main),
        to_code(&dag.name, &plain),
        to_order("typed", &project.main),
        to_order(&dag.name, &plain),
        bench
            .release(TO_CODE)?
            .named("typed to Rust and C, by the release")
            .argument(&project.main)
            .verified_by(|output| code::runs(&dag, output, &bench.folder)),
    ])?;

    let sizes = [
        project.source_bytes,
        plain_bytes,
        project.source_bytes,
        plain_bytes,
        project.source_bytes,
    ];
    let rate = |row: usize| results[row].seconds().map(|seconds| sizes[row] / seconds);
    println!("### {}; typed, in {} files\n", dag.title(), project.files);
    let rows = results.iter().enumerate().map(|(row, result)| {
        let [source, rate, peak] =
            [Some(sizes[row]), rate(row), result.peak_bytes()].map(megabytes);
        [result.name.clone(), source, time(result), rate, peak]
    });
    table(["Work", "Source", "Time", "Source a second", "Peak memory"], rows);

    let what = format!("typed to Rust and C: bytes a second over those of {}", results[1].name);
    bench.report.target(
        what,
        rate(0).zip(rate(1)).map(|(typed, plain)| typed / plain),
        AtLeast(0.5),
    );
    let gain = results[4].time_over(&results[0]);
    bench.report.target("typed to Rust and C: times as fast as the release", gain, AtLeast(2.0));
    Ok(())
}
