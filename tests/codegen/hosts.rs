//! Generated code inside other people's programs.

use crate::compilers::CC;
use crate::generated;
use crate::support::Project;

const TWO_GRAPHS: &str = "graph Boot { clock -> uart }\ngraph LockOrder { uart -> clock -> disk }";

#[test]
fn two_graphs_share_a_c_program_of_several_units() {
    let includes = "#include \"boot.h\"\n#include \"locks.h\"\n#include \"boot.h\"\n";
    let other = "long other(void) { return boot_from_name(\"uart\") + lock_order_order[2]; }\n";
    let main = "#include <stdio.h>\nlong other(void);\nint main(void) {\n\
        printf(\"%ld %s %s\", other(), boot_name(0), lock_order_name(LOCK_ORDER_NODE_DISK));\n}\n";
    let project = Project::of(TWO_GRAPHS)
        .with("other.c", [includes, other].concat())
        .with("main.c", [includes, main].concat());
    project.graphc("build main.graph -main Boot -o boot.h").success();
    project.graphc("build main.graph -main LockOrder -o locks.c").success();
    assert_eq!(project.run_c(CC, "main.c other.c locks.c"), "3 clock disk");
}

#[test]
#[ignore = "needs g++"]
fn cpp_links_with_tables_compiled_as_c() {
    let main = "#include \"g.h\"\nint main() { return g_from_name(\"b\") != g_order[1]; }\n";
    let project = generated("a -> b", "-o g.c").with("main.cpp", main);
    project.compile_c(CC, "-c g.c");
    assert_eq!(project.run_c("g++ -std=c++11", "main.cpp g.o"), "");
}

#[test]
fn two_headers_with_one_prefix_do_not_compile() {
    let project = Project::of(TWO_GRAPHS).with("main.c", "#include \"a.h\"\n#include \"b.h\"\n");
    project.graphc("build main.graph -main Boot -prefix g -o a.h").success();
    project.graphc("build main.graph -main LockOrder -prefix g -o b.h").success();
    assert!(project.shell("cc -c main.c").failure(1).contains("two generated headers"));
}

#[test]
fn a_source_refuses_any_header_but_its_own() {
    let project = generated("a -> b", "-o g.c");
    project.compile_c(CC, "-c g.c");
    for other in [generated("b -> a", "-o g.c"), generated("a -> b", "")] {
        project.write("g.h", other.read("g.h"));
        assert!(project.shell("cc -c g.c").failure(1).contains("not generated together"));
    }
}

#[test]
fn a_header_stays_as_it_is_if_only_the_tables_change() {
    let [before, after] = ["a -> b -> c", "a -> b -> c; a -> c"].map(|it| generated(it, "-o g.c"));
    assert_eq!(before.read("g.h"), after.read("g.h"));
    assert_ne!(before.read("g.c"), after.read("g.c"));
}

#[test]
#[ignore = "needs gcc, and binutils for ELF"]
fn c_is_freestanding_read_only_and_dropped_when_unused() {
    let main = "#include \"g.h\"\nint start(void);\nint start(void) { return g_position(1); }\n";
    let source = "kind K { cost: int = 3 }\nnode first_name, b, c: K\nb -> c -> first_name";
    let project = generated(source, "-reach -o g.c").with("main.c", main);
    let compiler = "gcc -std=c99 -Os -ffreestanding -fno-pic -ffunction-sections -fdata-sections";
    project.compile_c(compiler, "-c g.c main.c");
    for symbol in project.shell("nm -P g.o").success().lines() {
        assert!(matches!(symbol.split(' ').nth(1), Some("r" | "R" | "t" | "T")), "{symbol}");
    }
    project.compile("ld --gc-sections -e start main.o g.o -o program");
    let kept = project.shell("nm -P program | grep ^g_ | cut -d' ' -f1; strings program").success();
    assert!(kept.starts_with("g_position\ng_positions_\n"), "{kept}");
    assert!(!kept.contains("first_name") && !kept.contains("g_deps"), "{kept}");
}

