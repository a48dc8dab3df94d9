use crate::support::Project;
use crate::{assert_refused, assert_warned, cycle_lines, import, read};

fn body(statements: &str) -> String {
    read("a.dot", format!("digraph {{ {statements} }}"))
}

fn labelled(statements: &str) -> String {
    read("-dot_labels a.dot", format!("digraph {{ {statements} }}"))
}

#[test]
fn a_subgraph_as_an_end_stands_for_all_its_nodes() {
    assert_eq!(body("u -> v -> {w x} -> y"), "u v w x y | u>v v>w v>x w>y x>y");
    assert_eq!(body("a -> { b -> c; { d } }"), "a b c d | a>b a>c a>d b>c");
    assert_eq!(body("a -> {} -> b; c, d -> e"), "a b c d e | c>e d>e");
}

#[test]
fn a_name_opens_the_same_subgraph_only_within_one_parent() {
    assert_eq!(body("subgraph s {a} subgraph s {b} -> c"), "a b c | a>c b>c");
    assert_eq!(body("{ subgraph s {a} } subgraph s {b} -> c"), "a b c | b>c");
    assert_eq!(
        body("x -> subgraph s {a} -> y -> subgraph s {b}"),
        "x a y b | x>a x>b a>y y>a y>b b>y"
    );
}

