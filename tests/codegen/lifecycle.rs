//! `fail`, `only` and `shutdown` in both languages, against a naive model.

use fastrand::Rng;

use crate::compilers::{CC, OTHER_C_COMPILERS};
use crate::generated;
use crate::lifecycle_model::{self, Model};
use crate::support::Project;

pub const EVERY_LABEL: &[&str] = &["needs", "needs", "after", "wants"];

/// Adds `NAME.h`, `NAME.rs`, `NAME.steps`, and `NAME_replay.c` with the function `NAME_replay`.
pub fn add_case(
    project: &Project,
    name: &str,
    source: &str,
    options: &str,
    runs: usize,
    random: &mut Rng,
) -> Model {
    project.write(&format!("{name}.graph"), source);
    let outputs = format!("-prefix {name} -o {name}.h -o {name}.rs -emit json -o -");
    let json = project.graphc(&format!("build {name}.graph {options} {outputs}")).json();
    let mut model = Model::new(&json, options.contains("-reverse"));
    let steps = model.script(runs, random);
    let replay = include_str!("programs/replay.c")
        .replace("g.h", &format!("{name}.h"))
        .replace("g_", &format!("{name}_"))
        .replace("G_", &format!("{}_", name.to_uppercase()));
    project.write(&format!("{name}_replay.c"), replay.replace("STEPS", &steps));
    project.write(&format!("{name}.steps"), steps);
    model
}

/// One program in each language for all the graphs, and what both must print.
fn cases() -> (Project, String) {
    let project = Project::new().with("replay.rs", include_str!("programs/replay.rs"));
    let sizes = [(0, 0), (1, 3), (2, 2), (5, 7), (8, 14), (13, 20), (32, 50), (33, 60), (70, 110)];
    let (mut c, mut rust, mut expected) = (String::new(), String::new(), String::new());
    let (mut c_main, mut rust_main) = (String::new(), String::new());
    let mut skips = 0;
    for seed in 0..4 * sizes.len() {
        let random = &mut Rng::with_seed(seed as u64);
        let (nodes, edges) = sizes[seed / 4];
        let labels = if seed % 5 == 0 { &["needs"] } else { EVERY_LABEL };
        let source = lifecycle_model::source(nodes, edges, seed % 2 == 1, labels, random);
        let direction = if seed % 4 < 2 { "" } else { "-reverse" };
        let others = ["lifecycle", "default,lifecycle -shuffle 1", "lifecycle -no_enum -small"];
        let (name, options) =
            (format!("case{seed}"), format!("-parts {} {direction}", others[seed % 3]));
        skips += add_case(&project, &name, &source, &options, 12, random).skips;
        c += &format!("#include \"{name}_replay.c\"\n");
        c_main += &format!("printf(\"{name} %ld\\n\", {name}_replay());\n");
        rust += &format!("mod {name} {{ include!(\"{name}.rs\"); include!(\"replay.rs\"); }}\n");
        rust_main += &format!(
            "println!(\"{name} {{}}\", {name}::replay(include_str!(\"{name}.steps\")));\n"
        );
        expected += &format!("{name} 0\n");
    }
    assert!(skips > 300, "only {skips} nodes were skipped");
    project.write("main.c", format!("#include <stdio.h>\n{c}int main(void) {{\n{c_main}}}\n"));
    project.write(
        "main.rs",
        format!("#![allow(unreachable_code)]\n{rust}fn main() {{\n{rust_main}}}\n"),
    );
    (project, expected)
}

#[test]
fn both_languages_agree_with_the_model() {
    let (project, expected) = cases();
    assert_eq!(project.run_c(CC, "main.c"), expected);
    assert_eq!(project.run_rust("--edition 2024 main.rs"), expected);
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn every_c_and_cpp_compiler_agrees_with_the_model() {
    let (project, expected) = cases();
    for compiler in OTHER_C_COMPILERS.into_iter().chain(["gcc -fsanitize=address,undefined"]) {
        assert_eq!(project.run_c(compiler, "main.c"), expected, "{compiler}");
    }
}

/// In a shutdown the hub waits for more nodes than a byte counts. The ready bits have three levels.
#[test]
fn a_hub_of_many_nodes_is_shut_down_last() {
    let source: String = (0..1_100).map(|node| format!("n{node} needs hub\n")).collect();
    let c = r#"#include <stdio.h>
#include "g.h"
int main(void) {
    g_schedule schedule;
    long node, count = 0;
    g_schedule_init(&schedule);
    while ((node = g_schedule_next(&schedule)) >= 0) g_schedule_done(&schedule, node);
    g_schedule_shutdown(&schedule);
    while (g_schedule_next(&schedule) >= 0) count++;
    for (node = 0; node < G_COUNT - 1; node++) g_schedule_done(&schedule, node);
    printf("%ld %ld", count, g_schedule_next(&schedule));
    g_schedule_done(&schedule, G_COUNT - 1);
    printf(" %ld", g_schedule_next(&schedule));
    g_schedule_init(&schedule);
    g_schedule_fail(&schedule, g_schedule_next(&schedule));
    return !g_schedule_finished(&schedule) || g_schedule_next(&schedule) >= 0;
}
"#;
    let project = generated(&source, "-parts lifecycle -no_enum").with("main.c", c);
    assert_eq!(project.run_c(CC, "main.c"), "1100 -1 1");
}

#[test]
fn only_the_lifecycle_takes_more_ram_and_it_is_const() {
    let rust = r#"mod plain { include!("plain.rs"); }
include!("g.rs");
const _: () = {
    let mut schedule = Schedule::only(&[Node::B]);
    assert!(matches!(schedule.next_ready(), Some(Node::A)));
    schedule.fail(Node::A);
    assert!(schedule.is_finished() && schedule.is_skipped(Node::B) && !schedule.is_skipped(Node::C));
    schedule.shutdown();
    assert!(schedule.next_ready().is_none());
};
fn main() { print!("{}", size_of::<plain::Schedule>() - size_of::<usize>()) }"#;
    let c = "#include <stdio.h>\n#include \"g.h\"\n#include \"plain.h\"\n\
        int main(void) { printf(\"%zu %zu\", sizeof(graph_schedule), sizeof(g_schedule)); }\n";
    let project =
        generated("a -> b -> c", "-parts lifecycle").with("main.rs", rust).with("main.c", c);
    project.graphc("build main.graph -o plain.rs -o plain.h").success();
    assert_eq!(project.run_rust("--edition 2021 main.rs"), "8");
    assert_eq!(project.run_c(CC, "main.c"), "8 12");
}
