use crate::report::comparison;
use crate::verify::{ensure, order};
use crate::workloads::{Format, Shape};
use crate::{Bench, Result};

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 1_000_000);
    let source = dag.file(Format::Graph)?;
    let results = bench.race([
        bench.graphc("build -verbose").argument(&source).verified_by(|output| {
            ensure(!output.stderr.is_empty(), || "no stages were printed".to_owned())?;
            order::valid(&dag, output.stdout.lines())
        }),
        bench.graphc("check").argument(&source),
        bench.graphc("build -only_parse").argument(&source),
    ])?;
    comparison(&dag.title(), &results);

    if let Some(runs) = results[0].runs() {
        println!("The stages of the last run:\n\n```text\n{}```\n", runs.output.stderr);
    }
    Ok(())
}
