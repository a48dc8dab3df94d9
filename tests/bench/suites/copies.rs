use crate::report::Goal::AtMost;
use crate::report::{megabytes, number, table, time};
use crate::verify::order;
use crate::workloads::Repeated;
use crate::{Bench, Result};

const CASES: [(Repeated, usize); 3] =
    [(Repeated::Rules, 1_000), (Repeated::Kinds, 2_000), (Repeated::Sets, 5_000)];

pub fn run(bench: &Bench) -> Result {
    let mut rows = Vec::new();
    for (repeated, count) in CASES {
        let (small, small_source) = repeated.write(bench, count)?;
        let (large, large_source) = repeated.write(bench, 10 * count)?;
        let [on_small, on_large] = [order::printed(&small), order::printed(&large)];
        let results = bench.race([
            bench.graphc("build").argument(&small_source).verified_by(on_small),
            bench.graphc("build").argument(&large_source).verified_by(on_large),
            bench.release("build")?.argument(&small_source).verified_by(on_small),
            bench.release("build")?.argument(&large_source).verified_by(on_large),
        ])?;
        let what = format!("{} over {}", large.name, small.name);
        let [before, after, ..] = &results;
        bench.report.target(format!("{what}: time"), after.time_over(before), AtMost(15.0));
        bench.report.target(format!("{what}: memory"), after.memory_over(before), AtMost(11.0));

        rows.extend(results.as_chunks().0.iter().map(|[before, after]| {
            [
                format!("{}, {}", small.name, before.name),
                time(before),
                time(after),
                number(after.time_over(before)),
                megabytes(before.peak_bytes()),
                megabytes(after.peak_bytes()),
                number(after.memory_over(before)),
            ]
        }));
    }
    table(["Work", "Time", "Time at 10x", "Ratio", "Memory", "Memory at 10x", "Ratio"], rows);
    Ok(())
}
