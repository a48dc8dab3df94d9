//! `-parts`, the part `calls`, `-small` and the ROM qualifier.

use crate::compilers::{CC, OTHER_C_COMPILERS};
use crate::generated;
use crate::support::Project;

pub const BOARD: &str = r#"-external Main "drivers.h"
extern InitFn
kind Level = early | normal | late
kind Driver { id: u8, level: Level = normal, init: InitFn, cost: int = 1 }
kind Bus: Driver { stop: InitFn, title: string = "bus", is_fast: bool = true }
edge uses
edge after optional
edge never
node shell: Driver { id = 9, level = late, init = shell_init }
-- Starts the PLL.
node clock: Driver { id = 200, level = early, init = clock_init }
node spi: Bus { id = 3, init = drivers::spi_init, stop = spi_stop }
node ready
spi uses clock
shell after spi
ready needs shell
assert unique(.id)
"#;

pub const DRIVERS: &str = "typedef void (*InitFn)(void);\n\
    void shell_init(void); void clock_init(void); void spi_init(void); void spi_stop(void);\n";

/// Each part, with something that it alone declares in C and in Rust.
const PARTS: [(&str, &str, &str); 12] = [
    ("order", "_order[", "pub static ORDER"),
    ("names", "_name(g_node", "fn name("),
    ("lookup", "_from_name(", "fn from_name("),
    ("layers", "_LAYER_COUNT", "fn layer("),
    ("strata", "_STRATUM_COUNT", "fn stratum("),
    ("edges", "_deps(", "fn deps("),
    ("labels", "_deps_via_never(", "fn deps_via_never("),
    ("fields", "_LEVEL_LATE", "fn init("),
    ("sets", "_is_bus(", "fn is_bus("),
    ("schedule", "_schedule_next(", "fn next_ready("),
    ("calls", "_FOR_EACH_INIT(", ""),
    ("lifecycle", "_schedule_fail(", "fn fail("),
];

/// Each part of each graph by itself, as `pN.c`, `pN.rs` and, all in one, in `headers.c` and `lib.rs`.
pub fn each_part_alone(graphs: &[(&str, &str)]) -> Project {
    let project = Project::new().with("drivers.h", format!("#pragma once\n{DRIVERS}"));
    let (mut headers, mut library) = (String::new(), String::new());
    let cases = graphs.iter().flat_map(|graph| PARTS.map(|(part, ..)| (graph, part)));
    for (index, (&(source, options), part)) in cases.enumerate() {
        project.write("main.graph", source);
        let outputs = format!("-prefix p{index} -o p{index}.c -o p{index}.rs -o whole{index}.h");
        project.graphc(&format!("build main.graph -parts {part} {options} {outputs}")).success();
        headers += &format!("#include \"whole{index}.h\"\n");
        library += &format!(
            "pub mod p{index} {{ #[allow(unused)] use super::*; include!(\"p{index}.rs\"); }}\n"
        );
    }
    let host = "#![no_std]\npub type InitFn = fn();\npub fn shell_init() {}\npub fn clock_init() {}\n\
        pub fn spi_stop() {}\npub mod drivers { pub fn spi_init() {} }\n";
    project
        .with("headers.c", headers + "int main(void) { return 0; }\n")
        .with("lib.rs", host.to_owned() + &library)
}

fn with_and_without_nodes() -> Project {
    each_part_alone(&[
        (BOARD, ""),
        (BOARD, "-small -no_enum -reverse"),
        (BOARD, "-small -keep !all"),
    ])
}