#[test]
fn ids_come_in_every_spelling() {
    assert_eq!(
        body(r#""a" + "b" -> <x<i>y</i>> -> -1.5 -> .5 -> 日本"#),
        "ab x<i>y</i> -1.5 .5 日本 | ab>x<i>y</i> x<i>y</i>>-1.5 -1.5>.5 .5>日本"
    );
    assert_eq!(
        body("\"a\\\"b\" \"c\\\\\" \"d\\\ne\" \"f\\\r\ng\" \"h\\n\" \"node\""),
        r#"a"b c\\ de fg h\n node |"#
    );
    assert_eq!(body(r#"a -> "a2"; "a" -> <a2>; 1->2"#), "a a2 1 2 | a>a2 1>2");
}

#[test]
fn ports_attributes_and_comments_are_passed_over() {
    let text = "# 1 \"made by cpp\"\nSTRICT DiGraph \"G\" { rankdir = LR; NODE [shape=box, a=b; c=d][e=f]\n\
        a:p:ne -> b:\"q\" [label=\"x -> y\"] // c -> d\n/* e -> f */ b [label=<<b>]</b>>] }\ndigraph { z }";
    assert_eq!(read("a.gv", text), "a b z | a>b");
}

#[test]
fn arrows_needs_turns_the_edges_but_not_the_ranks() {
    assert_eq!(
        read("-arrows needs a.dot", "digraph { a -> b; c -> {d e} }"),
        "a b c d e | b>a d>c e>c"
    );
}

#[test]
fn labels_name_nodes_wherever_they_are_given() {
    assert_eq!(
        labelled(r#"0 -> 1 -> 2; 0 [label="app\n(alias)"]; 1 [label=old][label=lib]"#),
        "app lib 2 | app>lib lib>2"
    );
    assert_eq!(
        labelled(
            r#"a [label="\N!"] b [label=""] c [label=<<b>x &amp; y</b><br/>z>] d -> e [label=edge_only]"#
        ),
        "a! b x & y d e | d>e"
    );
}

#[test]
fn a_record_is_named_by_its_first_field() {
    let statements = r#"a [shape=record, label="{main|{<s0>T}}"] { node [shape=Mrecord] b [label="<in> |<p> x\|y"]
        c [label="{c}", shape=box] } d [label="<d>"]"#;
    assert_eq!(labelled(statements), "main x|y {c} <d> |");
}

#[test]
fn a_label_that_is_too_long_is_refused_once() {
    let text = format!("digraph {{ a -> b -> c; b [label={}] }}", "x".repeat(65_537));
    let error = import("-dot_labels -message_format short a.dot", text).failure(1);
    assert_eq!(error.matches("65,536 bytes").count(), 1, "{error}");
    assert!(error.contains("a.dot:1:33"), "{error}");
}

#[test]
fn nodes_with_one_label_stay_apart() {
    assert_eq!(labelled("1 [label=log] 2 [label=log] 1 -> 2"), "log (1) log (2) | log (1)>log (2)");
    assert_eq!(labelled("1 [label=log] log"), "log (1) log |");
    assert_eq!(labelled(r#"1 [label=x] 2 [label=x] "x (1)""#), "x (1) (1) x (2) x (1) |");
}

#[test]
fn the_legend_of_cmake_goes_with_the_ids() {
    let statements = "subgraph clusterLegend { legendNode0 [label=Executable] legendNode0 -> legendNode1; legendNode1 }
        node0 [label=app]";
    assert_eq!(labelled(statements), "app |");
    assert_eq!(body(statements), "legendNode0 legendNode1 node0 | legendNode0>legendNode1");
}

#[test]
fn faults_are_shown_where_they_are() {
    for (text, place, words) in [
        ("strict graph { a -- b }", "1:8", "undirected"),
        ("digraph { a -- b }", "1:13", "write `->`"),
        ("digraph { my-lib -> b }", "1:13", "double quotes"),
        ("digraph { a -> node }", "1:16", "is a keyword"),
        ("digraph { a -> \"b }", "1:16", "string is never closed"),
        ("digraph { a -> <b }", "1:16", "HTML string is never closed"),
        ("digraph { /* a }", "1:11", "comment is never closed"),
        ("digraph {\n a -> b", "1:9", "never closed"),
        ("digraph { a [b] }", "1:15", "expected `=`"),
        ("digraph { a } b", "1:15", "the end of the file"),
        ("digraph { \"\" }", "1:11", "empty"),
        ("", "1:1", "expected `digraph`"),
    ] {
        assert_refused("a.dot", text, place, words);
    }
    assert_warned("a.dot", "digraph { a -> 3d }", "1:16", "double quotes");
}

#[test]
fn limits_are_refused_before_the_work_is_done() {
    let nested = |depth| format!("digraph {{ {}a{} }}", "{".repeat(depth), "}".repeat(depth));
    assert_eq!(read("a.dot", nested(256)), "a |");
    assert_refused("a.dot", nested(100_000), "1:267", "levels of nesting");
    let side: String = (0..10_001).map(|index| format!("n{index} ")).collect();
    assert_refused(
        "a.dot",
        format!("digraph {{ {{{side}}} -> {{{side}}} }}"),
        "1:12",
        "100,000,000 edges",
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_subgraph_used_too_often_is_refused_in_little_memory() {
    let members: String = (0..10_001).map(|index| format!("n{index} ")).collect();
    let text =
        format!("digraph {{ subgraph s {{{members}}} {} }}", "subgraph s {} -> x;".repeat(10_001));
    let project = Project::new().with("a.dot", text);
    for options in ["", "-dot_labels"] {
        let error =
            project.shell(&format!("ulimit -d 300000; graphc check {options} a.dot")).failure(1);
        assert!(error.contains("100,000,000 edges"), "{error}");
    }
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    assert_eq!(cycle_lines("a.dot", "digraph {\na -> b\nb -> {x c}\nx -> y\nc -> a\n}"), [2, 3, 5]);
}

#[test]
fn rules_hold_for_an_imported_graph() {
    let project =
        Project::of("forbid core needs ui").with("a.dot", "digraph { core -> util -> ui }");
    project.graphc("check a.dot main.graph").success();
    let error = project.graphc("check -arrows needs a.dot main.graph").failure(1);
    assert!(error.contains("error[assert]") && error.contains("a.dot:1:"), "{error}");
}

#[test]
fn labels_and_shapes_count_as_they_do_for_graphviz() {
    assert_eq!(labelled(r#"a [label="caf&eacute; &alpha;&#x41; &x"]"#), "café αA &x |");
    assert_eq!(labelled(r#"a; node [label="lib\N"] a -> b; c [label=own]"#), "a libb own | a>libb");
    assert_eq!(labelled(r#"a [label="x|y"] a [shape=record]"#), "x |");
    assert_eq!(labelled(r#"a; node [shape=record] a [label="x|y"]"#), "x|y |");
    assert_eq!(labelled(r#"subgraph s { node [label="s\N"] a } b; subgraph s { c }"#), "sa b sc |");
}

#[test]
fn a_tool_whose_arrows_mean_needs_is_recognized() {
    for (writer, text) in [
        ("Terraform", "digraph {\n subgraph \"root\" { \"[root] a.b\" -> \"[root] var.c\" } }"),
        (
            "Terraform",
            "digraph G {\n rankdir = \"RL\";\n node [shape = rect, fontname = \"sans-serif\"];\n \"a.b\" -> \"a.c\";\n}",
        ),
        (
            "CMake",
            "digraph \"P\" {\nsubgraph clusterLegend {\n label = \"Legend\";\n}\n node0 -> node1 }",
        ),
        (
            "CMake",
            "digraph \"app\" {\nnode [\n fontsize = \"12\"\n];\n \"node0\" [ label = \"app\" ];\n \"node0\" -> \"node1\" }",
        ),
        ("Bazel", "digraph mygraph {\n node [shape=box];\n \"//a:a\"\n \"//a:a\" -> \"//b:b\"\n}"),
        (
            "dependency-cruiser",
            "strict digraph \"dependency-cruiser output\"{ \"a.js\" -> \"b.js\" }",
        ),
        ("dir=back", "digraph { a -> b [dir=back] }"),
    ] {
        let warning = import("a.dot", text).stderr;
        assert!(warning.starts_with("warning[direction]") && warning.contains(writer), "{warning}");
        for options in ["-arrows needs", "-arrows before", "-flip", "-chk_no_direction"] {
            assert_eq!(import(&format!("{options} a.dot"), text).stderr, "");
        }
    }
    assert_eq!(read("a.dot", "digraph mygraph { node [shape=box]; a -> back }"), "a back | a>back");
}

#[test]
fn the_merged_nodes_of_bazel_are_reported() {
    assert_warned("a.dot", r#"digraph { "//a\n//b" -> "//c" }"#, "1:12", "--nograph:factored");
    assert_eq!(body(r#"a [label="//a\n//b"]"#), "a |");
}
