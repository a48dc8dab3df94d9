use crate::report::Goal::AtLeast;
use crate::report::comparison;
use crate::verify::order;
use crate::workloads::{Format, Shape};
use crate::{Bench, Result, programs};

pub fn run(bench: &Bench) -> Result {
    let dag = bench.workload(Shape::Dag, 100_000);
    let dot = dag.file(Format::Dot)?;
    let results = bench.race([
        // `check` would do `acyclic`'s job, but only an order shows that every edge was read.
        bench.graphc("build").argument(&dot).verified_by(order::printed(&dag)),
        programs::graphviz("acyclic")?.argument("-n").argument(&dot),
    ])?;
    comparison(&dag.title(), &results);

    let [graphc, acyclic] = results;
    let what = format!("{} as DOT: times as fast as `acyclic -n`", dag.name);
    bench.report.target(what, acyclic.time_over(&graphc), AtLeast(10.0));
    Ok(())
}
