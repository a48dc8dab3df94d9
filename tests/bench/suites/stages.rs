#[allow(dead_code)]
#[path = "../../../src/syntax/token.rs"]
mod token;

use std::fs;
use std::time::Instant;

use logos::Logos;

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

    let (mut reads, mut lexings) = (Vec::new(), Vec::new());
    for _ in 0..READS {
        let start = Instant::now();
        let text = fs::read_to_string(&source)?;
        reads.push(start.elapsed());
        let start = Instant::now();
        let tokens = token::Token::lexer(&text).count();
        lexings.push(start.elapsed());
        ensure(tokens >= 4 * dag.graph.edges.len(), || format!("only {tokens} tokens"))?;
    }
    println!(
        "The floor, on one thread: {} to read the source ({}) and check it as UTF-8, and {} to lex it.\n",
        seconds(median(&reads).as_secs_f64()),
        megabytes(Some(dag.source_bytes()?)),
        seconds(median(&lexings).as_secs_f64()),
    );
    if let Some(runs) = results[0].runs() {
        println!("The stages of the last run:\n\n```text\n{}```\n", runs.output.stderr);
    }
    Ok(())
}
