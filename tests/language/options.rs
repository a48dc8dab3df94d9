//! Includes, command files and option lines.

use crate::support::{GRAPHC, Project, run};
use crate::{built, codes, lines};

#[track_caller]
fn order_in(project: &Project, arguments: &str) -> String {
    lines(project.graphc(&format!("build {arguments}")).success())
}

#[test]
fn an_include_is_read_where_it_stands_relative_to_its_file_and_once() {
    let project = Project::of(
        "node first\n-com \"my dir/a.graph\" -- why\nnode last\n  -com \"my dir/../b.graph\"\n",
    )
    .with("my dir/a.graph", "node a\n-com list.txt\nnode after")
    .with("my dir/list.txt", "(* a command\n file *) ../b.graph")
    .with("b.graph", "node b");
    assert_eq!(order_in(&project, "main.graph b.graph ./main.graph"), "first|a|b|after|last");
}

#[test]
fn a_command_file_counts_at_the_first_place_that_names_it() {
    let project = Project::of("-com list.module\nnode last")
        .with("list.module", "b.graph")
        .with("b.graph", "node b");
    assert_eq!(order_in(&project, "main.graph list.module"), "b|last");
}

#[test]
fn has_parses_a_file_only_if_its_graph_is_used() {
    let project = Project::of("use A")
        .with("a.graph", "graph A { use B; node a }; graph Spare { node s }")
        .with("b.graph", "graph B { node b }")
        .with("broken.graph", "? ? ?")
        .with("all.module", "broken.graph main.graph\n-has a.graph A\n  Spare -has b.graph B -end -has broken.graph X -has missing.graph Y");
    assert_eq!(order_in(&project, "all.module"), "b|a");
    assert_eq!(order_in(&project, "-has b.graph B -main B"), "b");
    assert!(project.graphc("build all.module -main X").failure(1).contains("broken.graph"));
    assert!(project.graphc("build all.module -main Y").failure(2).contains("missing.graph"));
}

#[test]
fn external_headers_count_only_for_reachable_graphs() {
    let source =
        "-external A a.h <stdio.h> -external B b.h\ngraph A { node a }; graph B { node b }";
    let header = built(source, "-main A -only_C");
    assert!(
        header.contains("#include \"a.h\"")
            && header.contains("#include <stdio.h>")
            && !header.contains("b.h\"")
    );
}

#[test]
fn variables_expand_in_files_and_the_library_variable_is_read_first() {
    let project = Project::of("-com $(BOARD)/pins.graph\nuse Lib")
        .with("my board/pins.graph", "node pin")
        .with("lib.graph", "graph Lib { node lib }")
        .with("p.module", "\"${NAME}.graph\" $(EMPTY) -emit order");
    let variables = [
        ("BOARD", "my board"),
        ("NAME", "main"),
        ("EMPTY", ""),
        ("GRAPHC_LIBRARY", "-has lib.graph Lib -emit json"),
    ];
    assert_eq!(
        run(project.command(GRAPHC).args(["build", "p.module"]).envs(variables), b"").success(),
        "pin\nlib\n"
    );
}

#[test]
fn the_nearest_project_file_is_the_default_and_only_build_writes_its_outputs() {
    let project = Project::of("a -> b")
        .with("graphc.module", "main.graph -o out.txt")
        .with("deep/er/note", "");
    assert_eq!(project.shell("cd deep/er && graphc check && graphc query all").success(), "a\nb\n");
    assert!(!project.path("out.txt").exists());
    project.shell("cd deep/er && graphc build -reverse").success();
    assert_eq!(project.read("out.txt"), "b\na\n");
}

#[test]
fn emit_applies_to_the_next_output_or_the_only_one() {
    let project = Project::of("a, b -> c");
    project
        .graphc("build main.graph -o a.layers -emit layers -o b.txt -o c.order -o D.STRATA")
        .success();
    assert_eq!(
        ["a.layers", "b.txt", "c.order", "D.STRATA"].map(|name| lines(project.read(name))),
        ["a b|c", "a b|c", "a|b|c", "a b c"]
    );
    project.graphc("build main.graph -o only.json -emit layers").success();
    assert_eq!(project.read("only.json"), "a b\nc\n");
}

#[test]
fn only_options_stop_early() {
    assert_eq!(built("a -> a; set S = unknown", "-only_parse"), "");
    assert_eq!(built("a -> b", "-only_check -debug_deterministic"), "");
    assert_eq!(codes("a -> a", "-only_check"), "acyclic");
}

#[test]
fn check_flags_have_a_scope_and_a_precedence() {
    let graphs = "graph A { a -> a }\ngraph B { b -> b }\n";
    assert_eq!(codes(graphs, "-chk_no_acyclic A"), "acyclic");
    assert_eq!(codes(graphs, "-chk_no_acyclic A B -end"), "");
    assert_eq!(codes(&format!("-chk_no_acyclic\n{graphs}"), ""), "");
    assert_eq!(codes(&format!("graph A {{\n-chk_no_acyclic\n}}\n{graphs}"), ""), "acyclic");
    assert_eq!(codes(&format!("-chk_no_acyclic\n-chk_acyclic B\n{graphs}"), ""), "acyclic");

    let project = Project::of("-com lax.graph\na -> a")
        .with("lax.graph", "-chk_no_acyclic\ngraph Lax { x -> x }");
    assert_eq!(project.graphc("check main.graph").failure(1).matches("error[").count(), 1);
    project.graphc("check lax.graph").success();
    project.graphc("check -chk_acyclic lax.graph").failure(1);
    project.write("strict.module", "-chk_acyclic lax.graph");
    project.graphc("check strict.module").failure(1);
}

#[test]
fn a_linker_flag_after_external_needs_no_quotes_to_be_explained() {
    for words in ["-lfoo x.o", "a.h -lm", "a.h -L/usr/lib"] {
        let outcome =
            Project::of("node a").graphc(&format!("build main.graph -external Main {words}"));
        let error = outcome.failure(2);
        assert!(
            error.contains("is for the linker") && error.matches("error[").count() == 1,
            "{error}"
        );
    }
}
