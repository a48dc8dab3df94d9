//! The options that shape generated code, its text, and what it refuses.

use crate::generated;
use crate::support::Project;

const BOOT: &str = r#"-external Boot "drivers.h"
-- How the board starts.
graph Boot {
  extern InitFn
  kind Driver { init: InitFn, cost: int = 1 }
  edge uses
  -- Starts the PLL.
  node clock: Driver { init = clock_init, cost = 3 }
  node gpio: Driver { init = drivers::gpio_init }
  node ready
  gpio uses clock
  gpio -> ready
}"#;

fn many_nodes(count: usize) -> Project {
    Project::of(&(0..count).map(|node| format!("node n{node}\n")).collect::<String>())
}

#[test]
fn the_text_of_a_small_graph() {
    let project = Project::of(BOOT);
    project.graphc("build main.graph -o boot.rs -o boot.c").success();
    for (name, file) in [("rust", "boot.rs"), ("header", "boot.h"), ("source", "boot.c")] {
        insta::assert_snapshot!(name, project.read(file));
    }
}

#[test]
fn the_order_of_statements_does_not_show() {
    let [one, other] = ["d -> a; b -> c; edge x; edge y", "edge y; edge x; b -> c; d -> a"]
        .map(|statements| generated(&format!("order by .name; {statements}"), ""));
    assert_eq!([one.read("g.rs"), one.read("g.h")], [other.read("g.rs"), other.read("g.h")]);
}

#[test]
fn one_more_node_changes_few_lines() {
    let chain = |count: usize| {
        let edges = (1..count).map(|node| format!("n{} -> n{node}\n", node - 1));
        generated(&edges.collect::<String>(), "")
    };
    let (before, after) = (chain(300), chain(301));
    for file in ["g.rs", "g.h"] {
        let (before, after) = (before.read(file), after.read(file));
        let new = after.lines().filter(|&line| !before.lines().any(|old| old == line)).count();
        assert!(new < 60 && after.lines().count() > 2_000, "{file} has {new} new lines");
    }
}

#[test]
fn the_prefix_is_the_option_or_the_graphs_name() {
    for (source, options, expected) in [
        ("a -> b", "", "graph_node;"),
        ("graph LockOrder { a -> b }", "", "lock_order_node;"),
        ("graph LockOrder { a -> b }", "-prefix fw_", " fw_node;"),
    ] {
        let header = Project::of(source).graphc(&format!("build main.graph -only_C {options}"));
        assert!(header.success().contains(expected), "{expected}");
    }
}

#[test]
fn pretty_comments_each_row() {
    let project = generated("a -> b", "-pretty");
    assert!(project.read("g.rs").contains("Node::A, // b\n"));
    assert!(project.read("g.h").contains("G_NODE_B, /* position 1 */\n"));
}

#[test]
fn debug_source_points_compilers_at_the_graph_without_an_absolute_path() {
    let project = Project::of(BOOT).with("drivers.h", "typedef void (*InitFn)(void);\n");
    let [source, c, rust] =
        ["main.graph", "boot.c", "boot.rs"].map(|it| project.path(it).display().to_string());
    project.graphc_with(&["build", &source, "-debug_source", "-o", &c, "-o", &rust], b"").success();
    assert!(project.read("boot.rs").contains("=> clock_init, // main.graph:8\n"));
    assert!(project.shell("cc -c boot.c").failure(1).contains("main.graph:9:"));
    for file in ["boot.rs", "boot.h", "boot.c"] {
        let text = project.read(file);
        assert!(!text.contains(project.root().to_str().unwrap()), "{file}");
        for (line, next) in
            text.lines().zip(2..).filter(|(it, _)| it.ends_with(&format!("{file}\"")))
        {
            assert_eq!(line, format!("#line {next} \"{file}\""));
        }
    }
}

#[test]
fn a_large_enum_gets_a_warning() {
    let warning = |count, options| {
        many_nodes(count).graphc(&format!("build main.graph {options}")).failure(0)
    };
    assert!(warning(5_001, "-o g.rs").contains("`-no_enum`"));
    assert_eq!(warning(5_000, "-o g.rs") + &warning(5_001, "-o g.rs -no_enum"), "");
    assert_eq!(warning(5_001, "-o g.h"), "");
}

#[test]
fn reach_has_a_limit() {
    let project = many_nodes(32_769);
    assert!(project.graphc("build main.graph -reach -o g.h").failure(1).contains("32,768"));
    assert!(!project.path("g.h").exists());
}

#[test]
fn what_c_cannot_hold_is_refused_and_rust_takes_it() {
    let typed = "extern T\nkind K { init: T }\n";
    let alike = format!("{typed}node a: K {{ init = a::go }}\nnode b: K {{ init = b::go }}");
    for (source, output, expected) in [
        (&*alike, "g.h", "`a::go` and `b::go` are both `go` in C"),
        (&format!("{typed}node a: K {{ init = graph_init }}"), "g.h", "`graph_init` of its own"),
        ("node \"a\\0b\"", "g.h", "cannot hold `\\0`"),
        ("kind K { s: string = \"\\0\" }\nnode a: K", "g.c", "cannot hold `\\0`"),
        ("-external Main g.h\na -> b", "g.c", "the `-external` header \"g.h\""),
        ("a -> b", "g\".c", "cannot `#include`"),
    ] {
        let project = Project::of(source).with("g.h", "mine");
        let error = project.graphc(&format!("build main.graph -o g.rs -o {output}")).failure(1);
        assert!(error.contains(expected), "{error}");
        assert!(!project.path("g.rs").exists() && project.read("g.h") == "mine");
        project.graphc("build main.graph -o g.rs").success();
    }
}

#[test]
fn a_graph_without_strata_is_refused_even_unchecked() {
    let project = Project::of("use Datalog; a negates b; b uses a");
    for output in ["g.rs", "g.h"] {
        let error = project.graphc(&format!("build main.graph -chk_no -o {output}")).failure(1);
        assert!(error.contains("holds strata"), "{error}");
    }
}
