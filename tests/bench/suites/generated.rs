use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use tempfile::TempDir;

use crate::programs::{find, output_of};
use crate::race::Contender;
use crate::report::Goal::{AtLeast, Below};
use crate::report::{megabytes, number, table, time};
use crate::verify::{code, ensure};
use crate::workloads::{Format, Shape, Workload};
use crate::{Bench, Result};

const RIVALS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/rivals");

const GENERATE: &str = "build -chk_no_acyclic -no_enum -prefix tables -o tables.rs -o tables.h";

/// Too many for the processor to learn their sequence.
const PROBES: usize = 50_000;

/// With `%compare-lengths`, most misses need no comparison of the text.
const GPERF_DECLARATIONS: &str = "%struct-type\n%readonly-tables\n%compare-lengths\n\
    struct entry { const char *name; int number; };\n%%\n";

pub fn run(bench: &Bench) -> Result {
    let mut rows = Vec::new();
    for count in [100, if bench.is_trial { 200 } else { 10_000 }] {
        rows.extend(lookups(bench, count)?);
    }
    println!("### Nanoseconds to look up a name\n");
    table(["Names", "graphc, C", "gperf", "graphc, Rust", "`phf`"], rows);

    let debian =
        if bench.is_trial { bench.workload(Shape::Tangle, 200) } else { bench.debian()? };
    compile_times(bench, &debian)?;
    sizes(bench, &[bench.workload(Shape::Dag, 200), bench.workload(Shape::Dag, 10_000), debian])
}

fn lookups(bench: &Bench, count: usize) -> Result<Vec<[String; 5]>> {
    // The names that miss look just like those that hit.
    let names = Shape::Chain.generate(2 * count).names;
    let folder = bench.folder.join(format!("lookup-{count}"));
    build_lookups(bench, &names[..count], &folder)?;

    let rounds = if bench.is_trial { 1 } else { 200 };
    let mut rows = Vec::new();
    for (noun, range) in [("hits", 0..count), ("misses", count..2 * count)] {
        let mut random = Rng::with_seed(1);
        let probes: Vec<usize> = (0..PROBES).map(|_| random.usize(range.clone())).collect();
        let file = folder.join(noun);
        fs::write(&file, probes.iter().map(|&it| format!("{}\n", names[it])).collect::<String>())?;
        let sum: i64 = probes.iter().map(|&it| if it < count { it as i64 } else { -1 }).sum();
        let expected = (sum * rounds).to_string();
        let program = |name: &str, program| Contender::new(name, folder.join(program));
        let contenders = [
            program("graphc", "graphc-lookup"),
            program("gperf", "gperf-lookup"),
            program("graphc", "phf-lookup").argument("graphc"),
            program("`phf`", "phf-lookup").argument("phf"),
        ];
        let results = bench.race(contenders.map(|contender| {
            contender.argument(&file).argument(rounds.to_string()).verified_by(|output| {
                ensure(output.stdout.trim() == expected, || format!("the sum is not {expected}"))
            })
        }))?;
        for [own, rival] in results.as_chunks().0 {
            let what = format!("{count} names, {noun}: times as fast as {}", rival.name);
            bench.report.target(what, rival.time_over(own), AtLeast(1.0));
        }
        let each = |seconds: f64| seconds * 1e9 / (PROBES as f64 * rounds as f64);
        let [c, gperf, rust, phf] = results.map(|result| number(result.seconds().map(each)));
        rows.push([format!("{count}, {noun}"), c, gperf, rust, phf]);
    }
    Ok(rows)
}

fn build_lookups(bench: &Bench, names: &[String], folder: &Path) -> Result {
    eprintln!("preparing lookups of {} names", names.len());
    fs::create_dir_all(folder)?;
    let write = |file: &str, start: &str, line: fn((usize, &String)) -> String| {
        let lines: String = names.iter().enumerate().map(line).collect();
        fs::write(folder.join(file), [start, &lines].concat())
    };
    write("names.txt", "", |(_, name)| format!("{name}\n"))?;
    write("names.graph", "", |(_, name)| format!("node {name}\n"))?;
    write("names.gperf", GPERF_DECLARATIONS, |(number, name)| format!("{name}, {number}\n"))?;
    generate(bench, &folder.join("names.graph"), folder)?;

    let mut gperf = Command::new(find("gperf", "gperf")?);
    output_of(gperf.args(["names.gperf", "--output-file=gperf.h"]).current_dir(folder))?;
    for (program, choice) in [("graphc-lookup", "-DGRAPHC"), ("gperf-lookup", "-DGPERF")] {
        let mut cc = Command::new(find("cc", "a C compiler")?);
        cc.args(["-O2", "-I.", choice, "-o", program]).current_dir(folder);
        output_of(cc.arg(format!("{RIVALS}/gperf-lookup/main.c")))?;
    }

    let target = bench.folder.join("rivals/build");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--locked", "--quiet", "--target-dir"]).arg(&target);
    output_of(cargo.current_dir(format!("{RIVALS}/phf-lookup")).env("LOOKUP_FOLDER", folder))?;
    fs::copy(target.join("release/phf-lookup"), folder.join("phf-lookup"))?;
    Ok(())
}

