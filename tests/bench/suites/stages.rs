use std::fs;
use std::time::Instant;

use crate::race::median;
use crate::report::{comparison, megabytes, seconds};
use crate::verify::{ensure, order};
use crate::workloads::{Format, Shape};
use crate::{Bench, Result};

const READS: usize = 9;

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

    let mut reads = Vec::new();
    for _ in 0..READS {
        let start = Instant::now();
        let _bytes = fs::read(&source)?;
        reads.push(start.elapsed());
    }
    println!(
        "Reading the source ({}) from the page cache into fresh memory takes {}.\n",
        megabytes(Some(dag.source_bytes()?)),
        seconds(median(&reads).as_secs_f64()),
    );
    if let Some(runs) = results[0].runs() {
        println!("The stages of the last run:\n\n```text\n{}```\n", runs.output.stderr);
    }
    Ok(())
}
