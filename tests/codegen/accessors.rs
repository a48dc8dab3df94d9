//! Every accessor of both languages, against the JSON output of the same build.

use serde_json::Value;

use crate::compilers::{CC, OTHER_C_COMPILERS};
use crate::expected::Graph;
use crate::random::{self, Shape};
use crate::support::Project;

const SPLIT: &str = "-o g.c";

struct Case {
    project: Project,
    json: Value,
    options: &'static str,
    expected: Vec<String>,
}

impl Case {
    fn new(shape: Shape, seed: u64, options: &'static str) -> Self {
        let source = random::source(shape, seed);
        let project = crate::generated(&source, &format!("{options} -o g.json"));
        project.copy_in("tests/codegen/programs", ".");
        let json = serde_json::from_str(&project.read("g.json")).unwrap();
        let graph = Graph::new(&json);
        project.write("probes", graph.probes().join("\n") + "\n");
        let expected = graph.dump(options);
        Self { project, json, options, expected }
    }

    fn check_c(&self, compiler: &str) {
        let reach = if self.options.contains("-reach") { "-DREACH" } else { "" };
        let source = if self.options.contains(SPLIT) { "g.c" } else { "" };
        self.compare(compiler, &self.project.run_c(compiler, &format!("{reach} dump.c {source}")));
    }

    fn check_rust(&self, edition: u32) {
        let reach = if self.options.contains("-reach") { "--cfg reach" } else { "" };
        let arguments = format!("--edition {edition} {reach} dump.rs");
        self.compare("rustc", &self.project.run_rust(&arguments));
    }

    fn compare(&self, compiler: &str, printed: &str) {
        for (index, (printed, expected)) in printed.lines().zip(&self.expected).enumerate() {
            assert_eq!(printed, expected, "{compiler}, {}, line {index}", self.options);
        }
        assert_eq!(printed.lines().count(), self.expected.len());
    }
}

/// Gives the JSON output.
fn check(shape: Shape, seed: u64, options: &'static str) -> Value {
    let case = Case::new(shape, seed, options);
    case.check_c(CC);
    case.check_rust(if seed.is_multiple_of(2) { 2021 } else { 2024 });
    case.json
}

fn acyclic(nodes: usize, edges: usize) -> Shape {
    Shape { nodes, edges, ..Shape::default() }
}

fn cyclic(nodes: usize, edges: usize) -> Shape {
    Shape { has_cycles: true, ..acyclic(nodes, edges) }
}

fn typed(shape: Shape) -> Shape {
    Shape { is_all_typed: true, ..shape }
}

#[test]
fn no_nodes() {
    check(acyclic(0, 0), 0, "-reach");
    check(acyclic(0, 0), 1, "-reach -no_enum -pretty -debug_source -o g.c");
}

#[test]
fn one_node() {
    check(typed(acyclic(1, 0)), 2, "-reach");
    check(typed(cyclic(1, 20)), 3, "-reach -no_enum");
}

#[test]
fn no_edges() {
    check(acyclic(33, 0), 4, "-reach -o g.c");
}

#[test]
fn as_many_nodes_as_a_word_has_bits() {
    check(acyclic(32, 50), 14, "-reach");
    check(cyclic(32, 70), 15, "-reverse -no_enum");
}

#[test]
fn around_the_end_of_a_byte() {
    check(acyclic(255, 600), 5, "-reach");
    check(typed(acyclic(256, 600)), 6, "-reach -o g.c");
    check(acyclic(256, 256), 7, "-no_enum");
    check(acyclic(257, 600), 8, "-pretty -debug_source");
}

#[test]
fn more_edges_than_sixteen_bits_count() {
    let json = check(typed(acyclic(1100, 72_000)), 9, "-no_enum");
    assert!(json["edges"].as_array().unwrap().len() > 66_000);
}

#[test]
fn tables_that_are_long_enough_to_be_packed() {
    for (shape, options) in [
        (cyclic(20_003, 25_000), "-no_enum"),
        (acyclic(66_001, 25_000), "-no_enum -parts default,lifecycle"),
    ] {
        let case = Case::new(shape, 20, options);
        let code = case.project.read("g.rs");
        assert!(code.contains("POSITIONS.at(") && code.contains("= unpack_nodes_"));
        case.check_rust(2024);
    }
}

#[test]
fn cycle_groups() {
    let json = check(cyclic(70, 160), 10, "-reach");
    assert!(json["cycles"].as_array().unwrap().len() > 3);
    check(cyclic(70, 160), 11, "-reverse -no_enum -pretty");
}

#[test]
fn reshaped_graphs() {
    check(acyclic(64, 400), 12, "-O -reverse -reach");
    check(cyclic(90, 200), 13, "-shuffle 5 -keep Part -debug_source -o g.c");
}

#[test]
fn small_code_and_further_parts() {
    check(acyclic(0, 0), 16, "-small");
    check(typed(acyclic(20, 40)), 17, "-small -parts default,calls,lifecycle -o g.c");
    // The names are too long for one literal.
    check(cyclic(600, 900), 18, "-small -parts default,lifecycle -no_enum -debug_source");
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn every_c_and_cpp_compiler_agrees() {
    for case in [
        Case::new(acyclic(0, 0), 0, "-reach"),
        Case::new(typed(acyclic(1, 0)), 1, "-reach -o g.c"),
        Case::new(cyclic(256, 600), 6, "-reach -pretty -debug_source"),
        Case::new(typed(acyclic(40, 90)), 3, "-no_enum -o g.c"),
        Case::new(acyclic(40, 90), 4, "-small -parts default,lifecycle"),
    ] {
        OTHER_C_COMPILERS.into_iter().for_each(|compiler| case.check_c(compiler));
    }
}

#[test]
#[ignore = "needs clang"]
fn c_suits_small_processors() {
    let case = Case::new(cyclic(300, 600), 6, "-reach -o g.c");
    for target in ["thumbv6m-none-eabi", "riscv32", "msp430"] {
        let compiler = format!("clang -std=c99 -ffreestanding -nostdlibinc --target={target}");
        case.project.compile_c(&compiler, "-fsyntax-only g.c");
    }
}

#[test]
#[ignore = "needs clippy"]
fn rust_is_clean_under_clippy() {
    let host = "#![no_std]\npub type Token = u8;\n#[allow(non_upper_case_globals)]\nmod host {\n\
        pub const one: u8 = 1; pub const two: u8 = 2; pub mod deep { pub const three: u8 = 3; } }\n\
        pub use host::{deep, one, two};\ninclude!(\"g.rs\");";
    for (shape, options) in [
        (cyclic(40, 90), "-reach"),
        (cyclic(40, 90), "-small -parts default,lifecycle"),
        (acyclic(0, 0), "-reach -no_enum -parts default,lifecycle"),
    ] {
        let project = Case::new(shape, 0, options).project.with("lib.rs", host);
        let lints = "-D warnings -D clippy::pedantic -D clippy::nursery";
        project.compile(&format!("clippy-driver --edition 2024 --crate-type lib {lints} lib.rs"));
    }
}
