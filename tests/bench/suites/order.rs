use crate::race::Measurement;
use crate::report::Goal::{Above, AtLeast, AtMost};
use crate::report::comparison;
use crate::verify::order;
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result, programs};

pub fn run(bench: &Bench) -> Result {
    let report = &bench.report;

    let dag = bench.workload(Shape::Dag, 1_000_000);
    let [build, tsort, petgraph, uutils, gnu] = compare(bench, &dag, false)?;
    let least = [&tsort, &uutils, &gnu]
        .map(|rival| build.memory_over(rival))
        .into_iter()
        .flatten()
        .reduce(f64::max);
    report.target(
        format!("{}: peak memory over that of the smallest tsort", dag.name),
        least,
        AtMost(1.0),
    );
    for (rival, times) in [(gnu, 10.0), (uutils, 5.0), (petgraph, 3.0)] {
        let what = format!("{}: times as fast as {}", dag.name, rival.name);
        report.target(what, rival.time_over(&build), AtLeast(times));
    }
    // As fast as `build`, give or take the noise between two medians.
    let what = format!("{}: time of `tsort` over that of `build`", dag.name);
    report.target(what, tsort.time_over(&build), AtMost(1.1));

    let small = bench.workload(Shape::Dag, 200);
    let [build, .., gnu] = compare(bench, &small, false)?;
    let what = format!("{}: time over that of {}", small.name, gnu.name);
    report.target(what, build.time_over(&gnu), AtMost(2.0));

    let beat_petgraph = |workload: Workload, has_cycles| -> Result {
        let [build, _, petgraph, ..] = compare(bench, &workload, has_cycles)?;
        let what = format!("{}: times as fast as {}", workload.name, petgraph.name);
        report.target(what, petgraph.time_over(&build), Above(1.0));
        Ok(())
    };
    beat_petgraph(bench.workload(Shape::Chain, 1_000_000), false)?;
    beat_petgraph(bench.debian()?, true)
}

fn compare(bench: &Bench, workload: &Workload, has_cycles: bool) -> Result<[Measurement; 5]> {
    let (source, pairs) = (workload.file(Format::Graph)?, workload.file(Format::Pairs)?);
    let (build, tsort_statuses) =
        if has_cycles { ("build -chk_no_acyclic", &[0, 1][..]) } else { ("build", &[0][..]) };
    let contenders = [
        bench.graphc(build).argument(source),
        bench.graphc("tsort").argument(&pairs).exits_with(tsort_statuses),
        bench.petgraph()?.argument(&pairs),
        bench.uutils_tsort()?.argument(&pairs).exits_with(tsort_statuses),
        programs::gnu_tsort()?.argument(&pairs).exits_with(tsort_statuses),
    ];
    let results = bench.race(contenders.map(|it| it.verified_by(order::printed(workload))))?;
    comparison(&workload.title(), &results);
    Ok(results)
}