#[test]
fn each_part_compiles_alone_without_a_warning() {
    let project = with_and_without_nodes();
    project
        .shell("for file in p*.c; do echo \"#include \\\"$file\\\"\"; done > sources.c")
        .success();
    project.compile_c(CC, "-Wunused-const-variable=2 -Wno-unknown-warning-option -c sources.c");
    project.compile_c(CC, "-c headers.c");
    project.compile("rustc -D warnings --edition 2024 --crate-type lib --emit metadata lib.rs");
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn each_part_compiles_alone_under_every_compiler() {
    let project = with_and_without_nodes();
    for compiler in OTHER_C_COMPILERS {
        project.compile_c(compiler, "-c headers.c p*.c");
    }
}

#[test]
fn only_the_chosen_parts_are_public() {
    let project = Project::of(BOARD);
    let check = |list: &str, is_expected: &dyn Fn(&str) -> bool| {
        project.graphc(&format!("build main.graph -prefix g -o g.c -o g.rs {list}")).success();
        let (header, rust) = (project.read("g.h"), project.read("g.rs"));
        for (part, in_c, in_rust) in PARTS {
            assert_eq!(header.contains(in_c), is_expected(part), "{part} in C, with {list}");
            assert_eq!(
                rust.contains(in_rust),
                is_expected(part) || part == "calls",
                "{part}, with {list}"
            );
        }
    };
    for (chosen, ..) in PARTS {
        let is_expected =
            |part: &str| part == chosen || (chosen, part) == ("lifecycle", "schedule");
        check(&format!("-parts {chosen}"), &is_expected);
    }
    check("", &|part| !["calls", "lifecycle"].contains(&part));
    check("-parts calls,default", &|part| part != "lifecycle");
}

#[test]
fn an_identifier_does_not_depend_on_the_parts() {
    let source = "extern T\nkind K { schedule_fail: int = 1, is_k: int = 2, count: T = x }\n\
        node a: K\nset ForEach = a";
    let [plain, more, fewer] = ["default", "default,calls,lifecycle", "fields"]
        .map(|parts| generated(source, &format!("-parts {parts} -o g.c")).read("g.h"));
    let declares = |line: &&str| line.contains("(g_node node)") || line.contains("_COUNT ");
    assert!(plain.lines().filter(declares).all(|line| more.contains(line)));
    assert!(fewer.lines().filter(declares).all(|line| plain.contains(line)));
    assert!(
        more.contains("void g_schedule_fail_x") && more.contains("G_FOR_EACH_COUNT_X"),
        "{more}"
    );
}

#[test]
fn the_header_of_calls_alone() {
    insta::assert_snapshot!("calls", generated(BOARD, "-parts calls").read("g.h"));
}

#[test]
fn calls_go_in_the_order_and_a_value_may_be_called_x() {
    let source = "extern T\nkind K { run: T }\nnode a: K { run = X }\nnode b\n\
        node c: K { run = deep::y }\nc -> b -> a";
    let main = "#include <stdio.h>\n#include \"g.h\"\n\
        #define SHOW(node, value) printf(\"%d%s \", node, #value);\n\
        int main(void) { G_FOR_EACH_RUN(SHOW) }\n";
    for (options, expected) in [("", "2y 0X "), ("-reverse -no_enum -o g.c", "0X 2y ")] {
        let project = generated(source, &format!("-parts calls {options}")).with("main.c", main);
        assert_eq!(project.run_c(CC, "main.c"), expected);
    }
}

#[test]
fn without_the_part_a_graph_needs_no_strata() {
    let project = generated("use Datalog; a negates b; b uses a", "-chk_no -parts order");
    assert!(project.read("g.h").contains("g_order[2]"));
}

#[test]
fn a_faulty_list_of_parts_is_explained() {
    let project = Project::of("a -> b");
    for (options, status, expected) in [
        ("-parts order,feilds -o g.h", 2, "did you mean `fields`"),
        ("-parts everything -o g.h", 2, "the parts are order, names, lookup"),
        ("-parts order, -o g.h", 2, "without spaces"),
        ("-parts order", 0, "format rust or c, so `-parts` has no effect"),
        ("-small -emit json", 0, "format rust or c, so `-small` has no effect"),
        ("-parts calls -o g.rs", 0, "so the part `calls` has no effect"),
    ] {
        let message = project.graphc(&format!("build main.graph {options}")).failure(status);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn small_code_has_no_64_bit_numbers_of_its_own() {
    let project = generated("a -> b", "-small -parts default,lifecycle");
    assert!(!project.read("g.h").contains("int64") && !project.read("g.rs").contains("u64"));
}

#[test]
fn the_rom_qualifier_is_on_every_table() {
    for options in ["", "-small -no_enum"] {
        let project = generated(BOARD, &format!("-parts default,lifecycle -reach {options}"));
        let code =
            project.with("drivers.h", DRIVERS).shell("cc -E -P -DG_ROM=IN_ROM g.h").success();
        let tables: Vec<&str> = code.lines().filter(|it| it.contains("static const")).collect();
        assert!(
            tables.len() > 30 && tables.iter().all(|it| it.contains("const IN_ROM")),
            "{tables:#?}"
        );
    }
}

#[test]
fn files_that_disagree_on_the_rom_qualifier_do_not_link() {
    let main = "#include \"g.h\"\nint main(void) { return g_order[0] + *g_name(0) - 'a'; }\n";
    let project = generated("a -> b", "-o g.c").with("main.c", main);
    assert_eq!(project.run_c(CC, "-DG_ROM= main.c g.c"), "");
    let error = project.shell("cc -c g.c && cc -DG_ROM= main.c g.o").failure(1);
    assert!(error.contains("g_order_in_rom_") && error.contains("g_name_in_rom_"), "{error}");
}