#[test]
#[ignore = "needs binutils for ELF"]
fn rust_tables_are_read_only_and_dropped_when_unused() {
    let main = "include!(\"g.rs\");\n\
        fn main() { print!(\"{}\", ORDER[std::env::args().count()].position()) }";
    let project = generated("first_name -> b -> c -> d; e -> b", "-reach").with("main.rs", main);
    assert_eq!(project.run_rust("--edition 2024 main.rs"), "1");
    let kept = project.shell("nm -C program | grep -E 'graphc_generated::[A-Z_]{4}'").success();
    let kept: Vec<String> = kept.lines().map(|line| line[17..].to_lowercase()).collect();
    assert_eq!(kept, ["r main::graphc_generated::order", "r main::graphc_generated::positions"]);
    assert!(!project.shell("strings program").success().contains("first_name"));
}

#[test]
fn rust_hands_ready_nodes_to_threads() {
    let main = r#"include!("g.rs");
fn main() {
    let (mut schedule, (report, reports)) = (Schedule::new(), std::sync::mpsc::channel());
    while !schedule.is_finished() {
        while let Some(node) = schedule.next_ready() {
            let report = report.clone();
            std::thread::spawn(move || report.send(node));
        }
        let node = reports.recv().unwrap();
        print!("{}", node.layer());
        schedule.done(node);
    }
}"#;
    let project = generated("a -> b, c, d -> e", "").with("main.rs", main);
    assert_eq!(project.run_rust("--edition 2024 main.rs"), "01112");
}

#[test]
fn rust_is_const_and_needs_neither_std_nor_any_use() {
    let library = r#"#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub)]
//! Two graphs, one of them unused.
mod unused { include!("numbers.rs"); }
/// The other.
pub mod used;
use used::{Node, Schedule};
const _: () = {
    assert!(matches!(Node::from_name("b"), Some(Node::B)) && Node::from_name("c").is_none());
    assert!(Node::B.depends_on(Node::B.deps_via_uses()[0]) && Node::B.layer() == 1);
    assert!(Node::A.cost() == 3 && Node::A.is_k() && used::LAYERS[1].len() == 1);
    let mut schedule = Schedule::new();
    assert!(matches!(schedule.next_ready(), Some(Node::A)) && schedule.next_ready().is_none());
    schedule.done(Node::A);
    assert!(matches!(schedule.next_ready(), Some(Node::B)));
};"#;
    let source = "edge uses\nkind K { cost: int = 3 }\nnode a, b: K\nb uses a";
    let project = generated(source, "-reach -o used.rs").with("lib.rs", library);
    project.graphc("build main.graph -no_enum -o numbers.rs").success();
    for edition in [2021, 2024] {
        project.compile(&format!("rustc --edition {edition} --crate-type lib lib.rs"));
    }
}

#[test]
fn extern_values_see_the_hosts_names_whatever_they_are() {
    let source = "-external Main <stdio.h> host.h\nextern Run\nkind K { run: Run }\n\
        node a: K { run = \"node\" }\nnode b: K { run = type::list }\nnode c";
    let rust = r#"type Run = fn() -> u8;
#[allow(dead_code)]
enum Option { None }
fn node() -> u8 { 1 }
mod r#type { pub fn list() -> u8 { 2 } }
include!("g.rs");
fn main() { ORDER.iter().for_each(|it| print!("{}", it.run().map_or(0, |run| run()))) }"#;
    let host = "typedef int (*Run)(void);\nstatic int node(void) { return 1; }\n\
        static int list(void) { return 2; }\n";
    let c = "#include \"g.h\"\n#define RUN(it) printf(\"%d\", g_has_run(it) ? g_run(it)() : 0);\n\
        int main(void) { G_FOR_EACH(RUN) }\n";
    for options in ["", "-no_enum"] {
        let project = generated(source, options).with("main.rs", rust).with("main.c", c);
        assert_eq!(project.run_rust("--edition 2021 main.rs"), "120");
        assert_eq!(project.with("host.h", host).run_c(CC, "main.c"), "120");
    }
}