/// As libraries, so that the compilers can leave nothing out.
fn compile_times(bench: &Bench, workload: &Workload) -> Result {
    let source = workload.file(Format::Graph)?;
    let graphc = bench.graphc(GENERATE).named("graphc").argument(&source);
    let graphc = graphc.verified_by(|output| code::runs(workload, output, &bench.folder));

    let scratch = TempDir::with_prefix_in("scratch-", &bench.folder)?;
    let path = |name| scratch.path().join(name);
    generate(bench, &source, scratch.path())?;
    split(bench, &source, scratch.path())?;
    fs::create_dir(path("release"))?;
    let mut release = Command::new(bench.release_program()?);
    output_of(release.args(GENERATE.split(' ')).arg(&source).current_dir(path("release")))?;
    let (rustc, cc) = (find("rustc", "Rust")?, find("cc", "a C compiler")?);
    let compiler = |name, program: &Path, flags: &str, file| {
        let contender = flags.split(' ').fold(Contender::new(name, program), Contender::argument);
        contender.argument(path(file)).argument("-o").argument(path("library")).runs(3)
    };
    let results = bench.race([
        graphc,
        compiler("`rustc`", &rustc, "--edition=2024 --crate-type=lib", "tables.rs"),
        compiler("`rustc -O`", &rustc, "--edition=2024 --crate-type=lib -O", "tables.rs"),
        compiler("`cc -O2`", &cc, "-std=c99 -O2 -c", "split.c"),
        compiler(
            "`rustc` on the release's",
            &rustc,
            "--edition=2024 --crate-type=lib",
            "release/tables.rs",
        ),
    ])?;
    println!("### Compiling with `-no_enum`; {}\n", workload.title());
    let rows = results.iter().map(|it| [it.name.clone(), time(it), megabytes(it.peak_bytes())]);
    table(["Program", "Time", "Peak memory"], rows);
    for result in &results[1..4] {
        let what = format!("{}: seconds for {}", workload.name, result.name);
        bench.report.target(what, result.seconds(), Below(10.0));
    }
    let what = format!("{}: `rustc`, times as fast as on the release's tables", workload.name);
    bench.report.target(what, results[4].time_over(&results[1]), AtLeast(2.0));
    Ok(())
}

/// The constant data in the C object file, by the compiler's own account.
fn sizes(bench: &Bench, workloads: &[Workload]) -> Result {
    let mut rows = Vec::new();
    for workload in workloads {
        let scratch = TempDir::with_prefix_in("scratch-", &bench.folder)?;
        split(bench, &workload.file(Format::Graph)?, scratch.path())?;
        let mut cc = Command::new(find("cc", "a C compiler")?);
        output_of(cc.args(["-c", "-fdata-sections", "split.c"]).current_dir(&scratch))?;
        let mut size = Command::new(find("size", "binutils")?);
        let sections = output_of(size.args(["-A", "split.o"]).current_dir(&scratch))?;
        let (mut of_nodes, mut of_edges) = (0.0, 0.0);
        for line in sections.lines().filter(|it| it.starts_with(".ro") || it.starts_with(".data")) {
            let bytes: f64 = line.split_whitespace().nth(1).unwrap_or_default().parse()?;
            let lists = ["deps_lists", "dependents_lists", "queue_lists"];
            let holds_edges = lists.iter().any(|name| line.contains(name));
            *(if holds_edges { &mut of_edges } else { &mut of_nodes }) += bytes;
        }
        let graph = &workload.graph;
        let text = graph.names.iter().map(|name| name.len() as f64 + 1.0).sum::<f64>();
        let each = |bytes: f64, count: usize| number(Some(bytes / count as f64));
        let [of_nodes, text] = [of_nodes - text, text].map(|bytes| each(bytes, graph.names.len()));
        rows.push([workload.title(), of_nodes, text, each(of_edges, graph.edges.len())]);
    }
    println!("### Bytes of tables in C, if a program uses them all\n");
    table(["Graph", "A node", "Its name's text", "An edge"], rows);
    Ok(())
}

fn generate(bench: &Bench, source: &Path, folder: &Path) -> Result<String> {
    output_of(Command::new(&bench.graphc).args(GENERATE.split(' ')).arg(source).current_dir(folder))
}

/// Writes `split.c` and its header.
fn split(bench: &Bench, source: &Path, folder: &Path) -> Result<String> {
    let arguments = ["build", "-chk_no_acyclic", "-no_enum", "-o", "split.c"];
    output_of(Command::new(&bench.graphc).args(arguments).arg(source).current_dir(folder))
}
