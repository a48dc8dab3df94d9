use crate::report::Goal::AtLeast;
use crate::report::comparison;
use crate::verify::edges;
use crate::workloads::{Format, Shape};
use crate::{Bench, Result, programs};

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 10_000);
    let kept = edges::reduction(&dag.graph);
    let results = bench.race([
        bench
            .graphc("build -O -emit pairs")
            .argument(dag.file(Format::Graph)?)
            .verified_by(|output| edges::pairs(&dag, &output.stdout, &kept)),
        programs::graphviz("tred")?
            .argument(dag.file(Format::Dot)?)
            .runs(1)
            .verified_by(|output| edges::arrows(&dag, &output.stdout, &kept)),
    ])?;
    comparison(&format!("{}, of which {} stay", dag.title(), kept.len()), &results);

    let [graphc, tred] = results;
    let what = format!("{}: `-O`, times as fast as `tred`", dag.name);
    bench.report.target(what, tred.time_over(&graphc), AtLeast(50.0));
    Ok(())
}
