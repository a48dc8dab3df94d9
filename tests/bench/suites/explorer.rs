use std::fs;
use std::process::Command;
use std::time::Duration;

use crate::programs::{find, output_of};
use crate::race::median;
use crate::report::Goal::AtMost;
use crate::report::{megabytes, seconds, table, time};
use crate::verify::ensure;
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result};

const DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/explorer");
const RUNS: usize = 7;

/// How long the page takes to open, and to answer the slowest key or click.
struct Times {
    opening: f64,
    slowest: f64,
}

pub fn run(bench: &Bench) -> Result {
    output_of(Command::new(find("npm", "Node.js")?).arg("ci").current_dir(DRIVER))?;
    let real = if bench.is_trial { bench.workload(Shape::Dag, 100_000) } else { bench.debian()? };
    let Times { opening, slowest } = measure(bench, &real)?;
    let (report, name) = (&bench.report, &real.name);
    report.target(format!("{name}: seconds to open the page"), Some(opening), AtMost(3.0));
    let what = format!("{name}: ms to answer a key or click, the slowest kind");
    report.target(what, Some(slowest * 1e3), AtMost(100.0));

    // Near the size that is refused.
    measure(bench, &bench.workload(Shape::Dag, 490_000))?;
    Ok(())
}

fn measure(bench: &Bench, workload: &Workload) -> Result<Times> {
    let [build] = bench.race([bench
        .graphc("build -emit html")
        .argument(workload.file(Format::Pairs)?)
        .exits_with(&[0, 1])
        .verified_by(|it| ensure(it.stdout.ends_with("</html>\n"), || "no page".to_owned()))])?;
    let page = &build.runs().ok_or("graphc wrote no page")?.output.stdout;
    let path = bench.folder.join("explorer.html");
    fs::write(&path, page)?;

    let answer = output_of(
        Command::new(find("node", "Node.js")?)
            .arg(format!("{DRIVER}/measure.js"))
            .arg(&path)
            .arg(if bench.is_trial { 1 } else { RUNS }.to_string())
            .args(most_needed_and_a_dependent(workload)?),
    )?;
    let (browser, steps): (String, Vec<(String, Vec<f64>)>) = serde_json::from_str(&answer)?;
    let medians: Vec<f64> = steps.iter().map(|(_, times)| median_seconds(times)).collect();

    println!("### {}\n", workload.title());
    let size = megabytes(Some(page.len() as f64));
    println!("graphc writes the page in {}, and it has {size}.", time(&build));
    println!("Times in Chromium {browser} run to the end of the frame that shows the answer.\n");
    let rows = steps.iter().zip(&medians).map(|((step, times), &median)| {
        [step.clone(), seconds(median), seconds(times.iter().copied().fold(0.0, f64::max))]
    });
    table(["Step", "Median", "Longest"], rows);
    Ok(Times { opening: medians[0], slowest: medians[1..].iter().copied().fold(0.0, f64::max) })
}

/// The node with the longest lists to show and to search.
fn most_needed_and_a_dependent(workload: &Workload) -> Result<[&str; 2]> {
    let (names, edges) = (&workload.graph.names, &workload.graph.edges);
    let mut dependents = vec![0; names.len()];
    edges.iter().for_each(|&(from, _)| dependents[from] += 1);
    let &(from, to) = edges.iter().max_by_key(|(from, _)| dependents[*from]).ok_or("no edges")?;
    Ok([&names[from], &names[to]])
}

fn median_seconds(times: &[f64]) -> f64 {
    let times: Vec<Duration> = times.iter().copied().map(Duration::from_secs_f64).collect();
    median(&times).as_secs_f64()
}
