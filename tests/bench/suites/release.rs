use crate::report::Goal::{AtLeast, AtMost};
use crate::report::comparison;
use crate::verify::order;
use crate::workloads::{Format, Shape};
use crate::{Bench, Result};

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 1_000_000);
    let source = dag.file(Format::Graph)?;
    let contenders = [bench.graphc("build"), bench.release("build")?];
    let results = bench.race(
        contenders.map(|it| it.argument(&source).runs(7).verified_by(order::printed(&dag))),
    )?;
    comparison(&dag.title(), &results);

    let ([own, release], source_bytes) = (results, dag.source_bytes()?);
    let what = format!("{}: times as fast as the release", dag.name);
    bench.report.target(what, release.time_over(&own), AtLeast(1.5));
    let what = format!("{}: peak memory over source size", dag.name);
    bench.report.target(what, own.peak_bytes().map(|peak| peak / source_bytes), AtMost(1.3));
    Ok(())
}
