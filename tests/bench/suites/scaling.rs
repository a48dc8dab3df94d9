use crate::race::{Contender, Output};
use crate::report::Goal::AtMost;
use crate::report::{megabytes, number, table, time};
use crate::verify::{code, cycles, edges, ensure, mentions, order};
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result};

/// A command line, the exit statuses that it may have, and its verifier. In the command line,
/// GRAPH, PAIRS, DOT and ORDER stand for the workload's files, and FIRST and LAST for two nodes.
/// Every node of a DAG depends on FIRST.
type Case = (&'static str, &'static [i32], fn(&Workload, &Output) -> Result);

const ON_DAG: &[Case] = &[
    ("build GRAPH", &[0], is_order),
    ("build GRAPH -emit layers", &[0], |dag, it| order::layers(dag, &it.stdout)),
    ("build GRAPH -emit strata", &[0], |dag, it| order::strata(dag, &it.stdout)),
    ("build GRAPH -emit json", &[0], |dag, it| order::json(dag, &it.stdout)),
    ("build GRAPH -emit rust", &[0], |dag, it| code::has_tables(dag, &it.stdout)),
    ("build GRAPH -emit c", &[0], |dag, it| code::has_tables(dag, &it.stdout)),
    ("build GRAPH -emit dot", &[0, 1, 2], is_picture_or_refusal),
    ("build GRAPH -emit mermaid", &[0, 1, 2], is_picture_or_refusal),
    ("build GRAPH -emit svg", &[0, 1, 2], is_picture_or_refusal),
    ("build GRAPH -emit pairs", &[0], |dag, it| edges::pairs(dag, &it.stdout, &dag.graph.edges)),
    ("build GRAPH -emit graph", &[0], is_source),
    ("build DOT", &[0], is_order),
    ("check GRAPH", &[0], has_no_complaint),
    ("query rdeps(FIRST) GRAPH", &[0], is_order),
    ("why LAST FIRST GRAPH", &[0], |dag, it| mentions(&it.stdout, &ends(dag))),
    ("stats GRAPH", &[0], has_counts),
    ("verify ORDER GRAPH", &[0], has_no_complaint),
    ("diff GRAPH PAIRS", &[0], has_no_complaint),
    ("convert PAIRS", &[0], is_source),
    ("tsort PAIRS", &[0], is_order),
    ("fmt --check GRAPH", &[0], has_no_complaint),
    ("fix GRAPH", &[0], has_no_complaint),
];

const ON_TANGLE: &[Case] = &[
    ("build GRAPH -chk_no_acyclic", &[0], is_order),
    ("check GRAPH", &[1], |tangle, it| cycles::reported(tangle, &it.stderr)),
    ("cycles GRAPH", &[0, 1], |tangle, it| cycles::listed(tangle, &it.stdout)),
];

pub fn run(bench: &Bench) -> Result {
    compare(bench, Shape::Dag, ON_DAG)?;
    compare(bench, Shape::Tangle, ON_TANGLE)
}

fn compare(bench: &Bench, shape: Shape, cases: &[Case]) -> Result {
    let [small, large] = [100_000, 1_000_000].map(|nodes| bench.workload(shape, nodes));
    let mut rows = Vec::new();
    for case in cases {
        let [before, after] = bench.race([
            contender(bench, &small, case)?.runs(3),
            contender(bench, &large, case)?.runs(1),
        ])?;
        let time_ratio = after.time_over(&before);
        let memory_ratio = after.memory_over(&before);
        let what = format!("{} over {}, `{}`", large.name, small.name, case.0);
        bench.report.target(format!("{what}: time"), time_ratio, AtMost(15.0));
        bench.report.target(format!("{what}: memory"), memory_ratio, AtMost(11.0));

        let is_refused = after.runs().is_some_and(|runs| is_refusal(&runs.output));
        rows.push([
            format!("`{}`{}", case.0, if is_refused { " (refused as too large)" } else { "" }),
            time(&before),
            time(&after),
            number(time_ratio),
            megabytes(before.peak_bytes()),
            megabytes(after.peak_bytes()),
            number(memory_ratio),
        ]);
    }
    println!("### From {} to {}\n", small.name, large.name);
    table(["Command", "Time", "Time at 10x", "Ratio", "Memory", "Memory at 10x", "Ratio"], rows);
    Ok(())
}

fn contender<'a>(bench: &Bench, workload: &'a Workload, case: &Case) -> Result<Contender<'a>> {
    let &(command_line, statuses, verify) = case;
    let [first, last] = ends(workload);
    let mut graphc = Contender::new(command_line, &bench.graphc);
    for word in command_line.split(' ') {
        graphc = match word {
            "GRAPH" => graphc.argument(workload.file(Format::Graph)?),
            "PAIRS" => graphc.argument(workload.file(Format::Pairs)?),
            "DOT" => graphc.argument(workload.file(Format::Dot)?),
            "ORDER" => graphc.argument(workload.file(Format::Order)?),
            _ => graphc.argument(word.replace("FIRST", first).replace("LAST", last)),
        };
    }
    Ok(graphc.exits_with(statuses).verified_by(move |output| verify(workload, output)))
}

fn ends(workload: &Workload) -> [&str; 2] {
    let names = &workload.graph.names;
    [&names[0], &names[names.len() - 1]]
}

fn is_order(workload: &Workload, output: &Output) -> Result {
    order::valid(workload, output.stdout.lines())
}

fn is_source(dag: &Workload, output: &Output) -> Result {
    edges::arrows(dag, &output.stdout, &dag.graph.edges)
}

fn is_picture_or_refusal(dag: &Workload, output: &Output) -> Result {
    if is_refusal(output) { Ok(()) } else { edges::picture(dag, &output.stdout) }
}

fn is_refusal(output: &Output) -> bool {
    output.stdout.is_empty() && output.stderr.contains("-keep")
}

/// For commands whose answer is their exit status.
fn has_no_complaint(_: &Workload, output: &Output) -> Result {
    let is_clean = !output.stderr.contains("error") && !output.stderr.contains("warning");
    ensure(is_clean, || format!("unexpected message: {}", output.stderr))
}

fn has_counts(dag: &Workload, output: &Output) -> Result {
    let [nodes, edges] = [dag.graph.names.len(), dag.graph.edges.len()].map(|it| it.to_string());
    mentions(&output.stdout.replace(',', ""), &[&nodes, &edges])
}
