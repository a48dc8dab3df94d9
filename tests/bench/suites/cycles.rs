use std::time::Duration;

use crate::report::Goal::{AtMost, Below};
use crate::report::comparison;
use crate::verify::{cycles, order};
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result, programs};

/// How long the other tsorts get.
const PATIENCE: Duration = Duration::from_secs(10);

pub fn run(bench: &Bench) -> Result {
    let tangle = bench.workload(Shape::Tangle, 100_000);
    check_and_cut(bench, &tangle)?;
    sort(bench, &tangle)
}

fn check_and_cut(bench: &Bench, tangle: &Workload) -> Result {
    let dag = bench.workload(Shape::Dag, 100_000);
    let source = tangle.file(Format::Graph)?;
    let on_tangle = |arguments| bench.graphc(arguments).argument(&source);
    let results = bench.race([
        bench
            .graphc("build")
            .named(format!("`graphc build` on {}", dag.name))
            .argument(dag.file(Format::Graph)?)
            .verified_by(order::printed(&dag)),
        on_tangle("check")
            .exits_with(&[1])
            .verified_by(|output| cycles::reported(tangle, &output.stderr)),
        on_tangle("check -message_format json")
            .exits_with(&[1])
            .verified_by(|output| cycles::witnessed(tangle, &output.stderr)),
        on_tangle("cycles -cuts")
            .runs(1)
            .exits_with(&[0, 1])
            .verified_by(|output| cycles::cuts(tangle, &output.stdout)),
    ])?;
    comparison(&tangle.title(), &results);

    let [build, check, _, cut] = results;
    let cuts = cut.runs().map(|runs| cycles::cut_lines(&runs.output.stdout).count());
    if let Some(cuts) = cuts {
        let reversed = tangle.graph.edges.iter().filter(|(from, to)| from > to).count();
        println!("Cuts: {cuts}. Edges that were reversed to make the tangle: {reversed}.\n");
    }
    let (report, name) = (&bench.report, &tangle.name);
    let what = format!("{name}: time of `check` over that of building {}", dag.name);
    report.target(what, check.time_over(&build), AtMost(2.0));
    report.target(format!("{name}: seconds to find cuts"), cut.seconds(), Below(20.0));
    report.target(format!("{name}: cuts"), cuts.map(|cuts| cuts as f64), AtMost(42_000.0));
    Ok(())
}

fn sort(bench: &Bench, tangle: &Workload) -> Result {
    let pairs = tangle.file(Format::Pairs)?;
    let contenders = [
        bench.graphc("tsort").exits_with(&[1]),
        bench.petgraph()?,
        bench.uutils_tsort()?.exits_with(&[1]).stopped_after(PATIENCE),
        programs::gnu_tsort()?.exits_with(&[1]).stopped_after(PATIENCE),
    ];
    let contenders = contenders.map(|it| it.argument(&pairs).verified_by(order::printed(tangle)));
    comparison(
        &format!("{}: a full order despite the cycles", tangle.name),
        &bench.race(contenders)?,
    );
    Ok(())
}
